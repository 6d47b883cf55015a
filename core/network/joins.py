"""Rule 7: which of its options each place takes, given the roads that are open."""

from __future__ import annotations

import numpy as np

from .access import Access
from .graph import Graph, components
from .paths import allowed_steps, step_ends


class Joins:
    """A place takes the first of its options from which a truck can drive to a partner and back, or else its nearest.

    The mills choose first, and their partners are the sites with wood. A storage's are the mills with orders. Those of
    all other places are these mills and the storages.
    """

    def __init__(self, graph: Graph, access: Access, tables: np.ndarray, trading: np.ndarray) -> None:
        """By place: `tables` names each one's table, and `trading` marks sites with wood and mills with orders."""
        self.graph = graph
        self.access = access
        self._table = tables
        self._trading = trading
        self.nearest = np.full(len(tables), -1)  # by place: its first option
        places, first = np.unique(access.place, return_index=True)
        self.nearest[places] = first
        self.uses_planned_roads = np.zeros(len(tables), bool)  # by place; the survey sets it once it knows the needs

    def nodes(self, options: np.ndarray) -> np.ndarray:
        """Of these options; -1 stays -1."""
        return np.r_[self.graph.place_node, -1][options]

    def choose(self, is_open: np.ndarray) -> np.ndarray:
        """By place: its option while the edges in `is_open` are, or -1 if no road is near."""
        chosen = self.nearest.copy()
        if len(self.access.place) == (chosen >= 0).sum():  # no place has a second option
            return chosen
        graph, table = self.graph, self._table
        existing = self._components(np.flatnonzero(is_open & (graph.built_by < 0)))
        with_planned = self._components(np.flatnonzero(is_open))

        suppliers = graph.place_node[(self._trading & (table == "sites"))[self.access.place]]
        self._take_first(chosen, table == "mills", self._linked(with_planned, suppliers))
        mills = self.nodes(chosen[self._trading & (table == "mills")])
        self._take_first(chosen, table == "storages", self._linked(existing, mills))
        buyers = np.r_[mills, self.nodes(chosen[table == "storages"])]
        others = ~np.isin(table, ("mills", "storages"))
        self._take_first(chosen, others & ~self.uses_planned_roads, self._linked(existing, buyers))
        self._take_first(chosen, others & self.uses_planned_roads, self._linked(with_planned, buyers))
        return chosen

    def _components(self, edges: np.ndarray) -> np.ndarray:
        """By node: a number that it shares with those to which one can drive and come back, over these edges."""
        steps = allowed_steps(edges, self.graph.direction[edges])
        return components(self.graph.nodes, np.column_stack(step_ends(self.graph, steps)), "strong")

    def _linked(self, component: np.ndarray, nodes: np.ndarray) -> np.ndarray:
        """By option: whether it shares a component with one of `nodes`."""
        return np.isin(component[self.graph.place_node], component[nodes[nodes >= 0]])

    def _take_first(self, chosen: np.ndarray, places: np.ndarray, linked: np.ndarray) -> None:
        """In `chosen`, give each place of the mask `places` its first linked option, if it has one."""
        options = np.flatnonzero(linked & places[self.access.place])
        owners, first = np.unique(self.access.place[options], return_index=True)
        chosen[owners] = options[first]
