"""Two containers for compiled code: lists of lists, and an array whose changes can be taken back."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_matrix

from ...compiling.compiled import inner


def ints(values: np.ndarray | Sequence) -> np.ndarray:
    """A kernel is compiled for one type of array only."""
    return np.array(values, np.int64, order="C")


def indexes(values: np.ndarray | Sequence) -> np.ndarray:
    """Compiled code need not check whether these count from an array's end."""
    return np.array(values, np.uint32, order="C")


def floats(values: np.ndarray | Sequence) -> np.ndarray:
    return np.array(values, np.float64, order="C")


class Lists(NamedTuple):
    """The list of owner `i` is `items[first[i] : first[i + 1]]`. Each item may have an amount."""

    first: np.ndarray
    items: np.ndarray
    amounts: np.ndarray

    @staticmethod
    def of(lists: Sequence[Sequence[int]]) -> Lists:
        first = np.cumsum([0, *map(len, lists)])
        return Lists(ints(first), ints([item for items in lists for item in items]), np.ones(first[-1]))

    @staticmethod
    def of_matrix(matrix: csr_matrix) -> Lists:
        """Each row owns its nonzero columns."""
        return Lists(ints(matrix.indptr), ints(matrix.indices), floats(matrix.data))


class Spans(NamedTuple):
    """Each owner's spans of days, in order, indexed as in `Lists`. A span is its first day and the day after it."""

    first: np.ndarray
    starts: np.ndarray
    afters: np.ndarray

    @staticmethod
    def of(lists: Sequence[Sequence[tuple[int, int]]]) -> Spans:
        days = np.reshape([span for spans in lists for span in spans], (-1, 2))
        return Spans(ints(np.cumsum([0, *map(len, lists)])), ints(days[:, 0]), ints(days[:, 1]))


class Logged(NamedTuple):
    """The first `size[0]` entries of `changed` say where `values` differs from `before`."""

    values: np.ndarray
    before: np.ndarray
    is_changed: np.ndarray
    changed: np.ndarray
    size: np.ndarray

    @staticmethod
    def of(values: np.ndarray) -> Logged:
        size = len(values)
        return Logged(values.copy(), values.copy(), np.zeros(size, bool), indexes(np.zeros(size)), ints([0]))

    def reset(self, values: np.ndarray | float) -> None:
        self.values[:] = self.before[:] = values


@inner
def write(logged: Logged, index: int, value: float) -> None:
    if not logged.is_changed[index]:
        logged.is_changed[index] = True
        logged.changed[logged.size[0]] = index
        logged.size[0] += 1
    logged.values[index] = value


@inner
def add(logged: Logged, index: int, amount: float) -> None:
    write(logged, index, logged.values[index] + amount)


@inner
def settle(logged: Logged, keep: bool) -> None:
    """Keep the changes, or take them back."""
    for at in range(logged.size[0]):
        index = logged.changed[at]
        logged.is_changed[index] = False
        if keep:
            logged.before[index] = logged.values[index]
        else:
            logged.values[index] = logged.before[index]
    logged.size[0] = 0
