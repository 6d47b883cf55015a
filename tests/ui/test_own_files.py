"""What saving a project does to the files that the plugin made, and the forms of its tables."""

import shutil

import pyogrio
import pytest
from qgis.core import QgsFeature, QgsVectorLayer
from qgis.gui import QgsAttributeDialog, QgsGui
from qgis.PyQt import sip

from harvest_planner import read_plan
from harvest_planner.core.case.schema import TABLES
from harvest_planner.ui import RESOURCES
from harvest_planner.ui.compat import memory_layer
from harvest_planner.ui.editing.forms import form_fields, lay_out_form
from harvest_planner.ui.i18n import Translation
from harvest_planner.ui.own_files import bring_home, profile_folder
from harvest_planner.ui.state import Scenario, State, load_state, save_state
from harvest_planner.ui.tables.inputs import OWN_FILE, file_of


def orders_in(folder, project, own=True):
    folder.mkdir(parents=True, exist_ok=True)
    layer = QgsVectorLayer(f"{shutil.copy(RESOURCES / 'example.gpkg', folder)}|layername=orders", "orders")
    if own:
        layer.setCustomProperty(OWN_FILE, "orders")
    return project.addMapLayer(layer)


def double_a_volume(layer):
    order = next(layer.getFeatures())
    layer.startEditing()
    layer.changeAttributeValue(order.id(), layer.fields().indexOf("volume"), 2 * order["volume"])
    return 2 * order["volume"]


def test_a_table_comes_with_its_edits_and_filter_and_replaces_nothing(project, tmp_path):
    layer = orders_in(profile_folder() / "example-1", project, own=False)  # as version 1.0 left it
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
    theirs, moved = orders_in(tmp_path / "old", project, own=False), orders_in(tmp_path / "share", project)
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


def test_a_project_on_a_share_finds_its_plans(project, tmp_path):
    """QGIS gives //server/share/...; on Linux, //tmp/... is a real path of that form."""
    shutil.copy(RESOURCES.parent / "tests" / "stored" / "plan-format-1.gpkg", tmp_path / "plan.gpkg")
    project.setFileName(f"/{tmp_path}/year.qgz")
    save_state(project, State(scenarios=[Scenario("Plan 1", f"/{tmp_path}/plan.gpkg")]))
    assert read_plan(load_state(project).scenarios[0].path).profit > 0


@pytest.mark.parametrize("language", ["en", "ru"])
def test_every_form_fits_the_lower_part_of_a_laptops_screen(app, project, language):
    if not QgsGui.editorWidgetRegistry().factories():
        QgsGui.editorWidgetRegistry().initEditors()
    translation = Translation(language)
    try:
        for table in (table for table in TABLES.values() if table.name not in ("sites", "roads")):
            layer = project.addMapLayer(memory_layer("", {field.name: "text" for field in form_fields(table)}))
            lay_out_form(layer, table)
            form = QgsAttributeDialog(layer, QgsFeature(layer.fields()), False)
            form.setStyleSheet("* { font-size: 13px }")  # a little more than on Windows
            form.show()
            app.processEvents()
            assert form.minimumSizeHint().width() <= 780 and form.minimumSizeHint().height() <= 460, table.name
            sip.delete(form)  # before its layer
    finally:
        translation.remove()


def test_a_name_with_a_character_that_xml_forbids_outlives_saving(project, tmp_path):
    save_state(project, State(settings={"currency": "a\ufffeb"}))
    project.write(str(tmp_path / "year.qgs"))
    project.clear()
    assert project.read(str(tmp_path / "year.qgs")) and load_state(project).settings == {"currency": "a\ufffeb"}
