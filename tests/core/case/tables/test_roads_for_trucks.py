"""Rule 7: which roads a truck may use, when and how fast, by their fields and OpenStreetMap's tags."""

import math

import pytest
from cases import case, km, line, point, said, site, solve
from pytest import approx
from road_cases import SUMMER, WINTER, YEAR, at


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
    ({"highway": None, "other_tags": '"route"=>"ferry","foot"=>"yes"'}, 16),
    ({"highway": None, "other_tags": '"route"=>"ferry","ferry"=>"footway"'}, 16),
    ({"highway": None, "route": "ferry", "motorcar": "no"}, 16),
    ({"highway": None, "other_tags": '"route"=>"ferry","foot"=>"yes","motor_vehicle"=>"yes"'}, 10),
    ({"other_tags": '"motor_vehicle"=>"no","forestry"=>"yes"'}, 10), ({"hgv": "no", "forestry": "yes"}, 16),
    ({"access": "no", "forestry": "Northern"}, 16), ({"other_tags": '"motorcar"=>"no"'}, 16),
    ({"other_tags": '"smoothness"=>"impassable"'}, 16), ({"smoothness": "very_bad"}, 10),
    ({"other_tags": '"maxwidth"=>"2"'}, 16), ({"maxwidth": "2.5 m"}, 10), ({"maxwidth": "6'6\""}, 16),
])  # fmt: skip
def test_what_a_truck_can_use(tags, length):
    assert km(**two_ways(**tags)) == approx(length, abs=0.002)


@pytest.mark.parametrize("tags, direction", [
    ({"highway": "motorway"}, 1), ({"highway": "motorway", "oneway": "no"}, 0), ({"highway": "motorway_link"}, 0),
    ({"other_tags": '"junction"=>"roundabout"'}, 1), ({"junction": "circular", "oneway": -1}, -1),
])  # fmt: skip
def test_roundabouts_and_motorways_are_one_way(tags, direction):
    assert case(**two_ways(**tags)).roads.direction.tolist() == [direction, 0]


def test_winter_roads_and_ice_roads_in_one_layer():
    tags = '"ice_road"=>"yes"', '"winter_road"=>"yes"', '"ice_road"=>"no","winter_road"=>"yes"', ""
    roads = case(
        YEAR, roads=[line((0, y), (9000, y), highway="track", other_tags=tag) for y, tag in enumerate(tags)]
    ).roads
    assert [bool(roads.closures[calendar]) for calendar in roads.calendar] == [True, True, True, False]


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


@pytest.mark.parametrize("tags, words", [
    ({"highway": "fotway"}, "“fotway” (1)"),
    ({"highway": "track", "tracktype": "grade 5"}, "“grade 5” (1)"),
    ({"access": "no."}, "“no.” (1)"),
    ({"smoothness": "bumpy"}, "“bumpy” (1)"),
    ({"highway": None, "route": "ferry"}, "1 ferry route(s) are used"),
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


@pytest.mark.parametrize(
    "value, speed",
    [
        (None, 40),
        (0, 40),
        ("none", 40),
        ("RU:rural", 40),
        ("90;30", 30),
        ("20 mph", 32.187),
        ("60 km/h", 60),
        ("fast", 40),
    ],
)
def test_speeds(value, speed):
    flows = solve(roads=[line((0, 0), (20_000, 0), maxspeed=value)], sites=at(20_000))["plan_flows"]
    assert flows.hours[0] == approx(20 / speed, abs=1e-3)
