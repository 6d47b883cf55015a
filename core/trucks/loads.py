"""A load, and the roster that says which truck takes it on which day."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
import pandas as pd

from .fleet import TruckFleet
from .lots import LOT_FIELDS, Lot

PAYLOAD_SLACK = 1e-3  # m³ by which a load may pass a payload until its volumes are made exact

StackKey = tuple[int, int]  # a pile and an order: the lots that have the same make one stack


@dataclass(eq=False)
class Load:
    """It may go on the days that all its lots share, from `first` to `last`."""

    origins: tuple[int, ...]  # stops, in the order of loading
    dest: int
    lots: list[Lot]
    unloads_at: int = 0  # the minute, while it is in a shift

    @property
    def volume(self) -> float:
        return sum(lot.volume for lot in self.lots)

    @property
    def first(self) -> int:
        return max(lot.first for lot in self.lots)

    @property
    def last(self) -> int:
        return min(lot.last for lot in self.lots)

    def stacks(self) -> dict[StackKey, float]:
        """The volume of each."""
        volumes: dict[StackKey, float] = defaultdict(float)
        for lot in self.lots:
            volumes[lot.pile, lot.order] += lot.volume
        return volumes

    def replace_lots(self, lots: list[Lot], stop_of_pile: np.ndarray) -> None:
        """Take these lots instead, and drop the origins at which none of them lies."""
        stops = {stop_of_pile[lot.pile] for lot in lots}
        self.lots = lots
        self.origins = tuple(stop for stop in self.origins if stop in stops)


@dataclass
class TruckRoster:
    shifts: list[list[Load]]  # by duty, in the order of driving
    waiting: list[Load]  # those that have no truck
    hours: dict[int, tuple[int, int]] = field(default_factory=dict)  # by working duty: the minutes of its start and end

    @staticmethod
    def idle(fleet: TruckFleet, waiting: list[Load]) -> TruckRoster:
        """One in which no truck has a load yet."""
        return TruckRoster([[] for _ in fleet.duty_day], waiting)

    def carried(self) -> list[Load]:
        return [load for shift in self.shifts for load in shift]

    def duties(self) -> list[int]:
        """The duty of each load of `carried`."""
        return [duty for duty, shift in enumerate(self.shifts) for _ in shift]

    def carried_lots(self, fleet: TruckFleet) -> pd.DataFrame:
        """A row for each lot, with its `day`, and with `trip`, the position of its load in `carried`."""
        days = fleet.duty_day[self.duties()].tolist()
        rows = [(*lot, trip, day) for trip, (load, day) in enumerate(zip(self.carried(), days)) for lot in load.lots]
        fields = [*LOT_FIELDS, "trip", "day"]
        lots = pd.DataFrame(np.array(rows).reshape(-1, len(fields)), columns=fields)
        return lots.astype({name: int for name in fields if name != "volume"})

    def drop_empty_loads(self) -> None:
        self.shifts = [[load for load in shift if load.lots] for shift in self.shifts]
        self.waiting = [load for load in self.waiting if load.lots]


class LoadedLegs(NamedTuple):
    """By load: the way from its first `origin`, through the others, to its `dest`."""

    origin: np.ndarray
    dest: np.ndarray
    loading: np.ndarray  # minutes
    driving: np.ndarray  # (states of the roads, loads) minutes
    km: np.ndarray  # the same

    @staticmethod
    def of(fleet: TruckFleet, loads: Sequence[Load]) -> LoadedLegs:
        legs = [
            (number, here, there)
            for number, load in enumerate(loads)
            for here, there in zip(load.origins, (*load.origins[1:], load.dest))
        ]
        number, here, there = np.array(legs, int).reshape(-1, 3).T
        driving, km = (
            np.array([np.bincount(number, in_state, len(loads)) for in_state in lengths[:, here, there]])
            for lengths in (fleet.minutes, fleet.km)
        )
        origin, dest = np.array([(load.origins[0], load.dest) for load in loads], int).reshape(-1, 2).T
        return LoadedLegs(origin, dest, fleet.load_minutes * np.bincount(number, minlength=len(loads)), driving, km)


def least_payloads(fleet: TruckFleet, loads: Sequence[Load]) -> np.ndarray:
    """For each load: the payload of the smallest truck that can take it."""
    payloads = np.unique(fleet.payload)
    return np.asarray(payloads[np.searchsorted(payloads, [load.volume - PAYLOAD_SLACK for load in loads])])
