"""Trips that begin after the plan does. Site A is cut at 10 m³ a day from Monday 4 January, for trucks of 25."""

from datetime import date

import pytest
from cases import order, point
from hauling import case, own_trucks, site, truck, unloaded
from pytest import approx

import harvest_planner as hp
from harvest_planner.core.report import trip_words

GIVEN = {"days": 28, "sites": [site("A", 10, 280, days=28)]}


@pytest.fixture(scope="module")
def plan():
    return hp.solve(case(**GIVEN))


def test_a_later_week_finds_what_did_not_fill_a_load(plan):
    """By Friday the 8th, 50 m³ were cut: two loads. The weekend's 20 lie there, and 50 more are cut by Friday."""
    week = hp.trips(own_trucks(**GIVEN), plan, 7, start=date(2027, 1, 11))
    assert week["plan_driven"].query("action == 'load'").volume.sum() == approx(50)
    assert (week.summary["trips_start"], week.summary["trips_end"]) == ("2027-01-11", "2027-01-17")
    assert week.number("trips_sold") == approx(70) and week.number("trips_revenue_kept") == approx(1)
    assert "taken to lie at the roadside" in trip_words.sentences(week)


@pytest.mark.parametrize("days", [5, 7])
def test_week_after_week_no_wood_is_lost_or_taken_twice(plan, days):
    """All that is cut by the last Friday, whether or not the weekends are asked for."""
    sold = 0
    for monday in (4, 11, 18, 25):
        plan = hp.trips(own_trucks(**GIVEN), plan, days, start=f"{monday}.01.2027")
        sold += plan.number("trips_sold")
    assert sold == approx(260) == plan.all_trips.query("action == 'unload'").volume.sum()
    assert plan.trips_since == plan.day("start") and "earlier trips" in trip_words.sentences(plan)


def test_trips_do_not_go_on_over_a_working_day_that_has_none(plan):
    first = hp.trips(own_trucks(**GIVEN), plan, 4)
    assert "taken to lie" in trip_words.sentences(hp.trips(own_trucks(**GIVEN), first, 5, start="2027-01-11"))


def test_an_order_that_the_earlier_days_have_nearly_filled_gets_only_the_rest():
    given = {**GIVEN, "orders": [order(80)]}
    week = hp.trips(own_trucks(**given), hp.solve(case(**given)), start="2027-01-18")
    gone = week["plan_driven"].query("action == 'unload'").volume.sum()
    assert 0 < gone < 80 and gone + week.number("trips_sold") == approx(80)


def test_a_truck_is_home_from_last_nights_shift_before_it_starts():
    """Monday's shift is home at 00:10, too late to bring Tuesday's oak before the mill closes at 01:15."""
    given = {
        "days": 2,
        "sites": [site("A", 10), site("B", 9, {"oak": 25}, first=5)],
        "mills": [point(0, mill_id="M", hours="Mo 23:50-00:10"), point(0, 1, mill_id="N", hours="Tu 00:00-01:15")],
        "orders": [order(), order(assortment="oak", mill_id="N")],
        "trucks": [truck()],
    }
    plan = hp.solve(case(**given))
    assert list(unloaded(hp.trips(own_trucks(**given), plan, start="2027-01-05")).assortment) == ["oak"]
    monday = hp.trips(
        own_trucks(**{**given, "mills": [given["mills"][0], point(0, 1, mill_id="N", hours="Su 8-9")]}), plan
    )
    assert list(monday["plan_shifts"].ends) == ["24:10"]
    assert not len(unloaded(hp.trips(own_trucks(**given), monday, start="2027-01-05")))


@pytest.mark.parametrize("start, told", [("2027-02-01", "outside the plan"), ("soon", "not a date")])
def test_a_first_day_that_cannot_be(plan, start, told):
    with pytest.raises(hp.CaseError, match=told):
        hp.trips(own_trucks(**GIVEN), plan, start=start)
