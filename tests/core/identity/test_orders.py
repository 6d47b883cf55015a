"""An order keeps what it has had, however its table is edited."""

import pytest
from cases import order, solve
from edited_cases import (
    FEBRUARY,
    FROM_A,
    JANUARY,
    MARCH,
    NUMBERED,
    OAK,
    PROFIT,
    QUARTER,
    A,
    B,
    C,
    earlier_by_month,
    replan,
    told,
    unnamed,
)
from pytest import approx

import harvest_planner as hp
from harvest_planner.core.report.words import year_profit


@pytest.fixture(scope="module")
def numbered():
    return hp.read_plan(NUMBERED)


@pytest.mark.parametrize(
    ("orders", "earlier"),
    [
        ([OAK, JANUARY, FEBRUARY, MARCH], [100, 0, 0]),
        ([MARCH, JANUARY, FEBRUARY], [100, 0, 0]),
        ([FEBRUARY, MARCH], [0, 0]),
        ([{**FEBRUARY, "order_id": 1}, {**MARCH, "order_id": 2}], [0, 0]),
        ([{**MARCH, "order_id": "X"}, {**JANUARY, "order_id": "Y", "volume": 120}, FEBRUARY], [100, 0, 0]),
    ],
    ids=["inserted", "swapped", "deleted", "renumbered by hand", "named and edited"],
)
def test_deliveries_stay_with_their_order_when_rows_move(numbered, orders, earlier):
    rest = replan(numbered, orders=orders, sites=unnamed(A, B, C))
    assert earlier_by_month(rest) == earlier
    assert (rest.number("frozen_profit"), year_profit(rest)) == approx((FROM_A, PROFIT))


def test_orders_that_differ_only_in_price_are_told_apart():
    dear, cheap = order(100, 90), order(100, 30)
    rest = replan(solve(QUARTER, sites=[A], orders=[dear, cheap]), orders=[cheap, dear])
    assert list(rest["plan_orders"].earlier) == [0, 100]


def test_an_order_that_was_extended_keeps_its_deliveries():
    year = order(100, start="2027-01-01", end="2027-02-28")
    rest = replan(solve(QUARTER, sites=[A], orders=[year]), orders=[OAK, {**year, "end": "2027-03-31"}])
    assert earlier_by_month(rest) == [100] and rest.profit == 0
    assert "orders, 2: It is taken for the last plan's order of M from 2027-01-01 to 2027-02-28" in told(rest)
