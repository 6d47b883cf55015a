"""How each table was read, for the user to check: what each column was taken for, and the totals."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

import numpy as np
import shapely

from ..problems import Reading
from ..text import amount, figure, iso, listing, tr
from .model import HECTARE_M2, Order, Roads, Site
from .parsing.cells import name_or_empty
from .parsing.columns import criterion_columns
from .parsing.rows import ParsedRows
from .parsing.units import unit_label
from .schema import CAP_FIELDS, M3
from .tables.in_m3 import sites_are_in_m3
from .tables.unit_factors import factor_text

_RANGES = {  # the fields whose least and greatest values are shown
    "tariffs": ("rate_m3", "rate_m3km"),
    "crews": ("rate_m3h",),
    "trucks": ("payload",),
}
_MOST_CAPS = 30  # rows of limits that are listed
_DIGITS = 6  # to which a figure is rounded on its way back from m³
_LISTED_BY_NAME = ("mills", "storages", "crews", "trucks", "garages", "quarries", "assortments")
Totals = Iterator[tuple[str, str]]  # titles with their figures


def _by_assortment(volumes: Mapping[str, float]) -> Totals:
    yield tr("m³ in all"), figure(sum(volumes.values()))
    for name in sorted(volumes, key=str.casefold):
        yield f"{name}, {tr('m³')}", figure(volumes[name])


def _site_totals(shapes: np.ndarray, sites: Sequence[Site]) -> Totals:
    yield tr("Hectares"), amount(np.nansum(shapely.area(shapes)) / HECTARE_M2, 1)
    if standing := [site.standing for site in sites if site.standing is not None]:
        is_whole = len(standing) == len(sites)
        of_some = tr("Standing m³ on the {count} site(s) that give it", count=len(standing))
        yield tr("Standing m³ in all") if is_whole else of_some, figure(sum(standing))
    if patterns := dict.fromkeys(name for site in sites for name in site.patterns):
        yield tr("Patterns; the volumes below are of each site's first"), listing(patterns)
    volumes: Counter[str] = Counter()
    for site in sites:
        volumes.update(site.yields)
    if sites:
        yield from _by_assortment(volumes)


def _road_totals(shapes: np.ndarray, roads: Roads) -> Totals:
    given_km, used_km = (np.nansum(shapely.length(lines)) / 1000 for lines in (shapes, roads.shapes))
    yield tr("km in use"), amount(used_km, 1)
    if given_km > used_km:
        yield tr("km left out"), amount(given_km - used_km, 1)


def _order_totals(rows: ParsedRows, orders: Sequence[Order]) -> Totals:
    volumes: Counter[str] = Counter()
    for order in orders:
        volumes.update({";".join(order.assortments): order.volume})
    yield from _by_assortment(volumes)
    for unit in dict.fromkeys(order.unit for order in orders):
        alike = [order for order in orders if order.unit == unit]
        prices = [round(order.price * order.unit_m3, _DIGITS) for order in alike]
        title = tr("Prices per {unit}", unit=unit_label(unit)) if unit else tr("Prices")
        yield title, f"{figure(min(prices))} – {figure(max(prices))}"
        if unit:
            ordered = sum(order.volume / order.unit_m3 for order in alike)
            yield tr("Ordered in {unit}", unit=unit_label(unit)), figure(round(ordered, _DIGITS))
    if starts := list(filter(None, rows["start"])):
        yield tr("From"), iso(min(starts))
    if ends := list(filter(None, rows["end"])):
        yield tr("To"), iso(max(ends))
    if steady := sum(bool(order.months) for order in orders):
        yield tr("Steady orders"), amount(steady)


def _record_totals(rows: ParsedRows) -> Totals:
    yield tr("m³ in all"), figure(sum(filter(None, rows["volume"])))
    if days := [day for name in ("start", "end", "date") for day in rows.values.get(name, ()) if day]:
        yield tr("From"), iso(min(days))
        yield tr("To"), iso(max(days))


def _factors(rows: ParsedRows) -> Totals:
    for _, (unit, m3, assortment) in rows.records("unit", "m3", "assortment"):
        yield listing(filter(None, (tr("m³ in one {unit}", unit=unit), assortment))), factor_text(m3)


def _caps(rows: ParsedRows) -> Totals:
    criteria = [rows.raw.headers[column] for column in criterion_columns(rows.table, rows.raw)]
    for row, caps in rows.records(*CAP_FIELDS):
        sites = listing(filter(None, (name_or_empty(rows.column(header)[row]) for header in criteria)))
        for name, cap in zip(CAP_FIELDS, caps):
            if cap is not None:
                yield f"{sites or tr('all sites')}, {tr(rows.table.field(name).unit)}", figure(cap)


def _ranges(rows: ParsedRows, name: str) -> Totals:
    """A line for each unit, since a tariff's rates stay in theirs."""
    units = rows.rate_units.get(name, [""] * len(rows))
    for unit in dict.fromkeys(units):
        if values := [value for value, own in zip(rows[name], units) if own == unit and value is not None]:
            ends = dict.fromkeys((figure(min(values)), figure(max(values))))  # just one, if they are alike
            yield rows.table.field(name).caption.replace(tr(M3), unit_label(unit or M3)), " – ".join(ends)


def _totals(rows: ParsedRows, sites: Sequence[Site], roads: Roads, orders: Sequence[Order]) -> Totals:
    table = rows.table.name
    if not rows.is_in_m3:
        return
    if table == "sites" and rows.shapes is not None:
        yield from _site_totals(rows.shapes, sites)
    elif table == "roads" and rows.shapes is not None:
        yield from _road_totals(rows.shapes, roads)
    elif table == "orders" and orders:
        yield from _order_totals(rows, orders)
    elif table in ("actual_cuts", "actual_deliveries"):
        yield from _record_totals(rows)
    elif table == "limits" and len(rows) <= _MOST_CAPS:
        yield from _caps(rows)
    elif table == "units":
        yield from _factors(rows)
    elif table in _LISTED_BY_NAME:
        yield tr("Names"), listing(filter(None, rows[rows.table.key]))
    for name in _RANGES.get(table, ()):
        if name in rows.columns:
            yield from _ranges(rows, name)


def readings_of(
    tables: Mapping[str, ParsedRows],
    sites: Sequence[Site],
    roads: Roads,
    orders: Sequence[Order],
    weeks: Mapping[str, list[tuple[str, str]]],
) -> list[Reading]:
    """`weeks` has further lines for some tables."""
    sites = sites if sites_are_in_m3(tables) else []
    return [
        Reading(
            table=rows.table.name,
            layer=rows.raw.label,
            columns=[(header, rows.read_as[header]) for header in rows.raw.headers if header in rows.read_as],
            unused=[header for header in rows.unused_headers() if header != "fid"],
            totals=[(tr("Rows"), amount(len(rows))), *_totals(rows, sites, roads, orders), *weeks.get(name, ())],
        )
        for name, rows in tables.items()
        if len(rows)
    ]
