"""Check and Optimize. The dock, the Processing algorithms, the command line and the Python API all call these."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from .case.model import Case
from .case.problems import CaseError, NoFeasiblePlan, Problem, Severity, errors_in, worst_first
from .crews.schedule import Habit, Schedule, Scheduler, Unstaffed, least_volumes, seconds_needed
from .explain.cautions import odd_cuts
from .explain.clashes import describe
from .formulate import Formulation, formulate
from .network.survey import Survey, placed, survey
from .plan.assemble import assemble, summary_table
from .plan.solved import Solved
from .plan.tables import Plan
from .plan.traffic import link_table
from .progress import Deadline, Monitor
from .replan.freeze import Past, freeze, habits
from .solver.feasibility import Infeasible, plain_clashes
from .solver.pricing import Pricing
from .solver.search import Outcome, Search, Status, Wishes
from .text import amount, listing, tr

_MOST_SITES_AFTER_STOP, _SECONDS_AFTER_STOP = 200, 0.7  # a stopped run still names crews if that is quick


@dataclass(frozen=True)
class Prepared:
    case: Case
    past: Past
    survey: Survey
    formulation: Formulation
    problems: list[Problem]


def prepare(case: Case, previous: Plan | None, monitor: Monitor) -> Prepared:
    """Everything up to the search. Raises CaseError with all the problems if one of them is an error."""
    monitor.stage(tr("Building the road network"))
    case, past = freeze(case, previous)
    land = survey(case, monitor)
    problems = placed(case, [*case.problems, *land.problems, *_pins_outside_windows(case)])
    if errors_in(problems):
        raise CaseError(problems, case.readings)
    prepared = Prepared(case, past, land, formulate(case, land), problems)
    if clashes := plain_clashes(prepared.formulation.model):
        raise _no_plan(prepared, Infeasible(clashes))
    return prepared


def inspect(case: Case, previous: Plan | None, monitor: Monitor) -> tuple[list[Problem], pd.DataFrame | None]:
    """Every problem of the case, the worst first; and if none is an error, the places' links to the roads."""
    try:
        prepared = prepare(case, previous, monitor)
    except CaseError as error:
        return error.problems, None
    return worst_first(prepared.problems), link_table(prepared.case, prepared.survey)


def check(case: Case, previous: Plan | None = None, monitor: Monitor | None = None) -> list[Problem]:
    """Every problem of the case, the worst first."""
    return inspect(case, previous, monitor or Monitor())[0]


def _pins_outside_windows(case: Case) -> Iterator[Problem]:
    for site in case.sites:
        if site.fixed_start and site.fixed_end and not site.begun:
            own = case.open_windows(replace(site, fixed_start=None, fixed_end=None))
            if not any(a <= site.fixed_start and site.fixed_end <= b for a, b in own):
                message = tr("Its fixed dates lie outside its cutting windows, and overrule them.")
                yield case.problem(Severity.WARNING, message, tr("Check the dates."), "sites", site)


def _no_plan(prepared: Prepared, error: Infeasible) -> NoFeasiblePlan:
    clashes = [describe(prepared.case, prepared.survey, prepared.formulation, clash) for clash in error.clashes]
    return NoFeasiblePlan([*placed(prepared.case, clashes), *prepared.problems], prepared.case.readings)


def solve(case: Case, previous: Plan | None = None, monitor: Monitor | None = None) -> Plan:
    """The best plan found within the time limit, which counts from the monitor's making.

    The search starts from `previous` and prefers it where profit is equal. Raises CaseError for bad input,
    its subclass NoFeasiblePlan, and Stopped if the monitor is stopped before there is any plan.
    """
    monitor = monitor or Monitor()
    monitor.time_limit = case.settings.time_limit
    prepared = prepare(case, previous, monitor)
    try:
        return optimize(prepared, previous, monitor)
    except Infeasible as error:
        raise _no_plan(prepared, error) from None


def optimize(prepared: Prepared, previous: Plan | None, monitor: Monitor) -> Plan:
    case, model, settings = prepared.case, prepared.formulation.model, prepared.case.settings
    monitor.raise_if_stopped()
    for_tables = min(0.7 + 1.2e-4 * np.count_nonzero(model.yields), 0.3 * settings.time_limit)
    deadline = Deadline(monitor, monitor.time_limit - for_tables)
    named = settings.schedule and bool(case.crews)
    for_crews = min(seconds_needed(int(model.alive.sum())), (0.25 if previous else 0.35) * deadline.left) * named
    habit = None if previous is None else habits(case, previous, model.sites)
    pricing = Pricing(model)
    wishes = Wishes(settings.gap, settings.priority_tolerance, settings.seed, None if habit is None else habit.season)
    season = Search(pricing, wishes, deadline.earlier(for_crews)).run()

    roster, notes = _name_crews(prepared, pricing, season, habit, deadline) if named else (None, [])
    notes += _priority_notes(prepared, season, roster)
    if monitor.stopped:
        season = replace(season, status=Status.STOPPED)
    monitor.stage(tr("Verifying the plan"))
    solved = Solved(case, prepared.past, prepared.survey, prepared.formulation, pricing, season, roster)
    notes += odd_cuts(solved)
    plan = assemble(solved, [*prepared.problems, *placed(case, notes)])
    return Plan({**plan.tables, "plan_summary": summary_table({**plan.summary, "seconds": round(monitor.elapsed, 1)})})


def _name_crews(
    prepared: Prepared, pricing: Pricing, season: Outcome, habit: Habit | None, deadline: Deadline
) -> tuple[Schedule | None, list[Problem]]:
    """The schedule, or else a warning that says why there is none."""
    case, monitor = prepared.case, deadline.monitor
    if monitor.stopped:
        if (season.solution.starts >= 0).sum() > _MOST_SITES_AFTER_STOP:
            message = tr("The run was stopped before crews were named.")
            return None, [case.problem(Severity.WARNING, message, tr("Optimize again to name them."), "crews")]
        deadline = Deadline(Monitor(), _SECONDS_AFTER_STOP)
    monitor.stage(tr("Naming the crews"))
    try:
        return Scheduler(case, prepared.survey, pricing, season, habit, deadline).run(), []
    except Unstaffed as error:
        message = tr(
            "The plan has no named crews, because none was found for {names}, which must be cut.",
            names=listing(case.sites[site].id for site in error.sites),
        )
        remedy = tr("Check the crews' methods, garages and time away, or widen the sites' windows.")
        return None, [case.problem(Severity.WARNING, message, remedy, "sites", case.sites[error.sites[0]])]


def _priority_notes(prepared: Prepared, season: Outcome, roster: Schedule | None) -> Iterator[Problem]:
    by_search = season.solution.shortfall(season.hoped)
    by_crews = 0 * by_search
    if roster and roster.solution.shortfall(least_volumes(prepared.formulation.model, season.targets)).any():
        by_crews = roster.solution.shortfall(season.targets)
    for level, unfound, unstaffed in zip(prepared.formulation.priorities, by_search, by_crews):
        if unfound > 0.05:
            message = tr(
                "Priority {level} gets {volume} m³ less than its target. No plan was found that meets it, "
                "though none is ruled out.",
                level=level,
                volume=amount(unfound, 1),
            )
            yield prepared.case.problem(Severity.WARNING, message, tr("Raise time_limit."), "orders")
        if unstaffed > 0.05:
            message = tr(
                "With named crews, priority {level} gets {volume} m³ less than it could without.",
                level=level,
                volume=amount(unstaffed, 1),
            )
            yield prepared.case.problem(Severity.WARNING, message, tr("Raise time_limit, or add a crew."), "orders")
