"""Rules 7 to 9 and 12: the ways that wood can take, as a network.

A *lot* is one assortment of one option, or of the opening stock. Its *source* is that assortment at its site or
storage, which the lots of a site's patterns share. A `place` is a number in the case's `destinations`. Each assortment
has a few *slots*: slot 0 is surplus, and each other is a place that takes it. From a slot the wood enters a node:

- an *outlet*, the set of a mill's orders that take the same loads;
- a *pile*, one assortment in one storage in one stage;
- the *sink*, where all wood ends.

Arcs lead on from a pile to an outlet, another storage or the next stage, and from an outlet through an order to the
sink. A row of closing stock (rule 23) is an order too, whose one arc leads from its last pile straight to the sink.
Hauls from the sites are too many to list as arcs, so they stay a table by source and slot.

Wood may wait at the roadside before its haul. A *way* is a slot with such a delay: slot + slots * periods waited.

A *stage* is a period, and is known by it. But where periods are very many, an assortment's stage is a run of those in
which its own orders and the roads stay the same, and is known by the first of them.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import connected_components

from ...case.places import STORAGE, Places
from .arrays import NONE, Entries, pick

SURPLUS = 0  # the slot, and the way
SINK = 0  # the node


@dataclass(frozen=True)
class Orders:
    """The case's orders, and then its rows of closing stock."""

    mill: np.ndarray  # the place that takes the wood: for closing stock, a storage
    is_closing: np.ndarray
    takes: np.ndarray  # (orders, assortments)
    is_open: np.ndarray  # (orders, periods)
    volume: np.ndarray
    price: np.ndarray
    month: np.ndarray  # (orders, periods) numbers all the months of the steady orders in turn; else NONE
    month_room: np.ndarray  # (months,) the most m³ that each takes
    level: np.ndarray  # 0 is the highest priority; NONE has none

    def __len__(self) -> int:
        return len(self.mill)

    @cached_property
    def levels(self) -> int:
        return int(self.level.max(initial=NONE)) + 1

    def by_level(self, by_order: np.ndarray) -> np.ndarray:
        ranked = self.level != NONE
        return np.bincount(self.level[ranked], by_order[ranked], self.levels).astype(float)

    @cached_property
    def asked(self) -> np.ndarray:
        """(levels,) m³ that fill each level."""
        return self.by_level(self.volume)

    def most_within(self, periods: slice) -> np.ndarray:
        """(orders,) m³ that each could take in these periods."""
        month = self.month[:, periods]
        by_months = np.where(np.diff(month, axis=1, prepend=NONE) != 0, pick(self.month_room, month, 0), 0).sum(axis=1)
        whole = np.where(self.is_open[:, periods].any(axis=1), self.volume, 0)
        return np.where((self.month != NONE).any(axis=1), np.minimum(by_months, whole), whole)

    @cached_property
    def group(self) -> np.ndarray:
        """(assortments,) a number that is the same for assortments that share an order."""
        takes = csr_matrix(self.takes.astype(float))
        return np.asarray(connected_components(takes.T @ takes, False)[1])

    @cached_property
    def in_group(self) -> np.ndarray:
        """(assortments, groups)"""
        return np.asarray(self.group[:, None] == np.arange(self.group.max(initial=NONE) + 1))


@dataclass(frozen=True)
class Lots:
    """Sorted by assortment, except that opening stock comes last."""

    option: np.ndarray  # NONE for opening stock
    assortment: np.ndarray
    volume: np.ndarray
    source: np.ndarray

    def only(self, kept: np.ndarray) -> Lots:
        return Lots(self.option[kept], self.assortment[kept], self.volume[kept], self.source[kept])


@dataclass(frozen=True)
class Sources:
    """Sorted by assortment."""

    origin: np.ndarray  # the site; NONE for stock in a storage
    assortment: np.ndarray
    keeping: np.ndarray  # at the roadside
    gain: np.ndarray  # (road states, slots, sources) money/m³: the surplus price, or less the haul; -inf if barred

    def __len__(self) -> int:
        return len(self.origin)

    @cached_property
    def has_haul(self) -> np.ndarray:
        """Whether each can go anywhere but to surplus."""
        return np.asarray(np.isfinite(self.gain[:, SURPLUS + 1 :]).any(axis=(0, 1)))


@dataclass(frozen=True)
class Roadside:
    """Rule 12. A *keeping* is a longest wait with its daily loss."""

    warm_before: np.ndarray  # (periods,) the warm days before each
    days: np.ndarray  # (keepings,) negative if it must leave at once
    loss: np.ndarray  # (keepings,) money/m³ a day

    @cached_property
    def leaving_periods(self) -> np.ndarray:
        """(keepings, period cut) in how many periods the wood may leave. They follow each other, from its own."""
        return np.asarray(np.isfinite(self.losses).sum(axis=2))

    @cached_property
    def losses(self) -> np.ndarray:
        """(keepings, period cut, period it leaves) money/m³ that the wood loses; inf if it may not leave then."""
        waited, period = self.warm_before - self.warm_before[:, None], np.arange(len(self.warm_before))
        in_time = (period > period[:, None]) & (waited <= self.days[:, None, None])
        return np.where(in_time | (period == period[:, None]), self.loss[:, None, None] * waited, np.inf)

    @cached_property
    def aged(self) -> np.ndarray:
        """(keepings, periods) money/m³ that wood would lose from the plan's first day until each period."""
        return np.ascontiguousarray(np.outer(self.loss, self.warm_before), float)

    def longer(self, days: float) -> Roadside:
        return replace(self, days=np.where(self.days < 0, self.days, self.days + days))

    def lossless(self) -> Roadside:
        return replace(self, loss=np.zeros_like(self.loss))


@dataclass(frozen=True)
class Nodes:
    """The sink, the outlets, then the piles by period. Only a pile has an assortment and a period."""

    place: np.ndarray
    assortment: np.ndarray
    period: np.ndarray

    def __len__(self) -> int:
        return len(self.place)

    @cached_property
    def is_pile(self) -> np.ndarray:
        return self.period != NONE


@dataclass(frozen=True)
class Arcs:
    """Sorted by tail."""

    tail: np.ndarray
    head: np.ndarray
    gain: np.ndarray  # money/m³
    order: np.ndarray  # that the arc sells to, or NONE
    month: np.ndarray  # of that order, if it is steady

    def __len__(self) -> int:
        return len(self.tail)


@dataclass(frozen=True)
class Cells:
    """Wood that is to be sent somewhere: a part of a lot in one stage."""

    lot: np.ndarray
    period: np.ndarray
    volume: np.ndarray

    def __len__(self) -> int:
        return len(self.lot)

    def find(self, others: Cells) -> np.ndarray:
        """For each of the others: the cell here with its lot and period."""
        stride = 1 + self.period.max(initial=0)
        key = self.lot * stride + self.period
        by_key = np.argsort(key)
        return by_key[np.searchsorted(key, others.lot * stride + others.period, sorter=by_key)]

    def take(self, which: np.ndarray, volume: np.ndarray | None = None) -> Cells:
        return Cells(self.lot[which], self.period[which], self.volume[which] if volume is None else volume)


def _slices(rising: np.ndarray, count: int) -> list[slice]:
    """Where each number up to `count` lies."""
    edges = np.searchsorted(rising, np.arange(count + 1)).tolist()
    return [slice(first, after) for first, after in zip(edges, edges[1:])]


def stage_ends(stage: np.ndarray) -> np.ndarray:
    ends = np.empty_like(stage)
    for assortment, by_period in enumerate(stage.T):
        ends[:, assortment] = np.searchsorted(by_period, by_period, "right")
    return ends


@dataclass(frozen=True)
class Network:
    orders: Orders
    lots: Lots
    sources: Sources
    roadside: Roadside
    nodes: Nodes
    arcs: Arcs
    options: int
    origins: Places
    destinations: Places
    surplus_price: float
    road_state: np.ndarray  # (periods,)
    place: np.ndarray  # (assortments, slots) NONE for surplus and for unused slots
    entry: np.ndarray  # (periods, assortments, slots) the node; NONE while the place takes none of it
    stage: np.ndarray  # (periods, assortments)

    @cached_property
    def is_storage(self) -> np.ndarray:
        """(assortments, slots)"""
        return self.destinations.is_kind(STORAGE, self.place)

    def origin_of(self, pile: np.ndarray) -> np.ndarray:
        """The number in `origins` of the storage in which each of these nodes lies."""
        return self.destinations.number_in(self.origins, self.nodes.place[pile])

    @cached_property
    def sales(self) -> np.ndarray:
        """The arcs through an order."""
        return np.flatnonzero(self.arcs.order != NONE)

    @cached_property
    def sales_by_month(self) -> csr_matrix:
        """(months of the steady orders, arcs) 1 for each arc that delivers in the month."""
        steady, months = np.flatnonzero(self.arcs.month != NONE), self.orders.month.max(initial=NONE) + 1
        return csr_matrix((np.ones(len(steady)), (self.arcs.month[steady], steady)), (months, len(self.arcs)))

    @cached_property
    def holds(self) -> np.ndarray:
        """The arcs that keep wood in its storage until the next stage."""
        period = self.nodes.period
        return np.flatnonzero(period[self.arcs.head] > period[self.arcs.tail])

    @cached_property
    def hauls(self) -> np.ndarray:
        """The arcs that carry wood out of a storage."""
        leaves = self.nodes.place[self.arcs.head] != self.nodes.place[self.arcs.tail]
        return np.flatnonzero(leaves & self.nodes.is_pile[self.arcs.tail] & (self.arcs.order == NONE))

    @cached_property
    def closings(self) -> np.ndarray:
        """The arcs that keep wood in its storage beyond the plan's end."""
        return self.sales[self.orders.is_closing[self.arcs.order[self.sales]]]

    @cached_property
    def stages(self) -> list[np.ndarray]:
        """By assortment."""
        return [np.unique(by_period) for by_period in self.stage.T]

    @cached_property
    def stage_end(self) -> np.ndarray:
        """(periods, assortments) the period after each one's stage."""
        return stage_ends(self.stage)

    @cached_property
    def is_merged(self) -> bool:
        return any(len(stages) < len(self.stage) for stages in self.stages)

    @cached_property
    def lots_of_assortment(self) -> list[slice]:
        """The sites' lots of each assortment."""
        return _slices(self.lots.assortment[self.lots.option != NONE], len(self.place))

    @cached_property
    def sources_of_assortment(self) -> list[slice]:
        return _slices(self.sources.assortment, len(self.place))

    @property
    def slots(self) -> int:
        return int(self.place.shape[1])

    @property
    def ways(self) -> int:
        """More than the number of any way."""
        return self.slots * len(self.road_state)

    @cached_property
    def waits(self) -> bool:
        """Whether any wood may leave in a later period than that of its cut."""
        return bool(np.triu(np.isfinite(self.roadside.losses), 1).any())

    @cached_property
    def source_volumes(self) -> csr_matrix:
        """(options, sources) m³."""
        lots = self.lots.only(self.lots.option != NONE)
        return csr_matrix((lots.volume, (lots.option, lots.source)), (self.options, len(self.sources)))

    def cells(self, shares: np.ndarray) -> Cells:
        """The wood of a harvest, given as (options, periods) shares, and the opening stock."""
        lots, stock = self.lots, np.flatnonzero(self.lots.option == NONE)
        parts = [(stock, np.zeros(len(stock), int), lots.volume[stock])]
        if self.is_merged:
            for span, stages in zip(self.lots_of_assortment, self.stages):
                by_stage = np.add.reduceat(shares, stages, axis=1)[lots.option[span]]
                lot, stage = np.nonzero(by_stage)
                parts.append((span.start + lot, stages[stage], lots.volume[span][lot] * by_stage[lot, stage]))
        else:
            option, period = np.nonzero(shares)
            cut = Entries.of(self._lots_of_option, option).times(shares[option, period])
            parts.append((cut.row, period[cut.owner], cut.amount))
        return Cells(*map(np.concatenate, zip(*parts)))

    @cached_property
    def _lots_of_option(self) -> csr_matrix:
        grown = np.flatnonzero(self.lots.option != NONE)
        return csr_matrix(
            (self.lots.volume[grown], (self.lots.option[grown], grown)), (self.options, len(self.lots.option))
        )

    def keeping_of(self, lot: np.ndarray) -> np.ndarray:
        return np.asarray(self.sources.keeping[self.lots.source[lot]])

    def leaving_periods(self, cells: Cells) -> np.ndarray:
        """In how many periods each cell may leave."""
        return np.asarray(self.roadside.leaving_periods[self.keeping_of(cells.lot), cells.period])

    def haul_of(self, cells: Cells, way: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The period in which each cell leaves by its way, and the slot."""
        delay, slot = np.divmod(way, self.slots)
        return cells.period + delay, slot

    def node_of(self, cells: Cells, way: np.ndarray) -> np.ndarray:
        period, slot = self.haul_of(cells, way)
        return self.entry[period, self.lots.assortment[cells.lot], slot]

    def gain_of(self, cells: Cells, way: np.ndarray) -> np.ndarray:
        (period, slot), source = self.haul_of(cells, way), self.lots.source[cells.lot]
        lost = self.roadside.losses[self.sources.keeping[source], cells.period, period]
        return np.asarray(self.sources.gain[self.road_state[period], slot, source] - lost)

    def reached(self, in_play: np.ndarray, entries: np.ndarray) -> np.ndarray:
        """Those of the arcs in play, a mask, that wood entering at these nodes can get to."""
        arcs = np.flatnonzero(in_play)
        tail, head = self.arcs.tail[arcs], self.arcs.head[arcs]
        seen = np.zeros(len(self.nodes), bool)
        seen[entries], seen[SINK] = True, True
        while not seen[ahead := head[seen[tail]]].all():
            seen[ahead] = True
        return arcs[seen[tail]]

    def for_volume(self, level: int) -> Network:
        """The same network, in which a m³ for that level gains 1 and money counts for nothing."""
        orders = self.orders
        counted = (orders.level != NONE) & (orders.level <= level)
        lots = self.lots.only(orders.takes[counted].any(axis=0)[self.lots.assortment])
        price = (orders.level == level).astype(float)
        return replace(
            self,
            orders=replace(orders, price=price),
            lots=lots,
            sources=replace(self.sources, gain=np.where(np.isfinite(self.sources.gain), 0, -np.inf)),
            roadside=self.roadside.lossless(),
            arcs=replace(self.arcs, gain=pick(price, self.arcs.order, 0)),
            surplus_price=0.0,
        )
