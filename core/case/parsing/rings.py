"""Areas that are drawn as their outlines, as CAD programs and GPS receivers give them."""

from __future__ import annotations

from functools import reduce

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ...text import tr
from ..schema import CORRIDOR, Shape
from .rows import ParsedRows

_WIDEST_GAP_SHARE = 0.02  # of an outline's length, between its two ends


def with_rings_filled(rows: ParsedRows, shapes: np.ndarray) -> np.ndarray:
    """The shapes, in metres, with the area inside each closed line in its place. An open one draws a warning."""
    if rows.table.shape not in (Shape.AREA, Shape.POLYGON, Shape.ANY):
        return shapes
    lines = np.flatnonzero(shapely.get_dimensions(shapes) == 1).tolist()
    if rows.table.shape is Shape.AREA:  # a corridor may well be drawn as its road
        lines = [row for row in lines if rows["method"][row] != CORRIDOR]
    areas = {row: area for row in lines if (area := _inside(shapes[row])) is not None}
    if rows.table.shape is Shape.ANY:
        if buffered := [row for row in areas if rows["buffer_m"][row]]:  # such as a shore, or a road that loops
            message = tr(
                "{count} closed line(s) protect their buffer alone, not all the ground inside.", count=len(buffered)
            )
            rows.warn(message, tr("To protect that too, convert them to polygons."), buffered[0])
        areas = {row: area for row, area in areas.items() if not rows["buffer_m"][row]}
    elif still_open := [row for row in lines if row not in areas]:
        message = tr("{count} line(s) do not close, and so have no area.", count=len(still_open))
        rows.warn(message, tr("Join the ends of each, or draw it as a polygon."), still_open[0])
    if areas:
        rows.repaired(tr("{count} closed line(s) were read as the areas inside them.", count=len(areas)))
    for row, area in areas.items():
        shapes[row] = area
    return shapes


def _inside(shape: BaseGeometry) -> BaseGeometry | None:
    """None unless all its lines close, singly or end to end. A ring inside another is a hole."""
    parts = shapely.get_parts(shapely.get_parts(shape))
    lines = parts[shapely.length(parts) > 0]
    if not all(map(_closes, lines)):
        lines = shapely.get_parts(shapely.line_merge(shapely.multilinestrings(lines)))
    if not len(lines) or not all(map(_closes, lines)):
        return None
    areas = [shapely.Polygon(line.coords) for line in lines]
    if len(areas) > 1:  # a single one that crosses itself is repaired later, and the user is told
        areas = [shapely.make_valid(area).buffer(0) for area in areas]
    inside = reduce(shapely.symmetric_difference, areas)
    return inside if shapely.make_valid(inside).area > 0 else None


def _closes(line: BaseGeometry) -> bool:
    points = shapely.get_coordinates(line)
    return len(points) > 3 and bool(np.hypot(*(points[0] - points[-1])) <= _WIDEST_GAP_SHARE * line.length)
