"""What a plan has still to do, as a case in which just its sites are cut, on its days."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from ...case.model import Case, Site
from ...case.places import Place
from ...files.columns import to_days
from ...network.forwarding import with_forwarding
from ...network.survey import Survey, placed, survey
from ...plan.tables import Plan
from ...problems import CaseError, Problem, Severity, errors_in
from ...progress import Monitor
from ...replan.correcting import corrected_as_in
from ...replan.entries import STOCK, from_table, of_kind
from ...replan.freeze import orders_left
from ...replan.past import Past
from ...replan.piles import places_of
from ...replan.stock import as_stock, opened_with
from ...text import later, listing, tr
from ...trucks.matching import Matched, match
from ...trucks.names import rows_of

_OPTIMIZE_AGAIN = later("Optimize again, and use the new plan.")


@dataclass(frozen=True)
class PlannedYear:
    """Arrays are by site, and money is in the case's currency."""

    case: Case  # from the plan's first day
    survey: Survey  # without the rules on which sites may be cut, and when: the plan has settled that
    past: Past
    cut_rows: list[int]  # of the sites that are still to be cut
    crews_pay_m3: np.ndarray
    crews_cost: float  # their pay and their moves


def planned_year(case: Case, plan: Plan, monitor: Monitor) -> PlannedYear:
    """`case` has the plan's names. Raises CaseError if it has errors, or is no longer the one that was planned.

    The past is read from the plan, so records that were added since then play no part.
    """
    if plan.is_replanned and not len(plan["plan_actual"]):
        message = tr("This plan is from an earlier release, and does not list what was done before it.")
        raise CaseError.of(message, tr(_OPTIMIZE_AGAIN))
    matched = match(corrected_as_in(case, plan), plan, plan.day("start"))
    year = with_forwarding(matched.case)
    opening = opened_with(case, plan)
    past = Past(year, opening, from_table(case, plan["plan_past"]))
    stock = of_kind(past.entries, STOCK) if plan.is_replanned else opening[opening["since"] > 0]
    if problems := [*_changed_orders(case, plan), *_lost_stock(case, places_of(stock))]:
        raise CaseError(placed(case, problems))

    rest = replace(
        year,
        settings=replace(year.settings, start=matched.first, end=matched.last),
        sites=list(_settled_sites(year, matched)),
        orders=list(orders_left(past, matched.first)),
        opening=as_stock(case, stock),
    )
    land = survey(rest, monitor)
    if errors_in(land.problems):
        raise CaseError(placed(rest, land.problems))
    land = replace(land, neighbours=land.neighbours[:0], adjoining=None, needs=[frozenset()] * len(rest.sites))
    return PlannedYear(
        case=rest,
        survey=land,
        past=past,
        cut_rows=[row for row, site in enumerate(rest.sites) if site.mandatory],
        crews_pay_m3=_crews_pay_m3(rest, plan),
        crews_cost=float(np.nansum([plan.number("crew_cost"), plan.number("move_cost")])),
    )


def _settled_sites(year: Case, matched: Matched) -> Iterator[Site]:
    """Each is left standing, done, or bound to the plan's days and pattern."""
    rows = matched.plan["plan_sites"]
    begun = set(rows_of(rows["site_id"][to_days(rows["resumes"]) > 0], year.sites).tolist())
    for row, site in enumerate(year.sites):
        site = replace(site, patterns={}, mandatory=False, excluded="manual", fixed_start=None, fixed_end=None)
        days = matched.cut_days.get(row)
        if days is None:
            yield site
        elif days[1] < matched.first:
            yield replace(site, done=days)
        elif row in begun:
            yield replace(site.forced(*days), begun=True, cost_fixed=0.0)
        else:
            yield site.forced(*days)


def _crews_pay_m3(case: Case, plan: Plan) -> np.ndarray:
    jobs = plan["plan_crews"]
    jobs = jobs[to_days(jobs["end"]) >= case.settings.start]
    totals = jobs.groupby("site_id")[["crew_cost", "volume"]].sum().query("volume > 0")
    rates = totals["crew_cost"] / totals["volume"]
    return np.asarray(rates.reindex([site.id for site in case.sites], fill_value=0.0).to_numpy(float))


def _changed_orders(case: Case, plan: Plan) -> Iterator[Problem]:
    rows = plan["plan_orders"]
    planned = dict(zip(rows["order_id"], rows[["volume", "price", "priority"]].to_numpy(float).tolist()))
    for order in case.orders:
        terms = order.volume, order.price, order.priority
        if order.id not in planned:
            message = tr("This order was added after the plan was made.")
        elif not all(map(math.isclose, terms, planned[order.id])):
            message = tr("Its volume, price or priority has changed since the plan was made.")
        else:
            continue
        yield case.problem(Severity.ERROR, message, tr(_OPTIMIZE_AGAIN), "orders", order)


def _lost_stock(case: Case, places: list[Place]) -> Iterator[Problem]:
    if gone := sorted({name for _, name in set(places) - set(case.origins)}):
        message = tr("The plan names {names}, which the table no longer has.", names=listing(gone))
        yield case.problem(Severity.ERROR, message, tr(_OPTIMIZE_AGAIN), "opening")
