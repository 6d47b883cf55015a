"""A case as one GeoPackage under the schema's own names, which needs none of the choices made to read it."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely

from ...files.columns import to_dates, typed
from ...files.writing import draft_of, write_layer
from ...problems import CaseError, errors_in
from ...text import iso, tr
from ..build import read_whole
from ..model import Case
from ..parsing import cells
from ..parsing.rows import ParsedRows
from ..raw import RawTable
from ..schema import CASE_FORMAT, SETTINGS, Field, Kind, Shape
from ..tables.limits import limit_criteria
from ..tables.roads import is_legal_limit

_REPLACED = ("yields", "stock", "bucking", "settings")  # by one table of yields, and by the settings in force
_EMPTY_TYPES = {Shape.LINE: "MultiLineString"}  # of a layer with no shapes to tell its type by
_WORKED_OUT = {"sites": ["site_id"], "orders": ["start", "end"]}  # written even if the user has no such column
_SUPERSEDED = {"lon", "lat", "month", "year"}  # by shapes, and by the orders' start and end


def pack_case(raw: Mapping[str, RawTable], overrides: Mapping[str, Any], path: Path) -> None:
    """Raises CaseError if the tables have an error: the file would hide it."""
    case, tables = read_whole(raw, overrides)
    if errors_in(case.problems):
        raise CaseError(case.problems, case.readings)
    if path.exists():
        raise CaseError.of(tr("The file exists already."), tr("Choose a new name."), str(path))
    columns = {name: _columns(rows) for name, rows in tables.items() if len(rows) and name not in _REPLACED}
    _add_site_choices(columns, tables, case)
    frames = {name: _frame(table_columns, tables[name], case) for name, table_columns in columns.items()}
    if "pins" in frames:  # a site outside the selection stays out, pinned or not
        outside = {cells.fold(site.id) for site in case.sites if site.excluded == "selection"}
        frames["pins"] = frames["pins"][[cells.fold(name) not in outside for name in frames["pins"]["site_id"]]]
    frames["yields"] = _yields(case)
    frames["settings"] = _settings(case)
    with draft_of(path) as draft:
        for name, frame in frames.items():
            write_layer(draft, name, frame, "GPKG", _EMPTY_TYPES.get(tables[name].table.shape, "Point"))


def _column(rows: ParsedRows, spec: Field) -> pd.Series:
    """Numbers and dates as they were read, and the rest as it was written."""
    if spec.kind is Kind.DATE:
        return typed(to_dates(rows[spec.name]), "date")
    if spec.kind in (Kind.NUMBER, Kind.WHOLE, Kind.SPEED, Kind.WEIGHT):
        return typed(rows[spec.name], "real")
    written = rows[spec.name] if spec.kind is Kind.NAME else rows.column(rows.columns[spec.name])
    return _texts([None if cells.is_blank(cell) else cells.name(cell) for cell in written])


def _texts(values: list[Any]) -> pd.Series:
    return typed(np.array(values, object), "text")


def _columns(rows: ParsedRows) -> dict[str, pd.Series]:
    wanted = {*rows.columns, *_WORKED_OUT.get(rows.table.name, [])} - _SUPERSEDED
    specs = [spec for spec in rows.table.fields if spec.name in wanted and not spec.of_inventory]
    columns = {spec.name: _column(rows, spec) for spec in specs}
    if rows.table.name == "roads" and is_legal_limit(rows):
        columns["maxspeed"] = columns.pop("speed")
    return columns


def _add_site_choices(columns: dict[str, dict[str, pd.Series]], tables: dict[str, ParsedRows], case: Case) -> None:
    """Write the sites outside the selection as excluded, and keep the user's columns that the limits go by."""
    sites = columns["sites"]
    unselected = [site.excluded == "selection" for site in case.sites]
    if any(unselected):
        for name, value in (("excluded", "yes"), ("mandatory", "no")):
            given = sites.get(name, [None] * len(unselected))
            sites[name] = _texts([value if is_out else cell for is_out, cell in zip(unselected, given)])
    for criterion in limit_criteria(tables["limits"], tables["sites"]):
        columns["limits"][criterion.field or criterion.header] = _texts(criterion.wanted)
        if not criterion.field:
            sites[criterion.header] = _texts([value or None for value in criterion.site_values])


def _frame(columns: dict[str, pd.Series], rows: ParsedRows, case: Case) -> pd.DataFrame:
    frame = pd.DataFrame(columns, index=range(len(rows)))
    if rows.shapes is None:
        return frame
    shapes = rows.shapes if rows.table.shape in (Shape.AREA, Shape.LINE) else shapely.centroid(rows.shapes)
    return gpd.GeoDataFrame(frame, geometry=gpd.GeoSeries(case.plane.output(shapes), crs=case.plane.output_wkt))


def _yields(case: Case) -> pd.DataFrame:
    variants = [variant for site in case.sites for variant in site.by_pattern()]
    rows = [(site.id, name, volume, site.pattern or None) for site in variants for name, volume in site.yields.items()]
    frame = pd.DataFrame(rows, columns=["site_id", "assortment", "volume", "pattern"], dtype=object)
    return frame.astype({"volume": float}).dropna(axis="columns", how="all")


def _settings(case: Case) -> pd.DataFrame:
    rows = [("format", str(CASE_FORMAT)), ("decimal_mark", "point")]
    for name, spec in SETTINGS.items():
        value = getattr(case.settings, name)
        if value != spec.default and name not in ("format", "decimal_mark"):
            rows.append((name, iso(value) if spec.kind is Kind.DATE else cells.name(value)))
    return pd.DataFrame(rows, columns=["key", "value"])
