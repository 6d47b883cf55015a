"""Turning the dock from one year's tables to another's. No layer is changed or removed."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

from qgis.core import QgsProject, QgsVectorLayer

from ..core.case.schema import TABLES
from ..core.next_year.following import NextYear
from ..core.text import tr
from .drawing import map_layers
from .drawing.input_styles import style_input
from .map.selection import Selection
from .state import State
from .tables.inputs import OURS, OWN_FILE

_YEAR = "year"  # the role of a year's group of layers
_SHOWN = ("mills", "storages", "roads", "past_cuts", "sites")  # from the top down; the other layers are switched off


def begin_year(selection: Selection, year: NextYear, path: Path) -> None:
    """`path` has the year's tables. They hold the dock's rules and settings too, so the dock starts with none."""
    session = selection.session
    session.show_scenario(-1, None, "", draw=False)
    layers = _add_layers(session.project, year, path)
    _turn_to(selection, State({name: layer.id() for name, layer in layers.items()}))
    session.show_problems([replace(problem, fid=None) for problem in year.problems] or None)


def go_to_its_year(selection: Selection) -> None:
    """Take up again the layers, rules and pins with which the year of the scenario on the map was left."""
    session = selection.session
    if session.scenario and session.scenario.inputs:
        _turn_to(selection, session.scenario.inputs)
        session.show_problems(None)
        session.plan_changed.emit()


def _turn_to(selection: Selection, inputs: State) -> None:
    session = selection.session
    session.state = session.state.turned_to(inputs)
    session.readings = []
    for group in session.project.layerTreeRoot().findGroups(True):
        if group.customProperty(OURS) == _YEAR:
            group.setItemVisibilityChecked(session.state.layers["sites"] in group.findLayerIds())
    selection.set_pins(session.state.pins)
    map_layers.show_joined(session.project, session.layer("sites"), session.state)
    session.edited()


def _add_layers(project: QgsProject, year: NextYear, path: Path) -> dict[str, QgsVectorLayer]:
    """In a group above the user's layers, and below our marks."""
    title = tr("Year {name}", name=year.name)
    group = project.layerTreeRoot().insertGroup(map_layers.under_overlays(project), title)
    group.setCustomProperty(OURS, _YEAR)
    layers = {}
    for name in dict.fromkeys([*_SHOWN, *TABLES]):
        if name in year.frames:
            title = f"{tr(TABLES[name].title)} {year.name}"
            layer = layers[name] = QgsVectorLayer(f"{path}|layername={name}", title, "ogr")
            layer.setCustomProperty(OWN_FILE, name)
            style_input(layer, name)
            project.addMapLayer(layer, False)
            node = group.addLayer(layer)
            node.setExpanded(False)
            node.setItemVisibilityChecked(name in _SHOWN)
    return layers
