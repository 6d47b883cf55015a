"""The road graph, made from geometry.

All lines are laid end to end on one axis, so that a point of any road is one number, its *mark*.
Junctions, snapped ends and places are marks; an edge runs between two neighbouring marks of a line.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import shapely
from pyproj import Geod
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components

from ..case.model import Roads
from ..case.shapes import Plane

TOUCH_M = 0.005  # closer than this is the same point: reprojection moves points by less
_STUB_M = 4.0  # ends that pieces this short already link have no gap between them


class Lines:
    """Single, simple lines on one axis. Arrays are by line unless named by vertex."""

    def __init__(self, roads: Roads, plane: Plane) -> None:
        parts, road = shapely.get_parts(roads.shapes, return_index=True)
        parts, nested = shapely.get_parts(parts, return_index=True)
        keep = (shapely.get_dimensions(parts) == 1) & (shapely.length(parts) > 0)
        self.shapes, self.road = _split_self_crossing(parts[keep], road[nested][keep], roads.elevated)
        self.tree = shapely.STRtree(self.shapes)
        self.xy, line = shapely.get_coordinates(self.shapes, return_index=True)  # by vertex
        new_line = np.diff(line) > 0
        lon, lat = plane.lon_lat(np.vstack([self.xy, self.xy[:1]])).T
        ground = Geod(ellps="WGS84").inv(lon[:-1], lat[:-1], lon[1:], lat[1:])[2][:-1]
        self.mark = np.r_[0, np.cumsum(np.where(new_line, 1.0, np.hypot(*np.diff(self.xy, axis=0).T)))]  # by vertex
        self._ground = np.r_[0, np.cumsum(np.where(new_line, 0.0, ground))]  # by vertex, metres
        self.first = self.mark[np.r_[True, new_line]]
        self.last = self.mark[np.r_[new_line, True]]

    def locate(self, line: np.ndarray, points: np.ndarray) -> np.ndarray:
        """The mark of each line's nearest point to each point."""
        return np.minimum(self.first[line] + shapely.line_locate_point(self.shapes[line], points), self.last[line])

    def line_at(self, mark: np.ndarray) -> np.ndarray:
        return np.searchsorted(self.first, mark + 0.5) - 1

    def point_at(self, mark: np.ndarray) -> np.ndarray:
        return np.column_stack([np.interp(mark, self.mark, self.xy[:, axis]) for axis in (0, 1)])

    def ground_m(self, mark: np.ndarray) -> np.ndarray:
        return np.interp(mark, self.mark, self._ground)


def _split_self_crossing(shapes: np.ndarray, road: np.ndarray, elevated: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Cut a line that meets itself into its segments, which then join like any two roads."""
    knotted = ~shapely.is_simple(shapes) & ~elevated[road]
    if not knotted.any():
        return shapes, road
    xy, line = shapely.get_coordinates(shapes[knotted], return_index=True)
    real = (np.diff(line) == 0) & np.diff(xy, axis=0).any(axis=1)
    segments = shapely.linestrings(np.stack([xy[:-1][real], xy[1:][real]], axis=1))
    return np.r_[shapes[~knotted], segments], np.r_[road[~knotted], road[knotted][line[:-1][real]]]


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
    place_node: np.ndarray  # (places,) -1 if no road is near enough
    place_gap_m: np.ndarray  # (places,) from the place's edge to its nearest road point


def build_graph(
    roads: Roads, plane: Plane, places: np.ndarray, snap_m: float, max_access_m: float, speed: float
) -> Graph:
    """Rule 7: join the roads to each other and `places`, which are shapes or None, to the roads."""
    lines = Lines(roads, plane)
    elevated = roads.elevated[lines.road]
    crossings = _crossings(lines, elevated)
    touches, gaps = _ends(lines, elevated, crossings, snap_m)
    place_mark, place_gap_m = _landings(lines, places)
    joined = place_gap_m <= max_access_m
    same = np.vstack([crossings, touches])

    marks = np.unique(np.r_[lines.first, lines.last, same.ravel(), gaps.ravel(), place_mark[joined]])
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
    place_node = np.full(len(places), -1)
    place_node[joined] = node[np.searchsorted(marks, place_mark[joined])]
    return Graph(
        lines=lines,
        nodes=nodes,
        tail=tail,
        head=head,
        marks=ends,
        road=np.r_[road, np.full(len(gaps), -1)],
        km=np.maximum(km, 1e-9),
        hours=km / np.r_[roads.speed[road], np.full(len(gaps), speed)],
        direction=np.r_[roads.direction[road], np.zeros(len(gaps), int)],
        # A gap next to a planned road is part of that road, or its end would pass for an existing one.
        built_by=np.r_[roads.built_by[road], roads.built_by[lines.road[lines.line_at(gaps)]].max(axis=1, initial=-1)],
        place_node=place_node,
        place_gap_m=place_gap_m,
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


def _landings(lines: Lines, places: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The mark nearest to each place's centroid, and how far that point is from the place."""
    mark, gap_m = np.zeros(len(places)), np.full(len(places), np.inf)
    present = np.flatnonzero(~shapely.is_missing(places))
    centres = shapely.centroid(places[present])
    # Of roads equally near, take the first, so that the choice does not hang on the CRS's rounding.
    _, nearest = lines.tree.query_nearest(centres, return_distance=True, all_matches=False)
    place, line = lines.tree.query(shapely.buffer(centres, nearest * 1.01 + 1, quad_segs=8))
    close = shapely.distance(centres[place], lines.shapes[line]) <= nearest[place] + 1e-4
    first = np.full(len(present), len(lines.shapes))
    np.minimum.at(first, place[close], line[close])
    mark[present] = lines.locate(first, centres)
    gap_m[present] = shapely.distance(places[present], shapely.points(lines.point_at(mark[present])))
    return mark, gap_m
