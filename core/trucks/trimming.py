"""The last word on volumes: the loads are played through day by day, and each is cut down to what the rules allow.

The LP's volumes have noise and are not rounded, and a load out of a storage may have lost the load that was to bring
its wood.
"""

from __future__ import annotations

import math
from collections import defaultdict

import numpy as np

from ..case.parsing.times import DAY_MINUTES
from ..solver.model.arrays import NONE
from .fleet import TruckFleet
from .loads import Load, TruckRoster
from .lots import Lot
from .windows import STORED_DAYS
from .wood import WoodToHaul

_HUNDREDTHS = 100
_NOISE = 0.3  # of a hundredth: a volume that falls short by less is rounded up


def trim(wood: WoodToHaul, fleet: TruckFleet, roster: TruckRoster) -> None:
    """Each stack becomes one lot, in whole hundredths of a m³.

    A load that is unloaded after midnight takes its wood and its room on its shift's day, and gives them on the next.
    """
    loads_by_day: dict[int, list[tuple[Load, float]]] = defaultdict(list)
    for duty, load in zip(roster.duties(), roster.carried()):
        loads_by_day[int(fleet.duty_day[duty])].append((load, fleet.payload[fleet.duty_truck[duty]]))
    tally = _WoodTally(wood)
    for day, loads in sorted(loads_by_day.items()):
        tally.begin_day(day)
        # Loads to mills go first, since they may make room in a storage.
        for load, payload in sorted(loads, key=lambda entry: entry[0].lots[0].order == NONE):
            load.replace_lots(_trimmed_lots(load, payload, day, tally), wood.piles.stop)
    roster.drop_empty_loads()


def _trimmed_lots(load: Load, payload: float, day: int, tally: _WoodTally) -> list[Lot]:
    first, last = load.first, load.last
    into = {lot.pile: lot.into for lot in load.lots}
    room = payload
    lots = []
    for (pile, order), volume in load.stacks().items():
        lot = tally.take(
            Lot(pile, order, load.dest, into[pile], min(round(volume, 2), room), first, last),
            day,
            load.unloads_at // DAY_MINUTES,
        )
        if lot.volume > 0:
            lots.append(lot)
            room -= lot.volume
    return lots


class _WoodTally:
    """What is left in each pile, and the room in each order, month and storage, as the days go by."""

    def __init__(self, wood: WoodToHaul) -> None:
        self._wood = wood
        self._gone: dict[int, float] = defaultdict(float)  # by pile: taken or too old, less what was put in
        self._just_stored: list[tuple[int, Lot]] = []  # each after the first day on which it may leave again
        self._just_fetched: list[Lot] = []  # from a storage, perhaps after midnight
        self._order_room = wood.orders.room.tolist()
        self._month_room = wood.orders.months["room"].tolist()
        self._storage_room = {stop: wood.opening_room(stop) for stop in np.flatnonzero(wood.stops.is_storage).tolist()}

    def begin_day(self, day: int) -> None:
        for lot in self._just_fetched:
            self._storage_room[self._wood.piles.stop[lot.pile]] += lot.volume
        self._just_fetched = []
        for may_leave, lot in self._just_stored:
            if may_leave <= day:
                self._gone[lot.into] -= lot.volume
        self._just_stored = [(may_leave, lot) for may_leave, lot in self._just_stored if may_leave > day]

    def take(self, lot: Lot, day: int, unloading_day: int) -> Lot:
        """Move as much of the lot as its pile has and its destination takes. Returns that part."""
        piles = self._wood.piles
        month = self._wood.orders.month[lot.order, day]
        if not piles.in_storage[lot.pile]:
            self._gone[lot.pile] = max(self._gone[lot.pile], piles.stale_by[lot.pile, unloading_day])
        limits = [
            lot.volume,
            piles.cut_by[lot.pile, day] - self._gone[lot.pile],
            self._storage_room[lot.dest] if lot.order == NONE else self._order_room[lot.order],
        ]
        if month != NONE:
            limits.append(self._month_room[month])
        lot = lot._replace(volume=max(math.floor(min(limits) * _HUNDREDTHS + _NOISE), 0) / _HUNDREDTHS)

        self._gone[lot.pile] += lot.volume
        if piles.in_storage[lot.pile] and unloading_day > day:
            self._just_fetched.append(lot)
        elif piles.in_storage[lot.pile]:
            self._storage_room[piles.stop[lot.pile]] += lot.volume
        if lot.order == NONE:
            self._storage_room[lot.dest] -= lot.volume
            self._just_stored.append((unloading_day + STORED_DAYS, lot))
        else:
            self._order_room[lot.order] -= lot.volume
        if month != NONE:
            self._month_room[month] -= lot.volume
        return lot
