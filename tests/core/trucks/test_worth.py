"""Priorities come first, then revenue, and then the cost of driving."""

import pytest
from cases import order
from hauling import left, site, trips, truck, unloaded
from pytest import approx


def test_with_too_few_trucks_priority_comes_first_and_then_revenue():
    sites = [site("A", 30, {"pine": 25, "oak": 25, "ash": 25})]
    orders = [order(25, 90), order(25, 10, assortment="oak", priority=1), order(25, 50, assortment="ash")]
    plan = trips(sites=sites, orders=orders, trucks=[truck(hours_day=4)])
    assert set(unloaded(plan).assortment) == {"oak", "pine"} and left(plan) == {"trucks": 25}
    assert plan.number("trips_revenue_kept") == approx(100 / 150, abs=1e-4) and plan.number("trips_priority_kept") == 1
    assert "only 67% of the plan's revenue" in plan.problems[0].message


@pytest.mark.parametrize("free", ["cost_km", "cost_hour"])
def test_wood_is_carried_however_dear_the_truck(free):
    fleet = [truck(**{"cost_km": 900, "cost_hour": 90_000, "cost_day": 0, free: 0})]
    assert trips(sites=[site("A", 80)], trucks=fleet).number("trips_sold") == 25
