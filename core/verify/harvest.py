"""Rechecks rules 2 to 6 and 16: which sites are cut, and when."""

from __future__ import annotations

import calendar
import math
from collections.abc import Iterator
from datetime import date

import numpy as np
import shapely

from ..case.model import Site
from ..case.schema import CLEAR
from ..network.survey import Survey
from .ledger import M3, Ledger

_TOUCHING_M = 1.0


def _windows(ledger: Ledger, site: Site) -> list[tuple[int, int]]:
    closes = site.storage is not None and ledger.case.storages[site.storage].closes
    last = min(ledger.last, closes or ledger.last)
    if site.fixed_start and site.fixed_end:
        return [(ledger.first, last)]
    first = max(ledger.first, site.earliest or 0)
    return [(max(a, first), min(b, last)) for a, b in ([(first, last)] if site.windows is None else site.windows)]


def dates(ledger: Ledger, survey: Survey) -> Iterator[str]:
    """Rule 2."""
    for at, site in enumerate(ledger.case.sites):
        if at not in ledger.dates:
            if site.mandatory and not site.done:
                yield f"mandatory site {site.id} is left out"
            continue
        start, end = ledger.dates[at]
        if site.excluded or survey.nodes["sites"][at] < 0:
            yield f"site {site.id} is excluded or off the roads, but is cut"
        if not any(a <= start <= end <= b for a, b in _windows(ledger, site)):
            yield f"site {site.id} is cut outside its windows"
        if site.fixed_start not in (None, start) or site.fixed_end not in (None, end):
            yield f"site {site.id} is not cut on its pinned dates"


def patterns(ledger: Ledger) -> Iterator[str]:
    """Rule 16."""
    rows = ledger.plan["plan_sites"]
    named = dict(zip(rows["site_id"], rows["pattern"].fillna("")))
    for site in (ledger.case.sites[at] for at in ledger.dates):
        if named[site.id] not in (site.patterns or [""]):
            yield f"site {site.id} is cut by none of its patterns"


def _longest_given_window(ledger: Ledger, site: Site) -> float:
    """In days, without the leap days that lie outside the plan."""
    if site.windows is None:
        return math.inf
    years = range(date.fromordinal(site.windows[0][0]).year, date.fromordinal(site.windows[-1][1]).year + 1)
    leap_days = (date(year, 3, 1).toordinal() - 1 for year in years if calendar.isleap(year))
    uncounted = [day for day in leap_days if day < ledger.first or day > ledger.last]
    return max(b - a + 1 - sum(a <= day <= b for day in uncounted) for a, b in site.windows)


def durations(ledger: Ledger) -> Iterator[str]:
    """Rule 3. With named crews, only a site's own days count, and as its least."""
    case = ledger.case
    outputs = [crew.rate_m3h * crew.hours_day * crew.days_week / 7 for crew in case.crews]
    daily = sum(outputs) / len(outputs) if outputs else case.settings.m3_per_day

    def days_at(output: float, site: Site) -> int:
        return max(site.days or 1, math.ceil(site.volume * site.effort / output - 1e-9))

    for at, (start, end) in ledger.dates.items():
        site, days = case.sites[at], end - start + 1
        if site.fixed_start and site.fixed_end:
            continue
        due = site.days or days_at(daily, site)
        if case.names_crews and not ledger.has_crews:  # they were to be named, but none was
            by_one_crew = days_at(max(outputs) if site.days else daily, site)
            left = max((b - a + 1 for a, b in _windows(ledger, site)), default=0)
            due = max(min(by_one_crew, left), days_at(sum(outputs), site))
        due = int(max(1, min(_longest_given_window(ledger, site), due)))
        if (site.days and days < due) if ledger.has_crews else days != due:
            yield f"site {site.id} takes {days} days, not {due}"


def capacity(ledger: Ledger) -> Iterator[str]:
    """Rule 4."""
    case, volume = ledger.case, ledger.cut_volume
    for limit in case.limits:
        if volume[list(limit.sites)].sum() > limit.max_volume + M3:
            yield f"the limit for {limit.label} is exceeded"
    if not case.crews:
        return
    for period in np.flatnonzero(ledger.cut_work @ ledger.part > ledger.fleet_capacity + M3):
        yield f"the fleet is overloaded in period {period + 1}"
    for method in {site.method for site in case.sites}:
        if volume[[site.method == method for site in case.sites]].sum() > sum(c.cap(method) for c in case.crews) + M3:
            yield f"the crews' cap on {method} is exceeded"


def _near(sites: list[Site], these: list[int], those: list[int], metres: float) -> list[tuple[int, int]]:
    """The pairs, one of each list, whose shapes lie within that distance."""
    mine, theirs = (np.array([sites[at].shape for at in own], object) for own in (these, those))
    around = shapely.buffer(shapely.envelope(mine), metres + 1, cap_style="square", join_style="mitre")
    a, b = shapely.STRtree(theirs).query(around)
    close = shapely.distance(mine[a], theirs[b]) <= metres
    return [(these[i], those[j]) for i, j in zip(a[close], b[close]) if these[i] != those[j]]


def _ever_cut(ledger: Ledger) -> tuple[dict[int, tuple[int, int]], list[int]]:
    """The dates of all sites that are cut, before the plan too; and those that the plan begins."""
    sites = ledger.case.sites
    done = {at: site.done for at, site in enumerate(sites) if site.done}
    return {**ledger.dates, **done}, [at for at in ledger.dates if not sites[at].begun]


def neighbours(ledger: Ledger, survey: Survey) -> Iterator[str]:
    """Rule 5, from the sites' shapes."""
    sites, settings = ledger.case.sites, ledger.case.settings
    ever, fresh = ([at for at in own if sites[at].method == CLEAR] for own in _ever_cut(ledger))
    for a, b in _near(sites, fresh, ever, settings.adjacency_m) if settings.neighbours else ():
        if (min(a, b), max(a, b)) not in survey.waived:
            yield f"neighbouring clear-cuts {sites[a].id} and {sites[b].id} are both cut"


def corridors(ledger: Ledger, survey: Survey) -> Iterator[str]:
    """Rule 6. A site's own needs and the corridors that it touches are found anew."""
    sites, lag = ledger.case.sites, ledger.case.settings.road_lag_days
    ever, fresh = _ever_cut(ledger)
    stands = [at for at in fresh if not sites[at].is_corridor]
    pairs = set(_near(sites, stands, [at for at, site in enumerate(sites) if site.is_corridor], _TOUCHING_M))
    pairs |= {(at, corridor) for at in fresh for corridor in (*sites[at].needs, *survey.needs[at])}
    for at, corridor in sorted(pairs - survey.waived):
        if corridor not in ever or ever[at][0] <= ever[corridor][1] + lag:
            yield f"site {sites[at].id} starts before the road of {sites[corridor].id} is ready"
