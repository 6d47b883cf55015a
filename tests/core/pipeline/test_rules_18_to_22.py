"""Hand-worked plans under the law. Wood sells at 50 and hauls at 1 per m³ and km. `law_cases.py` has the map."""

import pytest
from cases import case, chosen, crew, dates, point, row, site, solve
from law_cases import (
    BANS,
    BLOCK,
    BROOK,
    FAR,
    LONG,
    NEST,
    OLD,
    RESERVE,
    RIPE,
    A,
    clearings,
    ground,
    in_a_row,
    pin,
    with_and_without_crews,
)
from pytest import approx

import harvest_planner as hp
from harvest_planner.core.problems import Severity, errors_in

each_ban = pytest.mark.parametrize("ban", BANS.values(), ids=BANS)
GREENUP = {"greenup_years": 2}


def warnings_on(name, problems):
    return " ".join(found.message for found in problems if found.severity is Severity.WARNING and found.feature == name)


@each_ban
def test_a_barred_site_is_left_and_told_why(ban):
    plan = hp.solve(ban.case())
    assert chosen(plan) == {"F"} and plan.profit == approx(100 * 45)
    left = row(plan, "A")
    assert (left.cause, left.proven, left.barred) == (ban.cause, 1, 1) and ban.name in left.reason
    assert row(plan, "F").barred == 0


@each_ban
@pytest.mark.slow
def test_a_pin_overrules_the_rule_and_names_it(ban):
    plan = hp.solve(ban.case(pins=pin()))
    assert chosen(plan) == {"A", "F"} and plan.profit == approx(100 * 49 + 100 * 45)
    assert ban.name in warnings_on("A", plan.problems)


@each_ban
def test_check_data_names_the_rule_that_pinned_dates_overrule(ban):
    found = hp.check(ban.case(pins=pin("A", "01-05", "01-06")))
    assert not errors_in(found) and ban.name in warnings_on("A", found)


@each_ban
def test_the_field_mandatory_overrules_nothing(ban):
    (error,) = errors_in(hp.check(ban.case(sites=[{**A, "mandatory": 1}, FAR])))
    assert error.feature == "A" and ban.name in error.message and error.remedy


@each_ban
def test_a_pin_that_keeps_a_barred_site_overrules_nothing(ban):
    assert warnings_on("A", hp.check(ban.case(pins=pin(cut="no")))) == ""


def test_a_pin_names_every_rule_that_it_overrules():
    found = hp.check(case(GREENUP, sites=[A], conditions=[RIPE], zones=[RESERVE], past_cuts=[OLD], pins=pin()))
    assert all(name in warnings_on("A", found) for name in ("Ripe", "Reserve", "Old"))


def test_19_only_what_a_zone_leaves_is_cut_and_paid_for():
    plan = solve({"cost_ha": 100}, sites=[{**A, "standing_m3": 150}], zones=[BROOK], pins=pin())
    assert plan.profit == approx(60 * 49 - 0.6 * 100) and warnings_on("A", plan.problems) == ""
    assert row(plan, "A")[["area_ha", "volume", "standing"]].tolist() == approx([0.6, 60, 90])
    assert row(plan, "A").geometry.area == approx(6000)
    assert plan["plan_rules"][["stands", "area_ha", "volume"]].values.tolist() == [[1, 1, 100], [1, 0.6, 60]]


@with_and_without_crews
def test_19_a_site_waits_for_the_nest_even_if_it_is_pinned(solver_path, named):
    """Its 11 days of work just fit after the 20th."""
    plan = solve({"schedule": named}, sites=[site("A", 1000, 110)], zones=[NEST], crews=[crew()], pins=pin())
    assert dates(plan, "A") == ("01-21", "01-31") and "Nest" not in warnings_on("A", plan.problems)


def test_19_closed_days_do_not_hurry_a_site():
    plan = solve(sites=[site("A", 1000, 120)], zones=[NEST], crews=[crew()])
    assert chosen(plan) == set() and "Nest" in row(plan, "A").reason


def test_20_a_clear_cut_starts_once_its_neighbour_has_greened_up(solver_path):
    """Old is open until the end of 2027. A thinning beside it need not wait."""
    winter = {"start": "2027-12-20", "end": "2028-01-02", **GREENUP}
    sites = [site("A", 1000, 200), site("T", 800, 400, method="thinning")]
    plan = solve(winter, sites=sites, past_cuts=[OLD])
    assert dates(plan, "A") == ("01-01", "01-02") and plan.profit == approx(200 * 49 + 400 * 49.2)


@with_and_without_crews
def test_21_the_poorest_site_breaks_up_the_opening(solver_path, named):
    """With Old, A and B make 3 ha. Without B, C and D make 2 ha more. Leaving out A or C would lose more."""
    settings = {**GREENUP, "max_opening_ha": 2, "schedule": named}
    plan = solve(settings, sites=in_a_row(120, 100, 130, 140), past_cuts=[OLD], crews=[crew(daily=50)])
    assert plan.profit == approx(120 * 49 + 130 * 48.8 + 140 * 48.7)
    assert clearings(plan) == [["A", 2, 1, 0], ["C;D", 2, 0, 0]]
    assert plan["plan_clearings"].geometry.area.tolist() == approx([20_000, 20_000], rel=0.01)
    assert row(plan, "B").cause == "opening"


def test_21_holds_with_neighbours_off_and_counts_shared_ground_once():
    """Old lies half on A, and the inventory allows for it. Together they are 1.5 ha, and B would make 2.5."""
    settings = {**GREENUP, "max_opening_ha": 1.5, "neighbours": "no", "inventory_date": "2026-06-01"}
    plan = solve(settings, sites=in_a_row(200, 100), past_cuts=[ground(900, 1000, date=2025)])
    assert plan.profit == approx(200 * 49) and clearings(plan) == [["A", 1.5, 1, 0]]


def test_21_sites_that_overlap_are_not_both_cut():
    assert chosen(solve({"max_opening_ha": 9}, sites=[A, site("B", 1050)])) == {"A"}


@pytest.mark.slow
def test_21_the_ground_of_sites_that_overlap_is_listed_once():
    plan = solve({"neighbours": "no", "large_clear_ha": 1.75}, sites=[A, site("B", 1050)])
    assert clearings(plan) == [["A;B", 1.5, 0, 0]]


def test_21_pins_may_make_an_opening_too_large_but_nothing_joins_it(solver_path):
    plan = solve({"max_opening_ha": 1.5}, sites=in_a_row(100, 100, 900), pins=pin("A") + pin("B"))
    assert clearings(plan) == [["A;B", 2, 0, 1]] and row(plan, "C").cause == "opening"
    assert "opening" in warnings_on("A", plan.problems) + warnings_on("B", plan.problems)


def test_21_mandatory_sites_that_together_are_too_large_are_an_error():
    (error,) = errors_in(hp.check(case({"max_opening_ha": 2.5}, sites=in_a_row(100, 100, 100, mandatory=1))))
    assert "opening" in error.message and error.remedy


def test_21_without_it_a_large_joined_opening_draws_a_warning():
    plan = solve({"neighbours": "no", "large_clear_ha": 2.5, **GREENUP}, sites=in_a_row(100, 100), past_cuts=[OLD])
    assert clearings(plan) == [["A;B", 3, 1, 1]]
    assert any("large_clear_ha" in str(found) for found in plan.problems)


@pytest.mark.slow
def test_21_points_join_openings_but_have_no_area():
    sites = [point(950, 50, site_id="P", v_pine=100), point(3000, 50, site_id="Q", v_pine=100)]
    settings = {**GREENUP, "max_opening_ha": 0.5, "inventory_date": 2026}
    assert chosen(solve(settings, sites=sites, past_cuts=[OLD])) == {"Q"}


def test_22_a_block_is_cut_as_one(solver_path):
    """A alone would lose 100. The block is hauled from its centre."""
    plan = solve(sites=[{**BLOCK[0], "cost_fixed": 5000}, {**BLOCK[1], "cost_m3": 2}])
    assert chosen(plan) == {"K"} and plan.profit == approx(400 * 48.9 - 5000 - 300 * 2)
    assert row(plan, "K").stands == "A;B"
    assert plan["plan_stands"].values.tolist() == [["K", "A", 1, 100], ["K", "B", 1, 300]]


def test_22_parts_are_neighbours_and_each_pays_the_fixed_cost(solver_path):
    plan = solve({"split_ha": 1}, sites=[{**LONG, "cost_fixed": 70}])
    assert plan.profit == approx(100 * 48.95 + 100 * 48.75 - 2 * 70, abs=0.5)
    assert plan["plan_sites"][["site_id", "stands"]].values.tolist() == [["12/1", "12"], ["12/2", "12"], ["12/3", "12"]]


def test_jobs_under_a_truck_load_draw_one_warning():
    plan = solve(sites=[site("A", 1000, 3), site("B", 2000, 9), site("C", 3000, 100)])
    (warning,) = [str(found) for found in plan.problems if "truck load" in found.message]
    assert ": A, B." in warning and "min_site_m3" in warning


def test_20_a_green_up_with_no_past_cuts_is_pointed_out():
    def is_told(**tables):
        return any("no past cuts" in found.message for found in hp.check(case(GREENUP, sites=[A], **tables)))

    assert is_told() and not is_told(past_cuts=[OLD])


def test_22_a_block_over_the_largest_opening_is_to_be_split_and_not_divided():
    reason = row(solve({"max_opening_ha": 1.5}, sites=BLOCK), "K").reason
    assert "Split the block" in reason and "split_ha" not in reason


def test_22_a_stand_that_stays_out_of_its_block_is_named():
    stands = [{**stand, "age": age} for stand, age in zip(BLOCK, (90, 30))]
    assert "left out of their blocks" in warnings_on("B", hp.check(case(sites=stands, conditions=[RIPE])))
