"""A cheap stand-in for the flow LP, for searches that try a million plans.

At fixed prices a site's wood has a fixed worth. That holds only near the supply the prices belong to: more
wood must go to worse orders, and less leaves good ones short. For each *pool* (assortments that share orders,
in a span with the same orders) a convex, piecewise linear *ladder* gives the loss from straying.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import connected_components

from .flows import arc_losses
from .market import BARRED, Market
from .model import Goal, Model

Steps = tuple[np.ndarray, np.ndarray]  # m³ and money/m³ of each step
_MOST_STEPS = 6
_BLAME = 0.8  # what one mill has too much of another often lacks, so neither is charged the whole detour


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


@dataclass(frozen=True)
class _Pool:
    periods: tuple[int, int]  # the first, and the one after the last
    amounts: np.ndarray  # (sites,) m³ that each site adds if it is cut within them
    less: Steps
    more: Steps


def _steps(volumes: np.ndarray, costs: np.ndarray, last: float) -> Steps:
    """The cheapest first, merged into a few, then an endless one at the cost `last`."""
    keep = np.flatnonzero((costs < last) & (volumes > 1e-6))
    keep = keep[np.argsort(costs[keep])]
    firsts = np.unique((np.linspace(0, 1, _MOST_STEPS, endpoint=False) ** 2 * len(keep)).astype(int))
    firsts = np.arange(len(keep)) if len(keep) <= _MOST_STEPS else firsts
    merged, paid = (np.add.reduceat(part, firsts) for part in (volumes[keep], volumes[keep] * costs[keep]))
    return np.r_[merged, np.inf], np.r_[paid / merged, last]


class Ladders:
    def __init__(
        self, market: Market, prices: np.ndarray, shares: np.ndarray, delivered: np.ndarray, steepest: float
    ) -> None:
        """Ladders around the harvest `shares`, which gives the orders `delivered` at these market prices."""
        model, goal = market.model, Goal(np.zeros(market.model.levels))
        self._market, self._prices, self._steepest = market, prices[: market.levels.stop], steepest
        self._worth, _ = market.worth(goal, self._prices)
        self.site_worth = market.site_worth(goal, self._worth) - model.cost[:, None]  # (sites, periods)
        pools = list(self._pools(shares, delivered))
        self.amounts = np.array([pool.amounts for pool in pools]).reshape(-1, model.sites).T  # (sites, pools)
        self._periods, span = np.unique(
            np.reshape([pool.periods for pool in pools], (-1, 2)), axis=0, return_inverse=True
        )
        self.spans = model.period_starts[self._periods.astype(int)]  # the distinct (first day, day after)
        self.span = span.ravel()  # by pool

        reach = 2 * self.amounts.sum(axis=0).max(initial=0) + 2
        offset = 2.5 * reach * np.arange(len(pools))  # each pool's place on one axis, for one look-up of them all
        self._origin = offset - self._supply(shares)
        knots, losses = [], []
        for at, pool in zip(offset, pools):
            down, up = (np.minimum(np.cumsum(volumes), reach) for volumes, _ in (pool.less, pool.more))
            lost = [
                np.cumsum(np.diff(ends, prepend=0) * costs)
                for ends, costs in ((down, pool.less[1]), (up, pool.more[1]))
            ]
            knots.append(at + np.r_[-down[::-1], 0, up])
            losses.append(np.r_[lost[0][::-1], 0, lost[1]])
        self._knots, self._losses = np.concatenate([*knots, [np.inf]]), np.concatenate([*losses, [0]])

    def _pools(self, shares: np.ndarray, delivered: np.ndarray) -> Iterator[_Pool]:
        market, model, tolls = self._market, self._market.model, self._prices[self._market.orders]
        in_group = assortment_groups(model)
        serves = model.order_takes @ in_group > 0  # (orders, groups)
        changes = serves.T.astype(float) @ np.diff(model.order_open, axis=1, prepend=False) > 0
        changes[:, 0] = True
        pool = np.cumsum(changes).reshape(changes.shape) - 1  # (groups, periods)
        to_order, to_surplus, surplus = order_losses(
            market, self._prices, shares, pool[in_group.argmax(axis=1)], changes.sum()
        )
        room, grown = model.order_volume - delivered, model.yields @ in_group
        for index, (group, first, count) in enumerate(zip(*np.nonzero(changes), np.bincount(pool.ravel()))):
            orders, periods = serves[:, group] & model.order_open[:, first], (first, first + count)
            if orders.any():
                less = _steps(
                    np.r_[delivered[orders], surplus[index]],
                    np.r_[tolls[orders], 0],
                    min(tolls[orders].max(), self._steepest),
                )
                more = _steps(room[orders], to_order[orders, index], min(to_surplus[index], self._steepest))
                yield _Pool(periods, grown[:, group], less, more)
                yield from self._mill_pools(
                    np.flatnonzero(in_group[:, group]), np.flatnonzero(orders), periods, shares, room
                )

    def _mill_pools(
        self, sorts: np.ndarray, orders: np.ndarray, periods: tuple[int, int], shares: np.ndarray, room: np.ndarray
    ) -> Iterator[_Pool]:
        """Within a pool, the wood that prefers each mill. When that strays, loads are sent to their second choice."""
        market, model = self._market, self._market.model
        mills, within = np.unique(model.order_mill[orders]), shares[:, slice(*periods)]
        if len(mills) < 2:
            return
        period = periods[0] + int(within.sum(axis=0).argmax())
        net = np.full((len(mills), len(sorts), model.sites), BARRED)
        for column, sort in enumerate(sorts):
            own = model.assortments[sort]
            for row in np.flatnonzero(np.isin(mills, own.dests)).tolist():
                haul = own.haul[model.state[period], np.searchsorted(own.dests, mills[row])]
                net[row, column, own.sites] = np.maximum(
                    self._worth[market.node[period, sort, mills[row]]] - haul, BARRED
                )
        yields, best = model.yields[:, sorts].T, net.max(axis=0)
        preferred, regret = np.where(best > model.surplus_price, net.argmax(axis=0), -1), best - net
        volume, detour = yields * within.sum(axis=1), np.minimum(np.sort(regret, axis=0)[1], best - model.surplus_price)
        for row, mill in enumerate(mills):
            own, theirs, here = (
                preferred == row,
                (preferred != row) & (preferred >= 0),
                orders[model.order_mill[orders] == mill],
            )
            if own.any():
                toll, most = self._prices[here].min(), min(np.median(detour[own]), self._steepest)
                less = _steps(volume[theirs], _BLAME * regret[row][theirs], _BLAME * min(toll, self._steepest))
                more = _steps(np.r_[volume[own], room[here].sum()], _BLAME * np.r_[detour[own], 0], _BLAME * most)
                yield _Pool(periods, (yields * own).sum(axis=0), less, more)

    def _supply(self, shares: np.ndarray) -> np.ndarray:
        running = np.c_[np.zeros(len(shares)), np.cumsum(shares, axis=1)]
        first, after = self._periods.astype(int).T
        return np.einsum("sp,sp->p", self.amounts, (running[:, after] - running[:, first])[:, self.span])

    def position(self, shares: np.ndarray) -> np.ndarray:
        """(pools,) where a harvest stands on the ladders; add m³ to it as the harvest changes."""
        return self._origin + self._supply(shares)

    def loss(self, position: np.ndarray) -> np.ndarray:
        return np.interp(position, self._knots, self._losses)

    def parts(self, start: np.ndarray, days: np.ndarray | int) -> np.ndarray:
        """(..., spans) the part of a cut that falls in each span."""
        inside = np.minimum((start + days)[..., None], self.spans[:, 1]) - np.maximum(
            start[..., None], self.spans[:, 0]
        )
        return np.maximum(inside, 0) / np.asarray(days)[..., None]
