"""What in the trucks and the mills stops the making of trips, and what the user is warned of."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from datetime import date

import numpy as np
import pandas as pd

from ..case.model import Case
from ..case.parsing import dates
from ..case.parsing.cells import BadCell
from ..case.parsing.times import minute_of
from ..case.places import GARAGE, MILL, TABLE_OF_KIND
from ..case.tables.garages import GARAGE_REMEDY
from ..files.columns import to_days
from ..network.relations import spurs
from ..network.survey import Survey
from ..plan.tables import Plan
from ..problems import CaseError, Problem, Severity
from ..progress import Monitor
from ..text import dotted, listing, percent, tr
from .past import DrivenTrips

_TRUCKS, _MILLS = TABLE_OF_KIND[GARAGE], TABLE_OF_KIND[MILL]
_ENOUGH_KEPT = 0.9  # of the revenue
_ENOUGH_REST = 9  # hours


def first_day_of_trips(plan: Plan, start: date | str | None) -> int:
    """Raises CaseError unless `start` is a day of the plan. With none, it is the plan's first."""
    first, last = plan.day("start"), plan.day("end")
    try:
        day = first if start is None else dates.day(start)
    except BadCell as error:
        raise CaseError.of(error.message, error.remedy) from None
    if not first <= day <= last:
        days = {name: dotted(date.fromordinal(one)) for name, one in (("day", day), ("first", first), ("last", last))}
        message = tr("Trips cannot begin on {day}, which is outside the plan.", day=days["day"])
        raise CaseError.of(message, tr("Choose a day from {first} to {last}.", first=days["first"], last=days["last"]))
    return day


def require_trucks(case: Case) -> None:
    if not case.trucks:
        remedy = tr("Add the table Trucks, with each truck's garage.") + " " + tr(GARAGE_REMEDY)
        raise CaseError([case.problem(Severity.ERROR, tr("There are no trucks."), remedy, _TRUCKS)])


def usable_trucks(case: Case, survey: Survey) -> tuple[list[int], list[Problem]]:
    """The rows of the trucks whose garage is by a road that exists, and warnings. Raises CaseError if none is."""
    problems = []
    nodes = survey.nodes[_TRUCKS]
    is_usable = (nodes >= 0) & np.array([not len(spur) for spur in spurs(survey.graph, nodes)])
    if unusable := [case.trucks[row] for row in np.flatnonzero(~is_usable)]:
        names = listing(truck.id for truck in unusable)
        message = tr("{names} can be given no trips, for want of a garage by an existing road.", names=names)
        remedy = tr(GARAGE_REMEDY)
        severity = Severity.WARNING if is_usable.any() else Severity.ERROR
        problems.append(case.problem(severity, message, remedy, _TRUCKS, unusable[0]))
    if not is_usable.any():
        raise CaseError(problems)
    costless = [truck for truck in case.trucks if not (truck.cost_day or truck.cost_hour or truck.cost_km)]
    if 0 < len(costless) < len(case.trucks):
        names = listing(truck.id for truck in costless)
        message = tr("{names} cost nothing, so they get all the work they can do.", names=names)
        remedy = tr("Fill in cost_km, cost_hour or cost_day.")
        problems.append(case.problem(Severity.WARNING, message, remedy, _TRUCKS, costless[0]))
    return np.flatnonzero(is_usable).tolist(), problems


def require_hours(case: Case) -> None:
    """Hours that cannot be read do not matter to a plan, but would send a truck to a closed gate."""
    readings = [reading for reading in case.readings if reading.table == _MILLS]
    headers = [header for reading in readings for header, field in reading.columns if field == "hours"]
    warnings = [problem for problem in case.problems if problem.severity is Severity.WARNING]
    if unread := [warning for warning in warnings if warning.table == _MILLS and warning.field in headers]:
        raise CaseError([replace(warning, severity=Severity.ERROR) for warning in unread])


def truck_problems(case: Case) -> list[Problem]:
    """Those that were found in reading the table of trucks."""
    return [problem for problem in case.problems if problem.table == _TRUCKS]


def short_rests(case: Case, trips: pd.DataFrame, first: int) -> Iterator[Problem]:
    """With no `rest_h`, the rules allow them. A truck with very long shifts is taken to have several drivers.

    `trips` has the earlier trips too, and `first` is the first day of the new ones.
    """
    if case.settings.rest_h:
        return
    starts, ends = (trips[trips["action"] == action].reset_index(drop=True) for action in ("start", "end"))
    left, came_home = (
        rows["date"] + pd.to_timedelta([*map(minute_of, rows["ends"])], "min") for rows in (starts, ends)
    )
    rest_before = left - came_home.groupby([ends["truck_id"], ends["shift"]]).shift()
    too_soon = starts[(rest_before < pd.Timedelta(hours=_ENOUGH_REST)) & (to_days(starts["date"]) >= first)]
    for truck in case.trucks:
        days = too_soon["date"][too_soon["truck_id"] == truck.id].drop_duplicates()
        if len(days) and truck.hours_day <= 24 - _ENOUGH_REST:
            message = tr(
                "{truck} has under {hours} hours of rest before its shift on {days}.",
                truck=truck.id,
                hours=_ENOUGH_REST,
                days=listing(dotted(day) for day in days),
            )
            remedy = tr("Set rest_h under Settings, or give that shift to another driver.")
            yield case.problem(Severity.WARNING, message, remedy, _TRUCKS, truck)


def skipped_days(case: Case, driven: DrivenTrips) -> Iterator[Problem]:
    if days := [dotted(date.fromordinal(day)) for day in driven.skipped_days(case)]:
        named = days[0] if len(days) == 1 else f"{days[0]}–{days[-1]}"
        message = tr("No trips were made for {days}, so what was hauled then is an estimate.", days=named)
        remedy = tr("If that wood is still there, make new trips from {day}.", day=days[0])
        yield case.problem(Severity.WARNING, message, remedy, _TRUCKS)


def shortfall(case: Case, figures: dict[str, float | str], share_brought: float, monitor: Monitor) -> Iterator[Problem]:
    """Warnings that the trips keep little of the revenue, or that their search was cut short.

    `share_brought` is of the revenue, and counts the wood that only waits for the next trips.
    """
    if share_brought < _ENOUGH_KEPT:
        kept = float(figures["trips_revenue_kept"])
        message = tr("The trips bring in only {share} of the plan's revenue for these days.", share=percent(kept))
        yield case.problem(Severity.WARNING, message, tr("See the causes under “Wood left behind”."), _TRUCKS)
    if monitor.stopped:
        message = tr("The search for trips was stopped early.")
        yield case.problem(Severity.WARNING, message, tr("Let it run to the end for better ones."), _TRUCKS)
