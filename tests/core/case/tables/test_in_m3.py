"""Rule 24. Unless a test says otherwise a tonne is 1.25 m³, so 700 t at 50 are 875 m³ at 40."""

from dataclasses import replace

import numpy as np
import pytest
from cases import case, order, plain_folder, point, raw, said, site, tables, truck
from pytest import approx

import harvest_planner as hp
from harvest_planner.core.case.build import build_case, missing_factors
from harvest_planner.core.case.writing.pack import pack_case
from harvest_planner.core.network.routes import haul_rate
from harvest_planner.core.problems import errors_in

TONNE = [{"unit": "t", "m3": 1.25}]
BY_WOOD = [{"unit": "tonnes", "m3": 1.25, "assortment": "Pine"}, {"unit": "т", "m3": 1, "assortment": "birch"}]
MIXED = [site("A", 1000, {"pine": 100, "birch": 100})]
BARE = [site("A", 1000, {})]  # of 1 ha
JANUARY = {"start": "2027-01-01", "end": "2027-01-31"}


def ordered(**fields):
    return [{"mill_id": "M", "assortment": "pine", **fields}]


def yields(*rows):
    return {"sites": BARE, "yields": [{"site_id": "A", "assortment": "pine", **row} for row in rows]}


def sound(**given):
    made = case(**given)
    assert not errors_in(made.problems)
    return made


def errors(**given):
    return [str(problem) for problem in errors_in(case(**given).problems)]


def rates(made, *names):
    """Of a m³ over 10 km."""
    return [haul_rate(made.tariffs, name, np.array([10.0]))[0] for name in names]


@pytest.mark.parametrize("fields, volume, price, unit", [
    ({"volume": 700, "price": 50, "unit": "t"}, 875, 40, "t"),
    ({"volume": 700, "price": 50, "Ед. изм.": "тонн"}, 875, 40, "t"),
    ({"volume": 700, "price": 50, "unit": "€/t"}, 875, 40, "t"),
    ({"Volume, t": 700, "price": 50}, 875, 40, "t"),
    ({"volume": 700, "Price, €/t": 50}, 875, 40, "t"),
    ({"Volume, t": 700, "Price, €/t": 50, "unit": "tonne"}, 875, 40, "t"),
    ({"Volume, t": 700, "Price, €/m³": 50}, 875, 50, "t"),
    ({"Volume, t": 700, "Price, €/m³": 50, "unit": "t"}, 875, 50, "t"),
    ({"Volume, m³": 700, "Price, €/t": 50}, 700, 40, "t"),
    ({"Volume, m³": 700, "price": 50, "unit": "per tonne"}, 700, 40, "t"),
    ({"Volume, 1000 t": 0.7, "price": 50}, 875, 40, "t"),
    ({"Volume, 1000 t": 0.7, "price": 50, "unit": "1000 t"}, 875, 40, "t"),
    ({"volume": 0.7, "Price, €/t": 50, "unit": "1000 t"}, 875, 40, "t"),
    ({"Jan (t)": 700, "price": 50}, 875, 40, "t"),
    ({"volume": 700, "price": 50, "unit": "m3"}, 700, 50, ""),
    ({"Volume, m³": 700, "price": 50, "unit": "пл. м3"}, 700, 50, ""),
    ({"volume": 700, "price": 50, "unit": "-"}, 700, 50, ""),
    ({"volume": 100, "price": 283.168, "unit": "CCF"}, 283.168, 100, "ccf"),
    ({"Volume, ccf": 100, "price": 283.168, "unit": "cunits"}, 283.168, 100, "ccf"),
    ({"Volume, ccf": 100, "price": 50}, 283.168, 50, "ccf"),
    ({"volume": 10, "price": 600, "unit": "wagon"}, 600, 10, "Wagon"),
    ({"Volume (wagon)": 10, "price": 600}, 600, 10, "Wagon"),
])  # fmt: skip
def test_an_order_comes_to_m3(fields, volume, price, unit):
    (made,) = sound(orders=ordered(**fields), units=[*TONNE, {"unit": "Wagon", "m3": 60}]).orders
    assert (made.volume, made.price, made.unit) == (approx(volume, rel=1e-5), approx(price, rel=1e-5), unit)


def test_a_fine_and_the_months_of_a_steady_order_are_in_its_unit():
    (made,) = sound(orders=[order(700, unit="t", steady=0.2, short_m3=10)], units=TONNE).orders
    assert (made.short_m3, made.months[0].least) == approx((8, 700))
    fields = {"Volume, t": 700, "Price, €/m³": 50, "steady": 0.2, "short_m3": 10}
    assert sound(orders=ordered(**fields), units=TONNE).orders[0].short_m3 == 10


@pytest.mark.parametrize("given, words", [
    ({"orders": [order(unit="ton")]}, "The unit “ton” has no factor for “pine”"),
    ({"orders": [order(unit="dry tonnes")]}, "The unit “dry tonnes” has no factor"),
    ({"orders": [order(unit="MBF Doyle")]}, "The unit “MBF Doyle” has no factor"),
    ({"orders": [order(unit="m3"), order(unit="bundle")]}, "The unit “bundle” has no factor"),
    ({"orders": [order(unit="wagons")], "units": [{"unit": "wagon", "m3": 60}]}, "Did you mean “wagon”?"),
    ({"orders": ordered(**{"Volume, m³": 7, "Price, €/m³": 5, "unit": "t"}) * 2}, "“Volume, m³” names another"),
    ({"orders": ordered(**{"Volume, t": 7, "price": 5, "unit": "m3"})}, "the header “Volume, t” names another"),
    ({"orders": ordered(**{"volume": 7, "Price, €/m³": 5, "unit": "t"})}, "the header “Price, €/m³” names another"),
    ({"orders": [order(unit="tones")]}, "Did you mean “tonnes”?"),
    ({"orders": [order(unit="t")], "units": [{"unit": "t", "Factor, t/m³": 0.8}]}, "how much there is in a m³"),
    ({"orders": [order(unit="t/month")]}, "“t/month” does not fit"),
    ({"orders": [order(unit="1000 t")]}, "“1000 t” does not fit"),
    ({"tariffs": [{"rate_m3": 1, "unit": "€/t/km"}]}, "“€/t/km” does not fit"),
    ({"orders": [order(assortment="pine;birch", unit="t")] * 2, "units": BY_WOOD}, "pine (1.25), birch (1)"),
    ({"orders": [order(unit="t")], "units": [*TONNE, {"unit": "tonne", "m3": 1}]}, "two factors"),
    ({"orders": [order(unit="t")], "units": [{"unit": "t", "m3": None}]}, "field m3: The value is missing"),
    ({"trucks": [truck(unit="t")], "units": BY_WOOD}, "“t” has no factor for wood of any assortment"),
    ({"trucks": [truck(payload=25_000, unit="t")]}, "The payload comes to 31"),
    (yields({"volume": 5, "unit": "t/ha"}, {"volume": 5, "unit": "t"}), "Other rows are for a hectare"),
    ({"actual_deliveries": [{"order_id": "X", "date": "2027-01-05", "volume": 5, "unit": "t"}]}, "There is no “X”"),
])  # fmt: skip
def test_what_cannot_be_converted_is_one_error(given, words):
    (error,) = errors(**{"units": TONNE, **given})
    assert words in error


def test_each_missing_factor_is_named_once_with_no_echo_and_its_row_clears_it():
    given = {
        **yields({"volume": 20, "unit": "MBF"}, {"assortment": "birch", "volume": 9, "unit": "cords"}),
        "orders": [order(10, 900, unit="mbf", order_id="O"), order(unit="MBF"), order(assortment="birch", unit="t")],
        "tariffs": [{"rate_m3km ($/ton-mile)": 1}],
        "trucks": [truck(unit="tons")],
        "actual_cuts": [{"site_id": "A", "date": "2027-01-05", "volume": 100}],
        "actual_deliveries": [{"order_id": "O", "date": "2027-01-06", "Volume, m3": 40, "Price, $/m3": 150}],
    }
    missing = missing_factors(tables(**given))
    assert missing == [("MBF", "pine"), ("t", "birch"), ("cord", "birch"), ("ton", "")]
    assert len(errors(**given)) == len(case(**given).problems) == 4
    units = [{"unit": unit, "assortment": name, "m3": 6 if unit == "MBF" else 1.1} for unit, name in missing]
    assert sound(**given, units=units).sites[0].yields == approx({"pine": 120, "birch": 9.9})
    assert missing_factors(tables(**given, units=units)) == []


def test_missing_factors_takes_any_tables_whatever_their_faults():
    assert missing_factors({}) == []
    orders = raw("orders", [{"Product": "pulp", "Unit": "t", "Jan": 5, "Feb": "some"}])
    assert missing_factors({"orders": orders}) == [("t", "pulp")]
    deliveries = raw("deliveries", [{"order_id": "O", "Volume, t": 5}])
    assert missing_factors({"actual_deliveries": deliveries}) == [("t", "")]
    assert missing_factors({"orders": orders.only([0] * 10_001)}) == []


def test_a_tariff_for_all_wood_is_right_for_each_assortment():
    given = {"sites": MIXED, "orders": [order(), order(assortment="birch")]}
    tariffs = [{"rate_m3": 5, "rate_m3km": 0.1, "unit": "t"}]
    made = sound(**given, tariffs=tariffs, units=BY_WOOD)
    assert rates(made, "pine", "birch") == approx([4.8, 6]) and not made.problems
    made = sound(**given, tariffs=tariffs, units=[BY_WOOD[0], {"unit": "t", "m3": 2}])
    assert rates(made, "pine", "birch") == approx([4.8, 3])
    made = sound(**given, tariffs=[*tariffs, {"assortment": "pine", "rate_m3": 7}], units=BY_WOOD)
    assert rates(made, "pine", "birch") == approx([7, 6])
    made = sound(**given, tariffs=[{**tariffs[0], "assortment": "pine;birch"}], units=BY_WOOD)
    assert rates(made, "pine", "birch") == approx([4.8, 6])
    (problem,) = case(**given, tariffs=tariffs, units=BY_WOOD[:1]).problems
    assert "no factor for wood of any assortment" in problem.message


@pytest.mark.parametrize("tariff, rate", [
    ({"rate_m3km": 1.609344, "unit": "$/t/mile"}, 8), ({"rate_m3km, $/t/mile": 1.609344, "unit": "$/t/mile"}, 8),
    ({"rate_m3, €/m³": 5, "rate_m3km, €/t/km": 1}, 13), ({"rate_m3": 2.83168466, "unit": "ccf"}, 1),
])  # fmt: skip
def test_a_rate_is_for_its_unit(tariff, rate):
    assert rates(sound(tariffs=[tariff], units=TONNE), "pine") == approx([rate])


@pytest.mark.parametrize("row, m3", [
    ({"volume": 80, "unit": "t"}, 100), ({"Volume, t/ha": 80}, 200), ({"volume": 80, "unit": "t/ha"}, 200),
    ({"Volume per hectare": 80, "unit": "t"}, 200), ({"volume": 10, "unit": "m3/acre"}, 49.421),
])  # fmt: skip
def test_yields_on_two_hectares(row, m3):
    wide = [{**BARE[0], "shape": BARE[0]["shape"].union(site("", 1100)["shape"])}]
    assert sound(**{**yields(row), "sites": wide}, units=TONNE).sites[0].volume == approx(m3, rel=1e-4)


def test_a_payload_takes_the_factor_for_all_wood_and_says_so_if_others_differ():
    in_kg = [{"truck_id": "T", "Payload, kg": 20_000, "hours_day": 9, "days_week": 5}]
    assert sound(trucks=in_kg, units=[{"unit": "kg", "m3": 0.00125}]).trucks[0].payload == approx(25)
    made = sound(trucks=[truck(payload=20, unit="t")], units=TONNE)
    assert made.trucks[0].payload == 25 and not made.problems
    units = [*TONNE, {"unit": "t", "m3": 1, "assortment": "pine"}]
    assert "counts 1.25 m³ for each “t”, whichever" in said(trucks=[truck(unit="t")], units=units)


@pytest.mark.parametrize("names", [{"order_id": "P"}, {"mill_id": "M"}, {"mill_id": "M", "assortment": "pine"}])
def test_a_delivery_has_the_factor_of_its_orders_wood(names):
    orders = [order(order_id="P", unit="t", end="2027-01-15"), order(assortment="birch", start="2027-01-16")]
    rows = [
        {**names, "date": "2027-01-05", "volume_so_far": 40, "price": 55, "unit": "t"},
        {**names, "date": "2027-01-06", "volume_so_far": 100, "unit": "t"},
    ]
    made = sound(sites=MIXED, orders=orders, actual_deliveries=rows, units=BY_WOOD)
    assert [(delivery.volume, delivery.price) for delivery in made.deliveries] == [(50, 44), (75, 40)]


@pytest.mark.parametrize("given, words", [
    ({"actual_deliveries": [{"order_id": 1, "date": "2027-01-05", "volume": 5}]}, "read as m³, though their orders"),
    ({"orders": ordered(**{"volume": 7, "Price, €/t": 5})}, "field volume: It names no unit, so it goes by “t”"),
    ({"units": [*TONNE, {"unit": "t", "m3": 1, "assortment": "pnie"}]}, "“pnie” grows on no site"),
    ({"units": [*TONNE, {"unit": "m3", "m3": 0.9}]}, "“m3” is always 1 m³"),
    ({"tariffs": [{"rate_m3": 5, "unit": "t"}], "quarries": [point(500, quarry_id="Q")]}, "Gravel takes the factor"),
])  # fmt: skip
def test_what_may_be_meant_otherwise_is_a_warning(given, words):
    (problem,) = sound(**{"orders": [order(unit="t")], "units": TONNE, **given}).problems
    assert words in str(problem)


DISTRICTS = [{"unit": "North", "m3": 5000}]


@pytest.mark.parametrize("given", [
    yields({"volume": 100, "unit": "North"}),
    yields({"volume": 50, "unit": "A"}, {"volume": 50, "unit": "T", "pattern": None}),
    {**yields({"volume": 100, "unit": "North"}), "units": DISTRICTS},
    {**yields({"volume": 100, "unit": "North"}), "units": [{**site("", 0, {}), "unit": "North", "m3": 50}]},
    {"units": [{**site("", 0, {}), "name": "North"}] * 2001},
    {"units": [{"code": 1, "manager": "Aho"}]},
    {"trucks": [truck(unit=7), truck("T2", unit="T-100")]},
    {"orders": [order(unit=unit) for unit in ("m3", "m3 ub", "solid m³", "fm", "плотн. м3")]},
])  # fmt: skip
def test_an_older_case_with_other_units_is_read_as_before(given):
    made = sound(**given)
    assert (made.sites[0].volume, made.orders[0].volume, made.orders[0].price) == (100, 1000, 50)
    assert all(lorry.payload == 25 for lorry in made.trucks) and made.problems


def test_a_unit_as_large_as_a_district_counts_if_an_order_is_in_it():
    assert sound(orders=[order(2, unit="barge")], units=[{"unit": "Barge", "m3": 1500}]).orders[0].volume == 3000


def test_as_read_names_the_units_and_their_factors():
    made = sound(orders=[order(700, unit="t"), order(10, 60)], tariffs=[{"rate_m3": 6, "unit": "t"}], units=TONNE)
    text = " ".join(" ".join(line for reading in made.readings for line in reading.lines()).split())
    for words in ("= volume (in t, m³)", "= price (per t, m³)", "Prices per t 50 – 50", "Ordered in t 700",
                  "m³ in all 885", "(money/t) 6", "m³ in one t 1.25"):  # fmt: skip
        assert words in text
    unread = next(reading for reading in case(orders=[order(unit="t")]).readings if reading.table == "orders")
    assert unread.totals == [("Rows", "1")]


@pytest.mark.parametrize("tariffs", [
    [{"rate_m3": 5, "unit": "t", "max_km": 20}, {"rate_m3km": 1, "min_km": 20}],
    [{"rate_m3, €/m³": 5, "rate_m3km, €/t/mile": 1}],
])  # fmt: skip
def test_a_packed_case_keeps_its_units_and_is_converted_once(tariffs, tmp_path):
    given = tables(
        **yields({"volume": 80, "unit": "t"}, {"assortment": "birch", "volume": 9, "unit": "ccf"}),
        orders=[{"order_id": name, "mill_id": "M", "assortment": name, "Volume, 1000 t": 0.7, "Price, €/m³": 50}
                for name in ("pine", "birch")],
        tariffs=tariffs,
        trucks=[truck(payload=20, unit="tonnes"), truck("T2")],
        crews=[{"crew_id": "C", "rate_m3h, m3 per shift": 56, "hours_day": 8, "days_week": 5}],
        actual_deliveries=[{"order_id": "pine", "date": "2027-01-05", "volume": 40, "unit": "t"}],
        units=[*BY_WOOD, {"unit": "t", "m3": 1.1}],
    )  # fmt: skip
    pack_case(given, JANUARY, tmp_path / "case.gpkg")
    before, after = build_case(given, JANUARY), hp.read_case(tmp_path / "case.gpkg")
    assert not errors_in(after.problems) and after.orders == before.orders
    assert [(one.volume, one.unit) for one in after.orders] == [(875, "t"), (700, "t")]
    assert after.tariffs == before.tariffs and after.sites[0].yields == before.sites[0].yields
    assert [one.payload for one in after.trucks] == approx([22, 25]) and after.crews[0].rate_m3h == 7
    assert [replace(one, row=None) for one in after.deliveries] == [replace(before.deliveries[0], row=None)]


def test_units_as_files(tmp_path):
    orders = "Завод;Сортимент;Объём;Цена;Ед. изм.\nM;pine;700;50;т\n"
    folder = plain_folder(tmp_path, orders=orders, units="Единица;Коэффициент\nтонна;1,25\n")
    assert [(one.volume, one.price) for one in hp.read_case(folder).orders] == [(875, 40)]
