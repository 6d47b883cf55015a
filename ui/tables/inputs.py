"""Which of the project's layers are the planner's tables. It needs none of the planner's packages."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsMapLayer, QgsProject, QgsProviderRegistry, QgsVectorLayer, QgsWkbTypes

from ...core.case.parsing.headers import guess_fields, guess_table
from ...core.case.schema import TABLES, Shape
from ..state import LAW_TABLES, State

OURS = "harvest_planner/role"  # a custom property of the layers that show our results
OWN_FILE = "harvest_planner/own_file"  # a custom property of the input layers whose file we made
_KINDS = QgsWkbTypes.GeometryType
_AFTER_FILE = " — "  # QGIS calls a layer of a GeoPackage "case — zones"
_GEOMETRIES = {  # that a table's layer may have; the usual one first
    Shape.AREA: (_KINDS.PolygonGeometry, _KINDS.PointGeometry, _KINDS.LineGeometry, _KINDS.NullGeometry),
    Shape.POLYGON: (_KINDS.PolygonGeometry, _KINDS.LineGeometry),
    Shape.ANY: (_KINDS.PolygonGeometry, _KINDS.LineGeometry, _KINDS.PointGeometry, _KINDS.NullGeometry),
    Shape.LINE: (_KINDS.LineGeometry,),
    Shape.POINT: (_KINDS.PointGeometry, _KINDS.PolygonGeometry, _KINDS.NullGeometry),
    Shape.OPTIONAL_POINT: (_KINDS.PointGeometry, _KINDS.NullGeometry),
    Shape.NONE: (_KINDS.NullGeometry,),
}


def our_layer(project: QgsProject, role: str) -> QgsVectorLayer | None:
    return next((layer for layer in project.mapLayers().values() if layer.customProperty(OURS) == role), None)


def _address(layer: QgsMapLayer) -> dict[str, str]:
    return QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source()) or {}


def file_of(layer: QgsMapLayer) -> Path | None:
    path = _address(layer).get("path")
    return Path(path) if path else None


def sublayer_of(layer: QgsMapLayer) -> str | None:
    """Its name within its file."""
    return _address(layer).get("layerName") or None


def is_as_stored(layer: QgsVectorLayer) -> bool:
    """With no filter, edits, joins or virtual fields, the file itself may be read in the layer's stead."""
    if not layer.isValid():
        return True  # our readers know some files that QGIS cannot open
    return (
        not (layer.subsetString() or layer.isModified())
        and layer.fields().count() == layer.dataProvider().fields().count()
    )


def row_order(fid: int) -> tuple[bool, int]:
    """A key that sorts features as they were added. Unsaved ones, whose ids are -1, -2 and so on, come last."""
    return fid < 0, abs(fid)


def users_layers(project: QgsProject) -> list[QgsVectorLayer]:
    return [
        layer
        for layer in project.mapLayers().values()
        if isinstance(layer, QgsVectorLayer) and not layer.customProperty(OURS)
    ]


def table_named_by(layer: QgsVectorLayer, loosely: bool = False) -> str | None:
    """Loosely, one word of the layer's name is enough; but a table of the law always needs the whole of it."""
    whole = guess_table(layer.name().rpartition(_AFTER_FILE)[2])
    return whole if whole in LAW_TABLES else guess_table(layer.name(), loosely)


def can_hold(layer: QgsVectorLayer, table: str) -> bool:
    return layer.geometryType() in _GEOMETRIES[TABLES[table].shape]


def guess_layers(project: QgsProject, state: State) -> dict[str, str]:
    """Layers for the tables that have none yet: by name, or the project's only polygons or lines."""
    taken = {*state.layers.values(), *(zone.layer for zone in state.zones)}
    free = [layer for layer in users_layers(project) if layer.id() not in taken]
    free = [layer for layer in free if not layer.name().endswith("plan_pins")]  # of an exported plan
    open_tables = [
        table
        for table in TABLES.values()
        if state.layers.get(table.name) != "" and project.mapLayer(state.layers.get(table.name, "")) is None
    ]
    found: dict[str, str] = {}
    for loosely in (False, True):
        for table in open_tables:
            named = [layer for layer in free if table_named_by(layer, loosely) == table.name]
            fits = [layer for layer in named if can_hold(layer, table.name)]
            if len(fits) == 1 and fits[0].id() not in found.values():
                found.setdefault(table.name, fits[0].id())
    for table in open_tables:
        fits = [
            layer
            for layer in free
            if layer.geometryType() == _GEOMETRIES[table.shape][0] and not table_named_by(layer, True)
        ]
        if table.shape in (Shape.AREA, Shape.LINE) and len(fits) == 1:
            found.setdefault(table.name, fits[0].id())
    return found


def lost_law_tables(project: QgsProject, state: State) -> list[str]:
    """The tables of the law whose layers were in use, and have left the project. The allowable cut is one."""
    in_use = [name for name in (*LAW_TABLES, "limits") if state.layers.get(name)]
    return [name for name in in_use if project.mapLayer(state.layers[name]) is None]


def mapped_fields(table: str, layer: QgsVectorLayer | None, state: State) -> dict[str, str]:
    """Field -> the layer's own field: the user's choices, and guesses among the fields that those leave."""
    names = [] if layer is None else layer.fields().names()
    chosen = state.fields.get(table, {})
    guessed = guess_fields(TABLES[table], [name for name in names if name not in chosen.values()])
    return {field: name for field, name in {**guessed, **chosen}.items() if name in names}
