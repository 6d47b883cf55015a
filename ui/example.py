"""Open example: a new project on a copy of the synthetic case."""

from __future__ import annotations

import shutil
from pathlib import Path

from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsFeatureRenderer,
    QgsLineSymbol,
    QgsProject,
    QgsRendererCategory,
    QgsSingleSymbolRenderer,
    QgsSymbol,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QTimer

from ..core.case.schema import TABLES
from ..core.files.folders import unique_name
from ..core.files.writing import draft_of
from ..core.problems import CaseError
from ..core.text import tr
from . import RESOURCES
from .compat import LabelingFlag
from .drawing.symbols import by_rules, marker, plain_fill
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
_INK = "#55595c"
_SITE_FILL = "140,185,120,80"  # a translucent green


def _line(colour: str, width: float, dashes: str | None = None) -> QgsSymbol:
    pattern = {"use_custom_dash": "1", "customdash": dashes, "capstyle": "flat"} if dashes else {}
    return QgsLineSymbol.createSimple({"color": colour, "width": str(width), "joinstyle": "round", **pattern})


def _sites() -> QgsFeatureRenderer:
    """A corridor has no outline, which would hide the dashes of its road."""
    return by_rules(
        (tr("Corridor"), "method = 'infrastructure'", plain_fill(_SITE_FILL)),
        (tr("Stand"), "ELSE", plain_fill(_SITE_FILL, "#6d9a60", 0.18)),
    )


def _roads() -> QgsFeatureRenderer:
    return by_rules(
        (tr("Highway"), "kind = 'highway'", _line("#6b6e70", 0.5)),
        (tr("Winter road"), "kind = 'winter'", _line("#4f7396", 0.3, "1.6;0.8")),
        (tr("Planned road"), "built_by <> ''", _line(_INK, 0.3, "0.7;0.7")),
        (tr("Forest road"), "ELSE", _line("#777b7d", 0.26)),
    )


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
    renderers = {
        "mills": QgsSingleSymbolRenderer(marker(_INK, 2.4, "square")),
        "storages": QgsSingleSymbolRenderer(marker("white", 2.8, "triangle", _INK)),
        "crews": QgsSingleSymbolRenderer(marker("white", 1.6, "circle", _INK)),
        "trucks": QgsSingleSymbolRenderer(marker("white", 1.8, "diamond", _INK)),
        "roads": _roads(),
        "sites": _sites(),
        "past_cuts": QgsSingleSymbolRenderer(plain_fill("#efe6d2", "#d3c5a3")),
        "zones": QgsSingleSymbolRenderer(plain_fill("#c6dff0", "#a5c8e1")),
    }
    layers = {}
    for name in _MAPPED + _UNMAPPED:
        layer = layers[name] = QgsVectorLayer(f"{path}|layername={name}", tr(TABLES[name].title), "ogr")
        layer.setCustomProperty(OWN_FILE, name)
        if name in renderers:
            layer.setRenderer(renderers[name])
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
