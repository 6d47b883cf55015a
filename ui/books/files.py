"""Taking the user's files, whether they were chosen or dropped on the dock."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from pathlib import Path

from qgis.core import QgsMimeDataUtils, QgsProviderRegistry, QgsVectorLayer, QgsWkbTypes
from qgis.PyQt.QtCore import QMimeData, QTimer
from qgis.PyQt.QtWidgets import QFileDialog, QWidget

from ...core.case.books.recognition import BOOK_SUFFIXES, BookSheet, sheets_in
from ...core.case.reading.files import SUFFIXES
from ...core.case.reading.folder import only_accompanies
from ...core.problems import CaseError
from ...core.text import listing, tr
from ..drawing import map_layers
from ..drawing.input_styles import style_input
from ..messages import Level
from ..own_files import home_of
from ..session import Session
from ..tables.inputs import file_of, users_layers
from .dialog import ask_about_sheets


def choose_files(session: Session, parent: QWidget) -> None:
    sites = session.layer("sites")
    sites_file = None if sites is None else file_of(sites)
    folder = home_of(session.project) or (sites_file.parent if sites_file else "")
    patterns = " ".join(f"*{suffix}" for suffix in SUFFIXES if suffix != ".dbf")
    kinds = f"{tr('Workbooks and maps')} ({patterns});;{tr('All files')} (*)"
    hidden_patterns = QFileDialog.Option.HideNameFilterDetails
    chosen, _ = QFileDialog.getOpenFileNames(parent, tr("Add files"), str(folder), kinds, options=hidden_patterns)
    take_files(session, [*map(Path, chosen)], parent)


def dropped_files(data: QMimeData | None) -> list[Path]:
    """From a file manager, or from QGIS's Browser."""
    if data is None:
        return []
    registry = QgsProviderRegistry.instance()
    names = [url.toLocalFile() for url in data.urls()]
    for item in QgsMimeDataUtils.decodeUriList(data) if QgsMimeDataUtils.isUriList(data) else ():
        names.append((registry.decodeUri(item.providerKey or "ogr", item.uri) or {}).get("path", ""))
    return [Path(name) for name in dict.fromkeys(names) if name]


def take_files(session: Session, paths: Iterable[Path], parent: QWidget) -> None:
    """A folder stands for the files in it."""
    files = [file for path in paths for file in _files_of(path) if not only_accompanies(file)]
    troubles = []
    sheets: list[BookSheet] = []
    for file in (file for file in files if file.suffix.lower() in BOOK_SUFFIXES):
        try:
            sheets += sheets_in(file)
        except CaseError as error:
            troubles.append(str(error))
    if unread := _add_maps(session, [file for file in files if file.suffix.lower() not in BOOK_SUFFIXES]):
        troubles.append(tr("These files are no workbooks or maps that can be read: {names}.", names=listing(unread)))
    if troubles:
        session.messages.say(" ".join(troubles), Level.Warning)
    if sheets:
        ask_about_sheets(session, sheets, parent)


def _files_of(path: Path) -> list[Path]:
    is_folder = path.is_dir() and path.suffix.lower() != ".gdb"
    return (
        sorted(file for file in path.iterdir() if file.is_file() or file.suffix.lower() == ".gdb")
        if is_folder
        else [path]
    )


def _add_maps(session: Session, files: Sequence[Path]) -> list[str]:
    """Add those that the project lacks, points over lines over polygons. Gives the names of those that hold no map."""
    project = session.project
    was_empty = not project.mapLayers()
    present = {file_of(layer) for layer in users_layers(project)}
    layers: list[QgsVectorLayer] = []
    unread = []
    for file in (file for file in files if file not in present):
        found = QgsProviderRegistry.instance().querySublayers(str(file)) if file.suffix.lower() in SUFFIXES else []
        parts = [part for part in found if part.providerKey() == "ogr"]
        if len(parts) > 1:  # QGIS asks which
            session.iface.addVectorLayer(str(file), file.stem, "ogr")
        elif parts and (layer := QgsVectorLayer(parts[0].uri(), _name(file, parts[0].name()), "ogr")).isValid():
            layers.append(layer)
        else:
            unread.append(file.name)
    for layer in sorted(layers, key=_height):
        project.addMapLayer(layer, False)
        project.layerTreeRoot().insertLayer(map_layers.under_overlays(project), layer)
    session.guess()
    for table, layer_id in session.state.layers.items():
        for layer in (layer for layer in layers if layer.id() == layer_id):
            style_input(layer, table)
    if was_empty and layers:
        QTimer.singleShot(0, session.iface.mapCanvas().zoomToFullExtent)
    return unread


def _name(file: Path, layer: str) -> str:
    return file.stem if layer == file.stem else f"{file.stem} — {layer}"


def _height(layer: QgsVectorLayer) -> int:
    """In the order of drawing."""
    kinds = QgsWkbTypes.GeometryType
    return {kinds.PolygonGeometry: 1, kinds.LineGeometry: 2, kinds.PointGeometry: 3}.get(layer.geometryType(), 0)
