"""Rules 3 and 11: how many days each site takes."""

from __future__ import annotations

import calendar
import math
from bisect import bisect_left
from collections.abc import Iterator
from datetime import date
from functools import lru_cache

from ..case.model import Case, Crew, Site
from ..case.parsing.dates import Span, outside
from ..case.parsing.weekdays import WEEK_DAYS
from ..case.working_days import shared_days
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
    return _capped(case, site, _days_at(case, sum(crew.output for crew in case.crews), site))


def days_left(case: Case, site: Site) -> int:
    """The most days in a row on which the plan may cut a site."""
    return max((last - first + 1 for first, last in case.open_windows(site)), default=0)


def has_time_for(case: Case, crew: Crew, site: Site) -> bool:
    """Whether the crew alone could cut the site between its absences, if it had nothing else to do."""
    needs = [(least_duration(case, cut), working_days_for(cut.work, crew.day_output)) for cut in site.by_pattern()]
    earliest, latest = site.fixed_start or case.settings.start, site.fixed_end or case.settings.end
    for opens, closes in case.open_windows(site):
        for first, last in outside(crew.away, max(opens, earliest), min(closes, latest)):
            days = shared_days(case.settings, [crew], first, last)
            if any(len(days) >= working and days[-1] - days[0] + 1 >= least for least, working in needs):
                return True
    return False


def working_days_for(work: float, day_output: float) -> int:
    return max(1, math.ceil(work / day_output - TINY))


def days_alone(case: Case, crew: Crew, site: Site) -> int:
    """The fewest days in which this crew could cut the site, whatever its windows."""
    if crew.weekdays and case.names_crews:
        return max(site.days or 1, _days_from_the_best_weekday(crew.week_output, site.work / crew.output))
    return max(site.days or 1, working_days_for(site.work, crew.output))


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
        return _days_at(case, sum(outputs) / len(outputs), site)
    return _days_at(case, max(outputs), site) if case.names_crews else site.days


def _days_at(case: Case, daily_output: float, site: Site) -> int:
    """At this mean output a calendar day."""
    if case.keeps_weekdays:
        return max(site.days or 1, _days_from_the_best_weekday(case.week_output, site.work / daily_output))
    return max(site.days or 1, working_days_for(site.work, daily_output))


def _days_from_the_best_weekday(week_output: tuple[float, ...], mean_days: float) -> int:
    """The fewest with as much output as so many mean days have. From Monday to Friday, five hold as much as seven."""
    weeks, rest = divmod(mean_days - TINY, WEEK_DAYS)
    return WEEK_DAYS * int(weeks) + bisect_left(_most_in_a_row(week_output), rest)


@lru_cache
def _most_in_a_row(week_output: tuple[float, ...]) -> list[float]:
    """In mean days: the most output that 0 to 6 days in a row can have."""
    twice, mean = week_output * 2, sum(week_output) / WEEK_DAYS
    return [max(sum(twice[first : first + days]) for first in range(WEEK_DAYS)) / mean for days in range(WEEK_DAYS)]


def _capped(case: Case, site: Site, days: int) -> int:
    """By the longest window as the user gave it, whether or not that lies within the plan."""
    if not site.windows:
        return days
    return max(1, min(days, max(_window_days(case, window) for window in site.windows)))


def _window_days(case: Case, window: Span) -> int:
    """A leap day outside the plan does not count, or a season would be too short for what it held in another year.

    Nor do the named crews' days off at either end, on which no job can begin or end.
    """
    first, last = window
    while first < last and first in case.days_off:
        first += 1
    while first < last and last in case.days_off:
        last -= 1
    years = range(date.fromordinal(first).year, date.fromordinal(last).year + 1)
    leap_days = [date(year, 2, 29).toordinal() for year in years if calendar.isleap(year)]
    unplanned = [day for day in leap_days if not case.settings.start <= day <= case.settings.end]
    return last - first + 1 - sum(first <= day <= last for day in unplanned)
