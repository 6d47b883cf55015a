"""Going on from the last plan after edits: what is refused, and what draws a warning."""

import pytest
import shapely
from cases import case, order, row, site, solve
from edited_cases import (
    COSTS,
    FEBRUARY,
    FROM_A,
    FROM_B,
    JANUARY,
    LEASE,
    MARCH,
    NUMBERED,
    OAK,
    QUARTER,
    A,
    B,
    C,
    earlier_by_month,
    refusal,
    replan,
    told,
    unnamed,
)
from pytest import approx

import harvest_planner as hp
from harvest_planner.core.report.replan_words import news
from harvest_planner.core.report.words import year_profit

NEXT_YEAR = {"start": "2028-01-01", "end": "2028-03-31"}


@pytest.fixture(scope="module")
def first():
    return solve(QUARTER, **LEASE)


@pytest.fixture(scope="module")
def numbered():
    return hp.read_plan(NUMBERED)


def test_an_order_that_cannot_be_matched_is_refused_until_it_has_its_old_id():
    first = solve(QUARTER, sites=[A], orders=[OAK, order(300)])
    halves = [order(100, end="2027-02-14"), order(200, start="2027-02-15")]
    assert "give it the order_id 2" in refusal(first, orders=halves)
    assert earlier_by_month(replan(first, orders=[{**halves[0], "order_id": 2}, halves[1]])) == [100, 0]


def test_felled_ground_under_new_shapes_is_refused_or_named(first):
    west, east = ({**A, "windows": None, "shape": shapely.box(x, 10, x + 50, 110)} for x in (950, 1000))
    assert "ground that the last plan has cut as A" in refusal(
        first, sites=[{**west, "site_id": "A1"}, {**east, "site_id": "A2"}, B, C]
    )
    rest = replan(first, sites=[west, {**east, "site_id": "A2"}, B, C])
    assert "A2: It lies on ground that the last plan has cut as A" in told(rest)


def test_a_felled_site_that_only_its_name_tells_is_named(first):
    moved = {**A, "shape": site("A", 1450)["shape"]}
    assert "on other ground than the last plan has them: A" in told(replan(first, sites=[moved, B, C]))


@pytest.mark.parametrize(
    "table",
    [
        {"pins": [{"site_id": 3, "cut": "no"}]},
        {"actual_cuts": [{"site_id": 1, "start": "2027-01-01", "end": "2027-01-10"}]},
        {"actual_deliveries": [{"order_id": 1, "date": "2027-01-10", "volume": 100}]},
    ],
)
def test_a_table_that_goes_by_row_numbers_is_refused_once_they_have_moved(numbered, table):
    assert replan(numbered, sites=unnamed(A, B, C), **table).number("frozen_profit") == approx(FROM_A)
    said = refusal(numbered, sites=unnamed(C, A, B), orders=[MARCH, JANUARY, FEBRUARY], **table)
    assert said.startswith(f"Error: {next(iter(table))}") and "row number" in said


def test_deleting_the_first_order_does_not_shorten_the_year():
    """With no first day in the settings, the plan begins with its first order."""
    sites = [{**A, "windows": "01.01-10.01;01.03-31.03"}, B]
    first = solve({**QUARTER, "start": ""}, sites=sites, orders=[JANUARY, FEBRUARY])
    rest = replan(first, settings={"start": ""}, sites=sites, orders=[FEBRUARY, MARCH])
    assert row(rest, "A").start.month == 1 and year_profit(rest) == approx(FROM_A + FROM_B)
    assert "Set the plan's first day to 2027-01-01" in refusal(first, "02-01", {"start": ""}, orders=[MARCH])


def test_another_leases_plan_is_no_past(first):
    far = {"sites": [site(name, 15_000 + 1000 * n, **COSTS) for n, name in enumerate("ABC")]}
    assert "is of other sites" in refusal(first, **far)
    anew = solve(QUARTER, first, **{**LEASE, **far})
    assert "changed_sites" not in anew.summary and "is of other sites" in told(anew)


@pytest.mark.parametrize("day", ["2028-01-01", "2028-03-01"])
def test_last_years_plan_is_no_past(first, day):
    with pytest.raises(hp.CaseError, match="last plan"):
        solve({**NEXT_YEAR, "freeze": day}, first, sites=[A, B, C])


def test_a_run_that_may_cut_a_felled_site_again_says_so_before_it_begins(first):
    made = case(NEXT_YEAR, sites=[A, B, {**C, "excluded": 1}])
    (said,) = (problem for problem in hp.check(made, first) if problem.severity.value == "warning")
    assert "cut before 2028-01-01, and may be cut again: A, B." in said.message
    assert news(hp.solve(made, first))[0] == "Sites that are cut again, though the last plan had cut them already: 2."


@pytest.mark.slow
def test_a_year_that_is_rolled_on_keeps_what_is_cut():
    anytime = {**A, "windows": None}
    first = solve(QUARTER, sites=[anytime], pins=[{"site_id": "A", "start": "2027-01-01"}])
    rolled = {"start": "2027-03-01", "end": "2027-05-31", "freeze": "2027-03-01"}
    rest = solve(rolled, first, sites=[anytime, C])
    assert row(rest, "A").start.month == 1 and rest.number("volume") == 100 and "counted from 2027-01-01" in told(rest)
    assert row(solve(rolled, rest, sites=[anytime, C]), "A").start.month == 1
