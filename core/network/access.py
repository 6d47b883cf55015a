"""Rule 7: the points at which each place may join the roads, which are its *options*.

The first is on its nearest road. The others are on the existing roads within `skid_m`, the nearest first. `joins.py`
chooses among them. Here a place is anything that joins the roads, a quarry or a crew's garage too.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from ..case.law.ground import SAME_DISTANCE_M
from ..case.model import Located, Roads, Settings, Site
from .lines import Lines, boxes_around

PARTS_APART_M = 1_000.0
_MOST_OPTIONS = 16  # for one place


@dataclass(frozen=True)
class Access:
    """Arrays are by option, sorted by place. A place's first is its nearest road."""

    place: np.ndarray  # an index into the items that were given
    mark: np.ndarray  # at which it joins
    centres: np.ndarray  # (places,) the point that each is measured from, or None
    gap_m: np.ndarray  # (places,) from the place's edge to its nearest road point


def largest_if_scattered(shape: shapely.Geometry | None) -> shapely.Geometry | None:
    """A site's largest part, if another lies far from it; else None."""
    if shape is None or shapely.get_num_geometries(shape) < 2:
        return None
    west, south, east, north = shape.bounds
    if math.hypot(east - west, north - south) <= PARTS_APART_M:  # which spares measuring
        return None
    parts = shapely.get_parts(shape)
    largest = parts[shapely.area(parts).round().argmax()]
    return largest if shapely.distance(largest, parts).max() > PARTS_APART_M else None


def _outline(item: Located) -> shapely.Geometry | None:
    if not isinstance(item, Site) or item.shape is None:
        return item.shape
    return item.landing or largest_if_scattered(item.shape) or item.shape


def find_access(items: Sequence[Located], lines: Lines, roads: Roads, settings: Settings) -> Access:
    outlines = np.array([_outline(item) for item in items], object)
    centres = shapely.centroid(outlines)
    joinable = np.flatnonzero(roads.joinable[lines.road])
    tree = lines.tree if len(joinable) == len(lines.shapes) else shapely.STRtree(lines.shapes[joinable])
    is_existing = roads.built_by[lines.road] < 0  # by line

    located = np.flatnonzero(~shapely.is_missing(outlines) & bool(len(joinable)))
    nearest_line = np.full(len(items), -1)
    nearest_line[located] = joinable[_nearest(tree, centres[located])]
    nearest_mark = lines.locate(nearest_line[located], centres[located])
    gap_m = np.full(len(items), np.inf)
    gap_m[located] = shapely.distance(outlines[located], shapely.points(lines.point_at(nearest_mark)))
    is_near = gap_m[located] <= settings.max_access_m

    # A site with a landing has no other option, nor has a place on a planned road, which waits for that road.
    has_landing = np.array([isinstance(item, Site) and item.landing is not None for item in items], bool)
    movable = located[is_near & ~has_landing[located] & is_existing[nearest_line[located]] & (settings.skid_m > 0)]
    place, line = _within(tree, outlines[movable], settings.skid_m)
    place, line = movable[place], joinable[line]
    is_option = (line != nearest_line[place]) & is_existing[line]
    place, line = _nearest_few(place[is_option], line[is_option], centres, lines)

    places = np.r_[located[is_near], place]
    marks = np.r_[nearest_mark[is_near], lines.locate(line, centres[place])]
    by_place = np.argsort(places, kind="stable")
    return Access(places[by_place], marks[by_place], centres, gap_m)


def _nearest_few(
    place: np.ndarray, line: np.ndarray, centres: np.ndarray, lines: Lines
) -> tuple[np.ndarray, np.ndarray]:
    """These pairs, sorted by place and then by distance, with no more than a place may have beside its first option."""
    order = np.lexsort((line, shapely.distance(centres[place], lines.shapes[line]).round(4), place))
    rank_in_place = np.arange(len(order)) - np.searchsorted(place[order], place[order])
    kept = order[rank_in_place < _MOST_OPTIONS - 1]
    return place[kept], line[kept]


def _nearest(tree: shapely.STRtree, points: np.ndarray) -> np.ndarray:
    """The line nearest to each point. Of lines equally near it is the first, whatever the rounding of the CRS."""
    _, least_m = tree.query_nearest(points, return_distance=True, all_matches=False)
    radius = least_m * 1.01 + 1  # with a margin, since a buffer is a polygon inside the true circle
    point, line = tree.query(shapely.buffer(points, radius, quad_segs=8))
    is_tied = shapely.distance(points[point], tree.geometries[line]) <= least_m[point] + SAME_DISTANCE_M
    first = np.full(len(points), len(tree.geometries))
    np.minimum.at(first, point[is_tied], line[is_tied])
    return first


def _within(tree: shapely.STRtree, shapes: np.ndarray, metres: float) -> tuple[np.ndarray, np.ndarray]:
    """The pairs of a shape and a line that lie within this distance of each other."""
    shape, line = tree.query(boxes_around(shapes, metres))
    is_near = shapely.distance(shapes[shape], tree.geometries[line]) <= metres + SAME_DISTANCE_M
    return shape[is_near], line[is_near]
