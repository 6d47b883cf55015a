"""How the rest of the year turns out if the sites give other volumes: its flows are found anew."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...plan.tables import Plan
from ...progress import Deadline
from ...solver.flows.params import FlowParams
from ...solver.flows.rerouting import Rerouter
from ...solver.formulate.formulation import formulate
from ...solver.model.arrays import NONE
from ...solver.model.calendar import NOT_CUT
from ...solver.model.solution import Solution
from ...solver.worth.valuation import Valuation
from .planned import PlannedYear

_SAME_M3 = 0.01  # the plan's summary is rounded to this


@dataclass(frozen=True)
class DrawnYear:
    """Money is in the case's currency."""

    profit: float
    delivered: np.ndarray  # by order of the case, from the plan's first day
    margins: np.ndarray  # by site: what one more m³ of its wood would add to the profit


class YearDrawer:
    """Its model has the most wood that any draw gives each site. No site has patterns, so an option is a site."""

    def __init__(self, planned: PlannedYear, plan: Plan, most_factors: np.ndarray, params: FlowParams) -> None:
        """`most_factors` are by site, and at least 1."""
        case = planned.case
        sites = [
            replace(site, yields={name: volume * factor for name, volume in site.yields.items()})
            for site, factor in zip(case.sites, most_factors.tolist())
        ]
        formulation = formulate(replace(case, sites=sites), planned.survey, params)
        self._planned, self._most_factors, self._model = planned, most_factors, formulation.model
        starts = [site.fixed_start - case.settings.start if site.fixed_start else NOT_CUT for site in sites]
        self._router = Rerouter(self._model, self._model.harvest(np.array(starts)), params)
        self.is_exact = self._router.is_exact
        self._volumes = np.array([site.volume if site.mandatory else 0.0 for site in case.sites])
        self._cost_m3 = np.array([case.cost_to_the_road(site) for site in sites])

        self._asked = self._model.network.orders.asked
        self._planned_m3 = np.array([plan.number(f"priority_{level}_delivered") for level in formulation.priorities])
        self._yielded_m3 = np.zeros(len(self._asked))  # by level: what the plan gives up of the most that it could get
        self._was_short = np.zeros(len(self._asked), bool)

    def as_estimated(self, deadline: Deadline) -> DrawnYear | None:
        """The year with no errors. It comes before any draw, since it shows what the plan's priorities give up."""
        factors = np.ones(len(self._most_factors))
        if (fullest := self._router.best(factors / self._most_factors, self._asked, deadline)) is None:
            return None
        yielded_m3 = fullest.by_level - self._planned_m3
        self._yielded_m3 = np.where(abs(yielded_m3) > _SAME_M3, yielded_m3, 0.0)
        self._was_short = fullest.shortfall(self._asked) > 0
        return self._by_rule_10(factors, fullest, deadline)

    def drawn(self, factors: np.ndarray, deadline: Deadline) -> DrawnYear | None:
        """None if the deadline passes."""
        fullest = self._router.best(factors / self._most_factors, self._asked, deadline)
        return None if fullest is None else self._by_rule_10(factors, fullest, deadline)

    def _by_rule_10(self, factors: np.ndarray, fullest: Solution, deadline: Deadline) -> DrawnYear | None:
        """`fullest` gives each priority all that it can get. One that is short then gives up what it does in the plan.

        Say that it asks 1,200 m³, that the sites have 1,000, and that the plan gives it 990. It gets 890 of a draw's
        900 m³, and 1,200 of a draw's 1,300.
        """
        is_filled_now = self._was_short & (fullest.shortfall(self._asked) == 0)
        yielded_m3 = np.where(is_filled_now, 0.0, self._yielded_m3)
        if not yielded_m3.any():
            return self._year(factors, fullest)
        targets = np.clip(fullest.by_level - yielded_m3, 0, self._asked)
        solution = self._router.best(factors / self._most_factors, targets, deadline)
        return None if solution is None else self._year(factors, solution)

    def _year(self, factors: np.ndarray, solution: Solution) -> DrawnYear:
        planned = self._planned
        never_cut = (self._cost_m3 * self._volumes) @ (self._most_factors - factors)  # the model has paid for that too
        more_pay = (planned.crews_pay_m3 * self._volumes) @ (factors - 1)
        return DrawnYear(
            profit=float(solution.profit * self._model.unit + never_cut - planned.crews_cost - more_pay),
            delivered=solution.delivered[: len(planned.case.orders)],
            margins=self._worth_m3(solution) - self._cost_m3 - planned.crews_pay_m3,
        )

    def _worth_m3(self, solution: Solution) -> np.ndarray:
        """By site: what one more m³ would earn at the flows' prices.

        A priority that is short would pay anything for it. Its m³ counts at the highest price and fine of any order.
        """
        model, case = self._model, self._planned.case
        cells = self._router.cells(np.ones(len(case.sites)))
        cells = cells.take(model.network.lots.option[cells.lot] != NONE)
        if not len(cells):
            return np.zeros(len(case.sites))
        prices = [*(order.price + order.short_m3 for order in case.orders), *(stock.price for stock in case.closing)]
        dearest = max(case.settings.surplus_price, *prices)
        worth = np.minimum(Valuation(model, solution.prices).best(cells)[0] * model.unit, dearest)
        site = model.network.lots.option[cells.lot]
        return np.bincount(site, worth * cells.volume / model.options.volume[site], len(case.sites))
