"""Rule 17 by the calendar, worked by hand. The site is 10 km from the mill and the garage: 70 minutes a load."""

import re

import pandas as pd
import pytest
from cases import line, order, point
from hauling import MONDAY, left, own_trucks, site, trips, truck, unloaded
from pytest import approx

import harvest_planner as hp
from harvest_planner.core.report import sheets

FRIDAY = 8


def on(weekdays, **fields):
    return [truck(days_week=None, weekdays=weekdays, **fields)]


def mill(hours, **fields):
    return [point(0, mill_id="M", hours=hours, **fields)]


def shifts(plan):
    return [(row.date.day, row.shift, row.begins, row.ends) for row in plan["plan_shifts"].itertuples()]


def test_a_truck_keeps_its_weekdays_and_the_holidays():
    plan = trips({"holidays": "07.01"}, days=14, sites=[site("A", 10, 100)], trucks=on("Tu,Th", hours_day=2))
    assert [day.day for day in unloaded(plan).date] == [5, 12, 14] and left(plan) == {"trucks": 25}


def test_fridays_wood_waits_for_the_mill_until_monday():
    given = {"sites": [site("A", 10, first=FRIDAY + 1)], "mills": mill("Mo-Fr 07:00-16:00"), "trucks": on("Mo-Su")}
    assert shifts(trips(days=10, **given)) == [(11, 1, "06:10", "07:20")]
    assert left(trips(days=7, **given)) == {"no_day": 25}


def test_a_second_shift_follows_the_first():
    plan = trips(sites=[site("A", 10, 75)], trucks=on("Mo-Fr", hours_day=2, shifts=2))
    assert shifts(plan) == [(4, 1, "06:00", "07:10"), (4, 2, "08:00", "09:10")] and left(plan) == {"trucks": 25}
    assert plan.number("trips_cost") == 2 * 190 and list(plan["plan_trucks"].trucks) == [1]


def test_two_shifts_share_a_mills_short_day():
    """The unloadings must lie 70 minutes apart, and the mill's hours leave just that."""
    plan = trips(sites=[site("A", 10, 50)], mills=mill("07:00-08:30"), trucks=on("Mo-Fr", hours_day=2, shifts=2))
    assert shifts(plan) == [(4, 1, "06:10", "07:20"), (4, 2, "07:20", "08:30")]


NIGHT = {"sites": [site("A", 10, 50, FRIDAY)], "mills": mill("Fr 23:30-01:00"), "trucks": on("Mo-Fr")}


def test_fridays_shift_runs_into_saturday_and_is_printed_so():
    plan = trips(days=7, **NIGHT)
    assert shifts(plan) == [(FRIDAY, 1, "22:40", "25:00")] and list(unloaded(plan).begins) == ["23:30", "24:40"]
    (sheet,), (arrivals,) = sheets.shift_pages(plan), sheets.arrival_pages(plan)
    assert "22:40 on Friday 08.01.2027 to 01:00 on Saturday 09.01.2027" in sheet and "24:40" not in sheet
    rows = [re.findall(r"<td[^>]*>(.*?)</td>", row) for row in sheet.split("<tr>")[2:9]]
    assert [row[1] for row in rows[2:6]] == ["23:30–23:50", "00:00", "00:00–00:30", "00:40–01:00"]
    assert rows[3][3:5] == ["Midnight", "09.01.2027"] and rows[1][4:7] == [
        "A → M",
        "pine",
        unloaded(plan).order_id.iloc[0],
    ]
    assert sheets.last_day_to_print(plan, pd.Timestamp("2027-01-08")).day == 9
    assert arrivals.index("23:30–23:50") < arrivals.index("Saturday 09.01.2027") < arrivals.index("00:40–01:00")
    (of_saturday,) = sheets.arrival_pages(plan, (pd.Timestamp("2027-01-09"),) * 2)
    assert "00:40–01:00" in of_saturday and "23:30" not in of_saturday


@pytest.mark.parametrize("days", [None, (pd.Timestamp("2027-01-09"),) * 2])
def test_the_arrivals_have_last_nights_shift_of_the_earlier_trips(days):
    weekend = hp.trips(own_trucks(days=7, **NIGHT), trips(days=7, **NIGHT), start="2027-01-09")
    (arrivals,) = sheets.arrival_pages(weekend, days)
    assert "00:40–01:00" in arrivals and "23:30" not in arrivals


@pytest.mark.parametrize(
    "changes",
    [
        {"settings": {"holidays": "09.01"}},
        {"trucks": on("Mo-Fr", away="2027-01-09..2027-01-09")},
        {"orders": [order(end="2027-01-08")]},
        {"roads": [line((0, 0), (100_000, 0), closed="2027-01-09..2027-01-10")]},
    ],
    ids=["holiday", "absence", "order", "road"],
)
def test_what_ends_at_midnight_keeps_the_second_load_at_home(changes):
    assert list(unloaded(trips(days=7, **{**NIGHT, **changes})).begins) == ["23:30"]


def test_a_shift_may_end_at_the_midnight_at_which_the_road_closes():
    road = line((0, 0), (100_000, 0), closed="2027-01-09..2027-01-10")
    assert shifts(trips(days=7, **{**NIGHT, "mills": mill("Fr 23:40-01:00"), "roads": [road]}))[0][-1] == "24:00"


@pytest.mark.parametrize("km, rests", [(60, 0), (61, 1)])
def test_a_driver_rests_before_driving_over_two_hours(km, rests):
    plan = trips({"break_min": 45, "break_after_h": 2}, sites=[site("A", km)])
    assert plan["plan_shifts"].rest_min.tolist() == [45 * rests]
    assert plan.number("trips_cost") == 100 + 2 * km + (2 * km + 50 + 45 * rests)
    assert list(plan["plan_trips"].rest_at.dropna()) == ["08:30"] * rests  # after two hours' driving and the loading
    assert ("On the way, 45 min" in next(sheets.shift_pages(plan))) == bool(rests)


def test_a_rest_can_make_a_shift_too_long():
    given = {"sites": [site("A", 65)], "trucks": [truck(hours_day=3)]}
    assert left(trips(**given)) == {} and left(trips({"break_min": 1, "break_after_h": 2}, **given)) == {"no_way": 25}


def test_hired_trucks_take_only_what_ours_cannot_however_cheap_they_are():
    """Ours has time for one load from A. B is beyond its shift: 2 × 90 + 50 minutes at 6 an hour."""
    plan = trips({"hire_hour": 6}, sites=[site("A", 10, 50), site("B", 90)], trucks=[truck(hours_day=2)])
    rows = plan["plan_shifts"]
    assert sorted(zip(rows.hired, rows.cost)) == [(0, 190), (1, 7), (1, 23)] and left(plan) == {}
    assert set(rows.truck_id) == {"T1", "Hired 1", "Hired 2"} and plan.number("trips_hired_cost") == 30
    assert plan.number("trips_bound") == approx(100 * 70 / 120 + 90 + 30, abs=0.01)


def test_no_truck_is_hired_on_a_saturday_for_wood_that_can_wait_until_monday():
    given = {"settings": {"hire_hour": 6}, "days": 14, "first_days": 7, "sites": [site("A", 10, first=FRIDAY + 1)]}
    assert left(trips(**given)) == {"next": 25}
    assert trips(**given, orders=[order(end="2027-01-10")]).number("trips_hired_loads") == 1


@pytest.mark.parametrize(
    "cut_on, order_ends, hired, waits", [(FRIDAY, 11, 0, {"next": 25}), (FRIDAY, 10, 1, {}), (FRIDAY - 1, 17, 1, {})]
)
def test_no_truck_is_hired_for_fridays_wood_if_ours_can_take_it_on_monday(cut_on, order_ends, hired, waits):
    """Ours takes one load a day, and there is one more than it can take by Friday."""
    sites = [site("A", 10, 25 * (FRIDAY + 2 - cut_on), cut_on)]
    given = {"sites": sites, "trucks": [truck(hours_day=2)], "orders": [order(end=f"2027-01-{order_ends}")]}
    plan = trips({"hire_hour": 6}, days=14, first_days=5, **given)
    assert plan["plan_shifts"].hired.sum() == hired and left(plan) == waits


def test_a_truck_with_work_for_one_shift_gets_the_first():
    for seed in range(4):
        assert shifts(trips({"seed": seed}, trucks=on("Mo-Fr", shifts=2))) == [(4, 1, "06:00", "07:10")]


def test_a_hired_truck_does_not_take_the_name_of_one_of_ours():
    plan = trips({"hire_hour": 6}, trucks=[truck("hired 1", away=f"{MONDAY}..{MONDAY}")])
    assert list(plan["plan_shifts"].truck_id) == ["Hired 2"]


def test_a_mill_that_is_short_of_bays_gets_the_large_loads():
    """Its bay takes three trucks. Small ones carry a m³ for less, but three of them would bring only 60."""
    fleet = [truck(f"Small {n}", payload=20) for n in range(3)]
    fleet += [truck(f"Large {n}", payload=40, cost_km=30) for n in range(3)]
    plan = trips(sites=[site("A", 10, 120)], mills=mill("8-9", bays=1), trucks=fleet)
    assert list(unloaded(plan).volume) == [40] * 3 and unloaded(plan).date.max() == pd.Timestamp(MONDAY)
