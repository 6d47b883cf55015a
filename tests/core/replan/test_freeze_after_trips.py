"""A freeze of a plan that has trips."""

import pytest
from cases import order
from hauling import case, site, trips, truck
from pytest import approx

import harvest_planner as hp


def test_a_freeze_takes_the_trips_for_what_happened():
    """By Thursday night 100 m³ are cut, but the one truck has come only on Monday."""
    given = {"days": 12, "sites": [site("A", 10, 250, days=10)], "orders": [order(250)]}
    first = trips(first_days=4, trucks=[truck(days_week=1)], **given)
    later = case({"freeze": "2027-01-08"}, **given)
    rest = hp.solve(later, first)
    assert list(rest["plan_orders"].earlier) == [25] and rest.number("frozen_profit") == approx(25 * 49)
    assert hp.trips(later, rest).number("trips_sold") == 225


@pytest.mark.slow
def test_wood_that_has_spoilt_since_the_trips_left_it_is_not_planned_again():
    made = {"sites": [site("A", 10, 50)], "trucks": [truck(hours_day=1.5, away="2027-01-05..2027-03-31")]}
    first = trips({"end": "2027-03-31"}, **made)
    rests = [
        hp.solve(case({"end": "2027-03-31", "freeze": day}, **made), first) for day in ("2027-01-20", "2027-03-01")
    ]
    assert [rest["plan_flows"].volume.sum() for rest in rests] == [25, 0]
