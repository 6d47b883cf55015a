"""Sheets that keep their units elsewhere than the schema does, and layers that are only called units."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import shapely

from ...problems import Problem, Severity
from ...text import listing, tr
from ..parsing import cells
from ..parsing.headers import columns_of, guess_fields, is_figure, plain
from ..parsing.rows import parse_rows
from ..parsing.tidying import tidied
from ..parsing.unit_cells import unit_cell
from ..parsing.units import EXACT_M3, PER_WORDS, WOOD_UNITS, words_of
from ..raw import RawTable
from ..schema import TABLES
from .reshaping import noted, without_columns

_UNITS = TABLES["units"]
_KG_A_TONNE = 1000
_DECIMALS = 6
_LARGEST_UNIT_M3 = 200  # more than a truck or a wagon holds


def _ratio_in(header: str) -> tuple[str, str] | None:
    """The two units of “tonnes per m³” or “m³/t”, if just one of them has an exact size."""
    words = [word for word in words_of(header) if word not in ("solid", "green")]
    for above, per, below in zip(words, words[1:], words[2:]):
        if per in PER_WORDS and above in WOOD_UNITS and below in WOOD_UNITS:
            ratio = WOOD_UNITS[above], WOOD_UNITS[below]
            return ratio if sum(unit in EXACT_M3 for unit in ratio) == 1 else None
    return None


def _factor(cell: Any, above: str, below: str) -> list[Any]:
    """The unit, and the m³ in one. A cell that is no number stays, to be refused."""
    unit = below if above in EXACT_M3 else above
    unit, size = ("t", _KG_A_TONNE) if unit == "kg" else (unit, 1)
    try:
        figure = cells.number(cell, small=size == 1)
        m3 = EXACT_M3[above] * figure if above in EXACT_M3 else EXACT_M3[below] / figure
    except (cells.BadCell, ZeroDivisionError):
        return [unit, cell]
    return [unit, round(m3 * size, _DECIMALS)]


def one_row_a_unit(raw: RawTable) -> RawTable:
    """Of a table of units that names them in its headers: 0.8 under “t/m³” says that a t holds 1.25 m³.

    Of two columns for one unit, such as a density and its inverse, the first counts.
    """
    columns: dict[str, tuple[int, tuple[str, str]]] = {}
    for column, header in enumerate(raw.headers):
        if ratio := _ratio_in(header):
            columns.setdefault(_factor(1, *ratio)[0], (column, ratio))
    if not columns or "unit" in columns_of(_UNITS, raw):
        return raw
    kept = [column for column, header in enumerate(raw.headers) if not _ratio_in(header)]
    filled = [
        (index, _factor(row[column], *ratio))
        for index, row in enumerate(raw.rows)
        for column, ratio in columns.values()
        if not (cells.is_blank(row[column]) or cells.says_nothing(row[column]))
    ]
    long = replace(
        raw.only([index for index, _ in filled]),
        headers=[*(raw.headers[column] for column in kept), "unit", "m3"],
        rows=[[*(raw.rows[index][column] for column in kept), *factor] for index, factor in filled],
    )
    names = listing(raw.headers[column] for column, _ in columns.values())
    message = tr("The m³ in each unit are worked out from: {names}.", names=names)
    return noted(long, _UNITS.name, message)


def with_typed_factors(raw: RawTable) -> RawTable:
    """A sheet of units, with the factors that the user was asked for. One that the sheet has got since comes first."""
    if not raw.answers.factors:
        return raw
    if "assortment" not in columns_of(_UNITS, raw):
        raw = raw.with_constants({"assortment": None})
    read = columns_of(_UNITS, raw)
    if not {"unit", "m3"} <= read.keys():
        return raw
    places = [raw.headers.index(read[name]) for name in ("unit", "assortment", "m3")]

    def wood(row: list[Any]) -> tuple[str, str]:
        unit, assortment = (cells.name_or_empty(row[column]) for column in places[:2])
        return unit_cell(unit).unit, plain(assortment)

    typed = [dict(zip(places, factor)) for factor in raw.answers.factors]
    rows = [[by_column.get(column) for column in range(len(raw.headers))] for by_column in typed]
    in_the_sheet = set(map(wood, raw.rows))
    rows = [row for row in rows if wood(row) not in in_the_sheet]
    first = max(raw.fids, default=0) + 1
    return replace(raw, rows=[*raw.rows, *rows], fids=[*raw.fids, *range(first, first + len(rows))], numbers=None)


def with_the_unit_in_the_headers(raw: RawTable) -> RawTable:
    """Of limits with a column Unit that says “t” in each row: “Value” becomes “Value (t)”."""
    names = {plain(name) for name in ("unit", *_UNITS.field("unit").aliases.split())}
    for column, header in enumerate(raw.headers):
        written = {cells.name_or_empty(row[column]) for row in raw.rows}
        if plain(header) not in names or header in raw.answers.left_out or len(written) != 1:
            continue
        if unit_cell(unit := written.pop()).is_surely_a_unit:
            headers = [
                f"{name} ({unit})" if all(is_figure(row[at]) for row in raw.rows) else name
                for at, name in enumerate(raw.headers)
            ]
            return without_columns(replace(raw, headers=headers), [column])
    return raw


def without_other_units(raw: Mapping[str, RawTable], problems: list[Problem]) -> Mapping[str, RawTable]:
    """An older case may have a layer called units that holds its management units. That one is left out."""
    if "units" not in raw or _holds_factors(raw):
        return raw
    remedy = tr("If it says how many m³ each unit holds, make it a plain table with the fields unit and m3.")
    problems.append(Problem(Severity.WARNING, tr("This is not used."), remedy, "units", raw["units"].label))
    return {name: table for name, table in raw.items() if name != "units"}


def _holds_factors(raw: Mapping[str, RawTable]) -> bool:
    table = raw["units"]
    if table.shapes is not None and (shapely.get_dimensions(table.shapes) > 0).any():
        return False
    table = one_row_a_unit(tidied(_UNITS, table))
    if not {"unit", "m3"} <= {*guess_fields(_UNITS, table.headers), *table.mapping}:
        return False
    rows = parse_rows(_UNITS, table, [])
    factors = [(text, m3) for text, m3 in zip(rows["unit"], rows["m3"]) if text is not None and m3]
    if not factors or any(m3 <= _LARGEST_UNIT_M3 or unit_cell(text).is_surely_a_unit for text, m3 in factors):
        return True
    # Such rows as "North, 5000" are the volumes of districts, unless an order is by the barge.
    orders = raw["orders"].rows if "orders" in raw else []
    in_orders = {cells.fold(cells.tidy(cell)) for row in orders for cell in row if isinstance(cell, str)}
    return any(cells.fold(text) in in_orders for text, _ in factors)
