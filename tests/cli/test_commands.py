"""The command line: each command, bad input and wrong calls."""

import subprocess
import sys
from pathlib import Path

import pytest
from cases import MESSY_PROFIT, frame, line, messy_folder, plain_folder
from pytest import approx

import harvest_planner as hp
from harvest_planner.cli import run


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


def test_any_file_as_a_zone(tmp_path, capsys):
    """A is 100 m tall, and the brook lies 30 m north of it."""
    case = plain_folder(tmp_path / "case")
    frame([line((9000, 140), (11_000, 140), closed="its own field")]).to_file(tmp_path / "brook.gpkg")
    assert run(["solve", str(case), "-o", str(tmp_path / "a.gpkg"), "--zone", f"{tmp_path}/brook.gpkg=70"]) == 0
    left = hp.read_plan(tmp_path / "a.gpkg")["plan_rules"]
    assert left[["name", "area_ha"]].values.tolist() == [["All sites", 1.0], ["brook", 0.6]]
    assert run(["check", str(case), "--zone", f"{tmp_path}/brook.gpkg=wide"]) == 1
    assert "“wide” is not a number" in capsys.readouterr().err
