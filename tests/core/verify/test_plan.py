"""Each of the verifier's checks must fire: a good plan meets a stricter case, or has one of its figures spoilt."""

from functools import cache

import numpy as np
import pandas as pd
import pytest
from cases import case, corridor, crew, line, order, point, site, truck
from verifier_cases import GIVEN, MAIN, SPUR, A, B, E, K, more, spoilt

from harvest_planner import Monitor, Plan, solve
from harvest_planner.core.network import relations
from harvest_planner.core.network.survey import survey
from harvest_planner.core.plan.tables import summary_table
from harvest_planner.core.solver import certificate
from harvest_planner.core.solver.bound.prover import Prover
from harvest_planner.core.verify.plan import PlanFault, verify


@cache
def good(named):
    return solve(case({"schedule": named, "road_lag_days": 0}, **GIVEN))


def faults(plan, settings=None, **change):
    made = case({"road_lag_days": 0, **(settings or {})}, **{**GIVEN, **change})
    return " | ".join(verify(made, survey(made, Monitor()), plan))


def with_a(**fields):
    return {"sites": [{**A, **fields}, B, K, E]}


def crews(daily=20, **fields):
    return {"crews": [crew(name, daily, **fields) for name in ("C1", "C2")]}


def test_good_plans_pass():
    assert [faults(good(named)) for named in ("no", "yes")] == ["", ""]


DETOUR = line((0, 0), (0, -500), (900, -500), (900, 0), (20_000, 0))
STRICTER = [
    ("no", {"orders": [order(start="2027-01-16", end="2027-01-20"), GIVEN["orders"][1]]}, "is malformed"),
    ("no", {"mills": [point(0, mill_id="N")], "orders": [order(mill_id="N")]}, "that does not exist"),
    ("no", with_a(earliest="2027-01-09"), "is cut outside its windows"),
    ("no", with_a(excluded=1), "is excluded or off the roads"),
    ("no", {"pins": [{"site_id": "A", "start": "2027-01-08"}]}, "is not cut on its pinned dates"),
    ("no", with_a(days=2), "days, not 2"),
    ("yes", with_a(days=9), "days, not 9"),
    ("no", {"crews": [crew(daily=5)]}, "the fleet is overloaded"),
    ("no", crews(methods="clear:90"), "the crews' cap on clear is exceeded"),
    ("no", {"limits": [{"max_volume": 199}]}, "the limit for all sites is exceeded"),
    ("no", {"settings": {"adjacency_m": 150}}, "neighbouring clear-cuts A and B are both cut"),
    ("no", {"settings": {"road_lag_days": 30}}, "starts before the road of K"),
    ("no", {"roads": [DETOUR, SPUR]}, "has a wrong length in km"),
    ("no", {"settings": {"speed": 20}}, "has a wrong length in hours"),
    ("no", {"roads": [{**MAIN, "oneway": 1}, SPUR]}, "does not take the best open way"),
    ("no", {"mills": [point(15_000, mill_id="M")]}, "does not join them"),
    ("no", {"tariffs": [{"max_km": 1.5, "rate_m3km": 1}]}, "has no tariff"),
    ("no", {"orders": [order(150, start="2027-01-16"), GIVEN["orders"][1]]}, "is overfilled"),
    ("no", {"orders": [order(assortment="oak", start="2027-01-16"), GIVEN["orders"][1]]}, "does not fit its order"),
    ("no", {"orders": [GIVEN["orders"][0], order(60, assortment="oak", priority=1)]}, "a priority is short, but"),
    ("no", with_a(v_pine=99), "ships more pine"),
    ("no", {"storages": [point(1000, storage_id="Y", capacity=150)]}, "is over capacity"),
    ("no", {"storages": [point(1000, storage_id="Y", closes="2027-01-15")]}, "is not empty when it closes"),
    ("no", {"sites": [A, B, K, {**E, "storage": "Y"}]}, "bypasses the site's storage"),
    ("no", with_a(cost_fixed=5), "the stated profit is"),
    ("yes", crews(15, **point(0)), "cannot move to"),
    ("yes", crews(away="01.01-10.01"), "is away or on another site during"),
    ("yes", crews(methods="clear:90"), "exceeds its cap on"),
    ("yes", crews(**point(20_000)), "is shorter than a straight line"),
    ("yes", {"roads": [{**MAIN, "speed": 10}, {**SPUR, "speed": 90}]}, "is quicker than any way"),
]


@pytest.mark.parametrize("named, change, words", STRICTER)
def test_each_broken_rule_is_caught(named, change, words):
    assert words in faults(good(named), **change)


FIGURES = {
    "plan_flows": "cost yard_cost revenue",
    "plan_sites": "volume profit sold month",
    "plan_orders": "delivered volume price",
    "plan_mills": "ordered delivered fill revenue",
    "plan_storages": "peak put_in",
    "plan_periods": "volume capacity",
    "plan_crews": "hours",
    "plan_fleet": "sites volume hours available used move_km move_hours",
}
SUMMARY = (
    "profit revenue surplus_value cutting_cost road_cost haul_cost storage_cost sites volume surplus_volume "
    "fleet_capacity hours_worked hours_available move_km move_hours"
)
DAY = pd.Timedelta(days=1)
SPOILT = [
    *((table, field, more, f"{table}.{field} is ") for table, fields in FIGURES.items() for field in fields.split()),
    *(("plan_summary", key, more, f"the stated {key} is ") for key in SUMMARY.split()),
    ("plan_summary", "bound", lambda value: value / 2, "the bound is below the profit"),
    ("plan_summary", "final_bound", lambda value: value / 2, "the final_bound is below the profit"),
    ("plan_summary", "gap", more, "the gap does not follow from the bound"),
    ("plan_summary", "final_gap", more, "the final_gap does not follow from the final_bound"),
    ("plan_summary", "priority_1_target", more, "priority 1 misses its target"),
    ("plan_yields", "volume", more, "plan_yields is not the wood"),
    ("plan_summary", "priority_1_delivered", more, "priority 1 reports a wrong delivery"),
    ("plan_stock", "volume", lambda volume: volume * 100, "plan_stock does not follow from the flows"),
    ("plan_stock", "end", lambda day: day - 15 * DAY, "opens with wood that it does not have"),
    ("plan_flows", "volume", lambda volume: volume * np.arange(1, len(volume) + 1), "is overdrawn"),
    ("plan_sites", "profit", more, "the sites' profits do not add up"),
    ("plan_hauls", "cost", more, "plan_hauls does not add up to the flows"),
    ("plan_hauls", "km", more, "is not as long as its line"),
    ("plan_works", "cost", more, "plan_works does not add up to the cost of the roads"),
    ("plan_limits", "used", more, "plan_limits is wrong for all sites"),
    ("plan_prepare", "date", lambda day: day + DAY, "plan_prepare does not follow from the sites' dates"),
    ("plan_crews", "move_hours", lambda hours: hours * 0, "is faster than any road allows"),
    ("plan_crews", "crew_id", lambda _: "C1", "is away or on another site during"),
    ("plan_crews", "end", lambda day: day + DAY, "the dates of crew C1 on"),
    ("plan_crews", "volume", lambda volume: volume / 2, "do not cut just all of it"),
]


@pytest.mark.parametrize("table, field, change, words", SPOILT)
def test_each_wrong_figure_is_caught(table, field, change, words):
    assert words in faults(spoilt(good("yes"), table, field, change))


@pytest.mark.parametrize("summary, words", [
    ({"bound": ""}, "the bound is below the profit"),
    ({"final_gap": ""}, "the final_gap does not follow"),
    ({"bound": "", "gap": "", "final_bound": "", "final_gap": "", "status": "optimal"}, "but there is no bound"),
])  # fmt: skip
def test_a_proof_that_is_only_partly_withdrawn_is_caught(summary, words):
    plan = good("yes")
    assert words in faults(Plan({**plan.tables, "plan_summary": summary_table({**plan.summary, **summary})}))


def test_a_false_bound_that_gets_past_the_certificate_is_caught(monkeypatch):
    """The site earns 4,900, and the unit of money is its price of 50."""
    monkeypatch.setattr(certificate, "_RELATIVE_NOISE", 1e9)
    monkeypatch.setattr(Prover, "bound", lambda *_: 4899 / 50)
    with pytest.raises(PlanFault, match="the bound is below the profit"):
        solve(case())


# A is cut by pattern Q and waits for a steady order, which is short in February. Some truck hours are hired.
YEAR = {"end": "2027-02-28", "wait_days": 15, "loss_m3day": 0.1, "hire_hour": 9, "move_cost": 7, "schedule": "yes"}
WORKING = {
    "sites": [site("A", 9000, {}, windows="01.01-15.01", effort=1.2)],
    "yields": [{"site_id": "A", "assortment": "pine", "pattern": p, "volume": v} for p, v in (("P", 9), ("Q", 100))],
    "roads": [{**MAIN, "upkeep_km": 5}],
    "orders": [order(440, start="2027-01-16", steady=0.5, short_m3=1)],
    "trucks": [truck(hours_day=1)],
    "crews": [crew(cost_m3=2, **point(0))],
}


@cache
def good_year():
    return solve(case(YEAR, **WORKING))


def year_faults(plan, settings=None, **change):
    made = case({**YEAR, **(settings or {})}, **{**WORKING, **change})
    return " | ".join(verify(made, survey(made, Monitor()), plan))


@pytest.mark.parametrize("change, words", [
    ({"settings": {"wait_days": 14}}, "has waited too long"),
    ({"assortments": [{"assortment": "pine", "wait_days": 3}]}, "has waited too long"),
    ({"settings": {"warm": "05.01-31.12"}}, "plan_flows.loss_cost is"),
    ({"orders": [order(200, start="2027-01-16", steady=0.1)]}, "gets more than it takes in a month"),
    ({"settings": {"hire_hour": None}}, "the trucks are overloaded in period 2"),
    ({"yields": [{**row, "pattern": row["pattern"] * 2} for row in WORKING["yields"]]}, "by none of its patterns"),
    ({"yields": [{**row, "volume": 109 - row["volume"]} for row in WORKING["yields"]]}, "ships more pine"),
    ({"sites": [{**WORKING["sites"][0], "effort": 1.4}]}, "cannot move to"),
    ({"sites": [{**WORKING["sites"][0], "effort": 1.6}]}, "the fleet is overloaded"),
    ({"settings": {"walk_km": 10}}, "plan_crews.move_cost is"),
])  # fmt: skip
def test_each_broken_rule_of_the_working_year_is_caught(change, words):
    assert year_faults(good_year()) == "" and words in year_faults(good_year(), **change)


YEAR_FIGURES = {
    "plan_flows": "loss_cost",
    "plan_sites": "effort truck_h",
    "plan_months": "least most delivered short short_cost",
    "plan_periods": "work truck_h own_h hired_h hire_cost trucks",
    "plan_crews": "crew_cost move_cost",
    "plan_fleet": "crew_cost move_cost",
    "plan_upkeep": "count cost",
}
YEAR_SUMMARY = "loss_cost short_cost hire_cost crew_cost move_cost upkeep_cost work truck_hours peak_trucks"


@pytest.mark.parametrize("table, field, change, words", [
    *((table, field, more, f"{table}.{field} is ")
      for table, fields in YEAR_FIGURES.items() for field in fields.split()),
    *(("plan_summary", key, more, f"the stated {key} is ") for key in YEAR_SUMMARY.split()),
    ("plan_upkeep", "months", lambda _: "2027-02", "does not list the roads and months in use"),
    ("plan_roadside", "volume", more, "plan_roadside does not follow from the flows"),
    ("plan_flows", "cut", lambda day: day + 31 * DAY, "leaves before it is cut"),
    ("plan_flows", "cut", lambda day: day + 15 * DAY, "ships more pine"),
    ("plan_flows", "cut", lambda day: day.where(day.isna()), "has a cut day only if it is from a site"),
])  # fmt: skip
def test_each_wrong_figure_of_the_working_year_is_caught(table, field, change, words):
    assert words in year_faults(spoilt(good_year(), table, field, change))


def test_a_missing_row_or_site_is_caught():
    plan = good("no")
    assert "plan_periods has 1 rows, not 2" in faults(Plan({**plan.tables, "plan_periods": plan["plan_periods"][:1]}))
    left_out = spoilt(plan, "plan_sites", "selected", lambda selected: selected * 0)
    assert "mandatory site A is left out" in faults(left_out, **with_a(mandatory=1))


@pytest.mark.parametrize("blind, sites, words", [
    ("neighbours", [site("A", 1000), site("B", 1100)], "neighbouring clear-cuts"),
    ("needs", [site("A", 1000), corridor("K", 1055, cost_fixed=5)], "before the road of K"),
])  # fmt: skip
def test_what_the_survey_overlooks_is_found(monkeypatch, blind, sites, words):
    nothing = {"neighbours": np.empty((0, 2), int), "needs": [frozenset()] * len(sites)}[blind]
    monkeypatch.setattr(relations, blind, lambda *_: nothing)
    with pytest.raises(PlanFault, match=words):
        solve(case(sites=sites))
