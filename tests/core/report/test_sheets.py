"""Drivers type these figures into a navigator, so latitude must come first."""

import re

from pytest import approx
from reporting import (
    FEW_METRES,
    MILL_DEGREES,
    POSITION,
    SITE_DEGREES,
    plan_with_trips,
)

import harvest_planner as hp


def test_a_drivers_sheet_gives_latitude_and_then_longitude(tmp_path):
    hp.write_shift_sheets(plan_with_trips(), tmp_path / "sheets.html")
    table = (tmp_path / "sheets.html").read_text(encoding="utf-8").split("Latitude, longitude")[1]
    rows = re.findall(rf">(\w+)</td><td[^>]*>{POSITION}<", table)
    printed = {place: (float(first), float(second)) for place, first, second in rows}
    assert printed == {"A": approx(SITE_DEGREES, abs=FEW_METRES), "M": approx(MILL_DEGREES, abs=FEW_METRES)}
