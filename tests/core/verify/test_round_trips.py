"""The verifier's check of rule 7: a truck can drive back, and within its shift."""

import pytest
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
