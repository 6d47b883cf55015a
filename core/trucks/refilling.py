"""A roster's trips are given their wood anew, some weeks at a time, and new trips are offered for what is left."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from itertools import repeat

import numpy as np
import pandas as pd

from ..progress import Deadline
from ..solver.model.arrays import NONE
from .filling import Filling
from .fleet import Fleet
from .loads import Lot, Roster, Worth, lot_rows, lots_of
from .params import PARAMS
from .windows import with_windows
from .wood import Wood

_PIECES_A_LOAD = 3  # wood for new trips gets its days in pieces of this part of a load
_TRIP_FIELDS = ["origin", "dest", "day", "size", "doubt"]


class Refiller:
    def __init__(self, wood: Wood, fleet: Fleet, worth: Worth) -> None:
        self._wood, self._fleet, self._worth = wood, fleet, worth
        self._is_crowded = np.zeros(wood.days, bool)  # by day: a load that could have gone then has found no truck

    def refill(
        self, roster: Roster, deadline: Deadline, crowded_doubt: float | None, wanted: np.ndarray
    ) -> list[Lot] | None:
        """Changes the roster's loads, and returns the wood for new ones. None if there was no time for anything.

        Only trips on the `wanted` days take on wood. With no `crowded_doubt`, no new trips are offered.
        """
        wood, fleet, with_new_trips = self._wood, self._fleet, crowded_doubt is not None
        for load in roster.waiting:
            self._is_crowded[load.first : load.last + 1] |= load.volume > PARAMS.loads.remnant * fleet.payload.min()
        duties, loads = [duty for duty, _ in roster.carried()], [load for _, load in roster.carried()]
        days, sizes = fleet.duty_day[duties].tolist(), fleet.payload[fleet.duty_truck[duties]].tolist()
        rows = [(load.origins[0], load.dest, day, size, 0.0) for load, day, size in zip(loads, days, sizes)]
        trips = pd.DataFrame(
            rows + ([] if crowded_doubt is None else self._new_trips(crowded_doubt)), columns=_TRIP_FIELDS
        )
        further = [(trip, origin) for trip, load in enumerate(loads) for origin in load.origins[1:]]
        calls = pd.DataFrame([*enumerate(trips["origin"]), *further], columns=["trip", "origin"])
        stacks, is_done = lot_rows(loads, days).rename(columns={"load": "trip"}), False
        for first, after in self._spans(days, wanted) if len(trips) else ():
            own = calls[trips["day"].between(first, after - 1).to_numpy()[calls["trip"]]]
            if deadline.passed or not len(own):
                continue
            filling = Filling(wood, fleet, self._worth, trips, own, stacks, after if with_new_trips else wood.days)
            share = min(1.0, (after - first) / wanted[first:].sum())
            if (found := filling.solve(deadline, deadline.share(share), with_new_trips)) is not None:
                stacks, is_done = found, True
        if not is_done:
            return None
        pieces = np.ceil(stacks["volume"] * _PIECES_A_LOAD / fleet.payload.min()).where(stacks["trip"] >= len(loads), 1)
        stacks = stacks.assign(volume=stacks["volume"] / pieces).iloc[
            np.repeat(np.arange(len(stacks)), pieces.astype(int))
        ]
        stacks = with_windows(wood, stacks)
        lots: dict[int, list[Lot]] = defaultdict(list)
        for trip, lot in zip(stacks["trip"].tolist(), lots_of(stacks)):
            lots[trip if trip < len(loads) else NONE].append(lot)
        for trip, load in enumerate(loads):
            load.hold(lots[trip], wood.piles.stop)
        roster.waiting = []
        roster.drop_empty()
        return lots[NONE]

    def _spans(self, days: list[int], wanted: np.ndarray) -> Iterator[tuple[int, int]]:
        """The first day of each programme, and the day after its last."""
        params, before = PARAMS.fill, np.append(0, np.bincount(days, minlength=len(wanted)).cumsum())
        for first, end in np.flatnonzero(np.diff(np.pad(wanted, 1))).reshape(-1, 2).tolist():
            after = first
            while after < end:
                enough = int(np.searchsorted(before, before[first] + params.trips_at_once))
                after = min(max(first + params.least_days, enough), end)
                yield first, after
                first = after - int(params.overlap * (after - first))

    def _new_trips(self, crowded_doubt: float) -> list[tuple[int, int, int, float, float]]:
        """For each lane of the plan, in each period in which its wood may go: one in good time, and one at the last."""
        wood, params = self._wood, PARAMS.fill
        lanes = wood.lots.groupby(["origin", "dest"], as_index=False).agg(first=("first", "min"), last=("last", "max"))
        origin, dest, days = lanes["origin"].to_numpy(), lanes["dest"].to_numpy(), np.arange(wood.days)
        served = self._fleet.can_serve(origin, dest, self._fleet.longest)
        served &= (lanes["first"].to_numpy()[:, None] <= days) & (days <= lanes["last"].to_numpy()[:, None])
        starts = wood.period_starts[wood.period_starts < wood.days]
        left = np.append(starts, wood.days)[np.searchsorted(starts, days, "right")] - 1 - days
        trips: list[tuple[int, int, int, float, float]] = []
        for allowed, doubt in (
            ((left >= params.margin_days) & ~self._is_crowded, params.early_doubt),
            (left >= 0, params.late_doubt),
        ):
            last = np.maximum.reduceat(np.where(served & allowed, days, NONE), starts, axis=1)
            lane, day = np.nonzero(last != NONE)[0], last[last != NONE]
            doubts = np.where(self._is_crowded[day], crowded_doubt, doubt)
            trips += zip(origin[lane], dest[lane], day, repeat(np.inf), doubts)
        return trips
