"""Rules 2, 5, 6, 11 and 15 for a state's jobs: taking one out, putting one in, dating a crew's route, and checking."""

from __future__ import annotations

import math

import numpy as np

from ...compiling.compiled import inner
from ..formulate.fleet import NOWHERE
from ..model.arrays import NONE, SLACK, TINY
from ..model.calendar import NOT_CUT
from .state import BEFORE, NOW, TEAM, Crews, Jobs, Routes, Sites
from .tables import Logged, Spans, add, settle, write

_NEVER = 1_000_000  # days
_LEAST_PART = 1e-5  # m³: so that a site with no wood still needs a crew that may use its method


@inner
def cut_pattern(first_site: np.ndarray, start: np.ndarray, stand: int) -> int:
    """The site of a stand that is cut, or NONE."""
    for site in range(first_site[stand], first_site[stand + 1]):
        if start[site] != NOT_CUT:
            return site
    return NONE


@inner
def roads_ready(sites: Sites, start: np.ndarray, days: np.ndarray, site: int) -> int:
    """The first day on which all of a site's corridors can be used. It lies after the plan if one is not cut."""
    day = 0
    for at in range(sites.corridors.first[site], sites.corridors.first[site + 1]):
        corridor = cut_pattern(sites.first_site, start, sites.corridors.items[at])
        if corridor == NONE:
            return sites.horizon
        day = max(day, start[corridor] + days[corridor] + sites.lag)
    return day


@inner
def obeys_others(sites: Sites, starts: Logged, days: np.ndarray, site: int) -> bool:
    """Rules 5 and 6, for a site that has changed."""
    start = starts.values
    for at in range(sites.dependents.first[site], sites.dependents.first[site + 1]):
        dependent = sites.dependents.items[at]
        if start[dependent] != NOT_CUT and start[dependent] < roads_ready(sites, start, days, dependent):
            return False
    if start[site] == NOT_CUT:
        return True
    if starts.before[site] == NOT_CUT:
        for at in range(sites.rivals.first[site], sites.rivals.first[site + 1]):
            if start[sites.rivals.items[at]] != NOT_CUT:
                return False
    return bool(start[site] >= roads_ready(sites, start, days, site))


@inner
def move_hours(crews: Crews, origin: int, site: int) -> float:
    return 0.0 if origin == NOWHERE else float(crews.move_hours[origin, crews.stop[site]])


@inner
def days_needed(crews: Crews, crew: int, site: int, volume: float, hours: float) -> int:
    """The fewest in which a crew can move for so many hours, and cut so much of a site."""
    work = volume * crews.effort[site] + hours * crews.rate[crew]
    days = max(math.ceil(min(work / crews.output[crew], _NEVER) - TINY), crews.least_days[site])
    return int(days)


@inner
def fitting_start(windows: Spans, crews: Crews, site: int, crew: int, days: int, day: int, later: bool) -> int:
    """The start nearest to `day`, on the one side of it, that its windows, its pins and the crew's absences allow.

    NOT_CUT if there is none.
    """
    away = crews.away
    earliest, latest = (day, _NEVER) if later else (0, day)
    if crew != NONE and crews.pinned_start[site] != NONE:
        earliest, latest = max(earliest, crews.pinned_start[site]), min(latest, crews.pinned_start[site])
    if crew != NONE and crews.pinned_after[site] != NONE:
        earliest, latest = max(earliest, crews.pinned_after[site] - days), min(latest, crews.pinned_after[site] - days)
    first, after = windows.first[site], windows.first[site + 1]
    for step in range(after - first):
        window = first + step if later else after - 1 - step
        low, high = max(earliest, windows.starts[window]), min(latest, windows.afters[window] - days)
        start, is_away = low if later else high, crew != NONE
        while is_away:
            is_away = False
            for spell in range(away.first[crew], away.first[crew + 1]):
                if start < away.afters[spell] and start + days > away.starts[spell]:
                    start, is_away = away.afters[spell] if later else away.starts[spell] - days, True
        if low <= start <= high:
            return int(start)
    return NOT_CUT


@inner
def slot_for(jobs: Jobs, crew: int, day: int) -> int:
    """The place in a crew's route for a job that starts on this day: after each that is half done by then."""
    routes, slot = jobs.routes, 0
    while slot < routes.length[NOW, crew]:
        site = routes.sites[NOW, crew, slot]
        if 2 * jobs.start.values[site] + jobs.days.values[site] > 2 * day:
            break
        slot += 1
    return slot


@inner
def lift(jobs: Jobs, site: int) -> None:
    routes, crew = jobs.routes, jobs.crew.values[site]
    first, after = (0, routes.length.shape[1]) if crew == TEAM else (max(crew, 0), crew + 1)
    for member in range(first, after):
        kept = 0
        for slot in range(routes.length[NOW, member]):
            routes.sites[NOW, member, kept] = routes.sites[NOW, member, slot]
            routes.volumes[NOW, member, kept] = routes.volumes[NOW, member, slot]
            kept += routes.sites[NOW, member, slot] != site
        if kept < routes.length[NOW, member]:
            routes.length[NOW, member] = kept
            add(routes.burden, member, 0.0)
    write(jobs.start, site, NOT_CUT)
    write(jobs.crew, site, NONE)


@inner
def _join_route(jobs: Jobs, crew: int, site: int, day: int, volume: float) -> None:
    routes, place = jobs.routes, slot_for(jobs, crew, day)
    for slot in range(routes.length[NOW, crew], place, -1):
        routes.sites[NOW, crew, slot] = routes.sites[NOW, crew, slot - 1]
        routes.volumes[NOW, crew, slot] = routes.volumes[NOW, crew, slot - 1]
    routes.sites[NOW, crew, place], routes.volumes[NOW, crew, place] = site, volume
    routes.length[NOW, crew] += 1
    add(routes.burden, crew, 0.0)


@inner
def put(sites: Sites, crews: Crews, jobs: Jobs, site: int, day: int, crew: int, as_team: bool) -> bool:
    """A site that is not cut, on about that day. A crew's route must then be dated again. False if it cannot be."""
    if as_team:
        return _put_team(sites, crews, jobs, site, day, crew)
    days = sites.days[site] if crew == NONE else days_needed(crews, crew, site, crews.volume[site], 0.0)
    start = fitting_start(sites.windows, crews, site, crew, days, day, True)
    if start == NOT_CUT:
        start = fitting_start(sites.windows, crews, site, crew, days, day, False)
    if start == NOT_CUT:
        return False
    if crew != NONE:
        _join_route(jobs, crew, site, start, crews.volume[site])
    write(jobs.start, site, start)
    write(jobs.days, site, days)
    write(jobs.crew, site, crew)
    return True


@inner
def _put_team(sites: Sites, crews: Crews, jobs: Jobs, site: int, day: int, first_crew: int) -> bool:
    """The fewest crews that can cut a site between that day and its window's end, the idle ones first."""
    start, after = _rest_of_window(sites, crews, site, day)
    count, routes, parts = len(crews.output), jobs.routes, jobs.routes.scratch
    parts[:] = 0
    total, members = 0.0, 0
    for turn in range(2 * count if after - start >= crews.least_days[site] else 0):
        crew = (first_crew + turn) % count
        if parts[crew] > 0 or fitting_start(sites.windows, crews, site, crew, after - start, start, True) != start:
            continue
        origin, room, is_idle = crews.home[crew], crews.cap[crew, crews.method[site]], True
        for slot in range(routes.length[NOW, crew]):
            other = routes.sites[NOW, crew, slot]
            begins, ends = jobs.start.values[other], jobs.start.values[other] + jobs.days.values[other]
            is_idle = is_idle and (ends <= start or begins >= after)
            origin = crews.stop[other] if begins + ends <= 2 * start else origin
            room -= routes.volumes[NOW, crew, slot] * (crews.method[other] == crews.method[site])
        work = crews.output[crew] * (after - start) - move_hours(crews, origin, site) * crews.rate[crew]
        most = min(work / crews.effort[site], room)
        if most > 0 and (is_idle or turn >= count or turn == 0):
            parts[crew], total, members = most, total + most, members + 1
            if total >= crews.volume[site] - TINY:
                break
    if members == 0 or total < crews.volume[site] - TINY:
        return False
    for crew in range(count):
        if parts[crew] > 0:
            _join_route(jobs, crew, site, start, crews.volume[site] * parts[crew] / total)
            write(jobs.crew, site, crew if members == 1 else TEAM)
    write(jobs.start, site, start)
    write(jobs.days, site, after - start)
    return True


@inner
def _rest_of_window(sites: Sites, crews: Crews, site: int, day: int) -> tuple[int, int]:
    """From that day, or sooner if the site's usual days need it, for those days. Pins overrule both ends."""
    windows, start, after = sites.windows, 0, 0
    day = day if crews.pinned_start[site] == NONE else crews.pinned_start[site]
    for window in range(windows.first[site], windows.first[site + 1]):
        after = windows.afters[window] if crews.pinned_after[site] == NONE else crews.pinned_after[site]
        start = max(windows.starts[window], min(day, after - sites.days[site]))
        if day < after:
            break
    start = start if crews.pinned_start[site] == NONE else crews.pinned_start[site]
    return start, min(after, start + sites.days[site] + 1) if crews.pinned_after[site] == NONE else after


@inner
def date_route(windows: Spans, crews: Crews, jobs: Jobs, crew: int, earlier: bool) -> bool:
    """Give a crew's jobs the days that they need, and move them apart: later, or if asked earlier, where both fit.

    A team's job stays as it is. False if the route cannot be worked.
    """
    if not _cost_route(crews, jobs, crew):
        return False
    route, length = jobs.routes.sites[NOW, crew], jobs.routes.length[NOW, crew]
    start, days = jobs.start.values, jobs.days.values
    for slot in range(length - 2 if earlier else -1, -1, -1):
        site = route[slot]
        if start[site] + days[site] > start[route[slot + 1]] and jobs.crew.values[site] != TEAM:
            write(jobs.start, site, max(0, start[route[slot + 1]] - days[site]))
    free = 0
    for slot in range(length):
        site = route[slot]
        if jobs.crew.values[site] != TEAM and (jobs.start.is_changed[site] or start[site] < free):
            day = max(start[site], free)
            write(jobs.start, site, max(day, fitting_start(windows, crews, site, crew, days[site], day, True)))
        free = start[site] + days[site]
    due = _NEVER
    for slot in range(length - 1, -1, -1):
        site = route[slot]
        if jobs.crew.values[site] != TEAM and (jobs.start.is_changed[site] or start[site] + days[site] > due):
            day = min(start[site], due - days[site])
            write(jobs.start, site, fitting_start(windows, crews, site, crew, days[site], day, False))
        if start[site] == NOT_CUT or start[site] + days[site] > due:
            return False
        due = start[site]
    return True


@inner
def _cost_route(crews: Crews, jobs: Jobs, crew: int) -> bool:
    """Find each job's days after its move, and the crew's burden. False if a cap or a fixed span is too small."""
    routes, by_method = jobs.routes, jobs.routes.scratch
    for method in range(crews.cap.shape[1]):
        by_method[method] = 0
    origin, burden = crews.home[crew], 0.0
    for slot in range(routes.length[NOW, crew]):
        site, volume = routes.sites[NOW, crew, slot], routes.volumes[NOW, crew, slot]
        by_method[crews.method[site]] += max(volume, _LEAST_PART)
        days = days_needed(crews, crew, site, volume, move_hours(crews, origin, site))
        is_fixed = jobs.crew.values[site] == TEAM or min(crews.pinned_start[site], crews.pinned_after[site]) != NONE
        if by_method[crews.method[site]] > crews.cap[crew, crews.method[site]] + SLACK:
            return False
        if days > jobs.days.values[site] and is_fixed:
            return False
        if days != jobs.days.values[site] and not is_fixed:
            write(jobs.days, site, days)
            add(jobs.start, site, 0)
        burden += crews.price[crew] * volume
        burden += crews.idle_price * (jobs.days.values[site] * crews.output[crew] - volume * crews.effort[site])
        if origin != NOWHERE:
            burden += crews.move_burden[origin, crews.stop[site]]
        if jobs.crew.values[site] != TEAM and crews.last_crew[site] != crew:
            burden += crews.handover[site]
        origin = crews.stop[site]
    write(routes.burden, crew, burden)
    return bool(burden < np.inf)


@inner
def settle_jobs(jobs: Jobs, keep: bool) -> None:
    """Keep the present move, or take it back."""
    for at in range(jobs.start.size[0] if keep else 0):
        site = jobs.start.changed[at]
        was_cut, is_cut = jobs.start.before[site] != NOT_CUT, jobs.start.values[site] != NOT_CUT
        if is_cut and not was_cut:
            jobs.cut[jobs.size[0]], jobs.place[site] = site, jobs.size[0]
            jobs.size[0] += 1
        elif was_cut and not is_cut:
            jobs.size[0] -= 1
            last = jobs.cut[jobs.size[0]]
            jobs.cut[jobs.place[site]], jobs.place[last] = last, jobs.place[site]
    _settle_routes(jobs.routes, keep)
    settle(jobs.start, keep)
    settle(jobs.days, keep)
    settle(jobs.crew, keep)


@inner
def _settle_routes(routes: Routes, keep: bool) -> None:
    source, target = (NOW, BEFORE) if keep else (BEFORE, NOW)
    for at in range(routes.burden.size[0]):
        crew = routes.burden.changed[at]
        routes.length[target, crew] = routes.length[source, crew]
        for slot in range(routes.length[source, crew]):
            routes.sites[target, crew, slot] = routes.sites[source, crew, slot]
            routes.volumes[target, crew, slot] = routes.volumes[source, crew, slot]
    settle(routes.burden, keep)
