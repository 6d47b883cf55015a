"""Comparing two plans between which pins were set, or rows were moved or deleted."""

import pytest
from cases import dates, site, solve
from edited_cases import FEBRUARY, JANUARY, LEASE, QUARTER, A, B, C, replan

from harvest_planner.core.report.compare import compare

SITES = [site("A", 1000), site("B", 1100, 120), site("C", 3000)]


@pytest.fixture(scope="module")
def first():
    return solve(QUARTER, **LEASE)


def test_pins_overrule_the_layer_and_the_comparison_tells_their_cost():
    first = solve(sites=SITES, pins=[{"site_id": "C", "start": "2027-01-02", "end": "2027-01-03"}])
    pins = [{"site_id": "A", "cut": "yes"}, {"site_id": "C", "start": "2027-01-10", "end": "2027-01-14"}]
    second = solve(sites=SITES, pins=pins, previous=first)
    comparison = compare(first, second)
    assert dates(second, "C") == ("01-10", "01-14") and list(second["plan_pins"].site_id) == ["A", "C"]
    assert dict(zip(comparison.sites.site_id, comparison.sites.change)) == {"A": "added", "B": "dropped", "C": "moved"}
    assert comparison.verdict.startswith("Profit is down by 968 ")  # 120 × 48.9 less 100 × 49


def test_compare_blames_no_order_for_having_moved():
    urgent, small = {**JANUARY, "priority": 1}, {**FEBRUARY, "priority": 1, "volume": 500}
    plans = [solve(QUARTER, sites=[A], orders=orders) for orders in ([urgent, small], [small, urgent])]
    assert compare(*plans).loss == ""


def test_a_deleted_site_that_is_cut_is_not_called_dropped(first):
    comparison = compare(first, replan(first, sites=[B, C]))
    assert set(comparison.sites.change) == {"same"}
    assert [row[1:3] for row in comparison.figures if " in all" in row[0]] == [("300", "300"), ("3", "3")]
