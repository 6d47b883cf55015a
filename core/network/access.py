"""Rule 7: the points at which each place may join the roads, in the order in which it would."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from ..case.model import Located, Roads, Settings, Site
from .lines import Lines

PARTS_APART_M = 1_000.0
_MOST_OPTIONS = 16  # for one place


@dataclass(frozen=True)
class Access:
    """Arrays are by option, sorted by place. A place's first is its nearest road."""

    place: np.ndarray
    mark: np.ndarray
    centres: np.ndarray  # (places,) the point that each is measured from, or None
    gap_m: np.ndarray  # (places,) from the place's edge to its nearest road point


def largest_if_scattered(shape: shapely.Geometry | None) -> shapely.Geometry | None:
    """A site's largest part, if another lies far from it; else None."""
    parts = shapely.get_parts(shape) if shape is not None else ()
    if len(parts) < 2:
        return None
    largest = parts[shapely.area(parts).round().argmax()]
    return largest if shapely.distance(largest, parts).max() > PARTS_APART_M else None


def _outline(item: Located) -> shapely.Geometry | None:
    if not isinstance(item, Site) or item.shape is None:
        return item.shape
    return item.landing or largest_if_scattered(item.shape) or item.shape


def find_access(items: Sequence[Located], lines: Lines, roads: Roads, settings: Settings) -> Access:
    outlines = np.array([_outline(item) for item in items], object)
    centres, gap_m = shapely.centroid(outlines), np.full(len(items), np.inf)
    joinable = np.flatnonzero(roads.joinable[lines.road])
    tree = lines.tree if len(joinable) == len(lines.shapes) else shapely.STRtree(lines.shapes[joinable])
    place = np.flatnonzero(~shapely.is_missing(outlines) & bool(len(joinable)))
    line = joinable[_nearest(tree, centres[place])]
    mark = lines.locate(line, centres[place])
    gap_m[place] = shapely.distance(outlines[place], shapely.points(lines.point_at(mark)))
    nearest_line = np.full(len(items), -1)
    nearest_line[place] = line

    # A landing overrules all else, and a place on a planned road waits for that road.
    near = gap_m[place] <= settings.max_access_m
    landed = np.array([isinstance(item, Site) and item.landing is not None for item in items], bool)
    movable = place[near & ~landed[place] & (roads.built_by[lines.road[line]] < 0) & (settings.skid_m > 0)]
    owner, other = _within(tree, outlines[movable], settings.skid_m)
    owner, other = movable[owner], joinable[other]
    useful = (other != nearest_line[owner]) & (roads.built_by[lines.road[other]] < 0)
    owner, other = owner[useful], other[useful]
    order = np.lexsort((other, shapely.distance(centres[owner], lines.shapes[other]).round(4), owner))
    order = order[np.arange(len(order)) - np.searchsorted(owner[order], owner[order]) < _MOST_OPTIONS - 1]
    places = np.r_[place[near], owner[order]]
    marks = np.r_[mark[near], lines.locate(other[order], centres[owner[order]])]
    by_place = np.argsort(places, kind="stable")
    return Access(places[by_place], marks[by_place], centres, gap_m)


def _nearest(tree: shapely.STRtree, points: np.ndarray) -> np.ndarray:
    """Of lines equally near, the first, so that the choice does not hang on the CRS's rounding."""
    _, nearest = tree.query_nearest(points, return_distance=True, all_matches=False)
    point, line = tree.query(shapely.buffer(points, nearest * 1.01 + 1, quad_segs=8))
    close = shapely.distance(points[point], tree.geometries[line]) <= nearest[point] + 1e-4
    first = np.full(len(points), len(tree.geometries))
    np.minimum.at(first, point[close], line[close])
    return first


def _within(tree: shapely.STRtree, shapes: np.ndarray, reach: float) -> tuple[np.ndarray, np.ndarray]:
    box = shapely.bounds(shapes).reshape(-1, 4) + np.array([-1, -1, 1, 1]) * (reach + 1)
    shape, line = tree.query(shapely.box(*box.T))
    near = shapely.distance(shapes[shape], tree.geometries[line]) <= reach + 1e-4
    return shape[near], line[near]
