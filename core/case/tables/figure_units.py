"""Rule 24: the unit in which each volume, price and rate is given.

its header      its row's cell `unit`     the figure is in
names a unit    blank, or the same        that unit
names a unit    another                   none: an error. But “€/t” does not contradict “Volume, m³”
names none      a unit                    that unit
names none      blank                     a unit that needs a factor, if another header names one; else m³
"""

from __future__ import annotations

import math
from collections import Counter
from dataclasses import replace
from typing import NamedTuple

from ...text import tr
from ..parsing import cells
from ..parsing.rows import ParsedRows, counted
from ..parsing.unit_cells import UnitCell, codes_among, unit_cell
from ..parsing.units import AREA, EXACT_M3, LENGTH, WOOD_UNITS, figures_in_a_unit, is_volume, unit_words, words_of
from ..schema import M3, PER_M3KM, Field
from .unit_factors import UnitFactors


class FigureUnit(NamedTuple):
    unit: str = ""  # "" if none is named
    written: str = ""  # the user's words for it
    header: str = ""  # of the column that names it
    factor: float = 1.0  # for what else a cell says, such as thousands or miles
    is_converted: bool = False  # its header's unit is exact, so parsing has brought it to m³


FigureUnits = dict[Field, list[FigureUnit]]  # by field and row


def figure_units(rows: ParsedRows, factors: UnitFactors) -> FigureUnits:
    """For the fields that the table has. A figure whose unit is in doubt gets an error, and no unit."""
    specs = [spec for spec in figures_in_a_unit(rows.table) if spec.name in rows.columns]
    in_headers = {spec: unit_in_header(rows, spec, rows.columns[spec.name], factors) for spec in specs}
    in_cells = _in_cells(rows, factors)
    by_cell = {text: _by_cell(rows, text, cell, in_headers) for text, cell in in_cells.items()}
    _note_hectares(rows, specs, in_cells)
    found = {}
    for spec in specs:
        otherwise = in_headers[spec]
        if not otherwise.unit and any(
            value for value, text in zip(rows[spec.name], rows["unit"]) if text not in by_cell
        ):
            otherwise = borrowed_unit(rows, spec, in_headers)
        found[spec] = [by_cell[text][spec] if text in by_cell else otherwise for text in rows["unit"]]
    return found


def unit_in_header(rows: ParsedRows, spec: Field, header: str, factors: UnitFactors, wood: str = "") -> FigureUnit:
    """A unit of the user's own counts if it has a row, as in “Volume (bundles)” or “Volume, MBF Doyle”.

    `wood` is an assortment that the header names. It is no unit, even if poles are also sold by the piece as “poles”.
    """
    conversion = rows.conversions[header]
    words = f" {' '.join(word for word in unit_words(spec, header) if word not in words_of(wood))} "
    own = [unit for unit in factors.units if unit not in WOOD_UNITS.values() and f" {unit} " in words]
    if own and conversion.exact_unit in ("", M3):
        unit = max(own, key=len)
        return FigureUnit(unit, unit, header)
    unit = conversion.unit or conversion.exact_unit
    return FigureUnit(unit, unit, header, is_converted=bool(conversion.exact_unit))


def borrowed_unit(rows: ParsedRows, spec: Field, in_headers: dict[Field, FigureUnit]) -> FigureUnit:
    """Under “Volume, t” a plain price is for a tonne. A fine goes by the price, if that names its unit."""
    lenders = [other for other, named in in_headers.items() if named.unit]
    goes_by_volume = is_volume(spec) or spec.name == "price"
    lender = min(lenders, key=lambda other: is_volume(other) != goes_by_volume, default=None)
    if lender is None or in_headers[lender].unit in EXACT_M3:
        return FigureUnit()
    named = in_headers[lender]
    if not is_volume(lender):
        message = tr("It names no unit, so it goes by “{unit}”, as “{name}” does.", unit=named.unit, name=named.header)
        rows.warn(message, tr("Name its unit in its header."), None, spec.name)
    return named


def _in_cells(rows: ParsedRows, factors: UnitFactors) -> dict[str, UnitCell]:
    """By text, the cells that name a unit. In an older case the column may hold districts, or the trucks' numbers."""
    counts = Counter(text for text in rows["unit"] if text is not None and not cells.says_nothing(text))
    found = {text: unit_cell(text) for text in counts}
    codes = codes_among(
        [text for text, cell in found.items() if cell.is_surely_a_unit or cell.unit not in factors.units]
    )
    found = {
        text: cell
        for text, cell in found.items()
        if text not in codes and (cell.unit in factors.units or not cell.is_no_unit_of_wood)
    }
    is_chosen = bool(rows.raw.mapping.get("unit"))  # the user has said that it holds units
    if not is_chosen and not any(
        cell.is_surely_a_unit or cell.unit in factors.units or factors.hint(cell.unit) for cell in found.values()
    ):
        found = {}
    if others := Counter({text: count for text, count in counts.items() if text not in found}):
        message = tr("These values are no known unit, and count as blank: {names}.", names=counted(others))
        remedy = tr("If one is a unit of yours, add it to the table Units. If none is, call the field “note”.")
        rows.warn(message, remedy, None, "unit")
    return found


def _by_cell(
    rows: ParsedRows, text: str, cell: UnitCell, in_headers: dict[Field, FigureUnit]
) -> dict[Field, FigureUnit]:
    """For the rows that have this text as their unit. Only the first gets any error."""
    try:
        _refuse_other_divisors(rows, text, cell)
        return {spec: _reconciled(rows, spec, text, cell, in_headers) for spec in in_headers}
    except cells.BadCell as error:
        rows.error(error.message, error.remedy, rows["unit"].index(text), "unit")
        rows.is_in_m3 = False
        return dict.fromkeys(in_headers, FigureUnit())


def _refuse_other_divisors(rows: ParsedRows, text: str, cell: UnitCell) -> None:
    """A yield may be for an area, and a tariff for a length if the row has such a rate."""
    allowed = [(AREA,)] if rows.table.name == "yields" else []
    if rows.table.name == "tariffs":
        rates = zip(rows["unit"], rows["rate_m3"], rows["rate_m3km"])
        if all(by_km or not flat for unit, flat, by_km in rates if unit == text):
            allowed = [(LENGTH,)]
    if tuple(measure for measure, _ in cell.per) not in [(), *allowed] or (cell.is_price and cell.multiple != 1):
        raise _unfit(text)


def _unfit(text: str) -> cells.BadCell:
    message = tr("The unit “{unit}” does not fit this row's figures.", unit=text)
    return cells.BadCell(message, tr("Write only the unit of wood here, such as t, and the rest in the headers."))


def _reconciled(
    rows: ParsedRows, spec: Field, text: str, cell: UnitCell, in_headers: dict[Field, FigureUnit]
) -> FigureUnit:
    """What the header and the cell say together. Raises BadCell if they disagree."""
    named = in_headers[spec]
    factor = _multiple(rows, spec, text, cell, in_headers) / _divisor(rows, spec, text, cell)
    if not named.unit or _is_a_kind_of(cell.unit, named.unit):
        return FigureUnit(cell.unit, text, rows.columns["unit"], factor)
    if named.unit == cell.unit:
        return named._replace(factor=factor)
    of_volumes = [other.unit for field, other in in_headers.items() if is_volume(field)]
    is_of_other_fields = cell.is_price if is_volume(spec) else not cell.is_price and cell.unit in of_volumes
    if not is_of_other_fields:
        raise _disagreement(text, named.header)
    return named


def _is_a_kind_of(own_unit: str, unit: str) -> bool:
    """As “MBF Doyle” is of MBF. No such unit has an exact size."""
    is_own = own_unit not in WOOD_UNITS.values()
    return is_own and unit not in EXACT_M3.keys() - {M3} and unit in map(WOOD_UNITS.get, words_of(own_unit))


def _disagreement(text: str, header: str) -> cells.BadCell:
    message = tr("The row's unit is “{unit}”, but the header “{name}” names another.", unit=text, name=header)
    return cells.BadCell(message, tr("Take the unit out of the header, or correct the row."))


def _multiple(rows: ParsedRows, spec: Field, text: str, cell: UnitCell, in_headers: dict[Field, FigureUnit]) -> float:
    """The thousands of “1000 t” count once. Its price may be for one or for a thousand, so a header must say."""
    if cell.multiple == 1:
        return 1.0
    in_header = {field: rows.conversions[named.header].multiple for field, named in in_headers.items()}
    if is_volume(spec):
        if in_header[spec] != 1 and not math.isclose(in_header[spec], cell.multiple):
            raise _disagreement(text, in_headers[spec].header)
        return cell.multiple / in_header[spec]
    is_of_a_volume = any(is_volume(field) and multiple != 1 for field, multiple in in_header.items())
    if not (in_headers[spec].unit or is_of_a_volume) and any(rows[spec.name]):
        raise _unfit(text)
    return 1.0


def _divisor(rows: ParsedRows, spec: Field, text: str, cell: UnitCell) -> float:
    """The km of the cell's mile, or the hectares of its acre, unless the header has those too."""
    if not cell.per or not (spec.by_area or spec.unit == PER_M3KM):
        return 1.0
    ((measure, size),) = cell.per
    header = rows.columns[spec.name]
    in_header = rows.conversions[header].sizes.get(measure)
    if in_header not in (None, size):
        raise _disagreement(text, header)
    return size if in_header is None else 1.0


def _note_hectares(rows: ParsedRows, specs: list[Field], in_cells: dict[str, UnitCell]) -> None:
    """A column of yields is for the hectare as a whole, or not at all."""
    by_area = {text for text, cell in in_cells.items() if AREA in dict(cell.per)}
    for header in (rows.columns[spec.name] for spec in specs if spec.by_area and by_area):
        others = [row for row, text in enumerate(rows["unit"]) if text not in by_area]
        if others and not rows.conversions[header].per_hectare:
            message = tr("Other rows are for a hectare, but this one is not.")
            rows.error(message, tr("Give all the volumes for a hectare, or all for the whole site."), others[0], "unit")
        rows.conversions[header] = replace(rows.conversions[header], per_hectare=True)
