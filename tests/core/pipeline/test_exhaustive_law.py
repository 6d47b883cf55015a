"""The planner against the exhaustive search of `tiny_law.py`."""

import pytest
from cases import more_seeds
from pytest import approx
from tiny_law import RULES, tiny_law

from harvest_planner import NoFeasiblePlan, solve

NOISE = 0.3  # of money: distances are rounded to a metre


def check(tiny):
    best = tiny.best()
    if best is None:
        with pytest.raises(NoFeasiblePlan):
            solve(tiny.case())
        return
    plan = solve(tiny.case())
    assert plan.profit == approx(best, abs=NOISE)
    assert plan.number("final_bound") >= best - NOISE


@pytest.mark.parametrize("seed", more_seeds(4, 6))
def test_the_plan_is_the_best_lawful_one(solver_path, seed):
    check(tiny_law(seed))


@pytest.mark.parametrize("seed", more_seeds(1, 4))
def test_so_it_is_with_a_named_crew(solver_path, seed):
    check(tiny_law(seed, named=True))


@pytest.mark.parametrize("seed", [18, 122])
def test_so_it_is_where_the_prices_mislead_or_the_jobs_fit_only_back_to_back(solver_path, seed):
    check(tiny_law(seed, named=True))


@pytest.mark.slow
def test_each_rule_changes_the_best_plan_of_many_seeds():
    bests = {tiny: tiny.best() for tiny in map(tiny_law, range(150))}
    binding = {rule: sum(tiny.without(rule).best() != best for tiny, best in bests.items()) for rule in RULES}
    assert min(binding.values()) >= 5, binding
