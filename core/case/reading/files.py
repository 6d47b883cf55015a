"""Reading one table from a file of any kind."""

from __future__ import annotations

import csv
import html
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import pyogrio
import pyogrio.raw
import shapely

from ...files.gdal_paths import GDAL_ERRORS, for_reading
from ...problems import CaseError, Problem, Severity
from ...text import listing, tr
from ..outside.osm_nodes import OSM_SUFFIXES as OSM_SUFFIXES
from ..parsing.headers import find_header_row, guess_fields, guess_table
from ..raw import RawTable
from ..schema import TABLES
from ..tables.size import too_many_rows
from .stanford import REPORT_SUFFIX
from .text_files import TEXT_SUFFIXES, read_text
from .workbooks import EXCEL_SUFFIXES, Workbook

SHEET_SUFFIXES = (*EXCEL_SUFFIXES, ".ods")
JSON_SUFFIXES = (".geojson", ".json")
_MAP_SUFFIXES = (".shp", ".gpkg", ".tab", ".mif", ".fgb", ".dbf", ".zip", ".gdb", ".kml", ".kmz", ".gml")
SUFFIXES = (*_MAP_SUFFIXES, *JSON_SUFFIXES, *OSM_SUFFIXES, *TEXT_SUFFIXES, *SHEET_SUFFIXES)
_PLAIN_KML = {"Name", "Description"}
_KML_FIELD = re.compile(rb'<(?:Simple)?Data\s+name="([^"]+)"')


class Source:
    """An open file with layers or sheets."""

    def __init__(self, path: Path, readable: Path) -> None:
        """`readable` is the path to give GDAL, which may be a stand-in for `path` under another name."""
        self.path = path
        self.suffix = path.suffix.lower()
        self._book = Workbook(path) if self.suffix in EXCEL_SUFFIXES else None
        self._layers: dict[str, tuple[str, str]] = {}  # our name for a layer -> GDAL's dataset, and its name there
        datasets = [] if self._book else _datasets(readable)
        for dataset in datasets:
            for name, _ in pyogrio.list_layers(dataset):
                is_stand_in = name == readable.stem and readable != path  # a shapefile's layer is called like its file
                self._layers[path.stem if is_stand_in else str(name)] = dataset, str(name)
        self.names = self._book.names if self._book else list(self._layers)
        if self.suffix in OSM_SUFFIXES:
            self.names = ["lines"]  # the others hold points, areas and relations

    def table(self, layer: str, label: str, table: str) -> RawTable:
        """Read a layer as the schema's `table`. Problems will call it `label`."""
        if layer not in self.names:
            message = tr("The file has no sheet or layer “{name}”.", name=layer)
            raise CaseError.of(message, tr("It has: {names}.", names=listing(self.names, 20)), self.path.name)
        if self._book:
            return self._book.table(layer, label)
        raw = _read_layer(*self._layers[layer], self.suffix, label, table)
        raw.file = self.path
        raw.problems += unread_kml_fields(raw)
        return raw


def unread_kml_fields(raw: RawTable) -> list[Problem]:
    """Some builds of GDAL read only a placemark's name and shape, and say nothing of the rest."""
    if raw.file is None or raw.file.suffix.lower() != ".kml" or not set(raw.headers) <= _PLAIN_KML:
        return []
    found = {html.unescape(name.decode("utf-8", "replace")) for name in _KML_FIELD.findall(raw.file.read_bytes())}
    if not found:
        return []
    message = tr("These fields of the file cannot be read here: {names}.", names=listing(sorted(found)))
    return [Problem(Severity.WARNING, message, tr("Convert the file to a GeoPackage."), layer=raw.label)]


def _datasets(path: Path) -> list[str]:
    """What GDAL is to open. In a zip, that is each folder of shapefiles and each other file of layers."""
    if path.suffix.lower() != ".zip":
        return [str(path)]
    with zipfile.ZipFile(path) as archive:
        names = [name for name in archive.namelist() if not name.startswith("__MACOSX")]
    inner = (re.match(r"(?i).*?\.gdb(?=/)|.*\.(shp|gpkg|tab|mif|geojson|kml|gml|fgb)$", name) for name in names)
    return [f"/vsizip/{path}/{name}" for name in dict.fromkeys(found[0] for found in inner if found)]


@contextmanager
def _failures_reported(path: Path) -> Iterator[None]:
    """Turn any reader's failure into a CaseError that names the file."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # GDAL's remarks on M values, curves and versions
            yield
    except (*GDAL_ERRORS, OSError, ValueError, csv.Error, zipfile.BadZipFile) as error:
        message = tr("The file cannot be read: {cause}", cause=str(error).split(";")[0])
        raise CaseError.of(message, tr("Open it in the program that made it and save it again."), path.name) from None


@contextmanager
def opened(path: Path) -> Iterator[Source]:
    if not path.exists():
        raise CaseError.of(tr("There is no such file or folder."), tr("Check the path."), str(path))
    with _failures_reported(path), for_reading(path) as readable:
        yield Source(path, readable)


def read_table(path: Path, table: str, layer: str | None = None) -> RawTable:
    """One table from a file. With several layers and none named, the one called like the table is taken."""
    if path.suffix.lower() == REPORT_SUFFIX:
        raise CaseError.of(tr("A harvester's report is not a table."), tr("Give it with --reports."), path.name)
    if path.suffix.lower() in TEXT_SUFFIXES:
        with _failures_reported(path):
            return read_text(path)
    with opened(path) as source:
        if layer is not None:
            return source.table(layer, layer, table)
        named = [name for name in source.names if guess_table(name) == table]
        is_workbook = source.suffix in SHEET_SUFFIXES
        wanted = named if named and not is_workbook else source.names  # all sheets, to report those left unused
        tables = {name: raw for name in wanted if (raw := source.table(name, path.name, table)).headers or raw.rows}
    spec = TABLES[table]
    fitting = [name for name, raw in tables.items() if guess_fields(spec, find_header_row(spec, raw).headers)]
    if named:
        chosen = named
    elif is_workbook and fitting:
        chosen = fitting
    else:
        chosen = list(tables)
    filled = [tables[name] for name in chosen if name in tables and tables[name].rows]
    others = [name for name in tables if name not in chosen]
    if len(filled) > 1:
        message = tr("The file has several sheets or layers: {names}.", names=listing(source.names))
        raise CaseError.of(message, tr("Call the right one “{name}”.", name=table), path.name)
    raw = filled[0] if filled else RawTable(path.name, [], [], [])
    if others:
        message = tr("These sheets are not used: {names}.", names=listing(others))
        raw.problems.append(Problem(Severity.WARNING, message, tr("Move their rows, if they count."), table, path.name))
    return raw


def _read_layer(dataset: str, layer: str, suffix: str, label: str, table: str) -> RawTable:
    options: dict[str, Any] = {"layer": layer}
    if suffix == ".ods":
        _refuse_merged_rows(dataset, label)
        options["HEADERS"] = "DISABLE"  # we find the header ourselves, below any title
    if suffix in JSON_SUFFIXES:
        options["DATE_AS_STRING"] = "YES"  # else an id such as 2027/01/05 becomes a date
    info = pyogrio.read_info(dataset, **options)
    if info["features"] > TABLES[table].most_rows and suffix != ".ods":
        raise too_many_rows(label, table)
    options.update(force_2d=True, return_fids=True, datetime_as_string=True)
    try:
        meta, fids, wkb, columns = pyogrio.raw.read(dataset, **options)
    except UnicodeDecodeError:
        meta, fids, wkb, columns = pyogrio.raw.read(dataset, encoding="ISO-8859-1", **options)
    rows = [list(row) for row in zip(*(column.tolist() for column in columns))] or [[] for _ in fids]
    shapes = None if wkb is None else shapely.from_wkb(wkb, on_invalid="ignore")
    headers = [str(name) for name in meta["fields"]]
    if suffix in (".gpkg", ".gdb") and (key := info.get("fid_column")) not in (None, "", "fid"):
        headers.append(key)  # such a file may keep the user's ids as its key
        rows = [[*row, fid] for row, fid in zip(rows, fids.tolist())]
    is_sheet = suffix == ".ods"
    return RawTable(label, headers, rows, fids.tolist(), shapes, meta["crs"], lines=is_sheet, is_workbook=is_sheet)


def _refuse_merged_rows(dataset: str, label: str) -> None:
    """GDAL gives the cells under a merged one as blank."""
    with zipfile.ZipFile(dataset) as archive:
        if re.search(rb'number-rows-spanned="(?!1")', archive.read("content.xml")):
            raise CaseError.of(tr("The file has cells merged over several rows."), tr("Save it as .xlsx."), label)
