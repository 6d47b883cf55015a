"""What has happened before the trips' first day.

The plan's flows count as carried out up to the day `since`. From then on, the trips that the plan has count as driven.
So trips that go on from last week's find the wood which those left, and do not fetch what those took.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from ..case.model import Case
from ..case.parsing.cells import fold
from ..case.parsing.times import DAY_MINUTES, minute_of
from ..case.places import MILL
from ..files.columns import to_days
from ..plan.tables import Plan

_LONG_AGO = -DAY_MINUTES


@dataclass(frozen=True)
class DrivenTrips:
    """Days are date ordinals. `rows` are those of plan_trips, for the shifts from `since` up to the day `first`."""

    since: int
    first: int
    rows: pd.DataFrame

    @staticmethod
    def before(first: int, plan: Plan, case: Case) -> DrivenTrips:
        """The plan's trips count if they begin sooner, and no working day lies between their last day and `first`."""
        if plan.has_trips and plan.trips_since < first:
            after = min(plan.day("trips_end") + 1, first)
            if not any(truck.share_of_shift(case.settings, after, first).any() for truck in case.trucks):
                rows = plan.all_trips
                return DrivenTrips(plan.trips_since, first, rows[to_days(rows["date"]) < first].reset_index(drop=True))
        return DrivenTrips(first, first, plan["plan_trips"][:0])

    def stacks(self, action: str) -> pd.DataFrame:
        """The rows that "load" or "unload", each with its `day`, counted from `first`."""
        rows = self.rows[self.rows["action"] == action]
        return rows.assign(day=self._minutes(rows, "begins") // DAY_MINUTES)

    def home_at(self, truck_ids: Sequence[str]) -> np.ndarray:
        """(trucks, 2) when each came home from the last of its first shifts and of its second, in minutes from the
        midnight with which the first day begins."""
        rows = self.rows[self.rows["action"] == "end"]
        last_ends = dict(zip(zip(map(fold, rows["truck_id"]), rows["shift"]), self._minutes(rows, "ends")))
        return np.array([[last_ends.get((fold(name), shift), _LONG_AGO) for shift in (1, 2)] for name in truck_ids])

    def late_unloadings(self) -> Iterator[tuple[str, int, int]]:
        """Those of last night's shifts that end on the first day: the mill, and the minutes of that day."""
        rows = self.rows[self.rows["kind"] == MILL].drop_duplicates(["truck_id", "date", "shift", "stop"])
        begins, ends = self._minutes(rows, "begins"), self._minutes(rows, "ends")
        is_late = ends > 0
        return zip(rows["place"][is_late], begins[is_late].clip(0).tolist(), ends[is_late].tolist())

    def _minutes(self, rows: pd.DataFrame, field: str) -> np.ndarray:
        of_the_day = np.array([*map(minute_of, rows[field])], int)
        return np.asarray(DAY_MINUTES * (to_days(rows["date"]) - self.first) + of_the_day)
