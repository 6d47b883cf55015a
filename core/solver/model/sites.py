"""The sites, and the corridors that they wait for."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from graphlib import TopologicalSorter
from typing import TypeVar, Union

import numpy as np

from .calendar import Harvest

Day = TypeVar("Day", int, np.ndarray)
BySite = Union[Sequence[int], np.ndarray]


@dataclass(frozen=True)
class Sites:
    yields: np.ndarray  # (sites, assortments) m³
    volume: np.ndarray  # m³
    cost: np.ndarray  # of cutting, and of the roads that a corridor builds
    days: np.ndarray  # rule 3
    allowed: np.ndarray  # (sites, days of the plan) the possible starts
    mandatory: np.ndarray  # with the corridors that mandatory sites need

    def __len__(self) -> int:
        return len(self.volume)

    @cached_property
    def possible(self) -> np.ndarray:
        """Whether each site has any start."""
        return np.asarray(self.allowed.any(axis=1))

    @cached_property
    def typical_volume(self) -> float:
        volumes = self.volume[self.possible & (self.volume > 0)]
        return float(volumes.mean()) if len(volumes) else 1.0


@dataclass(frozen=True)
class Precedence:
    """Rule 6: a site starts only when the road of each of its corridors, its *parents*, is ready."""

    parents: list[tuple[int, ...]]  # without the corridors that another of them needs
    lag: int

    def ready(self, start: Day, days: Day | int) -> Day:
        """The first day on which a corridor's road can be used."""
        return start + days + self.lag

    def wait(self, days: Day) -> Day:
        """The days from a corridor's start until its road is ready."""
        return self.ready(days, 0)

    def first_start(self, site: int, starts: BySite, days: BySite) -> int:
        """The day on which all of a site's roads are ready, given that its corridors are cut."""
        first = 0
        for parent in self.parents[site]:
            first = max(first, self.ready(starts[parent], days[parent]))
        return first

    def holds(self, harvest: Harvest) -> bool:
        child, parent = self.pairs[harvest.cut[self.pairs[:, 0]]].T
        in_time = self.ready(harvest.starts[parent], harvest.days[parent]) <= harvest.starts[child]
        return bool((harvest.cut[parent] & in_time).all())

    @cached_property
    def pairs(self) -> np.ndarray:
        """(pairs, 2) a site and one of its parents."""
        return np.array([(site, parent) for site, own in enumerate(self.parents) for parent in own], int).reshape(-1, 2)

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
