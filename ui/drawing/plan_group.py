"""The group of layers that shows a plan's file in the project."""

from __future__ import annotations

from qgis.core import QgsProject, QgsVectorLayer

from ...core.plan.tables import LAYOUTS, Plan
from ...core.text import later, tr
from ..tables.inputs import OURS, our_layer
from . import styles
from .block_style import tie_to_blocks
from .map_layers import remove_layer, restore_the_view, under_overlays

_ON_AT_FIRST = {  # by role, for each layer on the map; the top one first
    "plan_mills": True,
    "plan_storages": True,
    "plan_measure": True,
    "plan_roadside": False,
    "margins": False,
    "plan_blocks": True,
    "plan_works": True,
    "plan_clearings": True,
    "plan_sites": True,
    "plan_links": False,
    "plan_moves": False,
    "plan_hauls": False,
    "plan_roads": True,
}
_TABLES = (
    "plan_orders",
    "plan_risk",
    "plan_actual",
    "plan_outturn",
    "plan_months",
    "plan_periods",
    "plan_crews",
    "plan_fleet",
    "plan_rules",
    "plan_stands",
    "plan_prepare",
    "plan_upkeep",
    "plan_stock",
    "plan_closing",
    "plan_flows",
    "plan_trips",
    "plan_shifts",
    "plan_left",
)
_VIEWS = {"margins": later("Margin per m³")}  # the titles of the roles that show plan_sites in another style


def remove_plan(project: QgsProject) -> None:
    """Layers that the user has dragged into our group stay in the project."""
    for role in (*_ON_AT_FIRST, *_TABLES, "backdrop"):
        remove_layer(project, role)
    root = project.layerTreeRoot()
    for group in root.findGroups(True):
        if group.customProperty(OURS) == "plan":
            for node in group.findLayers():
                root.insertChildNode(under_overlays(project), node.clone())
            group.parent().removeChildNode(group)
            return


def plan_layer(source: str, role: str, title: str) -> QgsVectorLayer:
    options = QgsVectorLayer.LayerOptions()
    options.loadDefaultStyle = False  # an exported file has the style of plan_sites, which its views must not take
    layer = QgsVectorLayer(source, title, "ogr", options)
    layer.setCustomProperty(OURS, role)
    layer.setReadOnly(True)  # an edited plan would no longer be the verified one
    return layer


def show_plan(project: QgsProject, plan: Plan, path: str, title: str) -> None:
    """Replace the plan on the map, keeping which of its layers the user had switched on."""
    restore_the_view(project)
    root = project.layerTreeRoot()
    nodes = {node.layer().customProperty(OURS): node for node in root.findLayers() if node.layer() is not None}
    is_on = {role: nodes[role].itemVisibilityChecked() if role in nodes else on for role, on in _ON_AT_FIRST.items()}
    remove_plan(project)
    group = root.insertGroup(under_overlays(project), title)
    group.setCustomProperty(OURS, "plan")
    for role in (*is_on, *_TABLES):
        table = "plan_sites" if role in _VIEWS else role
        if role == _TABLES[0]:
            group = group.addGroup(tr("Tables"))
            group.setExpanded(False)
        if not len(plan[table]):
            continue
        layer = plan_layer(f"{path}|layername={table}", role, tr(_VIEWS.get(role, LAYOUTS[table].title)))
        for field, (_, label) in LAYOUTS[table].fields.items():
            layer.setFieldAlias(layer.fields().indexOf(field), tr(label))
        if role in styles.STYLES:
            styles.STYLES[role](layer, plan)
        if role == "plan_sites" and (blocks := our_layer(project, "plan_blocks")) is not None:
            tie_to_blocks(layer, blocks)
        project.addMapLayer(layer, False)
        node = group.addLayer(layer)
        node.setItemVisibilityChecked(is_on.get(role, True))
        node.setExpanded(role == "plan_sites")
