"""The rest of the year as a case: what the past takes of the orders and limits, and the rules that it has broken."""

import pytest
from cases import chosen, corridor, crew, dates, line, order, row, site, solve
from pytest import approx
from replan_cases import LEASE, QUARTER, cut, replan, warnings

import harvest_planner as hp


@pytest.fixture(scope="module")
def first():
    return solve(QUARTER, **LEASE)


@pytest.mark.slow
@pytest.mark.parametrize("named", ["no", "yes"])
def test_freezing_keeps_the_past_and_plans_the_rest(named):
    sites = [
        site("Done", 1000, 50, cost_fixed=100),
        site("Begun", 3000, cost_m3=2),
        site("Next", 1100),
        site("Free", 5000),
    ]
    given = {"sites": sites, "crews": [crew(), crew("C2")], "limits": [{"max_volume": 250}], "orders": [order(230)]}
    pins = [
        {"site_id": "Done", "start": "2027-01-01", "end": "2027-01-05"},
        {"site_id": "Begun", "start": "2027-01-07", "end": "2027-01-17"},
        {"site_id": "Free", "cut": "no"},
    ]
    first = solve({"schedule": named}, pins=pins, **given)
    rest = solve({"freeze": "2027-01-12", "schedule": named}, first, **given)
    early = 100 * 5 / 11
    assert chosen(rest) == {"Done", "Begun", "Free"} and row(rest, "Next").cause == "neighbour"
    assert (
        dates(rest, "Done") == ("01-01", "01-05")
        and dates(rest, "Begun") == ("01-07", "01-17")
        and dates(rest, "Free")[0] >= "01-12"
    )
    assert rest.number("frozen_profit") == approx(50 * 49 - 100 + early * 45, abs=0.02)
    assert rest.profit == approx((100 - early) * 45 + 80 * 45, abs=0.1)
    assert (rest["plan_orders"].volume[0], rest["plan_orders"].delivered[0]) == (230, 230)
    again = solve({"freeze": "2027-01-20", "schedule": named}, rest, **given)
    assert again.profit + again.number("frozen_profit") == approx(rest.profit + rest.number("frozen_profit"), abs=0.2)
    assert len(again["plan_crews"]) == (3 if named == "yes" else 0)


def test_a_freeze_counts_what_a_steady_month_has_had():
    """January takes 372 m³. It has had A's 300 by the 16th."""
    sites = [site("A", 1000, 300, windows="01.01-15.01"), site("B", 2000, 300, windows="16.01-31.01")]
    given = {"sites": sites, "orders": [order(590, steady=0.2, short_m3=5)]}
    first = solve({"end": "2027-02-28"}, **given)
    rest = solve({"end": "2027-02-28", "freeze": "2027-01-16"}, first, **given)
    assert rest.profit == approx(72 * 48 - 224 * 5) and rest.number("frozen_profit") == approx(300 * 49)
    assert rest["plan_months"].delivered.tolist() == [372, 0]


@pytest.mark.slow
def test_limits_count_the_records_and_not_the_estimates(first):
    limits = [{"max_volume": 900}]
    assert chosen(replan(first, "02-01", limits=limits)) == {"A", "B", "C"}
    assert chosen(replan(first, "02-01", limits=limits, actual_cuts=[cut("A", "01-01", "01-31", 320)])) == {"A", "C"}


def test_neighbours_that_are_both_begun_are_finished_with_a_warning():
    lease = {"sites": [site("A", 1000), site("B", 1100)], "crews": [crew(), crew("C2")]}
    records = [cut("A", "01-01", volume=50, crew_id="C1"), cut("B", "01-01", volume=50, crew_id="C2")]
    rest = replan(None, "01-06", {"schedule": "yes"}, lease, actual_cuts=records)
    assert rest.number("volume") == 100 and "Neighbouring clear-cuts are both cut: A, B" in warnings(rest)


def test_a_site_cannot_have_been_cut_without_its_road():
    roads = [line((0, 0), (20_000, 0)), line((5000, 0), (5000, 2000), built_by="K")]
    lease = {"sites": [corridor("K", 5000), site("A", 5070, y=1800)], "roads": roads}
    with pytest.raises(hp.CaseError, match="corridor K, which builds its road, is not"):
        replan(None, "02-01", lease=lease, actual_cuts=[cut("A", "01-01", "01-31")])
