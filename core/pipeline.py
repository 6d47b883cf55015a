"""Check, Optimize and trips. The dock, Processing, the command line and the Python API all call these."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from datetime import date

import pandas as pd

from .assembly.assemble import assemble
from .assembly.traffic import link_table
from .case.model import Case
from .explain.cautions import (
    cuts_under_no_limit,
    large_clearings,
    odd_cuts,
    small_jobs,
    standing_over_limits,
    unsold_stock,
)
from .explain.clashes import describe
from .explain.crew_pins import crew_pin_problems
from .explain.law import overruled_rules
from .explain.priorities import dear_priorities, missed_priorities
from .explain.proof import lost_proof
from .explain.speed import search_out_of_memory, uncompiled_search
from .explain.unstaffed import why_no_crews
from .identity.former_sites import with_former_sites
from .network.forwarding import with_forwarding
from .network.survey import Survey, placed, survey
from .plan.tables import Plan, summary_table
from .problems import CaseError, NoFeasiblePlan, Problem, Severity, errors_in, within_memory, worst_first
from .progress import Deadline, Monitor, Stopped
from .replan.continuing import continued
from .replan.correcting import corrected_as_in, corrected_from_now
from .replan.freeze import broken_in_the_past, freeze
from .replan.last_hauls import last_hauls
from .replan.past import Past
from .replan.previous import change_price, delivered_before, last_plan
from .solved import Mending, Solved
from .solver.certificate import collecting_faults, run_has_fault
from .solver.durations import hurried_sites
from .solver.formulate.formulation import Formulation, formulate
from .solver.goals import Goals, Outcome, Unstaffed
from .solver.mandatory import Infeasible, mandatory_harvest
from .solver.model.changes import Changes
from .solver.params import Params
from .solver.pinned_days import on_working_days
from .solver.rules.fleet import without_holidays
from .text import tr
from .trucks.cautions import first_day_of_trips
from .trucks.dispatch import with_trips
from .warm_up import ensure_compiled

PARAMS = Params()


@dataclass(frozen=True)
class Prepared:
    case: Case
    previous: Plan | None  # in the case's names
    past: Past
    survey: Survey
    formulation: Formulation
    problems: list[Problem]
    seconds: float  # that this took, which tells how long the plan's tables will
    felled: Collection[str] = ()  # the sites that the last plan has cut already, though this one forgets it


def prepare(case: Case, previous: Plan | None, monitor: Monitor) -> Prepared:
    """Everything up to the search. Raises CaseError with all the problems if one of them is an error."""
    monitor.stage(tr("Building the road network"))
    began = monitor.elapsed
    case, previous, felled = continued(with_former_sites(case, previous), previous)
    case = on_working_days(with_forwarding(corrected_as_in(case, previous)))
    case, past = freeze(case, previous, monitor)
    case, past = corrected_from_now(case, past)
    land = survey(case, monitor)
    findings = [*broken_in_the_past(case, past, land), *_pins_outside_windows(case), *hurried_sites(case)]
    findings += crew_pin_problems(case)
    overruled = overruled_rules(case, land.adjoining)
    problems = placed(case, [*overruled, *case.problems, *land.problems, *findings])
    if errors_in(problems):
        raise CaseError(problems, case.readings)
    formulation = formulate(case, land, PARAMS.flows)
    return Prepared(case, previous, past, land, formulation, problems, monitor.elapsed - began, felled)


@contextmanager
def in_users_words(prepared: Prepared) -> Iterator[None]:
    try:
        yield
    except Infeasible as error:
        clashes = [describe(prepared.case, prepared.survey, prepared.formulation, clash) for clash in error.clashes]
        raise NoFeasiblePlan([*placed(prepared.case, clashes), *prepared.problems], prepared.case.readings) from None


def inspect(case: Case, previous: Plan | None, monitor: Monitor) -> tuple[list[Problem], pd.DataFrame | None]:
    """Every problem of the case, the worst first; and if none is an error, the places' links to the roads."""
    try:
        with within_memory(), in_users_words(prepared := prepare(case, previous, monitor)):
            model = without_holidays(prepared.case, prepared.formulation.model)
            mandatory_harvest(model, Deadline(monitor, 0).at_least(PARAMS.time.mandatory_seconds))
    except CaseError as error:
        return error.problems, None
    return worst_first(prepared.problems), link_table(prepared.case, prepared.survey)


def check(case: Case, previous: Plan | None = None, monitor: Monitor | None = None) -> list[Problem]:
    """Every problem of the case, the worst first."""
    return inspect(case, previous, monitor or Monitor())[0]


def _pins_outside_windows(case: Case) -> Iterator[Problem]:
    for site in case.sites:
        if own_dates := site.own_dates:
            windows = case.open_windows(replace(site, fixed_start=None, fixed_end=None))
            if not any(first <= own_dates[0] and own_dates[1] <= last for first, last in windows):
                message = tr("Its fixed dates lie outside its cutting windows, and overrule them.")
                yield case.problem(Severity.WARNING, message, tr("Check the dates."), "sites", site)


def solve(case: Case, previous: Plan | None = None, monitor: Monitor | None = None) -> Plan:
    """The best plan found within the time limit, which counts from the monitor's making.

    It changes `previous` only where that earns more than the setting `change_cost`. Raises CaseError for bad input,
    its subclass NoFeasiblePlan, and Stopped if the monitor is stopped before there is any plan.
    """
    monitor = monitor or Monitor()
    monitor.time_limit = case.settings.time_limit
    if not errors_in(with_former_sites(case, previous).problems):
        ensure_compiled(monitor)
    with within_memory(), in_users_words(prepared := prepare(case, previous, monitor)):
        return optimize(prepared, prepared.previous, monitor)


def trips(
    case: Case, plan: Plan, days: int | None = None, monitor: Monitor | None = None, start: date | str | None = None
) -> Plan:
    """The plan again, with verified trips in place of any that it had: from `start` or its first day, and for so many
    `days` or until its last.

    The case's time limit counts from the monitor's making. Raises CaseError for bad input, and Stopped if the monitor
    is stopped before there are any trips.
    """
    if days is not None and (days < 1 or days != int(days)):
        raise CaseError.of(tr("Trips cannot be made for {days} days.", days=days), tr("Give a whole number from 1."))
    first_day = first_day_of_trips(plan, start)
    monitor = monitor or Monitor()
    monitor.time_limit = case.settings.time_limit
    ensure_compiled(monitor)
    with within_memory():
        return with_trips(case, plan, first_day, days, monitor)


@collecting_faults()
def optimize(prepared: Prepared, previous: Plan | None, monitor: Monitor) -> Plan:
    case, shares = prepared.case, PARAMS.time
    monitor.raise_if_stopped()
    mending = None if previous is None else _mending(prepared, previous)
    changes = mending.changes if mending else None
    hauls = None if previous is None else last_hauls(case, prepared.formulation.assortments, previous)
    for_tables = shares.files_seconds + shares.of_preparing * prepared.seconds
    deadline = Deadline(
        monitor, monitor.time_limit - min(for_tables, shares.most_for_tables * case.settings.time_limit)
    )

    def search(wanted: Case) -> Outcome:
        return Goals(wanted, prepared.survey, prepared.formulation, changes, PARAMS, hauls).run(deadline)

    urgent: list[Problem] = []  # these come before the warnings on the data
    try:
        outcome = search(case)
    except Unstaffed as error:
        urgent.append(why_no_crews(case, error.sites))
        unnamed = replace(case, settings=replace(case.settings, schedule=False))
        if case.keeps_weekdays:  # its days and its rows were those of named crews, and suit no others
            prepared = replace(prepared, formulation=formulate(unnamed, prepared.survey, PARAMS.flows))
        with in_users_words(replace(prepared, case=unnamed) if case.keeps_weekdays else prepared):
            outcome = search(unnamed)
    solved = Solved(case, prepared.past, prepared.survey, prepared.formulation, outcome, mending)
    if monitor.stopped and not solved.cut.any() and previous is None:
        raise Stopped  # a plan that cuts nothing must not take the place of an earlier file
    monitor.stage(tr("Verifying the plan"))
    if run_has_fault():
        solved = solved.without_proof()
        urgent.append(lost_proof())
    urgent += [*missed_priorities(solved), *uncompiled_search()]
    if outcome.ran_out_of_memory:
        urgent.append(search_out_of_memory())
    urgent += standing_over_limits(solved)
    cautions = dear_priorities, cuts_under_no_limit, odd_cuts, large_clearings, small_jobs, unsold_stock
    notes = [note for caution in cautions for note in caution(solved)]
    plan = assemble(solved, [*placed(case, urgent), *prepared.problems, *placed(case, notes)])
    figures = {"seconds": round(monitor.elapsed, 1)}
    if cut_again := plan["plan_sites"].query("selected == 1")["site_id"].isin(prepared.felled).sum():
        figures["cut_again"] = cut_again
    return Plan({**plan.tables, "plan_summary": summary_table({**plan.summary, **figures})})


def _mending(prepared: Prepared, previous: Plan) -> Mending:
    case, model = prepared.case, prepared.formulation.model
    last = last_plan(case, prepared.past, prepared.formulation.option_sites, previous)
    price = change_price(case, previous, PARAMS.changes) / model.unit
    return Mending(Changes(model, last, price, PARAMS.changes), delivered_before(case, previous))
