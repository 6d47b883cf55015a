"""Rule 24: the tables' volumes and prices brought to m³, before their readers see them.

A tariff may cover assortments whose factors differ. So its rates stay in a unit that needs one, and `tariffs.py`
converts them for each assortment.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from functools import cache, partial
from itertools import compress

from ...text import amount, listing, tr
from ..parsing.cells import fold
from ..parsing.rows import ParsedRows, RowUnit
from ..parsing.unit_cells import unit_cell
from ..parsing.units import EXACT_M3, TABLES_WITH_UNITS, figures_in_a_unit, is_volume, unit_label
from ..schema import M3, Field
from .cut_assortments import meant_assortment
from .figure_units import FigureUnit, FigureUnits, figure_units
from .header_units import convert_by_headers, from_its_unit, unit_note
from .names import Assortments, Ids, hauled_names
from .unit_factors import ANY_ASSORTMENT, UnitFactors, factor_text

__all__ = ["SITES_TABLES", "TABLES_WITH_UNITS", "bring_sites_to_m3", "bring_to_m3", "in_its_unit", "sites_are_in_m3"]

SITES_TABLES = "sites", "yields", "stock"  # those that the sites' volumes come from
_OF_DELIVERY = "assortment", "order_id", "mill_id", "date"
WoodOfRow = Callable[[int], Sequence[str]]  # the assortments that a row may be of. With none, its reader gives an error


def bring_to_m3(tables: Mapping[str, ParsedRows], orders: Ids) -> UnitFactors:
    """Changes the tables' values. Call it once."""
    factors = UnitFactors(tables["units"])
    deliveries = tables["actual_deliveries"]
    delivered_wood = cache(partial(_delivered_wood, orders))
    _convert(orders.rows, factors, lambda row: orders.rows["assortment"][row] or ())
    bring_sites_to_m3(tables, factors)
    _convert(deliveries, factors, lambda row: delivered_wood(*(deliveries[name][row] for name in _OF_DELIVERY)))
    for rows in tables.values():
        if rows.table.name not in SITES_TABLES and not figures_in_a_unit(rows.table):
            convert_by_headers(rows, factors, _wood_by_row(rows, tables))
    _note_tariffs(tables, factors)
    _convert(tables["trucks"], factors, lambda row: [ANY_ASSORTMENT])
    _check_payloads(tables["trucks"], factors)
    return factors


def bring_sites_to_m3(tables: Mapping[str, ParsedRows], factors: UnitFactors) -> None:
    """A part of `bring_to_m3`. The sites' volume fields and stock_ha follow when `read_volumes` parses them."""
    yields = tables["yields"]
    _convert(yields, factors, lambda row: [*filter(None, [yields["assortment"][row]])])
    convert_by_headers(tables["sites"], factors)
    convert_by_headers(tables["stock"], factors)


def sites_are_in_m3(tables: Mapping[str, ParsedRows]) -> bool:
    return all(tables[name].is_in_m3 for name in SITES_TABLES)


def _wood_by_row(rows: ParsedRows, tables: Mapping[str, ParsedRows]) -> list[str] | None:
    """None for a table with no assortments. In a record of cutting, “pine 4.3 m” is pine."""
    if "assortment" not in rows.columns:
        return None
    names = [name or ANY_ASSORTMENT for name in rows["assortment"]]
    if rows.table.name != "actual_cuts":
        return names
    lists = *tables["orders"]["assortment"], *map(hauled_names, tables["units"]["assortment"])
    known = {Assortments.key(name): name for listed in lists for name in listed or ()}
    meanings = {name: meant_assortment(Assortments.key(name), known) or name for name in set(names)}
    return [meanings[name] for name in names]


def in_its_unit(spec: Field, value: float, m3: float) -> float:
    """The way back from m³, for a unit that holds so many."""
    return value / m3 if is_volume(spec) else value * m3


def _convert(rows: ParsedRows, factors: UnitFactors, wood_of: WoodOfRow) -> None:
    """A row's own unit is the first other than m³ that any of its figures has."""
    given = figure_units(rows, factors)
    rows.units = [RowUnit()] * len(rows)
    doubts: set[tuple[str, ...]] = set()
    for spec, by_row in given.items():
        values = rows[spec.name]
        for row, figure in enumerate(by_row):
            if not figure.unit or values[row] is None:
                continue
            if figure.unit in EXACT_M3:
                m3 = EXACT_M3[figure.unit]
            elif wood := wood_of(row):
                m3 = _factor(rows, row, figure, wood, factors, doubts)
            else:
                continue
            if math.isnan(m3):
                rows.is_in_m3 = False
                continue
            values[row] = from_its_unit(spec, values[row] * figure.factor, 1.0 if figure.is_converted else m3)
            if rows.units[row].name in ("", M3):
                rows.units[row] = RowUnit(factors.spelling(figure.unit), m3)
    _note_readings(rows, given, factors)


def _factor(
    rows: ParsedRows,
    row: int,
    figure: FigureUnit,
    wood: Sequence[str],
    factors: UnitFactors,
    doubts: set[tuple[str, ...]],
) -> float:
    """The one that all of the row's assortments have, or NaN. `doubts` are the lists that have had their error."""
    found = [_needed(rows, row, figure, name, factors) for name in wood]
    if any(map(math.isnan, found)):
        return math.nan
    if len(set(found)) == 1:
        return found[0]
    if (figure.unit, *wood) not in doubts:
        doubts.add((figure.unit, *wood))
        names = listing(f"{name} ({factor_text(m3)})" for name, m3 in zip(wood, found))
        message = tr("Its assortments differ in the m³ of one “{unit}”: {names}.", unit=figure.unit, names=names)
        remedy = tr("Give each assortment a row of its own, or give them one factor.")
        rows.error(message, remedy, row, figure.header)
    return math.nan


def _needed(rows: ParsedRows, row: int, figure: FigureUnit, assortment: str, factors: UnitFactors) -> float:
    m3 = factors.get(figure.unit, assortment)
    if m3 is None:
        return factors.need(figure.unit, assortment, figure.written, rows.pointer(row, figure.header))
    return m3


def _delivered_wood(
    orders: Ids, name: str | None, order_id: str | None, mill_id: str | None, day: int | None
) -> list[str]:
    """Its own assortment, or else its order's, or else those of its mill's orders on that day."""
    terms = orders.rows
    if name is not None or not len(terms):
        return [name or ANY_ASSORTMENT]
    if order_id is not None:
        fitting = [order for order in [orders.get(order_id)] if order is not None]
    elif mill_id is None or day is None:
        fitting = []
    else:
        at_mill = [order for order, mill in enumerate(terms["mill_id"]) if mill and fold(mill) == fold(mill_id)]
        is_open = [(terms["start"][order] or day) <= day <= (terms["end"][order] or day) for order in at_mill]
        fitting = list(compress(at_mill, is_open)) or at_mill  # a return may come after its order's end
    return list(dict.fromkeys(name for order in fitting for name in terms["assortment"][order] or ()))


def _note_tariffs(tables: Mapping[str, ParsedRows], factors: UnitFactors) -> None:
    """Converts the exact units, and asks for the factors of the others."""
    rows = tables["tariffs"]
    given = figure_units(rows, factors)
    wood = [hauled_names(cell) for cell in rows["assortment"]]
    priced = {Assortments.key(name) for names in wood for name in names}
    hauled = {name for names in tables["orders"]["assortment"] for name in names or ()}
    hauled.update(filter(None, tables["closing"]["assortment"]))
    others = [name for name in hauled if Assortments.key(name) not in priced]

    def needs_any(unit: str) -> bool:
        """Whether a row with no assortment covers wood for which no factor is given, or asked for."""
        lacking = (name for name in others if factors.get(unit, name) is None)
        return not hauled or any(not factors.is_asked_for(unit, name) for name in lacking)

    for spec, by_row in given.items():
        values = rows[spec.name]
        rows.rate_units[spec.name] = ["" if figure.unit in EXACT_M3 else figure.unit for figure in by_row]
        for row, figure in enumerate(by_row):
            values[row] *= figure.factor
            if figure.unit in EXACT_M3 and not figure.is_converted:
                values[row] /= EXACT_M3[figure.unit]
            elif rows.rate_units[spec.name][row] and values[row]:
                for name in wood[row] or ([ANY_ASSORTMENT] if needs_any(figure.unit) else []):
                    _needed(rows, row, figure, name, factors)
    _note_readings(rows, given, factors)


def _check_payloads(rows: ParsedRows, factors: UnitFactors) -> None:
    """A truck has one payload in m³ for all its wood, so it takes the factor that has no assortment."""
    most_m3 = rows.table.field("payload").high
    told = set()
    for row, (payload, unit) in enumerate(zip(rows["payload"], rows.units)):
        if rows.is_in_m3 and (payload or 0) > most_m3:
            message = tr("The payload comes to {volume} m³, which no truck carries.", volume=amount(payload))
            rows.error(message, tr("Check its unit."), row, "payload")
        elif unit.name not in told and factors.differ(unit_cell(unit.name).unit):
            told.add(unit.name)
            message = tr(
                "A payload counts {volume} m³ for each “{unit}”, whichever assortment is carried.",
                volume=factor_text(unit.m3),
                unit=unit.name,
            )
            remedy = tr("To be safe with the heaviest wood, give the payload in m³ of that.")
            rows.warn(message, remedy, row, "payload")


def _note_readings(rows: ParsedRows, given: FigureUnits, factors: UnitFactors) -> None:
    """For As read: such as “volume (in t)” and “price (per m³, t)”."""
    for spec, by_row in given.items():
        named = dict.fromkeys(figure.unit for figure in by_row if not figure.is_converted)
        units = listing(dict.fromkeys(unit_label(factors.spelling(unit or M3)) for unit in named))
        if set(named) - {"", M3}:
            rows.read_as[rows.columns[spec.name]] += f" ({unit_note(spec, units)})"
