"""Solves the flows of the rosters that are offered, and keeps the best."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..progress import Deadline
from ..solver.goals import Outcome
from ..solver.model.arrays import TINY
from ..solver.model.calendar import NOT_CUT, Harvest
from ..solver.model.changes import Changes
from ..solver.model.solution import Solution
from ..solver.params import Params
from ..solver.primal.curves import CurveEstimate, pulled
from ..solver.primal.priority_cuts import PriorityCuts
from ..solver.primal.pruning import certain_losers
from .construct import build
from .exact import best_jobs
from .fleet import Fleet, Job
from .improve import Improver
from .roster import Roster
from .valuer import Valuer


@dataclass(frozen=True)
class Schedule:
    fleet: Fleet
    jobs: list[Job]
    solution: Solution

    @property
    def harvest(self) -> Harvest:
        return self.solution.harvest

    @property
    def km(self) -> float:
        return sum(self.fleet.km(job.origin, job.site) for job in self.jobs)

    @cached_property
    def cost(self) -> float:
        """Rule 15."""
        return sum(sum(self.fleet.costs(job)) for job in self.jobs) / self.fleet.unit

    @property
    def profit(self) -> float:
        return self.solution.profit - self.cost


class Judge:
    def __init__(
        self, fleet: Fleet, season: Outcome, params: Params, deadline: Deadline, changes: Changes | None = None
    ) -> None:
        """With `changes`, the best schedule is the one that earns most after paying for them."""
        self.fleet, self.season, self.model, self.changes = fleet, season, season.model, changes
        self.params, self._solver_params, self._deadline = params.crews, params, deadline
        self.rng = np.random.default_rng(fleet.case.settings.seed)
        self.best: Schedule | None = None
        self.roster = Roster(fleet, self.model)  # of the best schedule, or else the latest
        self.cuts = PriorityCuts.none(self.model)
        self.wanted = season.solution.harvest.starts
        if changes:
            sites, last = self.model.sites, changes.last.starts
            is_new = sites.left_out((last != NOT_CUT) & sites.possible)
            self.wanted = np.where(sites.possible, np.where(is_new, self.wanted, last), NOT_CUT)

    @property
    def deadline(self) -> Deadline:
        """Leaves time for the flows of the last roster."""
        return self._deadline.earlier(self._solver_params.search.flow_reserve * self.season.router.seconds)

    def built(self) -> tuple[Roster, Valuer]:
        """A roster near the wanted starts."""
        roster = Roster(self.fleet, self.model)
        valuer = self.valuer(roster, self.season.solution)
        build(roster, valuer, self.wanted, self.deadline.monitor)
        return roster, valuer

    def valuer(self, roster: Roster, plan: Solution) -> Valuer:
        model, prices = self.model, self.season.prices
        if plan is not self.season.solution:
            prices = pulled(model, prices, plan.prices, self.params.pull)
        shares = model.calendar.shares(plan.harvest)
        curves = replace(self._solver_params.estimate, fluid_dates=self.params.fluid_dates)
        estimate = CurveEstimate(model, prices, shares, plan.delivered, self.params.steepest, curves)
        return Valuer(roster, estimate, self.cuts, self.changes, self.params)

    def solve_exactly(self) -> bool:
        """True if the case is tiny, and its best schedule was found."""
        jobs = best_jobs(self.model, self.fleet, self.params.most_exact_options, self.deadline.share(0.5), self.changes)
        if jobs is not None:
            self.keep(Schedule(self.fleet, jobs, self._flows(jobs)))
        return jobs is not None

    def mend(self, steps: int, heat: float) -> None:
        """Anneal the best roster at its own prices."""
        roster = self.roster.copy()
        self.improve(roster, self.valuer(roster, (self.best or self.season).solution), steps, heat)

    def improve(self, roster: Roster, valuer: Valuer, steps: int, heat: float) -> None:
        """Anneal it, and offer the result."""
        favoured = np.where(self.wanted == NOT_CUT, self.season.solution.harvest.starts, self.wanted)
        roster = Improver(roster, valuer, favoured, self.rng).run(
            steps, heat, self.deadline.share(self.params.annealing_share)
        )
        self.offer(roster)

    def missing(self, roster: Roster) -> list[int]:
        """The mandatory stands that it lacks."""
        sites = self.model.sites
        return np.flatnonzero(sites.stands.greatest(sites.left_out(roster.harvest.cut))).tolist()

    def offer(self, roster: Roster) -> Solution | None:
        """Solve a roster's flows, drop the sites that plainly lose, and keep it if it is the best so far."""
        if self.missing(roster):
            self.roster = self.roster if self.best else roster
            return None
        if self.best and roster.jobs() == self.best.jobs:
            return self.best.solution
        solution = self._flows(roster.jobs())
        losers = set(certain_losers(self.model, solution, or_idle=True))
        if sum(roster.drop(site) for site in reversed(self.model.precedence.parents_first) if site in losers):
            solution = self._flows(roster.jobs())
        self.keep(Schedule(self.fleet, roster.jobs(), solution), roster)
        return solution

    def _flows(self, jobs: list[Job]) -> Solution:
        starts, days = np.full(len(self.model.sites), NOT_CUT), self.model.sites.days.copy()
        for job in jobs:
            starts[job.site], days[job.site] = job.start, job.days
        solution = self.season.router.best(Harvest(starts, days), self._deadline, is_first=self.best is None)
        if not solution.meets(self.model.targets):
            self.cuts = self.cuts.learning_from(self.model, solution)
        return solution

    def _burden(self, schedule: Schedule) -> float:
        """All that counts against the profit of its flows."""
        if not self.changes:
            return schedule.cost + self.fleet.km_weight * schedule.km
        crews = Counter(job.site for job in schedule.jobs)
        handed_over = sum(self.changes.of_crew(job.site, job.crew) for job in schedule.jobs if crews[job.site] == 1)
        return schedule.cost + self.changes.of_harvest(schedule.harvest) + handed_over

    def prefers(self, one: Schedule, other: Schedule | None, by: float = TINY) -> bool:
        if other is None:
            return True
        return one.solution.beats(other.solution, self.model.targets, by + self._burden(one) - self._burden(other))

    def keep(self, found: Schedule, roster: Roster | None = None) -> None:
        if self.prefers(found, self.best):
            self.best, self.roster = found, roster.copy() if roster else self.roster
