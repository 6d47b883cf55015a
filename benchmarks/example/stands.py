"""The forest as a mosaic of irregular cells, and the groups of them that are ripe for cutting."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from string import ascii_uppercase

import numpy as np
import shapely
from scipy.spatial import KDTree

from .landscape import MILLS, STORAGES, Landscape
from .roads import Kind, Road
from .terrain import HECTARE, HEIGHT_M, SHEET, WIDTH_M, noise, point, value_at

_ROAD_CLEARANCE_M = 14  # from a road's centre line to the stands beside it
_STANDS = 175
_LEAST_HA, _MOST_HA = 10, 30
_SEED_TRIES, _SEED_SPACING_M = 5000, 300
_WARPS = ((260, 75), (75, 20))  # the size of a bend in a boundary, and how far it moves the boundary, in metres
_VERTEX_M = 60
_SHORE_STRIP_M = 35  # is left standing
_NARROWEST_M = 50
_LEAST_OF_HULL = 0.72  # the share of its convex hull that a stand fills
_FARTHEST_SKID_M = 750
_MARGIN_M = 1100  # of the sheet, which has no stands
_LABEL_ROOM_M = (1500, 650)  # east and west, and north and south, of a mill or a storage
_GROUP_SIZES, _END_GROUP_SIZE = (2, 7), 5
_GROUP_GAP_M, _NEIGHBOUR_M = 170, 2 * _ROAD_CLEARANCE_M + 2
_BLOCK_M = (WIDTH_M / 5, HEIGHT_M / 4)  # the sides of a block, whose stands share a letter
_LETTERS = [letter for letter in ascii_uppercase if letter not in "IOQ"]


@dataclass(frozen=True)
class Stand:
    name: str
    shape: shapely.Polygon
    road: Road  # the nearest


def _seeds(rng: np.random.Generator) -> np.ndarray:
    """Random points, none too near an earlier one."""
    points = rng.uniform(0, (WIDTH_M, HEIGHT_M), (_SEED_TRIES, 2))
    kept = np.ones(len(points), bool)
    for earlier, later in sorted(KDTree(points).query_pairs(_SEED_SPACING_M)):
        if kept[earlier]:
            kept[later] = False
    return points[kept]


def make_mosaic(rng: np.random.Generator) -> np.ndarray:
    """Voronoi cells with bent boundaries, which cover the sheet."""
    edges = shapely.voronoi_polygons(shapely.multipoints(_seeds(rng)), only_edges=True).segmentize(_VERTEX_M)
    shifts = [np.sum([metres * noise(rng, size) for size, metres in _WARPS], axis=0) for _axis in "xy"]
    bent = shapely.transform(edges, lambda xy: xy + np.column_stack([value_at(shift, xy) for shift in shifts]))
    lines = shapely.union_all([bent.simplify(8).intersection(SHEET), SHEET.boundary], grid_size=1)
    return shapely.set_precision(shapely.get_parts(shapely.polygonize([lines])), 0)


def _label_room() -> shapely.Geometry:
    middles = shapely.get_coordinates([point(spot) for spot in (*MILLS.values(), *STORAGES.values())])
    return shapely.union_all([shapely.box(*(xy - _LABEL_ROOM_M), *(xy + _LABEL_ROOM_M)) for xy in middles])


def candidates(mosaic: np.ndarray, land: Landscape, roads: list[Road]) -> np.ndarray:
    """The cells' pieces on firm ground that are of a stand's size and near a road."""
    network = shapely.MultiLineString([road.line for road in roads])
    shores = shapely.union(land.lakes, land.rivers).buffer(_SHORE_STRIP_M, quad_segs=2)
    barred = shapely.union_all([shores, land.mires, network.simplify(3).buffer(_ROAD_CLEARANCE_M, quad_segs=2)])
    near = mosaic[shapely.distance(shapely.centroid(mosaic), network) < _FARTHEST_SKID_M]
    pieces = shapely.get_parts(shapely.difference(near, barred))
    cores = shapely.buffer(pieces, -_NARROWEST_M / 2, join_style="mitre")
    without_tails = shapely.buffer(cores, _NARROWEST_M / 2 + 1, join_style="mitre")
    pieces = shapely.get_parts(shapely.intersection(pieces, without_tails))
    hectares = shapely.area(pieces) / HECTARE
    in_view = shapely.within(pieces, SHEET.buffer(-_MARGIN_M)) & ~shapely.intersects(
        shapely.centroid(pieces), _label_room()
    )
    is_compact = shapely.area(pieces) >= _LEAST_OF_HULL * shapely.area(shapely.convex_hull(pieces))
    return pieces[(hectares >= _LEAST_HA) & (hectares <= _MOST_HA) & in_view & is_compact]


def _groups(rng: np.random.Generator, pieces: np.ndarray, roads: list[Road]) -> list[int]:
    """First at the end of each forest road, and then anywhere along the roads."""
    tree = shapely.STRtree(pieces)
    forest_roads = [road.line for road in reversed(roads) if road.kind is not Kind.HIGHWAY]
    firsts = [(tree.nearest(shapely.get_point(line, -1)), _END_GROUP_SIZE) for line in forest_roads]
    firsts += [(piece, int(rng.integers(*_GROUP_SIZES))) for piece in rng.permutation(len(pieces))]
    free = np.ones(len(pieces), bool)
    chosen: list[int] = []
    for first, size in firsts:
        if not free[first] or len(chosen) >= _STANDS:
            continue
        group = [first]
        while len(group) < size:
            beside = np.setdiff1d(tree.query(pieces[group], "dwithin", _NEIGHBOUR_M)[1], group)
            if not free[beside].any():
                break
            group.append(rng.choice(beside[free[beside]]))
        free[tree.query(pieces[group], "dwithin", _GROUP_GAP_M)[1]] = False
        chosen += group
    return chosen


def make_stands(rng: np.random.Generator, pieces: np.ndarray, roads: list[Road]) -> list[Stand]:
    """Some of the candidates, named by their block's letter and a number, from the north-west."""
    shapes = sorted(pieces[_groups(rng, pieces, roads)], key=lambda shape: -shape.centroid.y)
    blocks = [((HEIGHT_M - shape.centroid.y) // _BLOCK_M[1], shape.centroid.x // _BLOCK_M[0]) for shape in shapes]
    letters = dict(zip(sorted(set(blocks)), _LETTERS))
    counts: Counter[str] = Counter()
    stands = []
    for block, shape in sorted(zip(blocks, shapes), key=lambda pair: pair[0]):
        letter = letters[block]
        counts[letter] += 1
        nearest = min(roads, key=lambda road: road.line.distance(shape.centroid))
        stands.append(Stand(f"{letter}{counts[letter]}", shape, nearest))
    return stands
