"""Rule 21: no clearing with a site in it that the solver chooses is larger than the limit.

This is Murray's area restriction model. Its rows, one for each least set of sites that make too large a clearing, are
too many to list (McDill et al. 2002). So only the pairs are rows of the model. The search checks each move instead, and
a MIP gets the other rows when its solution breaks them.

The *nodes* are the sites, and after them the ground that is open whatever the solver does: past cuts, and the sites
that are pinned or begun. Such ground that adjoins is one node.
"""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

import numpy as np

from ...case.law.clearings import SAME_HA, Adjoining, groups, neighbour_lists, reached
from .options import SiteIndex


@dataclass(frozen=True)
class Clearings:
    sites: SiteIndex
    most: float  # hectares
    hectares: np.ndarray  # by node. There are none if the case has no such rule
    pairs: np.ndarray  # (pairs, 2) of nodes that adjoin, the lower first

    @staticmethod
    def none(sites: SiteIndex) -> Clearings:
        return Clearings(sites, np.inf, np.empty(0), np.empty((0, 2), int))

    @staticmethod
    def of(sites: SiteIndex, most: float, nodes: Adjoining, is_given: np.ndarray, is_free: np.ndarray) -> Clearings:
        """The masks are by site: those that are open anyway, and those that the solver may choose."""
        count = len(sites)
        is_open = np.append(is_given & nodes.is_clear, np.ones(len(nodes.past), bool))
        label = groups(len(is_open), nodes.pairs[is_open[nodes.pairs].all(axis=1)])
        node = np.arange(len(is_open))
        node[is_open] = count + np.unique(label[is_open], return_inverse=True)[1]
        counts = is_open.copy()
        counts[:count] |= is_free
        hectares = np.bincount(node, nodes.hectares * counts, count)
        pairs = np.unique(np.sort(node[nodes.pairs[counts[nodes.pairs].all(axis=1)]], axis=1), axis=0)
        return Clearings(sites, most + SAME_HA, hectares, pairs[pairs[:, 0] != pairs[:, 1]])

    @cached_property
    def neighbours(self) -> list[list[int]]:
        """By node."""
        return neighbour_lists(len(self.hectares), self.pairs)

    def around(self, site: int, cut: Collection[int]) -> set[int]:
        """The nodes of the site's clearing, if it and these other sites are cut."""
        return reached(self.neighbours, len(self.sites), site, cut)

    def area(self, nodes: Collection[int]) -> float:
        return float(self.hectares[list(nodes)].sum())

    def is_too_large(self, site: int, cut: Collection[int] = ()) -> bool:
        return bool(len(self.hectares)) and self.area(self.around(site, cut)) > self.most

    def rival_pairs(self) -> np.ndarray:
        """(pairs, 2) of sites that may each be cut, but not both. They adjoin each other, or the same open ground."""
        sites = len(self.sites)
        near = {(one, other) for one, other in self.pairs.tolist() if other < sites}
        near.update(pair for beside in self.neighbours[sites:] for pair in combinations(sorted(beside), 2))
        return np.array(sorted(pair for pair in near if self.is_too_large(pair[0], pair)), int).reshape(-1, 2)

    def too_large(self, cut_options: np.ndarray) -> list[list[int]]:
        """The chosen sites of each clearing that is too large, for a mask of options."""
        if not len(self.hectares):
            return []
        cut = set(np.flatnonzero(self.sites.greatest(cut_options)).tolist())
        found, seen = [], set()
        for site in sorted(cut):
            if site not in seen:
                nodes = self.around(site, cut)
                seen |= nodes
                if self.area(nodes) > self.most:
                    found.append(sorted(nodes & cut))
        return found

    def covers(self, cut_options: np.ndarray) -> list[tuple[int, ...]]:
        """Small sets of these sites, of which not all may be cut: one is grown from each site that offends."""
        found = {self._cover(site, set(members)) for members in self.too_large(cut_options) for site in members}
        return sorted(found)

    def _cover(self, site: int, members: set[int]) -> tuple[int, ...]:
        """The largest neighbour joins first. Then any site goes that is not needed, the smallest first."""
        cover = {site}
        while self.area(nodes := self.around(site, cover)) <= self.most:
            beside = {other for node in nodes for other in self.neighbours[node]} & members - cover
            cover.add(max(sorted(beside), key=self.hectares.__getitem__))
        for spare in sorted(cover, key=lambda member: (self.hectares[member], member)):
            rest = cover - {spare}
            if any(self.is_too_large(member, rest) for member in rest):
                cover = rest
        return tuple(sorted(cover))
