"""An order of 700 t at 50, with 1.25 m³ in a tonne. Site A gives it 100 m³, hauled 1 km at 2.5 a tonne."""

import pytest
from cases import STORED, order, point, site, truck
from next_year_cases import carried, on_days, planned
from pytest import approx

import harvest_planner as hp
from harvest_planner.core.report import dock_pages, place_cards, replan_words
from harvest_planner.core.report.page import report_body

GIVEN = {
    "sites": [site("A", 1000)],
    "pins": [on_days("A", "01-01", "01-10")],
    "orders": [order(700, order_id="O", unit="t", steady=1)],
    "tariffs": [{"rate_m3km": 2.5, "unit": "t"}],
    "units": [{"unit": "t", "m3": 1.25}],
    "garages": [point(500, garage_id="G")],
    "trucks": [truck(payload=20, unit="t", garage="G", days_week=7)],
}


@pytest.fixture(scope="module")
def plan():
    return planned(**GIVEN)


def plain(text):
    return str(text).replace("\xa0", " ")


def test_the_plan_is_in_m3_and_keeps_the_unit(plan, tmp_path):
    hp.write_plan(plan, tmp_path / "plan.gpkg")
    (row,) = hp.read_plan(tmp_path / "plan.gpkg")["plan_orders"].itertuples()
    assert (row.volume, row.delivered, row.price, row.unit, row.unit_m3) == (875, 100, 40, "t", 1.25)
    assert plan.profit == approx(80 * (50 - 2.5))


def test_what_is_read_of_an_order_is_in_its_unit_too(plan):
    (line,) = place_cards.mill_card(plan, "M").listings[0].rows
    assert [*map(plain, line)] == ["pine", "875 (700 t)", "100 (80 t)"]
    assert "775 m³ (620 t) short." in plain(dock_pages.limits_html(plan))
    assert plain(report_body(plan, "")).count("875 (700 t)") == 2  # among those in other units, and the short ones


def test_a_replan_counts_deliveries_in_the_unit(plan):
    records = [{"order_id": "O", "date": "2027-01-10", "volume": 72, "unit": "t"}]
    rest = planned({"freeze": "2027-02-01"}, plan, **GIVEN, actual_deliveries=records)
    (row,) = rest["plan_orders"].itertuples()
    assert (row.volume, row.earlier, row.unit) == (875, 90, "t")
    assert [*map(plain, replan_words.against_actual(rest)[-1].rows[0][2:4])] == ["100 (80 t)", "90 (72 t)"]


def test_next_year_has_the_same_units_and_garages(plan):
    year = carried(plan, **GIVEN)
    assert [(row["volume"], row["price"], row["unit"]) for row in year.table("orders")] == [(700, 50, "t")]
    assert (year.case.orders[0].volume, year.case.tariffs[0].rate_m3km, year.case.trucks[0].payload) == (875, 2, 25)
    assert year.case.trucks[0].shape.distance(year.case.mills[0].shape) == approx(500, abs=1)


def test_an_older_plan_is_in_m3_alone():
    old = hp.read_plan(STORED / "plan-format-3.gpkg")
    (line,) = place_cards.mill_card(old, old["plan_mills"].mill_id[0]).listings[0].rows
    assert line[2] == "280" and "other units" not in report_body(old, "")
