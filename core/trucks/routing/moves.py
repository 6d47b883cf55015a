"""The annealing's inner loop, with its two moves.

*Ruin and recreate* takes a few stretches of loads off shifts that are near each other, and puts them back one by one,
each where it costs least (Christiaens and Vanden Berghe's SISR). Waiting loads get their turn among them.

    before      A: a [b]      B: [c] d      waiting: [e]
    after       A: a  c       B:  e  d  b

A *swap* exchanges a stretch of one shift for a stretch of another. Either may be empty or the whole shift.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ...compiling.compiled import inner, kernel
from ...solver.model.arrays import NONE
from .recreate import insert, may_carry
from .ruin import near_load, remove_around
from .state import RoutingState, below, chance, end_move, note_best, put_in, touch, wished_start
from .tables import PER_MINUTE, Draft, Shifts, Task
from .timing import adopt, dissolve, measure, resting


class MoveParams(NamedTuple):
    swaps: int = 6  # for each ruin
    most_ruined: int = 4  # shifts
    most_tries: int = 48  # to find a near load
    most_waiting: int = 3  # loads that are drawn to join the pool
    sample: int = 100  # of the duties, for a load
    blink: float = 0.02
    wild_blink: float = 0.4  # a move that overlooks so many places can give a shift to a truck that is dear to start
    wild_share: float = 0.05  # of the moves


@kernel
def run_moves(
    task: Task,
    state: RoutingState,
    params: MoveParams,
    seeds: np.ndarray,
    waiting: np.ndarray,
    heat: float,
    above_best: float,
) -> float:
    """A ruin and some swaps for each of the loads `seeds`. Those of `waiting` had no truck before.

    `above_best` is by how much the present shifts are worse than the best. It is returned as it is afterwards.
    """
    for seed in seeds:
        for turn in range(1 + params.swaps):
            most_rise = -heat * math.log(chance(state.seed))
            if turn == 0:
                rise = _ruin_and_recreate(task, state, params, seed, waiting, most_rise)
            else:
                rise = _swap(task, state, params, seed, most_rise)
            end_move(task, state, rise < most_rise)
            if rise < most_rise:
                above_best += rise
                if above_best <= 0:
                    above_best = 0.0
                    note_best(state)
    return above_best


@inner
def _days_around(task: Task, state: RoutingState, load: int) -> tuple[int, int]:
    """Some of a load's days, around the one on which it goes."""
    first, last, duty = task.loads.first_day[load], task.loads.last_day[load], state.duty_of[load]
    day = first + below(state.seed, last + 1 - first) if duty == NONE else task.duties.day[duty]
    reach = below(state.seed, 1 + below(state.seed, 2 * (last + 1 - first)))
    return max(first, day - reach), min(last, day + reach)


@inner
def _ruin_and_recreate(
    task: Task, state: RoutingState, params: MoveParams, seed: int, waiting: np.ndarray, most_rise: float
) -> float:
    """Returns by how much the objective rises. It gives up as soon as that must be over `most_rise`."""
    loads, pool = task.loads, state.pool
    first_day, last_day = _days_around(task, state, seed)
    tries = 1 + below(state.seed, params.most_tries)
    rise = 0.0
    for turn in range(1 + below(state.seed, params.most_ruined) + (state.duty_of[seed] == NONE)):
        load = seed if turn == 0 else near_load(task, state, seed, first_day, last_day, tries)
        if load != NONE and state.duty_of[load] != NONE:
            rise += remove_around(task, state, load)
    for turn in range(1 + params.most_waiting if len(waiting) else 1):
        load = seed if turn == 0 else waiting[below(state.seed, len(waiting))]
        is_on_time = loads.first_day[load] <= last_day and first_day <= loads.last_day[load]
        if state.duty_of[load] == NONE and is_on_time and not pool.has[load]:
            put_in(pool, load)
            rise -= loads.worth[load]

    # `rise` is now what it would be if the whole pool were carried for nothing.
    blink = params.wild_blink if chance(state.seed) < params.wild_share else params.blink
    for done in range(pool.size[0]):
        drawn = done + below(state.seed, pool.size[0] - done)
        load = pool.items[drawn]
        pool.items[drawn], pool.items[done] = pool.items[done], load
        cost = insert(task, state, load, min(loads.worth[load], most_rise - rise), params.sample, blink)
        rise += min(cost, loads.worth[load])
        if rise >= most_rise:
            break
    return rise


@inner
def _swap(task: Task, state: RoutingState, params: MoveParams, seed: int, most_rise: float) -> float:
    """For the shift of the load `seed`. Returns as `_ruin_and_recreate` does."""
    duties, shifts, duty = task.duties, state.now, state.duty_of[seed]
    if duty == NONE or duties.garage[duty] == NONE:
        return np.inf
    first_day, last_day = _days_around(task, state, seed)
    if chance(state.seed) < 0.5:
        near = near_load(task, state, seed, first_day, last_day, 1 + below(state.seed, params.most_tries))
        other = duty if near == NONE else state.duty_of[near]
    else:
        other = duties.own_from[first_day] + below(
            state.seed, duties.own_from[last_day + 1] - duties.own_from[first_day]
        )
    if other == duty or not duties.takes_part[other]:
        return np.inf
    given, taken = _stretch(state, duty), _stretch(state, other)

    rise = -shifts.cost[duty] - shifts.cost[other]
    for side in range(2):
        taker, giver, out, into = (duty, other, given, taken) if side == 0 else (other, duty, taken, given)
        if not _draft_swapped(task, shifts, taker, out, giver, into, state.draft):
            return np.inf
        if state.draft.size[0]:
            driving, handling, cost = measure(task, taker, state.draft)
            busy = driving + handling + resting(task.legs, driving)
            if busy > duties.longest[taker]:
                return np.inf
            rise += cost + duties.rates[taker, PER_MINUTE] * busy
    if rise >= most_rise:
        return np.inf

    for side in range(2):
        touch(state, duty if side == 0 else other)
        dissolve(task, shifts, duty if side == 0 else other, state.draft)
    for side in range(2):
        taker, giver, out, into = (duty, other, given, taken) if side == 0 else (other, duty, taken, given)
        _draft_swapped(task, state.before, taker, out, giver, into, state.draft)
        if not adopt(task, shifts, taker, state.draft, wished_start(task, state.seed, taker)):
            return np.inf
    return float(shifts.cost[duty] + shifts.cost[other] - state.before.cost[duty] - state.before.cost[other])


@inner
def _stretch(state: RoutingState, duty: int) -> tuple[int, int]:
    """A random one of its shift: the first slot, and the one after the last."""
    count = state.now.size[duty]
    length = below(state.seed, count + 1)
    first = below(state.seed, count + 1 - length)
    return first, first + length


@inner
def _draft_swapped(
    task: Task, shifts: Shifts, taker: int, out: tuple[int, int], giver: int, into: tuple[int, int], draft: Draft
) -> bool:
    """The taker's shift, with a stretch of the giver's in place of its own. False if it may not carry those."""
    added = into[1] - into[0]
    count = shifts.size[taker] - (out[1] - out[0]) + added
    if count > len(draft.loads):
        return False
    draft.size[0] = count
    for slot in range(count):
        if slot < out[0]:
            draft.loads[slot] = shifts.loads[taker, slot]
        elif slot < out[0] + added:
            draft.loads[slot] = shifts.loads[giver, into[0] + slot - out[0]]
            if not may_carry(task, taker, draft.loads[slot]):
                return False
        else:
            draft.loads[slot] = shifts.loads[taker, out[1] + slot - out[0] - added]
    return True
