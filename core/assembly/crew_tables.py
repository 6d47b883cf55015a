"""The crews' jobs, moves and use, and the list of sites to prepare."""

from __future__ import annotations

from typing import Any

import numpy as np
import pandas as pd

from ..case.model import within
from ..files.columns import to_days
from ..plan.tables import table
from ..solved import Solved
from ..solver.formulate.fleet import NOWHERE
from ..text import tr


def crew_tables(solved: Solved) -> dict[str, pd.DataFrame]:
    case, first, crs = solved.case, solved.case.settings.start, solved.case.plane.output_wkt
    rows: list[dict[str, Any]] = []
    moves, paths = [], []
    if fleet := solved.fleet:
        jobs = solved.schedule.jobs
        for job in jobs:
            crew, site, (paid, moving) = case.crews[job.crew], fleet.cuts[job.site], fleet.costs(job)
            rows.append(
                {
                    "crew_id": crew.id,
                    "site_id": site.id,
                    "start": first + job.start,
                    "end": first + job.start + job.days - 1,
                    "move_km": round(fleet.km(job.origin, job.site), 3),
                    "move_hours": round(fleet.hours(job.origin, job.site), 4),
                    "volume": round(job.volume, 4),
                    "hours": round(job.volume * site.effort / crew.rate_m3h, 2),
                    "crew_cost": round(paid, 4),
                    "move_cost": round(moving, 4),
                }
            )
        moved = [(job, row) for job, row in zip(jobs, rows) if job.origin != NOWHERE and row["move_km"] > 0]
        for job, row in moved:
            origin = case.sites[fleet.stop_stand[job.origin]].id if job.origin < len(fleet.stop_stand) else tr("garage")
            moves.append({**row, "origin": origin, "km": row["move_km"]})
        ends = np.array([(job.origin, fleet.stop[job.site]) for job, _ in moved], int).reshape(-1, 2)
        paths = fleet.moves.trace(ends[:, 0], ends[:, 1])
    jobs_table = table("plan_crews", rows)
    return {
        "plan_crews": jobs_table,
        "plan_moves": table("plan_moves", moves, solved.drawer.draw(paths), crs),
        "plan_fleet": _fleet_use(solved, jobs_table),
    }


def with_past(solved: Solved, jobs: pd.DataFrame) -> pd.DataFrame:
    """With the jobs before the plan. One that goes on with no break is one row."""
    if not (len(solved.past.jobs) and solved.case.names_crews):
        return jobs
    parts = [own for own in (solved.past.jobs, jobs) if len(own)]
    whole = pd.concat(parts).sort_values(["crew_id", "site_id", "start"], ignore_index=True)
    last = whole.shift()
    is_same = (whole[["crew_id", "site_id"]] == last[["crew_id", "site_id"]]).all(axis=1)
    goes_on = is_same & (whole["start"] <= last["end"] + pd.Timedelta(days=1))
    totals = {**dict.fromkeys(whole, "sum"), "crew_id": "first", "site_id": "first", "start": "min", "end": "max"}
    whole = whole.groupby((~goes_on).cumsum()).agg(totals).round({"volume": 4, "hours": 2, "crew_cost": 4})
    return whole.sort_values(["crew_id", "start"], ignore_index=True)


def _fleet_use(solved: Solved, jobs: pd.DataFrame) -> pd.DataFrame:
    settings, rows = solved.case.settings, []
    for crew in solved.case.crews if solved.fleet else ():
        own = jobs[jobs["crew_id"] == crew.id]
        present = ~within(crew.away, settings.start, settings.end + 1)
        available = present.sum() * crew.output / crew.rate_m3h
        totals = own[["volume", "hours", "move_km", "move_hours", "crew_cost", "move_cost"]].sum().round(1).to_dict()
        rows.append(
            {
                "crew_id": crew.id,
                "sites": len(own),
                "available": round(available, 1),
                "used": round(100 * totals["hours"] / max(available, 1e-9), 1),
                **totals,
            }
        )
    return table("plan_fleet", rows)


def preparation(solved: Solved, sites: pd.DataFrame) -> pd.DataFrame:
    due = np.flatnonzero((sites["selected"] == 1) & (sites["frozen"] == 0))
    start = to_days(sites["start"])[due]
    rows = sites.iloc[due][["site_id", "method", "volume"]].assign(
        start=start,
        date=start - solved.case.settings.prepare_days,
        area_ha=[round(solved.case.sites[site].hectares, 2) for site in due],
    )
    return table("plan_prepare", rows.sort_values("date", kind="stable"))
