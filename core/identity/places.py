"""Recognising a site, a mill or a storage: by its shape first, and by its name where the shape was redrawn."""

from __future__ import annotations

from collections.abc import Collection

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely

from ..case.parsing.cells import fold
from ..case.parsing.shapes import WGS84, transform
from ..case.tables.names import is_bare_number

_POINT_RADIUS_M = 25.0  # a point stands for this much ground, as on a plan's map
# Shares of the larger of two shapes that they have in common.
_SAME_SHAPE = 0.95
_SAME_GROUND = 2 / 3  # the boundary may have been redrawn
_SAME_M3 = 0.05
_SAME_POINT_M = 0.01
_MOVED_M = 1000.0  # a site of the same name that lies farther off is another lease's


def as_areas(shapes: np.ndarray) -> np.ndarray:
    """Shapes in metres as valid polygons. A point or a line gets some ground around it."""
    areas = shapely.make_valid(shapes)
    is_flat = shapely.area(areas) == 0
    areas[is_flat] = shapely.buffer(areas[is_flat], _POINT_RADIUS_M)
    return np.asarray(areas)


def footprints(old: gpd.GeoDataFrame, new: gpd.GeoDataFrame) -> tuple[np.ndarray, np.ndarray]:
    """The ground of both tables' places, as polygons in metres on one plane, centred near the first new place."""
    first_point = shapely.points(shapely.get_coordinates(new.geometry.to_numpy())[:1])
    lon, lat = shapely.get_coordinates(transform(first_point, new.crs.to_wkt(), WGS84))[0]
    plane = f"+proj=aeqd +lon_0={lon:.1f} +lat_0={lat:.1f} +datum=WGS84"
    old_ground, new_ground = (transform(rows.geometry.to_numpy(), rows.crs.to_wkt(), plane) for rows in (old, new))
    return as_areas(old_ground), as_areas(new_ground)


def shared_ground(old: np.ndarray, new: np.ndarray, least_share: float) -> pd.DataFrame:
    """The pairs of polygons that have more than `least_share` of the new one in common.

    The columns are their positions, `old` and `new`, and the m² in `common`.
    """
    old_rows, new_rows = shapely.STRtree(new).query(old)
    new_m2 = shapely.area(new)[new_rows]
    least_m2 = least_share * new_m2

    # Intersecting is slow. It is spared where even the bounding boxes share too little, and where the shapes are equal.
    old_box, new_box = shapely.bounds(old)[old_rows], shapely.bounds(new)[new_rows]
    box_sides = np.minimum(old_box[:, 2:], new_box[:, 2:]) - np.maximum(old_box[:, :2], new_box[:, :2])
    may_share = box_sides.prod(axis=1) > least_m2
    differs = may_share & ~shapely.equals_exact(old[old_rows], new[new_rows], _SAME_POINT_M)
    common_m2 = new_m2.copy()
    common_m2[differs] = shapely.area(shapely.intersection(old[old_rows[differs]], new[new_rows[differs]]))
    return pd.DataFrame({"old": old_rows, "new": new_rows, "common": common_m2})[may_share & (common_m2 > least_m2)]


def pair_places(
    old: gpd.GeoDataFrame, new: gpd.GeoDataFrame, row_numbers: Collection[str], may_move: bool
) -> pd.DataFrame:
    """The places that are the same: their positions `old` and `new`, and whether by `same_shape` or `same_ground`.

    Two places are candidates if they share ground or a name. The candidates are ranked by their evidence, and are then
    taken greedily. `row_numbers` are the new names that prove nothing. With `may_move`, an id counts at any distance.
    """
    if not (len(old) and shapely.is_geometry(new.geometry.to_numpy()).any()):
        return pd.DataFrame({"old": [], "new": [], "same_shape": [], "same_ground": []}, dtype=int)
    old_ground, new_ground = footprints(old, new)
    old_names, new_names = (np.array([fold(name) for name in rows["name"]], object) for rows in (old, new))
    pairs = shared_ground(old_ground, new_ground, _SAME_GROUND).merge(_namesakes(old_names, new_names), how="outer")
    old_rows, new_rows = pairs["old"].to_numpy(int), pairs["new"].to_numpy(int)

    larger_m2 = np.maximum(shapely.area(old_ground[old_rows]), shapely.area(new_ground[new_rows]))
    share = pairs["common"].fillna(0).to_numpy() / larger_m2
    same_name = old_names[old_rows] == new_names[new_rows]
    same_id = same_name & ~new["name"].isin(row_numbers).to_numpy()[new_rows]
    if not may_move:
        distance_m = shapely.distance(old_ground[old_rows[same_id]], new_ground[new_rows[same_id]])
        same_id[same_id] = distance_m <= _MOVED_M
    is_number = np.array([is_bare_number(name) for name in new["name"]], bool)[new_rows]
    same_volume = abs(old["volume"].to_numpy()[old_rows] - new["volume"].to_numpy()[new_rows]) <= _SAME_M3

    # A pair needs one of these proofs, the strongest first. A column of numbers may have been filled anew, so an id
    # that is a number counts for less than one that is a word.
    proofs = {
        "same_shape": share >= _SAME_SHAPE,
        "same_word": same_id & ~is_number,
        "same_ground": share > _SAME_GROUND,
        "same_id": same_id,
    }
    tie_breaks = {"same_volume": same_volume, "same_name": same_name, "share": share}
    proven = pairs.assign(**proofs, **tie_breaks)[np.any(list(proofs.values()), axis=0)]
    return _each_once(proven.sort_values([*proofs, *tie_breaks], ascending=False, kind="stable"))


def _namesakes(old_names: np.ndarray, new_names: np.ndarray) -> pd.DataFrame:
    """The positions `old` and `new` of equal names."""
    old = pd.DataFrame({"name": old_names, "old": range(len(old_names))})
    new = pd.DataFrame({"name": new_names, "new": range(len(new_names))})
    return old.merge(new, on="name")[["old", "new"]]


def _each_once(pairs: pd.DataFrame) -> pd.DataFrame:
    """Without the pairs in which either place belongs to an earlier pair."""
    old_taken, new_taken = set(), set()
    kept = []
    for position, (old, new) in enumerate(zip(pairs["old"], pairs["new"])):
        if old not in old_taken and new not in new_taken:
            old_taken.add(old)
            new_taken.add(new)
            kept.append(position)
    return pairs.iloc[kept]
