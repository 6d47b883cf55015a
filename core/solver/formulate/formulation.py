"""The model of a case, with the names that its numbers stand for."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...case.model import Case, Limit, Site
from ...network.survey import Survey
from ..durations import duration
from ..flows.params import FlowParams
from ..model.calendar import Calendar
from ..model.model import Model
from ..model.sites import Precedence, Sites, Stands
from ..rules import Facts, all_rows
from ..rules.limits import all_limits
from .market import assortment_names, network_of, priority_numbers
from .starts import Barred, allowed_starts


@dataclass(frozen=True)
class Formulation:
    model: Model
    cuts: list[Site]  # by site of the model: the case's, with one of its patterns
    assortments: list[str]
    priorities: list[int]  # by level
    limits: list[Limit]  # by row of the limits' block
    barred: dict[int, Barred]  # by stand


def formulate(case: Case, survey: Survey, params: FlowParams = FlowParams()) -> Formulation:
    prices = np.array([order.price for order in case.orders])
    unit = float(np.median(prices[prices > 0])) if prices.any() else 1.0
    cuts = [own for site in case.sites for own in site.by_pattern()]
    stands = Stands(np.repeat(np.arange(len(case.sites)), [len(site.patterns) or 1 for site in case.sites]))
    cost = np.array([site.cost_fixed + site.cost_m3 * site.volume for site in cuts]) + survey.road_cost()[stands.of]
    calendar = Calendar(survey.period_starts - case.settings.start)
    precedence = _precedence(case, survey, stands, stands.greatest(cost))
    days = np.array([duration(case, site) for site in cuts])
    days = np.minimum(days, calendar.horizon + 1)  # one that outlasts the plan has no start, and arrays grow with days
    allowed, barred = allowed_starts(case, survey, precedence, days, any_pace=False)

    names = assortment_names(case)
    column = {name: index for index, name in enumerate(names)}
    yields = np.zeros((len(cuts), len(names)))
    for row, site in zip(yields, cuts):
        row[[column[name] for name in site.yields]] = list(site.yields.values())
    sites = Sites(
        stands=stands,
        yields=yields,
        volume=np.array([site.volume for site in cuts], float),
        cost=cost / unit,
        days=days,
        allowed=allowed,
        mandatory=precedence.with_corridors(np.array([site.mandatory and not site.done for site in cuts])),
    )
    is_large = int(np.count_nonzero(yields)) * calendar.periods > params.most_lot_periods
    may_wait = any(case.keeping(name).wait_days > 0 for name in names)
    for merged in (
        is_large and not may_wait,
        False,
    ):  # waiting and rows on hauls count by period, so they rule merging out
        network = network_of(case, survey, sites, unit, merged)
        rows = all_rows(Facts(case, survey, cuts, unit, calendar, sites, precedence, network))
        if not ((rows.hauled or network.waits) and network.is_merged):
            break
    model = Model(unit, calendar, sites, precedence, network, rows)
    return Formulation(model, cuts, names, priority_numbers(case), all_limits(case), barred)


def _precedence(case: Case, survey: Survey, stands: Stands, cost: np.ndarray) -> Precedence:
    """A stand's dearest corridor comes first, since the bound prices the first one exactly."""
    needs = [
        set() if site.begun else {corridor for corridor in own if not case.sites[corridor].done}
        for site, own in zip(case.sites, survey.needs)
    ]
    direct = [own.difference(*(needs[corridor] for corridor in own)) for own in needs]
    corridors = [tuple(sorted(own, key=lambda corridor: (-cost[corridor], corridor))) for own in direct]
    return Precedence(stands, corridors, case.settings.road_lag_days)
