"""Rules 18 to 20 in the case that is built: which stands are barred, and what is left of the others."""

import math
from datetime import date

import pytest
from cases import case, corridor, line, point, problems, said, site
from law_cases import BROOK, FAR, NEST, OLD, RESERVE, RIPE, A, ground, hectares_left, in_a_row, pin, sites_of
from pytest import approx

from harvest_planner.core.problems import Severity, errors_in

STANDS = [
    site("A", 1000, age=79, soil="Peat", species="pine"),
    site("B", 2000, age=80, soil="sand", species="birch"),
    site("C", 3000, age="120,5", soil=3, species="pine", method="thinning"),
    site("D", 4000, age=None, soil=None, species="pine"),
]


@pytest.mark.parametrize("condition, passing", [
    ({"field": "age", "min": 80}, "BC"),
    ({"field": "AGE ", "max": 80}, "AB"),
    ({"field": "age", "min": 80, "max": 120}, "B"),
    ({"field": "age", "min": 80, "blank_passes": "yes"}, "BCD"),
    ({"field": "soil", "one_of": "peat; 3"}, "AC"),
    ({"field": "soil", "none_of": "PEAT"}, "BC"),
    ({"field": "age", "min": 100, "species": "Pine"}, "BC"),
    ({"field": "age", "min": 200, "method": "сплошная"}, "C"),
    ({"field": "age", "min": 200, "method": "thinning", "species": "pine;birch"}, "ABD"),
])  # fmt: skip
def test_18_the_sites_that_pass_a_condition(condition, passing):
    assert "".join(hectares_left(sites=STANDS, conditions=[{"name": "Rule", **condition}])) == passing


def test_18_blanks_draw_one_warning():
    found = problems(sites=[*STANDS, site("E", 5000)], conditions=[RIPE])
    assert [problem.severity for problem in found] == [Severity.WARNING]


@pytest.mark.parametrize("zone, hectares", [
    (BROOK, 0.6),
    ({**BROOK, "methods": "clear;thinning"}, 0.6),
    ({**BROOK, "methods": "thinning"}, 1),
    ({**BROOK, "buffer_m": 30}, 1),
    (point(1000, 60, buffer_m=30), 1 - math.pi * 0.3**2),
    (ground(1025, 1200, 0, 200), 0.75),
    (ground(1070, 1200, 0, 200, buffer_m=45), 0.75),
    (line((990, 0), (990, 200), buffer_m=10), 0.8),
    (NEST, 1),
])  # fmt: skip
def test_19_the_wood_that_is_left_goes_by_the_area(zone, hectares):
    made = sites_of({"cost_ha": 10}, sites=[{**A, "standing_m3": 150}], zones=[zone])["A"]
    figures = made.hectares, made.volume / 100, made.standing / 150, made.cost_fixed / 10, made.stands[0].share
    assert figures == approx((hectares,) * 5, abs=0.001)


def test_19_ground_in_two_zones_and_a_past_cut_is_taken_out_once():
    """They take the northern 40 m, the eastern 50 m and the eastern 60 m."""
    given = {"zones": [BROOK, ground(1000, 1100)], "past_cuts": [ground(990, 1100, date=2020)]}
    assert hectares_left({"greenup_years": 1}, **given) == approx({"A": 0.6 * 0.4})


def test_19_a_zone_drawn_along_a_stands_edge_leaves_no_hair_of_it():
    made = sites_of(zones=[ground(950.001, 1049.999, 60, 200)])["A"]
    assert made.shape.length == approx(300, abs=0.01)


def test_19_a_pin_that_overrules_a_condition_still_spares_the_zones():
    assert hectares_left(sites=[A], conditions=[RIPE], zones=[BROOK], pins=pin()) == approx({"A": 0.6})


@pytest.mark.parametrize("west, excluded", [(950.9, "zone"), (951.1, "")])
def test_19_a_stand_with_under_a_hundredth_left_is_barred_whole(west, excluded):
    made = sites_of(zones=[ground(west, 1100)])["A"]
    assert made.excluded == excluded and made.hectares == approx(1 if excluded else 0.011)


def test_19_a_point_is_barred_or_closed_if_it_lies_in_the_zone():
    sites = [point(1000, y, site_id=name, v_pine=100) for name, y in (("in", 71), ("out", 69), ("nest", 45))]
    made = sites_of(sites=sites, zones=[BROOK, NEST | {"buffer_m": 20}])
    assert [(own.excluded, bool(own.closures)) for own in made.values()][::2] == [("zone", True), ("", True)]
    assert made["out"].excluded == "" and made["out"].volume == 100


def test_19_a_corridor_is_trimmed_unless_the_zone_names_other_methods():
    lake = ground(4000, 6000, 1500, 2500)
    for methods, hectares in ((None, 3), ("clear", 4)):
        assert hectares_left(sites=[A, corridor("K", 5000)], zones=[{**lake, "methods": methods}])["K"] == approx(
            hectares
        )


def open_days(settings=None, **given):
    """Of the first site."""
    made = case(settings, **given)
    windows = [] if made.sites[0].excluded else made.open_windows(made.sites[0])
    return [tuple(f"{date.fromordinal(day):%m-%d}" for day in window) for window in windows]


JANUARY = [("01-01", "01-31")]


@pytest.mark.parametrize("given, days", [
    ({"zones": [NEST]}, [("01-21", "01-31")]),
    ({"zones": [{**NEST, "closed": "20.12-05.01; 2027-01-10/2027-01-12"}]}, [("01-06", "01-09"), ("01-13", "01-31")]),
    ({"zones": [{**NEST, "methods": "thinning"}]}, JANUARY),
    ({"zones": [{**NEST, **ground(1050, 1100), "buffer_m": 0}]}, JANUARY),
    ({"zones": [{**NEST, **point(1000, 100)}, BROOK]}, JANUARY),
    ({"zones": [NEST], "sites": [{**A, "windows": "15.01-25.01"}]}, [("01-21", "01-25")]),
    ({"zones": [NEST], "pins": pin("A", "01-05", "01-06")}, [("01-05", "01-06")]),
    ({"zones": [NEST], "pins": pin()}, [("01-21", "01-31")]),
])  # fmt: skip
def test_19_closed_days_come_off_the_windows_of_the_ground_that_is_left(given, days):
    assert open_days(**given) == days


@pytest.mark.parametrize("settings, change, days", [
    ({"greenup_years": 2}, {}, []),
    ({"greenup_years": 2}, {"date": "2025-01-01"}, []),
    ({"greenup_years": 2, "inventory_date": "2026-05-01"}, {}, []),
    ({"greenup_years": 2, "adjacency_m": 60}, ground(800, 900), []),
    ({"greenup_years": 2}, ground(800, 900), JANUARY),
    ({"greenup_years": 1}, {}, JANUARY),
    ({"greenup_years": 2}, {"method": "thinning"}, JANUARY),
    ({"greenup_years": 2, "neighbours": "no"}, {}, JANUARY),
    ({"greenup_years": 2, "max_opening_ha": 2}, {}, JANUARY),
    ({}, {}, JANUARY),
])  # fmt: skip
def test_20_when_a_clear_cut_waits_for_green_up(settings, change, days):
    assert open_days(settings, past_cuts=[{**OLD, **change}]) == days


@pytest.mark.parametrize("inventory_date, change, hectares", [
    (None, {}, 0.7),
    (None, {"method": "thinning"}, 0.7),
    ("2025-12-31", {}, 0.7),
    ("2026-01-01", {}, 1),
    ("2025-06-01", {"date": "2025-05-31"}, 1),
    (2025, {"date": "2025-12-30"}, 1),
])  # fmt: skip
def test_20_a_past_cut_takes_ground_unless_the_inventory_is_newer(inventory_date, change, hectares):
    past_cuts = [{**OLD, **ground(900, 980), **change}]
    assert hectares_left({"inventory_date": inventory_date}, past_cuts=past_cuts) == approx({"A": hectares})


def test_20_past_cuts_with_no_green_up_draw_a_warning():
    assert "greenup_years" in said(past_cuts=[OLD]) and said({"greenup_years": 0}, past_cuts=[OLD]) == ""


def test_the_least_wood_of_a_site_is_of_what_is_left():
    assert sites_of({"min_site_m3": 61}, zones=[BROOK])["A"].excluded == "small"
    assert sites_of({"min_ha_m3": 99}, zones=[BROOK])["A"].excluded == ""


def test_what_is_left_after_each_rule():
    """A is too young, the brook takes 0.4 ha of B and of C, and Old then takes the rest of C."""
    sites = [{**stand, "age": age} for stand, age in zip(in_a_row(100, 200, 300), (60, 90, 90))]
    made = case(sites=sites, conditions=[RIPE], zones=[BROOK], past_cuts=[{**OLD, **ground(1150, 1250)}])
    left = [(step.rule, step.stands, round(step.hectares, 6), round(step.volume, 6)) for step in made.sieve]
    assert left == [("", 3, 3, 600), ("condition", 2, 2, 500), ("zone", 2, 1.2, 300), ("past_cut", 1, 0.6, 120)]


def test_the_standing_volume_is_the_stock_that_is_felled():
    sites = [
        site(name, x, {}, stock_ha=200, composition="10pine", method=method)
        for name, x, method in (("A", 1000, "clear"), ("T", 3000, "thinning"))
    ]
    made = case(sites=sites, bucking=[{"species": "pine", "assortment": "pine", "share": 0.8}], zones=[BROOK])
    assert [(own.standing, own.volume) for own in made.sites] == [approx((120, 96)), approx((60, 48))]


@pytest.mark.parametrize("table, rows, field", [
    ("conditions", [{**RIPE, "field": "agee"}], "field"),
    ("conditions", [{**RIPE, "min": "old"}], "min"),
    ("conditions", [{**RIPE, "max": 10}], None),
    ("conditions", [{**RIPE, "species": "pine"}], "species"),
    ("zones", [{**BROOK, "buffer_m": -5}], "buffer_m"),
    ("zones", [{**BROOK, "buffer_m": "wide"}], "buffer_m"),
    ("zones", [{**NEST, "closed": "spring"}], "closed"),
    ("past_cuts", [{**OLD, "date": None}], "date"),
    ("past_cuts", [{**OLD, "date": "long ago"}], "date"),
    ("past_cuts", [{**OLD, "date": 25}], "date"),
    ("past_cuts", [{**OLD, **point(900)}], None),
    ("limits", [{"max_ha": None, "during": "01.01-10.01"}], None),
    ("limits", [{"max_ha": -1}], "max_ha"),
    ("limits", [{"max_ha": 1, "during": "winter time"}], "during"),
    ("limits", [{"max_standing": 100}], "max_standing"),
])  # fmt: skip
def test_bad_input_is_one_error_that_says_where_and_what_to_do(table, rows, field):
    (error,) = errors_in(problems({"greenup_years": 1}, sites=[A, FAR], **{table: rows}))
    assert error.layer == table and error.remedy and field in (None, error.field)
    assert error.feature or not field


@pytest.mark.parametrize("table, rows, word", [
    ("zones", [line((0, 60), (2000, 60), name="Ditch")], "buffer_m"),
    ("zones", [{**RESERVE, "methods": "claer"}], "claer"),
    ("zones", [RESERVE, {"name": "Lost", "shape": None}], "no shape"),
    ("conditions", [{"name": "Dry", "field": "soil", "none_of": "paet"}], "paet"),
    ("conditions", [{**RIPE, "species": "pnie"}], "pnie"),
    ("conditions", [{"name": "Deep", "field": "soil", "min": 3}], "Peat"),
])  # fmt: skip
def test_a_rule_that_cannot_do_what_was_meant_is_not_passed_in_silence(table, rows, word):
    assert word in said(sites=STANDS[:3], **{table: rows})


@pytest.mark.parametrize("name, value", [
    ("greenup_years", -1), ("greenup_years", 1.5), ("max_opening_ha", 0), ("split_ha", 0), ("forward_m3km", -1),
    ("inventory_date", "once"), ("thaw", "spring"),
])  # fmt: skip
def test_a_bad_setting_is_named(name, value):
    assert name in str(errors_in(problems({name: value}))[0])
