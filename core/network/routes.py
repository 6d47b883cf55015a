"""Rules 6 and 7: the way from every site and storage to every mill and storage, in every state of the roads."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components

from ..case.model import Roads, Tariff
from ..progress import Monitor
from .joins import Joins
from .paths import Roadmap


def haul_rate(tariffs: Sequence[Tariff], assortment: str, km: np.ndarray) -> np.ndarray:
    """Money per m³ by the first tariff row that covers each distance; infinite where none does."""
    rows = [row for row in tariffs if row.assortment == assortment] or [r for r in tariffs if r.assortment is None]
    rate = np.full(np.shape(km), np.inf)
    for row in reversed(rows):
        covered = (km >= row.min_km) & (km <= row.max_km) & np.isfinite(km)
        rate[covered] = row.rate_m3 + row.rate_m3km * km[covered]
    return rate


class _Spur(NamedTuple):
    """The ways of a group's origins over its planned roads, to the *gate* at which each meets the existing ones."""

    origins: np.ndarray
    gate: np.ndarray
    km: np.ndarray
    hours: np.ndarray


class Routes:
    """`km` and `hours` are (states, origins, dests); `state` gives each period's.

    Existing roads are searched once a state. An origin behind planned roads adds its own spur to that
    search; only where its planned roads link two points of the network does it need a search of its own.
    """

    def __init__(
        self,
        joins: Joins,
        roads: Roads,
        period_starts: np.ndarray,
        origins: np.ndarray,
        dests: np.ndarray,
        corridors: Sequence[frozenset[int]],
        monitor: Monitor,
    ) -> None:
        """`origins` and `dests` are places of `joins`; `corridors` are those whose roads each origin may use."""
        graph = self.graph = joins.graph
        self.corridors = corridors
        shut = np.array(
            [
                [any(a < after and b >= first for a, b in closure) for closure in roads.closures] + [False]
                for first, after in zip(period_starts, period_starts[1:])
            ]
        )
        self._shut, state = np.unique(shut, axis=0, return_inverse=True)
        self.state = state.ravel()
        self._calendar = np.where(graph.road < 0, -1, roads.calendar[graph.road])
        self._existing = np.flatnonzero(graph.built_by < 0)
        self.options = np.array([joins.choose(~shut[self._calendar]) for shut in self._shut])  # (states, places)
        self.nodes = joins.nodes(self.options)
        self._origins, self.dest_nodes = self.nodes[:, origins], self.nodes[:, dests]
        self._anchored = np.zeros(graph.nodes, bool)
        self._anchored[
            np.r_[graph.tail[self._existing], graph.head[self._existing], self.dest_nodes[self.dest_nodes >= 0]]
        ] = True
        self._group(corridors)
        self._plain_spurs = {
            group
            for group, (members, edges, through) in enumerate(self._groups)
            if not (
                through or self._shut[:, self._calendar[edges]].any() or np.ptp(self._origins[:, members], axis=0).any()
            )
        }
        self._spurs: dict[tuple[bytes, int, bool], _Spur | None] = {}
        shape = (len(self._shut), len(origins), len(dests))
        self.km, self.hours = np.empty(shape), np.empty(shape)
        self._gate = np.empty(shape, np.int32)  # where a route leaves its spur for the existing roads
        for index, nodes in enumerate(self.dest_nodes):
            self.km[index], self.hours[index], self._gate[index] = self._measure(index, nodes, monitor)
        self.km = self.km.round(3)  # so that the rounding noise of a CRS cannot change the plan

    def hours_from(self, state: int, nodes: np.ndarray, monitor: Monitor) -> np.ndarray:
        """(origins, nodes) of the drive from each node to each origin, on the roads that the origin may use."""
        return self._measure(state, nodes, monitor, reverse=True)[1]

    def split_states(self, old_state: np.ndarray, state: np.ndarray) -> None:
        """Number the states anew: `state` is by period, and `old_state` is the one that each new state copies."""
        self.state = state
        self._shut, self.options, self.nodes = self._shut[old_state], self.options[old_state], self.nodes[old_state]
        self._origins, self.dest_nodes = self._origins[old_state], self.dest_nodes[old_state]
        self.km, self.hours, self._gate = self.km[old_state], self.hours[old_state], self._gate[old_state]

    def _group(self, corridors: Sequence[frozenset[int]]) -> None:
        """Origins that may use the same planned edges form a group: (origins, edges, whether they link through)."""
        graph, planned = self.graph, np.flatnonzero(self.graph.built_by >= 0)
        builders = frozenset(graph.built_by[planned].tolist())
        members = defaultdict(list)
        for origin in np.flatnonzero(self._origins[0] >= 0).tolist():
            members[corridors[origin] & builders].append(origin)
        self._groups: list[tuple[np.ndarray, np.ndarray, bool]] = []
        self._group_of = np.full(len(corridors), -1)
        for allowed, origins in members.items():
            edges = planned[np.isin(graph.built_by[planned], list(allowed))]
            if len(edges):
                self._group_of[origins] = len(self._groups)
                self._groups.append((np.array(origins), edges, bool(self.link_through(edges).any())))

    def link_through(self, edges: np.ndarray) -> np.ndarray:
        """For each of these planned edges: whether its piece of them links two points of the existing network."""
        nodes, ends = np.unique(np.r_[self.graph.tail[edges], self.graph.head[edges]], return_inverse=True)
        links = coo_matrix((np.ones(len(edges)), ends.reshape(2, -1)), (len(nodes),) * 2)
        piece = connected_components(links, False)[1]
        return np.asarray(np.bincount(piece, self._anchored[nodes])[piece[ends[: len(edges)]]] > 1)

    def open_edges(self, state: int, edges: np.ndarray) -> np.ndarray:
        """Those of these edges that are open."""
        return np.asarray(edges[~self._shut[state][self._calendar[edges]]])

    def _roadmap(self, state: int, group: int = -1, reverse: bool = False) -> Roadmap:
        edges, extra = (
            self._existing,
            np.r_[self._origins[state], self.dest_nodes[state], np.flatnonzero(self._anchored)],
        )
        if group >= 0:
            origins, planned, through = self._groups[group]
            if through:
                edges = np.r_[edges, planned]
            else:
                edges, extra = (
                    planned,
                    np.r_[self._origins[state, origins], self.graph.tail[planned], self.graph.head[planned]],
                )
        return Roadmap(self.graph, self.open_edges(state, edges), extra=extra[extra >= 0], reverse=reverse)

    def _alike(self, state: int, group: int) -> tuple[int, int]:
        """A spur with no closures has the same ways in every state."""
        return (0 if group in self._plain_spurs else state), group

    def _measure(
        self, state: int, dest_node: np.ndarray, monitor: Monitor, reverse: bool = False
    ) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """(origins, these nodes) the km, the hours and the gate of each way."""
        monitor.raise_if_stopped()
        origin_node = self._origins[state]
        shape = len(origin_node), len(dest_node)
        way_km, way_hours, way_gate = np.full(shape, np.inf), np.full(shape, np.inf), np.full(shape, -1)
        origins, dests = np.flatnonzero(origin_node >= 0), np.flatnonzero(dest_node >= 0)
        planned = self.graph.built_by >= 0
        ends = np.r_[self.graph.tail[planned], self.graph.head[planned]]
        nodes = np.unique(np.r_[origin_node[origins], ends[self._anchored[ends]]])
        km, hours = self._roadmap(state, reverse=reverse).measure(nodes, dest_node[dests])
        at, cells = np.searchsorted(nodes, origin_node[origins]), np.ix_(origins, dests)
        way_km[cells], way_hours[cells] = km[at], hours[at]
        for group, (members, _, through) in enumerate(self._groups):
            monitor.raise_if_stopped()
            if through:
                roadmap, cells = self._roadmap(state, group, reverse), np.ix_(members, dests)
                way_km[cells], way_hours[cells] = roadmap.measure(origin_node[members], dest_node[dests])
            elif spur := self._spur(*self._alike(state, group), reverse):
                at, cells = np.searchsorted(nodes, spur.gate), np.ix_(spur.origins, dests)
                way_km[cells] = spur.km[:, None] + km[at]
                way_hours[cells] = spur.hours[:, None] + hours[at]
                way_gate[cells] = spur.gate[:, None]
        return way_km, way_hours, way_gate

    def _spur(self, state: int, group: int, reverse: bool) -> _Spur | None:
        """None if no origin of the group lies on planned roads that reach an existing one."""
        key = self._shut[state].tobytes(), group, reverse
        if key not in self._spurs:
            roadmap, members = self._roadmap(state, group, reverse), self._groups[group][0]
            gates = roadmap.nodes[self._anchored[roadmap.nodes]]
            members = members[~self._anchored[self._origins[state, members]]]
            self._spurs[key] = None
            if len(gates) and len(members):
                km, hours = roadmap.measure(self._origins[state, members], gates)
                gate = gates[km.argmin(axis=1)]  # a spur has just one
                self._spurs[key] = _Spur(members, gate, km.min(axis=1), hours.min(axis=1))
        return self._spurs[key]

    def trace(self, state: np.ndarray, origin: np.ndarray, dest: np.ndarray) -> list[np.ndarray]:
        """The steps of each of these routes."""
        paths = [np.empty(0, np.int32)] * len(origin)
        gate = self._gate[state, origin, dest]
        through = np.array([through for *_, through in self._groups] + [False])[self._group_of[origin]]
        legs = (
            (gate >= 0, self._group_of[origin], self._origins[state, origin], gate),
            (
                state >= 0,
                np.where(through, self._group_of[origin], -1),
                np.where(gate >= 0, gate, self._origins[state, origin]),
                self.dest_nodes[state, dest],
            ),
        )
        for wanted, group, first, last in legs:
            batches = defaultdict(list)
            for index, key in zip(np.flatnonzero(wanted).tolist(), zip(state[wanted].tolist(), group[wanted].tolist())):
                batches[self._alike(*key)].append(index)
            for key, batch in batches.items():
                for index, path in zip(batch, self._roadmap(*key).trace(first[batch], last[batch])):
                    paths[index] = np.concatenate([paths[index], path]) if len(paths[index]) else path
        return paths
