"""Whether a layer that GDAL has just written is all there.

On a full disk GDAL reports no failure for the rows of a .dbf, nor for anything that it writes as it closes a file.
"""

from __future__ import annotations

import sqlite3
import zipfile
import zlib
from collections.abc import Sequence
from contextlib import closing
from pathlib import Path

import numpy as np
import pandas as pd
import pyogrio.raw
import shapely

_DBF_PRECISION = 1e-9  # a .dbf holds numbers as decimals
_DBF_END = b"\x1a"


def geopackage_is_whole(path: Path, layer: str, has_index: bool) -> bool:
    """A failure to write rows is reported, but an empty table and a spatial index are made on closing."""
    wanted = {"gpkg_contents", layer}
    if has_index:
        wanted |= {f"rtree_{layer}_geom", f"rtree_{layer}_geom_delete"}
    with closing(sqlite3.connect(path)) as db:
        made = {name for (name,) in db.execute("SELECT name FROM sqlite_master")}
        return wanted <= made and (layer,) in db.execute("SELECT table_name FROM gpkg_contents").fetchall()


def workbook_is_whole(path: Path) -> bool:
    try:
        with zipfile.ZipFile(path) as archive:
            return archive.testzip() is None
    except (zipfile.BadZipFile, zlib.error, EOFError):
        return False


def shapefile_is_whole(path: Path, columns: Sequence[np.ndarray], shapes: np.ndarray | None) -> bool:
    """By reading it all back. A .dbf that was cut short has the right length again once its fields are narrowed."""
    try:
        metadata, _, stored_shapes, stored_columns = pyogrio.raw.read(str(path))
    except ValueError:  # half a date, or half a letter
        return False
    if len(stored_columns) != len(columns) or not all(map(_same_values, columns, stored_columns)):
        return False
    if not path.with_suffix(".cpg").stat().st_size or not _ends_with(path.with_suffix(".dbf"), _DBF_END):
        return False
    if shapes is None:
        return True
    if path.with_suffix(".prj").exists() and not metadata["crs"]:
        return False
    return _same_shapes(shapes, shapely.from_wkb(stored_shapes, on_invalid="ignore"))


def _ends_with(path: Path, ending: bytes) -> bool:
    with path.open("rb") as file:
        file.seek(max(0, path.stat().st_size - len(ending)))
        return file.read() == ending


def _same_values(given: np.ndarray, stored: np.ndarray) -> bool:
    if len(given) != len(stored):
        return False
    if given.dtype.kind == "O":
        return all(_as_dbf_text(text) == _as_dbf_text(found) for text, found in set(zip(given, stored)))
    if given.dtype.kind == "M":
        return np.array_equal(given, stored.astype(given.dtype), equal_nan=True)
    return np.allclose(given, stored.astype(float), _DBF_PRECISION, _DBF_PRECISION, equal_nan=True)


def _as_dbf_text(value: object) -> str:
    """A .dbf keeps no spaces round a text, and nothing after a NUL."""
    return "" if pd.isna(value) else str(value).partition("\0")[0].strip()


def _same_shapes(given: np.ndarray, stored: np.ndarray) -> bool:
    """In any order of their vertices, since a shapefile may turn a ring round."""
    wanted, found = (np.sort(shapely.get_coordinates(shapes), axis=None) for shapes in (given, stored))
    return np.array_equal(wanted, found, equal_nan=True)
