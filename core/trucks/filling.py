"""Which wood rides on which trip: a linear programme over trips whose days and stops are given.

It keeps the priorities and the revenue, and may send any wood of a trip's stops to any order of its mill. Slope scaling
makes the wood on an emptier trip dearer, so that such trips give up their wood to fuller ones, and vanish.
"""

from __future__ import annotations

import numpy as np
import pandas as pd

from ..network.routes import haul_rate
from ..progress import Deadline
from ..solver.model.arrays import NONE, pick
from ..solver.program import INF, Program
from .fleet import Fleet
from .loads import Worth
from .params import PARAMS
from .windows import STORED_DAYS, room_in
from .wood import NO_WOOD, Wood


class Filling:
    """`trips` has `origin`, `dest`, `day`, `size` and `doubt`. An infinite size stands for any number of new trips.

    `calls` has a `trip` and an `origin` for each stop at which a trip may take on other wood. `stacks` are those that
    the trips have now. A trip with no calls can only give up wood, and only from piles that the others use. Orders that
    last until the day `after` may yet be served by a later programme.
    """

    def __init__(
        self,
        wood: Wood,
        fleet: Fleet,
        worth: Worth,
        trips: pd.DataFrame,
        calls: pd.DataFrame,
        stacks: pd.DataFrame,
        after: int,
    ) -> None:
        self._wood, self._fleet, self._worth, self._trips = wood, fleet, worth, trips
        self._size, self._is_free = trips["size"].to_numpy(), trips.index.isin(calls["trip"])
        origin, dest, day = trips[["origin", "dest", "day"]].to_numpy(int).T
        self._trip_cost = fleet.trip_cost(origin, dest, day, worth.rates)
        stacks = self._possible(calls, stacks)
        is_free, pile = self._is_free[stacks["trip"]], stacks["pile"]
        matters = pile.isin(pile[is_free]) | wood.piles.in_storage[pile] | (stacks["order"] == NONE)
        self._stacks, self._settled = stacks[matters], stacks[~matters]
        self._trip, self._is_new = self._stacks["trip"].to_numpy(), self._stacks["volume"].isna().to_numpy()

        program = Program()
        most = np.where(self._is_free[self._trip], INF, self._stacks["volume"])
        self._columns = program.columns(np.zeros(len(self._stacks)), most)
        payloads = program.rows_where(np.isfinite(self._size) & self._is_free, -INF, self._size)
        program.put(payloads[self._trip], self._columns, 1.0)
        self._add_piles(program)
        self._add_storages(program)
        self._add_orders(program, after)
        self._lp = program.as_lp(np.zeros(program.row_count))

    def _possible(self, calls: pd.DataFrame, present: pd.DataFrame) -> pd.DataFrame:
        """The present stacks, and with a blank volume the others for which a trip has room."""
        wood, piles, orders, fleet = self._wood, self._wood.piles, self._wood.orders, self._fleet
        present = present.groupby(["trip", "pile", "order"], as_index=False)["volume"].sum()
        has_room = np.bincount(present["trip"], minlength=len(self._trips)) < wood.case.settings.stacks
        has_room |= np.isinf(self._size)
        order, sort = np.nonzero(orders.takes & (orders.room > NO_WOOD)[:, None])
        stored = np.flatnonzero(piles.in_storage)
        takers = pd.DataFrame(
            {
                "dest": np.r_[orders.stop[order], piles.stop[stored]],
                "sort": np.r_[sort, piles.sort[stored]],
                "order": np.r_[order, np.full(len(stored), NONE)],
            }
        )
        calls = calls[has_room[calls["trip"]]].join(self._trips[["dest", "day"]], on="trip")
        lying = pd.DataFrame({"origin": piles.stop, "sort": piles.sort, "pile": np.arange(len(piles.stop))})
        lanes = calls[["origin", "dest"]].drop_duplicates().merge(lying).merge(takers)
        new = calls.merge(lanes)
        pile, order, day = (new[field].to_numpy() for field in ("pile", "order", "day"))
        is_there = piles.in_storage[pile] | (piles.cut_by[pile, day] > piles.stale_by[pile, day] + NO_WOOD)
        is_open = (pick(orders.first, order, 0) <= day) & (day <= pick(orders.last, order, wood.days))
        has_tariff, km = np.zeros(len(new), bool), fleet.km[fleet.state[day], new["origin"], new["dest"]]
        for sort, own in new.groupby("sort").indices.items():
            has_tariff[own] = np.isfinite(haul_rate(wood.case.tariffs, wood.names[sort], km[own]))
        stacks = present.merge(new[is_there & is_open & has_tariff][["trip", "pile", "order"]], how="outer")
        stacks = stacks.join(self._trips[["dest", "day"]], on="trip")
        return stacks.assign(into=wood.pile_at(stacks["dest"].to_numpy(), piles.sort[stacks["pile"]]))

    def _add_piles(self, program: Program) -> None:
        """On each day that a pile is touched: taken + kept <= kept before + new. Only fresh wood can be kept."""
        wood, piles, stacks = self._wood, self._wood.piles, self._stacks
        stored, wanted = (stacks["into"] != NONE).to_numpy(), np.flatnonzero(piles.closing > NO_WOOD)
        span = wood.days + 1
        taking = (stacks["pile"] * span + stacks["day"]).to_numpy()
        coming = (stacks["into"] * span + stacks["day"] + STORED_DAYS).to_numpy()[stored]
        events = np.unique(np.r_[taking, coming, wanted * span + wood.days])
        pile, day = np.divmod(events, span)
        goes_on = np.flatnonzero(np.diff(pile) == 0)
        cut, stale = piles.cut_by[pile, day], piles.stale_by[pile, day]
        seen = np.zeros(len(events))
        seen[goes_on + 1] = cut[goes_on]
        rows = program.rows(-INF, (cut - np.maximum(seen, stale)).clip(0))
        fresh = np.where(piles.in_storage[pile[goes_on]], INF, (cut[goes_on] - stale[goes_on + 1]).clip(0))
        kept = program.columns(np.zeros(len(goes_on)), fresh)
        program.put(rows[goes_on], kept, 1.0)
        program.put(rows[goes_on + 1], kept, -1.0)
        program.put(rows[np.searchsorted(events, taking)], self._columns, 1.0)
        program.put(rows[np.searchsorted(events, coming)], self._columns[stored], -1.0)
        closing = program.columns(self._worth.in_storage[wanted], piles.closing[wanted])
        program.put(rows[np.searchsorted(events, wanted * span + wood.days)], closing, 1.0)

    def _add_storages(self, program: Program) -> None:
        """On each day that a storage is touched: room after <= room before + taken - put in."""
        wood, stacks = self._wood, self._stacks
        origin, dest, day = wood.piles.stop[stacks["pile"]], stacks["dest"].to_numpy(), stacks["day"].to_numpy()
        for stop in np.unique(dest[wood.is_storage[dest]]):
            if np.isfinite(room := room_in(wood, stop)):
                days = np.unique(day[(origin == stop) | (dest == stop)])
                rows = program.rows(-INF, np.append(room, np.zeros(len(days) - 1)))
                left = program.columns(np.zeros(len(days) - 1))
                program.put(rows[:-1], left, 1.0)
                program.put(rows[1:], left, -1.0)
                for own, sign in ((dest == stop, 1.0), (origin == stop, -1.0)):
                    program.put(rows[np.searchsorted(days, day[own])], self._columns[own], sign)

    def _add_orders(self, program: Program, after: int) -> None:
        """Half of a sale's worth is for keeping to the plan's orders, and half for keeping its revenue by any."""
        orders, worth, order = self._wood.orders, self._worth, self._stacks["order"].to_numpy()
        pays = orders.price > self._wood.case.settings.surplus_price
        settled = np.bincount(self._settled["order"], self._settled["volume"], len(pays))
        due = np.minimum(orders.due, orders.room)
        is_urgent = np.minimum(orders.last, self._wood.days - 1) < after
        planned = program.columns(worth.of_order * (np.where(is_urgent, 1, PARAMS.fill.not_urgent) - 0.5), due)
        further = np.maximum(np.where(pays, orders.room, due), settled) - due
        beyond = program.columns(PARAMS.fill.beyond_plan * worth.of_order, further)
        sold = program.rows(-settled, -settled)
        program.put(pick(sold, order, NONE), self._columns, 1.0)
        goals = [(worth.of_order / worth.of_order.max(), worth.of_order.max() / 2)]
        goals += [((orders.rank == rank) * 1.0, rank * worth.of_rank) for rank in range(1, orders.rank.max() + 1)]
        for sales in (planned, beyond):
            program.put(sold, sales, -1.0)
        for weight, gain in goals:
            row = program.rows(0.0, INF)
            program.put(row, program.columns(np.array([gain]), weight @ orders.due), -1.0)
            program.put(row, np.r_[planned, beyond], np.tile(weight, 2))
        month, months = orders.month[order, self._stacks["day"]], orders.months
        settled_month = orders.month[self._settled["order"], self._settled["day"]]
        settled = np.bincount(settled_month + 1, self._settled["volume"], len(months) + 1)[1:]
        rows = program.rows(-settled, -settled)
        program.put(pick(rows, month, NONE), self._columns, 1.0)
        floor = np.minimum(months["floor"], months["room"]).to_numpy()
        program.put(rows, program.columns(months["fine"].to_numpy() * worth.of_money, floor), -1.0)
        program.put(rows, program.columns(np.zeros(len(months)), np.maximum(months["room"], settled) - floor), -1.0)

    def solve(self, deadline: Deadline, for_slopes: Deadline, by_slope: bool) -> pd.DataFrame | None:
        """All the stacks, or None if time ran out. Unless `by_slope`, the trips that have trucks cost nothing."""
        volume, best = self._stacks["volume"].fillna(0).to_numpy(), None
        steps, slope_steps = 0, PARAMS.fill.slope_steps if by_slope else 1
        while True:
            if not steps or (steps < slope_steps and not for_slopes.passed):
                self._lp.set_gain(self._columns, -self._costs(volume, by_slope))
            if (solved := self._lp.solve(deadline)) is None:
                return best
            volume, steps = solved[0][self._columns], steps + 1
            unfit = self._unfit(volume)
            best = pd.concat([self._settled, self._stacks.assign(volume=volume)[(volume > NO_WOOD) & ~unfit]])
            if steps >= slope_steps and not unfit.any():
                return best
            self._lp.forbid(self._columns[unfit])

    def _costs(self, volume: np.ndarray, by_slope: bool) -> np.ndarray:
        """For a m³ of each stack."""
        params, stacks, worth = PARAMS.fill, self._stacks, self._worth
        size = np.where(np.isfinite(self._size), self._size, worth.payload)
        held = np.bincount(self._trip, volume, len(size))
        is_spare = ~np.isfinite(self._size)
        held = np.where(is_spare, np.where(held > NO_WOOD, np.minimum(held, size), size), held)
        slope = self._trip_cost / np.maximum(held, PARAMS.loads.least_stack * size)
        is_paid = (held >= PARAMS.loads.full * size) | ~self._is_free | (not by_slope)
        slope *= np.where(is_spare, params.new_trip, np.where(is_paid, 0, 1))
        change = params.change * self._trip_cost / size
        order = stacks["order"].to_numpy()
        value = np.where(order == NONE, worth.in_storage[stacks["pile"]], worth.of_order[order])
        doubt = self._trips["doubt"].to_numpy()[self._trip] * value
        return np.asarray(
            slope[self._trip] + doubt + change[self._trip] * np.where(self._is_new | (order == NONE), 1, 0)
        )

    def _unfit(self, volume: np.ndarray) -> np.ndarray:
        """The stacks that are crumbs, and the smallest new ones on trips that have too many."""
        used, size = volume > NO_WOOD, self._size[self._trip]
        is_crumb = used & self._is_new & (volume < PARAMS.loads.least_stack * np.minimum(size, self._worth.payload))
        rank = (
            pd.Series(np.where(self._is_new, volume, INF) * 1.0)
            .where(used)
            .groupby(self._trip)
            .rank("first", ascending=False)
        )
        return np.asarray(is_crumb | (np.isfinite(size) & (rank > self._wood.case.settings.stacks)))
