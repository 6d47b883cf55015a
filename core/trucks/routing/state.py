"""The shifts as a search changes them. A move can be taken back, and the best shifts so far are kept."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...case.parsing.times import DAY_MINUTES
from ...compiling.compiled import inner
from ...solver.model.arrays import NONE
from .tables import Draft, RoutingTask, Shifts
from .timing import book_shift

_MODULUS, _MULTIPLIER = 2**31 - 1, 48_271  # Park and Miller's generator of random numbers
_USUAL_WISH = 0.6  # the chance that a shift is wished to start at its usual time
_EARLIEST_WISH = 0.2  # and as early as it can. Otherwise the wish is random


class Bag(NamedTuple):
    """A set of numbers: the first `size[0]` of `items`."""

    size: np.ndarray
    items: np.ndarray
    has: np.ndarray

    @staticmethod
    def empty(most: int) -> Bag:
        return Bag(np.zeros(1, np.int64), np.zeros(most, np.int64), np.zeros(most, bool))


class RoutingState(NamedTuple):
    now: Shifts
    before: Shifts  # the present move; only the rows of the `touched` duties mean anything
    best: Shifts
    touched: Bag  # the duties that the present move has changed
    unlike_best: Bag  # the duties that have changed since `best` was taken
    pool: Bag  # the loads for which the present move is to find trucks
    duty_of: np.ndarray  # by load; NONE if it waits
    draft: Draft
    seed: np.ndarray  # of one number

    @staticmethod
    def of(shifts: Shifts, load_count: int, rng: np.random.Generator) -> RoutingState:
        duties, most_loads = shifts.loads.shape
        return RoutingState(
            shifts,
            Shifts.idle(duties, most_loads),
            Shifts.idle(duties, most_loads),
            Bag.empty(duties),
            Bag.empty(duties),
            Bag.empty(load_count),
            np.full(load_count, NONE, np.int64),
            Draft.empty(most_loads),
            rng.integers(1, _MODULUS, 1, np.int64),
        )


@inner
def chance(seed: np.ndarray) -> float:
    """A random number between 0 and 1, and neither of them."""
    seed[0] = seed[0] * _MULTIPLIER % _MODULUS
    return float(seed[0] / _MODULUS)


@inner
def below(seed: np.ndarray, count: int) -> int:
    return int(chance(seed) * count)


@inner
def wished_start(task: RoutingTask, seed: np.ndarray, duty: int) -> int:
    """A shift that starts at another time may leave a bay free for a second truck, or its truck for a second shift."""
    midnight, luck = task.duties.day[duty] * DAY_MINUTES, chance(seed)
    if luck < _USUAL_WISH:
        return int(task.duties.usual_start[duty])
    return int(midnight if luck < _USUAL_WISH + _EARLIEST_WISH else midnight + below(seed, DAY_MINUTES))


@inner
def put_in(bag: Bag, item: int) -> None:
    if not bag.has[item]:
        bag.has[item] = True
        bag.items[bag.size[0]] = item
        bag.size[0] += 1


@inner
def empty_out(bag: Bag) -> None:
    for at in range(bag.size[0]):
        bag.has[bag.items[at]] = False
    bag.size[0] = 0


@inner
def _copy_shift(source: Shifts, target: Shifts, duty: int) -> None:
    target.size[duty] = source.size[duty]
    for slot in range(source.size[duty]):
        target.loads[duty, slot] = source.loads[duty, slot]
        target.unloads_at[duty, slot] = source.unloads_at[duty, slot]
    target.start[duty], target.end[duty] = source.start[duty], source.end[duty]
    target.driving[duty], target.handling[duty] = source.driving[duty], source.handling[duty]
    target.cost[duty] = source.cost[duty]


@inner
def touch(state: RoutingState, duty: int) -> None:
    """Call this before a move changes a duty's shift."""
    if not state.touched.has[duty]:
        put_in(state.touched, duty)
        _copy_shift(state.now, state.before, duty)


@inner
def end_move(task: RoutingTask, state: RoutingState, keep: bool) -> None:
    """Keep the present move, or take it back. Only now does `duty_of` follow it."""
    touched = state.touched
    for at in range(touched.size[0]):
        duty = touched.items[at]
        if keep:
            put_in(state.unlike_best, duty)
            for slot in range(state.before.size[duty]):
                state.duty_of[state.before.loads[duty, slot]] = NONE
        else:
            book_shift(task, state.now, duty, -1)
            _copy_shift(state.before, state.now, duty)
            book_shift(task, state.now, duty, 1)
    for at in range(touched.size[0] if keep else 0):
        duty = touched.items[at]
        for slot in range(state.now.size[duty]):
            state.duty_of[state.now.loads[duty, slot]] = duty
    empty_out(touched)
    empty_out(state.pool)


@inner
def note_best(state: RoutingState) -> None:
    for at in range(state.unlike_best.size[0]):
        _copy_shift(state.now, state.best, state.unlike_best.items[at])
    empty_out(state.unlike_best)
