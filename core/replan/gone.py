"""The sites and orders that are *gone*: the user has deleted them since they took part in the year.

Their costs, wood and fines stay in the past. The balance has no equations for a gone site, so it is settled here.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
import pandas as pd

from ..case.model import Case
from ..case.parsing.shapes import transform
from ..case.places import SITE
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
    no_entries,
    of_kind,
    spells,
)

_ORDER_TERMS = ["order_id", "mill_id", "assortment", "length", "priority", "price", "start", "end", "volume"]


def _at_gone_sites(case: Case, past: pd.DataFrame) -> pd.Series:
    return (past["from_kind"] == SITE) & ~past["origin"].isin({site.id for site in case.sites})


def without_woodless_hauls(case: Case, past: pd.DataFrame) -> pd.DataFrame:
    """Drops the hauls from a gone site that the records leave with no wood. The balance would let them stand."""
    had_wood = past["origin"].isin(of_kind(past, CUT, OPENING)["origin"])
    return past[had_wood | ~_at_gone_sites(case, past)]


def surplus_at_gone_sites(case: Case, past: pd.DataFrame) -> pd.DataFrame:
    """What was not hauled from them is written off."""
    at_gone_sites = past[_at_gone_sites(case, past)]
    came_m3 = of_kind(at_gone_sites, CUT, OPENING).groupby("origin")["volume"].sum()
    hauled_m3 = of_kind(at_gone_sites, HAUL, SUPPLY).groupby("origin")["volume"].sum()
    left_m3 = came_m3.sub(hauled_m3, fill_value=0)
    surplus = entries(left_m3[left_m3 > LEAST_M3].reset_index(), kind=SURPLUS, from_kind=SITE)
    return surplus.assign(revenue=surplus["volume"] * case.settings.surplus_price)


def fines_of_gone_orders(case: Case, previous: Plan | None, day: int) -> pd.DataFrame:
    """Their terms are no longer known, so they keep the fines that the plans had for the months that have ended."""
    if previous is None:
        return no_entries()
    months = previous["plan_months"].query("short_cost > 0")
    columns = {"order_id": months["order_id"], "volume": months["short"], "cost": months["short_cost"]}
    planned = entries(columns, kind=FINE, start=to_days(months["start"]), end=to_days(months["end"]))
    earlier = of_kind(from_table(case, previous["plan_past"]), FINE)
    fines = joined(earlier, planned[planned["end"] < day])
    return fines[~fines["order_id"].isin({order.id for order in case.orders})]


def _gone_ids(case: Case, past: pd.DataFrame) -> tuple[list[str], list[str]]:
    """Those of the gone sites that were cut, and those of the gone orders that had wood."""
    cuts = spells(past)
    site_ids = set(cuts["origin"][_at_gone_sites(case, cuts)])
    order_ids = set(deliveries(past)["order_id"]) - {order.id for order in case.orders}
    return sorted(site_ids), sorted(order_ids)


def gone_table(case: Case, previous: Plan | None, past: pd.DataFrame) -> pd.DataFrame:
    """plan_gone: the sites' shapes and the orders' terms, by which a later run recognises them if they are put back."""
    crs = case.plane.output_wkt
    if previous is None:
        return table("plan_gone", [], [], crs)
    site_ids, order_ids = _gone_ids(case, past)
    rows, shapes = [], []
    for sites in (previous["plan_sites"], previous["plan_gone"]):
        gone_sites = sites[sites["site_id"].isin(site_ids)]
        rows += gone_sites[["site_id", "volume"]].to_dict("records")
        in_metres = transform(gone_sites.geometry.to_numpy(), gone_sites.crs.to_wkt(), case.plane.wkt)
        shapes += list(case.plane.output(as_areas(in_metres)))
    for orders in (previous["plan_orders"], previous["plan_gone"]):
        terms = orders[orders["order_id"].isin(order_ids)][_ORDER_TERMS]
        rows += terms.assign(start=to_days(terms["start"]), end=to_days(terms["end"])).to_dict("records")
        shapes += [None] * len(terms)
    rows = [{"priority": 0, **row} for row in rows]  # a site has none, and a whole number cannot be blank
    return table("plan_gone", rows, np.array(shapes, object), crs)


def gone_problems(case: Case, previous: Plan | None, past: pd.DataFrame) -> Iterator[Problem]:
    site_ids, order_ids = _gone_ids(case, past)
    if site_ids:
        message = tr(
            "These sites were cut before the freeze but are not in the layer now: {names}.", names=listing(site_ids)
        )
        if previous and previous["plan_sites"].query("site_id in @site_ids")["cost_m3"].isna().any():
            message += " " + tr("Their cutting cost is estimated from the last plan's mean.")
        remedy = tr("Put them back, so that they count towards the limits and their neighbours.")
        yield case.problem(Severity.WARNING, message, remedy, "sites")
    if order_ids:
        message = tr(
            "These orders are not in the table now, and what they have had stays in the year: {names}.",
            names=listing(order_ids),
        )
        yield case.problem(Severity.REPAIR, message, "", "orders")
