"""Rule 10, and the solver's way in: a target for each level of priority in turn, then the most profit under them.

A level's best volume is seldom known exactly. It lies between the most that a plan has delivered and the level's
*ceiling*, a bound. The target is all that the level asks, unless the ceiling is lower; then it is the ceiling less
the tolerance, which the rule allows whatever the best volume is. Only if no plan is found for that is it lowered.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from enum import Enum

import numpy as np

from ..progress import Deadline
from ..text import tr
from .bound.relaxation import Relaxation
from .bound.relaxer import Relaxer
from .bound.subgradient import opening_prices
from .helpers import Helpers
from .model.arrays import NONE
from .model.model import M3_TOLERANCE, PRIORITIES, Model
from .model.solution import NO_GAP, Solution, relative_gap
from .params import Params
from .primal.flows import Router
from .primal.heuristics import Heuristics
from .primal.incumbent import Incumbent
from .primal.mandatory import Infeasible, mandatory_harvest
from .primal.pruning import prune
from .search import Search

_MARGIN_M3 = M3_TOLERANCE / 10  # a lowered target stays this far under a volume that an LP gave


class Status(Enum):
    OPTIMAL = "optimal"
    GAP_REACHED = "gap_reached"
    STALLED = "stalled"
    TIME_LIMIT = "time_limit"
    STOPPED = "stopped"


@dataclass(frozen=True)
class Wishes:
    gap: float = 0.005
    tolerance: float = 0.01
    seed: int = 0
    previous: np.ndarray | None = None  # (sites,) the starts of the last plan, to begin from
    prices: Mapping[str, float] | None = None  # and those of its bound


@dataclass(frozen=True)
class Outcome:
    router: Router  # for the model with the final targets, which the solution meets
    solution: Solution
    bound: float  # for all plans that meet those targets
    safe_targets: np.ndarray  # (levels,) that surely obey rule 10. Less is a plan's only if no better was found
    root: Relaxation
    status: Status

    @property
    def prices(self) -> np.ndarray:
        return self.root.prices

    @property
    def model(self) -> Model:
        return self.router.model


class Goals:
    def __init__(self, model: Model, wishes: Wishes, params: Params, deadline: Deadline) -> None:
        """Makes a first plan. Raises Infeasible."""
        self.wishes, self.params, self.deadline, self.monitor = wishes, params, deadline, deadline.monitor
        self.model, self.asked = model, model.network.orders.asked
        self.rng = np.random.default_rng(wishes.seed)
        self.ceilings = self.asked.copy()
        self._directions: dict[int, np.ndarray] = {}  # by short level: the prices that show what holds it back
        self._likely_best: dict[int, float] = {}  # by level whose best volume has been searched for
        self._root_seconds = 0.0  # that the last bound on profit took
        self._first_plan()

    def run(self, deadline: Deadline) -> Outcome:
        """Raises Infeasible, or Stopped if there is no plan yet."""
        self.deadline = deadline
        with Helpers(self.monitor) as self.helpers:
            if not self.monitor.stopped:
                self.monitor.stage(tr("Proving how much is possible"))
                self._aim(0)
            if not self.monitor.stopped:
                self.monitor.stage(tr("Choosing sites and dates"))
            timed_out = self._maximise_profit()
        if self.incumbent.best is None:
            self.monitor.raise_if_stopped()
            raise Infeasible.unproven(self.model)
        may_go_on = not self.deadline.passed or (self.incumbent.router.greed_is_poor and not self.monitor.stopped)
        if may_go_on and not self.incumbent.duals:  # the search ended before any flow LP
            self.incumbent.offer(self.incumbent.best.harvest, self.deadline)
        return self._outcome(self.incumbent.best, timed_out)

    @property
    def incumbent(self) -> Incumbent:
        return self.heuristics.incumbent

    def _first_plan(self) -> None:
        self.monitor.stage(tr("Finding a first plan"))
        params, relaxer = self.params.goals, Relaxer(self.model, self.params)
        mandatory = mandatory_harvest(self.model, self.deadline.at_least(params.mandatory_seconds))
        self.heuristics = self._heuristics(relaxer, relaxer.rough(self.deadline.share(params.first_share)), True)
        self.heuristics.round_off(self.deadline)
        if self.wishes.previous is not None:  # so that Stop never leaves less than the last plan
            self.heuristics.resume(self.wishes.previous, self.deadline)
        if mandatory and (self.incumbent.best is None or self.incumbent.best.profit < 0):
            self.incumbent.keep(self.incumbent.router.greedy(mandatory))

    def _heuristics(self, relaxer: Relaxer, root: Relaxation, for_profit: bool) -> Heuristics:
        router = Router(relaxer.model, root.prices, self.params.flows)
        incumbent = Incumbent(router, root.bound, self.params, self._tell if for_profit else None)
        return Heuristics(relaxer, root, incumbent, self.rng)

    def _tell(self, incumbent: Incumbent) -> None:
        if incumbent.best:
            gap = incumbent.gap if np.isfinite(incumbent.gap) else None
            self.monitor.found(incumbent.best.profit * self.model.unit, gap)

    def _safe_target(self, level: int) -> float:
        if self.ceilings[level] >= self.asked[level] - M3_TOLERANCE:
            return float(self.asked[level])
        return self._tolerated(self.ceilings[level])

    def _tolerated(self, volume: float) -> float:
        return max(0.0, volume - _MARGIN_M3) * (1 - self.wishes.tolerance)

    def _target_for(self, level: int, found: float) -> float:
        """`found` is the most m³ that a plan has given the level."""
        if found >= self._safe_target(level) - M3_TOLERANCE:
            return min(found, self._safe_target(level))
        # Without a search, the best volume may be well above what was found, so none of that is given up.
        return min(max(0.0, found - _MARGIN_M3), self._tolerated(max(found, self._likely_best.get(level, np.inf))))

    def _set_target(self, level: int, target: float) -> None:
        targets = self.model.targets
        targets[level] = target
        self.model = self.model.with_targets(targets)

    def _aim(self, first: int) -> None:
        """Set the targets from the level `first` on, and bound the profit under them all."""
        params, levels, plans = self.params.goals, len(self.asked), [self.incumbent.best]
        for_bounds = self.deadline.share(params.bound_share)
        for_levels = for_bounds.share(params.levels_share)
        for level in range(first, levels):
            self.ceilings[level] = self.asked[level]
            self._set_target(level, self.asked[level])
            self._directions.pop(level, None)
            self._likely_best.pop(level, None)
            if not any(plan and plan.first_missed(self.model.targets) not in range(level + 1) for plan in plans):
                plans.append(fullest := self._explore(level, plans[-1], for_levels.share(1 / (levels - level))))
                self._set_target(level, self._target_for(level, fullest.by_level[level] if fullest else np.inf))
        self._restart(plans, for_bounds)

    def _restart(self, plans: list[Solution | None], deadline: Deadline) -> None:
        """Relax the model anew under its present targets. The first plan is the incumbent, and the rest may be."""
        relaxer, seconds = Relaxer(self.model, self.params), self.incumbent.router.seconds
        began = self.monitor.elapsed
        self.heuristics = self._heuristics(
            relaxer, relaxer.root(list(self._directions.values()), deadline, self.wishes.prices), True
        )
        self._root_seconds = self.monitor.elapsed - began
        self.incumbent.router.seconds = seconds
        if plans[0]:
            self.incumbent.keep(plans[0])
        for plan in filter(None, plans[1:]):
            self.incumbent.offer(plan.harvest, self.deadline)

    def _explore(self, level: int, known: Solution | None, deadline: Deadline, insist: bool = False) -> Solution | None:
        """Lower a level's ceiling. If the level is short, or on `insist`, a case of few sites also searches for its
        best volume, and gives the plan with that.
        """
        params, relaxer = self.params.goals, Relaxer(self.model.for_volume(level), self.params)
        directions = [own for above, own in self._directions.items() if above < level]
        if not insist and not relaxer.may_be_under(self.asked[level] - M3_TOLERANCE, directions, deadline):
            return None
        root = relaxer.root(directions, deadline)
        self.ceilings[level] = min(self.ceilings[level], root.bound)
        short = self.ceilings[level] < self.asked[level] - M3_TOLERANCE
        if short or insist:
            self._directions[level] = root.prices - opening_prices(relaxer.model)
            self._directions[level][self.model.rows[PRIORITIES]][level] = 1
        if not relaxer.few_sites or not (short or insist):
            return None
        heuristics = self._heuristics(relaxer, root, False)
        heuristics.incumbent.offer(known.harvest if known else None, deadline)
        search = Search(
            heuristics, self.helpers, min(self.wishes.tolerance, self.wishes.gap) if short else 0.0, deadline
        )
        search.start(None)
        while search.unfinished and search.idle_rounds < params.volume_patience:
            search.step()
        if not np.isfinite(heuristics.incumbent.profit) or (search.deadline.passed and not search.rounds):
            return None
        found, self.ceilings[level] = heuristics.incumbent.profit, min(self.ceilings[level], heuristics.incumbent.bound)
        self._likely_best[level] = (found + self.ceilings[level]) / 2 if search.deadline.passed else found
        return heuristics.incumbent.best

    def _maximise_profit(self) -> bool:
        """True if time ran out."""
        params = self.params.goals
        while True:
            warm = None
            if self.wishes.previous is not None and not self.monitor.stopped:
                warm = self.heuristics.resume(self.wishes.previous, self.deadline)
            search = Search(self.heuristics, self.helpers, self.wishes.gap, self.deadline)
            last_chance = self.deadline.share(params.target_share)
            search.start(warm)
            while search.unfinished and search.idle_rounds < params.patience:
                if self._can_settle and (search.idle_rounds >= params.target_patience or last_chance.passed):
                    break
                search.step()
            if not self._can_settle or search.deadline.passed:
                return search.deadline.passed
            self._settle(self._missed)

    @property
    def _missed(self) -> int:
        """The highest level that the best plan leaves under its target."""
        return self.incumbent.best.first_missed(self.model.targets) if self.incumbent.best else NONE

    @property
    def _can_settle(self) -> bool:
        """Whether a target is missed, with time to prove new bounds: hasty ones would be worse than the present."""
        return self._missed != NONE and self.deadline.left > self.params.goals.settling_roots * self._root_seconds

    def _settle(self, level: int) -> None:
        """No plan was found for a level's target. Search for its best volume alone, and aim again by that."""
        deadline = self.deadline.share(self.params.goals.settling_share)
        if fullest := self._explore(level, self.incumbent.best, deadline, insist=True):
            self.incumbent.offer(fullest.harvest, self.deadline)
        found = self.incumbent.model.targets[level] - self.incumbent.shortfall[level]
        self._set_target(level, self._target_for(level, found))
        self._aim(level + 1)

    def _outcome(self, best: Solution, timed_out: bool) -> Outcome:
        root, bound, missed = self.heuristics.root, self.incumbent.bound, self.incumbent.shortfall
        model = self.incumbent.model
        if missed.any():  # the bound must also cover plans that deliver only what this one does
            model = model.with_targets(model.targets - missed)
            bound = self.heuristics.relaxer.loosened(root, missed)
        router = self.incumbent.router.for_model(model)
        best = prune(router, best, self.deadline)
        self.monitor.found(best.profit * model.unit, gap := relative_gap(best.profit, bound))
        if self.monitor.stopped:
            status = Status.STOPPED
        elif gap < NO_GAP and not model.short.any():
            status = Status.OPTIMAL
        elif gap <= max(self.wishes.gap, NO_GAP) and not missed.any():
            status = Status.GAP_REACHED
        else:
            status = Status.TIME_LIMIT if timed_out else Status.STALLED
        safe = np.array([self._safe_target(level) for level in range(len(self.asked))])
        return Outcome(router, best, max(bound, best.profit), safe, root, status)
