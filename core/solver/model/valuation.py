"""What wood is worth when every row has a price: each m³ takes its best way, net of the haul and the rows it uses."""

from __future__ import annotations

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor

import numpy as np

from .arrays import NONE, Entries, pick
from .model import ORDERS, PRIORITIES, Model
from .network import SINK, Cells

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


class Valuation:
    def __init__(self, model: Model, prices: np.ndarray) -> None:
        self.model, self.network, self.prices = model, model.network, prices
        self.arc_gain = self.network.arcs.gain - model.rows.by_arc @ prices
        self.worth, self.next_arc = self.network.longest_ways(self.arc_gain)
        self._arrival = pick(self.worth, self.network.entry, -np.inf)  # (periods, assortments, slots)
        self._haul_prices = [(pick(prices, use.row, 0), use.amount) for use in model.rows.hauled]

    def net(self, cells: Cells) -> np.ndarray:
        """(cells, slots) what a m³ earns by going to each slot; -inf where it cannot."""
        lots = self.network.lots
        assortment = lots.assortment[cells.lot]
        net = self._arrival[cells.period, assortment]
        net += lots.gain[self.network.road_state[cells.period], :, cells.lot]
        if self._haul_prices:
            net -= self._tolls(cells.period[:, None], lots.site[cells.lot, None], self.network.place[assortment])
        return net

    def site_worth(self) -> np.ndarray:
        """(sites, periods) what each site's wood would earn, were all of it cut in that period."""
        network, lots = self.network, self.network.lots
        grown = [assortment for assortment, own in enumerate(network.lots_of_assortment) if own.stop > own.start]
        if lots.gain[0].size * len(network.road_state) < _TWO_THREADS_FROM:
            earnings = list(map(self._lot_worth, grown))
        else:
            with ThreadPoolExecutor(2) as pool:
                earnings = list(pool.map(self._lot_worth, grown))
        total = np.zeros((network.sites, len(network.road_state)))
        for assortment, earned in zip(grown, earnings):
            total[lots.site[network.lots_of_assortment[assortment]]] += earned
        return total

    def _lot_worth(self, assortment: int) -> np.ndarray:
        """(lots, periods) the greatest of `net`, times the volume, for all of an assortment's lots at once."""
        network, own = self.network, self.network.lots_of_assortment[assortment]
        slots = 1 + np.count_nonzero(network.place[assortment] != NONE)
        stages, site = network.stages[assortment], network.lots.site[own]
        best = np.empty((len(stages), len(site)))
        stride = max(1, _MOST_FIGURES_AT_ONCE // int(slots * len(site)))
        for batch in _runs(network.road_state[stages], stride):
            period = stages[batch]
            net = (
                self._arrival[period, assortment, :slots, None]
                + network.lots.gain[network.road_state[period[0]], :slots, own]
            )
            if self._haul_prices:
                net -= self._tolls(period[:, None, None], site, network.place[assortment, :slots, None])
            net.max(axis=1, out=best[batch])
        best *= network.lots.volume[own]
        return best[np.searchsorted(stages, network.stage[:, assortment])].T if network.is_merged else best.T

    def _tolls(self, period: np.ndarray, site: np.ndarray, place: np.ndarray) -> np.ndarray:
        """What a m³ pays the rows on hauls. The arguments are broadcast against each other."""
        state = self.network.road_state[period]
        tolls = sum(price[period, place] * amount[state, site, place] for price, amount in self._haul_prices)
        return np.where((site == NONE) | (place == NONE), 0, tolls)

    def start_values(self) -> np.ndarray:
        """(sites, days) each start's earnings less its costs and its rows' prices; -inf where it is not allowed."""
        model, sites = self.model, self.model.sites
        by_period = self.site_worth() - sites.cost[:, None] - model.rows.cut_charges(self.prices)
        values = model.calendar.mean_over_cut(by_period, sites.days)
        model.rows.charge_starts(values, self.prices)
        values[~sites.allowed] = -np.inf
        return values

    def arc_losses(self) -> np.ndarray:
        """(arcs,) the reduced costs: how much less a m³ earns on each arc than on its best way; inf at a dead end."""
        arcs = self.network.arcs
        through = self.arc_gain + self.worth[arcs.head]
        losses = np.full(len(arcs), np.inf)
        return np.subtract(self.worth[arcs.tail], through, out=losses, where=np.isfinite(through))

    def way_use(self, cells: Cells, slot: np.ndarray) -> tuple[Entries, np.ndarray, np.ndarray]:
        """What a m³ of each cell uses on its best way through that slot, and which cell takes which arc."""
        rows = self.model.rows
        node = self.network.node_of(cells, slot)
        sold = np.flatnonzero(node != SINK)
        walker, arc = self.network.follow(node[sold], self.next_arc)
        on_arcs = Entries.of(rows.by_arc, arc).owned_by(sold[walker])
        return Entries.join([rows.haul_use(self.network, cells, slot), on_arcs]), sold[walker], arc
