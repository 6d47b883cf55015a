"""A case goes by an older plan's names, and that plan's trips by the newer ones."""

import pytest
from cases import case, point, truck
from edited_cases import FEBRUARY, JANUARY, MARCH, NUMBERED, OAK, QUARTER, A, B, C, earlier_by_month, replan, unnamed
from pytest import approx

import harvest_planner as hp


@pytest.fixture(scope="module")
def numbered():
    return hp.read_plan(NUMBERED)


def test_trips_are_made_after_rows_have_moved(numbered):
    moved = {"sites": unnamed(C, A, B), "orders": [OAK, MARCH, JANUARY, FEBRUARY]}
    plan = hp.trips(case(QUARTER, trucks=[point(0, **truck(hours_day=12, days_week=7))], **moved), numbered)
    loads = plan["plan_trips"].query("action == 'load'")
    assert plan.number("trips_sold") == approx(300, abs=0.01)
    assert set(zip(loads.place, loads.order_id, loads.date.dt.month)) == {("1", "1", 1), ("2", "2", 2), ("3", "3", 3)}
    rest = replan(plan, "02-20", **moved)
    assert earlier_by_month(rest) == [100, 100, 0] and "trips" in set(rest["plan_past"].source)
