"""Raw tables to a Case, reporting every problem in one pass."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

import shapely

from ..problems import CaseError, Problem
from ..text import amount, did_you_mean, tr
from . import account
from .model import Case, Crew, Facility, Order, Settings, Site, Tariff, Truck
from .outside import forest_centre, osm
from .parsing import dates
from .parsing.headers import volume_fields
from .parsing.rows import ParsedRows, parse_rows, tidied
from .parsing.shapes import project
from .raw import RawTable
from .schema import GRAVEL, METHODS, MOST_ASSORTMENTS, TABLES
from .tables import long_plans, months
from .tables.names import Assortments, Ids, references_by_row_number
from .tables.orders import read_orders
from .tables.records import read_cuts, read_deliveries
from .tables.roads import read_roads
from .tables.settings import read_values, with_horizon
from .tables.sites import apply_landings, apply_pins, check_numbering, read_limits, read_sites
from .tables.size import oversize
from .tables.stock import read_keepings, read_opening
from .tables.tariffs import read_tariffs
from .tables.volumes import read_volumes


def build_case(
    raw: Mapping[str, RawTable], overrides: Mapping[str, Any] | None = None, earlier: Iterable[Problem] = ()
) -> Case:
    """A Case, whose `problems` may hold errors. Raises CaseError when too little is readable to go on checking."""
    return read_whole(raw, overrides or {}, earlier)[0]


def _parse(
    raw: Mapping[str, RawTable], overrides: Mapping[str, Any], problems: list[Problem]
) -> tuple[dict[str, ParsedRows], dict[str, Any]]:
    """Every table of the schema, and the settings' values."""
    for name, table in raw.items():
        if len(table.rows) > TABLES[name].most_rows:
            raise too_many_rows(table.label, name)
    tidy = {name: tidied(TABLES[name], table) for name, table in raw.items()}
    setting_rows = parse_rows(TABLES["settings"], tidy.get("settings"), problems)
    values = read_values(setting_rows, overrides)
    if "sites" in tidy and "yields" not in tidy:
        tidy["sites"] = forest_centre.as_sites(tidy["sites"], values)
    for name, adapt in (("roads", osm.with_tags), ("orders", months.one_row_a_month)):
        if name in tidy:
            tidy[name] = adapt(tidy[name])
    tables = {
        name: setting_rows
        if name == "settings"
        else parse_rows(table, tidy.get(name), problems, values["decimal_mark"])
        for name, table in TABLES.items()
    }
    months.date_by_month(tables["orders"], values["start"])
    return tables, values


def read_whole(
    raw: Mapping[str, RawTable], overrides: Mapping[str, Any], earlier: Iterable[Problem] = ()
) -> tuple[Case, dict[str, ParsedRows]]:
    """The case, and the parsed tables that it was made from."""
    problems = list(earlier)
    tables, values = _parse(raw, overrides, problems)
    plane = project(tables)
    known = with_horizon(values, tables["settings"], tables["orders"])
    settings = known or Settings(**{**values, "start": 730_000, "end": 800_000})  # only to go on checking
    ids = {name: Ids(tables[name]) for name in ("sites", "mills", "orders", "storages", "quarries", "crews", "trucks")}
    assortment = Assortments(
        [
            *(name for names in tables["orders"]["assortment"] for name in names or ()),
            *(name for table in ("yields", "bucking", "tariffs") for name in tables[table]["assortment"] if name),
            *volume_fields(tables["sites"].raw.headers).values(),
        ]
    )
    orders = read_orders(ids["orders"], ids["mills"], assortment, settings)
    check_numbering(
        tables["sites"], [tables[name] for name in ("yields", "stock", "landings", "opening", "actual_cuts")]
    )
    yields, source = read_volumes(tables, ids["sites"], assortment, settings.thinning_share)
    sites = read_sites(ids["sites"], ids["storages"], yields, settings)
    apply_pins(sites, tables["pins"], ids["sites"])
    apply_landings(sites, tables["landings"], ids["sites"])
    storages = _places(ids["storages"])
    opening = read_opening(tables["opening"], ids["storages"], storages, ids["sites"], assortment)
    tariffs = read_tariffs(tables["tariffs"], assortment)
    grown = {stock.assortment for stock in opening}.union(*(site.assortments for site in sites))
    _check_assortments(tables, grown, orders, tariffs)
    roads = read_roads(tables["roads"], ids["sites"], sites, settings)
    parts = (
        roads,
        _places(ids["mills"]),
        storages,
        _places(ids["quarries"]),
        orders,
        tariffs,
        _crews(ids["crews"], sites, settings),
        read_limits(tables["limits"], tables["sites"]),
        _trucks(ids["trucks"], settings),
        read_keepings(tables["assortments"], assortment, grown, settings),
    )
    cuts = read_cuts(tables["actual_cuts"], ids["sites"], sites, ids["crews"], settings)
    deliveries = read_deliveries(tables["actual_deliveries"], ids["orders"], orders, ids["mills"], assortment, settings)
    account.report_idle_settings(tables, settings)
    if known:
        long_plans.report_yearly_figures(tables, known)
    if len(orders) == len(tables["orders"]):
        account.report_unordered(source, sites, orders)
        account.report_unordered_stock(tables["opening"], opening, orders)
    account.report_uneven_patterns(source, sites)
    for table in tables.values():
        account.report_unused(table)
        account.report_titles(table)
        account.report_copies(table)
    account.report_unused_of_sites(tables["sites"])
    account.report_currencies(tables)
    readings = account.readings(tables, sites, roads, orders)
    if plane is None or known is None or not all(tables[name].usable for name in ("sites", "roads", "mills")):
        raise CaseError(_placed(problems, tables), readings)
    case = Case(settings, plane, sites, *parts, opening, {name: rows.raw.label for name, rows in tables.items()})
    for message, remedy in oversize(case):
        tables["orders"].error(message, remedy)
    numbered = {name: ids[name] for name in ("sites", "orders")}
    case = replace(
        case,
        cut_records=cuts,
        deliveries=deliveries,
        row_numbers={name: rows.row_numbers for name, rows in numbered.items()},
        by_row_number=[cell for rows in numbered.values() for cell in references_by_row_number(tables.values(), rows)],
    )
    return replace(case, problems=_placed(problems, tables), readings=readings), tables


def too_many_rows(label: str, table: str) -> CaseError:
    message = tr("It has more than the {most} rows that can be planned.", most=amount(TABLES[table].most_rows))
    return CaseError.of(message, tr("Filter it, or plan the area in parts."), label)


def _placed(problems: list[Problem], tables: dict[str, ParsedRows]) -> list[Problem]:
    """Problems with the position of their feature, where it has one."""
    spots = {
        name: dict(zip(rows.raw.fids, rows.lon_lat.tolist()))
        for name, rows in tables.items()
        if rows.lon_lat is not None
    }
    result = []
    for problem in problems:
        lon, lat = spots.get(problem.table, {}).get(problem.fid, (math.nan, math.nan))  # type: ignore[arg-type]
        result.append(problem if math.isnan(lon) else problem.at(lon, lat))
    return result


def _point(rows: ParsedRows, row: int) -> Any:
    return None if rows.shapes is None else shapely.centroid(rows.shapes[row])


def _places(ids: Ids) -> list[Facility]:
    rows = ids.rows
    extras = [name for name in ("cost_m3", "capacity", "closes", "hours", "bays") if name in rows.values]
    return [
        Facility(
            name, rows.raw.fids[row], _point(rows, row), **{f: rows[f][row] for f in extras if rows[f][row] is not None}
        )
        for row, name in enumerate(ids.names)
    ]


def _check_assortments(
    tables: dict[str, ParsedRows], grown: set[str], orders: list[Order], tariffs: list[Tariff]
) -> None:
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


def _crews(ids: Ids, sites: list[Site], settings: Settings) -> list[Crew]:
    rows, crews = ids.rows, []
    fields = "rate_m3h", "hours_day", "days_week", "methods", "away", "cost_m3"
    for row, (rate, hours, days, methods, away, cost) in rows.records(*fields):
        spans, garage = dates.expand(away or (), settings.start, settings.end), _point(rows, row)
        crews.append(Crew(ids.names[row], rows.raw.fids[row], garage, rate, hours, days, methods or None, spans, cost))
    known = {*METHODS, *(site.method for site in sites)}
    for row, (methods,) in rows.records("methods"):
        for method in sorted(set(methods or ()) - known):
            message = tr("No site has the method “{name}”.", name=method)
            rows.warn(message, did_you_mean(method, known) + tr("Correct it, or delete it."), row, "methods")
    for method in sorted({site.method for site in sites if site.yields} if crews else ()):
        if not any(crew.cap(method) for crew in crews):
            message = tr("No crew can cut by the method “{name}”, so those sites are left out.", name=method)
            rows.warn(message, tr("Add it to a crew's methods."), None, "methods")
    return crews


def _trucks(ids: Ids, settings: Settings) -> list[Truck]:
    rows, trucks = ids.rows, []
    fields = "payload", "hours_day", "days_week", "away", "cost_km", "cost_hour", "cost_day"
    for row, (payload, hours, days, away, *costs) in rows.records(*fields):
        spans, garage = dates.expand(away or (), settings.start, settings.end), _point(rows, row)
        trucks.append(Truck(ids.names[row], payload, hours, days, spans, rows.raw.fids[row], garage, *costs))
    return trucks
