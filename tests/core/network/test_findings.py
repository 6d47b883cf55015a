"""What Check data says of the roads and of the places' ways to them. Coordinates are metres."""

import math

from cases import km, line, problems, said, site
from pytest import approx


def test_only_a_small_snap_is_advised():
    def gap(metres):
        return {"roads": [line((0, 0), (1000, 0)), line((1000 + metres, 0), (5000, 0))], "sites": [site("A", 4000)]}

    assert "snap_m to 21" in said(**gap(20)) and "snap_m" not in said(**gap(1613))
    assert "snap_m joins roads across 1 gap(s)" in said({"snap_m": 1614}, **gap(1613))


def test_a_wide_gap_is_marked_with_what_it_cuts_off():
    given = {
        "roads": [line((0, 0), (1000, 0)), line((1050, 0), (2000, 0))],
        "sites": [site("A", 2000), site("B", 1500, 250), site("C", 500)],
    }
    assert km(**given) == math.inf and km({"snap_m": 51}, **given) == 2
    (gap,) = problems(**given)
    assert all(words in str(gap) for words in ("50.0 m", "2 site(s)", "350 m³")) and "snap_m" not in str(gap)
    assert gap.lon_lat == approx((34 + 1.025 / 52.4, 62), abs=1e-4)
