"""The map sheet as a grid: noise on it, outlines of its regions, and least-cost paths across it.

Coordinates are metres from the sheet's south-west corner. A grid is indexed [column, row], like x and y.
"""

from __future__ import annotations

import numpy as np
import shapely
from scipy.ndimage import gaussian_filter, gaussian_filter1d, map_coordinates
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import dijkstra

WIDTH_M, HEIGHT_M, CELL_M = 23_000, 18_000, 50
KM, HECTARE = 1000, 10_000
SHEET = shapely.box(0, 0, WIDTH_M, HEIGHT_M)
X, Y = np.mgrid[0 : WIDTH_M + 1 : CELL_M, 0 : HEIGHT_M + 1 : CELL_M]
Spot = tuple[float, float]  # x and y in km

_GRAIN = np.radians(-52)  # ridges and lakes run from north-west to south-east, as an ice sheet leaves them
_STEPS = ((1, 0), (0, 1), (1, 1), (1, -1), (2, 1), (2, -1), (1, 2), (1, -2))  # with their opposites, 16 directions
_BEND_CELLS, _SHORE_CELLS = 1.8, 1.2  # the lengths over which a path and an outline are smoothed


def point(spot: Spot) -> shapely.Point:
    return shapely.Point(np.multiply(spot, KM))


def _along_and_across(x: np.ndarray, y: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    return x * np.cos(_GRAIN) + y * np.sin(_GRAIN), y * np.cos(_GRAIN) - x * np.sin(_GRAIN)


def noise(rng: np.random.Generator, size_m: float, stretch: float = 1) -> np.ndarray:
    """A smooth grid of mean 0 and deviation 1, whose features are `stretch` times longer along the grain."""
    samples_per_feature = 3
    along, across = _along_and_across(X, Y)
    where = np.array([(along - along.min()) / stretch, across - across.min()]) * samples_per_feature / size_m
    white = rng.normal(size=where.max(axis=(1, 2)).astype(int) + 2)
    grid = map_coordinates(gaussian_filter(white, samples_per_feature, mode="wrap"), where)
    return (grid - grid.mean()) / grid.std()


def bump(spot: Spot, radius_m: float, stretch: float = 1) -> np.ndarray:
    """A grid that is 1 at the spot and fades to 0."""
    along, across = _along_and_across(X - spot[0] * KM, Y - spot[1] * KM)
    return np.exp(-((along / stretch) ** 2 + across**2) / radius_m**2)


def value_at(grid: np.ndarray, coordinates: np.ndarray) -> np.ndarray:
    return map_coordinates(grid, coordinates.T / CELL_M, order=1, mode="nearest")


def covered_by(shape: shapely.Geometry) -> np.ndarray:
    shapely.prepare(shape)
    return shapely.contains_xy(shape, X, Y)


def _rounded(ring: shapely.LinearRing) -> np.ndarray:
    """Without the grid's staircase."""
    corners = shapely.get_coordinates(ring.segmentize(CELL_M))[:-1]
    return gaussian_filter1d(corners, _SHORE_CELLS, axis=0, mode="wrap")


def outlines(region: np.ndarray, least_ha: float) -> shapely.MultiPolygon:
    """The smooth shapes of a grid's true cells, without the parts and the holes that are smaller than `least_ha`."""
    x, y, half = X[region], Y[region], CELL_M / 2
    cells = shapely.coverage_union_all(shapely.box(x - half, y - half, x + half, y + half)).buffer(0)
    least_area, shapes = least_ha * HECTARE, []
    for part in shapely.get_parts(cells):
        if part.area >= least_area:
            holes = [_rounded(ring) for ring in part.interiors if shapely.Polygon(ring).area >= least_area]
            shapes.append(shapely.Polygon(_rounded(part.exterior), holes).buffer(0))
    return shapely.union_all(shapes).simplify(CELL_M / 10).intersection(SHEET)


def _node(coordinates: np.ndarray) -> np.ndarray:
    return np.ravel_multi_index(tuple(np.rint(coordinates.T / CELL_M).astype(int)), X.shape)


def least_cost_path(cost: np.ndarray, sources: shapely.Geometry, target: shapely.Point) -> shapely.LineString:
    """The smoothed way to `target` from the vertex of `sources` that is the cheapest to come from."""
    columns, rows = np.indices(X.shape).reshape(2, -1)
    tails, heads, weights = [], [], []
    for east, north in _STEPS:
        inside = (columns + east < X.shape[0]) & (rows + north >= 0) & (rows + north < X.shape[1])
        tail = np.flatnonzero(inside)
        head = tail + east * X.shape[1] + north
        tails.append(tail)
        heads.append(head)
        weights.append(np.hypot(east, north) * (cost.flat[tail] + cost.flat[head]))
    graph = coo_matrix((np.concatenate(weights), (np.concatenate(tails), np.concatenate(heads))), (X.size, X.size))
    starts, end = shapely.get_coordinates(sources), shapely.get_coordinates(target)
    previous = dijkstra(graph, False, np.unique(_node(starts)), return_predecessors=True, min_only=True)[1]
    nodes = [_node(end)[0]]
    while previous[nodes[-1]] >= 0:
        nodes.append(previous[nodes[-1]])
    nodes.reverse()
    path = np.column_stack([X.flat[nodes], Y.flat[nodes]]).astype(float)
    path = gaussian_filter1d(path, _BEND_CELLS, axis=0, mode="nearest").round()
    path[0], path[-1] = starts[_node(starts) == nodes[0]][0], end[0]
    return shapely.LineString(path)
