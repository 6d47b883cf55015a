"""A timed roster as the tables plan_trips, plan_shifts and plan_trucks."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import Any

import numpy as np
import pandas as pd

from ..case.parsing.times import DAY_MINUTES, clock, minute_of
from ..case.places import GARAGE
from ..files.columns import to_dates, to_days
from ..plan.tables import SHIFT_KEYS, table
from ..solver.model.arrays import NONE
from .fleet import TruckFleet
from .loads import Load, TruckRoster
from .lots import Lot
from .wood import WoodToHaul

Row = dict[str, Any]


def trip_table(wood: WoodToHaul, fleet: TruckFleet, roster: TruckRoster) -> pd.DataFrame:
    """A row for each stack at each stop. The roster must be trimmed, so that each stack is one lot.

    Each day's hired trucks are numbered anew, in the order in which they start.
    """
    hired_trucks = np.flatnonzero(fleet.is_hired).tolist()
    rows: list[Row] = []
    for _, of_day in groupby(sorted(roster.hours, key=fleet.duty_day.__getitem__), fleet.duty_day.__getitem__):
        duties = np.array(list(of_day))
        is_hired = fleet.is_hired[fleet.duty_truck[duties]]
        for duty in duties[~is_hired]:
            truck, shift = fleet.duty_truck.item(duty), fleet.duty_turn.item(duty) + 1
            rows += _ShiftWriter(wood, fleet, truck, shift, roster.hours[duty][0]).rows(roster.shifts[duty])
        for truck, duty in zip(hired_trucks, sorted(duties[is_hired], key=roster.hours.__getitem__)):
            rows += _ShiftWriter(wood, fleet, truck, 1, roster.hours[duty][0]).rows(roster.shifts[duty])
    return table("plan_trips", rows)


class _ShiftWriter:
    """Follows one truck through a shift. Its times count from the midnight before the start, so they may pass 24:00."""

    def __init__(self, wood: WoodToHaul, fleet: TruckFleet, truck: int, shift: int, start: int) -> None:
        self._wood, self._fleet, self._truck, self._shift = wood, fleet, truck, shift
        self._day, self._now = divmod(start, DAY_MINUTES)
        self._here = NONE
        self._driving = 0
        self._stops_made = 0

    def rows(self, loads: Sequence[Load]) -> Iterator[Row]:
        fleet, stop_of_pile = self._fleet, self._wood.piles.stop
        self._here = home = loads[0].origins[0] if fleet.is_hired[self._truck] else int(fleet.garage[self._truck])
        yield from self._visit("start", home, 0, [{}])
        for load in loads:
            stacks = [self._stack(lot) for lot in load.lots]
            for origin in load.origins:
                lying_here = [stack for stack, lot in zip(stacks, load.lots) if stop_of_pile[lot.pile] == origin]
                yield from self._visit("load", origin, fleet.load_minutes, lying_here)
            booked = load.unloads_at - DAY_MINUTES * self._day
            yield from self._visit("unload", load.dest, fleet.unload_minutes, stacks, not_before=booked)
        yield from self._visit("end", home, 0, [{}])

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
        driving = int(fleet.minutes[leg])
        rest = int(fleet.resting(np.array(self._driving + driving)) - fleet.resting(np.array(self._driving)))
        begins = max(self._now + driving + rest, not_before)
        kind, truck_id = fleet.stops.kind[stop], fleet.trucks[self._truck].id
        visit = {
            "truck_id": truck_id,
            "date": self._wood.matched.first + self._day,
            "shift": self._shift,
            "hired": int(fleet.is_hired[self._truck]),
            "stop": self._stops_made,
            "action": action,
            "place": truck_id if kind == GARAGE else fleet.stops.id[stop],  # a garage may be shared
            "kind": kind,
            "begins": clock(begins),
            "ends": clock(begins + minutes),
        }
        may_still_drive = -self._driving % fleet.driving_between_rests if self._driving else fleet.driving_between_rests
        rest_at = clock(self._now + may_still_drive) if rest else None
        self._here = stop
        self._now = begins + minutes
        self._driving += driving
        self._stops_made += 1
        drive = {"km": fleet.km[leg], "drive_min": driving, "rest_min": rest, "rest_at": rest_at}
        no_drive = {**dict.fromkeys(drive, 0), "rest_at": None}
        return [{**visit, **(no_drive if number else drive), **stack} for number, stack in enumerate(stacks)]


def stops_of(trips: pd.DataFrame) -> pd.DataFrame:
    """A row for each stop of plan_trips, with its whole volume, and its times as minutes from the shift's midnight.

    The truck `leaves` the stop before, `arrives` here, and `is_loaded` or not on the way.
    """
    keys = [*SHIFT_KEYS, "stop"]
    stops = trips.assign(volume=trips.groupby(keys, sort=False)["volume"].transform("sum")).drop_duplicates(keys)
    begins, ends = (np.array([*map(minute_of, stops[field])], int) for field in ("begins", "ends"))
    leaves = np.where(stops["action"] == "start", begins, np.roll(ends, 1))
    return stops.assign(
        leaves=leaves,
        arrives=leaves + (stops["drive_min"] + stops["rest_min"]).to_numpy(),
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
    sums = dict.fromkeys(("loads", "volume", "km", "loaded_km", "wait_min", "rest_min"), "sum")
    shifts = (
        stops.groupby([*SHIFT_KEYS, "hired"], sort=False).agg({"begins": "min", "ends": "max", **sums}).reset_index()
    )
    truck_numbers = {truck.id: number for number, truck in enumerate(fleet.trucks)}
    truck = shifts["truck_id"].map(truck_numbers).to_numpy(int)
    per_shift, per_minute, per_km = fleet.rates[truck].T
    minutes = shifts["ends"] - shifts["begins"]
    shifts = shifts.assign(
        date=to_days(shifts["date"]),
        begins=[*map(clock, shifts["begins"])],
        ends=[*map(clock, shifts["ends"])],
        hours=minutes / 60,
        payload=fleet.payload[truck],
        cost=per_shift + per_minute * minutes + per_km * shifts["km"],
    )
    return table("plan_shifts", shifts.round({"hours": 3, "volume": 2, "km": 3, "loaded_km": 3, "cost": 2}))


def month_table(wood: WoodToHaul, fleet: TruckFleet, shifts: pd.DataFrame) -> pd.DataFrame:
    """The trucks needed are the month's shifts over those that the mean truck can work: 50 of 20 need 2.5.

    A truck that is away for all of the month does not count towards that mean. A hired truck counts by its hours.
    """
    days, is_ours = wood.matched.first + np.arange(wood.days), ~fleet.is_hired
    shift_day = to_days(shifts["date"]) - wood.matched.first
    as_ours = np.where(shifts["hired"], 60 * shifts["hours"] / fleet.usual_longest[is_ours].mean(), 1)
    sums = {field: np.bincount(shift_day, shifts[field], wood.days) for field in ("loads", "volume", "km", "cost")}
    daily = pd.DataFrame({"day": days, "shifts": np.bincount(shift_day, minlength=wood.days), **sums})
    daily["work"] = np.bincount(shift_day, as_ours, wood.days)
    daily["trucks_out"] = np.bincount(shift_day, ~shifts.duplicated(["date", "truck_id"]), wood.days)
    month = to_dates(days).astype("datetime64[M]")
    possible = (fleet.longest_shift.T > 0) * [truck.shifts for truck in fleet.trucks]
    possible = pd.DataFrame(possible[:, is_ours]).groupby(month).sum()  # by month and truck
    by_month = daily.groupby(month)
    months = by_month.sum()
    months = months.assign(
        start=by_month["day"].min(),
        end=by_month["day"].max(),
        peak=by_month["trucks_out"].max().astype(int),
        trucks=(months["work"] / possible[possible > 0].mean(axis=1)).fillna(0).round(1),
    )
    return table("plan_trucks", months.round(2))
