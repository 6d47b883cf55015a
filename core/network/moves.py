"""How far crews drive between sites."""

from __future__ import annotations

import numpy as np

from ..case.model import Settings
from .graph import Graph
from .paths import Roadmap

_MOST_CELLS = 40_000_000  # stops times nodes; above this, searching from every stop is too slow
_HUBS = 40


def move_cost(settings: Settings, km: np.ndarray) -> np.ndarray:
    """Rule 15. Infinite where no road leads."""
    km = np.round(np.asarray(km, float), 3)
    by_low_loader = settings.move_cost + settings.move_cost_km * np.nan_to_num(km, posinf=0)
    cost = np.where(km > settings.walk_km, by_low_loader, 0)
    return np.where(np.isinf(km), np.inf, cost)


class Moves:
    """`km` and `hours` are (stops, stops), from row to column; infinite where no road leads.

    Moves use existing roads, in any season, and the planned spurs that lead to the stops. On a network too
    large to search from every stop they keep to the roads that link the stops to a spread of hubs.
    """

    def __init__(self, graph: Graph, nodes: np.ndarray, spur_edges: np.ndarray) -> None:
        """`nodes` are those of the stops, -1 for one that is off the roads."""
        self._nodes = nodes
        joined = np.flatnonzero(nodes >= 0)
        stops, index = np.unique(nodes[joined], return_inverse=True)
        edges = np.union1d(np.flatnonzero(graph.built_by < 0), spur_edges).astype(int)
        self._roadmap = Roadmap(graph, edges, extra=stops)
        if len(stops) * len(self._roadmap.nodes) > _MOST_CELLS:
            hubs = stops[np.linspace(0, len(stops) - 1, _HUBS).astype(int)]
            used = np.zeros(len(graph.km), bool)
            for hub in hubs:
                used[np.concatenate(self._roadmap.trace(stops, np.full(len(stops), hub))) // 2] = True
            self._roadmap = Roadmap(graph, np.flatnonzero(used), extra=stops)
        km, hours = self._roadmap.measure(stops, stops)
        self.km = np.full((len(nodes),) * 2, np.inf, np.float32)
        self.hours = self.km.copy()
        self.km[np.ix_(joined, joined)] = km.round(3)[np.ix_(index, index)]
        self.hours[np.ix_(joined, joined)] = hours.round(4)[np.ix_(index, index)]

    def trace(self, first: np.ndarray, last: np.ndarray) -> list[np.ndarray]:
        """The steps from each of the `first` stops to its `last`."""
        return self._roadmap.trace(self._nodes[first], self._nodes[last])
