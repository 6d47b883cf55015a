"""OpenStreetMap's barriers. They are points on the roads, and so lie in another layer of the same file."""

from __future__ import annotations

import warnings
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pyogrio
import pyogrio.raw
import shapely
from pyproj import Geod
from shapely.geometry.base import BaseGeometry

from ...files.gdal_paths import for_reading
from ..parsing import cells
from ..plane import WGS84, move_points, transformer
from ..raw import RawTable

OSM_SUFFIXES = (".osm", ".pbf")
_POINTS, _FIELD = "points", "blocked_m"  # GDAL's layer of nodes, and the roads' field that we fill
_SAME_POINT = 1e-8  # in the layer's units. OpenStreetMap's nodes have seven decimals of a degree


class Barrier(NamedTuple):
    node: int  # the same for each road that it stands on
    road: int  # a row
    metres: float  # from the road's start
    fields: dict[str, str]  # those of the node that are not blank


def barriers_on(raw: RawTable) -> Iterator[Barrier]:
    """There are none unless the roads' file has their nodes. Raises OSError or one of GDAL's if it cannot be read."""
    if raw.file is None or raw.shapes is None or not _may_have_nodes(raw.file, raw):
        return
    points, fields, crs = _read_barriers(raw.file)
    near = shapely.STRtree(raw.shapes).query(shapely.buffer(points, _SAME_POINT, quad_segs=1))
    for node, road in near.T.tolist():
        for metres in _metres_along(raw.shapes[road], points[node], crs):
            yield Barrier(node, road, metres, fields[node])


def _may_have_nodes(file: Path, raw: RawTable) -> bool:
    """An extract has, and so has one that was converted whole to a GeoPackage."""
    suffix = file.suffix.lower()
    return suffix in OSM_SUFFIXES or (suffix == ".gpkg" and "other_tags" in raw.headers)


def _read_barriers(path: Path) -> tuple[np.ndarray, list[dict[str, str]], str]:
    """Their points, their fields, and their CRS."""
    with for_reading(path) as file, warnings.catch_warnings():
        warnings.simplefilter("ignore")
        if path.suffix.lower() not in OSM_SUFFIXES and not _has_barrier_layer(file):
            return np.array([], object), [], WGS84
        meta, _, wkb, columns = pyogrio.raw.read(file, layer=_POINTS, where="barrier IS NOT NULL", force_2d=True)
    fields = [
        {name: str(value) for name, value in zip(meta["fields"], values) if not cells.is_blank(value)}
        for values in zip(*(column.tolist() for column in columns))
    ]
    return shapely.from_wkb(wkb), fields, meta["crs"] or WGS84


def _has_barrier_layer(file: Path) -> bool:
    has_points = any(name == _POINTS for name, _ in pyogrio.list_layers(file))
    return has_points and "barrier" in pyogrio.read_info(file, layer=_POINTS)["fields"]


def _metres_along(road: BaseGeometry, node: BaseGeometry, crs: str) -> Iterator[float]:
    """From the road's start to each of its vertices that is this node. A road that only passes over it has none."""
    xy, part = shapely.get_coordinates(shapely.get_parts(road), return_index=True)
    vertices = np.flatnonzero(np.abs(xy - shapely.get_coordinates(node)[0]).max(axis=1) <= _SAME_POINT)
    if len(vertices) and len(xy) > 1:
        lon, lat = move_points(transformer(crs, WGS84), xy).T
        steps = np.array(Geod(ellps="WGS84").line_lengths(lon.tolist(), lat.tolist())) * (np.diff(part) == 0)
        yield from np.r_[0, np.cumsum(steps)][vertices].tolist()


def with_blocked(raw: RawTable, barriers: Sequence[Barrier]) -> RawTable:
    """The roads with these in their field `blocked_m`, beside any that the user has listed."""
    if not barriers:
        return raw
    header = raw.mapping.get(_FIELD) or _FIELD
    if header not in raw.headers:
        raw = replace(raw, headers=[*raw.headers, header], rows=[[*row, None] for row in raw.rows])
    column = raw.headers.index(header)
    rows = list(raw.rows)
    for _, road, metres, _ in barriers:
        cell = ";".join([*cells.names(rows[road][column]), f"{metres:.1f}"])
        rows[road] = [*rows[road][:column], cell, *rows[road][column + 1 :]]
    return replace(raw, rows=rows, mapping={**raw.mapping, _FIELD: header})
