"""A finished run as the plan's tables, verified."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import asdict
from datetime import date
from typing import Any

import numpy as np
import pandas as pd
import shapely

from ..case.model import Case
from ..case.schema import SETTINGS, Kind
from ..explain.limits import limit_table
from ..explain.order_reasons import order_reasons
from ..explain.site_reasons import Reason, SiteReasons
from ..plan.blocks import block_table
from ..plan.tables import LAYOUTS, TRIP_TABLES, Plan, problem_table, summary_table, table
from ..problems import Problem
from ..replan import entries
from ..replan.past import Past
from ..replan.stock import opening_table
from ..solved import Solved
from ..solver.model.arrays import TINY
from ..text import iso
from ..verify.plan import PlanFault, verify
from ..verify.traffic import route_faults
from ..verify.year import year_faults
from . import shipping
from .crew_tables import crew_tables, preparation, with_past
from .summary import summary
from .timetables import month_table, period_table
from .traffic import Traffic, link_table

_POINT_RADIUS_M = 25.0


def assemble(solved: Solved, problems: Sequence[Problem]) -> Plan:
    """Raises PlanFault rather than return a plan that breaks a rule."""
    case = solved.case
    flows = shipping.loads(solved)
    stock, traffic, why = shipping.stock_levels(solved, flows), Traffic(solved, flows), SiteReasons(solved)
    reasons = [why.of(site) for site in range(len(case.sites))]
    tables = {
        **crew_tables(solved),
        **_places(solved, flows, stock),
        "plan_yields": _yields(solved),
        "plan_prices": _prices(solved),
        "plan_flows": shipping.flow_table(solved, flows),
        "plan_stock": shipping.stock_table(solved, stock),
        "plan_orders": _orders(solved, flows, order_reasons(solved, reasons)),
        "plan_hauls": traffic.hauls(),
        "plan_roads": traffic.road_loads(),
        "plan_works": traffic.works(),
        "plan_links": link_table(case, solved.survey),
        "plan_limits": limit_table(solved),
        "plan_periods": period_table(solved, flows),
        "plan_months": month_table(solved, flows),
        "plan_roadside": shipping.roadside_table(solved, flows),
        "plan_upkeep": traffic.upkeep(),
        "problems": problem_table(problems, case.plane.output_wkt),
        **_inputs(case, solved.past),
        **{name: table(name, [], [], case.plane.output_wkt) for name in TRIP_TABLES},
    }
    crews = with_past(solved, tables["plan_crews"])
    tables["plan_sites"] = _sites(solved, flows, crews, reasons, why.margins())
    tables["plan_prepare"] = preparation(solved, tables["plan_sites"])
    tables["plan_summary"] = summary_table(summary(solved, flows, tables))
    tables["plan_blocks"] = block_table(tables["plan_sites"], Plan(tables).is_finished)
    faults = verify(case, solved.survey, Plan(tables)) + route_faults(case, solved.survey, traffic)
    if faults := faults or year_faults(solved.past.year, Plan(tables)):
        raise PlanFault(faults)
    tables["plan_crews"] = crews
    return Plan({name: tables[name] for name in LAYOUTS})


def _why(reasons: Sequence[Reason]) -> dict[str, list[Any]]:
    return {
        "reason": [r.text for r in reasons],
        "cause": [r.cause or None for r in reasons],
        "proven": [r.proven for r in reasons],
    }


def _sites(
    solved: Solved, flows: pd.DataFrame, crews: pd.DataFrame, reasons: list[Reason], margin: np.ndarray
) -> pd.DataFrame:
    case, past, count = solved.case, solved.past, len(solved.case.sites)
    own = flows[(flows["origin"] >= 0) & (flows["origin"] < count)]
    volume, sold = solved.model.sites.volume[solved.chosen], np.bincount(own["origin"], own["volume"], count)
    before = past.sites.reindex([site.id for site in case.sites]).astype(float)
    is_frozen, earlier = before["start"].notna().to_numpy(), before["volume"].fillna(0).to_numpy()
    start = np.where(is_frozen, before["start"], solved.first_day)
    shapes = np.array([site.shape for site in case.sites], object)
    flat = np.isin(shapely.get_dimensions(shapes), (0, 1))
    has_areas = (shapely.get_dimensions(shapes) == 2).any()  # one layer holds one kind of shape
    shapes[flat] = shapely.buffer(shapes[flat], _POINT_RADIUS_M) if has_areas else shapely.centroid(shapes[flat])
    names = crews.drop_duplicates(["site_id", "crew_id"]).groupby("site_id")["crew_id"].agg(";".join)
    columns = {
        "site_id": [site.id for site in case.sites],
        "selected": ~np.isnan(start),
        "start": start,
        "end": [site.done[1] if site.done else day for site, day in zip(case.sites, solved.last_day)],
        "volume": (np.where(is_frozen & ~solved.cut, 0, volume) + earlier).round(3),
        "profit": _site_profits(solved, flows, sold).round(2),
        "method": [site.method for site in case.sites],
        "month": [0 if np.isnan(day) else date.fromordinal(int(day)).month for day in start],
        "crews": [names.get(site.id) for site in case.sites],
        "sold": sold.round(2),
        "margin": margin,
        "needs": [";".join(case.sites[other].id for other in sorted(own)) or None for own in solved.survey.needs],
        "pin": [site.pin or None for site in case.sites],
        "frozen": is_frozen,
        "earlier": earlier.round(4),
        "resumes": np.where(is_frozen, solved.first_day, np.nan),
        "season": solved.first_day,
        "pattern": [None if np.isnan(day) else site.pattern or None for site, day in zip(solved.sites, start)],
        "effort": [site.effort for site in case.sites],
        "cost_m3": [site.cost_m3 for site in past.year.sites],
        "cost_fixed": [site.cost_fixed for site in past.year.sites],
        "truck_h": np.bincount(own["origin"], own["truck_h"], count).round(2),
        **_why(reasons),
    }
    return table("plan_sites", columns, case.plane.output(shapes), case.plane.output_wkt)


def _prices(solved: Solved) -> pd.DataFrame:
    """For the next run to begin from: with these, a few seconds prove nearly as much as this run did."""
    prices = {"season": solved.outcome.remembered, "final": solved.outcome.remembered if solved.fleet else {}}
    return table("plan_prices", pd.DataFrame(prices).rename_axis("key").reset_index())


def _yields(solved: Solved) -> pd.DataFrame:
    sites = [site for site, cut in zip(solved.sites, solved.cut) if cut]
    rows = [(site.id, name, round(volume, 3)) for site in sites for name, volume in site.yields.items() if volume > 0]
    return table("plan_yields", pd.DataFrame(rows, columns=["site_id", "assortment", "volume"]))


def _site_profits(solved: Solved, flows: pd.DataFrame, sold: np.ndarray) -> np.ndarray:
    """With its crews and the wood that already lies at its roadside. Fines and hired trucks are no one site's."""
    case, sites = solved.case, solved.model.sites
    wood = np.where(solved.cut, sites.volume[solved.chosen], 0)
    cost = np.where(solved.cut, sites.cost[solved.chosen] * solved.model.unit, 0)
    for stock in case.opening:
        if stock.site is not None:
            wood[stock.site] += stock.volume
    if fleet := solved.fleet:
        for job in solved.schedule.jobs:
            cost[sites.stands.of[job.site]] += sum(fleet.costs(job))
    return np.asarray(shipping.site_earnings(solved, flows) + case.settings.surplus_price * (wood - sold) - cost)


def _by_order(solved: Solved, flows: pd.DataFrame, field: str) -> np.ndarray:
    return np.bincount(flows["order"] + 1, flows[field], len(solved.case.orders) + 1)[1:]


def _earlier(solved: Solved) -> np.ndarray:
    return np.array(solved.past.delivered)


def _ordered(solved: Solved) -> np.ndarray:
    return np.array([order.volume for order in solved.past.year.orders])


def _orders(solved: Solved, flows: pd.DataFrame, reasons: list[Reason]) -> pd.DataFrame:
    case = solved.case
    rows = pd.DataFrame(
        [
            {
                "order_id": order.id,
                "mill_id": case.mills[order.mill].id,
                "assortment": ";".join(order.assortments),
                "length": order.length or None,
                "priority": order.priority,
                "price": order.price,
                "start": order.start,
                "end": order.end,
            }
            for order in case.orders
        ]
    )
    delivered = (_by_order(solved, flows, "volume") + _earlier(solved)).round(2)
    reasons = [reason if short > 0.05 else Reason() for reason, short in zip(reasons, _ordered(solved) - delivered)]
    rows = rows.assign(volume=_ordered(solved), delivered=delivered, earlier=_earlier(solved), **_why(reasons))
    return table("plan_orders", rows.assign(before=solved.mending.delivered if solved.mending else np.nan))


def _places(solved: Solved, flows: pd.DataFrame, stock: np.ndarray) -> dict[str, pd.DataFrame]:
    case, mills = solved.case, len(solved.case.mills)
    ordered, delivered, revenue = (
        np.bincount(solved.model.network.orders.mill, values, mills).round(1)
        for values in (
            _ordered(solved),
            _by_order(solved, flows, "volume") + _earlier(solved),
            _by_order(solved, flows, "revenue"),
        )
    )
    per_mille = 1000 * delivered / np.where(ordered > 0, ordered, np.nan)
    columns = {
        "plan_mills": {
            "mill_id": [mill.id for mill in case.mills],
            "ordered": ordered,
            "delivered": delivered,
            "fill": np.floor(per_mille + TINY) / 10,  # down, so that 100 means full
            "revenue": revenue,
        },
        "plan_storages": {
            "storage_id": [storage.id for storage in case.storages],
            "capacity": [storage.capacity if np.isfinite(storage.capacity) else np.nan for storage in case.storages],
            "peak": stock.sum(axis=1).max(axis=1).round(1),
            "put_in": np.bincount(flows["dest"], flows["volume"], mills + len(case.storages))[mills:].round(1),
        },
    }
    return {
        name: table(
            name, columns[name], case.plane.output(np.array([p.shape for p in places], object)), case.plane.output_wkt
        )
        for name, places in (("plan_mills", case.mills), ("plan_storages", case.storages))
    }


def _inputs(case: Case, past: Past) -> dict[str, pd.DataFrame]:
    """The settings, pins, opening stock and past of the run, so that a plan's file tells how it was made."""
    whole = {**asdict(case.settings), "start": past.year.settings.start}
    values = {key: value for key, value in whole.items() if value not in (None, "")}
    settings = [
        {"key": key, "value": iso(value) if SETTINGS[key].kind is Kind.DATE else str(value)}
        for key, value in values.items()
    ]
    pins = [
        {"site_id": site.id, "cut": site.pin != "keep", "start": site.fixed_start, "end": site.fixed_end}
        for site in case.sites
        if site.pin and not (site.begun or site.done)
    ]
    return {
        "plan_settings": table("plan_settings", settings),
        "plan_pins": table("plan_pins", pins),
        "plan_opening": opening_table(past.opening),
        "plan_actual": past.actual,
        "plan_gone": table("plan_gone", [], [], case.plane.output_wkt) if past.gone is None else past.gone,
        "plan_past": entries.to_table("plan_past", past.entries),
        "plan_basis": entries.to_table("plan_basis", past.basis),
    }
