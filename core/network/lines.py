"""All road lines laid end to end on one axis, so that a point of any road is one number, its *mark*."""

from __future__ import annotations

import numpy as np
import shapely
from pyproj import Geod

from ..case.model import Roads
from ..case.parsing.shapes import Plane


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
