"""Crews that keep weekdays, against the exhaustive search of `tiny_weeks.py`."""

import pytest
from cases import more_seeds
from pytest import approx
from tiny_weeks import TinyWeeks

from harvest_planner import solve


@pytest.mark.parametrize("seed", more_seeds(2, 40))
def test_the_plan_is_the_best_there_is_and_the_bound_covers_it(seed):
    tiny = TinyWeeks(seed)
    best, plan = tiny.best(), solve(tiny.case())
    assert plan.number("final_bound") >= best - 0.01
    assert plan.profit == approx(best, abs=0.05)
