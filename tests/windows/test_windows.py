"""The example by the command, and files as Windows treats them. `scripts/test --windows` runs it under Wine."""

import locale
import subprocess
import sys

import numpy as np
import pytest
from cases import MESSY_PROFIT, messy_folder, solve
from file_cases import PROFIT, WRITERS, oddly_named_plan
from pytest import approx

import harvest_planner as hp
from harvest_planner.cli import run
from harvest_planner.core.compiling.compiled import IS_COMPILED


def command(*arguments):
    return subprocess.run([sys.executable, "-m", "harvest_planner", *arguments], capture_output=True, text=True)


def test_this_python_is_like_that_of_qgis_3_for_windows():
    assert sys.platform == "win32" and IS_COMPILED
    assert np.array([1]).dtype == np.int32 and locale.getpreferredencoding() == "cp1252"


def test_the_example_is_solved_and_verified(tmp_path):
    """It ends on its gap, however slow the computer is. A plan that fails its verification is not written."""
    done = command("solve", "example", "-o", tmp_path / "plan.gpkg", "--set=gap=0.05", "--set=time_limit=600")
    assert done.returncode == 0, done.stderr
    plan = hp.read_plan(tmp_path / "plan.gpkg")
    assert plan.status == "gap_reached" and plan.gap <= 0.05 and len(plan["plan_crews"]) > 50


def test_letters_that_the_console_lacks_do_not_stop_the_command(tmp_path):
    done = command("check", messy_folder(tmp_path / "case"))
    assert done.returncode == 0 and "???????.shp" in done.stdout + done.stderr, done.stderr


@pytest.mark.parametrize("name", ["Лесосеки 2027 (ёлки)", "urgent! a;b #1 100%"])
def test_a_folder_may_have_any_name_and_nothing_in_it_is_left_open(tmp_path, name):
    """Windows does not delete a file that is open."""
    folder = messy_folder(tmp_path / "case").rename(tmp_path / name)
    plan = hp.solve(hp.read_case(folder))
    for file, write in WRITERS.items():
        write(plan, folder / "out" / file)
    assert hp.read_plan(folder / "out" / "plan.gpkg").profit == approx(MESSY_PROFIT)
    for path in [path for path in folder.rglob("*") if path.is_file()]:
        path.unlink()
    assert sorted(path.name for path in (folder / "out").iterdir()) == ["shapes"]


def test_the_report_is_in_utf_8_whatever_the_code_page(tmp_path):
    hp.write_report(oddly_named_plan(), tmp_path / "plan.html")
    assert "Делянка" in (tmp_path / "plan.html").read_text(encoding="utf-8")


def test_a_finished_plan_goes_beside_a_file_that_another_program_has_open(tmp_path):
    target = tmp_path / "plan.gpkg"
    hp.write_plan(solve(), target)
    with target.open("rb"):
        assert run(["solve", str(messy_folder(tmp_path / "case")), "-o", str(target)]) == 1
    profits = {path.name: hp.read_plan(path).profit for path in tmp_path.glob("*.gpkg")}
    assert profits == approx({"plan.gpkg": PROFIT, "plan_2.gpkg": MESSY_PROFIT})
