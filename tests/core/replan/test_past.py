"""What the year so far is built on: the last plan's past, its basis, or the records alone."""

import pytest
from cases import solve
from pytest import approx
from replan_cases import LEASE, PROFIT, QUARTER, cut, delivery, replan

from harvest_planner.core.report import words


@pytest.fixture(scope="module")
def first():
    return solve(QUARTER, **LEASE)


def test_records_need_no_earlier_plan():
    rest = replan(None, "02-01", actual_cuts=[cut("A", "01-01", "01-31")], actual_deliveries=[delivery("01-31", 310)])
    assert words.year_profit(rest) == approx(PROFIT) and rest.number("frozen_profit") == approx(310 * 49)


@pytest.mark.slow
def test_a_wrong_record_leaves_no_trace_once_it_is_corrected(first):
    wrong = replan(first, "02-01", actual_cuts=[cut("A", "01-01", "01-31", 31, finished="yes")])
    assert wrong.number("frozen_profit") == approx(31 * 49)
    assert words.year_profit(replan(wrong, "02-01", actual_cuts=[cut("A", "01-01", "01-31", 310)])) == approx(PROFIT)
