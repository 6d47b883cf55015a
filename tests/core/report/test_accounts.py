"""Money that is shown rounded still adds up, down a column and across a row."""

import random

import pytest
from reporting import (
    earning,
    number,
)

from harvest_planner.core.report import words
from harvest_planner.core.report.compare import compare


def test_the_cost_that_was_nearest_to_the_next_unit_takes_it():
    """The profit is 8000 − 1000.4 − 2000.45 − 500.3 = 4498.85."""
    rows = words.money_rows(earning(8000, 1000.4, 2000.45, 500.3))
    assert [number(text) for _, text in rows[:6]] == [8000, -1000, -2001, -500, 0, 4499]


@pytest.mark.slow
def test_any_two_plans_add_up_both_ways():
    rng = random.Random(1)
    for _ in range(40):
        parts = [[rng.choice((0, 30, 900)) * rng.random() for _ in range(6)] for _ in range(2)]
        plans = [earning(9000 + rng.random(), *costs, surplus=surplus) for surplus, *costs in parts]
        for plan in plans:
            *shown, profit, _ = (number(text) for _, text in words.money_rows(plan))
            assert sum(shown) == profit == round(plan.profit) and abs(shown[0] - plan.number("revenue")) < 1
        comparison = compare(*plans)
        rows = {name: [*map(number, texts)] for name, *texts in comparison.figures}
        assert all(second - first == pytest.approx(difference) for first, second, difference in rows.values())
        assert f"by {words.money(plans[0], abs(rows['Profit'][2]))} " in comparison.verdict
