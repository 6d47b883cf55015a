"""Mixed cases on irregular ground. Each gives a verified plan, manual plan and re-plan, or a clear refusal."""

import random
from contextlib import suppress

import pytest
from cases import case, more_seeds, raw
from mixed import mixed_under_law, saved_plan

import harvest_planner as hp
from harvest_planner.core.studies.score import score


def records(plan, freeze, rng):
    """Of the sites that were to begin by then, with more or less wood than was planned."""
    return [
        {"site_id": job.site_id, "start": f"{job.start:%F}", "volume": job.volume * rng.choice([0, 0.4, 1, 1.2])}
        for job in plan["plan_sites"].query("start < @freeze").itertuples()
        if rng.random() < 0.5
    ]


@pytest.mark.parametrize("seed", more_seeds(0, 2))
def test_solve_score_and_replan(seed, tmp_path):
    settings, given, freeze, _ = mixed_under_law(seed)
    if (first := saved_plan(settings, given, tmp_path / "plan.gpkg")) is None:
        return
    names = [{"site_id": name} for name in first["plan_sites"].site_id[::2]]
    assert score(case(settings, **given), raw("mine", names)).manual.status
    for actual_cuts in ([], records(first, freeze, random.Random(seed))):
        with suppress(hp.NoFeasiblePlan):  # a mandatory site may no longer fit
            rest = case({**settings, "freeze": freeze}, **given, actual_cuts=actual_cuts)
            hp.write_report(hp.solve(rest, hp.read_plan(tmp_path / "plan.gpkg")), tmp_path / "report.html")
