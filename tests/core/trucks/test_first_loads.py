"""Loads are made in the size of the truck that suits them."""

from hauling import site, trips, truck
from pytest import approx


def test_the_large_truck_takes_the_load_that_would_be_two_for_the_small():
    plan = trips(
        sites=[site("A", 40, 40)], trucks=[truck("Small", payload=20), truck("Large", payload=40, cost_km=1.2)]
    )
    assert list(plan["plan_shifts"].truck_id) == ["Large"] and plan.number("trips_cost") == approx(100 + 130 + 96)
