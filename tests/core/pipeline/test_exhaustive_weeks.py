"""Named crews, with weekdays and without, against the exhaustive search of `tiny_weeks.py`."""

import pytest
from cases import more_seeds
from pytest import approx
from tiny_weeks import TinyWeeks

from harvest_planner import solve


def check(tiny):
    best, plan = tiny.best(), solve(tiny.case())
    assert plan.number("final_bound") >= best - 0.01
    assert plan.profit == approx(best, abs=0.05)


@pytest.mark.parametrize("seed", more_seeds(2, 20))
def test_the_plan_is_the_best_there_is_and_the_bound_covers_it(solver_path, seed):
    check(TinyWeeks(seed))


@pytest.mark.parametrize("seed", more_seeds(3, 20))
def test_so_it_is_with_no_weekdays(solver_path, seed):
    check(TinyWeeks(seed, weekdays=False))


@pytest.mark.parametrize("seed, weekdays", [(106, True), (135, True), (8, False), (106, False), (143, False)])
def test_so_it_is_where_the_best_plan_differs_in_every_job_from_the_next_best(solver_path, seed, weekdays):
    check(TinyWeeks(seed, weekdays))


@pytest.mark.parametrize("seed", [32, 126])
def test_so_it_is_where_the_price_of_idle_hours_hides_a_site_that_pays(solver_path, seed):
    check(TinyWeeks(seed, weekdays=False))
