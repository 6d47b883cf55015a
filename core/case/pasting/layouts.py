"""The ways in which a pasted sheet is laid out, brought to one header with a column for each field."""

from __future__ import annotations

import re
from collections.abc import Container, Sequence
from dataclasses import replace

from ...text import tr
from ..parsing import cells, units
from ..parsing.headers import guess_fields, plain
from ..parsing.tidying import tidied
from ..raw import RawTable
from ..schema import Table
from ..tables import months

SAYS_PER_KM = re.compile(r"(?:[/·*³3]|per|за|на) ?-?(?:km|км|mile)", re.IGNORECASE)  # as in €/m³/km and m3km
_DATE = r"\d{1,4}[./-]\d{1,2}[./-]\d{1,4}"
_PERIODS = (rf"(?P<low>{_DATE}) ?(?:[-–—/]|\.\.+|to|по) ?(?P<high>{_DATE})", "")  # a blank one is the plan's
_KM = r"\d+(?:[.,]\d+)?"
_IN_KM = r"(?: ?km| ?км)?"
_BANDS = (
    rf"(?P<low>{_KM}) ?(?:[-–—]|\.\.+|to) ?(?P<high>{_KM}){_IN_KM}",
    rf"(?:up to|under|<=?|≤|до) ?(?P<high>{_KM}){_IN_KM}",
    rf"(?:over|above|>=?|≥|свыше|более|от) ?(?P<low>{_KM}){_IN_KM}",
    rf"(?P<low>{_KM}) ?[-+–]{_IN_KM}",
)


def under_its_header(table: Table, rows: list[list[str]], assortments: Sequence[str]) -> RawTable | None:
    """Rows of equal length as a table with one header and a column for each field. None if they have no header."""
    title_rows = next((index for index, row in enumerate(rows) if sum(map(bool, row)) > 1), 0)  # each has a lone cell
    header, *body = rows[title_rows:]
    raw = tidied(table, RawTable(table.name, header, body, list(range(1, len(body) + 1))))
    if table.name == "tariffs":
        raw = _one_row_a_band(raw)
    if not _has_header(table, raw):
        return None
    raw = _with_the_units_row(replace(raw, titles=[*map("".join, rows[:title_rows]), *raw.titles]))
    if table.name == "orders":
        raw = _split_ranges(raw, _PERIODS, "start", "end")
        return _with_the_titles_year(table, months.one_row_a_month(raw))
    if table.name == "tariffs":
        return _one_row_an_assortment(_split_ranges(raw, _BANDS, "min_km", "max_km"), assortments)
    return raw


def _has_header(table: Table, raw: RawTable) -> bool:
    """It names two fields, or it is a full row of words over a row with figures."""
    if len(guess_fields(table, raw.headers)) >= min(len(raw.headers), 2):
        return True
    is_words = len(raw.headers) > 1 and all(header and not header[0].isdigit() for header in raw.headers)
    return is_words and any(cell[:1].isdigit() for row in raw.rows[:1] for cell in row)


def _with_the_titles_year(table: Table, raw: RawTable) -> RawTable:
    """The title is not pasted into the grid, so any year in it becomes a column beside the months."""
    year = months.year_in(raw.titles)
    named = guess_fields(table, raw.headers)
    if not year or "year" in named or "month" not in named:
        return raw
    return replace(raw, headers=[*raw.headers, "year"], rows=[[*row, str(year)] for row in raw.rows])


def _with_the_units_row(raw: RawTable) -> RawTable:
    """A first row of nothing but units, such as “m³” and “€/m³”, belongs to the header."""
    first = raw.rows[0] if raw.rows else []
    if not any(first) or any(cell.isdigit() or units.without_units(cell) for cell in first):
        return raw
    headers = [f"{header} ({unit})" if unit else header for header, unit in zip(raw.headers, first)]
    return replace(raw, headers=headers, rows=raw.rows[1:])


def _range_ends(cell: str, patterns: Sequence[str]) -> list[str] | None:
    """The low and the high end, either of which may be ""; None if the cell is no range."""
    for pattern in patterns:
        if found := re.fullmatch(pattern, cells.fold(cell)):
            return [found.groupdict().get(end, "") for end in ("low", "high")]
    return None


def _split_ranges(raw: RawTable, patterns: Sequence[str], low: str, high: str) -> RawTable:
    """A column of ranges, such as “0-5” and “over 5”, becomes two. Their headers keep any unit that it names."""
    for column, header in enumerate(raw.headers):
        ends = [_range_ends(row[column], patterns) for row in raw.rows]
        if all(ends) and any(row[column] for row in raw.rows):
            headers = [*raw.headers[:column], f"{low} ({header})", f"{high} ({header})", *raw.headers[column + 1 :]]
            rows = [[*row[:column], *(pair or ()), *row[column + 1 :]] for row, pair in zip(raw.rows, ends)]
            return replace(raw, headers=headers, rows=rows)
    return raw


def _one_row_a_band(raw: RawTable) -> RawTable:
    """Unpivot tariffs that have a column of rates for each band of distance, such as “0-5 km”."""
    bands = [column for column, header in enumerate(raw.headers) if _range_ends(header, _BANDS)]
    if len(bands) < 2:
        return raw
    headers = _without(raw.headers, bands)
    rows = [[*_without(row, bands), raw.headers[band], row[band]] for row in raw.rows for band in bands if row[band]]
    unit = "".join(f" ({header})" for header in headers if "/" in header)  # the corner cell may hold it
    return replace(raw, headers=[*headers, tr("km"), tr("Rate") + unit], rows=rows)


def _one_row_an_assortment(raw: RawTable, assortments: Sequence[str]) -> RawTable:
    """Unpivot tariffs that have a column of rates for each assortment, such as “Sawlogs, €/m³”, all in one unit."""
    known = {plain(name): name for name in assortments}
    names = {}  # column -> its assortment
    rate_units = set()
    for column, header in enumerate(raw.headers):
        name, unit = units.split_header(header)
        if plain(name) in known:
            names[column] = known[plain(name)]
            rate_units.add(unit)
    if len(names) < 2 or len(rate_units) > 1:
        return raw
    rows = [
        [*_without(row, names), name, row[column]] for column, name in names.items() for row in raw.rows if row[column]
    ]
    return replace(
        raw, headers=[*_without(raw.headers, names), "assortment", _rate_header(rate_units.pop())], rows=rows
    )


def _rate_header(unit: str) -> str:
    if not unit:
        return tr("Rate")  # no field's name, so the user is asked
    return ("rate_m3km" if SAYS_PER_KM.search(unit) else "rate_m3") + unit


def _without(row: list[str], columns: Container[int]) -> list[str]:
    return [cell for column, cell in enumerate(row) if column not in columns]
