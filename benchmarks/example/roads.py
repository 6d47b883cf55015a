"""The road network: least-cost paths that go round the lakes and mires, each joined to the roads before it."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum

import numpy as np
import shapely

from .landscape import MILLS, STORAGES, YARD, Landscape
from .terrain import Spot, covered_by, least_cost_path, noise, point


class Kind(Enum):
    HIGHWAY = "highway"
    GRAVEL = "gravel"
    SOFT = "soft gravel"  # closed in the thaw
    WINTER = "winter"
    PLANNED = "planned"


@dataclass(frozen=True)
class Road:
    name: str
    kind: Kind
    line: shapely.LineString


_YARD = STORAGES[YARD]
_HIGHWAYS = {  # the spots that each runs through
    "Highway 1": ((0, 1.8), MILLS["Birch Point Veneer"], _YARD, MILLS["Northbank Pulp"], (21.0, 18)),
    "Highway 2": ((0, 16.2), MILLS["Pine Lake Sawmill"], (9.4, 15.4), _YARD, MILLS["Southfield Heat"], (12.8, 0)),
    "Highway 3": (MILLS["Southfield Heat"], MILLS["Eastmoor Sawmill"], (23, 4.2)),
}
_FOREST_ROADS: tuple[tuple[str, Kind, Spot | None, Spot], ...] = (  # from a road near one spot, or any, to another
    ("Eastmoor Road", Kind.GRAVEL, (19.8, 4.6), (17.6, 13.2)),
    ("West Ridge Road", Kind.GRAVEL, (3.3, 14.9), (6.4, 6.6)),
    ("Heron Road", Kind.GRAVEL, (13.0, 10.0), (19.0, 9.2)),
    ("Elk Road", Kind.GRAVEL, None, (13.8, 15.2)),
    ("Tar Pit Road", Kind.SOFT, None, (8.4, 2.4)),
    ("Otter Road", Kind.SOFT, None, (7.6, 10.2)),
    ("Grouse Road", Kind.SOFT, None, (2.2, 5.4)),
    ("Hare Road", Kind.GRAVEL, None, (11.9, 16.3)),
    ("Owl Road", Kind.SOFT, None, (20.6, 2.0)),
    ("Ferry Road", Kind.GRAVEL, None, (16.0, 4.4)),
    ("Crane winter road", Kind.WINTER, None, (21.4, 13.0)),
    ("Lynx winter road", Kind.WINTER, None, (9.4, 5.0)),
    ("Spur 1", Kind.PLANNED, None, (13.6, 13.0)),
    ("Spur 2", Kind.PLANNED, None, (21.4, 7.4)),
    ("Spur 3", Kind.PLANNED, None, (5.2, 11.9)),
    ("Spur 4", Kind.PLANNED, None, (10.2, 3.2)),
    ("Spur 5", Kind.PLANNED, None, (8.6, 12.8)),
)
_LAKE_COST, _RIVER_COST, _MIRE_COST, _BESIDE_ROAD_COST = 500, 12, 5, 3  # where plain ground costs about 1
_SHORE_M, _BESIDE_ROAD_M = 110, 300
_HILLOCK_M = 170
_HIGHWAY_WINDING, _FOREST_WINDING = 0.3, 0.75  # how much each minds the hillocks


def _vertices(roads: list[Road]) -> np.ndarray:
    """Where a new road may join: anywhere on the roads that are open in summer."""
    lines = [road.line for road in roads if road.kind not in (Kind.WINTER, Kind.PLANNED)]
    return shapely.points(shapely.get_coordinates(lines))


def _nearest(points: np.ndarray, spot: Spot) -> shapely.Point:
    return points[shapely.distance(points, point(spot)).argmin()]


def _beside(roads: list[Road]) -> np.ndarray:
    """A cost that makes a new road leave the others at once."""
    return _BESIDE_ROAD_COST * covered_by(shapely.MultiLineString([road.line for road in roads]).buffer(_BESIDE_ROAD_M))


def make_roads(rng: np.random.Generator, land: Landscape) -> list[Road]:
    water = land.lakes.buffer(_SHORE_M)
    obstacles = (
        _LAKE_COST * covered_by(water)
        + _RIVER_COST * covered_by(land.rivers.buffer(_SHORE_M))
        + _MIRE_COST * covered_by(land.mires)
    )
    roughness = noise(rng, _HILLOCK_M)
    roads: list[Road] = []
    for name, spots in _HIGHWAYS.items():
        cost = np.exp(_HIGHWAY_WINDING * roughness) + obstacles + _beside(roads)
        legs = [least_cost_path(cost, point(a), point(b)) for a, b in zip(spots, spots[1:])]
        roads.append(Road(name, Kind.HIGHWAY, shapely.line_merge(shapely.MultiLineString(legs))))
    dry_land = shapely.points(shapely.get_coordinates(water.buffer(_SHORE_M)).round())
    for name, kind, start, end in _FOREST_ROADS:
        cost = np.exp(_FOREST_WINDING * roughness) + obstacles + _beside(roads)
        joints = _vertices(roads)
        if start:
            source, target = _nearest(joints, start), _nearest(joints, end)
        else:
            source = shapely.multipoints(joints)
            target = _nearest(dry_land, end) if water.contains(point(end)) else point(end)
        roads.append(Road(name, kind, least_cost_path(cost, source, target)))
    return roads
