"""Rules 6 and 7: the way from every site and storage to every mill and storage, in every state of the roads.

A *state* is a set of closed roads. The periods in which the same roads are closed share one, and so share their routes.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..case.model import Roads, Tariff
from ..progress import Monitor
from .graph import components
from .joins import Joins
from .paths import Roadmap

_NO_GROUP = -1  # of an origin that may use only existing roads
_NO_GATE = -1


def haul_rate(tariffs: Sequence[Tariff], assortment: str, km: np.ndarray) -> np.ndarray:
    """Money per m³ by the first tariff row that covers each distance; infinite where none does."""
    rows = [row for row in tariffs if row.assortment == assortment]
    if not rows:
        rows = [row for row in tariffs if row.assortment is None]
    rate = np.full(np.shape(km), np.inf)
    for row in reversed(rows):
        covered = (km >= row.min_km) & (km <= row.max_km) & np.isfinite(km)
        rate[covered] = row.rate_m3 + row.rate_m3km * km[covered]
    return rate


class _Group(NamedTuple):
    """Origins that may use the same planned roads."""

    origins: np.ndarray
    edges: np.ndarray  # of those roads
    links_through: bool  # whether they link two points of the existing network, and so may be a short cut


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
        self._is_closed, state = np.unique(_closed_calendars(roads, period_starts), axis=0, return_inverse=True)
        self.state = state.ravel()
        self._calendar = np.where(graph.road < 0, -1, roads.calendar[graph.road])  # by edge: a column of `_is_closed`
        self._existing = np.flatnonzero(graph.built_by < 0)

        # These four are (states, places), the last two for the origins and the destinations only.
        self.options = np.array([joins.choose(~is_closed[self._calendar]) for is_closed in self._is_closed])
        self.nodes = joins.nodes(self.options)
        self.origin_nodes = self.nodes[:, origins]
        self.dest_nodes = self.nodes[:, dests]

        self._is_anchor = np.zeros(graph.nodes, bool)  # by node: it is on an existing road, or is a destination's
        for nodes in (graph.tail[self._existing], graph.head[self._existing], self.dest_nodes[self.dest_nodes >= 0]):
            self._is_anchor[nodes] = True
        self._groups, self._group_of = self._grouped_origins()
        self._unchanging = {number for number, group in enumerate(self._groups) if self._is_unchanging_spur(group)}
        self._spurs: dict[tuple[bytes, int, bool], _Spur | None] = {}  # a cache

        shape = (len(self._is_closed), len(origins), len(dests))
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
        self._is_closed = self._is_closed[old_state]
        self.options, self.nodes = self.options[old_state], self.nodes[old_state]
        self.origin_nodes, self.dest_nodes = self.origin_nodes[old_state], self.dest_nodes[old_state]
        self.km, self.hours, self._gate = self.km[old_state], self.hours[old_state], self._gate[old_state]

    def _grouped_origins(self) -> tuple[list[_Group], np.ndarray]:
        """The groups, and the number of each origin's."""
        built_by = self.graph.built_by
        planned = np.flatnonzero(built_by >= 0)
        builders = frozenset(built_by[planned].tolist())
        origins_by_builders = defaultdict(list)
        for origin in np.flatnonzero(self.origin_nodes[0] >= 0).tolist():
            origins_by_builders[self.corridors[origin] & builders].append(origin)
        groups: list[_Group] = []
        group_of = np.full(len(self.corridors), _NO_GROUP)
        for allowed, origins in origins_by_builders.items():
            edges = planned[np.isin(built_by[planned], list(allowed))]
            if len(edges):
                group_of[origins] = len(groups)
                groups.append(_Group(np.array(origins), edges, bool(self.link_through(edges).any())))
        return groups, group_of

    def _is_unchanging_spur(self, group: _Group) -> bool:
        """Whether its ways to the existing roads are the same in every state."""
        ever_closes = self._is_closed[:, self._calendar[group.edges]].any()
        joins_differently = np.ptp(self.origin_nodes[:, group.origins], axis=0).any()
        return not (group.links_through or ever_closes or joins_differently)

    def _state_to_search(self, state: int, group: int) -> int:
        """One search serves an unchanging spur in all states."""
        return 0 if group in self._unchanging else state

    def link_through(self, edges: np.ndarray) -> np.ndarray:
        """For each of these planned edges: whether its piece of them links two points of the existing network."""
        nodes, ends = np.unique(np.r_[self.graph.tail[edges], self.graph.head[edges]], return_inverse=True)
        piece = components(len(nodes), ends.reshape(2, -1).T)
        anchors_in_piece = np.bincount(piece, self._is_anchor[nodes])
        return np.asarray(anchors_in_piece[piece[ends[: len(edges)]]] > 1)

    def open_edges(self, state: int, edges: np.ndarray) -> np.ndarray:
        """Those of these edges that are open."""
        return np.asarray(edges[~self._is_closed[state][self._calendar[edges]]])

    def _roadmap(self, state: int, group: int = _NO_GROUP, reverse: bool = False) -> Roadmap:
        """The existing roads; with a group's planned ones if those link through; or else the group's spur alone."""
        edges = self._existing
        extra = np.r_[self.origin_nodes[state], self.dest_nodes[state], np.flatnonzero(self._is_anchor)]
        if group != _NO_GROUP:
            origins, planned, links_through = self._groups[group]
            if links_through:
                edges = np.r_[edges, planned]
            else:
                edges = planned
                extra = np.r_[self.origin_nodes[state, origins], self.graph.tail[planned], self.graph.head[planned]]
        return Roadmap(self.graph, self.open_edges(state, edges), extra=extra[extra >= 0], reverse=reverse)

    def _measure(
        self, state: int, dest_node: np.ndarray, monitor: Monitor, reverse: bool = False
    ) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """(origins, these nodes) the km, the hours and the gate of each way."""
        monitor.raise_if_stopped()
        origin_node = self.origin_nodes[state]
        shape = len(origin_node), len(dest_node)
        way_km, way_hours, way_gate = np.full(shape, np.inf), np.full(shape, np.inf), np.full(shape, _NO_GATE)
        origins, dests = np.flatnonzero(origin_node >= 0), np.flatnonzero(dest_node >= 0)

        # On the existing roads, from every origin and every gate.
        planned = self.graph.built_by >= 0
        ends = np.r_[self.graph.tail[planned], self.graph.head[planned]]
        starts = np.unique(np.r_[origin_node[origins], ends[self._is_anchor[ends]]])
        km, hours = self._roadmap(state, reverse=reverse).measure(starts, dest_node[dests])
        start = np.searchsorted(starts, origin_node[origins])
        cells = np.ix_(origins, dests)
        way_km[cells], way_hours[cells] = km[start], hours[start]

        for number, group in enumerate(self._groups):
            monitor.raise_if_stopped()
            if group.links_through:
                roadmap = self._roadmap(state, number, reverse)
                cells = np.ix_(group.origins, dests)
                way_km[cells], way_hours[cells] = roadmap.measure(origin_node[group.origins], dest_node[dests])
            elif spur := self._spur(self._state_to_search(state, number), number, reverse):
                start = np.searchsorted(starts, spur.gate)
                cells = np.ix_(spur.origins, dests)
                way_km[cells] = spur.km[:, None] + km[start]
                way_hours[cells] = spur.hours[:, None] + hours[start]
                way_gate[cells] = spur.gate[:, None]
        return way_km, way_hours, way_gate

    def _spur(self, state: int, group: int, reverse: bool) -> _Spur | None:
        """None if no origin of the group lies on planned roads that reach an existing one."""
        key = self._is_closed[state].tobytes(), group, reverse  # not the state's number, which `split_states` changes
        if key not in self._spurs:
            roadmap = self._roadmap(state, group, reverse)
            gates = roadmap.nodes[self._is_anchor[roadmap.nodes]]
            origins = self._groups[group].origins
            origins = origins[~self._is_anchor[self.origin_nodes[state, origins]]]
            self._spurs[key] = None
            if len(gates) and len(origins):
                km, hours = roadmap.measure(self.origin_nodes[state, origins], gates)
                gate = gates[km.argmin(axis=1)]  # each origin can reach just one
                self._spurs[key] = _Spur(origins, gate, km.min(axis=1), hours.min(axis=1))
        return self._spurs[key]

    def trace(self, state: np.ndarray, origin: np.ndarray, dest: np.ndarray) -> list[np.ndarray]:
        """The steps of each of these routes: along its spur to the gate, if it has one, and on from there."""
        origin_node, dest_node = self.origin_nodes[state, origin], self.dest_nodes[state, dest]
        gate = self._gate[state, origin, dest]
        has_spur = gate != _NO_GATE
        group = self._group_of[origin]
        links_through = np.array([each.links_through for each in self._groups] + [False])[group]
        main_group = np.where(links_through, group, _NO_GROUP)
        paths = self._trace_legs(state, main_group, np.where(has_spur, gate, origin_node), dest_node)
        spurs = self._trace_legs(state[has_spur], group[has_spur], origin_node[has_spur], gate[has_spur])
        for route, spur in zip(np.flatnonzero(has_spur).tolist(), spurs):
            paths[route] = np.concatenate([spur, paths[route]])
        return paths

    def _trace_legs(
        self, state: np.ndarray, group: np.ndarray, first: np.ndarray, last: np.ndarray
    ) -> list[np.ndarray]:
        """The steps between these nodes, each pair on the roadmap of its state and group."""
        legs_by_roadmap = defaultdict(list)
        for leg, (leg_state, leg_group) in enumerate(zip(state.tolist(), group.tolist())):
            legs_by_roadmap[self._state_to_search(leg_state, leg_group), leg_group].append(leg)
        paths = [np.empty(0, np.int32)] * len(first)
        for key, legs in legs_by_roadmap.items():
            for leg, path in zip(legs, self._roadmap(*key).trace(first[legs], last[legs])):
                paths[leg] = path
        return paths


def _closed_calendars(roads: Roads, period_starts: np.ndarray) -> np.ndarray:
    """(periods, calendars + 1) whether each of the roads' `closures` applies. The last column, for gaps, never does."""
    return np.array(
        [
            [any(start < after and end >= first for start, end in spans) for spans in roads.closures] + [False]
            for first, after in zip(period_starts, period_starts[1:])
        ]
    )
