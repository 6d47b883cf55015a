"""Plan files, the report and the command line."""

import json
import re
import subprocess
import sys
from datetime import datetime
from pathlib import Path

import openpyxl
import pyogrio
import pytest
from cases import MESSY_PROFIT, STORED, crew, messy_folder, order, point, site, solve
from pytest import approx

import harvest_planner as hp
from harvest_planner.cli import run
from harvest_planner.core.case.schema import SETTINGS, TABLES
from harvest_planner.core.plan import store
from harvest_planner.core.plan.tables import LAYOUTS

NAMES = ["=1+1", "<b>", "Делянка 'Ё' \"7\""]


@pytest.fixture(scope="module")
def plan():
    sites = [site(name, 1000 * n, method="<i>") for n, name in enumerate(NAMES, 1)] + [site("<script>", 9000, y=90_000)]
    return solve(
        {"schedule": "yes", "currency": "<u>"},
        sites=sites,
        crews=[crew("<b>", 20, **point(0))],
        mills=[point(0, mill_id="<b>&")],
        orders=[order(mill_id="<b>&")],
        storages=[point(9, storage_id="Y")],
    )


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


def test_names_stay_text_in_the_report(plan, tmp_path):
    hp.write_report(plan, tmp_path / "plan.html", "<i>")
    page = (tmp_path / "plan.html").read_text(encoding="utf-8")
    assert page.count("<b>") == 1 and not re.search("<script|<i>|<u>|src=|href=", page)
    assert "&lt;b&gt;&amp;" in page and "&lt;script&gt;" in page and page.count("<svg") == 4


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


def test_released_names_remain():
    now = {
        "api": hp.__all__,
        "setting keys": SETTINGS,
        **{n: layout.fields for n, layout in LAYOUTS.items()},
        **{n: [field.name for field in table.fields] for n, table in TABLES.items()},
    }
    for name, fields in json.loads((STORED / "released-names.json").read_text()).items():
        assert set(fields) <= set(now[name])
    assert all(getattr(hp, name) for name in hp.__all__)


def test_the_commands(tmp_path, capsys):
    case, plan, other = str(messy_folder(tmp_path / "case")), str(tmp_path / "a.gpkg"), str(tmp_path / "b.gpkg")
    (tmp_path / "mine.csv").write_text("site_id\n7\n9\n")
    assert run(["check", case]) == 0 and "gap of 0.30 m" in capsys.readouterr().err
    assert run(["solve", case, "-o", plan, "--set", "cost_m3=3"]) == 0
    assert hp.read_plan(plan).profit == approx(MESSY_PROFIT - 1500.5)
    assert run(["score", case, str(tmp_path / "mine.csv"), "-o", other]) == 0
    assert "Profit is up by 14\xa0154 " in capsys.readouterr().out  # 1,200.5 × 47.4 less 900 × 47.5
    assert run(["compare", other, plan, "-o", str(tmp_path / "changes.gpkg")]) == 0
    assert "added: 1, dropped: 1" in capsys.readouterr().out
    for command, name in (("report", "r.html"), ("export", "w.xlsx"), ("export", "shapes")):
        assert run([command, plan, "-o", str(tmp_path / name)]) == 0 and (tmp_path / name).exists()


def test_bad_input_and_wrong_calls(tmp_path, capsys):
    case = messy_folder(tmp_path / "case")
    (case / "tariffs.csv").write_text("rate_m3\n-1\n")
    (tmp_path / "theirs.gpkg").write_bytes((Path(hp.__file__).parent / "resources" / "example.gpkg").read_bytes())
    assert run(["solve", str(case), "-o", str(tmp_path / "a.gpkg")]) == 1 and not (tmp_path / "a.gpkg").exists()
    assert "tariffs.csv, row 1 (line 2), field rate_m3: “-1” is negative" in capsys.readouterr().err
    assert (
        run(["check", str(tmp_path / "nowhere")]) == 1 == run(["report", str(tmp_path / "theirs.gpkg"), "-o", "r.html"])
    )
    for more in (
        ["--set", "gapp=1"],
        ["--set", "gap"],
        ["--set", "gap=x"],
        ["-o", "plan.shp"],
        ["-o", str(tmp_path / "theirs.gpkg")],
    ):
        with pytest.raises(SystemExit, match="2"):
            run(["solve", str(case), "-o", "a.gpkg", *more])


def test_the_core_needs_no_qgis():
    code = "import sys, harvest_planner.cli; sys.exit(any(n.startswith(('qgis', 'PyQt')) for n in sys.modules))"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0
