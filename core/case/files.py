"""Reading a case from a GeoPackage, a workbook or a folder of files."""

from __future__ import annotations

import csv
import io
import re
import warnings
from collections import Counter
from pathlib import Path
from typing import Any

import pyogrio
import pyogrio.raw
import shapely

from ..gdal_paths import GDAL_ERRORS, for_reading
from ..text import listing, nearest_spelling, tr
from .build import build_case, too_many_rows
from .encoding import encoding_note, guess_encoding
from .headers import guess_table
from .model import Case
from .problems import CaseError, Problem, Severity
from .raw import RawTable
from .schema import TABLES

TEXT_SUFFIXES = (".csv", ".tsv", ".txt")
SHEET_SUFFIXES = (".xlsx", ".xls", ".ods")
SUFFIXES = (".shp", ".gpkg", ".tab", ".mif", ".geojson", ".json", ".fgb", ".dbf", *TEXT_SUFFIXES, *SHEET_SUFFIXES)


def read_case(path: Path | str, **settings: Any) -> Case:
    """The case in a GeoPackage, a workbook or a folder. `settings` overrule its own."""
    tables, problems = read_tables(Path(path))
    return build_case(tables, settings, problems)


def read_tables(path: Path) -> tuple[dict[str, RawTable], list[Problem]]:
    """Every table of the case at `path`, and what was wrong with the files themselves."""
    if not path.exists():
        raise CaseError.of(tr("There is no such file or folder."), tr("Check the path."), str(path))
    sources: list[tuple[str, str, Path, str | None]]
    if path.is_dir():
        files = [file for file in sorted(path.iterdir()) if _is_table_file(file)]
        sources = [(file.stem, file.name, file, None) for file in files]
    else:
        try:
            with for_reading(path) as file:
                sources = [(layer, layer, path, layer) for layer in _layers(file)]
        except (*GDAL_ERRORS, OSError) as error:
            raise _unreadable(path, error) from None
    tables: dict[str, RawTable] = {}
    problems, unused = [], []
    for stem, label, file, layer in sources:
        name = guess_table(stem)
        if name is None:
            unused.append((stem, label))
        elif name in tables:
            message = tr("“{first}” and “{second}” are both this table.", first=tables[name].label, second=label)
            problems.append(Problem(Severity.ERROR, message, tr("Keep one of them."), name))
        else:
            try:
                tables[name] = read_table(file, name, layer)
            except CaseError as error:
                problems += error.problems
                tables[name] = RawTable(label, [], [], [], problems=error.problems)
    for stem, label in unused:
        meant = guess_table(stem, loosely=True) or nearest_spelling(stem, TABLES, 0.75)
        if meant and meant not in tables and not stem.startswith("plan"):
            remedy = tr("If it is the table “{name}”, give it that name.", name=meant)
            problems.append(Problem(Severity.WARNING, tr("This is not used."), remedy, layer=label))
    return tables, problems


def _is_table_file(file: Path) -> bool:
    suffix = file.suffix.lower()
    sidecar = suffix == ".dbf" and any(file.with_suffix(ending).exists() for ending in (".shp", ".SHP"))
    return suffix in SUFFIXES and not sidecar and not file.name.startswith(("~$", "."))


def _unreadable(path: Path, error: Exception) -> CaseError:
    message = tr("The file cannot be read: {cause}", cause=str(error).split(";")[0])
    return CaseError.of(message, tr("Open it in the program that made it and save it again."), path.name)


def _layers(path: Path) -> list[str]:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return [str(name) for name, _ in pyogrio.list_layers(path)]


def read_table(path: Path, table: str, layer: str | None = None) -> RawTable:
    """One table from a file. With several layers and none named, the one called like the table is taken."""
    try:
        if path.suffix.lower() in TEXT_SUFFIXES:
            return _read_text(path)
        with for_reading(path) as file:
            if layer is not None:
                renamed = file != path and _layers(file) == [file.stem]  # a shapefile's layer takes its stand-in's name
                return _read_layer(file, file.stem if renamed else layer, layer, table)
            layers = _layers(file)
            named = [name for name in layers if guess_table(name) == table]
            filled = [raw for name in named or layers if (raw := _read_layer(file, name, path.name, table)).rows]
    except (*GDAL_ERRORS, OSError, ValueError, csv.Error) as error:
        raise _unreadable(path, error) from None
    if len(filled) > 1:
        message = tr("The file has several sheets or layers: {names}.", names=listing(layers))
        raise CaseError.of(message, tr("Call the right one “{name}”.", name=table), path.name)
    return filled[0] if filled else RawTable(path.name, [], [], [])


def _read_layer(path: Path, layer: str, label: str, table: str) -> RawTable:
    options: dict[str, Any] = {"layer": layer}
    suffix = path.suffix.lower()
    if suffix in (".xlsx", ".ods"):
        options["HEADERS"] = "DISABLE"  # we find the header ourselves, below any title
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # GDAL's remarks on M values, curves and versions
        info = pyogrio.read_info(path, **options)
        if info["features"] > TABLES[table].most_rows and suffix not in SHEET_SUFFIXES:
            raise too_many_rows(label, table)
        options.update(force_2d=True, return_fids=True, datetime_as_string=True)
        try:
            meta, fids, wkb, columns = pyogrio.raw.read(path, **options)
        except UnicodeDecodeError:
            meta, fids, wkb, columns = pyogrio.raw.read(path, encoding="ISO-8859-1", **options)
    rows = [list(row) for row in zip(*(column.tolist() for column in columns))] or [[] for _ in fids]
    shapes = None if wkb is None else shapely.from_wkb(wkb, on_invalid="ignore")
    headers = [str(name) for name in meta["fields"]]
    if suffix == ".gpkg" and (key := info.get("fid_column")) not in (None, "", "fid"):
        headers.append(key)  # a GeoPackage may keep the user's own ids as its key
        rows = [[*row, fid] for row, fid in zip(rows, fids.tolist())]
    return RawTable(label, headers, rows, fids.tolist(), shapes, meta["crs"])


def _read_text(path: Path) -> RawTable:
    data = path.read_bytes()
    encoding = guess_encoding(data)
    text = re.sub(r"\r+\n?", "\n", data.decode(encoding, "replace")).rstrip("\x1a\0")
    declared = re.match(r'"?sep=(.)"?\n', text)
    if declared:
        text = text[declared.end() - 1 :]
    delimiter = declared.group(1) if declared else max(",;\t|", key=lambda mark: _fit(text, mark))
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    numbered = [(reader.line_num, row) for row in reader if any(cell.strip() for cell in row)]
    if not numbered:
        return RawTable(path.name, [], [], [])
    width = max(len(row) for _, row in numbered)
    rows: list[list[Any]] = [row + [""] * (width - len(row)) for _, row in numbered]
    notes = [encoding_note(path.name, encoding)] if encoding.startswith("cp") else []
    return RawTable(path.name, rows[0], rows[1:], [line for line, _ in numbered[1:]], problems=notes)


def _fit(text: str, delimiter: str) -> int:
    """How well a delimiter splits the first lines into equal rows under a header of words."""
    lines = [line for line in text[:20_000].split("\n")[:50] if line.strip()]
    rows = list(csv.reader(lines, delimiter=delimiter))
    widths = Counter(len(row) for row in rows)
    headers = {len(row) for row in rows if len(row) > 1 and not any(cell.strip()[:1].isdigit() for cell in row)}
    return max((widths[width] * width for width in headers), default=0)
