"""What the estimate does not tell apart: periods of one *bucket*, sources of one *zone*, storages of one *yard*."""

from __future__ import annotations

import numpy as np

from ..model.arrays import NONE
from ..model.model import Model
from ..model.network import SURPLUS

_BARRED = -2.0  # money/m³: stands in for a haul that is impossible, where hauls are compared
_CLUSTERING_PASSES = 8
_TRIFLE = 1e-3  # the weight of what hardly counts


def comparable(gains: np.ndarray) -> np.ndarray:
    return np.asarray(np.maximum(gains, _BARRED))


def bucket_edges(model: Model, most: int) -> np.ndarray:
    """(buckets + 1,) each bucket's first period. Periods in which nothing changes are one bucket.

    While there are too many, the edge goes that would let the least wood go to an order that is closed.
    """
    network, starts = model.network, model.calendar.period_starts
    orders = network.orders
    daily = orders.volume / np.maximum(orders.is_open @ np.diff(starts), 1)
    changes = np.diff(orders.is_open, axis=1) | (np.diff(orders.month, axis=1) != 0)
    weight = daily @ changes
    if network.waits or model.rows.hauled:  # then each period counts
        weight += _TRIFLE * (daily.sum() + 1)
    storage_closes = np.diff((network.entry != NONE) & network.is_storage, axis=0).any(axis=(1, 2))
    weight[(np.diff(network.road_state) != 0) | storage_closes] = np.inf
    weight = np.concatenate([[np.inf], weight, [np.inf]])
    edges = np.flatnonzero(weight)
    while len(edges) > most + 1 and np.isfinite(weight[edges]).any():
        days = np.diff(starts[edges])
        edges = np.delete(edges, 1 + np.argmin(weight[edges[1:-1]] * days[:-1] * days[1:]))
    return edges


def zone_centres(model: Model, assortment: int, weights: np.ndarray, count: int) -> np.ndarray:
    """For each of the assortment's sources: the one that stands for its zone. `weights` are by source.

    The sources of a zone can be hauled from in the same seasons, and at about the same costs.
    """
    network = model.network
    sources = np.arange(len(network.sources))[network.sources_of_assortment[assortment]]
    gains = network.sources.gain[:, SURPLUS + 1 :, sources]
    to_mill = ~network.is_storage[assortment, SURPLUS + 1 :, None]
    seasons = [np.isfinite(gains).any(axis=1), (np.isfinite(gains) & to_mill).any(axis=1)]
    traits = np.vstack([*seasons, network.sources.origin[sources] == NONE])
    kind = np.unique(traits, axis=1, return_inverse=True)[1].ravel()
    points = comparable(gains).reshape(-1, len(sources)).T
    weights = weights[sources] + _TRIFLE * (weights[sources].mean() + 1)
    centres = sources.copy()
    if len(sources) > count:
        for members in (np.flatnonzero(kind == number) for number in range(kind.max() + 1)):
            share = max(1, round(count * weights[members].sum() / weights.sum()))
            centres[members] = sources[members][medoids(points[members], weights[members], share)]
    return centres


def medoids(points: np.ndarray, weights: np.ndarray, count: int) -> np.ndarray:
    """For each point: the one nearest to the centre of its cluster, by weighted k-means from a spread of points."""
    if len(points) <= count:
        return np.arange(len(points))

    def distances(centres: np.ndarray) -> np.ndarray:
        squares = (points**2).sum(axis=1)[:, None] - 2 * points @ centres.T + (centres**2).sum(axis=1)
        return np.asarray(squares)

    centres = points[[weights.argmax()]]
    while len(centres) < count:
        centres = np.vstack([centres, points[(weights * distances(centres).min(axis=1)).argmax()]])
    for _ in range(_CLUSTERING_PASSES):
        cluster = np.unique(distances(centres).argmin(axis=1), return_inverse=True)[1]
        shares = weights * (cluster == np.arange(cluster.max() + 1)[:, None])
        centres = shares @ points / shares.sum(axis=1, keepdims=True)
    return np.asarray(np.where(shares.T > 0, distances(centres), np.inf).argmin(axis=0)[cluster])
