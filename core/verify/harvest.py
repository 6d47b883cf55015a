"""Rechecks rules 2 to 6 and 16: which sites are cut, and when."""

from __future__ import annotations

import calendar
import math
from collections.abc import Iterator
from datetime import date

import numpy as np
import shapely

from ..case.model import Site
from ..case.parsing.dates import Span
from ..case.schema import CLEAR
from ..network.survey import Survey
from .ledger import M3, Ledger
from .nearness import M2, as_array, near
from .weeks import is_working_day

_TOUCHING_M = 1.0
_SLIVER_M2, _SLIVER_SHARE = 100.0, 0.01  # the latter of the smaller site


def _windows(ledger: Ledger, site: Site) -> list[Span]:
    """The spans of the plan in which the site may be cut. Pinned dates overrule its own windows."""
    last = ledger.last
    if site.storage is not None:
        last = min(last, ledger.case.storages[site.storage].closes or last)
    if site.fixed_start and site.fixed_end:
        return [(ledger.first, last)]
    first = max(ledger.first, site.earliest or 0)
    windows = [(first, last)] if site.windows is None else site.windows
    return [(max(opens, first), min(closes, last)) for opens, closes in windows]


def dates(ledger: Ledger, survey: Survey) -> Iterator[str]:
    """Rule 2."""
    for row, site in enumerate(ledger.case.sites):
        if row not in ledger.dates:
            if site.mandatory and not site.done:
                yield f"mandatory site {site.id} is left out"
            continue
        start, end = ledger.dates[row]
        if site.excluded or survey.nodes["sites"][row] < 0:
            yield f"site {site.id} is excluded or off the roads, but is cut"
        if not any(opens <= start <= end <= closes for opens, closes in _windows(ledger, site)):
            yield f"site {site.id} is cut outside its windows"
        if site.fixed_start not in (None, start) or site.fixed_end not in (None, end):
            yield f"site {site.id} is not cut on its pinned dates"


def patterns(ledger: Ledger) -> Iterator[str]:
    """Rule 16."""
    rows = ledger.plan["plan_sites"]
    named = dict(zip(rows["site_id"], rows["pattern"].fillna("")))
    for site in (ledger.case.sites[row] for row in ledger.dates):
        if named[site.id] not in (site.patterns or [""]):
            yield f"site {site.id} is cut by none of its patterns"


def _longest_given_window(ledger: Ledger, site: Site) -> float:
    """In days, without the leap days that lie outside the plan, and without named crews' days off at its ends."""
    if site.windows is None:
        return math.inf
    years = range(date.fromordinal(site.windows[0][0]).year, date.fromordinal(site.windows[-1][1]).year + 1)
    leap_days = (date(year, 3, 1).toordinal() - 1 for year in years if calendar.isleap(year))
    uncounted = [day for day in leap_days if day < ledger.first or day > ledger.last]
    windows = [_without_days_off(ledger, *window) for window in site.windows]
    return max(end - start + 1 - sum(start <= day <= end for day in uncounted) for start, end in windows)


def _without_days_off(ledger: Ledger, start: int, end: int) -> Span:
    def is_off(day: int) -> bool:
        is_scheduled = ledger.has_crews and ledger.first <= day <= ledger.last
        return is_scheduled and not any(is_working_day(ledger.case, crew, day) for crew in ledger.case.crews)

    first = next((day for day in range(start, end) if not is_off(day)), end)
    return first, next((day for day in range(end, first, -1) if not is_off(day)), first)


def _has_weekdays(ledger: Ledger) -> bool:
    return any(crew.weekdays for crew in ledger.case.crews)


def durations(ledger: Ledger) -> Iterator[str]:
    """Rule 3. With named crews a cut may take any time, but no less than the `days` that its site states."""
    case = ledger.case
    outputs = [crew.rate_m3h * crew.hours_day * crew.days_week / 7 for crew in case.crews]
    mean_output = sum(outputs) / len(outputs) if outputs else case.settings.m3_per_day

    def days_at(output: float, site: Site) -> int:
        return max(site.days or 1, math.ceil(site.volume * site.effort / output - 1e-9))

    for row, (start, end) in ledger.dates.items():
        site = case.sites[row]
        days = end - start + 1
        if site.fixed_start and site.fixed_end:
            continue
        due = site.days or days_at(mean_output, site)
        if case.names_crews and not (ledger.has_crews or _has_weekdays(ledger)):  # they were to be named, but none was
            by_one_crew = days_at(max(outputs) if site.days else mean_output, site)
            longest_left = max((closes - opens + 1 for opens, closes in _windows(ledger, site)), default=0)
            due = max(min(by_one_crew, longest_left), days_at(sum(outputs), site))
        due = int(max(1, min(_longest_given_window(ledger, site), due)))
        is_wrong = bool(site.days and days < due) if ledger.has_crews else days != due
        if is_wrong:
            yield f"site {site.id} takes {days} days, not {due}"


def capacity(ledger: Ledger) -> Iterator[str]:
    """Rule 4, for the crews. Named ones with weekdays are checked job by job, since they work at no even pace."""
    case, volume = ledger.case, ledger.cut_volume
    if not case.crews:
        return
    for period in np.flatnonzero(ledger.cut_work @ ledger.cut_share > ledger.fleet_capacity + M3):
        if not (ledger.has_crews and _has_weekdays(ledger)):
            yield f"the fleet is overloaded in period {period + 1}"
    for method in {site.method for site in case.sites}:
        cut = volume[[site.method == method for site in case.sites]].sum()
        if cut > sum(crew.cap(method) for crew in case.crews) + M3:
            yield f"the crews' cap on {method} is exceeded"


def _near(sites: list[Site], these: list[int], those: list[int], metres: float) -> list[tuple[int, int]]:
    """The pairs, one of each list, whose shapes lie within that distance."""
    these_shapes, those_shapes = (as_array(sites[row].shape for row in rows) for rows in (these, those))
    pairs = [(these[one], those[other]) for one, other in near(these_shapes, those_shapes, metres).T]
    return [(row, other) for row, other in pairs if row != other]


def _overlap(site: Site, other: Site) -> bool:
    """By more than a sliver from digitising."""
    smaller_m2 = min(shapely.area([site.shape, other.shape]))
    return bool(shapely.intersection(site.shape, other.shape).area > max(_SLIVER_M2, _SLIVER_SHARE * smaller_m2) + M2)


def neighbours(ledger: Ledger, survey: Survey) -> Iterator[str]:
    """Rule 5, from the sites' shapes. Where rule 21 takes its place, it holds only for sites that overlap."""
    sites, settings = ledger.case.sites, ledger.case.settings
    if not settings.neighbours:
        return
    new_clear_cuts = [row for row in ledger.newly_begun if sites[row].method == CLEAR]
    all_clear_cuts = [row for row in ledger.ever_cut if sites[row].method == CLEAR]
    for row, other in _near(sites, new_clear_cuts, all_clear_cuts, settings.adjacency_m):
        if (min(row, other), max(row, other)) in survey.waived:
            continue
        if settings.max_opening_ha is None or _overlap(sites[row], sites[other]):
            yield f"neighbouring clear-cuts {sites[row].id} and {sites[other].id} are both cut"


def corridors(ledger: Ledger, survey: Survey) -> Iterator[str]:
    """Rule 6. The corridors that a site names or touches are found anew; the others are taken from the survey."""
    sites = ledger.case.sites
    cut_dates, new = ledger.ever_cut, ledger.newly_begun
    all_corridors = [row for row, site in enumerate(sites) if site.is_corridor]
    needs = set(_near(sites, [row for row in new if not sites[row].is_corridor], all_corridors, _TOUCHING_M))
    needs |= {(row, corridor) for row in new for corridor in (*sites[row].needs, *survey.needs[row])}
    for row, corridor in sorted(needs - survey.waived):
        start = cut_dates[row][0]
        if corridor not in cut_dates or start <= cut_dates[corridor][1] + ledger.case.settings.road_lag_days:
            yield f"site {sites[row].id} starts before the road of {sites[corridor].id} is ready"
