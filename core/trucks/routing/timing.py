"""Rule 17 for one shift: how long it drives and rests, when it starts, and what it costs.

The other shifts stay as they are. They matter through the bays that they have booked, and because a truck must be
home from one shift, and its driver rested, before it begins the next.
"""

from __future__ import annotations

from ...case.parsing.times import DAY_MINUTES
from ...compiling.compiled import inner
from ...solver.model.arrays import NONE
from ..gates import NEVER, book, first_free, last_free
from .tables import PER_KM, PER_MINUTE, PER_SHIFT, Draft, Legs, RoutingTask, Shifts

_NEAR_DAYS = 2  # a shift, and the time off after it, take a day each at most


@inner
def resting(legs: Legs, driving: int) -> int:
    """The minutes of rest that so much driving needs. With 45 after 270, that is 0 for 270 and 45 for 271."""
    if not legs.rest_minutes:
        return 0
    return max(driving - 1, 0) // legs.driving_between_rests * legs.rest_minutes


@inner
def measure(task: RoutingTask, duty: int, draft: Draft) -> tuple[int, int, float]:
    """Fill in the draft's steps. Returns its minutes of driving and of handling, and all its cost but the minutes'."""
    legs, loads, duties = task.legs, task.loads, task.duties
    count, state = draft.size[0], duties.state[duty]
    home = duties.garage[duty] if duties.garage[duty] != NONE else loads.origin[draft.loads[0]]
    here, driving, handling, km, lateness = home, 0, 0, 0.0, 0.0
    for slot in range(count):
        load = draft.loads[slot]
        drive = int(legs.minutes[state, here, loads.origin[load]]) + loads.driving[state, load]
        draft.steps[slot] = drive + loads.loading[load] + resting(legs, driving + drive) - resting(legs, driving)
        driving += drive
        handling += loads.loading[load] + task.gates.unload_minutes
        km += legs.km[state, here, loads.origin[load]] + loads.km[state, load]
        lateness += loads.lateness[load]
        here = loads.dest[load]
    drive = int(legs.minutes[state, here, home])
    draft.steps[count] = drive + resting(legs, driving + drive) - resting(legs, driving)
    km += legs.km[state, here, home]
    cost = duties.rates[duty, PER_SHIFT] + duties.rates[duty, PER_KM] * km + duties.lateness[duty] * lateness
    return driving + drive, handling, cost


@inner
def _minutes_between(task: RoutingTask, duty: int, other: int) -> int:
    """That must lie between two shifts of one truck."""
    return task.legs.minutes_off if task.duties.turn[duty] == task.duties.turn[other] else 0


@inner
def free_hours(task: RoutingTask, shifts: Shifts, duty: int) -> tuple[int, int, int]:
    """The first and the last minute at which its shift may start, and the last at which it may end."""
    duties = task.duties
    day, first_start, last_end = duties.day[duty], duties.earliest_start[duty], duties.latest_end[duty]
    other = duties.previous[duty]
    while other != NONE and duties.day[other] >= day - _NEAR_DAYS:
        if shifts.size[other]:
            first_start = max(first_start, shifts.end[other] + _minutes_between(task, duty, other))
        other = duties.previous[other]
    other = duties.next[duty]
    while other != NONE and duties.day[other] <= day + _NEAR_DAYS:
        if shifts.size[other]:
            last_end = min(last_end, shifts.start[other] - _minutes_between(task, duty, other))
        other = duties.next[other]
    return first_start, (day + 1) * DAY_MINUTES - 1, last_end


@inner
def _last_unloading(task: RoutingTask, load: int) -> int:
    """The last minute at which it may begin, so as to end on the load's last day."""
    return int((task.loads.last_day[load] + 1) * DAY_MINUTES - max(task.gates.unload_minutes, 1))


@inner
def drive_from(task: RoutingTask, draft: Draft, start: int, last_end: int) -> int:
    """Each load is unloaded as soon as it can be. Returns when the truck is home, or NEVER if anything is too late."""
    loads, unloading, now = task.loads, task.gates.unload_minutes, start
    for slot in range(draft.size[0]):
        load = draft.loads[slot]
        latest = min(_last_unloading(task, load), last_end - unloading)
        draft.unloads_at[slot] = first_free(task.gates, loads.dest[load], now + draft.steps[slot], latest)
        if draft.unloads_at[slot] == NEVER:
            return NEVER
        now = draft.unloads_at[slot] + unloading
    end = now + draft.steps[draft.size[0]]
    return int(end) if end <= last_end else NEVER


@inner
def _latest_start(task: RoutingTask, draft: Draft) -> int:
    """For a draft that has been driven: the latest start from which its last unloading is no later."""
    last = draft.size[0] - 1
    now = draft.unloads_at[last] - draft.steps[last]
    for slot in range(last - 1, -1, -1):
        load = draft.loads[slot]
        latest = min(now - task.gates.unload_minutes, _last_unloading(task, load))
        now = last_free(task.gates, task.loads.dest[load], latest) - draft.steps[slot]
    return int(now)


@inner
def best_start(task: RoutingTask, shifts: Shifts, duty: int, draft: Draft, busy: int, wish: int) -> tuple[int, int]:
    """A start that makes a measured draft shortest, and its length then. The length is NEVER if no start will do.

    `busy` is its length with no waiting. The starts are tried from the `wish` on, and then those before it. Not every
    minute need be tried: if a start at 06:00 waits until the mill opens, and one at 06:40 is home just as soon, then
    06:41 is next.
    """
    first_start, last_start, last_end = free_hours(task, shifts, duty)
    wish = min(max(wish, first_start), last_start)
    best, shortest = 0, task.duties.longest[duty] + 1
    for turn in range(2):
        start, until = (wish, last_start) if turn == 0 else (first_start, wish - 1)
        while max(start, first_start) <= until and shortest > busy:
            end = drive_from(task, draft, start, last_end)
            if end == NEVER:
                break
            if end - start > busy:
                start = min(_latest_start(task, draft), last_start)
            if end - start < shortest:
                best, shortest = start, end - start
            start += 1
    return best, shortest if shortest <= task.duties.longest[duty] else NEVER


@inner
def book_shift(task: RoutingTask, shifts: Shifts, duty: int, trucks: int) -> None:
    """With -1 `trucks`, its bookings are cancelled."""
    for slot in range(shifts.size[duty]):
        book(task.gates, task.loads.dest[shifts.loads[duty, slot]], shifts.unloads_at[duty, slot], trucks)


@inner
def adopt(task: RoutingTask, shifts: Shifts, duty: int, draft: Draft, wish: int) -> bool:
    """Make the draft the shift of a duty that is idle, and book its bays. False if it cannot be driven."""
    if draft.size[0] == 0:
        return True
    driving, handling, cost = measure(task, duty, draft)
    start, length = best_start(task, shifts, duty, draft, driving + handling + resting(task.legs, driving), wish)
    if length == NEVER or drive_from(task, draft, start, start + length) == NEVER:
        return False
    shifts.size[duty] = draft.size[0]
    for slot in range(draft.size[0]):
        shifts.loads[duty, slot] = draft.loads[slot]
        shifts.unloads_at[duty, slot] = draft.unloads_at[slot]
    shifts.start[duty], shifts.end[duty] = start, start + length
    shifts.driving[duty], shifts.handling[duty] = driving, handling
    shifts.cost[duty] = cost + task.duties.rates[duty, PER_MINUTE] * length
    book_shift(task, shifts, duty, 1)
    return True


@inner
def dissolve(task: RoutingTask, shifts: Shifts, duty: int, draft: Draft) -> None:
    """Make a duty idle, and its shift the draft."""
    book_shift(task, shifts, duty, -1)
    draft.size[0] = shifts.size[duty]
    for slot in range(shifts.size[duty]):
        draft.loads[slot] = shifts.loads[duty, slot]
    shifts.size[duty] = 0
    shifts.cost[duty] = 0.0
