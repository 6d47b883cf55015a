"""A roster's trips are given their wood anew, and new trips are offered for what is left.

One LP for a year would be too slow, so this is a rolling horizon: each `Filling` takes a few weeks, and overlaps the
one before.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from itertools import repeat

import numpy as np
import pandas as pd

from ..case.parsing.times import DAY_MINUTES
from ..progress import Deadline
from ..solver.model.arrays import NONE
from .filling import Filling
from .fleet import TruckFleet
from .loads import Load, TruckRoster
from .lots import Lot, lots_of
from .params import PARAMS
from .windows import with_windows
from .wood import WoodToHaul
from .worth import Worth

_PIECES_PER_LOAD = 3
_TRIP_FIELDS = ["origin", "dest", "day", "until", "payload", "risk"]

TripRow = tuple[int, int, int, int, float, float]  # as _TRIP_FIELDS


class Refiller:
    def __init__(self, wood: WoodToHaul, fleet: TruckFleet, worth: Worth) -> None:
        self._wood, self._fleet, self._worth = wood, fleet, worth
        self._is_busy = np.zeros(wood.days, bool)  # by day: in some round, a load that could go then found no truck

    def refill(
        self, roster: TruckRoster, deadline: Deadline, focus: np.ndarray, busy_day_risk: float | None
    ) -> list[Lot] | None:
        """Changes the carried loads, drops the waiting ones, and returns the lots for new loads.

        Only the trips on the days in `focus` take on wood. With no `busy_day_risk`, no new trips are offered. If no LP
        was solved, the roster stays as it is and the result is None.
        """
        wood, fleet = self._wood, self._fleet
        for load in roster.waiting:
            if load.volume > PARAMS.loads.remnant * fleet.payload.min():
                self._is_busy[load.first : load.last + 1] = True

        loads, duties = roster.carried(), roster.duties()
        days = fleet.duty_day[duties].tolist()
        payloads = fleet.payload[fleet.duty_truck[duties]].tolist()
        rows = [
            (load.origins[0], load.dest, day, load.unloads_at // DAY_MINUTES, payload, 0.0)
            for load, day, payload in zip(loads, days, payloads)
        ]
        with_new_trips = busy_day_risk is not None
        if busy_day_risk is not None:
            rows += self._new_trips(busy_day_risk)
        if not rows:
            return None
        trips = pd.DataFrame(rows, columns=_TRIP_FIELDS)
        further_calls = [(trip, origin) for trip, load in enumerate(loads) for origin in load.origins[1:]]
        all_calls = pd.DataFrame([*enumerate(trips["origin"]), *further_calls], columns=["trip", "origin"])

        stacks = roster.carried_lots(fleet)
        has_solved = False
        for first, after in _horizons(days, focus):
            calls = all_calls[trips["day"].between(first, after - 1).to_numpy()[all_calls["trip"]]]
            if deadline.passed or not len(calls):
                continue
            urgent_before = after if with_new_trips else wood.days
            filling = Filling(wood, fleet, self._worth, trips, calls, stacks, urgent_before)
            time_share = min(1.0, (after - first) / focus[first:].sum())
            if (solved := filling.solve(deadline, deadline.share(time_share), with_new_trips)) is not None:
                stacks = solved
                has_solved = True
        if not has_solved:
            return None

        lots_for_new_loads = self._put_on_loads(stacks, loads)
        roster.waiting = []
        roster.drop_empty_loads()
        return lots_for_new_loads

    def _put_on_loads(self, stacks: pd.DataFrame, loads: list[Load]) -> list[Lot]:
        """Give each load its trip's stacks, as lots with windows. Returns the lots of the new trips.

        A new trip's stack may be many truckloads. It is cut into small pieces first, so that each piece may go as soon
        as its part of the wood is cut.
        """
        pieces = np.ceil(stacks["volume"] * _PIECES_PER_LOAD / self._fleet.payload.min())
        pieces = pieces.where(stacks["trip"] >= len(loads), 1)
        stacks = stacks.assign(volume=stacks["volume"] / pieces)
        stacks = with_windows(self._wood, stacks.iloc[np.repeat(np.arange(len(stacks)), pieces.astype(int))])
        lots_by_trip: dict[int, list[Lot]] = defaultdict(list)
        for trip, lot in zip(stacks["trip"].tolist(), lots_of(stacks)):
            lots_by_trip[trip if trip < len(loads) else NONE].append(lot)
        for trip, load in enumerate(loads):
            load.replace_lots(lots_by_trip[trip], self._wood.piles.stop)
        return lots_by_trip[NONE]

    def _new_trips(self, busy_day_risk: float) -> list[TripRow]:
        """Up to two for each lane of the plan, in each period in which its wood may go.

        The late one is on the last day on which a truck serves the lane. The early one is on the last such day that is
        not busy and leaves a margin before the period's end.
        """
        wood, params = self._wood, PARAMS.fill
        days = np.arange(wood.days)
        lanes = wood.lots.groupby(["origin", "dest"], as_index=False).agg(first=("first", "min"), last=("last", "max"))
        origin, dest = lanes["origin"].to_numpy(), lanes["dest"].to_numpy()
        can_go = self._fleet.can_serve(origin, dest, self._fleet.longest_shift)  # (lanes, days)
        can_go &= (lanes["first"].to_numpy()[:, None] <= days) & (days <= lanes["last"].to_numpy()[:, None])
        period_starts = wood.period_starts[wood.period_starts < wood.days]
        period_end = np.append(period_starts, wood.days)[np.searchsorted(period_starts, days, "right")] - 1  # by day
        is_early = (period_end - days >= params.margin_days) & ~self._is_busy

        trips: list[TripRow] = []
        for is_allowed, usual_risk in ((can_go & is_early, params.early_risk), (can_go, params.late_risk)):
            last_day = np.maximum.reduceat(np.where(is_allowed, days, NONE), period_starts, axis=1)  # (lanes, periods)
            lane, period = np.nonzero(last_day != NONE)
            day = last_day[lane, period]
            risk = np.where(self._is_busy[day], busy_day_risk, usual_risk)
            trips += zip(origin[lane], dest[lane], day, day, repeat(np.inf), risk)
        return trips


def _horizons(trip_days: list[int], focus: np.ndarray) -> Iterator[tuple[int, int]]:
    """The first day of each LP, and the day after its last. Together they cover the days in `focus`."""
    params = PARAMS.fill
    trips_before = np.append(0, np.bincount(trip_days, minlength=len(focus)).cumsum())  # by day
    stretches = np.flatnonzero(np.diff(np.pad(focus, 1))).reshape(-1, 2).tolist()
    for first, after_stretch in stretches:
        after = first
        while after < after_stretch:
            after_enough_trips = int(np.searchsorted(trips_before, trips_before[first] + params.trips_at_once))
            after = min(max(first + params.least_days, after_enough_trips), after_stretch)
            yield first, after
            first = after - int(params.overlap * (after - first))
