"""The verifier must catch each rule when it is broken. A good plan is checked against a case made stricter."""

import pandas as pd
import pytest
from cases import case, corridor, crew, line, order, point, site

from harvest_planner import Monitor, Plan, solve
from harvest_planner.core import pipeline
from harvest_planner.core.network.survey import survey
from harvest_planner.core.plan import shipping
from harvest_planner.core.verify.plan import PlanFault, verify

A, B = site("A", 3000, windows="01.01-10.01"), site("B", 3200, windows="01.01-10.01")
GIVEN = {
    "sites": [A, B, corridor("K", 9000)],
    "orders": [order(start="2027-01-16")],
    "storages": [point(1000, storage_id="Y")],
    "crews": [crew("C1", 20, **point(0)), crew("C2", 20, **point(0))],
}


@pytest.fixture(scope="module")
def plans():
    return {named: solve(case({"schedule": named}, **GIVEN)) for named in ("no", "yes")}


def faults(plan, settings=None, **change):
    made = case(settings, **{**GIVEN, **change})
    return " | ".join(verify(made, survey(made, Monitor()), plan))


def with_a(**fields):
    return {"sites": [{**A, **fields}, *GIVEN["sites"][1:]]}


def test_good_plans_pass(plans):
    assert [faults(plan) for plan in plans.values()] == ["", ""]


@pytest.mark.parametrize("named, change, words", [
    ("no", {"orders": [order(start="2027-01-16", end="2027-01-20")]}, "is malformed"),
    ("no", with_a(earliest="2027-01-09"), "outside its windows"),
    ("no", with_a(excluded=1), "is excluded"),
    ("no", {"sites": [A, B, corridor("K", 9000, mandatory=1)]}, "mandatory site K"),
    ("no", with_a(days=2), "days, not 2"),
    ("no", {"crews": [crew(daily=5)]}, "fleet is overloaded"),
    ("no", {"limits": [{"max_volume": 199}]}, "limit for all sites"),
    ("no", {"settings": {"adjacency_m": 150}}, "neighbouring"),
    ("no", with_a(needs="K"), "before the road of K"),
    ("no", {"roads": [line((0, 0), (0, -500), (900, -500), (900, 0), (20_000, 0))]}, "wrong length"),
    ("no", {"tariffs": [{"max_km": 1.5, "rate_m3km": 1}]}, "has no tariff"),
    ("no", {"orders": [order(150, start="2027-01-16")]}, "overfilled"),
    ("no", {"orders": [order(assortment="oak", start="2027-01-16")]}, "does not fit"),
    ("no", with_a(v_pine=99), "ships more pine"),
    ("no", {"storages": [point(1000, storage_id="Y", capacity=150)]}, "over capacity"),
    ("no", {"storages": [point(1000, storage_id="Y", closes="2027-01-15")]}, "not empty"),
    ("no", {**with_a(storage="Z"), "storages": [point(1000, storage_id="Y"), point(500, storage_id="Z")]}, "bypasses"),
    ("no", with_a(cost_fixed=5), "stated profit"),
    ("yes", {"crews": [crew(name, 15, **point(0)) for name in ("C1", "C2")]}, "cannot move to"),
    ("yes", {"crews": [crew(name, 20, away="01.01-10.01") for name in ("C1", "C2")]}, "is away"),
    ("yes", {"crews": [crew(name, 20, methods="clear:90") for name in ("C1", "C2")]}, "exceeds its cap"),
    ("yes", {"crews": [crew(name, 20, **point(20_000)) for name in ("C1", "C2")]}, "shorter than a straight line"),
])  # fmt: skip
def test_each_broken_rule_is_caught(plans, named, change, words):
    assert words in faults(plans[named], **change)


def test_a_crew_in_two_places_is_caught(plans):
    jobs = plans["yes"]["plan_crews"].assign(crew_id="C1", start=pd.Timestamp("2027-01-01"))
    assert "on another site" in faults(Plan({**plans["yes"].tables, "plan_crews": jobs}))


def test_a_faulty_plan_is_withheld(monkeypatch):
    honest = shipping.loads
    monkeypatch.setattr(shipping, "loads", lambda solved: honest(solved).assign(volume=lambda flows: flows.volume * 2))
    with pytest.raises(PlanFault, match="ships more"):
        pipeline.solve(case())
