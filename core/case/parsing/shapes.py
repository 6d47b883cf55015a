"""Geometry of every layer brought to one local plane in metres, checked and repaired."""

from __future__ import annotations

import numpy as np
import shapely
from pyproj import CRS
from pyproj.exceptions import CRSError, ProjError

from ...text import amount, tr
from ..plane import WGS84, Plane, move_points, transform, transformer
from ..schema import Shape
from .rings import with_rings_filled
from .rows import ParsedRows
from .text_shapes import shapes_in_text

_EARTH_RADIUS_M = 6_371_000
# This far outside a CRS's area of use, the CRS is plainly wrong. Users do stretch a zone to the east or west.
_LATITUDE_MARGIN, _LONGITUDE_MARGIN = 5.0, 15.0
_WIDEST_DEGREES = 10  # "metres" that lie within ±180 and ±90, and span less than this, are really degrees
# A layer whose middle is farther than this from the sites is misplaced, unless one of its features is near them.
_FARTHEST_ROADS_M, _FARTHEST_POINTS_M, _NEAR_M = 1_000_000.0, 3_000_000.0, 200_000.0
_LONGEST_SEGMENT_M = 2_000.0  # a longer straight line bends by over 15 cm when reprojected
_LONGEST_LINE_M = 10_000_000.0  # a longer one has a stray vertex, and is not worth dividing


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
        distance_m = _distance_m((lon, lat), _middle(rows))
        farthest_m = _FARTHEST_ROADS_M if rows.table.shape is Shape.LINE else _FARTHEST_POINTS_M
        if distance_m > farthest_m and not _has_feature_near(rows, lon, lat):
            remedy = tr("Check the CRS of both layers, and that longitude and latitude are not swapped.")
            rows.error(tr("The layer lies {km} km from the sites.", km=amount(distance_m / 1000)), remedy)
            rows.usable = False
            continue
        if rows.table.shape in (Shape.LINE, Shape.ANY):
            shapes = _densify(shapes, crs)
        shapes = transform(shapes, crs, local)
        lost = ~shapely.is_missing(shapes) & ~np.isfinite(shapely.bounds(shapes)).all(axis=1)
        shapes[lost] = None
        rows.shapes = _repair(rows, with_rings_filled(rows, shapes))
    _, sites_crs = sources["sites"]
    return Plane(local.to_wkt(), sites_crs.to_wkt())


def _middle(rows: ParsedRows) -> tuple[float, float]:
    """The median longitude and latitude. The longitude is one feature's, since a mean of 179° and -179° would be 0°."""
    points = rows.lon_lat if rows.lon_lat is not None else np.zeros((1, 2))
    points = points[np.isfinite(points).all(axis=1)]
    return float(np.sort(points[:, 0])[len(points) // 2]), float(np.median(points[:, 1]))


def _has_feature_near(rows: ParsedRows, lon: float, lat: float) -> bool:
    return rows.lon_lat is not None and np.nanmin(_distance_m((lon, lat), tuple(rows.lon_lat.T))) < _NEAR_M


def _distance_m(first: tuple, second: tuple) -> float:
    """The great-circle distance between two pairs of longitude and latitude."""
    lon1, lat1, lon2, lat2 = (np.radians(value) for value in (*first, *second))
    haversine = np.sin((lat2 - lat1) / 2) ** 2 + np.cos(lat1) * np.cos(lat2) * np.sin((lon2 - lon1) / 2) ** 2
    return 2 * _EARTH_RADIUS_M * np.arcsin(np.sqrt(haversine))


def _given_shapes(rows: ParsedRows) -> tuple[np.ndarray | None, str | None]:
    """The shapes and their CRS: the layer's geometry, or else a column of well-known text, or else lon and lat."""
    if rows.raw.shapes is not None:
        return rows.raw.shapes, rows.raw.crs
    shapes, named_crs = shapes_in_text(rows)
    if shapes is None and {"lon", "lat"} <= set(rows.columns):
        pairs = zip(rows["lon"], rows["lat"])
        return np.array([None if None in pair else shapely.Point(pair) for pair in pairs], dtype=object), WGS84
    return shapes, named_crs or rows.raw.crs or WGS84


def _locate(rows: ParsedRows) -> tuple[np.ndarray, CRS] | None:
    """The layer's shapes and CRS, if they can be trusted. Sets `rows.lon_lat`."""
    shapes, crs_text = _given_shapes(rows)
    if shapes is not None:
        shapes = shapely.force_2d(shapes)
        shapes[~np.isfinite(shapely.bounds(shapes)).all(axis=1)] = None
    if shapes is None or shapely.is_missing(shapes).all():
        if rows.table.shape is Shape.LINE:
            rows.error(tr("The layer has no shapes."), tr("Choose a layer of lines."))
        elif rows.table.shape is not Shape.OPTIONAL_POINT:
            rows.error(tr("The layer has no shapes."), tr("Choose a map layer, or add the fields lon and lat."))
        return None

    remedy = tr("Assign the CRS that its coordinates are in (Layer Properties, Source), or add its .prj file.")
    try:
        crs = CRS.from_user_input(crs_text or "")
        to_degrees = transformer(crs, WGS84)
    except (CRSError, ProjError):
        crs = None
    if crs is None or not (crs.is_geographic or crs.is_projected) or crs.name.startswith("Undefined"):
        rows.error(tr("The layer has no usable CRS."), remedy)
        return None
    if crs.is_geographic:
        shapes = _whole_across_180(shapes)

    present = ~shapely.is_missing(shapes)
    centres = np.full((len(shapes), 2), np.nan)
    box = shapely.bounds(shapes[present])
    centres[present] = (box[:, :2] + box[:, 2:]) / 2
    lon_lat = move_points(to_degrees, centres)
    lon_lat[~np.isfinite(lon_lat).all(axis=1) | (np.abs(lon_lat) > (360, 90)).any(axis=1)] = np.nan
    if _plainly_wrong(crs, shapes[present], lon_lat[present]):
        x, y = (amount(value, 1) for value in centres[present][0])
        rows.error(tr("Coordinates such as {x}; {y} do not fit its CRS, {crs}.", x=x, y=y, crs=crs.name), remedy)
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
    """Whether the coordinates cannot be in this CRS."""
    if np.isnan(lon_lat[:, 0]).mean() > 0.5:
        return True
    if crs.is_geographic:
        return False
    box = shapely.total_bounds(shapes)
    if (np.abs(box) <= (180, 90, 180, 90)).all() and (box[2:] - box[:2]).max() < _WIDEST_DEGREES and box.any():
        return True  # degrees, labelled as metres
    area = crs.area_of_use
    if area is None:
        return False
    lon, lat = np.nanmedian(lon_lat, axis=0)
    width = (area.east - area.west) % 360 or 360
    is_beside = (lon - area.west + _LONGITUDE_MARGIN) % 360 > width + 2 * _LONGITUDE_MARGIN
    return bool(is_beside or not area.south - _LATITUDE_MARGIN <= lat <= area.north + _LATITUDE_MARGIN)


def _densify(shapes: np.ndarray, crs: CRS) -> np.ndarray:
    """Add vertices to long lines, so that they keep their course when reprojected."""
    unit_m = crs.axis_info[0].unit_conversion_factor * (_EARTH_RADIUS_M if crs.is_geographic else 1)
    length_m = np.nan_to_num(shapely.length(shapes)) * unit_m
    is_long = (length_m > _LONGEST_SEGMENT_M) & (length_m < _LONGEST_LINE_M)
    shapes = shapes.copy()
    shapes[is_long] = shapely.segmentize(shapes[is_long], _LONGEST_SEGMENT_M / unit_m)
    return shapes


def _repair(rows: ParsedRows, shapes: np.ndarray) -> np.ndarray:
    """Drop roads with no length, untangle outlines that cross themselves, and report features with no shape."""
    kind = rows.table.shape
    dimension = shapely.get_dimensions(shapes)  # 0 for points, 1 for lines, 2 for polygons, and -1 for no shape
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
        rows.repaired(tr("The outline crossed itself and was repaired."), row)
    for row in np.flatnonzero(dimension < 0).tolist():
        if kind is Shape.AREA:
            rows.warn(tr("The site has no shape and is left out."), tr("Draw it, or delete the row."), row)
        elif rows.table.is_law:
            rows.warn(
                tr("The feature has no shape, so it keeps no site from being cut."),
                tr("Draw it, or delete the row."),
                row,
            )
        elif kind is Shape.POINT:
            rows.error(tr("The feature has no position."), tr("Place it on the map, or fill in lon and lat."), row)
    return shapes
