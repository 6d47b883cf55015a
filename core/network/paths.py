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

_BATCH_CELLS = 4_000_000  # searches times nodes in one call of Dijkstra's algorithm, which bounds the memory
_BATCH_PATHS = 2000  # that are drawn at once


def ranges(first: np.ndarray, count: np.ndarray) -> np.ndarray:
    """`first[i], first[i] + 1, ...`, `count[i]` of them, for every i in turn.

    With `first` [10, 20] and `count` [2, 3], that is [10, 11, 20, 21, 22].
    """
    return np.repeat(first - np.cumsum(count) + count, count) + np.arange(count.sum())


def allowed_steps(edges: np.ndarray, direction: np.ndarray) -> np.ndarray:
    """The steps in which these edges may be driven. `direction` is as in `Graph`, for each of them."""
    return np.asarray(np.r_[2 * edges[direction >= 0], 2 * edges[direction <= 0] + 1])


def step_ends(graph: Graph, step: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The nodes at which each step begins and ends."""
    edge = step // 2
    is_back = step % 2 == 1
    return np.where(is_back, graph.head[edge], graph.tail[edge]), np.where(is_back, graph.tail[edge], graph.head[edge])


class Roadmap:
    """A part of the graph, ready for Dijkstra's algorithm. Of parallel steps it keeps the best.

    Paths minimise the *weight*, which is km, or hours if the graph is `by_time`. The other measure is added up along
    them. Each search starts at a destination and gives a *tree*: for every node, the next one on its way there.
    """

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
        self._weight, self._other_measure = (graph.hours, graph.km) if graph.by_time else (graph.km, graph.hours)
        self.nodes = np.unique(np.r_[graph.tail[edges], graph.head[edges], [] if extra is None else extra]).astype(int)
        direction = np.zeros(len(edges)) if both_ways else graph.direction[edges]
        step = allowed_steps(edges, -direction if reverse else direction)
        source, target = (self._local(ends) for ends in step_ends(graph, step))
        key = self._key_of(source, target)
        by_weight = np.lexsort((self._weight[step // 2], key))
        best = by_weight[np.unique(key[by_weight], return_index=True)[1]]
        best = best[source[best] != target[best]]
        self._key, self._step = key[best], step[best]
        # Reversed, so that one search from a destination gives every origin's way to it.
        self._matrix = csr_matrix((self._weight[self._step // 2], (target[best], source[best])), (len(self.nodes),) * 2)
        self._matrix.indices = self._matrix.indices.astype(np.int32)
        self._matrix.indptr = self._matrix.indptr.astype(np.int32)

    def _local(self, nodes: np.ndarray) -> np.ndarray:
        """The graph's nodes as rows of the matrix."""
        return np.searchsorted(self.nodes, nodes)

    def _key_of(self, source: np.ndarray, target: np.ndarray) -> np.ndarray:
        """One number for each pair of local nodes."""
        return np.asarray(source.astype(np.int64) * len(self.nodes) + target)

    def _steps(self, source: np.ndarray, target: np.ndarray) -> np.ndarray:
        return self._step[np.searchsorted(self._key, self._key_of(source, target))]

    def _batches(self, count: int) -> list[slice]:
        size = max(1, _BATCH_CELLS // max(1, len(self.nodes)))
        return [slice(first, first + size) for first in range(0, count, size)]

    def measure(self, origins: np.ndarray, dests: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """(origins, dests) km and hours of the shortest or quickest ways; infinite where there is none."""
        weight = np.empty((len(dests), len(origins)))
        other = np.empty_like(weight)
        local_origins = self._local(origins)
        for batch in self._batches(len(dests)):
            distance, trees = dijkstra(self._matrix, indices=self._local(dests[batch]), return_predecessors=True)
            weight[batch] = distance[:, local_origins]
            other[batch] = self._other_measure_to_roots(trees, local_origins)
        other[np.isinf(weight)] = np.inf
        return (other.T, weight.T) if self.graph.by_time else (weight.T, other.T)

    def _other_measure_to_roots(self, trees: np.ndarray, origins: np.ndarray) -> np.ndarray:
        """(trees, origins) by pointer jumping.

        Each node holds a node ahead of it, and the sum up to there. In each round it adds that node's sum and takes
        over its pointer, so a way of 1,000 steps needs ten rounds. All trees are numbered as one forest.
        """
        nodes = trees.shape[1]
        tree_offset = np.arange(len(trees))[:, None] * nodes
        parent = np.where(trees >= 0, trees + tree_offset, np.arange(nodes) + tree_offset).ravel()  # a root's is itself
        starts = (tree_offset + origins).ravel()

        is_used = np.zeros(trees.size, bool)  # most of a large network lies on no origin's way
        frontier = starts
        while len(frontier):
            is_used[frontier] = True
            frontier = parent[frontier]
            frontier = frontier[~is_used[frontier]]
        used = np.flatnonzero(is_used)
        position = np.cumsum(is_used, dtype=np.int32) - 1  # in `used`

        ahead = position[parent[used]]
        has_parent = parent[used] != used
        children = used[has_parent]
        total = np.zeros(len(used))
        total[has_parent] = self._other_measure[self._steps(children % nodes, parent[children] % nodes) // 2]
        while not np.array_equal(further := ahead[ahead], ahead):
            total += total[ahead]
            ahead = further
        return total[position[starts]].reshape(len(trees), -1)

    def trace(self, origins: np.ndarray, dests: np.ndarray) -> list[np.ndarray]:
        """The steps from each origin to its destination."""
        roots, tree = np.unique(dests, return_inverse=True)
        paths = [np.empty(0, np.int32)] * len(origins)
        for batch in self._batches(len(roots)):
            trees = dijkstra(self._matrix, indices=self._local(roots[batch]), return_predecessors=True)[1]
            walking = np.flatnonzero((tree >= batch.start) & (tree < batch.stop))
            for index, path in zip(walking, self._walk(trees, tree[walking] - batch.start, origins[walking])):
                paths[index] = path
        return paths

    def trace_to_nearest(self, origins: np.ndarray, dests: np.ndarray) -> list[np.ndarray]:
        """The steps from each origin to whichever destination is nearest."""
        if not len(dests):
            return [np.empty(0, np.int32)] * len(origins)
        tree = dijkstra(self._matrix, indices=self._local(dests), return_predecessors=True, min_only=True)[1]
        return self._walk(tree[None], np.zeros(len(origins), int), origins)

    def _walk(self, trees: np.ndarray, tree: np.ndarray, origins: np.ndarray) -> list[np.ndarray]:
        """The steps from each origin to the root of its `tree`. A walker leaves each, and all take a step together."""
        walker = np.arange(len(origins), dtype=np.int32)
        node = self._local(origins)
        walkers, steps = [np.empty(0, np.int32)], [np.empty(0, np.int32)]
        while len(walker):
            ahead = trees[tree[walker], node]
            goes_on = ahead >= 0
            walker, node, ahead = walker[goes_on], node[goes_on], ahead[goes_on]
            walkers.append(walker)
            steps.append(self._steps(node, ahead).astype(np.int32))
            node = ahead
        walker_of_step = np.concatenate(walkers)
        by_walker = np.concatenate(steps)[np.argsort(walker_of_step, kind="stable")]
        ends = np.cumsum(np.bincount(walker_of_step, minlength=len(origins)))
        return np.split(by_walker, ends[:-1])[: len(origins)]


class Drawer:
    """Turns steps into lines in the plan's CRS."""

    def __init__(self, graph: Graph, plane: Plane) -> None:
        lines = graph.lines
        first = np.searchsorted(lines.mark, graph.marks[:, 0], "right")
        after = np.searchsorted(lines.mark, graph.marks[:, 1])
        inner = np.where(graph.road < 0, 0, np.maximum(after - first, 0))  # how many vertices lie between its ends
        self._count = inner + 2  # by edge: its vertices
        self._first = np.cumsum(self._count) - self._count  # by edge: its first row of `_xy`
        xy = np.empty((self._count.sum(), 2))
        xy[self._first] = lines.point_at(graph.marks[:, 0])
        xy[self._first + inner + 1] = lines.point_at(graph.marks[:, 1])
        xy[ranges(self._first + 1, inner)] = lines.xy[ranges(first, inner)]
        self._xy = plane.output_xy(xy)

    def draw(self, paths: list[np.ndarray]) -> np.ndarray:
        """A line for each path; None for an empty one."""
        lines = np.full(len(paths), None, object)
        filled = np.array([index for index, path in enumerate(paths) if len(path)], int)
        for batch in np.array_split(filled, len(filled) // _BATCH_PATHS + 1) if len(filled) else ():
            step = np.concatenate([paths[index] for index in batch])
            path_of_step = np.repeat(np.arange(len(batch)), [len(paths[index]) for index in batch])
            edge = step // 2
            skip = np.r_[False, np.diff(path_of_step) == 0].astype(int)  # a step starts where the last one ended
            count = self._count[edge] - skip
            offset = ranges(skip, count)
            offset = np.where(np.repeat(step % 2 == 1, count), np.repeat(self._count[edge] - 1, count) - offset, offset)
            xy = self._xy[np.repeat(self._first[edge], count) + offset]
            lines[batch] = shapely.linestrings(xy, indices=np.repeat(path_of_step, count))
        return lines
