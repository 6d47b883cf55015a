"""Project layers as raw tables: as QGIS shows them, with filters, joins and unsaved edits."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

import numpy as np
import shapely
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeatureRequest,
    QgsGeometry,
    QgsProject,
    QgsProviderRegistry,
    QgsVectorLayer,
    QgsVectorLayerFeatureSource,
    QgsWkbTypes,
)

from ..core.case import cells
from ..core.case.build import build_case, too_many_rows
from ..core.case.files import SUFFIXES, read_table
from ..core.case.headers import find_header_row, guess_fields, guess_table
from ..core.case.model import Case
from ..core.case.problems import CaseError, Problem, Severity
from ..core.case.raw import RawTable
from ..core.case.schema import TABLES, Shape, Table
from ..core.progress import Monitor
from ..core.text import tr
from .compat import plain_value
from .state import State

OURS = "harvest_planner/role"  # a custom property of the layers that show our results
_KINDS = QgsWkbTypes.GeometryType
_GEOMETRIES = {
    Shape.AREA: (_KINDS.PolygonGeometry, _KINDS.PointGeometry),
    Shape.LINE: (_KINDS.LineGeometry,),
    Shape.POINT: (_KINDS.PointGeometry, _KINDS.PolygonGeometry, _KINDS.NullGeometry),
    Shape.OPTIONAL_POINT: (_KINDS.PointGeometry, _KINDS.NullGeometry),
    Shape.NONE: (_KINDS.NullGeometry,),
}


def users_layers(project: QgsProject) -> list[QgsVectorLayer]:
    return [
        layer
        for layer in project.mapLayers().values()
        if isinstance(layer, QgsVectorLayer) and not layer.customProperty(OURS)
    ]


def guess_layers(project: QgsProject, state: State) -> dict[str, str]:
    """Layers for the tables that have none yet: by name, or the project's only polygons or lines."""
    free = [layer for layer in users_layers(project) if layer.id() not in state.layers.values()]
    open_tables = [
        t
        for t in TABLES.values()
        if t.name != "pins"
        and state.layers.get(t.name) != ""
        and project.mapLayer(state.layers.get(t.name, "")) is None
    ]
    found: dict[str, str] = {}
    for loosely in (False, True):
        for table in open_tables:
            fits = [
                layer
                for layer in free
                if guess_table(layer.name(), loosely) == table.name and layer.geometryType() in _GEOMETRIES[table.shape]
            ]
            if len(fits) == 1 and fits[0].id() not in found.values():
                found.setdefault(table.name, fits[0].id())
    for table in open_tables:
        fits = [
            layer
            for layer in free
            if layer.geometryType() == _GEOMETRIES[table.shape][0] and not guess_table(layer.name(), True)
        ]
        if table.shape in (Shape.AREA, Shape.LINE) and len(fits) == 1:
            found.setdefault(table.name, fits[0].id())
    return found


def row_numbers(layer: QgsVectorLayer) -> dict[int, int]:
    """Each feature's row number before any filter or unsaved edit, so that neither changes a default id."""
    whole = layer.clone()
    whole.setSubsetString("")
    request = QgsFeatureRequest().setFlags(QgsFeatureRequest.Flag.NoGeometry).setNoAttributes()
    added = sorted(layer.editBuffer().addedFeatures(), reverse=True) if layer.editBuffer() else []
    return {
        fid: number for number, fid in enumerate([*(feature.id() for feature in whole.getFeatures(request)), *added], 1)
    }


def mapped_fields(table: str, layer: QgsVectorLayer | None, state: State) -> dict[str, str]:
    """Field -> the layer's own field: the user's choices over the guesses."""
    names = [] if layer is None else layer.fields().names()
    chosen = {**guess_fields(TABLES[table], names), **state.fields.get(table, {})}
    return {field: name for field, name in chosen.items() if name in names}


class LayerSource:
    """Made on the main thread. `read` works on any thread, even after the layer is gone."""

    def __init__(self, table: Table, layer: QgsVectorLayer, state: State) -> None:
        self.table, self.valid, self.spatial = table, layer.isValid(), layer.isSpatial()
        self.source = QgsVectorLayerFeatureSource(layer) if self.valid else None
        wkt = layer.crs().toWkt(QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED)
        own = state.layers.get(table.name) == layer.id()
        self.blank = RawTable(layer.name(), layer.fields().names(), [], [], crs=wkt or None)
        self.blank.mapping = dict(state.fields.get(table.name, {})) if own else {}
        self.numbers = None
        if table.name == "sites" and self.valid:
            if own:
                self.blank.volume_fields, self.blank.per_hectare = dict(state.volume_fields), state.per_hectare
                self.blank.chosen = set(layer.selectedFeatureIds()) if state.selected_only else None
            if (layer.subsetString() or layer.isModified()) and "site_id" not in mapped_fields(
                "sites", layer, state if own else State()
            ):
                self.numbers = row_numbers(layer)
        parts = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source()) or {}
        file = Path(parts.get("path") or "")
        as_stored = self.valid and layer.fields().count() == layer.dataProvider().fields().count()
        as_stored &= not (layer.subsetString() or layer.isModified()) and file.suffix.lower() in SUFFIXES
        self.file = (file, parts.get("layerName") or None) if as_stored and file.suffix.lower() != ".gpkg" else None

    def read(self, monitor: Monitor) -> RawTable:
        label, rows, wkb = self.blank.label, [], []
        fids: list[int] = []
        if self.source is None:
            raise CaseError.of(tr("The layer's data cannot be found."), tr("Repair its data source."), label)
        if self.blank.chosen is not None and not self.blank.chosen:
            raise CaseError.of(
                tr("No site is selected."), tr("Select some, or clear “Only the selected sites”."), label
            )
        for feature in self.source.getFeatures():
            if len(fids) % 1000 == 0:
                monitor.raise_if_stopped()
            if len(fids) > self.table.most_rows:
                raise too_many_rows(label, self.table.name)
            fids.append(feature.id())
            rows.append([plain_value(value) for value in feature.attributes()])
            wkb.append(_flat_wkb(feature.geometry()))
        shapes = shapely.from_wkb(np.array(wkb, object), on_invalid="ignore") if self.spatial else None
        numbers = self.numbers and [self.numbers[fid] for fid in fids]
        raw = replace(self.blank, rows=rows, fids=fids, shapes=shapes, numbers=numbers or None)
        return self._from_file(raw) if self.file and self._misread(raw) else raw

    def _misread(self, raw: RawTable) -> bool:
        """Whether QGIS shows broken letters or columns, as it does for an unusual encoding or a title row."""
        if any(
            isinstance(cell, str) and ("\ufffd" in cell or "\0" in cell)
            for row in (raw.headers, *raw.rows)
            for cell in row
        ):
            return True
        known = {*guess_fields(self.table, find_header_row(self.table, raw).headers), *raw.mapping}
        needed = {field.name for field in self.table.fields if field.required}
        return raw.shapes is None and (not known or not needed <= known)

    def _from_file(self, shown: RawTable) -> RawTable:
        file, layer = self.file or (Path(), None)
        try:
            raw = read_table(file, self.table.name, layer)
        except CaseError:
            return shown
        if (raw.shapes is None) != (shown.shapes is None):
            return shown
        note = Problem(
            Severity.REPAIR, tr("QGIS does not show this file properly, so it was read directly."), layer=shown.label
        )
        problems = [note, *(replace(problem, layer=shown.label) for problem in raw.problems)]
        fids = shown.fids if raw.shapes is not None and len(raw.fids) == len(shown.fids) else raw.fids
        return replace(shown, headers=raw.headers, rows=raw.rows, fids=fids, shapes=raw.shapes, problems=problems)


def _flat_wkb(geometry: QgsGeometry) -> bytes | None:
    """With no curves, Z or M, which shapely cannot all take."""
    if geometry.isNull():
        return None
    kind = geometry.wkbType()
    if QgsWkbTypes.isCurvedType(kind) or QgsWkbTypes.hasM(kind) or QgsWkbTypes.hasZ(kind):
        flat = geometry.constGet().segmentize()
        flat.dropMValue()
        flat.dropZValue()
        return bytes(flat.asWkb())
    return bytes(geometry.asWkb())


class CaseSource:
    """A snapshot of the layers, pins and settings, to be read into a Case in the background."""

    def __init__(self, layers: Mapping[str, QgsVectorLayer], state: State, settings: Mapping[str, object]) -> None:
        self.sources = {name: LayerSource(TABLES[name], layer, state) for name, layer in layers.items()}
        self.settings = dict(settings)
        rows = [[site, "yes" if pin.cut else "no", pin.start, pin.end] for site, pin in state.pins.items()]
        self.pins = RawTable(tr("Pins"), ["site_id", "cut", "start", "end"], rows, list(range(1, len(rows) + 1)))

    def read(self, monitor: Monitor) -> Case:
        monitor.stage(tr("Reading the layers"))
        return build_case(
            {"pins": self.pins, **{name: s.read(monitor) for name, s in self.sources.items()}}, self.settings
        )


def site_ids(layer: QgsVectorLayer, state: State, fids: list[int]) -> dict[int, str]:
    """The ids that a plan gives these features of the user's sites."""
    field = mapped_fields("sites", layer, state).get("site_id")
    values = {
        f.id(): plain_value(f[field]) if field else None
        for f in layer.getFeatures(QgsFeatureRequest().setFilterFids(fids))
    }
    numbers = row_numbers(layer) if any(map(cells.is_blank, values.values())) else {}
    return {
        fid: f"{'#' * bool(field)}{numbers[fid]}" if cells.is_blank(value) else cells.name(value)
        for fid, value in values.items()
    }
