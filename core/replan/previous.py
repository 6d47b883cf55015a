"""The last plan in the solver's terms, and the price of changing it."""

from __future__ import annotations

import numpy as np

from ..case.model import Case, Site, index_by_id
from ..case.parsing.cells import fold
from ..files.columns import to_days
from ..plan.tables import Plan
from ..solver.model.arrays import NONE
from ..solver.model.calendar import NOT_CUT
from ..solver.model.changes import ChangeParams, LastPlan
from .past import Past


def delivered_before(case: Case, previous: Plan) -> np.ndarray:
    """By order: what the last plan gave it in the whole year. NaN if it had no such order."""
    return previous.delivered_to(
        (order.id for order in case.orders), (case.mills[order.mill].id for order in case.orders)
    )


def last_plan(case: Case, past: Past, option_sites: list[Site], previous: Plan) -> LastPlan:
    """By option. A site whose pattern is gone has its first, and one that is overdue has the first day."""
    first, last, rows = case.settings.start, case.settings.end, previous["plan_sites"]
    names = [fold(name) for name in rows["site_id"]]
    patterns, option_of = dict(zip(names, map(fold, rows["pattern"].fillna("")))), {}
    for option, site in enumerate(option_sites):
        if not site.done and ((name := fold(site.id)) not in option_of or fold(site.pattern) == patterns.get(name)):
            option_of[name] = option
    starts = np.full(len(option_sites), NOT_CUT)
    is_overdue, crews = np.zeros(len(option_sites), bool), np.full(len(option_sites), NONE)
    for name, start in zip(names, to_days(rows["resumes"].fillna(rows["start"]))):
        if name in option_of:
            option = option_of[name]
            starts[option] = max(0, start - first) if 0 < start <= last else NOT_CUT
            is_overdue[option] = 0 < start < first
    is_begun = np.array([site.begun and not site.done for site in option_sites], bool)
    goes_on = np.isin([site.id for site in option_sites], past.sites.index[past.sites["end"] == first - 1])
    starts[is_begun & (goes_on | (starts == NOT_CUT))] = 0
    for option, site in enumerate(option_sites if case.keeps_weekdays else ()):
        if is_begun[option] and goes_on[option] and site.fixed_start:  # after its crew's days off
            starts[option] = min(site.fixed_start, last) - first
    crew, jobs = index_by_id(case.crews), previous["plan_crews"].sort_values("end", kind="stable")
    for crew_id, name in zip(map(fold, jobs["crew_id"]), map(fold, jobs["site_id"])):
        if crew_id in crew and name in option_of:
            crews[option_of[name]] = crew[crew_id]
    known = previous["plan_prices"]
    prices = known["final" if case.names_crews and known["final"].any() else "season"].fillna(0)
    return LastPlan(starts, is_overdue, is_begun, crews, dict(zip(known["key"], prices)) if prices.any() else {})


def change_price(case: Case, previous: Plan, params: ChangeParams) -> float:
    """In the case's money. Even a price of 0 leaves a trifle, so that the last plan wins ties."""
    stake = max(abs(previous.profit), params.least_margin * previous.number("revenue"))
    a_site, price = stake / max(previous.number("sites"), 1), case.settings.change_cost
    if price is None:
        price = params.gaps * min(case.settings.gap, params.widest_gap) * a_site
    return max(price, params.trifle * a_site)
