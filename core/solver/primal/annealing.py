"""Simulated annealing on the estimate of profit.

A step lifts one site out and puts it back on a day drawn by value, or leaves it out: Gibbs sampling over all its days
at once, and those of another of its patterns. Rows stiffen as the search cools, and are enforced at the end.
"""

from __future__ import annotations

import numpy as np

from ...progress import Deadline
from ..model.calendar import NOT_CUT, Harvest
from ..model.changes import Changes
from ..params import AnnealingParams, Cooling
from .curves import CurveEstimate
from .draft import HARD, Draft
from .priority_cuts import PriorityCuts

_NOISE = 50_000  # Gumbel variates drawn at once, and then read from shifting places
_NOISE_STRIDE = 7_919
_COLD = 1e-7
_SITES_BETWEEN_LOOKS = 32  # at the deadline


class Annealer:
    def __init__(
        self,
        estimate: CurveEstimate,
        prices: np.ndarray,
        cuts: PriorityCuts,
        params: AnnealingParams,
        rng: np.random.Generator,
        changes: Changes | None = None,
    ) -> None:
        self.model = model = estimate.model
        self.params, self.rng, self.typical = params, rng, model.sites.typical_volume
        values = model.calendar.mean_over_cut(estimate.site_values, model.sites.days)
        if changes:
            values -= changes.by_start
        values[~model.sites.allowed] = -np.inf
        self.draft = Draft(estimate, values, prices, cuts)
        self._promise = values.max(axis=1) - model.rows.by_cut @ prices  # the best reduced cost of each site
        stands = model.sites.stands
        leaders = stands.best(self._promise)
        self._leader = leaders[stands.of].tolist()  # by site: the most promising of its stand
        self._promise[model.precedence.pairs[:, 1]] = 0
        self._possible, leaders = np.flatnonzero(model.sites.possible), leaders[model.sites.possible[leaders]]
        self._by_promise = leaders[np.argsort(-self._promise[leaders], kind="stable")]
        self._dates_only, self._cursor = False, 0
        self._noise = rng.gumbel(size=_NOISE + model.calendar.horizon)

    def run(self, starts: np.ndarray, cooling: Cooling, deadline: Deadline) -> Harvest | None:
        """A harvest that obeys every rule, or None if the mandatory sites could not be fitted."""
        draft, params = self.draft, self.params
        self._load(starts)
        self._dates_only = cooling.dates_only
        for cooled in deadline.share(params.cooling_share).pace(cooling.sweeps):
            draft.stiffness = cooling.stiffness * (params.last_stiffness / cooling.stiffness) ** cooled / self.typical
            draft.curve_weight = params.first_curve_weight ** (1 - cooled)
            self._sweep(cooling.heat * params.last_heat**cooled, deadline)
        self._enforce_rows(deadline, polish=cooling.sweeps > 0)
        return draft.harvest if self.model.permits(draft.harvest) else None

    def _load(self, starts: np.ndarray) -> None:
        """Begin from `starts`, less the sites that a neighbour or a late corridor rules out."""
        sites, draft = self.model.sites, self.draft
        is_given = sites.stands.widened(starts != NOT_CUT)
        for site in sorted(self.model.precedence.parents_first, key=lambda site: not sites.mandatory[site]):
            window, day = draft.window(site), int(starts[site])
            if day in window and sites.allowed[site, day]:
                draft.put(site, day)
            elif sites.mandatory[site] and (day != NOT_CUT if is_given[site] else site == self._leader[site]):
                in_time = np.arange(self.model.calendar.horizon) >= window.start
                draft.put(site, int((sites.allowed[site] & in_time).argmax()))

    def _sweep(self, heat: float, deadline: Deadline) -> None:
        draft, heat = self.draft, heat * self.typical
        deadline.monitor.tick()
        self._cursor = int(self.rng.integers(_NOISE))
        cut = draft.harvest.cut
        sites = np.flatnonzero(cut) if self._dates_only else np.union1d(np.flatnonzero(cut), self._promising(cut))
        for count, site in enumerate(self.rng.permutation(sites).tolist()):
            if count % _SITES_BETWEEN_LOOKS == 0 and deadline.passed:
                return
            site = draft.as_cut(site)
            was_out = draft.starts[site] == NOT_CUT
            draft.lift(site)
            self._place(site, heat)
            is_out = draft.starts[draft.as_cut(site)] == NOT_CUT
            if was_out and is_out and self.model.precedence.has_corridors(site, draft.starts):
                self._exchange(site, heat)

    def _promising(self, cut: np.ndarray) -> np.ndarray:
        params = self.params
        best = self._by_promise[: max(params.least_tried, params.tried_a_cut * int(cut.sum()))]
        is_open = ~self.model.sites.stands.widened(cut)[best]
        return best[is_open & (self._promise[best] >= params.hopeless * self.typical)]

    def _gumbel(self, count: int) -> np.ndarray:
        self._cursor = (self._cursor + _NOISE_STRIDE) % _NOISE
        return self._noise[self._cursor : self._cursor + count]

    def _place(self, site: int, heat: float) -> float:
        """Put a lifted site on a day drawn by value, perhaps by another pattern, or leave it out. Gives the gain."""
        draft, patterns, tried = self.draft, self.model.sites.stands.patterns[site], [site]
        if len(patterns) > 1:
            tried.append(patterns[(site - patterns.start + self.rng.integers(1, len(patterns))) % len(patterns)])
        drawn = []
        for own in tried:
            if window := draft.window(own):
                gains = draft.gains(own, window)
                luck = gains + heat * self._gumbel(len(window))
                drawn.append((luck[at := luck.argmax()], gains[at], own, window[at]))
        if not drawn:
            return 0.0
        _, gain, site, day = max(drawn)
        leaving_out = -np.inf if self._dates_only or draft.must_stay(site) else heat * (self._gumbel(1)[0] - 1)
        if gain <= leaving_out:
            return 0.0
        draft.put(site, day)
        return float(gain)

    def _exchange(self, newcomer: int, heat: float) -> None:
        """Bring a site in for its neighbours, or for a site that draws on the same limits. Undo it if it loses."""
        draft, rivals = self.draft, self.model.rivals
        leaving = [rival for rival in rivals[newcomer] if draft.starts[rival] != NOT_CUT]
        involved = {self._leader[site] for site in (newcomer, *leaving)}
        freed = sorted({self._leader[other] for rival in leaving for other in rivals[rival]} - involved)
        entering = [newcomer, *self.rng.permutation(freed).tolist()] if freed else [newcomer]
        leaving = leaving or self._weak_peer(newcomer)
        if not leaving or any(map(draft.must_stay, leaving)):
            return
        before, gain = {site: draft.starts[site] for site in leaving}, 0.0
        for site, day in before.items():
            draft.lift(site)
            gain -= draft.gains(site, range(day, day + 1))[0]
        gain += sum(self._place(site, heat * self.params.exchange_heat) for site in entering)
        if gain < -heat * self.rng.exponential():
            for site in entering:
                draft.lift(draft.as_cut(site))
            for site, day in before.items():
                draft.put(site, day)

    def _weak_peer(self, site: int) -> list[int]:
        """The least promising of a few cut sites that share a full limit with this one, or failing that of any."""
        draft = self.draft
        full = [draft.users_of[own] for own, amount in draft.totals_of[site] if draft.total_excess[own] + amount > 0]
        peers = min(full, key=len, default=self._possible)
        drawn = [peers[at] for at in self.rng.integers(len(peers), size=self.params.peers).tolist()]
        cut = [int(peer) for peer in drawn if draft.starts[peer] != NOT_CUT]
        return [min(cut, key=self._promise.__getitem__)] if cut else []

    def _enforce_rows(self, deadline: Deadline, polish: bool) -> None:
        """Move what can be moved, drop the cheapest sites that still overdraw a row, and fill the room again."""
        draft = self.draft
        draft.stiffness, draft.curve_weight = HARD, 1.0
        for _ in range(self.params.repair_sweeps):
            if not draft.fits:
                self._sweep(_COLD, deadline)
        dropped = False
        while not draft.fits:
            culprits = [site for site in draft.overdrawing() if not self.model.sites.mandatory[site]]
            if not culprits:
                break
            cheapest = min(culprits, key=lambda site: (draft.must_stay(site), draft.values[site, draft.starts[site]]))
            for site in self.model.precedence.with_dependents(cheapest):
                draft.lift(site)
            dropped = True
        if dropped:
            self._dates_only = False
            self._sweep(_COLD, deadline)
        if polish:
            self._sweep(_COLD, deadline)
