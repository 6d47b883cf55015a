"""The report. Wood sells at 50 and hauls at 1 per m³ and km."""

import re
from collections import Counter

import pytest
from cases import corridor, line, order, point, site, solve
from reporting import as_read, two_month_plan

import harvest_planner as hp
from harvest_planner.core.plan.tables import summary_table, table
from harvest_planner.core.report.page import report_body


@pytest.fixture
def plan():
    return two_month_plan()


def test_the_first_page_answers_a_director(plan):
    first, _, rest = as_read(report_body(plan, "Plan")).partition(" Map ")
    assert f"Profit: {200 * 49 + 279 * 41 + 110 * 59:,}.".replace(",", " ") in first
    assert "pine 480 479 23 950 50.00 oak 110 110 6 600 60.00 Total 590 589 30 550" in first
    assert re.search(r"Contracts that are short \d+ of 15 orders lack 170 m³ in all.* M oak 1 \d+ 170", first)
    assert "What would earn most next" in first
    assert "Jan 1 310 310 16 600 310 Feb 1 280 279 13 950 2 511 Total 2 590 589 30 550 2 821" in rest
    assert re.search(r"Sites to cut .*<A> clear-cut \d\d.01.2027 \S+ C1 310 16 290 B clear-cut", rest)


def test_no_sentence_is_printed_again_and_again(plan):
    assert plan["plan_orders"].reason.value_counts().max() >= 8
    piles = [{"origin": f"S{n}", "assortment": "oak", "volume": 1, "reason": "No truck has time."} for n in range(8)]
    page = report_body(hp.Plan({**plan.tables, "plan_left": table("plan_left", piles)}), "Plan")
    cells = re.findall(r">([^<]+\.)<", page)
    assert "No truck has time." in cells
    assert max(Counter(sentence for cell in cells for sentence in cell.split(". ")).values()) <= 2


def test_a_limit_is_worth_the_same_on_every_page():
    page = as_read(report_body(solve(sites=[site("A", 1250)], orders=[order(60)]), "Plan"))
    assert "48.75/m³" in page and "m³ 48.75" in page


def test_the_first_page_gives_the_proof_without_a_word_on_the_search(plan):
    summary = summary_table({**plan.summary, "status": "time_limit"})
    first, _, rest = as_read(report_body(hp.Plan({**plan.tables, "plan_summary": summary}), "Plan")).partition(" Map ")
    assert "Proven" in first and "time limit" not in first and "The time limit ended the search" in rest


def test_the_best_order_is_told_by_its_days_if_it_has_no_name():
    plan = solve(orders=[order(60, start="2027-01-10", end="2027-01-20")])
    assert "(best: order 1, M, 10.01.2027 – 20.01.2027)" in as_read(report_body(plan, "Plan"))


def test_the_roads_to_build_account_for_all_of_their_cost():
    """2 km at 100, and 300 for the corridor itself."""
    roads = [line((0, 0), (20_000, 0)), line((5000, 0), (5000, 2000), built_by="K", cost_km=100)]
    plan = solve(sites=[corridor("K", 5000, cost_fixed=300), site("A", 5100, y=1900)], roads=roads)
    page = as_read(report_body(plan, "Plan"))
    assert "Road building 500" in page and re.search(r"Roads to build .* 2 200 Their corridors cost 300 more", page)


def test_a_storage_that_is_not_used_has_no_chart():
    page = report_body(solve(storages=[point(500, storage_id="Y")]), "Plan")
    assert "<h2>Stock in storage</h2><table" in page


def test_the_first_page_lists_no_shortfall_of_nothing_and_tells_of_free_cutting():
    free, paid = (as_read(report_body(solve({"cost_m3": cost}, orders=[order(100.3)]), "Plan")) for cost in (0, 9))
    assert "Every order is filled." in paid
    assert "counted as free" in free and "counted as free" not in paid
