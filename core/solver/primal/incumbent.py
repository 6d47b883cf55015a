"""The best plan and the best bound so far."""

from __future__ import annotations

import logging
from collections import deque
from collections.abc import Callable

import numpy as np

from ...progress import Deadline
from ..model.arrays import TINY
from ..model.calendar import Harvest
from ..model.changes import Changes
from ..model.model import Model
from ..model.solution import Solution, relative_gap
from ..params import Params
from .flows import Router
from .priority_cuts import PriorityCuts
from .pruning import certain_losers

_log = logging.getLogger(__name__)


class Incumbent:
    def __init__(
        self,
        router: Router,
        bound: float,
        params: Params,
        listener: Callable[[Incumbent], None] | None = None,
        changes: Changes | None = None,
    ) -> None:
        """With `changes`, the best plan is the one that earns most after paying for them."""
        self.router, self.bound, self._listener, self.changes = router, bound, listener, changes
        self.best: Solution | None = None
        self.cuts = PriorityCuts.none(router.model)
        self.duals: deque[np.ndarray] = deque(maxlen=params.benders.remembered)  # of the latest flow LPs

    @property
    def model(self) -> Model:
        return self.router.model

    @property
    def profit(self) -> float:
        """What a plan must beat: -inf until one meets the targets."""
        return self.best.profit if self.best and self.best.meets(self.model.targets) else -np.inf

    @property
    def gap(self) -> float:
        return relative_gap(self.profit, self.bound)

    @property
    def shortfall(self) -> np.ndarray:
        """(levels,)"""
        return self.best.shortfall(self.model.targets) if self.best else self.model.targets

    def tighten(self, bound: float) -> None:
        self.bound = min(self.bound, max(bound, self.profit))
        self._tell()

    def change_cost(self, solution: Solution) -> float:
        return self.changes.of_harvest(solution.harvest) if self.changes else 0.0

    def prefers(self, one: Solution, other: Solution | None, by: float = TINY) -> bool:
        if other is None:
            return True
        return one.beats(other, self.model.targets, by + self.change_cost(one) - self.change_cost(other))

    def keep(self, solution: Solution) -> None:
        if self.prefers(solution, self.best):
            self.best = solution
            self._tell()

    def offer(self, harvest: Harvest | None, deadline: Deadline) -> Solution | None:
        """Give a harvest its best flows, drop the sites that plainly lose, and keep it if it is the best so far."""
        if harvest is None or not self.model.permits(harvest):
            return None
        solution = self.router.best(harvest, deadline, is_first=not self.duals)
        self.duals.append(solution.prices)
        if (losers := certain_losers(self.model, solution)) and not deadline.passed:
            solution = self.router.best(solution.harvest.without(losers), deadline, solution.prices)
        self.keep(solution)
        missing, unit = solution.shortfall(self.model.targets), self.model.unit
        message = "%.1f s: plan %.0f, short by %s m³, bound %.0f"
        _log.debug(message, deadline.monitor.elapsed, solution.profit * unit, missing, self.bound * unit)
        if missing.any():
            self.cuts = self.cuts.learning_from(self.model, solution)
        return solution

    def _tell(self) -> None:
        if self._listener:
            self._listener(self)
