"""The plan does not stand in for impossible work. Its crew cuts A in January, B in February and C in March."""

from functools import cache

import pytest
from cases import corridor, crew, dates, line, order, row, site, solve
from pytest import approx
from replan_cases import LEASE, QUARTER, cut, delivered, replan, warnings

NAMED = {"schedule": "yes", "end": "2027-06-30"}
SITES = [{**stand, "windows": None} for stand in LEASE["sites"]]
PINS = [
    {"site_id": "A", "start": "2027-01-01", "end": "2027-01-31"},
    {"site_id": "B", "start": "2027-02-01", "end": "2027-02-28"},
    {"site_id": "C", "start": "2027-03-01", "end": "2027-03-31"},
]
FLEET = {**LEASE, "sites": SITES, "crews": [crew(daily=11)]}


@cache
def first():
    return solve(NAMED, pins=PINS, **FLEET)


def broken(previous, day, away, others=(), **more):
    return replan(previous, day, NAMED, FLEET, crews=[crew(daily=11, away=away), *others], **more)


def earlier(plan):
    return plan["plan_sites"].earlier.tolist()


def test_a_crew_that_is_away_cuts_nothing_and_the_begun_site_is_finished_first():
    plan = broken(first(), "04-01", "2027-02-15/2027-12-31", [crew("C2", 11)])
    assert earlier(plan) == approx([310, 140, 0])
    assert plan.number("frozen_profit") == approx(310 * 49 + 140 * 48, abs=0.1)
    assert "450 m³ of the plan were not cut on B, C, since C1 was away" in warnings(plan)
    assert f"{row(plan, 'B').resumes:%m-%d}" == "04-01" and row(plan, "B").crews == "C1;C2"
    assert delivered(plan) == approx(900, abs=0.1)


def test_the_days_after_its_return_count_once_through_later_replans():
    plan = first()
    for day in ("02-21", "02-22"):
        plan = broken(plan, day, "2027-02-05/2027-02-09")
    assert row(broken(first(), "02-21", "2027-02-05/2027-02-09"), "B").earlier == approx(150)
    assert row(plan, "B").earlier == approx(160, abs=1)


def test_a_mistaken_absence_leaves_no_trace():
    mistaken = broken(first(), "04-01", "2027-02-15/2027-03-31")
    assert earlier(broken(mistaken, "04-01", None)) == approx([310, 280, 310])


def test_with_no_crew_left_the_begun_site_stays_standing():
    plan = broken(first(), "04-01", "2027-02-15/2027-12-31")
    assert "140 m³ that are left on it stay standing" in warnings(plan) and "no named crews" not in warnings(plan)


def test_a_site_under_way_is_not_bound_to_the_days_of_a_crew_that_leaves():
    plan = broken(first(), "02-15", "2027-02-16/2027-03-31")
    assert f"{row(plan, 'B').resumes:%m-%d}" == "04-01" and "no named crews" not in warnings(plan)


@pytest.mark.parametrize("days", [[("01-01", "02-15")], [("01-01", "02-05"), ("02-08", "02-15")]])
def test_a_crew_that_is_recorded_on_one_site_was_not_on_the_next(days):
    """A took until 15 February, a day that it may share with B. The 6th and 7th are a weekend."""
    records = [cut("A", *span, 310 / len(days), crew_id="C1") for span in days]
    plan = broken(first(), "03-01", None, actual_cuts=records)
    assert earlier(plan) == approx([310, 140, 0]) and plan["plan_crews"].site_id.tolist().count("A") == 1


def test_no_site_was_cut_behind_a_corridor_that_was_not():
    lease = {
        "sites": [corridor("K", 9000, v_pine=50), site("E", 9100, 100, y=1000)],
        "roads": [line((0, 0), (20_000, 0)), line((9000, 0), (9000, 2000), built_by="K")],
        "orders": [order()],
    }
    pins = [{**PINS[0], "site_id": "K"}, {**PINS[1], "site_id": "E"}]
    plan = replan(solve(QUARTER, pins=pins, **lease), "03-01", lease=lease, actual_cuts=[cut("K", volume=0)])
    assert earlier(plan) == [0, 0] and dates(plan, "K") < dates(plan, "E")
    assert "100 m³ of the plan were not cut on E, since the road" in warnings(plan)
