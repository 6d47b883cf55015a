"""plan_trips, read back into the case's own numbers."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import pandas as pd

from ...case.model import Case, Truck
from ...case.parsing.cells import fold
from ...case.places import GARAGE, MILL, NO_PLACE, SITE, STORAGE, TABLE_OF_KIND, Places
from ...files.columns import to_days
from ...plan.tables import SHIFT_KEYS, Plan

_KINDS_OF_ACTION = {"start": {GARAGE}, "load": {SITE, STORAGE}, "unload": {MILL, STORAGE}, "end": {GARAGE}}
DAY_MINUTES = 24 * 60
_MOST_EXAMPLES = 3  # of each fault


def positions(names: pd.Series, items: Sequence[Any]) -> np.ndarray:
    """Among the items, by id; -1 for a blank or an unknown name."""
    index = {fold(item.id): position for position, item in enumerate(items)}
    found = {name: index.get(fold(name), -1) for name in set(names.dropna())}
    return np.array([found.get(name, -1) for name in names], int)


def minutes_of(time: str) -> int:
    """From the midnight before the shift, from a text such as 06:30 or 25:10."""
    return 60 * int(time[:2]) + int(time[3:])


class Logbook:
    """`stacks` are the rows of plan_trips in the order of driving, with times in minutes, and with these fields:

        number          the place's number in `places`
        row             its row in the case's table of its kind
        truck, order    rows of the case, or -1. A hired truck has -1
        folded          the assortment, in the form in which names are compared
        day             the shift's date, as an ordinal
        begun, ended    the days on which the stop begins and ends, which may be the next
        shift           a number for each shift. `turn` is its number within the truck's date

    `driven` are the rows of plan_driven, likewise. `stops` has one row for each stop of `stacks`, with the sums of its
    stacks. Its fields that end in `_before` are those of the shift's stop before. `cut_sites` are the selected rows of
    plan_sites, with their `row`.
    """

    def __init__(self, case: Case, plan: Plan) -> None:
        self.case, self.plan = case, plan
        self.since, self.first = plan.trips_since, plan.trips_start
        self.last = self.first + int(plan.number("trips_days")) - 1
        self.period_starts = to_days(plan["plan_periods"]["start"])
        self.places = Places({kind: getattr(case, table) for kind, table in TABLE_OF_KIND.items()})
        self.stacks, self.driven = self._numbered(plan["plan_trips"]), self._numbered(plan["plan_driven"])
        self.loaded = self.stacks[self.stacks["action"] == "load"]
        self.unloaded = self.stacks[self.stacks["action"] == "unload"]

        sums = self.stacks.groupby(["shift", "stop"])[["km", "drive_min", "rest_min", "volume"]].transform("sum")
        stops = self.stacks.assign(**sums).drop_duplicates(["shift", "stop", "action", "number", "begins", "ends"])
        before = stops.groupby("shift")[["action", "number", "ends", "stop"]].shift()
        self.stops = stops.join(before.add_suffix("_before"))

        cut = plan["plan_sites"].query("selected == 1")
        self.cut_sites = cut.assign(
            row=positions(cut["site_id"], case.sites),
            start=to_days(cut["resumes"].fillna(cut["start"])),
            end=to_days(cut["end"]),
        )

    def _numbered(self, trips: pd.DataFrame) -> pd.DataFrame:
        trips = trips.sort_values([*SHIFT_KEYS, "stop"], kind="stable", ignore_index=True)
        number, row = np.full((2, len(trips)), NO_PLACE)
        for kind, table in TABLE_OF_KIND.items():
            row_if_of_kind = positions(trips["place"], getattr(self.case, table))
            row = np.where(trips["kind"] == kind, row_if_of_kind, row)
            number = np.where(trips["kind"] == kind, self.places.number(kind, row_if_of_kind), number)
        day = to_days(trips["date"])
        begins, ends = (np.array([*map(minutes_of, trips[field])], int) for field in ("begins", "ends"))
        return trips.assign(
            number=number,
            row=row,
            truck=positions(trips["truck_id"], self.case.trucks),
            order=positions(trips["order_id"], self.case.orders),
            folded=[name and fold(name) for name in trips["assortment"].fillna("")],
            day=day,
            begins=begins,
            ends=ends,
            begun=day + begins // DAY_MINUTES,
            ended=day + np.maximum(ends - 1, begins) // DAY_MINUTES,
            turn=trips["shift"],
            shift=trips.groupby(SHIFT_KEYS).ngroup(),
        )

    @property
    def is_legible(self) -> bool:
        """Whether every name and day is known, and every action is at a kind of place that allows it."""
        stacks = self.stacks
        is_known = (stacks["number"] != NO_PLACE) & ((stacks["truck"] >= 0) != (stacks["hired"] == 1))
        is_known &= stacks["day"].between(self.first, self.last)
        is_known &= (stacks["order"] >= 0) | ((stacks["kind"] != MILL) & stacks["order_id"].isna())
        is_hired_end = (stacks["hired"] == 1) & stacks["action"].isin(["start", "end"])  # it lies where it loads
        actions = set(zip(stacks["action"].mask(is_hired_end, "load"), stacks["kind"]))
        return bool(is_known.all()) and all(kind in _KINDS_OF_ACTION.get(action, ()) for action, kind in actions)

    def of_trucks(self, field: str, rows: pd.DataFrame) -> np.ndarray:
        """A field of each row's truck."""
        return np.array([getattr(truck, field) for truck in self.trucks], float)[rows["truck"]]

    @property
    def trucks(self) -> list[Truck]:
        """The case's, and last of all a hired one."""
        own = self.case.trucks
        payload = sum(truck.payload for truck in own) / len(own)
        return [*own, Truck("", payload, hours_day=24, days_week=7, cost_hour=self.case.settings.hire_hour or 0.0)]


def blame(rows: pd.DataFrame, fault: str) -> Iterator[str]:
    """A sentence for each of the first few rows."""
    if len(rows):
        for row in rows.head(_MOST_EXAMPLES).itertuples():
            yield f"truck {row.truck_id} on {row.date:%Y-%m-%d} {fault}"
