"""The road graph. Coordinates are metres; the mill stands at the origin."""

import math

import pytest
from cases import km, line, problems
from pytest import approx
from road_cases import at


def test_a_small_gap_is_closed_and_shown():
    given = {"roads": [line((0, 0), (1000, 0)), line((1000.3, 0), (2000, 0))], "sites": at(2000)}
    assert km(**given) == 2
    (repair,) = problems(**given)
    assert repair.severity.value == "repair" and "0.30 m" in repair.message
    assert repair.lon_lat == approx((34 + 1 / 52.4, 62), abs=1e-4)


@pytest.mark.parametrize("foot", [0, 1.5, -1.5, -300], ids=["on the line", "short", "overshoot", "crossing"])
def test_a_spur_joins_the_middle_of_a_segment(foot):
    given = {"roads": [line((0, 0), (2000, 0)), line((700, foot), (700, 500))], "sites": at(700, 500)}
    assert km(**given) == 1.2 and len(problems(**given)) == (foot > 0)


@pytest.mark.parametrize("field, value", [("bridge", "yes"), ("tunnel", 1), ("bridge", "viaduct")])
def test_a_bridge_joins_only_at_its_ends(field, value):
    roads = [line((0, 0), (2000, 0)), line((700, -300), (700, 0), (700, 500), **{field: value})]
    roads.append(line((700, 500), (700, 600)))
    assert km(roads=roads, sites=at(700, 500)) == math.inf
    assert km(roads=[*roads, line((2000, 0), (2000, -300), (700.5, -300))], sites=at(700, 500)) == approx(
        2 + 0.3 + 1.3 + 0.8
    )
    assert km(roads=[line((0, 0), (700, 0)), *roads[1:]], sites=at(700, 500)) == math.inf


def test_a_short_gate_is_not_bypassed_as_a_gap():
    roads = [line((0, 0), (500, 0)), line((500, 0), (501.5, 0), closed="01.01-15.01"), line((501.5, 0), (2000, 0))]
    (cut_off,) = problems(roads=roads)
    assert km(roads=roads) == math.inf and "01.01.2027 – 15.01.2027" in cut_off.message


@pytest.mark.parametrize(
    "value, expected", [("yes", 3), ("true", 3), (1, 3), ("-1", 1), ("no", 1), (None, 1), ("sometimes", 1)]
)
def test_one_way_roads(value, expected):
    given = {
        "roads": [line((0, 0), (1000, 0), oneway=value), line((0, 0), (0, -1000), (1000, -1000), (1000, 0))],
        "sites": at(1000),
    }
    assert km(**given) == expected
    assert ["“sometimes” (1)" in p.message for p in problems(**given)] == [True] * (value == "sometimes")
