"""Gives rosters their true flows, keeps the best, and holds each against the bound."""

from __future__ import annotations

import numpy as np

from ...progress import Deadline, Monitor
from ..bound.prover import Prover
from ..certificate import checked_bound, proven_gap
from ..flows.params import FlowParams
from ..flows.pruning import certain_losers
from ..flows.router import Router
from ..formulate.fleet import Fleet
from ..model.changes import Changes
from ..model.model import Model
from ..model.solution import relative_gap
from .roster import Roster
from .schedule import Incumbent, Schedule


class Judge:
    """With no last plan, its three incumbents are one."""

    def __init__(
        self, prover: Prover, fleet: Fleet | None, changes: Changes | None, km_weight: float, params: FlowParams
    ) -> None:
        self._prover, self._fleet, self._params = prover, fleet, params
        self.free = Incumbent(km_weight)  # the richest
        self.chosen = Incumbent(km_weight, changes) if changes else self.free  # the best after paying for its changes
        self.mended = Incumbent(km_weight, changes) if changes else self.free  # likewise, of the last plan's offspring

    def aim(self, model: Model) -> None:
        """At the targets that the prover has."""
        self.model, self._router = model, Router(model, self._prover.prices, self._params)
        self.bound = np.inf  # for the plans that meet them
        self.read_bound()

    def read_bound(self, other: float = np.inf) -> None:
        """The prover's, while no thread works on it; or another that is lower."""
        self.bound = min(self.bound, other, self._prover.bound(np.zeros(len(self.model.targets))))

    def bound_for(self, schedule: Schedule) -> float:
        """It covers all plans that meet the targets, or else lack no more than this one."""
        missed = schedule.solution.exact_shortfall(self.model.targets)
        return checked_bound(self._prover.bound(missed) if missed.any() else self.bound, schedule.profit)

    @property
    def gap(self) -> float:
        """Of the richest plan, to steer by. It is infinite while that misses a target, and under a false bound."""
        best = self.free.best
        if best is None or not best.solution.meets(self.model.targets):
            return np.inf
        return relative_gap(best.profit, self.bound_for(best))

    def routed(self, roster: Roster, deadline: Deadline) -> Schedule | None:
        """With its best flows, and without the sites that plainly lose. None if it breaks a row. For any thread."""
        prices = self.free.best.solution.prices if self.free.best else None
        solution = self._router.best(roster.harvest, deadline, prices)
        if losers := certain_losers(self.model, solution, or_idle=True):
            roster.drop(losers)
            if (roster.harvest.cut != solution.harvest.cut).any():
                solution = self._router.best(roster.harvest, deadline, solution.prices)
        return Schedule(roster, self._fleet, solution) if solution.is_within_limits(self.model) else None

    def keep(self, schedule: Schedule | None, is_mended: bool = False) -> None:
        """Wherever it is the best so far."""
        if schedule is None:
            return
        if not schedule.solution.exact_shortfall(self.model.targets).any():
            checked_bound(self.bound, schedule.profit)
        for incumbent in {self.free, self.chosen, self.mended if is_mended else self.free}:
            incumbent.offer(schedule, self.model.targets)

    def tell(self, monitor: Monitor) -> None:
        if best := self.chosen.best:
            is_short = best.solution.exact_shortfall(self.model.targets).any()
            monitor.found(best.profit * self.model.unit, None if is_short else proven_gap(best.profit, self.bound))
