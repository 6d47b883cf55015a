"""Lots to loads, greedily: each lane's wood is loaded as soon as it fills a truck, or when it can wait no longer.

With trucks of 25 m³, lots of 20 m³ on the days 0, 1 and 2 give a load of 20 + 5 from day 1, one of 15 + 10 from day 2,
and a poor one of 10. Each load has one origin. `gathering.py` later makes loads that have several.
"""

from __future__ import annotations

from bisect import insort
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

import numpy as np

from .fleet import TruckFleet
from .loads import Load, StackKey
from .lots import Lot
from .numbering import NO_WOOD
from .params import PARAMS
from .wood import WoodToHaul


def load_sizes(fleet: TruckFleet) -> list[float]:
    """The sizes in which loads are made, from the largest. Trucks of nearly one payload share the least of them."""
    sizes: list[float] = []
    for payload in np.unique(fleet.payload[~fleet.is_hired]).tolist():
        if not sizes or sizes[-1] < PARAMS.loads.same_size * payload:
            sizes.append(payload)
    return sizes[::-1]


def pack_small(wood: WoodToHaul, fleet: TruckFleet, lots: list[Lot]) -> list[Load]:
    """Loads for the smallest trucks, or for the next larger where those cannot go. What none can fetch is left out."""
    all_loads = []
    for size in reversed(load_sizes(fleet)):
        loads, lots = pack(wood, fleet, lots, size, only_full=False)
        all_loads += loads
    return all_loads


def pack(
    wood: WoodToHaul, fleet: TruckFleet, lots: Sequence[Lot], size: float, only_full: bool
) -> tuple[list[Load], list[Lot]]:
    """Loads of up to `size` m³, and the lots that are in none."""
    lanes: dict[tuple[int, int], list[Lot]] = defaultdict(list)
    stop_of_pile = wood.piles.stop.tolist()
    for lot in lots:
        lanes[stop_of_pile[lot.pile], lot.dest].append(lot)
    origins, dests = np.array(list(lanes), int).reshape(-1, 2).T
    is_served = fleet.can_serve(origins, dests, fleet.longest_shift_of(fleet.payload >= size))
    loads, unpacked = [], []
    for ((origin, dest), lane_lots), is_served_on in zip(lanes.items(), is_served):
        usable, unusable = _on_served_days(lane_lots, is_served_on)
        unpacked += unusable
        for load_lots in _LanePacker(usable, size, wood.case.settings.stacks).loads():
            load = Load((origin,), dest, load_lots)
            if only_full and load.volume < size - NO_WOOD:
                unpacked += load_lots
            else:
                loads.append(load)
    return loads, unpacked


def _on_served_days(lots: Sequence[Lot], is_served: np.ndarray) -> tuple[list[Lot], list[Lot]]:
    """The lots, narrowed to begin and end on days on which a truck serves the lane; and those that have no such day.

    A lot keeps the day after such a day, on which a night shift may unload it. One that may wait until after the days
    to be scheduled keeps its `last`.
    """
    day_count = len(is_served)
    days = np.arange(day_count)
    next_served = np.minimum.accumulate(np.where(is_served, days, day_count)[::-1])[::-1].tolist()
    last_served = np.maximum.accumulate(np.where(is_served, days, -1)).tolist()
    usable, unusable = [], []
    for lot in lots:
        if lot.first >= day_count or next_served[lot.first] > min(lot.last, day_count - 1):
            unusable.append(lot)
        else:
            last = lot.last if lot.last >= day_count else min(lot.last, last_served[lot.last] + 1)
            usable.append(Lot(lot.pile, lot.order, lot.dest, lot.into, lot.volume, next_served[lot.first], last))
    return usable, unusable


class _LanePacker:
    """Goes through one lane's days, and keeps the wood that is ready but not yet loaded, by stack."""

    def __init__(self, lots: list[Lot], size: float, most_stacks: int) -> None:
        self._lots = sorted(lots, key=lambda lot: lot.first)
        self._size = size
        self._most_stacks = most_stacks
        self._grows_until = {(lot.pile, lot.order): lot.first for lot in self._lots}  # the day of a stack's last lot
        self._ready: dict[StackKey, list[tuple[int, Lot]]] = {}  # each lot after its last day, the most urgent first
        self._volume: dict[StackKey, float] = defaultdict(float)

    def loads(self) -> Iterator[list[Lot]]:
        for day, lots in groupby(self._lots, lambda lot: lot.first):
            yield from self._loads_due_before(day)
            for lot in lots:
                insort(self._ready.setdefault((lot.pile, lot.order), []), (lot.last, lot))
                self._volume[lot.pile, lot.order] += lot.volume
            while stacks := self._stacks_for_a_full_load(day):
                yield self._take(stacks)
        yield from self._loads_due_before(np.inf)

    def _most_urgent(self, stack: StackKey) -> Lot:
        return self._ready[stack][0][1]

    def _by_urgency(self) -> list[StackKey]:
        return sorted(self._ready, key=lambda stack: (self._most_urgent(stack).last, self._most_urgent(stack).first))

    def _largest_first(self, stacks: Iterable[StackKey]) -> list[StackKey]:
        return sorted(stacks, key=self._volume.__getitem__, reverse=True)

    def _fills(self, stacks: Sequence[StackKey]) -> bool:
        return sum(self._volume[stack] for stack in stacks) >= self._size - NO_WOOD

    def _stacks_for_a_full_load(self, day: int) -> list[StackKey] | None:
        """The most urgent go first, even if small, or they would be left to make poor loads of their own.

        But a very small stack waits while more of it is coming.
        """
        largest = self._largest_first(self._ready)[: self._most_stacks]
        if not self._fills(largest):
            return None
        least = PARAMS.loads.side_stack * self._size
        urgent = [
            stack for stack in self._by_urgency() if self._volume[stack] >= least or self._grows_until[stack] <= day
        ]
        return self._topped_up(urgent, largest)

    def _topped_up(self, wanted: list[StackKey], largest: list[StackKey]) -> list[StackKey]:
        """As many of the wanted stacks as leave places for enough of the largest to fill the load."""
        for count in range(self._most_stacks, 0, -1):
            stacks = self._first_few(wanted[:count] + largest)
            if self._fills(stacks):
                return stacks
        return largest

    def _first_few(self, stacks: list[StackKey]) -> list[StackKey]:
        """As many as a truck takes, with none twice."""
        return list(dict.fromkeys(stacks))[: self._most_stacks]

    def _loads_due_before(self, day: float) -> Iterator[list[Lot]]:
        """Loads, full or not, for all the wood whose last day is before this one."""
        while due := [stack for stack in self._by_urgency() if self._most_urgent(stack).last < day]:
            largest = self._largest_first(self._ready)[: self._most_stacks]
            stacks = self._topped_up(due, largest)
            if due[0] not in stacks or not self._fills(stacks):
                stacks = self._first_few(self._largest_first(due) + largest)
            yield self._take(stacks)

    def _take(self, stacks: Sequence[StackKey]) -> list[Lot]:
        """One load from these stacks in turn. The lot that fills it is split."""
        taken = []
        room = self._size
        for stack in stacks:
            ready = self._ready[stack]
            while ready and room > NO_WOOD:
                last, lot = ready.pop(0)
                if lot.volume > room + NO_WOOD:
                    ready.insert(0, (last, lot._replace(volume=lot.volume - room)))
                    lot = lot._replace(volume=room)
                taken.append(lot)
                room -= lot.volume
                self._volume[stack] -= lot.volume
            if not ready:
                del self._ready[stack], self._volume[stack]
        return taken
