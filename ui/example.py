"""Open example: a new project on a copy of the synthetic case."""

from __future__ import annotations

import shutil
from pathlib import Path

from qgis.core import QgsFillSymbol, QgsLineSymbol, QgsMarkerSymbol, QgsProject, QgsVectorLayer

from ..core.case.schema import TABLES
from ..core.folders import new_folder
from ..core.text import tr
from . import RESOURCES
from .messages import Level
from .own_files import OWN_FILE, profile_folder
from .session import Session

_FILE = "harvest_example.gpkg"
_TABLES = ("mills", "storages", "sites", "roads", "orders", "tariffs", "yields", "crews", "limits", "settings")


def add_example(project: QgsProject, path: Path) -> dict[str, QgsVectorLayer]:
    symbols = {
        "mills": QgsMarkerSymbol.createSimple({"name": "square", "color": "#555555", "size": "2.6"}),
        "storages": QgsMarkerSymbol.createSimple({"name": "triangle", "color": "white", "size": "2.8"}),
        "sites": QgsFillSymbol.createSimple({"color": "#cfe3c4", "outline_color": "#7fa672", "outline_width": "0.3"}),
        "roads": QgsLineSymbol.createSimple({"color": "#c4c4c4", "width": "0.3"}),
    }
    group, layers = project.layerTreeRoot().addGroup(tr("Example (synthetic data)")), {}
    for name in _TABLES:
        layer = layers[name] = QgsVectorLayer(f"{path}|layername={name}", tr(TABLES[name].title), "ogr")
        layer.setCustomProperty(OWN_FILE, name)
        if name in symbols:
            layer.renderer().setSymbol(symbols[name])
        project.addMapLayer(layer, False)
        group.addLayer(layer)
    project.setCrs(layers["sites"].crs())
    return layers


def open_example(session: Session) -> None:
    """On a copy, so that the user may edit it and an upgrade does not take it away."""
    if not session.iface.newProject(True):
        return
    try:
        path = shutil.copyfile(RESOURCES / "example.gpkg", new_folder(profile_folder(), "example-") / _FILE)
    except OSError as error:
        session.messages.say(tr("It cannot be written: {cause}", cause=error), Level.Warning)
        return
    layers = add_example(session.project, path)
    session.state.layers = {name: layer.id() for name, layer in layers.items()}
    session.state.settings["time_limit"] = "30"
    session.edited()
    extent = layers["roads"].extent()
    extent.scale(1.05)
    session.iface.mapCanvas().setExtent(extent)
    session.iface.mapCanvas().refresh()
