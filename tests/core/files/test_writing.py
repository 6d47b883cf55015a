"""On a full disk each writer says so, and leaves nothing."""

import gc

import geopandas as gpd
import pandas as pd
import pytest
import shapely
from cases import CRS
from file_cases import outline_plan, plan_with_trips
from full_disk import check_whole_or_nothing

import harvest_planner as hp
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


@pytest.mark.parametrize("steps", [pytest.param(2, marks=pytest.mark.sample), pytest.param(20, marks=pytest.mark.slow)])
@pytest.mark.parametrize("writer", WRITERS)
@pytest.mark.filterwarnings("error::pytest.PytestUnraisableExceptionWarning")
def test_an_export_is_whole_or_absent(tmp_path, writer, steps):
    written = plan_with_trips() if writer == "report" else outline_plan()
    check_whole_or_nothing(lambda folder: WRITERS[writer](written, folder), tmp_path, steps)
    gc.collect()  # a file that was left open prints a traceback now


def sites(count):
    """Their outlines take more room than their fields."""
    outlines = [shapely.Point(100 * number, 0).buffer(40) for number in range(count)]
    return gpd.GeoDataFrame({"site_id": list(map(str, range(count)))}, geometry=outlines, crs=CRS)


@pytest.mark.parametrize(
    ("name", "frame"),
    [
        ("outlines.shp", sites(9)),
        ("projection.shp", sites(0)),
        ("rows.dbf", pd.DataFrame({"volume": [0.5 + number for number in range(300)]})),
        ("empty.gpkg", sites(0)),
        ("indexed.gpkg", sites(400).set_geometry(sites(400).centroid)),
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
