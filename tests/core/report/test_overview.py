"""The director's page."""

import pandas as pd
from cases import order, site, solve
from reporting import as_read

from harvest_planner import Plan
from harvest_planner.core.report import words
from harvest_planner.core.report.page import report_body


def test_a_short_month_is_among_the_short_contracts():
    """The order is for 10 m³ a day, and wants half of that at least. So February lacks 140 m³."""
    sites = [site("A", 1000, 450, windows="01.01-31.01")]
    plan = solve({"end": "2027-02-28"}, sites=sites, orders=[order(590, steady=0.5)])
    contracts = as_read(report_body(plan, "")).partition("Contracts that are short")[2].partition("What would earn")[0]
    assert "Steady orders lack 140 m³ of their monthly least, in 1 of 2 months." in contracts


def test_a_period_whose_crews_are_mostly_idle_is_not_said_to_limit_profit():
    """The prices belong to the bound, which may cut parts of sites in days that the plan leaves free."""
    rows = {"kind": ["fleet", "fleet", "limit"], "name": list("abc"), "used": [15, 38, 15], "available": 39, "value": 1}
    plan = Plan({**solve().tables, "plan_limits": pd.DataFrame(rows)})
    assert list(words.binding_limits(plan).name) == ["b", "c"]
