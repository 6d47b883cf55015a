"""Crews and trucks: a row that stands for several, and figures for a shift."""

from __future__ import annotations

import re
from dataclasses import replace
from typing import Any

from ...text import listing, tr
from ..parsing import cells
from ..parsing.fields import parse_cell
from ..parsing.headers import columns_of, plain
from ..parsing.times import duration
from ..raw import RawTable
from ..schema import Table
from .reshaping import noted, without_columns

_SHIFTS_A_DAY = ("shifts", "shiftsperday", "shiftsaday", "shiftsday", "смен", "сменвдень", "сменвсутки", "сменность")
_A_SHIFT = re.compile(r"\bshift\b|\bсмен[аыуе]\b", re.IGNORECASE)


def one_row_each(table: Table, raw: RawTable) -> RawTable:
    """A row for two trucks called Artic becomes Artic 1 and Artic 2. An unreadable count stays, to be refused."""
    read = columns_of(table, raw)
    if "how_many" not in read or table.key not in read:
        return raw
    count_column, name_column = raw.headers.index(read["how_many"]), raw.headers.index(read[table.key])
    sources, rows = [], []
    for index, row in enumerate(raw.rows):
        try:
            count = parse_cell(table.field("how_many"), row[count_column], cells.Habits())
        except cells.BadCell:
            count = 1
        for number in range(1, count + 1):
            copy = list(row)
            if count > 1:
                copy[name_column], copy[count_column] = f"{cells.name_or_empty(row[name_column])} {number}", 1
            sources.append(index)
            rows.append(copy)
    return replace(raw.only(sources), rows=rows, shapes=None if raw.shapes is None else raw.shapes[sources])


def by_whole_days(table: Table, raw: RawTable) -> RawTable:
    """A crew has no shifts, so its hours and m³ for a shift are multiplied by a column of shifts a day."""
    count = next((column for column, header in enumerate(raw.headers) if plain(header) in _SHIFTS_A_DAY), None)
    by_shift = [column for column, header in enumerate(raw.headers) if _A_SHIFT.search(header)]
    if count is None or not by_shift:
        return raw
    rows = [
        [_times(cell, row[count]) if column in by_shift else cell for column, cell in enumerate(row)]
        for row in raw.rows
    ]
    message = tr(
        "These columns are multiplied by “{name}”, to give a day's: {names}.",
        name=raw.headers[count],
        names=listing(raw.headers[column] for column in by_shift),
    )
    return noted(without_columns(replace(raw, rows=rows), [count]), table.name, message)


def _times(cell: Any, shifts: Any) -> Any:
    """What is no number becomes such as “8 × two”, which is then refused."""
    if cells.is_blank(cell) or cells.is_blank(shifts):
        return cell
    try:
        return (duration(cell) or cells.number(cell, small=True)) * cells.number(shifts, small=True)
    except cells.BadCell:
        return f"{cell} × {shifts}"
