"""The project's layers, with the dock's pins, rules, blocks and settings, as one case."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from qgis.core import QgsProject, QgsVectorLayer

from ...core.case.build import build_case
from ...core.case.model import Case
from ...core.case.parsing import cells
from ...core.case.parsing.headers import guess_fields
from ...core.case.parsing.tidying import tidied
from ...core.case.raw import RawTable
from ...core.case.schema import TABLES
from ...core.problems import Reading
from ...core.progress import Monitor
from ...core.text import tr
from ..state import PIN_FIELDS, State
from .layers import LayerSource
from .rule_source import RuleSource
from .site_names import names_in


def _overruled(table: RawTable, pins: RawTable) -> RawTable:
    """The user's table of pins, with the dock's `pins` in place of its rows for the same sites."""
    table = tidied(TABLES["pins"], table)
    columns = {**guess_fields(TABLES["pins"], table.headers), **table.mapping}
    if columns.get("site_id") not in table.headers:
        return table if table.rows else pins  # rows with no site will be refused
    site_column = table.headers.index(columns["site_id"])
    pinned_in_dock = {cells.fold(row[0]) for row in pins.rows}
    sites = [cells.fold(cells.name(row[site_column])) for row in table.rows]
    table = table.only([index for index, site in enumerate(sites) if site not in pinned_in_dock])

    # The dock's rows go under the table's headers, and a field that the table lacks gets a new column.
    columns = {name: columns.get(name) or f"{name} ({pins.label})" for name in pins.headers}
    headers = [*table.headers, *(header for header in columns.values() if header not in table.headers)]
    rows = [[*row, *[None] * (len(headers) - len(row))] for row in table.rows]
    for row in pins.rows:
        by_header = dict(zip(columns.values(), row))
        rows.append([by_header.get(header) for header in headers])
    merged = replace(table, headers=headers, rows=rows, fids=[*table.fids, *pins.fids], mapping=columns)
    return replace(merged, numbers=None, shapes=None, located=pins.located)


class CaseSource:
    """A snapshot of the layers and the dock's choices, to be read into a Case in the background."""

    def __init__(
        self,
        layers: Mapping[str, QgsVectorLayer],
        state: State,
        settings: Mapping[str, object],
        project: QgsProject | None = None,
    ) -> None:
        """`project` holds the layers of the state's zones, if the open one does not."""
        self.rules = RuleSource(project or QgsProject.instance(), layers, state)
        self.sources = {name: LayerSource(TABLES[name], layer, state) for name, layer in layers.items()}
        self.settings = dict(settings)
        self.readings: list[Reading] = []  # once it has been read
        names = names_in(layers.get("sites"), state, {site: pin.lon_lat for site, pin in state.pins.items()})
        rows = [pin.row(names[site]) for site, pin in state.pins.items()]
        self.pins = RawTable(tr("Pins"), list(PIN_FIELDS), rows, list(range(1, len(rows) + 1)))
        self.pins.located = frozenset(names.values())

    def tables(self, monitor: Monitor) -> dict[str, RawTable]:
        monitor.stage(tr("Reading the layers"))
        tables = {name: source.read(monitor) for name, source in self.sources.items()}
        tables = self.rules.added_to(tables, monitor)
        if self.pins.rows:
            tables["pins"] = _overruled(tables["pins"], self.pins) if "pins" in tables else self.pins
        return tables

    def read(self, monitor: Monitor) -> Case:
        case = build_case(self.tables(monitor), self.settings)
        self.readings = case.readings
        return case
