"""What the orders take from the trucks."""

from cases import order
from hauling import site, trips, unloaded


def test_a_steady_order_takes_no_more_than_its_months_share():
    orders = [order(100, start="2027-01-18", end="2027-02-14", steady=0)]
    sites = [site("A", 10, 100, first=18)]
    plan = trips({"end": "2027-02-14", "wait_days": 60}, sites=sites, orders=orders)
    assert unloaded(plan).groupby(unloaded(plan).date.dt.month).volume.sum().to_dict() == {1: 50, 2: 50}
