"""Which wood rides on which trip: a linear programme over trips whose days and stops are given.

Its columns are the m³ of each possible stack, so it may send any wood at a trip's stops to any order of its mill. It
maximises the worth of what is delivered, within the payloads, the piles, the storages and the orders.

A trip's cost is a fixed charge, which an LP cannot hold. *Slope scaling* stands in for it: each m³ pays the trip's cost
over the volume that the trip had in the last solution. On a trip that costs 200, that is 10 if it had 20 m³, and 40 if
it had 5. So the emptiest trips give up their wood to fuller ones, and vanish.
"""

from __future__ import annotations

import numpy as np
import pandas as pd

from ..progress import Deadline
from ..solver.model.arrays import NONE, pick
from ..solver.program import INF, Program
from .fleet import TruckFleet
from .numbering import NO_WOOD, sum_by
from .params import PARAMS
from .possible_stacks import possible_stacks
from .windows import STORED_DAYS
from .wood import WoodToHaul
from .worth import Worth

_FOR_REVENUE = 0.5  # the share of a sale's worth that any order earns. The rest is for keeping to the plan's orders


class Filling:
    def __init__(
        self,
        wood: WoodToHaul,
        fleet: TruckFleet,
        worth: Worth,
        trips: pd.DataFrame,
        calls: pd.DataFrame,
        stacks: pd.DataFrame,
        urgent_before: int,
    ) -> None:
        """`trips` has `origin`, `dest`, `day`, the day `until` which it is on the road, `payload` and `risk`. An
        infinite payload stands for any number of new trips, and the risk is the share of its worth that wood loses on
        them.

        `calls` has a `trip` and an `origin` for each stop at which a trip may take on other wood. A trip with no calls
        is outside this programme's days: it can only give up wood.

        `stacks` are those that the trips have now. An order is urgent if it ends before the day `urgent_before`. The
        others may yet be served by a later programme.
        """
        self._wood, self._worth = wood, worth

        # By trip
        self._payload = trips["payload"].to_numpy()
        self._risk = trips["risk"].to_numpy()
        self._has_truck = np.isfinite(self._payload)
        self._has_calls = trips.index.isin(calls["trip"])
        origin, dest, day = trips[["origin", "dest", "day"]].to_numpy(int).T
        self._trip_cost = fleet.trip_cost(origin, dest, day, worth.rates)

        # A stack is *settled*, and gets no column, if it goes from a site to a mill, and no trip with calls could
        # take from its pile.
        stacks = possible_stacks(wood, fleet, trips, calls, stacks)
        pile = stacks["pile"]
        is_contested = pile.isin(pile[self._has_calls[stacks["trip"]]])
        has_column = is_contested | wood.piles.in_storage[pile] | (stacks["order"] == NONE)
        self._stacks, self._settled = stacks[has_column], stacks[~has_column]

        # By stack that has a column
        self._trip = self._stacks["trip"].to_numpy()
        self._is_new = self._stacks["volume"].isna().to_numpy()
        program = Program()
        most = np.where(self._has_calls[self._trip], INF, self._stacks["volume"])
        self._columns = program.columns(np.zeros(len(self._stacks)), most)

        payload_rows = program.rows_where(self._has_truck & self._has_calls, -INF, self._payload)
        program.put(payload_rows[self._trip], self._columns, 1.0)
        self._add_piles(program)
        self._add_storages(program)
        self._add_orders(program, urgent_before)
        self._add_steady_months(program)
        self._lp = program.as_lp(np.zeros(program.row_count))

    def solve(self, deadline: Deadline, slopes_deadline: Deadline, scale_slopes: bool) -> pd.DataFrame | None:
        """All the stacks that have wood, or None if time ran out before the first solution.

        Unless `scale_slopes`, the trips that have trucks cost nothing. The LP cannot count stacks, so those that are
        unfit are forbidden and it is solved again, until there are none.
        """
        slope_steps = PARAMS.fill.slope_steps if scale_slopes else 1
        volume = self._stacks["volume"].fillna(0).to_numpy()
        result = None
        steps = 0
        while True:
            if steps == 0 or (steps < slope_steps and not slopes_deadline.passed):
                self._lp.set_gain(self._columns, -self._costs_per_m3(volume, scale_slopes))
            if (solution := self._lp.solve(deadline)) is None:
                return result
            steps += 1
            values, _ = solution
            volume = values[self._columns]
            is_unfit = self._is_unfit(volume)
            result = pd.concat([self._settled, self._stacks.assign(volume=volume)[(volume > NO_WOOD) & ~is_unfit]])
            if steps >= slope_steps and not is_unfit.any():
                return result
            self._lp.forbid(self._columns[is_unfit])

    def _add_piles(self, program: Program) -> None:
        """A row for each *event*, which is a pile and a day on which it may be touched:

            taken + kept until the next event <= kept since the last event + newly cut + put in

        Only wood that is still fresh at the next event can be kept. Closing stock counts as taken after the last day.
        """
        wood, piles, stacks = self._wood, self._wood.piles, self._stacks
        is_stored = (stacks["into"] != NONE).to_numpy()
        closing_piles = np.flatnonzero(piles.closing_stock > NO_WOOD)
        day_count = wood.days + 1  # an event's number is pile * day_count + day
        takings = (stacks["pile"] * day_count + stacks["day"]).to_numpy()
        arrivals = (stacks["into"] * day_count + stacks["day"] + STORED_DAYS).to_numpy()[is_stored]
        closings = closing_piles * day_count + wood.days
        events = np.unique(np.r_[takings, arrivals, closings])
        pile, day = np.divmod(events, day_count)
        earlier = np.flatnonzero(np.diff(pile) == 0)  # the events that have a next one at the same pile
        later = earlier + 1

        cut, stale = piles.cut_by[pile, day], piles.stale_by[pile, day]
        cut_at_last_event = np.zeros(len(events))
        cut_at_last_event[later] = cut[earlier]
        rows = program.rows(-INF, (cut - np.maximum(cut_at_last_event, stale)).clip(0))
        still_fresh = np.where(piles.in_storage[pile[earlier]], INF, (cut[earlier] - stale[later]).clip(0))
        kept = program.columns(np.zeros(len(earlier)), still_fresh)
        program.put(rows[earlier], kept, 1.0)
        program.put(rows[later], kept, -1.0)
        program.put(rows[np.searchsorted(events, takings)], self._columns, 1.0)
        program.put(rows[np.searchsorted(events, arrivals)], self._columns[is_stored], -1.0)
        closing_stock = program.columns(self._worth.in_storage[closing_piles], piles.closing_stock[closing_piles])
        program.put(rows[np.searchsorted(events, closings)], closing_stock, 1.0)

    def _add_storages(self, program: Program) -> None:
        """On each day that a storage may be touched: room after <= room before + taken - put in."""
        wood, stacks = self._wood, self._stacks
        origin = wood.piles.stop[stacks["pile"]]
        dest, day = stacks["dest"].to_numpy(), stacks["day"].to_numpy()
        for storage in np.unique(dest[wood.stops.is_storage[dest]]):
            if np.isfinite(opening_room := wood.opening_room(storage)):
                comes, leaves = dest == storage, origin == storage
                days = np.unique(day[comes | leaves])
                rows = program.rows(-INF, np.append(opening_room, np.zeros(len(days) - 1)))
                room_after = program.columns(np.zeros(len(days) - 1))
                program.put(rows[:-1], room_after, 1.0)
                program.put(rows[1:], room_after, -1.0)
                program.put(rows[np.searchsorted(days, day[comes])], self._columns[comes], 1.0)
                program.put(rows[np.searchsorted(days, day[leaves])], self._columns[leaves], -1.0)

    def _add_orders(self, program: Program, urgent_before: int) -> None:
        """For each order: its stacks = sold as planned + sold beyond the plan.

        A m³ earns half its worth for being sold as planned. It earns the other half through the goal of keeping the
        plan's revenue, to which every order counts. So wood goes to another order only if it cannot go to its own.
        Each level of priority has a like goal for its volume.
        """
        wood, orders, worth = self._wood, self._wood.orders, self._worth
        settled = np.bincount(self._settled["order"], self._settled["volume"], len(orders.due))
        due = np.minimum(orders.due, orders.room)
        is_urgent = np.minimum(orders.last, wood.days - 1) < urgent_before
        share_of_worth = np.where(is_urgent, 1, PARAMS.fill.not_urgent)
        as_planned = program.columns(worth.of_order * (share_of_worth - _FOR_REVENUE), due)
        beats_surplus = orders.price > wood.case.settings.surplus_price
        most_sold = np.maximum(np.where(beats_surplus, orders.room, due), settled)
        beyond_plan = program.columns(PARAMS.fill.beyond_plan * worth.of_order, most_sold - due)
        rows = program.rows(-settled, -settled)
        program.put(pick(rows, self._stacks["order"].to_numpy(), NONE), self._columns, 1.0)
        program.put(rows, as_planned, -1.0)
        program.put(rows, beyond_plan, -1.0)

        def add_goal(weight_by_order: np.ndarray, gain: float) -> None:
            """The weighted sales earn `gain` for each unit, up to what the plan has of them."""
            row = program.rows(0.0, INF)
            reached = program.columns(np.array([gain]), weight_by_order @ orders.due)
            program.put(row, reached, -1.0)
            program.put(row, np.r_[as_planned, beyond_plan], np.tile(weight_by_order, 2))

        highest = worth.of_order.max()
        add_goal(worth.of_order / highest, _FOR_REVENUE * highest)
        for rank in range(1, orders.rank.max() + 1):
            add_goal(np.where(orders.rank == rank, 1.0, 0.0), rank * worth.of_rank)

    def _add_steady_months(self, program: Program) -> None:
        """For each month of a steady order: its stacks = m³ up to its floor, which save a fine, + m³ above it."""
        month_of, months = self._wood.orders.month, self._wood.orders.months
        settled_month = month_of[self._settled["order"], self._settled["day"]]
        settled = sum_by(settled_month, self._settled["volume"], len(months))
        rows = program.rows(-settled, -settled)
        program.put(pick(rows, month_of[self._stacks["order"], self._stacks["day"]], NONE), self._columns, 1.0)
        floor = np.minimum(months["floor"], months["room"]).to_numpy()
        up_to_floor = program.columns(months["fine"].to_numpy() * self._worth.of_money, floor)
        above_floor = program.columns(np.zeros(len(months)), np.maximum(months["room"], settled) - floor)
        program.put(rows, up_to_floor, -1.0)
        program.put(rows, above_floor, -1.0)

    def _costs_per_m3(self, volume: np.ndarray, scale_slopes: bool) -> np.ndarray:
        """By stack, given the volumes of the last solution: its trip's slope, its risk, and the cost of a change."""
        params, worth = PARAMS.fill, self._worth
        payload = np.where(self._has_truck, self._payload, worth.mean_payload)
        aboard = np.bincount(self._trip, volume, len(payload))
        aboard_if_new = np.where(aboard > NO_WOOD, np.minimum(aboard, payload), payload)  # an unused one counts as full
        aboard = np.where(self._has_truck, aboard, aboard_if_new)
        slope = self._trip_cost / np.maximum(aboard, PARAMS.loads.least_stack * payload)
        may_vanish = (aboard < PARAMS.loads.full * payload) & self._has_calls & scale_slopes
        slope = np.where(self._has_truck, np.where(may_vanish, slope, 0), params.new_trip * slope)

        order = self._stacks["order"].to_numpy()
        worth_per_m3 = np.where(order == NONE, worth.in_storage[self._stacks["pile"]], worth.of_order[order])
        risk = self._risk[self._trip] * worth_per_m3
        # Wood for a storage always pays as a new stack does, so that none is stored without a reason.
        change_by_trip = params.new_stack * self._trip_cost / payload
        change = np.where(self._is_new | (order == NONE), change_by_trip[self._trip], 0)
        return np.asarray(slope[self._trip] + risk + change)

    def _is_unfit(self, volume: np.ndarray) -> np.ndarray:
        """By stack: whether it is new and a mere crumb, or among the smallest new ones on a truck that has too many."""
        is_used = volume > NO_WOOD
        least = PARAMS.loads.least_stack * np.minimum(self._payload[self._trip], self._worth.mean_payload)
        is_crumb = is_used & self._is_new & (volume < least)
        claim = pd.Series(np.where(self._is_new, volume, INF)).where(is_used)  # the old stacks come first
        rank_on_trip = claim.groupby(self._trip).rank("first", ascending=False)
        return np.asarray(is_crumb | (self._has_truck[self._trip] & (rank_on_trip > self._wood.case.settings.stacks)))
