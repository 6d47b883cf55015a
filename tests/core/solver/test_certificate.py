"""A bound under a plan, or an error of HiGHS, raises in the tests. A user gets the plan with no proof.

Wood sells at 50 and hauls at 1 per m³ and km, so the usual site earns 4,900.
"""

import math
from concurrent.futures import ThreadPoolExecutor

import hauling
import highspy
import numpy as np
import pytest
from cases import case, crew, order, plain_folder, site, solve
from pytest import approx

import harvest_planner as hp
from harvest_planner.cli import run
from harvest_planner.core.report import replan_words, trip_words
from harvest_planner.core.report.compare import compare
from harvest_planner.core.report.page import report_body
from harvest_planner.core.solver.bound.prover import Prover
from harvest_planner.core.solver.certificate import STRICT, SolverFault
from harvest_planner.core.studies.what_if import Trial
from harvest_planner.core.studies.what_if_words import trials_html
from harvest_planner.core.trucks.bound import Bounding

NO_PROOF = "The plan has no proof of how near the best it is."


@pytest.fixture
def as_a_user(monkeypatch):
    monkeypatch.delenv(STRICT)


def spoil(monkeypatch, owner, name, change):
    usual = getattr(owner, name)
    monkeypatch.setattr(owner, name, lambda *given: change(usual(*given), *given))


def by_prices(monkeypatch):
    spoil(monkeypatch, Prover, "bound", lambda bound, *_: bound / 2)
    return case()


def for_crews(monkeypatch):
    by_prices(monkeypatch)
    return case({"schedule": "yes"}, crews=[crew()])


def for_a_priority(monkeypatch):
    """Only the bound on its volume is wrong: 50 m³, though the site has 100."""
    spoil(monkeypatch, Prover, "ceiling", lambda ceiling, *_: ceiling / 2)
    return case(orders=[order(priority=1)])


def by_highs(monkeypatch):
    monkeypatch.setattr(highspy.Highs, "run", lambda _: highspy.HighsStatus.kError)
    return case()


def by_a_refused_model(monkeypatch):
    monkeypatch.setattr(highspy.Highs, "passModel", lambda *_: highspy.HighsStatus.kError)
    return case()


FAULTS = [by_prices, for_crews, for_a_priority, by_highs, by_a_refused_model]


@pytest.mark.parametrize("fault", FAULTS)
def test_a_fault_raises_in_the_tests(monkeypatch, fault):
    with pytest.raises(SolverFault):
        hp.solve(fault(monkeypatch))


@pytest.mark.parametrize("fault", FAULTS)
def test_a_user_gets_the_plan_with_no_proof(monkeypatch, as_a_user, fault):
    monitor = hp.Monitor()
    plan = hp.solve(fault(monkeypatch), monitor=monitor)
    assert plan.profit == approx(4900) and plan.status == "stalled" and monitor.state.gap is None
    assert [plan.summary[key] for key in ("bound", "gap", "final_bound", "final_gap")] == [""] * 4
    assert NO_PROOF in replan_words.news(plan) and "Proven" not in " ".join(replan_words.news(plan))
    assert "no proof" in plan.problems[0].message


def test_a_false_bound_is_never_shown_as_a_gap_while_searching(monkeypatch, as_a_user):
    seen = []
    hp.solve(by_prices(monkeypatch), monitor=hp.Monitor(seen.append))
    assert {progress.gap for progress in seen if progress.profit == approx(4900)} == {None}


@pytest.mark.slow
def test_a_plan_with_no_proof_can_be_read_compared_and_mended(monkeypatch, as_a_user, tmp_path):
    sound = solve({"change_cost": 10})
    by_prices(monkeypatch)
    hp.write_plan(solve({"change_cost": 10}, sound), tmp_path / "plan.gpkg")
    monkeypatch.undo()
    plan = hp.read_plan(tmp_path / "plan.gpkg")
    assert math.isnan(plan.bound) and math.isnan(plan.gap)
    assert replan_words.news(plan)[0] == NO_PROOF and "Staying near" not in replan_words.proof(plan)
    page = report_body(plan, "Plan")
    assert page.index(NO_PROOF) < page.index("Profit") and "Proven" not in page
    assert compare(sound, plan).verdict.startswith("Profit is the same.")
    assert f"Other: {NO_PROOF}" in trials_html([Trial("As it is", sound), Trial("Other", plan)])
    assert solve(None, plan).bound == approx(4900)


@pytest.mark.slow
def test_the_command_line_says_first_that_there_is_no_proof(monkeypatch, as_a_user, tmp_path, capsys):
    by_prices(monkeypatch)
    assert run(["solve", str(plain_folder(tmp_path / "case")), "-o", str(tmp_path / "plan.gpkg")]) == 0
    assert capsys.readouterr().out.splitlines()[0] == NO_PROOF


def test_a_bound_over_the_trips_cost_is_a_fault(monkeypatch):
    """The one load costs 190."""
    monkeypatch.setattr(Bounding, "of", lambda *_: 191.0)
    with pytest.raises(SolverFault):
        hauling.trips()
    monkeypatch.delenv(STRICT)
    plan = hauling.trips()
    assert plan.number("trips_cost") == approx(190) and plan.summary["trips_bound"] == ""
    assert math.isnan(plan.number("trips_gap")) and "no proof" in plan.problems[0].message
    assert trip_words.bound_sentence(plan) == "The trips have no proof of how near the least cost they are."


def test_a_target_that_is_met_only_within_rounding_does_not_refute_the_bound(solver_path):
    """A is a trifle short of the order. Filling it exactly would take B too, which loses 5,000."""
    sites = [site("A", 1000, 99.9996), site("B", 2000, cost_fixed=5000)]
    plan = solve(sites=sites, orders=[order(100, priority=1)])
    assert plan.profit == approx(4900, abs=0.05) and plan.bound >= 4900 - 0.05


def run_highs_on_two_threads():
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("threads", 2)
    highs.addVars(1, np.zeros(1), np.ones(1))
    return highs.run()


@pytest.mark.parametrize("runs_before", [0, 1])
def test_a_script_may_use_highs_before_and_after_a_run(runs_before):
    """The limit has room for A, which earns 9,800, or for B and C."""
    sites = [site("A", 1000, 200), site("B", 2000, 150), site("C", 3000, 150)]
    made = case(sites=sites, limits=[{"max_volume": 300}])

    def script():
        statuses = [run_highs_on_two_threads() for _ in range(runs_before)]
        plan = hp.solve(made)
        statuses.append(run_highs_on_two_threads())
        highspy.Highs.resetThreadScheduler(True)
        return plan, statuses

    with ThreadPoolExecutor(1) as thread:  # HiGHS keeps its state by thread
        plan, statuses = thread.submit(script).result()
    assert plan.profit == approx(150 * 48 + 150 * 47) and plan.status == "optimal"
    assert set(statuses) == {highspy.HighsStatus.kOk}
