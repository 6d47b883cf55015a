"""The rows that harvesters' reports give, in our own table Cut so far. The user's own rows there stay."""

from __future__ import annotations

from datetime import date
from typing import Any

from qgis.core import QgsFeature, QgsVectorLayer

from ...core.case.parsing import cells
from ...core.case.raw import RawTable
from ..compat import plain_value, q_date
from ..session import Session
from ..tables.inputs import OWN_FILE
from .new_tables import make_tables

TABLE = "actual_cuts"
_FOLDER = "harvest_planner/reports"  # a custom property of the layer: where its reports were read from
_OF_A_DAY = "site_id", "start", "report_of"
_BY_HAND = "crew_id", "finished", "pattern"  # what the user may have added to a report's row


def _own_layer(session: Session) -> QgsVectorLayer | None:
    """A table that an earlier release made has no field for the harvester."""
    layer = session.layer(TABLE)
    if layer is None or not layer.isValid() or layer.customProperty(OWN_FILE) != TABLE:
        return None
    return layer if "report_of" in layer.fields().names() else None


def reports_folder(session: Session) -> str:
    """From which the table was last filled; "" if it never was."""
    layer = _own_layer(session)
    return "" if layer is None else str(layer.customProperty(_FOLDER) or "")


def set_aside(session: Session) -> str:
    """The name of the layer of records that the reports would take the place of, if they cannot be added to it."""
    layer = session.layer(TABLE)
    return layer.name() if layer is not None and _own_layer(session) is None else ""


def write_reported(session: Session, table: RawTable, folder: str) -> bool:
    """In place of the rows from earlier reports. If no table can be made, it says so and gives False."""
    if _own_layer(session) is None:
        make_tables(session, [TABLE])
    if (layer := _own_layer(session)) is None:
        return False
    earlier = [feature for feature in layer.getFeatures() if not cells.is_blank(plain_value(feature["report_of"]))]
    by_hand: dict[tuple, dict[str, Any]] = {}
    for feature in earlier:
        typed = {name: value for name in _BY_HAND if not cells.is_blank(value := plain_value(feature[name]))}
        by_hand.setdefault(tuple(plain_value(feature[name]) for name in _OF_A_DAY), {}).update(typed)
    features = []
    for row in table.rows:
        values = dict(zip(table.headers, row))
        values.update(by_hand.get(tuple(str(values[name]) for name in _OF_A_DAY), {}))
        feature = QgsFeature(layer.fields())
        for name, value in values.items():
            feature[name] = _attribute(value)
        features.append(feature)
    layer.startEditing()
    layer.beginEditCommand(table.label)
    layer.deleteFeatures([feature.id() for feature in earlier])
    layer.addFeatures(features)
    layer.endEditCommand()
    layer.setCustomProperty(_FOLDER, folder)
    return True


def _attribute(value: Any) -> Any:
    """Our tables hold everything but dates as text. With four decimals, no number can pass for thousands."""
    if isinstance(value, date):
        return q_date(value.toordinal())
    return f"{value:.4f}" if isinstance(value, float) else value
