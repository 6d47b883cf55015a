"""What the user's own table of settings says, for the dock to show."""

from __future__ import annotations

from collections.abc import Mapping

from qgis.core import QgsVectorLayer

from ...core.case.parsing import cells
from ...core.case.parsing.headers import plain
from ...core.case.tables.settings import parse_setting
from ...core.text import iso
from .delimited import as_written, original_words


def stored_settings(layer: QgsVectorLayer | None, fields: Mapping[str, str]) -> dict[str, str]:
    """Each setting's value as text, by its key in plain form. There are none unless both columns are known."""
    if layer is None or len(fields) < 2:
        return {}
    words = original_words(layer)
    rows = [as_written(feature, words) for feature in layer.getFeatures()]
    key, value = (layer.fields().indexOf(fields[name]) for name in ("key", "value"))
    return {plain(str(row[key])): cells.name(row[value]) for row in rows if not cells.is_blank(row[value])}


def iso_freeze(text: str | None) -> str:
    """The setting `freeze` as an ISO date; "" if it is blank or no date. A run says what is wrong with it."""
    try:
        day = parse_setting("freeze", text)[1]
    except cells.BadCell:
        return ""
    return iso(day) if day else ""
