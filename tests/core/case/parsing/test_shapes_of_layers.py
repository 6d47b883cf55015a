"""Layers whose CRSs differ, are missing or are wrong."""

import pytest
from cases import CRS, frame, line, point, problems, raw, site, solve


def in_crs(name, rows, crs, claimed="same"):
    table = raw(name, rows)
    table.shapes, table.crs = frame(rows).to_crs(crs).geometry.to_numpy(), crs if claimed == "same" else claimed
    return table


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
