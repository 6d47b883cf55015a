"""On which site each of a harvester's stems stood. A position may be off by the crane's reach and the GPS's error."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Sequence

import numpy as np
import pandas as pd
import shapely

from ..model import Site
from ..places import NO_PLACE
from ..plane import WGS84, Plane, move_points, transformer
from .stanford import Stem

REACH_M = 30.0  # from a site's boundary
_POINT_REACH_M = 300.0  # from a site that is only a point
_STRAY_SHARE = 0.1  # of a site's estimated volume. More is no slip of the GPS


def sites_of(stems: Sequence[Stem], sites: Sequence[Site], plane: Plane) -> np.ndarray:
    """By stem: its site, or NO_PLACE. One with no position goes where most of its workplace's stems did."""
    found = np.full(len(stems), NO_PLACE)
    located = np.flatnonzero([stem.lon_lat is not None for stem in stems])
    if len(located):
        lon_lat = np.array([stems[at].lon_lat for at in located.tolist()])
        xy = np.nan_to_num(move_points(transformer(WGS84, plane.wkt), lon_lat), posinf=1e9, neginf=1e9, nan=1e9)
        volumes = np.array([sum(stems[at].logs.values()) for at in located.tolist()])
        nearest = _nearest(_without_grazed_sites(_within_reach(shapely.points(xy), sites), volumes, sites))
        found[located[nearest["stem"].to_numpy()]] = nearest["site"].to_numpy()

    tallies: dict[tuple[str, str], Counter[int]] = defaultdict(Counter)
    for at in located.tolist():
        tallies[stems[at].workplace.identity][found[at]] += 1
    for at, stem in enumerate(stems):
        if stem.lon_lat is None and (tally := tallies.get(stem.workplace.identity)):
            ((found[at], _),) = tally.most_common(1)
    return found


def _within_reach(points: np.ndarray, sites: Sequence[Site]) -> pd.DataFrame:
    """Each `stem` and `site` that are near enough, the nearest first. Of two that overlap, the smaller comes first.

    An area in which no stem stands is not worked, however near they come.
    """
    shapes = np.array([site.shape for site in sites], object)
    area_m2 = np.nan_to_num(shapely.area(shapes))
    reach = shapely.buffer(shapes, np.where(area_m2 > 0, REACH_M, _POINT_REACH_M))
    site, stem = shapely.STRtree(points).query(reach, "intersects")
    metres = shapely.distance(shapes[site], points[stem])
    pairs = pd.DataFrame({"stem": stem, "site": site, "metres": metres, "area_m2": area_m2[site]})
    is_worked = pairs["site"].isin(site[metres == 0]) | (pairs["area_m2"] == 0)
    return pairs[is_worked].sort_values(["metres", "area_m2", "site"])


def _nearest(pairs: pd.DataFrame) -> pd.DataFrame:
    return pairs.drop_duplicates("stem")


def _without_grazed_sites(pairs: pd.DataFrame, volumes: np.ndarray, sites: Sequence[Site]) -> pd.DataFrame:
    """A site is only grazed if it has few stems, and each is within reach of a site that has more wood.

    Otherwise a stem that the GPS put over the boundary would begin the neighbour, which would then have to be finished.
    """
    nearest = _nearest(pairs)
    site_m3 = np.bincount(nearest["site"], volumes[nearest["stem"].to_numpy()], len(sites))
    busiest_m3 = pd.Series(site_m3[pairs["site"].to_numpy()]).groupby(pairs["stem"].to_numpy()).max()
    has_busier = busiest_m3[nearest["stem"]].to_numpy() > site_m3[nearest["site"].to_numpy()]
    has_own_stems = np.isin(np.arange(len(sites)), nearest["site"][~has_busier])
    is_grazed = ~has_own_stems & (site_m3 < _STRAY_SHARE * np.array([site.volume for site in sites]))
    # The busiest site within a stem's reach stays, unless it is grazed itself; then the stem keeps what it has.
    kept = pairs[~is_grazed[pairs["site"].to_numpy()]]
    return pd.concat([kept, nearest])
