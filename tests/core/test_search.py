"""The search on generated cases, too large for exhaustive search. Every plan passes the verifier or raises."""

import numpy as np
import pytest
from cases import case, crew, order, site, take_path, tune
from pytest import approx

from harvest_planner import Monitor, Stopped, read_case, solve
from harvest_planner.benchmarks.generate import Recipe, generate, write
from harvest_planner.core.pipeline import prepare
from harvest_planner.core.progress import Deadline
from harvest_planner.core.solver.bound.pricing import Pricing
from harvest_planner.core.solver.bound.relaxer import Relaxer
from harvest_planner.core.solver.formulate.formulation import formulate
from harvest_planner.core.solver.params import FlowParams, Params

NO_LIMIT = Deadline(Monitor())
HARD = Recipe(90, 1, dense=True, linked=True)


def made(tmp_path, recipe, **settings):
    return read_case(write(generate(recipe), tmp_path / "case.gpkg"), **{"time_limit": 600, "gap": 0.08, **settings})


@pytest.mark.slow
def test_a_run_that_ends_on_its_gap_repeats(tmp_path):
    first, second = (solve(made(tmp_path, Recipe(60))) for _ in range(2))
    assert first.status == "gap_reached" and first.gap <= 0.08
    assert first["plan_flows"].equals(second["plan_flows"]) and first["plan_crews"].equals(second["plan_crews"])
    assert first["plan_sites"].profit.sum() == approx(first.profit)
    assert first["plan_sites"].query("selected == 0").reason.notna().all()


@pytest.mark.slow
def test_the_currency_does_not_change_the_bound(tmp_path):
    roubles, euros = (solve(made(tmp_path, Recipe(60, euros=flag), schedule=False, gap=0.2)) for flag in (False, True))
    assert euros.bound * 90 == approx(roubles.bound, rel=1e-4)


def model_of(tmp_path, recipe):
    return prepare(made(tmp_path, recipe), None, Monitor()).formulation.model


@pytest.mark.slow
@pytest.mark.parametrize("recipe", [HARD, Recipe(60, 2, uneven=True)])
def test_the_subgradient_method_agrees_with_column_generation(tmp_path, recipe):
    relaxer = Relaxer(model_of(tmp_path, recipe), Params())
    exact = relaxer.root([], NO_LIMIT)
    assert relaxer.small
    relaxer.small = False
    assert exact.bound * (1 - 1e-4) <= relaxer.root([], NO_LIMIT).bound <= exact.bound * 1.005


@pytest.mark.slow
@pytest.mark.parametrize("path, recipe", [
    ("columns", Recipe(100)),
    ("subgradient", Recipe(300, 1, dense=True, linked=True)),
    ("subgradient", Recipe(200, 2, dated=True)),
])  # fmt: skip
def test_the_search_gets_within_one_percent(tmp_path, monkeypatch, path, recipe):
    """The time limit is far off, so the search ends by its own count of work."""
    take_path(path, monkeypatch)
    tune(monkeypatch, "search", extra_rounds=0)
    plan = solve(made(tmp_path, recipe, schedule=False, gap=0.01))
    assert plan.gap <= 0.01 and plan["plan_orders"].query("priority > 0").reason.isna().all()


def test_merged_periods_give_the_same_bound_at_the_same_prices(tmp_path):
    prepared = prepare(made(tmp_path, Recipe(60, dated=True)), None, Monitor())
    merged = formulate(prepared.case, prepared.survey, FlowParams(most_lot_periods=0)).model
    whole, root = prepared.formulation.model, Relaxer(merged, Params()).root([], NO_LIMIT)
    assert len(merged.network.nodes) < len(whole.network.nodes) / 2
    prices = root.prices + np.where(merged.rows.price_step > 0, 0.01, 0)
    assert Pricing(whole).choose(prices).bound == approx(Pricing(merged).choose(prices).bound, rel=1e-9)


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


def test_waiting_wood_gets_its_best_flows_however_short_the_time(monkeypatch):
    """Greedy flows send all to the first month, fill it, and run out of passes. They must not be handed over."""
    take_path("subgradient", monkeypatch)
    tune(monkeypatch, "flows", few_cells=0, overrun=0, greedy_passes=1)
    settings = {"end": "2027-02-28", "wait_days": 60, "time_limit": 1e-6}
    given = {"sites": [site("A", 1000, 500, windows="01.01-15.01", mandatory=1)], "orders": [order(590, steady=0.2)]}
    assert solve(case(settings, **given)).profit == approx(500 * 49)
    assert solve(case({**settings, "schedule": "yes"}, crews=[crew(daily=100)], **given)).profit == approx(500 * 49)
