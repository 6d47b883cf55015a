"""Formats that store a blank number as 0."""

import zipfile
from dataclasses import replace
from pathlib import Path

import pytest
from cases import frame, order, plain_folder, raw, said, site

import harvest_planner as hp
from harvest_planner.core.case.parsing.tidying import tidied
from harvest_planner.core.case.schema import TABLES


def read(tmp_path, name, blank):
    """Site A has `blank` in its numeric fields, and B has figures."""
    folder = plain_folder(tmp_path)
    (folder / "sites.gpkg").unlink()
    figures = {"cost_m3": 25.0, "effort": 2.0, "days": 9.0}
    sites = [site("A", 1000, **dict.fromkeys(figures, blank)), site("B", 2000, **figures)]
    frame(sites).to_crs(4326).to_file(
        folder / name.replace(".zip", ".tab"), driver=None if "shp" in name else "MapInfo File"
    )
    if name.endswith(".zip"):
        parts = list(folder.glob("sites.*"))
        with zipfile.ZipFile(folder / name, "w") as archive:
            for file in parts:
                archive.write(file, file.name)
                file.unlink()
    found = hp.read_case(folder, cost_m3=20)
    return [(site.cost_m3, site.effort, site.days) for site in found.sites], "\n".join(map(str, found.problems))


@pytest.mark.parametrize("name", ["sites.tab", "sites.mif", "sites.zip"])
def test_mapinfos_zeros_are_blanks(tmp_path, name):
    sites, said = read(tmp_path, name, None)
    assert sites == [(20, 1, None), (25, 2, 9)]
    assert "field cost_m3: 1 row(s) have 0, which counts as blank" in said


def test_a_shapefiles_zero_is_blank_only_if_it_cannot_be_meant(tmp_path):
    sites, said = read(tmp_path, "sites.shp", 0.0)
    assert sites == [(0, 1, None), (25, 2, 9)]
    assert "field cost_m3: 1 row(s) have 0, which counts as 0" in said


@pytest.mark.parametrize("file, table, rows, expected, notes", [
    ("a.tab", "sites", [{"site_id": 0, "block": 0, "storage": 0, "lease": 0}], [[0, None, None, 0]], 2),
    ("a.tab", "sites", [{"cost_m3": "0", "v_pine": 0}], [["0", 0]], 0),
    ("a.tab", "sites", [{"cost_m3": 0, "n": 1}, {"cost_m3": None, "n": 1}], [[0, 1], [None, 1]], 0),
    ("a.shp", "sites", [{"cost_m3": 0, "age": None}, {"cost_m3": 5, "age": 9}], [[0, None], [5, 9]], 0),
    ("a.gpkg", "sites", [{"cost_m3": 0}], [[0]], 0),
    ("a.tab", "roads", [{"built_by": 0, "cost_km": 0}], [[None, 0]], 1),
    ("a.tab", "storages", [{"storage_id": "Y", "capacity": 0, "cost_m3": 0}], [["Y", None, 0]], 1),
    ("a.tab", "orders", [order(steady=0, priority=0, year=0)], [["M", "pine", 1000, 50, None, 0, None]], 2),
    ("a.tab", "tariffs", [{"min_km": 0, "max_km": 0, "rate_m3": 4}], [[0, None, 4]], 1),
    ("a.tab", "limits", [{"lease": 0, "max_volume": 0, "max_ha": 5}], [[None, None, 5]], 2),
    ("a.tab", "limits", [{"lease": 1, "max_volume": 0, "max_ha": 0}], [[1, 0, None]], 2),
    ("a.tab", "tariffs", [{"rate_m3": 0, "rate_m3km": 1}, {"rate_m3": 0, "rate_m3km": 0}], [[0, 1], [0, 0]], 1),
    ("a.tab", "orders", [order(price=0)], [["M", "pine", 1000, 0]], 1),
    ("a.tab", "conditions", [{"name": "N", "field": "age", "min": 80, "max": 0}], [["N", "age", 80, None]], 1),
    ("a.tab", "actual_cuts", [{"site_id": "A", "volume": 0}], [["A", 0]], 1),
])  # fmt: skip
def test_each_field(file, table, rows, expected, notes):
    once = tidied(TABLES[table], replace(raw(table, rows), file=Path(file)))
    twice = tidied(TABLES[table], once)
    assert (once.rows, len(once.problems)) == (twice.rows, len(twice.problems)) == (expected, notes)


@pytest.mark.parametrize("cap, is_doubtful", [("max", True), ("min", False)])
def test_a_zero_that_passes_a_condition_which_a_blank_would_fail(cap, is_doubtful):
    sites = replace(raw("sites", [site("A", 1000, slope=0)]), file=Path("a.tab"))
    text = said(sites=sites, conditions=[{"name": "N", "field": "slope", cap: 30}])
    assert ("field slope: 1 row(s) have 0" in text) == is_doubtful
