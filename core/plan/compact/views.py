"""A table that repeats itself, stored as a view that joins its rows to their distinct parts. Nothing is lost.

This is normalisation: plan_roads has a row for each piece of road in each period, yet each piece's line is stored once.
Readers of the GeoPackage see the view under the table's name, with all its fields and shapes.
"""

from __future__ import annotations

import sqlite3
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd
import shapely

from ..tables import LAYOUTS


@dataclass(frozen=True)
class View:
    rows: str  # the table of the fields that are not shared, and of one named after each part, which holds a fid of it
    parts: dict[str, tuple[str, ...]]  # tables of the fields that many rows share
    sql: str  # replaces an empty table by the view of the layout's {fields}. CROSS JOIN keeps the rows in order


VIEWS = {
    "plan_roads": View(
        "compact_roads",
        {"compact_pieces": ("road_id", "geometry"), "compact_road_days": ("start", "end")},
        """DROP TABLE plan_roads;
        CREATE VIEW plan_roads AS SELECT own.fid AS OGC_FID, geom, {fields}
        FROM compact_roads AS own
        CROSS JOIN compact_pieces AS piece ON piece.fid = own.compact_pieces
        CROSS JOIN compact_road_days AS days ON days.fid = own.compact_road_days""",
    ),
    "plan_works": View(
        "compact_works",
        {
            "compact_work_roads": ("road_id", "kind", "corridor", "quarry", "sites", "geometry"),
            "compact_work_days": ("start", "end"),
        },
        """DROP TABLE plan_works;
        CREATE VIEW plan_works AS SELECT own.fid AS OGC_FID, geom, {fields}
        FROM compact_works AS own
        CROSS JOIN compact_work_roads AS road ON road.fid = own.compact_work_roads
        CROSS JOIN compact_work_days AS days ON days.fid = own.compact_work_days""",
    ),
    "plan_flows": View(
        "compact_flows",
        {
            "compact_lanes": ("origin", "dest", "from_kind", "to_kind", "km", "hours"),
            "compact_sales": ("order_id", "assortment", "start", "end", "cut"),
        },
        """DROP TABLE plan_flows;
        CREATE VIEW plan_flows AS SELECT own.fid AS OGC_FID, {fields}
        FROM compact_flows AS own
        CROSS JOIN compact_lanes AS lane ON lane.fid = own.compact_lanes
        CROSS JOIN compact_sales AS sale ON sale.fid = own.compact_sales""",
    ),
}
PART_TABLES = {table for view in VIEWS.values() for table in (view.rows, *view.parts)}


def split(name: str, frame: pd.DataFrame) -> dict[str, pd.DataFrame]:
    """The tables that the view joins."""
    view = VIEWS[name]
    tables = {}
    rows = pd.DataFrame(frame).drop(columns=[field for fields in view.parts.values() for field in fields])
    for part, fields in view.parts.items():
        numbers = _numbered(frame, fields)
        first = np.unique(numbers, return_index=True)[1]
        tables[part] = frame.iloc[first][list(fields)]
        rows[part] = (numbers + 1).astype("int32")  # a file counts from 1
    return {**tables, view.rows: rows}


def _numbered(frame: pd.DataFrame, fields: Sequence[str]) -> np.ndarray:
    """Rows that agree in these fields, blanks included, get the same number, from 0."""
    columns = (_shape_numbers(frame[field].to_numpy()) if field == "geometry" else frame[field] for field in fields)
    codes = pd.DataFrame({field: pd.factorize(column)[0] for field, column in zip(fields, columns)})
    return np.asarray(codes.groupby(list(fields), sort=False).ngroup())


def _shape_numbers(shapes: np.ndarray) -> np.ndarray:
    """The same for equal shapes. Most rows share the very same object, which need be looked at only once."""
    _, first, number = np.unique(np.fromiter(map(id, shapes), np.uint64), return_index=True, return_inverse=True)
    return np.asarray(pd.factorize(shapely.to_wkb(shapes[first]))[0][number])


def joined(name: str, tables: Mapping[str, pd.DataFrame]) -> pd.DataFrame:
    """As the view gives it, but several times quicker."""
    view = VIEWS[name]
    rows = tables[view.rows]
    parts = (pd.DataFrame(tables[part]).iloc[rows[part] - 1].reset_index(drop=True) for part in view.parts)
    return pd.concat([rows.drop(columns=list(view.parts)), *parts], axis=1)


def create(db: sqlite3.Connection, name: str, frame: pd.DataFrame) -> None:
    """The file must hold the parts, and an empty layer of this name, which the view replaces in its catalogue."""
    fields = ", ".join(f'"{field}"' for field in LAYOUTS[name].fields)
    db.executescript(VIEWS[name].sql.format(fields=fields))
    db.execute("UPDATE gpkg_ogr_contents SET feature_count = ? WHERE table_name = ?", [len(frame), name])
    if "geometry" in frame:
        bounds = "UPDATE gpkg_contents SET min_x = ?, min_y = ?, max_x = ?, max_y = ? WHERE table_name = ?"
        db.execute(bounds, [*frame.total_bounds, name])
