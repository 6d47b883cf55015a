"""Two plans side by side."""

from cases import order, solve
from reporting import earning

from harvest_planner.core.report.compare import compare


def test_a_cost_that_only_the_second_plan_has_stands_with_the_costs():
    figures = compare(earning(9000, 100, 200), earning(9000, 100, 200, 0, 0, 50)).figures
    assert [name for name, *_ in figures[3:]] == [
        "Total cost",
        "Cutting",
        "Hauling",
        "Hired trucks",
        "Volume in all, m³",
        "Sites in all",
    ]


def test_priorities_are_compared_from_the_highest():
    figures = compare(*(solve(orders=[order(priority=level)]) for level in (1, 2))).figures
    assert [row[:3] for row in figures[-2:]] == [("Priority 2, m³", "0", "100"), ("Priority 1, m³", "100", "0")]
