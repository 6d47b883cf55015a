"""The dock's choices as Processing parameters, so that a run from the dialog plans the same case."""

from __future__ import annotations

import threading
from collections.abc import Iterator, Mapping
from pathlib import Path

from qgis.core import QgsProject, QgsVectorLayer

from ...core.case.schema import TABLES
from ...core.problems import CaseError
from ...core.text import tr
from ..state import State, load_state
from ..tables.inputs import guess_layers, our_layer


def _dock_layers(project: QgsProject, state: State) -> list[tuple[str, QgsVectorLayer]]:
    """With their tables' names. The dock's own pins come last, after any table of them."""
    ids = {**state.layers, **guess_layers(project, state)}
    layers = [(table, project.mapLayer(layer_id)) for table, layer_id in ids.items()]
    layers.append(("pins", our_layer(project, "pins")))
    return [(table, layer) for table, layer in layers if layer is not None]


def dock_choices(takes_previous: bool) -> dict[str, str]:
    """A value for each parameter. Off the main thread, where a model makes its steps, there is no dialog to fill."""
    project = QgsProject.instance()
    if threading.current_thread() is not threading.main_thread():
        return {}
    try:
        state = load_state(project)
    except CaseError:  # running the algorithm reports it
        return {}
    choices = {table.upper(): layer.id() for table, layer in _dock_layers(project, state)}
    wanted = {"freeze": state.scenario.freeze if state.scenario else "", **state.settings}
    settings = {key: value for key, value in wanted.items() if value and (takes_previous or key != "freeze")}
    if settings:
        choices["SET"] = ";".join(f"{key}={value}" for key, value in settings.items())
    if state.scenario and Path(state.scenario.path).is_file():
        choices["PLAN"] = choices["PREVIOUS"] = state.scenario.path
    return choices


def left_out(project: QgsProject | None, state: State, given: Mapping[str, QgsVectorLayer]) -> Iterator[str]:
    """A warning for each thing that the dock plans these sites with, and this run does not."""
    in_dock = [] if project is None else _dock_layers(project, state)
    if "sites" not in given or dict(in_dock).get("sites") is not given["sites"]:
        return
    for table, layer in in_dock:
        if table not in given or (table == "pins" and given[table] is not layer):
            yield tr(
                "The dock uses “{layer}” as {table}, but this run does not.",
                layer=layer.name(),
                table=tr(TABLES[table].title),
            )
    if state.selected_only:
        yield tr("The dock plans only the selected sites, but this run plans them all.")
