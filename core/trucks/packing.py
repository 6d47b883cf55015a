"""Lots to loads. A *lane* is an origin and a destination; each lane's wood is loaded as soon as it fills a truck."""

from __future__ import annotations

from bisect import insort
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby

import numpy as np

from .fleet import Fleet
from .loads import Load, Lot
from .params import PARAMS
from .wood import NO_WOOD, Wood

Key = tuple[int, int]  # a pile and an order: the wood that may share a stack


def pack(wood: Wood, fleet: Fleet, lots: Sequence[Lot], size: float, only_full: bool) -> tuple[list[Load], list[Lot]]:
    """Loads of up to `size`, and the lots that are in none."""
    lanes: dict[tuple[int, int], list[Lot]] = defaultdict(list)
    stop_of = wood.piles.stop.tolist()
    for lot in lots:
        lanes[stop_of[lot.pile], lot.dest].append(lot)
    origins, dests = np.array(list(lanes), int).reshape(-1, 2).T
    served = fleet.can_serve(origins, dests, fleet.of_trucks(fleet.payload >= size))
    loads, rest = [], []
    for ((origin, dest), own), days in zip(lanes.items(), served):
        usable, unusable = _on_days(own, days)
        lane = _Lane(usable, size, wood.case.settings.stacks)
        rest += unusable
        for part in lane.loads():
            load = Load((origin,), dest, part)
            if only_full and load.volume < size - NO_WOOD:
                rest += part
            else:
                loads.append(load)
    return loads, rest


def _on_days(lots: Sequence[Lot], served: np.ndarray) -> tuple[list[Lot], list[Lot]]:
    """The lots with their days cut to those on which the lane is served, and the lots that have no such day."""
    days, count = np.arange(len(served)), len(served)
    next_day = np.minimum.accumulate(np.where(served, days, count)[::-1])[::-1].tolist()
    last_day = np.maximum.accumulate(np.where(served, days, -1)).tolist()
    usable, unusable = [], []
    for lot in lots:
        if lot.first >= count or next_day[lot.first] > min(lot.last, count - 1):
            unusable.append(lot)
        else:
            last = lot.last if lot.last >= count else last_day[lot.last]
            usable.append(Lot(lot.pile, lot.order, lot.dest, lot.into, lot.volume, next_day[lot.first], last))
    return usable, unusable


class _Lane:
    def __init__(self, lots: list[Lot], size: float, stacks: int) -> None:
        self._lots, self._size, self._stacks = sorted(lots, key=lambda lot: lot.first), size, stacks
        self._complete_on = {(lot.pile, lot.order): lot.first for lot in self._lots}
        self._ready: dict[Key, list[tuple[int, Lot]]] = {}  # the most urgent first
        self._volume: dict[Key, float] = defaultdict(float)

    def loads(self) -> Iterator[list[Lot]]:
        for day, lots in groupby(self._lots, lambda lot: lot.first):
            yield from self._all_due_before(day)
            for lot in lots:
                insort(self._ready.setdefault((lot.pile, lot.order), []), (lot.last, lot))
                self._volume[lot.pile, lot.order] += lot.volume
            while keys := self._full_load(day):
                yield self._take(keys)
        yield from self._all_due_before(np.inf)

    def _by_urgency(self) -> list[Key]:
        return sorted(self._ready, key=lambda key: (self._ready[key][0][0], self._ready[key][0][1].first))

    def _fills(self, keys: Sequence[Key]) -> bool:
        return sum(self._volume[key] for key in keys) >= self._size - NO_WOOD

    def _full_load(self, day: int) -> list[Key] | None:
        """Small stacks ride along with a large one, or they would be left to make poor loads of their own."""
        if not self._fills(largest := sorted(self._ready, key=self._volume.__getitem__, reverse=True)[: self._stacks]):
            return None
        least = PARAMS.loads.side_stack * self._size
        riders = [key for key in self._by_urgency() if self._volume[key] >= least or self._complete_on[key] <= day]
        return self._topped_up(riders, largest)

    def _topped_up(self, wanted: list[Key], largest: list[Key]) -> list[Key]:
        """As many of the wanted as leave room for enough of the largest to fill the load."""
        for count in range(self._stacks, 0, -1):
            keys = list(dict.fromkeys(wanted[:count] + largest))[: self._stacks]
            if self._fills(keys):
                return keys
        return largest

    def _all_due_before(self, day: float) -> Iterator[list[Lot]]:
        while due := [key for key in self._by_urgency() if self._ready[key][0][0] < day]:
            largest = sorted(self._ready, key=self._volume.__getitem__, reverse=True)[: self._stacks]
            keys = self._topped_up(due, largest)
            if due[0] not in keys or not self._fills(keys):
                keys = list(dict.fromkeys(sorted(due, key=self._volume.__getitem__, reverse=True) + largest))
            yield self._take(keys[: self._stacks])

    def _take(self, keys: Sequence[Key]) -> list[Lot]:
        taken, room = [], self._size
        for key in keys:
            ready = self._ready[key]
            while ready and room > NO_WOOD:
                last, lot = ready.pop(0)
                if lot.volume > room + NO_WOOD:
                    ready.insert(0, (last, lot._replace(volume=lot.volume - room)))
                    lot = lot._replace(volume=room)
                taken.append(lot)
                room -= lot.volume
                self._volume[key] -= lot.volume
            if not ready:
                del self._ready[key], self._volume[key]
        return taken
