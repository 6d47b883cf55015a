"""Geometry of every layer brought to one local plane in metres, checked and repaired."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import shapely
from pyproj import CRS, Transformer
from pyproj.exceptions import CRSError, ProjError

from ...text import amount, tr
from ..schema import Shape
from .rows import ParsedRows
from .text_shapes import shapes_in_text

WGS84 = "EPSG:4326"
_FAR_DEGREES = 5.0  # this far outside a CRS's area of use, the CRS is plainly wrong
_FAR_METRES = 1_000_000.0
_LONGEST_SEGMENT_M = 2_000.0  # a longer straight line bends by over 15 cm when reprojected


@lru_cache(maxsize=32)
def transformer(source: CRS | str, target: CRS | str) -> Transformer:
    """Making one takes 5 ms or more. pyproj makes it again for each thread that uses it."""
    return Transformer.from_crs(source, target, always_xy=True)


def transform(shapes: np.ndarray, source: CRS | str, target: CRS | str) -> np.ndarray:
    move = transformer(source, target)
    return shapely.transform(shapes, lambda xy: move_points(move, xy))


def move_points(move: Transformer, xy: np.ndarray) -> np.ndarray:
    # pyproj mistakes an array of one for a scalar, so it always gets one point more
    padded = np.vstack([xy, xy[:1]])
    return np.column_stack(move.transform(padded[:, 0], padded[:, 1]))[: len(xy)]


@dataclass(frozen=True)
class Plane:
    """A transverse Mercator plane centred on the sites. CRSs are kept as WKT."""

    wkt: str
    output_wkt: str  # the sites' own CRS, in which the plan is written

    def lon_lat(self, xy: np.ndarray) -> np.ndarray:
        return move_points(transformer(self.wkt, WGS84), xy)

    def output_xy(self, xy: np.ndarray) -> np.ndarray:
        """Longitudes stay on the sites' side of 180°, so that no line is drawn around the world."""
        move = transformer(self.wkt, self.output_wkt)
        moved = move_points(move, xy)
        if CRS.from_wkt(self.output_wkt).is_geographic:
            middle = move.transform(0.0, 0.0)[0]
            moved[:, 0] += 360 * np.round((middle - moved[:, 0]) / 360)
        return moved

    def output(self, shapes: np.ndarray) -> np.ndarray:
        return shapely.transform(shapes, self.output_xy)


def project(tables: dict[str, ParsedRows]) -> Plane | None:
    """Set `shapes` and `lon_lat` of every table with geometry. None if the sites cannot be placed."""
    sources = {}
    for name, rows in tables.items():
        if rows.table.shape is not Shape.NONE and len(rows):
            source = _locate(rows)
            if source:
                sources[name] = source
            elif rows.table.shape is not Shape.OPTIONAL_POINT:
                rows.usable = False
    if "sites" not in sources:
        return None
    lon, lat = _middle(tables["sites"])
    local = CRS.from_dict({"proj": "tmerc", "lon_0": round(lon, 1), "lat_0": round(lat, 1), "datum": "WGS84"})
    for name, (shapes, crs) in sources.items():
        rows = tables[name]
        away = _distance_m((lon, lat), _middle(rows))
        if away > _FAR_METRES * (3 if rows.table.shape is not Shape.LINE else 1) and not _covers(rows, lon, lat):
            remedy = tr("Check the CRS of both layers, and that longitude and latitude are not swapped.")
            rows.error(tr("The layer lies {km} km from the sites.", km=amount(away / 1000)), remedy)
            rows.usable = False
            continue
        if rows.table.shape is Shape.LINE:
            shapes = _densify(shapes, crs)
        shapes = transform(shapes, crs, local)
        lost = ~shapely.is_missing(shapes) & ~np.isfinite(shapely.bounds(shapes)).all(axis=1)
        shapes[lost] = None
        rows.shapes = _repair(rows, shapes)
    return Plane(local.to_wkt(), sources["sites"][1].to_wkt())


def _middle(rows: ParsedRows) -> tuple[float, float]:
    """A feature in the middle of the layer; a plain median would fail across the 180th meridian."""
    points = rows.lon_lat if rows.lon_lat is not None else np.zeros((1, 2))
    points = points[np.isfinite(points).all(axis=1)]
    return float(np.sort(points[:, 0])[len(points) // 2]), float(np.median(points[:, 1]))


def _covers(rows: ParsedRows, lon: float, lat: float) -> bool:
    """Whether some feature, if not the layer's middle, is near the sites."""
    return rows.lon_lat is not None and np.nanmin(_distance_m((lon, lat), tuple(rows.lon_lat.T))) < _FAR_METRES / 5


def _distance_m(a: tuple, b: tuple) -> float:
    lon1, lat1, lon2, lat2 = (np.radians(value) for value in (*a, *b))
    half = np.sin((lat2 - lat1) / 2) ** 2 + np.cos(lat1) * np.cos(lat2) * np.sin((lon2 - lon1) / 2) ** 2
    return 12_742_000 * np.arcsin(np.sqrt(half))


def _locate(rows: ParsedRows) -> tuple[np.ndarray, CRS] | None:
    """The layer's shapes and CRS, if they can be trusted."""
    shapes, crs_text = rows.raw.shapes, rows.raw.crs
    if shapes is None:
        shapes, named = shapes_in_text(rows)
        crs_text = named or crs_text or WGS84
    if shapes is None and {"lon", "lat"} <= set(rows.columns):
        pairs = zip(rows["lon"], rows["lat"])
        shapes = np.array([None if None in pair else shapely.Point(pair) for pair in pairs], dtype=object)
        crs_text = WGS84
    if shapes is not None:
        shapes = shapely.force_2d(shapes)
        shapes[~np.isfinite(shapely.bounds(shapes)).all(axis=1)] = None
    if shapes is None or shapely.is_missing(shapes).all():
        if rows.table.shape is Shape.LINE:
            rows.error(tr("The layer has no shapes."), tr("Choose a layer of lines."))
        elif rows.table.shape is not Shape.OPTIONAL_POINT:
            rows.error(tr("The layer has no shapes."), tr("Choose a map layer, or add the fields lon and lat."))
        return None
    assign = tr("Assign the CRS that its coordinates are in (Layer Properties, Source), or add its .prj file.")
    try:
        crs = CRS.from_user_input(crs_text or "")
        to_degrees = transformer(crs, WGS84)
    except (CRSError, ProjError):
        crs = None
    if crs is None or not (crs.is_geographic or crs.is_projected) or crs.name.startswith("Undefined"):
        rows.error(tr("The layer has no usable CRS."), assign)
        return None
    if crs.is_geographic:
        shapes = _whole_across_180(shapes)
    present = ~shapely.is_missing(shapes)
    xy = np.full((len(shapes), 2), np.nan)
    box = shapely.bounds(shapes[present])
    xy[present] = (box[:, :2] + box[:, 2:]) / 2
    lon_lat = move_points(to_degrees, xy)
    lon_lat[~np.isfinite(lon_lat).all(axis=1) | (np.abs(lon_lat) > (360, 90)).any(axis=1)] = np.nan
    if _plainly_wrong(crs, shapes[present], lon_lat[present]):
        x, y = (amount(value, 1) for value in xy[present][0])
        rows.error(tr("Coordinates such as {x}; {y} do not fit its CRS, {crs}.", x=x, y=y, crs=crs.name), assign)
        return None
    rows.lon_lat = lon_lat
    return shapes, crs


def _whole_across_180(shapes: np.ndarray) -> np.ndarray:
    """A shape from 179.9° to -179.9° goes the short way."""
    box = shapely.bounds(shapes)
    wide = (box[:, 2] - box[:, 0] > 180) & (np.abs(box[:, [0, 2]]) <= 180).all(axis=1)
    shapes[wide] = shapely.transform(shapes[wide], lambda xy: np.column_stack([xy[:, 0] % 360, xy[:, 1]]))
    return shapes


def _plainly_wrong(crs: CRS, shapes: np.ndarray, lon_lat: np.ndarray) -> bool:
    if np.isnan(lon_lat[:, 0]).mean() > 0.5:
        return True
    if crs.is_geographic:
        return False
    box = shapely.total_bounds(shapes)
    if (np.abs(box) <= (180, 90, 180, 90)).all() and (box[2:] - box[:2]).max() < 10 and box.any():
        return True  # degrees, labelled as metres
    area = crs.area_of_use
    if area is None:
        return False
    lon, lat = np.nanmedian(lon_lat, axis=0)
    width = (area.east - area.west) % 360 or 360
    beside = (lon - area.west + 3 * _FAR_DEGREES) % 360 > width + 6 * _FAR_DEGREES
    return bool(beside or not area.south - _FAR_DEGREES <= lat <= area.north + _FAR_DEGREES)


def _densify(shapes: np.ndarray, crs: CRS) -> np.ndarray:
    unit = crs.axis_info[0].unit_conversion_factor * (6_371_000 if crs.is_geographic else 1)
    long = np.nan_to_num(shapely.length(shapes)) * unit > _LONGEST_SEGMENT_M
    long &= shapely.length(shapes) * unit < 10 * _FAR_METRES
    shapes = shapes.copy()
    shapes[long] = shapely.segmentize(shapes[long], _LONGEST_SEGMENT_M / unit)
    return shapes


def _repair(rows: ParsedRows, shapes: np.ndarray) -> np.ndarray:
    kind, dimension = rows.table.shape, shapely.get_dimensions(shapes)
    if kind is Shape.LINE:
        if not (dimension == 1).any():
            rows.error(tr("The layer has no lines."), tr("Choose a layer of lines."))
            rows.usable = False
        useless = (dimension != 1) | ~(shapely.length(shapes) > 0)
        for row in np.flatnonzero(useless & rows.usable).tolist():
            rows.repaired(tr("The road has no length and was skipped."), row)
        shapes[useless] = None
        return shapes
    for row in np.flatnonzero((dimension == 2) & ~shapely.is_valid(shapes)).tolist():
        parts = shapely.get_parts(shapely.get_parts(shapely.make_valid(shapes[row])))
        areas = parts[shapely.get_dimensions(parts) == 2]
        shapes[row] = shapely.union_all(areas) if len(areas) else shapely.centroid(shapely.union_all(parts))
        rows.repaired(tr("The outline crossed itself and was mended."), row)
    for row in np.flatnonzero(dimension < 0).tolist():
        if kind is Shape.AREA:
            rows.warn(tr("The site has no shape and is left out."), tr("Draw it, or delete the row."), row)
        elif kind is Shape.POINT:
            rows.error(tr("The feature has no position."), tr("Place it on the map, or fill in lon and lat."), row)
    return shapes
