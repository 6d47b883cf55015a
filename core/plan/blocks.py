"""The chosen sites gathered into blocks, for maps on which they would be heaps of dots.

Each band of map scales has its own blocks. A scale is its denominator, so a greater one shows more land.
"""

from __future__ import annotations

import numpy as np
import pandas as pd
import shapely
from scipy.spatial import cKDTree

from .ground import Ground
from .tables import BLOCK_SHARES, table

# Lengths on the map, in metres.
_APART = 0.009  # blocks lie at least this far from each other
_NARROWEST, _WIDEST = 0.0045, 0.0085  # a block with no wood, and the one with most
_MARKER = 0.003  # the dot of one site
_SPECK = 0.002  # a site narrower than this needs its dot
_BAND = 1.4  # from a band's least scale to its greatest
_LEAST_SCALE = 10_000
HOLE = 0.58  # of a block's width: the room for its number


def speck_scale(sites: pd.DataFrame) -> int:
    """The scale beyond which a typical site of plan_sites is too small to be seen; 0 for points."""
    shapes = sites.geometry.dropna().to_numpy()
    if not len(shapes):
        return 0
    unit = Ground(sites.crs).metres_a_unit(*shapely.get_coordinates(shapes[0])[0])
    return round(np.sqrt(np.median(shapely.area(shapes)) * unit.prod()) / _SPECK)


def block_table(sites: pd.DataFrame, is_finished: pd.Series) -> pd.DataFrame:
    """From plan_sites."""
    is_shown = (sites["selected"] == 1) & sites.geometry.notna() & (sites["volume"] > 0)
    chosen = sites[is_shown]
    if len(chosen) < 2:
        return table("plan_blocks", [], [], sites.crs)
    spots = shapely.get_coordinates(shapely.point_on_surface(chosen.geometry.to_numpy()))
    unit = Ground(sites.crs).metres_a_unit(*spots.mean(axis=0))
    volumes = np.zeros((len(chosen), len(BLOCK_SHARES)))
    share = np.where(is_finished[is_shown], BLOCK_SHARES.index("finished"), chosen["month"] - 1)
    volumes[np.arange(len(chosen)), share] = chosen["volume"]
    blocks = pd.DataFrame(volumes, columns=BLOCK_SHARES).assign(
        sites=1, volume=volumes.sum(axis=1), x=spots[:, 0] * unit[0], y=spots[:, 1] * unit[1]
    )
    scale, bands = max(_crowded_scale(blocks), speck_scale(sites), _LEAST_SCALE), []
    while len(blocks) > 1:
        until = round(scale * _BAND)
        blocks = _gathered(blocks, _APART * until)
        width = _NARROWEST + (_WIDEST - _NARROWEST) * np.sqrt(blocks["volume"] / blocks["volume"].max())
        bands.append(blocks.assign(scale=scale, until=until if len(blocks) > 1 else np.nan, width=1000 * width))
        scale = until
    rows = pd.concat(bands, ignore_index=True)
    return table("plan_blocks", rows.round(1), shapely.points(rows[["x", "y"]].to_numpy() / unit), sites.crs)


def blocks_at(blocks: pd.DataFrame, scale: float) -> pd.DataFrame:
    """None, if the sites can be told apart at this scale."""
    return blocks[(blocks["scale"] < scale) & ~(blocks["until"] < scale)]


def _crowded_scale(sites: pd.DataFrame) -> int:
    """Beyond it, most dots touch another."""
    xy = sites[["x", "y"]].to_numpy()
    return round(np.median(cKDTree(xy).query(xy, 2)[0][:, 1]) / _MARKER)


def _gathered(blocks: pd.DataFrame, metres: float) -> pd.DataFrame:
    """The largest takes in all within reach, then the next. A block lies at the centre of its wood."""
    while True:
        xy, leader = blocks[["x", "y"]].to_numpy(), np.full(len(blocks), -1)
        near = cKDTree(xy).query_ball_point(xy, metres)
        if max(map(len, near)) == 1:
            return blocks
        for block in np.argsort(-blocks["volume"].to_numpy(), kind="stable"):
            if leader[block] < 0:
                leader[[other for other in near[block] if leader[other] < 0]] = block
        weighed = blocks.assign(x=blocks["x"] * blocks["volume"], y=blocks["y"] * blocks["volume"])
        sums = weighed.groupby(leader).sum().reset_index(drop=True)
        blocks = sums.assign(x=sums["x"] / sums["volume"], y=sums["y"] / sums["volume"])
