"""The fleet's limits must hold for every schedule of a crew with weekdays, and be no wider than some job needs."""

import itertools

import numpy as np
import pytest
from pytest import approx
from week_cases import case, crew, march

from harvest_planner.core.solver.capacity import capacity, least_output
from harvest_planner.core.solver.model.calendar import Calendar


def test_a_job_from_monday_to_monday_spills_into_a_period_that_begins_on_saturday():
    """It shows 22.5 m³ where 10 are cut. No job of those eight days shows more than it cuts before Saturday."""
    given = case(settings={"end": march(8)})
    output, limits, shared = capacity(given.crews, given, Calendar(np.array([0, 5, 8])))
    assert (output.tolist(), limits.tolist(), shared.tolist()) == ([50, 10], [50, 22.5], [12.5])


@pytest.mark.parametrize("weekdays, worked", [("Mo-Fr", range(5)), ("Tu,We,Sa", (1, 2, 5))])
def test_the_spill_is_that_of_the_worst_job(weekdays, worked):
    given = case(settings={"holidays": march(9, 11)}, crews=[crew(weekdays=weekdays)])
    days = [day for day in range(31) if day % 7 in worked and day not in (8, 9, 10)]
    for edge in range(1, 31):
        excess = [0.0]
        for first, last in itertools.combinations(days, 2):
            job = [day for day in days if first <= day <= last]
            if first < edge <= last:
                excess.append(10 * (len(job) * (edge - first) / (last + 1 - first) - sum(day < edge for day in job)))
        output, limits, _ = capacity(given.crews, given, Calendar(np.array([0, edge, 31])))
        assert limits - output == approx([max(excess), -min(excess)])


def test_the_least_output_in_some_days_is_that_around_a_holiday():
    given = case(settings={"holidays": march(8)}, crews=[crew(), crew("C2", daily=20)])
    assert least_output(given, np.array([7, 3, 4, 10])).tolist() == [40, 0, 10, 50]
