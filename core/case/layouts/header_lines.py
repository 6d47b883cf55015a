"""A header of two lines, and columns that have no name."""

from __future__ import annotations

import re
from dataclasses import replace

from ..parsing import cells, units
from ..parsing.headers import columns_of, is_figure, under_groups
from ..raw import RawTable
from ..schema import Kind, Table


def _is_a_unit(text: str) -> bool:
    """Such as “1000 m³”, “%” or “yen/m³”."""
    return not is_figure(text) and not units.without_units(re.sub(r"^[^\W\d]+ ?/", "/", text))


def with_a_second_header_line(table: Table, raw: RawTable) -> RawTable:
    """A first row of units belongs to the header. So does a row of words that names columns which have no name yet.

    Mill | Volume  | Price         Mill | Deliveries |
         | 1000 m³ | €/m³               | Jan        | Feb
    """
    line = [cells.name_or_empty(cell) for cell in raw.rows[0]] if len(raw.rows) > 1 else []
    line = ["" if text == cells.tidy(header) else text for header, text in zip(raw.headers, line)]  # merged downwards
    pairs = [(header, text) for header, text in zip(raw.headers, line) if text]
    read_as = {header: table.field(name) for name, header in columns_of(table, raw).items()}
    is_under_a_name = any(read_as[header].kind in (Kind.NAME, Kind.NAMES) for header, _ in pairs if header in read_as)
    if not pairs or is_under_a_name or any(is_figure(text) for _, text in pairs):
        return raw
    is_of_units = all(_is_a_unit(text) for _, text in pairs)
    if not is_of_units and (line[0] or all(header.strip() for header, _ in pairs)):
        return raw
    headers, titles = [], list(raw.titles)
    group = ""  # the last header so far, which may stand over several columns
    for header, text, below in zip(raw.headers, line, under_groups(raw, raw.headers, line)):
        group = header if header.strip() else group
        if text and _is_a_unit(text):
            is_chosen = raw.is_answered(f"{header} ({text})")
            headers.append(f"{header if is_chosen else group} ({text})")
        else:
            headers.append(below or header)
            titles += [header] if text and header.strip() else []
    return replace(raw.only(list(range(1, len(raw.rows)))), headers=headers, titles=titles)


def with_every_column_named(raw: RawTable) -> RawTable:
    """So that the user can choose it, or leave it out. In a text file, a nameless one may come of a stray separator."""
    if not raw.is_confirmed or "" in raw.answers.left_out:
        return raw
    headers = list(raw.headers)
    for column, header in enumerate(raw.headers if raw.is_workbook else raw.headers[:1]):
        if not header.strip() and not all(cells.is_blank(row[column]) for row in raw.rows):
            headers[column] = f"Column {column + 1}"
    return replace(raw, headers=headers)
