"""The ways in which a pasted sheet is laid out, brought to one header with a column for each field."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

from ...text import tr
from ..parsing import cells, units
from ..parsing.headers import guess_fields, plain
from ..parsing.rows import tidied
from ..raw import RawTable
from ..schema import Table
from ..tables import months

PER_KM = re.compile(r"(?:[/·*³3]|per|за|на) ?-?(?:km|км|mile)", re.IGNORECASE)  # as in €/m³/km and m3km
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
    """None if these rows, which are equally long, have no header."""
    titles = next((at for at, row in enumerate(rows) if sum(map(bool, row)) > 1), 0)  # each is a lone cell
    header, *body = rows[titles:]
    raw = tidied(table, RawTable(table.name, header, body, list(range(1, len(body) + 1))))
    if table.name == "tariffs":
        raw = _one_row_a_band(raw)
    if not _has_header(table, raw):
        return None
    raw = _with_the_units_row(replace(raw, titles=[*map("".join, rows[:titles]), *raw.titles]))
    if table.name == "orders":
        return _with_the_titles_year(table, months.one_row_a_month(_split(raw, _PERIODS, "start", "end")))
    if table.name == "tariffs":
        return _one_row_an_assortment(_split(raw, _BANDS, "min_km", "max_km"), assortments)
    return raw


def _has_header(table: Table, raw: RawTable) -> bool:
    """It names two fields, or it is a full row of words over a row with figures."""
    if len(guess_fields(table, raw.headers)) >= min(len(raw.headers), 2):
        return True
    is_words = len(raw.headers) > 1 and all(header and not header[0].isdigit() for header in raw.headers)
    return is_words and any(cell[:1].isdigit() for row in raw.rows[:1] for cell in row)


def _with_the_titles_year(table: Table, raw: RawTable) -> RawTable:
    """The title stays behind, so the months get its year as a column."""
    year, named = months.year_in(raw.titles), guess_fields(table, raw.headers)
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


def _ends(cell: str, patterns: Sequence[str]) -> list[str] | None:
    for pattern in patterns:
        if found := re.fullmatch(pattern, cells.fold(cell)):
            return [found.groupdict().get(end, "") for end in ("low", "high")]
    return None


def _split(raw: RawTable, patterns: Sequence[str], low: str, high: str) -> RawTable:
    """A column of ranges, such as “0-5” and “over 5”, becomes two. Their headers keep any unit of its own."""
    for at, header in enumerate(raw.headers):
        ends = [_ends(row[at], patterns) for row in raw.rows]
        if all(ends) and any(row[at] for row in raw.rows):
            headers = [*raw.headers[:at], f"{low} ({header})", f"{high} ({header})", *raw.headers[at + 1 :]]
            rows = [[*row[:at], *(own or ()), *row[at + 1 :]] for row, own in zip(raw.rows, ends)]
            return replace(raw, headers=headers, rows=rows)
    return raw


def _one_row_a_band(raw: RawTable) -> RawTable:
    """From a column of rates for each band of distance."""
    bands = [at for at, header in enumerate(raw.headers) if _ends(header, _BANDS)]
    if len(bands) < 2:
        return raw
    kept = [at for at in range(len(raw.headers)) if at not in bands]
    rows = [[*(row[n] for n in kept), raw.headers[at], row[at]] for row in raw.rows for at in bands if row[at]]
    headers = [raw.headers[at] for at in kept]
    unit = "".join(f" ({header})" for header in headers if "/" in header)  # the corner may hold it
    return replace(raw, headers=[*headers, tr("km"), tr("Rate") + unit], rows=rows)


def _one_row_an_assortment(raw: RawTable, assortments: Sequence[str]) -> RawTable:
    """From a column of rates for each, such as “Sawlogs, €/m³”. They must all be in one unit."""
    known = {plain(name): name for name in assortments}
    parts = [re.split(r"(?=[,(\[])", header, maxsplit=1) for header in raw.headers]
    names = {at: known[plain(name)] for at, (name, *_) in enumerate(parts) if plain(name) in known}
    measures = {"".join(parts[at][1:]) for at in names}
    if len(names) < 2 or len(measures) > 1:
        return raw
    kept = [at for at in range(len(raw.headers)) if at not in names]
    unit = measures.pop()
    rate = "rate_m3km" if PER_KM.search(unit) else "rate_m3" if unit else tr("Rate")  # the last is asked about
    rows = [[*(row[n] for n in kept), name, row[at]] for at, name in names.items() for row in raw.rows if row[at]]
    return replace(raw, headers=[*(raw.headers[at] for at in kept), "assortment", rate + unit], rows=rows)
