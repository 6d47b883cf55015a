"""The conditions, zones and blocks that were made in the dock, as a case's raw tables."""

from __future__ import annotations

from collections.abc import Mapping
from copy import deepcopy
from dataclasses import replace
from typing import Any

from qgis.core import QgsProject, QgsVectorLayer

from ...core.case.parsing import cells
from ...core.case.raw import RawTable, condition_key, zone_key, zone_layer
from ...core.case.schema import TABLES
from ...core.problems import CaseError, Problem, Severity
from ...core.progress import Monitor
from ...core.text import tr
from ..state import DockCondition, DockZone, State
from .inputs import lost_law_tables
from .layers import LayerSource
from .site_names import names_in


def _values_in(sites: RawTable | None, header: str) -> list[str]:
    if sites is None or header not in sites.headers:
        return []
    column = sites.headers.index(header)
    return sorted({cells.name(row[column]) for row in sites.rows if not cells.is_blank(row[column])})


def _cells(condition: DockCondition, sites: RawTable | None) -> dict[str, Any]:
    """By the schema's field. Where only a blank passes, every value that the sites have today fails."""
    failing = _values_in(sites, condition.header) if condition.values == [] else []
    return {
        "name": condition.name,
        "field": condition.header,
        "min": condition.least,
        "max": condition.greatest,
        "one_of": tuple(condition.values or ()) or None,
        "none_of": tuple(failing) or None,
        "blank_passes": "yes" if condition.blank_passes else "no",
        "species": tuple(condition.species) or None,
        "method": tuple(condition.methods) or None,
    }


def _conditions_table(conditions: list[DockCondition], sites: RawTable | None) -> RawTable:
    rows = [_cells(condition, sites) for condition in conditions]
    numbers = list(range(1, len(rows) + 1))
    return RawTable(tr("What may be cut"), list(rows[0]), [list(row.values()) for row in rows], numbers)


def _zones_table(zone: DockZone, layer: RawTable) -> RawTable:
    table = zone_layer(layer, zone.buffer_m, zone.closed or None, tuple(zone.methods) or None)
    return replace(table, mapping={**table.mapping, "buffer_m": zone.buffer_field}) if zone.buffer_field else table


def _gone(name: str, is_in_the_dialog: bool = True) -> Problem:
    message = tr("The layer is no longer in the project, so its rule cannot be kept.")
    remedy = tr("Under What may be cut, choose its layer again or take the rule away.")
    if not is_in_the_dialog:
        remedy = tr("Under More data, choose its layer again, or the blank line for none.")
    return Problem(Severity.ERROR, message, remedy, layer=name)


class RuleSource:
    """A snapshot, made on the main thread. `layers` are the case's other tables."""

    def __init__(self, project: QgsProject, layers: Mapping[str, QgsVectorLayer], state: State) -> None:
        self.conditions = [deepcopy(condition) for condition in state.conditions if condition.is_on]
        lost = [TABLES[name] for name in lost_law_tables(project, state) if name not in layers]
        self.errors = [_gone(tr(table.title), table.is_law) for table in lost]
        self.zones: list[tuple[DockZone, LayerSource]] = []
        for zone in (zone for zone in state.zones if zone.is_on):
            if (layer := project.mapLayer(zone.layer)) is None:
                self.errors.append(_gone(zone.name))
            else:
                self.zones.append((deepcopy(zone), LayerSource(TABLES["zones"], layer, State())))

        is_docks_layer = "past_cuts" in layers and layers["past_cuts"].id() == state.layers.get("past_cuts")
        self.past_year = state.past_year if is_docks_layer else ""
        names = names_in(layers.get("sites"), state, {stand: member.lon_lat for stand, member in state.blocks.items()})
        self.blocks = {names[stand]: member.block for stand, member in state.blocks.items()}

    def added_to(self, given: Mapping[str, RawTable], monitor: Monitor) -> dict[str, RawTable]:
        if self.errors:
            raise CaseError(self.errors)
        tables = dict(given)
        if self.conditions:
            tables[condition_key(1)] = _conditions_table(self.conditions, tables.get("sites"))
        for number, (zone, source) in enumerate(self.zones, 1):
            tables[zone_key(number)] = _zones_table(zone, source.read(monitor))
        if self.past_year:
            tables["past_cuts"] = tables["past_cuts"].with_constants({"date": self.past_year})
        if self.blocks and "sites" in tables:
            tables["sites"] = replace(tables["sites"], blocks=self.blocks)
        return tables
