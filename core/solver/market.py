"""The ways wood can take once it has left the site, and what they are worth at given prices.

An *outlet* is a set of orders that take the same loads: one mill, an assortment, a period. The other nodes are
a storage's stock of one assortment in one period. Arcs lead from stock to outlets, to other storages and to
the next period, and from an outlet to each of its orders, which ends the way at the *sink*.
"""

from __future__ import annotations

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from typing import Any, TypeVar

import numpy as np

from .model import Goal, Model

T = TypeVar("T")
BARRED = -1e9  # the worth of a node with no way out


@dataclass(frozen=True)
class Cells:
    """Wood by site, assortment and period, with every arc it could take. Arcs are sorted by cell."""

    site: np.ndarray
    assortment: np.ndarray
    period: np.ndarray
    volume: np.ndarray
    first_arc: np.ndarray  # the cell's arc to surplus
    arc_cell: np.ndarray
    arc_node: np.ndarray
    arc_gain: np.ndarray


class Market:
    """Its rows are the orders, then each storage's capacity by period, then the priority levels."""

    def __init__(self, model: Model) -> None:
        self.model = model
        orders, storages, periods = len(model.order_volume), len(model.storage_capacity), model.periods
        self.orders = slice(0, orders)
        self.rents = slice(orders, orders + storages * periods)
        self.levels = slice(self.rents.stop, self.rents.stop + model.levels)
        outlets = self._find_outlets()
        self.outlets = len(outlets)
        stock = np.arange(periods * len(model.assortments) * storages) + self.outlets
        self.stock = stock.reshape(periods, len(model.assortments), storages)
        self.sink = self.outlets + len(stock)
        self.node[:, :, model.mills :] = np.where(model.storage_open.T[:, None, :], self.stock, -1)
        self._build_arcs(outlets)
        edges = np.flatnonzero(np.diff(model.state, prepend=-1, append=-1))
        self._runs = list(zip(edges, edges[1:]))  # spans of periods with the same roads
        self._position = np.full((len(model.assortments), model.sites), -1)
        for position, assortment in zip(self._position, model.assortments):
            position[assortment.sites] = np.arange(len(assortment.sites))
        self._large = np.mean([0, *(assortment.haul[0].size for assortment in model.assortments)]) > 8_000
        most = np.minimum(model.storage_capacity, model.yields.sum() + 1)
        self._capacity = np.r_[model.order_volume, np.repeat(most, periods)]
        dearest = max((a.haul[np.isfinite(a.haul)].max(initial=0) for a in model.assortments), default=0)
        self.penalty = 10 * (model.order_price.max(initial=0) + abs(model.surplus_price) + dearest + 1)
        self.shortfall_cost = self.penalty * np.arange(model.levels, 0, -1)  # by level, money/m³

    def _find_outlets(self) -> list[tuple[int, ...]]:
        model = self.model
        known: dict[tuple[int, ...], int] = {}
        self.node = np.full((model.periods, len(model.assortments), model.mills + len(model.storage_capacity)), -1)
        for index, assortment in enumerate(model.assortments):
            for mill in assortment.dests[assortment.dests < model.mills]:
                orders = np.flatnonzero(model.order_takes[:, index] & (model.order_mill == mill))
                for period, is_open in enumerate(model.order_open[orders].T):
                    if is_open.any():
                        self.node[period, index, mill] = known.setdefault(tuple(orders[is_open].tolist()), len(known))
        return list(known)

    def _build_arcs(self, outlets: list[tuple[int, ...]]) -> None:
        model = self.model
        order = np.array([order for outlet in outlets for order in outlet], int)
        arcs: list[tuple] = [
            (np.repeat(np.arange(len(outlets)), [len(o) for o in outlets]), self.sink, model.order_price[order], order)
        ]
        for index, assortment in enumerate(model.assortments):
            cost, node = assortment.onward[model.state], self.node[:, index, assortment.dests]
            period, dest, storage = np.nonzero(
                np.isfinite(cost) & (node >= 0)[:, :, None] & model.storage_open.T[:, None]
            )
            arcs.append((self.stock[period, index, storage], node[period, dest], -cost[period, dest, storage], -1))
            storage, period = np.nonzero(model.storage_open[:, 1:] & (assortment.dests < model.mills).any())
            rent = self.rents.start + storage * model.periods + period
            arcs.append((self.stock[period, index, storage], self.stock[period + 1, index, storage], 0.0, rent))
        source, target, gain, row = (np.concatenate(part) for part in zip(*(np.broadcast_arrays(*a) for a in arcs)))
        by_source = np.argsort(source, kind="stable")
        self.source, self.target = source[by_source].astype(int), target[by_source].astype(int)
        self.gain, self.row = gain[by_source], row[by_source].astype(int)
        self.level = np.where(
            self.target == self.sink, np.r_[model.order_level, -1][np.minimum(self.row, self.orders.stop)], -1
        )
        self._layers = []  # outlets first, then stock from the last period back
        bounds: Any = np.searchsorted(
            self.source, np.r_[0, self.outlets + self.stock[0].size * np.arange(model.periods + 1)]
        )
        for layer in [0, *range(model.periods, 0, -1)]:
            arc: np.ndarray = np.arange(bounds[layer], bounds[layer + 1])
            if len(arc):
                nodes, first, count = np.unique(self.source[arc], return_index=True, return_counts=True)
                table = arc[first[:, None] + np.minimum(np.arange(count.max()), count[:, None] - 1)]  # (nodes, arcs)
                self._layers.append((nodes, table, self.target[table], np.isin(self.target[arc], nodes).any()))

    def capacity(self, goal: Goal) -> np.ndarray:
        """Right-hand sides; a level's row reads `-delivered <= -target`."""
        return np.r_[self._capacity, -goal.targets]

    def tolls(self, prices: np.ndarray) -> np.ndarray:
        """(orders,) what a m³ pays to enter each order: its price, less the reward of its level."""
        return prices[self.orders] - np.r_[prices[self.levels], 0][self.model.order_level]

    def pulled(self, prices: np.ndarray, towards: np.ndarray, share: float) -> np.ndarray:
        """`prices` with the orders' moved part of the way to those of a plan's own flow LP, which show just where
        its wood is wanted or wasted.
        """
        result = prices.copy()
        pull = share * np.clip(self.tolls(towards) - self.tolls(prices), -1, 1)
        result[self.orders] = np.maximum(result[self.orders] + pull, 0)
        return result

    def plain_gain(self, goal: Goal) -> np.ndarray:
        """What a m³ on each arc adds to the goal."""
        return self.gain if goal.level is None else (self.level == goal.level).astype(float)

    def priced_gain(self, goal: Goal, prices: np.ndarray) -> np.ndarray:
        return self.plain_gain(goal) - np.r_[prices, 0][self.row] + np.r_[prices[self.levels], 0][self.level]

    def worth(self, goal: Goal, prices: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """By node: the most a m³ there can earn, and the arc it then takes. Index -1 is a barred node."""
        gain = self.priced_gain(goal, prices)
        worth, onward = np.full(self.sink + 2, BARRED), np.full(self.sink + 2, -1)
        worth[self.sink] = 0
        for nodes, table, target, transfers in self._layers:
            gains = gain[table]
            while True:  # again only while a transfer between storages helps
                value = gains + worth[target]
                better = (value.max(axis=1) > np.maximum(worth[nodes] + 1e-12, BARRED / 2)).nonzero()[0]
                if not len(better):
                    break
                best = value[better].argmax(axis=1)
                worth[nodes[better]], onward[nodes[better]] = value[better, best], table[better, best]
                if not transfers:
                    break
        return worth, onward

    def haul(self, goal: Goal, index: int) -> np.ndarray:
        assortment = self.model.assortments[index]
        return assortment.haul if goal.level is None else assortment.free_haul

    def wanted(self, goal: Goal) -> list[int]:
        """The assortments that matter to the goal."""
        model = self.model
        counted = (model.order_level >= 0) & (model.order_level <= (goal.level or 0))
        return [a for a in range(len(model.assortments)) if goal.level is None or model.order_takes[counted, a].any()]

    def site_worth(self, goal: Goal, worth: np.ndarray) -> np.ndarray:
        """(sites, periods) what each site's wood would earn, were all of it cut in that period."""
        model = self.model

        def best_net(index: int) -> np.ndarray:
            assortment, haul = model.assortments[index], self.haul(goal, index)
            at_dest = worth[self.node[:, index, assortment.dests]]
            best = np.empty((model.periods, len(assortment.sites)))
            for first, after in self._runs:
                net = at_dest[first:after, :, None] - haul[model.state[first]]
                net.max(axis=1, initial=goal.money * model.surplus_price, out=best[first:after])
            return (best * model.yields[assortment.sites, index]).T

        total, wanted = np.zeros((model.sites, model.periods)), self.wanted(goal)
        for index, earned in zip(wanted, self._each(best_net, wanted)):
            total[model.assortments[index].sites] += earned
        return total

    def _each(self, work: Callable[[int], T], assortments: list[int]) -> list[T]:
        """On both cores if the arrays are large enough for numpy to work outside the interpreter's lock."""
        if not self._large:
            return [work(index) for index in assortments]
        with ThreadPoolExecutor(2) as pool:
            return list(pool.map(work, assortments))

    def _cut(self, index: int, site: np.ndarray, period: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Of these (site, period) pairs, those that have the assortment: positions in its `sites`, and periods."""
        at = self._position[index, site]
        return at[at >= 0], period[at >= 0]

    def best_nodes(self, goal: Goal, worth: np.ndarray, shares: np.ndarray) -> tuple[np.ndarray, ...]:
        """(site, node, m³) where a harvest's wood goes if each m³ takes its best way. Surplus is left out."""
        model, harvest = self.model, np.nonzero(shares)

        def loads(index: int) -> tuple[np.ndarray, ...]:
            assortment, (at, period) = model.assortments[index], self._cut(index, *harvest)
            node = self.node[:, index, assortment.dests]
            net = worth[node][period] - self.haul(goal, index)[model.state[period], :, at]
            best = net.argmax(axis=1)
            sold = net[np.arange(len(at)), best] > goal.money * model.surplus_price
            site, period = assortment.sites[at[sold]], period[sold]
            return site, node[period, best[sold]], model.yields[site, index] * shares[site, period]

        parts = self._each(loads, [index for index in self.wanted(goal) if len(model.assortments[index].dests)])
        return tuple(np.concatenate(part) for part in zip((np.empty(0, int), np.empty(0, int), np.empty(0)), *parts))

    def cells(self, goal: Goal, shares: np.ndarray) -> Cells:
        """The wood of a harvest given as (sites, periods) shares."""
        model, count = self.model, 0
        parts = [(np.empty(0, int),) * 3 + (np.empty(0),) + (np.empty(0, np.int32),) * 2 + (np.empty(0),)]
        harvest = np.nonzero(shares)
        for index in self.wanted(goal):
            assortment, (at, period) = model.assortments[index], self._cut(index, *harvest)
            site = assortment.sites[at]
            node = np.column_stack([np.full(len(at), self.sink), self.node[period, index][:, assortment.dests]])
            haul = self.haul(goal, index)[model.state[period], :, at]
            gain = np.column_stack([np.full(len(at), goal.money * model.surplus_price), -haul])
            real = (node >= 0) & np.isfinite(gain)
            cell = np.repeat(np.arange(count, count + len(at), dtype=np.int32), real.sum(axis=1))
            volume = model.yields[site, index] * shares[site, period]
            parts.append((site, np.full(len(at), index), period, volume, cell, node[real].astype(np.int32), gain[real]))
            count += len(at)
        site, kind, period, volume, cell, node, gain = (np.concatenate(part) for part in zip(*parts))
        return Cells(site, kind, period, volume, np.flatnonzero(node == self.sink), cell, node, gain)

    def follow(self, node: np.ndarray, onward: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Walk from each node to the sink. Gives (which walker, arc) for every arc taken."""
        walker = np.arange(len(node))
        walkers, arcs = [walker[:0]], [walker[:0]]
        while (going := node != self.sink).any():
            walker, arc = walker[going], onward[node[going]]
            walkers.append(walker)
            arcs.append(arc)
            node = self.target[arc]
        return np.concatenate(walkers), np.concatenate(arcs)
