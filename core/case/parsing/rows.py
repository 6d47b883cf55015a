"""A raw table parsed by the schema, with a problem for each cell that cannot be read."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, NamedTuple, TypeVar

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ...problems import Problem, Severity
from ...text import later, listing, nearest_spelling, quoted, tr
from ..raw import RawTable
from ..schema import M3, SO_FAR, Field, Kind, Shape, Table
from . import cells, dates
from .cells import BadCell, Habits, UnknownValue
from .fields import is_filler, parse_cell, unread_hours
from .headers import guess_fields, plain, volume_fields
from .unit_cells import unit_cell
from .units import Conversion, conversion, figures_in_a_unit, has_unit, refuse_other_measure, without_a_day

Meaning = TypeVar("Meaning")
CHOOSE_AGAIN = later("Choose it again, with the button beside this table on the Data tab.")
_MISSPELT_HEADER = 0.8  # the least likeness to a field's name


def counted(words: Counter[str]) -> str:
    """Such as: “track” (12), “path” (3)."""
    return listing((f"{quoted(word)} ({count})" for word, count in words.most_common()), 20)


def _is_old_remark(spec: Field, value: Any) -> bool:
    """Whether the cell holds words that an older case kept under a name which has since become a field."""
    if spec.tolerant:
        return True
    return spec.lenient and not isinstance(value, cells.Broken) and not re.search(r"\d", str(value))


class RowUnit(NamedTuple):
    """Rule 24: the unit in which a row was given, and the m³ in one. It is "" if none was named."""

    name: str = ""
    m3: float = 1.0


@dataclass
class ParsedRows:
    """A parsed table: `values[field][row]`. A cell that could not be read holds the field's default."""

    table: Table
    raw: RawTable
    problems: list[Problem]  # one list, shared by all the tables of a case
    columns: dict[str, str] = field(default_factory=dict)  # field -> the user's header
    values: dict[str, list[Any]] = field(default_factory=dict)
    read_as: dict[str, str] = field(default_factory=dict)  # the user's header -> what it was used for
    conversions: dict[str, Conversion] = field(default_factory=dict)  # by header
    habits: Habits = Habits()
    shapes: np.ndarray | None = None  # (rows,) in metres, once projected
    lon_lat: np.ndarray | None = None  # (rows, 2) a point on each feature
    usable: bool = True  # False after an error of the whole table; checks that would only echo it are then skipped
    units: list[RowUnit] = field(default_factory=list)  # by row, once its values are in m³
    rate_units: dict[str, list[str]] = field(default_factory=dict)  # of tariffs, by field and row: what it is still per
    is_in_m3: bool = True  # False if an error kept some figures in their own unit

    def __len__(self) -> int:
        return len(self.raw.rows)

    def __getitem__(self, name: str) -> list[Any]:
        return self.values[name]

    def records(self, *names: str) -> Iterator[tuple[int, tuple[Any, ...]]]:
        """Row index and values, for the rows that have all their required fields."""
        needed = [self.values[spec.name] for spec in self.table.fields if spec.required]
        for index, record in enumerate(zip(*(self.values[name] for name in names))):
            if all(column[index] is not None for column in needed):
                yield index, record

    def column(self, header: str) -> list[Any]:
        """The cells under one of the user's headers, unparsed."""
        index = self.raw.headers.index(header)
        return [row[index] for row in self.raw.rows]

    def unused_headers(self) -> list[str]:
        """Of the columns that hold something and have been read as nothing."""
        return [
            header
            for index, header in enumerate(self.raw.headers)
            if header.strip()
            and header not in self.read_as
            and not all(cells.is_blank(row[index]) for row in self.raw.rows)
        ]

    def point(self, row: int) -> BaseGeometry | None:
        """The centre of the row's shape, once projected."""
        return None if self.shapes is None else shapely.centroid(self.shapes[row])

    def parse(self, spec: Field, header: str, unit: str | None = None) -> list[Any]:
        """One column read as `spec`, in the unit that its header names, or `unit`."""
        factor = self._note_conversion(spec, header, header if unit is None else unit)
        if self._is_in_another_unit(spec, header):
            spec = replace(spec, high=Field.high)  # its range is checked once it is in m³
        outcomes: dict[tuple[type, Any], Any] = {}  # a value or a BadCell, so that equal cells are parsed once
        unknown: Counter[str] = Counter()
        values = []
        for row, cell in enumerate(self.column(header)):
            if cell is not None and not isinstance(cell, (str, int, float, tuple)):
                cell = str(cell)
            key = type(cell), cell  # 1, 1.0 and True are equal, but are not read alike
            if key not in outcomes:
                try:
                    outcomes[key] = parse_cell(spec, cell, self.habits, factor)
                except BadCell as error:
                    is_remark = _is_old_remark(spec, cell) and not isinstance(error, UnknownValue)
                    outcomes[key] = UnknownValue() if is_remark else error
            outcome = outcomes[key]
            if isinstance(outcome, UnknownValue) and spec.kind is Kind.TIMES:
                self.warn(*unread_hours(cell, outcome), row, header)
            elif isinstance(outcome, UnknownValue):
                unknown[str(cell)] += 1
            elif isinstance(outcome, BadCell):
                self.error(outcome.message, outcome.remedy, row, header)
            values.append(spec.default if isinstance(outcome, BadCell) else outcome)
        self._report_guesses(spec, header, [cell for _, cell in outcomes])
        self.report_unknown(spec, header, unknown)
        return values

    def _is_in_another_unit(self, spec: Field, header: str) -> bool:
        if spec.high == Field.high or spec not in figures_in_a_unit(self.table):
            return False
        written = self.column(self.columns["unit"]) if "unit" in self.columns else []
        named = (unit_cell(cells.name(cell)) for cell in written if not cells.is_blank(cell))
        return bool(self.conversions[header].unit) or any(cell.is_surely_a_unit and cell.unit != M3 for cell in named)

    def _note_conversion(self, spec: Field, header: str, unit: str) -> float:
        """Record how a column is read, and return the factor for its numbers."""
        try:
            self.conversions[header] = self._conversion(spec, header, unit)
        except BadCell as error:
            self.error(error.message, error.remedy, None, header)
            self.conversions[header] = Conversion()
        factor = self.conversions[header].factor
        self.read_as[header] = spec.name + ("" if factor == 1 else f" (× {factor:.6g})")
        return factor

    def _report_guesses(self, spec: Field, header: str, distinct_cells: list[Any]) -> None:
        if doubtful := [cell for cell in distinct_cells if has_unit(spec) and cells.is_doubtful(cell, self.habits)]:
            message = tr(
                "The comma in {names} is read as a decimal mark, as elsewhere in the table.", names=listing(doubtful, 3)
            )
            self.warn(message, tr("If it groups thousands, leave it out."), None, header)
        if fillers := [cell for cell in distinct_cells if is_filler(spec, cell)]:
            message = tr("These values count as blank: {names}.", names=listing(map(quoted, fillers)))
            self.repaired(message, None, header)

    def understood(self, name: str, meaning: Callable[[str], Meaning]) -> list[Meaning]:
        """What each of a field's tags means. One for which `meaning` raises UnknownValue counts as blank."""
        meanings = {}
        unknown: Counter[str] = Counter()
        for tag, count in Counter(self[name]).items():
            try:
                meanings[tag] = meaning(tag)
            except UnknownValue:
                meanings[tag] = meaning("")
                unknown[tag] = count
        self.report_unknown(self.table.field(name), name, unknown)
        return [meanings[tag] for tag in self[name]]

    def report_unknown(self, spec: Field, header: str, unknown: Counter[str]) -> None:
        if unknown:
            message = tr("These values are unknown and count as blank: {names}.", names=counted(unknown))
            self.warn(message, f"{tr('Correct or clear them.')} ({tr(spec.help)})", None, header)

    def _conversion(self, spec: Field, header: str, unit: str) -> Conversion:
        if spec.is_share and "%" in unit:
            return self._conversion_of_percent(header)
        refuse_other_measure(spec, unit)
        if spec.kind is Kind.SPEED and re.search(r"mph|miles", unit, re.IGNORECASE):
            return Conversion(cells.MILE_KM)
        if self.table.name == "actual_cuts" and "date" in self.columns and "start" not in self.columns:
            unit = without_a_day(unit)  # each row is a day's work, so its volume a day is its volume
        return conversion(spec, unit)

    def _conversion_of_percent(self, header: str) -> Conversion:
        """Under "Share, %" a spreadsheet may hold 40, or show 40% and hold 0.4. A figure such as 40 settles it."""
        written = [cells.name(cell) for cell in self.column(header) if not cells.is_blank(cell)]
        if any(re.match(r"([2-9]|1\d)[^%]*$", text) for text in written):
            return Conversion(0.01)
        if "1" in written:
            message = tr("Under this header, 1 is read as 100%.")
            self.warn(message, tr("If you mean less, write it as 1%."), None, header)
        return Conversion()

    def factor(self, name: str) -> float:
        """By which a field's values were multiplied, to bring them to its unit."""
        return self.conversions.get(self.columns.get(name, ""), Conversion()).factor

    def number(self, row: int) -> int:
        """Rows count from 1 under the header, before any filter. This is also a site's id if it has no other."""
        return self.raw.numbers[row] if self.raw.numbers else row + 1

    def row_name(self, row: int) -> str:
        if self.raw.lines and self.raw.fids[row] != self.number(row):
            return tr("row {number} (line {line})", number=self.number(row), line=self.raw.fids[row])
        return tr("row {number}", number=self.number(row))

    @cached_property
    def _given_ids(self) -> tuple[list[str | None], Counter[str]]:
        """The rows' ids as the user wrote them, and how often each occurs."""
        header = self.columns.get(self.table.key)
        written = self.column(header) if header else [None] * len(self)
        ids = [None if cells.is_blank(cell) else cells.name(cell) for cell in written]
        return ids, Counter(map(cells.fold, filter(None, ids)))

    def has_unique_id(self, row: int) -> bool:
        ids, count = self._given_ids
        return count[cells.fold(ids[row] or "")] == 1

    def report(self, severity: Severity, message: str, remedy: str, row: int | None, name: str) -> None:
        self.problems.append(replace(self.pointer(row, name), severity=severity, message=message, remedy=remedy))

    def pointer(self, row: int | None, name: str = "") -> Problem:
        """A problem with no message yet, which points at a row, or the whole table, and at a field or header."""
        found = Problem(Severity.WARNING, "", "", self.table.name, self.raw.label, field=self.columns.get(name, name))
        if row is None:
            return found
        ids, _ = self._given_ids
        if self.has_unique_id(row):
            return replace(found, feature=ids[row] or "", fid=self.raw.fids[row])
        feature = ", ".join(filter(None, (ids[row], self.row_name(row))))
        return replace(found, feature=feature, fid=self.raw.fids[row], vague=self.table.shape is not Shape.NONE)

    def error(self, message: str, remedy: str, row: int | None = None, name: str = "") -> None:
        self.report(Severity.ERROR, message, remedy, row, name)

    def warn(self, message: str, remedy: str, row: int | None = None, name: str = "") -> None:
        self.report(Severity.WARNING, message, remedy, row, name)

    def repaired(self, message: str, row: int | None = None, name: str = "") -> None:
        self.report(Severity.REPAIR, message, "", row, name)


def parse_rows(table: Table, raw: RawTable | None, problems: list[Problem], decimal: str = "") -> ParsedRows:
    """Parse a tidied table; an absent one gives no rows."""
    given = raw is not None
    if raw is None:  # a required table goes by the name that its missing file should have
        raw = RawTable(table.name if table.required else tr(table.title), [], [], [])
    rows = ParsedRows(table, raw, problems)
    problems += [problem for problem in raw.problems if problem not in problems]
    rows.usable = not any(problem.severity is Severity.ERROR for problem in raw.problems)
    if table.required and not raw.rows and rows.usable:
        message = tr("The table has no rows.") if given else tr("The table is missing.")
        rows.error(message, tr("Every plan needs it: {help}.", help=tr(table.help)))
        rows.usable = False
    elif given and not raw.rows and rows.usable:
        rows.warn(tr("The table has no rows."), tr("Fill it in, or leave it out."))
    if raw.rows:
        _match_columns(rows)
        rows.table = table.having(rows.columns)
        if SO_FAR in rows.columns:
            rows.table = _with_optional_volume(table)
        _report_missing_fields(rows)
        _report_nameless_columns(rows)
        rows.habits = _habits(rows, decimal)
    rows.read_as.update(raw.sources)
    for spec in rows.table.fields:
        header = None if spec.of_inventory else rows.columns.get(spec.name)  # those are parsed if they are needed
        rows.values[spec.name] = [spec.default] * len(rows) if header is None else rows.parse(spec, header)
    return rows


def _with_optional_volume(table: Table) -> Table:
    fields = (replace(spec, required=False) if spec.name == "volume" else spec for spec in table.fields)
    return replace(table, fields=tuple(fields))


def _match_columns(rows: ParsedRows) -> None:
    """Fill `rows.columns` from the user's choices, and guess the rest."""
    raw, table = rows.raw, rows.table
    guessed = guess_fields(table, [header for header in raw.headers if header not in raw.mapping.values()])
    for name, header in {**guessed, **raw.mapping}.items():
        if header and header not in raw.headers:
            rows.error(tr("The field chosen for {name} is gone.", name=name), tr(CHOOSE_AGAIN), None, header)
            rows.usable = False
        elif header:
            rows.columns[name] = header
            twice = sum(plain(other) == plain(header) for other in raw.headers) > 1
            if twice and name not in raw.mapping:
                rows.error(tr("Two columns have this name."), tr("Keep one of them."), None, header)


def _report_missing_fields(rows: ParsedRows) -> None:
    """A required field is an error. An optional one draws a warning if a spare header looks like a slip for it."""
    raw = rows.raw
    spare = [header for header in raw.headers if header.strip() and header not in rows.columns.values()]
    for spec in rows.table.fields:
        is_answered = raw.mapping.get(spec.name) or (spec.name in raw.mapping and not spec.required)
        if spec.of_inventory or spec.name in rows.columns or is_answered:
            continue
        close = nearest_spelling(spec.name, spare, _MISSPELT_HEADER)
        remedy = tr("Add it, or choose the field that holds it. The table has: {names}.", names=listing(raw.headers))
        if spec.required:
            rows.error(tr("The field is missing."), remedy, None, spec.name)
            rows.usable = False
        elif close:
            remedy = tr("If it means {name}, rename it or choose it as that field.", name=spec.name)
            rows.warn(tr("This field is not used."), remedy, None, close)


def _report_nameless_columns(rows: ParsedRows) -> None:
    """The first column may have no name, since programs write their row numbers there."""
    nameless = [column for column, header in enumerate(rows.raw.headers) if column > 0 and not header.strip()]
    for index, row in enumerate(rows.raw.rows):
        if any(not cells.is_blank(row[column]) for column in nameless):
            remedy = tr("Name the column, or put quotes around a value that holds the separator.")
            if rows.raw.is_workbook:
                remedy = tr("Name the column. If another table begins here, give that a sheet of its own.")
            rows.error(tr("The row has a value in a column with no name."), remedy, index)


def _habits(rows: ParsedRows, decimal: str) -> Habits:
    """How the table writes its numbers and dates. `decimal` is the setting decimal_mark."""

    def cells_of(*kinds: Kind) -> list[Any]:
        specs = [spec for spec in rows.table.fields if spec.kind in (*kinds, Kind.ANY) and spec.name in rows.columns]
        return [cell for spec in specs for cell in rows.column(rows.columns[spec.name])]

    numbers = cells_of(Kind.NUMBER, Kind.WEEK)
    for header in {**volume_fields(rows.raw.headers), **rows.raw.volume_fields}:
        if header in rows.raw.headers:
            numbers += rows.column(header)
    decimal_seen, points_group = cells.number_habits(numbers)
    return Habits(
        decimal=decimal or decimal_seen,
        points_group=points_group or decimal == ",",
        day_first=dates.day_first(cells_of(Kind.DATE, Kind.DATE_OR_YEAR, Kind.SPANS)),
        semicolons=rows.raw.semicolons,
        stated=bool(decimal),
    )
