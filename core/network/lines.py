"""All road lines laid end to end on one axis, so that a point of any road is one number, its *mark*.

This is linear referencing, with a metre between lines: two of 100 m and 50 m have the marks 0 to 100 and 101 to 151.
"""

from __future__ import annotations

import numpy as np
import shapely
from pyproj import Geod

from ..case.model import Roads
from ..case.parsing.shapes import Plane

_BETWEEN_LINES = 1.0  # on the axis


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
        segment_length = np.hypot(*np.diff(self.xy, axis=0).T)
        self.mark = np.r_[0, np.cumsum(np.where(new_line, _BETWEEN_LINES, segment_length))]  # by vertex
        self._ground = np.r_[0, np.cumsum(np.where(new_line, 0.0, ground))]  # by vertex, metres
        self.first = self.mark[np.r_[True, new_line]]
        self.last = self.mark[np.r_[new_line, True]]

    def locate(self, line: np.ndarray, points: np.ndarray) -> np.ndarray:
        """The mark of each line's nearest point to each point."""
        return np.minimum(self.first[line] + shapely.line_locate_point(self.shapes[line], points), self.last[line])

    def line_at(self, mark: np.ndarray) -> np.ndarray:
        return np.searchsorted(self.first, mark + _BETWEEN_LINES / 2) - 1

    def point_at(self, mark: np.ndarray) -> np.ndarray:
        return np.column_stack([np.interp(mark, self.mark, self.xy[:, axis]) for axis in (0, 1)])

    def ground_m(self, mark: np.ndarray) -> np.ndarray:
        """A running length on the ellipsoid. The difference between two marks of a line is their true distance."""
        return np.interp(mark, self.mark, self._ground)


def boxes_around(shapes: np.ndarray, metres: float) -> np.ndarray:
    """For the query of a tree: boxes that hold all that lies within this distance of each shape."""
    bounds = shapely.bounds(shapes).reshape(-1, 4) + np.array([-1, -1, 1, 1]) * (metres + 1)
    return np.asarray(shapely.box(*bounds.T))


def _split_self_crossing(shapes: np.ndarray, road: np.ndarray, elevated: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Cut a line that meets itself into its segments, which then join like any two roads."""
    knotted = ~shapely.is_simple(shapes) & ~elevated[road]
    if not knotted.any():
        return shapes, road
    xy, line = shapely.get_coordinates(shapes[knotted], return_index=True)
    is_segment = (np.diff(line) == 0) & np.diff(xy, axis=0).any(axis=1)
    segments = shapely.linestrings(np.stack([xy[:-1][is_segment], xy[1:][is_segment]], axis=1))
    return np.r_[shapes[~knotted], segments], np.r_[road[~knotted], road[knotted][line[:-1][is_segment]]]
