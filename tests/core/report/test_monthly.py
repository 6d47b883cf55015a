"""The figures of the dock's charts."""

import pytest
from cases import order, site, solve
from pytest import approx
from reporting import two_month_plan

from harvest_planner.core.report import monthly


@pytest.fixture
def plan():
    return two_month_plan()


def test_the_charts_add_up_by_month(plan):
    assert monthly.cutting(plan).parts.round(2).to_numpy().tolist() == [[310], [280]]
    assert monthly.cutting(plan).limit.tolist() == [31 * 12, 28 * 12]
    assert monthly.by_mill(plan).parts["M"].round(2).tolist() == [310, 279]
    by_assortment = monthly.by_assortment(plan)
    assert by_assortment.parts.round(2).to_numpy().tolist() == [[200, 110], [279, 0]]
    assert by_assortment.sites(by_assortment.parts.index[1], "pine") == ["B"]
    assert monthly.trucks(plan).parts.to_numpy().sum() == approx(plan.number("truck_hours"), abs=0.2)


def test_a_chart_gathers_its_smallest_parts():
    woods = {f"w{n}": 10 + n for n in range(9)}
    plan = solve(sites=[site("A", 1000, woods)], orders=[order(assortment=name) for name in woods])
    parts = monthly.by_assortment(plan).parts
    assert list(parts)[::6] == ["w8", "3 others"] and parts["3 others"].sum() == approx(10 + 11 + 12)
    assert not len(monthly.stock(plan).parts.columns)
