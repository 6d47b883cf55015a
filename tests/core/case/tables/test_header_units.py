"""Rule 24 in the tables with no column of units. A ton is 0.8 m³, but one of pine is 1.25 m³. A site has 1 ha."""

from dataclasses import replace

import pytest
from cases import case, order, point, raw, site, tables
from pytest import approx

import harvest_planner as hp
from harvest_planner.core import pipeline
from harvest_planner.core.case.build import build_case, missing_factors, read_sites_alone
from harvest_planner.core.case.writing.frames import as_raw
from harvest_planner.core.case.writing.pack import pack_case
from harvest_planner.core.next_year.following import following_year
from harvest_planner.core.problems import errors_in
from harvest_planner.core.progress import Monitor

UNITS = [{"unit": "ton", "m3": 0.8}, {"unit": "ton", "m3": 1.25, "assortment": "pine"}]
JANUARY = {"start": "2027-01-01", "end": "2027-01-31"}
YARD = [point(500, storage_id="Y")]
ANY, PINE = [("ton", "")], [("ton", "pine")]
ACRES_IN_A_HECTARE = 2.4710538


def chosen(name, row, volume_fields=None, **mapping):
    return {name: replace(raw(name, [row]), mapping=mapping, volume_fields=volume_fields or {})}


def stand(fields, volume_fields=None, **mapping):
    return chosen("sites", site("A", 1000, {}, **fields), volume_fields, **mapping)


def crews(fields, **mapping):
    return chosen("crews", {"crew_id": "C", "hours_day": 10, "days_week": 5, **fields}, **mapping)


def stored(name, fields):
    return {"storages": YARD, name: [{"storage_id": "Y", "assortment": "pine", **fields}]}


def cut(**fields):
    return {"actual_cuts": [{"site_id": "A", "date": "2027-01-05", **fields}]}


def pine(made):
    return made.sites[0].yields["pine"]


STANDING = stand({"TOT_TONS": 100, "species": "pine"}, standing_m3="TOT_TONS")
FIGURES = [
    (crews({"Tons/day": 100}, rate_m3h="Tons/day"), lambda made: made.crews[0].rate_m3h, 8, ANY),
    (crews({"rate_m3h": 9, "cost_m3 ($/ton)": 4}), lambda made: made.crews[0].cost_m3, 5, ANY),
    (chosen("limits", {"Max (tons)": 500}, max_volume="Max (tons)"), lambda made: made.limits[0].most, 400, ANY),
    (STANDING, lambda made: made.sites[0].standing + pine(made), 80 + 125, ANY),
    (stand({"v_pine": 9, "cost_m3, $/ton": 8}), lambda made: made.sites[0].cost_m3, 10, ANY),
    (stand({"Tons/ac": 100, "composition": "10pine"}, stock_ha="Tons/ac"), pine, 125 * ACRES_IN_A_HECTARE, ANY),
    (stand({"v_pine_tons": 100, "v_total_tons": 100}), pine, 125, PINE),
    (stand({"Pine, tons/acre": 100}, {"Pine, tons/acre": "pine"}), pine, 125 * ACRES_IN_A_HECTARE, PINE),
    (stand({"TONS_PINE": 100}, {"TONS_PINE": "pine"}), pine, 125, PINE),
    ({**stand({}), "stock": [{"site_id": "A", "species": "P", "Volume, tons/ha": 100}],
      "bucking": [{"species": "P", "assortment": "pine", "share": 0.5}]}, pine, 62.5, ANY),
    (stored("opening", {"Volume, tons": 100}), lambda made: made.opening[0].volume, 125, PINE),
    (stored("closing", {"Volume, tons": 100, "Price": 50}), lambda made: made.closing[0].price, 40, PINE),
    ({"storages": [point(500, storage_id="Y", **{"Capacity, tons": 100})]},
     lambda made: made.storages[0].capacity, 80, ANY),
    (cut(**{"Volume, tons": 10}), lambda made: made.cut_records[0].volume, 8, ANY),
    (cut(assortment="pine 4.3 m", **{"Cut so far, tons": 10}), lambda made: made.cut_records[0].volume, 12.5, PINE),
]  # fmt: skip


@pytest.mark.parametrize("given, figure, m3, missing", FIGURES)
def test_a_header_in_tons_needs_one_factor_and_is_converted_by_it(given, figure, m3, missing):
    (error,) = errors_in(case(**given).problems)
    assert "has no factor" in error.message
    shapeless = {name: replace(table, shapes=None) for name, table in tables(**given).items()}
    assert missing_factors(shapeless) == missing
    made = case(**given, units=UNITS)
    assert not errors_in(made.problems) and figure(made) == approx(m3, rel=1e-4)


def test_a_packed_case_is_not_converted_again(tmp_path):
    given = {**FIGURES[0][0], **FIGURES[2][0], **STANDING, **stored("closing", {"Volume, tons": 100, "Price": 50})}
    pack_case(tables(**given, units=UNITS), JANUARY, tmp_path / "case.gpkg")
    made = hp.read_case(tmp_path / "case.gpkg")
    figures = made.crews[0].rate_m3h, made.limits[0].most, made.sites[0].standing, pine(made)
    assert (made.closing[0].volume, made.closing[0].price) == approx((125, 40))
    assert figures == approx((8, 400, 80, 125))


def test_the_preview_is_in_m3_or_says_why_not():
    given = {**stand({"v_pine_tons": 100}), "orders": [order(unit="tons")]}
    assert read_sites_alone(tables(**given, units=UNITS), JANUARY)[0].sites[0].yields == {"pine": 125}
    (error,) = errors_in(read_sites_alone(tables(**given), JANUARY)[2])
    assert error.field == "v_pine_tons"


def test_the_factor_for_any_wood_is_listed_last_even_if_the_rows_at_hand_are_blank():
    sites = stand({"TOT_TONS": None, "v_oak_tons": None}, standing_m3="TOT_TONS")
    assert missing_factors(tables(**sites, orders=[order(unit="tons")])) == [*PINE, ("ton", "oak"), *ANY]


def test_a_plain_cost_beside_tons_is_for_a_m3_and_draws_a_warning():
    made = case(**crews({"Tons/day": 100, "Pay": 4}, rate_m3h="Tons/day", cost_m3="Pay"), units=UNITS)
    assert made.crews[0].cost_m3 == 4
    assert [problem.field for problem in made.problems if "goes by m³" in problem.message] == ["Pay"]


def test_as_read_shows_the_factor_and_the_standing_volume():
    bucking = [{"species": "pine", "assortment": "pine", "share": 0.5}]
    sites = next(one for one in case(**STANDING, bucking=bucking, units=UNITS).readings if one.table == "sites")
    assert ("TOT_TONS", "standing_m3 (in ton, × 0.8)") in sites.columns
    assert {("Standing m³ in all", "80"), ("m³ in all", "62.50")} <= set(sites.totals)


def test_an_assortment_that_is_called_like_a_unit_of_the_users_stays_in_m3():
    made = case(**stand({"v_pine": 9, "v_poles": 100}), units=[{"unit": "poles", "m3": 0.3}])
    assert made.sites[0].yields["poles"] == 100


def test_next_year_is_not_converted_again():
    given = tables(**STANDING, **FIGURES[2][0], orders=[order(price=0.5)], units=UNITS)  # nothing pays to be cut
    settings = {**JANUARY, "schedule": "no"}
    plan = pipeline.solve(build_case(given, settings))
    made = build_case(as_raw(following_year(given, settings, plan, Monitor()).frames))
    assert (made.limits[0].most, made.sites[0].standing, pine(made)) == approx((400, 80, 125))
