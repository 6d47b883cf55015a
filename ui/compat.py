"""What differs between QGIS 3.22 on Qt 5 and QGIS 4 on Qt 6."""

from __future__ import annotations

from datetime import date
from typing import TYPE_CHECKING, Any

from qgis.core import Qgis, QgsFields, QgsLabelingEngineSettings, QgsMapLayerProxyModel, QgsVectorLayer
from qgis.PyQt import QtGui, QtWidgets
from qgis.PyQt.QtCore import QDate, QDateTime, QTime

if TYPE_CHECKING:
    from qgis.PyQt.QtGui import QAction as QAction
else:
    QAction = getattr(QtGui, "QAction", None) or QtWidgets.QAction

LayerFilter = getattr(Qgis, "LayerFilter", None) or QgsMapLayerProxyModel.Filter  # moved in 3.34
LabelingFlag = getattr(Qgis, "LabelingFlag", None) or QgsLabelingEngineSettings.Flag  # moved in 3.30

_TYPES = {"text": "string(0)", "int": "integer", "real": "double", "date": "date"}
FORMS_CAN_FOLD = Qgis.QGIS_VERSION_INT >= 32600
QT_ISO_DATE, QT_DOTTED_DATE = "yyyy-MM-dd", "dd.MM.yyyy"  # the core's `iso` and `dotted`, in Qt's notation


def plain_value(value: Any) -> Any:
    """An attribute as plain Python. NULL is a QVariant on Qt 5 and None on Qt 6."""
    if value is None or isinstance(value, (str, int, float)):
        return value
    if isinstance(value, (QDate, QDateTime)):
        day = value.date() if isinstance(value, QDateTime) else value
        return day.toString(QT_ISO_DATE) if day.isValid() else None
    if isinstance(value, QTime):
        return value.toString("HH:mm:ss") if value.isValid() else None
    if isinstance(value, list):
        return ";".join(map(str, value))
    return None if hasattr(value, "isNull") and value.isNull() else str(value)


def q_date(day: int) -> QDate:
    """From a date's ordinal."""
    return QDate(*date.fromordinal(day).timetuple()[:3])


def memory_layer(geometry: str, fields: dict[str, str], name: str = "") -> QgsVectorLayer:
    """Fields are declared in the address, because QgsField's way of naming types changed in 3.38."""
    declared = "".join(f"&field={field}:{_TYPES[kind]}" for field, kind in fields.items())
    layer = QgsVectorLayer(f"{geometry or 'None'}?crs=EPSG:4326{declared}", name, "memory")
    layer.setCustomProperty("skipMemoryLayersCheck", 1)
    return layer


def make_fields(fields: dict[str, str]) -> QgsFields:
    return QgsFields(memory_layer("", fields).fields())
