"""A *pool* is the wood of a group of assortments that share orders, in a span of periods with the same orders."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..model.arrays import NONE
from ..model.model import Model
from ..model.network import SURPLUS, Network
from ..model.valuation import Valuation
from ..params import EstimateParams


@dataclass(frozen=True)
class Pool:
    assortments: np.ndarray
    periods: slice
    orders: np.ndarray


def pools_by_date(model: Model, params: EstimateParams) -> list[Pool]:
    """A new pool begins whenever one of its group's orders opens or closes, or on the nearest day of a coarse grid."""
    calendar, orders = model.calendar, model.network.orders
    grid = np.arange(calendar.periods + 1)
    if calendar.periods > params.most_periods:
        days = np.linspace(0, calendar.horizon, params.coarse_spans + 1)
        grid = np.unique(_nearest(calendar.period_starts, days))
    pools = []
    for members in orders.in_group.T:
        own = np.flatnonzero(orders.takes[:, members].any(axis=1))
        changes = np.flatnonzero(np.diff(orders.is_open[own], axis=1, prepend=False).any(axis=0))
        snapped = grid[_nearest(calendar.period_starts[grid], calendar.period_starts[changes])]
        edges = np.union1d(snapped, [0, calendar.periods]).tolist()
        for first, after in zip(edges, edges[1:]):
            is_open = orders.is_open[own, (first + after - 1) // 2]
            pools.append(Pool(np.flatnonzero(members), slice(first, after), own[is_open]))
    return pools


def pools_of_the_year(model: Model) -> list[Pool]:
    orders, year = model.network.orders, slice(0, model.calendar.periods)
    return [
        Pool(np.flatnonzero(members), year, np.flatnonzero(orders.takes[:, members].any(axis=1)))
        for members in orders.in_group.T
    ]


def pool_table(network: Network, pools: list[Pool]) -> np.ndarray:
    """(assortments, periods) the number of each one's pool."""
    table = np.full((len(network.place), len(network.road_state)), NONE)
    for number, own in enumerate(pools):
        table[own.assortments, own.periods] = number
    return table


def _nearest(values: np.ndarray, wanted: np.ndarray) -> np.ndarray:
    return np.asarray(np.abs(values - wanted[:, None]).argmin(axis=1))


@dataclass(frozen=True)
class PoolLosses:
    """The least reduced cost at which some wood of each pool could go elsewhere."""

    to_order: np.ndarray  # (pools, orders)
    to_surplus: np.ndarray  # (pools,)
    surplus: np.ndarray  # (pools,) m³ that are surplus already


def pool_losses(valuation: Valuation, pools: list[Pool], shares: np.ndarray) -> PoolLosses:
    network = valuation.network
    pool_at, cells = pool_table(network, pools), network.cells(shares)
    assortment = network.lots.assortment[cells.lot]
    pool, loss = pool_at[assortment, cells.period], valuation.best(cells)[0][:, None] - valuation.direct(cells)

    to_surplus = np.full(len(pools), np.inf)
    np.minimum.at(to_surplus, pool, loss[:, SURPLUS])
    to_order = np.full((len(network.orders), len(pools)), np.inf)
    mill_slots = np.flatnonzero(((network.place != NONE) & (network.place < network.mills)).any(axis=0))
    node = network.entry[:, :, mill_slots][cells.period, assortment]
    cell, slot = np.nonzero((node > 0) & ~network.nodes.is_pile[node])
    to_outlet = np.full((np.count_nonzero(~network.nodes.is_pile), len(pools)), np.inf)
    np.minimum.at(to_outlet, (node[cell, slot], pool[cell]), loss[cell, mill_slots[slot]])
    sales = network.sales
    through = to_outlet[network.arcs.tail[sales]] + valuation.arc_losses()[sales, None]
    np.minimum.at(to_order, network.arcs.order[sales], through)
    surplus = np.bincount(pool, np.where(loss[:, SURPLUS] == 0, cells.volume, 0), len(pools))
    return PoolLosses(to_order.T, to_surplus, surplus)
