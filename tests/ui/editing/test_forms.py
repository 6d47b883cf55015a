"""The forms of the tables that the plugin made."""

import pytest
from qgis.core import QgsFeature
from qgis.gui import QgsAttributeDialog, QgsGui
from qgis.PyQt import sip

from harvest_planner.core.case.schema import TABLES
from harvest_planner.ui.compat import memory_layer
from harvest_planner.ui.editing.forms import form_fields, lay_out_form
from harvest_planner.ui.i18n import Translation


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
