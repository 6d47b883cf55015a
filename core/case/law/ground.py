"""The geometry of taking protected ground out of stands."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

SCRAP_M2 = 1.0  # less ground than this is an error of drawing
SAME_DISTANCE_M = 1e-4  # distances that differ by less are equal, whatever the rounding of the CRS
_SEGMENTS_A_QUARTER = 32  # a buffer's arcs then fall short of a true circle by 0.03%
_MOST_VERTICES = 500  # in a piece, so that a stand beside a long river meets only a short stretch of it
_MOST_HALVINGS = 16


class Pieces(NamedTuple):
    """Some shapes with their buffers, as small pieces in a spatial index."""

    tree: shapely.STRtree
    owner: np.ndarray  # by piece: the number of its shape

    @staticmethod
    def of(shapes: Sequence[BaseGeometry], buffers_m: Sequence[float]) -> Pieces:
        areas, buffers = np.array(shapes, object), np.array(buffers_m, float)
        grows = buffers > 0
        areas[grows] = shapely.buffer(areas[grows], buffers[grows], quad_segs=_SEGMENTS_A_QUARTER)
        found = [(piece, owner) for owner, area in enumerate(areas) for piece in _small_pieces(area)]
        return Pieces(shapely.STRtree([piece for piece, _ in found]), np.array([owner for _, owner in found], int))

    def meeting(self, shapes: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The pairs of a shape and a piece that touch or overlap, sorted by shape."""
        shape, piece = self.tree.query(shapes, "intersects")
        return shape, piece

    def overlaps(self, shapes: np.ndarray) -> dict[tuple[int, int], float]:
        """The m² in common, by shape and owner. A shape with no area has an infinite overlap with all that it meets."""
        shape, piece = self.meeting(shapes)
        common_m2 = shapely.area(shapely.intersection(shapes[shape], self.tree.geometries[piece]))
        common_m2[shapely.area(shapes[shape]) == 0] = np.inf
        totals: dict[tuple[int, int], float] = {}
        for pair, area in zip(zip(shape.tolist(), self.owner[piece].tolist()), common_m2.tolist()):
            totals[pair] = totals.get(pair, 0.0) + area
        return totals


def polygons_of(shape: BaseGeometry) -> np.ndarray:
    parts = shapely.get_parts(shapely.get_parts(shape))
    return np.asarray(parts[shapely.area(parts) > 0])


def without_scraps(shape: BaseGeometry) -> BaseGeometry:
    """Its polygons of some size, as one shape, which may be empty."""
    parts = polygons_of(shape)
    parts = parts[shapely.area(parts) >= SCRAP_M2]
    return parts[0] if len(parts) == 1 else shapely.MultiPolygon(parts.tolist())


def _small_pieces(shape: BaseGeometry, halvings: int = 0) -> Iterator[BaseGeometry]:
    for polygon in polygons_of(shape):
        if shapely.get_num_coordinates(polygon) <= _MOST_VERTICES or halvings == _MOST_HALVINGS:
            yield polygon
            continue
        west, south, east, north = polygon.bounds
        x, y = (west + east) / 2, (south + north) / 2
        if east - west > north - south:
            halves = shapely.box([west - 1, x], south - 1, [x, east + 1], north + 1)
        else:
            halves = shapely.box(west - 1, [south - 1, y], east + 1, [y, north + 1])
        for half in halves:
            yield from _small_pieces(polygon.intersection(half), halvings + 1)


def covers(shape: np.ndarray, pieces: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """From pairs that are sorted by shape: each shape's number once, and the union of its pieces."""
    numbers, firsts = np.unique(shape, return_index=True)
    unions = np.empty(len(numbers), object)
    for at, group in enumerate(np.split(pieces, firsts[1:]) if len(numbers) else ()):
        unions[at] = group[0] if len(group) == 1 else shapely.union_all(group)
    return numbers, unions


def near_pairs(these: np.ndarray, those: np.ndarray, metres: float) -> np.ndarray:
    """(pairs, 2) of positions in the two arrays, whose shapes lie within that distance of each other."""
    reach = metres + SAME_DISTANCE_M
    west, south, east, north = shapely.bounds(these).T
    this, that = shapely.STRtree(those).query(shapely.box(west - reach, south - reach, east + reach, north + reach))
    if these is those:  # then each pair is given once, the lower first
        this, that = this[this < that], that[this < that]
    is_near = shapely.distance(these[this], those[that]) <= reach
    return np.column_stack([this[is_near], that[is_near]])
