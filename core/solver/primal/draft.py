"""The harvest that the annealer is working on, and what any start of any site would add to it.

Neighbours and corridors are always obeyed. Other rows may be overdrawn, at the cost of an augmented Lagrangian:
a row with the price p that is overdrawn by x costs stiffness / 2 * max(0, x + p / stiffness)².
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..model.arrays import SLACK, memo
from ..model.calendar import NOT_CUT, Harvest, part_within
from .curves import CurveEstimate
from .priority_cuts import PriorityCuts

HARD = 1e9  # the stiffness at which no overdraft pays
_CUT_STIFFNESS, _MOST_CUT_STIFFNESS = 5.0, 10.0  # of the priority cuts: times the rows', and at most


class _Overlaps(NamedTuple):
    """How a cut of some length overlaps the estimate's spans."""

    by_start: np.ndarray  # (starts, spans) its part in each
    possible: np.ndarray  # the parts that can occur: 0, 1 / days, ..., 1
    lookup: np.ndarray  # (spans, starts) into a flat (spans, possible) table


class Draft:
    def __init__(self, estimate: CurveEstimate, values: np.ndarray, prices: np.ndarray, cuts: PriorityCuts) -> None:
        """`values` are (sites, days): what each start earns at fixed prices, or -inf. It begins with no site cut."""
        self.model = model = estimate.model
        self.estimate, self.values, self.cuts = estimate, values, cuts
        self.stiffness, self.curve_weight = HARD, 1.0
        sites, rows = model.sites, model.rows
        self.starts, self._days = [NOT_CUT] * len(sites), sites.days.tolist()
        self._first, self._after = _own_windows(estimate)

        self._position, self._lacking = estimate.empty.copy(), cuts.need.copy()
        self._curves = [estimate.of_site(site) for site in range(len(sites))]
        self._span_starts = [np.flatnonzero(np.diff(own.spans, prepend=-1)) for own in self._curves]
        horizon = model.calendar.horizon
        self._overlaps = memo(self._find_overlaps, 2 * horizon * len(estimate.spans))
        self._shares = memo(model.calendar.shares_by_start, horizon * model.calendar.periods)

        self._totals = np.flatnonzero(rows.on_choice & ~rows.exclusive)  # the rows that ignore dates
        use = rows.by_cut[:, self._totals].tolil()
        self.totals_of = [list(zip(*own)) for own in zip(use.rows, use.data)]  # by site: (total, amount)
        self.users_of = use.T.rows  # by total: its sites
        self.total_excess, self._total_prices = (-rows.limits[self._totals]).tolist(), prices[self._totals].tolist()
        self._paced = [paced for paced in rows.paced if rows.on_harvest[paced.rows].all()]
        self._paced_excess = [-rows.limits[paced.rows] for paced in self._paced]
        self._paced_prices = [prices[paced.rows] for paced in self._paced]

    @property
    def harvest(self) -> Harvest:
        return self.model.harvest(np.array(self.starts))

    def put(self, site: int, day: int) -> None:
        self._count(site, day, 1)
        self.starts[site] = day

    def lift(self, site: int) -> None:
        if self.starts[site] != NOT_CUT:
            self._count(site, self.starts[site], -1)
            self.starts[site] = NOT_CUT

    def _count(self, site: int, day: int, sign: int) -> None:
        days, (curves, amounts, spans) = self._days[site], self._curves[site]
        self._position[curves] += amounts * (sign * self._overlaps(days).by_start[day])[spans]
        for total, amount in self.totals_of[site]:
            self.total_excess[total] += sign * amount
        for paced, excess in zip(self._paced, self._paced_excess):
            excess += sign * paced.amount[site] * paced.parts(days).by_row[:, day]
        if len(self.cuts):
            self._lacking -= sign * self._shares(days)[day] @ self.cuts.supply[site]

    def window(self, site: int) -> range:
        """The starts that the other sites leave it."""
        model, precedence, starts = self.model, self.model.precedence, self.starts
        for rival in model.rivals[site]:
            if starts[rival] != NOT_CUT:
                return range(0)
        if not precedence.has_corridors(site, starts):
            return range(0)
        first, after = max(self._first[site], precedence.first_start(site, starts, self._days)), self._after[site]
        for child in precedence.children[site]:
            if starts[child] != NOT_CUT:
                after = min(after, starts[child] - precedence.wait(self._days[site]) + 1)
        return range(first, after)

    def as_cut(self, site: int) -> int:
        return self.model.sites.stands.as_cut(site, self.starts)

    def must_stay(self, site: int) -> bool:
        children = self.model.precedence.children[site]
        return self.model.sites.mandatory[site] or any(self.starts[child] != NOT_CUT for child in children)

    def gains(self, site: int, window: range) -> np.ndarray:
        """What putting in a site that is not cut would add, for each of these starts."""
        starts = slice(window.start, window.stop)
        gains = self.values[site, starts] - self.curve_weight * self._curve_losses(site, starts)
        gains -= self.stiffness / 2 * self._squared_overdrafts(site, starts)
        if len(self.cuts):
            supply = self._shares(self._days[site])[starts] @ self.cuts.supply[site]
            stiffness = min(_CUT_STIFFNESS * self.stiffness, _MOST_CUT_STIFFNESS)
            gains -= stiffness * _added_squares(self._lacking, -supply.T)
        return gains

    def _curve_losses(self, site: int, starts: slice) -> np.ndarray | float:
        curves, amounts, spans = self._curves[site]
        if not len(curves):
            return 0.0
        overlaps, firsts = self._overlaps(self._days[site]), self._span_starts[site]
        losses = self.estimate.loss(self._position[curves, None] + amounts[:, None] * overlaps.possible)
        by_span = np.zeros((len(overlaps.lookup), len(overlaps.possible)))
        by_span[spans[firsts]] = np.add.reduceat(losses - losses[:, :1], firsts)
        return np.asarray(by_span.take(overlaps.lookup[:, starts]).sum(axis=0))

    def _squared_overdrafts(self, site: int, starts: slice) -> np.ndarray | float:
        added: np.ndarray | float = 0.0
        for total, amount in self.totals_of[site]:
            edge = self.total_excess[total] + self._total_prices[total] / self.stiffness
            added += max(edge + amount, 0) ** 2 - max(edge, 0) ** 2
        for paced, excess, prices in zip(self._paced, self._paced_excess, self._paced_prices):
            edges, parts, amount = excess + prices / self.stiffness, paced.parts(self._days[site]), paced.amount[site]
            tight = (edges > -amount * parts.most).nonzero()[0]
            if len(tight):
                added = added + _added_squares(edges[tight], amount * parts.by_row[tight, starts])
        return added

    @property
    def fits(self) -> bool:
        return max(self.total_excess, default=0) <= SLACK and all(own.max() <= SLACK for own in self._paced_excess)

    def overdrawing(self) -> list[int]:
        """The sites that use an overdrawn row."""
        found = {site for excess, users in zip(self.total_excess, self.users_of) if excess > SLACK for site in users}
        shares = self.model.calendar.shares(self.harvest)
        for paced, excess in zip(self._paced, self._paced_excess):
            periods = np.isin(paced.row, paced.rows[excess > SLACK])
            found.update(np.flatnonzero(paced.amount * shares[:, periods].sum(axis=1)).tolist())
        return sorted(site for site in found if self.starts[site] != NOT_CUT)

    def _find_overlaps(self, days: int) -> _Overlaps:
        parts = part_within(np.arange(self.model.calendar.horizon), days, self.estimate.spans)
        index = np.rint(parts * days).astype(int) + (days + 1) * np.arange(parts.shape[1])
        return _Overlaps(parts, np.linspace(0, 1, days + 1), np.ascontiguousarray(index.T))


def _added_squares(before: np.ndarray, added: np.ndarray) -> np.ndarray:
    """For each column of `added`: how much it raises the sum of max(0, before)²."""
    after, before = np.maximum(added + before[:, None], 0), np.maximum(before, 0)
    return np.asarray(np.einsum("ij,ij->j", after, after) - before @ before)


def _own_windows(estimate: CurveEstimate) -> tuple[list[int], list[int]]:
    """Each site's first start and the day after its last. A corridor leaves time for its mandatory sites."""
    model, allowed = estimate.model, estimate.model.sites.allowed
    first = allowed.argmax(axis=1).tolist()
    after = (model.calendar.horizon - allowed[:, ::-1].argmax(axis=1)).tolist()
    for site in reversed(model.precedence.parents_first):
        for parent in model.precedence.parents[site] if model.sites.mandatory[site] else ():
            latest = max(after[own] for own in model.sites.stands.patterns[site])
            after[parent] = min(after[parent], latest - model.precedence.wait(int(model.sites.days[parent])))
    return first, after
