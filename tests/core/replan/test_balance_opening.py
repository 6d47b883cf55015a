"""Wood that lay at a roadside when the year began."""

import pytest
from cases import order, solve
from replan_cases import delivery


@pytest.mark.parametrize(("wait_days", "stock", "surplus"), [(100, 50, 0), (0, 0, 50)])
def test_what_was_not_delivered_still_lies_there_until_it_is_stale(wait_days, stock, surplus):
    """The plan hauls all 80 m³ in January, but by March the mill has had only 30."""
    settings = {"end": "2027-03-31", "wait_days": wait_days, "loss_m3day": 0.01 if wait_days else 0}
    given = {
        "orders": [order(order_id="O")],
        "opening": [{"site_id": "A", "assortment": "pine", "volume": 80, "date": "2026-12-16"}],
        "pins": [{"site_id": "A", "cut": "no"}],
    }
    first = solve(settings, **given)
    plan = solve({**settings, "freeze": "2027-03-01"}, first, **given, actual_deliveries=[delivery("01-31", 30)])
    past = plan["plan_past"].groupby("kind").volume.sum()
    assert (past.get("stock", 0), past.get("surplus", 0)) == pytest.approx((stock, surplus))
