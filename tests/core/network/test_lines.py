"""The roads' lines: their true lengths, and odd shapes. Coordinates are metres."""

import pytest
import shapely
from cases import frame, km, line, point, problems, raw
from pytest import approx
from road_cases import at

from harvest_planner.core.case.raw import RawTable


@pytest.mark.parametrize("crs", ["EPSG:4326", "EPSG:3857", "+proj=utm +zone=36 +datum=WGS84 +units=us-ft"])
def test_lengths_are_on_the_ground(crs):
    def placed(name, rows):
        shapes = frame(rows).set_geometry([r["shape"] for r in rows], crs=4326).to_crs(crs).geometry.to_numpy()
        return RawTable(**{**vars(raw(name, rows)), "shapes": shapes, "crs": crs})

    given = {"roads": [line((34, 62), (35, 62))], "sites": at(35, 62), "mills": [point(34, 62, mill_id="M")]}
    assert km(**{name: placed(name, rows) for name, rows in given.items()}) == approx(52.4, abs=0.01)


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


def test_a_road_that_crosses_itself_joins_there():
    assert km(roads=[line((0, 0), (2000, 0), (2000, 1000), (1000, 1000), (1000, -500))], sites=at(1000, -500)) == 1.5
