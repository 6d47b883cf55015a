"""Wood at a site that is no longer on the map."""

import pytest
from cases import case, order, point, said, site, solve, truck
from pytest import approx
from replan_cases import cut, warnings

import harvest_planner as hp
from harvest_planner.core.report.words import year_profit

STOCK = [{"site_id": "A", "assortment": "pine", "volume": 100}]
A = site("A", 1000, {"pine": 100, "oak": 50}, windows="01.01-05.01", cost_m3=2)
B = site("B", 2000, windows="20.01-31.01")
WAITING = {"wait_days": 60}
LATER = {**WAITING, "freeze": "2027-01-10"}
ORDERS = [order(order_id="O", start="2027-01-16")]
YEAR = 100 * 49 - 150 * 2 + 100 * 48


@pytest.fixture(scope="module")
def first():
    return solve(WAITING, sites=[A, B], orders=ORDERS)


@pytest.mark.parametrize(
    "place",
    [{"landings": [point(3000, 5, site_id="A")]}, {"past_cuts": [{"name": "A", "date": 2026, **site("A", 3000, {})}]}],
)
def test_a_landing_or_a_past_cut_tells_where_last_years_wood_lies(place):
    plan = solve(sites=[B], opening=STOCK, **place)
    assert plan.profit == approx(100 * 47 + 100 * 48) and "Its wood is hauled from the place" in warnings(plan)


def test_with_no_place_it_is_refused_with_a_remedy():
    assert "Error: opening, row 1, field site_id: There is no “A”" in (text := said(sites=[B], opening=STOCK))
    assert "give its name to a landing or a past cut" in text


def test_the_last_plan_remembers_the_site_for_later_replans_and_for_the_trips(first):
    given = {"sites": [B], "orders": ORDERS, "opening": STOCK}
    rest = solve(LATER, first, **given)
    assert year_profit(rest) == approx(YEAR) and "A is no longer among the sites" in warnings(rest)
    assert "found" not in set(rest["plan_past"].kind)
    assert year_profit(solve({**LATER, "freeze": "2027-01-25"}, rest, **given)) == approx(YEAR)
    lorry = truck(hours_day=24, days_week=7, **point(0))
    hauled = hp.trips(case({**LATER, "time_limit": 0.5}, **given, trucks=[lorry]), rest)["plan_trips"]
    assert hauled.query("action == 'load' and place == 'A'").volume.sum() == approx(100)
    assert hp.risk(case(LATER, **given), rest, 20).has_risk


def test_wood_that_was_written_off_with_its_site_can_be_counted_again(first):
    without = solve(LATER, first, sites=[B], orders=ORDERS)
    rest = solve({**LATER, "freeze": "2027-01-12"}, without, sites=[B], orders=ORDERS, opening=STOCK)
    assert year_profit(without) == approx(YEAR - 100 * 49) and year_profit(rest) == approx(YEAR)
    assert rest["plan_past"].query("kind in ('found', 'stock', 'surplus')").volume.sum() == approx(150)


def test_records_may_name_it_too(first):
    """Of 120 m³, two thirds are pine."""
    rest = solve(LATER, first, sites=[B], orders=ORDERS, actual_cuts=[cut("A", "01-01", "01-05", 120)])
    assert year_profit(rest) == approx(80 * 49 - 120 * 2 + 100 * 48)


def test_a_site_that_lives_on_under_another_name_is_not_doubled(first):
    with pytest.raises(hp.CaseError, match="There is no “A”"):
        solve(LATER, first, sites=[{**A, "site_id": "A2"}, B], orders=ORDERS, opening=STOCK)
