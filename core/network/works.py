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
    quarry: int | None
    cost: float


def road_works(
    case: Case, graph: Graph, quarry_nodes: np.ndarray, needs: Sequence[frozenset[int]]
) -> tuple[list[RoadWork], list[Problem]]:
    """Gravel goes to the road's middle, over existing roads and those its corridor builds or needs, in any season."""
    roads, works, problems = case.roads, [], []
    planned = np.flatnonzero((graph.built_by >= 0) & (graph.road >= 0))
    reach = _GravelReach(graph, quarry_nodes) if roads.gravel_km[roads.built_by >= 0].any() else None
    for road in np.unique(graph.road[planned]).tolist():
        edges, corridor = planned[graph.road[planned] == road], int(roads.built_by[road])
        km = round(float(graph.km[edges].sum()), 4)
        gravel, quarry, price = km * roads.gravel_km[road], None, 0.0
        if gravel > 0 and reach:
            distance = reach.km(edges, needs[corridor] | {corridor})
            prices = haul_rate(case.tariffs, GRAVEL, distance) + [place.cost_m3 for place in case.quarries]
            if np.isfinite(prices).any():
                quarry = int(prices.argmin())
                price = float(prices[quarry])
            else:
                message = tr("The road needs gravel, but no quarry reaches it by road within the tariffs.")
                remedy = tr("Add a quarry and a tariff for “gravel”, or clear gravel_km.")
                problems.append(
                    Problem(
                        Severity.ERROR,
                        message,
                        remedy,
                        "roads",
                        case.labels["roads"],
                        roads.ids[road],
                        "gravel_km",
                        roads.fids[road],
                    )
                )
        cost = 0.0 if case.sites[corridor].begun else km * roads.cost_km[road] + gravel * price
        works.append(RoadWork(road, corridor, km, gravel, quarry, cost))
    return works, problems


class _GravelReach:
    """Distances from the quarries. One-way rules are ignored: building traffic is escorted."""

    def __init__(self, graph: Graph, quarries: np.ndarray) -> None:
        self.graph, self.count = graph, len(quarries)
        self.joined = np.flatnonzero(quarries >= 0)
        self.planned = np.flatnonzero(graph.built_by >= 0)
        self.ends = np.unique(np.r_[graph.tail[self.planned], graph.head[self.planned]])
        existing = Roadmap(graph, np.flatnonzero(graph.built_by < 0), True, np.r_[self.ends, quarries[self.joined]])
        self.to_ends = existing.measure(self.ends, quarries[self.joined])[0]  # (ends, quarries)

    def km(self, edges: np.ndarray, corridors: frozenset[int]) -> np.ndarray:
        """(quarries,) km to the middle of the road made of `edges`."""
        graph = self.graph
        beyond = np.cumsum(graph.km[edges]) - graph.km[edges].sum() / 2
        at = int(np.argmax(beyond >= 0))
        middle = edges[at]
        spur = Roadmap(graph, self.planned[np.isin(graph.built_by[self.planned], list(corridors))], True)
        to_edge = spur.measure(spur.nodes, np.array([graph.tail[middle], graph.head[middle]]))[0]
        to_middle = (to_edge + np.array([graph.km[middle] - beyond[at], beyond[at]])).min(axis=1)
        result = np.full(self.count, np.inf)
        result[self.joined] = (self.to_ends[np.searchsorted(self.ends, spur.nodes)] + to_middle[:, None]).min(axis=0)
        return result.round(3)
