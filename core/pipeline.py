"""Check and Optimize. The dock, the Processing algorithms, the command line and the Python API all call these."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace

import pandas as pd

from .case.model import Case
from .case.problems import CaseError, NoFeasiblePlan, Problem, Severity, errors_in, worst_first
from .crews.naming import with_crews
from .explain.cautions import odd_cuts, unsold_stock
from .explain.clashes import describe
from .explain.priorities import dear_priorities, missed_priorities
from .network.survey import Survey, placed, survey
from .plan.assemble import assemble, summary_table
from .plan.solved import Mending, Solved
from .plan.tables import Plan
from .plan.traffic import link_table
from .progress import Deadline, Monitor
from .replan.freeze import broken_in_the_past, freeze
from .replan.past import Past
from .replan.previous import change_price, delivered_before, last_plan
from .solver.formulate.formulation import Formulation, formulate
from .solver.goals import Goals, Status, Wishes
from .solver.mending import mended
from .solver.model.changes import Changes
from .solver.params import Params
from .solver.primal.mandatory import Infeasible, mandatory_harvest
from .text import tr

PARAMS = Params()


@dataclass(frozen=True)
class Prepared:
    case: Case
    past: Past
    survey: Survey
    formulation: Formulation
    problems: list[Problem]
    seconds: float  # that this took, which tells how long the plan's tables will


def prepare(case: Case, previous: Plan | None, monitor: Monitor) -> Prepared:
    """Everything up to the search. Raises CaseError with all the problems if one of them is an error."""
    monitor.stage(tr("Building the road network"))
    began = monitor.elapsed
    case, past = freeze(case, previous, monitor)
    land = survey(case, monitor)
    problems = placed(
        case, [*case.problems, *land.problems, *broken_in_the_past(case, past, land), *_pins_outside_windows(case)]
    )
    if errors_in(problems):
        raise CaseError(problems, case.readings)
    return Prepared(case, past, land, formulate(case, land, PARAMS.flows), problems, monitor.elapsed - began)


@contextmanager
def in_users_words(prepared: Prepared) -> Iterator[None]:
    try:
        yield
    except Infeasible as error:
        clashes = [describe(prepared.case, prepared.survey, prepared.formulation, clash) for clash in error.clashes]
        raise NoFeasiblePlan([*placed(prepared.case, clashes), *prepared.problems], prepared.case.readings) from None


@contextmanager
def within_memory() -> Iterator[None]:
    try:
        yield
    except MemoryError:
        remedy = tr("Close other programs, plan fewer sites at a time, or let more orders share their dates.")
        raise CaseError.of(tr("The computer ran out of memory."), remedy) from None


def inspect(case: Case, previous: Plan | None, monitor: Monitor) -> tuple[list[Problem], pd.DataFrame | None]:
    """Every problem of the case, the worst first; and if none is an error, the places' links to the roads."""
    try:
        with within_memory(), in_users_words(prepared := prepare(case, previous, monitor)):
            mandatory_harvest(prepared.formulation.model, Deadline(monitor, 0).at_least(PARAMS.goals.mandatory_seconds))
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


def solve(case: Case, previous: Plan | None = None, monitor: Monitor | None = None) -> Plan:
    """The best plan found within the time limit, which counts from the monitor's making.

    It changes `previous` only where that earns more than the setting `change_cost`. Raises CaseError for bad input,
    its subclass NoFeasiblePlan, and Stopped if the monitor is stopped before there is any plan.
    """
    monitor = monitor or Monitor()
    monitor.time_limit = case.settings.time_limit
    with within_memory(), in_users_words(prepared := prepare(case, previous, monitor)):
        return optimize(prepared, previous, monitor)


def optimize(prepared: Prepared, previous: Plan | None, monitor: Monitor) -> Plan:
    case, settings, shares = prepared.case, prepared.case.settings, _crews_params(prepared.case).time
    monitor.raise_if_stopped()
    mending = None if previous is None else _mending(prepared, previous)
    wishes = Wishes(settings.gap, settings.priority_tolerance, settings.seed)
    if mending:
        wishes = replace(wishes, previous=mending.changes.last.season, prices=mending.changes.last.prices)
    goals = Goals(prepared.formulation.model, wishes, PARAMS, Deadline(monitor, monitor.time_limit))

    for_tables = shares.files_seconds + shares.of_routing * prepared.seconds
    for_tables += shares.of_greedy_flows * goals.incumbent.router.greedy_seconds
    deadline = Deadline(monitor, monitor.time_limit - min(for_tables, shares.most_for_tables * settings.time_limit))
    if case.names_crews:
        afterwards = shares.mending_with_crews if mending else shares.crews
    else:
        afterwards = shares.mending if mending else 0.0
    season = goals.run(deadline.share(1 - afterwards))
    if mending and not case.names_crews:
        mending = replace(mending, free=season.solution)
        season = mended(season, mending.changes, PARAMS, settings.seed, deadline)

    solved = Solved(case, prepared.past, prepared.survey, prepared.formulation, season, None, season.bound, mending)
    notes: list[Problem] = []
    if case.names_crews:
        solved, notes = with_crews(solved, _crews_params(case), deadline)
    if monitor.stopped:
        solved = replace(solved, season=replace(solved.season, status=Status.STOPPED))
    monitor.stage(tr("Verifying the plan"))
    notes += [*missed_priorities(solved), *dear_priorities(solved), *odd_cuts(solved), *unsold_stock(solved)]
    plan = assemble(solved, [*prepared.problems, *placed(case, notes)])
    return Plan({**plan.tables, "plan_summary": summary_table({**plan.summary, "seconds": round(monitor.elapsed, 1)})})


def _mending(prepared: Prepared, previous: Plan) -> Mending:
    case, model = prepared.case, prepared.formulation.model
    last = last_plan(case, prepared.past, prepared.formulation.cuts, previous)
    price = change_price(case, previous, PARAMS.changes) / model.unit
    return Mending(Changes(model, last, price, PARAMS.changes), delivered_before(case, previous))


def _crews_params(case: Case) -> Params:
    return PARAMS.for_costly_moves(len(case.sites)) if case.settings.moves_cost_money else PARAMS
