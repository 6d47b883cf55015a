"""The season plan that earns most after paying for its changes to the last one."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..progress import Deadline
from .bound.relaxer import Relaxer
from .goals import Outcome, Status
from .helpers import Helpers
from .model.changes import Changes
from .model.solution import NO_GAP, relative_gap
from .params import Params
from .primal.heuristics import Heuristics
from .primal.incumbent import Incumbent
from .primal.mip import is_tiny, solve_exactly
from .primal.pruning import certain_losers, without
from .primal.suppliers import NearChoices
from .primal.walk import Walk


def mended(free: Outcome, changes: Changes, params: Params, seed: int, deadline: Deadline) -> Outcome:
    """`free` was made with no regard to the changes. It gives the targets, the prices and the bound."""
    model, incumbent = free.model, Incumbent(free.router, free.bound, params, changes=changes)
    heuristics = Heuristics(Relaxer(model, params), free.root, incumbent, np.random.default_rng(seed))
    deadline = deadline.earlier(params.search.flow_reserve * free.router.seconds)
    heuristics.resume(changes.last.starts, deadline)
    if is_tiny(model, params.search.most_exact_starts) and not deadline.passed:
        exact = solve_exactly(model, deadline, charges=changes.by_start)
        incumbent.offer(None if exact.starts is None else model.harvest(exact.starts), deadline)
        incumbent.keep(free.solution)
    else:
        with Helpers(deadline.monitor) as helpers:
            choices = NearChoices(heuristics.relaxer, free.root, changes, helpers, deadline)
            _improve(heuristics, choices, changes, deadline.share(params.time.mending_first))
            incumbent.keep(free.solution)
            if incumbent.best is free.solution:
                _improve(heuristics, choices, changes, deadline)
    best = incumbent.best or free.solution
    if losers := certain_losers(model, best, or_idle=True):
        best = without(model, best, losers)
    is_second_best = free.status is Status.OPTIMAL and relative_gap(best.profit, free.bound) >= NO_GAP
    status = Status.GAP_REACHED if is_second_best else free.status
    return replace(free, solution=best, bound=max(free.bound, best.profit), status=status)


def _improve(heuristics: Heuristics, choices: NearChoices, changes: Changes, deadline: Deadline) -> None:
    """Each round dates another choice of sites, and repacks or polishes that plan and the best."""
    incumbent, walk, failures = heuristics.incumbent, Walk(heuristics), 0
    while failures < changes.params.patience and not deadline.passed:
        before, chosen = incumbent.best, choices.take(deadline)
        found = None if chosen is None else heuristics.date_near(chosen, changes.last.starts, deadline)
        for plan in filter(None, (found, None if found is incumbent.best else incumbent.best)):
            move = walk.step if heuristics.is_lumpy(plan) else heuristics.polish
            for _ in range(changes.params.repackings):
                if not deadline.passed:
                    move(plan, deadline)
        has_paid = incumbent.best and incumbent.prefers(incumbent.best, before, changes.worthwhile)
        failures = 0 if has_paid else failures + 1
