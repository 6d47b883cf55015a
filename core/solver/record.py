"""The best plan and the best bound so far, and whether the search should go on."""

from __future__ import annotations

import logging

import numpy as np

from ..progress import Deadline, Monitor
from .flows import Solution, priority_cut, route, route_quickly
from .master import Relaxation
from .model import Goal
from .pricing import Pricing

REAL_GAIN = 2e-4  # a plan that the user has seen is given up only for this share more profit
_MOST_CUTS = 12
_NARROWLY = 0.005
_log = logging.getLogger(__name__)


def relative_gap(profit: float, bound: float) -> float:
    if not np.isfinite(bound):
        return float("inf")
    return (bound - profit) / max(abs(bound), abs(profit)) if bound - profit > 1e-6 else 0.0


def routing_seconds(pricing: Pricing) -> float:
    """A guess at how long one flow LP takes."""
    return 5e-5 * np.count_nonzero(pricing.model.yields)


def best_flows(
    pricing: Pricing, goal: Goal, starts: np.ndarray, days: np.ndarray, prices: np.ndarray, deadline: Deadline
) -> Solution:
    """The flow LP, which may run a little over the deadline. If a long one is stopped, quick flows stand in."""
    seconds = routing_seconds(pricing)
    precision = 1e-8 if seconds < 0.5 else 2e-5
    deadline = Deadline(Monitor(), 10) if seconds < 0.2 else deadline.at_least(0.5 + seconds)
    solution = route(pricing.market, goal, starts, days, prices, deadline, precision)
    return solution or route_quickly(pricing.market, starts, days, prices)


class Record:
    def __init__(
        self, pricing: Pricing, goal: Goal, root: Relaxation, gap: float, steady: bool, deadline: Deadline
    ) -> None:
        """`gap` is the one to reach. If `steady`, small gains do not count: the user has seen the best plan."""
        self.pricing, self.model, self.wanted_gap, self.steady, self.deadline = (
            pricing,
            pricing.model,
            gap,
            steady,
            deadline,
        )
        self.best: Solution | None = None
        self.least_step = 0.0  # seconds that any further step would need
        self._routing = routing_seconds(pricing)
        self.aim_at(goal, root)

    def aim_at(self, goal: Goal, root: Relaxation) -> None:
        self.goal, self.root, self.bound = goal, root, root.bound
        self.cuts: list[tuple[np.ndarray, float]] = []  # learnt from plans that fell short of a target
        self._tell()

    def missed(self, solution: Solution | None = None) -> np.ndarray:
        """(levels,) m³ by which a plan, or else the best, falls short."""
        solution = solution or self.best
        return solution.shortfall(self.goal.targets) if solution else self.goal.targets

    @property
    def short(self) -> np.ndarray:
        return self.model.is_short(self.goal.targets)

    def nearly_meets(self, solution: Solution) -> bool:
        """Whether a plan fills every level that can be filled, and misses the others' targets only narrowly."""
        return bool((self.missed(solution) <= _NARROWLY * self.goal.targets * self.short).all())

    @property
    def profit(self) -> float:
        """What a plan must beat: -inf until one meets the targets."""
        return self.best.profit if self.best and not self.missed().any() else -np.inf

    @property
    def gap(self) -> float:
        return relative_gap(self.profit, self.bound) if np.isfinite(self.profit) else np.inf

    @property
    def before_flows(self) -> Deadline:
        """A deadline that leaves time to route the result."""
        return self.deadline.earlier(1.3 * self._routing)

    @property
    def out_of_time(self) -> bool:
        return self.before_flows.left <= self.least_step

    @property
    def unfinished(self) -> bool:
        return self.gap > self.wanted_gap and not self.out_of_time

    def tighten(self, bound: float) -> None:
        self.bound = min(self.bound, max(bound, self.profit))
        self._tell()

    def keep(self, solution: Solution, on_a_tie: bool = False) -> None:
        margin = REAL_GAIN * abs(solution.profit) if self.steady else 1e-9
        if self.best is None or solution.beats(self.best, self.goal.targets, -margin if on_a_tie else margin):
            self.best = solution
            self._tell()

    def _tell(self) -> None:
        if self.best:
            self.deadline.monitor.found(self.best.profit * self.model.unit, self.gap if np.isfinite(self.gap) else None)

    def flows(self, starts: np.ndarray) -> Solution:
        began = self.deadline.monitor.elapsed
        solution = best_flows(self.pricing, self.goal, starts, self.model.days, self.root.prices, self.deadline)
        self._routing = self.deadline.monitor.elapsed - began
        return solution

    def offer(self, starts: np.ndarray | None, on_a_tie: bool = False) -> Solution | None:
        """Give starts their best flows, and keep them if they are the best plan so far."""
        if starts is None:
            return None
        solution = self.flows(starts)
        self.keep(solution, on_a_tie)
        _log.debug(
            "%.1f s: plan %.0f, short by %s m³, bound %.0f",
            self.deadline.monitor.elapsed,
            solution.profit * self.model.unit,
            self.missed(solution),
            self.bound * self.model.unit,
        )
        if self.missed(solution).any():
            self.cuts = [*self.cuts, priority_cut(self.pricing.market, self.goal.targets, solution)][-_MOST_CUTS:]
        return solution

    def offer_quickly(self, starts: np.ndarray | None) -> None:
        if starts is not None:
            self.keep(route_quickly(self.pricing.market, starts, self.model.days, self.root.prices))
