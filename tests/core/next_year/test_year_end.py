"""What counts as cut and as stock when the year ends, and which plans are refused. 10 m³ are cut in a day."""

import pytest
from cases import order, point, site
from next_year_cases import carried, on_days, planned
from pytest import approx
from replan_cases import cut, delivery

import harvest_planner as hp

LEASE = {
    "sites": [site("A", 1000), site("B", 2000), site("C", 3000)],
    "orders": [order(order_id="O")],
    "pins": [on_days("A", "02-01", "02-10"), on_days("B", "09-01", "09-10"), on_days("C", "11-01", "11-10")],
}
LONG_YEAR = {"end": "2028-03-31"}


@pytest.fixture(scope="module")
def plan():
    return planned(**LEASE)


def stock(year):
    rows = year.table("opening")
    places = [row["storage_id"] if isinstance(row["storage_id"], str) else row["site_id"] for row in rows]
    return [(place, round(row["volume"], 2), f"{row['date']:%F}") for place, row in zip(places, rows)]


def test_records_newer_than_the_plan_count(plan):
    """B was not cut. C was cut late, and 30 m³ of it were not delivered."""
    cuts = [cut("B", volume=0), cut("C", "12-17", "12-28", 110)]
    year = carried(plan, **LEASE, actual_cuts=cuts, actual_deliveries=[delivery("12-30", 180)])
    assert year.standing == {"B": 100}
    assert year.past_cuts == {"A": ("2027-02-10", "clear"), "C": ("2027-12-28", "clear")}
    assert stock(year) == [("C", 30, "2027-12-16")] and not year.table("actual_deliveries")
    assert hp.solve(year.case).profit == approx(100 * 48 + 30 * 47)


def test_a_recorded_site_that_was_deleted_leaves_its_past_cut_and_its_wood(plan):
    records = {"actual_cuts": [cut("C", "12-17", "12-28", 110)], "actual_deliveries": [delivery("12-30", 280)]}
    year = carried(plan, **{**LEASE, "sites": LEASE["sites"][:2], "pins": LEASE["pins"][:2]}, **records)
    assert year.past_cuts["C"] == ("2027-12-28", "clear") and stock(year) == [("C", 30, "2027-12-16")]
    assert hp.solve(year.case).profit == approx(30 * 47)


def test_corrected_volumes_are_corrected_once():
    """A is divided in two. A/1 has 80% of its 50 m³, and has given 10, so three quarters of it stand."""
    settings = {"yield_factors": "0.8", "split_ha": 0.6, "neighbours": "no"}
    records = [cut("A/1", "12-30", "12-31", 10, finished="no"), cut("A/2", volume=0)]
    year = carried(planned(settings), settings, actual_cuts=records)
    assert year.standing == approx({"A/1": 37.5, "A/2": 50}, abs=0.1)
    assert hp.solve(year.case).number("volume") == approx(0.8 * 87.5, abs=0.1)


def test_complete_records_say_nothing_of_the_months_after_them(plan):
    """They end on 15 October. So B was not cut in September, but C will be in November."""
    year = carried(plan, {"records_complete": "yes"}, **LEASE, actual_cuts=[cut("A", "10-01", "10-15")])
    assert year.standing == {"B": 100} and "first re-plan from 2027-10-16" in year.said


@pytest.mark.slow
def test_complete_records_show_that_a_paused_site_did_not_go_on(plan):
    """The re-plan finishes A in April, and a row of 0 m³ takes the records up to October."""
    settings = {"freeze": "2027-04-01", "records_complete": "yes"}
    pins = [on_days("A", "04-10", "04-15"), *LEASE["pins"][1:]]
    given = {**LEASE, "pins": pins, "actual_cuts": [cut("A", "02-01", "02-04", 40, finished="no")]}
    year = carried(planned(settings, plan, **given), settings, **given, actual_deliveries=[delivery("10-15", 0)])
    assert year.standing == {"A": 60, "B": 100}


def test_an_old_row_that_says_not_cut_does_not_undo_the_later_plan(plan):
    settings = {"freeze": "2027-04-01", "records_complete": "yes"}
    given = {**LEASE, "actual_cuts": [cut("A", volume=0)]}
    replanned = planned(settings, plan, **given)
    year = carried(replanned, settings, **given)
    assert year.standing == {} and year.case.settings.freeze is None and "and that counts: A." in year.said
    year = carried(replanned, {"freeze": "2027-04-01"}, **LEASE, actual_cuts=[cut("A", end="12-31", volume=0)])
    assert year.standing == {"A": 100}


def test_a_longer_plan_is_taken_up_to_the_new_first_day():
    """The order opens in February 2028. A's wood waits in the yard, and B's 10 days of December at the roadside."""
    settings = {**LONG_YEAR, "wait_days": 60}
    given = {
        "sites": [site("A", 1000, storage="Yard"), site("B", 2000, 200), site("C", 3000)],
        "orders": [order(start="2028-02-01", end="2028-03-31")],
        "storages": [point(500, storage_id="Yard", cost_m3=1)],
        "pins": [
            on_days("A", "02-01", "02-10"),
            {"site_id": "B", "start": "2027-12-22", "end": "2028-01-10"},
            {"site_id": "C", "start": "2028-03-01", "end": "2028-03-10"},
        ],
    }
    year = carried(planned(settings, **given), settings, **given)
    assert year.standing == {"B": 100, "C": 100} and list(year.past_cuts) == ["A"]
    assert sorted(stock(year)) == [("B", 100, "2027-12-16"), ("Yard", 100, "2028-01-01")]
    assert year.shown["Opening stock, m³"] == {"At the roadside, pine": "100", "Yard, pine": "100"}


@pytest.mark.slow
def test_a_count_on_the_last_day_opens_next_year_and_the_old_opening_stock_is_gone():
    def pile(volume, day):
        return {"storage_id": "Yard", "assortment": "pine", "volume": volume, "date": day}

    given = {**LEASE, "storages": [point(500, storage_id="Yard")], "opening": [pile(70, "2027-01-01")]}
    plan = planned(**given)
    assert stock(carried(plan, **given)) == []
    counted = {**given, "opening": [*given["opening"], pile(25, "2027-12-31")]}
    assert stock(carried(plan, **counted)) == [("Yard", 25, "2028-01-01")]


@pytest.mark.parametrize(
    ("settings", "changes", "words"),
    [
        ({}, {"sites": [site("X", 9000), site("Y", 12_000)], "pins": []}, "of other sites"),
        ({"start": "2028-01-01", "end": "2028-12-31"}, {"pins": []}, "runs from 2027-01-01 to 2027-12-31"),
        ({"start": "2026-01-01", "end": "2027-03-31"}, {}, "run from 2026-01-01"),
        ({}, {"actual_deliveries": [{**delivery("12-01", 5), "date": "2028-01-01"}]}, "next year begins on 2028-01-01"),
        ({}, {"orders": [order(mill_id="Nowhere")]}, "Nowhere"),
    ],
)
def test_refusals(plan, settings, changes, words):
    with pytest.raises(hp.CaseError, match=words):
        carried(plan, settings, **{**LEASE, **changes})


@pytest.mark.slow
def test_a_plan_that_was_replanned_within_next_year_is_refused():
    replanned = planned({**LONG_YEAR, "freeze": "2028-02-01"}, planned(LONG_YEAR, **LEASE), **LEASE)
    with pytest.raises(hp.CaseError, match="Choose an earlier plan"):
        carried(replanned, LONG_YEAR, **LEASE)


@pytest.mark.slow
def test_what_would_stop_next_years_run_is_told():
    """B had to be cut and was not, and the green-up of A now bars it."""
    settings = {"greenup_years": 2}
    sites = [site("A", 1000), site("B", 1100, mandatory="yes")]
    records = [cut("A", "05-01", "05-10"), cut("B", volume=0)]
    year = carried(planned(settings, sites=sites), settings, sites=sites, actual_cuts=records)
    assert "Next year cannot be planned yet. B must be cut, but cannot be. It adjoins a past clear-cut" in year.said
