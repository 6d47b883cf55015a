"""What has happened before the trips' first day.

The plan's flows count as carried out up to the day `since`. From then on, the trips that the plan has count as driven.
So trips that go on from last week's find the wood which those left, and do not fetch what those took. Days for which
no trips were made get an estimate from `remnants.py`, whose rows name no truck.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from ..case.model import GRACE_DAYS, Case
from ..case.parsing.cells import fold
from ..case.parsing.times import DAY_MINUTES, minute_of
from ..case.places import MILL
from ..files.columns import to_days
from ..plan.tables import Plan

_LONG_AGO = -DAY_MINUTES


def working_days(case: Case, first: int, after: int) -> list[int]:
    """Those from `first` up to `after` on which a truck of ours may begin a shift."""
    is_worked = np.any([truck.share_of_shift(case.settings, first, after) for truck in case.trucks], axis=0)
    return [first + day for day in np.flatnonzero(is_worked).tolist()]


@dataclass(frozen=True)
class DrivenTrips:
    """Days are date ordinals. `rows` are those of plan_trips, for the shifts from `since` up to the day `first`.

    The days from `estimated_from` up to `first` have had no trips.
    """

    since: int
    estimated_from: int
    first: int
    rows: pd.DataFrame

    @staticmethod
    def before(first: int, plan: Plan, case: Case) -> DrivenTrips:
        """The plan's trips, as far as they are sooner. With none, the last GRACE_DAYS are to be estimated."""
        rows, after = _earlier_rows(plan, first)
        if after is None:
            since = max(first - GRACE_DAYS, plan.day("start"))
            return DrivenTrips(since, since, first, plan["plan_trips"][:0])
        estimated_from = after if working_days(case, after, first) else first
        return DrivenTrips(plan.trips_since, estimated_from, first, rows.reset_index(drop=True))

    def skipped_days(self, case: Case) -> list[int]:
        """The working days between the earlier trips and the new ones."""
        return working_days(case, self.estimated_from, self.first) if self.since < self.estimated_from else []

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


def _earlier_rows(plan: Plan, first: int) -> tuple[pd.DataFrame, int | None]:
    """The plan's trips before the day `first`, and the day after those that they cover; None if they cover none.

    An estimate cannot be cut short, since it puts each flow on one day. So one that runs past `first` is left out.
    """
    rows = plan.all_trips
    if not plan.has_trips or first <= plan.trips_since:
        return rows[:0], None
    day, is_estimate = to_days(rows["date"]), (rows["truck_id"].fillna("") == "").to_numpy()
    next_shift = day[~is_estimate & (day >= first)].min(initial=plan.day("trips_end") + 1)
    if not (is_estimate & (first <= day) & (day < next_shift)).any():
        return rows[day < first], min(plan.day("trips_end") + 1, first)
    shift_days = day[~is_estimate & (day < first)]
    if not len(shift_days):
        return rows[:0], None
    return rows[day <= shift_days.max()], int(shift_days.max()) + 1
