"""What each planned road costs to build, with its gravel from the cheapest quarry."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..case.model import Case
from ..case.schema import GRAVEL
from ..problems import Problem, Severity
from ..text import tr
from .graph import Graph
from .paths import Roadmap
from .routes import haul_rate


@dataclass(frozen=True)
class RoadWork:
    road: int
    corridor: int
    km: float
    gravel_m3: float
    quarry: int | None  # None if it needs no gravel, or none can reach it
    cost: float


def road_works(
    case: Case, graph: Graph, quarry_nodes: np.ndarray, needs: Sequence[frozenset[int]]
) -> tuple[list[RoadWork], list[Problem]]:
    """Gravel goes to the road's middle, over existing roads and those its corridor builds or needs, in any season."""
    roads = case.roads
    works, problems = [], []
    planned = np.flatnonzero((graph.built_by >= 0) & (graph.road >= 0))
    reach = _GravelReach(graph, quarry_nodes) if roads.gravel_km[roads.built_by >= 0].any() else None
    for road in np.unique(graph.road[planned]).tolist():
        edges = planned[graph.road[planned] == road]
        corridor = int(roads.built_by[road])
        km = round(float(graph.km[edges].sum()), 4)
        gravel = km * roads.gravel_km[road]
        quarry, price = None, 0.0
        if gravel > 0 and reach:
            distance = reach.km(edges, needs[corridor] | {corridor})
            prices = haul_rate(case.tariffs, GRAVEL, distance) + [place.cost_m3 for place in case.quarries]
            if np.isfinite(prices).any():
                quarry = int(prices.argmin())
                price = float(prices[quarry])
            else:
                problems.append(_no_gravel(case, road))
        cost = 0.0 if case.sites[corridor].begun else km * roads.cost_km[road] + gravel * price
        works.append(RoadWork(road, corridor, km, gravel, quarry, cost))
    return works, problems


def _no_gravel(case: Case, road: int) -> Problem:
    message = tr("The road needs gravel, but no quarry reaches it by road within the tariffs.")
    remedy = tr("Add a quarry and a tariff for “gravel”, or clear gravel_km.")
    name, fid = case.roads.ids[road], case.roads.fids[road]
    return Problem(Severity.ERROR, message, remedy, "roads", case.labels["roads"], name, "gravel_km", fid)


class _GravelReach:
    """Distances from the quarries. One-way rules are ignored: building traffic is escorted."""

    def __init__(self, graph: Graph, quarries: np.ndarray) -> None:
        self.graph = graph
        self.count = len(quarries)
        self.joined = np.flatnonzero(quarries >= 0)
        self.planned = np.flatnonzero(graph.built_by >= 0)
        self.ends = np.unique(np.r_[graph.tail[self.planned], graph.head[self.planned]])
        nodes = np.r_[self.ends, quarries[self.joined]]
        existing = Roadmap(graph, np.flatnonzero(graph.built_by < 0), both_ways=True, extra=nodes)
        self.to_ends = existing.measure(self.ends, quarries[self.joined])[0]  # (ends, quarries)

    def km(self, edges: np.ndarray, corridors: frozenset[int]) -> np.ndarray:
        """(quarries,) km to the middle of the road made of `edges`."""
        graph = self.graph
        past_middle = np.cumsum(graph.km[edges]) - graph.km[edges].sum() / 2  # km, at each edge's head
        index = int(np.argmax(past_middle >= 0))
        middle_edge, from_head = edges[index], past_middle[index]
        spur = Roadmap(graph, self.planned[np.isin(graph.built_by[self.planned], list(corridors))], both_ways=True)
        to_edge = spur.measure(spur.nodes, np.array([graph.tail[middle_edge], graph.head[middle_edge]]))[0]
        to_middle = (to_edge + np.array([graph.km[middle_edge] - from_head, from_head])).min(axis=1)
        km = np.full(self.count, np.inf)
        km[self.joined] = (self.to_ends[np.searchsorted(self.ends, spur.nodes)] + to_middle[:, None]).min(axis=0)
        return km.round(3)
