"""Rule 17 from end to end, worked by hand."""

import pandas as pd
import pytest
from cases import order
from hauling import case, site, trips, unloaded
from pytest import approx

import harvest_planner as hp
from harvest_planner.core.report import trip_words


def test_one_load():
    plan = trips()
    rows = plan["plan_trips"]
    assert list(rows.action) == ["start", "load", "unload", "end"] and list(rows.place[1:3]) == ["A", "M"]
    assert list(rows.begins) == ["06:00", "06:10", "06:50", "07:10"]
    assert plan.number("trips_cost") == approx(100 + 70 + 20)
    assert plan.number("trips_bound") == approx(100 * 70 / 600 + 70 + 20, abs=0.01)  # it shares out the day's cost
    assert (plan.number("trips_full"), plan.number("trips_loaded"), plan.number("trips_tariff")) == approx((1, 0.5, 25))


def test_days_with_no_wood_say_when_it_comes():
    plan = trips(days=10, first_days=3, sites=[site("A", 10, first=11)])
    assert "no wood before 11.01.2027" in trip_words.bound_sentence(plan) and not len(plan["plan_left"])


@pytest.mark.slow
def test_the_first_days_alone_and_then_anew():
    made = case(days=10, sites=[site("A", 10, 250, days=10)])
    plan = hp.trips(made, hp.solve(made), 3)
    assert plan.summary["trips_end"] == "2027-01-06" and plan.number("trips_sold") == 75
    again = hp.trips(made, plan)
    assert again.number("trips_sold") == 250 and again.profit == plan.profit and again["plan_summary"].key.is_unique


@pytest.mark.slow
def test_trips_after_a_freeze_carry_what_is_left_and_no_more():
    given = {"days": 12, "sites": [site("A", 10, 250, days=10)], "orders": [order(225)]}
    later = case({"freeze": "2027-01-08"}, **given)
    replanned = hp.solve(later, hp.solve(case(**given)))
    plan = hp.trips(later, replanned)
    assert unloaded(plan).date.min() >= pd.Timestamp("2027-01-08") and plan.number("trips_sold") == approx(225 - 90)


def test_a_stopped_search_still_gives_verified_trips():
    made = case(days=5, sites=[site("A", 10, 250)])
    monitor = hp.Monitor(lambda progress: progress.stage == "Making up the shifts" and monitor.stop())
    plan = hp.trips(made, hp.solve(made), monitor=monitor)
    assert plan.number("trips_sold") == 250 and "stopped early" in plan.problems[0].message


def test_the_worked_example_of_the_architecture():
    """Three full loads in one shift: 62 km, and 4 loadings of 30 minutes and 3 unloadings of 20."""
    sites = [site("A", 10, 60, days=3), site("B", 11, 15, first=6)]
    plan = trips(days=5, sites=sites)
    assert (plan.number("trips_loads"), plan.number("trips_sold")) == (3, 75)
    assert list(plan["plan_shifts"].cost) == [100 + 62 + (62 + 4 * 30 + 3 * 20)]
