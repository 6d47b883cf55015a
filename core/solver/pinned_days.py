"""Rule 11 for pins: a job begins and ends on a working day, so fixed dates on days off give way to the days within."""

from __future__ import annotations

from dataclasses import replace

from ..case.model import Case, Crew, Site
from ..case.working_days import working_span
from ..problems import Problem, Severity
from ..text import iso, tr
from .durations import has_time_for


def on_working_days(case: Case) -> Case:
    """The case with such dates moved, and a warning for each. Dates that hold no working day at all are an error."""
    if not case.keeps_weekdays:
        return case
    sites, problems = list(case.sites), list(case.problems)
    for row, site in enumerate(case.sites):
        fixed = [day for day in (site.fixed_start, site.fixed_end) if day]
        if not fixed or min(fixed) < case.settings.start or max(fixed) > case.settings.end:
            continue
        moved = _least_moved(case, site)
        sites[row] = moved or site
        first_day = sites[row].fixed_start or sites[row].fixed_end or 0
        if first_day >= (case.settings.freeze or 0):  # a re-plan does not use a pin whose dates have passed
            problems += _problems(case, site, moved)
    return replace(case, sites=sites, problems=problems)


def _least_moved(case: Case, site: Site) -> Site | None:
    """To suit one of the crews that may cut it: if possible, one that has the time to."""
    pinned = case.pinned_crew(site)
    able = [crew for crew in case.crews if crew.cap(site.method)] if pinned is None else [case.crews[pinned]]
    suited = [(crew, moved) for crew in able or case.crews if (moved := _moved_for(case, crew, site))]

    def drawbacks(crew: Crew, moved: Site) -> tuple[bool, int]:
        days_lost = (moved.fixed_start or 0) - (moved.fixed_end or 0)  # but for a constant
        return not has_time_for(case, crew, moved), days_lost

    return min(suited, key=lambda pair: drawbacks(*pair))[1] if suited else None


def _moved_for(case: Case, crew: Crew, site: Site) -> Site | None:
    settings = case.settings
    span = working_span(settings, crew, site.fixed_start or settings.start, site.fixed_end or settings.end)
    if span is None:
        return None
    return replace(site, fixed_start=site.fixed_start and span[0], fixed_end=site.fixed_end and span[1])


def _problems(case: Case, site: Site, moved: Site | None) -> list[Problem]:
    remedy = tr("Fix other dates, or change the crews' weekdays or the holidays.")
    if moved is None:
        message = tr("Its fixed dates leave no day on which its crew works.")
        return [case.problem(Severity.ERROR, message, remedy, "sites", site)]
    messages = []
    if site.fixed_start and moved.fixed_start and moved.fixed_start != site.fixed_start:
        days = {"day": iso(site.fixed_start), "other": iso(moved.fixed_start)}
        messages.append(tr("Its fixed start, {day}, is a day off, so cutting begins on {other}.", **days))
    if site.fixed_end and moved.fixed_end and moved.fixed_end != site.fixed_end:
        days = {"day": iso(site.fixed_end), "other": iso(moved.fixed_end)}
        messages.append(tr("Its fixed end, {day}, is a day off, so cutting ends on {other}.", **days))
    return [case.problem(Severity.WARNING, " ".join(messages), remedy, "sites", site)] if messages else []
