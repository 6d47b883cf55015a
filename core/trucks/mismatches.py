"""How a case may have changed since its plan was made. Most changes stop the trips, and a few draw a warning."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import asdict

import numpy as np
import pandas as pd

from ..case.model import Case, Site
from ..case.parsing.cells import fold
from ..case.places import MILL, SITE, STORAGE, TABLE_OF_KIND
from ..files.columns import to_days
from ..plan.tables import Plan
from ..problems import CaseError, Problem, Severity
from ..solver.model.arrays import NONE
from ..text import date_span, iso, listing, tr
from .names import place_rows, rows_of

_SAME_M3 = 0.05  # volumes that differ by no more count as the same
_RULE_SETTINGS = ("wait_days", "warm", "route_by_time", "snap_m", "skid_m", "max_access_m", "road_lag_days")


def require_same_case(case: Case, plan: Plan, cut: pd.DataFrame, site_rows: np.ndarray) -> None:
    """Raises CaseError if the plan no longer fits. `cut` are rows of plan_sites, and `site_rows` theirs in the case."""
    problems = [
        *_other_days(case, plan),
        *_missing_places(case, plan),
        *_missing_orders(case, plan),
        *_other_volumes(case, plan, cut, site_rows),
    ]
    if not problems:  # the next checks need every name to be known
        problems = [*_other_orders(case, plan), *_other_storages(case, plan)]
    if problems:
        raise CaseError(problems)


def milder_changes(case: Case, plan: Plan, sites_not_begun: Sequence[Site]) -> Iterator[Problem]:
    """Warnings. The trips obey the settings as they are now, and take the plan's word for which sites are cut."""
    if barred := [site for site in sites_not_begun if site.excluded in ("field", "pin") or site.bans]:
        message = tr("The plan cuts {names}, which are now excluded.", names=listing(site.id for site in barred))
        yield case.problem(Severity.WARNING, message, _optimize_again(), "sites", barred[0])
    then, now = dict(plan["plan_settings"][["key", "value"]].values), asdict(case.settings)
    if changed := [key for key in _RULE_SETTINGS if key in then and then[key] != str(now[key])]:
        message = tr("These settings have changed since the plan was made: {names}.", names=listing(changed))
        yield case.problem(Severity.WARNING, message, _optimize_again(), "settings")


def _optimize_again() -> str:
    return tr("Optimize again, and use the new plan.")


def _other_days(case: Case, plan: Plan) -> Iterator[Problem]:
    first, last = plan.day("start"), plan.day("end")
    if first < case.settings.start or last > case.settings.end:
        message = tr(
            "The plan runs from {first} to {last}, but the orders and settings now give other days.",
            first=iso(first),
            last=iso(last),
        )
        yield Problem(Severity.ERROR, message, _optimize_again())


def _missing_places(case: Case, plan: Plan) -> Iterator[Problem]:
    flows = plan["plan_flows"]
    all_names = pd.concat([flows["origin"], flows["dest"]], ignore_index=True)
    kinds = pd.concat([flows["from_kind"], flows["to_kind"]], ignore_index=True)
    for kind in (SITE, MILL, STORAGE):
        names = all_names[kinds == kind]
        if len(missing := names[place_rows(case, kind, names) == NONE].unique()):
            message = tr("The plan names {names}, which the table no longer has.", names=listing(missing))
            yield case.problem(Severity.ERROR, message, _optimize_again(), TABLE_OF_KIND[kind])


def _missing_orders(case: Case, plan: Plan) -> Iterator[Problem]:
    """The orders that are gone, and those whose id now stands for another mill or assortment."""
    flows, orders = plan["plan_flows"], plan["plan_orders"]
    served = orders[orders["order_id"].isin(flows["order_id"])]
    if len(missing := served[rows_of(served["order_id"], case.orders) == NONE]):
        descriptions = (
            f"{order.order_id} ({order.mill_id}, {order.assortment}, {date_span(order.start, order.end)})"
            for order in missing.itertuples()
        )
        message = tr("The plan names {names}, which the table no longer has.", names=listing(descriptions))
        yield case.problem(Severity.ERROR, message, _optimize_again(), "orders")
    sales = flows[["order_id", "dest", "assortment"]].dropna().drop_duplicates()
    for row, mill, assortment in zip(rows_of(sales["order_id"], case.orders), sales["dest"], sales["assortment"]):
        order = case.orders[row]
        is_same = fold(case.mills[order.mill].id) == fold(mill) and fold(assortment) in map(fold, order.assortments)
        if row != NONE and not is_same:
            message = tr("In the plan, this order is for {name} at {mill}.", name=assortment, mill=mill)
            yield case.problem(Severity.ERROR, message, _optimize_again(), "orders", order)


def _other_volumes(case: Case, plan: Plan, cut: pd.DataFrame, site_rows: np.ndarray) -> Iterator[Problem]:
    """A site that was finished before the plan's first day does not count."""
    first = plan.day("start")
    changed = [
        case.sites[row]
        for row, volume, end in zip(site_rows, cut["volume"], to_days(cut["end"]))
        if end >= first and abs(case.sites[row].volume - volume) > _SAME_M3
    ]
    if changed:
        names = listing(site.id for site in changed)
        message = tr("The volumes of {names} have changed since the plan was made.", names=names)
        yield case.problem(Severity.ERROR, message, _optimize_again(), "sites", changed[0])


def _other_orders(case: Case, plan: Plan) -> Iterator[Problem]:
    sales = plan["plan_flows"].groupby("order_id").agg(start=("start", "min"), end=("end", "max"))
    sales = sales.join(plan["plan_orders"].set_index("order_id")["delivered"])
    rows = rows_of(sales.index.to_series(), case.orders)
    for row, first, last, volume in zip(rows, to_days(sales["start"]), to_days(sales["end"]), sales["delivered"]):
        order = case.orders[row]
        if first < order.start or last > order.end or volume > order.volume + _SAME_M3:
            message = tr("The plan's wood no longer fits the volume or the dates of this order.")
            yield case.problem(Severity.ERROR, message, _optimize_again(), "orders", order)


def _other_storages(case: Case, plan: Plan) -> Iterator[Problem]:
    flows = plan["plan_flows"]
    lanes = flows[flows["from_kind"] == SITE][["origin", "dest", "to_kind"]].drop_duplicates()
    site_rows = rows_of(lanes["origin"], case.sites)
    storage_rows = np.where(lanes["to_kind"] == STORAGE, rows_of(lanes["dest"], case.storages), NONE)
    for site_row, storage_row in sorted(set(zip(site_rows.tolist(), storage_rows.tolist()))):
        site = case.sites[site_row]
        if site.storage is not None and site.storage != storage_row:
            storage = case.storages[site.storage].id
            message = tr("Its wood must now go through {storage}, but in the plan it does not.", storage=storage)
            yield case.problem(Severity.ERROR, message, _optimize_again(), "sites", site)
