"""Trips that begin after the plan does. Site A is cut at 10 m³ a day from Monday 4 January, for trucks of 25."""

from datetime import date

import pytest
from cases import order, point
from hauling import case, left, own_trucks, site, truck, unloaded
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


def driven(plan):
    """The m³ that earlier trips have loaded, and those that are estimated."""
    loaded = plan["plan_driven"].query("action == 'load'")
    is_estimate = loaded.truck_id.fillna("") == ""
    return loaded.volume[~is_estimate].sum(), loaded.volume[is_estimate].sum()


def warnings(plan):
    return " ".join(plan["trip_problems"].message)


@pytest.fixture(scope="module")
def first_week(plan):
    return hp.trips(own_trucks(**GIVEN), plan, 5)


@pytest.fixture(scope="module")
def skipping(first_week):
    return hp.trips(own_trucks(**GIVEN), first_week, 2, start="2027-01-14")


def test_only_the_skipped_days_are_estimated_and_they_are_named(skipping):
    """The first week took 50. By Wednesday the 13th 50 more are cut, which are two loads, and by Friday 20 more."""
    assert driven(skipping) == approx((50, 50)) and skipping.trips_since == skipping.day("start")
    assert skipping.number("trips_sold") + skipping.number("trips_left") == approx(20)
    assert "No trips were made for 11.01.2027–13.01.2027" in warnings(skipping)


@pytest.mark.parametrize("start, estimate, told", [(11, 0, ""), (12, 25, "for 11.01.2027, so")])
def test_skipped_days_can_get_their_trips_afterwards(skipping, start, estimate, told):
    """By Monday the 11th, 30 m³ lie there: one load."""
    mended = hp.trips(own_trucks(**GIVEN), skipping, 3, start=f"2027-01-{start}")
    assert driven(mended) == approx((50, estimate))
    assert told in warnings(mended) and ("No trips were made" in warnings(mended)) == bool(told)


def test_a_pile_that_earlier_trips_emptied_is_not_fetched_again_after_a_skipped_day():
    """Its 35 m³ are a load and a part of one, which an estimate would leave lying."""
    given = {"days": 14, "sites": [site("A", 10, 35)], "orders": [order(end="2027-01-17")]}
    emptied = hp.trips(own_trucks(**given), hp.solve(case(**given)))
    later = hp.trips(
        own_trucks(**given), hp.trips(own_trucks(**given), emptied, 1, start="2027-01-11"), start="2027-01-14"
    )
    assert driven(later) == approx((35, 0)) and not len(later["plan_trips"])


@pytest.mark.parametrize(
    "start, days, holidays, offered",
    [
        (7, 2, "", (11, 15)),
        (8, 3, "", (11, 17)),
        (4, 7, "11.01", (12, 17)),
        (4, 14, "", (18, 31)),
        (25, 7, "", (25, 31)),
    ],
)
def test_the_next_trips_are_offered_from_the_next_working_day(plan, start, days, holidays, offered):
    made = hp.trips(own_trucks({"holidays": holidays}, **GIVEN), plan, days, start=date(2027, 1, start))
    assert tuple(day.day for day in trip_words.days_of_next_trips(made)) == offered


def test_the_weekends_wood_goes_with_the_next_trips_and_draws_no_warning(plan):
    week = hp.trips(own_trucks(**GIVEN), plan, 7)
    assert left(week) == {"next": 20} and week.number("trips_revenue_kept") == approx(5 / 7, abs=1e-4)
    assert "with the next trips" in week["plan_left"].reason[0] and not warnings(week)


def test_wood_for_which_there_are_too_few_trucks_does_draw_a_warning():
    given = {"days": 14, "sites": [site("A", 10, 250)], "trucks": [truck(hours_day=2)]}
    assert "only 50%" in warnings(hp.trips(own_trucks(**given), hp.solve(case(**given)), 7))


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
