"""Where the plugin keeps its files, and bringing them beside the project when that is saved."""

from __future__ import annotations

import sqlite3
from collections.abc import Sequence
from contextlib import closing
from dataclasses import dataclass, field
from pathlib import Path

from qgis.core import QgsApplication, QgsDataProvider, QgsProject, QgsProviderRegistry, QgsVectorLayer

from ..core.files.folders import free_path
from ..core.files.writing import draft_of
from ..core.plan.store import is_ours
from ..core.problems import CaseError
from ..core.text import tr
from .state import Scenario
from .tables.inputs import OWN_FILE, file_of

PLANS = "harvest_plans"  # the folder of the plans' files


def profile_folder() -> Path:
    return Path(QgsApplication.qgisSettingsDirPath(), "harvest_planner")


def plan_refuges() -> list[Path]:
    """The folders to try for a plan that cannot be written where it belongs."""
    return [profile_folder() / PLANS]


def home_of(project: QgsProject) -> Path | None:
    """The project's folder; None until it is saved."""
    return Path(project.homePath()) if project.homePath() else None


@dataclass
class Brought:
    copies: dict[Path, Path] = field(default_factory=dict)  # old file -> new
    troubles: list[str] = field(default_factory=list)


def bring_home(project: QgsProject, scenarios: Sequence[Scenario], last_home: Path | None) -> Brought:
    """Copy our files into the project's folder, use the copies, and save the edits in our tables there.

    Plans come from anywhere. Tables come from the profile or from `last_home`, the project's folder until now: one
    that lies elsewhere was put there by the user.
    """
    brought = Brought()
    home = home_of(project)
    if home is None:  # a project in a database
        return brought
    files = {layer: file for layer in project.mapLayers().values() if (file := _geopackage_of(layer))}
    folder_for = {Path(scenario.path): home / PLANS for scenario in scenarios}  # by file: where it belongs
    for layer, file in files.items():
        was_at_home = layer.customProperty(OWN_FILE) and last_home and _is_in(file, last_home)
        if file not in folder_for and (_in_profile(file) or was_at_home):
            folder_for[file] = home
    for file, folder in folder_for.items():
        if (_in_profile(file) or not _is_in(file, home)) and file.is_file():
            try:
                brought.copies[file] = copy_geopackage(file, folder / file.name)
            except CaseError as error:
                brought.troubles.append(str(error))
    for layer, file in files.items():
        if file in brought.copies:
            _point_at(layer, brought.copies[file])
        is_our_table = layer.customProperty(OWN_FILE) or file in folder_for
        if is_our_table and layer.isModified() and not _save_edits(layer):
            brought.troubles.append(tr("The edits in “{layer}” could not be saved.", layer=layer.name()))
    for scenario in scenarios:
        scenario.path = str(brought.copies.get(Path(scenario.path), scenario.path))
    return brought


def delete_plan(project: QgsProject, file: Path) -> str:
    """Gives the reason if it was not deleted."""
    if any(file_of(layer) == file for layer in project.mapLayers().values()) or (file.exists() and not is_ours(file)):
        return tr("{path} was not deleted, since it holds a layer of yours.", path=file)
    try:
        for suffix in ("", "-wal", "-shm"):
            Path(f"{file}{suffix}").unlink(missing_ok=True)
    except OSError:
        return tr("{path} could not be deleted. Delete it after closing QGIS.", path=file)
    return ""


def _save_edits(layer: QgsVectorLayer) -> bool:
    """Save them and go on editing. After commitChanges(False), QGIS 3.22 would lose count of the file's open mode."""
    return layer.commitChanges() and layer.startEditing()


def _is_in(file: Path, folder: Path) -> bool:
    return file.resolve().is_relative_to(folder.resolve())


def _in_profile(file: Path) -> bool:
    return _is_in(file, profile_folder())


def _geopackage_of(layer: object) -> Path | None:
    file = file_of(layer) if isinstance(layer, QgsVectorLayer) and layer.providerType() == "ogr" else None
    return file if file and file.suffix == ".gpkg" else None


def copy_geopackage(source: Path, wanted: Path) -> Path:
    """Copy it to a free name like `wanted`. SQLite does that, since an open file's last edits may be in its journal."""
    target = free_path(wanted)
    with draft_of(target) as draft, closing(sqlite3.connect(source)) as old, closing(sqlite3.connect(draft)) as new:
        old.backup(new)
        new.execute("PRAGMA journal_mode = DELETE")
    return target


def _point_at(layer: QgsVectorLayer, file: Path) -> None:
    """The layer keeps its id, style, form, filter, selection and unsaved edits."""
    registry = QgsProviderRegistry.instance()
    selected = layer.selectedFeatureIds()
    source = registry.encodeUri("ogr", {**registry.decodeUri("ogr", layer.source()), "path": file.as_posix()})
    layer.setDataSource(source, layer.name(), "ogr", QgsDataProvider.ProviderOptions())
    if selected != layer.selectedFeatureIds():
        layer.selectByIds(selected)
    if layer.isEditable():
        layer.dataProvider().enterUpdateMode()  # as the old one was, when the editing began
