"""Writing a file whole or not at all, and a table as a layer of one."""

from __future__ import annotations

import errno
import logging
import os
import sqlite3
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pyogrio.raw
import shapely

from ..problems import CaseError
from ..text import tr, xml_safe
from . import read_back
from .drafts import DraftFolder, without_drafts
from .gdal_paths import GDAL_ERRORS, for_writing

NO_INDEX = {"SPATIAL_INDEX": "NO"}
FILE_ERRORS = (OSError, sqlite3.Error, *GDAL_ERRORS)
_NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
_NO_ROOM_IN_SQLITE = ("database or disk is full", "disk I/O error")
_log = logging.getLogger(__name__)


class _CutShortError(Exception):
    """A file lacks some of what was written to it."""


@contextmanager
def draft_of(target: Path) -> Iterator[Path]:
    """A path to write to, which replaces `target` only if the block succeeds."""
    try:
        with DraftFolder(target.parent) as folder:
            draft = folder / target.name
            with for_writing(draft) as path:
                yield path
            if draft.is_dir() and target.is_dir():
                target.rmdir()  # fails unless it is empty
            os.replace(draft, target)
            for suffix in ("-wal", "-shm"):  # the old file's journal would corrupt the new one
                Path(f"{target}{suffix}").unlink(missing_ok=True)
    except (*FILE_ERRORS, _CutShortError) as error:
        _log.debug("Writing %s failed", target, exc_info=True)
        raise CaseError.of(*_cause_and_remedy(error), str(without_drafts(target))) from None


def _cause_and_remedy(error: Exception) -> tuple[str, str]:
    make_room = tr("Free some space on the disk, or choose another folder.")
    # GDAL tells of a full disk by quoting whichever statement then fails.
    if isinstance(error, (_CutShortError, *GDAL_ERRORS)) or str(error) in _NO_ROOM_IN_SQLITE:
        return tr("It could not be written to the end. The disk may be full."), make_room
    cause = tr("It cannot be written: {cause}", cause=getattr(error, "strerror", None) or error) + "."
    if isinstance(error, OSError) and error.errno in _NO_ROOM:
        return cause, make_room
    return cause, tr("Close it in other programs, or choose a new name in a folder you may write to.")


def write_layer(path: Path, name: str, frame: pd.DataFrame, driver: str, empty: str = "", **options: Any) -> None:
    """Dates as dates and blanks as NULL. `empty` is the geometry type of a layer with no shapes."""
    fields = [field for field in frame.columns if field != "geometry"]
    columns = [frame[field].to_numpy() for field in fields]
    columns = [column.astype("datetime64[D]") if column.dtype.kind == "M" else column for column in columns]
    shapes = wkb = geometry_type = crs = None
    if driver == "XLSX":
        columns = [_xml_safe_column(column) for column in columns]
    if driver == "GPKG":  # version 1.2, which old and new GDAL both read without a warning
        options["dataset_options"] = {"VERSION": "1.2"}
    if "geometry" in frame and driver != "XLSX":
        shapes = np.asarray(frame.geometry.values)
        dimension = shapely.get_dimensions(shapes).max(initial=-1)
        geometry_type = {0: "Point", 1: "MultiLineString", 2: "MultiPolygon"}.get(dimension, empty)
        wkb, crs = shapely.to_wkb(shapes, output_dimension=2), frame.crs.to_wkt()
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        pyogrio.raw.write(
            str(path),
            wkb,
            columns,
            fields,
            layer=name,
            driver=driver,
            geometry_type=geometry_type,
            crs=crs,
            promote_to_multi=geometry_type not in (None, "Point"),
            **options,
        )
        if driver == "GPKG":
            has_index = shapes is not None and options.get("layer_options") != NO_INDEX
            is_whole = read_back.geopackage_is_whole(path, name, has_index)
        elif driver == "XLSX":
            is_whole = read_back.workbook_is_whole(path)
        else:
            is_whole = read_back.shapefile_is_whole(path, columns, shapes)
    if not is_whole:
        raise _CutShortError(name)


def _xml_safe_column(column: np.ndarray) -> np.ndarray:
    if column.dtype.kind != "O":
        return column
    return np.array([xml_safe(cell) if isinstance(cell, str) else cell for cell in column], object)
