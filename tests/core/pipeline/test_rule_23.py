"""Closing stock. Site A has 100 m³ at 1 km, storage Y lies at 3 km, and hauling costs 1 for a m³ and km."""

import hauling
import numpy as np
import pytest
from cases import case, chosen, crew, more_seeds, order, point, row, said, site, solve
from pytest import approx
from verifier_cases import spoilt

from harvest_planner import Monitor, risk
from harvest_planner.core.network.survey import survey
from harvest_planner.core.report import replan_words, words
from harvest_planner.core.verify.plan import verify

YARD = [point(3000, storage_id="Y")]


def keep(volume=30, price=60, **fields):
    return {"storage_id": "Y", "assortment": "pine", "volume": volume, "price": price, **fields}


def digits(text):
    return float(text.replace("\xa0", ""))


def kept(plan):
    return plan["plan_closing"].kept.tolist()


def test_it_counts_in_the_profit_and_not_in_the_revenue(solver_path):
    plan = solve(storages=YARD, closing=[keep()])
    assert kept(plan) == approx([30])
    assert [plan.number("revenue"), plan.number("closing_value")] == approx([70 * 50, 30 * 60], abs=0.1)
    assert [plan.profit, row(plan, "A").profit, plan.bound] == approx([70 * 49 + 30 * 58] * 3, abs=0.1)
    assert plan["plan_stock"].query("end >= '2027-01-31'").volume.tolist() == approx([30])
    assert digits(dict(words.money_rows(plan))["Closing stock"]) == 1800


@pytest.mark.parametrize(("priority", "volume"), [(0, 0), (1, 30)])
def test_it_is_kept_at_a_loss_only_with_a_priority(solver_path, priority, volume):
    plan = solve(storages=YARD, closing=[keep(price=40, priority=priority)])
    assert kept(plan) == approx([volume], abs=0.01)
    assert plan.profit == approx((100 - volume) * 49 + volume * 38, abs=0.1)


def test_a_higher_priority_of_an_order_comes_first():
    given = {"storages": YARD, "orders": [order(80, priority=2)], "closing": [keep(price=90, priority=1)]}
    plan = solve({"priority_tolerance": 0}, **given)
    assert kept(plan) == approx([20], abs=0.01) and plan.number("short_priorities") == 1


def test_the_dearer_row_fills_first_within_the_capacity(solver_path):
    plan = solve(storages=[{**YARD[0], "capacity": 40, "cost_m3": 1}], closing=[keep(), keep(price=70)])
    assert kept(plan) == approx([10, 30], abs=0.01)
    assert plan.profit == approx(60 * 49 + 10 * 57 + 30 * 67, abs=0.1)


def test_a_site_is_cut_for_it_though_no_mill_buys_its_wood(solver_path):
    given = {"sites": [site("A", 1000), site("B", 2000, {"oak": 50})], "closing": [keep(99, assortment="oak")]}
    plan = solve({"cost_m3": 5}, storages=YARD, **given)
    assert chosen(plan) == {"A", "B"} and row(plan, "B").profit == approx(50 * (60 - 1 - 5), abs=0.1)
    assert "No order asks" not in said(storages=YARD, **given)


def test_opening_stock_stays_without_a_haul_through_a_replan():
    given = {
        "storages": YARD,
        "closing": [keep()],
        "opening": [{"storage_id": "Y", "assortment": "pine", "volume": 30}],
    }
    first = solve(**given)
    second = solve({"freeze": "2027-01-20"}, first, **given)
    for plan in (first, second):
        assert plan.profit + plan.number("frozen_profit") == approx(100 * 49 + 30 * 60, abs=0.1)
        assert digits(dict(words.money_rows(plan))["Opening stock at the closing prices, not taken off"]) == 1800


def test_a_draw_with_no_errors_keeps_it_too():
    made = case({"volume_error": 0}, storages=YARD, closing=[keep(priority=1)])
    plan = risk(made, solve(storages=YARD, closing=[keep(priority=1)]), 20)
    assert plan.number("risk_profit_low") == approx(70 * 49 + 30 * 58, abs=0.1) and len(plan["plan_risk"]) == 1


def test_the_trips_bring_it_to_the_storage():
    given = {"sites": [hauling.site("A", 10, 50)], "storages": YARD, "closing": [keep(25)]}
    stops = hauling.trips(days=2, **given)["plan_trips"].query("action == 'unload'")
    assert stops.groupby("place").volume.sum().to_dict() == approx({"M": 25, "Y": 25})


def test_rows_that_cannot_count_are_named():
    assert "There is no “Z”" in said(storages=YARD, closing=[keep(storage_id="Z")])
    assert "“pien” grows on no site" in said(storages=YARD, closing=[keep(assortment="pien")])
    closes = [{**YARD[0], "closes": "2027-01-31"}]
    assert "Y must be empty by 2027-01-31" in said(storages=closes, closing=[keep()])
    assert solve(storages=closes, closing=[keep()]).profit == approx(4900, abs=0.1)
    misspelt = solve(storages=YARD, closing=[keep(assortment="pien", priority=1)])
    assert kept(misspelt) == [0] and "Priority 1 is 30 m³ short." in replan_words.alerts(misspelt)


def test_the_verifier_holds_it_against_the_rows_and_the_flows():
    good = solve(storages=YARD, closing=[keep()])

    def faults(plan, closing):
        made = case(storages=YARD, closing=closing)
        return " | ".join(verify(made, survey(made, Monitor()), plan))

    assert faults(good, [keep()]) == ""
    assert "keeps more pine than it may" in faults(good, [keep(20)])
    assert "the stated closing_value" in faults(good, [keep(price=61)])
    assert "does not end with its closing stock" in faults(good, [])
    less = spoilt(good, "plan_closing", "kept", lambda volumes: volumes - 3)
    assert "does not end with its closing stock" in faults(less, [keep()])


@pytest.mark.parametrize("seed", more_seeds(1, 4))
def test_it_earns_what_a_mill_at_the_storage_would_pay_in_the_last_period(solver_path, seed):
    """With three storages that are free and have no limit, the two are the same problem."""
    rng = np.random.default_rng(seed)
    sorts, places = ("pine", "oak"), {name: 1000 * int(rng.integers(1, 19)) for name in "XYZ"}
    given = {
        "sites": [
            site(f"S{n}", 3000 * n + 500, dict(zip(sorts, rng.integers(20, 80, 2).tolist())), cost_m3=25)
            for n in range(5)
        ],
        "storages": [point(x, storage_id=name) for name, x in places.items()],
        "crews": [crew(daily=11)],
    }
    sales = [order(int(rng.integers(30, 150)), int(rng.integers(35, 60)), assortment=sort) for sort in sorts]
    closing = [
        keep(int(rng.integers(20, 70)), int(rng.integers(25, 60)), storage_id=name, assortment=sort, priority=priority)
        for name, sort, priority in zip(rng.permutation(list(places)).tolist(), sorts, (seed % 2, 0))
    ]
    mills = [point(0, mill_id="M"), *(point(x, mill_id=name) for name, x in places.items())]
    as_orders = [
        order(stock["volume"], stock["price"], mill_id=stock["storage_id"], assortment=stock["assortment"],
              priority=stock["priority"], start="2027-01-16")
        for stock in closing
    ]  # fmt: skip
    plan, twin = solve(orders=sales, closing=closing, **given), solve(orders=sales + as_orders, mills=mills, **given)
    assert plan.profit == approx(twin.profit, abs=0.1) and plan.bound >= twin.profit - 0.1
