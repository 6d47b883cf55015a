"""Rule 11 for crews with weekdays. They cut 10 m³ on a working day, and wood at 1 km earns 49 a m³."""

import math

import pytest
from cases import chosen, dates, line, order, point, row, site
from cases import crew as crew_of_every_day
from pytest import approx
from week_cases import case, crew, jobs, march, pin, said

from harvest_planner import check, solve


@pytest.mark.parametrize("fixed, holidays, days", [
    (pin(1), "", (1, 5)),
    (pin(4), "", (4, 10)),
    (pin(4), "08.03-08.03", (4, 11)),
    (pin(last=9), "", (3, 9)),
    (pin(last=9), march(8), (2, 9)),
])  # fmt: skip
def test_a_job_takes_its_working_days_and_the_days_off_between(fixed, holidays, days):
    assert jobs(solve(case(50, {"holidays": holidays}, pins=[fixed]))) == [("C1", "A", *days, 5)]


def test_a_move_may_cost_a_weekend():
    assert jobs(solve(case(50, crews=[crew(**point(0))], pins=[pin(1)]))) == [("C1", "A", 1, 8, 6)]


def test_holidays_do_not_stop_a_crew_with_no_weekdays():
    plan = solve(case(50, {"holidays": march(1, 31)}, crews=[crew_of_every_day()], pins=[pin(4)]))
    assert dates(plan, "A") == ("03-04", "03-08") and math.isnan(plan["plan_crews"].work_days[0])


def test_a_plan_from_monday_to_friday_has_five_whole_days_and_its_bound_knows_it():
    plan = solve(case(50, {"end": march(5)}))
    assert (plan.profit, plan.number("final_bound")) == approx((50 * 49, 50 * 49), abs=0.1)


def test_the_tables_count_the_real_working_days():
    """The first period has 11, less a holiday. The second has 12, less two days away."""
    plan = solve(case(50, {"holidays": march(8)}, crews=[crew(away=march(26, 29))]))
    (use,) = plan["plan_fleet"].itertuples()
    assert (use.available, use.hours, use.used, use.work_days) == (200, 50, 25, 5)
    assert plan["plan_periods"].capacity.tolist() == [100, 100] and plan.number("fleet_capacity") == 200
    assert plan["plan_limits"].query("kind == 'fleet'").available.tolist() == [14, 14]  # days of 50 / 7 m³


def test_the_crews_days_that_are_used_are_those_on_which_they_work():
    """From Friday to Monday, no work is done on the weekend, though half of the wood counts as cut then."""
    plan = solve(case(20, orders=[order(), order(start=march(6), end=march(7))], pins=[pin(5)]))
    crews = plan["plan_limits"].query("kind == 'fleet'").sort_values("name")
    assert crews.used.tolist() == [1.4, 0, 1.4, 0] and (crews.used <= crews.available).all()  # days of 50 / 7 m³


def test_a_job_may_cross_a_period_that_has_no_working_day():
    """From Friday to Monday, half of the wood counts as cut on the weekend, when its order pays most."""
    orders = [order(price=50), order(price=90, start=march(6), end=march(7))]
    plan = solve(case(20, orders=orders))
    assert jobs(plan) == [("C1", "A", 5, 8, 2)] and plan.profit == approx(10 * 49 + 10 * 89)


def test_a_full_crew_has_a_bound_of_just_its_working_days():
    """Each period's limit allows for a job across its edge, but both together hold only March's 23 days."""
    sites = [site(f"S{number}", 1000, 10, y=10 + 110 * number) for number in range(26)]
    plan = solve(case(sites=sites, settings={"gap": 0.001}))
    assert (plan.profit, plan.number("final_bound")) == approx((230 * 49, 230 * 49), rel=0.002)


def test_a_mandatory_site_may_run_through_a_long_holiday():
    plan = solve(case(130, {"holidays": march(15, 26)}, sites=[site("A", 1000, 130, mandatory=1)]))
    assert jobs(plan) == [("C1", "A", 1, 31, 13)]


def test_a_team_begins_and_ends_on_days_that_all_its_crews_work():
    """From Monday to Friday the two have 100 m³, and neither has 95 in the whole window."""
    sites = [site("A", 1000, 95, windows=march(6, 14))]
    plan = solve(case(sites=sites, crews=[crew(), crew("C2", "Mo-Sa")]))
    assert jobs(plan) == [("C1", "A", 8, 12, 5), ("C2", "A", 8, 12, 5)]


def test_a_sites_own_days_end_on_a_working_day():
    assert jobs(solve(case(sites=[site("A", 1000, 10, days=6)], pins=[pin(1)]))) == [("C1", "A", 1, 8, 6)]


def test_the_days_off_at_the_ends_of_a_window_do_not_count_towards_a_sites_own_days():
    plan = solve(case(sites=[site("A", 1000, 10, days=9, windows=march(6, 14))]))
    assert jobs(plan) == [("C1", "A", 8, 12, 5)] and "A (9 days in 5)" in said(plan.problems)


def test_an_idle_weekend_is_no_room_for_a_site():
    sites = [site("A", 1000, 50), site("B", 2000, 10, windows=march(5, 7))]
    plan = solve(case(sites=sites, pins=[pin(1, 5)]))
    assert chosen(plan) == {"A"} and row(plan, "B").cause == "crews"


@pytest.mark.parametrize("fixed, days, words", [
    (pin(6), (8, 12), "start, 2027-03-06, is a day off, so cutting begins on 2027-03-08."),
    (pin(last=14), (8, 12), "end, 2027-03-14, is a day off, so cutting ends on 2027-03-12."),
    (pin(7, 20), (8, 19), "begins on 2027-03-08. Its fixed end, 2027-03-20, is a day off"),
])  # fmt: skip
def test_a_pin_on_a_day_off_gives_way_to_the_working_days_within_it(fixed, days, words):
    plan = solve(case(pins=[fixed]))
    assert jobs(plan)[0][2:4] == days and words in said(plan.problems)


def test_a_pin_stays_where_a_crew_that_may_cut_the_site_works():
    crews = [crew(), crew("C2", "Mo-Sa")]
    plan = solve(case(crews=crews, pins=[pin(6)]))
    assert jobs(plan) == [("C2", "A", 6, 11, 5)] and "day off" not in said(plan.problems)
    assert "begins on 2027-03-08" in said(check(case(crews=crews, pins=[pin(6, crew_id="C1")])))
    assert "begins on 2027-03-08" in said(
        check(case(crews=[crew(), crew("C2", "Mo-Sa", away=march(6))], pins=[pin(6, 12)]))
    )


@pytest.mark.parametrize("fixed, words", [
    (pin(6, 7), "Its fixed dates leave no day on which its crew works."),
    (pin(4, 9, crew_id="C1"), "Crew C1 is too slow for its days"),
])  # fmt: skip
def test_a_pin_with_too_few_working_days_is_an_error(fixed, words):
    problems = check(case(41, pins=[fixed]))
    assert words in said(problem for problem in problems if problem.severity.value == "error")


def test_a_plan_that_finds_no_crew_takes_the_days_of_rule_3():
    roads = [line((0, 0), (5000, 0)), line((15_000, 0), (20_000, 0))]
    plan = solve(case(roads=roads, crews=[crew(**point(20_000))], pins=[pin(1)]))
    assert dates(plan, "A") == ("03-01", "03-07") and "no named crews" in said(plan.problems)


def test_with_no_named_crews_a_holiday_takes_its_share_from_its_week(solver_path):
    """The week from the 15th has four working days. Pins stay as they are, and a site takes the days of rule 3."""
    plan = solve(case(50, {"schedule": "no", "holidays": march(19)}, pins=[pin(6)]))
    assert plan["plan_periods"].capacity.tolist() == approx([100 + 40 / 7, 40 * 6 / 7 + 50 + 50 * 3 / 7], abs=0.05)
    assert dates(plan, "A") == ("03-06", "03-12")
