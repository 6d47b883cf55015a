"""The schedule that earns most after paying for its changes to the last one."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..progress import Deadline
from ..solver.goals import Outcome
from ..solver.model.calendar import NOT_CUT
from ..solver.model.changes import Changes
from ..solver.params import Params
from ..solver.primal.suppliers import NearChoices
from .fleet import Fleet
from .judge import Judge, Schedule
from .refitting import as_before, refit
from .schedule import schedule_freely


def mend_schedule(
    fleet: Fleet, season: Outcome, choices: NearChoices, changes: Changes, params: Params, deadline: Deadline
) -> tuple[Judge, Schedule | None]:
    """The last roster is mended. If time is left, a free one is made too, which may win. Gives that one as well."""
    careful = replace(params, crews=replace(params.crews, keeps_best=True))
    judge = Judge(fleet, _aiming_at_the_last(season, changes), careful, deadline, changes)
    judge.offer(judge.built()[0])
    is_exact = judge.solve_exactly()
    if not is_exact:
        _improve(judge, choices, changes, judge.deadline.share(params.time.mending_first))
    free = Judge(fleet, season, params, deadline.share(params.time.freely))
    could_win = not (judge.best and judge.best.solution.beats(season.solution, season.model.targets, judge.best.cost))
    if judge.best is None or (could_win and not free.deadline.passed):
        schedule_freely(free)
    if free.best:
        judge.keep(free.best, free.roster)
    if not is_exact and judge.best is free.best:
        _improve(judge, choices, changes, judge.deadline)
    return judge, free.best


def _aiming_at_the_last(season: Outcome, changes: Changes) -> Outcome:
    """A brief search may have settled for less than the last plan gave a priority, though that is not ruled out."""
    had = season.model.network.orders.by_level(changes.last.delivered)
    targets = np.maximum(season.model.targets, np.minimum(season.safe_targets, had))
    return replace(season, router=season.router.for_model(season.model.with_targets(targets)))


def _improve(judge: Judge, choices: NearChoices, changes: Changes, deadline: Deadline) -> None:
    """Each round fits another choice of sites into the last roster or the best one, and anneals briefly."""
    rounds = failures = 0
    while failures < changes.params.patience and not deadline.passed:
        before = judge.best
        if (chosen := choices.take(deadline)) is not None:
            roster = judge.roster.copy()
            valuer = judge.valuer(roster, (judge.best or judge.season).solution)
            if rounds % 2 == 0:
                as_before(roster, valuer, changes.last.starts)
            refit(roster, valuer, chosen, changes.params)
            flows = judge.offer(roster)
            if flows and not flows.meets(judge.model.targets) and not deadline.passed:
                judge.improve(roster, judge.valuer(roster, flows), *_cooling(judge, changes))
        if not deadline.passed:
            judge.mend(*_cooling(judge, changes))
        has_paid = judge.best and judge.prefers(judge.best, before, changes.worthwhile)
        rounds, failures = rounds + 1, 0 if has_paid else failures + 1


def _cooling(judge: Judge, changes: Changes) -> tuple[int, float]:
    """Steps and heat."""
    params = changes.params
    size = max(1, (judge.wanted != NOT_CUT).sum() / params.sites_for_steps)
    price = min(changes.price / judge.model.sites.typical_volume, judge.params.heat)
    return round(size * judge.rng.choice(params.steps)), price * judge.rng.choice(params.heat)
