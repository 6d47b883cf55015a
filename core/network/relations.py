"""Rules 5 and 6: which sites are neighbours, and which corridors each site needs."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import shapely
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components

from ..case.model import Site
from ..case.schema import CLEAR
from .graph import Graph
from .paths import Roadmap

TOUCHING_M = 1.0


def _within(sites: Sequence[Site], reach: float) -> np.ndarray:
    """(pairs, 2) of different sites within `reach` of each other, in both orders."""
    shapes = np.array([site.shape for site in sites], dtype=object)
    box = shapely.bounds(shapes) + np.array([-1, -1, 1, 1]) * (reach + 1)
    a, b = shapely.STRtree(shapes).query(shapely.box(*box.T))
    a, b = a[a < b], b[a < b]
    near = shapely.distance(shapes[a], shapes[b]) <= reach + 1e-4
    pairs = np.column_stack([a[near], b[near]])
    return np.unique(np.vstack([pairs, pairs[:, ::-1]]), axis=0)


def neighbours(sites: Sequence[Site], adjacency_m: float) -> np.ndarray:
    """(pairs, 2) of clear-cuts that may not both be cut, the lower index first."""
    clear = np.array([index for index, site in enumerate(sites) if site.method == CLEAR], int)
    if not len(clear):
        return np.empty((0, 2), int)
    pairs = clear[_within([sites[index] for index in clear], adjacency_m)]
    return pairs[pairs[:, 0] < pairs[:, 1]]


def spurs(graph: Graph, nodes: np.ndarray) -> list[np.ndarray]:
    """For each node (or -1): the planned edges on its shortest way to an existing road."""
    planned, existing = np.flatnonzero(graph.built_by >= 0), graph.built_by < 0
    roadmap = Roadmap(graph, planned, both_ways=True, extra=nodes)
    gates = np.intersect1d(roadmap.nodes, np.r_[graph.tail[existing], graph.head[existing]])
    return [path // 2 for path in roadmap.trace_to_nearest(nodes, gates)]


def needs(sites: Sequence[Site], graph: Graph, site_spurs: Sequence[np.ndarray]) -> list[frozenset[int]]:
    """For each site: the corridors it names, touches, or drives through to reach an existing road."""
    found = [set(site.needs) for site in sites]
    if any(site.is_corridor for site in sites):
        for site, other in _within(sites, TOUCHING_M).tolist():
            if sites[other].is_corridor and not sites[site].is_corridor:
                found[site].add(other)
    for site, edges in enumerate(site_spurs):
        found[site] |= set(graph.built_by[edges[graph.road[edges] >= 0]].tolist()) - {site}
    return [frozenset(own) for own in found]


def cycles(direct: Sequence[frozenset[int]]) -> list[list[int]]:
    """Groups of sites that need each other."""
    pairs = np.array([(site, other) for site, own in enumerate(direct) for other in own], int).reshape(-1, 2)
    group = connected_components(coo_matrix((np.ones(len(pairs)), pairs.T), (len(direct),) * 2), connection="strong")[1]
    looped = np.unique(group[pairs[group[pairs[:, 0]] == group[pairs[:, 1]], 0]])
    return [np.flatnonzero(group == label).tolist() for label in looped]


def closure(direct: Sequence[frozenset[int]]) -> list[frozenset[int]]:
    """For each site: all it needs, directly or through another corridor."""
    result = []
    for own in direct:
        seen, fresh = set(own), set(own)
        while fresh:
            fresh = {other for corridor in fresh for other in direct[corridor]} - seen
            seen |= fresh
        result.append(frozenset(seen))
    return result
