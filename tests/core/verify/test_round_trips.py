"""The verifier's check of rule 7: a truck can drive back, and within its shift."""

import pytest
from cases import site
from round_trip_cases import INTO_M, case, loop, solve, truck

import harvest_planner as hp
from harvest_planner.core.network.survey import survey
from harvest_planner.core.verify.plan import verify


@pytest.mark.parametrize(
    "change, fault",
    [
        ({"roads": INTO_M}, "has no way back"),
        ({"roads": [*INTO_M, loop(closed="01.01-31.01")]}, "has no way back"),
        ({"trucks": [truck(1.99)]}, "fits no truck's shift"),
        ({"trucks": [truck(2.99, garage_km=60)]}, "fits no truck's shift"),
        ({"trucks": [truck(1.99), truck(24, "Away", away="01.01-31.12")]}, "fits no truck's shift"),
        ({"trucks": [truck(2.3)], "roads": [*INTO_M, loop()]}, "fits no truck's shift"),
    ],
)
def test_the_verifier_catches_a_haul_that_no_truck_can_make(change, fault):
    stricter = case(**change)
    assert fault in " | ".join(verify(stricter, survey(stricter, hp.Monitor()), solve()))


WEEKEND = {"start": "2027-01-16", "end": "2027-01-17"}
SMALL_SITE = [site("A", 30_000, 25)]


@pytest.mark.parametrize(
    "settings, trucks, fault",
    [
        ({"break_min": 30, "break_after_h": 0.9}, [truck(2.49)], "fits no truck's shift"),
        ({}, [truck(1.99, shifts=2)], "fits no truck's shift"),
        ({}, [truck(1.99), truck(12, "Long", days_week="Mo-Fr")], "fits no truck's shift"),
        ({}, [truck(2.2, days_week="Sa")], "the trucks are overloaded"),
        ({"holidays": "17.01"}, [truck(2.2)], "the trucks are overloaded"),
        ({}, [truck(2.49, shifts=2)], "plan_periods.own_h is"),
        ({}, [truck(2.49), truck(12, "Idle", days_week="Su", away="17.01-17.01")], "plan_periods.trucks is"),
    ],
)
def test_the_verifier_goes_by_the_trucks_week(settings, trucks, fault):
    """The plan's one load takes 2 hours, of the 0.8 × 2.49 that each day has."""
    plan = solve(WEEKEND, sites=SMALL_SITE, trucks=[truck(2.49)])
    other = case({**WEEKEND, **settings}, sites=SMALL_SITE, trucks=trucks)
    assert fault in " | ".join(verify(other, survey(other, hp.Monitor()), plan))
