"""A draw earns what the solver finds when it is given those volumes, with the sites pinned to the plan's days."""

import numpy as np
import pytest
from cases import case, order, point, site, truck
from pytest import approx

import harvest_planner as hp
from harvest_planner.core.progress import Deadline
from harvest_planner.core.solver.flows.params import FlowParams
from harvest_planner.core.studies.risk.planned import planned_year
from harvest_planner.core.studies.risk.years import YearDrawer

SETTINGS = {"end": "2027-03-31", "cost_m3": 8, "wait_days": 20, "loss_m3day": 0.1, "hire_hour": 40, "surplus_price": -3}


def lease(factors, capacity):
    """Wood is cut in January, and most is wanted later. The truck has too few hours."""
    return {
        "sites": [
            site(name, x, {"pine": 300 * factor, "oak": 100 * factor})
            for name, x, factor in zip("ABC", (2000, 9000, 15_000), factors)
        ],
        "pins": [{"site_id": name, "start": "2027-01-05", "end": "2027-01-25"} for name in "ABC"],
        "orders": [
            order(600, steady=0.2, short_m3=15),
            order(150, 20, assortment="oak", priority=1, start="2027-03-01"),
            order(2000, 35, assortment="pine;oak", start="2027-03-01"),
        ],
        "storages": [point(4000, storage_id="Y", capacity=capacity, cost_m3=2)],
        "trucks": [truck()],
    }


@pytest.mark.parametrize("capacity", [500, None])
def test_a_draw_earns_what_a_plan_for_its_volumes_does(capacity):
    made = case(SETTINGS, **lease([1, 1, 1], capacity))
    plan, never = hp.solve(made), Deadline(hp.Monitor())
    drawer = YearDrawer(planned_year(made, plan, hp.Monitor()), plan, np.full(3, 1.9), FlowParams())
    assert drawer.as_estimated(never).profit == approx(plan.profit, abs=0.01)
    for factors in ([1.9, 1.7, 1.8], [0.3, 0.5, 0.9]):
        known = hp.solve(case(SETTINGS, **lease(factors, capacity)))
        year = drawer.drawn(np.array(factors), never)
        assert year.profit == approx(known.profit, abs=0.01) and known.number("hire_cost") > 0
        assert year.delivered == approx(known["plan_orders"].delivered.to_numpy(), abs=0.01)
