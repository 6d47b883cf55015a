"""Rule 7: wood is hauled only where a truck can drive back, and where ours can do so within a shift.

A kilometre takes a minute and costs 0.1 a m³. Loading and unloading take an hour together.
"""

import pytest
from cases import chosen, corridor, crew, line, point, raw, row, site
from pytest import approx
from round_trip_cases import INTO_M, ROAD, TWO_MILLS, case, loop, solve, truck, warnings

import harvest_planner as hp
from harvest_planner.core.studies.score import score


@pytest.mark.parametrize("settings, trucks", [({}, []), ({"hire_hour": 0}, [truck(9)]), ({}, [truck(9, garage_km=5)])])
def test_no_wood_goes_to_a_mill_with_no_way_back(settings, trucks, solver_path):
    plan = solve(settings, roads=INTO_M, trucks=trucks, **TWO_MILLS)
    assert (plan.profit, plan.number("bound")) == approx([100 * 29] * 2, rel=0.001)
    assert plan["plan_orders"].cause[0] == "no_return"


def test_a_site_with_no_way_back_has_that_reason_and_check_data_warns_once():
    given = {"roads": INTO_M, "sites": [site(name, 10_000 * n, cost_m3=1) for n, name in enumerate("AB", 1)]}
    given["storages"] = [point(5000, storage_id="Y")]
    assert set(solve(**given)["plan_sites"].cause) == {"no_return"}
    assert warnings(**given) == ["Wood is not hauled where no truck can drive back: M (from A, B, Y)."]


@pytest.mark.slow
def test_named_crews_a_freeze_and_a_score_keep_to_it():
    given = {"roads": INTO_M, "crews": [crew()], **TWO_MILLS}
    named = solve({"schedule": "yes"}, **given)
    assert (named.profit, named.number("final_bound")) == approx([2900, 2900], rel=0.001)
    late = {**given, "sites": [site("A", 30_000, earliest="2027-01-20")]}
    assert solve({"freeze": "2027-01-10"}, solve(**{**late, "roads": [ROAD]}), **late).profit == approx(2900)
    assert score(case(**given), raw("mine", [{"site_id": "A"}])).manual.profit == approx(2900)


def test_the_way_back_may_be_another_road_while_that_is_open():
    assert solve(roads=[*INTO_M, loop()]).profit == approx(4700)
    given = {"roads": [*INTO_M, loop(closed="01.01-20.01")], "sites": [site("A", 30_000, days=31, volume=310)]}
    assert solve(**given).profit == approx(110 * 47)
    assert warnings(**given) == ["Little or no wood can be hauled to M on these days: 01.01.2027 – 20.01.2027."]


def test_the_way_back_may_use_the_sites_own_planned_road_but_no_other():
    spur = line((30_000, 0), (30_000, 2000), built_by="K")
    sites = [site("A", 30_100, y=1900), corridor("K", 30_000)]
    assert "A" in chosen(solve({"road_lag_days": 0}, sites=sites, roads=[*INTO_M, loop(), spur]))
    one_way = solve({"road_lag_days": 0}, sites=sites, roads=[ROAD, {**spur, "oneway": -1}])
    assert one_way.profit == 0 and row(one_way, "A").cause == "no_return"
    sites = [site("A", 40_000), corridor("K", 50_000)]
    assert solve(sites=sites, roads=[*INTO_M, loop(built_by="K")]).profit == 0


def test_a_mill_joins_a_road_that_leads_both_ways_if_one_is_near():
    roads = [line((0, 0), (1000, 0), oneway=-1), line((0, 50), (1000, 50), (1000, 0), (100_000, 0))]
    assert solve(roads=roads).profit == approx(100 * (50 - 3.005))


@pytest.mark.parametrize(
    "trucks, is_hauled",
    [
        ([truck(2.01)], True),
        ([truck(1.99)], False),
        ([truck(4, days_week=0.49)], False),
        ([truck(2.01, garage_km=10)], True),
        ([truck(2.99, garage_km=60)], False),
        ([truck(3.01, garage_km=60)], True),
        ([truck(1.99), truck(2.99, "Far", garage_km=60)], False),
        ([truck(1.99), truck(3.01, "Far", garage_km=60)], True),
        ([truck(1.99), truck(24, "Away", away="01.01-31.12")], False),
    ],
)
def test_the_round_trip_must_fit_a_shift(trucks, is_hauled):
    """30 km each way and the handling take two hours. A garage 30 km beyond the site adds one."""
    plan = solve(trucks=trucks)
    assert plan.profit == approx(4700 * is_hauled)
    if not is_hauled:
        assert plan["plan_orders"].cause[0] == row(plan, "A").cause == "too_far"
        assert warnings(trucks=trucks) == ["Wood is not hauled where no truck can be home within a shift: M (from A)."]
        assert solve({"hire_hour": 0}, trucks=trucks).profit == approx(4700)


def test_a_longer_way_back_counts_against_the_shift():
    """30 km there, 50 km back and an hour."""
    assert [solve(roads=[*INTO_M, loop()], trucks=[truck(hours)]).profit for hours in (2.3, 2.4)] == approx([0, 4700])


def test_a_far_haul_waits_for_the_truck_that_can_make_it(solver_path):
    trucks = [truck(1.9), truck(12, "Long", away="01.01-15.01")]
    plan = solve(trucks=trucks, sites=[site("A", 30_000, 310, days=31)])
    assert (plan.profit, plan.number("bound")) == approx([160 * 47] * 2, rel=0.001)


def test_a_storage_halves_a_haul_that_is_too_long():
    plan = solve(trucks=[truck(1.6)], storages=[point(15_000, storage_id="Y")])
    assert plan.profit == approx(4700) and set(plan["plan_flows"].origin) == {"A", "Y"}


def test_the_trips_can_serve_what_the_plan_hauls():
    sites = [site("A", 30_000, 25, windows="04.01-04.01"), site("Far", 90_000, 25, windows="04.01-04.01")]
    made = case(sites=sites, trucks=[truck(3, garage_km=0)])
    plan = hp.trips(made, hp.solve(made))
    assert plan.number("trips_sold") == 25 and not len(plan["plan_left"])


@pytest.mark.parametrize(
    "after, shift, is_hauled",
    [(2, 3, True), (1.9, 3.49, False), (1.9, 3.5, True), (1, 3.5, True), (0.9, 3.99, False), (0.9, 4, True)],
)
def test_the_drivers_rests_count_against_the_shift(after, shift, is_hauled):
    """From a garage at 60 km, 2 hours of driving and one of handling. A rest takes half an hour."""
    plan = solve({"break_min": 30, "break_after_h": after}, trucks=[truck(shift, garage_km=60)])
    assert plan.profit == approx(4700 * is_hauled)


def test_a_second_shift_does_not_lengthen_the_first():
    assert solve(trucks=[truck(1.99, shifts=2)]).profit == 0


def test_a_truck_with_no_working_day_in_a_period_does_not_count_in_it():
    """The last period is a weekend, on which only the short truck works."""
    trucks = [truck(1.9), truck(12, "Long", days_week="Mo-Fr")]
    plan = solve({"end": "2027-01-17"}, trucks=trucks, sites=[site("A", 30_000, 170, days=17)])
    assert plan.profit == approx(150 * 47)
