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
from ..case.problems import Problem, worst_first
from ..case.schema import SETTINGS, Kind
from ..case.shapes import WGS84, transform
from ..explain.limits import limit_table
from ..explain.order_reasons import order_reasons
from ..explain.site_reasons import Reason, SiteReasons
from ..replan import entries
from ..replan.past import Past
from ..replan.stock import opening_table
from ..solver.certificate import proven_gap
from ..solver.model.arrays import TINY
from ..solver.rules import fleet
from ..text import iso
from ..verify.plan import PlanFault, verify
from ..verify.traffic import route_faults
from ..verify.year import year_faults
from . import shipping
from .blocks import block_table
from .crew_tables import crew_tables, preparation, with_past
from .solved import Solved
from .tables import LAYOUTS, PLAN_FORMAT, TRIP_TABLES, Plan, table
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
    tables["plan_summary"] = summary_table(_summary(solved, flows, tables))
    tables["plan_blocks"] = block_table(tables["plan_sites"], Plan(tables).is_finished)
    faults = verify(case, solved.survey, Plan(tables)) + route_faults(case, solved.survey, traffic)
    if faults := faults or year_faults(solved.past.year, Plan(tables)):
        raise PlanFault(faults)
    tables["plan_crews"] = crews
    return Plan({name: tables[name] for name in LAYOUTS})


def summary_table(values: dict[str, Any]) -> pd.DataFrame:
    texts = {key: value if isinstance(value, str) else f"{value + 0:.14g}" for key, value in values.items()}
    return table("plan_summary", {"key": list(texts), "value": list(texts.values())})


def problem_table(problems: Sequence[Problem], crs: str = WGS84) -> pd.DataFrame:
    problems = worst_first(problems)
    spots = np.array([problem.lon_lat and shapely.Point(problem.lon_lat) for problem in problems], object)
    rows = [{**asdict(problem), "severity": problem.severity.value} for problem in problems]
    return table("problems", rows, transform(spots, WGS84, crs), crs)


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


def _proof(prefix: str, profit: float, bound: float, unit: float) -> dict[str, float | str]:
    """Blank if there is none."""
    gap = proven_gap(profit, bound)
    if gap is None:
        return {f"{prefix}bound": "", f"{prefix}gap": ""}
    return {f"{prefix}bound": round(bound * unit, 2), f"{prefix}gap": round(gap, 6)}


def _summary(solved: Solved, flows: pd.DataFrame, tables: dict[str, pd.DataFrame]) -> dict[str, Any]:
    case, model, outcome, solution = solved.case, solved.model, solved.outcome, solved.solution
    chosen = [site for site, cut in zip(solved.sites, solved.cut) if cut]
    volume = sum(site.volume for site in chosen)
    leaving = flows["volume"][flows["origin"] < len(case.sites)].sum()
    surplus = max(0.0, volume + sum(stock.volume for stock in case.opening) - leaving)
    money = {
        "revenue": flows["revenue"].sum(),
        "surplus_value": surplus * case.settings.surplus_price,
        "cutting_cost": sum(site.cost_m3 * site.volume + site.cost_fixed * (not site.is_corridor) for site in chosen),
        "road_cost": solved.survey.road_cost()[solved.cut].sum() + sum(s.cost_fixed for s in chosen if s.is_corridor),
        "haul_cost": flows["cost"].sum(),
        "storage_cost": flows["yard_cost"].sum(),
        "loss_cost": flows["loss_cost"].sum(),
        "short_cost": tables["plan_months"]["short_cost"].sum(),
        "hire_cost": tables["plan_periods"]["hire_cost"].sum(),
        "crew_cost": tables["plan_crews"]["crew_cost"].sum(),
        "move_cost": tables["plan_crews"]["move_cost"].sum(),
    }
    profit = solved.schedule.profit * model.unit
    summary = {
        "format": PLAN_FORMAT,
        "status": outcome.status.value,
        "profit": round(profit, 2),
        **_proof("", solved.schedule.profit, outcome.bound, model.unit),
        **_proof("final_", solved.schedule.profit, outcome.bound, model.unit),
        "seconds": 0,
        "currency": case.settings.currency,
        "start": iso(case.settings.start),
        "end": iso(case.settings.end),
        "sites": len(chosen),
        "volume": round(volume, 2),
        "surplus_volume": round(surplus, 2),
        **{key: round(value, 2) for key, value in money.items()},
        "frozen_profit": round(entries.profit(solved.past.entries), 2),
        "upkeep_cost": round(tables["plan_upkeep"]["cost"].sum(), 2),
        "work": round(sum(site.work for site in chosen), 2),
        "truck_hours": round(tables["plan_periods"]["truck_h"].sum(), 1),
        "peak_trucks": tables["plan_periods"]["trucks"].max(),
    }
    if solved.past.has_records:
        summary["past_records"] = 1
    if mending := solved.mending:
        is_free = case.settings.change_cost == 0  # the search then has a trifle, only to break ties
        summary["change_price"] = 0.0 if is_free else round(mending.changes.price * model.unit, 2)
        summary["changed_sites"] = mending.changes.count(solution.harvest)
        free = outcome.free
        if (changed := mending.changes.count(free.harvest)) > summary["changed_sites"]:
            summary.update(free_profit=round(free.profit * model.unit, 2), free_changed_sites=changed)
    if case.crews:
        summary["fleet_capacity"] = round(model.rows.limits[model.rows[fleet.NAME]].sum(), 1)
    if solved.fleet:
        totals = tables["plan_fleet"][["hours", "available", "move_km", "move_hours"]].sum().round(1)
        summary.update(
            season_profit=round(profit, 2),  # its presence says that crews are named
            hours_worked=totals["hours"],
            hours_available=totals["available"],
            move_km=totals["move_km"],
            move_hours=totals["move_hours"],
        )
    for priority, target, delivered in zip(solved.formulation.priorities, model.targets, solution.by_level):
        summary.update(
            {f"priority_{priority}_target": round(target, 2), f"priority_{priority}_delivered": round(delivered, 2)}
        )
    if len(model.targets):
        summary["short_priorities"] = np.count_nonzero(solution.shortfall(model.network.orders.asked))
    return summary
