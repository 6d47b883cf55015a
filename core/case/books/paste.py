"""Rows that were copied from a spreadsheet: which column is which field, and its cells in that field's unit."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from itertools import permutations

from ...text import tr
from ..layouts.steps import laid_out
from ..parsing import cells, units
from ..parsing.cells import Habits
from ..parsing.headers import columns_of, guess_fields, is_figure
from ..parsing.times import duration
from ..raw import RawTable
from ..schema import Field, Kind, Table
from ..tables import months
from .clues import conversion_to
from .columns import Column, Known, Remembered, filled_columns, matched, title_by_the_km


@dataclass(frozen=True)
class Pasted:
    rows: list[list[str]]
    columns: list[Column] | None = None  # if the rows came under a header
    is_in_doubt: bool = False  # whether the user must say which column is which
    caution: str = ""  # a warning to show with that question


def as_shown(table: Table, shown: Collection[str]) -> Table:
    """For a grid that shows only one of a field and the older one that it replaces. That one answers to both names."""
    fields = {spec.name: spec for spec in table.fields}
    for new in (spec for spec in table.fields if spec.replaces):
        for kept, absent in permutations((new, table.field(new.replaces))):
            if kept.name in shown and absent.name not in shown:
                aliases = f"{kept.aliases} {absent.name} {absent.aliases}"
                fields[kept.name] = replace(kept, aliases=aliases, replaces="")
                del fields[absent.name]
    return replace(table, fields=tuple(fields.values()))


def pasted(table: Table, text: str, known: Known | None = None, remembered: Remembered | None = None) -> Pasted:
    """With a header, its columns are matched to the fields, and titles and totals are skipped."""
    known = known or {}
    rows = [[cell.strip() for cell in row] for row in csv.reader(io.StringIO(text, newline=""), delimiter="\t")]
    width = max(map(len, rows), default=0)
    rows = [[*row, *[""] * (width - len(row))] for row in rows if any(row)]
    if not rows:
        return Pasted(rows)
    given = RawTable(table.name, rows[0], rows[1:], list(range(1, len(rows))))
    raw = laid_out(table, given, known.get("assortment", ()))
    if not _has_header(table, raw):
        return Pasted(rows)
    raw = _with_the_titles_year(table, raw)
    raw, unit = _with_the_headers_unit(table, raw)
    columns = [_fit_for_the_grid(table, column, unit) for column in matched(table, raw, known, remembered or {})]
    titles = [] if "unit" in columns_of(table, raw) else units.titles_with_a_unit(raw.titles, raw.headers)
    if titles:  # the grid has no title, so the user must place the figures, or convert them
        columns = [_without_a_figure(table, column) for column in columns]
    title = next(iter(titles), "") or title_by_the_km(table, raw)
    caution = title and tr(units.UNIT_IN_A_TITLE, value=title)
    filled = filled_columns(raw)
    texts = [[row[at] if isinstance(row[at], str) else _text(row[at]) for at in filled] for row in raw.rows]
    return Pasted(texts, columns, bool(caution) or not all(column.is_sure for column in columns), caution)


def _without_a_figure(table: Table, column: Column) -> Column:
    return replace(column, field="") if column.field and units.has_unit(table.field(column.field)) else column


def _text(cell: object) -> str:
    return "" if cell is None else cells.name(cell)


def _has_header(table: Table, raw: RawTable) -> bool:
    """It names two fields, or it is a full row of words over a row with figures."""
    if len(guess_fields(table, raw.headers)) >= min(len(raw.headers), 2):
        return True
    is_words = len(raw.headers) > 1 and all(header and not header[0].isdigit() for header in raw.headers)
    return is_words and any(_text(cell)[:1].isdigit() for row in raw.rows[:1] for cell in row)


def _with_column(raw: RawTable, header: str, value: str) -> RawTable:
    return replace(raw, headers=[*raw.headers, header], rows=[[*row, value] for row in raw.rows])


def _with_the_titles_year(table: Table, raw: RawTable) -> RawTable:
    """The title is not pasted into the grid, so any year in it becomes a column beside the months."""
    year = months.year_in(raw.titles)
    named = columns_of(table, raw)
    is_needed = table.name == "orders" and "month" in named and "year" not in named
    return _with_column(raw, "year", str(year)) if year and is_needed else raw


def _with_the_headers_unit(table: Table, raw: RawTable) -> tuple[RawTable, str]:
    """Nor is the header, so a unit such as t becomes a column, if it is the only one that the headers name."""
    figures = units.figures_in_a_unit(table)
    conversions = [found for spec in figures for header in raw.headers if (found := conversion_to(spec, header))]
    named = {conversion.unit for conversion in conversions if conversion.unit}
    has_an_exact_one = any(conversion.exact_unit for conversion in conversions)
    if len(named) != 1 or has_an_exact_one or "unit" in columns_of(table, raw):
        return raw, ""
    unit = named.pop()
    return _with_column(raw, "unit", unit), unit


def _fit_for_the_grid(table: Table, column: Column, unit: str) -> Column:
    """Without the fields for which its cells would need their header: shares in %, figures a week, another unit."""

    def fits(spec: Field) -> bool:
        conversion = conversion_to(spec, column.header) or units.Conversion()
        return conversion.unit in ("", unit) and not conversion.span and not (spec.is_share and "%" in column.header)

    choices = [name for name in column.choices if fits(table.field(name))]
    if column.field and column.field not in choices:
        return Column(column.header, "", choices, is_sure=False)
    return replace(column, choices=choices)


def for_the_grid(table: Table, found: Pasted, fields: Sequence[str]) -> list[list[str]]:
    """The pasted rows in the units of `fields`, which has a name or "" for each column.

    Rows that hold only names are left out, as the starter workbook's do until they are filled in.
    """
    specs = {index: table.field(name) for index, name in enumerate(fields) if name}
    figures = [index for index, spec in specs.items() if spec.kind not in (Kind.NAME, Kind.NAMES)]
    rows = [list(row) for row in found.rows if not figures or any(row[index] for index in figures)]
    numbers = [index for index, spec in specs.items() if spec.kind in (Kind.NUMBER, Kind.WEEK)]
    habits = Habits(*cells.number_habits(row[index] for row in rows for index in numbers))
    for index, column in enumerate(found.columns or ()):
        if index not in numbers or (conversion := conversion_to(specs[index], column.header)) is None:
            continue
        for row in filter(lambda row: row[index], rows):
            if conversion.factor != 1 and (specs[index].kind is Kind.NUMBER or is_figure(row[index])):
                row[index] = _multiplied(row[index], conversion.factor, habits)
            if conversion.per_day:
                row[index] = _for_an_hour(row[index], dict(zip(fields, row)).get("hours_day", ""), habits)
    return rows


def _for_an_hour(cell: str, hours: str, habits: Habits) -> str:
    """With no hours it becomes such as "56 / hours", which the grid refuses until the user has divided it."""
    try:
        return _multiplied(cell, 1 / (duration(hours) or cells.number(hours, habits, small=True)), habits)
    except (cells.BadCell, ZeroDivisionError):
        return f"{cell} / hours"


def _multiplied(cell: str, factor: float, habits: Habits) -> str:
    """A cell that is no number becomes such as "some × 1000", so that the user who corrects it sees the factor."""
    try:
        text = f"{cells.number(cell, habits) * factor:.6f}".rstrip("0").rstrip(".")
    except cells.BadCell:
        return f"{cell} × {factor:g}"
    if re.search(r"\.\d{3}$", text):  # three decimals could pass for thousands
        text += "0"
    return text.replace(".", habits.decimal or ".")
