"""From the season plan to named crews, final dates, and flows solved again for those dates."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..case.model import Case
from ..network.survey import Survey
from ..progress import Deadline
from ..solver.formulate.formulation import Formulation
from ..solver.goals import Outcome, Status
from ..solver.model.arrays import SLACK
from ..solver.model.calendar import NOT_CUT, Harvest
from ..solver.model.solution import Solution, relative_gap
from ..solver.model.valuation import Valuation
from ..solver.params import Params
from ..solver.primal.curves import CurveEstimate, pulled
from ..solver.primal.priority_cuts import PriorityCuts
from ..solver.primal.pruning import certain_losers
from .construct import build
from .exact import best_jobs
from .fleet import Fleet, Job
from .improve import Improver
from .roster import Roster
from .untangle import untangle
from .valuer import Valuer


@dataclass(frozen=True)
class Schedule:
    fleet: Fleet
    jobs: list[Job]
    solution: Solution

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


@dataclass(frozen=True)
class Previous:
    """The last plan, which wins ties."""

    season: np.ndarray  # (sites,) starts before crews were named
    jobs: dict[int, tuple[int, int]]  # site -> its crew and final start


class Unstaffed(Exception):
    """No crew was found for these mandatory stands."""

    def __init__(self, sites: list[int]) -> None:
        super().__init__(sites)
        self.sites = sites


def _candidates(season: Outcome, cut: np.ndarray, reserves: int) -> list[int]:
    """All sites of the stands that are cut, of the best of the others, and of the corridors that they need."""
    sites, stands = season.model.sites, season.model.sites.stands
    merit = stands.greatest(Valuation(season.model, season.prices).start_values().max(axis=1))
    chosen, others = stands.greatest(cut).copy(), np.argsort(-merit, kind="stable")
    chosen[others[np.isfinite(merit[others]) & ~chosen[others]][:reserves]] = True
    return np.flatnonzero(season.model.precedence.with_corridors(chosen[stands.of]) & sites.possible).tolist()


def _starts_of(jobs: dict[int, tuple[int, int]], sites: int) -> np.ndarray:
    starts = np.full(sites, NOT_CUT)
    starts[list(jobs)] = [start for _, start in jobs.values()]
    return starts


def _wishes(season: np.ndarray, last: Previous | None, same_days: int) -> tuple[np.ndarray, dict[int, tuple[int, int]]]:
    """The starts to aim at, and the crews and starts to prefer. An unchanged season plan keeps its roster."""
    if last is None or not last.jobs:
        return season, {}
    unchanged = ((last.season == NOT_CUT) == (season == NOT_CUT)) & (np.abs(last.season - season) <= same_days)
    if unchanged.all():
        return _starts_of(last.jobs, len(season)), last.jobs
    kept = {site: job for site, job in last.jobs.items() if season[site] != NOT_CUT}
    return season, {site: job if unchanged[site] else (job[0], int(season[site])) for site, job in kept.items()}


class Scheduler:
    def __init__(
        self,
        case: Case,
        survey: Survey,
        formulation: Formulation,
        season: Outcome,
        last: Previous | None,
        params: Params,
        deadline: Deadline,
    ) -> None:
        self.model, self.season, self.router, self._deadline = season.model, season, season.router, deadline
        self.params, self._solver_params = params.crews, params
        self._small_loss = self.params.good_enough * case.settings.gap
        self.rng, sites, planned = np.random.default_rng(case.settings.seed), self.model.sites, season.solution.harvest
        wanted, self.previous = _wishes(planned.starts, last, self.params.same_days)
        self.wanted, self._last_jobs = self._allowed(wanted), last.jobs if last else {}
        self._last_starts = self._allowed(_starts_of(self._last_jobs, len(sites)))
        in_play = planned.cut | (self.wanted != NOT_CUT) | (self._last_starts != NOT_CUT)
        candidates = _candidates(season, in_play, self.params.reserves)
        self._km_weight = self.params.km_weight * sites.typical_volume
        self.fleet = Fleet(case, survey, formulation, candidates, self._km_weight)
        self.best: Schedule | None = None
        self.roster = Roster(self.fleet, self.model)  # of the best schedule, or else the latest
        self.cuts = PriorityCuts.none(self.model)

    def _allowed(self, starts: np.ndarray) -> np.ndarray:
        """With the mandatory sites, and without those that cannot be cut."""
        sites = self.model.sites
        starts = np.where(
            sites.left_out((starts != NOT_CUT) & sites.possible), self.season.solution.harvest.starts, starts
        )
        return np.where(sites.possible, starts, NOT_CUT)

    @property
    def deadline(self) -> Deadline:
        return self._deadline.earlier(self._solver_params.search.flow_reserve * self.router.seconds)

    def run(self) -> Schedule:
        """Raises Unstaffed."""
        roster, valuer = self._first_roster()
        exact = best_jobs(self.model, self.fleet, self.params.most_exact_options, self.deadline.share(0.5))
        if exact is not None:
            self._keep(exact, self._flows(exact))
        elif not self._good_enough:
            self._anneal(roster, valuer)
        if self.best is None:
            raise Unstaffed(self._missing(roster))
        return self.best

    def _first_roster(self) -> tuple[Roster, Valuer]:
        """The season plan's. But if that has changed, the last roster is the better start if it meets the targets."""
        fresh = self._built(self.wanted, self.previous)
        if not self._last_jobs:
            return fresh
        if self._last_jobs == self.previous:
            self._offer(fresh[0])
            return fresh
        last = self._built(self._last_starts, self._last_jobs)
        self._offer(last[0])
        before = self.best
        self._offer(fresh[0])
        return last if before and before is self.best and before.solution.meets(self.model.targets) else fresh

    def _built(self, starts: np.ndarray, jobs: dict[int, tuple[int, int]]) -> tuple[Roster, Valuer]:
        """A roster near these starts, which keeps these sites' crews and days where it can."""
        roster = Roster(self.fleet, self.model)
        valuer = self._valuer(roster, self.season.solution, jobs)
        build(roster, valuer, starts, self.deadline.monitor)
        return roster, valuer

    def _anneal(self, roster: Roster, valuer: Valuer) -> None:
        """Anneal a roster and mend the best one at its own prices. While that keeps too little, start afresh.

        If the season's search used up its time, the user has asked for more than it found, so this does too.
        """
        params, count = self.params, max(1, int((self.wanted != NOT_CUT).sum()))
        steps = int(np.clip(params.steps_a_site * count, *params.steps))
        heat = max(params.heat, params.heat_in_moves * self.fleet.short_move / self.model.sites.typical_volume)
        heat *= min(1, steps / (params.steps_a_site * count))
        if self.previous:
            steps, heat = steps // params.loyal_brevity, params.loyal_heat
        mending_steps = min(steps, int(np.clip(params.mending_steps_a_site * count, *params.mending_steps)))
        for attempt in range(int(np.clip(params.restarted_sites // count, 1, params.most_starts))):
            if attempt:
                roster, valuer = self._built(self.wanted, self.previous)
            self._improve(roster, valuer, steps, heat)
            for _ in range(params.mending_rounds):
                if not self._good_enough and not self.deadline.passed:
                    self._mend(mending_steps, min(heat, params.mending_heat))
            if self._good_enough or self.deadline.passed:
                break
        self._untangle()
        while self.season.status is Status.TIME_LIMIT and not self.deadline.passed:
            self._mend(mending_steps, min(heat, params.mending_heat))

    def _untangle(self) -> None:
        if self.best and not self.previous and not self.deadline.passed:
            roster = self.roster.copy()
            if untangle(
                roster,
                self._valuer(roster, self.best.solution, self.previous),
                self.params.untangling_tries,
                self.deadline,
            ):
                self._offer(roster)

    def _mend(self, steps: int, heat: float) -> None:
        roster = self.roster.copy()
        self._improve(roster, self._valuer(roster, (self.best or self.season).solution, self.previous), steps, heat)

    def _improve(self, roster: Roster, valuer: Valuer, steps: int, heat: float) -> None:
        improver = Improver(roster, valuer, self.season.solution.harvest.starts, self.rng)
        self._offer(improver.run(steps, heat, self.deadline.share(self.params.annealing_share)))

    def _valuer(self, roster: Roster, plan: Solution, jobs: dict[int, tuple[int, int]]) -> Valuer:
        model, prices = self.model, self.season.prices
        if plan is not self.season.solution:
            prices = pulled(model, prices, plan.prices, self.params.pull)
        shares = model.calendar.shares(plan.harvest)
        curves = replace(self._solver_params.estimate, fluid_dates=self.params.fluid_dates)
        estimate = CurveEstimate(model, prices, shares, plan.delivered, self.params.steepest, curves)
        return Valuer(roster, estimate, self.cuts, jobs, self.params)

    @property
    def _good_enough(self) -> bool:
        if self.best is None or not self.best.solution.meets(self.model.targets):
            return False
        return relative_gap(self.best.profit, self.season.solution.profit) <= self._small_loss

    def _missing(self, roster: Roster) -> list[int]:
        sites = self.model.sites
        return np.flatnonzero(sites.stands.greatest(sites.left_out(roster.harvest.cut))).tolist()

    def _offer(self, roster: Roster) -> None:
        """Solve a roster's flows, drop the sites that plainly lose, and keep it if it is the best so far."""
        if self._missing(roster):
            self.roster = self.roster if self.best else roster
            return
        solution = self._flows(roster.jobs())
        losers = set(certain_losers(self.model, solution, or_idle=True))
        if sum(roster.drop(site) for site in reversed(self.model.precedence.parents_first) if site in losers):
            solution = self._flows(roster.jobs())
        if self._keep(roster.jobs(), solution):
            self.roster = roster.copy()

    def _flows(self, jobs: list[Job]) -> Solution:
        starts, days = np.full(len(self.model.sites), NOT_CUT), self.model.sites.days.copy()
        for job in jobs:
            starts[job.site], days[job.site] = job.start, job.days
        solution = self.router.best(Harvest(starts, days), self._deadline, is_first=self.best is None)
        if not solution.meets(self.model.targets):
            self.cuts = self.cuts.learning_from(self.model, solution)
        return solution

    def _keep(self, jobs: list[Job], solution: Solution) -> bool:
        found = Schedule(self.fleet, jobs, solution)
        if self.best:
            if self.previous:
                margin = self._solver_params.search.real_gain * abs(solution.profit) + SLACK
            else:
                margin = self._km_weight * (found.km - self.best.km)
            if not solution.beats(self.best.solution, self.model.targets, margin + found.cost - self.best.cost):
                return False
        self.best = found
        return True
