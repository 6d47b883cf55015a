"""On a full disk each writer says so, and leaves nothing."""

import gc
import sys
from pathlib import Path

import geopandas as gpd
import hauling
import pandas as pd
import pyogrio.raw
import pytest
import shapely
from cases import CRS, crew, point
from full_disk import check_whole_or_nothing, disk_full_at

import harvest_planner as hp
from harvest_planner.cli import run
from harvest_planner.core.case.writing.starter import write_starter
from harvest_planner.core.files import writing

WRITERS = {
    "shapefiles": lambda plan, folder: hp.write_shapefiles(plan, folder / "shapes"),
    "styles": lambda plan, folder: hp.write_shapefiles(plan, folder / "shapes", {"plan_sites": "<qgis/>" * 9000}),
    "geopackage": lambda plan, folder: hp.write_plan(plan, folder / "plan.gpkg"),
    "workbook": lambda plan, folder: hp.write_workbook(plan, folder / "plan.xlsx"),
    "report": lambda plan, folder: hp.write_report(plan, folder / "plan.html"),
    "starter": lambda _, folder: write_starter(folder / "starter.xlsx", ["M"], ["pine"]),
}


@pytest.fixture(scope="module")
def plan():
    return hauling.trips({"schedule": "yes"}, crews=[crew(daily=100, **point(0))])


@pytest.fixture(scope="module")
def outline(plan):
    """Two tables, which are quicker to write than all."""
    return hp.Plan({name: plan[name] for name in ("plan_summary", "plan_sites")})


@pytest.mark.parametrize("steps", [2, pytest.param(20, marks=pytest.mark.slow)])
@pytest.mark.parametrize("writer", WRITERS)
@pytest.mark.filterwarnings("error::pytest.PytestUnraisableExceptionWarning")
def test_an_export_is_whole_or_absent(plan, outline, tmp_path, writer, steps):
    written = plan if writer == "report" else outline
    check_whole_or_nothing(lambda folder: WRITERS[writer](written, folder), tmp_path, steps)
    gc.collect()  # a file that was left open prints a traceback now


def stands(count):
    """Their outlines take more room than their fields."""
    outlines = [shapely.Point(100 * number, 0).buffer(40) for number in range(count)]
    return gpd.GeoDataFrame({"site_id": list(map(str, range(count)))}, geometry=outlines, crs=CRS)


@pytest.mark.parametrize(
    ("name", "frame"),
    [
        ("outlines.shp", stands(9)),
        ("projection.shp", stands(0)),
        ("rows.dbf", pd.DataFrame({"volume": [0.5 + number for number in range(300)]})),
        ("empty.gpkg", stands(0)),
        ("indexed.gpkg", stands(400).set_geometry(stands(400).centroid)),
    ],
)
def test_a_layer_is_whole_or_absent(tmp_path, name, frame):
    """GDAL writes the last of each as it closes the file, and reports no failure then."""

    def write(folder):
        with writing.draft_of(folder / "out") as draft:
            draft.mkdir()
            driver = "GPKG" if name.endswith(".gpkg") else "ESRI Shapefile"
            writing.write_layer(draft / name, name.partition(".")[0], frame, driver, "Point", encoding="UTF-8")

    check_whole_or_nothing(write, tmp_path, 12)


@pytest.mark.parametrize("lost", [bytes(8), b"00000104", b"\xff" * 8])
def test_a_table_of_the_right_length_with_a_part_lost_is_refused(outline, tmp_path, monkeypatch, lost):
    """As after a disk was full only for a moment. Here the loss falls on the site's dates."""
    write = pyogrio.raw.write

    def write_and_spoil(path, *more, **options):
        write(path, *more, **options)
        table = Path(path).with_suffix(".dbf")
        table.write_bytes(table.read_bytes().replace(b"20270104", lost))

    monkeypatch.setattr(pyogrio.raw, "write", write_and_spoil)
    with pytest.raises(hp.CaseError, match="disk may be full"):
        hp.write_shapefiles(outline, tmp_path / "shapes")


def test_odd_values_are_not_taken_for_a_full_disk(tmp_path):
    texts = [" padded ", "", None, "a\0b", "two\r\nlines\t", "я" * 127, "*", "\u00a0"]
    numbers = [1e-20, -0.0, None, 1 / 3, -123456789012.345, 1e18, float("inf"), float("-inf")]
    days = pd.to_datetime(["2027-01-31", None] * 4)
    frame = pd.DataFrame({"text": pd.Series(texts, dtype=object), "number": numbers, "day": days})
    writing.write_layer(tmp_path / "odd.dbf", "odd", frame, "ESRI Shapefile", encoding="UTF-8")
    assert pyogrio.read_info(tmp_path / "odd.dbf")["features"] == 8


@pytest.mark.slow
def test_the_command_names_the_sheet_that_it_could_not_write(plan, tmp_path, capsys):
    hp.write_plan(plan, tmp_path / "plan.gpkg")
    with disk_full_at(1000):
        status = run(["sheets", str(tmp_path / "plan.gpkg"), "-o", str(tmp_path / "sheets")])
    assert status == 1 and str(tmp_path / "sheets" / "work_orders.html") in capsys.readouterr().err
    assert [file.name for file in tmp_path.iterdir()] == ["plan.gpkg"]


def test_the_command_fails_if_what_it_prints_is_lost(outline, tmp_path, capsys, monkeypatch):
    hp.write_plan(outline, path := tmp_path / "plan.gpkg")
    with open("/dev/full", "w") as full, monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", full)
        assert run(["compare", str(path), str(path)]) == 1
    assert "No space left" in capsys.readouterr().err
