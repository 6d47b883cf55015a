"""Shapes that a plain table holds as well-known text, as when QGIS saves or copies a layer to a spreadsheet."""

from __future__ import annotations

import re

import numpy as np
import shapely

from ...text import tr
from . import cells
from .headers import plain
from .rows import ParsedRows

_HEADERS = {plain(name) for name in ("wkt", "wkt_geom", "geom", "the_geom", "geometry", "shape", "геометрия")}
_SRID = re.compile(r"SRID=(\d+);", re.IGNORECASE)
_SHOWN_LETTERS = 30


def shapes_in_text(rows: ParsedRows) -> tuple[np.ndarray | None, str | None]:
    """The shapes, if a column holds any, and the CRS that its cells name."""
    for header in rows.raw.headers:
        if plain(header) in _HEADERS:
            texts = [None if cells.is_blank(cell) else cells.name(cell) for cell in rows.column(header)]
            without_srid = np.array([text and _SRID.sub("", text) for text in texts], object)
            shapes = shapely.from_wkt(without_srid, on_invalid="ignore")
            if plain(header).startswith("wkt") or not shapely.is_missing(shapes).all():
                rows.read_as[header] = tr("shape")
                _report_broken(rows, header, texts, shapes)
                return shapes, _named_crs(rows, header, texts)
    return None, None


def _report_broken(rows: ParsedRows, header: str, texts: list[str | None], shapes: np.ndarray) -> None:
    for row, (text, shape) in enumerate(zip(texts, shapes)):
        if text and shape is None:
            message = tr("“{value}” is not a shape; it may have been cut short.", value=f"{text[:_SHOWN_LETTERS]}…")
            rows.error(message, tr("Save the layer as a GeoPackage."), row, header)


def _named_crs(rows: ParsedRows, header: str, texts: list[str | None]) -> str | None:
    codes = {found[1] for text in texts if text and (found := _SRID.match(text))}
    if len(codes) > 1:
        rows.error(tr("The shapes are in several CRSs."), tr("Save the layer as a GeoPackage."), None, header)
    return f"EPSG:{min(codes)}" if codes else None
