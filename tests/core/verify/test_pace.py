"""The verifier's check of rule 14: the trucks' hours."""

from cases import case, solve, truck
from payload_cases import AN_HOUR, GIVEN, SMALL

from harvest_planner import Monitor
from harvest_planner.core.network.survey import survey
from harvest_planner.core.verify.plan import verify


def test_the_verifier_catches_loads_of_a_truck_that_is_away():
    plan = solve(AN_HOUR, trucks=[truck("Mean", 30)], **GIVEN)
    stricter = case(AN_HOUR, trucks=[SMALL, truck("Large", 50, away="01.01-31.12")], **GIVEN)
    assert "the trucks are overloaded in period 1" in verify(stricter, survey(stricter, Monitor()), plan)
