"""A pin that names a crew. C1 cuts 10 m³ a day for nothing, and C2 as much for 5 a m³."""

import pytest
from cases import case, crew, row, said, site, solve
from pytest import approx

from harvest_planner import Monitor
from harvest_planner.core.network.survey import survey
from harvest_planner.core.verify.plan import verify

NAMED = {"schedule": "yes"}
GIVEN = {"sites": [site("A", 1000), site("B", 2000)], "crews": [crew("C1"), crew("C2", cost_m3=5)]}
DATES = {"start": "2027-01-01", "end": "2027-01-12"}


def pin(name="A", **fields):
    return {"site_id": name, "crew_id": "c2", **fields}


def test_the_pinned_crew_cuts_the_site_though_it_is_dearer():
    free = solve(NAMED, **GIVEN)
    plan = solve(NAMED, free, pins=[pin()], **GIVEN)
    assert [row(plan, name).crews for name in "AB"] == ["C2", "C1"]
    assert plan.profit == approx(100 * 44 + 100 * 48, abs=0.1) and plan["plan_pins"].crew_id.tolist() == ["C2"]
    pinned = case(NAMED, pins=[pin()], **GIVEN)
    assert "crew C1 works on A, which is pinned to another" in verify(pinned, survey(pinned, Monitor()), free)


@pytest.mark.parametrize(
    ("pins", "fields", "words"),
    [
        ([pin(crew_id="C9")], {}, "There is no “C9”"),
        ([pin()], {"methods": "thinning"}, "The methods of crew C2 do not let it cut A"),
        ([pin(), pin("B")], {"methods": "clear:150"}, "do not let it cut A, B"),
        ([pin()], {"away": "05.01-25.01"}, "Crew C2 is too slow for its days, or is away"),
        ([pin(start="2027-01-01", end="2027-01-09")], {}, "Crew C2 is too slow for its days"),
        ([pin(**DATES), pin("B", **DATES)], {}, "Crew C2 is pinned to A on some of the same days"),
    ],
)
def test_a_crew_that_cannot_do_it_is_refused(pins, fields, words):
    assert words in said(NAMED, sites=GIVEN["sites"], crews=[crew("C1"), crew("C2", **fields)], pins=pins)


def test_without_named_crews_it_is_said_to_be_unused():
    assert "crews in these pins are not used" in said(pins=[pin()], **GIVEN)
