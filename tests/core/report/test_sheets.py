"""Drivers, crews and planners type these figures into a navigator, so latitude must come first."""

import re

import cases
import hauling
import pytest
from cases import crew, point
from pytest import approx

import harvest_planner as hp

# The cases' projection has its origin, where mill M stands, at 62° N, 34° E. On WGS 84 a degree of longitude is
# 52.398 km long there. Site A lies 10 km due east on the map, and the parallel curves 15 m away to the north by then.
MILL = (62, 34)
SITE = (62 - 15 / 111_446, 34 + 10 / 52.398)
SPOT = r"(-?\d+\.\d+), (-?\d+\.\d+)"
FEW_METRES = 3e-5  # degrees


@pytest.fixture(scope="module")
def plan():
    return hauling.trips({"schedule": "yes"}, crews=[crew(daily=100, **point(0))])


def test_a_drivers_sheet_gives_latitude_and_then_longitude(plan, tmp_path):
    hp.write_shift_sheets(plan, tmp_path / "sheets.html")
    table = (tmp_path / "sheets.html").read_text(encoding="utf-8").split("Latitude, longitude")[1]
    rows = re.findall(rf">(\w+)</td><td[^>]*>{SPOT}<", table)
    printed = {place: (float(first), float(second)) for place, first, second in rows}
    assert printed == {"A": approx(SITE, abs=FEW_METRES), "M": approx(MILL, abs=FEW_METRES)}


def test_a_work_order_gives_latitude_and_then_longitude(plan, tmp_path):
    hp.write_work_orders(plan, tmp_path / "orders.html")
    (printed,) = re.findall(f"Latitude, longitude: {SPOT}", (tmp_path / "orders.html").read_text(encoding="utf-8"))
    assert tuple(map(float, printed)) == approx(SITE, abs=FEW_METRES)


def test_a_problem_places_a_nameless_feature_by_latitude_and_then_longitude():
    said = cases.said(sites=[point(10_000, v_pine=-5)])
    assert tuple(map(float, re.search(f" at {SPOT}", said).groups())) == approx(SITE, abs=FEW_METRES)
