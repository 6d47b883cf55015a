"""Rechecks rules 11 and 15, and the figures on the crews."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from ..files.columns import to_days
from ..network.survey import Survey
from .comparing import CENTS, compare
from .ledger import M3, Ledger

_STRAIGHT = 0.98  # a way is no shorter than this share of a straight line in the case's plane
_KM, _HOURS, _VOLUME = 0.01, 0.001, 0.0001  # rounding


def jobs(ledger: Ledger, survey: Survey, points: np.ndarray) -> Iterator[str]:
    """`points` are those of the graph's nodes."""
    case, rows = ledger.case, ledger.plan["plan_crews"]
    index, top_speed = (
        {site.id: at for at, site in enumerate(case.sites)},
        max(case.roads.speed.max(), case.settings.speed),
    )
    by_crew = defaultdict(list)
    for job in rows.assign(first=to_days(rows["start"]), last=to_days(rows["end"])).sort_values("first").itertuples():
        by_crew[job.crew_id].append(job)
    covered: dict[int, float] = defaultdict(float)
    for number, crew in enumerate(case.crews):
        done: dict[str, float] = defaultdict(float)
        free, node = 0, survey.nodes["crews"][number] if crew.at_site is None else survey.nodes["sites"][crew.at_site]
        for job in by_crew[crew.id]:
            at, move = index[job.site_id], f"the move of crew {crew.id} to {job.site_id}"
            target = survey.nodes["sites"][at]
            if ledger.dates.get(at) != (job.first, job.last):
                yield f"the dates of crew {crew.id} on {job.site_id} are not the site's"
            if job.first < free or any(a <= job.last and b >= job.first for a, b in crew.away):
                yield f"crew {crew.id} is away or on another site during {job.site_id}"
            if node >= 0 and job.move_km < _STRAIGHT * np.hypot(*(points[node] - points[target])) / 1000 - _KM:
                yield f"{move} is shorter than a straight line"
            if job.move_hours < job.move_km / top_speed - _HOURS:
                yield f"{move} is faster than any road allows"
            hours = (job.last - job.first + 1) * crew.hours_day * crew.days_week / 7
            if not job.volume * case.sites[at].effort <= (hours - job.move_hours) * crew.rate_m3h + M3:
                yield f"crew {crew.id} cannot move to {job.site_id} and cut its part in its days"
            covered[at] += job.volume
            done[case.sites[at].method] += job.volume
            free, node = job.last + 1, target
        for method, volume in done.items():
            if volume > crew.cap(method) + M3 or not crew.cap(method):
                yield f"crew {crew.id} exceeds its cap on {method}"
    for at in ledger.dates:
        if at not in covered or abs(covered[at] - case.sites[at].volume) > M3:
            yield f"the crews on {case.sites[at].id} do not cut just all of it"


def figures(ledger: Ledger) -> Iterator[str]:
    plan, crews, rows = ledger.plan, ledger.case.crews, ledger.plan["plan_crews"]
    settings, effort = ledger.case.settings, rows["site_id"].map({site.id: site.effort for site in ledger.case.sites})
    rate, price = (
        rows["crew_id"].map({crew.id: getattr(crew, name) for crew in crews}).astype(float)
        for name in ("rate_m3h", "cost_m3")
    )
    moving = (settings.move_cost + settings.move_cost_km * rows["move_km"]).where(rows["move_km"] > settings.walk_km, 0)
    yield from compare(
        ledger, "plan_crews", CENTS, hours=rows["volume"] * effort.astype(float) / rate, move_cost=moving
    )
    yield from compare(ledger, "plan_crews", CENTS + _VOLUME * price.to_numpy(), crew_cost=rows["volume"] * price)
    fields = ["volume", "hours", "move_km", "move_hours", "crew_cost", "move_cost"]
    totals = (
        rows.assign(sites=1)
        .groupby("crew_id")[["sites", *fields]]
        .sum()
        .reindex([crew.id for crew in crews], fill_value=0)
    )
    days = range(ledger.first, ledger.last + 1)
    present = [len(days) - sum(any(a <= day <= b for a, b in crew.away) for day in days if crew.away) for crew in crews]
    available = np.array(present) * [crew.hours_day * crew.days_week / 7 for crew in crews]
    yield from compare(ledger, "plan_fleet", 0.1, available=available, **dict(totals.items()))
    used = 100 * plan["plan_fleet"]["hours"].to_numpy() / np.maximum(available, 1e-9)
    yield from compare(ledger, "plan_fleet", 0.1, used=used)
    stated = {
        "hours_worked": totals["hours"],
        "hours_available": available,
        "move_km": totals["move_km"],
        "move_hours": totals["move_hours"],
    }
    for key, values in stated.items():
        if not abs(plan.number(key) - values.sum()) <= 0.1 * (1 + len(crews)):
            yield f"the stated {key} is {plan.number(key):.1f}, not {values.sum():.1f}"
