"""What keeps a plan's surplus wood from an order that is short."""

from __future__ import annotations

from enum import Enum, auto

import numpy as np

from ..solver.model.arrays import NONE, pick
from ..solver.model.model import Model
from ..solver.model.network import SURPLUS
from ..solver.model.solution import Solution
from ..solver.rules import month_caps, trucks

_NOTHING_M3 = 0.05


class Hindrance(Enum):
    MONTH = auto()  # it could go there at a profit, but only in months that are full
    TRUCKS = auto()  # or in periods when the trucks are all in use
    TIME = auto()  # it could if it kept for longer
    HAUL = auto()


class Surplus:
    """Wood of one assortment, period and keeping is one *heap*, with the best haul that any of it has to each slot."""

    def __init__(self, model: Model, solution: Solution) -> None:
        self._network = network = model.network
        parts, way = solution.all_wood(model)
        parts = parts.take((way == SURPLUS) & (parts.volume > _NOTHING_M3))
        source = network.lots.source[parts.lot]
        kinds = np.column_stack([network.sources.assortment[source], parts.period, network.sources.keeping[source]])
        heaps, heap = np.unique(kinds, axis=0, return_inverse=True)
        self._assortment, self._period, self._keeping = heaps.T
        by_heap = np.argsort(heap.ravel(), kind="stable")
        firsts = np.searchsorted(heap.ravel()[by_heap], np.arange(len(heaps)))
        self._gain = np.maximum.reduceat(network.sources.gain[:, :, source[by_heap]], firsts, axis=2)
        is_full = model.rows.limits - solution.use < _NOTHING_M3
        self._month_is_full = pick(is_full[model.rows[month_caps.NAME]], network.orders.month, False)
        self._trucks_are_busy = is_full[model.rows[trucks.NAME]]

    def hindrance(self, order: int) -> Hindrance:
        network, orders = self._network, self._network.orders
        heaps = np.flatnonzero(orders.takes[order, self._assortment])
        slot = (network.place[self._assortment[heaps]] == orders.mill[order]).argmax(axis=1)
        earned = self._gain[:, slot, heaps][network.road_state].T + orders.price[order] - network.surplus_price
        if orders.level[order] != NONE:  # a priority takes wood at any cost
            earned[np.isfinite(earned)] = np.finfo(float).max
        earned[:, ~orders.is_open[order]] = -np.inf
        pays = (earned > network.roadside.losses[self._keeping[heaps], self._period[heaps]]).any(axis=0)
        if pays.any() and self._month_is_full[order, pays].all():
            return Hindrance.MONTH
        if pays.any() and len(self._trucks_are_busy) and self._trucks_are_busy[pays].any():
            return Hindrance.TRUCKS
        is_later = np.arange(len(pays)) > self._period[heaps, None]
        return Hindrance.TIME if not pays.any() and (is_later & (earned > 0)).any() else Hindrance.HAUL
