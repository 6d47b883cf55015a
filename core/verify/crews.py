"""Rechecks rule 11, with none of the scheduler's code."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

import numpy as np
import pandas as pd

from ..case.model import Case
from ..network.survey import Survey
from ..plan.tables import to_days


def crew_faults(case: Case, survey: Survey, jobs: pd.DataFrame, dates: dict[int, tuple[int, int]]) -> Iterator[str]:
    """`dates` are the first and last day of each site that is cut."""
    index = {site.id: at for at, site in enumerate(case.sites)}
    jobs = jobs.assign(first=to_days(jobs["start"]), last=to_days(jobs["end"])).sort_values("first")
    covered: dict[int, float] = defaultdict(float)
    points = survey.graph.lines.point_at(_node_marks(survey))
    for number, crew in enumerate(case.crews):
        free, done = 0, defaultdict(float)  # type: ignore[var-annotated]
        node = survey.nodes["crews"][number] if crew.at_site is None else survey.nodes["sites"][crew.at_site]
        for job in jobs[jobs["crew_id"] == crew.id].itertuples():
            at = index[job.site_id]
            target = survey.nodes["sites"][at]
            if dates.get(at) != (job.first, job.last):
                yield f"the dates of crew {crew.id} on {job.site_id} are not the site's"
            if job.first < free or any(a <= job.last and b >= job.first for a, b in crew.away):
                yield f"crew {crew.id} is away or on another site during {job.site_id}"
            direct_km = np.hypot(*(points[node] - points[target])) / 1000 if node >= 0 else 0
            if job.move_km < 0.98 * direct_km - 0.01 or (job.move_km > 0.1 and job.move_hours <= 0):
                yield f"the move of crew {crew.id} to {job.site_id} is shorter than a straight line, or takes no time"
            hours = (job.last - job.first + 1) * crew.hours_day * crew.days_week / 7
            if not job.volume <= (hours - job.move_hours) * crew.rate_m3h + 0.04:
                yield f"crew {crew.id} cannot move to {job.site_id} and cut its part in its days"
            covered[at] += job.volume
            done[case.sites[at].method] += job.volume
            free, node = job.last + 1, target
        for method, volume in done.items():
            if volume > crew.cap(method) + 0.04 or not crew.cap(method):
                yield f"crew {crew.id} exceeds its cap on {method}"
    for at in dates:
        if at not in covered or covered[at] < case.sites[at].volume - 0.04:
            yield f"the crews on {case.sites[at].id} do not cut all of it"


def _node_marks(survey: Survey) -> np.ndarray:
    graph, marks = survey.graph, np.zeros(survey.graph.nodes)
    marks[graph.tail], marks[graph.head] = graph.marks.T
    return marks
