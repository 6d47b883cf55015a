"""Putting waiting loads onto trucks, each where it costs least."""

from __future__ import annotations

import numpy as np

from ...compiling.compiled import inner
from ...solver.model.arrays import NONE
from ..gates import NEVER
from .state import RoutingState, below, chance, touch, wished_start
from .tables import PER_KM, PER_MINUTE, PER_SHIFT, Draft, RoutingTask, Shifts
from .timing import adopt, best_start, book_shift, dissolve, measure, resting

_MOST_REFUSALS = 12  # after so many places at which the hours or the bays do not allow a load, it waits


@inner
def _may_carry(task: RoutingTask, duty: int, load: int) -> bool:
    loads, duties = task.loads, task.duties
    is_on_time = loads.first_day[load] <= duties.day[duty] <= loads.last_day[load]
    return bool(is_on_time and loads.volume[load] <= duties.payload[duty])


@inner
def _least_rise(task: RoutingTask, shifts: Shifts, duty: int, slot: int, load: int) -> float:
    """What a shift would cost more with the load at this place in it, if it then never waited."""
    legs, loads, duties = task.legs, task.loads, task.duties
    state, count, origin, dest = duties.state[duty], shifts.size[duty], loads.origin[load], loads.dest[load]
    home = duties.garage[duty] if duties.garage[duty] != NONE else origin
    before = home if slot == 0 else loads.dest[shifts.loads[duty, slot - 1]]
    after = home if slot == count else loads.origin[shifts.loads[duty, slot]]
    driving = legs.minutes[state, before, origin] + loads.driving[state, load] + legs.minutes[state, dest, after]
    handling = loads.loading[load] + task.gates.unload_minutes
    if count:
        driving += shifts.driving[duty] - legs.minutes[state, before, after]
        handling += shifts.handling[duty]
    length = driving + handling + resting(legs, driving)
    if length > duties.longest[duty]:
        return np.inf
    km = legs.km[state, before, origin] + loads.km[state, load] + legs.km[state, dest, after]
    rise = duties.rates[duty, PER_MINUTE] * length + duties.lateness[duty] * loads.lateness[load]
    if count:
        km -= legs.km[state, before, after]
        rise -= duties.rates[duty, PER_MINUTE] * (shifts.end[duty] - shifts.start[duty])
    else:
        rise += duties.rates[duty, PER_SHIFT]
    return float(rise + duties.rates[duty, PER_KM] * km)


@inner
def _draft_with(shifts: Shifts, duty: int, slot: int, load: int, draft: Draft) -> None:
    draft.size[0] = shifts.size[duty] + 1
    draft.loads[slot] = load
    for old_slot in range(shifts.size[duty]):
        draft.loads[old_slot + (old_slot >= slot)] = shifts.loads[duty, old_slot]


@inner
def _true_rise(task: RoutingTask, state: RoutingState, duty: int, slot: int, load: int) -> tuple[float, int]:
    """As `_least_rise`, with the waiting; and the start that gives it."""
    shifts, draft = state.now, state.draft
    _draft_with(shifts, duty, slot, load, draft)
    driving, handling, cost = measure(task, duty, draft)
    busy = driving + handling + resting(task.legs, driving)
    book_shift(task, shifts, duty, -1)
    start, length = best_start(task, shifts, duty, draft, busy, wished_start(task, state.seed, duty))
    book_shift(task, shifts, duty, 1)
    if length == NEVER:
        return np.inf, start
    return cost + task.duties.rates[duty, PER_MINUTE] * length - shifts.cost[duty], start


@inner
def _idle_hired(task: RoutingTask, shifts: Shifts, day: int) -> int:
    """A duty of a hired truck on that day that has no load yet, or NONE."""
    for duty in range(task.duties.hired_from[day], task.duties.hired_from[day + 1]):
        if shifts.size[duty] == 0:
            return duty
    return NONE


@inner
def insert(task: RoutingTask, state: RoutingState, load: int, most: float, sample: int, blink: float) -> float:
    """Give a load the place that costs least, if that is under `most`. Returns that cost, or else infinity.

    It tries the duties that the move has touched, and a `sample` of the others on its days. If it finds no place
    there, it tries a hired truck on each day. Each place is overlooked with the chance `blink`.
    """
    loads, duties, shifts = task.loads, task.duties, state.now
    first_day, day_count = loads.first_day[load], loads.last_day[load] + 1 - loads.first_day[load]
    if day_count <= 0:
        return np.inf
    first_own = duties.own_from[first_day]
    own_count = duties.own_from[first_day + day_count] - first_own
    touched_count, sampled_count = state.touched.size[0], min(own_count, sample)
    stride, offset = own_count // max(sampled_count, 1), below(state.seed, own_count + day_count)
    hired_days = day_count if duties.hired_from[-1] > duties.hired_from[0] else 0
    handling = loads.loading[load] + task.gates.unload_minutes
    least, best_duty, best_slot, best_wish, refusals = most, NONE, 0, 0, 0
    for turn in range(touched_count + sampled_count + hired_days):
        if turn < touched_count:
            duty = state.touched.items[turn]
            if duties.garage[duty] == NONE:
                continue
        elif turn < touched_count + sampled_count:
            duty = first_own + (offset + (turn - touched_count) * stride) % own_count
            if state.touched.has[duty] or refusals >= _MOST_REFUSALS:
                continue
        elif best_duty == NONE:
            duty = _idle_hired(task, shifts, first_day + (offset + turn) % day_count)
        else:
            break
        if duty == NONE or not duties.takes_part[duty] or not _may_carry(task, duty, load):
            continue
        count = shifts.size[duty]
        if count == len(state.draft.loads):
            continue
        if count and shifts.driving[duty] + shifts.handling[duty] + handling > duties.longest[duty]:
            continue
        for slot in range(count + 1):
            if _least_rise(task, shifts, duty, slot, load) < least and chance(state.seed) > blink:
                rise, start = _true_rise(task, state, duty, slot, load)
                refusals += rise == np.inf
                if rise < least:
                    least, best_duty, best_slot, best_wish = rise, duty, slot, start
    if best_duty == NONE:
        return np.inf
    touch(state, best_duty)
    draft = state.draft
    dissolve(task, shifts, best_duty, draft)
    for slot in range(draft.size[0], best_slot, -1):
        draft.loads[slot] = draft.loads[slot - 1]
    draft.loads[best_slot] = load
    draft.size[0] += 1
    adopt(task, shifts, best_duty, draft, best_wish)
    return least
