"""Barriers in an extract: a track of 10 km from the mill to the site has one half way, and the way round is 16 km."""

import pyogrio
import pytest
from cases import case, frame, km, line, plain_folder, point, said, site
from pytest import approx

import harvest_planner as hp
from harvest_planner.core.case.build import build_case
from harvest_planner.core.case.reading.files import read_table
from harvest_planner.core.case.reading.folder import read_tables
from harvest_planner.core.case.writing.pack import pack_case
from harvest_planner.core.network.survey import survey
from harvest_planner.core.progress import Monitor

ONE_WAY, TWO_WAYS, BRIDGE = [(1, 5, 2)], [(1, 5), (5, 2)], [(1, 2), (5, 6)]


def extract(tmp_path, ways=ONE_WAY, **tags):
    folder = plain_folder(tmp_path / "case")
    (folder / "roads.gpkg").unlink()
    places = [point(0), point(10_000), point(10_000, -3000), point(0, -3000), point(5000), point(5000, 500)]
    written = "".join(f'<tag k="{key}" v="{value}"/>' for key, value in tags.items())
    nodes = "".join(
        f'<node id="{n}" lon="{spot.x:.7f}" lat="{spot.y:.7f}">{written if n == 5 else ""}</node>'
        for n, spot in enumerate(frame(places).to_crs(4326).geometry, 1)
    )
    roads = "".join(
        f'<way id="{n}">' + "".join(f'<nd ref="{ref}"/>' for ref in refs) + '<tag k="highway" v="track"/></way>'
        for n, refs in enumerate([*ways, (2, 3, 4, 1)], 1)
    )
    (folder / "roads.osm").write_text(f'<?xml version="1.0"?><osm version="0.6">{nodes}{roads}</osm>')
    return folder


def haul_km(found):
    routes = survey(found, Monitor()).routes
    return routes.km[routes.state[0], 0, 0]


@pytest.mark.parametrize("tags, length", [
    ({"barrier": "block"}, 16), ({"barrier": "bollard", "access": "private"}, 16), ({"barrier": "gate"}, 10),
    ({"barrier": "bollard", "motor_vehicle": "forestry"}, 10), ({"barrier": "gate", "motorcar": "no"}, 16),
    ({"barrier": "lift_gate", "access": "no", "forestry": "yes"}, 10), ({"barrier": "gate", "maxwidth": "2"}, 16),
    ({"barrier": "cattle_grid"}, 10),
])  # fmt: skip
def test_which_barriers_stop_a_truck(tmp_path, tags, length):
    found = hp.read_case(extract(tmp_path, **tags))
    assert haul_km(found) == approx(length, abs=0.01)
    said_of_it = [problem for problem in found.problems if "barrier" in problem.message]
    assert len(said_of_it) == (length == 16 or "gate" in tags["barrier"])


@pytest.mark.parametrize("ways, settings, length", [
    (TWO_WAYS, {}, 16), (ONE_WAY, {"snap_m": 25}, 16), (ONE_WAY, {"road_classes": "barrier:yes"}, 10), (BRIDGE, {}, 10),
])  # fmt: skip
def test_where_it_stands_and_the_settings(tmp_path, ways, settings, length):
    assert haul_km(hp.read_case(extract(tmp_path, ways, barrier="block"), **settings)) == approx(length, abs=0.01)


def test_a_saved_case_keeps_it(tmp_path):
    pack_case(read_tables(extract(tmp_path, barrier="block"))[0], {}, tmp_path / "saved.gpkg")
    assert haul_km(hp.read_case(tmp_path / "saved.gpkg")) == approx(16, abs=0.01)


def test_an_extract_that_was_converted_to_a_geopackage(tmp_path):
    folder = extract(tmp_path, barrier="block")
    for layer in ("points", "lines"):
        pyogrio.read_dataframe(folder / "roads.osm", layer=layer).to_crs(32636).to_file(
            tmp_path / "osm.gpkg", layer=layer
        )
    tables = {**read_tables(folder)[0], "roads": read_table(tmp_path / "osm.gpkg", "roads", "lines")}
    assert haul_km(build_case(tables)) == approx(16, abs=0.01)


def test_the_road_before_a_barrier_stays_in_use():
    roads = [line((0, 0), (9000, 0), blocked_m="5002; 7000"), line((5000, 0), (5000, 2000))]
    assert km(roads=roads, sites=[site("A", 4000)]) == approx(4)
    assert km(roads=roads, sites=[point(5000, 2000, v_pine=9)]) == approx(7, abs=0.01)
    assert case(roads=roads).roads.shapes[0].length == approx(9000 - 2 * 6, abs=0.01)


@pytest.mark.parametrize("cell, words", [("gate", "is not a number"), (30_000, "is out of range")])
def test_a_barrier_that_is_nowhere_is_refused(cell, words):
    assert f"field blocked_m: “{cell}” {words}" in said(roads=[line((0, 0), (20_000, 0), blocked_m=cell)])
