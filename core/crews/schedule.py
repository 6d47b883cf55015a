"""From the season plan to named crews, final dates, and flows solved again for those dates."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..case.model import Case
from ..network.survey import Survey
from ..progress import Deadline
from ..solver.flows import Solution, priority_cut
from ..solver.ladders import Ladders
from ..solver.model import NOT_CUT, Goal
from ..solver.pricing import Pricing
from ..solver.record import REAL_GAIN, best_flows, routing_seconds
from ..solver.search import Outcome
from .construct import build
from .exact import best_jobs
from .fleet import Fleet, Job
from .improve import Improver
from .roster import Roster
from .valuer import KM_WEIGHT, Valuer

_RESERVES = 400  # sites outside the season plan that may fill idle time
_STEPS_A_SITE, _LEAST_STEPS, _MOST_STEPS = 500, 6_000, 150_000
_MENDING_ROUNDS = 5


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


def _candidates(case: Case, pricing: Pricing, season: Outcome, starts: np.ndarray) -> list[int]:
    model, prices = pricing.model, season.relaxed.prices
    worth, _ = pricing.market.worth(Goal(season.targets), prices[: pricing.market.levels.stop])
    merit = pricing.start_values(Goal(season.targets), prices, worth).max(axis=1)[: len(case.sites)]
    cut = starts[: len(case.sites)] >= 0
    reserves = [site for site in np.argsort(-merit, kind="stable") if not cut[site] and model.allowed[site].any()]
    return sorted([*np.flatnonzero(cut).tolist(), *map(int, reserves[:_RESERVES])])


def schedule(
    case: Case,
    survey: Survey,
    pricing: Pricing,
    season: Outcome,
    last: Habit | None,
    deadline: Deadline,
) -> Schedule:
    """Raises Unstaffed."""
    model, market, goal = pricing.model, pricing.market, Goal(season.targets)
    prices, plan = season.relaxed.prices, season.solution
    habit, wanted = last.jobs if last else {}, plan.starts.copy()
    if last and habit:  # where the season plan is as it was, so is the roster
        for site in np.flatnonzero(((last.season >= 0) == (wanted >= 0)) & ~model.mandatory & model.alive).tolist():
            wanted[site] = habit[site][1] if site in habit else NOT_CUT
    fleet = Fleet(case, survey, _candidates(case, pricing, season, np.maximum(wanted, plan.starts)))
    before_flows = deadline.earlier(routing_seconds(pricing))

    def finish(jobs: list[Job]) -> Schedule:
        starts, days = np.where(np.arange(model.sites) < len(case.sites), NOT_CUT, 0), model.days.copy()
        for job in jobs:
            starts[job.site], days[job.site] = job.start, job.days
        return Schedule(fleet, jobs, best_flows(pricing, goal, starts, days, prices, deadline))

    ladders = Ladders(market, prices, model.shares(plan.starts, plan.days), plan.delivered, 0.5)
    roster, rng = Roster(fleet, model), np.random.default_rng(case.settings.seed)
    cuts: list[tuple[np.ndarray, float]] = []
    build(roster, Valuer(roster, ladders, cuts, habit), wanted, deadline.monitor)
    steps = int(np.clip(_STEPS_A_SITE * len(roster.crew_of), _LEAST_STEPS, _MOST_STEPS)) // (3 if habit else 1)
    heat = 1e-4 if habit else 0.0015 * min(1, steps / (_STEPS_A_SITE * max(1, len(roster.crew_of))))
    staffed = all(roster.start[site] >= 0 for site in np.flatnonzero(model.mandatory))
    best = finish(roster.jobs()) if habit and staffed else None
    worth_a_change = REAL_GAIN * abs(best.solution.profit) if best else 0.0
    if (jobs := best_jobs(pricing, fleet, season.targets, deadline.share(0.5))) is not None:
        found = finish(jobs)
        return (
            found if best is None or found.solution.beats(best.solution, goal.targets, worth_a_change + 1e-6) else best
        )
    for attempt in range(1 + _MENDING_ROUNDS):
        valuer = Valuer(roster, ladders, cuts, habit)
        valuer.cut_weight *= 2**attempt
        Improver(roster, valuer, plan.starts, rng).run(steps, heat, before_flows.share(0.75))
        missing = [site for site in np.flatnonzero(model.mandatory).tolist() if roster.start[site] < 0]
        if not missing:
            found = finish(roster.jobs())
            credit = 0 if best is None else KM_WEIGHT * model.lump * (best.km - found.km)
            if best is None or found.solution.beats(best.solution, goal.targets, worth_a_change - credit):
                best = found
            if not found.solution.shortfall(goal.targets).any():
                break
            cuts.append(priority_cut(market, goal.targets, found.solution))
        if before_flows.passed:
            break
        steps, heat = (max(steps // 8, _LEAST_STEPS), heat / 4) if attempt == 0 else (steps, heat)
    if best is None:
        raise Unstaffed(missing)
    return best
