"""A most profitable flow that follows changes of supply, by successive shortest paths (Ahuja et al. 1993, 9.7).

Each node has a *worth*: what one more m³ there would earn. No arc with room leads to more than its tail is worth,
which proves the flow the best. So a change of supply earns at most its worth, and most moves are refused by that
alone. For the others, each shortest path takes something off, and the work ends as soon as too much is lost.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_matrix

from ...compiling.compiled import inner, kernel
from ..model.arrays import NONE
from ..model.network import SINK
from .tables import Lists, Logged, add, indexes, settle, write

_DUST = 1e-7  # m³
_SAME_LOSS = 1e-11  # money/m³


class ResidualGraph(NamedTuple):
    """The residual graph, in which each arc has a twin that takes its flow back. Arcs are sorted by tail.

    Before any wood flows, each arc with room leads to a lower node.
    """

    first: np.ndarray  # (nodes + 1,) each one's first arc
    head: np.ndarray
    twin: np.ndarray
    gain: np.ndarray  # money/m³


class ShortestPaths(NamedTuple):
    """Dijkstra's working memory, by node."""

    loss: np.ndarray  # money/m³ on the way to it; infinite between searches
    arc: np.ndarray  # by which it was reached
    queue: np.ndarray  # the nodes that are settled, then those that are as near as the last of them, then the others
    place: np.ndarray  # in the queue


class Flow(NamedTuple):
    graph: ResidualGraph
    room: Logged  # by arc
    worth: Logged  # by node
    excess: Logged  # by node: m³ that have yet to be sent on, or if negative to be called back
    paths: ShortestPaths


class BestFlow:
    """Makes a `Flow` from a list of arcs, and reads it in their terms."""

    def __init__(self, nodes: int, tail: np.ndarray, head: np.ndarray) -> None:
        count, tails = len(tail), np.concatenate([tail, head])
        by_tail = np.argsort(tails, kind="stable")
        place = np.argsort(by_tail)
        self._forward, self._backward = place[:count], place[count:]
        graph = ResidualGraph(
            first=indexes(np.searchsorted(tails[by_tail], np.arange(nodes + 1))),
            head=indexes(np.concatenate([head, tail])[by_tail]),
            twin=indexes(np.concatenate([self._backward, self._forward])[by_tail]),
            gain=np.zeros(2 * count),
        )
        paths = ShortestPaths(np.full(nodes, np.inf), *indexes(np.zeros((3, nodes))))
        room, worth, excess = (Logged.of(np.zeros(size)) for size in (2 * count, nodes, nodes))
        self.flow = Flow(graph, room, worth, excess, paths)

    def solve(self, gain: np.ndarray, capacity: np.ndarray, supply: np.ndarray) -> None:
        self.flow.graph.gain[self._forward], self.flow.graph.gain[self._backward] = gain, -gain
        room = np.zeros(2 * len(gain))
        room[self._forward] = capacity
        self.flow.room.reset(room)
        _solve_anew(self.flow, supply)

    def by_twin(self, by_arc: csr_matrix) -> Lists:
        """A matrix with a row for each arc, listed under that arc's twin."""
        entries = by_arc.tocoo()
        shape = 2 * by_arc.shape[0], by_arc.shape[1]
        return Lists.of_matrix(csr_matrix((entries.data, (self._backward[entries.row], entries.col)), shape))

    @property
    def volumes(self) -> np.ndarray:
        """By arc."""
        return np.asarray(self.flow.room.values[self._backward])


@kernel
def _solve_anew(flow: Flow, supply: np.ndarray) -> None:
    graph, worth = flow.graph, flow.worth
    for node in range(SINK + 1, len(supply)):
        most = -np.inf
        for arc in range(graph.first[node], graph.first[node + 1]):
            if graph.head[arc] < node:
                most = max(most, graph.gain[arc] + worth.values[graph.head[arc]])
        write(worth, node, most)
    for node in range(SINK + 1, len(supply)):
        if supply[node] > _DUST:
            write(flow.excess, node, supply[node])
            rebalance(flow, np.inf)
            settle(flow.excess, False)
    settle_flow(flow, True)


@inner
def settle_flow(flow: Flow, keep: bool) -> None:
    settle(flow.room, keep)
    settle(flow.worth, keep)
    settle(flow.excess, False)


@inner
def rebalance(flow: Flow, most_loss: float) -> float:
    """Send every excess on. Gives what that earns less than its worth had promised, or infinity if that is too much."""
    excess, paths, lost = flow.excess, flow.paths, 0.0
    for at in range(excess.size[0]):
        source = excess.changed[at]
        while abs(excess.values[source]) > _DUST:
            sign = 1.0 if excess.values[source] > 0 else -1.0
            farthest = (most_loss - lost) / abs(excess.values[source])
            target, loss, settled, reached = _nearest_target(flow, source, sign, farthest)
            for place in range(settled):
                node = paths.queue[place]
                fall = loss - paths.loss[node]
                if fall > 0 and target != NONE:
                    add(flow.worth, node, -sign * fall)
                    lost += fall * abs(excess.values[node])
            for place in range(reached):
                paths.loss[paths.queue[place]] = np.inf
            if target == NONE or lost > most_loss:
                return np.inf
            _send(flow, source, target, sign)
    return lost


@inner
def _nearest_target(flow: Flow, source: int, sign: float, farthest: float) -> tuple[int, float, int, int]:
    """The sink, or a node with the opposite excess; the loss on the way; and how many nodes were settled and reached.

    For a negative excess the search runs against the arcs.
    """
    graph, paths, room, worth = flow.graph, flow.paths, flow.room.values, flow.worth.values
    paths.queue[0], paths.loss[source] = source, 0.0
    settled, nearest, reached = 0, 1, 1
    target, level = NONE, 0.0
    while settled < reached and level < farthest:
        if settled == nearest:
            level = np.inf
            for place in range(nearest, reached):
                level = min(level, paths.loss[paths.queue[place]])
            for place in range(nearest, reached):
                if paths.loss[paths.queue[place]] <= level:
                    _exchange(paths, place, nearest)
                    nearest += 1
            continue
        node = paths.queue[settled]
        settled += 1
        for arc in range(graph.first[node], graph.first[node + 1]):
            if room[arc if sign > 0 else graph.twin[arc]] <= _DUST:
                continue
            other = graph.head[arc]
            step = sign * (worth[node] - worth[other] - graph.gain[arc])
            loss = level + step if step > _SAME_LOSS else level
            if loss >= farthest or loss >= paths.loss[other]:
                continue
            paths.arc[other] = arc
            if other == SINK or sign * flow.excess.values[other] < -_DUST:
                target, farthest = other, loss
                if loss == level:
                    break
                continue
            if paths.loss[other] == np.inf:
                paths.queue[reached], paths.place[other] = other, reached
                reached += 1
            paths.loss[other] = loss
            if loss == level:
                _exchange(paths, paths.place[other], nearest)
                nearest += 1
    return target, farthest, settled, reached


@inner
def _exchange(paths: ShortestPaths, one: int, other: int) -> None:
    """Two places in the queue."""
    paths.queue[one], paths.queue[other] = paths.queue[other], paths.queue[one]
    paths.place[paths.queue[one]], paths.place[paths.queue[other]] = one, other


@inner
def _send(flow: Flow, source: int, target: int, sign: float) -> None:
    """As much as fits along the path that was found."""
    graph, excess = flow.graph, flow.excess.values
    volume = abs(excess[source]) if target == SINK else min(abs(excess[source]), abs(excess[target]))
    node = target
    while node != source:
        arc = flow.paths.arc[node]
        volume = min(volume, flow.room.values[arc if sign > 0 else graph.twin[arc]])
        node = graph.head[graph.twin[arc]]
    node = target
    while node != source:
        arc = flow.paths.arc[node]
        add(flow.room, arc, -sign * volume)
        add(flow.room, graph.twin[arc], sign * volume)
        node = graph.head[graph.twin[arc]]
    excess[source] -= sign * volume
    if target != SINK:
        excess[target] += sign * volume
