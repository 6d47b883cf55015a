"""The whole solve: targets, a bound, then rounds of choosing sites and dates until the gap or the time is met.

Work is counted in rounds and sweeps, never in seconds, so a run that ends on its gap repeats exactly.
"""

from __future__ import annotations

from concurrent.futures import Future, ThreadPoolExecutor, wait
from dataclasses import dataclass
from enum import Enum

import numpy as np

from ..progress import Deadline, Monitor
from ..text import tr
from . import bounds
from .ascent import ascend, opening_prices
from .branching import Tree
from .feasibility import Clash, Infeasible, first_starts
from .flows import M3_TOLERANCE, Solution
from .master import Master, Relaxation
from .mip import solve_by_levels
from .model import Goal
from .pricing import Pricing
from .program import release_thread
from .record import Record
from .selection import select
from .tactics import Tactics

_MOST_EXACT_STARTS = 400
_CUSHION = 0.0015
_PATIENCE = 15  # rounds with no progress, after which the search has stalled
_TARGET_PATIENCE = 5  # rounds with no more priority volume, after which a target is out of reach


class Status(Enum):
    OPTIMAL = "optimal"
    GAP_REACHED = "gap_reached"
    STALLED = "stalled"
    TIME_LIMIT = "time_limit"
    STOPPED = "stopped"


@dataclass(frozen=True)
class Wishes:
    gap: float = 0.005
    tolerance: float = 0.01
    seed: int = 0
    habit: np.ndarray | None = None  # (sites,) starts of the last plan
    exact: bool = True  # whether a tiny case may go to the MIP


@dataclass(frozen=True)
class Outcome:
    solution: Solution
    bound: float  # for plans that deliver the targets
    targets: np.ndarray  # (levels,) all met by the solution
    hoped: np.ndarray  # (levels,) the targets that the bounds left room for
    relaxed: Relaxation
    status: Status


class Search:
    def __init__(self, pricing: Pricing, wishes: Wishes, deadline: Deadline) -> None:
        self.pricing, self.model, self.wishes = pricing, pricing.model, wishes
        self.deadline, self.monitor = deadline, deadline.monitor
        self.monitor.stage(tr("Finding a first plan"))
        self.rng, goal = np.random.default_rng(wishes.seed), Goal(self.model.by_level(self.model.order_volume))
        rough = ascend(pricing, goal, opening_prices(pricing, goal), 10, deadline.share(0.1))
        self.record = Record(pricing, goal, rough, wishes.gap, wishes.habit is not None, deadline)
        self.tactics = Tactics(self.record, self.rng, wishes.habit)
        self.tree: Tree | None = None
        self.tried: list[np.ndarray] = []  # choices of sites

    def run(self) -> Outcome:
        """Raises Infeasible, or Stopped if there is no plan yet."""
        model, record = self.model, self.record
        record.offer_quickly(first_starts(model, self.deadline.at_least(10).share(0.6)))
        self.tactics.round_off()
        if not self.monitor.stopped:
            self.monitor.stage(tr("Proving how much is possible"))
            self._aim(record.goal.targets[np.cumsum(record.missed()) == 0])  # levels already met need no proof
        proven = self.wishes.exact and model.allowed.sum() <= _MOST_EXACT_STARTS and self._solve_exactly()
        hoped = record.goal.targets
        resumed = None if self.wishes.habit is None else self.tactics.resume(self.wishes.habit)
        if not proven and not self.monitor.stopped:
            self.monitor.stage(tr("Choosing sites and dates"))
            self._search(resumed)
        if record.best is None:
            self.monitor.raise_if_stopped()
            raise Infeasible([Clash("unknown", tuple(np.flatnonzero(model.mandatory).tolist()))])
        missed, bound = record.missed(), record.bound
        if missed.any():  # the bound must also cover plans that deliver only what this one does
            unpriced = self.pricing.choose(Goal(0 * missed), np.zeros(self.pricing.rows)).bound
            bound = min(unpriced, record.root.bound + record.root.prices[self.pricing.market.levels] @ missed)
        return Outcome(record.best, bound, record.goal.targets - missed, hoped, record.root, self._status(proven))

    def _status(self, proven: bool) -> Status:
        if self.monitor.stopped:
            return Status.STOPPED
        if self.record.gap < 1e-6:
            return Status.OPTIMAL
        if self.record.gap <= self.wishes.gap or proven:
            return Status.GAP_REACHED
        return Status.TIME_LIMIT if self.record.out_of_time else Status.STALLED

    def _aim(self, settled: np.ndarray) -> None:
        """Set the targets of the levels after the `settled` ones, and bound the profit under them."""
        goal, root = bounds.aim(self.pricing, settled, self.wishes.tolerance, self.deadline.share(0.65))
        self.record.aim_at(goal, root)
        self.tree = Tree(Master(self.pricing, goal, self.deadline), root) if self.tactics.small else None
        self.tried, self.tactics.leader = [], None

    def _solve_exactly(self) -> bool:
        found = solve_by_levels(self.pricing, self.wishes.tolerance, self.deadline.share(0.5))
        if found is None:
            return False
        targets, starts, bound = found
        if (targets != self.record.goal.targets).any():
            self._aim(targets)
        self.record.offer(starts)
        self.record.tighten(bound)
        return bool(np.isfinite(self.record.profit))

    def _search(self, resumed: Solution | None) -> None:
        """The next choice of sites is made on the second core while this one finds dates for the last."""
        worker, helper = ThreadPoolExecutor(1), Monitor(parent=self.monitor)
        try:
            self._rounds(worker, helper, resumed)
        finally:
            helper.stop()
            worker.submit(release_thread)
            worker.shutdown(wait=False)  # HiGHS can take a second or two to notice

    def _rounds(self, worker: ThreadPoolExecutor, helper: Monitor, resumed: Solution | None) -> None:
        record, tactics, began = self.record, self.tactics, self.monitor.elapsed
        if record.gap <= self.wishes.gap:
            return
        proposal = self._propose(worker, helper, 0)
        tactics.polish(resumed, 2)
        if not tactics.small and record.short.any():
            tactics.round_off()  # annealing alone would miss the targets, and mending that takes a round's time
        elif record.gap > 0.02 and not (resumed and tactics.small):
            tactics.anneal_freely(0)
        record.least_step = 0.0 if tactics.small else 0.7 * (self.monitor.elapsed - began)
        round_, idle, mark = 0, 0, (np.inf, np.inf)
        while record.unfinished and idle < _PATIENCE:
            if not wait([proposal], 0.1).done:
                continue
            round_, sites = round_ + 1, proposal.result()
            self.tried += [] if sites is None else [sites]
            proposal = self._propose(worker, helper, round_)
            self._improve(sites, round_)
            # Near the wanted gap, a better bound would only end the search for a better plan, so it waits.
            if idle >= 2 or (round_ > 1 and record.gap > 3 * self.wishes.gap):
                self._branch()
            missed = record.missed()
            if missed.sum() < mark[0] - M3_TOLERANCE or record.gap < 0.99 * mark[1]:
                idle, mark = 0, (missed.sum(), record.gap)
            else:
                idle += 1
            late = self.monitor.elapsed / 5 < self.deadline.left < self.monitor.elapsed / 2 and tactics.small
            if record.best and missed.any() and (idle >= _TARGET_PATIENCE or late) and not record.out_of_time:
                self._aim(np.minimum(record.goal.targets, record.best.by_level)[: np.flatnonzero(missed)[0] + 1])
                record.offer(record.best.starts)
                idle, mark = 0, (np.inf, np.inf)

    def _improve(self, sites: np.ndarray | None, round_: int) -> None:
        """New plans get a short polish and the best a longer one; where sites are few, polishing is cheap."""
        record, tactics = self.record, self.tactics
        fresh = [tactics.date(sites)]
        tactics.warm = True
        if not tactics.small and record.best and record.missed().any() and record.nearly_meets(record.best):
            goal = Goal(record.goal.targets - record.missed())
            record.aim_at(
                goal, bounds.narrow(self.pricing, goal, record.root, self.pricing.whole, self.deadline.share(0.5))
            )
        if round_ % 3 == 0 and record.unfinished:
            fresh.append(tactics.anneal_freely(round_))
        patience = int(np.clip(300 / max((record.best.starts >= 0).sum() if record.best else 0, 1), 2, 12))
        for plan in fresh:
            if plan is not record.best:
                tactics.polish(plan, max(1, patience // 3))
        tactics.polish(record.best, patience)

    def _propose(self, worker: ThreadPoolExecutor, helper: Monitor, round_: int) -> Future[np.ndarray | None]:
        """After the first round: at prices between the root's and the best choice's, with some noise."""
        model, record, leader, levels = self.model, self.record, self.tactics.leader, self.pricing.market.levels
        prices = record.root.prices
        nudge = self.rng.normal(0, 0.002 * (round_ > 0), model.sites) * model.volume
        if leader and round_ % 2:
            prices = prices + np.clip(self.rng.uniform(0, 0.5) * (leader[0].prices - prices), -0.1, 0.1)
            prices[levels] = record.root.prices[levels]
        if self.wishes.habit is not None:
            nudge += 0.01 / (1 + round_) * model.volume * np.where(self.wishes.habit >= 0, 1, -1)
        nodes = min(1 + 40 * round_, 200) if self.tactics.small else 1
        # Dating loses a little priority volume. A large case has no time to win it back, so it aims higher.
        goal = Goal(record.goal.targets * (1 + _CUSHION * record.short * (not self.tactics.small)))
        deadline = Deadline(helper, record.before_flows.at - record.least_step)
        return worker.submit(select, self.pricing, goal, record.root, prices, nudge, deadline, nodes, self.tried[-10:])

    def _branch(self) -> None:
        for _ in range(int(np.clip(200 / max(self.pricing.blocks, 1), 2, 6))):
            if self.tree is None or not self.record.unfinished:
                return
            sites = self.tree.grow(self.record.profit)
            self.record.tighten(self.tree.bound)
            if sites is not None and not any((sites == known).all() for known in self.tried):
                self.tried.append(sites)
                self.tactics.date(sites)
