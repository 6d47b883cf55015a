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
    return previous.delivered_to((own.id for own in case.orders), (case.mills[own.mill].id for own in case.orders))


def last_plan(case: Case, past: Past, cuts: list[Site], previous: Plan) -> LastPlan:
    """By index into `cuts`. A site whose pattern is gone has its first, and one that is overdue has the first day."""
    first, last, rows = case.settings.start, case.settings.end, previous["plan_sites"]
    names = [fold(name) for name in rows["site_id"]]
    patterns, index = dict(zip(names, map(fold, rows["pattern"].fillna("")))), {}
    for at, site in enumerate(cuts):
        if not site.done and ((name := fold(site.id)) not in index or fold(site.pattern) == patterns.get(name)):
            index[name] = at
    starts = np.full(len(cuts), NOT_CUT)
    is_overdue, crews = np.zeros(len(cuts), bool), np.full(len(cuts), NONE)
    for name, start in zip(names, to_days(rows["resumes"].fillna(rows["start"]))):
        if name in index:
            at = index[name]
            starts[at] = max(0, start - first) if 0 < start <= last else NOT_CUT
            is_overdue[at] = 0 < start < first
    for name in map(fold, past.sites.index[past.sites["end"] == first - 1]):  # work that goes on had best not pause
        if name in index:
            starts[index[name]] = 0
            is_overdue[index[name]] = False
    crew, jobs = index_by_id(case.crews), previous["plan_crews"].sort_values("end", kind="stable")
    for crew_id, name in zip(map(fold, jobs["crew_id"]), map(fold, jobs["site_id"])):
        if crew_id in crew and name in index:
            crews[index[name]] = crew[crew_id]
    known = previous["plan_prices"]
    prices = known["final" if case.names_crews and known["final"].any() else "season"].fillna(0)
    return LastPlan(starts, is_overdue, crews, dict(zip(known["key"], prices)) if prices.any() else {})


def change_price(case: Case, previous: Plan, params: ChangeParams) -> float:
    """In the case's money. Even a price of 0 leaves a trifle, so that the last plan wins ties."""
    stake = max(abs(previous.profit), params.least_margin * previous.number("revenue"))
    a_site, price = stake / max(previous.number("sites"), 1), case.settings.change_cost
    if price is None:
        price = min(case.settings.gap, params.widest_gap) * a_site
    return max(price, params.trifle * a_site)
