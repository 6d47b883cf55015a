"""Scoring a manual plan: its best flows, the rules that it breaks, and the past that it keeps."""

import pytest
from cases import case, corridor, crew, raw, site, solve
from pytest import approx
from replan_cases import LEASE, QUARTER, replan, warnings

from harvest_planner import Monitor
from harvest_planner.core.studies.score import _Manual, score

SITES = [site("A", 1000), site("B", 1100, 120), site("C", 3000)]


@pytest.fixture(scope="module")
def first():
    return solve(QUARTER, **LEASE)


def test_a_manual_plan_gets_its_best_flows_and_the_gain():
    result = score(case(sites=SITES), raw("mine", [{"site_id": "a"}]))
    assert (
        not result.broken
        and result.manual.profit == approx(4900)
        and result.optimized.profit == approx(120 * 48.9 + 4700)
    )


@pytest.mark.parametrize("is_mended", [False, True])
def test_both_scored_plans_get_their_time_however_long_the_waiving_takes(monkeypatch, is_mended):
    """Five neighbours in a row, of which the best plan cuts the first, the third and the fifth."""
    sites, monitor, waive = [site(f"S{n}", 1000 + 100 * n) for n in range(5)], Monitor(), _Manual.waive

    def slowly(*args):
        monitor.began -= 1000
        waive(*args)

    monkeypatch.setattr(_Manual, "waive", slowly)
    mine = raw("mine", [{"site_id": fields["site_id"]} for fields in sites])
    result = score(case(sites=sites), mine, monitor, solve(sites=sites[:2]) if is_mended else None)
    assert len(result.broken) == 4 and result.optimized.profit == approx(100 * (49 + 48.8 + 48.6))
    assert "time_limit" not in (result.manual.status, result.optimized.status)


def test_a_manual_plan_is_told_each_rule_it_breaks():
    sites = [
        *SITES[:2],
        site("C", 3000, windows="01.01-10.01"),
        site("D", 9000, needs="K"),
        corridor("K", 5000, days=9),
        site("E", 12_000, mandatory=1),
        site("F", 14_000, excluded=1),
        site("G", 16_000, needs="L"),
        corridor("L", 7000),
    ]
    mine = [{"site_id": name} for name in "ABFG"] + [{"site_id": "K", "start": "2027-01-01"}]
    mine += [{"site_id": name, "start": "2027-01-05", "end": "2027-01-12"} for name in "CD"]
    result = score(case(sites=sites, limits=[{"max_volume": 500}], crews=[crew(daily=12)]), raw("mine", mine))
    said = " | ".join(f"{problem.feature}: {problem.message}" for problem in result.broken)
    for phrase in (
        "A: Neighbouring",
        "C: It is cut outside",
        "D: It starts before the road of K",
        "E: It is mandatory",
        "F: It is excluded",
        "L: The plan leaves out",
        "exceeded by 120",
        "fleet is overloaded",
    ):
        assert phrase in said
    assert len(result.broken) == 8 and result.manual.profit == approx(4900 + 120 * 48.9 + 100 * (47 + 41 + 36 + 34))


@pytest.mark.slow
def test_scoring_keeps_what_is_done_and_a_run_that_forgets_it_says_so(first):
    rest = replan(first, "02-01")
    result = score(
        case({**QUARTER, "freeze": "2027-02-01"}, **LEASE),
        raw("mine", [{"site_id": "A"}, {"site_id": "C"}]),
        None,
        rest,
    )
    assert not result.broken and result.manual.profit == approx(310 * 47)
    for plan in (result.manual, result.optimized):
        assert plan.summary["start"] == "2027-02-01" and plan.number("frozen_profit") == approx(310 * 49)
    assert "plans the whole year anew" in warnings(solve(QUARTER, rest, **LEASE))
