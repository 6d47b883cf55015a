"""The tariffs, with their bands of distance closed up and checked."""

from __future__ import annotations

import math
from collections import defaultdict
from dataclasses import replace

from ...text import figure, tr
from ..model import Tariff
from ..parsing import cells
from ..parsing.rows import ParsedRows
from ..schema import GRAVEL
from .names import Assortments

_ROUNDING_KM = 1.0  # price lists print 0-10 and 11-20


def read_tariffs(rows: ParsedRows, assortment: Assortments) -> list[Tariff]:
    given = [rows.column(rows.columns[name]) for name in ("rate_m3", "rate_m3km") if name in rows.columns]
    for row in range(len(rows)):
        if all(cells.is_blank(column[row]) for column in given):  # else the haul would silently be free
            rows.error(tr("The value is missing."), tr("Add rate_m3, rate_m3km or both."), row, "rate_m3km")
    bands: dict[str | None, list[tuple[int, Tariff]]] = defaultdict(list)
    for row, (name, low, high, *rates) in rows.records("assortment", "min_km", "max_km", "rate_m3", "rate_m3km"):
        if high is not None and high < low:
            rows.error(tr("max_km is below min_km."), tr("Swap them."), row, "max_km")
        if name is not None and cells.fold(name) in (GRAVEL, "гравий", "щебень", "пгс"):
            name = GRAVEL
        for one in cells.names(name) if name else (None,):
            tariff = Tariff(one and assortment(one), low, math.inf if high is None else high, *rates)
            bands[tariff.assortment].append((row, tariff))
    tariffs = []
    for own in bands.values():
        closed = _without_holes(rows, own)
        _warn_of_unused(rows, closed)
        tariffs += [tariff for _, tariff in closed]
    return tariffs


def _without_holes(rows: ParsedRows, bands: list[tuple[int, Tariff]]) -> list[tuple[int, Tariff]]:
    """A distance between two printed bands takes the farther one."""
    rounding = _ROUNDING_KM * rows.factor("min_km") * (1 + 1e-9)
    closed, reached = dict(bands), 0.0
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


def _warn_of_unused(rows: ParsedRows, bands: list[tuple[int, Tariff]]) -> None:
    for at, (row, band) in enumerate(bands):
        if any(other.min_km <= band.min_km and band.max_km <= other.max_km for _, other in bands[:at]):
            message = tr("The row is never used: an earlier one covers all its distances.")
            rows.warn(message, tr("Give each row its min_km and max_km."), row, "max_km")
