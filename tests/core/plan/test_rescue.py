"""A finished plan is kept elsewhere if it cannot be written where asked. Windows is mocked."""

import errno
import os
import re
from pathlib import Path

import pytest
from cases import MESSY_PROFIT, messy_folder, solve
from file_cases import PROFIT, locked_folder, new_temporary_folder
from pytest import approx

import harvest_planner as hp
from harvest_planner.cli import run


@pytest.fixture(scope="module")
def plan():
    return solve()


@pytest.fixture
def temporary(tmp_path_factory, monkeypatch):
    return new_temporary_folder(tmp_path_factory, monkeypatch)


@pytest.fixture
def locked(tmp_path, monkeypatch):
    return locked_folder(tmp_path, monkeypatch)


def kept_plan(capsys):
    return Path(re.search(r"kept as (.+\.gpkg)", capsys.readouterr().err)[1])


@pytest.mark.slow
@pytest.mark.parametrize("command", ["solve", "score"])
def test_a_finished_plan_outlives_an_unwritable_folder(tmp_path, temporary, locked, capsys, command):
    (tmp_path / "mine.csv").write_text("site_id\n8\n9\n")
    inputs = [messy_folder(tmp_path / "case"), *([tmp_path / "mine.csv"] if command == "score" else [])]
    assert run([command, *map(str, inputs), "-o", str(locked / "plan.gpkg")]) == 1
    kept = kept_plan(capsys)
    assert kept.parent == temporary and hp.read_plan(kept).profit == approx(MESSY_PROFIT)


def test_a_finished_plan_goes_beside_a_file_that_is_open(plan, tmp_path, monkeypatch, capsys):
    """Windows does not let a file be replaced while QGIS shows it."""
    target, replace = tmp_path / "plan.gpkg", os.replace
    hp.write_plan(plan, target)

    def refuse(source, to):
        if Path(to) == target:
            raise PermissionError(errno.EACCES, "The file is being used by another process")
        replace(source, to)

    monkeypatch.setattr(os, "replace", refuse)
    assert run(["solve", str(messy_folder(tmp_path / "case")), "-o", str(target)]) == 1
    assert kept_plan(capsys) == tmp_path / "plan_2.gpkg"
    assert [hp.read_plan(path).profit for path in sorted(tmp_path.glob("*.gpkg"))] == approx([PROFIT, MESSY_PROFIT])
