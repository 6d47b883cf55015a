"""The path that real sizes take, on cases small enough to work out by hand.

Wood hauls at 1 per m³ and km, and sells at 50 unless its order says otherwise.
"""

from dataclasses import replace

import numpy as np
import pytest
from cases import case, chosen, corridor, crew, order, point, site, solve, take_path
from pytest import approx
from scipy.optimize import linprog

from harvest_planner import Monitor, read_case
from harvest_planner.benchmarks.generate import Recipe, generate, write
from harvest_planner.core import pipeline
from harvest_planner.core.progress import Deadline
from harvest_planner.core.solver.flows.router import Router
from harvest_planner.core.solver.search import loop
from harvest_planner.core.solver.search.annealer import Annealer
from harvest_planner.core.solver.search.estimate import Estimate
from harvest_planner.core.solver.search.min_cost_flow import BestFlow
from harvest_planner.core.solver.search.setting import Setting

NAMED = {"schedule": "yes"}


@pytest.fixture(autouse=True)
def annealed(monkeypatch):
    take_path("annealed", monkeypatch)


def test_a_neighbour_is_left_standing_though_the_crew_has_time():
    plan = solve(NAMED, sites=[site("A", 1000), site("B", 1100, 90)], crews=[crew(daily=50)])
    assert list(plan["plan_crews"].site_id) == ["A"] and plan.profit == approx(4900)


def test_one_site_is_traded_for_two():
    """The limit has room for A or for B and C, so no move of a single site gains."""
    sites = [site("A", 1000, 200), site("B", 2000, 150), site("C", 3000, 150)]
    assert solve(sites=sites, limits=[{"max_volume": 300}]).profit == approx(150 * 48 + 150 * 47)


def test_named_crews_fill_every_steady_month():
    """Each month takes 300 m³ and a little more, and wood cannot wait: so one site must be cut in each."""
    sites = [site(f"S{km}", 1000 * km, 300) for km in range(1, 13)]
    plan = solve({**NAMED, "end": "2027-12-31"}, sites=sites, orders=[order(3600, steady=0.1)], crews=[crew(daily=100)])
    assert plan.profit == approx(sum(300 * (50 - km) for km in range(1, 13)), rel=0.005)
    assert len(plan["plan_crews"]) == 12


def test_the_bound_covers_crews_that_miss_a_target_and_so_lose_less():
    """Both sites lose money, and are cut for the priority. They fill January, so the move leaves time only for B."""
    sites = [site("A", 1000, 150, cost_m3=60), site("B", 2000, 160, cost_m3=60)]
    plan = solve(NAMED, sites=sites, orders=[order(310, priority=1)], crews=[crew()])
    assert plan.profit == approx(-160 * 12) and plan.number("final_bound") >= -160 * 12 - 0.02
    assert "might get up to 150.0 m³ more" in plan.problems[0].message


def test_a_site_may_start_on_the_day_after_its_second_corridor():
    """L's road is ready on the last day, which is all that A needs."""
    sites = [
        corridor("K", 5000, cost_fixed=200),
        corridor("L", 7000, cost_fixed=100, windows="30.01-30.01"),
        site("A", 9000, needs="K;L"),
    ]
    plan = solve({"road_lag_days": 0}, sites=sites)
    assert chosen(plan) == {"K", "L", "A"} and plan.profit == approx(100 * 41 - 300) and plan.bound >= 3800 - 0.02


def test_the_best_plan_is_kept_if_memory_runs_out(monkeypatch):
    usual, profits = loop.Search.step, []

    def step(search, *given):
        if search.rounds.count:
            raise MemoryError
        usual(search, *given)
        profits.append(search.judge.chosen.best.profit * search.model.unit)

    monkeypatch.setattr(loop.Search, "step", step)
    sites = [site("A", 1000, 150), site("B", 2000, 160), site("C", 3000, 100)]
    plan = solve(NAMED, sites=sites, crews=[crew()])
    assert [plan.profit] == approx(profits) and plan.profit > 0 and "memory" in plan.problems[0].message


def test_a_run_with_no_time_for_moves_still_keeps_within_the_fleet(monkeypatch):
    """Each site needs the whole fleet for the first period, but the year's total has room for both."""
    monkeypatch.setattr(Annealer, "_make_moves", lambda self, count, *_: setattr(self, "moves", self.moves + count))
    monkeypatch.setattr(Setting, "_starts_for", lambda _, choice, rng: np.where(choice, 0, -1))
    monkeypatch.setattr(Setting, "_choice", lambda *_: np.ones(2, bool))
    plan = solve(sites=[site("A", 1000, 150), site("B", 2000, 140)], crews=[crew()])
    assert chosen(plan) == {"A"} and plan.profit == approx(150 * 49)


@pytest.mark.parametrize("seed", range(20))
def test_the_best_flow_is_that_of_an_lp(seed):
    """Arcs lead to lower nodes, and every node may pour its wood into the sink."""
    rng, nodes = np.random.default_rng(seed), 12
    tail = np.append(np.arange(1, nodes), rng.integers(1, nodes, 30))
    head = np.append(np.zeros(nodes - 1, int), rng.integers(0, tail[nodes - 1 :]))
    gain = np.append(np.zeros(nodes - 1), rng.integers(-5, 10, 30))
    capacity = np.append(np.full(nodes - 1, np.inf), rng.integers(0, 20, 30))
    supply = np.append(0.0, rng.integers(0, 15, nodes - 1))
    balance = (tail == np.arange(1, nodes)[:, None]) * 1.0 - (head == np.arange(1, nodes)[:, None])
    best = linprog(-gain, A_eq=balance, b_eq=supply[1:], bounds=[(0, most) for most in capacity])
    flow = BestFlow(nodes, tail, head)
    flow.solve(gain, capacity, supply)
    assert flow.volumes @ gain == approx(-best.fun) and balance @ flow.volumes == approx(supply[1:])


def test_the_estimate_is_exact_where_nothing_is_merged():
    """Waiting, a storage, a steady order with a fine, and one that is open for a month."""
    made = case(
        {"end": "2027-03-31", "wait_days": 20, "loss_m3day": 0.2},
        sites=[site(f"S{km}", 1000 * km, 100 * km, days=10 * km) for km in (1, 2, 3)],
        orders=[order(450, steady=0.2, short_m3=9), order(100, 70, start="2027-03-01")],
        storages=[point(4000, storage_id="Y", cost_m3=3)],
    )
    model = pipeline.prepare(made, None, Monitor()).formulation.model
    prices, harvest = np.zeros(len(model.rows)), model.harvest(np.array([0, 10, 20]))
    estimate = Estimate(model, model.calendar.shares(harvest), 3, pipeline.PARAMS.search.estimate)
    flow, gains = BestFlow(estimate.nodes, estimate.tail, estimate.head), estimate.gains(prices, *np.empty((2, 0)))
    flow.solve(gains, estimate.capacities(np.empty(0)), estimate.supply(harvest))
    true = Router(model, prices, pipeline.PARAMS.flows).best(harvest, Deadline(Monitor()))
    every_fine = 9 * 450 * 0.8
    assert flow.volumes @ gains * model.unit - every_fine == approx(true.profit * model.unit)


def test_no_month_of_a_steady_order_is_lost_in_a_long_bucket():
    """One bucket holds both months, and each takes half of the 590 m³ by its days."""
    made = case({"end": "2027-02-28"}, sites=[site("A", 1000, 590, days=59)], orders=[order(590, steady=0, priority=1)])
    model = pipeline.prepare(made, None, Monitor()).formulation.model
    harvest, params = model.harvest(np.array([0])), replace(pipeline.PARAMS.search.estimate, buckets=1)
    estimate = Estimate(model, model.calendar.shares(harvest), 3, params)
    flow, gains = (
        BestFlow(estimate.nodes, estimate.tail, estimate.head),
        estimate.gains(np.zeros(len(model.rows)), *np.ones((2, 1))),
    )
    flow.solve(gains, estimate.capacities(np.zeros(1)), estimate.supply(harvest))
    assert len(estimate.bucket_starts) == 2 and estimate.by_level(flow.volumes) == approx([590])


@pytest.mark.slow
def test_a_whole_inventory_earns_no_less_than_a_part_of_it(tmp_path):
    tables = generate(Recipe(200))
    whole = pipeline.solve(read_case(write(tables, tmp_path / "whole.gpkg"), gap=0.03, time_limit=600))
    tables["sites"] = tables["sites"].assign(excluded=(np.arange(len(tables["sites"])) % 2).astype(int), mandatory=0)
    part = pipeline.solve(read_case(write(tables, tmp_path / "part.gpkg"), gap=0.03, time_limit=600))
    assert whole.profit >= part.profit
