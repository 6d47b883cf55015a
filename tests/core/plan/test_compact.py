"""The compact file of a large plan."""

import shutil
import sqlite3
from contextlib import closing

import pandas as pd
import pyogrio
import pytest
import shapely
from cases import corridor, crew, line, order, point, site, solve
from pytest import approx

import harvest_planner as hp
from harvest_planner.core.plan import store
from harvest_planner.core.plan.compact import lines

VIEWS = {"plan_roads", "plan_works", "plan_flows"}


@pytest.fixture(scope="module")
def plan():
    """A winding road, a road to build, a storage, and a site that lies at the mill and so has no haul to draw."""
    bends = [(x, 3 * (x // 100 % 2)) for x in range(0, 9001, 100)]
    return solve(
        {"schedule": "yes", "gap": 0.05, "end": "2027-02-28"},
        sites=[site("A'; --", 0), site("B", 4000), corridor("K", 6000), site("C", 6070, y=1500), site("D", 9000)],
        roads=[line(*bends), line((6000, 0), (6000, 2000), built_by="K", cost_km=10)],
        orders=[order(start="2027-02-20")],
        storages=[point(2000, storage_id="Y")],
        crews=[crew(daily=15)],
    )


@pytest.fixture(scope="module")
def files(plan, tmp_path_factory):
    """The plan's plain file, and its file if it counted as large."""
    folder = tmp_path_factory.mktemp("plans")
    hp.write_plan(plan, folder / "plain.gpkg")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(store, "MOST_PLAIN_ROWS", 0)
        patch.setattr(lines, "MOST_VERTICES", dict.fromkeys(lines.MOST_VERTICES, 20))
        hp.write_plan(plan, folder / "compact.gpkg")
        yield folder / "plain.gpkg", folder / "compact.gpkg"


def views_in(path):
    with closing(sqlite3.connect(path)) as db:
        return {name for (name,) in db.execute("SELECT name FROM sqlite_master WHERE type = 'view'")}


def test_a_compact_file_is_read_back_whole(files, tmp_path):
    assert [views_in(file) for file in files] == [set(), VIEWS] and store.is_ours(files[1])
    plain, compact = map(hp.read_plan, files)
    assert set(plain["plan_works"].kind) == {"build", "keep_open"} and plain["plan_flows"].order_id.isna().any()
    hp.write_plan(compact, tmp_path / "again.gpkg")
    store.write_with_trips(compact, tmp_path / "again.gpkg", tmp_path / "copied.gpkg")
    for other in (compact, hp.read_plan(tmp_path / "copied.gpkg")):
        for name, rows in plain.tables.items():
            pd.testing.assert_frame_equal(other[name], rows)


def test_other_programs_find_every_table_and_field(files):
    for name, _ in pyogrio.list_layers(files[0]):
        plain, compact = (pyogrio.read_dataframe(file, layer=name, fid_as_index=True) for file in files)
        if name in lines.MOST_VERTICES:
            exact, thin = (rows.pop("geometry").dropna().to_numpy() for rows in (plain, compact))
            assert shapely.get_num_coordinates(thin).sum() < shapely.get_num_coordinates(exact).sum() / 3
            assert shapely.equals(shapely.boundary(exact), shapely.boundary(thin)).all()
            assert shapely.hausdorff_distance(exact, thin).max() < 4
        pd.testing.assert_frame_equal(compact, plain)
    assert pyogrio.read_info(files[1], "plan_roads")["total_bounds"] == approx(
        pyogrio.read_info(files[0], "plan_roads")["total_bounds"]
    )


def test_an_export_is_plain_and_exact(plan, files, tmp_path):
    hp.write_plan(plan, tmp_path / "export.gpkg", {"plan_sites": "<qgis/>"})
    hauls = (pyogrio.read_dataframe(file, layer="plan_hauls") for file in (files[0], tmp_path / "export.gpkg"))
    pd.testing.assert_frame_equal(*hauls)
    assert not views_in(tmp_path / "export.gpkg")


@pytest.mark.slow
def test_a_compact_file_that_gdal_has_converted_still_opens(plan, files, tmp_path):
    for name in plan.tables:
        pyogrio.write_dataframe(pyogrio.read_dataframe(files[1], layer=name), tmp_path / "theirs.gpkg", layer=name)
    pd.testing.assert_frame_equal(hp.read_plan(tmp_path / "theirs.gpkg")["plan_flows"], plan["plan_flows"])


def test_damaged_lines_are_refused(files, tmp_path):
    damaged = shutil.copy(files[1], tmp_path)
    with closing(sqlite3.connect(damaged)) as db, db:
        db.execute("UPDATE compact_lines SET steps = substr(steps, 1, 9)")
    with pytest.raises(hp.CaseError, match="not a plan's file"):
        hp.read_plan(damaged)
