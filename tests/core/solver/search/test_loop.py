"""The search on generated cases, too large for exhaustive search. Every plan passes the verifier or raises."""

import pytest
from cases import case, chosen, crew, order, site, take_path
from pytest import approx

from harvest_planner import Monitor, Stopped, read_case, solve
from harvest_planner.benchmarks.generate import Recipe, generate, write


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


@pytest.mark.slow
@pytest.mark.parametrize("recipe", [Recipe(100), Recipe(300, 1, dense=True, linked=True), Recipe(200, 2, dated=True)])
def test_the_search_gets_within_four_percent_with_named_crews(tmp_path, recipe):
    """The time limit is far off, so the search ends by its own count of work."""
    plan = solve(made(tmp_path, recipe, gap=0.04))
    assert plan.gap <= 0.04 and plan["plan_orders"].query("priority > 0").reason.isna().all()
    assert set(plan["plan_crews"].site_id) == chosen(plan)


@pytest.mark.slow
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
    take_path("annealed", monkeypatch)
    settings = {"end": "2027-02-28", "wait_days": 60, "time_limit": 1e-6}
    given = {"sites": [site("A", 1000, 500, windows="01.01-15.01", mandatory=1)], "orders": [order(590, steady=0.2)]}
    assert solve(case(settings, **given)).profit == approx(500 * 49)
    assert solve(case({**settings, "schedule": "yes"}, crews=[crew(daily=100)], **given)).profit == approx(500 * 49)
