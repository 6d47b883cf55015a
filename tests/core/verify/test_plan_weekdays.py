"""The checks of working days must fire: a good plan meets another calendar, or has a figure spoilt."""

from functools import cache

import pytest
from verifier_cases import more, spoilt
from week_cases import case, crew, march, pin

from harvest_planner import Monitor, solve
from harvest_planner.core.network.survey import survey
from harvest_planner.core.verify.plan import verify


@cache
def good(named):
    """Named, its job has five working days from Thursday the 4th to Wednesday the 10th."""
    return solve(case(50, {"schedule": named}, pins=[pin(4)]))


def faults(plan, settings=None, **change):
    made = case(50, settings, **change)
    return " | ".join(verify(made, survey(made, Monitor()), plan))


def test_good_plans_pass():
    assert [faults(good(named), {"schedule": named}) for named in ("yes", "no")] == ["", ""]


@pytest.mark.parametrize("change, words", [
    ({"crews": [crew(weekdays="Fr-We")]}, "crew C1 begins or ends A on a day off"),
    ({"crews": [crew(weekdays="Th-Tu")]}, "crew C1 begins or ends A on a day off"),
    ({"settings": {"holidays": march(10)}}, "crew C1 begins or ends A on a day off"),
    ({"settings": {"holidays": "08.03-08.03"}}, "cannot move to A and cut its part in its days"),
    ({"crews": [crew(weekdays="Tu-Fr")]}, "cannot move to A and cut its part in its days"),
    ({"settings": {"holidays": march(30)}}, "plan_fleet.available is 230.00 in row 1, not 220.00"),
    ({"settings": {"holidays": march(30)}}, "plan_periods.capacity is 120.00 in row 2, not 110.00"),
])  # fmt: skip
def test_another_calendar_is_caught(change, words):
    assert words in faults(good("yes"), **change)


@pytest.mark.parametrize("table", ["plan_crews", "plan_fleet"])
def test_wrong_working_days_are_caught(table):
    assert f"{table}.work_days is 8.00" in faults(spoilt(good("yes"), table, "work_days", more))


def test_holidays_that_overload_a_fleet_with_no_names_are_caught():
    assert "the fleet is overloaded in period 1" in faults(good("no"), {"schedule": "no", "holidays": march(1, 9)})
