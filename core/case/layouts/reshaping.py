"""What the layouts do to a raw table: dropping columns, turning them into rows, and saying so."""

from __future__ import annotations

from collections.abc import Collection, Container, Mapping
from dataclasses import replace
from typing import Any

from ...problems import Problem, Severity
from ...text import listing, tr
from ..parsing import cells
from ..parsing.columns import with_notes
from ..raw import RawTable


def other_cells(row: list[Any], columns: Container[int]) -> list[Any]:
    return [cell for column, cell in enumerate(row) if column not in columns]


def without_columns(raw: RawTable, columns: Container[int]) -> RawTable:
    return replace(raw, headers=other_cells(raw.headers, columns), rows=[other_cells(row, columns) for row in raw.rows])


def noted(raw: RawTable, table: str, message: str) -> RawTable:
    return with_notes(raw, [Problem(Severity.REPAIR, message, table=table, layer=raw.label)])


def unpivoted(raw: RawTable, table: str, names: Mapping[int, str], headers: Collection[str]) -> RawTable:
    """A row for each filled cell of some columns. It ends in that column's name and the cell, under `headers`."""
    filled = [
        (index, column)
        for index, row in enumerate(raw.rows)
        for column in names
        if not cells.is_blank(row[column]) and not cells.says_nothing(row[column])
    ]
    rows = [[*other_cells(raw.rows[index], names), names[column], raw.rows[index][column]] for index, column in filled]
    long = replace(raw.only([index for index, _ in filled]), headers=[*other_cells(raw.headers, names), *headers])
    message = tr("Each cell of these columns is a row: {names}.", names=listing(raw.headers[at] for at in names))
    return noted(replace(long, rows=rows), table, message)
