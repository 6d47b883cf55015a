"""The planner against the exhaustive search of `tiny_year.py`."""

from functools import cache

import pytest
from cases import seeds
from pytest import approx
from tiny_year import TinyYear

from harvest_planner import solve


@cache
def optimum(seed, named=False):
    return TinyYear(seed, named).best_roster() if named else TinyYear(seed).best()


@pytest.mark.parametrize("seed", seeds(2, 18))
def test_the_plan_is_the_best_there_is(solver_path, seed):
    (target, profit), plan = optimum(seed), solve(TinyYear(seed).case())
    assert plan.profit == approx(profit, abs=0.1) and plan.bound >= profit - 0.02
    assert not target or plan.number("priority_1_delivered") >= target - 0.01


@pytest.mark.parametrize("seed", seeds(1, 12))
def test_the_roster_is_the_best_there_is(solver_path, seed):
    profit, plan = optimum(seed, True), solve(TinyYear(seed, True).case())
    assert plan.profit == approx(profit, abs=0.05) and plan.number("final_bound") >= profit - 0.05
