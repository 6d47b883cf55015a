"""Each cost on hauls, by hand, from its rate to the summary and the report."""

import pytest
from cases import order, point, site, solve
from pytest import approx

import harvest_planner as hp
from harvest_planner.core.costs import COSTS


@pytest.fixture(scope="module")
def plan():
    """100 m³ are cut at 10 each, 5 km from the mill. They wait for their order in a storage, which takes 2 each."""
    sites = [site("C", 5000, windows="01.01-10.01", cost_m3=10)]
    return solve(sites=sites, storages=[point(4000, storage_id="Y", cost_m3=2)], orders=[order(start="2027-01-16")])


def test_the_profit_is_the_revenue_less_the_costs(plan):
    paid = {cost.key: plan.number(cost.key) for cost in COSTS if plan.number(cost.key)}
    assert paid == approx({"cutting_cost": 1000, "haul_cost": 500, "storage_cost": 200})
    assert plan.profit == approx(5000 - 1700)


def test_the_report_shows_the_usual_costs_and_no_other_that_is_nil(plan, tmp_path):
    hp.write_report(plan, tmp_path / "report.html")
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    shown = [cost.title for cost in COSTS if f">{cost.title}<" in page]
    assert shown == ["Cutting", "Hauling", "Road building", "Storage"]
