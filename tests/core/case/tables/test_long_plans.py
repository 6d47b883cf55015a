"""What is meant for one year draws a warning in a longer plan."""

import pytest
from cases import crew, order, said

THREE_YEARS, LEAP_YEAR = {"end": "2029-12-31"}, {"start": "2028-01-01", "end": "2028-12-31"}
ONCE, FIRST_YEAR = "once for all the 1096 days", "orders by month end on 2027-12-31"


def test_limits_count_once_and_draw_one_warning():
    limits = [{"max_volume": 500}, {"max_volume": 300, "method": "clear"}]
    assert said(THREE_YEARS, limits=limits).count(ONCE) == 1
    assert "367 days" in said({**LEAP_YEAR, "end": "2029-01-01"}, limits=limits)
    assert said(LEAP_YEAR, limits=limits) == said(THREE_YEARS) == ""


def test_so_do_the_crews_caps():
    assert ONCE in said(THREE_YEARS, crews=[crew(methods="clear:500")])
    assert said(THREE_YEARS, crews=[crew(methods="clear")]) == ""


@pytest.mark.parametrize(
    "orders",
    [
        [order(month="Mar"), order(month="Dec")],
        [order(month="2027-03"), order(month="2027-12")],
        [order(month="Dec"), order(month="2029-03")],
        [{"mill_id": "M", "assortment": "pine", "price": 50, "Nov": 10, "Dec": 20}],
    ],
)
def test_orders_by_month_that_end_with_the_first_year(orders):
    assert said(THREE_YEARS, orders=orders).count(FIRST_YEAR) == 1
    assert "by month" not in said({"end": "2027-12-31"}, orders=orders)


def test_orders_by_month_for_later_years_draw_none():
    assert said(THREE_YEARS, orders=[order(month="Dec", year=year) for year in (2027, 2028, 2029)]) == ""
    assert said(THREE_YEARS, orders=[order(start="2027-03-01", end="2027-03-31")]) == ""
