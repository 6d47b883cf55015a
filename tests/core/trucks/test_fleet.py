"""The trucks' days and rates."""

from hauling import left, site, trips, truck, unloaded
from pytest import approx

from harvest_planner.core.report import trip_words


def test_a_truck_keeps_its_days_off():
    fleet = [truck(hours_day=2, days_week=2, away="2027-01-05..2027-01-05")]
    plan = trips(days=10, sites=[site("A", 10, 100)], trucks=fleet)
    assert [day.day for day in unloaded(plan).date] == [4, 11, 12] and left(plan) == {"trucks": 25}


def test_trucks_with_no_costs_still_drive_little():
    plan = trips(
        sites=[site("A", 10, 50)], trucks=[truck(f"T{x}", x, cost_km=0, cost_hour=0, cost_day=0) for x in (50_000, 0)]
    )
    assert plan.number("trips_km") == approx(40) and "no costs" in trip_words.bound_sentence(plan)
