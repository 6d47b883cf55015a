"""Array idioms that the solver uses throughout."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_matrix

NONE = -1  # an index that points at nothing
TINY = 1e-9  # less than this is rounding noise
SLACK = 1e-6  # by which a limit may be passed


def pick(values: np.ndarray, index: np.ndarray, default: float) -> np.ndarray:
    """`values[index]`, with `default` where the index is NONE."""
    return np.append(values, default)[index]


def incidence(groups: Sequence[Sequence[int]], members: int) -> csr_matrix:
    """(groups, members) with 1 for each member of a group."""
    row = np.repeat(np.arange(len(groups)), [len(group) for group in groups])
    column = np.array([member for group in groups for member in group], int)
    return csr_matrix((np.ones(len(row)), (row, column)), (len(groups), members))


def fixed_point(step: Callable[[np.ndarray], np.ndarray], values: np.ndarray) -> np.ndarray:
    """Values by node that `step` passes along arcs, once they have all arrived."""
    for _ in range(len(values) + 1):
        values, before = step(values), values
        if np.abs(values - before).max() < TINY:
            break
    return values


class Entries(NamedTuple):
    """The nonzeros of a matrix of owners by rows. Small ones are far quicker to make than scipy's."""

    owner: np.ndarray
    row: np.ndarray
    amount: np.ndarray

    @staticmethod
    def of(matrix: csr_matrix, owners: np.ndarray) -> Entries:
        """The entries of `matrix[owners]`."""
        first = matrix.indptr[owners]
        count = matrix.indptr[owners + 1] - first
        at = np.repeat(first - np.cumsum(count) + count, count) + np.arange(count.sum())
        return Entries(np.repeat(np.arange(len(owners)), count), matrix.indices[at], matrix.data[at])

    @staticmethod
    def join(parts: Iterable[Entries]) -> Entries:
        empty = Entries(np.empty(0, int), np.empty(0, int), np.empty(0))
        return Entries(*(np.concatenate(field) for field in zip(empty, *parts)))

    def owned_by(self, owners: np.ndarray) -> Entries:
        """With each owner renumbered to `owners[owner]`."""
        return Entries(owners[self.owner], self.row, self.amount)

    def times(self, weights: np.ndarray) -> Entries:
        """With each owner's amounts multiplied by its weight."""
        return Entries(self.owner, self.row, self.amount * weights[self.owner])

    def by_row(self, rows: int) -> np.ndarray:
        return np.bincount(self.row, self.amount, rows).astype(float)
