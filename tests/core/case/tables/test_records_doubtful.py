"""Records of cutting and of deliveries that are questioned or refused."""

import pytest
from cases import solve
from replan_cases import LEASE, QUARTER, cut, delivery, plain, replan, warnings

import harvest_planner as hp


@pytest.fixture(scope="module")
def first():
    return solve(QUARTER, **LEASE)


def test_a_price_far_from_the_orders_is_questioned(first):
    assert "The price of 80 is far from" in warnings(
        replan(first, "02-01", actual_deliveries=[delivery("01-31", 310, price=80)])
    )


@pytest.mark.parametrize(
    ("records", "message"),
    [
        ({"actual_cuts": [cut("Z", "01-01", "01-31")]}, "There is no “Z”"),
        ({"actual_cuts": [cut("A", "01-31", "01-01")]}, "It ends before it starts"),
        ({"actual_cuts": [cut("A", "01-01")]}, "Give the volume cut so far"),
        ({"actual_cuts": [cut("A", "01-01", "02-10")]}, "Re-plan from 2027-02-11 or later"),
        ({"actual_cuts": [cut("A", "01-01", "01-20", 90), cut("A", "01-10", "01-31", 200)]}, "counted twice"),
        ({"actual_cuts": [cut("A", "01-01", "01-09", 90, finished=1), cut("A", "01-20", None, 9)]}, "finished before"),
        ({"actual_cuts": [cut("A", volume=0), cut("A", "01-01", "01-31", 300)]}, "says that the site was not cut"),
        ({"actual_deliveries": [delivery("01-31", 400)]}, "400 m³ were delivered, but only 310 m³ were cut"),
        ({"actual_deliveries": [delivery("01-31", 100, price=5000)]}, "The price of 5 000 is far from the order's 50"),
        ({"actual_deliveries": [delivery("01-31", 100, assortment="oak")]}, "is for another mill or assortment"),
        ({"actual_deliveries": [{**delivery("01-31", 100), "date": "2026-01-31"}]}, "before the plan's first day"),
    ],
)
def test_records_that_cannot_be_true_are_refused(first, records, message):
    with pytest.raises(hp.CaseError) as refusal:
        replan(first, "02-01", **records)
    assert message in plain(str(refusal.value)) and refusal.value.problems[0].layer in records
