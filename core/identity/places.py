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
_SAME_SHAPE = 0.95  # the share of the larger shape that the two have in common
_REDRAWN_SHAPE = 2 / 3
_SAME_M3, _SAME_POINT_M = 0.05, 0.01
_MOVED_M = 1000.0  # a site of the same name that lies farther off is another lease's


def as_areas(shapes: np.ndarray) -> np.ndarray:
    """Shapes in metres as valid polygons."""
    areas = shapely.make_valid(shapes)
    is_flat = shapely.area(areas) == 0
    areas[is_flat] = shapely.buffer(areas[is_flat], _POINT_RADIUS_M)
    return np.asarray(areas)


def footprints(old: gpd.GeoDataFrame, new: gpd.GeoDataFrame) -> tuple[np.ndarray, np.ndarray]:
    """The ground of both, as polygons in metres on one plane."""
    first_point = shapely.points(shapely.get_coordinates(new.geometry.to_numpy())[:1])
    lon, lat = shapely.get_coordinates(transform(first_point, new.crs.to_wkt(), WGS84))[0]
    plane = f"+proj=aeqd +lon_0={lon:.1f} +lat_0={lat:.1f} +datum=WGS84"
    old_ground, new_ground = (transform(rows.geometry.to_numpy(), rows.crs.to_wkt(), plane) for rows in (old, new))
    return as_areas(old_ground), as_areas(new_ground)


def shared_ground(old: np.ndarray, new: np.ndarray, least_share: float) -> pd.DataFrame:
    """The positions `old` and `new`, and the m² in `common`, of the pairs that share over so much of the new one."""
    old_at, new_at = shapely.STRtree(new).query(old)
    old_box, new_box = shapely.bounds(old)[old_at], shapely.bounds(new)[new_at]
    box_sides = np.minimum(old_box[:, 2:], new_box[:, 2:]) - np.maximum(old_box[:, :2], new_box[:, :2])
    common = shapely.area(new)[new_at]
    least = least_share * common
    may_share = box_sides.prod(axis=1) > least  # intersecting is slow, so it is spared for these two kinds
    differs = may_share & ~shapely.equals_exact(old[old_at], new[new_at], _SAME_POINT_M)
    common[differs] = shapely.area(shapely.intersection(old[old_at[differs]], new[new_at[differs]]))
    return pd.DataFrame({"old": old_at, "new": new_at, "common": common})[may_share & (common > least)]


def pair_places(
    old: gpd.GeoDataFrame, new: gpd.GeoDataFrame, row_numbers: Collection[str], may_move: bool
) -> pd.DataFrame:
    """The positions `old` and `new` of those that are the same, with `same_shape` and `redrawn` for each pair.

    `row_numbers` are the new names that prove nothing. With `may_move`, a name proves it at any distance.
    """
    if not (len(old) and shapely.is_geometry(new.geometry.to_numpy()).any()):
        return pd.DataFrame({"old": [], "new": [], "same_shape": [], "redrawn": []}, dtype=int)
    old_ground, new_ground = footprints(old, new)
    old_names, new_names = (np.array([fold(name) for name in rows["name"]], object) for rows in (old, new))
    numbered_old = pd.DataFrame({"name": old_names, "old": range(len(old))})
    namesakes = numbered_old.merge(pd.DataFrame({"name": new_names, "new": range(len(new))}))
    pairs = shared_ground(old_ground, new_ground, _REDRAWN_SHAPE).merge(namesakes[["old", "new"]], how="outer")
    old_at, new_at = pairs["old"].to_numpy(int), pairs["new"].to_numpy(int)

    larger = np.maximum(shapely.area(old_ground[old_at]), shapely.area(new_ground[new_at]))
    share = pairs["common"].fillna(0).to_numpy() / larger
    same_name = old_names[old_at] == new_names[new_at]
    same_id = same_name & ~new["name"].isin(row_numbers).to_numpy()[new_at]
    if not may_move:
        same_id[same_id] = shapely.distance(old_ground[old_at[same_id]], new_ground[new_at[same_id]]) <= _MOVED_M
    is_number = np.array([is_bare_number(name) for name in new["name"]], bool)[new_at]
    same_volume = abs(old["volume"].to_numpy()[old_at] - new["volume"].to_numpy()[new_at]) <= _SAME_M3

    # The strongest first. A column of numbers may have been filled anew, so it counts for less than a name.
    proofs = {
        "same_shape": share >= _SAME_SHAPE,
        "same_word": same_id & ~is_number,
        "redrawn": share > _REDRAWN_SHAPE,
        "same_id": same_id,
    }
    evidence = {**proofs, "same_volume": same_volume, "same_name": same_name, "share": share}
    pairs = pairs.assign(**evidence)[np.any(list(proofs.values()), axis=0)]
    return _each_once(pairs.sort_values(list(evidence), ascending=False, kind="stable"))


def _each_once(pairs: pd.DataFrame) -> pd.DataFrame:
    """Without the pairs in which either place belongs to an earlier pair."""
    old_taken, new_taken, kept = set(), set(), []
    for at, (old, new) in enumerate(zip(pairs["old"], pairs["new"])):
        if old not in old_taken and new not in new_taken:
            old_taken.add(old)
            new_taken.add(new)
            kept.append(at)
    return pairs.iloc[kept]
