"""The jobs that the dock starts on a session, and how their plans become scenarios."""

from __future__ import annotations

import re
import time
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import replace
from datetime import date
from pathlib import Path
from typing import Any

from qgis.core import QgsVectorLayer

from ..core import pipeline
from ..core.case.model import Case
from ..core.case.raw import RawTable
from ..core.case.schema import TABLES
from ..core.case.writing.pack import pack_case
from ..core.files.folders import file_stem
from ..core.plan.rescue import Kept, keep_plan
from ..core.plan.tables import Plan
from ..core.problems import CaseError, Problem, Severity, by_kind
from ..core.progress import Monitor
from ..core.replan.continuing import may_be_cut_again
from ..core.report import replan_words
from ..core.report.compare import change_from, compare
from ..core.studies.risk.study import risk
from ..core.studies.score import Score, score
from ..core.text import tr
from .drawing import map_layers
from .messages import Level
from .own_files import PLANS, copy_geopackage, plan_refuges
from .session import Session, freeze_of
from .state import Scenario, State
from .tables.case_source import CaseSource
from .tables.layers import LayerSource

# A quick run's time limit: 5 s for up to 250 sites, and 20 s for 1,000.
_LEAST_QUICK_SECONDS = 5.0
_QUICK_SECONDS_PER_SITE = 0.02


def check(session: Session) -> None:
    source = _source(session)
    previous = session.last_plan

    def show(result: tuple[list[Problem], Any]) -> None:
        problems, links = result
        session.readings = source.readings
        map_layers.show_links(session.project, links)
        session.show_problems(problems)
        session.checked.emit()

    session.start(
        tr("Checking the data"), lambda monitor: pipeline.inspect(source.read(monitor), previous, monitor), show
    )


def pack(session: Session, path: Path) -> None:
    """Save the case as one GeoPackage."""
    source = _source(session, {"freeze": ""})  # the day belongs to a plan
    session.start(
        tr("Saving the case"),
        lambda monitor: pack_case(source.tables(monitor), source.settings, path),
        lambda _: session.messages.announce(path),
    )


def optimize(session: Session, quickly: bool = False, anew: bool = False) -> None:
    """A run starts from the plan on the map, unless `anew`. With `quickly`, it has only the time to mend that plan."""
    previous = None if anew else session.last_plan
    overrides = {}
    if quickly and previous:
        candidates = (previous["plan_sites"]["barred"] != 1).sum()
        overrides["time_limit"] = max(_LEAST_QUICK_SECONDS, _QUICK_SECONDS_PER_SITE * float(candidates))
    source = _source(session, overrides)
    name = _numbered_name(session, tr("Plan"))
    path = _new_file(session, name)

    def work(monitor: Monitor) -> tuple[Plan, Kept, list[Problem], str] | list[str]:
        """Gives a list of sites in place of a plan if they may have been cut already: the user must decide first."""
        case = source.read(monitor)
        if previous and (felled := may_be_cut_again(case, previous)):
            return felled
        plan = pipeline.solve(case, previous, monitor)
        monitor.stage(tr("Writing the plan"))
        kept = keep_plan(plan, path, refuges=plan_refuges())
        return plan, kept, plan.problems, change_from(previous, plan)

    def show(result: tuple[Plan, Kept, list[Problem], str] | list[str]) -> None:
        if isinstance(result, list):
            session.felled_found.emit(result)
            return
        plan, kept, problems, change = result
        session.readings = source.readings
        session.show_problems(problems)
        _add_scenario(session, name, kept.path or path, plan, change)
        _tell_where(session, kept)

    session.start(tr("Optimizing"), work, show, path)


def score_manual(session: Session, manual: QgsVectorLayer | list[str]) -> None:
    """Score the plan in a layer, or a list of sites with no dates."""
    source = _source(session)
    previous = session.last_plan
    choice: RawTable | LayerSource
    if isinstance(manual, list):
        choice = RawTable("", ["site_id"], [[site] for site in manual], list(range(len(manual))))
    else:
        choice = LayerSource(TABLES["pins"], manual, State())
    manual_name = _numbered_name(session, tr("Manual plan"))
    optimized_name = _numbered_name(session, tr("Optimised"))
    manual_path = _new_file(session, manual_name)
    optimized_path = _new_file(session, optimized_name)

    def work(monitor: Monitor) -> tuple[Score, list[Kept]]:
        raw = choice.read(monitor) if isinstance(choice, LayerSource) else choice
        result = score(source.read(monitor), raw, monitor, previous)
        plans = (result.manual, manual_path), (result.optimized, optimized_path)
        return result, [keep_plan(plan, path, refuges=plan_refuges()) for plan, path in plans]

    def show(outcome: tuple[Score, list[Kept]]) -> None:
        result, (by_hand, optimized) = outcome
        if by_hand.path:
            session.state.scenarios.append(Scenario(manual_name, str(by_hand.path), freeze_of(result.manual)))
        if session.plan is None:
            _add_scenario(session, optimized_name, optimized.path or optimized_path, result.optimized, "")
        elif optimized.path:  # the user's own plan stays on the map, for the next run to begin from
            session.state.scenarios.append(Scenario(optimized_name, str(optimized.path), freeze_of(result.optimized)))
            session.show_scenario(session.state.current, session.plan, session.change, draw=False)
        _tell_where(session, by_hand)
        _tell_where(session, optimized)
        session.scored.emit(result)

    session.start(tr("Scoring the manual plan"), work, show, manual_path, optimized_path)


def make_trips(session: Session, start: date, days: int) -> None:
    def tell(made: Plan) -> None:
        session.trips_made.emit()
        session.messages.say(
            tr("The trips are verified. Loads: {count}.", count=made.summary["trips_loads"]), Level.Success
        )

    def add_trips(case: Case, plan: Plan, monitor: Monitor) -> Plan:
        return pipeline.trips(case, plan, days, monitor, start)

    _add_to_the_plan(session, tr("Making trips"), add_trips, tell, only_trips=True)


def assess_risk(session: Session) -> None:
    def add_risk(case: Case, plan: Plan, monitor: Monitor) -> Plan:
        return risk(case, plan, monitor=monitor)

    _add_to_the_plan(session, tr("Trying other volumes"), add_risk, lambda _: session.risk_assessed.emit())


def _add_to_the_plan(
    session: Session,
    title: str,
    add: Callable[[Case, Plan, Monitor], Plan],
    tell: Callable[[Plan], None],
    only_trips: bool = False,
) -> None:
    """What `add` gives takes the place of the plan on the map, in a new file. With `only_trips`, the rest is copied."""
    plan, scenario = session.plan, session.scenario
    if plan is None or scenario is None:
        return
    source = _source(session)
    path = _new_file(session, scenario.name)
    old_file = Path(scenario.path) if only_trips else None

    def work(monitor: Monitor) -> tuple[Plan, Kept, list[Problem]]:
        made = add(source.read(monitor), plan, monitor)
        monitor.stage(tr("Writing the plan"))
        return made, keep_plan(made, path, refuges=plan_refuges(), source=old_file), made.problems

    def show(result: tuple[Plan, Kept, list[Problem]]) -> None:
        made, kept, problems = result
        session.readings = source.readings
        scenario.path = str(kept.path or path)
        if not any(listed is scenario for listed in session.state.scenarios):  # it was removed meanwhile
            session.state.scenarios.append(scenario)
        session.show_problems(problems)
        index = [listed is scenario for listed in session.state.scenarios].index(True)
        session.show_scenario(index, made, "", draw=True)
        tell(made)
        _tell_where(session, kept)

    session.start(title, work, show, path)


def adopt(session: Session, plan: Plan, path: Path, name: str) -> None:
    """Make a scenario of a plan from Processing: of a copy, since its file is temporary or may be replaced."""
    name = _unused_name(session, name)
    with suppress(CaseError):  # the original will do
        path = copy_geopackage(path, _new_file(session, name))
    _add_finished(session, name, path, plan)


def keep(session: Session, plan: Plan, name: str) -> None:
    """Make a scenario of a plan that has no file yet."""
    name = _unused_name(session, name)
    path = _new_file(session, name)

    def show(kept: Kept) -> None:
        _add_finished(session, name, kept.path or path, plan)
        _tell_where(session, kept)

    session.start(tr("Writing the plan"), lambda _: keep_plan(plan, path, refuges=plan_refuges()), show, path)


def _source(session: Session, overrides: Mapping[str, object] | None = None) -> CaseSource:
    """A snapshot of the case for a job. It drops the last account of how the tables were read."""
    session.save()
    session.readings = []
    return session.snapshot(overrides)


def _numbered_name(session: Session, stem: str) -> str:
    """Such as "Plan 4", if the scenarios are "Plan 1" and "Plan 3"."""
    taken = [re.fullmatch(re.escape(stem) + r" (\d+)", scenario.name) for scenario in session.state.scenarios]
    return f"{stem} {max((int(match[1]) for match in taken if match), default=0) + 1}"


def _unused_name(session: Session, name: str) -> str:
    is_taken = any(scenario.name == name for scenario in session.state.scenarios)
    return _numbered_name(session, name or tr("Plan")) if is_taken or not name else name


def _new_file(session: Session, name: str) -> Path:
    """Always a new name: Windows cannot replace a GeoPackage that is or was loaded."""
    seconds = time.strftime("%Y%m%d-%H%M%S")
    milliseconds = time.time_ns() // 10**6 % 1000
    return session.folder() / PLANS / f"{file_stem(name)}_{seconds}-{milliseconds:03}.gpkg"


def _add_scenario(session: Session, name: str, path: Path, plan: Plan, change: str) -> None:
    session.state.scenarios.append(Scenario(name, str(path)))
    session.show_scenario(len(session.state.scenarios) - 1, plan, change, draw=True)
    session.optimized.emit()
    alerts = " ".join(replan_words.alerts(plan))
    news = f"{tr('The plan is verified.')} {replan_words.profit_sentence(plan)}"
    if warnings := sum(kind.severity is Severity.WARNING for kind in by_kind(plan.problems)):
        news += " " + tr("Warnings: {count}. See Problems.", count=warnings)
    session.messages.say(alerts or news, Level.Warning if alerts else Level.Success)


def _tell_where(session: Session, kept: Kept) -> None:
    """Warn if a plan's file is not where it belongs. The Problems tab keeps the news after the message has gone."""
    if kept.trouble:
        remedy = kept.trouble.remedy if kept.path else tr("The plan is in no file yet: export it to another disk.")
        warning = replace(kept.trouble, severity=Severity.WARNING, remedy=remedy)
        session.show_problems([warning, *(session.problems or [])])
        elsewhere = tr("The plan had to be kept elsewhere: see Problems.")
        session.messages.say(elsewhere if kept.path else remedy, Level.Warning)


def _add_finished(session: Session, name: str, path: Path, plan: Plan) -> None:
    """Add a plan that the dock's Optimize did not make, and say how it differs from the one on the map."""
    session.show_problems(plan.problems)
    change = compare(session.plan, plan).change if session.plan else ""
    _add_scenario(session, name, path, plan, change)
