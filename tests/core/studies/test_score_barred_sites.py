"""Scoring a manual plan that lists sites which cannot be cut."""

import pytest
from cases import case, chosen, corridor, line, point, raw, site, solve
from edited_cases import QUARTER, A
from pytest import approx

import harvest_planner as hp
from harvest_planner.core.studies.score import score

BESIDE_A = site("N", 1100)
ROAD = {"roads": [line((0, 0), (20_000, 0)), line((5000, 0), (5000, 2000), built_by="K")]}


@pytest.mark.slow
@pytest.mark.parametrize("days", [{}, {"start": "2027-02-03", "end": "2027-02-09"}])
def test_a_manual_plan_may_list_the_neighbour_of_a_site_that_is_cut(days, monkeypatch):
    first = solve(QUARTER, sites=[A])
    calls, formulate = iter(range(20)), hp.core.studies.score.formulate
    monkeypatch.setattr(hp.core.studies.score, "formulate", lambda *args: (next(calls), formulate(*args))[1])
    made = case({**QUARTER, "freeze": "2027-02-01"}, sites=[A, BESIDE_A])
    result = score(made, raw("mine", [{"site_id": "N", **days}]), None, first)
    assert [problem.message for problem in result.broken] == ["Neighbouring clear-cuts are both cut: A, N."]
    assert chosen(result.manual) == {"A", "N"} and result.manual.profit == approx(100 * 48.9)


def test_scoring_ends_whatever_bars_a_site():
    """Its storage closes before the plan begins, and the road of its corridor is ready only after it ends."""
    sites = [corridor("K", 5000), site("S", 5070, y=1800, storage="Y")]
    given = {"sites": sites, "storages": [point(0, storage_id="Y", closes="2026-12-01")], **ROAD}
    result = score(case({"road_lag_days": 60}, **given), raw("mine", [{"site_id": "S"}, {"site_id": "K"}]))
    assert {problem.feature for problem in result.broken} == {"S"} and chosen(result.manual) == {"K", "S"}
