"""The search for shifts: annealing whose one move is an assignment problem.

In a *sweep* every shift offers a run of its loads, which may be empty or all of them, and so leaves a hole. Loads with
no truck are offered too. The runs are then dealt back to the holes at the least cost, plus noise. That covers moving,
swapping and passing on in a chain, and weighs thousands of such moves in one array.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np
from scipy.optimize import linear_sum_assignment

from ..progress import Deadline
from ..solver.model.arrays import NONE
from .fleet import Fleet
from .loads import PAYLOAD_SLACK, Load, Roster
from .params import PARAMS
from .runs import Items

FORBIDDEN = np.inf
_NOISE_FIGURES = 1 << 18
_TIE = 1e-9  # of a cost


class Deal(NamedTuple):
    """By hole that would change: its duty or NONE, its new row and cost, and the cycle of holes that go with it."""

    duty: np.ndarray
    rows: np.ndarray
    cost: np.ndarray
    cycle: np.ndarray


Judge = Callable[[Deal, float], None]  # puts the part of a deal that it accepts at a temperature


class Exchange:
    """`rows` and `cost` are by duty. Private figures by duty end with one for NONE: a hole that leaves loads out."""

    def __init__(
        self,
        fleet: Fleet,
        roster: Roster,
        worth: Callable[[Load], float],
        rng: np.random.Generator,
        rates: np.ndarray | None = None,
        haste: float = 0.0,
    ) -> None:
        """A truck whose `rates` are NaN takes no part.

        A load on its last day costs `haste` more, and less before. That makes room for wood that is cut late.
        """
        self.fleet, self._rng = fleet, rng
        loads = [load for _, load in roster.carried()] + roster.waiting
        self.items = items = Items(fleet, loads)
        self._first = items.by_item([load.first for load in loads], 0)
        self._last = items.by_item([min(load.last, fleet.days - 1) for load in loads], fleet.days)
        self._volume = items.by_item([load.volume - PAYLOAD_SLACK for load in loads], 0)
        self.worth = items.by_item([worth(load) for load in loads], 0)
        truck, day = fleet.duty_truck, fleet.duty_day
        self._rates = np.vstack([(fleet.search_rates if rates is None else rates)[truck], np.zeros(3)])
        self._in_use = ~np.isnan(self._rates[:-1, 0])
        self._day, self._state = np.append(day, 0), np.append(fleet.state[day], 0)
        self._longest, self._payload = np.append(fleet.longest[truck, day], 0), np.append(fleet.payload[truck], 0)
        self._urgency = items.by_item(haste * np.exp(-self._last[: items.count] / PARAMS.exchange.haste_days), 0)
        self._lateness = np.exp(self._day / PARAMS.exchange.haste_days)
        index = {load: at for at, load in enumerate(loads)}
        self.rows = items.rows([[index[load] for load in shift] for shift in roster.shifts], truck)
        self.cost = self._shed_what_does_not_fit()
        haul = np.hypot(*(fleet.xy[items.head[: items.count]] - fleet.xy[items.tail[: items.count]]).T)
        self._xy = fleet.xy * PARAMS.exchange.days_across / max(haul.sum() / max(len(haul), 1), 1)
        self._noise = rng.gumbel(
            size=_NOISE_FIGURES + (3 * len(truck) + 4 * PARAMS.exchange.holes_a_sweep) * PARAMS.exchange.group
        )

    def focus_on(self, days: np.ndarray) -> None:
        """The shifts of the other days stay as they are."""
        self._in_use &= days[self.fleet.duty_day]

    def roster(self) -> Roster:
        loads, count = self.items.loads, self.items.count
        shifts = [[loads[item] for item in row if item < count] for row in self.rows.tolist()]
        return Roster(shifts, [loads[item] for item in self._waiting()])

    def total(self) -> float:
        return float(self.cost.sum() + self.worth[self._waiting()].sum())

    def _waiting(self) -> np.ndarray:
        is_waiting = np.ones(self.items.blank + 1, bool)
        is_waiting[self.rows] = False
        return np.flatnonzero(is_waiting[: self.items.count])

    def costs(self, duties: np.ndarray, rows: np.ndarray) -> np.ndarray:
        """Of these shifts on these duties; FORBIDDEN for one that is too long."""
        minutes, km = self.items.lengths(rows, self._state[duties])
        day, minute, kilometre = self._rates[duties].T
        cost = day + minute * minutes + kilometre * km + self._lateness[duties] * self._urgency[rows].sum(axis=1)
        cost = np.where(minutes <= self._longest[duties], cost, FORBIDDEN)
        return np.where(rows[:, 1] < self.items.count, cost, 0)

    def _shed_what_does_not_fit(self) -> np.ndarray:
        """Loads have changed since they were placed, in their days, their size or their stops."""
        rows, day, duties = self.rows, self._day[:-1, None], np.arange(len(self.rows))
        fits = (self._first[rows] <= day) & (day <= self._last[rows]) & (self._volume[rows] <= self._payload[:-1, None])
        self.rows = self.items.joined([np.where(fits, rows, self.items.blank)], 2)
        while len(broken := np.flatnonzero((cost := self.costs(duties, self.rows)) == FORBIDDEN)):
            self.shed(broken)
        return cost

    def shed(self, duties: np.ndarray) -> None:
        """Take the load of least worth off each of these shifts."""
        rows = self.rows[duties]
        least = np.where(rows < self.items.count, self.worth[rows], np.inf).argmin(axis=1)
        rows[np.arange(len(rows)), least] = self.items.blank
        self.rows[duties] = self.items.joined([rows], self.rows.shape[1])

    def cooling(self, deadline: Deadline, hottest: float, coldest: float, sweeps: int) -> Iterator[float]:
        """A temperature for each sweep."""
        for done in deadline.pace(sweeps):
            deadline.monitor.tick()
            yield hottest * (coldest / hottest) ** done

    def anneal(self, deadline: Deadline, hottest: float, coldest: float, sweeps: int) -> None:
        """It ends at the best roster that it met."""
        best = self.total(), self.rows.copy(), self.cost.copy()
        for temperature in self.cooling(deadline, hottest, coldest, sweeps):
            self.sweep(temperature)
            if (total := self.total()) < best[0]:
                best = total, self.rows.copy(), self.cost.copy()
        _, self.rows, self.cost = best

    def sweep(self, temperature: float, judge: Judge | None = None) -> None:
        """A small roster is dealt several times at once, which costs numpy little more than once."""
        params = PARAMS.exchange
        duty, rows = self._offering(with_waiting=not judge or self._rng.random() < 0.5)
        if not len(duty):
            return
        copies = 1 if judge else min(max(params.holes_a_sweep // len(duty), 1), params.most_copies)
        duty, rows = np.tile(duty, copies), np.tile(rows, (copies, 1))
        before, run, after = self._cut(duty, rows)
        groups = self._groups(duty, run, copies)
        cost, own = self._matrix(duty, groups, before, run, after), np.arange(groups.shape[1])
        present_cost = np.where(duty == NONE, self.worth[run].sum(axis=1), np.append(self.cost, 0)[duty])
        present = present_cost[groups]
        stays = np.zeros(len(duty), bool)  # rather than take its own run back at another point
        stays[groups] = cost[:, own, own] >= present * (1 - _TIE)
        cost[:, own, own] = np.where(stays[groups], present * (1 - _TIE), cost[:, own, own])
        start = self._rng.integers(_NOISE_FIGURES)
        noisy = cost - temperature * self._noise[start : start + cost.size].reshape(cost.shape)
        chosen = np.array([linear_sum_assignment(matrix)[1] for matrix in noisy])
        giver, new_cost = np.empty(len(duty), int), np.empty(len(duty))
        giver[groups] = np.take_along_axis(groups, chosen, axis=1)
        new_cost[groups] = np.take_along_axis(cost, chosen[:, :, None], axis=2)[:, :, 0]
        new_rows = self.items.joined([before, run[giver], after], self.rows.shape[1])
        is_empty = run[:, 0] == self.items.blank
        changes = ((giver != np.arange(len(duty))) | ~stays) & ~(is_empty & is_empty[giver])
        cycle = _cycles(giver, groups.shape[1])
        if judge:
            judge(Deal(duty[changes], new_rows[changes], new_cost[changes], cycle[changes]), temperature)
            return
        if copies > 1:
            is_plain_gain = np.bincount(cycle, present_cost - new_cost, len(duty)) > params.plain_gain * temperature
            rank = cycle + np.where(is_plain_gain[cycle], 0, len(duty))
            changes &= _undisputed(rank, changes, np.arange(len(duty)) % (len(duty) // copies))
        changes &= duty != NONE
        self.put(duty[changes], new_rows[changes], new_cost[changes])

    def put(self, duties: np.ndarray, rows: np.ndarray, cost: np.ndarray) -> None:
        if wider := rows.shape[1] - self.rows.shape[1]:
            self.rows = np.hstack([self.rows, np.full((len(self.rows), wider), self.items.blank)])
        self.rows[duties], self.cost[duties] = rows, cost

    def _offering(self, with_waiting: bool) -> tuple[np.ndarray, np.ndarray]:
        """The duties and rows of a sweep, in a number that splits into equal groups."""
        params, items, rng = PARAMS.exchange, self.items, self._rng
        is_working = self.rows[:, 1] < items.count
        working, idle = np.flatnonzero(is_working & self._in_use), np.flatnonzero(~is_working & self._in_use)
        waiting = rng.permutation(self._waiting())[: int(self._in_use.sum()) if with_waiting else 0]
        if not len(working) and not len(waiting):
            return working, self.rows[:0]
        idle = rng.permutation(idle)[: max(params.least_idle, int(params.idle * len(working)), len(waiting))]
        duties = np.concatenate([working, idle])
        count = len(duties) + len(waiting) + min(len(waiting), params.least_idle)
        groups = 1 << ((count - 1) // params.group).bit_length()
        rows = np.full((count + -count % groups, self.rows.shape[1]), items.blank)
        rows[: len(duties)] = self.rows[duties]
        rows[len(duties) : len(duties) + len(waiting), 1] = waiting
        return np.append(duties, np.full(len(rows) - len(duties), NONE)), rows

    def _cut(self, duty: np.ndarray, rows: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """What comes before each hole, the run that is offered, and what comes after the hole."""
        params, items = PARAMS.exchange, self.items
        count = (rows < items.count).sum(axis=1)
        kind, size, place, elsewhere, hole = self._rng.random((5, len(rows)))
        length = np.where(kind < params.empty + params.single, kind >= params.empty, 1 + (size * count).astype(int))
        length = np.where((kind > 1 - params.whole) | (duty == NONE), count, np.minimum(length, count))
        start = 1 + (place * (count - length + 1)).astype(int)
        hole = np.where(elsewhere < params.elsewhere, 1 + (hole * (count - length + 1)).astype(int), start)
        at = np.arange(rows.shape[1])
        at = np.minimum(at + np.where(at >= start[:, None], length[:, None], 0), rows.shape[1] - 1)
        rest = np.take_along_axis(rows, at, axis=1)
        before, after = items.cut(rest, np.zeros_like(hole), hole), items.cut(rest, hole, count - length + 2)
        return before, items.cut(rows, start, start + length), after

    def _groups(self, duty: np.ndarray, run: np.ndarray, copies: int) -> np.ndarray:
        """(groups, holes) that are near in days and on the map, by halving along random directions."""
        groups, rng = np.arange(len(duty)).reshape(copies, -1), self._rng
        if groups.shape[1] <= PARAMS.exchange.group:
            return groups
        item = run[:, 0]
        item = np.where(item == self.items.blank, rng.integers(self.items.count, size=len(item)), item)
        any_day = self._first[item] + rng.random(len(item)) * (self._last[item] + 1 - self._first[item])
        stop = np.where(rng.random() < 0.5, self.items.head[item], self.items.tail[item])
        garage = np.append(self.fleet.garage[self.fleet.duty_truck], NONE)[duty]
        near = self.items.head[self.rows[duty, 1]]
        stop = np.where((run[:, 0] == self.items.blank) & (garage != NONE), near, stop)
        points = np.column_stack([np.where(duty == NONE, any_day, self._day[duty]), self._xy[stop]])
        points += rng.normal(size=points.shape) * PARAMS.exchange.scatter
        while groups.shape[1] > PARAMS.exchange.group:
            own = points[groups]
            direction = own.std(axis=1) ** 2 * rng.normal(size=(len(groups), 3))
            order = np.argsort((own * direction[:, None]).sum(axis=2), axis=1)
            groups = np.take_along_axis(groups, order, axis=1).reshape(2 * len(groups), -1)
        return groups

    def _matrix(
        self, duty: np.ndarray, groups: np.ndarray, before: np.ndarray, run: np.ndarray, after: np.ndarray
    ) -> np.ndarray:
        """(groups, holes, runs) what each shift would cost with each run in its hole."""
        items, fleet, state, stops = self.items, self.fleet, self._state[duty], self.fleet.nowhere + 1
        first, last = (items.measure(part, state) for part in (before, after))
        middle = items.measure(run, np.arange(len(fleet.km))[:, None])
        holes, runs, day = groups[:, :, None], groups[:, None, :], self._day[duty]
        spare = self._longest[duty] - first.minutes - last.minutes
        may_fit = middle.minutes.min(axis=0)[runs] <= spare[holes]
        may_fit &= (self._first[run].max(axis=1)[runs] <= day[holes]) & (
            day[holes] <= self._last[run].min(axis=1)[runs]
        )
        may_fit &= self._volume[run].max(axis=1)[runs] <= self._payload[duty][holes]
        cells, size = np.flatnonzero(may_fit), groups.shape[1]
        hole, taken = groups.take(cells // size), groups.take(cells // size**2 * size + cells % size)

        in_state = state[hole] * len(duty) + taken
        is_empty = run[:, 0] == items.blank
        # With an empty run, the leg into it leads straight on, and the leg out of it starts from nowhere.
        leg_in = ((state * stops + first.tail) * stops)[hole] + np.where(
            is_empty[taken], last.head[hole], middle.head[taken]
        )
        leg_out = (state * stops**2 + last.head)[hole] + (middle.tail * stops)[taken]
        run_begins = first.minutes[hole] + fleet.minutes.take(leg_in)
        run_ends = run_begins + middle.minutes.take(in_state) + fleet.minutes.take(leg_out)
        earliest = np.maximum(first.earliest[hole], middle.earliest.take(in_state) - run_begins)
        run_latest, last_latest = middle.latest.take(in_state) - run_begins, last.latest[hole] - run_ends
        latest = np.minimum(np.minimum(first.latest[hole], run_latest), last_latest)
        waiting = np.maximum(np.maximum(earliest, last.earliest[hole] - run_ends) - latest, 0)
        minutes = run_ends + last.minutes[hole] + waiting
        km = (first.km + last.km)[hole] + middle.km.take(in_state) + fleet.km.take(leg_in) + fleet.km.take(leg_out)
        fits = (minutes <= self._longest[duty][hole]) & (first.earliest[hole] <= run_latest) & (earliest <= last_latest)

        a_day, a_minute, a_km = self._rates[duty].T
        of_before, of_run, of_after = (self._urgency[part].sum(axis=1) for part in (before, run, after))
        haste = self._lateness[duty][hole] * ((of_before + of_after)[hole] + of_run[taken])
        cost = np.full(may_fit.shape, FORBIDDEN)
        cost.put(cells, np.where(fits, a_day[hole] + a_minute[hole] * minutes + a_km[hole] * km + haste, FORBIDDEN))
        has_none = (before < items.count).sum(axis=1) + (after < items.count).sum(axis=1) == 0
        cost[has_none[holes] & is_empty[runs]] = 0
        group, hole = np.nonzero(duty[groups] == NONE)
        cost[group, hole] = self.worth[run].sum(axis=1)[groups[group]]
        return cost


def _cycles(giver: np.ndarray, longest: int) -> np.ndarray:
    """For each member of a permutation: the least member of its cycle."""
    least = np.arange(len(giver))
    for _ in range(longest.bit_length()):
        least, giver = np.minimum(least, least[giver]), giver[giver]
    return least


def _undisputed(rank: np.ndarray, changes: np.ndarray, original: np.ndarray) -> np.ndarray:
    """Whether each hole's cycle, known by its rank, is the first to change every shift that it does change."""
    first = np.full(len(rank), rank.max())
    np.minimum.at(first, original[changes], rank[changes])
    is_beaten = np.zeros(rank.max() + 1, bool)
    is_beaten[rank[changes & (first[original] != rank)]] = True
    return ~is_beaten[rank]
