"""The season plan that earns most after paying for its changes to the last one."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..progress import Deadline
from .bound.relaxer import Relaxer
from .goals import Outcome, Status
from .model.changes import Changes
from .model.solution import NO_GAP, relative_gap
from .params import Params
from .primal.heuristics import Heuristics
from .primal.incumbent import Incumbent
from .primal.mip import is_tiny, solve_exactly
from .primal.pruning import certain_losers, without
from .primal.walk import Walk


def mended(free: Outcome, changes: Changes, params: Params, seed: int, deadline: Deadline) -> Outcome:
    """`free` was made with no regard to the changes. It gives the targets, the prices and the bound."""
    model, incumbent = free.model, Incumbent(free.router, free.bound, params, changes=changes)
    heuristics = Heuristics(Relaxer(model, params), free.root, incumbent, np.random.default_rng(seed))
    deadline = deadline.earlier(params.search.flow_reserve * free.router.seconds)
    if not changes.of_harvest(free.solution.harvest) > changes.params.slight * changes.price / 2:
        return free
    heuristics.resume(changes.last.starts, deadline)
    if is_tiny(model, params.search.most_exact_starts) and not deadline.passed:
        exact = solve_exactly(model, deadline, charges=changes.by_start)
        incumbent.offer(None if exact.starts is None else model.harvest(exact.starts), deadline)
        incumbent.keep(free.solution)
    else:
        _improve(heuristics, deadline.share(params.time.mending_first))
        incumbent.keep(free.solution)
        _improve(heuristics, deadline)
    best = incumbent.best or free.solution
    best = without(model, best, losers) if (losers := certain_losers(model, best, or_idle=True)) else best
    status = free.status
    if status is Status.OPTIMAL and relative_gap(best.profit, free.bound) >= NO_GAP:
        status = Status.GAP_REACHED
    return replace(free, solution=best, bound=max(free.bound, best.profit), status=status)


def _improve(heuristics: Heuristics, deadline: Deadline) -> None:
    """Anneal and repack in turn, until a few tries in a row have failed."""
    incumbent, walk, tries, failures = heuristics.incumbent, Walk(heuristics), 0, 0
    while (plan := incumbent.best) and failures < heuristics.relaxer.params.changes.patience and not deadline.passed:
        move = walk.step if tries % 2 and heuristics.is_lumpy(plan) else heuristics.polish
        move(plan, deadline)
        tries, failures = tries + 1, failures + 1 if incumbent.best is plan else 0
