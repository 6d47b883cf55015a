"""The crews' jobs, moves and use."""

from __future__ import annotations

from typing import Any

import numpy as np
import pandas as pd

from ..case.model import Case, within
from ..case.working_days import working_days
from ..files.columns import to_days
from ..plan.tables import table
from ..replan.entries import WEEKEND_DAYS
from ..replan.hindered import has_only_days_off
from ..solved import Solved
from ..solver.formulate.fleet import NOWHERE
from ..text import tr


def crew_tables(solved: Solved) -> dict[str, pd.DataFrame]:
    """They are empty unless crews are named."""
    rows = _job_rows(solved)
    jobs = _with_work_days(solved.case, table("plan_crews", rows))
    return {"plan_crews": jobs, "plan_moves": _move_table(solved, rows), "plan_fleet": _fleet_use(solved, jobs)}


def _job_rows(solved: Solved) -> list[dict[str, Any]]:
    """One for each of the schedule's jobs, in their order."""
    case, fleet = solved.case, solved.fleet
    if not fleet:
        return []
    rows = []
    for job in solved.schedule.jobs:
        crew, site = case.crews[job.crew], fleet.option_sites[job.option]
        crew_cost, move_cost = fleet.costs(job)
        start = case.settings.start + job.start
        rows.append(
            {
                "crew_id": crew.id,
                "site_id": site.id,
                "start": start,
                "end": start + job.days - 1,
                "move_km": round(fleet.km(job.origin, job.option), 3),
                "move_hours": round(fleet.hours(job.origin, job.option), 4),
                "volume": round(job.volume, 4),
                "hours": round(job.volume * site.effort / crew.rate_m3h, 2),
                "crew_cost": round(crew_cost, 4),
                "move_cost": round(move_cost, 4),
            }
        )
    return rows


def _with_work_days(case: Case, jobs: pd.DataFrame) -> pd.DataFrame:
    """They are blank for a crew with no weekdays."""
    crews = {crew.id: crew for crew in case.crews if crew.weekdays}
    work_days = [
        working_days(case.settings, crews[crew_id], first, last) if crew_id in crews else np.nan
        for crew_id, first, last in zip(jobs["crew_id"], to_days(jobs["start"]), to_days(jobs["end"]))
    ]
    return jobs.assign(work_days=np.array(work_days, float))


def _move_table(solved: Solved, job_rows: list[dict[str, Any]]) -> pd.DataFrame:
    case, fleet = solved.case, solved.fleet
    rows, paths = [], []
    if fleet:
        stops = []
        for job, row in zip(solved.schedule.jobs, job_rows):
            if job.origin != NOWHERE and row["move_km"] > 0:
                is_from_a_site = job.origin < len(fleet.stop_site)
                origin = case.sites[fleet.stop_site[job.origin]].id if is_from_a_site else tr("garage")
                rows.append({**row, "origin": origin, "km": row["move_km"]})
                stops.append((job.origin, fleet.stop[job.option]))
        first, last = np.array(stops, int).reshape(-1, 2).T
        paths = fleet.moves.trace(first, last)
    return table("plan_moves", rows, solved.drawer.draw(paths), case.plane.output_wkt)


def with_past(solved: Solved, jobs: pd.DataFrame) -> pd.DataFrame:
    """With the jobs before the plan. One that only days off interrupt is one row, as is a past one over weekends."""
    if not (len(solved.past.jobs) and solved.case.names_crews):
        return jobs
    parts = [part for part in (solved.past.jobs, jobs) if len(part)]
    year = pd.concat(parts).sort_values(["crew_id", "site_id", "start"], ignore_index=True)
    previous = year.shift()
    is_same = (year[["crew_id", "site_id"]] == previous[["crew_id", "site_id"]]).all(axis=1)
    idle_days = (year["start"] - previous["end"]).dt.days - 1
    is_past = to_days(year["start"]) < solved.case.settings.start
    gaps = zip(is_same, year["crew_id"], to_days(previous["end"]), to_days(year["start"]))
    is_after_days_off = [same and has_only_days_off(solved.case, crew_id, *days) for same, crew_id, *days in gaps]
    goes_on = is_same & ((idle_days <= WEEKEND_DAYS * is_past) | np.array(is_after_days_off))
    totals = {**dict.fromkeys(year, "sum"), "crew_id": "first", "site_id": "first", "start": "min", "end": "max"}
    year = year.groupby((~goes_on).cumsum()).agg(totals).round({"volume": 4, "hours": 2, "crew_cost": 4})
    return _with_work_days(solved.case, year.sort_values(["crew_id", "start"], ignore_index=True))


def _fleet_use(solved: Solved, jobs: pd.DataFrame) -> pd.DataFrame:
    settings = solved.case.settings
    rows = []
    for crew in solved.case.crews if solved.fleet else ():
        crew_jobs = jobs[jobs["crew_id"] == crew.id]
        present = ~within(crew.away, settings.start, settings.end + 1)
        at_work = present & crew.works_on(settings, settings.start, settings.end + 1)
        available = at_work.sum() * crew.day_output / crew.rate_m3h
        totals = (
            crew_jobs[["volume", "hours", "move_km", "move_hours", "crew_cost", "move_cost"]].sum().round(1).to_dict()
        )
        rows.append(
            {
                "crew_id": crew.id,
                "sites": len(crew_jobs),
                "available": round(available, 1),
                "used": round(100 * totals["hours"] / max(available, 1e-9), 1),
                "work_days": crew_jobs["work_days"].sum() if crew.weekdays else np.nan,
                **totals,
            }
        )
    return table("plan_fleet", rows)
