"""Rule 21: clear-cuts that adjoin make one opening. The code calls that a *clearing*, since `opening` is the stock.

The *nodes* are the sites, and after them the *past clearings*: the past clear-cuts that are open on the first day
planned, with those that adjoin each other as one.
"""

from __future__ import annotations

from collections.abc import Container, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components
from shapely.geometry.base import BaseGeometry

from ..land import PastCut
from ..model import HECTARE_M2, Settings, Site
from ..schema import CLEAR
from .ground import SCRAP_M2, covers, near_pairs

SAME_HA = SCRAP_M2 / HECTARE_M2 / 2  # by which a clearing may pass its limit


class PastClearing(NamedTuple):
    names: list[str]
    shape: BaseGeometry


class Clearing(NamedTuple):
    sites: list[int]
    past: list[PastClearing]
    hectares: float


def groups(count: int, pairs: np.ndarray) -> np.ndarray:
    """A label for each of so many nodes, which is the same for those that these pairs join."""
    graph = coo_matrix((np.ones(len(pairs)), tuple(pairs.T)), (count, count))
    return np.asarray(connected_components(graph, directed=False)[1])


def neighbour_lists(count: int, pairs: np.ndarray) -> list[list[int]]:
    found: list[list[int]] = [[] for _ in range(count)]
    for one, other in pairs.tolist():
        found[one].append(other)
        found[other].append(one)
    return found


def reached(neighbours: Sequence[list[int]], sites: int, site: int, cut: Container[int]) -> set[int]:
    """The nodes that join a site, through those that are cut and those beyond the first `sites`, which are open."""
    nodes, waiting = {site}, [site]
    while waiting:
        for other in neighbours[waiting.pop()]:
            if other not in nodes and (other >= sites or other in cut):
                nodes.add(other)
                waiting.append(other)
    return nodes


@dataclass(frozen=True)
class Adjoining:
    past: list[PastClearing]
    is_clear: np.ndarray  # by site: whether it is a node at all
    hectares: (
        np.ndarray
    )  # by node: what it adds to a clearing. For a site that is less any ground which is open already
    pairs: np.ndarray  # (pairs, 2) of nodes within `adjacency_m`

    @cached_property
    def _neighbours(self) -> list[list[int]]:
        return neighbour_lists(len(self.hectares), self.pairs)

    def around(self, site: int, cut: Container[int]) -> Clearing:
        """The site's clearing, if it and these others are cut."""
        return self._clearing(sorted(reached(self._neighbours, len(self.is_clear), site, cut)))

    def clearings(self, is_cut: np.ndarray) -> list[Clearing]:
        """Those that have one of these sites in them."""
        sites = len(self.is_clear)
        is_open = np.append(is_cut & self.is_clear, np.ones(len(self.past), bool))
        label = groups(len(is_open), self.pairs[is_open[self.pairs].all(axis=1)]).tolist()
        members: dict[int, list[int]] = {}
        for node in np.flatnonzero(is_open).tolist():
            members.setdefault(label[node], []).append(node)
        return [self._clearing(nodes) for nodes in members.values() if nodes[0] < sites]

    def _clearing(self, nodes: list[int]) -> Clearing:
        sites = len(self.is_clear)
        past = [self.past[node - sites] for node in nodes if node >= sites]
        return Clearing([node for node in nodes if node < sites], past, float(self.hectares[nodes].sum()))


def adjoining(
    sites: Sequence[Site], among: Sequence[bool], cuts: Sequence[PastCut], settings: Settings, alone: bool = False
) -> Adjoining:
    """For the clear-cuts `among` the sites. If `alone`, each is paired only with past clearings."""
    is_clear = np.array([wanted and site.method == CLEAR for site, wanted in zip(sites, among)], bool)
    shapes = np.array([site.shape if wanted else None for site, wanted in zip(sites, is_clear)], object)
    past = _past_clearings(cuts, settings)
    past_shapes = np.array([clearing.shape for clearing in past], object)
    with_past = near_pairs(shapes, past_shapes, settings.adjacency_m)
    added = shapes.copy()
    rows, open_already = covers(with_past[:, 0], past_shapes[with_past[:, 1]])
    added[rows] = shapely.difference(shapes[rows], open_already)
    hectares = np.nan_to_num(shapely.area(np.append(added, past_shapes))) / HECTARE_M2
    pairs = with_past + np.array([0, len(sites)])
    if not alone:
        pairs = np.vstack([near_pairs(shapes, shapes, settings.adjacency_m), pairs])
    return Adjoining(past, is_clear, hectares, pairs)


def _past_clearings(cuts: Sequence[PastCut], settings: Settings) -> list[PastClearing]:
    cuts = [cut for cut in cuts if cut.open_until(settings.greenup_years) >= settings.start]
    if not cuts:
        return []
    shapes = np.array([cut.shape for cut in cuts], object)
    members: dict[int, list[int]] = {}
    for at, label in enumerate(groups(len(cuts), near_pairs(shapes, shapes, settings.adjacency_m)).tolist()):
        members.setdefault(label, []).append(at)
    return [
        PastClearing([cuts[at].name for at in group], shapely.union_all(shapes[group])) for group in members.values()
    ]
