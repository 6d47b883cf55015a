"""Which truck takes which load, and in what order."""

import pytest
from cases import line, order, point
from hauling import calls, site, trips, truck
from pytest import approx

TWO_MILLS = [point(0, mill_id="M"), point(40_000, mill_id="N")]


@pytest.mark.slow
@pytest.mark.parametrize("loads, least", [(9, 1350), (10, 1470), (11, 1590), (12, 1710)])
def test_the_hauling_case_of_fhops(loads, least):
    """20 minutes between the garage and either end, and 50 by the shortest way between them."""
    garage = (5000, (6000**2 - 5000**2) ** 0.5)
    roads = [line((0, 0), (10_000, 0), speed=12), line((0, 0), garage, speed=18), line(garage, (10_000, 0), speed=18)]
    plan = trips(
        {"load_min": 10, "unload_min": 10},
        sites=[site("A", 10, 25 * loads)],
        roads=roads,
        mills=[point(0, mill_id="M", bays=1)],
        trucks=[truck(f"T{n}", *garage, hours_day=8.5, cost_km=0) for n in range(3)],
    )
    assert (plan.number("trips_loads"), plan.number("trips_cost")) == (loads, least)


def test_a_backhaul():
    sites = [site("A", 1, {"oak": 25}), site("B", 39)]
    plan = trips(sites=sites, mills=TWO_MILLS, orders=[order(), order(assortment="oak", mill_id="N")])
    assert calls(plan) == ["garage", "A", "N", "B", "M", "garage"] and plan.number("trips_loaded") == approx(78 / 80)
