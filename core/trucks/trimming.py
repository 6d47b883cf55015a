"""The last word on volumes: the loads are played through day by day, and cut to what is there and what is taken."""

from __future__ import annotations

import math
from collections import defaultdict

from ..solver.model.arrays import NONE
from .fleet import Fleet
from .loads import Lot, Roster
from .windows import STORED_DAYS, room_in
from .wood import Wood

_HUNDREDTHS = 100
_NOISE = 0.3  # of a hundredth


def trim(wood: Wood, fleet: Fleet, roster: Roster) -> None:
    """Each stack becomes one lot, in hundredths of a m³."""
    stock, by_day = _Stock(wood), defaultdict(list)
    for duty, load in roster.carried():
        by_day[int(fleet.duty_day[duty])].append((fleet.payload[fleet.duty_truck[duty]], load))
    for day, loads in sorted(by_day.items()):
        stock.begin(day)
        for room, load in sorted(loads, key=lambda own: own[1].lots[0].order == NONE):  # sales make room first
            lots, first, last = [], load.first, load.last
            into = {lot.pile: lot.into for lot in load.lots}
            for (pile, order), volume in load.stacks().items():
                lot = Lot(pile, order, load.dest, into[pile], min(round(volume, 2), room), first, last)
                if (lot := stock.take(lot, day)).volume > 0:
                    lots.append(lot)
                    room -= lot.volume
            load.hold(lots, wood.piles.stop)
    roster.drop_empty()


class _Stock:
    def __init__(self, wood: Wood) -> None:
        self._wood = wood
        self._gone: dict[int, float] = defaultdict(float)  # by pile: taken or too old, less what was put in
        self._coming: list[tuple[int, Lot]] = []
        self._order_room, self._month_room = wood.orders.room.tolist(), wood.orders.months["room"].tolist()
        self._room = {stop: room_in(wood, stop) for stop, is_storage in enumerate(wood.is_storage) if is_storage}

    def begin(self, day: int) -> None:
        for _, lot in (own for own in self._coming if own[0] <= day):
            self._gone[lot.into] -= lot.volume
        self._coming = [own for own in self._coming if own[0] > day]

    def take(self, lot: Lot, day: int) -> Lot:
        piles, month = self._wood.piles, self._wood.orders.month[lot.order, day]
        if not piles.in_storage[lot.pile]:
            self._gone[lot.pile] = max(self._gone[lot.pile], piles.stale_by[lot.pile, day])
        limits = [lot.volume, piles.cut_by[lot.pile, day] - self._gone[lot.pile]]
        limits.append(self._room[lot.dest] if lot.order == NONE else self._order_room[lot.order])
        if month != NONE:
            limits.append(self._month_room[month])
        lot = lot._replace(volume=max(math.floor(min(limits) * _HUNDREDTHS + _NOISE), 0) / _HUNDREDTHS)
        self._gone[lot.pile] += lot.volume
        if piles.in_storage[lot.pile]:
            self._room[piles.stop[lot.pile]] += lot.volume
        if lot.order == NONE:
            self._room[lot.dest] -= lot.volume
            self._coming.append((day + STORED_DAYS, lot))
        else:
            self._order_room[lot.order] -= lot.volume
        if month != NONE:
            self._month_room[month] -= lot.volume
        return lot
