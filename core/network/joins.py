"""Rule 7: which of its options each place takes, given the roads that are open."""

from __future__ import annotations

import numpy as np
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components

from .access import Access
from .graph import Graph
from .paths import step_ends


class Joins:
    """A place keeps its nearest road unless that links it to nobody, there and back, and another option does."""

    def __init__(self, graph: Graph, access: Access, tables: np.ndarray, trading: np.ndarray) -> None:
        """By place: `tables` names each one's table, and `trading` marks sites with wood and mills with orders."""
        self.graph, self.access, self._table, self._trading = graph, access, tables, trading
        self.nearest = np.full(len(tables), -1)  # by place: its first option
        places, first = np.unique(access.place, return_index=True)
        self.nearest[places] = first
        self.builds = np.zeros(len(tables), bool)  # by place: it may haul on some planned roads

    def nodes(self, options: np.ndarray) -> np.ndarray:
        """Of these options; -1 stays -1."""
        return np.r_[self.graph.place_node, -1][options]

    def choose(self, is_open: np.ndarray) -> np.ndarray:
        """By place: its option while the edges in `is_open` are, or -1 if no road is near."""
        chosen = self.nearest.copy()
        if len(self.access.place) == (chosen >= 0).sum():
            return chosen
        graph, table, node = self.graph, self._table, self.graph.place_node
        existing = self._components(np.flatnonzero(is_open & (graph.built_by < 0)))
        whole = self._components(np.flatnonzero(is_open))

        suppliers = node[(self._trading & (table == "sites"))[self.access.place]]
        self._take_first(chosen, table == "mills", self._linked(whole, suppliers))
        mills = self.nodes(chosen[self._trading & (table == "mills")])
        self._take_first(chosen, table == "storages", self._linked(existing, mills))
        buyers = np.r_[mills, self.nodes(chosen[table == "storages"])]
        others = ~np.isin(table, ("mills", "storages"))
        self._take_first(chosen, others & ~self.builds, self._linked(existing, buyers))
        self._take_first(chosen, others & self.builds, self._linked(whole, buyers))
        return chosen

    def _components(self, edges: np.ndarray) -> np.ndarray:
        """By node: a number that it shares with those to which one can drive and come back, over these edges."""
        graph, direction = self.graph, self.graph.direction[edges]
        first, last = step_ends(graph, np.r_[2 * edges[direction >= 0], 2 * edges[direction <= 0] + 1])
        links = coo_matrix((np.ones(len(first)), (first, last)), (graph.nodes,) * 2)
        return np.asarray(connected_components(links, connection="strong")[1])

    def _linked(self, component: np.ndarray, nodes: np.ndarray) -> np.ndarray:
        """By option: whether it shares a component with one of `nodes`."""
        return np.isin(component[self.graph.place_node], component[nodes[nodes >= 0]])

    def _take_first(self, chosen: np.ndarray, places: np.ndarray, linked: np.ndarray) -> None:
        options = np.flatnonzero(linked & places[self.access.place])
        owners, first = np.unique(self.access.place[options], return_index=True)
        chosen[owners] = options[first]
