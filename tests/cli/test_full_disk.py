"""On a full disk a command fails, and says why."""

import sys

import pytest
from file_cases import outline_plan, plan_with_trips
from full_disk import disk_full_at

import harvest_planner as hp
from harvest_planner.cli import run


@pytest.mark.slow
def test_the_command_names_the_sheet_that_it_could_not_write(tmp_path, capsys):
    hp.write_plan(plan_with_trips(), tmp_path / "plan.gpkg")
    with disk_full_at(1000):
        status = run(["sheets", str(tmp_path / "plan.gpkg"), "-o", str(tmp_path / "sheets")])
    assert status == 1 and str(tmp_path / "sheets" / "work_orders.html") in capsys.readouterr().err
    assert [file.name for file in tmp_path.iterdir()] == ["plan.gpkg"]


def test_the_command_fails_if_what_it_prints_is_lost(tmp_path, capsys, monkeypatch):
    hp.write_plan(outline_plan(), path := tmp_path / "plan.gpkg")
    with open("/dev/full", "w") as full, monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", full)
        assert run(["compare", str(path), str(path)]) == 1
    assert "No space left" in capsys.readouterr().err
