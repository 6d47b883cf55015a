"""What the user's own table of settings says, for the dock to show."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from qgis.core import QgsVectorLayer

from ...core.case.parsing import cells
from ...core.case.parsing.headers import columns_of, plain
from ...core.case.parsing.tidying import tidied
from ...core.case.raw import RawTable
from ...core.case.schema import TABLES
from ...core.case.tables.settings import parse_setting
from ...core.problems import CaseError
from ...core.text import iso
from .delimited import as_written, original_words
from .sheet_layers import cells_of


def stored_settings(layer: QgsVectorLayer | None, chosen: Mapping[str, str], part: str) -> dict[str, str]:
    """Each setting's value as text, by its key in plain form. There are none unless both columns are known.

    `chosen` are the user's choices of the table's fields, and `part` its place on a sheet of several.
    """
    if layer is None:
        return {}
    table = TABLES["settings"]
    try:
        raw = cells_of(layer, table.name, part) or _as_shown(layer)
    except CaseError:  # a run reports it
        return {}
    raw = tidied(table, replace(raw, mapping=dict(chosen)))
    columns = columns_of(table, raw)
    if len(columns) < len(table.fields):
        return {}
    key, value = (raw.headers.index(columns[name]) for name in ("key", "value"))
    return {plain(str(row[key])): cells.name(row[value]) for row in raw.rows if not cells.is_blank(row[value])}


def _as_shown(layer: QgsVectorLayer) -> RawTable:
    words = original_words(layer)
    rows = [as_written(feature, words) for feature in layer.getFeatures()]
    return RawTable(layer.name(), layer.fields().names(), rows, list(range(len(rows))))


def iso_freeze(text: str | None) -> str:
    """The setting `freeze` as an ISO date; "" if it is blank or no date. A run says what is wrong with it."""
    try:
        day = parse_setting("freeze", text)[1]
    except cells.BadCell:
        return ""
    return iso(day) if day else ""
