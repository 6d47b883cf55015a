"""The road graph. Coordinates are metres; the mill stands at the origin."""

import math

import pytest
import shapely
from cases import CRS, case, chosen, frame, km, line, point, problems, raw, row, site, solve
from pytest import approx

from harvest_planner.core.case.raw import RawTable
from harvest_planner.core.network import moves
from harvest_planner.core.network.survey import survey
from harvest_planner.core.progress import Monitor


def at(x, y=0, **fields):
    return [point(x, y, site_id="A", v_pine=100, **fields)]


def in_crs(name, rows, crs, claimed="same"):
    table = raw(name, rows)
    table.shapes, table.crs = frame(rows).to_crs(crs).geometry.to_numpy(), crs if claimed == "same" else claimed
    return table


def test_a_small_gap_is_closed_and_shown():
    given = {"roads": [line((0, 0), (1000, 0)), line((1000.3, 0), (2000, 0))], "sites": at(2000)}
    assert km(**given) == 2
    (repair,) = problems(**given)
    assert repair.severity.value == "repair" and "0.30 m" in repair.message
    assert repair.lon_lat == approx((34 + 1 / 52.4, 62), abs=1e-4)


def test_a_wide_gap_is_marked_with_what_it_cuts_off():
    given = {
        "roads": [line((0, 0), (1000, 0)), line((1050, 0), (2000, 0))],
        "sites": [site("A", 2000), site("B", 1500, 250), site("C", 500)],
    }
    assert km(**given) == math.inf and km({"snap_m": 51}, **given) == 2
    (gap,) = problems(**given)
    assert all(words in str(gap) for words in ("50.0 m", "2 site(s)", "350 m³")) and "snap_m" not in str(gap)
    assert gap.lon_lat == approx((34 + 1.025 / 52.4, 62), abs=1e-4)


@pytest.mark.parametrize("foot", [0, 1.5, -1.5, -300], ids=["on the line", "short", "overshoot", "crossing"])
def test_a_spur_joins_the_middle_of_a_segment(foot):
    given = {"roads": [line((0, 0), (2000, 0)), line((700, foot), (700, 500))], "sites": at(700, 500)}
    assert km(**given) == 1.2 and len(problems(**given)) == (foot > 0)


@pytest.mark.parametrize("field, value", [("bridge", "yes"), ("tunnel", 1), ("bridge", "viaduct")])
def test_a_bridge_joins_only_at_its_ends(field, value):
    roads = [line((0, 0), (2000, 0)), line((700, -300), (700, 0), (700, 500), **{field: value})]
    roads.append(line((700, 500), (700, 600)))
    assert km(roads=roads, sites=at(700, 500)) == math.inf
    assert km(roads=[*roads, line((2000, 0), (2000, -300), (700.5, -300))], sites=at(700, 500)) == approx(
        2 + 0.3 + 1.3 + 0.8
    )
    assert km(roads=[line((0, 0), (700, 0)), *roads[1:]], sites=at(700, 500)) == math.inf


@pytest.mark.parametrize("crs", ["EPSG:4326", "EPSG:3857", "+proj=utm +zone=36 +datum=WGS84 +units=us-ft"])
def test_lengths_are_on_the_ground(crs):
    def placed(name, rows):
        shapes = frame(rows).set_geometry([r["shape"] for r in rows], crs=4326).to_crs(crs).geometry.to_numpy()
        return RawTable(**{**vars(raw(name, rows)), "shapes": shapes, "crs": crs})

    given = {"roads": [line((34, 62), (35, 62))], "sites": at(35, 62), "mills": [point(34, 62, mill_id="M")]}
    assert km(**{name: placed(name, rows) for name, rows in given.items()}) == approx(52.4, abs=0.01)


def test_layers_in_different_crss_give_the_same_plan():
    given = {
        "roads": [line((0, 0), (900, 0), (1800, 300)), line((900, 0), (900, -1500))],
        "mills": [point(0, mill_id="M")],
        "sites": [site("A", 1500, y=300), site("B", 1000, 70, y=-1200)],
    }
    mixed = solve(
        **{
            name: in_crs(name, rows, crs)
            for (name, rows), crs in zip(given.items(), ("EPSG:4326", "EPSG:3857", "EPSG:32636"))
        }
    )
    assert mixed["plan_flows"].equals(solve(**given)["plan_flows"]) and mixed["plan_sites"].crs.to_epsg() == 32636


@pytest.mark.parametrize(
    "real, claimed, words",
    [
        (CRS, None, "no usable CRS"),
        (CRS, "EPSG:4326", "do not fit its CRS"),
        ("EPSG:4326", "EPSG:32636", "do not fit its CRS"),
        ("EPSG:32636", "EPSG:32617", "km from the sites"),
    ],
)
def test_a_missing_or_wrong_crs_is_named(real, claimed, words):
    (found,) = problems(roads=in_crs("Lesnye dorogi", [line((0, 0), (2000, 0))], real, claimed))
    assert found.severity.value == "error" and found.layer == "Lesnye dorogi" and words in found.message


def test_odd_shapes():
    odd = [
        "MULTILINESTRING((0 0, 500 0), (500 0, 1000 0))",
        "LINESTRING(1000 0, 1500 0)",
        "LINESTRING(1500 0, 1000 0)",
        "LINESTRING(1500 0, 1500 0)",
        "LINESTRING EMPTY",
        None,
        "LINESTRING(1500 0, 1800 0, 1800 400, 1500 400, 1500 0)",
        "GEOMETRYCOLLECTION(POINT(5 5), LINESTRING(1500 400, 1500 400, 1500 900))",
    ]
    roads = raw("roads", [{"shape": shapely.from_wkt(wkt), "n": 1} for wkt in odd])
    roads.shapes[1] = shapely.force_3d(roads.shapes[1], 900)
    assert km(roads=roads, sites=at(1500, 900)) == 2.4
    assert [(p.severity.value, p.feature[:5]) for p in problems(roads=roads)] == [
        ("repair", f"row {n}") for n in (4, 5, 6)
    ]


def test_a_short_gate_is_not_bypassed_as_a_gap():
    roads = [line((0, 0), (500, 0)), line((500, 0), (501.5, 0), closed="01.01-15.01"), line((501.5, 0), (2000, 0))]
    (cut_off,) = problems(roads=roads)
    assert km(roads=roads) == math.inf and "01.01.2027 – 15.01.2027" in cut_off.message


def test_a_road_that_crosses_itself_joins_there():
    assert km(roads=[line((0, 0), (2000, 0), (2000, 1000), (1000, 1000), (1000, -500))], sites=at(1000, -500)) == 1.5


@pytest.mark.parametrize(
    "value, expected", [("yes", 3), ("true", 3), (1, 3), ("-1", 1), ("no", 1), (None, 1), ("sometimes", 1)]
)
def test_one_way_roads(value, expected):
    given = {
        "roads": [line((0, 0), (1000, 0), oneway=value), line((0, 0), (0, -1000), (1000, -1000), (1000, 0))],
        "sites": at(1000),
    }
    assert km(**given) == expected
    assert ["“sometimes” (1)" in p.message for p in problems(**given)] == [True] * (value == "sometimes")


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


def test_a_site_far_from_any_road_is_never_snapped():
    plan = solve(sites=[site("A", 1000), site("Far", 1000, y=200_000)])
    assert chosen(plan) == {"A"} and row(plan, "Far").reason == "The nearest road is 200.0 km away."
    (found,) = problems(sites=[site("A", 1000), site("Far", 1000, y=200_000, mandatory=1)])
    assert (found.severity.value, found.feature) == ("error", "Far")


def test_access_is_measured_from_the_sites_edge():
    long = {"site_id": "A", "v_pine": 1, "shape": shapely.box(900, 100, 1100, 9000)}
    assert km({"max_access_m": 101}, sites=[long]) == 1 and km({"max_access_m": 99}, sites=[long]) == math.inf


def test_moves_on_a_network_too_large_to_search_from_every_stop(monkeypatch):
    grid = [line(*ends) for n in range(0, 5000, 1000) for ends in (((n, 0), (n, 4000)), ((0, n), (4000, n)))]
    land = survey(case(roads=grid, sites=[site("A", 500), site("B", 3500, y=4010)]), Monitor())
    monkeypatch.setattr(moves, "_MOST_CELLS", 1)
    assert moves.Moves(land.graph, land.nodes["sites"], land.spurs[0]).km.tolist() == [[0, 7], [7, 0]]
