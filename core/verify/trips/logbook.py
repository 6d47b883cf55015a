"""plan_trips, read back into the case's own numbers."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import pandas as pd

from ...case.model import Case
from ...case.parsing.cells import fold
from ...files.columns import to_days
from ...plan.tables import Plan

_KINDS_OF_ACTION = {"start": {"garage"}, "load": {"site", "storage"}, "unload": {"mill", "storage"}, "end": {"garage"}}


def positions(names: pd.Series, items: Sequence[Any]) -> np.ndarray:
    """Among the items, by id; -1 for a blank or an unknown name."""
    index = {fold(item.id): at for at, item in enumerate(items)}
    found = {name: index.get(fold(name), -1) for name in set(names.dropna())}
    return np.array([found.get(name, -1) for name in names], int)


def minutes(times: pd.Series) -> np.ndarray:
    return np.array([60 * int(text[:2]) + int(text[3:]) for text in times], int)


class Logbook:
    """`stacks` are the rows of plan_trips, and `stops` their first at each stop, both in the order of driving.

    `at` is the place's row in the table of its kind, and `before` marks the fields of the stop before.
    """

    def __init__(self, case: Case, plan: Plan) -> None:
        self.case, self.plan = case, plan
        self.first = pd.Timestamp(plan.summary["start"]).toordinal()
        self.last = self.first + int(plan.number("trips_days")) - 1
        self.period_starts = to_days(plan["plan_periods"]["start"])
        rows = plan["plan_trips"].sort_values(["date", "truck_id", "stop"], kind="stable", ignore_index=True)
        at = np.full(len(rows), -1)
        tables = {"site": case.sites, "storage": case.storages, "mill": case.mills, "garage": case.trucks}
        for kind, items in tables.items():
            at = np.where(rows["kind"] == kind, positions(rows["place"], items), at)  # type: ignore[arg-type]
        self.stacks = rows.assign(
            at=at,
            truck=positions(rows["truck_id"], case.trucks),
            order=positions(rows["order_id"], case.orders),
            sort=[name and fold(name) for name in rows["assortment"].fillna("")],
            day=to_days(rows["date"]),
            begins=minutes(rows["begins"]),
            ends=minutes(rows["ends"]),
            shift=rows.groupby(["date", "truck_id"]).ngroup(),
        )
        by_stop = self.stacks.groupby(["shift", "stop"])
        stops = self.stacks.assign(**by_stop[["km", "drive_min", "volume"]].transform("sum"))
        stops = stops.drop_duplicates(["shift", "stop", "action", "kind", "at", "begins", "ends"])
        before = stops.groupby("shift")[["action", "kind", "at", "ends", "stop"]].shift()
        self.stops = stops.join(before.add_suffix("_before"))
        self.loaded, self.unloaded = (self.stacks[rows["action"] == action] for action in ("load", "unload"))
        cut = plan["plan_sites"].query("selected == 1")
        starts = to_days(cut["resumes"].fillna(cut["start"]))
        self.cut = cut.assign(at=positions(cut["site_id"], case.sites), start=starts, end=to_days(cut["end"]))

    @property
    def is_legible(self) -> bool:
        rows = self.stacks
        pairs = set(zip(rows["action"], rows["kind"]))
        is_known = (rows["at"] >= 0) & (rows["truck"] >= 0) & rows["day"].between(self.first, self.last)
        is_known &= (rows["order"] >= 0) | ((rows["kind"] != "mill") & rows["order_id"].isna())
        return bool(is_known.all()) and all(kind in _KINDS_OF_ACTION.get(action, ()) for action, kind in pairs)

    def of_trucks(self, field: str, rows: pd.DataFrame) -> np.ndarray:
        return np.array([getattr(truck, field) for truck in self.case.trucks], float)[rows["truck"]]


def each(rows: pd.DataFrame, fault: str) -> Iterator[str]:
    for row in rows.head(3).itertuples() if len(rows) else ():
        yield f"truck {row.truck_id} on {row.date:%Y-%m-%d} {fault}"
