"""The search for shifts: simulated annealing whose one move, a *sweep*, is an assignment problem.

In a sweep every shift offers a segment of its loads, and has a hole in which to take one (`holes.py`). The waiting
loads are offered too. Each segment is priced in each hole (`shift_costs.py`), and all are dealt back at the least total
cost. Take three shifts, each with its offer in brackets:

    before      A: a [b]      B: [c] d      C: e [ ]
    after       A: a  c       B:     d      C: e  b

A took B's segment, B took C's empty one, and C took A's. That is one cyclic exchange (`cycles.py`). Moving a load and
swapping two are shorter cycles, so one sweep weighs thousands of such moves at once.

No move is accepted or rejected by chance. Instead, each cost gets Gumbel noise times the temperature. For a single
choice, the cheapest after such noise is drawn with just the probabilities of annealing.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np
from scipy.optimize import linear_sum_assignment

from ..progress import Deadline
from ..solver.model.arrays import NONE
from .cycles import cycles_of, wins_its_shifts
from .fleet import TruckFleet
from .holes import HoleGrouper, Holes, cut_holes
from .loads import Load, TruckRoster
from .params import PARAMS
from .segments import GARAGES_IN_A_ROW, Items
from .shift_costs import FORBIDDEN, ShiftCosts

_NOISE_OFFSETS = 1 << 18  # the noise is drawn once, and each sweep reads it from a random offset
_TIE = 1e-9  # the share of its cost by which a shift that stays as it is wins a tie
_WITH_WAITING = 0.5  # the chance that a sweep for a judge offers the waiting loads


class Deal(NamedTuple):
    """What a sweep proposes, by hole that would change."""

    duty: np.ndarray  # or NONE
    rows: np.ndarray  # the new shifts
    cost: np.ndarray
    cycle: np.ndarray  # the holes with the same number must change together


DealJudge = Callable[[Deal, float], None]  # given the temperature, it calls `Exchange.put` for the cycles it accepts


class Exchange:
    """A roster as arrays. `rows` has each duty's shift as a row of `items`, and `cost` has what that costs."""

    def __init__(
        self,
        fleet: TruckFleet,
        roster: TruckRoster,
        worth: Callable[[Load], float],
        rng: np.random.Generator,
        rates: np.ndarray | None = None,
        lateness: float = 0.0,
    ) -> None:
        """`worth` is what it costs to leave a load waiting, and `lateness` what it costs more on its last day.

        `rates` replace the fleet's `search_rates`. A truck whose rates are NaN takes no part.
        """
        rates = fleet.search_rates if rates is None else rates
        loads = roster.carried() + roster.waiting
        self.fleet = fleet
        self.items = Items(fleet, loads)
        self.costs = costs = ShiftCosts(fleet, self.items, worth, rates, lateness)
        self._rng = rng
        self._takes_part = ~np.isnan(rates[fleet.duty_truck, 0])  # by duty
        self._grouper = HoleGrouper(self.items, fleet.xy, costs.first_day, costs.last_day, costs.duty_day)

        item_of = {load: item for item, load in enumerate(loads)}
        self.rows = self.items.rows([[item_of[load] for load in shift] for shift in roster.shifts], fleet.duty_truck)
        self.cost = self._shed_what_does_not_fit()

        more_than_any_sweeps_holes = 3 * len(fleet.duty_day) + 4 * PARAMS.exchange.holes_per_sweep
        self._noise = rng.gumbel(size=_NOISE_OFFSETS + more_than_any_sweeps_holes * PARAMS.exchange.group)

    def focus_on(self, is_wanted: np.ndarray) -> None:
        """`is_wanted` is by day. The shifts of the other days stay as they are."""
        self._takes_part &= is_wanted[self.fleet.duty_day]

    def roster(self) -> TruckRoster:
        loads = self.items.loads
        shifts = [[loads[item] for item in row if item < len(loads)] for row in self.rows.tolist()]
        return TruckRoster(shifts, [loads[item] for item in self._waiting()])

    def total(self) -> float:
        """The objective: the shifts' costs, and the worth of the waiting loads."""
        return float(self.cost.sum() + self.costs.worth[self._waiting()].sum())

    def put(self, duties: np.ndarray, rows: np.ndarray, cost: np.ndarray) -> None:
        """Give these duties new shifts. A load that is then in no row waits."""
        if wider_by := rows.shape[1] - self.rows.shape[1]:
            self.rows = np.hstack([self.rows, np.full((len(self.rows), wider_by), self.items.blank)])
        self.rows[duties] = rows
        self.cost[duties] = cost

    def shed(self, duties: np.ndarray) -> None:
        """Take the load of least worth off each of these shifts. The caller must bring `cost` up to date."""
        rows = self.rows[duties]
        least = np.where(self.items.is_load(rows), self.costs.worth[rows], np.inf).argmin(axis=1)
        rows[np.arange(len(rows)), least] = self.items.blank
        self.rows[duties] = self.items.joined([rows], self.rows.shape[1])

    def anneal(self, deadline: Deadline, hottest: float, coldest: float, sweeps: int) -> None:
        """It ends at the best roster that it met."""
        least_total = self.total()
        best = self.rows.copy(), self.cost.copy()
        for temperature in cooling(deadline, hottest, coldest, sweeps):
            self.sweep(temperature)
            if (total := self.total()) < least_total:
                least_total = total
                best = self.rows.copy(), self.cost.copy()
        self.rows, self.cost = best

    def sweep(self, temperature: float, judge: DealJudge | None = None) -> None:
        """Deal once. The result is applied, or is handed to the `judge` if there is one.

        Without a judge, a small roster is dealt in several *copies* at once, each with other holes. That takes numpy
        little longer than one would.
        """
        params, items = PARAMS.exchange, self.items
        duty, rows = self._participants(with_waiting=not judge or self._rng.random() < _WITH_WAITING)
        holes_per_copy = len(duty)
        if not holes_per_copy:
            return
        copies = 1 if judge else min(max(params.holes_per_sweep // holes_per_copy, 1), params.most_copies)
        duty, rows = np.tile(duty, copies), np.tile(rows, (copies, 1))
        holes = cut_holes(items, duty, rows, self._rng)
        groups = self._grouper.groups(holes, rows, copies, self._rng)

        old_cost = np.where(duty == NONE, self.costs.worth[holes.segment].sum(axis=1), np.append(self.cost, 0)[duty])
        giver, new_cost, changes = self._assign(holes, groups, old_cost, temperature)
        new_rows = items.joined([holes.before, holes.segment[giver], holes.after], self.rows.shape[1])
        cycle = cycles_of(giver, groups.shape[1])
        if judge:
            judge(Deal(duty[changes], new_rows[changes], new_cost[changes], cycle[changes]), temperature)
            return
        if copies > 1:
            gain_by_cycle = np.bincount(cycle, old_cost - new_cost, len(duty))
            is_clear_gain = gain_by_cycle[cycle] > params.clear_gain * temperature
            rank = np.where(is_clear_gain, cycle, cycle + len(duty))
            changes &= wins_its_shifts(rank, changes, np.arange(len(duty)) % holes_per_copy)
        changes &= duty != NONE
        self.put(duty[changes], new_rows[changes], new_cost[changes])

    def _participants(self, with_waiting: bool) -> tuple[np.ndarray, np.ndarray]:
        """The duties and the rows of a sweep: all the working shifts, some idle ones, and some waiting loads.

        A waiting load has a row to itself, with the duty NONE. Some such rows are empty: they let a shift give up
        loads, and make up a number of rows that can be halved into equal groups.
        """
        params, items, rng = PARAMS.exchange, self.items, self._rng
        is_working = items.is_working(self.rows)
        working = np.flatnonzero(is_working & self._takes_part)
        most_waiting = int(self._takes_part.sum()) if with_waiting else 0
        waiting = rng.permutation(self._waiting())[:most_waiting]
        if not len(working) and not len(waiting):
            return working, self.rows[:0]
        most_idle = max(params.least_idle, int(params.idle_share * len(working)), len(waiting))
        idle = rng.permutation(np.flatnonzero(~is_working & self._takes_part))[:most_idle]
        duties = np.concatenate([working, idle])

        row_count = len(duties) + len(waiting) + min(len(waiting), params.least_idle)
        halvings = ((row_count - 1) // params.group).bit_length()
        row_count += -row_count % 2**halvings
        rows = np.full((row_count, self.rows.shape[1]), items.blank)
        rows[: len(duties)] = self.rows[duties]
        rows[len(duties) : len(duties) + len(waiting), 1] = waiting
        return np.append(duties, np.full(row_count - len(duties), NONE)), rows

    def _assign(
        self, holes: Holes, groups: np.ndarray, old_cost: np.ndarray, temperature: float
    ) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """By hole: the hole whose segment it takes, what its shift then costs, and whether that is a change."""
        hole_count = len(holes.duty)
        cost = self.costs.matrices(holes, groups)
        # A shift that keeps its segment may move it to the hole, or leave it where it was. It does what is cheaper, so
        # the diagonal is never FORBIDDEN, and there is always a solution.
        diagonal = np.arange(groups.shape[1])
        if_moved = cost[:, diagonal, diagonal]
        if_left = old_cost[groups] * (1 - _TIE)
        would_move = np.zeros(hole_count, bool)
        would_move[groups] = if_moved < if_left
        cost[:, diagonal, diagonal] = np.minimum(if_moved, if_left)

        offset = self._rng.integers(_NOISE_OFFSETS)
        noisy_cost = cost - temperature * self._noise[offset : offset + cost.size].reshape(cost.shape)
        chosen = np.array([linear_sum_assignment(matrix)[1] for matrix in noisy_cost])
        giver, new_cost = np.empty(hole_count, int), np.empty(hole_count)
        giver[groups] = np.take_along_axis(groups, chosen, axis=1)
        new_cost[groups] = np.take_along_axis(cost, chosen[:, :, None], axis=2)[:, :, 0]

        is_empty = holes.segment[:, 0] == self.items.blank
        gives_and_gets_nothing = is_empty & is_empty[giver]
        return giver, new_cost, ((giver != np.arange(hole_count)) | would_move) & ~gives_and_gets_nothing

    def _waiting(self) -> np.ndarray:
        is_waiting = np.ones(self.items.count, bool)
        is_waiting[self.rows] = False
        return np.flatnonzero(is_waiting[: self.items.load_count])

    def _shed_what_does_not_fit(self) -> np.ndarray:
        """Loads may have changed since they were placed, in their days, size or stops. Returns the shifts' costs."""
        duties = np.arange(len(self.rows))
        fitting = np.where(self.costs.fits(duties, self.rows), self.rows, self.items.blank)
        self.rows = self.items.joined([fitting], GARAGES_IN_A_ROW)
        while True:
            cost = self.costs.of_shifts(duties, self.rows)
            too_long = np.flatnonzero(cost == FORBIDDEN)
            if not len(too_long):
                return cost
            self.shed(too_long)


def cooling(deadline: Deadline, hottest: float, coldest: float, sweeps: int) -> Iterator[float]:
    """A temperature for each sweep, falling geometrically. There are fewer if the time would not do for all."""
    for share_done in deadline.pace(sweeps):
        deadline.monitor.tick()
        yield hottest * (coldest / hottest) ** share_done


def anneal_roster(exchange: Exchange, deadline: Deadline, hottest: float, mean_trip: float, sweeps: int = 0) -> None:
    """One run as the search makes them: a few sweeps whatever the time, and then the cooling.

    `hottest` is in mean trips. With no `sweeps`, there are as many as a round gets.
    """
    params = PARAMS.annealing
    for _ in range(params.least_sweeps):
        exchange.sweep(hottest * mean_trip)
    sweeps = sweeps or params.least_sweeps + round(params.round_sweeps * exchange.items.load_count**1.5)
    exchange.anneal(deadline, hottest * mean_trip, params.last_temperature * mean_trip, sweeps)
