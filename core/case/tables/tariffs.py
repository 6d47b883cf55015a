"""The tariffs, with their bands of distance closed up and checked."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from ...text import figure, tr
from ..model import Tariff
from ..parsing import cells
from ..parsing.rows import ParsedRows
from ..schema import GRAVEL
from .names import Assortments

_ROUNDING_KM = 1.0  # price lists print 0-10 and 11-20
_FLOAT_SLACK = 1 + 1e-9  # a gap of one mile, converted, may come out a hair wider
_WORDS_FOR_GRAVEL = (GRAVEL, "гравий", "щебень", "пгс")
Band = tuple[int, Tariff]  # with its row in the table


def read_tariffs(rows: ParsedRows, assortment: Assortments) -> list[Tariff]:
    rate_columns = [rows.column(rows.columns[name]) for name in ("rate_m3", "rate_m3km") if name in rows.columns]
    for row in range(len(rows)):
        if all(cells.is_blank(column[row]) for column in rate_columns):  # else the haul would silently be free
            rows.error(tr("The value is missing."), tr("Add rate_m3, rate_m3km or both."), row, "rate_m3km")
    bands: dict[str | None, list[Band]] = defaultdict(list)
    for row, (name, min_km, max_km, *rates) in rows.records("assortment", "min_km", "max_km", "rate_m3", "rate_m3km"):
        if max_km is not None and max_km < min_km:
            rows.error(tr("max_km is below min_km."), tr("Swap them."), row, "max_km")
        if name is not None and cells.fold(name) in _WORDS_FOR_GRAVEL:
            name = GRAVEL
        covered: Sequence[str | None] = [assortment(part) for part in cells.names(name)] if name else [None]
        for covered_name in covered:
            tariff = Tariff(covered_name, min_km, math.inf if max_km is None else max_km, *rates)
            bands[tariff.assortment].append((row, tariff))
    tariffs = []
    for assortment_bands in bands.values():
        closed = _without_holes(rows, assortment_bands)
        _warn_of_unused(rows, closed)
        tariffs += [tariff for _, tariff in closed]
    return tariffs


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
