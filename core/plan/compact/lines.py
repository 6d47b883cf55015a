"""Thousands of long lines over the same roads: thinned in their layer, and kept exactly in a packed form beside it.

The packed form lists each distinct vertex once, and each line as the differences between its vertices' numbers.
Along a road that an earlier line took those are all 1, so they compress well.
"""

from __future__ import annotations

import sqlite3
import zlib

import numpy as np
import pandas as pd
import shapely

MOST_VERTICES = {"plan_hauls": 500_000, "plan_moves": 100_000}  # in the layer; one takes 16 bytes
_SAMPLE = 200  # lines
_FINEST, _COARSER = 1e-6, 1.3  # the first tolerance, as a share of the lines' extent; and the step to the next
_ARRAYS = ("<f8", "<i4", "<i4")  # the vertices, the differences, and how many vertices each line has
_QUICKEST = 1  # zlib's level


def needs_thinning(name: str, frame: pd.DataFrame) -> bool:
    if name not in MOST_VERTICES:
        return False
    lines = frame.geometry.to_numpy()
    is_heavy = shapely.get_num_coordinates(lines).sum() > MOST_VERTICES[name]
    return bool(is_heavy and shapely.get_num_geometries(lines).max() == 1)


def thinned(name: str, lines: np.ndarray) -> np.ndarray:
    """Simplified just enough to have about `MOST_VERTICES`, as a sample of them shows. Their ends stay."""
    sample = lines[:: len(lines) // _SAMPLE + 1]
    west, south, east, north = shapely.total_bounds(lines)
    extent = max(east - west, north - south)
    allowed = MOST_VERTICES[name] * len(sample) / len(lines)
    tolerance = _FINEST * extent
    while tolerance < extent and shapely.get_num_coordinates(_simplify(sample, tolerance)).sum() > allowed:
        tolerance *= _COARSER
    return _simplify(lines, tolerance)


def _simplify(lines: np.ndarray, tolerance: float) -> np.ndarray:
    return np.asarray(shapely.simplify(lines, tolerance, preserve_topology=False))


def keep_exact(db: sqlite3.Connection, name: str, lines: np.ndarray) -> None:
    # Each (x, y) is viewed as one complex number, so that pandas can find the distinct ones.
    numbers, vertices = pd.factorize(shapely.get_coordinates(lines).view(complex).ravel())
    arrays = vertices.view(float), np.diff(numbers, prepend=0), shapely.get_num_coordinates(lines)
    blobs = (zlib.compress(array.astype(kind).tobytes(), _QUICKEST) for array, kind in zip(arrays, _ARRAYS))
    db.execute("CREATE TABLE IF NOT EXISTS compact_lines (layer TEXT, vertices BLOB, steps BLOB, counts BLOB)")
    db.execute("INSERT INTO compact_lines VALUES (?, ?, ?, ?)", [name, *blobs])


def read_exact(db: sqlite3.Connection, name: str) -> np.ndarray | None:
    """None if the layer's own lines are exact."""
    if not db.execute("SELECT 1 FROM sqlite_master WHERE name = 'compact_lines'").fetchone():
        return None
    blobs = db.execute("SELECT vertices, steps, counts FROM compact_lines WHERE layer = ?", [name]).fetchone()
    if blobs is None:
        return None
    vertices, steps, counts = (np.frombuffer(zlib.decompress(blob), kind) for blob, kind in zip(blobs, _ARRAYS))
    xy = vertices.view(complex)[steps.cumsum()].view(float).reshape(-1, 2)
    lines = np.full(len(counts), None, object)
    drawn = counts > 0
    offsets = np.append(0, counts[drawn].cumsum()), np.arange(drawn.sum() + 1)
    lines[drawn] = shapely.from_ragged_array(shapely.GeometryType.MULTILINESTRING, xy, offsets)
    return lines
