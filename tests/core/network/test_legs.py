"""The roads that a truck may use between its stops."""

import shapely
from cases import corridor, line
from hauling import MONDAY, site, trips, truck
from pytest import approx


def test_an_empty_leg_takes_the_roads_that_are_open_that_day():
    """The garage lies 3 km north of the site. While that road is closed, it is 13 km by way of the mill."""
    roads = [line((0, 0), (10_000, 0)), line((0, 0), (0, 3000), (10_000, 3000))]
    given = {"trucks": [truck("T1", 10_000, 3000)]}
    for closed, km in ((None, 3 + 10 + 13), (f"{MONDAY}..{MONDAY}", 23 + 10 + 13)):
        plan = trips(roads=[*roads, line((10_000, 0), (10_000, 3000), closed=closed)], **given)
        assert plan.number("trips_km") == approx(km, abs=0.01)


def test_a_truck_drives_a_planned_spur_but_cannot_have_its_garage_on_it():
    on_spur = {**site("A", 10, first=6), "shape": shapely.Point(10_000, 2000)}
    given = {
        "sites": [corridor("K", 10_000, days=1), on_spur],
        "roads": [line((0, 0), (20_000, 0)), line((10_000, 0), (10_000, 2000), built_by="K")],
        "trucks": [truck(), truck("T2", 10_000, 1900)],
    }
    plan = trips({"road_lag_days": 0}, days=5, **given)
    assert plan.number("trips_km") == approx(24, abs=0.01) and "T2 can be given no trips" in plan.problems[0].message
