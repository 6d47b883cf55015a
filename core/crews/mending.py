"""The schedule that earns most after paying for its changes to the last one."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..progress import Deadline
from ..solver.goals import Outcome, Status
from ..solver.model.calendar import NOT_CUT
from ..solver.model.changes import Changes
from ..solver.params import Params
from .fleet import Fleet
from .judge import Judge, Schedule
from .schedule import schedule_freely


def mend_schedule(
    fleet: Fleet, season: Outcome, changes: Changes, params: Params, deadline: Deadline
) -> tuple[Judge, Schedule | None]:
    """The last roster is mended. If time is left, a free one is made too, which may win. Gives that one as well."""
    careful = replace(params, crews=replace(params.crews, keeps_best=True))
    judge = Judge(fleet, _aiming_at_the_last(season, changes), careful, deadline, changes)
    judge.offer(judge.built()[0])
    is_exact = judge.solve_exactly()
    if not is_exact:
        _improve(judge, changes, judge.deadline.share(params.time.mending_first))
    free = Judge(fleet, season, params, deadline.share(params.time.freely))
    if judge.best is None or not free.deadline.passed:
        schedule_freely(free)
    if free.best:
        judge.keep(free.best, free.roster)
    if not is_exact and (judge.best is free.best or season.status is Status.TIME_LIMIT):
        _improve(judge, changes, judge.deadline)
    return judge, free.best


def _aiming_at_the_last(season: Outcome, changes: Changes) -> Outcome:
    """A brief search may have settled for less than the last plan gave a priority, though that is not ruled out."""
    had = season.model.network.orders.by_level(changes.last.delivered)
    targets = np.maximum(season.model.targets, np.minimum(season.safe_targets, had))
    return replace(season, router=season.router.for_model(season.model.with_targets(targets)))


def _improve(judge: Judge, changes: Changes, deadline: Deadline) -> None:
    """Short anneals, each judged by its flows, until a few in a row have failed."""
    params, failures = changes.params, 0
    size = max(1, (judge.wanted != NOT_CUT).sum() / params.sites_for_steps)
    price = changes.price / judge.model.sites.typical_volume
    while failures < params.patience and not deadline.passed:
        before, heat = judge.best, judge.rng.choice(params.heat) * min(price, judge.params.heat)
        judge.mend(round(size * judge.rng.choice(params.steps)), heat)
        failures = failures + 1 if judge.best is before else 0
