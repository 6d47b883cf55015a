"""The planner against the exhaustive search of `tiny.py`."""

import pytest
from cases import seeds, take_path
from pytest import approx
from tiny import Tiny

from harvest_planner import NoFeasiblePlan, solve


@pytest.mark.parametrize("path", ["exact", "annealed"])
@pytest.mark.parametrize("seed", seeds(4, 30))
def test_the_plan_is_the_best_there_is(monkeypatch, path, seed):
    """With one MIP the targets, too, are the exhaustive search's own. A looser ceiling may give a higher one."""
    take_path(path, monkeypatch)
    tiny = Tiny(seed)
    best = tiny.best()
    if best is None:
        with pytest.raises(NoFeasiblePlan):
            solve(tiny.case())
        return
    plan = solve(tiny.case())
    targets = tuple(plan.number(f"priority_{level}_target") for level in tiny.levels)
    if path == "annealed" and targets != approx(best[0], abs=0.01):
        assert next(own - least for own, least in zip(targets, best[0]) if abs(own - least) > 0.01) > 0
        looser, stricter = (tiny.best(tuple(target + step for target in targets))[1] for step in (-0.005, 0.005))
        assert stricter - 0.1 <= plan.profit <= looser + 0.1 and plan.bound >= stricter - 0.02
        return
    assert plan.profit == approx(best[1], abs=0.1) and plan.bound >= best[1] - 0.02
    assert all(
        plan.number(f"priority_{level}_delivered") >= target - 0.01 for level, target in zip(tiny.levels, best[0])
    )


@pytest.mark.parametrize("seed", seeds(3, 20))
def test_the_roster_is_the_best_there_is(solver_path, seed):
    tiny = Tiny(seed, named=True)
    tiny.wood = tiny.wood // 2 + (1, 0)  # every site fits one crew
    tiny.must = [False] * 3
    profit, km = tiny.best_roster()
    plan = solve(tiny.case())
    assert plan.profit == approx(profit, abs=0.05) and plan["plan_crews"].move_km.sum() == approx(-km, abs=0.01)
    assert plan.number("final_bound") >= profit - 0.05
