"""The model of a case, with the names that its numbers stand for."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...case.model import Case, Limit, Site
from ...network.survey import Survey
from ..durations import duration
from ..flows.params import FlowParams
from ..model.calendar import Calendar
from ..model.clearings import Clearings
from ..model.model import Model
from ..model.options import Options, Precedence, SiteIndex
from ..rules import Facts, all_rows
from ..rules.limits import all_limits
from .market import assortment_names, network_of, priority_numbers
from .starts import Bar, Barred, allowed_starts, days_after_corridors


@dataclass(frozen=True)
class Formulation:
    model: Model
    option_sites: list[Site]  # by option: its site, with the yields of its pattern
    assortments: list[str]
    priorities: list[int]  # by level
    limits: list[Limit]  # by row of the limits' block
    barred: dict[int, Barred]  # by site


def formulate(case: Case, survey: Survey, params: FlowParams = FlowParams()) -> Formulation:
    prices = np.array([order.price for order in case.orders])
    unit = float(np.median(prices[prices > 0])) if prices.any() else 1.0
    option_sites = [option for site in case.sites for option in site.by_pattern()]
    sites = SiteIndex(np.repeat(np.arange(len(case.sites)), [len(site.patterns) or 1 for site in case.sites]))
    cutting_cost = np.array(
        [option.cost_fixed + case.cost_to_the_road(option) * option.volume for option in option_sites]
    )
    cost = cutting_cost + survey.road_cost()[sites.of]
    calendar = Calendar(survey.period_starts - case.settings.start)
    precedence = _precedence(case, survey, sites, sites.greatest(cost))
    clearings = _clearings(case, survey, sites)
    days = np.array([duration(case, option) for option in option_sites])
    days = np.minimum(days, calendar.horizon + 1)  # one that outlasts the plan has no start, and arrays grow with days
    allowed, barred = allowed_starts(case, survey, precedence, clearings, days, any_pace=False)
    if case.names_crews and any(bar.why is Bar.CORRIDOR_LATE for bar in barred.values()):
        days = days_after_corridors(case, survey, precedence, clearings, days, barred)
        allowed, barred = allowed_starts(case, survey, precedence, clearings, days, any_pace=False)

    names = assortment_names(case)
    column = {name: index for index, name in enumerate(names)}
    yields = np.zeros((len(option_sites), len(names)))
    for row, option in zip(yields, option_sites):
        row[[column[name] for name in option.yields]] = list(option.yields.values())
    options = Options(
        sites=sites,
        yields=yields,
        volume=np.array([option.volume for option in option_sites], float),
        cost=cost / unit,
        days=days,
        allowed=allowed,
        mandatory=precedence.with_corridors(
            np.array([option.mandatory and not option.done for option in option_sites])
        ),
    )
    is_large = int(np.count_nonzero(yields)) * calendar.periods > params.most_lot_periods
    may_wait = any(case.keeping(name).wait_days > 0 for name in names)
    for merged in (is_large and not may_wait, False):  # waiting and rows on hauls count by period, and rule it out
        network = network_of(case, survey, options, unit, merged)
        rows = all_rows(Facts(case, survey, option_sites, unit, calendar, options, precedence, clearings, network))
        if not ((rows.hauled or network.waits) and network.is_merged):
            break
    model = Model(unit, calendar, options, precedence, clearings, network, rows)
    return Formulation(model, option_sites, names, priority_numbers(case), all_limits(case), barred)


def _clearings(case: Case, survey: Survey, sites: SiteIndex) -> Clearings:
    if survey.adjoining is None or case.settings.max_opening_ha is None:
        return Clearings.none(sites)
    is_given = np.array([site.is_given for site in case.sites], bool)
    is_free = np.array([not site.excluded for site in case.sites], bool) & ~is_given
    return Clearings.of(sites, case.settings.max_opening_ha, survey.adjoining, is_given, is_free)


def _precedence(case: Case, survey: Survey, sites: SiteIndex, cost: np.ndarray) -> Precedence:
    """A site's dearest corridor comes first, since the bound prices the first one exactly."""
    needs = [
        set() if site.begun else {corridor for corridor in needed if not case.sites[corridor].done}
        for site, needed in zip(case.sites, survey.needs)
    ]
    direct = [needed.difference(*(needs[corridor] for corridor in needed)) for needed in needs]
    corridors = [tuple(sorted(needed, key=lambda corridor: (-cost[corridor], corridor))) for needed in direct]
    return Precedence(sites, corridors, case.settings.road_lag_days)
