"""Inventories as they come, and sites too poor to cut. Every site here has 1 ha unless it has a shape of its own."""

import pytest
import shapely
from cases import case, chosen, forest_centre_file, order, plain_folder, row, said, site, solve
from pytest import approx

import harvest_planner as hp
from harvest_planner.core.case.tables.composition import from_formula


@pytest.mark.parametrize("formula, shares", [
    ("7Е2Б1Ос", {"Е": 0.7, "Б": 0.2, "Ос": 0.1}), ("7B2S1E+Os", {"B": 0.7, "S": 0.2, "E": 0.1}),
    ("5Е(140) 3Е(80) 2Б", {"Е": 0.8, "Б": 0.2}), ("SB  60PJ  30BW  10", {"SB": 0.6, "PJ": 0.3, "BW": 0.1}),
    ("60% pine, 40% spruce", {"pine": 0.6, "spruce": 0.4}), ("10С ед. Б", {"С": 1}),
    ("8,5С1,5Б", {"С": 0.85, "Б": 0.15}),
])  # fmt: skip
def test_formulas(formula, shares):
    assert from_formula(formula) == approx(shares)


def stand(**fields):
    return [site("A", 1000, {}, **fields)]


def test_a_stock_with_a_formula_is_bucked():
    rules = [("Е", "log", 0.6), ("Е", "pulp", 0.3), ("*", "fuel", 1)]
    given = {
        "sites": stand(запас_га=200, состав="7Е2Б1Ос"),
        "bucking": [dict(zip(("species", "assortment", "share"), rule)) for rule in rules],
    }
    assert case(**given).sites[0].yields == approx({"log": 84, "pulp": 42, "fuel": 60})
    assert "other species: Б, Ос" in said(**given) and "leave 14 m³" in said(**given)
    assert "no row for “Б”" in said(sites=given["sites"], bucking=given["bucking"][:2])


def test_a_thinning_takes_a_share_of_the_stock():
    sites = stand(stock_ha=200, composition="10pine", method="thinning")
    assert [case(own, sites=sites).sites[0].volume for own in ({}, {"thinning_share": 0.25})] == approx([60, 50])


def test_pairs_of_species_and_percent():
    sites = stand(vol_ha=300, SPECIES_CD_1="pine", SPECIES_PCT_1=70, SP2="fir", PCT2="30%", SP3=None, PCT3=0)
    assert case(sites=sites).sites[0].yields == approx({"pine": 210, "fir": 90})


@pytest.mark.parametrize("fields, words", [
    ({"composition": "7Е2Б"}, "shares add up to 9"), ({"composition": "ельник"}, "is not a species formula"),
    ({"composition": None}, "200 m³ of no species"), ({}, "not split by species"),
    ({"species_1": "pine", "percent_1": 70}, "shares add up to 70"),
])  # fmt: skip
def test_a_stock_that_cannot_be_split_is_refused(fields, words):
    with pytest.raises(hp.CaseError, match=words):
        solve(sites=stand(stock_ha=200, **fields))


def test_the_finnish_forest_centres_stands(tmp_path):
    folder = plain_folder(tmp_path, orders="mill_id,assortment,volume,price\nM,pine_sawlog;spruce_sawlog,999,50\n")
    (folder / "sites.gpkg").unlink()
    forest_centre_file(folder / "sites.gpkg")
    found = hp.read_case(folder)
    mature, growing, seedling, _ = found.sites
    assert (mature.id, mature.method, growing.method, seedling.yields) == ("11", "clear", "thinning", {})
    assert mature.yields == approx({"pine_sawlog": 100, "pine_pulp": 50, "birch_pulp": 30})
    assert growing.yields == approx({"spruce_sawlog": 30, "spruce_pulp": 60})
    plan = hp.solve(found)
    assert plan.profit == approx(100 * 49 + 30 * 48) and row(plan, "11").end.month in (1, 2, 3, 12)
    assert row(plan, "14").cause == "field" and "left out: 14" in " ".join(map(str, plan.problems))
    assert hp.read_case(folder, thinning_share=0.5).sites[1].volume == approx(150)


def test_a_wide_cut_for_little_wood():
    young = {"site_id": "Y", "shape": shapely.box(2000, 10, 2400, 285), "v_pine": 9}  # 11 ha
    given = {"sites": [site("A", 1000), young], "orders": [order(109)]}
    text = " ".join(map(str, solve({"large_clear_ha": 10}, **given).problems))
    assert "only 9 m³ on 11.0 ha" in text and "a clear-cut of 11.0 ha" in text
    for setting in ({"min_site_m3": 10}, {"min_ha_m3": 1}):
        assert row(solve(setting, **given), "Y").cause == "small"
        assert chosen(solve(setting, pins=[{"site_id": "Y"}], **given)) == {"A", "Y"}
    assert solve({"cost_ha": 100}, **given).profit == approx(4900 - 100, abs=0.01)
