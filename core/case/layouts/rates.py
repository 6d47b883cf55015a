"""Tariffs with bands or assortments across the top, and yields with assortments there."""

from __future__ import annotations

import re
from collections.abc import Container, Sequence
from dataclasses import replace

from ...problems import Problem, Severity
from ...text import listing, tr
from ..parsing import units
from ..parsing.headers import columns_of, plain
from ..parsing.rows import CHOOSE_AGAIN
from ..raw import RawTable
from ..schema import Table
from .ranges import BANDS, range_ends
from .reshaping import other_cells, unpivoted

SAYS_PER_KM = re.compile(  # as in €/m³/km, m3km and per ton-mile
    r"(?:[/·*³3]|per|за|на|(?:/|per )(?:t|т|ton|tonne)) ?-?(?:km|км|mile)", re.IGNORECASE
)
_RATE = "Rate"  # no field's name, so the user is asked what it is for


def one_row_a_band(raw: RawTable) -> RawTable:
    """Tariffs that have a column of rates for each band of distance, such as “0-5 km”."""
    bands = {column: header for column, header in enumerate(raw.headers) if range_ends(header, BANDS)}
    if len(bands) < 2:
        return raw
    kept = other_cells(raw.headers, bands)
    unit = "".join(f" ({header})" for header in kept if "/" in header)  # the corner cell may hold it
    return unpivoted(raw, "tariffs", bands, ["Distance", _RATE + unit])


def one_row_an_assortment(table: Table, raw: RawTable, assortments: Sequence[str]) -> RawTable:
    """Rates or volumes in a column for each assortment, such as “Sawlogs, €/m³” and “Pulp $/t”."""
    rate_columns = raw.answers.rate_columns
    known = {plain(name): name for name in assortments}
    parts = [(header, "") if plain(header) in known else units.split_off_unit(header) for header in raw.headers]
    names = {column: known[plain(name)] for column, (name, _) in enumerate(parts) if plain(name) in known}
    if rate_columns:
        names = {
            column: "; ".join(name for name, chosen in rate_columns.items() if chosen == header)
            for column, header in enumerate(raw.headers)
            if header in rate_columns.values()
        }
    unit_of = {name: _unit_text(raw.headers[column], *parts[column], known) for column, name in names.items()}
    figures = {_figure_in(table, unit) for unit in unit_of.values()}
    read = columns_of(table, raw)
    are_alike = len(set(unit_of.values())) == 1
    is_unit_clear = are_alike or (all(unit_of.values()) and "unit" not in read)
    if (len(names) < 2 and not rate_columns) or len(figures) != 1 or not is_unit_clear or "assortment" in read:
        return raw
    figure = figures.pop()
    unit = next(iter(unit_of.values())) if are_alike else ""
    long = unpivoted(raw, table.name, names, ["assortment", f"{figure} ({unit})" if unit else figure])
    if figure != _RATE:  # an older project may have chosen it, where the unit was not seen
        long = replace(long, mapping={name: header for name, header in long.mapping.items() if header != _RATE})
    if not are_alike:
        rows = [[*row, unit_of[row[-2]]] for row in long.rows]
        long = replace(long, headers=[*long.headers, "unit"], rows=rows, mapping={**long.mapping, "unit": "unit"})
    if gone := set(rate_columns.values()) - set(raw.headers):
        message = tr(
            "The field chosen for {name} is gone.",
            name=listing(name for name, at in rate_columns.items() if at in gone),
        )
        long.problems.append(Problem(Severity.ERROR, message, tr(CHOOSE_AGAIN), table.name, raw.label, field=min(gone)))
    return long


def _unit_text(header: str, name: str, unit: str, assortments: Container[str]) -> str:
    """Without its brackets. It may stand before the name of a group, as in “$/t conifer”."""
    if plain(name) not in assortments and not set(units.words_of(name)).isdisjoint(units.WOOD_UNITS):
        unit = " ".join(word for word in header.split() if not units.without_units(word) or "/" in word)
    return re.sub(r"^[(\[](.*)[)\]]$", r"\1", unit)


def _figure_in(table: Table, unit: str) -> str:
    if table.name == "yields":
        return "volume"
    if not unit:
        return _RATE
    return "rate_m3km" if SAYS_PER_KM.search(unit) else "rate_m3"
