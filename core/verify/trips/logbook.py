"""plan_trips, read back into the case's own numbers."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import pandas as pd

from ...case.model import Case
from ...case.parsing.cells import fold
from ...case.places import GARAGE, MILL, NO_PLACE, SITE, STORAGE, TABLE_OF_KIND, Places
from ...files.columns import to_days
from ...plan.tables import Plan

_KINDS_OF_ACTION = {"start": {GARAGE}, "load": {SITE, STORAGE}, "unload": {MILL, STORAGE}, "end": {GARAGE}}
_MOST_EXAMPLES = 3  # of each fault


def positions(names: pd.Series, items: Sequence[Any]) -> np.ndarray:
    """Among the items, by id; -1 for a blank or an unknown name."""
    index = {fold(item.id): position for position, item in enumerate(items)}
    found = {name: index.get(fold(name), -1) for name in set(names.dropna())}
    return np.array([found.get(name, -1) for name in names], int)


def _minutes(times: pd.Series) -> np.ndarray:
    """Of the day, from texts such as 06:30."""
    return np.array([60 * int(text[:2]) + int(text[3:]) for text in times], int)


class Logbook:
    """`stacks` are the rows of plan_trips in the order of driving, with times in minutes, and with these fields:

        number          the place's number in `places`
        row             its row in the case's table of its kind
        truck, order    rows of the case, or -1
        folded          the assortment, in the form in which names are compared
        day             a date ordinal
        shift           a number for each truck's day

    `stops` has one row for each stop, with the sums of its stacks. Its fields that end in `_before` are those of the
    shift's stop before. `cut_sites` are the selected rows of plan_sites, with their `row`.
    """

    def __init__(self, case: Case, plan: Plan) -> None:
        self.case, self.plan = case, plan
        self.first = pd.Timestamp(plan.summary["start"]).toordinal()
        self.last = self.first + int(plan.number("trips_days")) - 1
        self.period_starts = to_days(plan["plan_periods"]["start"])

        trips = plan["plan_trips"].sort_values(["date", "truck_id", "stop"], kind="stable", ignore_index=True)
        items_by_kind = {kind: getattr(case, table) for kind, table in TABLE_OF_KIND.items()}
        self.places = Places(items_by_kind)
        number, row = np.full((2, len(trips)), NO_PLACE)
        for kind, items in items_by_kind.items():
            row_if_of_kind = positions(trips["place"], items)
            row = np.where(trips["kind"] == kind, row_if_of_kind, row)
            number = np.where(trips["kind"] == kind, self.places.number(kind, row_if_of_kind), number)
        self.stacks = trips.assign(
            number=number,
            row=row,
            truck=positions(trips["truck_id"], case.trucks),
            order=positions(trips["order_id"], case.orders),
            folded=[name and fold(name) for name in trips["assortment"].fillna("")],
            day=to_days(trips["date"]),
            begins=_minutes(trips["begins"]),
            ends=_minutes(trips["ends"]),
            shift=trips.groupby(["date", "truck_id"]).ngroup(),
        )
        self.loaded = self.stacks[trips["action"] == "load"]
        self.unloaded = self.stacks[trips["action"] == "unload"]

        sums = self.stacks.groupby(["shift", "stop"])[["km", "drive_min", "volume"]].transform("sum")
        stops = self.stacks.assign(**sums).drop_duplicates(["shift", "stop", "action", "number", "begins", "ends"])
        before = stops.groupby("shift")[["action", "number", "ends", "stop"]].shift()
        self.stops = stops.join(before.add_suffix("_before"))

        cut = plan["plan_sites"].query("selected == 1")
        self.cut_sites = cut.assign(
            row=positions(cut["site_id"], case.sites),
            start=to_days(cut["resumes"].fillna(cut["start"])),
            end=to_days(cut["end"]),
        )

    @property
    def is_legible(self) -> bool:
        """Whether every name and day is known, and every action is at a kind of place that allows it."""
        stacks = self.stacks
        is_known = (stacks["number"] != NO_PLACE) & (stacks["truck"] >= 0)
        is_known &= stacks["day"].between(self.first, self.last)
        is_known &= (stacks["order"] >= 0) | ((stacks["kind"] != MILL) & stacks["order_id"].isna())
        actions = set(zip(stacks["action"], stacks["kind"]))
        return bool(is_known.all()) and all(kind in _KINDS_OF_ACTION.get(action, ()) for action, kind in actions)

    def of_trucks(self, field: str, rows: pd.DataFrame) -> np.ndarray:
        """A field of each row's truck."""
        return np.array([getattr(truck, field) for truck in self.case.trucks], float)[rows["truck"]]


def blame(rows: pd.DataFrame, fault: str) -> Iterator[str]:
    """A sentence for each of the first few rows."""
    if len(rows):
        for row in rows.head(_MOST_EXAMPLES).itertuples():
            yield f"truck {row.truck_id} on {row.date:%Y-%m-%d} {fault}"
