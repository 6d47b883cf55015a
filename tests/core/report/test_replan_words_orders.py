"""How orders are named, and what is said when one has lost wood since the last plan."""

from cases import order, site, solve
from pytest import approx
from replan_cases import LEASE, QUARTER, replan

from harvest_planner.core.report import replan_words
from harvest_planner.core.report.compare import compare
from harvest_planner.core.report.page import report_body


def test_orders_that_have_only_a_number_are_told_by_their_mill_and_kept_in_order():
    lease = {**LEASE, "orders": [order(10, price=50 + n, end="2027-01-31") for n in range(11)]}
    _, delivered = replan_words.against_actual(replan(solve(QUARTER, **lease), "02-01", None, lease))
    assert [cells[0] for cells in delivered.rows] == [f"{n}, M, pine" for n in range(1, 12)]


def test_a_lost_priority_is_the_first_thing_said():
    given = {
        "sites": [site("A", 1000), site("B", 2000, {"oak": 350}), site("C", 3000, {"oak": 50})],
        "orders": [order(), order(400, assortment="oak", priority=1, order_id="Contract")],
    }
    first = solve(**given)
    second = solve(None, first, pins=[{"site_id": "B", "cut": "no"}], **given)
    loss = "Priority orders lose 350 m³: Contract at M (350 m³)."
    assert compare(first, second).verdict.startswith(loss) and replan_words.news(second)[0] == loss
    page = report_body(second, "Plan")
    assert page.index(loss) < page.index("Profit")
    given["orders"][1]["volume"] = 50  # an order that the user has cut down has lost nothing
    lowered = solve(None, first, pins=[{"site_id": "B", "cut": "no"}], **given)
    assert replan_words.news(lowered)[0].startswith("Profit") and lowered.profit == approx(4900 + 50 * 47)
