"""The best roster of a tiny case, by one MIP: the whole model, with a column for each job that a crew could do alone.

A job's days and cost depend on where its crew comes from, so each crew takes a path through the pairs of a stop and a
day. A job leads from the crew's last stop on its first day to its own site on the day after its last, and waiting leads
to the same stop a day later.

It knows no teams. So it finds plans, but its bound proves nothing.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ...progress import Deadline
from ..flows.mip import CutColumns, ListedCuts, whole_program
from ..formulate.fleet import NOWHERE
from ..lazy_rows import solve_within_clearings
from ..model.arrays import NONE, TINY
from ..model.calendar import Harvest
from ..model.model import Model
from ..program import INF
from .jobs import days_needed, move_hours, possible_spans
from .roster import Roster
from .selection import BRISK
from .state import Crews, Instance
from .tables import ints


class _ListedJobs(NamedTuple):
    """Each field is by job."""

    crew: np.ndarray
    option: np.ndarray
    origin: np.ndarray  # a stop, or NOWHERE
    start: np.ndarray
    days: np.ndarray


def best_roster(model: Model, instance: Instance, nodes: int, deadline: Deadline) -> tuple[Roster | None, bool]:
    """The best that so many nodes of the MIP's tree give, and whether none is better."""
    jobs = _ListedJobs(*ints(list(_all_jobs(instance))).reshape(-1, len(_ListedJobs._fields)).T)
    if not len(jobs.option):
        return None, False
    cuts = ListedCuts(jobs.option, Harvest(jobs.start, jobs.days))
    columns = whole_program(model, cuts, -_costs(instance, jobs))
    _add_paths(columns, instance.crews, jobs)
    _add_caps(columns, instance.crews, jobs)
    settings = {"mip_rel_gap": 0.0, "mip_max_nodes": nodes, **BRISK}
    result = solve_within_clearings(
        columns.program, model.clearings, columns.options, columns.cut, deadline, **settings
    )
    if result.values is None:
        return None, False
    taken = np.flatnonzero(result.values[columns.x] > 0.5)
    roster = Roster(instance)
    roster.take([(jobs.option[job], jobs.start[job], jobs.crew[job]) for job in taken[np.argsort(jobs.start[taken])]])
    return roster, result.optimal


def _all_jobs(instance: Instance) -> Iterator[tuple[int, int, int, int, int]]:
    crews, candidates = instance.crews, np.flatnonzero(instance.draws.is_candidate)
    stops = set(crews.stop[candidates].tolist())
    for crew, home in enumerate(crews.home.tolist()):
        is_able = crews.cap[crew, crews.method] >= np.maximum(crews.volume - TINY, TINY)
        is_able &= np.isin(crews.pinned_crew, (NONE, crew))
        for option in candidates[is_able[candidates]].tolist():
            spans_by_need: dict[int, list[tuple[int, int]]] = {}
            for origin in sorted(stops - {crews.stop[option]} | {home}):
                needed = days_needed(crews, crew, option, crews.volume[option], move_hours(crews, origin, option))
                if needed not in spans_by_need:
                    spans_by_need[needed] = list(possible_spans(instance.options.windows, crews, option, crew, needed))
                yield from ((crew, option, origin, start, days) for start, days in spans_by_need[needed])


def _costs(instance: Instance, jobs: _ListedJobs) -> np.ndarray:
    """Rule 15, with the weight of the kilometres and the price of changing the last plan."""
    crews, change_costs = instance.crews, instance.values.change_costs
    costs = crews.price[jobs.crew] * crews.volume[jobs.option]
    costs += np.where(jobs.origin == NOWHERE, 0, crews.move_burden[jobs.origin, crews.stop[jobs.option]])
    costs += np.where(jobs.crew == crews.last_crew[jobs.option], 0, crews.handover[jobs.option])
    if len(change_costs):
        costs += change_costs[jobs.option, jobs.start]
    return np.asarray(costs)


def _add_paths(columns: CutColumns, crews: Crews, jobs: _ListedJobs) -> None:
    """For each crew, stop and day: what leaves - what comes <= 1 at its home on the first day, and 0 elsewhere."""
    program, count = columns.program, len(crews.home)
    supply = np.zeros(
        (count, len(crews.move_hours) + 1, columns.model.calendar.horizon + 1)
    )  # NOWHERE is the last stop
    supply[np.arange(count), crews.home, 0] = 1
    rows = program.rows(-INF, supply.ravel()).reshape(supply.shape)
    program.put(rows[jobs.crew, jobs.origin, jobs.start], columns.x, 1.0)
    program.put(rows[jobs.crew, crews.stop[jobs.option], jobs.start + jobs.days], columns.x, -1.0)
    today, tomorrow = rows[..., :-1].ravel(), rows[..., 1:].ravel()
    waits = program.columns(np.zeros(len(today)), 1.0)
    program.put(today, waits, 1.0)
    program.put(tomorrow, waits, -1.0)


def _add_caps(columns: CutColumns, crews: Crews, jobs: _ListedJobs) -> None:
    """For each crew and method: the volume of its jobs <= its cap."""
    caps = crews.cap.ravel()
    rows = columns.program.rows_where(np.isfinite(caps), -INF, caps).reshape(crews.cap.shape)
    columns.program.put(rows[jobs.crew, crews.method[jobs.option]], columns.x, crews.volume[jobs.option])
