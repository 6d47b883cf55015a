"""Rules 5 and 6: which sites are neighbours, and which corridors each site needs."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import shapely

from ..case.law.ground import near_pairs
from ..case.model import Settings, Site
from ..case.schema import CLEAR
from ..case.tables.sites import shared_ground
from .graph import Graph, components
from .paths import Roadmap

TOUCHING_M = 1.0


def _within(shapes: Sequence[shapely.Geometry | None], reach: float) -> np.ndarray:
    """(pairs, 2) of shapes within `reach` of each other, sorted, the lower index first."""
    array = np.array(shapes, dtype=object)
    return np.unique(near_pairs(array, array, reach), axis=0)


def neighbours(sites: Sequence[Site], settings: Settings) -> np.ndarray:
    """(pairs, 2) of clear-cuts that may not both be cut, the lower index first.

    Under rule 21 those are only the ones that overlap, since they have the same trees.
    """
    shapes = [site.shape if site.method == CLEAR and settings.neighbours else None for site in sites]
    if settings.max_opening_ha is None:
        return _within(shapes, settings.adjacency_m)
    suspects = [shape if any(stand.overlaps for stand in site.stands) else None for site, shape in zip(sites, shapes)]
    return np.array([pair[:2] for pair in shared_ground(suspects) if not pair.is_sliver], int).reshape(-1, 2)


def spurs(graph: Graph, nodes: np.ndarray) -> list[np.ndarray]:
    """For each node (or -1) its *spur*: the planned edges on its shortest way to an existing road."""
    existing = graph.built_by < 0
    planned = np.flatnonzero(~existing)
    roadmap = Roadmap(graph, planned, both_ways=True, extra=nodes)
    gates = np.intersect1d(roadmap.nodes, np.r_[graph.tail[existing], graph.head[existing]])
    return [path // 2 for path in roadmap.trace_to_nearest(nodes, gates)]


def needs(sites: Sequence[Site], graph: Graph, site_spurs: Sequence[np.ndarray]) -> list[frozenset[int]]:
    """For each site: the corridors it names, touches, or drives through to reach an existing road."""
    found = [set(site.needs) for site in sites]
    if any(site.is_corridor for site in sites):
        pairs = _within([site.shape for site in sites], TOUCHING_M)
        for site, other in np.vstack([pairs, pairs[:, ::-1]]).tolist():
            if sites[other].is_corridor and not sites[site].is_corridor:
                found[site].add(other)
    for site, edges in enumerate(site_spurs):
        found[site] |= set(graph.built_by[edges[graph.road[edges] >= 0]].tolist()) - {site}
    return [frozenset(corridors) for corridors in found]


def cycles(direct: Sequence[frozenset[int]]) -> list[list[int]]:
    """Groups of sites that need each other, given what each needs directly."""
    pairs = np.array([(site, other) for site, needed in enumerate(direct) for other in needed], int).reshape(-1, 2)
    group = components(len(direct), pairs, "strong")
    site_group, needed_group = group[pairs].T
    return [np.flatnonzero(group == label).tolist() for label in np.unique(site_group[site_group == needed_group])]


def closure(direct: Sequence[frozenset[int]]) -> list[frozenset[int]]:
    """The transitive closure. For each site: all it needs, directly or through another corridor."""
    result = []
    for needed in direct:
        seen, frontier = set(needed), set(needed)
        while frontier:
            frontier = {other for corridor in frontier for other in direct[corridor]} - seen
            seen |= frontier
        result.append(frozenset(seen))
    return result
