"""Among flows that earn the same, the plan has the evenest. A load of 30 m³ from 10 km takes an hour."""

import pytest
from cases import order, point, site, solve, truck
from payload_cases import AN_HOUR
from pytest import approx

from harvest_planner import Plan

EARLY = site("A", 10_000, 930, windows="01.01-15.01")
MAY_WAIT = {**AN_HOUR, "wait_days": 30}


def hours(plan):
    return plan["plan_periods"].truck_h.tolist()


def test_wood_that_may_wait_is_spread_over_the_days(solver_path):
    """31 loads go on 15 days and 16. A truck of the usual kind works 0.8 × 12 × 6 / 7 hours a day."""
    plan = solve(MAY_WAIT, sites=[EARLY])
    assert hours(plan) == approx([15, 16], abs=0.01) and plan.profit == approx(930 * 40)
    assert plan["plan_periods"].trucks.tolist() == [0.12, 0.12]


def test_it_is_spread_over_the_working_days():
    """January 2027 has 11 weekdays up to the 15th, of which 6 are holidays here, and 10 after it."""
    lorry = truck(payload=30, hours_day=10, days_week="Mo-Fr")
    plan = solve({**MAY_WAIT, "holidays": "01.01-08.01"}, sites=[EARLY], trucks=[lorry])
    assert hours(plan) == approx([31 * 5 / 15, 31 * 10 / 15], abs=0.01)


def test_no_profit_is_given_up_for_it():
    plan = solve({**MAY_WAIT, "loss_m3day": 0.001}, sites=[EARLY])
    assert hours(plan) == [31, 0] and plan.profit == approx(930 * 40, abs=1e-3)


def test_the_wood_to_write_off_is_chosen_for_it():
    """The order takes half of 1,860 m³, which are cut all month and cannot wait."""
    plan = solve(AN_HOUR, sites=[site("A", 10_000, 1860, days=31)], orders=[order(930, priority=1)])
    assert hours(plan) == approx([15, 16], abs=0.01) and plan["plan_orders"].delivered[0] == approx(930)


def test_a_storage_holds_wood_back_for_it():
    """Each leg takes 0.75 h. All 31 loads reach the storage by the 15th, so they leave it after that."""
    plan = solve(AN_HOUR, sites=[{**EARLY, "storage": "Y"}], storages=[point(5000, storage_id="Y")])
    assert hours(plan) == approx([23.25, 23.25], abs=0.01)


@pytest.mark.parametrize("first", ["A", "B"])
def test_a_mended_plan_keeps_the_hauls_that_are_as_even(first):
    """Of two like sites, either may ship in the first half of April and the other in the second."""
    settings = {**MAY_WAIT, "start": "2027-04-01", "end": "2027-04-30"}
    sites = [site(name, 10_000, 450, y=y, windows="01.04-15.04") for name, y in (("A", 10), ("B", -110))]
    plan = solve(settings, sites=sites)
    flows = plan["plan_flows"].sort_values("start").iloc[[0, -1]]
    in_turn = [first, *{"A", "B"} - {first}]
    last = Plan({**plan.tables, "plan_flows": flows.assign(origin=in_turn, volume=450.0)})
    mended = solve(settings, last, sites=sites)["plan_flows"].sort_values("start")
    assert mended.origin.tolist() == in_turn and mended.volume.tolist() == approx([450, 450])
