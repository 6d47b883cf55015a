"""Warnings on the trips."""

from cases import order, point
from hauling import MONDAY, site, trips


def test_too_short_a_rest_is_warned_of():
    sites = [site("A", 10), site("B", 30, {"oak": 25}, first=5)]
    mills = [point(0, mill_id="M", hours="22-23"), point(40_000, mill_id="N", hours="02-03")]
    orders = [order(end=MONDAY), order(assortment="oak", mill_id="N")]
    plan = trips(days=2, sites=sites, mills=mills, orders=orders)
    assert "T1 has under 9 hours of rest before its shift on 05.01.2027" in plan.problems[0].message
