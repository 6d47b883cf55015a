"""What saving a project does to the files that the plugin made."""

import shutil

import pyogrio
from full_disk import check_whole_or_nothing
from qgis.core import QgsVectorLayer

from harvest_planner.ui import RESOURCES
from harvest_planner.ui.own_files import bring_home, copy_geopackage, profile_folder
from harvest_planner.ui.state import Scenario
from harvest_planner.ui.tables.inputs import OWN_FILE, file_of


def orders_in(folder, project, is_ours=True):
    folder.mkdir(parents=True, exist_ok=True)
    layer = QgsVectorLayer(f"{shutil.copy(RESOURCES / 'example.gpkg', folder)}|layername=orders", "orders")
    if is_ours:
        layer.setCustomProperty(OWN_FILE, "orders")
    return project.addMapLayer(layer)


def double_a_volume(layer):
    order = next(layer.getFeatures())
    layer.startEditing()
    layer.changeAttributeValue(order.id(), layer.fields().indexOf("volume"), 2 * order["volume"])
    return 2 * order["volume"]


def test_a_table_comes_with_its_edits_and_filter_and_replaces_nothing(project, tmp_path):
    layer = orders_in(profile_folder() / "example-1", project, is_ours=False)  # as version 1.0 left it
    layer.setSubsetString("fid < 4")
    volume, original = double_a_volume(layer), file_of(layer)
    (tmp_path / "example.gpkg").write_text("the user's")
    project.setFileName(str(tmp_path / "year.qgz"))
    assert not bring_home(project, [], None).troubles
    assert file_of(layer) == tmp_path / "example_2.gpkg" and (tmp_path / "example.gpkg").read_text() == "the user's"
    assert layer.featureCount() == 3 and layer.isEditable() and not layer.isModified()
    assert pyogrio.read_dataframe(file_of(layer), layer="orders").volume[0] == volume
    assert pyogrio.read_dataframe(original, layer="orders").volume[0] == volume / 2
    assert not bring_home(project, [], tmp_path).copies


def test_the_users_own_layers_and_tables_that_they_moved_stay(project, tmp_path):
    theirs, moved = orders_in(tmp_path / "old", project, is_ours=False), orders_in(tmp_path / "share", project)
    double_a_volume(theirs)
    project.setFileName(str(tmp_path / "new" / "year.qgz"))
    assert not bring_home(project, [], tmp_path / "old").copies
    assert theirs.isModified() and file_of(moved).parent == tmp_path / "share"
    theirs.rollBack()


def test_a_file_that_cannot_be_brought_stays_in_use(project, tmp_path):
    plan = Scenario("Plan 1", shutil.copy(RESOURCES / "example.gpkg", tmp_path / "plan.gpkg"))
    (tmp_path / "new").mkdir()
    (tmp_path / "new" / "harvest_plans").touch()
    project.setFileName(str(tmp_path / "new" / "year.qgz"))
    assert "cannot be written" in bring_home(project, [plan], None).troubles[0]
    assert plan.path == str(tmp_path / "plan.gpkg")


def test_a_copy_is_whole_or_absent(app, tmp_path):
    check_whole_or_nothing(
        lambda folder: copy_geopackage(RESOURCES / "example.gpkg", folder / "copy.gpkg"), tmp_path, 2
    )
