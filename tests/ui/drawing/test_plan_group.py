"""A plan's layers in the project, with their styles and dates."""

from qgis.core import QgsDateTimeRange, QgsFeatureRequest, QgsVectorLayer, QgsVectorLayerTemporalContext
from qgis.PyQt.QtCore import QDate, QDateTime, QTime
from qgis_layers import read

import harvest_planner as hp
from harvest_planner.ui.drawing import map_layers, plan_group, styles
from harvest_planner.ui.state import Pin


def test_exported_styles_load_and_the_year_plays(layers, project, tmp_path):
    plan = hp.solve(
        read(
            layers,
            pins={
                "1": Pin(True, "2027-01-05", "2027-01-09"),
                "2": Pin(False),
                "3": Pin(True, "2027-01-20", "2027-01-21"),
            },
        )
    )
    hp.write_plan(plan, tmp_path / "plan.gpkg", styles.style_sheets(plan))
    sites = QgsVectorLayer(f"{tmp_path / 'plan.gpkg'}|layername=plan_sites")
    assert [rule.label() for rule in sites.renderer().rootRule().children()] == [
        "Left out",
        "Jan",
    ] and sites.labelsEnabled()
    plan_group.show_plan(project, plan, str(tmp_path / "plan.gpkg"), "Plan 1")
    sites, context = map_layers.our_layer(project, "plan_sites"), QgsVectorLayerTemporalContext()
    context.setLayer(sites)
    for day, shown in ((4, ["2"]), (5, ["1", "2"]), (9, ["1", "2"]), (10, ["2"])):
        frame_ = QgsDateTimeRange(*(QDateTime(QDate(2027, 1, d), QTime(0, 0)) for d in (day, day + 1)), True, False)
        request = QgsFeatureRequest().setFilterExpression(
            sites.temporalProperties().createFilterString(context, frame_)
        )
        assert [feature["site_id"] for feature in sites.getFeatures(request)] == shown

    project.addMapLayer(layers["roads"], False)
    project.layerTreeRoot().findGroup("Plan 1").addLayer(layers["roads"])
    plan_group.remove_plan(project)
    assert [node.layer() for node in project.layerTreeRoot().findLayers()] == [layers["roads"]]
