"""Our own tables' features as rows of a grid, and back. A point is shown as its longitude and latitude."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from datetime import date

from qgis.core import (
    QgsCoordinateTransform,
    QgsCsException,
    QgsFeature,
    QgsGeometry,
    QgsPointXY,
    QgsProject,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QDate

from ...core.case.parsing import cells
from ...core.case.parsing.cells import Habits
from ...core.case.parsing.rows import parse_cell
from ...core.case.schema import Field, Kind, Table
from ...core.text import dotted
from ..compat import plain_value, q_date
from ..tables.inputs import row_order
from ..tables.site_names import WGS84
from .forms import POINT_FIELDS
from .grid import GridRow


def grid_fields(table: Table, layer: QgsVectorLayer | None) -> list[Field]:
    """The required ones first. A table that an earlier release made may lack some."""
    known = table.current_fields
    if layer is not None:
        names = [*layer.fields().names(), *POINT_FIELDS]
        known = [field for field in table.having(names).fields if field.name in names]
    return sorted(known, key=lambda field: not field.required)


def _texts(layer: QgsVectorLayer, feature: QgsFeature, fields: Sequence[Field]) -> dict[str, str]:
    texts = {}
    for name in (field.name for field in fields if field.name not in POINT_FIELDS):
        value = plain_value(feature[name])
        if cells.is_blank(value):
            texts[name] = ""
        else:
            texts[name] = dotted(value) if isinstance(value, date) else cells.name(value)
    if feature.hasGeometry():
        to_degrees = QgsCoordinateTransform(layer.crs(), WGS84, QgsProject.instance())
        spot = to_degrees.transform(feature.geometry().centroid().asPoint())
        texts.update(lon=f"{spot.x():.6f}", lat=f"{spot.y():.6f}")
    return texts


def read_rows(layer: QgsVectorLayer, fields: Sequence[Field]) -> list[GridRow]:
    features = sorted(layer.getFeatures(), key=lambda feature: row_order(feature.id()))
    return [GridRow(feature.id(), _texts(layer, feature, fields)) for feature in features]


def write_rows(layer: QgsVectorLayer, fields: Sequence[Field], rows: Sequence[GridRow], habits: Habits) -> None:
    """As edits that QGIS can undo, and that are saved with the project. Every cell must be readable."""
    before = {row.fid: row.texts for row in read_rows(layer, fields)}
    by_name = {field.name: field for field in fields}
    layer.startEditing()
    layer.beginEditCommand(layer.name())
    layer.deleteFeatures(sorted(fid for fid in before.keys() - {row.fid for row in rows} if fid is not None))
    for row in rows:
        known = before.get(row.fid, {})
        changed = {name: text for name, text in row.texts.items() if text != known.get(name, "")}
        feature = layer.getFeature(row.fid) if row.fid in before else QgsFeature(layer.fields())
        for name, text in changed.items():
            if name not in POINT_FIELDS:
                feature[name] = _attribute(by_name[name], text, habits)
        if changed.keys() & set(POINT_FIELDS):
            feature.setGeometry(_point(layer, by_name, row.texts, habits))
        if row.fid not in before:
            layer.addFeature(feature)
        elif changed:
            layer.updateFeature(feature)
    layer.endEditCommand()
    layer.triggerRepaint()


def _attribute(field: Field, text: str, habits: Habits) -> QDate | str | None:
    """Our tables hold everything but dates as text."""
    if field.kind is not Kind.DATE:
        return text or None
    day = parse_cell(field, text, habits)
    return q_date(day) if day else None


def _point(layer: QgsVectorLayer, fields: Mapping[str, Field], texts: Mapping[str, str], habits: Habits) -> QgsGeometry:
    lon, lat = (parse_cell(fields[name], texts[name], habits) for name in POINT_FIELDS)
    onto_map = QgsCoordinateTransform(WGS84, layer.crs(), QgsProject.instance())
    try:
        return QgsGeometry.fromPointXY(onto_map.transform(QgsPointXY(lon, lat)))
    except (TypeError, QgsCsException):  # one is blank, or the place is off the sites' projection
        return QgsGeometry()
