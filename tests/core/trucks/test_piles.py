"""The wood that lies ready for the trucks."""

from cases import order, point
from hauling import site, trips, unloaded


def test_wood_is_not_loaded_before_it_is_cut():
    plan = trips(days=4, sites=[site("A", 10, 50, days=4)], orders=[order(end="2027-01-07")])
    first, second = sorted(day.day for day in unloaded(plan).date)
    assert first >= 5 and second == 7


def test_opening_stock_is_carried_from_the_roadside_and_the_storage():
    opening = [
        {"site_id": "A", "assortment": "pine", "volume": 25},
        {"storage_id": "Y", "assortment": "pine", "volume": 50},
    ]
    plan = trips(opening=opening, storages=[point(5000, storage_id="Y")])
    assert unloaded(plan).groupby("origin").volume.sum().to_dict() == {"A": 50, "Y": 50}
