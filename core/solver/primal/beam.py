"""A beam search for the best few of some cuts, to fill a hole in a harvest."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

_ALIKE = 4  # decimals; two states whose ranks agree so far are the same cuts in another order


class Totals(NamedTuple):
    """What some cuts add, or where some harvests stand. Those are the last axis."""

    value: np.ndarray  # at fixed prices
    position: np.ndarray  # (tracks, ...) of the estimate
    use: np.ndarray  # (rows, ...) for a harvest, less the limit

    def take(self, which: np.ndarray | slice | list[int]) -> Totals:
        return Totals(*(own[..., which] for own in self))

    def plus(self, other: Totals, sign: float = 1) -> Totals:
        return Totals(*(mine + sign * theirs for mine, theirs in zip(self, other)))

    def summed(self) -> Totals:
        return Totals(*(own.sum(axis=-1, keepdims=True) for own in self))


@dataclass(frozen=True)
class Hole:
    rest: Totals  # the harvest around it
    options: Totals
    charge: np.ndarray  # (options,) what each would pay for its rows
    clashes: np.ndarray  # (options, options) whether two cannot both be taken
    needed: np.ndarray  # (options,) whether it is of a site that must be cut
    needs: int  # how many such sites there are


def fill(hole: Hole, loss: Callable[[Totals], np.ndarray], width: int, depth: int) -> tuple[float, list[int]]:
    """The best value less loss that was found, and its options. No row is overdrawn."""
    options, states = hole.options, hole.rest
    losses, charges, missing = loss(states), np.zeros(1), np.array([hole.needs])
    is_open = np.ones((1, len(hole.charge)), bool)  # (states, options)
    taken: list[list[int]] = [[]]
    best = -np.inf if hole.needs else float(states.value[0] - losses[0]), taken[0]
    for _ in range(depth):
        is_open &= (states.use[:, :, None] + options.use[:, None, :] <= 0).all(axis=0)
        state, option = np.nonzero(is_open)
        if not len(state):
            break
        grown = Totals(*(mine[..., state] + theirs[..., option] for mine, theirs in zip(states, options)))
        grown_losses, still_missing = loss(grown), missing[state] - hole.needed[option]
        worth = grown.value - grown_losses
        complete = np.where(still_missing == 0, worth, -np.inf)
        if complete[at := complete.argmax()] > best[0]:
            best = float(complete[at]), [*taken[state[at]], option[at]]

        # The loss is convex, so an option that does not pay now is unlikely to pay later.
        pays = hole.needed[option] | (worth > states.value[state] - losses[state])
        is_open[state[~pays], option[~pays]] = False
        rank = (charges[state] + hole.charge[option] - worth).round(_ALIKE)
        kept = np.flatnonzero(pays & (still_missing == still_missing.min()))
        kept = kept[np.unique(rank[kept], return_index=True)[1][:width]]
        state, option = state[kept], option[kept]
        states, losses, missing = grown.take(kept), grown_losses[kept], still_missing[kept]
        charges, is_open = charges[state] + hole.charge[option], is_open[state] & ~hole.clashes[option]
        taken = [[*taken[before], new] for before, new in zip(state.tolist(), option.tolist())]
    return best
