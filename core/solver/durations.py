"""Rules 3 and 11: how many days each site takes."""

from __future__ import annotations

import calendar
import math
from collections.abc import Iterator
from datetime import date

from ..case.model import Case, Crew, Site
from ..case.parsing.dates import Span, outside
from ..problems import Problem, Severity
from ..text import listing, tr
from .model.arrays import TINY


def has_fixed_dates(site: Site) -> bool:
    return site.fixed_start is not None and site.fixed_end is not None


def duration(case: Case, site: Site) -> int:
    """Rule 3."""
    if has_fixed_dates(site):
        return least_duration(case, site)
    days = _days_needed(case, site)
    if case.names_crews:  # a quicker crew or a team may fit it into what is left
        days = max(min(days, days_left(case, site)), fewest_days(case, site))
    return _capped(case, site, days)


def least_duration(case: Case, site: Site) -> int:
    """Rule 11: however many named crews cut it, a site takes its own `days`, or its fixed dates."""
    if site.fixed_start is not None and site.fixed_end is not None:
        return site.fixed_end - site.fixed_start + 1
    return _capped(case, site, site.days or 1)


def fewest_days(case: Case, site: Site) -> int:
    """No schedule of named crews cuts a site in fewer, even with all the crews on it."""
    if has_fixed_dates(site):
        return least_duration(case, site)
    return _capped(case, site, _days_at(sum(crew.output for crew in case.crews), site))


def days_left(case: Case, site: Site) -> int:
    """The most days in a row on which the plan may cut a site."""
    return max((last - first + 1 for first, last in case.open_windows(site)), default=0)


def has_time_for(case: Case, crew: Crew, site: Site) -> bool:
    """Whether the crew alone could cut the site between its absences, if it had nothing else to do."""
    fewest = min(max(least_duration(case, cut), math.ceil(cut.work / crew.output - TINY)) for cut in site.by_pattern())
    earliest, latest = site.fixed_start or case.settings.start, site.fixed_end or case.settings.end
    windows = [(max(opens, earliest), min(closes, latest)) for opens, closes in case.open_windows(site)]
    return any(last - first + 1 >= fewest for window in windows for first, last in outside(crew.away, *window))


def hurried_sites(case: Case) -> Iterator[Problem]:
    """One warning for all the sites that are given fewer days than they need, because their windows are short."""
    hurried = []
    for site in case.sites:
        if site.excluded or site.done or has_fixed_dates(site):
            continue
        needed = site.days or 1  # named crews are never given more work than they can do
        if not case.names_crews:
            needed = max(_days_needed(case, cut) for cut in site.by_pattern())
        given = _capped(case, site, needed)
        if given < needed and given <= days_left(case, site):
            hurried.append((site, tr("{name} ({needed} days in {given})", name=site.id, needed=needed, given=given)))
    if hurried:
        message = tr(
            "These sites are cut faster than they should be, to fit their longest window: {names}.",
            names=listing(words for _, words in hurried),
        )
        remedy = tr("Widen their windows, or split them.")
        yield case.problem(Severity.WARNING, message, remedy, "sites", hurried[0][0])


def _days_needed(case: Case, site: Site) -> int:
    """Whatever its windows. If crews are to be named, a site's own `days` grow to what the quickest of them needs."""
    outputs = [crew.output for crew in case.crews] or [case.settings.m3_per_day]
    if not site.days:
        return _days_at(sum(outputs) / len(outputs), site)
    return _days_at(max(outputs), site) if case.names_crews else site.days


def _days_at(daily_output: float, site: Site) -> int:
    return max(site.days or 1, math.ceil(site.work / daily_output - TINY))


def _capped(case: Case, site: Site, days: int) -> int:
    """By the longest window as the user gave it, whether or not that lies within the plan."""
    if not site.windows:
        return days
    return max(1, min(days, max(_window_days(case, window) for window in site.windows)))


def _window_days(case: Case, window: Span) -> int:
    """A leap day outside the plan does not count, or a season would be too short for what it held in another year."""
    first, last = window
    years = range(date.fromordinal(first).year, date.fromordinal(last).year + 1)
    leap_days = [date(year, 2, 29).toordinal() for year in years if calendar.isleap(year)]
    unplanned = [day for day in leap_days if not case.settings.start <= day <= case.settings.end]
    return last - first + 1 - sum(first <= day <= last for day in unplanned)
