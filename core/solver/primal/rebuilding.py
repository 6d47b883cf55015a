"""Ruin and recreate (Schrimpf et al. 2000) on an estimate of profit.

Where sites are large beside the orders, the loss is one of packing, and no single site's move mends it. So a step lifts
a few sites out, and a beam search weighs thousands of ways to fill the hole that they leave.
"""

from __future__ import annotations

import math

import numpy as np

from ...progress import Deadline
from ..model.arrays import SLACK
from ..model.calendar import NOT_CUT, Harvest, part_within
from ..model.changes import Changes
from ..params import RebuildingParams
from .beam import Hole, Totals, fill
from .estimate import Estimate

_STEPS_A_STAGE = 10  # at one temperature
_ALL = slice(None)


class Rebuilder:
    def __init__(
        self,
        estimate: Estimate,
        prices: np.ndarray,
        params: RebuildingParams,
        rng: np.random.Generator,
        changes: Changes | None = None,
    ) -> None:
        self.model = model = estimate.model
        self.estimate, self.params, self.rng = estimate, params, rng
        self._days, self._rows = model.sites.days, model.rows.by_span()
        self._values = model.calendar.mean_over_cut(estimate.site_values, self._days)
        if changes:
            self._values -= changes.by_start
        charges = model.rows.cut_charges(np.where(model.rows.on_harvest, prices, 0))
        self._charges = model.calendar.mean_over_cut(charges, self._days)
        self._track_spans = estimate.spans[estimate.span]

    def run(self, harvest: Harvest, steps: int, heat: float, deadline: Deadline) -> Harvest:
        """The best harvest met on the way, by the estimate. `heat` is money."""
        self._adopt(harvest.starts)
        site = np.flatnonzero(harvest.cut)
        empty = Totals(np.zeros(1), self.estimate.empty[:, None], -self._rows.limits[:, None] - SLACK)
        self._totals = empty.plus(self._effects(site, harvest.starts[site], _ALL, _ALL).summed())
        gained, most, best = 0.0, SLACK, harvest.starts
        for cooled in deadline.pace(math.ceil(steps / _STEPS_A_STAGE)):
            deadline.monitor.tick()
            for _ in range(_STEPS_A_STAGE):
                gained += self._step(-heat * self.params.last_heat**cooled * self.rng.exponential())
                if gained > most:
                    most, best = gained, self._starts
        return self.model.harvest(best)

    def _adopt(self, starts: np.ndarray) -> None:
        model, precedence = self.model, self.model.precedence
        self._starts, cut = starts, starts != NOT_CUT
        self._cut = np.flatnonzero(cut)
        self._cut_rivals = model.rivalry @ cut.astype(int)
        child, parent = precedence.pairs.T
        self._ready = np.zeros(len(starts), int)
        np.maximum.at(self._ready, child, precedence.ready_days(model.harvest(starts), model.calendar.horizon)[parent])
        self._due = np.full(len(starts), model.calendar.horizon)  # the last start that its children allow
        np.minimum.at(self._due, parent[cut[child]], (starts[child] - precedence.wait(self._days[parent]))[cut[child]])
        self._must_stay = model.sites.mandatory | (self._due < model.calendar.horizon)
        self._waiting = np.flatnonzero(~cut & model.sites.possible & (self._ready < model.calendar.horizon))

    def _effects(
        self, site: np.ndarray, start: np.ndarray, tracks: np.ndarray | slice, rows: np.ndarray | slice
    ) -> Totals:
        days, estimate = self._days[site], self.estimate
        position = estimate.amounts[:, site][tracks]
        position *= part_within(start, days, estimate.spans).T[estimate.span[tracks]]
        use = self._rows.amounts[:, site][rows] * part_within(start, days, self._rows.spans[rows]).T
        return Totals(self._values[site, start], position, use)

    def _loss(self, totals: Totals) -> np.ndarray:
        return np.asarray(self.estimate.loss(totals.position).sum(axis=0, dtype=float))

    def _step(self, least_gain: float) -> float:
        """Gives the gain, or 0 if it changed nothing."""
        if not len(self._cut):
            return 0.0
        lifted = self._ruin()
        site, start = self._options(lifted)
        every_site, every_start = np.append(lifted, site), np.append(self._starts[lifted], start)
        tracks, rows = self._touched(every_start, self._days[every_site])
        effects, totals = self._effects(every_site, every_start, tracks, rows), self._totals
        now = Totals(totals.value, totals.position[tracks].astype(effects.position.dtype), totals.use[rows])
        gone, options = effects.take(slice(len(lifted))).summed(), effects.take(slice(len(lifted), None))
        needed = self._must_stay[site]
        hole = Hole(
            now.plus(gone, -1),
            options,
            self._charges[site, start],
            self._clashes(site),
            needed,
            int(self._must_stay[lifted].sum()),
        )
        worth, chosen = fill(hole, self._loss, self.params.beam, len(lifted) + self.params.extra_depth)
        gain = worth - float(now.value[0] - self._loss(now)[0])
        if gain <= least_gain:
            return 0.0
        starts = self._starts.copy()
        starts[lifted] = NOT_CUT
        starts[site[chosen]] = start[chosen]
        if not self.model.precedence.holds(self.model.harvest(starts)):
            return 0.0
        change = options.take(chosen).summed().plus(gone, -1)
        totals.position[tracks] += change.position
        totals.use[rows] += change.use
        self._adopt(starts)
        return gain

    def _touched(self, start: np.ndarray, days: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The tracks and the rows whose spans these cuts overlap."""
        size = self.model.calendar.horizon + 1
        busy = np.cumsum(np.bincount(start, minlength=size) - np.bincount(start + days, minlength=size)) > 0
        before = np.append(0, busy.cumsum())
        tracks, rows = (
            np.flatnonzero(before[own[:, 1]] > before[own[:, 0]]) for own in (self._track_spans, self._rows.spans)
        )
        return tracks, rows

    def _clashes(self, site: np.ndarray) -> np.ndarray:
        distinct, number = np.unique(site, return_inverse=True)
        clash, own = np.eye(len(distinct), dtype=bool), distinct.tolist()
        place = {site: at for at, site in enumerate(own)}
        for at, one in enumerate(own):
            for rival in self.model.rivals[one]:
                if rival in place:
                    clash[at, place[rival]] = True
        return clash[number][:, number]

    def _ruin(self) -> np.ndarray:
        """A few sites that are cut near one day, or near two. The first of them must not stay as it is."""
        rng, params, cut = self.rng, self.params, self._cut
        first, after = self._starts[cut], self._starts[cut] + self._days[cut]
        seeds = rng.integers(len(cut), size=1 + (rng.random() < params.two_places)).tolist()
        lifted = list(seeds)
        for seed in seeds:
            days_apart = np.maximum(np.maximum(first - after[seed], first[seed] - after), 0)
            nearest = np.argsort(days_apart + params.nearness_days * rng.random(len(cut)))
            lifted += nearest[: rng.integers(params.most_lifted // len(seeds))].tolist()
        return cut[list(dict.fromkeys(lifted))]

    def _options(self, lifted: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Sites and starts for the hole: the lifted ones, the rivals that they free, and promising newcomers."""
        params, rivals = self.params, [rival for own in lifted.tolist() for rival in self.model.rivals[own]]
        cut_rivals = self._cut_rivals - np.bincount(rivals, minlength=len(self._starts))
        free = self._waiting[cut_rivals[self._waiting] == 0]
        freed = free[self._cut_rivals[free] > 0]
        local, local_start = self._dated(
            np.append(lifted.repeat(params.starts_a_site), freed.repeat(params.starts_a_rival)), lifted
        )
        drawn, drawn_start = self._dated(
            free[self.rng.integers(max(len(free), 1), size=min(params.drawn, params.starts_a_site * len(free)))], lifted
        )
        best = np.argsort(self._charges[drawn, drawn_start] - self._values[drawn, drawn_start])[: params.newcomers]
        other, other_start = self._other_patterns(lifted)
        site = np.concatenate([lifted, other, local, drawn[best]])
        start = np.concatenate([self._starts[lifted], other_start, local_start, drawn_start[best]])

        calendar = self.model.calendar  # starts that lie wholly in the same period are alike
        period = calendar.period_of_day[start]
        kind = np.where(
            period == calendar.period_of_day[start + self._days[site] - 1], calendar.horizon + period, start
        )
        distinct = np.unique(site * 2 * calendar.horizon + kind, return_index=True)[1]
        distinct = distinct[distinct > 0]  # that is the first lifted site where it was
        return site[distinct], start[distinct]

    def _other_patterns(self, lifted: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Those of the lifted sites' stands, on the same days."""
        sites = self.model.sites
        pairs = [(other, own) for own in lifted.tolist() for other in sites.stands.patterns[own] if other != own]
        site, own = np.array(pairs, int).reshape(-1, 2).T
        allowed = sites.allowed[site, self._starts[own]]
        return site[allowed], self._starts[own[allowed]]

    def _dated(self, site: np.ndarray, lifted: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Each site on a random day that overlaps a lifted one; without those for which that is not allowed."""
        beside, margin = lifted[self.rng.integers(len(lifted), size=len(site))], self.params.margin_days
        spare = self._days[beside] - self._days[site]
        shift = self.rng.integers(np.minimum(spare, 0) - margin, np.maximum(spare, 0) + margin + 1)
        last = np.minimum(self._due[site], self.model.calendar.horizon - self._days[site])
        start = np.minimum(np.maximum(self._starts[beside] + shift, self._ready[site]), last)
        allowed = self.model.sites.allowed[site, start] & (start >= self._ready[site])
        return site[allowed], start[allowed]
