"""Files on network shares and in oddly named folders."""

import sys

import pyogrio
import pytest
from cases import MESSY_PROFIT, messy_folder, solve
from file_cases import PROFIT, WRITERS, new_temporary_folder
from pytest import approx

import harvest_planner as hp


@pytest.fixture(scope="module")
def plan():
    return solve()


@pytest.fixture
def temporary(tmp_path_factory, monkeypatch):
    return new_temporary_folder(tmp_path_factory, monkeypatch)


def test_a_plan_on_a_share_opens(plan, tmp_path):
    """QGIS gives //server/share/plan.gpkg. On Linux, //tmp/plan.gpkg is a real file with a name of that form."""
    on_share = f"//?/{tmp_path}/plan.gpkg" if sys.platform == "win32" else f"/{tmp_path}/plan.gpkg"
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
