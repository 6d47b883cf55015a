"""A load, and what wood is worth to the search."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd

from ..solver.model.arrays import NONE
from .fleet import NO_WAY, Fleet
from .params import PARAMS
from .wood import LOT_FIELDS, Wood

PAYLOAD_SLACK = 1e-3  # m³ by which a load may pass a payload until its volumes are made exact


class Lot(NamedTuple):
    pile: int
    order: int  # NONE if it goes into a storage
    dest: int
    into: int  # the pile there, or NONE
    volume: float
    first: int
    last: int


def lots_of(rows: pd.DataFrame) -> list[Lot]:
    return [Lot(*row) for row in zip(*(rows[field].tolist() for field in LOT_FIELDS))]


@dataclass(eq=False)
class Load:
    """The lots of one pile for one order make a *stack*."""

    origins: tuple[int, ...]  # in the order of loading
    dest: int
    lots: list[Lot]

    @property
    def volume(self) -> float:
        return sum(lot.volume for lot in self.lots)

    @property
    def first(self) -> int:
        return max(lot.first for lot in self.lots)

    @property
    def last(self) -> int:
        return min(lot.last for lot in self.lots)

    def stacks(self) -> dict[tuple[int, int], float]:
        """The volume by pile and order."""
        volumes: dict[tuple[int, int], float] = defaultdict(float)
        for lot in self.lots:
            volumes[lot.pile, lot.order] += lot.volume
        return volumes

    def hold(self, lots: list[Lot], stop_of: np.ndarray) -> None:
        """Take these lots instead, and stop only where they lie."""
        stops = {stop_of[lot.pile] for lot in lots}
        self.lots, self.origins = lots, tuple(stop for stop in self.origins if stop in stops)


@dataclass
class Roster:
    """Each duty's loads in the order of driving, and the loads that have no truck."""

    shifts: list[list[Load]]
    waiting: list[Load]

    def carried(self) -> list[tuple[int, Load]]:
        """With their duties."""
        return [(duty, load) for duty, shift in enumerate(self.shifts) for load in shift]

    def drop_empty(self) -> None:
        self.shifts = [[load for load in shift if load.lots] for shift in self.shifts]
        self.waiting = [load for load in self.waiting if load.lots]


def lot_rows(loads: Sequence[Load], days: Iterable[int]) -> pd.DataFrame:
    """Every lot, with the position of its `load` and that load's `day`."""
    rows = [(*lot, at, day) for at, (load, day) in enumerate(zip(loads, days)) for lot in load.lots]
    fields = [*LOT_FIELDS, "load", "day"]
    frame = pd.DataFrame(np.array(rows).reshape(-1, len(fields)), columns=fields)
    return frame.astype({field: int for field in fields if field != "volume"})


class Worth:
    """Revenue and priorities in the money of the trucks' costs, such that they come first. Figures are for a m³."""

    def __init__(self, wood: Wood, fleet: Fleet) -> None:
        params, lots, orders = PARAMS.worth, wood.lots, wood.orders
        self.rates = fleet.usual_rates(np.arange(len(fleet.trucks)))
        self.payload = float(fleet.payload.mean())
        origin, day = wood.piles.stop[lots["pile"]], np.minimum(lots["day"], wood.days - 1)
        cost = fleet.trip_cost(origin, lots["dest"], day, self.rates)
        linked = fleet.minutes[fleet.state[day], origin, lots["dest"]] < NO_WAY
        self.trip = (float(np.average(cost[linked], weights=lots["volume"][linked])) if linked.any() else 0) or 1.0
        mean_price = (orders.price @ orders.due / orders.due.sum() if orders.due.any() else orders.price.mean()) or 1.0
        a_load, of_all = params.trips_a_load / self.payload, 1 / (params.least_share_a_trip * lots["volume"].sum())
        self.of_money = self.trip * max(a_load, of_all) / mean_price
        self.of_order = self.of_money * np.maximum(orders.price, params.least_price * mean_price)
        self.of_rank = params.priority * self.of_order.max()
        best = np.where(orders.takes, self.of_order[:, None], self.of_order.min()).max(axis=0)
        self.in_storage = params.in_storage * best[wood.piles.sort]  # by pile
        self._rank = orders.rank

    def of_load(self, load: Load) -> float:
        """What the search for shifts pays for leaving it out."""
        params, worth = PARAMS.worth, 0.0
        for (pile, order), volume in load.stacks().items():
            if order == NONE:
                worth += volume * self.in_storage[pile]
            else:
                worth += volume * (self.of_order[order] + params.priority_in_shifts * self.of_rank * self._rank[order])
        return params.in_shifts * worth
