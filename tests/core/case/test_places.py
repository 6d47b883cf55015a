"""A site and a storage share the id Y here."""

from cases import case, point, site

from harvest_planner.core.case.places import MILL, NO_PLACE, SITE, STORAGE, Place

STORAGES = [point(3000, storage_id="X"), point(4000, storage_id="Y")]


def lease(storages=STORAGES):
    return case(sites=[site("A", 1000), site("Y", 2000), site("C", 5000)], storages=storages)


def test_a_number_tells_its_kind_and_its_row():
    origins = lease().origins
    assert list(origins)[3] == Place(STORAGE, "X") and origins.items[3].id == "X"
    assert origins.number(STORAGE, [1, NO_PLACE]).tolist() == [4, NO_PLACE]
    assert origins.row_in(STORAGE, [1, 4, NO_PLACE]).tolist() == [NO_PLACE, 1, NO_PLACE]
    assert origins.is_kind(SITE, [2, 3, NO_PLACE]).tolist() == [True, False, False]


def test_a_place_is_found_by_its_kind_and_its_id():
    assert lease().origins.find([SITE, STORAGE, MILL], ["Y", "Y", "M"]).tolist() == [1, 4, NO_PLACE]


def test_a_storage_is_both_a_destination_and_an_origin():
    origins, destinations = lease().origins, lease().destinations
    assert destinations.number_in(origins, [0, 1, 2, NO_PLACE]).tolist() == [NO_PLACE, 3, 4, NO_PLACE]


def test_a_kind_may_have_no_places():
    destinations = lease(storages=[]).destinations
    assert len(destinations) == 1 and not len(destinations.numbers(STORAGE))
    assert destinations.number(STORAGE, []).tolist() == []
