"""Rule 7: which roads a truck may use, and where each place joins them."""

import math

import pytest
import shapely
from cases import case, chosen, crew, km, line, order, point, said, site, solve
from pytest import approx

YEAR = {"end": "2027-12-31"}
SUMMER, WINTER = "01.06-31.08", "01.01-28.02"
MAIN = line((0, 0), (10_000, 0), road_id="main")


def two_ways(**tags):
    """10 km on the road with these tags, or 16 km around."""
    around = line((10_000, 0), (10_000, -3000), (0, -3000), (0, 0), highway="unclassified")
    return {
        "roads": [line((10_000, 0), (0, 0), **{"highway": "tertiary", **tags}), around],
        "sites": [point(10_000, v_pine=100)],
    }


@pytest.mark.parametrize("tags, length", [
    ({"highway": "footway"}, 16), ({"highway": "steps"}, 16), ({"highway": "track"}, 10), ({"highway": "M10"}, 10),
    ({"highway": None}, 10), ({"highway": None, "waterway": "stream"}, 16), ({"highway": None, "osm_id": 5}, 16),
    ({"access": "no"}, 16), ({"access": "private"}, 10), ({"access": "no", "hgv": "yes"}, 10), ({"hgv": "no"}, 16),
    ({"maxweight": "7.5"}, 16), ({"maxweight": "44 t"}, 10), ({"maxweight": "30000 kg"}, 16),
    ({"other_tags": '"oneway"=>"-1","maxspeed"=>"60"'}, 16), ({"other_tags": '"note"=>"a \\"b\\"","hgv"=>"no"'}, 16),
    ({"other_tags": '"vehicle"=>"no"'}, 16), ({"other_tags": '"maxweight:hgv"=>"7.5"'}, 16),
    ({"highway": "construction"}, 16), ({"highway": "construction", "opens": "2026-05-01"}, 10),
    ({"maxheight": 2.2}, 16), ({"maxheight": "14'6\""}, 10), ({"maxheight": "default"}, 10),
    ({"highway": None, "other_tags": '"route"=>"ferry"'}, 10),
])  # fmt: skip
def test_what_a_truck_can_use(tags, length):
    assert km(**two_ways(**tags)) == approx(length, abs=0.002)


def test_a_conditional_ban_is_reported():
    assert "closed at times that cannot be read" in said(**two_ways(other_tags='"hgv:conditional"=>"no @ (Apr)"'))


def test_geofabriks_fields():
    roads = [line((0, 0), (5000, 0), fclass="track_grade2", oneway=way, bridge="F") for way in "TF"]
    assert [km(roads=[road], sites=[site("A", 3000)]) for road in roads] == [3, math.inf]


def test_the_loss_is_stated_and_can_be_overruled():
    given = two_ways(highway="path")
    assert "10.0 km are left out, as no log truck can use them: path 10.0" in said(**given)
    assert km({"road_classes": "Path:10"}, **given) == km({"road_classes": "hgv_no:yes"}, **two_ways(hgv="no")) == 10
    assert km({"road_classes": "track:no"}, **two_ways(highway="track", tracktype="grade2")) == approx(16, abs=0.002)
    assert km({"truck_t": 7}, **two_ways(maxweight=7.5)) == 10
    assert "Did you mean “path”" in said({"road_classes": "pth:5"}, **given)
    assert "No road is left" in said({"road_classes": "unclassified:no"}, **given)


def test_speeds_and_the_quickest_way():
    given = two_ways(highway="track", maxspeed=100)  # 10 km at 15 km/h, or 16 at 35
    flows = [solve({"route_by_time": way}, **given)["plan_flows"].iloc[0] for way in ("no", "yes")]
    assert [figure for flow in flows for figure in (flow.km, flow.hours)] == approx([10, 0.667, 16, 0.457], abs=0.002)
    assert case(**two_ways(highway="track", speed=30)).roads.speed[0] == 30


@pytest.mark.parametrize("tags, by_season", [
    ({"ice_road": "yes"}, [10, 16]), ({"seasonal": "winter"}, [10, 16]),
    ({"seasonal": "spring;summer;autumn"}, [16, 10]),
    ({"ice_road": "yes", "closed": WINTER}, [16, 10]), ({"seasonal": "no"}, [10, 10]),
])  # fmt: skip
def test_seasons(tags, by_season):
    given = {**two_ways(**tags), "sites": None}
    for windows, length in zip((WINTER, SUMMER), by_season):
        given["sites"] = [point(10_000, v_pine=100, windows=windows)]
        assert solve(YEAR, **given).profit == approx(100 * (50 - length), abs=1)


def test_a_loose_trail_strands_no_site_mill_or_crew():
    trails = [line((4970, 70), (5030, 70), road_id="trail"), line((-20, 25), (20, 25), road_id="yard")]
    given = {"roads": [MAIN, *trails], "sites": [site("A", 5000, y=20)], "mills": [point(0, 20, mill_id="M")]}
    plan = solve({"schedule": "yes"}, crews=[crew(**point(0, 24))], **given)
    assert plan.profit == approx(4500) and list(plan["plan_crews"].move_km) == [5]
    links = plan["plan_links"].set_index("place")
    assert (list(links.road_id), list(links.metres), links.nearest.any()) == (["main"] * 3, [70, 20, 24], False)
    assert "The road trail touches it, but its wood goes to main, 20 m away" in said(**given)
    assert solve({"skid_m": 0}, **given).profit == solve({"skid_m": 19}, **given).profit == 0


def test_a_winter_spur_is_used_only_in_winter():
    spur = line((4000, 0), (4000, 70), (5000, 70), closed="01.04-30.11")
    for windows, length in ((WINTER, 5.07), (SUMMER, 5)):
        plan = solve(YEAR, roads=[MAIN, spur], sites=[site("A", 5000, y=20, windows=windows)])
        assert plan.profit == approx(100 * (50 - length)) and list(plan["plan_links"].usual) == [1, 0, 1]


def test_a_one_way_dead_end_is_passed_over():
    assert km(roads=[MAIN, line((4000, 0), (5000, 60), oneway="yes")], sites=[site("A", 5000, y=20)]) == 5


@pytest.mark.parametrize("tags", [{"tunnel": "yes"}, {"bridge": "yes"}, {"highway": "ferry"}, {"highway": "motorway"}])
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


def test_a_mill_that_no_wood_reaches_is_named():
    given = {"roads": [MAIN, line((0, 900), (99, 900))], "mills": [point(0, mill_id="M"), point(0, 900, mill_id="N")]}
    assert said(orders=[order(), order(mill_id="N")], **given).count("No wood can reach") == 1
    assert "mills, N: No wood can reach" in said(**given)


def test_only_a_small_snap_is_advised():
    def gap(metres):
        return {"roads": [line((0, 0), (1000, 0)), line((1000 + metres, 0), (5000, 0))], "sites": [site("A", 4000)]}

    assert "snap_m to 21" in said(**gap(20)) and "snap_m" not in said(**gap(1613))
    assert "snap_m joins roads across 1 gap(s)" in said({"snap_m": 1614}, **gap(1613))


def test_the_neighbour_rule_can_be_turned_off():
    sites = [site("A", 1000), site("B", 1100)]
    assert chosen(solve(sites=sites)) == {"A"} and chosen(solve({"neighbours": "no"}, sites=sites)) == {"A", "B"}


@pytest.mark.parametrize("tags, words", [
    ({"highway": "fotway"}, "“fotway” (1)"),
    ({"highway": "track", "tracktype": "grade 5"}, "“grade 5” (1)"),
    ({"access": "no."}, "“no.” (1)"),
    ({"maxheight": "low"}, "“low” (1)"),
    ({"highway": "track", "tracktype": "grade5"}, "20.0 km of soft track"),
    ({"cost_km": 900}, "1 road(s) have this but no built_by"),
    ({"gravel_km": 900}, "1 road(s) have this but no built_by"),
    *(({"hgv": word}, "closed to trucks 20.0") for word in ("false", "Нет", False)),
    ({"access": "military"}, "closed to all traffic 20.0"),
])  # fmt: skip
def test_no_tag_is_passed_over_in_silence(tags, words):
    assert words in said(roads=[line((0, 0), (20_000, 0), **tags), line((0, 0), (0, 99))])


def test_known_tags_and_classes_that_the_user_has_settled_draw_no_warning():
    roads = [
        line((0, 0), (20_000, 0), highway="haul", access="agricultural;forestry", maxheight="default"),
        line((0, 0), (0, 99), highway="track", tracktype="grade5", hgv="destination", maxheight="14'"),
    ]
    assert said({"road_classes": "haul:30, track_grade5:yes"}, roads=roads) == ""


def test_a_speed_or_weight_as_a_spreadsheet_shows_it():
    assert solve(roads=[line((0, 0), (20_000, 0), speed="2.00E+01")])["plan_flows"].hours[0] == 0.05
    assert "weight limit" in said(roads=[line((0, 0), (20_000, 0), maxweight="1.2e1")])
