"""Rule 22 in the case that is built."""

from dataclasses import replace
from datetime import date

import numpy as np
import pytest
import shapely
from cases import CRS, case, corridor, point, problems, raw, site, tables
from law_cases import BLOCK, BROOK, LONG, RESERVE, ground, hectares_left, pin, sites_of
from pytest import approx

from harvest_planner.core.case.build import build_case
from harvest_planner.core.case.parsing.shapes import transform
from harvest_planner.core.problems import errors_in


def block(first=None, second=None):
    return [{**stand, **(change or {})} for stand, change in zip(BLOCK, (first, second))]


def test_a_block_adds_up_its_stands():
    sites = block(
        {"cost_fixed": 10, "cost_m3": 4, "effort": 2, "days": 2, "windows": "01.01-20.01", "standing_m3": 110},
        {"cost_fixed": 20, "cost_m3": 8, "days": 3, "windows": "10.01-31.01", "standing_m3": 330, "v_oak": 0},
    )
    (made,) = sites_of({"cost_ha": 100}, sites=sites).values()
    assert (made.id, made.days, [stand.id for stand in made.stands]) == ("K", 5, ["A", "B"])
    assert (made.volume, made.standing, made.hectares) == approx((400, 440, 2))
    assert (made.cost_fixed, made.cost_m3, made.effort) == approx((10 + 20 + 200, 7, 1.25))
    assert (date(2027, 1, 10).toordinal(), date(2027, 1, 20).toordinal()) in made.windows


def test_a_block_is_of_what_may_be_cut():
    assert hectares_left(sites=BLOCK, zones=[BROOK]) == approx({"K": 1.2})
    for given in ({"sites": BLOCK, "zones": [RESERVE]}, {"sites": block({"excluded": 1})}):
        assert {name: made.volume for name, made in sites_of(**given).items()} == {"A": 100, "K": 300}


def test_stands_too_small_alone_may_be_enough_as_a_block():
    assert list(hectares_left({"min_site_m3": 350}, sites=BLOCK)) == ["K"]


def test_a_block_gives_way_to_a_stand_of_its_name():
    assert set(sites_of(sites=[*BLOCK, site("K", 3000)])) == {"K", "block K"}


def test_a_block_needs_the_corridors_of_all_its_stands():
    made = list(sites_of(sites=[*block(None, {"needs": "R"}), corridor("R", 5000, block="K")]).values())
    assert {own.id: [made[row].id for row in own.needs] for own in made} == {"K": ["R"], "R": []}


@pytest.mark.parametrize("field, value", [("method", "thinning"), ("storage", "Y")])
def test_the_stands_of_a_block_must_agree(field, value):
    (error,) = errors_in(problems(sites=block(None, {field: value}), storages=[point(0, storage_id="Y")]))
    assert error.layer == "sites" and error.feature and error.field in (field, "block") and error.remedy


def test_a_block_whose_stands_share_no_day_is_not_passed_in_silence():
    assert problems(sites=block({"windows": "01.01-10.01"}, {"windows": "20.01-31.01"}))


@pytest.mark.parametrize("name", ["K", "B"])
def test_a_pin_on_a_block_or_its_stand(name):
    assert sites_of(sites=BLOCK, pins=pin(name))["K"].mandatory
    assert sites_of(sites=BLOCK, pins=pin(name, cut="no"))["K"].excluded == "pin"


def test_pins_on_one_block_must_agree():
    assert errors_in(problems(sites=BLOCK, pins=pin("A") + pin("B", cut="no")))


@pytest.mark.parametrize("name, pinned", [("12", [True] * 3), ("12/2", [False, True, False])])
def test_a_pin_on_a_divided_stand_or_its_part(name, pinned):
    assert [part.mandatory for part in sites_of({"split_ha": 1}, sites=[LONG], pins=pin(name)).values()] == pinned


@pytest.mark.parametrize("split_ha, zones, hectares", [
    (3, [], {"12": 3}),
    (2.9, [], {"12/1": 1.5, "12/2": 1.5}),
    (1, [], {"12/1": 1, "12/2": 1, "12/3": 1}),
    (1, [BROOK], {"12/1": 0.9, "12/2": 0.9}),
])  # fmt: skip
def test_what_is_left_is_divided_into_the_fewest_equal_parts(split_ha, zones, hectares):
    made = sites_of({"split_ha": split_ha, "cost_ha": 10}, sites=[{**LONG, "cost_fixed": 70}], zones=zones)
    assert {name: part.hectares for name, part in made.items()} == approx(hectares, abs=1e-3)
    for part in made.values():
        assert (part.volume, part.cost_fixed) == approx((100 * part.hectares, 70 + 10 * part.hectares))


def test_a_line_along_a_stands_own_edge_leaves_no_hair_on_a_part():
    """The stand is an L, whose foot is as large as the rest of it."""
    ell = shapely.union(ground(1000, 1200)["shape"], ground(1000, 1100, 110, 310)["shape"])
    for part in sites_of({"split_ha": 2}, sites=[{**LONG, "shape": ell}]).values():
        assert part.shape.length == approx(part.shape.buffer(-0.001, join_style="mitre").length, abs=0.1)


def test_blocks_and_corridors_are_not_divided():
    assert set(sites_of({"split_ha": 0.6}, sites=[*BLOCK, corridor("R", 5000)])) == {"K", "R"}


def test_a_part_does_not_take_the_name_of_another_stand():
    sites = [LONG, site("12/1", 3000)]
    assert errors_in(problems({"split_ha": 1}, sites=sites)) or len(sites_of({"split_ha": 1}, sites=sites)) == 4


ELL = shapely.Polygon([(1000, 10), (1400, 30), (1390, 140), (1130, 120), (1110, 420), (990, 400)])
SHAPES = {
    "ell": ELL,
    "square": ground(1000, 1300, 10, 310)["shape"],
    "ring": shapely.Point(1200, 300).buffer(200).difference(shapely.Point(1200, 300).buffer(100)),
    "two pieces": shapely.MultiPolygon([ground(1000, 1300)["shape"], ground(1400, 1700, 10, 210)["shape"]]),
}


def parts(table):
    """Each part's area and centre, in the first CRS."""
    made = case({"split_ha": 2}, sites=table)
    shapes = transform(np.array([part.shape for part in made.sites]), made.plane.wkt, CRS)
    return {part.id: (shape.area / 100, *shape.centroid.coords[0]) for part, shape in zip(made.sites, shapes)}, shapes


@pytest.mark.parametrize("shape", SHAPES.values(), ids=SHAPES)
def test_the_same_stand_always_gives_the_same_parts(shape):
    def table(drawn, crs=CRS):
        given = raw("sites", [{**LONG, "shape": drawn}])
        return replace(given, shapes=transform(given.shapes, CRS, crs), crs=crs)

    first, pieces = parts(table(shape))
    assert len(first) == np.ceil(shape.area / 20_000) and shapely.union_all(pieces).area == approx(shape.area, abs=1)
    assert shapely.area(pieces) == approx(shape.area / len(first), rel=0.001)
    redrawn = shapely.reverse(shape), shapely.normalize(shape), shapely.segmentize(shape, 7)
    for other in (*map(table, redrawn), *(table(shape, f"EPSG:{code}") for code in (4326, 32636, 32635, 3857))):
        assert parts(other)[0] == {name: approx(figures, abs=1) for name, figures in first.items()}


def test_in_a_case_of_format_1_the_field_block_joins_only_once_it_is_chosen():
    given, older = tables(sites=BLOCK), {"start": "2027-01-01", "end": "2027-01-31", "format": 1}
    assert [made.id for made in build_case(given, older).sites] == ["A", "B"]
    given["sites"].mapping = {"block": "block"}
    assert [made.id for made in build_case(given, older).sites] == ["K"]
