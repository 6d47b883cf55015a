"""What wood is worth to the search, in the money of the trucks' costs."""

from __future__ import annotations

import numpy as np

from ..solver.model.arrays import NONE
from .fleet import NO_WAY, TruckFleet, UsualRates
from .loads import Load
from .params import PARAMS
from .wood import WoodToHaul


class Worth:
    """Priorities come first, then revenue, and then the cost of driving. These weights make one objective of them.

    Prices are scaled so that a full load at the mean price is worth 100 mean trips, or more in a very small plan. If a
    trip costs 200 and a truck takes 25 m³, a m³ at the mean price is then worth 800.
    """

    def __init__(self, wood: WoodToHaul, fleet: TruckFleet) -> None:
        params, orders = PARAMS.worth, wood.orders
        self.rates = fleet.usual_rates(~fleet.is_hired)
        self.mean_payload = float(fleet.payload.mean())
        self.mean_trip = _mean_trip_cost(wood, fleet, self.rates) or 1.0
        mean_price = (orders.price @ orders.due / orders.due.sum() if orders.due.any() else orders.price.mean()) or 1.0
        trips_per_m3 = max(
            params.trips_per_load / self.mean_payload, 1 / (params.share_worth_a_trip * wood.lots["volume"].sum())
        )
        self.of_money = self.mean_trip * trips_per_m3 / mean_price  # of one unit of revenue, or of a fine

        # The next three are for a m³.
        self.of_order = self.of_money * np.maximum(orders.price, params.least_price * mean_price)  # by order
        self.of_rank = params.priority * self.of_order.max()  # what each level of priority adds
        best_by_assortment = np.where(orders.takes, self.of_order[:, None], self.of_order.min()).max(axis=0)
        self.in_storage = params.in_storage * best_by_assortment[wood.piles.assortment]  # by pile
        self._rank = orders.rank

    def of_load(self, load: Load) -> float:
        """What the annealing pays for leaving it without a truck."""
        params = PARAMS.worth
        worth = 0.0
        for (pile, order), volume in load.stacks().items():
            if order == NONE:
                worth += volume * self.in_storage[pile]
            else:
                worth += volume * (self.of_order[order] + params.priority_in_shifts * self.of_rank * self._rank[order])
        return params.in_shifts * worth


def _mean_trip_cost(wood: WoodToHaul, fleet: TruckFleet, rates: UsualRates) -> float:
    """Over the plan's lots that have a way, weighted by volume."""
    lots = wood.lots
    origin = wood.piles.stop[lots["pile"]]
    day = np.minimum(lots["day"], wood.days - 1)
    cost = fleet.trip_cost(origin, lots["dest"], day, rates)
    has_way = fleet.minutes[fleet.state[day], origin, lots["dest"]] < NO_WAY
    return float(np.average(cost[has_way], weights=lots["volume"][has_way])) if has_way.any() else 0.0
