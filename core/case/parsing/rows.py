"""A raw table parsed by the schema, with a problem for each cell that cannot be read."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, TypeVar

import numpy as np

from ...problems import Problem, Severity
from ...text import amount, listing, nearest_spelling, quoted, tr
from ..raw import RawTable
from ..schema import M3, Field, Kind, Shape, Table
from . import cells, dates
from .cells import BadCell, Habits, UnknownValue
from .encoding import repair_text
from .headers import find_header_row, guess_fields, named_by_placemark, plain, volume_fields
from .times import times
from .totals import without_totals
from .units import Conversion, conversion, has_unit, refuse_other_measure

Meaning = TypeVar("Meaning")
_SIMPLE: dict[Kind, Callable[[Any], Any]] = {
    Kind.NAME: cells.name,
    Kind.NAMES: cells.names,
    Kind.FLAG: cells.flag,
    Kind.METHOD: cells.method,
    Kind.SPEED: cells.speed,
    Kind.DIRECTION: cells.direction,
    Kind.STRUCTURE: cells.structure,
    Kind.PERCENT: cells.percent,
    Kind.TAG: lambda value: cells.fold(cells.name(value)),
    Kind.WEIGHT: cells.weight,
    Kind.TIMES: times,
    Kind.ANY: lambda value: value,
}


def counted(words: Counter[str]) -> str:
    return listing((f"{quoted(word)} ({count})" for word, count in words.most_common()), 20)


def _is_filler(spec: Field, value: Any) -> bool:
    return not spec.required and spec.kind is not Kind.NAME and cells.says_nothing(value)


def _is_own_word(spec: Field, value: Any) -> bool:
    return spec.lenient and not isinstance(value, cells.Broken) and not re.search(r"\d", str(value))


def parse_cell(spec: Field, value: Any, habits: Habits, factor: float = 1.0) -> Any:
    """The cell's value, or the field's default where it is blank."""
    if cells.is_blank(value) or _is_filler(spec, value):
        if spec.required and spec.kind is not Kind.ANY:
            raise BadCell(tr("The value is missing."), tr("Fill it in, or delete the row."))
        return spec.default
    if isinstance(value, str) and "\ufffd" in value:
        raise BadCell(
            tr("“{value}” has unreadable letters.", value=value),
            tr("Choose the right encoding in the layer's properties, or save the table as UTF-8."),
        )
    _refuse_if_unsound(spec, value)
    if spec.kind is Kind.SPEED and factor != 1 and isinstance(speed := cells.speed(value), float):
        return speed if re.search(r"[^\W\d]", str(value)) else speed * factor  # a cell's own unit comes first
    if spec.kind in _SIMPLE:
        return _SIMPLE[spec.kind](value)
    if spec.kind is Kind.DATE:
        return dates.day(value, habits)
    if spec.kind is Kind.SPANS:
        return dates.spans(value, habits)
    if spec.kind is Kind.METHODS:
        return cells.methods(value, habits)
    result = cells.share(value, habits) if spec.high == 1 else cells.number(value, habits, small=spec.high < 1000)
    result *= 1 if str(value).strip().endswith("%") else factor
    if spec.positive and result <= 0:
        raise BadCell(tr("“{value}” is not above 0.", value=value), tr("Type a number above 0."))
    if result < 0 <= spec.low:
        raise BadCell(tr("“{value}” is negative.", value=value), tr("Type 0 or more."))
    if not spec.low <= result <= spec.high:
        remedy = tr("Type a number from {low} to {high}.", low=amount(spec.low), high=amount(spec.high))
        raise BadCell(tr("“{value}” is out of range.", value=value), remedy)
    if spec.kind is Kind.WHOLE and not result.is_integer():
        raise BadCell(tr("“{value}” is not a whole number.", value=value), tr("Round it."))
    return int(result) if spec.kind is Kind.WHOLE else result


def _refuse_if_unsound(spec: Field, value: Any) -> None:
    if isinstance(value, cells.Broken):
        if value.startswith("="):
            message = tr("The formula {value} has no saved value.", value=value)
            raise BadCell(message, tr("Open the workbook in a spreadsheet program and save it."))
        raise BadCell(tr("The cell's formula ends in {value}.", value=value), tr("Mend the formula."))
    if isinstance(value, cells.Shared) and spec.unit == M3:
        raise BadCell(tr("One volume is merged over several cells."), tr("Unmerge them, and give each its own part."))


@dataclass
class ParsedRows:
    """A parsed table: `values[field][row]`. A cell that could not be read holds the field's default."""

    table: Table
    raw: RawTable
    problems: list[Problem]
    columns: dict[str, str] = field(default_factory=dict)  # field -> the user's header
    values: dict[str, list[Any]] = field(default_factory=dict)
    read_as: dict[str, str] = field(default_factory=dict)  # the user's header -> what it was used for
    conversions: dict[str, Conversion] = field(default_factory=dict)  # by header
    habits: Habits = Habits()
    shapes: np.ndarray | None = None  # (rows,) in metres, once projected
    lon_lat: np.ndarray | None = None  # (rows, 2) a point on each feature
    usable: bool = True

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
        at = self.raw.headers.index(header)
        return [row[at] for row in self.raw.rows]

    def parse(self, spec: Field, header: str, unit: str | None = None) -> list[Any]:
        """One column read as `spec`, in the unit that its header names, or `unit`. Equal cells are parsed once."""
        try:
            self.conversions[header] = self._conversion(spec, header, header if unit is None else unit)
        except BadCell as error:
            self.error(error.message, error.remedy, None, header)
            self.conversions[header] = Conversion()
        factor = self.conversions[header].factor
        self.read_as[header] = spec.name + ("" if factor == 1 else f" (× {factor:.6g})")
        known: dict[Any, Any] = {}
        unknown: Counter[str] = Counter()
        result = []
        for index, cell in enumerate(self.column(header)):
            cell = cell if isinstance(cell, (str, int, float)) or cell is None else str(cell)
            if (type(cell), cell) not in known:
                try:
                    known[type(cell), cell] = parse_cell(spec, cell, self.habits, factor)
                except BadCell as error:
                    known[type(cell), cell] = UnknownValue() if _is_own_word(spec, cell) else error
            value = known[type(cell), cell]
            if isinstance(value, UnknownValue):
                unknown[str(cell)] += 1
            elif isinstance(value, BadCell):
                self.error(value.message, value.remedy, index, header)
            result.append(spec.default if isinstance(value, BadCell) else value)
        doubtful = [cell for _, cell in known if has_unit(spec) and cells.is_doubtful(cell, self.habits)]
        if doubtful:
            message = tr(
                "The comma in {names} is read as a decimal mark, as elsewhere in the table.", names=listing(doubtful, 3)
            )
            self.warn(message, tr("If it groups thousands, leave it out."), None, header)
        if fillers := [cell for _, cell in known if _is_filler(spec, cell)]:
            self.repaired(
                tr("These values count as blank: {names}.", names=listing(map(quoted, fillers))), None, header
            )
        self.report_unknown(spec, header, unknown)
        return result

    def understood(self, name: str, meaning: Callable[[str], Meaning]) -> list[Meaning]:
        """What each of a field's tags means. One for which `meaning` raises UnknownValue counts as blank."""
        counts, meanings = Counter(self[name]), {}
        unknown: Counter[str] = Counter()
        for tag, count in counts.items():
            try:
                meanings[tag] = meaning(tag)
            except UnknownValue:
                meanings[tag], unknown[tag] = meaning(""), count
        self.report_unknown(self.table.field(name), name, unknown)
        return [meanings[tag] for tag in self[name]]

    def report_unknown(self, spec: Field, header: str, unknown: Counter[str]) -> None:
        if unknown:
            message = tr("These values are unknown and count as blank: {names}.", names=counted(unknown))
            self.warn(message, tr("Correct or clear them.") + f" ({tr(spec.help)})", None, header)

    def _conversion(self, spec: Field, header: str, unit: str) -> Conversion:
        if spec.high == 1 and "%" in unit:  # a spreadsheet may show 40% and hold 0.4
            large = any(re.match(r"([2-9]|1\d)[^%]*$", cells.name(cell)) for cell in self.column(header))
            written = [cells.name(cell) for cell in self.column(header) if not cells.is_blank(cell)]
            if not large and "1" in written:
                message = tr("Under this header, 1 is read as 100%.")
                self.warn(message, tr("If you mean less, write it as 1%."), None, header)
            return Conversion(0.01 if large else 1.0)
        refuse_other_measure(spec, unit)
        if spec.kind is Kind.SPEED and re.search(r"mph|miles", unit, re.IGNORECASE):
            return Conversion(cells.MILE_KM)
        return conversion(spec, unit)

    def factor(self, name: str) -> float:
        """By which a field's values were multiplied."""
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
        """As the user wrote them, and how often each occurs."""
        header = self.columns.get(self.table.key)
        written = self.column(header) if header else [None] * len(self)
        ids = [None if cells.is_blank(cell) else cells.name(cell) for cell in written]
        return ids, Counter(map(cells.fold, filter(None, ids)))

    def has_own_id(self, row: int) -> bool:
        ids, count = self._given_ids
        return count[cells.fold(ids[row] or "")] == 1

    def report(self, severity: Severity, message: str, remedy: str, row: int | None, name: str) -> None:
        self.problems.append(self.problem(severity, message, remedy, row, name))

    def problem(self, severity: Severity, message: str, remedy: str, row: int | None, name: str) -> Problem:
        found = Problem(severity, message, remedy, self.table.name, self.raw.label, field=self.columns.get(name, name))
        if row is None:
            return found
        key, vague = self._given_ids[0][row], not self.has_own_id(row)
        feature = ", ".join(filter(None, (key, self.row_name(row) if vague else None)))
        return replace(
            found, feature=feature, fid=self.raw.fids[row], vague=vague and self.table.shape is not Shape.NONE
        )

    def error(self, message: str, remedy: str, row: int | None = None, name: str = "") -> None:
        self.report(Severity.ERROR, message, remedy, row, name)

    def warn(self, message: str, remedy: str, row: int | None = None, name: str = "") -> None:
        self.report(Severity.WARNING, message, remedy, row, name)

    def repaired(self, message: str, row: int | None = None, name: str = "") -> None:
        self.report(Severity.REPAIR, message, "", row, name)


def tidied(table: Table, raw: RawTable) -> RawTable:
    """With its letters mended, under its real header, and without blank rows and totals."""
    return without_totals(table, find_header_row(table, named_by_placemark(table, repair_text(raw))))


def parse_rows(table: Table, raw: RawTable | None, problems: list[Problem], decimal: str = "") -> ParsedRows:
    """Parse a tidied table; an absent one gives no rows."""
    label = table.name if table.required else tr(table.title)  # the first is what its missing file should be called
    given, raw = raw is not None, raw or RawTable(label, [], [], [])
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
        rows.habits = _habits(rows, decimal)
    rows.read_as.update(raw.sources)
    for spec in table.fields:
        header = None if spec.of_inventory else rows.columns.get(spec.name)  # those are parsed if they are needed
        rows.values[spec.name] = [spec.default] * len(rows) if header is None else rows.parse(spec, header)
    return rows


def _match_columns(rows: ParsedRows) -> None:
    raw, table = rows.raw, rows.table
    guessed = guess_fields(table, [header for header in raw.headers if header not in raw.mapping.values()])
    for name, header in {**guessed, **raw.mapping}.items():
        if header and header not in raw.headers:
            rows.error(tr("The field chosen for {name} is gone.", name=name), tr("Choose it again."), None, header)
            rows.usable = False
        elif header:
            rows.columns[name] = header
            twice = sum(plain(other) == plain(header) for other in raw.headers) > 1
            if twice and name not in raw.mapping:
                rows.error(tr("Two columns have this name."), tr("Keep one of them."), None, header)
    spare = [header for header in raw.headers if header.strip() and header not in rows.columns.values()]
    for spec in table.fields:
        if spec.of_inventory or spec.name in rows.columns or (spec.name in raw.mapping and not spec.required):
            continue
        close = nearest_spelling(spec.name, spare, 0.8)
        remedy = tr("Add it, or choose the field that holds it. The table has: {names}.", names=listing(raw.headers))
        if spec.required:
            rows.error(tr("The field is missing."), remedy, None, spec.name)
            rows.usable = False
        elif close:
            remedy = tr("If it means {name}, rename it or choose it as that field.", name=spec.name)
            rows.warn(tr("This field is not used."), remedy, None, close)
    nameless = [at for at, header in enumerate(raw.headers) if not header.strip()]
    for index, row in enumerate(raw.rows):
        if any(not cells.is_blank(row[at]) for at in nameless if at > 0):
            remedy = tr("Name the column, or put quotes around a value that holds the separator.")
            rows.error(tr("The row has a value in a column with no name."), remedy, index)


def _habits(rows: ParsedRows, decimal: str) -> Habits:
    def cells_of(*kinds: Kind) -> list[Any]:
        specs = [spec for spec in rows.table.fields if spec.kind in (*kinds, Kind.ANY) and spec.name in rows.columns]
        return [cell for spec in specs for cell in rows.column(rows.columns[spec.name])]

    volumes = [h for h in {**volume_fields(rows.raw.headers), **rows.raw.volume_fields} if h in rows.raw.headers]
    seen, points_group = cells.number_habits(cells_of(Kind.NUMBER) + [c for h in volumes for c in rows.column(h)])
    day_first = dates.day_first(cells_of(Kind.DATE, Kind.SPANS))
    return Habits(decimal or seen, points_group or decimal == ",", day_first, rows.raw.semicolons, bool(decimal))
