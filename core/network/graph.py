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
_STUB_M = 4.0  # ends that pieces this short already link have no gap between them


@dataclass(frozen=True)
class Graph:
    """Arrays are by edge. An edge that closes a gap has no road and is always open."""

    lines: Lines
    nodes: int
    tail: np.ndarray
    head: np.ndarray
    marks: np.ndarray  # (edges, 2) of the tail and the head
    road: np.ndarray  # index into the case's roads, -1 across a gap
    km: np.ndarray
    hours: np.ndarray
    direction: np.ndarray  # 1 tail to head only, -1 head to tail only, 0 both
    built_by: np.ndarray  # site index, -1 if it exists
    by_time: bool  # whether ways are the quickest, not the shortest
    place_node: np.ndarray  # of each of the marks at which a place may join

    def points(self) -> np.ndarray:
        """(nodes, 2) in the case's plane."""
        marks = np.zeros(self.nodes)
        marks[self.tail], marks[self.head] = self.marks.T
        return self.lines.point_at(marks)


def build_graph(roads: Roads, lines: Lines, place_marks: np.ndarray, settings: Settings) -> Graph:
    """Rule 7: join the roads to each other, with a node at each of `place_marks`."""
    elevated = roads.elevated[lines.road]
    crossings = _crossings(lines, elevated)
    touches, gaps = _ends(lines, elevated, crossings, settings.snap_m)
    same = np.vstack([crossings, touches])

    marks = np.unique(np.r_[lines.first, lines.last, same.ravel(), gaps.ravel(), place_marks])
    step = np.flatnonzero(np.diff(lines.line_at(marks)) == 0)
    tiny = np.diff(marks)[step] < TOUCH_M
    merged = np.vstack([np.searchsorted(marks, same), np.column_stack([step[tiny], step[tiny] + 1])])
    nodes, node = connected_components(coo_matrix((np.ones(len(merged)), merged.T), (len(marks),) * 2), False)

    along = np.column_stack([marks[step[~tiny]], marks[step[~tiny] + 1]])
    road = lines.road[lines.line_at(along[:, 0])]
    gap_nodes = np.sort(node[np.searchsorted(marks, gaps)], axis=1)
    distinct = np.unique(gap_nodes[:, 0].astype(np.int64) * nodes + gap_nodes[:, 1], return_index=True)[1]
    stubs = node[np.searchsorted(marks, along[along[:, 1] - along[:, 0] < _STUB_M])]
    junction = connected_components(coo_matrix((np.ones(len(stubs)), stubs.T), (nodes, nodes)), False)[1]
    gaps = gaps[distinct[junction[gap_nodes[distinct, 0]] != junction[gap_nodes[distinct, 1]]]]
    gap_m = np.hypot(*(lines.point_at(gaps[:, 0]) - lines.point_at(gaps[:, 1])).T)
    km = np.r_[lines.ground_m(along[:, 1]) - lines.ground_m(along[:, 0]), gap_m] / 1000
    ends = np.vstack([along, gaps])
    tail, head = node[np.searchsorted(marks, ends)].T
    return Graph(
        lines=lines,
        nodes=nodes,
        tail=tail,
        head=head,
        marks=ends,
        road=np.r_[road, np.full(len(gaps), -1)],
        km=np.maximum(km, 1e-9),
        hours=np.maximum(km, 1e-9) / np.r_[roads.speed[road], np.full(len(gaps), settings.speed)],
        direction=np.r_[roads.direction[road], np.zeros(len(gaps), int)],
        # A gap next to a planned road is part of that road, or its end would pass for an existing one.
        built_by=np.r_[roads.built_by[road], roads.built_by[lines.road[lines.line_at(gaps)]].max(axis=1, initial=-1)],
        by_time=settings.route_by_time,
        place_node=node[np.searchsorted(marks, place_marks)],
    )


def _crossings(lines: Lines, elevated: np.ndarray) -> np.ndarray:
    """(pairs, 2) marks at which two roads at ground level touch or cross."""
    a, b = lines.tree.query(lines.shapes)
    keep = (a < b) & ~elevated[a] & ~elevated[b]
    a, b = a[keep], b[keep]
    xy, pair = shapely.get_coordinates(shapely.intersection(lines.shapes[a], lines.shapes[b]), return_index=True)
    points = shapely.points(xy)
    return np.column_stack([lines.locate(a[pair], points), lines.locate(b[pair], points)])


def _ends(lines: Lines, elevated: np.ndarray, crossings: np.ndarray, snap_m: float) -> tuple[np.ndarray, np.ndarray]:
    """Pairs of marks (a road's end, another road): those that touch, and those with a gap to close."""
    count, reach = len(lines.shapes), max(snap_m, TOUCH_M)
    end_mark = np.r_[lines.first, lines.last]
    xy = lines.point_at(end_mark)
    end, other = lines.tree.query(shapely.box(*(xy - reach).T, *(xy + reach).T))
    own = end % count
    target = lines.locate(other, shapely.points(xy)[end])
    # A line meets itself, and a road on the ground meets a bridge, only at an end.
    start_is_nearer = np.hypot(*(xy[end] - xy[other]).T) <= np.hypot(*(xy[end] - xy[other + count]).T)
    at_start = np.where(own == other, end >= count, start_is_nearer)
    only_ends = (own == other) | (elevated[other] & ~elevated[own])
    target = np.where(only_ends, np.where(at_start, lines.first[other], lines.last[other]), target)
    distance = np.hypot(*(xy[end] - lines.point_at(target)).T)
    pairs = np.column_stack([end_mark[end], target])
    touching = distance <= TOUCH_M
    gap = ~touching & (distance <= reach) & ((own != other) | (lines.last[own] - lines.first[own] > 3 * reach))
    # An overshoot, or a short stub, already meets the other road close by.
    met = np.vstack([crossings, crossings[:, ::-1], pairs[touching], pairs[touching][:, ::-1]])
    met_key = lines.line_at(met[:, 0]).astype(np.int64) * count + lines.line_at(met[:, 1])
    order = np.argsort(met_key)
    met_key, met = met_key[order], met[order]
    for index in np.flatnonzero(gap & np.isin(own.astype(np.int64) * count + other, met_key)):
        key = int(own[index]) * count + int(other[index])
        meetings = met[np.searchsorted(met_key, key) : np.searchsorted(met_key, key, "right"), 0]
        gap[index] = np.abs(meetings - pairs[index, 0]).min() > 3 * reach
    return pairs[touching], pairs[gap]
