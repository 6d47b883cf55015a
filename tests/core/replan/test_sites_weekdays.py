"""Re-planning a crew with weekdays. The first plan has 60 m³ on A from Monday 1 March to Monday the 8th."""

from functools import cache

import pytest
from cases import row, site
from pytest import approx
from replan_cases import cut
from reporting import as_read
from week_cases import case, crew, jobs, march, pin, said

import harvest_planner as hp


@cache
def first():
    return hp.solve(case(60, pins=[pin(1)]))


def replan(previous, day, settings=None, **given):
    return hp.solve(case(60, {"freeze": march(day), **(settings or {})}, **given), previous)


def test_a_job_that_a_saturday_interrupts_goes_on_from_monday_and_ends_as_planned(tmp_path):
    """At an even pace 22.5 m³ are left, but the crew has only one day's work to do."""
    plan = replan(first(), 6)
    assert jobs(plan) == [("C1", "A", 1, 8, 6)] and row(plan, "A").resumes.day == 8
    assert row(plan, "A").earlier == approx(37.5) and plan.profit + plan.number("frozen_profit") == approx(60 * 49)
    hp.write_work_orders(plan, tmp_path / "orders.html")
    assert "1 A 08.03.2027 – 08.03.2027 clear-cut 1 1.0 " in as_read((tmp_path / "orders.html").read_text("utf-8"))


@pytest.mark.slow
def test_a_replan_on_each_day_keeps_the_job():
    plan = first()
    for day in (5, 6, 7, 8):
        plan = replan(plan, day)
        assert jobs(plan) == [("C1", "A", 1, 8, 6)]


def test_a_new_holiday_lengthens_the_job_under_way():
    """On Thursday 37.5 m³ are left, which take four working days."""
    assert jobs(replan(first(), 4, {"holidays": march(5)})) == [("C1", "A", 1, 10, 7)]


def test_work_that_was_recorded_until_friday_goes_on_after_a_long_weekend():
    """25 m³ are left for Wednesday to Friday. The site is not left for B, though B is richer and cannot wait."""
    sites = [site("A", 1000, 60), site("B", 500, 100, windows=march(10, 23))]
    records = [cut("A", "03-01", "03-05", 35, crew_id="C1", finished="no")]
    plan = replan(first(), 9, {"holidays": march(8, 9)}, sites=sites, actual_cuts=records)
    assert jobs(plan) == [("C1", "A", 1, 12, 8)] and row(plan, "A").resumes.day == 10


@pytest.mark.parametrize("away, earlier, last_worked", [(march(6, 7), 60, 8), (march(6, 8), 50, 5)])
def test_time_away_hinders_only_the_working_days(away, earlier, last_worked):
    plan = replan(first(), 15, crews=[crew(away=away)])
    assert row(plan, "A").earlier == approx(earlier) and jobs(plan)[0][2:4] == (1, last_worked)
    assert ("10 m³ of the plan were not cut" in said(plan.problems)) == (earlier == 50)


def test_a_pin_for_saturday_has_not_passed_on_monday():
    given = {"pins": [pin(6)]}
    plan = replan(hp.solve(case(60, **given)), 8, **given)
    assert jobs(plan) == [("C1", "A", 8, 15, 6)] and "have passed" not in said(plan.problems)
