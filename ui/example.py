"""Open example: a new project on a copy of the synthetic case."""

from __future__ import annotations

import shutil
from pathlib import Path

from qgis.core import QgsCategorizedSymbolRenderer, QgsProject, QgsRendererCategory, QgsVectorLayer
from qgis.PyQt.QtCore import QTimer

from ..core.case.schema import TABLES
from ..core.files.folders import unique_name
from ..core.files.writing import draft_of
from ..core.problems import CaseError
from ..core.text import tr
from . import RESOURCES
from .compat import LabelingFlag
from .drawing.input_styles import style_input
from .drawing.symbols import plain_fill
from .messages import Level
from .own_files import profile_folder
from .session import Session
from .tables.inputs import OURS, OWN_FILE

_FILE = "harvest_example.gpkg"
_SCENERY_FILE = "harvest_example_scenery.gpkg"
_SCENERY = "scenery"  # the layer's name in its file, and its role
_MAPPED = ("mills", "storages", "crews", "trucks", "roads", "sites", "past_cuts", "zones")  # from the top down
_GARAGES = ("crews", "trucks")  # are switched off, since they lie at the mills and the storage
_UNMAPPED = ("orders", "tariffs", "yields", "assortments", "limits", "conditions", "settings")
_VIEW = 0.96  # of the roads' extent: they run to the edges of the scenery, which should be out of sight


def _scenery(file: Path) -> QgsVectorLayer:
    """It has a role, so that it is never offered or guessed as an input."""
    layer = QgsVectorLayer(f"{file}|layername={_SCENERY}", tr("Landscape"), "ogr")
    layer.setCustomProperty(OURS, _SCENERY)
    layer.setCustomProperty(OWN_FILE, _SCENERY)
    layer.setReadOnly(True)
    covers = [
        QgsRendererCategory("forest", plain_fill("#e4eedb"), tr("Forest")),
        QgsRendererCategory("young forest", plain_fill("#ebf3e2"), tr("Young forest")),
        QgsRendererCategory("mire", plain_fill("#efefd8", "#dddcbc"), tr("Mire")),
        QgsRendererCategory("water", plain_fill("#c6dff0", "#a5c8e1"), tr("Water")),
    ]
    layer.setRenderer(QgsCategorizedSymbolRenderer("kind", covers))
    return layer


def add_example(project: QgsProject, path: Path) -> dict[str, QgsVectorLayer]:
    """Gives the input tables. The scenery is read from beside `path`, or else from the plugin's own file."""
    layers = {}
    for name in _MAPPED + _UNMAPPED:
        layer = layers[name] = QgsVectorLayer(f"{path}|layername={name}", tr(TABLES[name].title), "ogr")
        layer.setCustomProperty(OWN_FILE, name)
        style_input(layer, name)
    copy = path.with_name(_SCENERY_FILE)
    scenery = _scenery(copy if copy.exists() else RESOURCES / "example_scenery.gpkg")
    project.addMapLayers([*layers.values(), scenery], False)

    group = project.layerTreeRoot().addGroup(tr("Example (synthetic data)"))
    for name in _MAPPED:
        node = group.addLayer(layers[name])
        node.setExpanded(False)
        node.setItemVisibilityChecked(name not in _GARAGES)
    group.addLayer(scenery).setExpanded(False)
    tables = group.addGroup(tr("Tables"))
    for name in _UNMAPPED:
        tables.addLayer(layers[name])
    tables.setExpanded(False)
    project.setCrs(layers["sites"].crs())
    _forbid_cut_labels(project)
    return layers


def _forbid_cut_labels(project: QgsProject) -> None:
    """For all labels, at all four edges of the map.

    We may change no such setting in a user's project. There `keep_labels_in_view` saves the mills' names at one edge.
    """
    labels = project.labelingEngineSettings()
    labels.setFlag(LabelingFlag.UsePartialCandidates, False)
    project.setLabelingEngineSettings(labels)


def open_example(session: Session) -> None:
    """On a copy, so that the user may edit it and an upgrade does not take it away."""
    if not session.iface.newProject(True):
        return
    folder = profile_folder() / unique_name("example-")
    try:
        with draft_of(folder) as draft:
            draft.mkdir()
            shutil.copyfile(RESOURCES / "example.gpkg", draft / _FILE)
            shutil.copyfile(RESOURCES / "example_scenery.gpkg", draft / _SCENERY_FILE)
    except CaseError as error:
        session.messages.say(str(error), Level.Warning)
        return
    layers = add_example(session.project, folder / _FILE)
    session.state.layers = {name: layer.id() for name, layer in layers.items()}
    session.edited()
    canvas = session.iface.mapCanvas()
    extent = layers["roads"].extent()
    extent.scale(_VIEW)

    def show() -> None:
        canvas.setExtent(extent)
        canvas.refresh()

    QTimer.singleShot(0, show)  # after QGIS has zoomed to a new project's first layers
