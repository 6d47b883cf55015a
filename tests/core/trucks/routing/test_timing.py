"""Shifts keep to the mills' hours and bays."""

import pytest
from cases import point
from hauling import left, site, trips, truck, unloaded
from pytest import approx


def test_a_shift_starts_so_late_that_it_never_waits_for_the_mill():
    plan = trips(mills=[point(0, mill_id="M", hours="13:00-14:00")])
    assert list(unloaded(plan).begins) == ["13:00"] and plan.number("trips_cost") == approx(190)


def test_a_truck_waits_out_the_mills_break():
    plan = trips(sites=[site("A", 10, 50)], mills=[point(0, mill_id="M", hours="8:00-8:20; 10:00-10:20")])
    assert list(unloaded(plan).begins) == ["08:00", "10:00"] and list(plan["plan_shifts"].wait_min) == [50]


@pytest.mark.slow
def test_one_bay_takes_three_trucks_in_an_hour():
    mills, fleet = [point(0, mill_id="M", hours="8-9", bays=1)], [truck(f"T{n}") for n in range(5)]
    plan = trips(sites=[site("A", 10, 100)], mills=mills, trucks=fleet)
    assert sorted(unloaded(plan).begins) == ["08:00", "08:20", "08:40"] and left(plan) == {"bays": 25}
