"""The report of a year that is partly done."""

import pytest
from cases import solve
from replan_cases import LEASE, PROFIT, QUARTER, plain, replan

from harvest_planner.core.report.compare import compare
from harvest_planner.core.report.page import report_body
from harvest_planner.core.report.palette import DONE


@pytest.fixture(scope="module")
def first():
    return solve(QUARTER, **LEASE)


def test_the_headline_is_the_years_profit_and_finished_sites_stand_apart(first):
    rest = replan(first, "02-11")
    done = 310 * 49 + 100 * 48
    page = plain(report_body(rest, "Plan"))
    assert "Profit for the year: 43 200. Done before 11.02.2027: 19 990. To come: 23 210." in page
    assert (PROFIT, done) == (43_200, 19_990) and page.count(f'Z" fill="{DONE}"') == 1  # one site's area
    assert page.count("plan stands in") == 1 and "for all that is done, since there are no records" in page
    figures = {name: plain(second) for name, _, second, _ in compare(first, rest).figures}
    assert list(figures.values()) == ["43 200", "19 990", "23 210", "900", "3"]
