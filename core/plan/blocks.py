"""The chosen sites gathered into blocks, for maps on which they would be heaps of dots.

A block is a cluster of sites, drawn as a ring that shows its wood by month. Each *band* of map scales has its own
blocks. A scale is its denominator, so a greater one shows more land.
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
_BAND = 1.4  # a band's greatest scale over its least
_LEAST_SCALE = 10_000
HOLE = 0.58  # of a block's width: the room for its number


def speck_scale(sites: pd.DataFrame) -> int:
    """The scale beyond which a typical site of plan_sites is too small to be seen; 0 for points."""
    shapes = sites.geometry.dropna().to_numpy()
    if not len(shapes):
        return 0
    metres_a_unit = Ground(sites.crs).metres_a_unit(*shapely.get_coordinates(shapes[0])[0])
    return round(np.sqrt(np.median(shapely.area(shapes)) * metres_a_unit.prod()) / _SPECK)


def block_table(sites: pd.DataFrame, is_finished: pd.Series) -> pd.DataFrame:
    """From plan_sites. Each band gathers the blocks of the one before, until one block is left."""
    is_shown = (sites["selected"] == 1) & sites.geometry.notna() & (sites["volume"] > 0)
    chosen = sites[is_shown]
    if len(chosen) < 2:
        return table("plan_blocks", [], [], sites.crs)
    spots = shapely.get_coordinates(shapely.point_on_surface(chosen.geometry.to_numpy()))
    metres_a_unit = Ground(sites.crs).metres_a_unit(*spots.mean(axis=0))
    volumes = np.zeros((len(chosen), len(BLOCK_SHARES)))
    column = np.where(is_finished[is_shown], BLOCK_SHARES.index("finished"), chosen["month"] - 1)
    volumes[np.arange(len(chosen)), column] = chosen["volume"]
    blocks = pd.DataFrame(volumes, columns=BLOCK_SHARES).assign(
        sites=1, volume=volumes.sum(axis=1), x=spots[:, 0] * metres_a_unit[0], y=spots[:, 1] * metres_a_unit[1]
    )
    scale = max(_crowded_scale(blocks), speck_scale(sites), _LEAST_SCALE)
    bands = []
    while len(blocks) > 1:
        until = round(scale * _BAND)
        blocks = _gathered(blocks, _APART * until)
        width = _NARROWEST + (_WIDEST - _NARROWEST) * np.sqrt(blocks["volume"] / blocks["volume"].max())
        bands.append(blocks.assign(scale=scale, until=until if len(blocks) > 1 else np.nan, width=1000 * width))
        scale = until
    rows = pd.concat(bands, ignore_index=True)
    return table("plan_blocks", rows.round(1), shapely.points(rows[["x", "y"]].to_numpy() / metres_a_unit), sites.crs)


def blocks_at(blocks: pd.DataFrame, scale: float) -> pd.DataFrame:
    """The rows of plan_blocks to show at this scale. There are none if the sites can be told apart."""
    return blocks[(blocks["scale"] < scale) & ~(blocks["until"] < scale)]


def _crowded_scale(sites: pd.DataFrame) -> int:
    """The scale beyond which most sites' dots touch another."""
    xy = sites[["x", "y"]].to_numpy()
    return round(np.median(cKDTree(xy).query(xy, 2)[0][:, 1]) / _MARKER)


def _gathered(blocks: pd.DataFrame, metres: float) -> pd.DataFrame:
    """Leader clustering, repeated until all blocks are `metres` apart.

    The largest block takes in all within reach, then the largest of the rest does. Each lies at the centre of its wood.
    """
    while True:
        xy = blocks[["x", "y"]].to_numpy()
        near = cKDTree(xy).query_ball_point(xy, metres)
        if max(map(len, near)) == 1:
            return blocks
        leader = np.full(len(blocks), -1)
        for block in np.argsort(-blocks["volume"].to_numpy(), kind="stable"):
            if leader[block] < 0:
                leader[[other for other in near[block] if leader[other] < 0]] = block
        weighted = blocks.assign(x=blocks["x"] * blocks["volume"], y=blocks["y"] * blocks["volume"])
        sums = weighted.groupby(leader).sum().reset_index(drop=True)
        blocks = sums.assign(x=sums["x"] / sums["volume"], y=sums["y"] / sums["volume"])
