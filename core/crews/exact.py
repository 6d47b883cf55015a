"""The best roster of a tiny case, by a MIP in which each crew walks through (place, day) nodes."""

from __future__ import annotations

from collections import defaultdict

import numpy as np

from ..progress import Deadline
from ..solver.mip import Starts, wood_program
from ..solver.model import Goal
from ..solver.pricing import Pricing
from ..solver.program import INF
from .fleet import Fleet, Job

_MOST_OPTIONS = 2_500


def best_jobs(pricing: Pricing, fleet: Fleet, targets: np.ndarray, deadline: Deadline) -> list[Job] | None:
    """Most profit at the targets, then least moving. None if the case is not tiny, or no such roster was proven."""
    model, sites = pricing.model, fleet.candidates
    if fleet.crews * len(sites) ** 2 * model.horizon > 4 * _MOST_OPTIONS or model.sites > len(fleet.volume):
        return None
    options = _options(fleet)
    if not 0 < len(options) <= _MOST_OPTIONS or not all(map(fleet.fits_one_crew, sites)) or deadline.passed:
        return None
    site, start, days = np.array([(job.site, job.start, job.days) for job in options]).T
    flow = wood_program(pricing.market, Goal(targets), site, model.shares(start, days))
    program = flow.program
    x = Starts(program, model, site, start, days, -model.cost)
    x.obey_all(pricing, flow)

    nodes: dict[tuple[int, int], np.ndarray] = defaultdict(lambda: _timeline(x, model.horizon))
    for job, column in zip(options, x.columns):
        program.put(nodes[job.crew, job.origin][[job.start]], column, 1.0)
        program.put(nodes[job.crew, fleet.stop[job.site]][[job.start + job.days]], column, -1.0)
    for crew in range(fleet.crews):
        program.put(nodes[crew, fleet.home[crew]][:1], program.columns(np.zeros(1), 1.0), -1.0)
        for method, cap in fleet.cap[crew].items():
            own = [job.crew == crew and fleet.method[job.site] == method for job in options]
            program.put(program.rows(-INF, cap), x.columns[own], model.volume[site[own]])

    richest = program.solve_mip(deadline, mip_rel_gap=0.0)
    if richest.values is None or not richest.optimal:
        return None
    km = np.array([fleet.km(job.origin, job.site) for job in options])
    program.turn_to(x.columns, -km, richest.bound - 1e-6 * (1 + abs(richest.bound)))
    nearest = program.solve_mip(deadline, (np.arange(program.column_count), richest.values), mip_rel_gap=0.0)
    values = richest.values if nearest.values is None else nearest.values
    return sorted(
        (job for job, value in zip(options, values[x.columns]) if value > 0.5), key=lambda j: (j.crew, j.start)
    )


def _timeline(x: Starts, horizon: int) -> np.ndarray:
    """Rows for one crew at one place, by day: leaving + waiting on <= arriving + having waited."""
    rows, waits = x.program.rows(-INF, np.zeros(horizon + 1)), x.program.columns(np.zeros(horizon), 1.0)
    x.program.put(rows[:-1], waits, 1.0)
    x.program.put(rows[1:], waits, -1.0)
    return rows


def _options(fleet: Fleet) -> list[Job]:
    jobs = []
    for crew in range(fleet.crews):
        for site in fleet.candidates:
            for origin in sorted(
                {fleet.home[crew], *(fleet.stop[other] for other in fleet.candidates if other != site)}
            ):
                days = fleet.days(crew, origin, site) if fleet.cap[crew][fleet.method[site]] else 0
                starts = {day for a, b in fleet.windows(crew, site, days) for day in range(a, b - days + 1)}
                jobs += [Job(crew, site, day, days, origin, fleet.volume[site]) for day in sorted(starts) if days]
    return jobs
