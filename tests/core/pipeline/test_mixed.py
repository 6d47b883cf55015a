"""Each of the mixed cases must give a verified plan or a clear refusal, and never a traceback."""

import random
from datetime import date

import pytest
from cases import case, more_seeds, point, raw, truck
from mixed import mixed, mixed_weeks, saved_plan

import harvest_planner as hp
from harvest_planner.core.report.compare import compare
from harvest_planner.core.studies.score import score


@pytest.mark.parametrize("seed", more_seeds(1, 8))
@pytest.mark.parametrize("kind", [mixed, pytest.param(mixed_weeks, marks=pytest.mark.slow)])
def test_solve_freeze_score_and_hand_on(kind, seed, tmp_path):
    settings, given, freeze, manual = kind(seed)
    if (first := saved_plan(settings, given, tmp_path / "plan.gpkg")) is None:
        return
    try:
        rest = hp.solve(case({**settings, "freeze": freeze}, **given), hp.read_plan(tmp_path / "plan.gpkg"))
    except hp.NoFeasiblePlan:  # a mandatory site's own dates, by rule 3, may no longer fit
        assert any(row.get("mandatory") for row in given["sites"]) or given["pins"]
        return
    begun = first["plan_sites"].start < freeze
    assert rest["plan_sites"].end[begun].equals(first["plan_sites"].end[begun]) or freeze == "2027-01-01"
    assert compare(first, rest).verdict
    hp.write_report(rest, tmp_path / "report.html")
    if kind is mixed:  # a score names no crews, and holidays may then leave no room for a mandatory site
        assert score(case(settings, **given), raw("mine", manual)).manual.status


@pytest.mark.parametrize("seed", more_seeds(1, 5))
def test_trips_before_and_after_a_freeze(seed, tmp_path):
    settings, given, freeze, _ = mixed(seed)
    rng = random.Random(seed)
    settings |= {"stacks": rng.choice([1, 2, 3]), "unload_min": rng.choice([0, 20, 90]), "hire_hour": 0}
    settings |= {"break_min": rng.choice([0, 45]), "break_after_h": 0.5, "holidays": rng.choice(["", "05.01; 01.03"])}
    hire_hour, settings["rest_h"] = rng.choice([None, None, 30]), rng.choice([0, 11])
    for mill in given["mills"]:
        mill |= {
            "hours": rng.choice([None, "6-22", "Mo-Fr 8-10,13-14", "22:00-04:00"]),
            "bays": rng.choice([None, 1, 2]),
        }
    given["trucks"] = [
        point(
            rng.randint(0, 19_000),
            **truck(f"T{n}", rng.choice([8, 25, 25.5, 40]), hours_day=(hours := rng.choice([2, 8, 24]))),
            **{field: rng.choice([0, 1, 50]) for field in ("cost_km", "cost_hour", "cost_day")},
        )
        | {"days_week": rng.choice([1, 5, 5.5, 7]), "shifts": rng.choice([1, 2]) if hours <= 12 else 1}
        for n in range(rng.choice([1, 2, 6]))
    ]
    plan = None
    for chosen in (settings, {**settings, "freeze": freeze}):
        try:
            plan = hp.solve(case(chosen, **given), plan)
        except hp.CaseError:
            return
        made = case({**chosen, "hire_hour": hire_hour}, **given)
        week = plan
        day = rng.randint(plan.day("start"), plan.day("end"))
        for start in range(day, min(day + 15, plan.day("end") + 1), rng.choice([5, 7])):  # each is verified
            week = hp.trips(made, week, 7, start=date.fromordinal(start))
        plan = hp.trips(made, plan, rng.choice([None, None, 1, 14]))
        if plan.summary["trips_end"] == plan.summary["end"]:
            sold = plan["plan_flows"].query("to_kind == 'mill'").volume.sum()
            assert plan.number("trips_sold") + plan.number("trips_left") >= sold - 1
        hp.write_report(plan, tmp_path / "report.html")
