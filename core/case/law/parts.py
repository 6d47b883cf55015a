"""Rule 22: a large stand is divided into compact parts of equal area.

It is cut in two by a straight line across its length, and so on with each side. A stand of 25 ha with `split_ha` 10
gives three parts: first a third is cut off, and then the rest is halved.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np
import shapely
from scipy.optimize import brentq
from shapely.geometry.base import BaseGeometry

from ..model import HECTARE_M2, Site
from .ground import SCRAP_M2, as_areas, without_hairs

# The line has one of a few directions, so that no rounding of a CRS can turn it.
_ANGLES = np.radians(np.arange(0, 180, 15))
_DIRECTIONS = np.column_stack([np.cos(_ANGLES), np.sin(_ANGLES)])
_AS_NARROW = 1.02  # times the least width. Of such directions the first is taken
_LINE_M = 1e-4  # the precision of the line's position


def divided(stand: Site, most_ha: float, is_taken: Callable[[str], bool]) -> list[Site]:
    """The stand itself, or its parts, which are named 12/1, 12/2 and so on unless those names are taken."""
    count = math.ceil((stand.hectares - SCRAP_M2 / HECTARE_M2) / most_ha)
    if count < 2 or stand.shape is None:
        return [stand]
    slash = "/"
    while any(is_taken(f"{stand.id}{slash}{number}") for number in range(1, count + 1)):
        slash += "/"
    days = stand.days and math.ceil(stand.days / count)
    return [
        replace(stand.part(shape, shape.area / stand.shape.area), id=f"{stand.id}{slash}{number}", days=days)
        for number, shape in enumerate(_equal_parts(stand.shape, count), 1)
    ]


def _equal_parts(shape: BaseGeometry, count: int) -> list[BaseGeometry]:
    """The line goes lengthwise instead if that leaves fewer loose pieces, as it may in a horseshoe."""
    if count == 1:
        return [shape]
    first_count = count // 2
    widths = np.ptp(shapely.get_coordinates(shape.convex_hull) @ _DIRECTIONS.T, axis=0)
    across = int(np.argmax(widths <= _AS_NARROW * widths.min()))
    along = (across + len(_ANGLES) // 2) % len(_ANGLES)
    sides = _sides(shape, _DIRECTIONS[along], first_count / count)
    if _pieces(sides) > _pieces([shape]) + 1:
        sides = min(sides, _sides(shape, _DIRECTIONS[across], first_count / count), key=_pieces)
    return _equal_parts(sides[0], first_count) + _equal_parts(sides[1], count - first_count)


def _pieces(shapes: list[BaseGeometry]) -> int:
    return int(shapely.get_num_geometries(shapes).sum())


def _sides(shape: BaseGeometry, direction: np.ndarray, share: float) -> list[BaseGeometry]:
    """The first `share` of its area as one goes in that direction, and the rest."""
    axes = np.array([direction, (-direction[1], direction[0])])
    turned = shapely.get_coordinates(shape.convex_hull) @ axes.T
    (back, right), (front, left) = turned.min(axis=0) - 1, turned.max(axis=0) + 1

    def between(start: float, end: float) -> BaseGeometry:
        corners = np.array([(start, right), (end, right), (end, left), (start, left)]) @ axes
        return shape.intersection(shapely.Polygon(corners))

    line = brentq(lambda at: between(back - 1, at).area - share * shape.area, back, front, xtol=_LINE_M)
    return list(without_hairs(as_areas(np.array([between(back, line), between(line, front)]))))
