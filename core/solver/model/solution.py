"""A plan in arrays, and rule 10's way of ranking two of them."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from .arrays import NONE, SLACK, TINY
from .calendar import Harvest
from .model import M3_TOLERANCE, ORDERS, PRIORITIES, Model
from .network import SURPLUS, Cells

NO_GAP = 1e-6


@dataclass(frozen=True)
class Solution:
    harvest: Harvest
    loads: Cells  # the wood that leaves the sites, and the opening stock that is kept; the rest is surplus
    load_way: np.ndarray
    arc_volume: np.ndarray  # (arcs,)
    use: np.ndarray  # (rows,)
    delivered: np.ndarray  # (orders,)
    by_level: np.ndarray  # (levels,)
    profit: float
    prices: np.ndarray  # (rows,) the flows' own duals, or else the prices that guided them

    @staticmethod
    def of(
        model: Model, harvest: Harvest, sent: Cells, way: np.ndarray, arc_volume: np.ndarray, prices: np.ndarray
    ) -> Solution:
        """`sent` is all the wood, in parts that each take one way."""
        network, rows = model.network, model.rows
        profit = sent.volume @ network.gain_of(sent, way) + arc_volume @ network.arcs.gain
        profit -= model.options.cost[harvest.cut].sum()
        sold = np.flatnonzero((way != SURPLUS) & (sent.volume > TINY))
        loads, way = sent.take(sold), way[sold]
        use = rows.harvest_use(harvest) + arc_volume @ rows.by_arc
        use += rows.haul_use(network, loads, way).times(loads.volume).by_row(len(rows))
        profit -= rows.fines(use).sum()
        delivered = use[rows[ORDERS]]
        by_level = network.orders.by_level(delivered)
        return Solution(harvest, loads, way, arc_volume, use, delivered, by_level, float(profit), prices)

    def all_wood(self, model: Model) -> tuple[Cells, np.ndarray]:
        """The parts that each take one way, surplus included, and those ways."""
        loads, cut = self.loads, model.network.cells(model.calendar.shares(self.harvest))
        left = cut.volume - np.bincount(cut.find(loads), loads.volume, len(cut))
        rest = cut.take(left > TINY, left[left > TINY])
        parts = (np.append(getattr(loads, field), getattr(rest, field)) for field in ("lot", "period", "volume"))
        return Cells(*parts), np.append(self.load_way, np.full(len(rest), SURPLUS))

    def is_within_limits(self, model: Model) -> bool:
        """Whether it obeys the corridors and each hard row, at whatever pace its sites are cut. It may miss targets."""
        rows = model.rows
        is_hard = ~rows.soft & ~rows.implied  # the implied rows stand in for the corridors, at the average pace
        is_hard[rows[PRIORITIES]] = False
        return model.precedence.holds(self.harvest) and bool((self.use <= rows.limits + M3_TOLERANCE)[is_hard].all())

    def shortfall(self, targets: np.ndarray) -> np.ndarray:
        missing = targets - self.by_level
        return np.where(missing > M3_TOLERANCE, missing, 0)

    def exact_shortfall(self, targets: np.ndarray) -> np.ndarray:
        """With the trifles that `shortfall` forgives. A bound for the targets need not cover a plan that has any."""
        missing = targets - self.by_level
        return np.where(missing > SLACK, missing, 0)

    def meets(self, targets: np.ndarray) -> bool:
        return not self.shortfall(targets).any()

    def first_missed(self, targets: np.ndarray) -> int:
        """The highest level under its target, or NONE."""
        return int(next(iter(np.flatnonzero(self.shortfall(targets))), NONE))

    def beats(self, other: Solution, targets: np.ndarray, by: float = TINY) -> bool:
        """Rule 10: nearer to each target in turn, then more profit."""
        for mine, theirs in zip(self.shortfall(targets), other.shortfall(targets)):
            if abs(mine - theirs) > M3_TOLERANCE:
                return mine < theirs
        return self.profit > other.profit + by


def relative_gap(profit: float, bound: float) -> float:
    """Negative if the profit is the greater. It only steers the search: a user sees `certificate.proven_gap`."""
    if not (np.isfinite(bound) and np.isfinite(profit)):
        return float("inf")
    return (bound - profit) / max(abs(bound), abs(profit)) if abs(bound - profit) > SLACK else 0.0
