"""The way in: a season plan gets its named crews, and a bound that covers them."""

from __future__ import annotations

from dataclasses import replace

from ..case.problems import Problem, Severity
from ..plan.solved import Solved
from ..progress import Deadline, Monitor
from ..solver.bound.relaxer import Relaxer
from ..solver.goals import Status
from ..solver.helpers import Helpers
from ..solver.model.changes import Changes
from ..solver.model.solution import NO_GAP, relative_gap
from ..solver.params import Params
from ..solver.primal.suppliers import NearChoices
from ..text import listing, tr
from .any_pace import AnyPaceBound
from .judge import Judge, Schedule
from .mending import mend_schedule
from .schedule import fleet_for, schedule_freely


def with_crews(solved: Solved, params: Params, deadline: Deadline) -> tuple[Solved, list[Problem]]:
    """The plan with named crews and a bound that covers them, or else as it is, with a warning that says why."""
    case, season, monitor, shares = solved.case, solved.season, deadline.monitor, params.time
    if monitor.stopped:
        if solved.cut.sum() > shares.most_sites_after_stop:
            message = tr("The run was stopped before crews were named.")
            return solved, [case.problem(Severity.WARNING, message, tr("Optimize again to name them."), "crews")]
        deadline = Deadline(Monitor(), shares.seconds_after_stop)
    monitor.found(season.solution.profit * season.model.unit, None)  # the gap so far does not cover crews
    monitor.stage(tr("Naming the crews"))
    if solved.mending:
        judge, bound, free = _mended(solved, solved.mending.changes, params, deadline)
        solved = replace(solved, mending=replace(solved.mending, free=free))
    else:
        bound = AnyPaceBound(case, solved.survey, season, params, deadline.share(shares.final_bound))
        fleet = fleet_for(case, solved.survey, solved.formulation, season, None, params.crews)
        schedule_freely(judge := Judge(fleet, season, params, deadline))
    if (schedule := judge.best) is None:
        unstaffed = [case.sites[site] for site in judge.missing(judge.roster)]
        message = tr(
            "The plan has no named crews, because none was found for {names}, which must be cut.",
            names=listing(site.id for site in unstaffed),
        )
        remedy = tr("Check the crews' methods, garages and time away, or widen the sites' windows.")
        return solved, [case.problem(Severity.WARNING, message, remedy, "sites", unstaffed[0])]
    final_bound = bound.for_plan(schedule)
    gap = relative_gap(schedule.profit, final_bound)
    monitor.found(schedule.profit * season.model.unit, gap)
    if season.status is Status.OPTIMAL and gap >= NO_GAP:
        season = replace(season, status=Status.GAP_REACHED)
    return replace(solved, season=season, schedule=schedule, final_bound=final_bound, crew_prices=bound.prices), []


def _mended(
    solved: Solved, changes: Changes, params: Params, deadline: Deadline
) -> tuple[Judge, AnyPaceBound, Schedule | None]:
    """The last is the best schedule found with no regard to the changes."""
    case, season = solved.case, solved.season
    with Helpers(deadline.monitor) as helpers:  # the first choice is made while the bound is
        choices = NearChoices(Relaxer(season.model, params), season.root, changes, helpers, deadline)
        for_bound = deadline.share(params.time.bound_when_mending)
        bound = AnyPaceBound(case, solved.survey, season, params, for_bound, changes.last.crew_prices)
        fleet = fleet_for(case, solved.survey, solved.formulation, season, changes, params.crews)
        judge, free = mend_schedule(fleet, season, choices, changes, params, deadline)
    return judge, bound, free
