"""The annealing's inner loop. Its one move is *ruin and recreate*, after Christiaens and Vanden Berghe's SISR.

It takes a few stretches of loads off shifts that are near each other, and puts them back one by one, each where it
costs least. Waiting loads get their turn among them.

    before      A: a [b]      B: [c] d      waiting: [e]
    after       A: a  c       B:  e  d  b
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ...compiling.compiled import inner, kernel
from ...solver.model.arrays import NONE
from .recreate import insert
from .ruin import near_load, remove_around
from .state import RoutingState, below, chance, end_move, note_best, put_in
from .tables import RoutingTask


class MoveParams(NamedTuple):
    most_ruined: int = 4  # shifts
    most_tries: int = 48  # to find a near load
    most_waiting: int = 3  # loads that are drawn to join the pool
    sample: int = 100  # of the duties, for a load
    careless: float = 0.05  # the share of the moves that overlook places, and so try a truck that is dear to start
    blink: float = 0.4  # the chance that such a move overlooks a place


@kernel
def run_moves(
    task: RoutingTask,
    state: RoutingState,
    params: MoveParams,
    seeds: np.ndarray,
    waiting: np.ndarray,
    heat: float,
    above_best: float,
) -> float:
    """A move for each of the loads `seeds`. Those of `waiting` had no truck before.

    `above_best` is by how much the present shifts are worse than the best. It is returned as it is afterwards.
    """
    for seed in seeds:
        most_rise = -heat * math.log(chance(state.seed))
        rise = _ruin_and_recreate(task, state, params, seed, waiting, most_rise)
        end_move(task, state, rise < most_rise)
        if rise < most_rise:
            above_best = max(above_best + rise, 0.0)
            if above_best == 0:
                note_best(state)
    return above_best


@inner
def _days_around(task: RoutingTask, state: RoutingState, load: int) -> tuple[int, int]:
    """Some of a load's days, around the one on which it goes."""
    first, last, duty = task.loads.first_day[load], task.loads.last_day[load], state.duty_of[load]
    day = first + below(state.seed, last + 1 - first) if duty == NONE else task.duties.day[duty]
    reach = below(state.seed, 1 + below(state.seed, 2 * (last + 1 - first)))
    return max(first, day - reach), min(last, day + reach)


@inner
def _ruin_and_recreate(
    task: RoutingTask, state: RoutingState, params: MoveParams, seed: int, waiting: np.ndarray, most_rise: float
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
    blink = params.blink if chance(state.seed) < params.careless else 0.0
    for done in range(pool.size[0]):
        drawn = done + below(state.seed, pool.size[0] - done)
        load = pool.items[drawn]
        pool.items[drawn], pool.items[done] = pool.items[done], load
        cost = insert(task, state, load, min(loads.worth[load], most_rise - rise), params.sample, blink)
        rise += min(cost, loads.worth[load])
        if rise >= most_rise:
            break
    return rise
