"""Rule 17, worked by hand."""

import pandas as pd
import pytest
import shapely
from cases import corridor, line, order, plain_folder, point, said
from hauling import MONDAY, calls, case, left, site, trips, truck, unloaded
from pytest import approx

import harvest_planner as hp
from harvest_planner.cli import run
from harvest_planner.core.case.parsing.cells import UnknownValue
from harvest_planner.core.case.parsing.times import times
from harvest_planner.core.report import sheets, trip_words
from harvest_planner.core.trucks.ways import Ways

TWO_MILLS = [point(0, mill_id="M"), point(40_000, mill_id="N")]


def test_one_load():
    plan = trips()
    rows = plan["plan_trips"]
    assert list(rows.action) == ["start", "load", "unload", "end"] and list(rows.place[1:3]) == ["A", "M"]
    assert list(rows.begins) == ["06:00", "06:10", "06:50", "07:10"]
    assert plan.number("trips_cost") == approx(100 + 70 + 20)
    assert plan.number("trips_bound") == approx(100 * 70 / 600 + 70 + 20, abs=0.01)  # it shares out the day's cost
    assert (plan.number("trips_full"), plan.number("trips_loaded"), plan.number("trips_tariff")) == approx((1, 0.5, 25))


@pytest.mark.parametrize("loads, least", [(9, 1350), (10, 1470), (11, 1590), (12, 1710)])
def test_the_hauling_case_of_fhops(loads, least):
    """20 minutes between the garage and either end, and 50 by the shortest way between them."""
    garage = (5000, (6000**2 - 5000**2) ** 0.5)
    roads = [line((0, 0), (10_000, 0), speed=12), line((0, 0), garage, speed=18), line(garage, (10_000, 0), speed=18)]
    plan = trips(
        {"load_min": 10, "unload_min": 10},
        sites=[site("A", 10, 25 * loads)],
        roads=roads,
        mills=[point(0, mill_id="M", bays=1)],
        trucks=[truck(f"T{n}", *garage, hours_day=8.5, cost_km=0) for n in range(3)],
    )
    assert (plan.number("trips_loads"), plan.number("trips_cost")) == (loads, least)


def test_a_backhaul():
    sites = [site("A", 1, {"oak": 25}), site("B", 39)]
    plan = trips(sites=sites, mills=TWO_MILLS, orders=[order(), order(assortment="oak", mill_id="N")])
    assert calls(plan) == ["garage", "A", "N", "B", "M", "garage"] and plan.number("trips_loaded") == approx(78 / 80)


@pytest.mark.parametrize("stacks, loads", [(3, 1), (2, 2)])
def test_a_load_is_gathered_from_several_piles_as_far_as_its_stacks_allow(stacks, loads):
    sites, orders = [site("A", 30, {"pine": 10, "oak": 7}), site("B", 20, 8)], [order(), order(assortment="oak")]
    plan = trips({"stacks": stacks}, sites=sites, orders=orders)
    assert (plan.number("trips_loads"), plan.number("trips_sold")) == (loads, 25)
    assert stacks == 2 or plan.number("trips_cost") == approx(100 + (60 + 80) + 60)


def test_a_shift_starts_so_late_that_it_never_waits_for_the_mill():
    plan = trips(mills=[point(0, mill_id="M", hours="13:00-14:00")])
    assert list(unloaded(plan).begins) == ["13:00"] and plan.number("trips_cost") == approx(190)


def test_a_truck_waits_out_the_mills_break():
    plan = trips(sites=[site("A", 10, 50)], mills=[point(0, mill_id="M", hours="8:00-8:20; 10:00-10:20")])
    assert list(unloaded(plan).begins) == ["08:00", "10:00"] and list(plan["plan_shifts"].wait_min) == [50]


def test_one_bay_takes_three_trucks_in_an_hour():
    mills, fleet = [point(0, mill_id="M", hours="8-9", bays=1)], [truck(f"T{n}") for n in range(5)]
    plan = trips(sites=[site("A", 10, 100)], mills=mills, trucks=fleet)
    assert sorted(unloaded(plan).begins) == ["08:00", "08:20", "08:40"] and left(plan) == {"bays": 25}


def test_with_too_few_trucks_priority_comes_first_and_then_revenue():
    sites = [site("A", 30, {"pine": 25, "oak": 25, "ash": 25})]
    orders = [order(25, 90), order(25, 10, assortment="oak", priority=1), order(25, 50, assortment="ash")]
    plan = trips(sites=sites, orders=orders, trucks=[truck(hours_day=4)])
    assert set(unloaded(plan).assortment) == {"oak", "pine"} and left(plan) == {"trucks": 25}
    assert plan.number("trips_revenue_kept") == approx(100 / 150, abs=1e-4) and plan.number("trips_priority_kept") == 1
    assert "only 67% of the plan's revenue" in plan.problems[0].message


def test_a_truck_keeps_its_days_off():
    fleet = [truck(hours_day=2, days_week=2, away="2027-01-05..2027-01-05")]
    plan = trips(days=10, sites=[site("A", 10, 100)], trucks=fleet)
    assert [day.day for day in unloaded(plan).date] == [4, 11, 12] and left(plan) == {"trucks": 25}


def test_wood_is_not_loaded_before_it_is_cut():
    plan = trips(days=4, sites=[site("A", 10, 50, days=4)], orders=[order(end="2027-01-07")])
    first, second = sorted(day.day for day in unloaded(plan).date)
    assert first >= 5 and second == 7


def test_what_no_truck_can_reach_or_has_no_day_for_is_told():
    plan = trips(sites=[site("A", 10), site("Far", 90)], trucks=[truck(hours_day=3)])
    assert left(plan) == {"no_way": 25} and list(plan["plan_left"].origin) == ["Far"]
    idle = trips(trucks=[truck(away=f"{MONDAY}..{MONDAY}")])
    assert left(idle) == {"no_day": 25} and trip_words.bound_sentence(idle) == "No wood can be carried in these days."


def test_days_with_no_wood_say_when_it_comes():
    plan = trips(days=10, first_days=3, sites=[site("A", 10, first=11)])
    assert "no wood before 11.01.2027" in trip_words.bound_sentence(plan) and not len(plan["plan_left"])


def test_an_empty_leg_takes_the_roads_that_are_open_that_day():
    """The garage lies 3 km north of the site. While that road is closed, it is 13 km by way of the mill."""
    roads = [line((0, 0), (10_000, 0)), line((0, 0), (0, 3000), (10_000, 3000))]
    given = {"trucks": [truck("T1", 10_000, 3000)]}
    for closed, km in ((None, 3 + 10 + 13), (f"{MONDAY}..{MONDAY}", 23 + 10 + 13)):
        plan = trips(roads=[*roads, line((10_000, 0), (10_000, 3000), closed=closed)], **given)
        assert plan.number("trips_km") == approx(km, abs=0.01)


def test_a_truck_drives_a_planned_spur_but_cannot_have_its_garage_on_it():
    on_spur = {**site("A", 10, first=6), "shape": shapely.Point(10_000, 2000)}
    given = {
        "sites": [corridor("K", 10_000, days=1), on_spur],
        "roads": [line((0, 0), (20_000, 0)), line((10_000, 0), (10_000, 2000), built_by="K")],
        "trucks": [truck(), truck("T2", 10_000, 1900)],
    }
    plan = trips({"road_lag_days": 0}, days=5, **given)
    assert plan.number("trips_km") == approx(24, abs=0.01) and "T2 can be given no trips" in plan.problems[0].message


def test_wood_passes_through_a_storage_that_has_room_for_it():
    given = {
        "sites": [site("A", 10, 75)],
        "storages": [point(5000, storage_id="Y", capacity=50)],
        "orders": [order(start="2027-02-08")],
    }
    plan = trips({"end": "2027-02-28"}, **given)
    assert unloaded(plan).groupby("place").volume.sum().to_dict() == {"M": 50, "Y": 50}


def test_a_steady_order_takes_no_more_than_its_months_share():
    orders = [order(100, start="2027-01-18", end="2027-02-14", steady=0)]
    sites = [site("A", 10, 100, first=18)]
    plan = trips({"end": "2027-02-14", "wait_days": 60}, sites=sites, orders=orders)
    assert unloaded(plan).groupby(unloaded(plan).date.dt.month).volume.sum().to_dict() == {1: 50, 2: 50}


def test_the_large_truck_takes_the_load_that_would_be_two_for_the_small():
    plan = trips(
        sites=[site("A", 40, 40)], trucks=[truck("Small", payload=20), truck("Large", payload=40, cost_km=1.2)]
    )
    assert list(plan["plan_shifts"].truck_id) == ["Large"] and plan.number("trips_cost") == approx(100 + 130 + 96)


def test_the_first_days_alone_and_then_anew():
    made = case(days=10, sites=[site("A", 10, 250, days=10)])
    plan = hp.trips(made, hp.solve(made), 3)
    assert plan.summary["trips_end"] == "2027-01-06" and plan.number("trips_sold") == 75
    again = hp.trips(made, plan)
    assert again.number("trips_sold") == 250 and again.profit == plan.profit and again["plan_summary"].key.is_unique


def test_trips_after_a_freeze_carry_what_is_left_and_no_more():
    given = {"days": 12, "sites": [site("A", 10, 250, days=10)], "orders": [order(225)]}
    later = case({"freeze": "2027-01-08"}, **given)
    replanned = hp.solve(later, hp.solve(case(**given)))
    plan = hp.trips(later, replanned)
    assert unloaded(plan).date.min() >= pd.Timestamp("2027-01-08") and plan.number("trips_sold") == approx(225 - 90)


def test_a_freeze_takes_the_trips_for_what_happened():
    """By Thursday night 100 m³ are cut, but the one truck has come only on Monday."""
    given = {"days": 12, "sites": [site("A", 10, 250, days=10)], "orders": [order(250)]}
    first = trips(first_days=4, trucks=[truck(days_week=1)], **given)
    later = case({"freeze": "2027-01-08"}, **given)
    rest = hp.solve(later, first)
    assert list(rest["plan_orders"].earlier) == [25] and rest.number("frozen_profit") == approx(25 * 49)
    assert hp.trips(later, rest).number("trips_sold") == 225


def test_wood_that_has_spoilt_since_the_trips_left_it_is_not_planned_again():
    made = {"sites": [site("A", 10, 50)], "trucks": [truck(hours_day=1.5, away="2027-01-05..2027-03-31")]}
    first = trips({"end": "2027-03-31"}, **made)
    rests = [
        hp.solve(case({"end": "2027-03-31", "freeze": day}, **made), first) for day in ("2027-01-20", "2027-03-01")
    ]
    assert [rest["plan_flows"].volume.sum() for rest in rests] == [25, 0]


def test_wood_that_never_reaches_its_storage_is_left_only_once():
    given = {"storages": [point(5000, storage_id="Y")], "orders": [order(start="2027-02-08")]}
    plan = trips({"end": "2027-02-28"}, trucks=[truck(away="2027-01-01..2027-12-31")], **given)
    assert plan.number("trips_left") == 25 and list(plan["plan_left"].origin) == ["A"]


def test_too_short_a_rest_is_warned_of():
    sites = [site("A", 10), site("B", 30, {"oak": 25}, first=5)]
    mills = [point(0, mill_id="M", hours="22-23"), point(40_000, mill_id="N", hours="02-03")]
    orders = [order(end=MONDAY), order(assortment="oak", mill_id="N")]
    plan = trips(days=2, sites=sites, mills=mills, orders=orders)
    assert "T1 has under 9 hours of rest before its shift on 05.01.2027" in plan.problems[0].message


def test_opening_stock_is_carried_from_the_roadside_and_the_storage():
    opening = [
        {"site_id": "A", "assortment": "pine", "volume": 25},
        {"storage_id": "Y", "assortment": "pine", "volume": 50},
    ]
    plan = trips(opening=opening, storages=[point(5000, storage_id="Y")])
    assert unloaded(plan).groupby("origin").volume.sum().to_dict() == {"A": 50, "Y": 50}


def test_trucks_may_be_added_after_the_plan_but_sites_may_not_change():
    bare = case(trucks=None)
    plan = hp.solve(bare)
    assert hp.trips(case(), plan).number("trips_loads") == 1
    assert "now excluded" in hp.trips(case(sites=[site("A", 10, excluded=1)]), plan).problems[0].message
    for changed, words in (
        (bare, "There are no trucks"),
        (case(trucks=[{key: own for key, own in truck().items() if key != "shape"}]), "for want of a garage"),
        (case(sites=[site("A", 10, 30)]), "The volumes of A have changed"),
        (case(sites=[site("B", 12)]), "The plan names A"),
        (case(orders=[order(20)]), "no longer fits the volume or the dates"),
        (case(days=2, orders=[order(start="2027-01-05")]), "names 1 .M, pine, 04.01.2027"),
        (case(sites=[site("A", 10, storage="Y")], storages=[point(5000, storage_id="Y")]), "must now go through Y"),
        (case(mills=[point(0, mill_id="M", hours="Mo-Fr 8-17")]), "Mo-Fr 8-17"),
    ):
        with pytest.raises(hp.CaseError, match=words):
            hp.trips(changed, plan)


def test_a_stopped_search_still_gives_verified_trips():
    made = case(days=5, sites=[site("A", 10, 250)])
    monitor = hp.Monitor(lambda progress: progress.stage == "Making up the shifts" and monitor.stop())
    plan = hp.trips(made, hp.solve(made), monitor=monitor)
    assert plan.number("trips_sold") == 250 and "stopped early" in plan.problems[0].message


@pytest.mark.parametrize("free", ["cost_km", "cost_hour"])
def test_wood_is_carried_however_dear_the_truck(free):
    fleet = [truck(**{"cost_km": 900, "cost_hour": 90_000, "cost_day": 0, free: 0})]
    assert trips(sites=[site("A", 80)], trucks=fleet).number("trips_sold") == 25


def test_trucks_with_no_costs_still_drive_little():
    plan = trips(
        sites=[site("A", 10, 50)], trucks=[truck(f"T{x}", x, cost_km=0, cost_hour=0, cost_day=0) for x in (50_000, 0)]
    )
    assert plan.number("trips_km") == approx(40) and "no costs" in trip_words.bound_sentence(plan)


def test_a_way_is_drawn_along_the_roads_unless_they_have_changed():
    plan, day = trips(sites=[site("A", 10, 50)]), pd.Timestamp(MONDAY)
    legs, places = Ways(case(sites=[site("A", 10, 50)]), plan, hp.Monitor()).of_shift("T1", day)
    assert list(legs.is_loaded) == [False, True, False, True] and list(legs.length) == approx([10_000] * 4)
    assert dict(zip(places.place, places.numbers)) == {"T1": "0, 5", "A": "1, 3", "M": "2, 4"}
    with pytest.raises(hp.CaseError, match="have changed since the trips"):
        Ways(case(sites=[site("A", 10.5, 50)]), plan, hp.Monitor()).of_shift("T1", day)


@pytest.mark.slow
def test_the_commands(tmp_path, capsys):
    """A has 1,000 m³, 10 km from the mill, and is cut in the first ten days."""
    trucks = "truck_id,payload,hours_day,days_week,cost_km,lon,lat\nT1,25,24,7,1,34,62\n"
    folder = str(plain_folder(tmp_path / "case", trucks=trucks, pins="site_id,start,end\nA,2027-01-01,2027-01-10\n"))
    plan, out, sheets = (str(tmp_path / name) for name in ("plan.gpkg", "out.gpkg", "sheets"))
    assert run(["solve", folder, "-o", plan]) == 0 and run(["sheets", plan, "-o", sheets]) == 1
    assert "has no trips" in capsys.readouterr().err and not (tmp_path / "sheets").exists()
    assert run(["trips", folder, plan, "-o", out, "--days", "2"]) == 0 and "Trucks needed" in capsys.readouterr().out
    assert hp.read_plan(out).number("trips_cost") == approx(8 * 20, abs=0.1) and not hp.read_plan(plan).has_trips
    assert run(["trips", folder, out, "-o", plan, "--days", "1"]) == 0 and len(unloaded(hp.read_plan(plan))) == 4
    assert run(["sheets", out, "-o", sheets]) == 0 == run(["report", out, "-o", str(tmp_path / "report.html")])
    assert (tmp_path / "sheets" / "shift_sheets.html").read_text("utf-8").count(">Unload<") == 8
    assert "Loads are full to" in (tmp_path / "report.html").read_text("utf-8")
    with pytest.raises(SystemExit, match="2"):
        run(["trips", folder, plan, "-o", out, "--days", "0"])


def test_the_sheets_keep_a_users_text_as_text():
    plan = trips(sites=[site("<i>A", 10, 50)], trucks=[truck("T&1")])
    (sheet,), (arrivals,) = sheets.shift_pages(plan), sheets.arrival_pages(plan)
    assert (
        "Shift: T&amp;1, Monday 04.01.2027" in sheet
        and sheet.count("&lt;i&gt;A") == 3
        and "<i>" not in sheet + arrivals
    )
    assert "Loads: 2 (50.0 m³)" in arrivals and "06:50–07:10" in arrivals


@pytest.mark.parametrize(
    "text, hours",
    [
        ("06:00-22:00", [(6, 22)]),
        ("6–12; 13.30 – 22", [(6, 12), (13.5, 22)]),
        ("7am to 5pm", [(7, 17)]),
        ("с 8 до 20", [(8, 20)]),
        ("22:00-06:00", [(0, 6), (22, 24)]),
        ("0600-0000", [(6, 24)]),
        ("24/7", []),
    ],
)
def test_a_mills_hours(text, hours):
    assert times(text) == tuple((60 * opens, 60 * closes) for opens, closes in hours)


@pytest.mark.parametrize("text", ["8-5", "6:70-12", "8-25", "Mon-Fri 8-17", "16"])
def test_hours_that_might_be_misread_are_not_taken(text):
    with pytest.raises(UnknownValue):
        times(text)
    assert "hours" in said(mills=[point(0, mill_id="M", hours=text)])


def test_wood_that_an_order_lacks_is_not_said_to_be_replaced():
    """The one shift has time for one load, and M pays more than N."""
    given = {
        "mills": [point(0, mill_id="M"), point(20_000, mill_id="N")],
        "orders": [order(25, 60), order(25, 50, mill_id="N")],
    }
    assert left(trips(sites=[site("A", 10, 50)], trucks=[truck(hours_day=1.6)], **given)) == {"trucks": 25}
