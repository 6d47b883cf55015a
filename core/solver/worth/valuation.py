"""What some wood is worth at given prices: each m³ takes its best way, net of the haul and of the rows that it uses."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..model.arrays import pick
from ..model.model import ORDERS, PRIORITIES, Model
from ..model.network import SURPLUS, Cells
from .onward import Onward
from .smooth import SHARP


def order_tolls(model: Model, prices: np.ndarray) -> np.ndarray:
    """(orders,) what a m³ pays to enter each order: the price of its row, less the reward of its level."""
    return prices[model.rows[ORDERS]] - pick(prices[model.rows[PRIORITIES]], model.network.orders.level, 0)


class Offers(NamedTuple):
    """The best way of each cell, and the ways that are nearly as good."""

    best_worth: np.ndarray  # (cells,) money/m³
    best_way: np.ndarray  # (cells,) the earliest on a tie
    cell: np.ndarray
    way: np.ndarray


class Valuation:
    def __init__(self, model: Model, prices: np.ndarray) -> None:
        self.network, self.prices = model.network, prices
        self.arc_gain = self.network.arcs.gain - model.rows.by_arc @ prices
        self.worth = Onward(self.network).worth(self.arc_gain, SHARP)  # by node
        self._arrival = pick(self.worth, self.network.entry, -np.inf)  # (periods, assortments, slots)
        tolls = [pick(prices, use.row, 0) for use in model.rows.hauled]
        self._haul_tolls = [(toll, amount) for toll, amount in zip(tolls, model.rows.source_amounts) if toll.any()]

    def direct(self, lot: np.ndarray, period: np.ndarray | int) -> np.ndarray:
        """(lots, slots) what a m³ earns by leaving for each slot in that period, but for its wait; -inf if it can't."""
        network = self.network
        assortment = network.lots.assortment[lot]
        source = network.lots.source[lot]
        state = network.road_state[period]
        net = self._arrival[period, assortment] + network.sources.gain[state, :, source]
        for toll, amount in self._haul_tolls:
            net -= toll[np.reshape(period, (-1, 1)), network.place[assortment]] * amount[state, :, source]
        return np.asarray(net)

    def by_period_cut(self, lots: np.ndarray) -> np.ndarray:
        """(lots, periods) what a m³ of each of a few lots would earn, were it cut in that period."""
        by_leaving = self._by_leaving(lots)
        losses = self.network.roadside.losses.swapaxes(0, 1)  # (period cut, keepings, period it leaves)
        return np.column_stack([(by_leaving - lost[self.network.keeping_of(lots)]).max(axis=1) for lost in losses])

    def best(self, cells: Cells) -> tuple[np.ndarray, np.ndarray]:
        """What a m³ of each cell earns on its best way, and that way's slot. It needs less memory than `offers`."""
        network, leaves = self.network, cells.period
        losses, keeping = network.roadside.losses, network.keeping_of(cells.lot)
        if network.waits:
            lots, lot = np.unique(cells.lot, return_inverse=True)
            leaves = (self._by_leaving(lots)[lot] - losses[keeping, cells.period]).argmax(axis=1)
        net = self.direct(cells.lot, leaves)
        return net.max(axis=1) - losses[keeping, cells.period, leaves], net.argmax(axis=1)

    def offers(self, cells: Cells, margin: float = np.inf) -> Offers:
        """With the ways that lose no more than the margin, by cell. A *departure* is a cell with a period to leave."""
        network = self.network
        departures = network.leaving_periods(cells)
        first_departure = departures.cumsum() - departures
        cell = np.repeat(np.arange(len(cells)), departures)
        delay = np.arange(len(cell)) - first_departure[cell]
        lot, cut = cells.lot[cell], cells.period[cell]
        aged = network.roadside.losses[network.keeping_of(lot), cut, cut + delay]
        net = self.direct(lot, cut + delay) - aged[:, None]
        net[delay > 0, SURPLUS] = -np.inf  # that needs no waiting
        best = np.maximum.reduceat(net.max(axis=1), first_departure)
        departure, slot = np.nonzero(np.isfinite(net) & (net >= best[cell, None] - margin))
        cell, way = cell[departure], slot + network.slots * delay[departure]
        is_best = net[departure, slot] == best[cell]
        return Offers(best, way[is_best][np.searchsorted(cell[is_best], np.arange(len(cells)))], cell, way)

    def arc_losses(self) -> np.ndarray:
        """(arcs,) the reduced costs: how much less a m³ earns on each arc than on its best way; inf at a dead end."""
        arcs = self.network.arcs
        through = self.arc_gain + self.worth[arcs.head]
        losses = np.full(len(arcs), np.inf)
        return np.subtract(self.worth[arcs.tail], through, out=losses, where=np.isfinite(through))

    def _by_leaving(self, lots: np.ndarray) -> np.ndarray:
        """(lots, periods) the greatest of `direct`."""
        periods = range(len(self.network.road_state))
        return np.column_stack([self.direct(lots, period).max(axis=1) for period in periods])
