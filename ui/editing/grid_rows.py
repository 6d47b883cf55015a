"""Our own tables' features as rows of a grid, and back. A point is shown as its longitude and latitude."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from datetime import date

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCsException,
    QgsFeature,
    QgsGeometry,
    QgsPointXY,
    QgsProject,
    QgsVectorLayer,
)

from ...core.case.parsing import cells
from ...core.case.parsing.cells import Habits
from ...core.case.parsing.rows import parse_cell
from ...core.case.schema import Field, Kind, Table
from ...core.text import dotted
from ..compat import plain_value, q_date
from .grid import GridRow

_SPOT = ("lon", "lat")
_WGS84 = QgsCoordinateReferenceSystem("EPSG:4326")


def grid_fields(table: Table, layer: QgsVectorLayer | None) -> list[Field]:
    """The required ones first. A table that an earlier release made may lack some."""
    known = [field for field in table.fields if layer is None or field.name in (*layer.fields().names(), *_SPOT)]
    return sorted(known, key=lambda field: not field.required)


def _texts(layer: QgsVectorLayer, feature: QgsFeature, fields: Sequence[Field]) -> dict[str, str]:
    texts = {}
    for name in (field.name for field in fields if field.name not in _SPOT):
        value = plain_value(feature[name])
        texts[name] = "" if cells.is_blank(value) else dotted(value) if isinstance(value, date) else cells.name(value)
    if feature.hasGeometry():
        spot = QgsCoordinateTransform(layer.crs(), _WGS84, QgsProject.instance()).transform(
            feature.geometry().centroid().asPoint()
        )
        texts.update(lon=f"{spot.x():.6f}", lat=f"{spot.y():.6f}")
    return texts


def read_rows(layer: QgsVectorLayer, fields: Sequence[Field]) -> list[GridRow]:
    features = sorted(
        layer.getFeatures(), key=lambda feature: (feature.id() < 0, abs(feature.id()))
    )  # unsaved ones last
    return [GridRow(feature.id(), _texts(layer, feature, fields)) for feature in features]


def write_rows(layer: QgsVectorLayer, fields: Sequence[Field], rows: Sequence[GridRow], habits: Habits) -> None:
    """As edits that QGIS can undo, and that are saved with the project. Every cell must be readable."""
    before, by_name = {row.fid: row.texts for row in read_rows(layer, fields)}, {field.name: field for field in fields}
    layer.startEditing()
    layer.beginEditCommand(layer.name())
    layer.deleteFeatures(sorted(fid for fid in before.keys() - {row.fid for row in rows} if fid is not None))
    for row in rows:
        known = before.get(row.fid, {})
        changed = {name: text for name, text in row.texts.items() if text != known.get(name, "")}
        feature = layer.getFeature(row.fid) if row.fid in before else QgsFeature(layer.fields())
        for name, text in changed.items():
            if name not in _SPOT:
                day = parse_cell(by_name[name], text, habits) if by_name[name].kind is Kind.DATE else None
                feature[name] = q_date(day) if day else None if by_name[name].kind is Kind.DATE else text or None
        if changed.keys() & set(_SPOT):
            feature.setGeometry(_point(layer, by_name, row.texts, habits))
        if row.fid not in before:
            layer.addFeature(feature)
        elif changed:
            layer.updateFeature(feature)
    layer.endEditCommand()
    layer.triggerRepaint()


def _point(layer: QgsVectorLayer, fields: Mapping[str, Field], texts: Mapping[str, str], habits: Habits) -> QgsGeometry:
    lon, lat = (parse_cell(fields[name], texts[name], habits) for name in _SPOT)
    onto_map = QgsCoordinateTransform(_WGS84, layer.crs(), QgsProject.instance())
    try:
        return QgsGeometry.fromPointXY(onto_map.transform(QgsPointXY(lon, lat)))
    except (TypeError, QgsCsException):  # one is blank, or the place is off the sites' projection
        return QgsGeometry()
