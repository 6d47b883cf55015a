"""A timed roster as the plan's tables, and its figures for the summary."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from ..case.parsing.times import clock, minute_of
from ..files.columns import to_dates, to_days
from ..network.legs import KINDS
from ..network.routes import haul_rate
from ..plan.tables import table
from ..solver.certificate import checked_bound, run_has_fault
from ..solver.model.arrays import NONE
from ..text import iso
from .fleet import Fleet
from .loads import Load, Lot, Roster, lot_rows
from .timetable import Timing
from .wood import Wood

Row = dict[str, Any]
_CENT = 0.01


def trip_table(wood: Wood, fleet: Fleet, roster: Roster, timings: Mapping[int, Timing]) -> pd.DataFrame:
    rows = [
        row for duty in sorted(timings) for row in _Shift(wood, fleet, duty).rows(roster.shifts[duty], timings[duty])
    ]
    return table("plan_trips", rows)


class _Shift:
    """Only a stop's first row has the drive to it, so that the kilometres add up."""

    def __init__(self, wood: Wood, fleet: Fleet, duty: int) -> None:
        self._wood, self._fleet = wood, fleet
        self._truck, self._day = int(fleet.duty_truck[duty]), int(fleet.duty_day[duty])
        self._here, self._now, self._number = int(fleet.garage[self._truck]), 0, 0

    def rows(self, loads: Sequence[Load], timing: Timing) -> Iterator[Row]:
        fleet, garage, self._now = self._fleet, self._here, timing.start
        yield from self._call("start", garage, 0, [{}])
        for load, (_, unloading) in zip(loads, timing.unloadings):
            stops, stacks = [self._wood.piles.stop[lot.pile] for lot in load.lots], [*map(self._stack, load.lots)]
            for origin in load.origins:
                own = [stack for stack, stop in zip(stacks, stops) if stop == origin]
                yield from self._call("load", origin, fleet.load_minutes, own)
            yield from self._call("unload", load.dest, fleet.unload_minutes, stacks, unloading)
        yield from self._call("end", garage, 0, [{}])

    def _stack(self, lot: Lot) -> Row:
        wood = self._wood
        return {
            "assortment": wood.names[wood.piles.sort[lot.pile]],
            "order_id": None if lot.order == NONE else wood.case.orders[lot.order].id,
            "volume": lot.volume,
            "origin": wood.name_of(wood.piles.stop[lot.pile]),
            "dest": wood.name_of(lot.dest),
            "first": wood.matched.first + lot.first,
            "last": wood.matched.first + min(lot.last, wood.days - 1),
        }

    def _call(self, action: str, stop: int, takes: int, stacks: list[Row], not_before: int = 0) -> Iterator[Row]:
        fleet, truck = self._fleet, self._fleet.trucks[self._truck].id
        way = fleet.state[self._day], self._here, stop
        drive = {"km": fleet.km[way], "drive_min": fleet.minutes[way]}
        begins = max(self._now + int(fleet.minutes[way]), not_before)
        self._here, self._now, self._number = stop, begins + takes, self._number + 1
        call = {
            "truck_id": truck,
            "date": self._wood.matched.first + self._day,
            "stop": self._number - 1,
            "action": action,
            "place": self._wood.name_of(stop) if stop < len(self._wood.stops) else truck,
            "kind": KINDS[fleet.stops[stop].table],
            "begins": clock(begins),
            "ends": clock(self._now),
        }
        for stack in stacks:
            yield {**call, **drive, **stack}
            drive = {"km": 0.0, "drive_min": 0}


def stops_of(trips: pd.DataFrame) -> pd.DataFrame:
    """A row for each stop of plan_trips, with its times in minutes, its whole volume, and how the truck comes there."""
    keys = ["truck_id", "date", "stop"]
    stops = trips.assign(volume=trips.groupby(keys, sort=False)["volume"].transform("sum")).drop_duplicates(keys)
    begins, ends = (np.array([*map(minute_of, stops[field])], int) for field in ("begins", "ends"))
    leaves = np.where(stops["action"] == "start", begins, np.roll(ends, 1))
    return stops.assign(
        leaves=leaves,  # the stop before
        arrives=leaves + stops["drive_min"].to_numpy(),
        begins=begins,
        ends=ends,
        is_loaded=np.roll((stops["action"] == "load").to_numpy(), 1),
    )


def shift_table(fleet: Fleet, trips: pd.DataFrame) -> pd.DataFrame:
    stops = stops_of(trips)
    stops = stops.assign(
        loads=stops["action"] == "unload",
        volume=stops["volume"].where(stops["action"] == "unload", 0),
        loaded_km=stops["km"].where(stops["is_loaded"], 0),
        wait_min=stops["begins"] - stops["arrives"],
    )
    sums = dict.fromkeys(("loads", "volume", "km", "loaded_km", "wait_min"), "sum")
    shifts = stops.groupby(["date", "truck_id"], sort=False).agg({"begins": "min", "ends": "max", **sums}).reset_index()
    truck = shifts["truck_id"].map({truck.id: at for at, truck in enumerate(fleet.trucks)}).to_numpy(int)
    a_day, a_minute, a_km = fleet.rates[truck].T
    minutes = shifts["ends"] - shifts["begins"]
    shifts = shifts.assign(
        date=to_days(shifts["date"]),
        begins=[*map(clock, shifts["begins"])],
        ends=[*map(clock, shifts["ends"])],
        hours=minutes / 60,
        payload=fleet.payload[truck],
        cost=a_day + a_minute * minutes + a_km * shifts["km"],
    )
    return table("plan_shifts", shifts.round({"hours": 3, "volume": 2, "km": 3, "loaded_km": 3, "cost": 2}))


def month_table(wood: Wood, fleet: Fleet, shifts: pd.DataFrame) -> pd.DataFrame:
    """The trucks needed are those that would do the month's shifts if each worked as many days as the mean truck.

    A truck that is away for all of the month does not count towards that mean.
    """
    days = wood.matched.first + np.arange(wood.days)
    on_day = to_days(shifts["date"]) - wood.matched.first
    sums = {field: np.bincount(on_day, shifts[field], wood.days) for field in ("loads", "volume", "km", "cost")}
    daily = pd.DataFrame({"day": days, "shifts": np.bincount(on_day, minlength=wood.days), **sums})
    month = to_dates(days).astype("datetime64[M]")
    days_worked = pd.DataFrame(fleet.longest.T > 0).groupby(month).sum()  # by month and truck
    by_month = daily.groupby(month)
    months = by_month.sum()
    months = months.assign(
        start=by_month["day"].min(),
        end=by_month["day"].max(),
        peak=by_month["shifts"].max(),
        trucks=(months["shifts"] / days_worked[days_worked > 0].mean(axis=1)).fillna(0).round(1),
    )
    return table("plan_trucks", months.round(2))


def figures(
    wood: Wood, fleet: Fleet, roster: Roster, shifts: pd.DataFrame, left: pd.DataFrame, bound: float
) -> dict[str, float | str]:
    """For plan_summary. A share of nothing is left out."""
    carried, orders = roster.carried(), wood.orders
    stacks = lot_rows([load for _, load in carried], [fleet.duty_day[duty] for duty, _ in carried])
    sold = np.bincount(stacks["order"] + 1, stacks["volume"], len(orders.due) + 1)[1:]
    cost, has_priority = round(shifts["cost"].sum(), 2), orders.rank > 0
    totals = {
        "days": wood.days,
        "shifts": len(shifts),
        **shifts[["loads", "volume", "km"]].sum(),
        "sold": sold.sum(),
        "left": left["volume"].sum(),
        "cost": cost,
        "tariff": _by_tariff(wood, fleet, stacks),
    }
    shares = {
        "full": (shifts["volume"].sum(), shifts["payload"] @ shifts["loads"]),
        "loaded": (shifts["loaded_km"].sum(), shifts["km"].sum()),
        "revenue_kept": (orders.price @ sold, orders.price @ orders.due),
        "priority_kept": (sold[has_priority].sum(), orders.due[has_priority].sum()),
    }
    return {
        "trips_end": iso(wood.matched.first + wood.days - 1),
        **{f"trips_{key}": round(value, 2) for key, value in totals.items()},
        **{f"trips_{key}": round(part / whole, 5) for key, (part, whole) in shares.items() if whole > 0},
        **_proof(cost, round(bound, 2), len(shifts)),
    }


def _proof(cost: float, bound: float, shifts: int) -> dict[str, float | str]:
    """Blank if there is none. The certificate knows only upper bounds, so it gets the costs as negative profits."""
    checked_bound(-bound, -cost, noise=_CENT * (1 + shifts))  # each shift's cost is rounded
    if run_has_fault():
        return {"trips_bound": "", "trips_gap": ""}
    if bound <= 0:
        return {"trips_bound": bound}
    return {"trips_bound": bound, "trips_gap": round(cost / bound - 1, 5) if cost > bound else 0.0}


def _by_tariff(wood: Wood, fleet: Fleet, stacks: pd.DataFrame) -> float:
    """What the same stacks cost by the tariffs. One that they do not price counts at the mean of the others."""
    km = fleet.km[fleet.state[stacks["day"]], wood.piles.stop[stacks["pile"]], stacks["dest"]]
    rate, volume = np.full(len(stacks), np.inf), stacks["volume"].to_numpy()
    for sort, own in stacks.groupby(wood.piles.sort[stacks["pile"]]).indices.items():
        rate[own] = haul_rate(wood.case.tariffs, wood.names[sort], km[own])
    priced = np.isfinite(rate)
    return float(np.average(rate[priced], weights=volume[priced]) * volume.sum()) if priced.any() else 0.0
