"""Shortest paths over a chosen set of the graph's edges, and their shapes.

A *step* is an edge with a direction: `2 * edge` from tail to head, `2 * edge + 1` back.
"""

from __future__ import annotations

import numpy as np
import shapely
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import dijkstra

from ..case.parsing.shapes import Plane
from .graph import Graph

_BATCH_CELLS = 4_000_000


def ranges(first: np.ndarray, count: np.ndarray) -> np.ndarray:
    """`first[i], first[i] + 1, ...`, `count[i]` of them, for every i in turn."""
    return np.repeat(first - np.cumsum(count) + count, count) + np.arange(count.sum())


class Roadmap:
    """The steps that may be driven, with the best of any parallel ones."""

    def __init__(
        self,
        graph: Graph,
        edges: np.ndarray,
        both_ways: bool = False,
        extra: np.ndarray | None = None,
        reverse: bool = False,
    ) -> None:
        """`extra` are nodes to know even if no edge meets them. With `reverse`, each way is that of the drive back."""
        self.graph = graph
        self._least, self._other = (graph.hours, graph.km) if graph.by_time else (graph.km, graph.hours)
        self.nodes = np.unique(np.r_[graph.tail[edges], graph.head[edges], [] if extra is None else extra]).astype(int)
        direction = np.zeros(len(edges)) if both_ways else graph.direction[edges] * (-1 if reverse else 1)
        step = np.r_[2 * edges[direction >= 0], 2 * edges[direction <= 0] + 1]
        source, target = (self.local(ends) for ends in step_ends(graph, step))
        key = source.astype(np.int64) * len(self.nodes) + target
        order = np.lexsort((self._least[step // 2], key))
        order = order[np.unique(key[order], return_index=True)[1]]
        order = order[source[order] != target[order]]
        self._key, self._step = key[order], step[order]
        # Reversed, so that one search from a destination gives every origin's way to it.
        self._matrix = csr_matrix(
            (self._least[self._step // 2], (target[order], source[order])), (len(self.nodes),) * 2
        )
        self._matrix.indices = self._matrix.indices.astype(np.int32)
        self._matrix.indptr = self._matrix.indptr.astype(np.int32)

    def local(self, nodes: np.ndarray) -> np.ndarray:
        return np.searchsorted(self.nodes, nodes)

    def _steps(self, source: np.ndarray, target: np.ndarray) -> np.ndarray:
        return self._step[np.searchsorted(self._key, source.astype(np.int64) * len(self.nodes) + target)]

    def _batches(self, count: int) -> list[slice]:
        size = max(1, _BATCH_CELLS // max(1, len(self.nodes)))
        return [slice(first, first + size) for first in range(0, count, size)]

    def measure(self, origins: np.ndarray, dests: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """(origins, dests) km and hours of the shortest or quickest ways; infinite where there is none."""
        least, other = np.empty((len(dests), len(origins))), np.empty((len(dests), len(origins)))
        at = self.local(origins)
        for batch in self._batches(len(dests)):
            distance, onward = dijkstra(self._matrix, indices=self.local(dests[batch]), return_predecessors=True)
            least[batch] = distance[:, at]
            other[batch] = self._along(onward, at)
        other[np.isinf(least)] = np.inf
        return (other.T, least.T) if self.graph.by_time else (least.T, other.T)

    def _along(self, onward: np.ndarray, origins: np.ndarray) -> np.ndarray:
        """(trees, origins) the other measure, hours or km, to each tree's root, by doubling the pointers."""
        nodes = onward.shape[1]
        base = np.arange(len(onward))[:, None] * nodes
        parent = np.where(onward >= 0, onward + base, np.arange(nodes) + base).ravel()
        wanted, used = (base + origins).ravel(), np.zeros(onward.size, bool)
        fresh = wanted
        while len(fresh):  # most of a large network lies on no origin's way
            used[fresh] = True
            fresh = parent[fresh]
            fresh = fresh[~used[fresh]]
        at, position = np.flatnonzero(used), np.cumsum(used, dtype=np.int32) - 1
        ahead, total, moves = position[parent[at]], np.zeros(len(at)), parent[at] != at
        total[moves] = self._other[self._steps(at[moves] % nodes, parent[at[moves]] % nodes) // 2]
        while not np.array_equal(further := ahead[ahead], ahead):
            total += total[ahead]
            ahead = further
        return total[position[wanted]].reshape(len(onward), -1)

    def trace(self, origins: np.ndarray, dests: np.ndarray) -> list[np.ndarray]:
        """The steps from each origin to its destination."""
        roots, tree = np.unique(dests, return_inverse=True)
        paths = [np.empty(0, np.int32)] * len(origins)
        for batch in self._batches(len(roots)):
            onward = dijkstra(self._matrix, indices=self.local(roots[batch]), return_predecessors=True)[1]
            walking = np.flatnonzero((tree >= batch.start) & (tree < batch.stop))
            for index, path in zip(walking, self._walk(onward, tree[walking] - batch.start, origins[walking])):
                paths[index] = path
        return paths

    def trace_to_nearest(self, origins: np.ndarray, dests: np.ndarray) -> list[np.ndarray]:
        """The steps from each origin to whichever destination is nearest."""
        if not len(dests):
            return [np.empty(0, np.int32)] * len(origins)
        onward = dijkstra(self._matrix, indices=self.local(dests), return_predecessors=True, min_only=True)[1]
        return self._walk(onward[None], np.zeros(len(origins), int), origins)

    def _walk(self, onward: np.ndarray, tree: np.ndarray, origins: np.ndarray) -> list[np.ndarray]:
        walker, node = np.arange(len(origins), dtype=np.int32), self.local(origins)
        walkers, steps = [walker[:0]], [walker[:0]]
        while len(walker):
            ahead = onward[tree[walker], node]
            walker, node, ahead = walker[ahead >= 0], node[ahead >= 0], ahead[ahead >= 0]
            walkers.append(walker)
            steps.append(self._steps(node, ahead).astype(np.int32))
            node = ahead
        owner = np.concatenate(walkers)
        ordered = np.concatenate(steps)[np.argsort(owner, kind="stable")]
        return np.split(ordered, np.cumsum(np.bincount(owner, minlength=len(origins)))[:-1])[: len(origins)]


def step_ends(graph: Graph, step: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    edge, back = step // 2, step % 2 == 1
    return np.where(back, graph.head[edge], graph.tail[edge]), np.where(back, graph.tail[edge], graph.head[edge])


class Drawer:
    """Turns steps into lines in the plan's CRS."""

    def __init__(self, graph: Graph, plane: Plane) -> None:
        lines = graph.lines
        first = np.searchsorted(lines.mark, graph.marks[:, 0], "right")
        inner = np.where(graph.road < 0, 0, np.maximum(np.searchsorted(lines.mark, graph.marks[:, 1]) - first, 0))
        self._count = inner + 2  # by edge: its vertices
        self._first = np.cumsum(self._count) - self._count
        xy = np.empty((self._count.sum(), 2))
        xy[self._first] = lines.point_at(graph.marks[:, 0])
        xy[self._first + inner + 1] = lines.point_at(graph.marks[:, 1])
        xy[ranges(self._first + 1, inner)] = lines.xy[ranges(first, inner)]
        self._xy = plane.output_xy(xy)

    def draw(self, paths: list[np.ndarray]) -> np.ndarray:
        """A line for each path; None for an empty one."""
        result = np.full(len(paths), None, object)
        filled = np.array([index for index, path in enumerate(paths) if len(path)], int)
        for batch in np.array_split(filled, len(filled) // 2000 + 1) if len(filled) else ():
            step = np.concatenate([paths[index] for index in batch])
            owner = np.repeat(np.arange(len(batch)), [len(paths[index]) for index in batch])
            edge = step // 2
            skip = np.r_[False, np.diff(owner) == 0].astype(int)  # a step starts where the last one ended
            count = self._count[edge] - skip
            offset = ranges(skip, count)
            offset = np.where(np.repeat(step % 2 == 1, count), np.repeat(self._count[edge] - 1, count) - offset, offset)
            xy = self._xy[np.repeat(self._first[edge], count) + offset]
            result[batch] = shapely.linestrings(xy, indices=np.repeat(owner, count))
        return result
