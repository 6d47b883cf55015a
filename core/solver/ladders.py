"""A cheap stand-in for the flow LP, for searches that try a million plans.

At fixed prices a site's wood has a fixed worth. That holds only near the supply the prices belong to: more
wood must go to worse orders, and less leaves good ones short. For each *pool* (assortments that share orders,
in a span with the same orders) a convex, piecewise linear *ladder* gives the loss from straying.
"""

from __future__ import annotations

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import connected_components

from .flows import arc_losses
from .market import Market
from .model import Goal, Model


def assortment_groups(model: Model) -> np.ndarray:
    """(assortments, groups) 1 where an assortment is in a group; those that share an order are in the same."""
    takes = csr_matrix(model.order_takes.astype(float))
    groups, group = connected_components(takes.T @ takes, False)
    return np.eye(groups)[group]


def order_losses(
    market: Market, prices: np.ndarray, shares: np.ndarray, pool: np.ndarray, pools: int
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The least that a m³ of each pool loses at the prices by going to each order, (orders, pools), or to
    surplus, (pools,); and the m³ that are surplus already. `pool` is (assortments, periods).
    """
    model, goal = market.model, Goal(np.zeros(market.model.levels))
    worth, _ = market.worth(goal, prices)
    cells = market.cells(goal, shares)
    best, usual, loss = arc_losses(cells, worth)
    pool = pool[cells.assortment, cells.period]
    to_surplus = np.full(pools, np.inf)
    np.minimum.at(to_surplus, pool, best - model.surplus_price)
    to_outlet = np.full((pools, market.outlets), np.inf)
    direct = cells.arc_node < market.outlets
    np.minimum.at(to_outlet, (pool[cells.arc_cell[direct]], cells.arc_node[direct]), loss[direct])
    final = np.flatnonzero(market.target == market.sink)
    behind = worth[market.source[final]] - market.priced_gain(goal, prices)[final]
    to_order = np.full((len(model.order_volume), pools), np.inf)
    np.minimum.at(to_order, market.row[final], (to_outlet[:, market.source[final]] + behind).T)
    return to_order, to_surplus, np.bincount(pool, cells.volume * (usual == cells.first_arc), pools)


class Ladders:
    def __init__(self, market: Market, prices: np.ndarray, shares: np.ndarray, delivered: np.ndarray,
                 steepest: float) -> None:  # fmt: skip
        """Ladders around the harvest `shares`, which gives the orders `delivered` at these market prices."""
        model, goal = market.model, Goal(np.zeros(market.model.levels))
        prices = prices[: market.levels.stop]
        in_group = assortment_groups(model)
        serves = model.order_takes @ in_group > 0  # (orders, groups)
        changes = serves.T.astype(float) @ np.diff(model.order_open, axis=1, prepend=False) > 0
        changes[:, 0] = True
        self.pool = np.cumsum(changes).reshape(changes.shape) - 1  # (groups, periods)
        self.group, first = np.nonzero(changes)  # by pool
        after = first + np.bincount(self.pool.ravel())
        self.spans, span = np.unique(model.period_starts[np.c_[first, after]], axis=0, return_inverse=True)
        self.span = span.ravel()  # by pool: which of the distinct (first day, day after)
        self.yields = model.yields @ in_group  # (sites, groups)
        self.centre = self.supply(shares)

        worth, _ = market.worth(goal, prices)
        self.site_worth = market.site_worth(goal, worth) - model.cost[:, None]  # (sites, periods)
        pools = len(self.group)
        to_order, to_surplus, surplus = order_losses(market, prices, shares, self.pool[in_group.argmax(axis=1)], pools)

        self._width = 4 * self.yields.sum(axis=0).max(initial=0) + 4
        self.offset = self._width * np.arange(pools)  # each pool's place on one axis
        knots, losses = [np.empty(0)], [np.empty(0)]
        for index in range(pools):
            orders = serves[:, self.group[index]] & model.order_open[:, first[index]]
            less = np.r_[delivered[orders], surplus[index]], np.r_[prices[market.orders][orders], 0]
            more = (model.order_volume - delivered)[orders], to_order[orders, index]
            down, up = self._climb(*less, min(less[1].max(), steepest)), self._climb(*more, min(to_surplus[index], steepest))
            knots.append(self.offset[index] + np.r_[-down[0][::-1], 0, up[0]])
            losses.append(np.r_[down[1][::-1], 0, up[1]])
        self._knots, self._losses = np.concatenate([*knots, [np.inf]]), np.concatenate([*losses, [0]])

    def _climb(self, volumes: np.ndarray, costs: np.ndarray, last: float) -> tuple[np.ndarray, np.ndarray]:
        """Cumulative m³ and loss over the steps, cheapest first, then an endless one at cost `last`."""
        keep = np.flatnonzero((costs < last) & (volumes > 1e-6))
        keep = keep[np.argsort(costs[keep])]
        reach = np.minimum(np.cumsum(np.r_[volumes[keep], np.inf]), 0.45 * self._width)
        return reach, np.cumsum(np.diff(reach, prepend=0) * np.r_[costs[keep], last])

    def supply(self, shares: np.ndarray) -> np.ndarray:
        return np.bincount(self.pool.ravel(), (self.yields.T @ shares).ravel(), len(self.group))

    def position(self, shares: np.ndarray) -> np.ndarray:
        """(pools,) where a harvest stands on the ladders; add m³ to it as the harvest changes."""
        return self.offset + self.supply(shares) - self.centre

    def loss(self, position: np.ndarray) -> np.ndarray:
        return np.interp(position, self._knots, self._losses)

    def parts(self, start: np.ndarray, days: np.ndarray | int) -> np.ndarray:
        """(..., spans) the part of a cut that falls in each span."""
        inside = np.minimum((start + days)[..., None], self.spans[:, 1]) - np.maximum(start[..., None], self.spans[:, 0])
        return np.maximum(inside, 0) / np.asarray(days)[..., None]
