"""A case's tables as DataFrames under the schema's own names, ready to be written."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import geopandas as gpd
import numpy as np
import pandas as pd

from ...files.columns import to_dates, typed
from ...text import iso
from ..parsing.dates import Season, Span
from ..plane import Plane
from ..raw import RawTable
from ..schema import TABLES, Field, Kind

Frames = dict[str, pd.DataFrame]  # by table
NUMBER_KINDS = (Kind.NUMBER, Kind.WHOLE, Kind.SPEED, Kind.WEIGHT)


def column_of(spec: Field, values: Sequence[Any]) -> pd.Series:
    """Dates are given as ordinals, and None is blank."""
    if spec.is_date:
        return typed(to_dates(values), "date")
    return typed(values, "real" if spec.kind in NUMBER_KINDS else "text")


def new_frame(table: str, rows: Sequence[Mapping[str, Any]]) -> pd.DataFrame:
    """With the fields that any of the rows has."""
    specs = [spec for spec in TABLES[table].fields if any(spec.name in row for row in rows)]
    return pd.DataFrame({spec.name: column_of(spec, [row.get(spec.name) for row in rows]) for spec in specs})


def on_the_map(frame: pd.DataFrame, shapes: Any, plane: Plane) -> gpd.GeoDataFrame:
    """The frame with these shapes, which lie in the plane."""
    placed = plane.output(np.array(shapes, object))
    return gpd.GeoDataFrame(frame, geometry=gpd.GeoSeries(placed, crs=plane.output_wkt))


def with_cells(frame: pd.DataFrame, table: str, changes: Mapping[int, Mapping[str, Any]]) -> pd.DataFrame:
    """A copy with new values, which are given by row and field. A field that it lacks is added, unless to be blank."""
    changed = frame.reset_index(drop=True)
    for spec in TABLES[table].fields:
        values = {row: cells[spec.name] for row, cells in changes.items() if spec.name in cells}
        if spec.name in frame or any(value is not None for value in values.values()):
            column = changed[spec.name] if spec.name in frame else column_of(spec, [None] * len(frame))
            array = column.to_numpy().copy()
            array[list(values)] = column_of(spec, list(values.values())).to_numpy()
            changed[spec.name] = pd.Series(array, dtype=array.dtype)
    return changed


def dated_spans(spans: Iterable[Span | Season] | None) -> list[Span]:
    """Those that have a year, and so do not come again."""
    return [span for span in spans or () if not isinstance(span, Season)]


def spans_text(spans: Iterable[Span | Season]) -> str:
    """Such as "2027-01-01/2027-03-31; 15.11-31.03"."""
    return "; ".join(map(_span_text, spans))


def _span_text(span: Span | Season) -> str:
    if isinstance(span, Season):
        return "-".join(f"{day:02}.{month:02}" for month, day in (span.first, span.last))
    return "/".join(map(iso, span))


def as_raw(frames: Frames) -> dict[str, RawTable]:
    """The tables as they would be read from their file."""
    return {name: _raw_table(name, frame) for name, frame in frames.items()}


def _raw_table(name: str, frame: pd.DataFrame) -> RawTable:
    cells = pd.DataFrame(frame).drop(columns="geometry", errors="ignore")
    values = cells.to_numpy(object)
    rows = np.where(pd.isna(values), np.array(None), values).tolist()
    raw = RawTable(name, list(cells.columns), rows, list(range(1, len(frame) + 1)))
    if isinstance(frame, gpd.GeoDataFrame):
        raw.shapes, raw.crs = np.array(frame.geometry.to_numpy(), object), frame.crs.to_wkt()
    return raw
