"""Rules 1 to 10 as arrays (after Shabaev et al. 2020). Day 0 is the plan's first day.

Choose for each site a start day or none, and for each m³ cut a way to an order, so as to

    maximise   revenue + surplus - cutting - roads - hauling - storage
    such that  each priority level gets its target, and no order, storage, fleet period or cap is exceeded.

Money is in `unit`s, the case's typical price of one m³, so that tolerances mean the same in any currency.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from scipy.sparse import csr_matrix

NOT_CUT = -1


@dataclass(frozen=True)
class Assortment:
    """Where one assortment grows and where it can go. Destinations count the mills, then the storages."""

    sites: np.ndarray  # (n,)
    dests: np.ndarray  # (k,)
    haul: np.ndarray  # (states, k, n) money/m³ from a site, with the cost of entering a storage; inf if barred
    onward: np.ndarray  # (states, k, storages) the same from a storage

    @cached_property
    def free_haul(self) -> np.ndarray:
        """`haul` when money does not count."""
        return np.where(np.isfinite(self.haul), 0, np.inf)


@dataclass(frozen=True)
class Model:
    unit: float
    period_starts: np.ndarray  # (periods + 1,)
    state: np.ndarray  # (periods,) of the roads
    # sites
    yields: np.ndarray  # (sites, assortments) m³
    volume: np.ndarray  # (sites,) m³ of fleet work
    cost: np.ndarray  # (sites,) cutting and roads
    days: np.ndarray  # (sites,) duration
    allowed: np.ndarray  # (sites, days) possible starts
    mandatory: np.ndarray  # (sites,) with the corridors that mandatory sites need
    parents: list[tuple[int, ...]]  # corridors needed, less those that another of them needs
    lag: int
    neighbours: np.ndarray  # (pairs, 2)
    # shared resources
    fleet: np.ndarray  # (periods,) m³
    cap_use: csr_matrix  # (caps, sites) m³ towards each limit and cap by method
    cap: np.ndarray  # (caps,)
    # the market
    assortments: list[Assortment]
    mills: int
    order_mill: np.ndarray  # (orders,)
    order_takes: np.ndarray  # (orders, assortments)
    order_open: np.ndarray  # (orders, periods)
    order_volume: np.ndarray
    order_price: np.ndarray
    order_level: np.ndarray  # 0 is the highest priority; -1 has none
    storage_capacity: np.ndarray  # (storages,)
    storage_open: np.ndarray  # (storages, periods)
    surplus_price: float
    _overlaps: dict[int, np.ndarray] = field(default_factory=dict, init=False, repr=False)

    @property
    def sites(self) -> int:
        return len(self.volume)

    @property
    def periods(self) -> int:
        return len(self.state)

    @property
    def horizon(self) -> int:
        return int(self.period_starts[-1])

    @cached_property
    def levels(self) -> int:
        return int(self.order_level.max(initial=-1)) + 1

    @cached_property
    def period_of_day(self) -> np.ndarray:
        return np.repeat(np.arange(self.periods), np.diff(self.period_starts))

    @cached_property
    def alive(self) -> np.ndarray:
        """(sites,) whether each has any possible start."""
        return np.asarray(self.allowed.any(axis=1))

    @cached_property
    def lump(self) -> float:
        """m³ of a typical site."""
        volumes = self.yields.sum(axis=1)[self.alive]
        return float(volumes[volumes > 0].mean()) if volumes.any() else 1.0

    @cached_property
    def children(self) -> list[list[int]]:
        found: list[list[int]] = [[] for _ in self.parents]
        for site, parents in enumerate(self.parents):
            for parent in parents:
                found[parent].append(site)
        return found

    @cached_property
    def rivals(self) -> list[list[int]]:
        """Each site's neighbours."""
        found: list[list[int]] = [[] for _ in self.parents]
        for a, b in self.neighbours.tolist():
            found[a].append(b)
            found[b].append(a)
        return found

    @cached_property
    def order(self) -> list[int]:
        """The sites, each after the corridors it needs."""
        return parents_first(self.parents)

    def by_level(self, by_order: np.ndarray) -> np.ndarray:
        return np.bincount(self.order_level + 1, by_order, self.levels + 1)[1:]

    def is_short(self, targets: np.ndarray) -> np.ndarray:
        """(levels,) those whose target is less than their orders ask."""
        return targets < self.by_level(self.order_volume)

    def shares(self, start: np.ndarray, days: np.ndarray) -> np.ndarray:
        """(n, periods) the part of each cut that falls in each period (rule 2)."""
        done = np.clip((self.period_starts - start[:, None]) / days[:, None], 0, 1)
        return np.diff(done, axis=1) * (start >= 0)[:, None]

    def shares_by_start(self, days: int) -> np.ndarray:
        """(days of the plan, periods) `shares` of a cut of this length, for every start."""
        if days not in self._overlaps:
            self._overlaps[days] = self.shares(np.arange(self.horizon), np.full(self.horizon, days))
        return self._overlaps[days]

    def permits(self, starts: np.ndarray) -> bool:
        """Whether these starts obey rules 2 to 6. Flows can always be found, since wood may be surplus."""
        cut = starts >= 0
        ready = np.where(cut, starts + self.days + self.lag, self.horizon)
        return bool(
            self.allowed[cut, starts[cut]].all()
            and cut[self.mandatory].all()
            and not cut[self.neighbours].all(axis=1).any()
            and all(ready[parent] <= starts[site] for site in np.flatnonzero(cut) for parent in self.parents[site])
            and (self.cap_use @ cut <= self.cap + 1e-6).all()
            and (self.volume @ self.shares(starts, self.days) <= self.fleet + 1e-6).all()
        )


def parents_first(parents: list[tuple[int, ...]]) -> list[int]:
    depth = [0] * len(parents)
    needy = [site for site, own in enumerate(parents) if own]
    changed = True
    while changed:
        changed = False
        for site in needy:
            deeper = 1 + max(depth[parent] for parent in parents[site])
            changed |= deeper != depth[site]
            depth[site] = deeper
    return sorted(range(len(parents)), key=depth.__getitem__)


@dataclass(frozen=True)
class Goal:
    """Profit, or with `level` the volume delivered to that level, while each level gets its target."""

    targets: np.ndarray  # (levels,) m³
    level: int | None = None

    @property
    def money(self) -> float:
        return float(self.level is None)
