"""The road graph, made from geometry.

Junctions, snapped ends and places are marks on the lines; an edge runs between two neighbouring marks of a line.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import shapely
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components

from ..case.model import Roads, Settings
from .lines import Lines

TOUCH_M = 0.005  # closer than this is the same point: reprojection moves points by less
_STUB_M = 4.0  # two ends have no gap between them if edges this short already link them
_LEAST_KM = 1e-9  # a sparse matrix would take an edge of length 0 for no edge
_DETOUR_SNAPS = 3  # a gap stays open if the roads already link its sides within this many times `snap_m`


@dataclass(frozen=True)
class Graph:
    """Arrays are by edge. An edge that closes a gap has no road and is always open."""

    lines: Lines
    nodes: int  # how many
    tail: np.ndarray
    head: np.ndarray
    marks: np.ndarray  # (edges, 2) of the tail and the head
    road: np.ndarray  # index into the case's roads, -1 across a gap
    km: np.ndarray
    hours: np.ndarray
    direction: np.ndarray  # 1 tail to head only, -1 head to tail only, 0 both
    built_by: np.ndarray  # the corridor that builds it, as a row of the sites; -1 if it exists
    by_time: bool  # whether ways are the quickest, not the shortest
    place_node: np.ndarray  # of each of the marks at which a place may join

    def points(self) -> np.ndarray:
        """(nodes, 2) in the case's plane."""
        marks = np.zeros(self.nodes)
        marks[self.tail], marks[self.head] = self.marks.T
        return self.lines.point_at(marks)


def components(nodes: int, pairs: np.ndarray, connection: str = "weak") -> np.ndarray:
    """By node: the label of its connected component, given the (links, 2) pairs of nodes from tail to head."""
    links = coo_matrix((np.ones(len(pairs)), pairs.T), (nodes, nodes))
    return np.asarray(connected_components(links, directed=connection == "strong", connection=connection)[1])


def build_graph(roads: Roads, lines: Lines, place_marks: np.ndarray, settings: Settings) -> Graph:
    """Rule 7: join the roads to each other, with a node at each of `place_marks`."""
    elevated = roads.elevated[lines.road]
    crossings = _crossings(lines, elevated)
    touches, gaps = _touches_and_gaps(lines, elevated, crossings, settings.snap_m)
    junctions = np.vstack([crossings, touches])

    # Marks become one node if they are a junction's, or follow each other on a line within TOUCH_M.
    marks = np.unique(np.r_[lines.first, lines.last, junctions.ravel(), gaps.ravel(), place_marks])
    has_next = np.flatnonzero(np.diff(lines.line_at(marks)) == 0)
    stretches = np.column_stack([has_next, has_next + 1])
    is_tiny = np.diff(marks)[has_next] < TOUCH_M
    node_of_mark = components(len(marks), np.vstack([np.searchsorted(marks, junctions), stretches[is_tiny]]))
    nodes = int(node_of_mark.max(initial=-1)) + 1

    def node_at(some_marks: np.ndarray) -> np.ndarray:
        return np.asarray(node_of_mark[np.searchsorted(marks, some_marks)])

    along = marks[stretches[~is_tiny]]  # the edges on roads
    road = lines.road[lines.line_at(along[:, 0])]
    stubs = along[along[:, 1] - along[:, 0] < _STUB_M]
    gaps = gaps[_gaps_to_close(nodes, node_at(gaps), node_at(stubs))]
    gap_m = np.hypot(*(lines.point_at(gaps[:, 0]) - lines.point_at(gaps[:, 1])).T)
    # A gap next to a planned road is part of that road, or its end would pass for an existing one.
    gap_built_by = roads.built_by[lines.road[lines.line_at(gaps)]].max(axis=1, initial=-1)

    km = np.maximum(np.r_[lines.ground_m(along[:, 1]) - lines.ground_m(along[:, 0]), gap_m] / 1000, _LEAST_KM)
    ends = np.vstack([along, gaps])
    tail, head = node_at(ends).T
    return Graph(
        lines=lines,
        nodes=nodes,
        tail=tail,
        head=head,
        marks=ends,
        road=np.r_[road, np.full(len(gaps), -1)],
        km=km,
        hours=km / np.r_[roads.speed[road], np.full(len(gaps), settings.speed)],
        direction=np.r_[roads.direction[road], np.zeros(len(gaps), int)],
        built_by=np.r_[roads.built_by[road], gap_built_by],
        by_time=settings.route_by_time,
        place_node=node_at(place_marks),
    )


def _gaps_to_close(nodes: int, gap_nodes: np.ndarray, stub_nodes: np.ndarray) -> np.ndarray:
    """One of the gaps between each pair of nodes, unless stubs link the two. Both arguments are (pairs, 2)."""
    lower, higher = np.sort(gap_nodes, axis=1).T
    distinct = np.unique(lower.astype(np.int64) * nodes + higher, return_index=True)[1]
    cluster = components(nodes, stub_nodes)
    return np.asarray(distinct[cluster[lower[distinct]] != cluster[higher[distinct]]])


def _crossings(lines: Lines, elevated: np.ndarray) -> np.ndarray:
    """(pairs, 2) marks at which two roads at ground level touch or cross."""
    line, other = lines.tree.query(lines.shapes)
    may_cross = (line < other) & ~elevated[line] & ~elevated[other]
    line, other = line[may_cross], other[may_cross]
    meetings = shapely.intersection(lines.shapes[line], lines.shapes[other])
    xy, pair = shapely.get_coordinates(meetings, return_index=True)
    points = shapely.points(xy)
    return np.column_stack([lines.locate(line[pair], points), lines.locate(other[pair], points)])


def _touches_and_gaps(
    lines: Lines, elevated: np.ndarray, crossings: np.ndarray, snap_m: float
) -> tuple[np.ndarray, np.ndarray]:
    """(pairs, 2) marks of a line's end and of a point near it: the pairs that touch, and those with a gap to close."""
    count = len(lines.shapes)
    reach = max(snap_m, TOUCH_M)
    end_mark = np.r_[lines.first, lines.last]  # the ends are numbered thus: all the first ones, then all the last
    xy = lines.point_at(end_mark)
    end, other = lines.tree.query(shapely.box(*(xy - reach).T, *(xy + reach).T))
    line = end % count
    is_same_line = line == other
    target = lines.locate(other, shapely.points(xy)[end])

    # A line meets itself, and a road on the ground meets a bridge, only at an end.
    start_is_nearer = np.hypot(*(xy[end] - xy[other]).T) <= np.hypot(*(xy[end] - xy[other + count]).T)
    at_start = np.where(is_same_line, end >= count, start_is_nearer)
    only_ends = is_same_line | (elevated[other] & ~elevated[line])
    target = np.where(only_ends, np.where(at_start, lines.first[other], lines.last[other]), target)

    distance = np.hypot(*(xy[end] - lines.point_at(target)).T)
    pairs = np.column_stack([end_mark[end], target])
    is_touch = distance <= TOUCH_M
    detour = _DETOUR_SNAPS * reach
    is_long = lines.last[line] - lines.first[line] > detour
    is_gap = ~is_touch & (distance <= reach) & (~is_same_line | is_long)

    # The end of an overshoot, or of a short stub, has no gap: its line already meets the other one close by.
    touches = pairs[is_touch]
    junctions = np.vstack([crossings, crossings[:, ::-1], touches, touches[:, ::-1]])
    junction_key = lines.line_at(junctions[:, 0]).astype(np.int64) * count + lines.line_at(junctions[:, 1])
    order = np.argsort(junction_key)
    junction_key, junctions = junction_key[order], junctions[order]
    key = line.astype(np.int64) * count + other
    for pair in np.flatnonzero(is_gap & np.isin(key, junction_key)):
        first, after = np.searchsorted(junction_key, [key[pair], key[pair] + 1])
        is_gap[pair] = np.abs(junctions[first:after, 0] - pairs[pair, 0]).min() > detour
    return touches, pairs[is_gap]
