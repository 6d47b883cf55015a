"""The flows for a given harvest. Tiny cases are sent to the method that large ones take, and held against the LP."""

from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from cases import TRIAL_RULES, case, more_seeds, order, point, site, solve, truck, tune
from pytest import approx

from harvest_planner import Monitor
from harvest_planner.core import pipeline
from harvest_planner.core.progress import Deadline
from harvest_planner.core.solver import rules
from harvest_planner.core.solver.flows import router
from harvest_planner.core.solver.flows.mip import is_tiny
from harvest_planner.core.solver.flows.params import FlowParams
from harvest_planner.core.solver.flows.router import Router
from harvest_planner.core.solver.model.model import ORDERS, PRIORITIES

MULTIPLIERS, LP = FlowParams(most_exact_departures=-1), FlowParams(few_departures=10**6, most_exact_departures=10**6)
SORTS = ("pine", "spruce", "birch")


def model_of(settings=None, **given):
    return pipeline.prepare(case(settings, **given), None, Monitor()).formulation.model


def flows(model, params, seconds=np.inf, prices=None):
    """With every site cut from its first allowed day."""
    harvest = model.harvest(model.options.allowed.argmax(axis=1))
    return Router(model, np.zeros(len(model.rows)), params).best(harvest, Deadline(Monitor(), seconds), prices)


def working_year(seed):
    """Half a year with waiting wood, steady and dated orders, two small storages and too few trucks."""
    rng = np.random.default_rng(seed)

    def day(number):
        return str(np.datetime64("2027-01-01") + int(number))

    sites = []
    for number in range(25):
        volumes, first = {sort: int(rng.integers(50, 300)) for sort in SORTS}, rng.integers(150)
        dates = {"windows": f"{day(first)}/{day(first + 24)}", "days": 25, "mandatory": 1}
        sites.append(site(f"S{number}", 700 * (number + 1), volumes, **dates))
    orders = []
    for sort in (*SORTS, *SORTS, "pine;spruce"):
        first, mill = rng.integers(100), str(rng.choice(["M", "N"]))
        terms = {"assortment": sort, "mill_id": mill, "start": day(first), "end": day(first + 80)}
        steady = {"steady": 0.2, "short_m3": 8} if rng.random() < 0.5 else {}
        orders.append(order(int(rng.integers(800, 2500)), int(rng.integers(30, 70)), **terms, **steady))
    orders.append(order(600, 5, priority=1))
    settings = {"end": "2027-06-30", "wait_days": 20, "loss_m3day": 0.1, "neighbours": "no"}
    return settings | ({"hire_hour": 200} if seed % 2 else {}), {
        "sites": sites,
        "orders": orders,
        "mills": [point(0, mill_id="M"), point(19_000, mill_id="N")],
        "storages": [point(x, storage_id=f"Y{x}", capacity=300, cost_m3=1) for x in (4000, 12_000)],
        "trucks": [truck("T1"), truck("T2"), truck("T3")],
    }


@pytest.mark.parametrize(("seconds", "loss"), [(np.inf, 0.003), (0, 0.015)], ids=["unhurried", "no time"])
@pytest.mark.parametrize("seed", more_seeds(4, 20))
def test_the_multipliers_come_near_the_lp(seed, seconds, loss):
    settings, given = working_year(seed)
    model = model_of(settings, **given)
    best, near = flows(model, LP), flows(model, MULTIPLIERS, seconds)
    assert near.is_within_limits(model) and near.meets(model.targets)
    assert best.profit * (1 - loss) <= near.profit <= best.profit + 1e-4
    nodes, arcs = len(model.network.nodes), model.network.arcs
    entering = np.bincount(model.network.node_of(near.loads, near.load_way), near.loads.volume, nodes)
    passed_on = np.bincount(arcs.tail, near.arc_volume, nodes) - np.bincount(arcs.head, near.arc_volume, nodes)
    assert passed_on[1:] == approx(entering[1:], abs=1e-6)


def test_their_flows_pass_the_verifier(monkeypatch):
    settings, given = working_year(0)
    settings["gap"] = 0.05
    best = solve(settings, **given).profit
    tune(monkeypatch, "flows", most_exact_departures=-1)
    assert solve(settings, **given).profit == approx(best, rel=0.003)


@pytest.mark.parametrize("params", [MULTIPLIERS, LP], ids=["multipliers", "lp"])
class TestByHand:
    def test_waiting_wood_fills_both_months_with_no_time_left(self, params):
        """January takes at most 372 m³ of the 500."""
        sites, orders = [site("A", 1000, 500, windows="01.01-15.01")], [order(590, steady=0.2)]
        model = model_of({"end": "2027-02-28", "wait_days": 60}, sites=sites, orders=orders)
        assert flows(model, params, seconds=0).profit * model.unit == approx(500 * 49, abs=0.1)

    def test_a_full_order_is_priced_at_what_it_pays_over_the_next(self, params):
        model = model_of(orders=[order(60, price=50), order(price=30)])
        solution = flows(model, params)
        assert solution.delivered == approx([60, 40], abs=0.01)
        assert solution.prices[model.rows[ORDERS]] * model.unit == approx([20, 0], abs=0.2)

    def test_a_lowered_target_is_met_and_no_more(self, params):
        model = model_of(orders=[order(200, price=10, priority=1), order()]).with_targets(np.array([70.0]))
        solution = flows(model, params)
        assert solution.meets(model.targets) and solution.delivered == approx([70, 30], abs=0.2)

    def test_the_higher_priority_gets_short_wood_first(self, params):
        model = model_of(orders=[order(80, price=10, priority=2), order(80, price=90, priority=1), order()])
        assert flows(model, params).delivered == approx([80, 20, 0], abs=0.02)

    def test_prices_that_no_longer_fit_do_no_harm(self, params):
        """A priority may have had a higher price than its shortfall now costs."""
        model = model_of({"wait_days": 20}, orders=[order(50, priority=1), order(price=40)])
        prices = np.zeros(len(model.rows))
        prices[model.rows[PRIORITIES]] = 10 * model.shortfall_cost
        assert flows(model, params, prices=prices).profit * model.unit == approx(50 * 49 + 50 * 39, abs=1)

    def test_a_new_rule_on_hauls_holds_out_of_a_storage(self, params, monkeypatch):
        """The rule allows 300 m³ km a period. The order opens in the second, 4 km from the storage."""
        monkeypatch.setattr(rules, "__path__", [*rules.__path__, str(TRIAL_RULES / "on_hauls")])
        sites, storages = [site("C", 5000, windows="01.01-10.01")], [point(4000, storage_id="Y")]
        model = model_of(sites=sites, storages=storages, orders=[order(start="2027-01-16")])
        assert flows(model, params).profit * model.unit == approx(75 * 45, abs=0.1)

    def test_no_wood_earns_nothing(self, params):
        model = model_of(orders=[order(priority=1)])
        solution = Router(model, np.zeros(len(model.rows)), params).best(
            model.harvest(np.array([-1])), Deadline(Monitor())
        )
        assert solution.profit == 0 and not len(solution.loads)


def test_flows_that_get_no_pass_at_all_are_still_lawful():
    settings, given = working_year(0)
    model = model_of(settings, **given)
    assert flows(model, FlowParams(most_exact_departures=-1, overrun=0), seconds=0).is_within_limits(model)


def test_the_multipliers_stand_in_for_an_lp_that_is_cut_off(monkeypatch):
    monkeypatch.setattr(router, "_LEAST_LP_SECONDS", 0.0)
    model = model_of(orders=[order(60, price=50), order(price=30)])
    assert flows(model, LP, seconds=0).profit * model.unit == approx(60 * 49 + 40 * 29, abs=0.1)


def test_two_threads_at_once_get_the_same_flows_as_one():
    settings, given = working_year(1)
    model = model_of(settings, **given)
    shared, harvest = (
        Router(model, np.zeros(len(model.rows)), MULTIPLIERS),
        model.harvest(model.options.allowed.argmax(1)),
    )
    alone = shared.best(harvest, Deadline(Monitor()))
    with ThreadPoolExecutor(2) as pool:
        for solution in pool.map(shared.best, [harvest] * 2, [Deadline(Monitor())] * 2):
            assert np.array_equal(solution.arc_volume, alone.arc_volume)


def test_a_few_starts_are_not_tiny_if_their_wood_has_very_many_ways():
    """Each of 20 sites is cut in every one of some 90 periods, and its wood may wait for any later one."""
    sites = [site(f"S{number}", 500 * (number + 1), days=90) for number in range(20)]
    orders = [order(start=str(np.datetime64("2027-01-01") + day)) for day in range(90)]
    settings = {"end": "2027-03-31"}
    assert is_tiny(model_of(settings, sites=sites, orders=orders), 400)
    assert not is_tiny(model_of({**settings, "wait_days": 90}, sites=sites, orders=orders), 400)
