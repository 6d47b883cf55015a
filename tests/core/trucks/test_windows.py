"""The days on which a load may go."""

from cases import order, point
from hauling import site, trips, unloaded


def test_wood_passes_through_a_storage_that_has_room_for_it():
    given = {
        "sites": [site("A", 10, 75)],
        "storages": [point(5000, storage_id="Y", capacity=50)],
        "orders": [order(start="2027-02-08")],
    }
    plan = trips({"end": "2027-02-28"}, **given)
    assert unloaded(plan).groupby("place").volume.sum().to_dict() == {"M": 50, "Y": 50}
