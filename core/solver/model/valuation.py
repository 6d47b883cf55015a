"""What wood is worth when every row has a price: each m³ takes its best way, net of the haul and the rows it uses."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import cached_property
from typing import NamedTuple

import numpy as np

from .arrays import NONE, pick
from .model import ORDERS, PRIORITIES, Model
from .network import SURPLUS, Cells

_TWO_THREADS_FROM = 5_000_000  # figures in one pass; with fewer, numpy hardly leaves the interpreter's lock
_MOST_FIGURES_AT_ONCE = 250_000  # what fits a processor's cache


def order_tolls(model: Model, prices: np.ndarray) -> np.ndarray:
    """(orders,) what a m³ pays to enter each order: the price of its row, less the reward of its level."""
    return prices[model.rows[ORDERS]] - pick(prices[model.rows[PRIORITIES]], model.network.orders.level, 0)


def _runs(values: np.ndarray, longest: int) -> Iterator[slice]:
    """Slices within which the values are equal."""
    first, listed = 0, values.tolist()
    for at in range(1, len(listed) + 1):
        if at == len(listed) or listed[at] != listed[first] or at - first == longest:
            yield slice(first, at)
            first = at


class Offers(NamedTuple):
    """Some ways of some cells."""

    cell: np.ndarray
    way: np.ndarray
    loss: np.ndarray  # money/m³ beside the cell's best way: the reduced cost


class Valuation:
    def __init__(self, model: Model, prices: np.ndarray) -> None:
        self.model, self.network, self.prices = model, model.network, prices
        self.arc_gain = self.network.arcs.gain - model.rows.by_arc @ prices
        self.worth, self.next_arc = self.network.longest_ways(self.arc_gain)
        self._arrival = pick(self.worth, self.network.entry, -np.inf)  # (periods, assortments, slots)
        priced = ((pick(prices, use.row, 0), own) for use, own in zip(model.rows.hauled, model.rows.source_amounts))
        self._haul_prices = [(price, amount) for price, amount in priced if price.any()]

    def direct(self, cells: Cells) -> np.ndarray:
        """(cells, slots) what a m³ earns by going to each slot with no wait; -inf where it cannot."""
        network = self.network
        assortment, source = network.lots.assortment[cells.lot], network.lots.source[cells.lot]
        state = network.road_state[cells.period]
        net = self._arrival[cells.period, assortment]
        net += network.sources.gain[state, :, source]
        for price, amount in self._haul_prices:
            net -= price[:, network.place][cells.period, assortment] * amount[state, :, source]
        return net

    def best(self, cells: Cells) -> tuple[np.ndarray, np.ndarray]:
        """What a m³ of each cell earns on its best way, and that way; the earliest on a tie."""
        each, leaves = np.arange(len(cells)), cells.period
        if self.network.waits:
            by_leaving = self._by_leaving(cells)
            leaves = by_leaving.argmax(axis=1)
        net = self.direct(Cells(cells.lot, leaves, cells.volume))
        slot = net.argmax(axis=1)
        earned = by_leaving[each, leaves] if self.network.waits else net[each, slot]
        return earned, slot + self.network.slots * (leaves - cells.period)

    def offers(self, cells: Cells, margin: float = np.inf) -> Offers:
        """The ways that lose no more than the margin, sorted by cell and way."""
        network = self.network
        if not network.waits:
            net = self.direct(cells)
            loss = net.max(axis=1, keepdims=True) - net
            cell, slot = np.nonzero((loss <= margin) & np.isfinite(loss))
            return Offers(cell, slot, loss[cell, slot])
        by_leaving = self._by_leaving(cells)
        late = by_leaving.max(axis=1, keepdims=True) - by_leaving
        cell, leaves = np.nonzero((late <= margin) & np.isfinite(late))
        net, delay = self.direct(Cells(cells.lot[cell], leaves, cells.volume[cell])), leaves - cells.period[cell]
        loss = late[cell, leaves, None] + net.max(axis=1, keepdims=True) - net
        loss[delay > 0, SURPLUS] = np.inf  # that needs no waiting
        pair, slot = np.nonzero((loss <= margin) & np.isfinite(loss))
        return Offers(cell[pair], slot + network.slots * delay[pair], loss[pair, slot])

    @cached_property
    def _at_once(self) -> np.ndarray:
        """(periods, sources) what a m³ earns by leaving in each period. Where wood waits, no periods are merged."""
        earned = np.zeros((len(self.network.road_state), len(self.network.sources)))
        for assortment, own in self._by_assortment():
            earned[:, self.network.sources_of_assortment[assortment]] = own
        return earned

    def _by_leaving(self, cells: Cells) -> np.ndarray:
        """(cells, periods) the same, less the loss from waiting until then."""
        source = self.network.lots.source[cells.lot]
        lost = self.network.roadside.losses[self.network.sources.keeping[source], cells.period]
        return np.asarray(self._at_once.T[source] - lost)

    def _by_assortment(self) -> Iterable[tuple[int, np.ndarray]]:
        """Each assortment that has any lots, with its `_source_worth`."""
        network = self.network
        present = np.flatnonzero(np.bincount(network.lots.assortment)).tolist()
        if network.sources.gain[0].size * len(network.road_state) < _TWO_THREADS_FROM:
            return zip(present, map(self._source_worth, present))
        with ThreadPoolExecutor(2) as pool:
            return list(zip(present, pool.map(self._source_worth, present)))

    def _source_worth(self, assortment: int) -> np.ndarray:
        """(stages, sources) the greatest of `direct`, for all of an assortment's sources at once."""
        network, own = self.network, self.network.sources_of_assortment[assortment]
        slots = 1 + np.count_nonzero(network.place[assortment] != NONE)
        stages, place = network.stages[assortment], network.place[assortment, :slots]
        best = np.empty((len(stages), own.stop - own.start))
        stride = max(1, _MOST_FIGURES_AT_ONCE // int(slots * best.shape[1]))
        for batch in _runs(network.road_state[stages], stride):
            period = stages[batch]
            state = network.road_state[period[0]]
            net = self._arrival[period, assortment, :slots, None] + network.sources.gain[state, :slots, own]
            for price, amount in self._haul_prices:
                net -= price[period[:, None], place, None] * amount[state, :slots, own]
            net.max(axis=1, out=best[batch])
        return best

    def arc_losses(self) -> np.ndarray:
        """(arcs,) the reduced costs: how much less a m³ earns on each arc than on its best way; inf at a dead end."""
        arcs = self.network.arcs
        through = self.arc_gain + self.worth[arcs.head]
        losses = np.full(len(arcs), np.inf)
        return np.subtract(self.worth[arcs.tail], through, out=losses, where=np.isfinite(through))
