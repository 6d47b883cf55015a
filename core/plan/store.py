"""Plan files: one GeoPackage, a folder of shapefiles, or a workbook. Each is written whole or not at all."""

from __future__ import annotations

import errno
import logging
import os
import shutil
import sqlite3
import warnings
import zlib
from collections.abc import Iterable, Iterator, Mapping
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pyogrio
import pyogrio.raw
import shapely

from ..case.problems import CaseError
from ..drafts import DraftFolder, without_drafts
from ..gdal_paths import GDAL_ERRORS, for_reading, for_writing
from ..text import tr, xml_safe
from . import read_back
from .compact import lines, views
from .tables import LAYOUTS, PLAN_FORMAT, TRIP_TABLES, Plan, table, typed

_DBF_TEXT_BYTES = 254
_SHEET_ROWS = 1_048_575
MOST_PLAIN_ROWS = 20_000  # a longer table that repeats itself is stored as a view
_NO_INDEX = {"SPATIAL_INDEX": "NO"}
_OUR_LAYERS = {*LAYOUTS, *views.PART_TABLES, "plan_changes", "layer_styles"}
_FILE_ERRORS = (OSError, sqlite3.Error, *GDAL_ERRORS)
_NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
_NO_ROOM_IN_SQLITE = ("database or disk is full", "disk I/O error")
_log = logging.getLogger(__name__)


class _CutShortError(Exception):
    """A file lacks some of what was written to it."""


@contextmanager
def draft_of(target: Path) -> Iterator[Path]:
    """A path to write to, which replaces `target` only if the block succeeds."""
    try:
        with DraftFolder(target.parent) as folder:
            draft = folder / target.name
            with for_writing(draft) as path:
                yield path
            if draft.is_dir() and target.is_dir():
                target.rmdir()  # fails unless it is empty
            os.replace(draft, target)
            for suffix in ("-wal", "-shm"):  # the old file's journal would corrupt the new one
                Path(f"{target}{suffix}").unlink(missing_ok=True)
    except (*_FILE_ERRORS, _CutShortError) as error:
        _log.debug("Writing %s failed", target, exc_info=True)
        raise CaseError.of(*_cause_and_remedy(error), str(without_drafts(target))) from None


def _cause_and_remedy(error: Exception) -> tuple[str, str]:
    make_room = tr("Free some space on the disk, or choose another folder.")
    # GDAL tells of a full disk by quoting whichever statement then fails.
    if isinstance(error, (_CutShortError, *GDAL_ERRORS)) or str(error) in _NO_ROOM_IN_SQLITE:
        return tr("It could not be written to the end. The disk may be full."), make_room
    cause = tr("It cannot be written: {cause}", cause=getattr(error, "strerror", None) or error) + "."
    if isinstance(error, OSError) and error.errno in _NO_ROOM:
        return cause, make_room
    return cause, tr("Close it in other programs, or choose a new name in a folder you may write to.")


def write_layer(path: Path, name: str, frame: pd.DataFrame, driver: str, empty: str = "", **options: Any) -> None:
    """Dates as dates and blanks as NULL. `empty` is the geometry type of a layer with no shapes."""
    fields = [field for field in frame.columns if field != "geometry"]
    columns = [frame[field].to_numpy() for field in fields]
    columns = [column.astype("datetime64[D]") if column.dtype.kind == "M" else column for column in columns]
    shapes = wkb = kind = crs = None
    if driver == "XLSX":
        columns = [_xml_safe_column(column) for column in columns]
    if driver == "GPKG":  # version 1.2, which old and new GDAL both read without a warning
        options["dataset_options"] = {"VERSION": "1.2"}
    if "geometry" in frame and driver != "XLSX":
        shapes = np.asarray(frame.geometry.values)
        dimension = shapely.get_dimensions(shapes).max(initial=-1)
        kind = {0: "Point", 1: "MultiLineString", 2: "MultiPolygon"}.get(dimension, empty)
        wkb, crs = shapely.to_wkb(shapes, output_dimension=2), frame.crs.to_wkt()
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        pyogrio.raw.write(
            str(path),
            wkb,
            columns,
            fields,
            layer=name,
            driver=driver,
            geometry_type=kind,
            crs=crs,
            promote_to_multi=kind not in (None, "Point"),
            **options,
        )
        if driver == "GPKG":
            has_index = shapes is not None and options.get("layer_options") != _NO_INDEX
            is_whole = read_back.geopackage_is_whole(path, name, has_index)
        elif driver == "XLSX":
            is_whole = read_back.workbook_is_whole(path)
        else:
            is_whole = read_back.shapefile_is_whole(path, columns, shapes)
    if not is_whole:
        raise _CutShortError(name)


def _xml_safe_column(column: np.ndarray) -> np.ndarray:
    if column.dtype.kind != "O":
        return column
    return np.array([xml_safe(cell) if isinstance(cell, str) else cell for cell in column], object)


def _empty_type(name: str) -> str:
    return {"LineString": "MultiLineString"}.get(LAYOUTS[name].geometry, "Point")


def write_plan(plan: Plan, path: Path | str, styles: Mapping[str, str] | None = None) -> None:
    """One GeoPackage. With `styles`, which are QML by table, it is an export: plain tables, however large."""
    with draft_of(Path(path)) as draft:
        for name, frame in plan.tables.items():
            if not styles and name in views.VIEWS and len(frame) > MOST_PLAIN_ROWS:
                _write_view(draft, name, frame)
            elif not styles and lines.needs_thinning(name, frame):
                _write_thinned(draft, name, frame)
            else:
                write_layer(draft, name, frame, "GPKG", _empty_type(name))
        if styles:
            rows = pd.DataFrame(
                {"f_table_name": list(styles), "styleName": list(styles), "styleQML": [*map(xml_safe, styles.values())]}
            )
            blank = dict.fromkeys(
                ("f_table_catalog", "f_table_schema", "styleSLD", "description", "owner", "ui", "update_time"), ""
            )
            write_layer(
                draft, "layer_styles", rows.assign(f_geometry_column="geom", useAsDefault=True, **blank), "GPKG"
            )


def _write_view(path: Path, name: str, frame: pd.DataFrame) -> None:
    for own, rows in {name: frame[:0], **views.split(name, frame)}.items():
        write_layer(path, own, rows, "GPKG", _empty_type(name), layer_options=_NO_INDEX)
    with closing(sqlite3.connect(path)) as db, db:
        views.create(db, name, frame)


def _write_thinned(path: Path, name: str, frame: pd.DataFrame) -> None:
    exact = frame.geometry.to_numpy()
    write_layer(path, name, frame.set_geometry(lines.thinned(name, exact), crs=frame.crs), "GPKG", _empty_type(name))
    with closing(sqlite3.connect(path)) as db, db:
        lines.keep_exact(db, name, exact)


def write_with_trips(plan: Plan, source: Path, path: Path) -> None:
    """For a plan that differs from the file `source` only in its trips. A copy is much quicker than writing it all."""
    if not source.is_file() or Path(f"{source}-wal").exists():  # then a copy would not be whole
        write_plan(plan, path)
        return
    with draft_of(path) as draft:
        shutil.copyfile(source, draft)
        for name in ("plan_summary", *TRIP_TABLES):
            write_layer(draft, name, plan[name], "GPKG", _empty_type(name))


def write_changes(sites: pd.DataFrame, path: Path | str) -> None:
    with draft_of(Path(path)) as draft:
        write_layer(draft, "plan_changes", sites, "GPKG", "Point")


def is_ours(path: Path) -> bool:
    """Whether a file holds only what we write, so that replacing it loses none of the user's own data."""
    try:
        with for_reading(path) as file:
            return {name for name, _ in pyogrio.list_layers(file)} <= _OUR_LAYERS
    except (OSError, *GDAL_ERRORS):
        return path.is_file() and not path.stat().st_size


def _clipped(text: str | None) -> str | None:
    if text is None or len(data := text.encode()) <= _DBF_TEXT_BYTES:
        return text
    return data[: _DBF_TEXT_BYTES - 3].decode(errors="ignore") + "…"


def write_shapefiles(plan: Plan, folder: Path | str, styles: Mapping[str, str] | None = None) -> None:
    """A new or empty folder with a shapefile for each layer and a .dbf for each plain table, in UTF-8."""
    with draft_of(Path(folder)) as draft:
        draft.mkdir()
        for name, frame in plan.tables.items():
            texts = [field for field, (kind, _) in LAYOUTS[name].fields.items() if kind == "text"]
            short = frame.assign(**{field: typed([*map(_clipped, frame[field])], "text") for field in texts})
            path = draft / f"{name}.{'shp' if LAYOUTS[name].geometry else 'dbf'}"
            write_layer(
                path,
                name,
                short,
                "ESRI Shapefile",
                _empty_type(name),
                encoding="UTF-8",
                layer_options={"RESIZE": "YES"},
            )
            if styles and name in styles:
                path.with_suffix(".qml").write_text(xml_safe(styles[name]), encoding="utf-8")


def write_workbook(plan: Plan, path: Path | str) -> None:
    """A sheet for each table that has rows. Text is stored as text, so `=1+1` is never a formula."""
    with draft_of(Path(path)) as draft:
        for name, frame in plan.tables.items():
            if name == "plan_blocks":  # they mean nothing off a map
                continue
            fields = LAYOUTS[name].fields
            for part, first in enumerate(range(0, len(frame), _SHEET_ROWS)):
                rows = pd.DataFrame(frame[list(fields)]).iloc[first : first + _SHEET_ROWS].reset_index(drop=True)
                sheet = tr(LAYOUTS[name].title)[:28] + (f" {part + 1}" if part else "")
                write_layer(
                    draft,
                    sheet,
                    rows.rename(columns=lambda field, f=fields: tr(f[field][1])),
                    "XLSX",
                    append=draft.exists(),
                )


def _read_tables(file: Path, names: Iterable[str]) -> dict[str, pd.DataFrame]:
    layers = {name for name, _ in pyogrio.list_layers(file)}
    return {name: _read_table(file, name, layers) for name in layers & set(names)}


def _read_table(file: Path, name: str, layers: set[str]) -> pd.DataFrame:
    view = views.VIEWS.get(name)
    if view and (parts := {view.rows, *view.parts}) <= layers:
        return views.joined(name, {part: pyogrio.read_dataframe(file, layer=part) for part in parts})
    if name in lines.MOST_VERTICES:
        with closing(sqlite3.connect(file)) as db:
            exact = lines.read_exact(db, name)
        if exact is not None:
            rows = pyogrio.read_dataframe(file, layer=name, read_geometry=False)
            if len(rows) == len(exact):
                return rows.assign(geometry=exact)
    return pyogrio.read_dataframe(file, layer=name)


def read_plan(path: Path | str) -> Plan:
    """A plan file of this or any earlier release. A table or field that it lacks is blank."""
    return _read(path, LAYOUTS)


def read_outline(path: Path | str) -> Plan:
    """Quickly, and enough to compare it: the tables of its hauling are left blank."""
    return _read(path, LAYOUTS.keys() - views.VIEWS.keys() - lines.MOST_VERTICES.keys())


def _read(path: Path | str, names: Iterable[str]) -> Plan:
    try:
        with for_reading(Path(path)) as file:
            found = _read_tables(file, names)
    except (*_FILE_ERRORS, zlib.error):
        if not os.path.exists(path):
            raise CaseError.of(tr("There is no such file or folder."), tr("Check the path."), str(path)) from None
        found = {}
    version = Plan(found).summary.get("format", "") if {"plan_summary", "plan_sites"} <= set(found) else ""
    if not version.isdigit():
        raise CaseError.of(
            tr("This is not a plan's file."), tr("Choose a GeoPackage that Harvest Planner wrote."), str(path)
        )
    if int(version) > PLAN_FORMAT:
        raise CaseError.of(tr("This was saved by a newer Harvest Planner."), tr("Update the plugin."), str(path))
    tables = {}
    for name, layout in LAYOUTS.items():
        stored = found.get(name, pd.DataFrame())
        shapes = stored.get("geometry", [None] * len(stored))
        tables[name] = table(name, pd.DataFrame(index=stored.index), shapes, found["plan_sites"].crs)
        for field in set(layout.fields) & set(stored.columns):
            tables[name][field] = typed(stored[field].to_numpy(), layout.fields[field][0])
    return Plan(tables)
