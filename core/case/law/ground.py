"""The geometry of taking protected ground out of stands."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

SCRAP_M2 = 1.0  # less ground than this is an error of drawing
SAME_DISTANCE_M = 1e-4  # distances that differ by less are equal, whatever the rounding of the CRS
_SEGMENTS_A_QUARTER = 16  # a buffer's arcs then fall short of a true circle by 0.12%, which is 2 cm in 20 m
_MOST_VERTICES = 1_000  # in a piece, so that a stand beside a long river meets only a short stretch of it
_MOST_HALVINGS = 16
_HAIR_WIDTH_M, _HAIR_LENGTH_M = 0.02, 0.5  # a strip that is thinner and longer than this is no ground


def buffered(shapes: Sequence[BaseGeometry], buffers_m: Sequence[float]) -> np.ndarray:
    areas, buffers = np.array(shapes, object), np.array(buffers_m, float)
    grows = buffers > 0
    areas[grows] = shapely.buffer(areas[grows], buffers[grows], quad_segs=_SEGMENTS_A_QUARTER)
    return areas


class Pieces(NamedTuple):
    """Some shapes with their buffers, as small pieces in a spatial index."""

    tree: shapely.STRtree
    owner: np.ndarray  # by piece: the number of its shape

    @staticmethod
    def of(shapes: Sequence[BaseGeometry], buffers_m: Sequence[float]) -> Pieces:
        pieces, owner = _small_pieces(buffered(shapes, buffers_m))
        return Pieces(shapely.STRtree(pieces), owner)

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


def _polygons(shapes: np.ndarray, least_m2: float = 0.0) -> tuple[np.ndarray, np.ndarray]:
    """All the single polygons in the shapes, and the position of the shape that each is from."""
    parts, outer = shapely.get_parts(shapes, return_index=True)
    parts, inner = shapely.get_parts(parts, return_index=True)
    is_kept = shapely.area(parts) > least_m2
    return parts[is_kept], outer[inner[is_kept]]


def as_areas(shapes: np.ndarray, least_m2: float = 0.0) -> np.ndarray:
    """Each without its lines, its points and its polygons up to that size. It is None if nothing else is left."""
    parts, owner = _polygons(shapes, least_m2)
    areas = np.full(len(shapes), None, object)
    if len(parts):
        shapely.multipolygons(parts, indices=owner, out=areas)
    is_single = np.bincount(owner, minlength=len(shapes))[owner] == 1
    areas[owner[is_single]] = parts[is_single]
    return areas


def without_hairs(shapes: np.ndarray) -> np.ndarray:
    """Where a shape was cut along its own edge, rounding leaves a hair of it, which would touch its old neighbours."""
    shrunk = shapely.buffer(shapes, -_HAIR_WIDTH_M / 2, join_style="mitre")
    has_hair = shapely.length(shapes) - shapely.length(shrunk) > 2 * _HAIR_LENGTH_M
    has_hair &= ~shapely.is_empty(shrunk)
    shaved = shapes.copy()
    shaved[has_hair] = shapely.buffer(shrunk[has_hair], _HAIR_WIDTH_M / 2, join_style="mitre")
    return shaved


def _small_pieces(areas: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """As `_polygons`. One with many vertices is halved across its longer side, and so on."""
    pieces, owner = _polygons(areas)
    for _ in range(_MOST_HALVINGS):
        is_large = shapely.get_num_coordinates(pieces) > _MOST_VERTICES
        if not is_large.any():
            break
        box = shapely.bounds(pieces[is_large]) + np.array([-1, -1, 1, 1])
        rows, axis = np.arange(len(box)), (box[:, 2:] - box[:, :2]).argmax(axis=1)
        first, second = box.copy(), box.copy()
        first[rows, 2 + axis] = second[rows, axis] = (box[rows, axis] + box[rows, 2 + axis]) / 2
        halves = shapely.intersection(np.tile(pieces[is_large], 2), shapely.box(*np.vstack([first, second]).T))
        halves, half_of = _polygons(halves)
        pieces = np.append(pieces[~is_large], halves)
        owner = np.append(owner[~is_large], np.tile(owner[is_large], 2)[half_of])
    return pieces, owner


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
    is_near = shapely.intersects(these[this], those[that])  # much the quicker test, and it settles most pairs
    is_near[~is_near] = shapely.distance(these[this[~is_near]], those[that[~is_near]]) <= reach
    return np.column_stack([this[is_near], that[is_near]])
