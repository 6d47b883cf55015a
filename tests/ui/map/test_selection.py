"""Selecting sites by their names."""

from qgis_layers import memory

from harvest_planner.ui.map.selection import one_of


def test_names_stay_text_in_expressions(app):
    names = ["O'Brien", "a\\", "') OR TRUE OR ('"]
    layer = memory("None", ["site_id:string"], [("", name) for name in names])
    assert [[feature[0] for feature in layer.getFeatures(one_of("site_id", [name]))] for name in names] == [
        [name] for name in names
    ]
