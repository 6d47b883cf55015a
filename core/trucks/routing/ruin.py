"""Taking loads off their trucks, from shifts that could trade them."""

from __future__ import annotations

import numpy as np

from ...compiling.compiled import inner
from ...solver.model.arrays import NONE
from .state import RoutingState, below, chance, put_in, touch, wished_start
from .tables import RoutingTask
from .timing import adopt, dissolve

_WHOLE_SHIFT = 0.25  # the chance that a shift gives up all its loads


@inner
def _nearness(task: RoutingTask, state: int, load: int, other: int) -> int:
    """In minutes. Loads are near if one could take the other's place in a shift, or go back the other's way."""
    minutes, origin, dest = task.legs.minutes, task.loads.origin, task.loads.dest
    alike = minutes[state, origin[load], origin[other]] + minutes[state, dest[load], dest[other]]
    opposite = minutes[state, dest[load], origin[other]] + minutes[state, dest[other], origin[load]]
    return int(min(alike, opposite))


@inner
def near_load(task: RoutingTask, state: RoutingState, load: int, first_day: int, last_day: int, tries: int) -> int:
    """The nearest of so many random loads that our own trucks carry on those days, in untouched shifts; or NONE."""
    duties, shifts = task.duties, state.now
    first_duty = duties.own_from[first_day]
    duty_count = duties.own_from[last_day + 1] - first_duty
    nearest, least = NONE, np.inf
    for _ in range(tries if duty_count > 0 else 0):
        duty = first_duty + below(state.seed, duty_count)
        if shifts.size[duty] and duties.takes_part[duty] and not state.touched.has[duty]:
            other = shifts.loads[duty, below(state.seed, shifts.size[duty])]
            minutes = _nearness(task, duties.state[duty], load, other)
            if minutes < least:
                nearest, least = other, minutes
    return int(nearest)


@inner
def remove_around(task: RoutingTask, state: RoutingState, load: int) -> float:
    """Put a carried load into the pool, with a random stretch of its shift. Returns by how much the costs rise."""
    duty, draft = state.duty_of[load], state.draft
    touch(state, duty)
    dissolve(task, state.now, duty, draft)
    count, place = draft.size[0], 0
    while draft.loads[place] != load:
        place += 1
    length = count if chance(state.seed) < _WHOLE_SHIFT else 1 + below(state.seed, 1 + below(state.seed, count))
    first = min(max(place - below(state.seed, length), 0), count - length)
    for slot in range(first, first + length):
        put_in(state.pool, draft.loads[slot])
    for slot in range(first, count - length):
        draft.loads[slot] = draft.loads[slot + length]
    draft.size[0] = count - length
    if not adopt(task, state.now, duty, draft, wished_start(task, state.seed, duty)):
        for slot in range(draft.size[0]):
            put_in(state.pool, draft.loads[slot])
    return float(state.now.cost[duty] - state.before.cost[duty])
