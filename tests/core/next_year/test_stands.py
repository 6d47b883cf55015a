"""What next year has of the sites. A square is 1 ha, and 10 m³ are cut in a day."""

import pytest
import shapely
from cases import chosen, corridor, line, order, point, raw, site
from law_cases import BLOCK, BROOK, LONG, OLD, RIPE, in_a_row
from next_year_cases import carried, kept, on_days, planned
from pytest import approx
from replan_cases import cut, delivery

import harvest_planner as hp
from harvest_planner.core.case.build import build_case
from harvest_planner.core.case.writing.frames import as_raw

UNDER_WAY = "Under way, with the m³ that are left"


def test_what_is_cut_becomes_a_past_cut_and_holds_back_its_neighbour():
    """The brook leaves 0.6 ha of A and B. With a green-up of 1 year, A is open until the end of 2028."""
    settings = {"greenup_years": 1}
    sites = [*in_a_row(100, 100), site("T", 3000, method="thinning"), site("U", 3100), site("Young", 5000, age=20)]
    given = {
        "sites": [{"age": 90, **stand, "mandatory": stand["site_id"] == "A"} for stand in sites],
        "zones": [BROOK],
        "conditions": [RIPE],
        "past_cuts": [OLD],
        "pins": [on_days("A", "03-01", "03-10"), on_days("T", "04-01", "04-10"), kept("U")],
    }
    year = carried(planned(settings, **given), settings, **given)
    assert year.past_cuts == {
        "Old": ("2025-12-31", "clear"),
        "A": ("2027-03-10", "clear"),
        "T": ("2027-04-10", "thinning"),
    }
    barred = {made.id: made.excluded for made in year.case.sites}
    assert barred == {"A": "past_cut", "B": "greenup", "T": "past_cut", "U": "", "Young": "condition"}
    assert year.shown["Cut, and not to be cut again"] == {"Sites": "2", "Area, ha": "1.6", "Volume, m³": "160"}
    assert not year.table("pins") and "lose their pin “Do not cut”, and may be cut: U." in year.said
    assert hp.solve(year.case).profit == approx(100 * (50 - 3.1))


@pytest.mark.slow
def test_a_point_and_a_cut_that_the_inventory_knows_are_excluded():
    points = {"sites": [point(1000, 50, site_id="P", v_pine=100), point(2000, 50, site_id="Q", v_pine=70)]}
    year = carried(planned(**points, pins=[kept("Q")]), **points)
    assert year.standing == {"Q": 70} and not year.past_cuts

    given = {"sites": [site("A", 1000), site("B", 2000)], "pins": [on_days("A", "03-01", "03-10"), kept("B")]}
    year = carried(planned(**given), {"inventory_date": "2027-06-01"}, **given)
    assert year.standing == {"B": 100} and "so they are excluded: A." in year.said


def test_a_site_under_way_has_what_is_left_and_must_be_finished():
    """300 of its 400 m³ are left. It is no past cut yet, so no green-up bars it."""
    settings = {"greenup_years": 3, "cost_fixed": 500, "cost_ha": 70}
    yields = [("pine", 300, "long"), ("oak", 100, "long"), ("pine", 390, "short")]
    given = {
        "sites": [site("A", 1000, {}, days=40, standing_m3=480)],
        "yields": [{"site_id": "A", "assortment": name, "volume": m3, "pattern": how} for name, m3, how in yields],
    }
    plan = planned(settings, **given)
    year = carried(plan, settings, **given, actual_cuts=[cut("A", "12-20", volume=100, pattern="long")])
    left = year.site("A")
    assert left.patterns == {"long": {"pine": 225, "oak": 75}} and left.hectares == approx(1)
    assert (left.standing, left.days, left.cost_fixed, left.mandatory) == (360, 30, 0, True)
    assert year.shown[UNDER_WAY] == {"A": "300"} and not year.past_cuts and not year.table("actual_cuts")
    assert hp.solve(year.case).profit == approx(225 * 49)


@pytest.mark.slow
def test_a_begun_site_is_not_mandatory_where_that_would_leave_no_plan():
    """A and B adjoin, so only one can be cut in a year. The user has stopped C."""
    sites = [*in_a_row(100, 100), site("C", 3000)]
    records = [cut(name, "12-01", "12-05", 40, finished="no") for name in "ABC"]
    year = carried(planned(sites=sites), sites=sites, actual_cuts=records, pins=[kept("C")])
    assert [(made.volume, made.mandatory) for made in year.case.sites] == [(60, True), (60, False), (60, False)]
    assert "keep them from being mandatory: B, C." in year.said


def test_the_parts_of_a_begun_stand_keep_their_names_and_shapes():
    settings = {"split_ha": 1, "neighbours": "no"}
    given = {
        "sites": [LONG, {**LONG, "site_id": "13", "shape": shapely.box(4000, 10, 4300, 110)}],
        "landings": [point(1000, site_id="12")],
        "limits": [{"site_id": "12", "max_volume": 300}],
        "pins": [kept("13")],
    }
    records = [cut("12/1", "05-01", "05-10"), cut("12/2", "12-28", volume=30), cut("12/3", volume=0)]
    year = carried(planned(settings, **given), settings, **given, actual_cuts=records)
    assert year.standing == {"12/2": 70, "12/3": 100, "13/1": 100, "13/2": 100, "13/3": 100}
    assert [stand["site_id"] for stand in year.table("sites")] == ["12/1", "12/2", "12/3", "13"]
    assert list(year.past_cuts) == ["12/1"] and year.case.limits[0].sites == (0, 1, 2)
    assert [made.landing is not None for made in year.case.sites] == [True] * 3 + [False] * 3


@pytest.mark.parametrize(
    ("records", "standing"), [([], {"F": 50}), ([cut("A", "12-01", "12-10")], {"K": 300, "F": 50})]
)
def test_a_block_is_carried_over_as_one(records, standing):
    given = {"sites": [*BLOCK, site("F", 5000, 50)], "landings": [point(1100, site_id="K")], "pins": [kept("F")]}
    year = carried(planned(**given), **given, actual_cuts=records)
    assert year.standing == standing and list(year.past_cuts) == ([] if records else ["K"])
    assert not [problem for problem in year.case.problems if "left out" in problem.message or "K”" in problem.message]


def test_a_built_road_exists_and_nothing_waits_for_its_corridor():
    """N touches the corridor and names it. Its road is ready 30 days after 20 December, and lies 3 + 1 km out."""
    settings = {"road_lag_days": 30}
    beside = {"site_id": "N", "shape": shapely.box(3010, 950, 3110, 1050), "v_pine": 100, "needs": "K"}
    new_road = {"cost_km": 100, "highway": "proposed"}
    given = {
        "sites": [corridor("K", 3000, v_pine=20), beside, corridor("L", 6000)],
        "roads": [
            line((0, 0), (20_000, 0)),
            line((3000, 0), (3000, 2000), built_by="K", **new_road),
            line((6000, 0), (6000, 2000), built_by="L", **new_road),
        ],
        "pins": [on_days("K", "12-10", "12-20")],
    }
    year = carried(planned(settings, **given), settings, **given)
    _, built, unbuilt = year.table("roads")
    assert f"{built['opens']:%F}" == "2028-01-20" and (unbuilt["built_by"], unbuilt["cost_km"]) == ("L", 100)
    assert year.past_cuts == {"K": ("2027-12-20", "infrastructure")}
    assert year.shown["Built, and now in use"] == {"Roads": "1", "Length, km": "2.0"}
    plan = hp.solve(year.case)
    assert chosen(plan) == {"N"} and plan.profit == approx(100 * (50 - 4), abs=0.1)


@pytest.mark.slow
def test_a_corridor_under_way_keeps_its_planned_road_and_its_wood():
    """40 of its 100 m³ are cut, and lie 3 + 1 km from the mill. The road is paid for."""
    given = {
        "sites": [corridor("K", 3000, v_pine=100)],
        "roads": [line((0, 0), (20_000, 0)), line((3000, 0), (3000, 2000), built_by="K", cost_km=100)],
        "orders": [order(order_id="O")],
    }
    records = {"actual_cuts": [cut("K", "12-28", volume=40)], "actual_deliveries": [delivery("12-31", 0)]}
    year = carried(planned(**given), **given, **records)
    assert year.standing == {"K": 60} and year.table("roads")[1]["built_by"] == "K"
    assert hp.solve(year.case).profit == approx(100 * 46, abs=0.1)
    stopped = build_case({**as_raw(year.frames), "pins": raw("pins", [kept("K")])})
    assert hp.solve(stopped).profit == approx(40 * 46, abs=0.1)


def test_row_numbers_become_lasting_ids_and_a_deleted_site_is_still_a_past_cut():
    """The first of three rows was cut and then deleted, so the third is now the second."""
    sites = [{**site("", x, volume), "site_id": None} for x, volume in ((1000, 100), (2000, 80), (3000, 60))]
    sites = [{name: value for name, value in stand.items() if name != "site_id"} for stand in sites]
    year = carried(planned(sites=sites, pins=[kept("3")]), sites=sites[1:])
    assert year.standing == {"2": 60} and [stand["site_id"] for stand in year.table("sites")] == ["1", "2"]
    assert sorted(round(past["geometry"].centroid.x) - 500_000 for past in year.table("past_cuts")) == [1000, 2000]
