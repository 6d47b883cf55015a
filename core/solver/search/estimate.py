"""The stand-in for the flow LP: a network of the same shape, but so coarse that each move can have its best flow.

    cut in a zone ─ leaves it ─┬───────────┬─ an order's month ─ the order ─ a short level ─ the sink
          └─ surplus           └─ a yard ──┘

Orders, steady months and priorities are arcs with capacities and rewards. Every other row on flows, such as a storage's
room or the trucks' hours, has a price on the arcs that use it. Gains are counted over the price of surplus.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_matrix, diags

from ...case.places import STORAGE
from ..model.arrays import NONE, TINY, Entries, pick
from ..model.calendar import Calendar, Harvest, part_within
from ..model.model import ORDERS, PRIORITIES, Model
from ..model.network import SINK
from ..rules import month_caps, month_floors, storage
from ..worth.by_option import option_worth
from ..worth.valuation import Valuation
from .coarsening import bucket_edges, comparable, medoids, zone_centres
from .params import EstimateParams
from .tables import floats


class _Sales(NamedTuple):
    """When and where one assortment can be sold: an entry for each order in each bucket."""

    bucket: np.ndarray
    period: np.ndarray  # in that bucket, in which the order is open
    order: np.ndarray
    slot: np.ndarray
    node: np.ndarray  # of the order, or of its month


class Estimate:
    """It never changes once it is built, so all threads may share it."""

    def __init__(self, model: Model, shares: np.ndarray, zones: int, params: EstimateParams) -> None:
        """It is most exact for harvests like `shares`, which are (options, periods)."""
        self.model, self._network = model, model.network
        network, rows = model.network, model.rows
        self._edges = bucket_edges(model, params.waiting_buckets if network.waits else params.buckets)
        self.bucket_starts = model.calendar.period_starts[self._edges]
        self._buckets = np.arange(len(self._edges) - 1)
        self._state = network.road_state[self._edges[:-1]]
        self.is_priced = rows.on_flows.copy()  # by row
        for name in ORDERS, PRIORITIES, month_caps.NAME, month_floors.NAME:
            self.is_priced[rows[name]] = False

        self.nodes = SINK + 1
        self._arcs: list[list[np.ndarray]] = []
        self._arc_count = 0
        self._haul_use: list[Entries] = []  # of the model's rows
        self._real_arcs: list[Entries] = []  # the model's arcs for which each stands
        self._centre = np.arange(len(network.sources))  # by source: that of its zone
        self.first_node = np.zeros(len(network.sources), int)  # by source: where its wood of the first bucket enters
        self._add_demand()
        volumes = network.source_volumes.T @ shares.sum(axis=1)
        yards = self._yards(params.yards)
        for assortment in np.unique(network.sources.assortment).tolist():
            sources, sales = network.sources_of_assortment[assortment], self._sales(assortment)
            piles = self._add_piles(assortment, sales, yards)
            self._centre[sources] = centres = zone_centres(model, assortment, volumes, zones)
            for centre in np.unique(centres).tolist():
                self.first_node[sources][centres == centre] = self._add_zone(centre, sales, piles)

        self.tail, self.head, self.gain, self._capacity = map(np.concatenate, zip(*self._arcs))
        on_arcs = rows.by_arc @ diags((~rows.on_hauls).astype(float))
        use = self._matrix(self._haul_use, len(rows)) + self._matrix(self._real_arcs, len(network.arcs)) @ on_arcs
        self.use = csr_matrix(use @ diags(self.is_priced.astype(float)))  # (arcs, rows)

    def gains(self, prices: np.ndarray, under_target: np.ndarray, over_target: np.ndarray) -> np.ndarray:
        """By arc. The last two are each level's reward for a m³."""
        gain = self.gain - self.use @ prices
        gain[self._order_arcs] += pick(np.where(self.model.short, 0, under_target), self._network.orders.level, 0)
        gain[self._target_arcs] += under_target
        gain[self._beyond_arcs] += over_target
        return np.asarray(gain)

    def capacities(self, cushions: np.ndarray) -> np.ndarray:
        """By arc, if each level aims higher by a share of its target."""
        capacity = self._capacity.copy()
        capacity[self._target_arcs] *= 1 + cushions
        growth = 1 + pick(np.where(self.model.short, 0, cushions), self._network.orders.level, 0)
        capacity[self._order_arcs] *= growth
        capacity[self._month_arcs] *= growth[self._order_of_month]
        return capacity

    def by_level(self, volumes: np.ndarray) -> np.ndarray:
        return self._network.orders.by_level(volumes[self._order_arcs])

    def parts(self, harvest: Harvest) -> np.ndarray:
        """(sites that are cut, buckets) the share of each that is cut in each."""
        cut = harvest.cut
        return part_within(harvest.starts[cut], harvest.days[cut], Calendar(self.bucket_starts).spans)

    def supply(self, harvest: Harvest) -> np.ndarray:
        """By node, the opening stock included."""
        cut = np.flatnonzero(harvest.cut)
        stock = self._network.lots.only(self._network.lots.option == NONE)
        lots = Entries.of(self._network.source_volumes, cut)
        nodes = self.first_node[lots.row, None] + self._buckets
        volumes = lots.amount[:, None] * self.parts(harvest)[lots.owner]
        grown = np.bincount(nodes.ravel(), volumes.ravel(), self.nodes)
        return floats(grown + np.bincount(self.first_node[stock.source], stock.volume, self.nodes))

    def option_values(self, prices: np.ndarray) -> np.ndarray:
        """(options, buckets) what a site earns beside its zones' flows.

        That is its wood's price as surplus, less its costs, plus its lead at the prices over its zones' centres.
        """
        network, options, calendar = self._network, self.model.options, self.model.calendar
        centres, zone = np.unique(self._centre, return_inverse=True)
        lot_of_source = np.unique(network.lots.source, return_index=True)[1]
        centre_worth = Valuation(self.model, prices).by_period_cut(lot_of_source[centres])
        by_zone = network.source_volumes @ csr_matrix(np.eye(len(centres), dtype=np.int8))[zone]
        lead = (option_worth(self.model, prices) - by_zone @ centre_worth) * np.diff(calendar.period_starts)
        lead = np.add.reduceat(lead, self._edges[:-1], axis=1) / np.diff(self.bucket_starts)
        return floats(lead + (network.surplus_price * options.volume - options.cost)[:, None])

    def _new_nodes(self, count: int) -> np.ndarray:
        self.nodes += count
        return np.arange(self.nodes - count, self.nodes)

    def _new_arcs(
        self, tail: np.ndarray, head: np.ndarray | int, gain: np.ndarray | float, capacity: np.ndarray | float = np.inf
    ) -> np.ndarray:
        self._arcs.append(list(np.broadcast_arrays(tail, head, gain, capacity)))
        self._arc_count += len(tail)
        return np.arange(self._arc_count - len(tail), self._arc_count)

    def _matrix(self, parts: list[Entries], columns: int) -> csr_matrix:
        arc, column, amount = Entries.join(parts)
        return csr_matrix((amount, (arc, column)), (self._arc_count, columns))

    def _add_demand(self) -> None:
        """A level that gets all it asks rewards its own orders, which keeps the assortments' flows apart."""
        model, orders = self.model, self._network.orders
        levels = self._new_nodes(orders.levels)
        self._target_arcs = self._new_arcs(levels, SINK, 0.0, model.targets)
        self._beyond_arcs = self._new_arcs(levels, SINK, 0.0)
        self._order_nodes = self._new_nodes(len(orders))
        heads = pick(np.where(model.short, levels, SINK), orders.level, SINK)
        price = orders.price - self._network.surplus_price
        self._order_arcs = self._new_arcs(self._order_nodes, heads, price, orders.volume)

        self._month_nodes = self._new_nodes(len(orders.month_room))
        self._order_of_month = np.zeros(len(orders.month_room), int)
        self._order_of_month[orders.month[orders.month != NONE]] = np.nonzero(orders.month != NONE)[0]
        floors = model.rows[month_floors.NAME]
        month, floor = (self._network.sales_by_month @ model.rows.by_arc[:, floors]).nonzero()
        owed, fine = np.zeros((2, len(orders.month_room)))
        owed[month], fine[month] = -model.rows.limits[floors][floor], model.rows.fine[floors][floor]
        heads = self._order_nodes[self._order_of_month]
        self._new_arcs(self._month_nodes[month], heads[month], fine[month], owed[month])
        self._month_arcs = self._new_arcs(self._month_nodes, heads, 0.0, np.maximum(orders.month_room - owed, 0))

    def _sales(self, assortment: int) -> _Sales:
        """An order, or a steady one's month, counts in a bucket if it is open for half of it.

        So that none is lost, it also counts in the bucket of each road state in which it is open longest.
        """
        network, orders, calendar = self._network, self._network.orders, self.model.calendar
        is_buying = orders.takes[:, assortment] & ~orders.is_closing
        is_steady = (orders.month != NONE).any(axis=1)
        plain = np.flatnonzero(is_buying & ~is_steady)
        months = np.flatnonzero(is_buying[self._order_of_month])
        order = np.append(plain, self._order_of_month[months])
        node = np.append(self._order_nodes[plain], self._month_nodes[months])
        is_open = orders.is_open[order] & (orders.month[order] == np.append(np.full(len(plain), NONE), months)[:, None])

        open_days = np.add.reduceat(is_open * np.diff(calendar.period_starts), self._edges[:-1], axis=1)
        in_same_state = open_days[:, None, :] * (self._state[:, None] == self._state)
        is_longest = (open_days == in_same_state.max(axis=2)) & (open_days > 0)
        buyer, bucket = np.nonzero(is_longest | (2 * open_days >= np.diff(self.bucket_starts)))
        middle = calendar.period_of_day[(self.bucket_starts[bucket] + self.bucket_starts[bucket + 1]) // 2]
        period = np.abs(np.where(is_open[buyer], np.arange(calendar.periods), np.inf) - middle[:, None]).argmin(axis=1)
        slot = (network.place[assortment] == orders.mill[order[buyer], None]).argmax(axis=1)
        return _Sales(bucket, period, order[buyer], slot, node[buyer])

    def _yards(self, most: int) -> dict[int, np.ndarray]:
        """By the storage that stands for a yard: each storage's share of the yard's room.

        A storage with closing stock stands for a yard, since that stock can lie nowhere else.
        """
        network, rows = self._network, self.model.rows
        capacity = rows.limits[rows[storage.NAME]][:: self.model.calendar.periods] + TINY
        is_stored = network.is_storage
        if not is_stored.any():
            return {}
        assortment = np.bincount(network.sources.assortment, minlength=len(is_stored)) * is_stored.any(axis=1)
        gains = network.sources.gain[
            :, is_stored[assortment.argmax()], network.sources_of_assortment[assortment.argmax()]
        ]
        centres = medoids(np.hstack(list(comparable(gains))), capacity, most)
        keepers = network.destinations.row_in(STORAGE, network.orders.mill[network.orders.is_closing])
        centres[keepers] = keepers
        rooms = {centre: capacity * (centres == centre) for centre in np.unique(centres).tolist()}
        return {centre: room / room.sum() for centre, room in rooms.items()}

    def _add_piles(self, assortment: int, sales: _Sales, yards: dict[int, np.ndarray]) -> dict[int, np.ndarray]:
        """Gives by slot the node of each bucket, or NONE once its storage has closed."""
        network, piles = self._network, {}
        slots = np.flatnonzero(network.is_storage[assortment])  # by storage
        last_piles = network.entry[self._edges[1:] - 1, assortment][:, slots]  # (buckets, storages) the model's
        holds = self._real_arc(last_piles[:-1], network.entry[self._edges[1:-1], assortment][:, slots])
        for yard, room in yards.items() if len(slots) else ():
            is_open = last_piles[:, yard] != NONE
            nodes = piles[slots[yard]] = np.where(is_open, self._new_nodes(len(is_open))[::-1], NONE)
            self._new_arcs(self.nodes - 1 - self._buckets, SINK, 0.0)
            kept = np.flatnonzero(is_open[1:])
            arcs = self._new_arcs(nodes[kept], nodes[kept + 1], 0.0)
            bucket, member = np.nonzero((holds[kept] != NONE) & (room > 0))
            self._real_arcs.append(Entries(arcs[bucket], holds[kept][bucket, member], room[member]))

            entry = network.entry[sales.period, assortment]
            hauls = self._real_arc(entry[:, slots[yard]], entry[np.arange(len(entry)), sales.slot])
            sold = np.flatnonzero((hauls != NONE) & is_open[sales.bucket])
            arcs = self._new_arcs(nodes[sales.bucket[sold]], sales.node[sold], network.arcs.gain[hauls[sold]])
            self._real_arcs.append(Entries(arcs, hauls[sold], np.ones(len(sold))))
            self._note_sales(arcs, assortment, sales, sold)
            self._note_hauls(
                arcs,
                network.origins.numbers(STORAGE)[yard],
                network.place[assortment, sales.slot[sold]],
                sales.bucket[sold],
            )

            closings = network.closings[network.arcs.tail[network.closings] == last_piles[-1, yard]]
            orders = self._order_nodes[network.arcs.order[closings]]
            arcs = self._new_arcs(np.full(len(closings), nodes[-1]), orders, 0.0)
            self._real_arcs.append(Entries(arcs, closings, np.ones(len(arcs))))
        return piles

    def _add_zone(self, centre: int, sales: _Sales, piles: dict[int, np.ndarray]) -> int:
        """Gives the node of the wood that is cut in the first bucket. Those of the other buckets follow it."""
        network, sources = self._network, self._network.sources
        assortment, origin = sources.assortment[centre], sources.origin[centre]
        leaves = cut = self._new_nodes(len(self._buckets))
        self._new_arcs(leaves, SINK, 0.0)
        if origin == NONE:  # opening stock in a storage, which is taken for the first yard unless it stands for one
            own = [nodes for slot, nodes in piles.items() if np.isfinite(sources.gain[0, slot, centre])]
            for nodes in [*own, *piles.values()][:1]:
                self._new_arcs(leaves[nodes != NONE], nodes[nodes != NONE], 0.0)
            return int(cut[0])
        losses = network.roadside.losses[sources.keeping[centre]][np.ix_(self._edges[:-1], self._edges[:-1])]
        when_cut, when_left = np.nonzero(np.isfinite(losses))
        if (when_left > when_cut).any():
            cut = self._new_nodes(len(self._buckets))
            self._new_arcs(cut[when_cut], leaves[when_left], -losses[when_cut, when_left])

        bucket = np.concatenate([sales.bucket, *(self._buckets for _ in piles)])
        slot = np.concatenate([sales.slot, *(np.full(len(self._buckets), slot) for slot in piles)])
        head = np.concatenate([sales.node, *piles.values()])
        gain = sources.gain[self._state[bucket], slot, centre]
        possible = np.flatnonzero(np.isfinite(gain) & (head != NONE))
        arcs = self._new_arcs(leaves[bucket[possible]], head[possible], gain[possible])
        is_sale = possible < len(sales.order)
        self._note_sales(arcs[is_sale], assortment, sales, possible[is_sale])
        self._note_hauls(arcs, origin, network.place[assortment, slot[possible]], bucket[possible])
        return int(cut[0])

    def _real_arc(self, tail: np.ndarray, head: np.ndarray) -> np.ndarray:
        """The model's arc between each pair of its nodes, or NONE."""
        arcs = self._network.arcs
        return np.where((tail == NONE) | (head == NONE), NONE, self._arc_from(tail, arcs.head, head))

    def _arc_from(self, tail: np.ndarray, trait: np.ndarray, wanted: np.ndarray) -> np.ndarray:
        """The model's arc out of each tail whose trait is the wanted one, or NONE."""
        tails = self._network.arcs.tail
        first, after = np.searchsorted(tails, tail), np.searchsorted(tails, tail, "right")
        found = np.full(tail.shape, NONE)
        for step in range((after - first).max(initial=0)):
            arc = np.minimum(first + step, len(tails) - 1)
            found = np.where((first + step < after) & (trait[arc] == wanted), arc, found)
        return found

    def _note_sales(self, arcs: np.ndarray, assortment: int, sales: _Sales, which: np.ndarray) -> None:
        outlet = self._network.entry[sales.period[which], assortment, sales.slot[which]]
        real = self._arc_from(outlet, self._network.arcs.order, sales.order[which])
        self._real_arcs.append(Entries(arcs, real, np.ones(len(arcs))))

    def _note_hauls(self, arcs: np.ndarray, origin: int, place: np.ndarray, bucket: np.ndarray) -> None:
        """A bucket's hauls are spread evenly over its days."""
        for use in self.model.rows.hauled:
            bucket_of_period = np.repeat(self._buckets, np.diff(self._edges))
            part = np.diff(self.model.calendar.period_starts) / np.diff(self.bucket_starts)[bucket_of_period]
            haul, period = np.nonzero((bucket[:, None] == bucket_of_period) & (use.row[:, place].T != NONE))
            amount = part[period] * use.amount[self._state[bucket[haul]], origin, place[haul]]
            self._haul_use.append(Entries(arcs[haul], use.row[period, place[haul]], amount))
