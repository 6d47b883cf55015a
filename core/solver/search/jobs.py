"""Rules 2, 5, 6, 11 and 15 for a state's jobs: taking one out, putting one in, dating a crew's route, and checking."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from ...compiling.compiled import inner, kernel
from ..formulate.fleet import NOWHERE
from ..model.arrays import NONE, SLACK, TINY
from ..model.calendar import NOT_CUT
from .state import BEFORE, NOW, TEAM, CrewRoutes, Crews, Jobs, OptionTables
from .tables import Logged, Spans, add, settle, write
from .workdays import count_between, day_after, latest_start, nearest

_NEVER = 1_000_000  # days
_LEAST_PART = 1e-5  # m³: so that a site with no wood still needs a crew that may use its method


@inner
def cut_option(first_option: np.ndarray, start: np.ndarray, site: int) -> int:
    """The option of a site that is cut, or NONE."""
    for option in range(first_option[site], first_option[site + 1]):
        if start[option] != NOT_CUT:
            return option
    return NONE


@inner
def roads_ready(options: OptionTables, start: np.ndarray, days: np.ndarray, option: int) -> int:
    """The first day on which all of a site's corridors can be used. It lies after the plan if one is not cut."""
    day = 0
    for at in range(options.corridors.first[option], options.corridors.first[option + 1]):
        corridor = cut_option(options.first_option, start, options.corridors.items[at])
        if corridor == NONE:
            return options.horizon
        day = max(day, start[corridor] + days[corridor] + options.lag)
    return day


@inner
def obeys_others(options: OptionTables, starts: Logged, days: np.ndarray, option: int) -> bool:
    """Rules 5 and 6, for a site that has changed."""
    start = starts.values
    for at in range(options.dependents.first[option], options.dependents.first[option + 1]):
        dependent = options.dependents.items[at]
        if start[dependent] != NOT_CUT and start[dependent] < roads_ready(options, start, days, dependent):
            return False
    if start[option] == NOT_CUT:
        return True
    if starts.before[option] == NOT_CUT:
        for at in range(options.rivals.first[option], options.rivals.first[option + 1]):
            if start[options.rivals.items[at]] != NOT_CUT:
                return False
    return bool(start[option] >= roads_ready(options, start, days, option))


@inner
def move_hours(crews: Crews, origin: int, option: int) -> float:
    return 0.0 if origin == NOWHERE else float(crews.move_hours[origin, crews.stop[option]])


@inner
def days_needed(crews: Crews, crew: int, option: int, volume: float, hours: float) -> int:
    """The fewest working days in which a crew can move for so many hours, and cut so much of a site."""
    work = volume * crews.effort[option] + hours * crews.rate[crew]
    return int(max(math.ceil(min(work / crews.day_output[crew], _NEVER) - TINY), 1))


@inner
def _days_from(crews: Crews, option: int, crew: int, needed: int, start: int) -> int:
    """How long a job of so many working days lasts. One with a pinned end may have to wait for that day."""
    least = 1 if crew == NONE else crews.least_days[option]
    after = day_after(crews.workdays, crew, start, needed, least)
    if crews.workdays.has_days_off:
        after = max(after, crews.pinned_after[option])
    return after - start


@inner
def _is_open_to(windows: Spans, crews: Crews, option: int, crew: int, start: int, after: int) -> bool:
    """Whether a job may have just these days: in a window, from one working day to another, with its crew not away."""
    workdays, away = crews.workdays, crews.away
    if nearest(workdays, crew, start, True) != start or nearest(workdays, crew, after - 1, True) != after - 1:
        return False
    for spell in range(away.first[crew], away.first[crew + 1]):
        if start < away.afters[spell] and after > away.starts[spell]:
            return False
    for window in range(windows.first[option], windows.first[option + 1]):
        if windows.starts[window] <= start and after <= windows.afters[window]:
            return True
    return False


@inner
def fitting_start(windows: Spans, crews: Crews, option: int, crew: int, needed: int, day: int, later: bool) -> int:
    """The start nearest to `day`, on the one side of it, that its windows, its pins and the crew's calendar allow.

    The job has `needed` working days. NOT_CUT if there is no such start.
    """
    workdays, away = crews.workdays, crews.away
    least = 1 if crew == NONE else crews.least_days[option]
    earliest, latest = (day, _NEVER) if later else (0, day)
    if crew != NONE and crews.pinned_start[option] != NONE:
        earliest = max(earliest, crews.pinned_start[option])
        latest = min(latest, crews.pinned_start[option])
    if crew != NONE and crews.pinned_after[option] != NONE:
        start = latest_start(workdays, crew, crews.pinned_after[option], needed, least)
        is_open = _is_open_to(windows, crews, option, crew, start, crews.pinned_after[option])
        return start if is_open and earliest <= start <= latest else NOT_CUT
    first, after = windows.first[option], windows.first[option + 1]
    for step in range(after - first):
        window = first + step if later else after - 1 - step
        low = max(earliest, windows.starts[window])
        high = min(latest, latest_start(workdays, crew, windows.afters[window], needed, least))
        start, is_away = nearest(workdays, crew, low if later else high, later), crew != NONE
        while is_away:
            is_away = False
            for spell in range(away.first[crew], away.first[crew + 1]):
                if start < away.afters[spell] and day_after(workdays, crew, start, needed, least) > away.starts[spell]:
                    is_away = True
                    if later:
                        start = nearest(workdays, crew, away.afters[spell], True)
                    else:
                        start = latest_start(workdays, crew, away.starts[spell], needed, least)
        if low <= start <= high:
            return int(start)
    return NOT_CUT


def possible_spans(windows: Spans, crews: Crews, option: int, crew: int, needed: int) -> Iterator[tuple[int, int]]:
    """Each start that a job of so many working days may have, with its days. It runs as plain Python."""
    start = NOT_CUT
    while (start := fitting_start(windows, crews, option, crew, needed, start + 1, True)) != NOT_CUT:
        yield start, _days_from(crews, option, crew, needed, start)


@inner
def slot_for(jobs: Jobs, crew: int, day: int) -> int:
    """The place in a crew's route for a job that starts on this day: after each that is half done by then."""
    routes, slot = jobs.routes, 0
    while slot < routes.length[NOW, crew]:
        option = routes.options[NOW, crew, slot]
        if 2 * jobs.start.values[option] + jobs.days.values[option] > 2 * day:
            break
        slot += 1
    return slot


@inner
def lift(jobs: Jobs, option: int) -> None:
    routes, crew = jobs.routes, jobs.crew.values[option]
    first, after = (0, routes.length.shape[1]) if crew == TEAM else (max(crew, 0), crew + 1)
    for member in range(first, after):
        kept = 0
        for slot in range(routes.length[NOW, member]):
            routes.options[NOW, member, kept] = routes.options[NOW, member, slot]
            routes.volumes[NOW, member, kept] = routes.volumes[NOW, member, slot]
            kept += routes.options[NOW, member, slot] != option
        if kept < routes.length[NOW, member]:
            routes.length[NOW, member] = kept
            add(routes.burden, member, 0.0)
    write(jobs.start, option, NOT_CUT)
    write(jobs.crew, option, NONE)


@inner
def _join_route(jobs: Jobs, crew: int, option: int, day: int, volume: float) -> None:
    routes, place = jobs.routes, slot_for(jobs, crew, day)
    for slot in range(routes.length[NOW, crew], place, -1):
        routes.options[NOW, crew, slot] = routes.options[NOW, crew, slot - 1]
        routes.volumes[NOW, crew, slot] = routes.volumes[NOW, crew, slot - 1]
    routes.options[NOW, crew, place], routes.volumes[NOW, crew, place] = option, volume
    routes.length[NOW, crew] += 1
    add(routes.burden, crew, 0.0)


@inner
def put(options: OptionTables, crews: Crews, jobs: Jobs, option: int, day: int, crew: int, as_team: bool) -> bool:
    """A site that is not cut, on about that day. A crew's route must then be dated again. False if it cannot be."""
    if as_team:
        return _put_team(options, crews, jobs, option, day, crew)
    needed = options.days[option] if crew == NONE else days_needed(crews, crew, option, crews.volume[option], 0.0)
    start = fitting_start(options.windows, crews, option, crew, needed, day, True)
    if start == NOT_CUT:
        start = fitting_start(options.windows, crews, option, crew, needed, day, False)
    if start == NOT_CUT:
        return False
    if crew != NONE:
        _join_route(jobs, crew, option, start, crews.volume[option])
    write(jobs.start, option, start)
    write(jobs.days, option, _days_from(crews, option, crew, needed, start))
    write(jobs.crew, option, crew)
    return True


@inner
def _put_team(options: OptionTables, crews: Crews, jobs: Jobs, option: int, day: int, first_crew: int) -> bool:
    """The fewest crews that can cut a site between that day and its window's end, the idle ones first."""
    start, after = _rest_of_window(options, crews, option, day)
    if crews.pinned_start[option] == NONE:
        start = nearest(crews.workdays, first_crew, start, True)
    if crews.pinned_after[option] == NONE:
        after = nearest(crews.workdays, first_crew, after - 1, False) + 1
    count, routes, parts = len(crews.output), jobs.routes, jobs.routes.scratch
    parts[:] = 0
    total, members = 0.0, 0
    for turn in range(2 * count if after - start >= crews.least_days[option] else 0):
        crew = (first_crew + turn) % count
        if parts[crew] > 0 or not _is_open_to(options.windows, crews, option, crew, start, after):
            continue
        origin, room, is_idle = crews.home[crew], crews.cap[crew, crews.method[option]], True
        for slot in range(routes.length[NOW, crew]):
            other = routes.options[NOW, crew, slot]
            begins, ends = jobs.start.values[other], jobs.start.values[other] + jobs.days.values[other]
            is_idle = is_idle and (ends <= start or begins >= after)
            origin = crews.stop[other] if begins + ends <= 2 * start else origin
            room -= routes.volumes[NOW, crew, slot] * (crews.method[other] == crews.method[option])
        output = crews.day_output[crew] * count_between(crews.workdays, crew, start, after)
        work = output - move_hours(crews, origin, option) * crews.rate[crew]
        most = min(work / crews.effort[option], room)
        if most > 0 and (is_idle or turn >= count or turn == 0):
            parts[crew], total, members = most, total + most, members + 1
            if total >= crews.volume[option] - TINY:
                break
    if members == 0 or total < crews.volume[option] - TINY:
        return False
    for crew in range(count):
        if parts[crew] > 0:
            _join_route(jobs, crew, option, start, crews.volume[option] * parts[crew] / total)
            write(jobs.crew, option, crew if members == 1 else TEAM)
    write(jobs.start, option, start)
    write(jobs.days, option, after - start)
    return True


@inner
def _rest_of_window(options: OptionTables, crews: Crews, option: int, day: int) -> tuple[int, int]:
    """From that day, or sooner if the site's usual days need it, for those days. Pins overrule both ends."""
    windows, start, after = options.windows, 0, 0
    day = day if crews.pinned_start[option] == NONE else crews.pinned_start[option]
    for window in range(windows.first[option], windows.first[option + 1]):
        after = windows.afters[window] if crews.pinned_after[option] == NONE else crews.pinned_after[option]
        start = max(windows.starts[window], min(day, after - options.days[option]))
        if day < after:
            break
    start = start if crews.pinned_start[option] == NONE else crews.pinned_start[option]
    return start, min(after, start + options.days[option] + 1) if crews.pinned_after[option] == NONE else after


@inner
def date_route(windows: Spans, crews: Crews, jobs: Jobs, crew: int, earlier: bool) -> bool:
    """Give a crew's jobs the days that they need, and move them apart: later, or if asked earlier, where both fit.

    A team's job stays as it is. False if the route cannot be worked.
    """
    if not _cost_route(crews, jobs, crew):
        return False
    route, length = jobs.routes.options[NOW, crew], jobs.routes.length[NOW, crew]
    start, days, needed = jobs.start.values, jobs.days.values, jobs.routes.needed
    for slot in range(length - 2 if earlier else -1, -1, -1):
        option = route[slot]
        if start[option] + days[option] > start[route[slot + 1]] and jobs.crew.values[option] != TEAM:
            day = latest_start(crews.workdays, crew, start[route[slot + 1]], needed[slot], crews.least_days[option])
            _move_job(crews, jobs, option, crew, needed[slot], max(0, day))
    free = 0
    for slot in range(length):
        option = route[slot]
        if jobs.crew.values[option] != TEAM and (jobs.start.is_changed[option] or start[option] < free):
            day = max(start[option], free)
            day = max(day, fitting_start(windows, crews, option, crew, needed[slot], day, True))
            _move_job(crews, jobs, option, crew, needed[slot], day)
        free = start[option] + days[option]
    due = _NEVER
    for slot in range(length - 1, -1, -1):
        option = route[slot]
        if jobs.crew.values[option] != TEAM and (jobs.start.is_changed[option] or start[option] + days[option] > due):
            day = min(start[option], latest_start(crews.workdays, crew, due, needed[slot], crews.least_days[option]))
            day = fitting_start(windows, crews, option, crew, needed[slot], day, False)
            _move_job(crews, jobs, option, crew, needed[slot], day)
        if start[option] == NOT_CUT or start[option] + days[option] > due:
            return False
        due = start[option]
    return True


@inner
def _move_job(crews: Crews, jobs: Jobs, option: int, crew: int, needed: int, start: int) -> None:
    """The days off within it change with its start, and so does its length."""
    write(jobs.start, option, start)
    if crews.workdays.has_days_off:
        write(jobs.days, option, _days_from(crews, option, crew, needed, start))


@inner
def _cost_route(crews: Crews, jobs: Jobs, crew: int) -> bool:
    """Find each job's days after its move, and the crew's burden. False if a cap or a fixed span is too small."""
    routes, by_method = jobs.routes, jobs.routes.scratch
    for method in range(crews.cap.shape[1]):
        by_method[method] = 0
    origin, burden = crews.home[crew], 0.0
    price, mean_output, day_output = crews.price[crew], crews.output[crew], crews.day_output[crew]
    for slot in range(routes.length[NOW, crew]):
        # All is read before anything is written, so that the compiler need not read it twice.
        option, volume = routes.options[NOW, crew, slot], routes.volumes[NOW, crew, slot]
        method, stop, least = crews.method[option], crews.stop[option], crews.least_days[option]
        start, days, is_team = jobs.start.values[option], jobs.days.values[option], jobs.crew.values[option] == TEAM
        is_fixed = is_team or min(crews.pinned_start[option], crews.pinned_after[option]) != NONE
        needed = days_needed(crews, crew, option, volume, move_hours(crews, origin, option))
        work, of_method = volume * crews.effort[option], by_method[method] + max(volume, _LEAST_PART)
        if of_method > crews.cap[crew, method] + SLACK:
            return False
        if is_fixed:
            worked = count_between(crews.workdays, crew, start, start + days)
            if needed > worked:
                return False
            output, new_days = worked * day_output, days
        else:  # what it uses up must not depend on its start, which may yet change
            output = max(needed * day_output, least * mean_output)
            new_days = _days_from(crews, option, crew, needed, start)
        burden += price * volume
        burden += crews.idle_price * (output - work)
        if origin != NOWHERE:
            burden += crews.move_burden[origin, stop]
        if not is_team and crews.last_crew[option] != crew:
            burden += crews.handover[option]
        by_method[method], routes.needed[slot], origin = of_method, needed, stop
        if new_days != days:
            write(jobs.days, option, new_days)
            add(jobs.start, option, 0)
    write(routes.burden, crew, burden)
    return bool(burden < np.inf)


@kernel
def cost_routes(crews: Crews, jobs: Jobs) -> None:
    """Find each crew's burden at these crews' prices."""
    for crew in range(len(crews.output)):
        _cost_route(crews, jobs, crew)
    settle_jobs(jobs, True)


@inner
def settle_jobs(jobs: Jobs, keep: bool) -> None:
    """Keep the present move, or take it back."""
    for at in range(jobs.start.size[0] if keep else 0):
        option = jobs.start.changed[at]
        was_cut, is_cut = jobs.start.before[option] != NOT_CUT, jobs.start.values[option] != NOT_CUT
        if is_cut and not was_cut:
            jobs.cut[jobs.size[0]], jobs.place[option] = option, jobs.size[0]
            jobs.size[0] += 1
        elif was_cut and not is_cut:
            jobs.size[0] -= 1
            last = jobs.cut[jobs.size[0]]
            jobs.cut[jobs.place[option]], jobs.place[last] = last, jobs.place[option]
    _settle_routes(jobs.routes, keep)
    settle(jobs.start, keep)
    settle(jobs.days, keep)
    settle(jobs.crew, keep)


@inner
def _settle_routes(routes: CrewRoutes, keep: bool) -> None:
    source, target = (NOW, BEFORE) if keep else (BEFORE, NOW)
    for at in range(routes.burden.size[0]):
        crew = routes.burden.changed[at]
        routes.length[target, crew] = routes.length[source, crew]
        for slot in range(routes.length[source, crew]):
            routes.options[target, crew, slot] = routes.options[source, crew, slot]
            routes.volumes[target, crew, slot] = routes.volumes[source, crew, slot]
    settle(routes.burden, keep)
