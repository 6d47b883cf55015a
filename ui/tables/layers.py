"""Project layers as raw tables: as QGIS shows them, with filters, joins and unsaved edits."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

import numpy as np
import shapely
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsDataProvider,
    QgsGeometry,
    QgsProviderRegistry,
    QgsVectorLayer,
    QgsVectorLayerFeatureSource,
    QgsWkbTypes,
)

from ...core.case.build import build_case, too_many_rows
from ...core.case.model import Case
from ...core.case.parsing import cells
from ...core.case.parsing.headers import find_header_row, guess_fields
from ...core.case.parsing.rows import tidied
from ...core.case.raw import RawTable
from ...core.case.reading.files import JSON_SUFFIXES, SUFFIXES, read_table, unread_kml_fields
from ...core.case.reading.workbooks import EXCEL_SUFFIXES, NoReader
from ...core.case.schema import TABLES, Table
from ...core.problems import CaseError, Problem, Reading, Severity
from ...core.progress import Monitor
from ...core.text import tr
from ..state import PIN_FIELDS, State
from .delimited import as_written, is_with_semicolons, original_words
from .inputs import file_of
from .site_names import names_in, row_numbers

_stamps: dict[str, tuple[int, int, int]] = {}  # by layer: its file when it was last read


def _catch_up(layer: QgsVectorLayer) -> None:
    """QGIS keeps a file open, and goes on reading the old one after another program has changed it."""
    file = file_of(layer)
    if layer.isValid() and not layer.isEditable() and file and file.is_file():
        status = file.stat()
        stamp = status.st_mtime_ns, status.st_size, status.st_ino
        if _stamps.get(layer.id()) != stamp or file.suffix.lower() == ".shp":  # whose table is another file
            selected, _stamps[layer.id()] = layer.selectedFeatureIds(), stamp
            if layer.providerType() == "delimitedtext":  # a reload would keep the types that the old values had
                crs = layer.crs()
                layer.setDataSource(
                    layer.source(), layer.name(), layer.providerType(), QgsDataProvider.ProviderOptions()
                )
                layer.setCrs(crs)
            else:
                layer.reload()
            if selected != layer.selectedFeatureIds():
                layer.selectByIds(selected)


class LayerSource:
    """Made on the main thread. `read` works on any thread, even after the layer is gone."""

    def __init__(self, table: Table, layer: QgsVectorLayer, state: State) -> None:
        _catch_up(layer)
        self.table, self.valid, self.spatial = table, layer.isValid(), layer.isSpatial()
        self.source = QgsVectorLayerFeatureSource(layer) if self.valid else None
        wkt = layer.crs().toWkt(QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED)
        own = state.layers.get(table.name) == layer.id()
        self.blank = RawTable(layer.name(), layer.fields().names(), [], [], crs=wkt or None)
        self.blank.mapping = dict(state.fields.get(table.name, {})) if own else {}
        self.words = original_words(layer)
        self.blank.semicolons, self.blank.file = is_with_semicolons(layer), file_of(layer)
        if table.name == "sites" and own:
            self.blank.volume_fields, self.blank.per_hectare = dict(state.volume_fields), state.per_hectare
            self.blank.chosen = set(layer.selectedFeatureIds()) if state.selected_only else None
        altered = self.valid and bool(layer.subsetString() or layer.isModified())
        self.numbers = row_numbers(layer) if altered else None
        self.as_stored = self.valid and not altered and layer.fields().count() == layer.dataProvider().fields().count()
        self.suffix = self.blank.file.suffix.lower() if self.blank.file else ""
        parts = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source()) or {}
        self.sublayer = parts.get("layerName") or None
        self.has_dates = any(field.isDateOrTime() for field in layer.fields())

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
            rows.append(as_written(feature, self.words))
            wkb.append(_flat_wkb(feature.geometry()))
        shapes = shapely.from_wkb(np.array(wkb, object), on_invalid="ignore") if self.spatial else None
        numbers = self.numbers and [self.numbers[fid] for fid in fids]
        raw = replace(self.blank, rows=rows, fids=fids, shapes=shapes, numbers=numbers or None)
        if self.suffix in EXCEL_SUFFIXES:
            return self._from_workbook(raw)
        if unread := unread_kml_fields(raw):
            shown = replace(raw, problems=unread)
            return self._from_file(shown, []) if self.as_stored else shown
        if self.as_stored and self.suffix in JSON_SUFFIXES and self.has_dates:  # an id may have become a date
            return self._from_file(raw, [])
        if self.as_stored and self.suffix in SUFFIXES and self.suffix != ".gpkg" and self._misread(raw):
            message = tr("QGIS does not show this file properly, so it was read directly.")
            return self._from_file(raw, [Problem(Severity.REPAIR, message, layer=label)])
        return raw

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

    def _stored(self) -> RawTable:
        return read_table(self.blank.file or Path(), self.table.name, self.sublayer)

    def _from_workbook(self, shown: RawTable) -> RawTable:
        """QGIS leaves merged cells and unsaved formulas blank, and counts every workbook's dates from 1900."""
        try:
            raw = self._stored()
        except CaseError as error:
            unchecked = tr("It is read as QGIS shows it, unchecked for merged cells, formulas and dates.")
            cause = error.problems[0]
            remedy = f"{cause.message} {cause.remedy}" if isinstance(error, NoReader) else cause.message
            return replace(shown, problems=[Problem(Severity.WARNING, unchecked, remedy, layer=shown.label)])
        if self.as_stored and shown.shapes is None:
            return _in_place_of(shown, raw, [])
        if raw.beyond_gdal:
            message = tr("QGIS shows this sheet wrongly: it has merged cells, failed formulas, or dates from 1904.")
            remedy = tr("Remove the layer's filter, joins and edits, so that the file itself can be read.")
            return replace(shown, problems=[Problem(Severity.ERROR, message, remedy, layer=shown.label)])
        return shown

    def _from_file(self, shown: RawTable, notes: list[Problem]) -> RawTable:
        try:
            raw = self._stored()
        except CaseError:
            return shown
        if (raw.headers, raw.rows) == (shown.headers, shown.rows):  # QGIS was right: a field is just missing
            return shown
        return _in_place_of(shown, raw, notes) if (raw.shapes is None) == (shown.shapes is None) else shown


def _in_place_of(shown: RawTable, raw: RawTable, notes: list[Problem]) -> RawTable:
    """The file's own contents, under the layer's name, CRS and choices."""
    problems = [*notes, *(replace(problem, layer=shown.label) for problem in raw.problems)]
    fids = shown.fids if raw.shapes is not None and len(raw.fids) == len(shown.fids) else raw.fids
    return replace(
        shown,
        headers=raw.headers,
        rows=raw.rows,
        fids=fids,
        shapes=raw.shapes,
        problems=problems,
        lines=raw.lines,
        formats=raw.formats,
    )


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


def _overruled(table: RawTable, pins: RawTable) -> RawTable:
    """The user's table of pins, with the dock's own in place of its rows for the same sites."""
    table = tidied(TABLES["pins"], table)
    columns = {**guess_fields(TABLES["pins"], table.headers), **table.mapping}
    if columns.get("site_id") not in table.headers:
        return table if table.rows else pins  # rows with no site will be refused
    at, own = table.headers.index(columns["site_id"]), {cells.fold(row[0]) for row in pins.rows}
    table = table.only([n for n, row in enumerate(table.rows) if cells.fold(cells.name(row[at])) not in own])
    columns = {name: columns.get(name) or f"{name} ({pins.label})" for name in pins.headers}
    headers = [*table.headers, *(header for header in columns.values() if header not in table.headers)]
    rows = [[*row, *[None] * (len(headers) - len(row))] for row in table.rows]
    rows += [[dict(zip(columns.values(), row)).get(header) for header in headers] for row in pins.rows]
    merged = replace(table, headers=headers, rows=rows, fids=[*table.fids, *pins.fids], mapping=columns)
    return replace(merged, numbers=None, shapes=None, located=pins.located)


class CaseSource:
    """A snapshot of the layers, pins and settings, to be read into a Case in the background."""

    def __init__(self, layers: Mapping[str, QgsVectorLayer], state: State, settings: Mapping[str, object]) -> None:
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
        if self.pins.rows:
            tables["pins"] = _overruled(tables["pins"], self.pins) if "pins" in tables else self.pins
        return tables

    def read(self, monitor: Monitor) -> Case:
        case = build_case(self.tables(monitor), self.settings)
        self.readings = case.readings
        return case
