"""What a plan lacks is said before its profit, also once it is read from its file."""

import re

import numpy as np
import pytest
from cases import STORED, case, crew, line, order, point, site, solve, take_path

import harvest_planner as hp
from harvest_planner.core.report.page import report_body
from harvest_planner.core.report.replan_words import news
from harvest_planner.core.solver.model.calendar import NOT_CUT
from harvest_planner.core.solver.search.loop import Search

OUT_OF_REACH = {
    "roads": [line((0, 0), (5000, 0)), line((15_000, 0), (20_000, 0))],
    "sites": [site("A", 1000, mandatory=1), site("Far", 10_000, y=9000)],
    "crews": [crew(**point(20_000))],
}


def first_lines(plan, tmp_path):
    """Of the command line and of the report."""
    hp.write_plan(plan, tmp_path / "plan.gpkg")
    plan = hp.read_plan(tmp_path / "plan.gpkg")
    texts = re.findall(r">([^<]+)<", report_body(plan, "Title"))
    return {news(plan)[0], texts[1]}


@pytest.mark.slow
def test_no_named_crews(tmp_path):
    plan = solve({"schedule": "yes"}, **OUT_OF_REACH)
    assert first_lines(plan, tmp_path) == {"The plan has no named crews. Its warnings say why."}
    assert len(plan.problems) > 1 and "no named crews" in plan.problems[0].message
    assert news(plan)[2] == "Proven: no plan earns more. This holds only at an average crew's pace."


@pytest.mark.slow
def test_short_priorities(tmp_path):
    """Of the site's 100 m³, priority 3 gets its 30, priority 2 the other 70 of its 90, and priority 1 none."""
    orders = [order(30, priority=3), order(90, priority=2), order(15, priority=1), order(25, priority=1)]
    plan = solve({"priority_tolerance": 0}, orders=orders)
    assert first_lines(plan, tmp_path) == {"Priority 2 is 20 m³ short. Priority 1 is 40 m³ short."}


@pytest.mark.parametrize("settings, given", [
    ({"schedule": "no"}, OUT_OF_REACH),
    ({"schedule": "yes"}, {}),
    ({"schedule": "yes"}, {"crews": [crew()], "sites": [site("A", 1000, cost_m3=99)]}),
    ({}, {"orders": [order(), order(priority=1, start="2027-03-01", end="2027-03-31")]}),
], ids=["crews not asked for", "no table of crews", "nothing to cut", "an order outside the plan's days"])  # fmt: skip
def test_a_plan_that_lacks_nothing_begins_with_its_profit(settings, given):
    assert news(solve(settings, **given))[0].startswith("Profit: ")


@pytest.mark.parametrize("name", ["plan-format-1.gpkg", "replan-format-1.gpkg"])
def test_an_old_file_keeps_its_first_line_and_its_proof(name):
    lines = news(hp.read_plan(STORED / name))
    assert lines[0].startswith("Profit") and lines[1] == "Proven: no plan earns more."


def test_a_search_that_ends_with_nothing_cut(monkeypatch):
    """It is cut short before it has found that the site earns 4,900."""
    monkeypatch.setattr(Search, "step", lambda self, _, deadline: self.offer_dates(np.array([NOT_CUT]), deadline))
    assert news(solve({"time_limit": 1e-6}))[0].startswith("The time ran out before any site was chosen.")
    take_path("annealed", monkeypatch)
    monitor = hp.Monitor(lambda progress: progress.profit is not None and monitor.stop())
    with pytest.raises(hp.Stopped):
        hp.solve(case(), None, monitor)
