"""The tariffs, with their bands of distance closed up and checked."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

from ...text import figure, tr
from ..model import Tariff
from ..parsing import cells
from ..parsing.rows import ParsedRows
from ..schema import BAND_FIELDS, GRAVEL, RATE_FIELDS
from .names import Assortments, hauled_names
from .unit_factors import ANY_ASSORTMENT, UnitFactors

_ROUNDING_KM = 1.0  # price lists print 0-10 and 11-20
_FLOAT_SLACK = 1 + 1e-9  # a gap of one mile, converted, may come out a hair wider
Band = tuple[int, Tariff]  # with its row in the table


def read_tariffs(
    rows: ParsedRows, assortment: Assortments, factors: UnitFactors, wood: Collection[str]
) -> list[Tariff]:
    """`wood` are the assortments that grow or are ordered."""
    rate_columns = [rows.column(rows.columns[name]) for name in RATE_FIELDS if name in rows.columns]
    for row in range(len(rows)):
        if all(cells.is_blank(column[row]) for column in rate_columns):  # else the haul would silently be free
            rows.error(tr("The value is missing."), tr("Add rate_m3, rate_m3km or both."), row, "rate_m3km")
    bands: dict[str | None, list[Band]] = defaultdict(list)
    for row, (name, min_km, max_km, *rates) in rows.records("assortment", *BAND_FIELDS, *RATE_FIELDS):
        if max_km is not None and max_km < min_km:
            rows.error(tr("max_km is below min_km."), tr("Swap them."), row, "max_km")
        covered: Sequence[str | None] = [*map(assortment, hauled_names(name))] if name else [None]
        for covered_name in covered:
            tariff = Tariff(covered_name, min_km, math.inf if max_km is None else max_km, *rates)
            bands[tariff.assortment].append((row, tariff))
    tariffs = []
    for name, assortment_bands in bands.items():
        closed = _without_holes(rows, assortment_bands)
        _warn_of_unused(rows, closed)
        others = sorted({*wood, GRAVEL} - set(bands))
        for covered_name in [name] if name else _told_apart(rows, closed, others, factors):
            tariffs += [_per_m3(rows, band, covered_name, factors) for band in closed]
    rows.problems[:] = dict.fromkeys(rows.problems)  # a row for several assortments was checked with each
    return tariffs


def _units(rows: ParsedRows, row: int) -> dict[str, str]:
    """By field, of the row's rates that are not yet for a m³."""
    return {name: units[row] for name, units in rows.rate_units.items() if units[row] and rows[name][row]}


def _told_apart(rows: ParsedRows, bands: list[Band], others: list[str], factors: UnitFactors) -> Iterator[str | None]:
    """For the rows with no assortment: each of the `others` that has a factor of its own, then None for the rest.

    At 6 a tonne, pine with 1.2 m³ in a tonne pays 5 a m³, and birch with 1.0 pays 6.
    """
    units = {unit for row, _ in bands for unit in _units(rows, row).values()}
    for name in others:
        has_factors = all(factors.get(unit, name) is not None for unit in units)
        if has_factors and any(factors.has_own_row(unit, name) for unit in units):
            yield name
    # While a factor is missing there is an error, and to say that the wood has no tariff would only echo it.
    if factors.missing or all(factors.get(unit, ANY_ASSORTMENT) is not None for unit in units):
        yield None


def _per_m3(rows: ParsedRows, band: Band, assortment: str | None, factors: UnitFactors) -> Tariff:
    row, tariff = band
    m3 = {name: factors.get(unit, assortment or ANY_ASSORTMENT) or 1.0 for name, unit in _units(rows, row).items()}
    rate_m3, rate_m3km = (rows[name][row] / m3.get(name, 1.0) for name in RATE_FIELDS)
    return replace(tariff, assortment=assortment, rate_m3=rate_m3, rate_m3km=rate_m3km)


def report_gravel_as_wood(rows: ParsedRows, factors: UnitFactors) -> None:
    """For a case with quarries. A tonne of gravel is about half as large as one of wood."""
    wood = [hauled_names(cell) for cell in rows["assortment"]]
    own = [row for row, names in enumerate(wood) if GRAVEL in names]
    for row in own or [row for row, names in enumerate(wood) if not names]:
        for unit in _units(rows, row).values():
            if factors.has_own_row(unit, ANY_ASSORTMENT) and not factors.has_own_row(unit, GRAVEL):
                message = tr("Gravel takes the factor that “{unit}” has for wood.", unit=unit)
                rows.warn(message, tr("Add a row for “gravel” to the table Units."), row)
                return


def _without_holes(rows: ParsedRows, bands: list[Band]) -> list[Band]:
    """Close the gaps that come of rounding: with the bands 0-10 and 11-20, a haul of 10.4 km takes the second."""
    rounding = _ROUNDING_KM * rows.factor("min_km") * _FLOAT_SLACK
    closed = dict(bands)
    reached = 0.0  # the km up to which the bands so far reach
    for row, band in sorted(bands, key=lambda item: item[1].min_km):
        span = {"first": figure(reached), "last": figure(band.min_km)}
        if 0 < band.min_km - reached <= rounding:
            closed[row] = replace(band, min_km=math.nextafter(reached, math.inf) if reached else 0.0)
            rows.repaired(tr("Hauls between {first} and {last} km take this row.", **span), row, "min_km")
        elif band.min_km > reached:
            message = tr("No row covers {first} to {last} km, so no such haul is made.", **span)
            rows.warn(message, tr("Let each row begin where the last one ends."), row, "min_km")
        reached = max(reached, band.max_km)
    return list(closed.items())


def _warn_of_unused(rows: ParsedRows, bands: list[Band]) -> None:
    for index, (row, band) in enumerate(bands):
        if any(other.min_km <= band.min_km and band.max_km <= other.max_km for _, other in bands[:index]):
            message = tr("The row is never used: an earlier one covers all its distances.")
            rows.warn(message, tr("Give each row its min_km and max_km."), row, "max_km")
