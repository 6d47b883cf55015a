"""Money that is shown rounded still adds up, down a column and across a row."""

import random

import pytest
from cases import crew, order, site, solve

from harvest_planner import Plan
from harvest_planner.core.plan.tables import summary_table
from harvest_planner.core.report import totals, words
from harvest_planner.core.report.compare import compare
from harvest_planner.core.report.page import report_body
from harvest_planner.core.studies.what_if import Trial
from harvest_planner.core.studies.what_if_words import trials_html

COSTS = ("cutting_cost", "haul_cost", "road_cost", "storage_cost", "hire_cost")


@pytest.fixture(scope="module")
def earning():
    plan = solve()

    def made(revenue, *costs, surplus=0):
        money = {**dict(zip(COSTS, costs)), "revenue": revenue, "surplus_value": surplus}
        money["profit"] = revenue + surplus - sum(costs)
        return Plan({**plan.tables, "plan_summary": summary_table({**plan.summary, **money})})

    return made


def number(text):
    return float(text.replace("\u00a0", ""))


def test_the_cost_that_was_nearest_to_the_next_unit_takes_it(earning):
    """The profit is 8000 − 1000.4 − 2000.45 − 500.3 = 4498.85."""
    rows = words.money_rows(earning(8000, 1000.4, 2000.45, 500.3))
    assert [number(text) for _, text in rows[:6]] == [8000, -1000, -2001, -500, 0, 4499]


def test_any_two_plans_add_up_both_ways(earning):
    rng = random.Random(1)
    for _ in range(40):
        parts = [[rng.choice((0, 30, 900)) * rng.random() for _ in range(6)] for _ in range(2)]
        plans = [earning(9000 + rng.random(), *own[1:], surplus=own[0]) for own in parts]
        for plan in plans:
            *shown, profit, _ = (number(text) for _, text in words.money_rows(plan))
            assert sum(shown) == profit == round(plan.profit) and abs(shown[0] - plan.number("revenue")) < 1
        comparison = compare(*plans)
        rows = {name: [*map(number, texts)] for name, *texts in comparison.figures}
        assert all(second - first == pytest.approx(difference) for first, second, difference in rows.values())
        assert f"by {words.money(plans[0], abs(rows['Profit'][2]))} " in comparison.verdict


def test_a_cost_that_only_the_second_plan_has_stands_with_the_costs(earning):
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


def test_a_variant_differs_by_what_its_row_shows(earning):
    page = trials_html([Trial("As it is", earning(5000.6, 0, 0)), Trial("Other", earning(5300.4, 0, 0))])
    assert ">5\u00a0001<" in page and ">5\u00a0300<" in page and ">+299<" in page


def test_the_months_and_the_assortments_add_up_to_the_same_totals():
    """Each month and each assortment has 100.4 m³, which sell for 5120.4 and are hauled for 100.4."""
    names = ("ash", "elm", "oak")
    sites = [
        site(name, 1000, {name: 100.4}, method="thinning", windows=f"01.0{n}-20.0{n}")
        for n, name in enumerate(names, 1)
    ]
    orders = [order(price=51, assortment=name, month=n, year=2027) for n, name in enumerate(names, 1)]
    plan = solve({"end": "2027-03-31"}, sites=sites, orders=orders)
    money = {name: number(text) for name, text in words.money_rows(plan)}
    for listing, expected in (
        (totals.by_month(plan), [3, 301, 301, money["Revenue"], -money["Hauling"]]),
        (totals.by_assortment(plan), [301, 301, money["Revenue"]]),
    ):
        *rows, total = ([*map(number, row[1 : len(expected) + 1])] for row in listing.rows)
        assert [*map(sum, zip(*rows))] == total == expected


def test_the_fleets_use_can_be_worked_out_from_the_rows_shown():
    """155.2 of 310 is 50.06%, which the dock and the report both round down."""
    plan = solve(sites=[site("A", 1000, 100, effort=1.552)], crews=[crew()])
    rows = dict(words.work_rows(plan))
    assert ">50.0%<" in report_body(plan, "Plan")
    assert (rows["Work, in normal m³"], rows["Fleet used"]) == ("155", "50.0% of 310 m³")


@pytest.mark.parametrize(("ordered", "shown"), [(20_002, "99%"), (20_000.02, "100%")])
def test_a_mill_is_full_only_if_its_orders_are(ordered, shown):
    plan = solve(sites=[site("A", 1000, 20_000, days=5)], orders=[order(ordered)])
    assert words.fill_text(plan["plan_mills"].fill[0]) == shown and f">{shown}<" in trials_html([Trial("", plan)])
