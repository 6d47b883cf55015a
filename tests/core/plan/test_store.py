"""Plan files: GeoPackages, shapefiles and workbooks."""

from datetime import datetime

import hauling
import openpyxl
import pyogrio
import pytest
from cases import MESSY_PROFIT, STORED, crew, messy_folder, point, solve
from file_cases import NAMES, oddly_named_plan
from pytest import approx

import harvest_planner as hp
from harvest_planner.core.plan import store
from harvest_planner.core.plan.tables import LAYOUTS
from harvest_planner.core.report import sheets


@pytest.fixture
def plan():
    return oddly_named_plan()


def test_a_plan_reads_back_whole(plan, tmp_path):
    hp.write_plan(plan, tmp_path / "plan.gpkg")
    again = hp.read_plan(tmp_path / "plan.gpkg")
    for name, layout in LAYOUTS.items():
        assert again[name][list(layout.fields)].equals(plan[name][list(layout.fields)]), name
    assert again["plan_sites"].area.sum() == approx(40_000) and [file.name for file in tmp_path.iterdir()] == [
        "plan.gpkg"
    ]


def test_shapefiles(plan, tmp_path):
    hp.write_shapefiles(plan, tmp_path / "out")
    for name, layout in LAYOUTS.items():
        info = pyogrio.read_info(tmp_path / "out" / f"{name}.dbf")
        assert list(info["fields"]) == list(layout.fields)
        assert [str(kind) == "datetime64[D]" for kind in info["dtypes"]] == [
            kind == "date" for kind, _ in layout.fields.values()
        ]
        assert (tmp_path / "out" / f"{name}.cpg").read_text() == "UTF-8"
        assert (tmp_path / "out" / f"{name}.prj").exists() == bool(layout.geometry)
    sites = pyogrio.read_dataframe(tmp_path / "out" / "plan_sites.shp")
    assert list(sites.site_id[:3]) == NAMES and list(sites.start.isna()) == [False, False, False, True]


def test_a_failed_write_leaves_the_old_file(plan, tmp_path, monkeypatch):
    (tmp_path / "plan.gpkg").write_text("old")
    (tmp_path / "full").mkdir()
    (tmp_path / "full" / "mine.txt").write_text("mine")
    with pytest.raises(hp.CaseError, match="cannot be written"):
        hp.write_shapefiles(plan, tmp_path / "full")
    honest = store.write_layer

    def fill_the_disk(path, name, *more, **options):
        if name == "plan_flows":
            raise OSError(28, "No space left on device")
        honest(path, name, *more, **options)

    monkeypatch.setattr(store, "write_layer", fill_the_disk)
    with pytest.raises(hp.CaseError, match="No space"):
        hp.write_plan(plan, tmp_path / "plan.gpkg")
    assert {path.name: path.is_file() and path.read_text() for path in tmp_path.rglob("*")} == {
        "plan.gpkg": "old",
        "full": False,
        "mine.txt": "mine",
    }


def test_names_stay_text_in_the_workbook(plan, tmp_path):
    hp.write_workbook(plan, tmp_path / "plan.xlsx")
    book = openpyxl.load_workbook(tmp_path / "plan.xlsx")
    rows = list(book["Sites"].iter_rows(min_row=2))
    assert (
        [row[0].value for row in rows[:3]] == NAMES
        and isinstance(rows[0][2].value, datetime)
        and rows[0][4].value == 100
    )
    assert not [cell for sheet in book for row in sheet.iter_rows() for cell in row if cell.data_type == "f"]
    assert {"Summary", "Flows", "Crew schedule", "Road works", "Road loads", "Site preparation"} <= set(book.sheetnames)


def test_a_plan_with_nothing_cut_can_be_handed_on(tmp_path):
    empty = solve({"cost_m3": 99, "schedule": "yes"}, crews=[crew()], sites=[point(1000, v_pine=5)])
    for write, name in (
        (hp.write_plan, "a.gpkg"),
        (hp.write_shapefiles, "b"),
        (hp.write_workbook, "c.xlsx"),
        (hp.write_report, "d.html"),
    ):
        write(empty, tmp_path / name)
    assert hp.read_plan(tmp_path / "a.gpkg").profit == 0 and len(list(tmp_path.iterdir())) == 4


def test_a_plan_of_format_1_still_opens(tmp_path):
    """The stored file is never rewritten."""
    old = hp.read_plan(STORED / "plan-format-1.gpkg")
    assert old.profit == approx(MESSY_PROFIT) and list(old["plan_sites"].selected) == [0, 1, 1]
    assert (
        hp.solve(hp.read_case(messy_folder(tmp_path / "case"), freeze="2027-01-16"), old).summary["start"]
        == "2027-01-16"
    )


def test_a_plan_of_format_2_still_opens():
    """One crew cuts 150 m³ at 1 km from the mill, and 160 m³ at 2 km."""
    stored = hp.read_plan(STORED / "plan-format-2.gpkg")
    assert stored.profit == approx(150 * 49 + 160 * 48) == stored.number("season_profit")
    assert set(stored["plan_crews"].site_id) == {"A", "B"} and stored.gap == stored.number("final_gap")


def test_trips_of_format_2_open_as_first_shifts_and_can_be_gone_on_from():
    """A is cut at 10 m³ a day from Monday 4 January. The stored trips take the first week's 50 by Friday."""
    stored = hp.read_plan(STORED / "trips-format-2.gpkg")
    assert set(stored["plan_trips"]["shift"]) == {1} == set(stored["plan_shifts"]["shift"])
    assert stored.trips_start == stored.day("start") and "Shift: T1, " in next(sheets.shift_pages(stored))
    made = hauling.own_trucks(days=28, sites=[hauling.site("A", 10, 280, days=28)])
    week = hp.trips(made, stored, 7, start="2027-01-11")
    assert week.number("trips_sold") == approx(70) and len(week["plan_driven"]) == len(stored["plan_trips"])


def test_a_plan_of_format_3_still_opens():
    """The second week of the same plan, whose mill unloads from 00:10 to 01:00 on Saturdays."""
    stored = hp.read_plan(STORED / "plan-format-3.gpkg")
    assert stored.trips_start - stored.trips_since == 7 and stored["plan_shifts"].ends.max() > "24:00"
    assert len(stored["plan_driven"]) and stored.profit == approx(280 * 49)
