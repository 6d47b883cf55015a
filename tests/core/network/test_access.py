"""Rule 7: the points at which a place may join the roads."""

import math

import pytest
import shapely
from cases import chosen, km, line, point, problems, row, said, site, solve


@pytest.mark.parametrize(
    "tags", [{"tunnel": "yes"}, {"bridge": "yes"}, {"highway": "ferry"}, {"highway": "motorway", "oneway": "no"}]
)
def test_no_place_joins_a_tunnel_or_the_like(tags):
    roads = [line((0, 0), (2000, 0), **tags), line((1000, 150), (2000, 150), (2000, 0)), line((0, 0), (-10, 0))]
    assert km(roads=roads, sites=[site("A", 1000, y=-50)]) == 3.15


def test_a_road_over_the_river_is_pointed_out_and_a_landing_overrules_it():
    strip = {"site_id": "A", "shape": shapely.box(4900, -200, 5100, 2000), "v_pine": 100}
    given = {"roads": [line((0, 0), (0, 900), (4700, 900)), line((0, 0), (0, 2000), (5000, 2000))], "sites": [strip]}
    assert km(**given) == 5.6 and "The road row 2 touches it" in said(**given)
    landed = {**given, "landings": [point(5000, 1990, site_id="A")]}
    assert km(**landed) == 7 and said(**landed) == ""


def test_a_site_in_distant_parts_is_measured_from_the_largest():
    parts = shapely.MultiPolygon([shapely.box(950, 10, 1050, 110), shapely.box(7900, 10, 8100, 110)])
    given = {"sites": [{"site_id": "A", "shape": parts, "v_pine": 100}]}
    assert km(**given) == 8 and "Its parts lie over 1 km apart" in said(**given)


def test_a_site_far_from_any_road_is_never_snapped():
    plan = solve(sites=[site("A", 1000), site("Far", 1000, y=200_000)])
    assert chosen(plan) == {"A"} and row(plan, "Far").reason == "The nearest road is 200.0 km away."
    (found,) = problems(sites=[site("A", 1000), site("Far", 1000, y=200_000, mandatory=1)])
    assert (found.severity.value, found.feature) == ("error", "Far")


def test_access_is_measured_from_the_sites_edge():
    long = {"site_id": "A", "v_pine": 1, "shape": shapely.box(900, 100, 1100, 9000)}
    assert km({"max_access_m": 101}, sites=[long]) == 1 and km({"max_access_m": 99}, sites=[long]) == math.inf
