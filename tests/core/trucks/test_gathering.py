"""Poor loads are gathered into full ones."""

import pytest
from cases import order
from hauling import site, trips
from pytest import approx


@pytest.mark.parametrize("stacks, loads", [(3, 1), (2, 2)])
def test_a_load_is_gathered_from_several_piles_as_far_as_its_stacks_allow(stacks, loads):
    sites, orders = [site("A", 30, {"pine": 10, "oak": 7}), site("B", 20, 8)], [order(), order(assortment="oak")]
    plan = trips({"stacks": stacks}, sites=sites, orders=orders)
    assert (plan.number("trips_loads"), plan.number("trips_sold")) == (loads, 25)
    assert stacks == 2 or plan.number("trips_cost") == approx(100 + (60 + 80) + 60)
