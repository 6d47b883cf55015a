"""A planner types a problem's position into a navigator, so latitude must come first."""

import re

import cases
from cases import point
from pytest import approx
from reporting import (
    FEW_METRES,
    POSITION,
    SITE_DEGREES,
)


def test_a_problem_places_a_nameless_feature_by_latitude_and_then_longitude():
    said = cases.said(sites=[point(10_000, v_pine=-5)])
    assert tuple(map(float, re.search(f" at {POSITION}", said).groups())) == approx(SITE_DEGREES, abs=FEW_METRES)
