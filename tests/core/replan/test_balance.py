"""Where the wood has gone when the records differ from the plan."""

import pytest
from cases import order, site, solve
from pytest import approx
from replan_cases import IN_TURN, LEASE, OPEN_LEASE, QUARTER, cut, delivered, delivery, replan, warnings


def wood_on_1_february(b_is_cut, **records):
    """The plan hauls 300 m³ from A in January. But A gave 200, and B was cut too, with 150."""
    lease = {"sites": [site("A", 1000, 300), site("B", 2000, 150)], "orders": [order(2000, order_id="O")]}
    first = solve(QUARTER, pins=IN_TURN, **lease)
    cuts = [cut("A", "01-01", "01-31", 200, finished="yes"), cut("B", *b_is_cut, 150)]
    rest = replan(first, "02-01", lease=lease, actual_cuts=cuts, **records)
    wood = rest["plan_past"].query("kind in ('haul', 'supply', 'found', 'stock', 'surplus')")
    return wood.groupby(["kind", wood.origin.fillna("")]).volume.sum().to_dict(), rest.number("frozen_profit")


@pytest.mark.parametrize(("b_is_cut", "the_rest"), [(("01-16", "01-31"), "stock"), (("01-01", "01-15"), "surplus")])
def test_recorded_wood_substitutes_what_the_plan_lacks_and_the_rest_waits_if_it_is_fresh(b_is_cut, the_rest):
    wood, profit = wood_on_1_february(b_is_cut)
    assert wood == approx({("haul", "A"): 200, ("haul", "B"): 100, (the_rest, "B"): 50})
    assert profit == approx(200 * 49 + 100 * 48)


@pytest.mark.parametrize(
    ("volume", "from_b", "the_rest"), [(320, 120, {("stock", "B"): 30}), (360, 150, {("found", ""): 10})]
)
def test_recorded_deliveries_draw_on_the_plans_source_then_on_others_and_only_then_find_wood(volume, from_b, the_rest):
    wood, profit = wood_on_1_february(("01-16", "01-31"), actual_deliveries=[delivery("01-31", volume)])
    assert wood == approx({("supply", "A"): 200, ("supply", "B"): from_b, **the_rest})
    assert profit == approx(volume * 50 - 200 * 1 - from_b * 2)


@pytest.mark.parametrize(("wait_days", "sold"), [(0, 0), (60, 110)])
def test_wood_that_was_not_delivered_is_sold_later_if_it_keeps(wait_days, sold):
    """By the middle of February, January's wood is stale unless it can wait."""
    lease, settings = {**LEASE, "sites": LEASE["sites"][:1]}, {"wait_days": wait_days}
    first = solve({**QUARTER, **settings}, **{**lease, "orders": [order(2000, order_id="O", end="2027-01-31")]})
    rest = replan(first, "02-20", settings, lease, actual_deliveries=[delivery("01-31", 200)])
    assert delivered(rest) == approx(200 + sold) and ("count as surplus" in warnings(rest)) == (not sold)


def test_with_no_records_of_deliveries_the_site_that_was_cut_supplies_the_plans():
    first = solve(QUARTER, pins=IN_TURN, **OPEN_LEASE)
    rest = replan(first, "02-01", lease=OPEN_LEASE, actual_cuts=[cut("A", volume=0), cut("B", "01-01", "01-10", 280)])
    assert rest.number("frozen_profit") == approx(280 * 48) and "no wood for 30 m³" in warnings(rest)
