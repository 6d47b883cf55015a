"""What stops the making of trips, and what the user is warned of."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pandas as pd

from ..case.model import Case
from ..case.parsing.times import minute_of
from ..network.legs import GARAGES, MILLS
from ..network.relations import spurs
from ..network.survey import Survey
from ..problems import CaseError, Problem, Severity
from ..progress import Monitor
from ..text import dotted, listing, percent, tr

_ENOUGH_KEPT = 0.9  # of the revenue
_ENOUGH_REST = 9  # hours


def require_trucks(case: Case) -> None:
    if not case.trucks:
        remedy = tr("Add the table Trucks, with a point at each truck's garage.")
        raise CaseError([case.problem(Severity.ERROR, tr("There are no trucks."), remedy, GARAGES)])


def usable_trucks(case: Case, survey: Survey) -> tuple[list[int], list[Problem]]:
    """The rows of the trucks whose garage is by a road that exists, and warnings. Raises CaseError if none is."""
    nodes, problems = survey.nodes[GARAGES], []
    placed = (nodes >= 0) & np.array([not len(spur) for spur in spurs(survey.graph, nodes)])
    if lost := [truck for truck, is_placed in zip(case.trucks, placed) if not is_placed]:
        names = listing(truck.id for truck in lost)
        message = tr("{names} can be given no trips, for want of a garage by an existing road.", names=names)
        remedy = tr("Make each truck a point at its garage, or fill in lon and lat.")
        severity = Severity.WARNING if placed.any() else Severity.ERROR
        problems.append(case.problem(severity, message, remedy, GARAGES, lost[0]))
    if not placed.any():
        raise CaseError(problems)
    free = [truck for truck in case.trucks if not (truck.cost_day or truck.cost_hour or truck.cost_km)]
    if 0 < len(free) < len(case.trucks):
        message = tr("{names} cost nothing, so they get all the work they can do.", names=listing(t.id for t in free))
        remedy = tr("Fill in cost_km, cost_hour or cost_day.")
        problems.append(case.problem(Severity.WARNING, message, remedy, GARAGES, free[0]))
    return np.flatnonzero(placed).tolist(), problems


def require_hours(case: Case) -> None:
    """Hours that cannot be read do not matter to a plan, but would send a truck to a closed gate."""
    headers = [header for own in case.readings if own.table == MILLS for header, name in own.columns if name == "hours"]
    warnings = (own for own in case.problems if own.severity is Severity.WARNING and own.table == MILLS)
    if unread := [own for own in warnings if own.field in headers]:
        remedy = tr("Trips need them as 06:00-22:00, the same on every day, or blank for always.")
        raise CaseError([replace(own, severity=Severity.ERROR, remedy=remedy) for own in unread])


def of_the_trucks(case: Case) -> list[Problem]:
    return [own for own in case.problems if own.table == GARAGES]


def short_rests(case: Case, shifts: pd.DataFrame) -> Iterator[Problem]:
    """The rules allow them, since a truck may have several drivers."""
    begins, ends = (
        shifts["date"] + pd.to_timedelta([*map(minute_of, shifts[field])], "min") for field in ("begins", "ends")
    )
    rest = begins - ends.groupby(shifts["truck_id"]).shift()
    short = shifts[rest < pd.Timedelta(hours=_ENOUGH_REST)]
    for truck in case.trucks:
        if len(days := short["date"][short["truck_id"] == truck.id]) and truck.hours_day <= 24 - _ENOUGH_REST:
            message = tr(
                "{truck} has under {hours} hours of rest before its shift on {days}.",
                truck=truck.id,
                hours=_ENOUGH_REST,
                days=listing(dotted(day) for day in days),
            )
            yield case.problem(Severity.WARNING, message, tr("Give that shift to another driver."), GARAGES, truck)


def shortfall(case: Case, figures: dict[str, float | str], monitor: Monitor) -> Iterator[Problem]:
    if (kept := float(figures.get("trips_revenue_kept", 1))) < _ENOUGH_KEPT:
        message = tr("The trips bring in only {share} of the plan's revenue for these days.", share=percent(kept))
        yield case.problem(Severity.WARNING, message, tr("See the causes under “Wood left behind”."), GARAGES)
    if monitor.stopped:
        message = tr("The search for trips was stopped early.")
        yield case.problem(Severity.WARNING, message, tr("Let it run to the end for better ones."), GARAGES)
