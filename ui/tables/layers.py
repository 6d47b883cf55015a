"""Project layers as raw tables: as QGIS shows them, with filters, joins and unsaved edits."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

import numpy as np
import shapely
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsDataProvider,
    QgsGeometry,
    QgsVectorLayer,
    QgsVectorLayerFeatureSource,
    QgsWkbTypes,
)

from ...core.case.books.parts import part_of
from ...core.case.build import too_many_rows
from ...core.case.parsing.headers import find_header_row, guess_fields
from ...core.case.raw import Answers, RawTable
from ...core.case.reading.files import JSON_SUFFIXES, SUFFIXES, read_table, unread_kml_fields
from ...core.case.reading.text_files import is_split_wrongly
from ...core.case.reading.workbooks import EXCEL_SUFFIXES, NoReader
from ...core.case.schema import Table
from ...core.problems import CaseError, Problem, Severity
from ...core.progress import Monitor
from ...core.text import tr
from ..state import State
from .delimited import as_written, is_with_semicolons, original_words
from .inputs import file_of, is_as_stored, sublayer_of
from .site_names import row_numbers

_ROWS_BETWEEN_STOPS = 1000  # how often reading looks whether the user has pressed Stop
_stamps: dict[str, tuple[int, int, int]] = {}  # by layer: its file's time, size and inode when it was last read


def _catch_up(layer: QgsVectorLayer) -> None:
    """Reload the layer if another program has changed its file. QGIS would go on reading the one that it has open."""
    file = file_of(layer)
    if not layer.isValid() or layer.isEditable() or not file or not file.is_file():
        return
    status = file.stat()
    stamp = status.st_mtime_ns, status.st_size, status.st_ino
    if _stamps.get(layer.id()) == stamp and file.suffix.lower() != ".shp":  # a shapefile's table is another file
        return
    _stamps[layer.id()] = stamp
    selected = layer.selectedFeatureIds()
    if layer.providerType() == "delimitedtext":  # a reload would keep the types that the old values had
        crs = layer.crs()
        layer.setDataSource(layer.source(), layer.name(), layer.providerType(), QgsDataProvider.ProviderOptions())
        layer.setCrs(crs)
    else:
        layer.reload()
    if selected != layer.selectedFeatureIds():
        layer.selectByIds(selected)


class LayerSource:
    """A snapshot of a layer, made on the main thread. `read` works on any thread, even after the layer is gone."""

    def __init__(self, table: Table, layer: QgsVectorLayer, state: State) -> None:
        _catch_up(layer)
        is_valid = layer.isValid()
        self.table = table
        self.is_spatial = layer.isSpatial()
        self.source = QgsVectorLayerFeatureSource(layer) if is_valid else None
        self.words = original_words(layer)

        wkt = layer.crs().toWkt(QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED)
        self.blank = RawTable(layer.name(), layer.fields().names(), [], [], crs=wkt or None)  # all but the rows
        self.blank.semicolons = is_with_semicolons(layer)
        self.blank.file = file_of(layer)
        if state.layers.get(table.name) == layer.id():  # the dock's choices hold only for the dock's layer
            self.blank.mapping = dict(state.fields.get(table.name, {}))
            self.blank.answers = state.linked.get(table.name, Answers())
            self.blank.is_confirmed = table.name in state.linked
            if table.name == "sites":
                self.blank.volume_fields = dict(state.volume_fields)
                self.blank.per_hectare = state.per_hectare
                self.blank.chosen = set(layer.selectedFeatureIds()) if state.selected_only else None

        is_altered = is_valid and bool(layer.subsetString() or layer.isModified())
        self.numbers = row_numbers(layer) if is_altered else None
        self.as_stored = is_as_stored(layer)
        self.is_linked = self.as_stored and self.blank.is_confirmed
        self.suffix = self.blank.file.suffix.lower() if self.blank.file else ""
        self.sublayer = sublayer_of(layer)
        self.has_dates = any(field.isDateOrTime() for field in layer.fields())

    def read(self, monitor: Monitor) -> RawTable:
        label = self.blank.label
        if self.is_linked and self.blank.file and self.blank.file.is_file():
            stored = part_of(self._stored(), self.blank.answers.part)
            return replace(_in_place_of(self.blank, stored, []), crs=stored.crs, semicolons=stored.semicolons)
        if self.is_linked:
            message = tr("The file {path} is not there.", path=self.blank.file)
            raise CaseError.of(message, tr("Put it back, or press Add files and choose it where it is now."), label)
        if self.source is None:
            raise CaseError.of(tr("The layer's data cannot be found."), tr("Repair its data source."), label)
        if self.blank.chosen is not None and not self.blank.chosen:
            raise CaseError.of(
                tr("No site is selected."), tr("Select some, or clear “Only the selected sites”."), label
            )
        fids: list[int] = []
        rows, wkb = [], []
        for feature in self.source.getFeatures():
            if len(fids) % _ROWS_BETWEEN_STOPS == 0:
                monitor.raise_if_stopped()
            if len(fids) > self.table.most_rows:
                raise too_many_rows(label, self.table.name)
            fids.append(feature.id())
            rows.append(as_written(feature, self.words))
            wkb.append(_flat_wkb(feature.geometry()))
        shapes = shapely.from_wkb(np.array(wkb, object), on_invalid="ignore") if self.is_spatial else None
        numbers = self.numbers and [self.numbers[fid] for fid in fids]
        return self._corrected(replace(self.blank, rows=rows, fids=fids, shapes=shapes, numbers=numbers or None))

    def _corrected(self, shown: RawTable) -> RawTable:
        """The table as QGIS shows it; or, where QGIS is known to go wrong, as our own readers find it in the file."""
        if self.suffix in EXCEL_SUFFIXES:
            return self._from_workbook(shown)
        if unread := unread_kml_fields(shown):
            shown = replace(shown, problems=unread)
            return self._from_file(shown, []) if self.as_stored else shown
        if self.as_stored and self.suffix in JSON_SUFFIXES and self.has_dates:  # an id may have become a date
            return self._from_file(shown, [])
        if self.as_stored and self.suffix in SUFFIXES and self.suffix != ".gpkg" and self._misread(shown):
            message = tr("QGIS does not show this file properly, so it was read directly.")
            return self._from_file(shown, [Problem(Severity.REPAIR, message, layer=shown.label)])
        return shown

    def _misread(self, raw: RawTable) -> bool:
        """Whether QGIS shows broken letters or columns, as it does for an unusual encoding or a title row."""
        if any(
            isinstance(cell, str) and ("\ufffd" in cell or "\0" in cell)
            for row in (raw.headers, *raw.rows)
            for cell in row
        ):
            return True
        known = {*guess_fields(self.table, find_header_row(self.table, raw).headers), *raw.mapping}
        needed = {field.name for field in self.table.having(known).fields if field.required}
        return raw.shapes is None and (not known or not needed <= known or is_split_wrongly(raw))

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
        is_workbook=raw.is_workbook,
        formats=raw.formats,
    )


def _flat_wkb(geometry: QgsGeometry) -> bytes | None:
    """The geometry with no curves, Z or M, since shapely cannot take all of those."""
    if geometry.isNull():
        return None
    kind = geometry.wkbType()
    if QgsWkbTypes.isCurvedType(kind) or QgsWkbTypes.hasM(kind) or QgsWkbTypes.hasZ(kind):
        flat = geometry.constGet().segmentize()
        flat.dropMValue()
        flat.dropZValue()
        return bytes(flat.asWkb())
    return bytes(geometry.asWkb())
