"""A plan's layers in the project, with their styles and dates."""

from qgis.core import (
    QgsDateTimeRange,
    QgsExpression,
    QgsExpressionContext,
    QgsFeatureRequest,
    QgsVectorLayer,
    QgsVectorLayerTemporalContext,
)
from qgis.PyQt.QtCore import QDate, QDateTime, QTime
from qgis_layers import read

import harvest_planner as hp
from harvest_planner.ui.drawing import map_layers, plan_group, styles
from harvest_planner.ui.state import DockCondition, Pin
from harvest_planner.ui.tables.inputs import OURS


def test_barred_sites_and_openings_have_their_own_looks_in_an_export(session, tmp_path):
    """The second stand is too young. The third is cut by a pin, though no stand fits the largest opening."""
    session.state.conditions = [DockCondition("mature", "age", least=80)]
    session.state.settings = {"max_opening_ha": "0.5"}
    session.state.pins = {"3": Pin(True)}
    plan = hp.solve(session.snapshot().read(hp.Monitor()))
    hp.write_plan(plan, tmp_path / "plan.gpkg", styles.style_sheets(plan))

    def legend(table):
        """The titles of the rules that draw each feature."""
        layer = QgsVectorLayer(f"{tmp_path / 'plan.gpkg'}|layername={table}")
        rules = layer.renderer().rootRule().children()
        found = {rule.label(): [shape.id() for shape in layer.getFeatures(rule.filterExpression())] for rule in rules}
        return layer, rules, found

    _, rules, found = legend("plan_sites")
    assert found == {"Left out": [], "May not be cut": [1, 2], "Jan": [3]}
    has_dot = [any(part.layerType() == "CentroidFill" for part in rule.symbol().symbolLayers()) for rule in rules]
    assert has_dot == [False, False, True]
    openings, _, found = legend("plan_clearings")
    assert found == {"Opening": [], "Too large": [1]}
    context = QgsExpressionContext()
    context.setFeature(openings.getFeature(1))
    assert QgsExpression(openings.labeling().settings().fieldName).evaluate(context) == "1.0 ha"


def test_the_pins_stay_on_top_when_a_users_layer_is_in_the_plans_group(project):
    root = project.layerTreeRoot()
    group = root.addGroup("Plan 1")
    group.setCustomProperty(OURS, "plan")
    group.addLayer(project.addMapLayer(QgsVectorLayer("Point", "records", "memory"), False))
    map_layers.show_pins(project, {"1": Pin(True, lon_lat=[34, 62])})
    plan_group.remove_plan(project)
    assert [node.name() for node in root.children()] == ["Pins", "records"]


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
