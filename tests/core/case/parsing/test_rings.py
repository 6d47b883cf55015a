"""Areas that are drawn as lines. The square has 4 ha."""

import pytest
import shapely
from cases import case, said, site
from pytest import approx
from shapely import LineString, MultiLineString

A, B, C, D = (1000, 10), (1200, 10), (1200, 210), (1000, 210)
HOLE = shapely.box(1050, 50, 1150, 150).exterior.coords


def stand(shape, **fields):
    return [{"site_id": "A", "shape": shape, "stock_ha": 250, "composition": "10pine", **fields}]


@pytest.mark.parametrize("shape, hectares", [
    (LineString([A, B, C, D, A]), 4),
    (LineString([A, B, C, D, (1000, 13)]), 4),
    (MultiLineString([[A, B], [C, B], [C, D, A]]), 4),
    (MultiLineString([[A, B, C, D, A], HOLE]), 3),
    (LineString([A, C, B, D, A]), 2),
])  # fmt: skip
def test_a_closed_line_is_the_area_inside_it(shape, hectares):
    found = case(sites=stand(shape))
    assert (found.sites[0].hectares, found.sites[0].volume) == approx((hectares, 250 * hectares), rel=1e-4)
    assert "1 closed line(s) were read as the areas" in " ".join(map(str, found.problems))


def test_an_open_line_has_no_area():
    text = said(sites=stand(LineString([A, B, C, D])))
    assert "1 line(s) do not close" in text and "Error: sites, A: The site has no area" in text


def test_a_corridor_stays_a_line():
    corridor = {"site_id": "K", "method": "infrastructure", "shape": LineString([A, B, C, D, A])}
    assert case(sites=[site("A", 5000), corridor]).sites[1].hectares == 0


@pytest.mark.parametrize("table, fields", [("zones", {"name": "Z"}), ("past_cuts", {"date": 2026})])
def test_a_closed_line_takes_ground_from_a_site(table, fields):
    west_half = LineString(shapely.box(900, 0, 1100, 300).exterior.coords)
    found = case(sites=stand(shapely.Polygon([A, B, C, D])), **{table: [{"shape": west_half, **fields}]})
    assert found.sites[0].volume == approx(500, rel=1e-4)


def test_a_closed_line_with_a_buffer_stays_a_line():
    given = {
        "sites": stand(shapely.Polygon([A, B, C, D])),
        "zones": [{"shape": LineString([A, B, C, D, A]), "buffer_m": 50}],
    }
    assert case(**given).sites[0].hectares == approx(1, rel=1e-3)
    assert "protect their buffer alone" in said(**given)
