"""Minimises a smooth convex function within bounds, a step at a time: projected L-BFGS (Nocedal and Wright, ch. 7)."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ...compiling.compiled import inner, kernel
from ..model.arrays import NONE, TINY

Function = Callable[[np.ndarray], "tuple[float, np.ndarray]"]  # gives the value and the slope

_MEMORY = 30  # steps
_DECREASE, _CURVATURE = 1e-4, 0.9  # Wolfe's conditions
_LEAST_COSINE = 1e-6  # between a move and its turn, for them to tell of the curvature
_TRIALS = 12  # in one line search
_STRETCH = 4.0  # of a step that proves too short


class Curvature(NamedTuple):
    """A guess at it, up to a common factor."""

    size: np.ndarray  # in each coordinate
    group: np.ndarray  # each coordinate's, or NONE
    ease: float  # moving a whole group together bends the function so many times less than its sizes suggest


class Descent:
    def __init__(self, point: np.ndarray, low: np.ndarray, high: np.ndarray, guess: Curvature) -> None:
        self.point, self._low, self._high, self._guess = np.clip(point, low, high), low, high, guess
        self._moves, self._turns = np.zeros((2, _MEMORY, len(point)))
        self._count = self.evaluations = 0

    def follow(self, function: Function, reach: float) -> None:
        """Go on with this function. While nothing is known of its curvature, a step tries to go as far as `reach`."""
        self._function, self._reach = function, reach
        self.value, self.slope = self._evaluate(self.point)

    def step(self) -> bool:
        """False if no lower point was found."""
        if self._search():
            return True
        had_memory, self._count = self._count > 0, 0
        return had_memory and self._search()

    def _evaluate(self, point: np.ndarray) -> tuple[float, np.ndarray]:
        self.evaluations += 1
        return self._function(point)

    def _search(self) -> bool:
        point, slope = self.point, self.slope
        is_free = np.where(slope > 0, point > self._low, point < self._high)
        free = np.flatnonzero(is_free).astype(np.int64)
        direction = _direction(slope, self._guess, free, self._moves, self._turns, self._count, self._reach)
        length, too_short, too_long, found = 1.0, 0.0, np.inf, None
        for _ in range(_TRIALS):
            trial = np.clip(point + length * direction, self._low, self._high)
            move = trial - point
            promised = slope @ move
            if promised >= 0:
                if not move.any():
                    break
                too_long, length = length, (too_short + length) / 2
                continue
            value, new_slope = self._evaluate(trial)
            if value <= self.value + _DECREASE * promised and (found is None or value < found[1]):
                found = trial, value, new_slope
                if new_slope @ move >= _CURVATURE * promised or too_long < np.inf:
                    break
                too_short, length = length, _STRETCH * length
            elif found:
                break
            else:  # to the lowest point of the parabola through what is known
                too_long = length
                length *= max(0.1, -promised / (2 * (value - self.value - promised)))
        if found is None:
            return False
        self.point, self.value, self.slope = found
        self._moves[self._count % _MEMORY] = self.point - point
        self._turns[self._count % _MEMORY] = self.slope - slope
        self._count += 1
        return True


@kernel
def _unbent(vector: np.ndarray, guess: Curvature, free: np.ndarray) -> np.ndarray:
    """The vector times the inverse of the guessed curvature, in the free coordinates."""
    result, total, size = np.zeros(len(vector)), np.zeros(len(vector)), np.zeros(len(vector))
    for at in free:
        result[at] = vector[at] / guess.size[at]
        if guess.group[at] != NONE:
            total[guess.group[at]] += vector[at]
            size[guess.group[at]] += guess.size[at]
    for at in free:
        if guess.group[at] != NONE:
            result[at] += guess.ease * total[guess.group[at]] / size[guess.group[at]]
    return result


@inner
def _dot(one: np.ndarray, other: np.ndarray, free: np.ndarray) -> float:
    total = 0.0
    for at in free:
        total += one[at] * other[at]
    return total


@kernel
def _direction(
    slope: np.ndarray,
    guess: Curvature,
    free: np.ndarray,
    moves: np.ndarray,
    turns: np.ndarray,
    count: int,
    reach: float,
) -> np.ndarray:
    """The two-loop recursion, in the free coordinates. `turns` are the changes of slope over the latest `moves`."""
    memory, factor = len(moves), 0.0
    direction, weight, bend = -slope, np.zeros(memory), np.zeros(memory)
    for step in range(count - 1, max(count - memory, 0) - 1, -1):
        move, turn = moves[step % memory], turns[step % memory]
        product = _dot(move, turn, free)
        if product > _LEAST_COSINE * np.sqrt(_dot(move, move, free) * _dot(turn, turn, free)):
            weight[step % memory], bend[step % memory] = _dot(move, direction, free) / product, product
            if not factor:
                factor = product / _dot(turn, _unbent(turn, guess, free), free)
            for at in free:
                direction[at] -= weight[step % memory] * turn[at]
    direction = _unbent(direction, guess, free)
    if not factor:
        longest = TINY
        for at in free:
            longest = max(longest, abs(direction[at]))
        factor = reach / longest
    for at in free:
        direction[at] *= factor
    for step in range(max(count - memory, 0), count):
        if bend[step % memory]:
            correction = weight[step % memory] - _dot(turns[step % memory], direction, free) / bend[step % memory]
            for at in free:
                direction[at] += correction * moves[step % memory, at]
    return direction
