"""A case that has changed since its plan was made."""

import pytest
from cases import order, point
from hauling import case, site, truck

import harvest_planner as hp


def test_trucks_may_be_added_after_the_plan_but_sites_may_not_change():
    bare = case(trucks=None)
    plan = hp.solve(bare)
    assert hp.trips(case(), plan).number("trips_loads") == 1
    assert "now excluded" in hp.trips(case(sites=[site("A", 10, excluded=1)]), plan).problems[0].message
    for changed, words in (
        (bare, "There are no trucks"),
        (case(trucks=[{key: value for key, value in truck().items() if key != "shape"}]), "for want of a garage"),
        (case(sites=[site("A", 10, 30)]), "The volumes of A have changed"),
        (case(sites=[site("B", 12)]), "The plan names A"),
        (case(orders=[order(20)]), "no longer fits the volume or the dates"),
        (case(days=2, orders=[order(start="2027-01-05")]), "names 1 .M, pine, 04.01.2027"),
        (case(sites=[site("A", 10, storage="Y")], storages=[point(5000, storage_id="Y")]), "must now go through Y"),
        (case(mills=[point(0, mill_id="M", hours="Mo-Fr 8-5")]), "Mo-Fr 8-5"),
    ):
        with pytest.raises(hp.CaseError, match=words):
            hp.trips(changed, plan)
