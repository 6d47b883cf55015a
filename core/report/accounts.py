"""A plan's money as it is shown: rounded so that the parts still add up to the profit."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from ..costs import COSTS, HAULING
from ..plan.tables import Plan
from ..text import decimals, rounded_change, tr


@dataclass(frozen=True)
class Accounts:
    revenue: float
    other_income: dict[str, float]  # by title; only what is not nil
    costs: dict[str, float]  # by title
    frozen_profit: float  # earned before the freeze: the year's rounded profit less the rounded profit to come

    @property
    def total_cost(self) -> float:
        return round(sum(self.costs.values()), 2)

    @property
    def haul_cost(self) -> float:
        return self.costs[tr(HAULING.title)]


def accounts(plan: Plan) -> Accounts:
    titles = {cost.key: cost.title for cost in COSTS if cost.is_usual or plan.number(cost.key) > 0}
    incomes = [plan.number("revenue"), plan.number("surplus_value"), float(plan["plan_closing"]["value"].sum())]
    parts = [*incomes, *(-plan.number(key) for key in titles)]
    revenue, surplus, closing, *outgoings = adding_up(parts, plan.profit, decimals(plan.profit))
    other_income = {tr("Surplus wood"): surplus, tr("Closing stock"): closing}
    costs = {tr(title): -outgoing for title, outgoing in zip(titles.values(), outgoings)}
    frozen_profit = rounded_change(plan.profit, plan.profit + plan.number("frozen_profit"))
    return Accounts(revenue, {title: value for title, value in other_income.items() if value}, costs, frozen_profit)


def adding_up(parts: Sequence[float], total: float, digits: int = 0) -> list[float]:
    """Rounds each part up or down so that they add up to the rounded total, by the largest remainder method.

    1.4, 2.45 and 3.3 make 7.15. Plain rounding gives 1 + 2 + 3 = 6, so 2.45, the nearest to halfway, becomes 3.
    """
    scale = 10**digits
    units = [round(part * scale) for part in parts]
    lack = round(round(total, digits) * scale) - sum(units)
    step = 1 if lack > 0 else -1
    remainders = [step * (part * scale - count) for part, count in zip(parts, units)]
    candidates = [index for index, remainder in enumerate(remainders) if remainder > 0]
    for index in sorted(candidates, key=lambda index: -remainders[index])[: abs(lack)]:
        units[index] += step
    return [count / scale for count in units]
