"""A timed roster as the tables plan_trips, plan_shifts and plan_trucks."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from ..case.parsing.times import clock, minute_of
from ..case.places import GARAGE
from ..files.columns import to_dates, to_days
from ..plan.tables import table
from ..solver.model.arrays import NONE
from .fleet import TruckFleet
from .loads import Load, TruckRoster
from .lots import Lot
from .timetable import ShiftTiming
from .wood import WoodToHaul

Row = dict[str, Any]


def trip_table(
    wood: WoodToHaul, fleet: TruckFleet, roster: TruckRoster, timings: Mapping[int, ShiftTiming]
) -> pd.DataFrame:
    """A row for each stack at each stop. The roster must be trimmed, so that each stack is one lot."""
    rows: list[Row] = []
    for duty in sorted(timings):
        rows += _ShiftWriter(wood, fleet, duty, timings[duty]).rows(roster.shifts[duty])
    return table("plan_trips", rows)


class _ShiftWriter:
    """Follows one truck through its day."""

    def __init__(self, wood: WoodToHaul, fleet: TruckFleet, duty: int, timing: ShiftTiming) -> None:
        self._wood, self._fleet, self._timing = wood, fleet, timing
        truck = fleet.duty_truck[duty]
        self._truck_id = fleet.trucks[truck].id
        self._garage = int(fleet.garage[truck])
        self._day = int(fleet.duty_day[duty])
        self._here = self._garage
        self._now = timing.start
        self._stops_made = 0

    def rows(self, loads: Sequence[Load]) -> Iterator[Row]:
        fleet, stop_of_pile = self._fleet, self._wood.piles.stop
        yield from self._visit("start", self._garage, 0, [{}])
        for load, (_, unloading_begins) in zip(loads, self._timing.unloadings):
            stacks = [self._stack(lot) for lot in load.lots]
            for origin in load.origins:
                lying_here = [stack for stack, lot in zip(stacks, load.lots) if stop_of_pile[lot.pile] == origin]
                yield from self._visit("load", origin, fleet.load_minutes, lying_here)
            yield from self._visit("unload", load.dest, fleet.unload_minutes, stacks, not_before=unloading_begins)
        yield from self._visit("end", self._garage, 0, [{}])

    def _stack(self, lot: Lot) -> Row:
        wood = self._wood
        return {
            "assortment": wood.assortments[wood.piles.assortment[lot.pile]],
            "order_id": None if lot.order == NONE else wood.case.orders[lot.order].id,
            "volume": lot.volume,
            "origin": wood.stops.id[wood.piles.stop[lot.pile]],
            "dest": wood.stops.id[lot.dest],
            "first": wood.matched.first + lot.first,
            "last": wood.matched.first + min(lot.last, wood.days - 1),
        }

    def _visit(self, action: str, stop: int, minutes: int, stacks: list[Row], not_before: int = 0) -> list[Row]:
        """Drive to a stop and work there. Only its first row has the drive, so that the kilometres add up."""
        fleet = self._fleet
        leg = fleet.state[self._day], self._here, stop
        begins = max(self._now + int(fleet.minutes[leg]), not_before)
        kind = fleet.stops.kind[stop]
        visit = {
            "truck_id": self._truck_id,
            "date": self._wood.matched.first + self._day,
            "stop": self._stops_made,
            "action": action,
            "place": self._truck_id if kind == GARAGE else fleet.stops.id[stop],  # a garage may be shared
            "kind": kind,
            "begins": clock(begins),
            "ends": clock(begins + minutes),
        }
        self._here = stop
        self._now = begins + minutes
        self._stops_made += 1
        drive, no_drive = {"km": fleet.km[leg], "drive_min": fleet.minutes[leg]}, {"km": 0.0, "drive_min": 0}
        return [{**visit, **(no_drive if number else drive), **stack} for number, stack in enumerate(stacks)]


def stops_of(trips: pd.DataFrame) -> pd.DataFrame:
    """A row for each stop of plan_trips, with its whole volume, and its times as minutes of the day.

    The truck `leaves` the stop before, `arrives` here, and `is_loaded` or not on the way.
    """
    keys = ["truck_id", "date", "stop"]
    stops = trips.assign(volume=trips.groupby(keys, sort=False)["volume"].transform("sum")).drop_duplicates(keys)
    begins, ends = (np.array([*map(minute_of, stops[field])], int) for field in ("begins", "ends"))
    leaves = np.where(stops["action"] == "start", begins, np.roll(ends, 1))
    return stops.assign(
        leaves=leaves,
        arrives=leaves + stops["drive_min"].to_numpy(),
        begins=begins,
        ends=ends,
        is_loaded=np.roll((stops["action"] == "load").to_numpy(), 1),
    )


def shift_table(fleet: TruckFleet, trips: pd.DataFrame) -> pd.DataFrame:
    stops = stops_of(trips)
    stops = stops.assign(
        loads=stops["action"] == "unload",
        volume=stops["volume"].where(stops["action"] == "unload", 0),
        loaded_km=stops["km"].where(stops["is_loaded"], 0),
        wait_min=stops["begins"] - stops["arrives"],
    )
    sums = dict.fromkeys(("loads", "volume", "km", "loaded_km", "wait_min"), "sum")
    shifts = stops.groupby(["date", "truck_id"], sort=False).agg({"begins": "min", "ends": "max", **sums}).reset_index()
    truck_numbers = {truck.id: number for number, truck in enumerate(fleet.trucks)}
    truck = shifts["truck_id"].map(truck_numbers).to_numpy(int)
    per_day, per_minute, per_km = fleet.rates[truck].T
    minutes = shifts["ends"] - shifts["begins"]
    shifts = shifts.assign(
        date=to_days(shifts["date"]),
        begins=[*map(clock, shifts["begins"])],
        ends=[*map(clock, shifts["ends"])],
        hours=minutes / 60,
        payload=fleet.payload[truck],
        cost=per_day + per_minute * minutes + per_km * shifts["km"],
    )
    return table("plan_shifts", shifts.round({"hours": 3, "volume": 2, "km": 3, "loaded_km": 3, "cost": 2}))


def month_table(wood: WoodToHaul, fleet: TruckFleet, shifts: pd.DataFrame) -> pd.DataFrame:
    """The trucks needed are the month's shifts over the mean truck's working days: 50 shifts in 20 days need 2.5.

    A truck that is away for all of the month does not count towards that mean.
    """
    days = wood.matched.first + np.arange(wood.days)
    shift_day = to_days(shifts["date"]) - wood.matched.first
    sums = {field: np.bincount(shift_day, shifts[field], wood.days) for field in ("loads", "volume", "km", "cost")}
    daily = pd.DataFrame({"day": days, "shifts": np.bincount(shift_day, minlength=wood.days), **sums})
    month = to_dates(days).astype("datetime64[M]")
    working_days = pd.DataFrame(fleet.longest_shift.T > 0).groupby(month).sum()  # by month and truck
    by_month = daily.groupby(month)
    months = by_month.sum()
    months = months.assign(
        start=by_month["day"].min(),
        end=by_month["day"].max(),
        peak=by_month["shifts"].max(),
        trucks=(months["shifts"] / working_days[working_days > 0].mean(axis=1)).fillna(0).round(1),
    )
    return table("plan_trucks", months.round(2))
