"""The search on generated cases, too large for exhaustive search. Every plan passes the verifier or raises."""

import numpy as np
import pytest
from pytest import approx

from harvest_planner import Monitor, Stopped, read_case, solve
from harvest_planner.benchmarks.generate import Recipe, generate, write
from harvest_planner.core.pipeline import prepare
from harvest_planner.core.progress import Deadline
from harvest_planner.core.solver import bounds
from harvest_planner.core.solver.pricing import Pricing

HARD = Recipe(90, 1, dense=True, linked=True)


def made(tmp_path, recipe, **settings):
    return read_case(write(generate(recipe), tmp_path / "case.gpkg"), **{"time_limit": 600, "gap": 0.08, **settings})


def test_a_run_that_ends_on_its_gap_repeats(tmp_path):
    first, second = (solve(made(tmp_path, Recipe(60))) for _ in range(2))
    assert first.status == "gap_reached" and first.gap <= 0.08
    assert first["plan_flows"].equals(second["plan_flows"]) and first["plan_crews"].equals(second["plan_crews"])
    assert first["plan_sites"].profit.sum() == approx(first.profit)
    assert first["plan_sites"].query("selected == 0").reason.notna().all()


def test_the_currency_does_not_change_the_bound(tmp_path):
    roubles, euros = (solve(made(tmp_path, Recipe(60, euros=flag), schedule=False, gap=0.2)) for flag in (False, True))
    assert euros.bound * 90 == approx(roubles.bound, rel=1e-4)


@pytest.mark.parametrize("recipe", [HARD, Recipe(90, 2, scarce=True)])
def test_the_ascent_agrees_with_column_generation(tmp_path, monkeypatch, recipe):
    pricing = Pricing(prepare(made(tmp_path, recipe), None, Monitor()).formulation.model)
    goal, exact = bounds.aim(pricing, np.empty(0), 0.05, Deadline(Monitor(), 600))
    monkeypatch.setattr(bounds, "_MOST_MASTER_SIZE", 0)
    own_goal, _ = bounds.aim(pricing, np.empty(0), 0.05, Deadline(Monitor(), 600))
    _, stepped = bounds.aim(pricing, goal.targets, 0.05, Deadline(Monitor(), 600))
    assert own_goal.targets == approx(goal.targets, rel=0.02)
    assert exact.bound * (1 - 1e-4) <= stepped.bound <= exact.bound * 1.03


def test_the_path_for_large_cases(tmp_path, monkeypatch):
    monkeypatch.setattr(bounds, "_MOST_MASTER_SIZE", 0)
    plan = solve(made(tmp_path, HARD, schedule=False))
    assert plan.gap <= 0.08 and plan["plan_orders"].query("priority > 0").reason.isna().all()


def test_stopping_keeps_the_best_plan_so_far(tmp_path):
    seen = []

    def listen(progress):
        if progress.gap is not None:
            seen.append(progress.profit)
            monitor.stop()

    monitor = Monitor(listen)
    plan = solve(made(tmp_path, Recipe(60), gap=0, schedule=False), monitor=monitor)
    assert plan.status == "stopped" and plan.profit == approx(max(seen)) and seen == sorted(seen)
    with pytest.raises(Stopped):
        solve(made(tmp_path, Recipe(60)), monitor=monitor)
