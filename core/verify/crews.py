"""Rechecks rules 11 and 15, and the figures on the crews."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from ..files.columns import to_days
from ..network.survey import Survey
from .comparing import CENTS, TENTHS, compare, compare_summary
from .ledger import M3, Ledger
from .weeks import hours_on, is_working_day

_STRAIGHT = 0.98  # a way is no shorter than this share of a straight line in the case's plane
_KM, _HOURS, _VOLUME = 0.01, 0.001, 0.0001  # rounding


def jobs(ledger: Ledger, survey: Survey, points: np.ndarray) -> Iterator[str]:
    """`points` are those of the graph's nodes."""
    case, rows = ledger.case, ledger.plan["plan_crews"]
    top_speed = max(case.roads.speed.max(), case.settings.speed)
    jobs_of_crew = defaultdict(list)
    for job in rows.assign(first=to_days(rows["start"]), last=to_days(rows["end"])).sort_values("first").itertuples():
        jobs_of_crew[job.crew_id].append(job)
    cut_by_site: dict[int, float] = defaultdict(float)
    for number, crew in enumerate(case.crews):
        cut_by_method: dict[str, float] = defaultdict(float)
        free_from = 0
        node = survey.nodes["crews"][number] if crew.at_site is None else survey.nodes["sites"][crew.at_site]
        for job in jobs_of_crew[crew.id]:
            row = ledger.site_row[job.site_id]
            site, site_node = case.sites[row], survey.nodes["sites"][row]
            if ledger.dates.get(row) != (job.first, job.last):
                yield f"the dates of crew {crew.id} on {job.site_id} are not the site's"
            if job.first < free_from or any(start <= job.last and end >= job.first for start, end in crew.away):
                yield f"crew {crew.id} is away or on another site during {job.site_id}"
            if site.crew_id not in ("", crew.id) and any(other.id == site.crew_id for other in case.crews):
                yield f"crew {crew.id} works on {job.site_id}, which is pinned to another"
            move = f"the move of crew {crew.id} to {job.site_id}"
            if node >= 0 and job.move_km < _STRAIGHT * np.hypot(*(points[node] - points[site_node])) / 1000 - _KM:
                yield f"{move} is shorter than a straight line"
            if job.move_hours < job.move_km / top_speed - _HOURS:
                yield f"{move} is faster than any road allows"
            if not (is_working_day(case, crew, job.first) and is_working_day(case, crew, job.last)):
                yield f"crew {crew.id} begins or ends {job.site_id} on a day off"
            hours = sum(hours_on(case, crew, day) for day in range(job.first, job.last + 1))
            done_already = site.work_ahead * job.volume / site.volume if site.work_ahead else 0.0
            if not job.volume * site.effort - done_already <= (hours - job.move_hours) * crew.rate_m3h + M3:
                yield f"crew {crew.id} cannot move to {job.site_id} and cut its part in its days"
            cut_by_site[row] += job.volume
            cut_by_method[site.method] += job.volume
            free_from = job.last + 1
            node = site_node
        for method, volume in cut_by_method.items():
            if volume > crew.cap(method) + M3 or not crew.cap(method):
                yield f"crew {crew.id} exceeds its cap on {method}"
    for row in ledger.dates:
        if row not in cut_by_site or abs(cut_by_site[row] - case.sites[row].volume) > M3:
            yield f"the crews on {case.sites[row].id} do not cut just all of it"


def figures(ledger: Ledger) -> Iterator[str]:
    yield from _job_figures(ledger)
    yield from _fleet_figures(ledger)


def _job_figures(ledger: Ledger) -> Iterator[str]:
    case, settings, rows = ledger.case, ledger.case.settings, ledger.plan["plan_crews"]
    effort = rows["site_id"].map({site.id: site.effort for site in case.sites}).astype(float)
    rate = rows["crew_id"].map({crew.id: crew.rate_m3h for crew in case.crews}).astype(float)
    price = rows["crew_id"].map({crew.id: crew.cost_m3 for crew in case.crews}).astype(float)
    moving = (settings.move_cost + settings.move_cost_km * rows["move_km"]).where(rows["move_km"] > settings.walk_km, 0)
    yield from compare(ledger, "plan_crews", CENTS, hours=rows["volume"] * effort / rate, move_cost=moving)
    yield from compare(ledger, "plan_crews", CENTS + _VOLUME * price.to_numpy(), crew_cost=rows["volume"] * price)
    crews = {crew.id: crew for crew in case.crews if crew.weekdays}
    work_days = [
        sum(is_working_day(case, crews[name], day) for day in range(first, last + 1)) if name in crews else np.nan
        for name, first, last in zip(rows["crew_id"], to_days(rows["start"]), to_days(rows["end"]))
    ]
    yield from compare(ledger, "plan_crews", 0, work_days=work_days)


def _fleet_figures(ledger: Ledger) -> Iterator[str]:
    plan, crews = ledger.plan, ledger.case.crews
    fields = ["sites", "volume", "hours", "move_km", "move_hours", "crew_cost", "move_cost", "work_days"]
    totals = plan["plan_crews"].assign(sites=1).groupby("crew_id")[fields].sum()
    totals = totals.reindex([crew.id for crew in crews], fill_value=0)
    totals["work_days"] = totals["work_days"].where([bool(crew.weekdays) for crew in crews])
    available = np.array([ledger.crew_hours(crew).sum() for crew in crews])
    yield from compare(ledger, "plan_fleet", TENTHS, available=available, **dict(totals.items()))
    used = 100 * plan["plan_fleet"]["hours"].to_numpy() / np.maximum(available, 1e-9)
    yield from compare(ledger, "plan_fleet", TENTHS, used=used)
    sums = {
        "hours_worked": totals["hours"].sum(),
        "hours_available": available.sum(),
        "move_km": totals["move_km"].sum(),
        "move_hours": totals["move_hours"].sum(),
    }
    yield from compare_summary(plan, TENTHS * (1 + len(crews)), sums, decimals=1)
