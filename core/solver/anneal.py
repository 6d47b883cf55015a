"""The search for whole sites: simulated annealing on the ladders' estimate of profit.

A step lifts one site out and puts it back on a day drawn by value, or leaves it out; all its days are valued at
once. Neighbours and corridors are always obeyed. The fleet and the caps may be overdrawn at a price that
stiffens as the search cools (an augmented Lagrangian), and are enforced at the end.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..progress import Deadline
from .ladders import Ladders
from .model import NOT_CUT
from .pricing import Pricing

_HARD = 1e9
_LAST_STIFFNESS = 300.0
_COOLING = 0.02  # the last heat, as a share of the first
_HABIT = 2e-3  # of a typical site's revenue, for keeping a site's choice, and again for keeping its day
_HOPELESS = -0.3  # a site that loses this much a m³ at the prices is not tried


@dataclass(frozen=True)
class Cooling:
    """Heat and stiffness are for a typical site at a typical price."""

    sweeps: int
    heat: float
    stiffness: float
    frozen: bool = False  # change only dates, not which sites are cut


class Annealer:
    def __init__(
        self,
        pricing: Pricing,
        ladders: Ladders,
        prices: np.ndarray,
        rng: np.random.Generator,
        cuts: list[tuple[np.ndarray, float]],
        habit: np.ndarray | None = None,
    ) -> None:
        """`habit` are the starts of an earlier plan, which win ties."""
        self.model = model = pricing.model
        self.ladders, self.rng = ladders, rng
        self.values = pricing.over_days(ladders.site_worth)
        if habit is not None:
            self.values += np.where(habit < 0, -_HABIT, _HABIT)[:, None] * model.lump
            self.values[np.flatnonzero(habit >= 0), habit[habit >= 0]] += _HABIT * model.lump
        self.values[~model.allowed] = -np.inf
        self.fleet_price, self.cap_price = prices[pricing.fleet], prices[pricing.caps]
        self.first = model.allowed.argmax(axis=1).tolist()
        self.after = (model.horizon - model.allowed[:, ::-1].argmax(axis=1)).tolist()
        self.days, self.volume = model.days.tolist(), model.volume.tolist()
        self.wait = (model.days + model.lag).tolist()
        for site in reversed(model.order):
            for parent in model.parents[site] if model.mandatory[site] else ():
                self.after[parent] = min(self.after[parent], self.after[site] - self.wait[parent])
        self.caps = model.cap_use.T.tolil().rows
        grown = ladders.amounts
        self.pools = [np.flatnonzero(row) for row in grown]
        self.amounts = [row[pools] for row, pools in zip(grown, self.pools)]
        self.spans = [ladders.span[pools] for pools in self.pools]
        self._layouts: dict[int, tuple[np.ndarray, np.ndarray, np.ndarray]] = {}
        identity = np.eye(len(ladders.spans))
        self.by_span = [identity[:, spans] for spans in self.spans]
        priced = self.values.max(axis=1) - pricing.site_use.T @ prices[pricing.caps.start : pricing.cliques.stop]
        self.promise = np.where([bool(own) for own in model.children], 0, priced)
        self.live = np.flatnonzero(model.alive)
        self.stiffness, self.weight = _HARD, 1.0
        self.cut_supply = np.stack([supply for supply, _ in cuts], axis=2) if cuts else None  # (sites, periods, cuts)
        self.cut_need = np.array([need for _, need in cuts])
        self.frozen, self._cursor = False, 0
        self._noise = rng.gumbel(size=50_000 + model.horizon)

    def load(self, starts: np.ndarray) -> None:
        """Begin from `starts`, less the sites that a neighbour or a late corridor rules out."""
        model = self.model
        self.starts = [NOT_CUT] * model.sites
        self.position = self.ladders.position(np.zeros((model.sites, model.periods)))
        self.fleet_over, self.cap_over = -model.fleet, (-model.cap).tolist()
        self.cut_short = self.cut_need.copy()
        self.cap_prices = self.cap_price.tolist()
        for site in sorted(model.order, key=lambda site: not model.mandatory[site]):
            first, after = self._window(site)
            if starts[site] >= first and starts[site] < after and model.allowed[site, starts[site]]:
                self._shift(site, int(starts[site]), 1)
            elif model.mandatory[site]:
                self._shift(site, int((model.allowed[site] & (np.arange(model.horizon) >= first)).argmax()), 1)

    def _layout(self, days: int) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """For a cut of this length: each span's part by start, the parts possible, and (spans, starts) indices
        into a (spans, parts possible) table.
        """
        if days not in self._layouts:
            parts = self.ladders.parts(np.arange(self.model.horizon), days)
            index = np.rint(parts * days).astype(int) + (days + 1) * np.arange(parts.shape[1])
            self._layouts[days] = parts, np.linspace(0, 1, days + 1), np.ascontiguousarray(index.T)
        return self._layouts[days]

    def _shift(self, site: int, day: int, sign: int) -> None:
        """Put a site in (+1) or take it out (-1)."""
        if day >= 0:
            self.starts[site] = day if sign > 0 else NOT_CUT
            days, volume = self.days[site], sign * self.volume[site]
            self.fleet_over += volume * self.model.shares_by_start(days)[day]
            self.position[self.pools[site]] += sign * self.amounts[site] * self._layout(days)[0][day][self.spans[site]]
            for cap in self.caps[site]:
                self.cap_over[cap] += volume
            if self.cut_supply is not None:
                self.cut_short -= sign * self.model.shares_by_start(days)[day] @ self.cut_supply[site]

    def _window(self, site: int) -> tuple[int, int]:
        """The first start that the other sites allow, and the day after the last."""
        model, starts = self.model, self.starts
        first, after = self.first[site], self.after[site]
        for rival in model.rivals[site]:
            if starts[rival] >= 0:
                return 0, 0
        for parent in model.parents[site]:
            if starts[parent] < 0:
                return 0, 0
            first = max(first, starts[parent] + self.wait[parent])
        for child in model.children[site]:
            if starts[child] >= 0:
                after = min(after, starts[child] - self.wait[site] + 1)
        return first, after

    def _must_stay(self, site: int) -> bool:
        return self.model.mandatory[site] or any(self.starts[child] >= 0 for child in self.model.children[site])

    def _gains(self, site: int, first: int, after: int) -> np.ndarray:
        """What putting a lifted site in would add, for each start from `first`."""
        days, volume, stiffness = self.days[site], self.volume[site], self.stiffness
        _, parts, index = self._layout(days)
        table = self.by_span[site] @ self.ladders.loss(
            self.position[self.pools[site], None] + self.amounts[site][:, None] * parts
        )
        gains = self.values[site, first:after] - self.weight * (
            table.take(index[:, first:after]).sum(axis=0) - table[:, 0].sum()
        )
        # The penalty on a row overdrawn by x at price p is stiffness / 2 * max(0, x + p / stiffness)².
        edge = self.fleet_over + self.fleet_price / stiffness
        tight = (edge > -volume * min(1, 16 / days)).nonzero()[0]
        if len(tight):
            over = np.maximum(self.model.shares_by_start(days)[first:after, tight] * volume + edge[tight], 0)
            before = np.maximum(edge[tight], 0)
            gains -= (np.einsum("ij,ij->i", over, over) - before @ before) * (stiffness / 2)
        if self.cut_supply is not None:
            supply = self.model.shares_by_start(days)[first:after] @ self.cut_supply[site]
            short, before = np.maximum(self.cut_short - supply, 0), np.maximum(self.cut_short, 0)
            gains -= (np.einsum("ij,ij->i", short, short) - before @ before) * min(stiffness * 5, 10)
        penalty = 0.0
        for cap in self.caps[site]:
            edge = self.cap_over[cap] + self.cap_prices[cap] / stiffness
            penalty += max(edge + volume, 0) ** 2 - max(edge, 0) ** 2
        return gains - penalty * stiffness / 2

    def _place(self, site: int, heat: float) -> float:
        """Put a lifted site on a day drawn by value, or leave it out. Gives the gain."""
        first, after = self._window(site)
        if first >= after:
            return 0.0
        gains = self._gains(site, first, after)
        at = (gains + heat * self._noise[self._draw() :][: after - first]).argmax()
        floor = -np.inf if self.frozen or self._must_stay(site) else heat * (self._noise[self._draw()] - 1)
        if gains[at] > floor:
            self._shift(site, first + int(at), 1)
            return float(gains[at])
        return 0.0

    def _draw(self) -> int:
        self._cursor = (self._cursor + 7919) % 50_000
        return self._cursor

    def _lift(self, site: int) -> float:
        """Take a site out. Gives what it was adding."""
        day = self.starts[site]
        self._shift(site, day, -1)
        return float(self._gains(site, day, day + 1)[0])

    def _exchange(self, newcomer: int, heat: float) -> None:
        """Bring a site in for its neighbours, or for a site that draws on the same caps. Undo it if it loses."""
        model, starts = self.model, self.starts
        leaving = [rival for rival in model.rivals[newcomer] if starts[rival] >= 0]
        entering = [newcomer]
        if leaving:
            freed = sorted({other for rival in leaving for other in model.rivals[rival]} - {newcomer})
            entering += [freed[i] for i in self.rng.permutation(len(freed))]
        else:
            leaving = self._peers(newcomer)
        if not leaving or any(self._must_stay(site) for site in leaving):
            return
        before = [(site, starts[site]) for site in leaving]
        gain = -sum(self._lift(site) for site in leaving)
        for site in entering:
            gain += self._place(site, heat / 4)
        if gain < heat * np.log(self.rng.random() + 1e-300):
            for site in entering:
                self._shift(site, starts[site], -1)
            for site, day in before:
                self._shift(site, day, 1)

    def _peers(self, site: int) -> list[int]:
        """A site in the plan that shares a full cap with this one, or failing that any."""
        use, volume = self.model.cap_use, self.volume[site]
        full = [cap for cap in self.caps[site] if self.cap_over[cap] + volume > 0]
        members = self.live
        if full:
            cap = min(full, key=lambda cap: use.indptr[cap + 1] - use.indptr[cap])
            members = use.indices[use.indptr[cap] : use.indptr[cap + 1]]
        picks = [
            other for other in members[self.rng.integers(len(members), size=6)].tolist() if self.starts[other] >= 0
        ]
        return [min(picks, key=lambda other: self.promise[other])] if picks else []

    def sweep(self, heat: float, deadline: Deadline) -> None:
        if deadline.passed:
            return
        deadline.monitor.tick()
        self._cursor = int(self.rng.integers(50_000))
        for site in self.rng.permutation(self.live).tolist():
            if site % 64 == 0 and deadline.passed:
                return
            day = self.starts[site]
            self._shift(site, day, -1)
            if day < 0 and (self.frozen or self.promise[site] < _HOPELESS * self.model.lump):
                continue
            self._place(site, heat)
            if day < 0 and self.starts[site] < 0 and all(self.starts[p] >= 0 for p in self.model.parents[site]):
                self._exchange(site, heat)

    def run(self, starts: np.ndarray, cooling: Cooling, deadline: Deadline) -> np.ndarray | None:
        """Starts that obey every rule, or None if the mandatory sites could not be fitted."""
        lump = self.model.lump
        self.load(starts)
        self.frozen, self.weight = cooling.frozen, 1.0
        seconds = min(deadline.left, 1e9)
        for planned in np.linspace(0, 1, cooling.sweeps):
            cooled = max(
                planned, 1.5 * (1 - min(deadline.left, 1e9) / max(seconds, 1e-9)) - 0.15
            )  # faster if time is short
            if cooled > 1:
                break
            self.stiffness = cooling.stiffness * (_LAST_STIFFNESS / cooling.stiffness) ** cooled / lump
            self.weight = 0.3 ** (1 - cooled)
            self.sweep(lump * cooling.heat * _COOLING**cooled, deadline)
        if cooling.sweeps:  # a search cut off in mid-air is worth little, so the last sweeps may run a little over
            deadline = deadline.at_least(1e-3 * self.model.sites)
        starts = self._settle(deadline, bool(cooling.sweeps))
        return starts if self.model.permits(starts) else None

    def _fits(self) -> bool:
        return self.fleet_over.max() <= 1e-6 and max(self.cap_over, default=0) <= 1e-6

    def _settle(self, deadline: Deadline, polish: bool) -> np.ndarray:
        """Enforce the fleet and the caps: move what can be moved, drop the cheapest sites that overdraw, refill."""
        model, cold = self.model, 1e-7 * self.model.lump
        self.stiffness, self.weight = _HARD, 1.0
        for _ in range(3):
            if not self._fits():
                self.sweep(cold, deadline)
        dropped = False
        while not self._fits():
            starts = np.array(self.starts)
            guilty = model.shares(starts, model.days) @ (self.fleet_over > 1e-6) * model.volume
            guilty += (model.cap_use.T @ (np.array(self.cap_over) > 1e-6)) * (starts >= 0)
            culprits = [site for site in np.flatnonzero(guilty).tolist() if not model.mandatory[site]]
            if not culprits:
                break
            self._drop(min(culprits, key=lambda site: (self._must_stay(site), self.values[site, starts[site]])))
            dropped = True
        self.frozen &= not dropped
        for _ in range(polish + dropped):
            self.sweep(cold, deadline)
        return np.array(self.starts)

    def _drop(self, site: int) -> None:
        for child in self.model.children[site]:
            self._drop(child)
        self._shift(site, self.starts[site], -1)
