"""Opening stock is used once, and a count takes the place of the plan's stock."""

import pytest
from cases import case, order, point, site, solve
from pytest import approx
from replan_cases import delivered

from harvest_planner import CaseError, Monitor
from harvest_planner.core.pipeline import prepare

NOT_CUT = [{"site_id": "A", "volume": 0}]


@pytest.mark.slow
def test_freezing_takes_the_stock_from_the_plan_or_from_the_user():
    given = {
        "sites": [site("A", 3000, windows="01.01-05.01")],
        "storages": [point(1000, storage_id="Y")],
        "orders": [order(start="2027-01-25")],
    }
    first = solve(**given)
    assert solve({"freeze": "2027-01-16"}, first, **given).profit == approx(100 * 49)
    counted = [{"storage_id": "Y", "assortment": "pine", "volume": 70}]
    assert solve({"freeze": "2027-01-16"}, first, opening=counted, **given).profit == approx(70 * 49)
    with pytest.raises(CaseError, match="no earlier plan"):
        solve({"freeze": "2027-01-16"}, **given)


@pytest.mark.slow
@pytest.mark.parametrize("date", [None, "2027-01-01"])
def test_the_years_opening_stock_is_not_used_again(date):
    given = {
        "sites": [site("A", 1000, windows="20.01-31.01")],
        "storages": [point(2000, storage_id="Y")],
        "opening": [{"storage_id": "Y", "assortment": "pine", "volume": 500, "date": date}],
        "orders": [order(500, 60, end="2027-01-15"), order(2000)],
    }
    rest = solve({"freeze": "2027-01-16"}, solve(**given), **given)
    assert delivered(rest) == 600 and rest.profit == approx(100 * 49)


@pytest.mark.slow
@pytest.mark.parametrize("place", [{"storage_id": "Y"}, {"site_id": "B"}])
def test_undated_opening_stock_is_sold_once_however_often_the_year_is_frozen(place):
    """The 60 m³ of oak go in the first period. A's pine lies at its roadside until the second."""
    given = {
        "sites": [site("A", 1000, windows="01.01-05.01"), site("B", 2000, excluded=1)],
        "storages": [point(2000, storage_id="Y", cost_m3=9)],
        "opening": [{**place, "assortment": "oak", "volume": 60}],
        "orders": [
            order(start="2027-01-16"),
            order(price=70, assortment="oak", end="2027-01-15"),
            order(assortment="oak"),
        ],
    }
    plan = solve({"wait_days": 15}, **given)
    for day in ("2027-01-16", "2027-01-16", "2027-01-20"):
        plan = solve({"wait_days": 15, "freeze": day}, plan, **given)
        assert plan.profit + plan.number("frozen_profit") == approx(60 * 68 + 100 * 49)


def test_a_roadside_that_was_not_counted_keeps_the_plans_stock_and_says_so():
    sites = [site(name, x, windows="01.01-05.01") for name, x in (("A", 1000), ("B", 2000))]
    given = {"sites": sites, "orders": [order(start="2027-01-16")]}
    first, counted = solve({"wait_days": 15}, **given), [{"site_id": "A", "assortment": "pine", "volume": 0}]
    rest = solve({"wait_days": 15, "freeze": "2027-01-10"}, first, opening=counted, **given)
    assert rest.profit == approx(100 * 48) and "roadsides of B were not counted" in rest.problems[0].message


def count(date, assortment, volume):
    return {"storage_id": "Y", "assortment": assortment, "volume": volume, "date": date}


@pytest.mark.parametrize(
    ("freeze", "days"), [(None, ("2026-12-15", "2026-12-31")), ("2027-01-16", ("2027-01-15", "2027-01-16"))]
)
def test_of_two_counts_of_a_storage_the_later_holds(freeze, days):
    """Unless they share no assortment: then they are two parts of one count."""

    def stock(*opening):
        made = case({"freeze": freeze}, storages=[point(2000, storage_id="Y")], opening=opening, actual_cuts=NOT_CUT)
        prepared = prepare(made, None, Monitor())
        is_said = any("Y was counted more than once" in problem.message for problem in prepared.problems)
        return {stock.assortment: stock.volume for stock in prepared.case.opening}, is_said

    earlier, later = days
    assert stock(count(later, "pine", 80), count(earlier, "pine", 100), count(earlier, "oak", 9)) == (
        {"pine": 80},
        True,
    )
    assert stock(count(later, "pine", 80), count(earlier, "oak", 9)) == ({"pine": 80, "oak": 9}, False)
