"""A *window* is the days from `first` to `last` on which a lot may go.

The windows are made so narrow that every lot may go on any day of its window, whatever days the others take, and the
rules of the wood still hold. That is why the search for shifts can ignore piles, orders and storages.
"""

from __future__ import annotations

import numpy as np
import pandas as pd

from ..solver.model.arrays import NONE
from .numbering import NO_WOOD
from .wood import WoodToHaul

STORED_DAYS = 1  # wood leaves a storage on a later day than it came, so that no truck arrives before its load


def with_windows(wood: WoodToHaul, stacks: pd.DataFrame) -> pd.DataFrame:
    """Add `first` and `last` to stacks that obey the rules if each goes on its `day`.

    Each stack is allotted its part of the pile, first in, first out. Say that a pile gets 20 m³ a day from day 0, and
    two stacks take 25 each. The first has the m³ from 0 to 25, which are cut by day 1. The second has those from 25
    to 50, which are cut by day 2. Each may go from then until the oldest of its wood is too old.
    """
    piles = wood.piles
    stacks = stacks.sort_values(["pile", "day"], kind="stable", ignore_index=True)
    pile, day, volume = (stacks[field].to_numpy() for field in ("pile", "day", "volume"))
    taken = stacks.groupby("pile")["volume"].cumsum().to_numpy()  # with the stack itself
    stale_and_not_taken = pd.Series(piles.stale_by[pile, day] - (taken - volume))
    spoilt = stale_and_not_taken.groupby(pile).cummax().clip(lower=0).to_numpy()
    part_ends = spoilt + taken
    part_begins = part_ends - volume

    first, last = np.zeros(len(stacks), int), np.full(len(stacks), wood.days)
    pile_starts = np.flatnonzero(np.diff(pile, prepend=NONE))
    for rows in map(slice, pile_starts, [*pile_starts[1:], len(pile)]):
        this_pile = pile[rows.start]
        if not piles.in_storage[this_pile]:
            first[rows] = np.searchsorted(piles.cut_by[this_pile], part_ends[rows] - NO_WOOD)
            last[rows] = np.searchsorted(piles.stale_by[this_pile], part_begins[rows] + NO_WOOD, "right") - 1
    stacks = wood.within_rules(stacks.assign(first=np.minimum(first, day), last=np.maximum(last, day)))
    return through_storages(wood, stacks)


def through_storages(wood: WoodToHaul, lots: pd.DataFrame) -> pd.DataFrame:
    """Narrow the windows, so that wood comes to a storage before it leaves, and leaves before its room is needed."""
    piles = wood.piles
    lots = lots.sort_values("day", kind="stable", ignore_index=True)
    windows = _LotWindows(lots)
    pile, into, dest = (lots[field].to_numpy() for field in ("pile", "into", "dest"))
    for storage in np.flatnonzero(wood.stops.is_storage).tolist():
        coming, leaving = np.flatnonzero(dest == storage), np.flatnonzero(piles.stop[pile] == storage)
        for stored_pile in np.unique(into[coming]):
            windows.keep_order(
                givers=coming[into[coming] == stored_pile],
                takers=leaving[pile[leaving] == stored_pile],
                at_hand=piles.cut_by[stored_pile, 0],
                lag=STORED_DAYS,
            )
        windows.keep_order(givers=leaving, takers=coming, at_hand=wood.opening_room(storage), lag=0)
    return lots.assign(first=windows.first, last=windows.last)


class _LotWindows:
    """Of lots in the order of their `day`."""

    def __init__(self, lots: pd.DataFrame) -> None:
        self._day = lots["day"].to_numpy()
        self._volume = lots["volume"].to_numpy()
        self.first = lots["first"].to_numpy().copy()
        self.last = lots["last"].to_numpy().copy()

    def keep_order(self, givers: np.ndarray, takers: np.ndarray, at_hand: float, lag: int) -> None:
        """Make each taker go at least `lag` days after the givers that it needs. What they give is wood, or room.

        The takers use what is at hand, and then what the givers bring, first in, first out. The days between a giver
        and its first taker are shared evenly: with wood that comes on day 2 and leaves on day 9, and a lag of 1, the
        giver may go until day 5, and the taker from day 6.
        """
        if not len(givers) or not len(takers):
            return
        given = at_hand + self._volume[givers].cumsum()
        needed = self._volume[takers].cumsum()
        first_taker = np.searchsorted(needed, given - self._volume[givers] + NO_WOOD, "right")
        is_needed = first_taker < len(takers)
        givers, first_taker = givers[is_needed], first_taker[is_needed]
        if not len(givers):
            return
        halfway = np.maximum((self._day[givers] + self._day[takers[first_taker]] - lag) // 2, self._day[givers])
        self.last[givers] = np.minimum(self.last[givers], halfway)
        last_giver = np.searchsorted(given, needed - NO_WOOD).clip(max=len(givers) - 1)
        after_its_givers = np.maximum.accumulate(self.last[givers])[last_giver] + lag
        self.first[takers] = np.maximum(self.first[takers], np.where(needed > at_hand + NO_WOOD, after_its_givers, 0))
