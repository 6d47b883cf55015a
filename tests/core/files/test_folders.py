"""Files on network shares, in oddly named folders, and in folders that refuse them. Windows is mocked."""

import errno
import os
import re
import stat
import tempfile
from pathlib import Path
from types import SimpleNamespace

import pyogrio
import pytest
from cases import MESSY_PROFIT, messy_folder, solve
from pytest import approx

import harvest_planner as hp
from harvest_planner.cli import run

PROFIT = 100 * (50 - 1)
WRITERS = {
    "plan.gpkg": hp.write_plan,
    "shapes": hp.write_shapefiles,
    "plan.xlsx": hp.write_workbook,
    "plan.html": hp.write_report,
}


@pytest.fixture(scope="module")
def plan():
    return solve()


@pytest.fixture
def temporary(tmp_path_factory, monkeypatch):
    folder = tmp_path_factory.mktemp("temporary")
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    return folder


def test_a_plan_on_a_share_opens(plan, tmp_path):
    """QGIS gives //server/share/plan.gpkg. On Linux, //tmp/plan.gpkg is a real file with a name of that form."""
    on_share = f"/{tmp_path}/plan.gpkg"
    hp.write_plan(plan, on_share)
    assert (tmp_path / "plan.gpkg").is_file() and hp.read_plan(on_share).profit == approx(PROFIT)


@pytest.mark.parametrize("name", ["!plans", "urgent! 2027", "a;b", "why?", "#1 100%"])
@pytest.mark.slow
def test_any_name_will_do_for_a_folder_or_a_file(plan, tmp_path, temporary, name):
    folder = messy_folder(tmp_path / "case").rename(tmp_path / name)
    assert hp.solve(hp.read_case(folder)).profit == approx(MESSY_PROFIT)
    for file, write in WRITERS.items():
        write(plan, folder / "out" / f"{name}{file}")
    assert hp.read_plan(folder / "out" / f"{name}plan.gpkg").profit == approx(PROFIT)
    assert {path.name for path in (folder / "out").iterdir()} == {name + file for file in WRITERS}
    shapes = (folder / "out" / f"{name}shapes").rename(tmp_path / "shapes")
    assert list(pyogrio.read_dataframe(shapes / "plan_sites.shp").site_id) == ["A"]
    assert not list(temporary.iterdir())


def test_a_missing_file_is_not_taken_for_another(plan, tmp_path):
    hp.write_plan(plan, tmp_path / "plan.gpkg")
    with pytest.raises(hp.CaseError, match="no such file"):
        hp.read_plan(f"{tmp_path}/gone!{tmp_path}/plan.gpkg")


@pytest.mark.parametrize("folder", ["office", "office!"])
def test_colleagues_can_open_what_is_written(plan, tmp_path, monkeypatch, folder):
    """Windows makes a folder of mode 700 its owner's alone, with all that is made in it, even once moved out."""
    private, replace = set(), os.replace

    def move_with_its_rights(source, target):
        if stat.S_IMODE(Path(source).parent.stat().st_mode) == 0o700:
            private.add(Path(target).name)
        replace(source, target)

    monkeypatch.setattr(os, "replace", move_with_its_rights)
    for file, write in WRITERS.items():
        write(plan, tmp_path / folder / file)
    assert not private
    assert all(path.stat().st_mode & stat.S_IROTH for path in (tmp_path / folder).rglob("*"))


@pytest.fixture
def locked(tmp_path, monkeypatch):
    """A folder that Windows will not let us write to. There os.access says that it will, and tempfile believes it."""
    folder, mkdir, refusals = tmp_path / "locked", os.mkdir, []
    folder.mkdir()

    def refuse(path, *more, **options):
        if folder in Path(path).parents:
            refusals.append(path)
            assert len(refusals) < 50, "it would go on trying for hours"
            raise PermissionError(errno.EACCES, "Access is denied")
        mkdir(path, *more, **options)

    monkeypatch.setattr(os, "mkdir", refuse)
    monkeypatch.setattr(tempfile, "_os", SimpleNamespace(**{**vars(os), "name": "nt", "access": lambda *_: True}))
    return folder


def test_an_unwritable_folder_is_refused_at_once(plan, locked):
    for file, write in WRITERS.items():
        with pytest.raises(hp.CaseError, match="Access is denied"):
            write(plan, locked / file)


def kept_plan(capsys):
    return Path(re.search(r"kept as (.+\.gpkg)", capsys.readouterr().err)[1])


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
