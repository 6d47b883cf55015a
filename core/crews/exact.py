"""The best roster of a tiny case, by a MIP in which each crew walks through (place, day) nodes."""

from __future__ import annotations

from collections import defaultdict

import numpy as np

from ..progress import Deadline
from ..solver.model.calendar import Harvest
from ..solver.model.changes import Changes
from ..solver.model.model import Model
from ..solver.primal.mip import Options, whole_program
from ..solver.program import INF, Program
from .fleet import Fleet, Job

_WINDOWS_LEAVE = 0.25  # about this share of all crews, pairs of sites and days is an option


def best_jobs(
    model: Model, fleet: Fleet, most_options: int, deadline: Deadline, changes: Changes | None = None
) -> list[Job] | None:
    """Most profit at the targets after paying for the changes, then least moving.

    None if the case is not tiny, or no such roster was proven.
    """
    sites, horizon = fleet.candidates, model.calendar.horizon
    if (
        _WINDOWS_LEAVE * fleet.crews * len(sites) * len(fleet.stop_stand) * horizon > most_options
        or model.network.is_merged
    ):
        return None
    options = _options(fleet)
    if not 0 < len(options) <= most_options or not all(map(fleet.fits_one_crew, sites)) or deadline.passed:
        return None
    site, start, days = np.array([(job.site, job.start, job.days) for job in options]).T
    if model.sites.left_out(np.bincount(site, minlength=len(model.sites)) > 0).any():
        return None
    costs = np.array([sum(fleet.costs(job)) for job in options]) / model.unit
    if changes:
        costs += changes.by_start[site, start] + [changes.of_crew(job.site, job.crew) for job in options]
    columns = whole_program(model, Options(site, Harvest(start, days)), -costs)
    program, x = columns.program, columns.x

    nodes: dict[tuple[int, int], np.ndarray] = defaultdict(lambda: _timeline(program, horizon))
    for job, column in zip(options, x):
        program.put(nodes[job.crew, job.origin][[job.start]], column, 1.0)
        program.put(nodes[job.crew, fleet.stop[job.site]][[job.start + job.days]], column, -1.0)
    for crew in range(fleet.crews):
        program.put(nodes[crew, fleet.home[crew]][:1], program.columns(np.zeros(1), 1.0), -1.0)
        for method, cap in fleet.cap[crew].items():
            own = [job.crew == crew and fleet.method[job.site] == method for job in options]
            program.put(program.rows(-INF, cap), x[own], model.sites.volume[site[own]])

    richest = program.solve_mip(deadline, mip_rel_gap=0.0)
    if richest.values is None or not richest.optimal:
        return None
    km = np.array([fleet.km(job.origin, job.site) for job in options])
    program.turn_to(x, -km, richest.bound - 1e-6 * (1 + abs(richest.bound)))
    nearest = program.solve_mip(deadline, (np.arange(program.column_count), richest.values), mip_rel_gap=0.0)
    values = richest.values if nearest.values is None else nearest.values
    return sorted((job for job, value in zip(options, values[x]) if value > 0.5), key=lambda j: (j.crew, j.start))


def _timeline(program: Program, horizon: int) -> np.ndarray:
    """Rows for one crew at one place, by day: leaving + waiting on <= arriving + having waited."""
    rows, waits = program.rows(-INF, np.zeros(horizon + 1)), program.columns(np.zeros(horizon), 1.0)
    program.put(rows[:-1], waits, 1.0)
    program.put(rows[1:], waits, -1.0)
    return rows


def _options(fleet: Fleet) -> list[Job]:
    jobs = []
    for crew in range(fleet.crews):
        for site in fleet.candidates:
            for origin in sorted({fleet.home[crew]} | (set(fleet.stop.values()) - {fleet.stop[site]})):
                days = fleet.days(crew, origin, site) if fleet.cap[crew][fleet.method[site]] else 0
                starts = {day for a, b in fleet.windows(crew, site, days) for day in range(a, b - days + 1)}
                jobs += [Job(crew, site, day, days, origin, fleet.volume[site]) for day in sorted(starts) if days]
    return jobs
