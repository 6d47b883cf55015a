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
    surplus: float
    costs: dict[str, float]  # by title
    frozen_profit: float  # what the rounded profit to come lacks of the year's

    @property
    def total_cost(self) -> float:
        return round(sum(self.costs.values()), 2)

    @property
    def haul_cost(self) -> float:
        return self.costs[tr(HAULING.title)]


def accounts(plan: Plan) -> Accounts:
    titles = {cost.key: cost.title for cost in COSTS if cost.is_usual or plan.number(cost.key) > 0}
    parts = [plan.number("revenue"), plan.number("surplus_value"), *(-plan.number(key) for key in titles)]
    revenue, surplus, *outgoings = adding_up(parts, plan.profit, decimals(plan.profit))
    costs = {tr(title): -own for title, own in zip(titles.values(), outgoings)}
    frozen_profit = rounded_change(plan.profit, plan.profit + plan.number("frozen_profit"))
    return Accounts(revenue, surplus, costs, frozen_profit)


def adding_up(parts: Sequence[float], total: float, digits: int = 0) -> list[float]:
    """Each rounded up or down, so that they make the rounded total. Those nearest to halfway give way, if some must."""
    scale = 10**digits
    units = [round(part * scale) for part in parts]
    lack = round(round(total, digits) * scale) - sum(units)
    step = 1 if lack > 0 else -1
    rests = {at: step * (part * scale - units[at]) for at, part in enumerate(parts)}
    willing = sorted((at for at in rests if rests[at] > 0), key=lambda at: -rests[at])
    for at in willing[: abs(lack)]:
        units[at] += step
    return [own / scale for own in units]
