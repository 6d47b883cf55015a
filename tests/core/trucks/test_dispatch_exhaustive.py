"""Tiny seeded days against every way of driving them."""

from itertools import combinations_with_replacement, permutations, product

import numpy as np
import pytest
from cases import more_seeds, order, point
from hauling import site, trips, truck
from pytest import approx
from scipy.optimize import linprog

LOADING, UNLOADING = 30, 20


class Day:
    """Places are kilometres along one road. Each load is a site with a wood of its own, for one of two mills."""

    def __init__(self, seed):
        rng = np.random.default_rng(seed)
        places = rng.permutation(70).tolist()
        self.mills = [(places.pop(), 60 * rng.integers(6, 9), 60 * rng.integers(10, 14)) for _ in range(2)]
        self.loads = [(places.pop(), rng.integers(2)) for _ in range(rng.integers(3, 6))]
        self.trucks = [
            (places.pop(), rng.integers(5, 11), *rng.integers(1, 4, 2), 50 * rng.integers(4)) for _ in range(3)
        ]

    def tables(self):
        return {
            "sites": [site(f"S{n}", km, {f"w{n}": 25}) for n, (km, _) in enumerate(self.loads)],
            "orders": [order(25, mill_id=f"M{mill}", assortment=f"w{n}") for n, (_, mill) in enumerate(self.loads)],
            "mills": [
                point(1000 * km, mill_id=f"M{n}", hours=f"{opens // 60}-{closes // 60}", bays=1)
                for n, (km, opens, closes) in enumerate(self.mills)
            ],
            "trucks": [
                truck(f"T{n}", 1000 * km, hours_day=hours, cost_km=per_km, cost_hour=60 * per_minute, cost_day=per_day)
                for n, (km, hours, per_km, per_minute, per_day) in enumerate(self.trucks)
            ],
        }

    def legs(self, garage, shift):
        """The km before each unloading, and the km home."""
        here, legs = garage, []
        for origin, mill in (self.loads[load] for load in shift):
            legs.append(abs(origin - here) + abs(self.mills[mill][0] - origin))
            here = self.mills[mill][0]
        return legs, abs(garage - here)

    def unhindered(self, shifts):
        cost = 0
        for (garage, hours, per_km, per_minute, per_day), shift in zip(self.trucks, shifts):
            legs, home = self.legs(garage, shift)
            minutes = sum(legs) + home + (LOADING + UNLOADING) * len(shift)
            cost += (
                np.inf
                if minutes > 60 * hours
                else (per_day if shift else 0) + per_km * (sum(legs) + home) + per_minute * minutes
            )
        return cost

    def waiting(self, shifts, queues):
        """Its least cost, with these orders at the two bays. The unknowns are when each unloading begins."""
        unit, rows, gain, constant = np.eye(len(self.loads)), [], np.zeros(len(self.loads)), 0
        for (garage, hours, _, per_minute, _), shift in zip(self.trucks, shifts):
            if shift:
                legs, home = self.legs(garage, shift)
                steps = [leg + LOADING + UNLOADING for leg in legs[1:]]
                rows += [(unit[a] - unit[b], -step) for a, b, step in zip(shift, shift[1:], steps)]
                span, around = unit[shift[-1]] - unit[shift[0]], legs[0] + LOADING + UNLOADING + home
                rows += [(span, 60 * hours - around), (-unit[shift[0]], -legs[0] - LOADING)]
                gain, constant = gain + per_minute * span, constant - per_minute * sum(steps)
        rows += [(unit[a] - unit[b], -UNLOADING) for queue in queues for a, b in zip(queue, queue[1:])]
        bounds = [(self.mills[mill][1], self.mills[mill][2] - UNLOADING) for _, mill in self.loads]
        found = linprog(gain, [row for row, _ in rows], [most for _, most in rows], bounds=bounds)
        return found.fun + constant if found.success else np.inf

    def least_cost(self):
        count, best = len(self.loads), np.inf
        cuts = list(combinations_with_replacement(range(count + 1), 2))
        rosters = [(row[:a], row[a:b], row[b:]) for row in permutations(range(count)) for a, b in cuts]
        by_mill = [[load for load, (_, dest) in enumerate(self.loads) if dest == mill] for mill in range(2)]
        for cost, shifts in sorted((self.unhindered(shifts), shifts) for shifts in rosters):
            if cost >= best:
                break
            if cost + self.waiting(shifts, []) < best:
                all_queues = product(*map(permutations, by_mill))
                best = min(best, *(cost + self.waiting(shifts, queues) for queues in all_queues))
        return best


@pytest.mark.parametrize("seed", more_seeds(2, 6))
def test_a_tiny_day_costs_the_least_that_it_can(seed):
    day = Day(seed)
    plan = trips(**day.tables())
    least = day.least_cost()
    if np.isinf(least):
        assert plan.number("trips_loads") < len(day.loads)
    else:
        assert plan.number("trips_loads") == len(day.loads) and plan.number("trips_cost") == approx(least, abs=0.1)
        assert least / 2 < plan.number("trips_bound") <= least + 0.1
