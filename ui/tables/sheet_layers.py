"""Layers that are a workbook's sheet or a text file, whose cells the dock may look at between runs."""

from __future__ import annotations

from functools import lru_cache
from pathlib import Path

from qgis.core import QgsVectorLayer

from ...core.case.books.parts import part_of
from ...core.case.books.recognition import BOOK_SUFFIXES
from ...core.case.raw import RawTable
from ...core.case.reading.files import read_table
from .inputs import file_of, is_as_stored, sublayer_of

_SHEETS_KEPT = 16


def is_a_sheet(layer: QgsVectorLayer | None) -> bool:
    """Whether the layer is a sheet or a text file, just as that is stored."""
    if layer is None or layer.isSpatial() or not is_as_stored(layer):
        return False
    file = file_of(layer)
    return file is not None and file.suffix.lower() in BOOK_SUFFIXES and file.is_file()


@lru_cache(maxsize=_SHEETS_KEPT)
def _read(file: Path, table: str, sublayer: str | None, part: str, _stamp: tuple[int, int]) -> RawTable:
    return part_of(read_table(file, table, sublayer), part)


def cells_of(layer: QgsVectorLayer | None, table: str, part: str) -> RawTable | None:
    """None unless the layer is a sheet. Raises CaseError if it cannot be read."""
    if layer is None or not is_a_sheet(layer) or (file := file_of(layer)) is None:
        return None
    status = file.stat()
    return _read(file, table, sublayer_of(layer), part, (status.st_mtime_ns, status.st_size))
