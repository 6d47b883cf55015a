"""A walk from plan to plan by ruin and recreate, which may stray under a short level's target on its way.

The estimate cannot hold a level at its target. So a short level's volume earns a reward, which rises while the walk is
under the target and falls while it is over: strategic oscillation (Glover 1977).
"""

from __future__ import annotations

from functools import lru_cache

import numpy as np

from ...progress import Deadline
from ..model.arrays import pick
from ..model.model import M3_TOLERANCE, ORDERS, PRIORITIES
from ..model.solution import Solution
from .benders import CutLibrary
from .heuristics import Heuristics
from .rebuilding import Rebuilder

_LIBRARIES = 4  # kept, each for one set of rewards


class Walk:
    def __init__(self, heuristics: Heuristics) -> None:
        self.model, self.incumbent, self.rng = heuristics.model, heuristics.incumbent, heuristics.rng
        self._prices, self._all_params = heuristics.root.prices, heuristics.relaxer.params
        self.params = self._all_params.rebuilding
        self._rungs = np.zeros(len(self.model.targets), int)  # of each level's reward, above the root's
        self._library = lru_cache(_LIBRARIES)(self._new_library)
        self._began_at: Solution | None = None

    def step(self, plan: Solution, deadline: Deadline) -> Solution | None:
        """The next plan. The walk begins anew at `plan`, unless that is where it began."""
        if plan is not self._began_at:
            self._began_at = self._now = plan
        model, params, now = self.model, self.params, self._now
        if not now.harvest.cut.any():
            return None
        missing = now.shortfall(model.targets) > 0
        easily_met = ~missing & (now.prices[model.rows[PRIORITIES]] < self._rewards())
        self._rungs = np.clip(self._rungs + missing - easily_met, 0, params.most_rungs) * model.short

        library = self._library(tuple(self._rungs))
        estimate = library.around(now, self.incumbent.duals, self.rng.choice(params.weight), self.rng)
        lost = max(self.incumbent.bound - self._merit(now), 0) / now.harvest.cut.sum()
        rebuilder = Rebuilder(estimate, self._prices, params, self.rng, self.incumbent.changes)
        steps = min(self.rng.choice(params.steps), params.steps_a_site * model.sites.possible_stands)
        harvest = rebuilder.run(now.harvest, steps, self.rng.choice(params.heat) * lost, deadline)
        found = None if (harvest.starts == now.harvest.starts).all() else self.incumbent.offer(harvest, deadline)
        if found and self._prefers(found, now):
            self._now = found
        return found

    def _rewards(self) -> np.ndarray:
        """(levels,) for a m³ of each short level."""
        at_root = self._prices[self.model.rows[PRIORITIES]]
        return np.where(self.model.short, (1 + at_root) * self.params.rung**self._rungs - 1, 0)

    def _merit(self, plan: Solution) -> float:
        return (
            plan.profit - self.incumbent.change_cost(plan) - float(self._rewards() @ plan.shortfall(self.model.targets))
        )

    def _prefers(self, found: Solution, other: Solution) -> bool:
        firm = np.where(self.model.short, 0, self.model.targets)
        if np.abs(found.shortfall(firm) - other.shortfall(firm)).max(initial=0) > M3_TOLERANCE:
            return found.beats(other, firm)
        return self._merit(found) > self._merit(other)

    def _new_library(self, _rungs: tuple[int, ...]) -> CutLibrary:
        model, prices = self.model, self._prices.copy()
        levels, orders = prices[model.rows[PRIORITIES]], prices[model.rows[ORDERS]]
        extra = np.where(model.short, self._rewards() - levels, 0)
        levels += extra
        orders += np.where(orders > 0, pick(extra, model.network.orders.level, 0), 0)
        return CutLibrary(model, prices, self._all_params.benders, self._all_params.estimate)
