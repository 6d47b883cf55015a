"""The flows for a given harvest: the best by an LP, or passable ones at once."""

from __future__ import annotations

import time

import numpy as np

from ...progress import Deadline, Monitor
from ..model.arrays import NONE, SLACK, TINY
from ..model.calendar import Harvest
from ..model.model import ORDERS, PRIORITIES, Model
from ..model.network import SURPLUS
from ..model.solution import Solution
from ..model.valuation import Valuation
from ..params import FlowParams
from .best_flows import best_flows


class Router:
    """Finds flows for harvests, and knows how long that takes."""

    def __init__(self, model: Model, prices: np.ndarray, params: FlowParams) -> None:
        """`prices` are a guess at the flows' duals."""
        self.model, self.prices, self.params = model, prices, params
        self.seconds = 0.0  # that the last LP took
        self.greedy_seconds = 0.0  # and the last greedy flows

    def for_model(self, model: Model) -> Router:
        router = Router(model, self.prices, self.params)
        router.seconds = self.seconds
        return router

    @property
    def greed_is_poor(self) -> bool:
        """Greedy flows may lose half the profit where wood waits, or where months or trucks run full."""
        network = self.model.network
        return bool(network.waits or self.model.rows.hauled or len(network.orders.month_room))

    def best(
        self, harvest: Harvest, deadline: Deadline, prices: np.ndarray | None = None, is_first: bool = False
    ) -> Solution:
        """A small LP is always finished, and a large one may overrun a little. If it is cut off, greedy flows.

        But where those are poor, the caller's first LP may overrun by much.
        """
        monitor, prices = deadline.monitor, self.prices if prices is None else prices
        began, cells = monitor.elapsed, self.model.network.cells(self.model.calendar.shares(harvest))
        if len(cells) <= self.params.few_cells:
            deadline = Deadline(Monitor())
        elif is_first and self.greed_is_poor:
            deadline = deadline.at_least(max(self.params.first_overrun * monitor.time_limit, self.params.first_seconds))
        else:
            deadline = deadline.at_least(self.params.overrun * max(self.seconds, self.params.first_guess * began))
        solution = best_flows(self.model, harvest, prices, self.params, deadline)
        self.seconds = monitor.elapsed - began
        return solution or self.greedy(harvest)

    def greedy(self, harvest: Harvest) -> Solution:
        began = time.monotonic()
        solution = greedy_flows(self.model, harvest, self.prices, self.params)
        self.greedy_seconds = time.monotonic() - began
        return solution


def greedy_flows(model: Model, harvest: Harvest, prices: np.ndarray, params: FlowParams) -> Solution:
    """Wood takes its best way, priorities first, and is cut back to what fits. The rest tries again, at prices that
    shut the full rows and favour the others.
    """
    network, rows = model.network, model.rows
    cells = network.cells(model.calendar.shares(harvest))
    room = np.where(rows.on_flows & ~rows.soft, np.maximum(rows.limits - rows.harvest_use(harvest), 0), np.inf)
    room[rows[PRIORITIES]] = np.inf
    tolls = np.where(rows.on_flows, prices, 0)
    tolls[rows[ORDERS]] = np.where(network.orders.level == NONE, tolls[rows[ORDERS]], 0)
    sent, arc_volume = [], np.zeros(len(network.arcs))
    left, shut = cells.volume.copy(), params.overdraft * (model.shortfall_cost.sum() + model.penalty)
    for _ in range(params.greedy_passes):
        tolls[rows[PRIORITIES]] = model.shortfall_cost
        valuation, waiting = Valuation(model, tolls), np.flatnonzero(left > TINY)
        way = valuation.best(cells.take(waiting))[1]
        use, walker, arc = valuation.way_use(cells.take(waiting), way)
        fits = np.minimum(1, room / np.maximum(use.times(left[waiting]).by_row(len(rows)), TINY))
        part = np.where(way == SURPLUS, 0.0, 1.0)
        np.minimum.at(part, use.owner, fits[use.row])
        moved = part * left[waiting]
        sent.append((waiting[moved > 0], way[moved > 0], moved[moved > 0]))
        left[waiting] -= moved
        arc_volume += np.bincount(arc, moved[walker], len(arc_volume))
        room = np.maximum(room - use.times(moved).by_row(len(rows)), 0)
        tolls = np.where(room < SLACK, shut, np.maximum(tolls - params.greedy_discount, 0))
    sent.append((np.arange(len(cells)), np.full(len(cells), SURPLUS), left))
    cell, way, volume = (np.concatenate(field) for field in zip(*sent))
    distinct, part = np.unique(way * len(cells) + cell, return_inverse=True)
    way, cell = np.divmod(distinct, max(len(cells), 1))
    return Solution.of(model, harvest, cells.take(cell, np.bincount(part, volume, len(cell))), way, arc_volume, prices)
