"""The options among which the solver chooses, and the corridors that they wait for.

An *option* is a site with one of its bucking patterns (rule 16), and a site with no patterns is one option. At most one
option of a site is cut. Where a site is mandatory, or its road is needed, any of its options will do.

With two patterns on site 0 and none on site 1 there are three options, and `SiteIndex.of` is [0, 0, 1].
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
ByOption = Union[Sequence[int], np.ndarray]


@dataclass(frozen=True)
class SiteIndex:
    of: np.ndarray  # (options,) each one's site, rising

    def __len__(self) -> int:
        return len(self.first)

    @cached_property
    def first(self) -> np.ndarray:
        """(sites,) each one's first option."""
        return np.flatnonzero(np.diff(self.of, prepend=-1))

    @cached_property
    def options(self) -> list[range]:
        """By site."""
        edges = [*self.first.tolist(), len(self.of)]
        return [range(first, after) for first, after in zip(edges, edges[1:])]

    @cached_property
    def members(self) -> csr_matrix:
        """(sites, options) 1 for each option of a site."""
        return csr_matrix((np.ones(len(self.of)), (self.of, np.arange(len(self.of)))))

    def greatest(self, by_option: np.ndarray) -> np.ndarray:
        """By site, along the last axis. For a mask: whether it holds any of the site's options."""
        return by_option if len(self) == len(self.of) else np.maximum.reduceat(by_option, self.first, axis=-1)

    def widened(self, mask: np.ndarray) -> np.ndarray:
        """With all the options of the sites that it touches."""
        return self.greatest(mask)[..., self.of]

    def best(self, values: np.ndarray) -> np.ndarray:
        """(sites,) the option of the greatest value; the first of them on a tie."""
        is_best = values == self.greatest(values)[self.of]
        return np.minimum.reduceat(np.where(is_best, np.arange(len(values)), len(values)), self.first)


@dataclass(frozen=True)
class Options:
    sites: SiteIndex
    yields: np.ndarray  # (options, assortments) m³
    volume: np.ndarray  # m³
    cost: np.ndarray  # of cutting, and of the roads that a corridor builds
    days: np.ndarray  # rule 3
    allowed: np.ndarray  # (options, days of the plan) the possible starts
    mandatory: np.ndarray  # whether its site must be cut, as a corridor must that a mandatory one needs

    def __len__(self) -> int:
        return len(self.volume)

    @cached_property
    def possible(self) -> np.ndarray:
        """Whether each option has any start."""
        return np.asarray(self.allowed.any(axis=1))

    @cached_property
    def possible_sites(self) -> int:
        return int(self.sites.greatest(self.possible).sum())

    def left_out(self, cut: np.ndarray) -> np.ndarray:
        """A mask of the mandatory options whose sites are not cut."""
        return np.asarray(self.mandatory & ~self.sites.widened(cut))

    @cached_property
    def typical_volume(self) -> float:
        volumes = self.volume[self.possible & (self.volume > 0)]
        return float(volumes.mean()) if len(volumes) else 1.0


@dataclass(frozen=True)
class Precedence:
    """Rule 6: a site starts only when the road of each of its corridors, its *parents*, is ready."""

    sites: SiteIndex
    corridors: list[tuple[int, ...]]  # by site: those that it needs, without the ones that another of them needs
    lag: int

    @cached_property
    def parents(self) -> list[tuple[int, ...]]:
        """By option: all the options of its corridors."""
        by_site = [tuple(option for site in needed for option in self.sites.options[site]) for needed in self.corridors]
        return [by_site[site] for site in self.sites.of.tolist()]

    def ready(self, start: Day, days: Day | int) -> Day:
        """The first day on which a corridor's road can be used."""
        return start + days + self.lag

    def first_start(self, option: int, starts: ByOption, days: ByOption) -> int:
        """The day on which all of a site's roads are ready, given that its corridors are cut."""
        first = 0
        for parent in self.parents[option]:
            if starts[parent] != NOT_CUT:
                first = max(first, self.ready(starts[parent], days[parent]))
        return first

    def ready_days(self, harvest: Harvest, never: int) -> np.ndarray:
        """By option: the day on which its site's road is ready."""
        by_site = self.sites.greatest(np.where(harvest.cut, self.ready(harvest.starts, harvest.days), NOT_CUT))
        return np.where(by_site == NOT_CUT, never, by_site)[self.sites.of]

    def holds(self, harvest: Harvest) -> bool:
        child, parent = self.pairs[harvest.cut[self.pairs[:, 0]]].T
        return bool((self.ready_days(harvest, harvest.starts.max() + 1)[parent] <= harvest.starts[child]).all())

    @cached_property
    def pairs(self) -> np.ndarray:
        """(pairs, 2) an option and one of its parents."""
        return np.array(
            [(option, parent) for option, parents in enumerate(self.parents) for parent in parents], int
        ).reshape(-1, 2)

    @cached_property
    def site_pairs(self) -> np.ndarray:
        """(pairs, 2) a site and one of its corridors."""
        pairs = [(site, corridor) for site, needed in enumerate(self.corridors) for corridor in needed]
        return np.array(pairs, int).reshape(-1, 2)

    @cached_property
    def children(self) -> list[list[int]]:
        found: list[list[int]] = [[] for _ in self.parents]
        for option, parent in self.pairs.tolist():
            found[parent].append(option)
        return found

    @cached_property
    def parents_first(self) -> list[int]:
        """The options, each after the corridors that it needs."""
        return list(TopologicalSorter(dict(enumerate(self.parents))).static_order())

    def with_corridors(self, chosen: np.ndarray) -> np.ndarray:
        """A mask of options, widened to all that they need."""
        chosen = chosen.copy()
        child, parent = self.pairs.T
        while (missing := chosen[child] & ~chosen[parent]).any():
            chosen[parent[missing]] = True
        return chosen

    def with_dependents(self, option: int) -> list[int]:
        """An option and all that need it."""
        return sorted({option}.union(*map(self.with_dependents, self.children[option])))
