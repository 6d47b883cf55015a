"""What the user's records put in the place of the plans."""

import pytest
from cases import chosen, dates, order, row, solve
from pytest import approx
from replan_cases import IN_TURN, LEASE, OPEN_LEASE, QUARTER, cut, delivered, delivery, months, replan, warnings

from harvest_planner.core.report import replan_words, words


@pytest.fixture(scope="module")
def first():
    return solve(QUARTER, **LEASE)


@pytest.mark.slow
def test_a_site_that_was_not_cut_is_planned_again_and_another_is_done_in_its_place():
    first = solve(QUARTER, pins=IN_TURN, **OPEN_LEASE)
    records = [cut("A", volume=0), cut("C", "01-03", "01-20", 120)]
    rest = replan(
        first, "02-01", lease=OPEN_LEASE, pins=IN_TURN, actual_cuts=records, actual_deliveries=[delivery("01-25", 120)]
    )
    assert dates(rest, "A")[0] >= "02-01" and dates(rest, "C") == ("01-03", "01-20") and row(rest, "C").volume == 120
    assert rest.number("frozen_profit") == approx(120 * 47) and rest.profit == approx(310 * 49 + 280 * 48)
    assert "Its fixed dates have passed" in warnings(rest)
    assert months(rest) == [["cut", 310, 120, "records"], ["order", 310, 120, "records"]]
    later = replan(rest, "03-31", lease=OPEN_LEASE, actual_cuts=records)
    assert dates(rest, "A")[0] < "03-31" and row(later, "A").earlier == 0
    assert "It still says that A was not cut" in warnings(later)


def test_deliveries_count_at_the_price_paid_and_leave_the_order_the_rest(first):
    rest = replan(
        first, "02-01", orders=[order(600, order_id="O")], actual_deliveries=[delivery("01-31", 310, price=40)]
    )
    assert rest.number("frozen_profit") == approx(310 * 39) and rest.profit == approx(280 * 48 + 10 * 47)
    assert replan_words.source_sentence(rest).endswith("no records. The deliveries so far are from your records.")


def test_complete_records_let_the_plan_stand_in_for_nothing(first):
    records = {"actual_cuts": [cut("B", "02-01", "02-20")], "actual_deliveries": [delivery("02-20", 280)]}
    assert row(partial := replan(first, "03-01", **records), "A").selected
    assert "stands in for the missing records of these sites: A" in warnings(partial)
    rest = replan(first, "03-01", {"records_complete": "yes"}, **records)
    assert chosen(rest) == {"B", "C"} and words.year_profit(rest) == approx(280 * 48 + 310 * 47)


def test_a_table_that_begins_after_the_last_replan_adds_to_its_records():
    lease = {**OPEN_LEASE, "sites": OPEN_LEASE["sites"][:1], "limits": [{"max_volume": 400}]}
    january = {"actual_cuts": [cut("A", "01-10", volume=100)], "actual_deliveries": [delivery("01-31", 100)]}
    february = {"actual_cuts": [cut("A", "02-01", "02-20", 200)], "actual_deliveries": [delivery("02-20", 200)]}
    rest = replan(replan(None, "02-01", lease=lease, **january), "03-01", lease=lease, **february)
    assert row(rest, "A").volume == 300 == delivered(rest) and words.year_profit(rest) == approx(300 * 49)
    assert not rest.problems
