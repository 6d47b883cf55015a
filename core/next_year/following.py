"""The way in: next year's tables, with an account of what they carry over."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from datetime import date
from typing import Any

from .. import pipeline
from ..case.build import build_case, read_whole
from ..case.model import Settings
from ..case.raw import RawTable
from ..case.writing.frames import Frames, as_raw, with_cells
from ..case.writing.pack import case_frames
from ..identity.former_sites import with_former_sites
from ..plan.tables import Plan
from ..problems import CaseError, Problem, errors_in, within_memory
from ..progress import Monitor
from ..report.content import Row
from ..text import tr
from . import dates, ground, notes
from .stands import CarriedSites
from .year_end import YearEnd, year_end

_ENDING_TABLES = ("pins", "actual_cuts", "actual_deliveries")


@dataclass(frozen=True)
class NextYear:
    name: str  # such as 2028, or 2028-2029
    frames: Frames  # for `write_case`
    sections: list[tuple[str, list[Row]]]  # what is carried over, under titles
    problems: list[Problem]  # none is an error


def following_year(
    raw: Mapping[str, RawTable],
    overrides: Mapping[str, Any],
    plan: Plan,
    monitor: Monitor,
    earlier: Iterable[Problem] = (),
) -> NextYear:
    """Raises CaseError if the tables have an error, or if the plan is not theirs. `earlier` are the files' problems."""
    with within_memory():
        case, tables, lawful = read_whole(raw, overrides, earlier)
        case = with_former_sites(case, plan)
        if errors_in(case.problems):
            raise CaseError(case.problems, case.readings)
        monitor.stage(tr("Working out the year's end"))
        end = year_end(case, plan, monitor)
        settings = dates.settings_on(end.case.settings)
        sites = CarriedSites(end)

        frames = case_frames(replace(case, settings=settings), tables, lawful)
        frames["orders"] = dates.orders_on(frames["orders"], tables["orders"])
        if "limits" in frames:
            frames["limits"] = dates.limits_on(frames["limits"], tables["limits"])
        frames.update(sites.frames(frames))
        frames["roads"] = ground.roads(frames["roads"], end, sites)
        frames["past_cuts"] = ground.past_cuts(end)
        frames["opening"] = ground.opening_stock(end, sites, settings.start)
        frames = {name: frame for name, frame in frames.items() if len(frame) and name not in _ENDING_TABLES}

        errors = _errors_of(frames, monitor)
        frames, to_finish = (frames, []) if errors else _with_begun_sites_finished(frames, end, sites, monitor)
    problems = [*notes.obstacles(errors), *notes.cautions(end, tables, settings, to_finish), *end.problems]
    return NextYear(_name(settings), frames, notes.sections(end, tables, settings), problems)


def _errors_of(frames: Frames, monitor: Monitor) -> list[Problem]:
    """What would stop a run on these tables."""
    try:
        return errors_in(pipeline.check(build_case(as_raw(frames)), None, monitor))
    except CaseError as error:
        return errors_in(error.problems)


def _with_begun_sites_finished(
    frames: Frames, end: YearEnd, sites: CarriedSites, monitor: Monitor
) -> tuple[Frames, list[int]]:
    """Makes each site under way mandatory, unless the user has stopped it or there could then be no plan.

    Gives the tables, and those sites.
    """
    row_of = {name: row for row, name in enumerate(frames["sites"]["site_id"])}

    def with_mandatory(chosen: list[int]) -> Frames:
        changes = {row_of[name]: {"mandatory": "yes"} for site in chosen for name in sites.names(site)}
        return {**frames, "sites": with_cells(frames["sites"], "sites", changes)}

    begun = [site for site, felling in end.under_way.items() if felling.site.pin != "keep"]
    if not begun or not _errors_of(with_mandatory(begun), monitor):
        return with_mandatory(begun), begun
    possible: list[int] = []
    for site in begun:
        if not _errors_of(with_mandatory([*possible, site]), monitor):
            possible.append(site)
    return with_mandatory(possible), possible


def _name(settings: Settings) -> str:
    years = (str(date.fromordinal(day).year) for day in (settings.start, settings.end))
    return "-".join(dict.fromkeys(years))
