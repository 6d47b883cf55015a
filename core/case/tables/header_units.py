"""Rule 24 for the tables that have no column `unit`, in which only a header can name one.

A figure of a known assortment takes that assortment's factor. Any other takes the factor with no assortment.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

from ...text import listing, tr
from ..parsing.rows import ParsedRows
from ..parsing.units import EXACT_M3, figures_of_wood, is_volume, unit_label
from ..schema import SO_FAR, Field
from .figure_units import FigureUnit, borrowed_unit, unit_in_header
from .unit_factors import ANY_ASSORTMENT, UnitFactors, factor_text

_SHARING_A_UNIT = "volume", "price", SO_FAR  # as they do in the orders and the deliveries


def convert_by_headers(rows: ParsedRows, factors: UnitFactors, wood: Sequence[str] | None = None) -> None:
    """Changes the values of the fields that are parsed so far. `wood` is each row's assortment, if it has one."""
    specs = [spec for spec in figures_of_wood(rows.table) if spec.name in rows.columns and not spec.of_inventory]
    in_headers = {spec: unit_in_header(rows, spec, rows.columns[spec.name], factors) for spec in specs}
    for spec, named in in_headers.items():
        header = rows.columns[spec.name]
        if not named.unit and any(rows[spec.name]):
            if spec.name in _SHARING_A_UNIT:
                named = borrowed_unit(rows, spec, in_headers)
            elif "m3" not in header.lower():
                _report_unitless(rows, header, list(in_headers.values()))
        rows.values[spec.name] = column_in_m3(
            rows, spec, header, rows[spec.name], named, factors, wood or ANY_ASSORTMENT
        )


def column_in_m3(
    rows: ParsedRows,
    spec: Field,
    header: str,
    values: list[Any],
    named: FigureUnit,
    factors: UnitFactors,
    wood: str | Sequence[str] = ANY_ASSORTMENT,
) -> list[Any]:
    """`wood` is the assortment of the whole column, or of each row. The values stay as they are if a factor lacks.

    A whole column needs its factor even if it is blank, so that a few of its rows tell what all of them need.
    """
    if not named.unit or named.unit in EXACT_M3:
        return values
    by_row = [wood] * len(values) if isinstance(wood, str) else wood
    needed = [wood] if isinstance(wood, str) else [name for name, value in zip(wood, values) if value]
    place = rows.pointer(None, header)
    m3 = {name: factors.need(named.unit, name, named.written, place) for name in dict.fromkeys(needed)}
    _note_reading(rows, spec, header, unit_label(factors.spelling(named.unit)), list(m3.values()))
    if any(map(math.isnan, m3.values())):
        rows.is_in_m3 = False
        return values
    return [value and from_its_unit(spec, value, m3[name]) for value, name in zip(values, by_row)]


def from_its_unit(spec: Field, value: float, m3: float) -> float:
    """To m³, from a unit that holds so many."""
    return value * m3 if is_volume(spec) else value / m3


def unit_note(spec: Field, unit: str) -> str:
    return tr("in {unit}", unit=unit) if is_volume(spec) else tr("per {unit}", unit=unit)


def _note_reading(rows: ParsedRows, spec: Field, header: str, unit: str, m3: list[float]) -> None:
    """For As read: such as “capacity (in t, × 1.25)” and “cost_m3 (per t, ÷ 1.25)”."""
    sign = "×" if is_volume(spec) else "÷"
    steps = dict.fromkeys(f"{sign} {factor_text(factor)}" for factor in m3 if not math.isnan(factor))
    rows.read_as[header] += f" ({listing([unit_note(spec, unit), *steps])})"


def _report_unitless(rows: ParsedRows, header: str, others: list[FigureUnit]) -> None:
    """Beside “Tons/day”, a plain “Cost” may well be meant for a ton."""
    if other := next((named for named in others if named.unit and named.unit not in EXACT_M3), None):
        message = tr("It names no unit, so it goes by m³, though “{name}” does not.", name=other.header)
        rows.warn(message, tr("Name its unit in its header."), None, header)
