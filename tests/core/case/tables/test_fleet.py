"""Crews' output by the shift, and garages by name. Mill M is at 0 km, storage Y at 2, and garage G at 3."""

import pytest
from cases import case, crew, point, said, tables, truck
from pytest import approx

import harvest_planner as hp
from harvest_planner.core.case.writing.pack import pack_case
from harvest_planner.core.problems import errors_in

PLACES = {"storages": [point(2000, storage_id="Y")], "garages": [point(3000, garage_id="G")]}


def km(made, machines):
    return [one.shape and round(one.shape.distance(made.mills[0].shape) / 1000, 2) for one in machines]


def test_output_by_the_shift_is_divided_by_the_rows_hours():
    header = "Производительность, м3/смену"
    made = case(crews=[{"crew_id": hours, header: 60, "hours_day": hours, "days_week": 5} for hours in (8, 10)])
    assert [one.rate_m3h for one in made.crews] == approx([7.5, 6]) and not made.problems
    (reading,) = [reading for reading in made.readings if reading.table == "crews"]
    assert dict(reading.columns)[header] == "rate_m3h (÷ hours_day)"
    (error,) = case(crews=[{"crew_id": "C", header: 60, "hours_day": 0, "days_week": 5}]).problems
    assert error.field == "hours_day"


def test_a_garage_is_named_and_a_point_of_its_own_wins(tmp_path):
    trucks = [truck(name, garage=name) for name in ("m", "Y", "g")]
    trucks += [point(5000, **truck("own", garage="Nowhere")), truck("none", garage="-")]
    given = {**PLACES, "trucks": trucks, "crews": [crew(Depot="G")]}
    pack_case(tables(**given), {"start": "2027-01-01", "end": "2027-01-31"}, tmp_path / "case.gpkg")
    for made in (case(**given), hp.read_case(tmp_path / "case.gpkg")):
        assert km(made, made.trucks) == [0, 2, 3, 5, None] and km(made, made.crews) == [3] and not made.problems


def test_a_name_that_is_not_found_warns_once():
    given = {"storages": [point(2000, storage_id="Osaka yard")], "crews": [crew(garage="Osaka yrd")]}
    made = case(**given, trucks=[truck(name, garage="osaka yrd") for name in "AB"])
    (problem,) = made.problems
    assert problem.severity.value == "warning" and km(made, [*made.crews, *made.trucks]) == [None] * 3
    assert "Did you mean “Osaka yard”?" in problem.remedy and "tick Garages" in problem.remedy
    assert "as Garages under More data" in problem.remedy


def test_a_name_of_two_places_is_none_unless_they_are_one():
    apart = {"storages": [point(2000, storage_id="M")], "trucks": [truck(garage="M")]}
    assert case(**apart).trucks[0].shape is None and "several places, in mills, storages" in said(**apart)
    together = case(storages=[point(10, storage_id="M")], trucks=[truck(garage="M")])
    assert km(together, together.trucks) == [0] and not together.problems


@pytest.mark.parametrize(
    "garages", [[{"address": "Main St"}], [{"name": "G"}], [point(3000, name=None), {"name": "G"}]]
)
def test_an_older_layer_of_garages_stops_nothing(garages, tmp_path):
    given = {"garages": garages, "trucks": [truck(garage="G")]}
    pack_case(tables(**given), {"start": "2027-01-01", "end": "2027-01-31"}, tmp_path / "case.gpkg")
    for made in (case(**given), hp.read_case(tmp_path / "case.gpkg")):
        assert made.problems and not errors_in(made.problems) and made.trucks[0].shape is None
