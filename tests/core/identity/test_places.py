"""Sites and mills are recognised by their shapes."""

import pytest
import shapely
from cases import point, raw, site, solve
from edited_cases import (
    FEBRUARY,
    JANUARY,
    LEASE,
    MARCH,
    NUMBERED,
    PROFIT,
    QUARTER,
    A,
    B,
    C,
    earlier_by_month,
    replan,
    unnamed,
)
from pytest import approx

import harvest_planner as hp
from harvest_planner.core.report.compare import compare
from harvest_planner.core.report.words import year_profit


@pytest.fixture(scope="module")
def first():
    return solve(QUARTER, **LEASE)


@pytest.fixture(scope="module")
def numbered():
    return hp.read_plan(NUMBERED)


def test_a_renamed_mill_is_known_by_its_place(first):
    orders = [{**fields, "mill_id": "Sawmill"} for fields in (MARCH, FEBRUARY, JANUARY)]
    assert earlier_by_month(replan(first, mills=[point(0, mill_id="Sawmill")], orders=orders)) == [100, 0, 0]


@pytest.mark.slow
@pytest.mark.parametrize("sites", [unnamed(C, A, B), [C, B, A], unnamed(site("", 9000, 0), A, B, C)])
def test_a_site_is_known_by_its_shape(numbered, sites):
    rest = replan(numbered, sites=sites)
    done = rest["plan_sites"].query("frozen == 1")
    assert list(done.centroid.x) == approx([501_000]) and year_profit(rest) == approx(PROFIT)
    assert set(compare(numbered, rest).sites.change) == {"same"}


@pytest.mark.slow
def test_a_site_is_known_with_a_corrected_boundary_and_in_another_crs(numbered):
    sites = raw("sites", unnamed(C, B, {**A, "shape": shapely.box(945, 10, 1055, 95)}))
    frame = hp.read_plan(NUMBERED)["plan_sites"].set_geometry(list(sites.shapes), crs=sites.crs).to_crs(4326)
    sites.shapes, sites.crs = frame.geometry.to_numpy(), "EPSG:4326"
    assert list(replan(numbered, sites=sites)["plan_sites"].frozen) == [0, 0, 1]
