"""Rule 14: the mean payload is weighted by the hours that each truck works in the period.

A load from 10 km takes an hour and earns 40 a m³. The usual truck has 12 hours in one period and 12.8 in the other.
"""

import pytest
from cases import solve, truck
from payload_cases import AN_HOUR, GIVEN, SMALL
from pytest import approx


@pytest.mark.parametrize(
    "large, hauled",
    [
        (truck("Large", 50, away="01.01-31.12"), 24.8 * 10),
        (truck("Large", 50, away="16.01-31.01"), 24.8 * 10 + 12 * 50),
        (truck("Large", 50, away="06.01-31.01"), 24.8 * 10 + 4 * 50),
        (truck("Large", 50, hours_day=3.5), 24.8 * 10 + 12.4 * 50),
    ],
)
def test_each_truck_hauls_its_own_payload_in_its_own_hours(large, hauled, solver_path):
    plan = solve(AN_HOUR, trucks=[SMALL, large], **GIVEN)
    assert plan.profit == approx(40 * hauled) and plan.number("bound") == approx(40 * hauled, rel=0.01)


def test_hired_hours_and_their_worth_go_by_the_periods_payload(solver_path):
    """1,500 m³ in loads of 30 take 50 hours, of which 26 are hired. 1,600 m³ in loads of 10 take 160, less 12.8."""
    plan = solve({**AN_HOUR, "hire_hour": 100}, trucks=[SMALL, truck("Large", 50, away="16.01-31.01")], **GIVEN)
    assert plan["plan_periods"].hired_h.tolist() == approx([26, 147.2])
    assert (plan.profit, plan.number("bound")) == approx([40 * 3100 - 100 * 173.2] * 2, rel=0.001)
    hours = plan["plan_limits"].query("kind == 'trucks'").sort_values("name")
    assert hours.available.tolist() == [24, 12.8] and hours.value.tolist() == approx([100, 100], rel=0.05)


def test_where_all_are_away_a_hired_truck_is_like_those_that_work_in_the_plan():
    trucks = [truck("Small", 10, away="16.01-31.01"), truck("Large", 50, away="01.01-31.12")]
    plan = solve({**AN_HOUR, "hire_hour": 100}, trucks=trucks, **GIVEN)
    assert plan["plan_periods"].truck_h.tolist() == approx([150, 160])
