"""Scoring a manual plan that breaks the law. Wood sells at 50 and hauls at 1 per m³ and km."""

import pytest
from cases import case, chosen, raw, site
from law_cases import BANS, BLOCK, LONG, NEST, in_a_row
from pytest import approx

from harvest_planner.core.studies.score import score


def scored(made, *names, **days):
    return score(made, raw("mine", [{"site_id": name, **days} for name in names]))


def broken(result):
    return " ".join(problem.message for problem in result.broken).replace("\xa0", " ")


@pytest.mark.parametrize(
    "name", ["zone", *(pytest.param(name, marks=pytest.mark.slow) for name in BANS if name != "zone")]
)
def test_each_rule_is_named_and_waived_for_the_manual_plan_only(name):
    result = scored(BANS[name].case(), "A")
    assert [problem.feature for problem in result.broken] == ["A"] and BANS[name].name in broken(result)
    assert (result.manual.profit, result.optimized.profit) == approx((100 * 49, 100 * 45))


@pytest.mark.slow
def test_dates_on_which_a_zone_is_closed():
    result = scored(case(zones=[NEST]), "A", start="2027-01-05", end="2027-01-05")
    assert "Nest" in broken(result) and result.manual.profit == approx(100 * 49)


def test_an_opening_of_several_sites():
    result = scored(case({"max_opening_ha": 2}, sites=in_a_row(100, 100, 100)), "A", "B", "C")
    assert len(result.broken) == 1 and "opening" in broken(result)
    assert chosen(result.manual) == {"A", "B", "C"} and chosen(result.optimized) == {"A", "B"}


@pytest.mark.parametrize("limit, excess", [
    ({"max_ha": 0.75}, "0.25 ha"),
    pytest.param({"max_standing": 120}, "30 m³", marks=pytest.mark.slow),
    pytest.param({"max_volume": 60, "during": "01.01-10.01"}, "40 m³", marks=pytest.mark.slow),
])  # fmt: skip
def test_a_limit_is_exceeded_in_its_own_measure(limit, excess):
    made = case(sites=[site("A", 1000, standing_m3=150, windows="01.01-10.01")], limits=[limit])
    result = scored(made, "A")
    assert excess in broken(result) and result.manual.profit == approx(100 * 49)


@pytest.mark.slow
def test_a_manual_plan_may_name_the_users_own_stands():
    assert chosen(scored(case(sites=BLOCK), "A", "B").manual) == {"K"}
    parts = scored(case({"split_ha": 1.5, "neighbours": "no"}, sites=[LONG]), "12")
    assert chosen(parts.manual) == {"12/1", "12/2"} and not parts.broken
