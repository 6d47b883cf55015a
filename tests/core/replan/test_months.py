"""Each month's plan against what happened."""

import pytest
from cases import row, site, solve
from pytest import approx
from replan_cases import LEASE, OPEN_LEASE, QUARTER, cut, months, replan

from harvest_planner.core.report import replan_words


@pytest.fixture(scope="module")
def first():
    return solve(QUARTER, **LEASE)


def test_a_record_that_a_site_was_not_cut_counts_as_a_record():
    lease = {**OPEN_LEASE, "sites": [site("A", 1000, 100), site("B", 2000, 100)]}
    pins = [{"site_id": "A", "start": "2027-01-01"}, {"site_id": "B", "start": "2027-01-15"}]
    rest = replan(solve(QUARTER, pins=pins, **lease), "02-01", None, lease, actual_cuts=[{"site_id": "B", "volume": 0}])
    assert months(rest)[0] == ["cut", 200, 100, "both"]
    assert replan_words.source_sentence(rest).startswith("The plan stands in for some records of cutting.")


@pytest.mark.slow
def test_each_month_is_set_against_the_plan_that_was_in_force(first):
    records = [cut("A", "01-01", "01-31", 290)]
    february = replan(first, "02-01", actual_cuts=records)
    march = replan(february, "03-01", actual_cuts=[*records, cut("B", "02-02", "02-27", 300)])
    assert months(march)[:2] == [["cut", 310, 290, "records"], ["cut", 280, 300, "records"]]
    assert row(march, "B").volume == 300 and march.profit == approx(20 * 48 + 310 * 47)  # B's extra is fresh
