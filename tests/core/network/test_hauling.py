"""Rule 14: the mean payload is weighted by the hours that each truck works in the period.

A load from 10 km takes an hour and earns 40 a m³. The usual truck has 12 hours in one period and 12.8 in the other.
"""

import pytest
from cases import said, site, solve, truck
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


@pytest.mark.parametrize(
    "week, holidays, days",
    [
        ({"days_week": "Mo-Fr"}, "", [11, 10]),
        ({"days_week": "Mo-Fr", "shifts": 2}, "", [22, 20]),
        ({"days_week": "Sa,Su", "away": "30.01-31.01"}, "", [4, 4]),
        ({"days_week": "Mo-Fr"}, "01.01-08.01; 31.01", [5, 10]),
        ({"days_week": 3.5}, "", [7.5, 8]),
        ({"days_week": 3.5, "shifts": 2}, "01.01-08.01; 31.01", [7, 15]),
    ],
)
def test_the_hours_go_by_the_calendar(week, holidays, days):
    """January 2027 begins on a Friday. Of a shift of 2.5 hours, the plan may use 2."""
    plan = solve({**AN_HOUR, "holidays": holidays}, trucks=[truck("T", 10, hours_day=2.5, **week)], **GIVEN)
    assert plan["plan_periods"].own_h.tolist() == approx([2 * count for count in days])
    assert plan.profit == approx(40 * 10 * 2 * sum(days))


WEEKEND = {**AN_HOUR, "end": "2027-01-17"}  # the last period is a Saturday and a Sunday
SEVENTEEN_DAYS = {"sites": [site("A", 10_000, 170, days=17)]}
ON_WEEKDAYS = truck("T", 10, hours_day=3.5, days_week="Mo-Fr")


def test_nothing_is_hauled_in_a_period_that_is_a_weekend(solver_path):
    """15 loads take 15 of the 11 × 2.8 hours."""
    plan = solve(WEEKEND, trucks=[ON_WEEKDAYS], **SEVENTEEN_DAYS)
    assert plan.profit == approx(150 * 40) and plan["plan_periods"].trucks.tolist() == [0.49, 0]
    assert "is not hauled: 16.01.2027 – 17.01.2027" in said(WEEKEND, trucks=[ON_WEEKDAYS], **SEVENTEEN_DAYS)


@pytest.mark.parametrize("others, needed", [([], 0.5), ([truck("U", 10, hours_day=10, days_week="Sa")], 0.25)])
def test_a_weekends_trucks_are_those_that_work_on_it_or_else_average_ones(others, needed):
    """Its 2 loads take 2 hours. An average day has 2 hours, and the Saturday's truck has 8."""
    plan = solve({**WEEKEND, "hire_hour": 1}, trucks=[ON_WEEKDAYS, *others], **SEVENTEEN_DAYS)
    assert plan["plan_periods"].trucks[1] == needed
