"""The independent parts of a sweep's result.

A sweep gives each hole the segment of some hole, its *giver*. That is a permutation, so it falls into *cycles*. If
shift A takes B's segment, B takes A's and C keeps its own, the cycles are (A, B) and (C). A cycle must be applied whole
or not at all, or a load would be lost or carried twice. Any choice of whole cycles is a valid roster.
"""

from __future__ import annotations

import numpy as np


def cycles_of(giver: np.ndarray, longest: int) -> np.ndarray:
    """For each hole: the least hole of its cycle, which names the cycle. The givers [1, 0, 2] give [0, 0, 2].

    No cycle may have more than `longest` holes. Each pass looks twice as far along the cycles as the one before.
    """
    least = np.arange(len(giver))
    for _ in range(longest.bit_length()):
        least = np.minimum(least, least[giver])
        giver = giver[giver]
    return least


def wins_its_shifts(rank: np.ndarray, changes: np.ndarray, shift: np.ndarray) -> np.ndarray:
    """For each hole: whether its cycle may be applied, when several copies of the roster were dealt at once.

    Cycles of different copies may change the same shift, and only one of them can. So each shift goes to the cycle of
    the lowest rank that would change it, and a cycle is applied only if it wins all its shifts. Say that cycle 0
    changes the shifts A and B, and cycle 1 changes B and C. Cycle 1 loses B and is dropped, so C stays as it is.

    All three are by hole: its cycle's rank, which no other cycle has; whether it changes; and what it is a copy of.
    """
    winning_rank = np.full(len(rank), rank.max())  # by shift
    np.minimum.at(winning_rank, shift[changes], rank[changes])
    has_lost = np.zeros(rank.max() + 1, bool)  # by rank
    has_lost[rank[changes & (winning_rank[shift] != rank)]] = True
    return ~has_lost[rank]
