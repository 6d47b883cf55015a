"""Formats that store a blank number as 0. MapInfo always does; a shapefile does if ArcGIS wrote it."""

from __future__ import annotations

import zipfile
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import Any

from ...problems import Problem, Severity
from ...text import tr
from ..raw import RawTable
from ..schema import CAP_FIELDS, RATE_FIELDS, SO_FAR, Field, Kind, Table
from . import cells
from .columns import criterion_columns, field_columns, with_notes
from .rows import ParsedRows

_MAPINFO, _DBASE = {".tab", ".mif"}, {".shp", ".dbf"}
_NO_ZERO_KINDS = Kind.DATE, Kind.DATE_OR_YEAR, Kind.SPANS, Kind.TIMES, Kind.ANY  # the last is an order's month
_KINDS = (Kind.NUMBER, Kind.WHOLE, Kind.WEEK, Kind.NAME, Kind.NAMES, Kind.METHOD, Kind.METHODS, *_NO_ZERO_KINDS)
# Here a 0 is as harmless as a blank, or is an ordinary value.
_ALIKE = {"name", "lease", "category", "species", "length", "shift", "lon", "lat"}
# Here a 0 stays, with a warning. A blank would be an error, or would turn "not cut" into "cut".
_KEPT = {("actual_cuts", "volume"), ("actual_cuts", SO_FAR), ("pins", "cut"), ("orders", "price"), ("closing", "price")}
# A row needs one of these fields. If all are 0 or blank, the first 0 stays: a limit of 0 m³ bans cutting.
_ONE_IS_NEEDED = {
    "limits": CAP_FIELDS,
    "conditions": ("max", "min", "one_of", "none_of"),
    "tariffs": RATE_FIELDS,
}


def with_blanks_restored(table: Table, raw: RawTable) -> RawTable:
    """Wherever 0 and blank differ, make a 0 blank if it must be or MapInfo stored it, and else warn of it."""
    if not _may_store_blanks_as_0(raw):
        return raw
    is_mapinfo = not _suffixes(raw.file) & _DBASE
    columns = field_columns(table, raw)
    doubtful = {column: spec for spec, column in columns.items() if _differs_from_blank(table, spec)}
    doubtful.update((column, Field("", Kind.NAME, "")) for column in criterion_columns(table, raw))
    needed = [column for name in _ONE_IS_NEEDED.get(table.name, ()) for spec, column in columns.items()
              if spec.name == name]  # fmt: skip

    rows = [list(row) for row in raw.rows]
    notes = []

    def note(column: int, count: int, is_blank: bool, is_impossible: bool = False) -> None:
        if count:
            problem = _note(count, is_blank, is_impossible)
            notes.append(replace(problem, table=table.name, layer=raw.label, field=raw.headers[column]))

    for column in needed:
        note(column, sum(_is_needed(row, column, needed) for row in rows), is_blank=False)
    for column, spec in doubtful.items():
        if _has_blank_numbers(raw, column):  # such a field is joined from another layer
            continue
        zeros = [row for row in rows if _is_zero(row[column]) and not _is_needed(row, column, needed)]
        is_impossible = spec.positive or spec.low > 0 or spec.kind in _NO_ZERO_KINDS
        is_blank = is_impossible or (is_mapinfo and (table.name, spec.name) not in _KEPT)
        for row in zeros if is_blank else ():
            row[column] = None
        note(column, len(zeros), is_blank, is_impossible)
    return with_notes(replace(raw, rows=rows), notes)


def warn_of_zeros(rows: ParsedRows, header: str, among: Iterable[int]) -> None:
    """For a column of the user's own, in the rows where a blank would have had another outcome."""
    raw, values = rows.raw, rows.column(header)
    zeros = [row for row in among if _is_zero(values[row])]
    if zeros and _may_store_blanks_as_0(raw) and not _has_blank_numbers(raw, raw.headers.index(header)):
        note = _note(len(zeros), is_blank=False, is_impossible=False)
        rows.warn(note.message, note.remedy, zeros[0], header)


def _may_store_blanks_as_0(raw: RawTable) -> bool:
    """A shapefile with a blank number anywhere was written by a program that keeps them."""
    suffixes = _suffixes(raw.file)
    if suffixes & _DBASE:
        return not any(_has_blank_numbers(raw, column) for column in range(len(raw.headers)))
    return bool(suffixes & _MAPINFO)


def _suffixes(file: Path | None) -> set[str]:
    """The file's own, or those of the files in a zip."""
    if file is None:
        return set()
    if file.suffix.lower() != ".zip":
        return {file.suffix.lower()}
    try:
        with zipfile.ZipFile(file) as archive:
            return {Path(name).suffix.lower() for name in archive.namelist()}
    except (OSError, zipfile.BadZipFile):  # it was read a moment ago
        return set()


def _is_zero(cell: Any) -> bool:
    """A text field can be blank in every format, so "0" is always meant."""
    return isinstance(cell, (int, float)) and cell == 0


def _has_blank_numbers(raw: RawTable, column: int) -> bool:
    values = [row[column] for row in raw.rows]
    return any(isinstance(cell, (int, float)) for cell in values) and any(map(cells.is_blank, values))


def _differs_from_blank(table: Table, spec: Field) -> bool:
    if (table.name, spec.name) in _KEPT:
        return True
    if spec.required or spec.of_inventory or spec.name in (table.key, *_ALIKE):
        return False
    return spec.kind in _KINDS and spec.default != 0


def _is_needed(row: list[Any], column: int, needed: list[int]) -> bool:
    """Whether this is the first 0 of a row that says nothing else in the `needed` columns."""
    given = [other for other in needed if not cells.is_blank(row[other])]
    return given[:1] == [column] and all(_is_zero(row[other]) for other in given)


def _note(count: int, is_blank: bool, is_impossible: bool) -> Problem:
    if not is_blank:
        message = tr("{count} row(s) have 0, which counts as 0. This format may store a blank as 0.", count=count)
        return Problem(
            Severity.WARNING, message, tr("Save the layer as a GeoPackage, and clear any 0 that is a blank.")
        )
    message = tr("{count} row(s) have 0, which counts as blank, since this format stores a blank as 0.", count=count)
    if is_impossible:
        return Problem(Severity.REPAIR, message)
    return Problem(Severity.WARNING, message, tr("If you mean 0, save the layer as a GeoPackage."))
