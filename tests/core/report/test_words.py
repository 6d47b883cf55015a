"""Shares are rounded down wherever they are shown."""

import pytest
from cases import crew, order, site, solve

from harvest_planner.core.report import words
from harvest_planner.core.report.page import report_body
from harvest_planner.core.studies.what_if import Trial
from harvest_planner.core.studies.what_if_words import trials_html


def test_the_fleets_use_can_be_worked_out_from_the_rows_shown():
    """155.2 of 310 is 50.06%, which the dock and the report both round down."""
    plan = solve(sites=[site("A", 1000, 100, effort=1.552)], crews=[crew()])
    rows = dict(words.work_rows(plan))
    assert ">50.0%<" in report_body(plan, "Plan")
    assert (rows["Work, in normal m³"], rows["Fleet used"]) == ("155", "50.0% of 310 m³")


@pytest.mark.parametrize(("ordered", "shown"), [(20_002, "99%"), (20_000.02, "100%")])
def test_a_mill_is_full_only_if_its_orders_are(ordered, shown):
    plan = solve(sites=[site("A", 1000, 20_000, days=5)], orders=[order(ordered)])
    assert words.fill_text(plan["plan_mills"].fill[0]) == shown and f">{shown}<" in trials_html([Trial("", plan)])
