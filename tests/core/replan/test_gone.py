"""Sites and orders that are deleted keep their share in the past."""

import pytest
from cases import crew, order, solve
from edited_cases import (
    FEBRUARY,
    FROM_A,
    FROM_B,
    FROM_C,
    JANUARY,
    LEASE,
    MARCH,
    NUMBERED,
    PROFIT,
    QUARTER,
    A,
    B,
    C,
    replan,
    reread,
    told,
    unnamed,
)
from pytest import approx

import harvest_planner as hp
from harvest_planner.core.report.words import year_profit


@pytest.fixture(scope="module")
def first():
    return solve(QUARTER, **LEASE)


@pytest.fixture(scope="module")
def numbered():
    return hp.read_plan(NUMBERED)


@pytest.mark.slow
def test_a_finished_site_that_is_deleted_keeps_its_cost(numbered, tmp_path):
    """A stored plan knows only its mean cost, which here is each site's."""
    rest = replan(numbered, sites=unnamed(B, C))
    assert (rest.number("frozen_profit"), year_profit(rest)) == approx((FROM_A, PROFIT))
    assert "not in the layer now" in told(rest)
    assert year_profit(replan(reread(rest, tmp_path), "03-01", sites=unnamed(C))) == approx(PROFIT)


def test_a_deleted_site_keeps_its_own_cost_its_surplus_and_its_crews_pay():
    dear = {**A, "cost_m3": 20, "v_oak": 30}
    settings = {"schedule": "yes", "surplus_price": 2}
    first = solve({**QUARTER, **settings}, **{**LEASE, "sites": [dear, B, C]}, crews=[crew(daily=50, cost_m3=1)])
    rest = replan(first, settings=settings, sites=[B, C], crews=[crew("Another", 50)])
    assert rest.number("frozen_profit") == approx(100 * 49 - 130 * (20 + 1) - 500 + 30 * 2)


def test_a_deleted_site_that_complete_records_leave_out_earns_nothing(first):
    records = {"actual_cuts": [{"site_id": "B", "start": "2027-02-01", "end": "2027-02-10"}]}
    rest = replan(first, "03-01", {"records_complete": "yes"}, sites=[B, C], **records)
    assert rest.number("frozen_profit") == approx(FROM_B)


@pytest.mark.slow
def test_a_deleted_order_keeps_its_fine():
    """January is owed 300 m³, gets 100, and pays 5 for each of the rest."""
    orders = [{**JANUARY, "volume": 300, "steady": 0, "short_m3": 5}, FEBRUARY, MARCH]
    rest = replan(solve(QUARTER, **{**LEASE, "orders": orders}), orders=orders[1:])
    assert rest.number("frozen_profit") == approx(FROM_A - 200 * 5)
    assert year_profit(replan(rest, "03-01", orders=orders[1:])) == approx(PROFIT - 200 * 5)


@pytest.mark.slow
def test_what_was_deleted_and_is_put_back_is_still_done(tmp_path):
    anytime, year = {**A, "windows": None}, order(100)
    pins = [{"site_id": 1, "start": "2027-01-01"}]
    first = solve(QUARTER, sites=unnamed(anytime, C), orders=[year, MARCH], pins=pins)
    without = reread(replan(first, sites=unnamed(C), orders=[MARCH]), tmp_path)
    hp.write_shapefiles(without, tmp_path / "shapes")
    again = replan(without, "02-15", sites=unnamed(C, anytime), orders=[MARCH, year])
    assert list(again["plan_sites"].frozen) == [0, 1] and list(again["plan_orders"].earlier) == [0, 100]
    assert year_profit(again) == approx(FROM_A + FROM_C)
