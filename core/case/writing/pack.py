"""A case as one GeoPackage under the schema's own names, which needs none of the choices made to read it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import shapely

from ...files.columns import typed
from ...files.writing import draft_of, write_layer
from ...problems import CaseError, errors_in
from ...text import iso, tr
from ..build import read_whole
from ..land import Stand
from ..law.conditions import Condition
from ..law.ground import buffered
from ..law.lawful import Lawful
from ..model import Case
from ..parsing import cells
from ..parsing.rows import ParsedRows
from ..parsing.units import figures_in_a_unit
from ..parsing.weekdays import weekdays_text
from ..raw import RawTable
from ..schema import CASE_FORMAT, M3, SETTINGS, TABLES, Field, Kind, Shape
from ..tables.in_m3 import in_its_unit
from ..tables.limits import limit_criteria
from ..tables.roads import is_legal_limit
from .frames import NUMBER_KINDS, Frames, column_of, dated_spans, on_the_map, spans_text, with_cells

# By one table of yields, by the settings in force, and by one table for all the conditions and one for all the zones.
_REPLACED = ("yields", "stock", "bucking", "settings", "conditions", "zones")
_TESTED = "tested_"  # before the name of a column that a condition tests, so that it is read as nothing else
_EMPTY_TYPES = {Shape.LINE: "MultiLineString"}  # of a layer with no shapes to tell its type by
_WORKED_OUT = {"sites": ["site_id"], "orders": ["start", "end"]}  # written even if the user has no such column
_SUPERSEDED = {"lon", "lat", "month", "year", "first_day", "last_day"}  # by shapes, by start and end, and by away
_IMPLIED = ("steady", "away")  # by other columns, as an order by the week is steady
_FIGURE_DIGITS = 14  # 700 t are 700 again on the way back from m³, and not 699.9999999999999


def pack_case(raw: Mapping[str, RawTable], overrides: Mapping[str, Any], path: Path) -> None:
    """Raises CaseError if the tables have an error: the file would hide it."""
    case, tables, lawful = read_whole(raw, overrides)
    if errors_in(case.problems):
        raise CaseError(case.problems, case.readings)
    frames = case_frames(case, tables, lawful)
    _leave_out_unselected(frames, case)
    write_case(frames, path)


def case_frames(case: Case, tables: dict[str, ParsedRows], lawful: Lawful) -> Frames:
    """From what `read_whole` gives. The rows of each table keep their order. A selection of sites is not heeded."""
    names = [name for name in TABLES if len(tables[name]) and tables[name].usable and name not in _REPLACED]
    columns = {name: _columns(tables[name]) for name in names}
    stands = _stands(case)
    _add_what_the_limits_match(columns, tables)
    _add_what_the_law_tests(columns["sites"], lawful, stands)
    frames = {name: _frame(table_columns, tables[name], case) for name, table_columns in columns.items()}
    if lawful.conditions:
        frames["conditions"] = _conditions(lawful.conditions)
    if case.zones:
        frames["zones"] = _zones(case)
    frames["yields"] = yield_frame(stands)
    frames["settings"] = _settings(case, any(lawful.block_names))
    return frames


def write_case(frames: Frames, path: Path) -> None:
    """It never replaces a file: an older case may be the user's only copy."""
    if path.exists():
        raise CaseError.of(tr("The file exists already."), tr("Choose a new name."), str(path))
    with draft_of(path) as draft:
        for name, frame in frames.items():
            write_layer(draft, name, frame, "GPKG", _EMPTY_TYPES.get(TABLES[name].shape, "Point"))


def _leave_out_unselected(frames: Frames, case: Case) -> None:
    """The sites outside the selection are written as excluded, and stay out even if they are pinned."""
    unselected = [site for site in case.sites if site.excluded == "selection"]
    left_out = {site.stands[0].row: {"excluded": "yes", "mandatory": "no"} for site in unselected}
    frames["sites"] = with_cells(frames["sites"], "sites", left_out)
    if "pins" in frames:
        names = {cells.fold(site.id) for site in unselected}
        frames["pins"] = frames["pins"][[cells.fold(name) not in names for name in frames["pins"]["site_id"]]]


def _column(rows: ParsedRows, spec: Field) -> pd.Series:
    """Numbers and dates as they were read, and the rest as it was written."""
    if spec.is_date or spec.kind in NUMBER_KINDS:
        return column_of(spec, rows[spec.name])
    if spec.kind is Kind.WEEK:
        return _week_column(rows[spec.name])
    if spec.name not in rows.columns and spec.kind is Kind.SPANS:
        return _texts([spans_text(spans) if spans else None for spans in rows[spec.name]])
    written = rows[spec.name] if spec.kind is Kind.NAME else rows.column(rows.columns[spec.name])
    texts = [None if cells.is_blank(cell) else cells.name(cell) for cell in written]
    if spec.kind is Kind.SPANS:  # only another column may have told whether 01/02/2027 is in January
        texts = [spans_text(spans) if dated_spans(spans) else text for spans, text in zip(rows[spec.name], texts)]
    return _texts(texts)


def _week_column(weeks: list[Any]) -> pd.Series:
    """Weekdays are written in English, whatever the user's language."""
    if not any(isinstance(week, tuple) for week in weeks):
        return typed(weeks, "real")
    return _texts([weekdays_text(week) if isinstance(week, tuple) else week and cells.name(week) for week in weeks])


def _texts(values: list[Any]) -> pd.Series:
    return typed(np.array(values, object), "text")


def _columns(rows: ParsedRows) -> dict[str, pd.Series]:
    wanted = {*rows.columns, *_WORKED_OUT.get(rows.table.name, [])} - _SUPERSEDED
    wanted.update(name for name in _IMPLIED if any(value is not None for value in rows.values.get(name, ())))
    specs = [spec for spec in rows.table.fields if spec.name in wanted and not spec.of_inventory]
    columns = {spec.name: _column(rows, spec) for spec in specs}
    if rows.table.name == "roads" and is_legal_limit(rows):
        columns["maxspeed"] = columns.pop("speed")
    if rows.table.name == "tariffs":
        _name_the_rates_units(columns, rows)
    elif rows.units:
        _put_in_their_units(columns, rows)
    return columns


def _put_in_their_units(columns: dict[str, pd.Series], rows: ParsedRows) -> None:
    """Each row's figures in the one unit that its cell then names."""
    columns.pop("unit", None)
    if not any(unit.name for unit in rows.units):
        return
    columns["unit"] = _texts([unit.name or None for unit in rows.units])
    for spec in figures_in_a_unit(rows.table):
        if spec.name in columns:
            values = [
                float(f"{in_its_unit(spec, value, unit.m3):.{_FIGURE_DIGITS}g}") if value and unit.m3 != 1 else value
                for value, unit in zip(rows[spec.name], rows.units)
            ]
            columns[spec.name] = column_of(spec, values)


def _name_the_rates_units(columns: dict[str, pd.Series], rows: ParsedRows) -> None:
    """A row's two rates can have different units only by their headers, and then those name them again."""
    columns.pop("unit", None)
    in_use = {
        name: [unit if rate else None for unit, rate in zip(units, rows[name])]
        for name, units in rows.rate_units.items()
    }
    by_row = [set(units) - {None} for units in zip(*in_use.values())]
    if any(len(units) > 1 for units in by_row):
        for name, units in in_use.items():
            columns[f"{name} (per {next(filter(None, units), M3)})"] = columns.pop(name)
    elif any(map(any, by_row)):
        columns["unit"] = _texts([next(filter(None, units), None) for units in by_row])


def _add_what_the_limits_match(columns: dict[str, dict[str, pd.Series]], tables: dict[str, ParsedRows]) -> None:
    """The user's own columns of the limits, and those of the sites that they go by."""
    sites = columns["sites"]
    for criterion in limit_criteria(tables["limits"], tables["sites"]):
        columns["limits"][criterion.field or criterion.header] = _texts(criterion.wanted)
        if not criterion.field:
            sites[criterion.header] = _texts([value or None for value in criterion.site_values])


def _frame(columns: dict[str, pd.Series], rows: ParsedRows, case: Case) -> pd.DataFrame:
    frame = pd.DataFrame(columns, index=range(len(rows)))
    if rows.shapes is None:
        return frame
    shapes = (
        rows.shapes if rows.table.shape in (Shape.AREA, Shape.POLYGON, Shape.LINE) else shapely.centroid(rows.shapes)
    )
    return on_the_map(frame, shapes, case.plane)


def _stands(case: Case) -> list[Stand]:
    """The rows of the sites table. Their volumes are as they were given."""
    by_row = {stand.row: stand for site in case.sites for stand in site.stands}
    return [by_row[row] for row in sorted(by_row)]


def _add_what_the_law_tests(columns: dict[str, pd.Series], lawful: Lawful, stands: list[Stand]) -> None:
    """The blocks, the standing volumes, and the user's columns that the conditions go by."""
    if any(lawful.block_names):  # else the column may be an older case's, which keeps its format
        columns["block"] = _texts([name or None for name in lawful.block_names])
    if any(stand.standing is not None for stand in stands):
        columns["standing_m3"] = typed([stand.standing for stand in stands], "real")
    for condition in lawful.conditions:
        if (name := _tested_column(condition)) != "method":
            columns[name] = _texts([None if cells.is_blank(cell) else _listable(cell) for cell in condition.values])


def _tested_column(condition: Condition) -> str:
    return "method" if condition.is_of_method else _TESTED + condition.header.removeprefix(_TESTED)


def _listable(value: Any) -> str:
    """Without the semicolons that separate the values of a condition."""
    return cells.name(value).replace(";", ",")


def _conditions(conditions: list[Condition]) -> pd.DataFrame:
    records = []
    for condition in conditions:
        record = {name: values[condition.row] for name, values in condition.rows.values.items()}
        lists = {
            name: ";".join(map(_listable, value)) or None for name, value in record.items() if isinstance(value, tuple)
        }
        flag = "yes" if record["blank_passes"] else None
        records.append({**record, **lists, "field": _tested_column(condition), "blank_passes": flag})
    kinds = {spec.name: "real" if spec.kind is Kind.NUMBER else "text" for spec in TABLES["conditions"].fields}
    return pd.DataFrame({name: typed([record[name] for record in records], kind) for name, kind in kinds.items()})


def _zones(case: Case) -> pd.DataFrame:
    """Shapes of several kinds become polygons, since QGIS would open each kind as a layer of its own."""
    zones = case.zones
    if len({shapely.get_dimensions(zone.shape) for zone in zones}) > 1:
        zones = [
            zone if zone.shape.area else replace(zone, shape=buffered([zone.shape], [zone.buffer_m])[0], buffer_m=0.0)
            for zone in zones
            if zone.shape.area or zone.buffer_m
        ]
    columns = {
        "name": _texts([zone.name for zone in zones]),
        "buffer_m": typed([zone.buffer_m for zone in zones], "real"),
        "closed": _texts([zone.closed_as_written or None for zone in zones]),
        "methods": _texts([";".join(sorted(zone.methods or ())) or None for zone in zones]),
    }
    return on_the_map(pd.DataFrame(columns), [zone.shape for zone in zones], case.plane)


def yield_frame(stands: list[Stand]) -> pd.DataFrame:
    rows = [
        (stand.id, name, volume, pattern or None)
        for stand in stands
        for pattern, yields in stand.patterns.items()
        for name, volume in yields.items()
    ]
    frame = pd.DataFrame(rows, columns=["site_id", "assortment", "volume", "pattern"], dtype=object)
    return frame.astype({"volume": float}).dropna(axis="columns", how="all")


def _settings(case: Case, has_blocks: bool) -> pd.DataFrame:
    rows = [("format", str(CASE_FORMAT if has_blocks else case.settings.format)), ("decimal_mark", "point")]
    for name, spec in SETTINGS.items():
        value = getattr(case.settings, name)
        if value != spec.default and name not in ("format", "decimal_mark"):
            rows.append((name, iso(value) if spec.is_date else cells.name(value)))
    return pd.DataFrame(rows, columns=["key", "value"])
