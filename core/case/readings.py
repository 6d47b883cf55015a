"""How each table was read, for the user to check: what each column was taken for, and the totals."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

import numpy as np
import shapely

from ..problems import Reading
from ..text import amount, figure, iso, listing, tr
from .model import HECTARE_M2, Order, Roads, Site
from .parsing.rows import ParsedRows

_RANGES = {  # the fields whose least and greatest values are shown
    "tariffs": ("rate_m3", "rate_m3km"),
    "crews": ("rate_m3h",),
    "trucks": ("payload",),
}


_LISTED_BY_NAME = ("mills", "storages", "crews", "trucks", "quarries", "assortments")
Totals = Iterator[tuple[str, str]]  # titles with their figures


def _by_assortment(volumes: Mapping[str, float]) -> Totals:
    yield tr("m³ in all"), figure(sum(volumes.values()))
    for name in sorted(volumes, key=str.casefold):
        yield f"{name}, {tr('m³')}", figure(volumes[name])


def _site_totals(shapes: np.ndarray, sites: Sequence[Site]) -> Totals:
    yield tr("Hectares"), amount(np.nansum(shapely.area(shapes)) / HECTARE_M2, 1)
    if patterns := dict.fromkeys(name for site in sites for name in site.patterns):
        yield tr("Patterns; the volumes below are of each site's first"), listing(patterns)
    volumes: Counter[str] = Counter()
    for site in sites:
        volumes.update(site.yields)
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
    prices = [order.price for order in orders]
    yield tr("Prices"), f"{figure(min(prices))} – {figure(max(prices))}"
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


def _totals(rows: ParsedRows, sites: Sequence[Site], roads: Roads, orders: Sequence[Order]) -> Totals:
    table = rows.table.name
    if table == "sites" and rows.shapes is not None:
        yield from _site_totals(rows.shapes, sites)
    elif table == "roads" and rows.shapes is not None:
        yield from _road_totals(rows.shapes, roads)
    elif table == "orders" and orders:
        yield from _order_totals(rows, orders)
    elif table in ("actual_cuts", "actual_deliveries"):
        yield from _record_totals(rows)
    elif table in _LISTED_BY_NAME:
        yield tr("Names"), listing(filter(None, rows[rows.table.key]))
    for name in _RANGES.get(table, ()):
        if name in rows.columns and (values := [value for value in rows[name] if value is not None]):
            ends = dict.fromkeys((figure(min(values)), figure(max(values))))  # just one, if they are alike
            yield rows.table.field(name).caption, " – ".join(ends)


def readings_of(
    tables: Mapping[str, ParsedRows],
    sites: Sequence[Site],
    roads: Roads,
    orders: Sequence[Order],
    weeks: Mapping[str, list[tuple[str, str]]],
) -> list[Reading]:
    """`weeks` has further lines for some tables."""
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
