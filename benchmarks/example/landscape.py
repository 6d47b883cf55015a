"""Lakes, a river and mires, and the invented places among them."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import shapely

from .terrain import Spot, bump, least_cost_path, noise, outlines, point, value_at

MILLS: dict[str, Spot] = {
    "Pine Lake Sawmill": (3.3, 14.9),
    "Northbank Pulp": (19.3, 15.6),
    "Eastmoor Sawmill": (19.8, 4.6),
    "Birch Point Veneer": (3.4, 3.0),
    "Southfield Heat": (12.2, 1.9),
}
YARD = "Crossroads Yard"
STORAGES: dict[str, Spot] = {YARD: (12.2, 9.4)}

_BASINS = (  # the middle of a large lake, and its half width in metres
    ((6.6, 13.0), 950),
    ((16.3, 6.9), 850),
    ((16.9, 16.3), 800),
    ((5.6, 3.9), 700),
    ((21.8, 10.6), 600),
)
_RIVERS = (  # the spots that each runs through
    ((4.4, 18.0), (6.6, 13.0), (9.6, 8.0), (16.3, 6.9), (18.2, 0.0)),
    ((16.9, 16.3), (21.8, 10.6), (23.0, 9.0)),
    ((0.0, 7.4), (4.6, 3.6), (7.2, 0.0)),
)
_RELIEF = ((650, 0.7), (230, 0.62), (85, 0.3))  # the size of a landform in metres, and its height
_BASIN_DEPTH, _STRETCH = 3.0, 2.1
_DRY_RADIUS_M, _DRY_HEIGHT = 600, 2.5  # of the rise on which each place stands
_LAKE_SHARE, _MIRE_SHARE = 0.115, 0.06
_LEAST_LAKE_HA, _LEAST_MIRE_HA = 2.5, 14
_MIRE_M, _MIRE_EDGE_M = 380, 100  # the size of a mire, and of the bays in its edge
_MIRE_HEIGHT, _DRAINAGE = 1, 0.8  # mires lie this far above the lakes, and grow rarer this fast at other heights
_RIVER_HALF_WIDTH_M = 19
_MEANDER_M, _MEANDER_SWAY_M = 90, 45
_VALLEY_FLOOR = -1.5  # lower ground is no easier for a river


@dataclass(frozen=True)
class Landscape:
    lakes: shapely.Geometry
    rivers: shapely.Geometry
    mires: shapely.Geometry


def _heights(rng: np.random.Generator) -> np.ndarray:
    heights = np.sum([height * noise(rng, size, _STRETCH) for size, height in _RELIEF], axis=0)
    for spot, radius in _BASINS:
        heights -= _BASIN_DEPTH * bump(spot, radius, _STRETCH)
    for spot in (*MILLS.values(), *STORAGES.values()):
        heights += _DRY_HEIGHT * bump(spot, _DRY_RADIUS_M)
    return heights


def _rivers(rng: np.random.Generator, heights: np.ndarray) -> shapely.Geometry:
    """They keep to the low ground, and meander."""
    cost = np.exp(heights.clip(_VALLEY_FLOOR, None))
    sways = [_MEANDER_SWAY_M * noise(rng, _MEANDER_M) for _axis in "xy"]
    reaches = [least_cost_path(cost, point(a), point(b)) for spots in _RIVERS for a, b in zip(spots, spots[1:])]
    lines = shapely.transform(reaches, lambda xy: xy + np.column_stack([value_at(sway, xy) for sway in sways]))
    return shapely.union_all(shapely.buffer(lines, _RIVER_HALF_WIDTH_M, quad_segs=2)).simplify(4)


def make_landscape(rng: np.random.Generator) -> Landscape:
    heights = _heights(rng)
    shore = np.quantile(heights, _LAKE_SHARE)
    lakes = outlines(heights < shore, _LEAST_LAKE_HA)
    patches = noise(rng, _MIRE_M, _STRETCH) + noise(rng, _MIRE_EDGE_M) / 2
    wetness = patches - _DRAINAGE * np.abs(heights - shore - _MIRE_HEIGHT)
    mires = outlines(wetness > np.quantile(wetness, 1 - _MIRE_SHARE), _LEAST_MIRE_HA)
    return Landscape(lakes, _rivers(rng, heights).difference(lakes), mires.difference(lakes))
