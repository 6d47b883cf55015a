"""From the season plan to named crews, final dates, and flows solved again for those dates."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..case.model import Case
from ..network.survey import Survey
from ..progress import Deadline
from ..solver.flows import Solution, priority_cut
from ..solver.ladders import Ladders
from ..solver.model import NOT_CUT, Goal, Model
from ..solver.pricing import Pricing
from ..solver.record import REAL_GAIN, best_flows, relative_gap, routing_seconds
from ..solver.search import Outcome
from .construct import build
from .exact import best_jobs
from .fleet import Fleet, Job
from .improve import Improver
from .roster import Roster
from .valuer import KM_WEIGHT, Valuer

_RESERVES = 400  # sites outside the season plan that may fill idle time
_STEPS_A_SITE, _LEAST_STEPS, _MOST_STEPS = 500, 6_000, 150_000
_MENDING_ROUNDS = 3
_GOOD_ENOUGH = 0.004  # the share of the season's profit whose loss is not worth another try
_SAME_DAYS = 10
_PRIORITY_SLACK = 0.004


@dataclass(frozen=True)
class Schedule:
    fleet: Fleet
    jobs: list[Job]
    solution: Solution

    @property
    def km(self) -> float:
        return sum(self.fleet.km(job.origin, job.site) for job in self.jobs)


@dataclass(frozen=True)
class Habit:
    """The last plan, which wins ties."""

    season: np.ndarray  # (sites,) starts before crews were named
    jobs: dict[int, tuple[int, int]]  # site -> its crew and final start


class Unstaffed(Exception):
    """No crew was found for these mandatory sites."""

    def __init__(self, sites: list[int]) -> None:
        super().__init__(sites)
        self.sites = sites


def seconds_needed(sites: int) -> float:
    """About how long scheduling takes, so that the search before it can leave the time."""
    return 1.0 + min(0.045 * sites, 8 + 0.011 * sites)


def least_volumes(model: Model, targets: np.ndarray) -> np.ndarray:
    """What each level must keep. One that is short anyway may lose a little: its last m³ cost the most."""
    return targets * np.where(model.is_short(targets), 1 - _PRIORITY_SLACK, 1)


def _candidates(case: Case, pricing: Pricing, season: Outcome, starts: np.ndarray) -> list[int]:
    model, prices = pricing.model, season.relaxed.prices
    worth, _ = pricing.market.worth(Goal(season.targets), prices[: pricing.market.levels.stop])
    merit = pricing.start_values(Goal(season.targets), prices, worth).max(axis=1)[: len(case.sites)]
    cut = starts[: len(case.sites)] >= 0
    reserves = [site for site in np.argsort(-merit, kind="stable") if not cut[site] and model.allowed[site].any()]
    return sorted([*np.flatnonzero(cut).tolist(), *map(int, reserves[:_RESERVES])])


def _wishes(season: np.ndarray, last: Habit | None) -> tuple[np.ndarray, dict[int, tuple[int, int]]]:
    """The starts to aim at, and the crews and starts to prefer. An unchanged season plan keeps its roster."""
    if last is None or not last.jobs:
        return season, {}
    if ((last.season >= 0) == (season >= 0)).all() and (np.abs(last.season - season) <= _SAME_DAYS).all():
        wanted = np.full(len(season), NOT_CUT)
        wanted[list(last.jobs)] = [start for _, start in last.jobs.values()]
        return wanted, last.jobs
    same = (season >= 0) & (last.season >= 0) & (np.abs(last.season - season) <= _SAME_DAYS)
    return season, {site: (crew, start if same[site] else int(season[site]))
                    for site, (crew, start) in last.jobs.items() if season[site] >= 0}  # fmt: skip


class Scheduler:
    def __init__(
        self, case: Case, survey: Survey, pricing: Pricing, season: Outcome, last: Habit | None, deadline: Deadline
    ) -> None:
        self.pricing, self.model, self.season, self.deadline = pricing, pricing.model, season, deadline
        self.goal, self.rng = Goal(season.targets), np.random.default_rng(case.settings.seed)
        self.least = least_volumes(self.model, season.targets)
        wanted, self.habit = _wishes(season.solution.starts, last)
        self.wanted = np.where(self.model.mandatory & (wanted < 0), season.solution.starts, wanted)
        self.wanted[~self.model.alive] = NOT_CUT
        self.fleet = Fleet(
            case, survey, _candidates(case, pricing, season, np.maximum(self.wanted, season.solution.starts))
        )
        self.before_flows = deadline.earlier(routing_seconds(pricing))
        self.best: Schedule | None = None
        self.cuts: list[tuple[np.ndarray, float]] = []

    def run(self) -> Schedule:
        """Anneal a roster, mend it at its own prices, and start afresh while it keeps too little. Raises Unstaffed."""
        count = int((self.wanted >= 0).sum())
        steps = int(np.clip(_STEPS_A_SITE * count, _LEAST_STEPS, _MOST_STEPS))
        heat = 1e-4 if self.habit else 0.0015 * min(1, steps / (_STEPS_A_SITE * max(1, count)))
        for start in range(int(np.clip(250 // max(count, 1), 1, 4))):
            roster = Roster(self.fleet, self.model)
            valuer = self._valuer(roster, self.season.solution)
            build(roster, valuer, self.wanted, self.deadline.monitor)
            if start == 0:
                if self.habit:
                    self._offer(roster)
                if (
                    jobs := best_jobs(self.pricing, self.fleet, self.goal.targets, self.deadline.share(0.5))
                ) is not None:
                    self._keep(jobs)
                    break
            if self._good_enough or self._anneal(roster, valuer, steps // (3 if self.habit else 1), heat):
                break
        if self.best is None:
            raise Unstaffed(self._missing(roster))
        return self.best

    def _anneal(self, roster: Roster, valuer: Valuer, steps: int, heat: float) -> bool:
        """True if there is no need, or no time, for another start."""
        for _ in range(1 + _MENDING_ROUNDS):
            Improver(roster, valuer, self.season.solution.starts, self.rng).run(
                steps, heat, self.before_flows.share(0.75)
            )
            found = self._offer(roster)
            if self._good_enough or self.before_flows.passed:
                return True
            valuer = self._valuer(roster, found or self.season.solution)
            steps, heat = min(steps, max(_LEAST_STEPS, 60 * len(roster.crew_of)), _MOST_STEPS // 5), min(heat, 4e-4)
        return False

    def _valuer(self, roster: Roster, plan: Solution) -> Valuer:
        market, prices = self.pricing.market, self.season.relaxed.prices
        if plan is not self.season.solution:
            prices = market.pulled(prices, plan.prices, 0.3)
        ladders = Ladders(market, prices, self.model.shares(plan.starts, plan.days), plan.delivered, 0.5)
        return Valuer(roster, ladders, self.cuts, self.habit)

    @property
    def _good_enough(self) -> bool:
        if self.best is None or self.best.solution.shortfall(self.least).any():
            return False
        return relative_gap(self.best.solution.profit, self.season.solution.profit) <= _GOOD_ENOUGH

    def _missing(self, roster: Roster) -> list[int]:
        return [site for site in np.flatnonzero(self.model.mandatory).tolist() if roster.start[site] < 0]

    def _offer(self, roster: Roster) -> Solution | None:
        return None if self._missing(roster) else self._keep(roster.jobs())

    def _keep(self, jobs: list[Job]) -> Solution:
        """Solve the flows for these jobs, and keep the schedule if it is the best so far."""
        model, best = self.model, self.best
        starts, days = np.where(np.arange(model.sites) < len(self.fleet.volume), NOT_CUT, 0), model.days.copy()
        for job in jobs:
            starts[job.site], days[job.site] = job.start, job.days
        flows = best_flows(self.pricing, self.goal, starts, days, self.season.relaxed.prices, self.deadline)
        found, margin = Schedule(self.fleet, jobs, flows), 0.0
        if best:
            margin = (
                REAL_GAIN * abs(flows.profit) + 1e-6 if self.habit else KM_WEIGHT * model.lump * (found.km - best.km)
            )
        if best is None or flows.beats(best.solution, self.least, margin):
            self.best = found
        if flows.shortfall(self.least).any():
            self.cuts.append(priority_cut(self.pricing.market, self.goal.targets, flows))
        return flows
