"""The ways in which a pasted sheet is laid out, brought to one header with a column for each field."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

from . import cells, months
from .headers import guess_fields, plain
from .raw import RawTable
from .rows import tidied
from .schema import Table

PER_KM = re.compile(r"km|км|mile", re.IGNORECASE)  # in the header of a rate
_KM = r"\d+(?:[.,]\d+)?"
_BANDS = (
    rf"(?P<low>{_KM}) ?(?:[-–—]|\.\.+|to) ?(?P<high>{_KM})",
    rf"(?:up to|under|<=?|≤|до) ?(?P<high>{_KM})",
    rf"(?:over|above|>=?|≥|свыше|более|от) ?(?P<low>{_KM})",
    rf"(?P<low>{_KM}) ?[-+–]",
)


def under_its_header(table: Table, rows: list[list[str]], assortments: Sequence[str]) -> RawTable | None:
    """None if these rows, which are equally long, have no header."""
    titles = next((at for at, row in enumerate(rows) if sum(map(bool, row)) > 1), 0)  # each is a lone cell
    header, *body = rows[titles:]
    raw = tidied(table, RawTable(table.name, header, body, list(range(1, len(body) + 1))))
    if not _has_header(table, raw):
        return None
    raw = replace(raw, titles=[*map("".join, rows[:titles]), *raw.titles])
    if table.name == "orders":
        return _with_the_titles_year(table, months.one_row_a_month(raw))
    return _one_row_an_assortment(_with_bands_split(raw), assortments) if table.name == "tariffs" else raw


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


def _band(cell: str) -> list[str] | None:
    for pattern in _BANDS:
        if found := re.fullmatch(pattern, cells.fold(cell)):
            return [found.groupdict().get(end, "") for end in ("low", "high")]
    return None


def _with_bands_split(raw: RawTable) -> RawTable:
    """A column of “0-5” and “over 5” becomes two. Their headers keep any unit of its own."""
    for at, header in enumerate(raw.headers):
        bands = [_band(row[at]) for row in raw.rows]
        if bands and all(bands):
            headers = [*raw.headers[:at], f"min_km ({header})", f"max_km ({header})", *raw.headers[at + 1 :]]
            rows = [[*row[:at], *(band or ()), *row[at + 1 :]] for row, band in zip(raw.rows, bands)]
            return replace(raw, headers=headers, rows=rows)
    return raw


def _one_row_an_assortment(raw: RawTable, assortments: Sequence[str]) -> RawTable:
    """From a column of rates for each, such as “Sawlogs, €/m³”. They must all be in one unit."""
    known = {plain(name): name for name in assortments}
    parts = [re.split(r"(?=[,(\[])", header, maxsplit=1) for header in raw.headers]
    names = {at: known[plain(name)] for at, (name, *_) in enumerate(parts) if plain(name) in known}
    units = {"".join(parts[at][1:]) for at in names}
    if len(names) < 2 or len(units) > 1:
        return raw
    kept = [at for at in range(len(raw.headers)) if at not in names]
    rate = "rate_m3km" if PER_KM.search(unit := units.pop()) else "rate_m3"
    rows = [[*(row[n] for n in kept), name, row[at]] for at, name in names.items() for row in raw.rows if row[at]]
    return replace(raw, headers=[*(raw.headers[at] for at in kept), "assortment", rate + unit], rows=rows)
