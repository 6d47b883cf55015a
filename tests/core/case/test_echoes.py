"""A wrong step gives a few problems that name its cause, and none that is false. Each site has 1 ha."""

from dataclasses import replace

import pytest
from cases import case, line, order, problems, raw, said, site, tables
from pytest import approx

from harvest_planner.core.case.preview import preview
from harvest_planner.core.progress import Monitor

BUCKING = [{"species": species, "assortment": "pine", "share": 0.5} for species in ("P", "Q")]


def stands(**columns):
    rows = zip(*columns.values())
    return [site(f"S{n}", 200 * n, {}, **dict(zip(columns, values))) for n, values in enumerate(rows, 1)]


def chosen(name, rows, **mapping):
    return replace(raw(name, rows), mapping=mapping)


def only(found):
    (problem,) = found
    return str(problem).replace("\xa0", " ")


@pytest.mark.parametrize("volume, species, name", [
    ("standing_m3", "species", "P"), ("stock_ha", "composition", "10P"), ("stock_ha", "species_1", "P"),
])  # fmt: skip
def test_land_with_no_species(volume, species, name):
    def given(volumes, names):
        columns = {volume: volumes, species: names, "percent_1": [100] * len(names)}
        return {"sites": stands(**columns), "bucking": [{**BUCKING[0], "share": 1}]}

    assert problems(**given([100, 0, None], [name, None, None])) == []
    some = given([100, 30, 0, 12], [name, None, None, " "])
    assert f"Warning: sites, S2, field {species}: 2 site(s) have 42 m³ of no species" in only(problems(**some))
    assert [own.volume for own in case(**some).sites] == approx([100, 0, 0, 0])
    assert only(problems(**given([0, 30, 12], [name, None, None]))).startswith("Error: sites, S2")


@pytest.mark.parametrize("table, field", [("stock", "species"), ("yields", "assortment")])
def test_the_stands_as_their_own_table_of_volumes(table, field):
    """The second is a lake. `excluded` is read for the sites, and `age` for nothing."""
    layer = stands(kind=["pine", None, "pine"], m3=[100, 0, 50], excluded=["no", "no", "yes"], age=[90, 0, 80])
    given = {"sites": layer, table: chosen(table, layer, **{field: "kind"})}
    if table == "stock":
        given["bucking"] = [{"species": "pine", "assortment": "pine", "share": 1}]
    assert said(**given) == ""
    read = case(**given)
    assert [(own.volume, own.excluded) for own in read.sites] == [(100, ""), (0, ""), (50, "field")]
    assert [own.unused for own in read.readings if own.table in ("sites", table)] == [["age"], ["age"]]


def test_a_stock_table_with_wood_of_no_species():
    rows = [("S1", "P", 100), ("S1", None, 5), ("S1", None, 6), ("S2", None, 20), ("S2", "Q", 8), ("S2", "R", 0)]
    stock = [dict(zip(("site_id", "species", "volume"), row)) for row in rows]
    found = problems(sites=stands(age=[1, 2]), stock=stock, bucking=[{**row, "share": 1} for row in BUCKING])
    assert "Warning: stock, row 2, field species: 2 site(s) have 31 m³ of no species" in only(found)


def test_a_yield_with_no_assortment_or_no_volume_is_still_an_error():
    rows = [("S1", "pine", 100), ("S1", None, 5), ("S1", "pulp", None)]
    yields = [dict(zip(("site_id", "assortment", "volume"), row)) for row in rows]
    found = problems(sites=stands(age=[1]), yields=yields)
    assert [(own.feature, own.field) for own in found] == [("row 2", "assortment"), ("row 3", "volume")]


@pytest.mark.parametrize("rule", [
    {"conditions": [{"name": "Allowed", "field": "exclude", "one_of": "A"}]},
    {"limits": [{"exclude": "A", "max_volume": 50}]},
])  # fmt: skip
def test_a_field_that_a_rule_reads_is_not_called_unused(rule):
    sites = stands(v_pine=[100, 100], exclude=["A", "B"])
    assert "field exclude: This field is not used. If it means excluded" in said(sites=sites)
    assert said(sites=sites, **rule) == ""
    if "conditions" in rule:
        assert preview(tables(sites=sites, **rule), {}, Monitor()).problems == []


def test_the_unused_field_is_named_and_not_the_one_chosen_in_its_place():
    orders = chosen("orders", [order(agreed=70)], price="agreed")
    assert "field price: This field is not used" in only(problems(orders=orders))


def test_rows_that_cannot_be_read_are_not_called_copies():
    assert "repeats" not in said(orders=[order("many"), order("few")])
    assert "repeats" not in said(orders=[{"mill_id": "M", "assortment": "pine", "price": 5, "m": n} for n in (1, 2)])


def test_limits_are_not_called_unused_for_want_of_sites():
    assert "The table is missing" in only(problems(sites=[], limits=[{"lease": "A", "max_volume": 5}]))


def test_a_limit_goes_by_yes_or_no_however_they_are_written():
    given = {"sites": stands(v_pine=[9, 9, 9], mandatory=[1, 0, None]), "limits": [{"mandatory": "нет", "limit": 50}]}
    assert said(**given) == "" and case(**given).limits[0].sites == (1, 2)


def test_a_species_with_no_stock_is_still_a_species_of_the_sites():
    sites = stands(standing_m3=[100, 0], species=["P", "Q"])
    assert "No site has the species" not in said(sites=sites, bucking=BUCKING)


NAMES = [f"stand {letter}" for letter in "abcdefghijklmnopqrstuvwx"]
HUNDREDS = [100] * len(NAMES)


@pytest.mark.parametrize("given, words", [
    ({"sites": stands(v_pine=NAMES)}, "“stand a” is not a number. In all, 24 rows"),
    ({"sites": chosen("sites", stands(v_pine=HUNDREDS), site_id="v_pine")}, "used twice. In all, 23 rows"),
    ({"sites": stands(v_pine=HUNDREDS, method=NAMES)}, "your own methods"),
    ({"sites": stands(standing_m3=HUNDREDS, species=NAMES), "bucking": BUCKING}, "no rows for 24 species"),
    ({"sites": stands(v_a=[1], v_b=[1], v_c=[1])}, "No order asks for any of the sites' wood"),
    ({"sites": stands(v_pine=HUNDREDS), "roads": [line((0, -4000), (0, 0), (-9, 0))],
      "settings": {"max_access_m": 500}}, "22 of the 24 sites"),
    ({"sites": stands(standing_m3=[0], species=["P"])}, "field standing_m3: No site has any volume"),
    ({"sites": stands(stock_ha=HUNDREDS, species_1=NAMES)}, "The species has no share. In all, 24 rows"),
    ({"orders": [order(mill_id=name) for name in "ABCD"]}, "There is no “A” in mills. In all, 4 rows"),
    ({"orders": [order(a=1, b=2, c=3, d=4)]}, "These fields are not used: a, b, c, d."),
])  # fmt: skip
def test_a_wrong_choice_is_one_problem(given, words):
    assert words in only(problems(**given))


def test_errors_in_only_some_rows_keep_their_rows():
    found = problems(sites=stands(v_pine=[*NAMES[:12], *HUNDREDS[:12]]))
    assert [own.feature for own in found] == [f"S{n}" for n in range(1, 13)]
