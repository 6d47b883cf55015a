"""Rule 10, and the solver's way in: a target for each level of priority in turn, then the most profit under them.

A level's best volume is seldom known exactly. It lies between the most that a plan has delivered and the level's
*ceiling*, a bound. The target is all that the level asks, unless the ceiling is lower; then it is the ceiling less
the tolerance, which the rule allows whatever the best volume is. Only if no plan is found for that is it lowered.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from enum import Enum
from functools import partial

import numpy as np

from ..case.model import Case
from ..network.hauling import hours_a_load, hours_a_truck, mean_payloads
from ..network.survey import Survey
from ..progress import Deadline
from ..text import tr
from .bound.prover import Prover
from .certificate import checked_bound, proven_gap
from .flows.evening import TruckTime, evened, seconds_to_even
from .flows.mip import is_tiny, solve_exactly
from .formulate.fleet import Fleet
from .formulate.formulation import Formulation
from .helpers import Helpers
from .mandatory import Infeasible, mandatory_harvest
from .model.arrays import NONE
from .model.changes import Changes, Hauls
from .model.model import M3_TOLERANCE, Model
from .model.solution import NO_GAP
from .params import Params
from .rules.fleet import without_holidays
from .search.loop import Search
from .search.schedule import Schedule

_MARGIN_M3 = M3_TOLERANCE / 10  # a lowered target stays this far under a volume that an LP gave
_SHORTEST_ROUND = 0.2  # seconds
_ROUNDS_FOR_A_TARGET = 3  # that miss it, after which it is lowered
_ROUNDS_FOR_CREWS = 4  # that find none for a mandatory site, after which the plan goes without


class Status(Enum):
    OPTIMAL = "optimal"
    GAP_REACHED = "gap_reached"
    STALLED = "stalled"
    TIME_LIMIT = "time_limit"
    STOPPED = "stopped"


class Unstaffed(Exception):
    """No schedule of named crews was found."""

    def __init__(self, sites: list[int]) -> None:
        super().__init__(sites)
        self.sites = sites  # the mandatory ones that had no crew


@dataclass(frozen=True)
class Outcome:
    model: Model  # with the final targets, which the schedule meets
    schedule: Schedule
    free: Schedule  # the best with no regard to a last plan
    bound: float  # for all plans that meet those targets, unless the run has a fault
    safe_targets: np.ndarray  # (levels,) that surely obey rule 10. Less is a plan's only if no better was found
    prices: np.ndarray  # (rows,) of the bound
    remembered: dict[str, float]  # the same, for a later run
    status: Status
    ran_out_of_memory: bool


class Goals:
    def __init__(
        self,
        case: Case,
        survey: Survey,
        formulation: Formulation,
        changes: Changes | None,
        params: Params,
        last_hauls: Hauls | None = None,
    ) -> None:
        self._settings, self._changes, self._params = case.settings, changes, params
        self._model, self._asked = formulation.model, formulation.model.network.orders.asked
        self._for_mandatory = without_holidays(case, self._model)
        self._fleet_for = partial(Fleet, case, survey, formulation) if case.names_crews else None
        self._is_tiny = not case.names_crews and is_tiny(self._model, params.search.most_exact_starts)
        earlier = changes.last.prices if changes else None
        self._prover = Prover(case, survey, formulation, case.names_crews, params.bound, earlier)
        self._last_hauls = last_hauls
        self._truck_time = TruckTime(
            a_load=hours_a_load(case, survey.routes.hours),
            payload=mean_payloads(case, survey.period_starts),
            a_truck=hours_a_truck(case, survey.period_starts),
        )
        self._ceilings = self._asked.copy()
        self.ran_out_of_memory = False

    def run(self, deadline: Deadline) -> Outcome:
        """Raises Infeasible, Unstaffed, or Stopped if there is no plan yet."""
        monitor = deadline.monitor
        monitor.stage(tr("Proving how much is possible"))
        mandatory = mandatory_harvest(self._for_mandatory, deadline.at_least(self._params.time.mandatory_seconds))
        self._aim(0, deadline)
        if not self._changes:
            monitor.raise_if_stopped()
        monitor.stage(tr("Choosing sites and dates"))
        params, seed = self._params, self._settings.seed
        search = Search(self._model, self._prover, self._fleet_for, self._changes, params.search, params.flows, seed)
        if self._changes:  # so that Stop never leaves less than the last plan
            search.offer_last_plan(deadline)
        try:
            with Helpers(monitor) as helpers:
                self._search(search, helpers, deadline)
        except MemoryError:
            if search.judge.chosen.best is None:
                raise
            self.ran_out_of_memory = True
        if search.judge.chosen.best is None:
            monitor.raise_if_stopped()
            if mandatory:
                search.offer_dates(mandatory.starts, deadline)
        if search.judge.chosen.best is None or search.judge.free.best is None:
            raise Unstaffed(search.unstaffed) if search.setting.fleet else Infeasible.unproven(self._model)
        best = self._evened(search.judge.chosen.best, self._before_tables(search, deadline))
        return self._outcome(search, best, search.judge.free.best, deadline)

    def _evened(self, best: Schedule, deadline: Deadline) -> Schedule:
        if self.ran_out_of_memory:
            return best
        deadline = deadline.at_least(self._params.time.least_for_evening)
        flows = evened(self._model, best.solution, self._truck_time, self._last_hauls, self._params.flows, deadline)
        return replace(best, solution=flows)

    def _search(self, search: Search, helpers: Helpers, deadline: Deadline) -> None:
        misses, last_chance = 0, deadline.share(0.5)
        if self._is_tiny and not deadline.passed:
            search.solve_exactly(deadline.share(0.5))
        while not (search.has_finished(self._settings.gap) or deadline.monitor.stopped):
            if search.judge.chosen.best and not self._has_time(search, deadline):
                return
            search.step(helpers, self._before_evening(search, deadline))
            if search.judge.free.best is None:
                if search.rounds.count >= _ROUNDS_FOR_CREWS or last_chance.passed:
                    return
                continue
            level = search.judge.free.best.solution.first_missed(self._model.targets)
            misses += level != NONE
            is_hopeless = misses >= _ROUNDS_FOR_A_TARGET and (search.idle_rounds > 1 or last_chance.passed)
            if level != NONE and is_hopeless and deadline.left > deadline.monitor.elapsed / 4:
                self._lower_target(
                    level, search.judge.free.best.solution.by_level[level], search.idle_rounds > 1, deadline
                )
                search.aim(self._model)
                misses = 0
        if search.judge.gap > self._settings.gap and not search.schedule_exactly(deadline):
            search.try_neighbours(deadline)
        while self._has_time(search, deadline) and search.tidy(helpers, self._before_evening(search, deadline)):
            pass

    def _before_tables(self, search: Search, deadline: Deadline) -> Deadline:
        """The plan's tables take time for each assortment of each site in each period."""
        if search.judge.chosen.best is None:
            return deadline
        periods = np.count_nonzero(self._model.calendar.shares(search.judge.chosen.best.harvest), axis=1)
        rows = periods @ np.count_nonzero(self._model.options.yields, axis=1)
        return deadline.earlier(self._params.time.seconds_a_row * rows)

    def _before_evening(self, search: Search, deadline: Deadline) -> Deadline:
        """The search leaves time for the last step, which evens the trucks' load."""
        if search.judge.chosen.best is None:
            return deadline
        seconds = seconds_to_even(self._model, search.judge.chosen.best.solution, self._params.flows)
        most = self._params.time.most_for_evening * self._settings.time_limit
        return self._before_tables(search, deadline).earlier(min(seconds, most))

    def _has_time(self, search: Search, deadline: Deadline) -> bool:
        """For another round, and its flows."""
        return (
            not self._before_evening(search, deadline).earlier(2 * search.rounds.flow_seconds + _SHORTEST_ROUND).passed
        )

    def _aim(self, first: int, deadline: Deadline) -> None:
        """Set the targets from the level `first` on, and price the profit under them all."""
        params, levels = self._params.search, len(self._asked)
        for_ceilings = deadline.share(params.ceiling_share)
        for level in range(first, levels):
            self._set_target(level, self._asked[level])
            self._ceilings[level] = min(
                self._asked[level], self._ceiling(level, for_ceilings.share(1 / (levels - level)))
            )
            self._set_target(level, self._safe_target(level))
        self._prover.aim(self._model.targets, deadline.share(params.price_share))

    def _ceiling(self, level: int, deadline: Deadline) -> float:
        ceiling = self._prover.ceiling(level, self._model.targets, deadline)
        exact = solve_exactly(self._model.for_volume(level), deadline).bound if self._is_tiny else np.inf
        return min(ceiling, exact) if np.isfinite(exact) else ceiling

    def _lower_target(self, level: int, found: float, has_stalled: bool, deadline: Deadline) -> None:
        """No plan was found for it. Unless the search has stalled, the best volume may be well over what was found."""
        likely_best = found if has_stalled else (found + self._ceilings[level]) / 2
        self._set_target(level, min(max(0.0, found - _MARGIN_M3), self._tolerated(likely_best)))
        self._aim(level + 1, deadline)

    def _safe_target(self, level: int) -> float:
        if self._ceilings[level] >= self._asked[level] - M3_TOLERANCE:
            return float(self._asked[level])
        return self._tolerated(self._ceilings[level])

    def _tolerated(self, volume: float) -> float:
        return max(0.0, volume - _MARGIN_M3) * (1 - self._settings.priority_tolerance)

    def _set_target(self, level: int, target: float) -> None:
        targets = self._model.targets
        targets[level] = target
        self._model = self._model.with_targets(targets)

    def _outcome(self, search: Search, best: Schedule, free: Schedule, deadline: Deadline) -> Outcome:
        targets, solution, monitor = self._model.targets, best.solution, deadline.monitor
        for level, delivered in enumerate(solution.by_level):
            if not solution.exact_shortfall(targets)[:level].any():  # a false ceiling gives way to all that is asked
                self._ceilings[level] = min(self._asked[level], checked_bound(self._ceilings[level], delivered))
        missed, bound = solution.shortfall(targets), search.judge.bound_for(best)
        model = self._model.with_targets(targets - missed)
        monitor.found(best.profit * model.unit, gap := proven_gap(best.profit, bound))
        if monitor.stopped:
            status = Status.STOPPED
        elif gap is not None and gap < NO_GAP and not model.short.any():
            status = Status.OPTIMAL
        elif gap is not None and min(gap, search.judge.gap) <= max(self._settings.gap, NO_GAP) and not missed.any():
            status = Status.GAP_REACHED
        else:
            status = Status.STALLED if search.has_finished(self._settings.gap) else Status.TIME_LIMIT
        safe = np.array([self._safe_target(level) for level in range(len(self._asked))])
        return Outcome(
            model, best, free, bound, safe, self._prover.prices, self._prover.remembered, status, self.ran_out_of_memory
        )
