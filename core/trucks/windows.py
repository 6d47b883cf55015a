"""The days on which each stack may go, such that any choice of days within them all obeys the rules of the wood."""

from __future__ import annotations

import numpy as np
import pandas as pd

from ..solver.model.arrays import NONE
from .wood import NO_WOOD, Wood

STORED_DAYS = 1  # wood leaves a storage on a later day than it came, so that no truck arrives before its load


def with_windows(wood: Wood, stacks: pd.DataFrame) -> pd.DataFrame:
    """For stacks that obey the rules on their `day`. Each is given its own wood of the pile, the oldest first."""
    stacks, piles = stacks.sort_values(["pile", "day"], kind="stable", ignore_index=True), wood.piles
    pile, day, volume = (stacks[field].to_numpy() for field in ("pile", "day", "volume"))
    taken = stacks.groupby("pile")["volume"].cumsum().to_numpy()
    wasted = pd.Series(piles.stale_by[pile, day] - (taken - volume)).groupby(pile).cummax().clip(lower=0).to_numpy()
    first, last = np.zeros(len(stacks), int), np.full(len(stacks), wood.days)
    starts = np.flatnonzero(np.diff(pile, prepend=NONE))
    for own in map(slice, starts, [*starts[1:], len(pile)]):
        if not piles.in_storage[at := pile[own.start]]:
            reach = wasted[own] + taken[own]
            first[own] = np.searchsorted(piles.cut_by[at], reach - NO_WOOD)
            last[own] = np.searchsorted(piles.stale_by[at], reach - volume[own] + NO_WOOD, "right") - 1
    stacks = wood.within_rules(stacks.assign(first=np.minimum(first, day), last=np.maximum(last, day)))
    return through_storages(wood, stacks)


def through_storages(wood: Wood, lots: pd.DataFrame) -> pd.DataFrame:
    """Narrower days, so that wood comes before it leaves, and leaves before its room is needed."""
    lots, piles = lots.sort_values("day", kind="stable", ignore_index=True), wood.piles
    days = _Days(lots)
    pile, into, dest = (lots[field].to_numpy() for field in ("pile", "into", "dest"))
    for stop in np.flatnonzero(wood.is_storage).tolist():
        coming, leaving = np.flatnonzero(dest == stop), np.flatnonzero(piles.stop[pile] == stop)
        for own in np.unique(into[coming]):
            days.keep_order(
                coming[into[coming] == own], leaving[pile[leaving] == own], piles.cut_by[own, 0], STORED_DAYS
            )
        days.keep_order(leaving, coming, room_in(wood, stop), 0)
    return lots.assign(first=days.first, last=days.last)


def room_in(wood: Wood, stop: int) -> float:
    """In a storage, before the first day."""
    opening = wood.piles.cut_by[wood.piles.stop == stop, 0].sum()
    return float(max(wood.case.storages[wood.stops[stop].row].capacity - opening, 0))


class _Days:
    def __init__(self, lots: pd.DataFrame) -> None:
        self._day, self._volume = lots["day"].to_numpy(), lots["volume"].to_numpy()
        self.first, self.last = lots["first"].to_numpy().copy(), lots["last"].to_numpy().copy()

    def keep_order(self, givers: np.ndarray, takers: np.ndarray, at_hand: float, lag: int) -> None:
        """The takers need what is at hand, then what the givers bring. Each side gets half of the days between."""
        if not len(givers) or not len(takers):
            return
        given, needed = at_hand + self._volume[givers].cumsum(), self._volume[takers].cumsum()
        taker = np.searchsorted(needed, given - self._volume[givers] + NO_WOOD, "right")
        givers, taker = givers[taker < len(takers)], taker[taker < len(takers)]
        if len(givers):
            halfway = np.maximum((self._day[givers] + self._day[takers[taker]] - lag) // 2, self._day[givers])
            self.last[givers] = np.minimum(self.last[givers], halfway)
            giver = np.searchsorted(given, needed - NO_WOOD).clip(max=len(givers) - 1)
            first = np.where(needed > at_hand + NO_WOOD, np.maximum.accumulate(self.last[givers])[giver] + lag, 0)
            self.first[takers] = np.maximum(self.first[takers], first)
