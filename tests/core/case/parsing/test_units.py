"""What a header or a cell says of its unit."""

import pytest
from pytest import approx

from harvest_planner.core.case.parsing.cells import BadCell
from harvest_planner.core.case.parsing.unit_cells import unit_cell
from harvest_planner.core.case.parsing.units import conversion
from harvest_planner.core.case.schema import TABLES


def read(field, header):
    table, name = field.split(".")
    return conversion(TABLES[table].field(name), header)


@pytest.mark.parametrize("field, header, factor, unit", [
    ("orders.volume", "Volume, t", 1, "t"), ("orders.volume", "Объём, тыс. тонн", 1000, "t"),
    ("orders.volume", "Volume (1000 t)", 1000, "t"), ("orders.volume", "Volume, metric tons", 1, "t"),
    ("orders.volume", "Volume, dry tonnes", 1, "dry t"), ("orders.volume", "Объём, скл. м3", 1, "stacked m³"),
    ("orders.price", "Price, €/t", 1, "t"), ("orders.price", "Price, cents per ton", 0.01, "ton"),
    ("orders.price", "Цена, т.р./м3", 1000, ""), ("orders.short_m3", "short_m3, $/MBF", 1, "MBF"),
    ("tariffs.rate_m3km", "Rate per ton-mile", 1 / 1.609344, "ton"), ("tariffs.rate_m3km", "руб/ткм", 1, "t"),
    ("tariffs.rate_m3km", "rate_m3km, cents", 0.01, ""), ("tariffs.rate_m3", "rate_m3 (€/t)", 1, "t"),
    ("trucks.payload", "Load, tonnes", 1, "t"), ("trucks.payload", "Load, m3", 1, ""),
    ("crews.rate_m3h", "Tons/day", 1, "ton"), ("limits.max_volume", "Max harvest (tons)", 1, "ton"),
])  # fmt: skip
def test_a_header_gives_its_factor_and_its_unit(field, header, factor, unit):
    assert (read(field, header).factor, read(field, header).unit) == (approx(factor), unit)


@pytest.mark.parametrize("header, per_day", [
    ("m3 per shift", True), ("m³/day", True), ("Output per day", True), ("м3/смену", True), ("Output, m3/d", True),
    ("Сменная выработка", True), ("m³/h", False), ("rate_m3h", False),
])  # fmt: skip
def test_an_output_may_be_for_a_day(header, per_day):
    assert read("crews.rate_m3h", header).per_day is per_day


@pytest.mark.parametrize("field, header", [
    ("roads.gravel_km", "Gravel, t/km"), ("quarries.cost_m3", "Cost, €/t"), ("crews.rate_m3h", "Hours per ton"),
    ("crews.rate_m3h", "m3/h per week"), ("crews.rate_m3h", "m3/h, day shift"), ("orders.volume", "Volume, m3/t"),
    ("orders.volume", "Volume per load"), ("tariffs.rate_m3", "Rate per ton-mile"),
])  # fmt: skip
def test_a_unit_that_the_field_cannot_have_is_refused(field, header):
    with pytest.raises(BadCell):
        read(field, header)


@pytest.mark.parametrize("text", ["t", "T", "tonne", "Tonnes", "т", "тонн.", "€/t", "per tonne", "JPY / t", "за 1 т"])
def test_the_spellings_of_a_tonne(text):
    assert (unit_cell(text).unit, unit_cell(text).multiple) == ("t", 1)


@pytest.mark.parametrize("text", ["North", "Block T", "T-100", "t-100", "7", "North/South", "Unit M", "€/km", "m3 ub"])
def test_other_names_are_not_taken_for_units(text):
    assert not unit_cell(text).is_surely_a_unit
