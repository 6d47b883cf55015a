"""Lasting ids for the orders in a table that we made. QGIS numbers its rows anew when their edits are saved."""

from __future__ import annotations

from qgis.core import QgsVectorLayer

from ...core.case.parsing import cells
from ...core.case.tables.names import is_bare_number
from ..compat import plain_value
from .inputs import OWN_FILE, row_order

_FIELD = "order_id"
_LAST_NUMBER = "harvest_planner/last_order"  # a custom property, so that a deleted order's id is not given again


def give_order_ids(layer: QgsVectorLayer | None) -> None:
    """Give #1, #2 and so on to the rows that have none. It is an edit, and is saved with the project."""
    if layer is None or not layer.customProperty(OWN_FILE) or (column := layer.fields().indexOf(_FIELD)) < 0:
        return
    ids = {feature.id(): plain_value(feature[column]) for feature in layer.getFeatures()}
    blank = sorted((fid for fid, name in ids.items() if cells.is_blank(name)), key=row_order)
    if not blank or layer.subsetString():  # a filter may hide ids that are taken
        return
    names = (cells.name(name) for name in ids.values() if not cells.is_blank(name))
    taken = [int(name.lstrip("#")) for name in names if name.startswith("#") and is_bare_number(name)]
    last = max([int(layer.customProperty(_LAST_NUMBER, 0)), *taken])
    layer.startEditing()
    layer.beginEditCommand(layer.name())
    for number, fid in enumerate(blank, last + 1):
        layer.changeAttributeValue(fid, column, f"#{number}")
    layer.endEditCommand()
    layer.setCustomProperty(_LAST_NUMBER, last + len(blank))
