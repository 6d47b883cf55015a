"""The sites, and the corridors that they wait for.

Rule 16: the solver has one *site* for each pattern of a case's site, which it calls a *stand*. At most one site of a
stand is cut. Where a stand is mandatory, or its road is needed, any of its sites will do.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from graphlib import TopologicalSorter
from typing import TypeVar, Union

import numpy as np
from scipy.sparse import csr_matrix

from .calendar import NOT_CUT, Harvest

Day = TypeVar("Day", int, np.ndarray)
BySite = Union[Sequence[int], np.ndarray]


@dataclass(frozen=True)
class Stands:
    of: np.ndarray  # (sites,) each one's stand, rising

    def __len__(self) -> int:
        return len(self.first)

    @cached_property
    def first(self) -> np.ndarray:
        """(stands,) each one's first site."""
        return np.flatnonzero(np.diff(self.of, prepend=-1))

    @cached_property
    def sites(self) -> list[range]:
        """By stand."""
        edges = [*self.first.tolist(), len(self.of)]
        return [range(first, after) for first, after in zip(edges, edges[1:])]

    @cached_property
    def members(self) -> csr_matrix:
        """(stands, sites) 1 for each site of a stand."""
        return csr_matrix((np.ones(len(self.of)), (self.of, np.arange(len(self.of)))))

    def greatest(self, by_site: np.ndarray) -> np.ndarray:
        """By stand, along the last axis. For a mask: whether it holds any of the stand's sites."""
        return by_site if len(self) == len(self.of) else np.maximum.reduceat(by_site, self.first, axis=-1)

    def widened(self, mask: np.ndarray) -> np.ndarray:
        """With all the sites of the stands that it touches."""
        return self.greatest(mask)[..., self.of]

    def best(self, values: np.ndarray) -> np.ndarray:
        """(stands,) the site of the greatest value; the first of them on a tie."""
        is_best = values == self.greatest(values)[self.of]
        return np.minimum.reduceat(np.where(is_best, np.arange(len(values)), len(values)), self.first)


@dataclass(frozen=True)
class Sites:
    stands: Stands
    yields: np.ndarray  # (sites, assortments) m³
    volume: np.ndarray  # m³
    cost: np.ndarray  # of cutting, and of the roads that a corridor builds
    days: np.ndarray  # rule 3
    allowed: np.ndarray  # (sites, days of the plan) the possible starts
    mandatory: np.ndarray  # whether its stand must be cut, as a corridor must that a mandatory one needs

    def __len__(self) -> int:
        return len(self.volume)

    @cached_property
    def possible(self) -> np.ndarray:
        """Whether each site has any start."""
        return np.asarray(self.allowed.any(axis=1))

    @cached_property
    def possible_stands(self) -> int:
        return int(self.stands.greatest(self.possible).sum())

    def left_out(self, cut: np.ndarray) -> np.ndarray:
        """A mask of the mandatory sites whose stands are not cut."""
        return np.asarray(self.mandatory & ~self.stands.widened(cut))

    @cached_property
    def typical_volume(self) -> float:
        volumes = self.volume[self.possible & (self.volume > 0)]
        return float(volumes.mean()) if len(volumes) else 1.0


@dataclass(frozen=True)
class Precedence:
    """Rule 6: a site starts only when the road of each of its corridors, its *parents*, is ready."""

    stands: Stands
    corridors: list[tuple[int, ...]]  # by stand: those that it needs, without the ones that another of them needs
    lag: int

    @cached_property
    def parents(self) -> list[tuple[int, ...]]:
        """By site: all the sites of its corridors."""
        own = [tuple(site for stand in needed for site in self.stands.sites[stand]) for needed in self.corridors]
        return [own[stand] for stand in self.stands.of.tolist()]

    def ready(self, start: Day, days: Day | int) -> Day:
        """The first day on which a corridor's road can be used."""
        return start + days + self.lag

    def first_start(self, site: int, starts: BySite, days: BySite) -> int:
        """The day on which all of a site's roads are ready, given that its corridors are cut."""
        first = 0
        for parent in self.parents[site]:
            if starts[parent] != NOT_CUT:
                first = max(first, self.ready(starts[parent], days[parent]))
        return first

    def ready_days(self, harvest: Harvest, never: int) -> np.ndarray:
        """By site: the day on which its stand's road is ready."""
        by_stand = self.stands.greatest(np.where(harvest.cut, self.ready(harvest.starts, harvest.days), NOT_CUT))
        return np.where(by_stand == NOT_CUT, never, by_stand)[self.stands.of]

    def holds(self, harvest: Harvest) -> bool:
        child, parent = self.pairs[harvest.cut[self.pairs[:, 0]]].T
        return bool((self.ready_days(harvest, harvest.starts.max() + 1)[parent] <= harvest.starts[child]).all())

    @cached_property
    def pairs(self) -> np.ndarray:
        """(pairs, 2) a site and one of its parents."""
        return np.array([(site, parent) for site, own in enumerate(self.parents) for parent in own], int).reshape(-1, 2)

    @cached_property
    def stand_pairs(self) -> np.ndarray:
        """(pairs, 2) a stand and one of its corridors."""
        pairs = [(stand, corridor) for stand, own in enumerate(self.corridors) for corridor in own]
        return np.array(pairs, int).reshape(-1, 2)

    @cached_property
    def children(self) -> list[list[int]]:
        found: list[list[int]] = [[] for _ in self.parents]
        for site, parent in self.pairs.tolist():
            found[parent].append(site)
        return found

    @cached_property
    def parents_first(self) -> list[int]:
        """The sites, each after the corridors that it needs."""
        return list(TopologicalSorter(dict(enumerate(self.parents))).static_order())

    def with_corridors(self, chosen: np.ndarray) -> np.ndarray:
        """A mask of sites, widened to all that they need."""
        chosen = chosen.copy()
        child, parent = self.pairs.T
        while (missing := chosen[child] & ~chosen[parent]).any():
            chosen[parent[missing]] = True
        return chosen

    def with_dependents(self, site: int) -> list[int]:
        """A site and all that need it."""
        return sorted({site}.union(*map(self.with_dependents, self.children[site])))
