"""The dock's choices as Processing parameters, so that a run from the dialog plans the same case."""

from __future__ import annotations

import threading
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from qgis.core import QgsProject, QgsVectorLayer

from ...core.case.parsing.headers import plain
from ...core.case.schema import TABLES
from ...core.problems import CaseError
from ...core.text import listing, tr
from ..state import RULE_SETTINGS, State, load_state
from ..tables.inputs import guess_layers, lost_law_tables, our_layer

DOCK_RULES = "DOCK_RULES"  # the parameter that takes the conditions, zones and blocks which were made in the dock


def _dock_layers(project: QgsProject, state: State) -> list[tuple[str, QgsVectorLayer]]:
    """With their tables' names. The dock's own pins come last, after any table of them."""
    ids = {**state.layers, **guess_layers(project, state)}
    layers = [(table, project.mapLayer(layer_id)) for table, layer_id in ids.items()]
    layers.append(("pins", our_layer(project, "pins")))
    return [(table, layer) for table, layer in layers if layer is not None]


def _has_own_rules(project: QgsProject, state: State) -> bool:
    """A table of the law that has left the project counts, so that a run tells of it."""
    is_any_on = any(condition.is_on for condition in state.conditions) or any(zone.is_on for zone in state.zones)
    return bool(is_any_on or state.blocks or lost_law_tables(project, state))


def drop_own_rules(project: QgsProject | None, state: State) -> None:
    state.conditions, state.zones, state.blocks = [], [], {}
    for table in [] if project is None else lost_law_tables(project, state):
        del state.layers[table]


def dock_choices(takes_previous: bool) -> dict[str, Any]:
    """A value for each parameter. Off the main thread, where a model makes its steps, there is no dialog to fill."""
    project = QgsProject.instance()
    if threading.current_thread() is not threading.main_thread():
        return {}
    try:
        state = load_state(project)
    except CaseError:  # running the algorithm reports it
        return {}
    choices: dict[str, Any] = {table.upper(): layer.id() for table, layer in _dock_layers(project, state)}
    scenario = state.last_scenario
    wanted = {"freeze": scenario.freeze if scenario else "", **state.settings}
    if not (takes_previous and wanted["freeze"]):
        del wanted["freeze"]
    if wanted:  # within a list of days, a comma does as well as the semicolon that parts the settings
        choices["SET"] = ";".join(f"{key}={value.replace(';', ',')}" for key, value in wanted.items())
    if _has_own_rules(project, state):
        choices[DOCK_RULES] = True
    if scenario and Path(scenario.path).is_file():
        choices["PLAN"] = choices["PREVIOUS"] = scenario.path
    return choices


def left_out(
    project: QgsProject | None,
    state: State,
    given: Mapping[str, QgsVectorLayer],
    settings: Mapping[str, object],
    takes_rules: bool,
) -> Iterator[str]:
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
    if not takes_rules and _has_own_rules(project, state):
        yield tr("The dock has conditions, zones or blocks, but this run does not use them. Set DOCK_RULES to do so.")
    passed = set(map(plain, settings))
    if unset := [name for name in RULE_SETTINGS if state.settings.get(name) and plain(name) not in passed]:
        yield tr("The dock sets {names}, but this run does not.", names=listing(unset))
    if state.selected_only:
        yield tr("The dock plans only the selected sites, but this run plans them all.")
