"""Raw tables to a Case, reporting every problem in one pass."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np
import shapely

from ..text import amount, did_you_mean, tr
from . import cells, dates
from .headers import volume_fields
from .model import Case, Crew, Order, Place, Roads, Settings, Site, Tariff
from .names import Assortments, Ids
from .problems import CaseError, Problem
from .raw import RawTable
from .rows import Rows, parse_rows
from .schema import GRAVEL, MOST_ASSORTMENTS, MOST_PRIORITIES, MOST_YIELD_PERIODS, TABLES
from .settings import read_values, with_horizon
from .shapes import project
from .sites import apply_pins, read_limits, read_sites, warn_unless_corridor
from .volumes import read_volumes


def build_case(
    raw: Mapping[str, RawTable], overrides: Mapping[str, Any] | None = None, earlier: Iterable[Problem] = ()
) -> Case:
    """A Case, whose `problems` may hold errors. Raises CaseError when too little is readable to go on checking."""
    problems = list(earlier)
    for name, table in raw.items():
        if len(table.rows) > TABLES[name].most_rows:
            raise too_many_rows(table.label, name)
    setting_rows = parse_rows(TABLES["settings"], raw.get("settings"), problems)
    values = read_values(setting_rows, overrides or {})
    tables = {
        name: parse_rows(table, raw.get(name), problems, values["decimal_mark"])
        for name, table in TABLES.items()
        if name != "settings"
    }
    plane = project(tables)
    known = with_horizon(values, setting_rows, tables["orders"])
    settings = known or Settings(**{**values, "start": 730_000, "end": 800_000})  # only to go on checking
    ids = {name: Ids(tables[name]) for name in ("sites", "mills", "orders", "storages", "quarries", "crews")}
    assortment = Assortments(
        [
            *(name for names in tables["orders"]["assortment"] for name in names or ()),
            *(name for table in ("yields", "bucking", "tariffs") for name in tables[table]["assortment"] if name),
            *volume_fields(tables["sites"].raw.headers).values(),
        ]
    )
    orders = _orders(ids["orders"], ids["mills"], assortment, settings)
    sites = read_sites(ids["sites"], ids["storages"], read_volumes(tables, ids["sites"], assortment), settings)
    apply_pins(sites, tables["pins"], ids["sites"])
    storages = _places(ids["storages"])
    opening = _opening(tables["opening"], ids["storages"], storages, assortment)
    tariffs = _tariffs(tables["tariffs"], assortment)
    _check_assortments(tables, sites, orders, tariffs, {name for _, name in opening or ()})
    parts = (
        _roads(tables["roads"], ids["sites"], sites, settings),
        _places(ids["mills"]),
        storages,
        _places(ids["quarries"]),
        orders,
        tariffs,
        _crews(ids["crews"], sites, settings),
        read_limits(tables["limits"], tables["sites"]),
    )
    if plane is None or known is None or not all(tables[name].usable for name in ("sites", "roads", "mills")):
        raise CaseError(_placed(problems, tables))
    case = Case(settings, plane, sites, *parts, opening, {name: rows.raw.label for name, rows in tables.items()})
    periods, rows = len(case.period_starts()) - 1, sum(len(site.yields) for site in sites)
    if periods * rows > MOST_YIELD_PERIODS:
        message = tr("{rows} volumes in {periods} periods are too many to plan.", rows=amount(rows), periods=periods)
        tables["orders"].error(message, tr("Let orders and road closures share their dates, or plan fewer sites."))
    return replace(case, problems=_placed(problems, tables))


def too_many_rows(label: str, table: str) -> CaseError:
    message = tr("It has more than the {most} rows that can be planned.", most=amount(TABLES[table].most_rows))
    return CaseError.of(message, tr("Filter it, or plan the area in parts."), label)


def _placed(problems: list[Problem], tables: dict[str, Rows]) -> list[Problem]:
    """Problems with the position of their feature, where it has one."""
    spots = {
        name: dict(zip(rows.raw.fids, rows.lon_lat.tolist()))
        for name, rows in tables.items()
        if rows.lon_lat is not None
    }
    result = []
    for problem in problems:
        lon, lat = spots.get(problem.table, {}).get(problem.fid, (math.nan, math.nan))  # type: ignore[arg-type]
        result.append(problem if math.isnan(lon) else replace(problem, lon_lat=(lon, lat)))
    return result


def _point(rows: Rows, row: int) -> Any:
    return None if rows.shapes is None else shapely.centroid(rows.shapes[row])


def _places(ids: Ids) -> list[Place]:
    rows = ids.rows
    extras = [name for name in ("cost_m3", "capacity", "closes") if name in rows.values]
    return [
        Place(
            name, rows.raw.fids[row], _point(rows, row), **{f: rows[f][row] for f in extras if rows[f][row] is not None}
        )
        for row, name in enumerate(ids.names)
    ]


def _orders(ids: Ids, mills: Ids, assortment: Assortments, settings: Settings) -> list[Order]:
    rows, orders = ids.rows, []
    fields = "mill_id", "assortment", "length", "volume", "price", "start", "end", "priority"
    for row, (mill_id, names, length, volume, price, start, end, priority) in rows.records(*fields):
        mill = mills.find(mill_id, rows, row, "mill_id")
        if not names:
            rows.error(tr("The value is missing."), tr("Fill it in, or delete the row."), row, "assortment")
        if start and end and end < start:
            rows.error(tr("It ends before it starts."), tr("Put the earlier date first."), row, "end")
        elif (start or settings.start) > settings.end or (end or settings.end) < settings.start:
            rows.warn(
                tr("The order lies outside the plan's dates."), tr("Check its dates and the plan's."), row, "start"
            )
        if mill is not None:
            wanted = tuple(dict.fromkeys(map(assortment, names)))
            span = start or settings.start, end or settings.end
            orders.append(
                Order(ids.names[row], rows.raw.fids[row], mill, wanted, length or "", volume, price, *span, priority)
            )
    if len({order.priority for order in orders}) > MOST_PRIORITIES:
        message = tr("There are more than {most} different priorities.", most=MOST_PRIORITIES)
        rows.error(message, tr("Group the orders into a few priorities."), None, "priority")
    return orders


def _tariffs(rows: Rows, assortment: Assortments) -> list[Tariff]:
    tariffs = []
    given = [rows.column(rows.columns[name]) for name in ("rate_m3", "rate_m3km") if name in rows.columns]
    for row in range(len(rows)):
        if all(cells.is_blank(column[row]) for column in given):  # else the haul would silently be free
            rows.error(tr("The value is missing."), tr("Add rate_m3, rate_m3km or both."), row, "rate_m3km")
    for row, (name, low, high, *rates) in rows.records("assortment", "min_km", "max_km", "rate_m3", "rate_m3km"):
        if high is not None and high < low:
            rows.error(tr("max_km is below min_km."), tr("Swap them."), row, "max_km")
        if name is not None and cells.fold(name) in (GRAVEL, "гравий", "щебень", "пгс"):
            name = GRAVEL
        for one in cells.names(name) if name else (None,):
            tariffs.append(Tariff(one and assortment(one), low, math.inf if high is None else high, *rates))
    return tariffs


def _opening(
    rows: Rows, ids: Ids, storages: list[Place], assortment: Assortments
) -> dict[tuple[int, str], float] | None:
    stock: dict[tuple[int, str], float] = defaultdict(float)
    for row, (name, kind, volume) in rows.records("storage_id", "assortment", "volume"):
        storage = ids.find(name, rows, row, "storage_id")
        if storage is not None:
            stock[storage, assortment(kind)] += volume
    for index, place in enumerate(storages):
        if sum(volume for (storage, _), volume in stock.items() if storage == index) > place.capacity:
            rows.warn(tr("Storage {name} opens with more than its capacity.", name=place.id), tr("Check the volumes."))
    return dict(stock) if len(rows) else None


def _check_assortments(
    tables: dict[str, Rows], sites: list[Site], orders: list[Order], tariffs: list[Tariff], stored: set[str]
) -> None:
    grown = {name for site in sites for name in site.yields} | stored
    if len(grown) > MOST_ASSORTMENTS:
        message = tr("There are {count} assortments; the limit is {most}.", count=len(grown), most=MOST_ASSORTMENTS)
        tables["yields"].error(message, tr("Check that the right field is read as the assortment."), None, "assortment")
    if not grown:
        return
    rows = tables["orders"]
    ordered = {name: order for order in reversed(orders) for name in order.assortments}
    for name in sorted(set(ordered) - grown):
        remedy = did_you_mean(name, grown) + tr("Spell it as in the sites' volumes.")
        message = tr("“{name}” is ordered but grows on no site.", name=name)
        rows.warn(message, remedy, rows.raw.fids.index(ordered[name].fid), "assortment")
    rows, priced = tables["tariffs"], {tariff.assortment for tariff in tariffs}
    for name in sorted(filter(None, priced - grown - set(ordered) - {GRAVEL})):
        remedy = did_you_mean(name, grown) + tr("Spell it as in the sites' volumes.")
        rows.warn(tr("“{name}” has a tariff but grows on no site.", name=name), remedy, None, "assortment")
    for name in sorted(grown & set(ordered) - priced if tariffs and None not in priced else ()):
        remedy = tr("Add a row for it, or a row with a blank assortment.")
        rows.warn(tr("“{name}” has no tariff, so it cannot be hauled.", name=name), remedy, None, "assortment")


def _roads(rows: Rows, ids: Ids, sites: list[Site], settings: Settings) -> Roads:
    calendars: dict[tuple, int] = {}
    calendar = [calendars.setdefault(pair, len(calendars)) for pair in zip(rows["closed"], rows["opens"])]
    closures = [
        dates.expand([*(closed or ()), *([(1, opens - 1)] if opens else [])], settings.start, settings.end)
        for closed, opens in calendars
    ]
    built_by = np.full(len(rows), -1)
    for row, name in enumerate(rows["built_by"]):
        corridor = ids.find(name, rows, row, "built_by")
        if corridor is not None:
            built_by[row] = corridor
            warn_unless_corridor(sites[corridor], rows, row, "built_by")
    return Roads(
        ids=[name or tr("row {number}", number=fid) for name, fid in zip(rows["road_id"], rows.raw.fids)],
        fids=rows.raw.fids,
        shapes=np.empty(0, object) if rows.shapes is None else rows.shapes,
        speed=np.array([speed or settings.speed for speed in rows["speed"]], float),
        direction=np.array(rows["oneway"], int),
        elevated=np.array(rows["bridge"], bool) | np.array(rows["tunnel"], bool),
        calendar=np.array(calendar, int),
        closures=closures,
        built_by=built_by,
        cost_km=np.array(rows["cost_km"], float),
        gravel_km=np.array(rows["gravel_km"], float),
    )


def _crews(ids: Ids, sites: list[Site], settings: Settings) -> list[Crew]:
    rows, crews = ids.rows, []
    for row, (*output, methods, away) in rows.records("rate_m3h", "hours_day", "days_week", "methods", "away"):
        spans = dates.expand(away or (), settings.start, settings.end)
        rate, hours, days = output
        crews.append(
            Crew(ids.names[row], rows.raw.fids[row], _point(rows, row), rate, hours, days, methods or None, spans)
        )
    for method in sorted({site.method for site in sites if site.yields} if crews else ()):
        if not any(crew.cap(method) for crew in crews):
            message = tr("No crew can cut by the method “{name}”, so those sites are left out.", name=method)
            rows.warn(message, tr("Add it to a crew's methods."), None, "methods")
    return crews
