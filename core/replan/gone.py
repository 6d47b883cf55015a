"""What has left the user's tables since it took part in the year. Its costs, wood and fines stay in the past."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
import pandas as pd

from ..case.model import Case
from ..case.parsing.shapes import transform
from ..files.columns import to_days
from ..identity.places import as_areas
from ..plan.tables import Plan, table
from ..problems import Problem, Severity
from ..text import listing, tr
from .entries import (
    CUT,
    FINE,
    HAUL,
    LEAST_M3,
    OPENING,
    SUPPLY,
    SURPLUS,
    deliveries,
    entries,
    from_table,
    joined,
    of_kind,
)

_TERMS = ["order_id", "mill_id", "assortment", "length", "priority", "price", "start", "end", "volume"]


def _at_gone_sites(case: Case, past: pd.DataFrame) -> pd.Series:
    return (past["from_kind"] == "site") & ~past["origin"].isin({site.id for site in case.sites})


def site_costs(case: Case, plan: Plan | None) -> pd.DataFrame:
    """By id: `cost_m3` and `cost_fixed`. A plan that does not keep them has its mean cost of a m³ for each site."""
    costs = pd.DataFrame(
        [(site.cost_m3, site.cost_fixed) for site in case.sites],
        [site.id for site in case.sites],
        ["cost_m3", "cost_fixed"],
    )
    if plan is None:
        return costs
    mean = plan.number("cutting_cost") / plan.number("volume") if plan.number("volume") else 0.0
    planned = pd.DataFrame(plan["plan_sites"]).set_index("site_id")[costs.columns]
    return costs.combine_first(planned.fillna({"cost_m3": mean, "cost_fixed": 0.0}))


def crew_rates(case: Case, plan: Plan | None) -> dict[str, float]:
    """By id: what each is paid for a m³."""
    rates = {crew.id: crew.cost_m3 for crew in case.crews}
    if plan is None:
        return rates
    totals = plan["plan_crews"].groupby("crew_id")[["crew_cost", "volume"]].sum().query("volume > 0")
    return {**(totals["crew_cost"] / totals["volume"]).to_dict(), **rates}


def without_woodless_hauls(case: Case, facts: pd.DataFrame) -> pd.DataFrame:
    """The balance does not hold a site that is gone. If the records leave it uncut, nothing came from it."""
    had_wood = facts["origin"].isin(of_kind(facts, CUT, OPENING)["origin"])
    return facts[had_wood | ~_at_gone_sites(case, facts)]


def surplus_at_gone_sites(case: Case, past: pd.DataFrame) -> pd.DataFrame:
    """What was not hauled from them is written off."""
    rows = past[_at_gone_sites(case, past)]
    come = of_kind(rows, CUT, OPENING).groupby("origin")["volume"].sum()
    left = come.sub(of_kind(rows, HAUL, SUPPLY).groupby("origin")["volume"].sum(), fill_value=0)
    surplus = entries(left[left > LEAST_M3].reset_index(), kind=SURPLUS, from_kind="site")
    return surplus.assign(revenue=surplus["volume"] * case.settings.surplus_price)


def fines_of_gone_orders(case: Case, previous: Plan | None, day: int) -> pd.DataFrame:
    """As the plans had them, for the months that have ended."""
    if previous is None:
        return entries()
    months = previous["plan_months"].query("short_cost > 0")
    columns = {"order_id": months["order_id"], "volume": months["short"], "cost": months["short_cost"]}
    since = entries(columns, kind=FINE, start=to_days(months["start"]), end=to_days(months["end"]))
    fines = joined(of_kind(from_table(case, previous["plan_past"]), FINE), since[since["end"] < day])
    return fines[~fines["order_id"].isin({order.id for order in case.orders})]


def _gone_names(case: Case, past: pd.DataFrame) -> tuple[list[str], list[str]]:
    """Of the sites that were cut, and of the orders that had wood."""
    cuts = of_kind(past, CUT)
    sites = set(cuts["origin"][_at_gone_sites(case, cuts) & (cuts["start"] > 0)])
    orders = set(deliveries(past)["order_id"]) - {order.id for order in case.orders}
    return sorted(sites), sorted(orders)


def gone_table(case: Case, previous: Plan | None, past: pd.DataFrame) -> pd.DataFrame:
    """plan_gone, by which a later run knows them if they are put back."""
    crs = case.plane.output_wkt
    if previous is None:
        return table("plan_gone", [], [], crs)
    site_names, order_names = _gone_names(case, past)
    rows, shapes = [], []
    for sites in (previous["plan_sites"], previous["plan_gone"]):
        sites = sites[sites["site_id"].isin(site_names)]
        rows += sites[["site_id", "volume"]].to_dict("records")
        in_metres = transform(sites.geometry.to_numpy(), sites.crs.to_wkt(), case.plane.wkt)
        shapes += list(case.plane.output(as_areas(in_metres)))
    for orders in (previous["plan_orders"], previous["plan_gone"]):
        orders = orders[orders["order_id"].isin(order_names)][_TERMS]
        rows += orders.assign(start=to_days(orders["start"]), end=to_days(orders["end"])).to_dict("records")
        shapes += [None] * len(orders)
    return table("plan_gone", [{"priority": 0, **row} for row in rows], np.array(shapes, object), crs)


def gone_problems(case: Case, previous: Plan | None, past: pd.DataFrame) -> Iterator[Problem]:
    sites, orders = _gone_names(case, past)
    if sites:
        message = tr(
            "These sites were cut before the freeze but are not in the layer now: {names}.", names=listing(sites)
        )
        if previous and previous["plan_sites"].query("site_id in @sites")["cost_m3"].isna().any():
            message += " " + tr("Their cutting cost is estimated from the last plan's mean.")
        remedy = tr("Put them back, so that they count towards the limits and their neighbours.")
        yield case.problem(Severity.WARNING, message, remedy, "sites")
    if orders:
        message = tr(
            "These orders are not in the table now, and what they have had stays in the year: {names}.",
            names=listing(orders),
        )
        yield case.problem(Severity.REPAIR, message, "", "orders")
