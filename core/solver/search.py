"""The whole solve: targets, a bound, then rounds of choosing sites and dates until the gap or the time is met.

Work is counted in rounds and sweeps, never in seconds, so a run that ends on its gap repeats exactly.
"""

from __future__ import annotations

import logging
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass
from enum import Enum

import numpy as np

from ..progress import Deadline
from ..text import tr
from . import bounds
from .anneal import Annealer, Schedule
from .ascent import ascend, opening_prices
from .branching import Tree
from .dive import dive
from .feasibility import Clash, Infeasible, first_starts
from .flows import M3_TOLERANCE, Solution, priority_cut, route, route_quickly
from .ladders import Ladders
from .master import Master, Relaxation
from .mip import solve_exactly
from .model import Goal
from .pricing import Pricing, Scope
from .program import release_thread
from .selection import select

_MOST_EXACT_STARTS = 400
_PATIENCE = 15  # rounds with no progress, after which the search has stalled
_TARGET_PATIENCE = 5  # rounds with no more priority volume, after which a target is out of reach
_MOST_CUTS = 12
REAL_GAIN = 2e-4  # a plan that the user has seen is given up only for this share more profit
_log = logging.getLogger(__name__)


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
    bound: float
    targets: np.ndarray
    relaxed: Relaxation
    status: Status


def relative_gap(profit: float, bound: float) -> float:
    return max(0.0, bound - profit) / max(abs(bound), abs(profit), 1e-9) if np.isfinite(bound) else float("inf")


class Search:
    def __init__(self, pricing: Pricing, wishes: Wishes, deadline: Deadline) -> None:
        self.pricing, self.model, self.market = pricing, pricing.model, pricing.market
        self.wishes, self.deadline, self.monitor = wishes, deadline, deadline.monitor
        self.rng = np.random.default_rng(wishes.seed)
        self.small = bounds.suits_master(pricing)
        self.goal = Goal(self.model.by_level(self.model.order_volume))
        self.best: Solution | None = None
        self.bound = np.inf
        self._routing_seconds = 1e-4 * np.count_nonzero(self.model.yields)
        self.losses = {"dive": 0.0, "anneal": 0.005}  # the share of a choice's bound that dating it has cost
        self.cuts: list[tuple[np.ndarray, float]] = []

    def run(self) -> Outcome:
        model, deadline = self.model, self.deadline
        self.monitor.stage(tr("Finding a first plan"))
        starts = first_starts(model, deadline.at_least(10).share(0.6))
        self.root = ascend(self.pricing, self.goal, opening_prices(self.pricing, self.goal), 10, deadline.share(0.1))
        if starts is not None:
            self._keep(route_quickly(self.market, starts, model.days, self.root.prices))
        self._round_off()
        self.bound = self.root.bound

        if not self.monitor.stopped:
            self.monitor.stage(tr("Proving how much is possible"))
            missed = self.best.shortfall(self.goal.targets) if self.best else self.goal.targets
            self._aim(self.goal.targets[np.cumsum(missed) == 0])  # levels that a plan has met need no proof
            if self.wishes.habit is not None:
                self._resume(self.wishes.habit)
        status = self._exactly() if self.wishes.exact and model.allowed.sum() <= _MOST_EXACT_STARTS else None
        if status is None:
            self.monitor.stage(tr("Choosing sites and dates"))
            with ThreadPoolExecutor(1) as worker:
                status = self._rounds(worker)
                worker.submit(release_thread)
        if self.best is None:
            self.monitor.raise_if_stopped()
            raise Infeasible([Clash("unknown", tuple(np.flatnonzero(model.mandatory).tolist()))])
        missed = self.best.shortfall(self.goal.targets)
        if missed.any():  # the bound must also cover plans that deliver only what this one does
            self.bound = self.root.bound + self.root.prices[self.market.levels] @ missed
            self.bound = min(self.bound, self.pricing.choose(Goal(0 * missed), np.zeros(self.pricing.rows)).bound)
        return Outcome(self.best, self.bound, self.goal.targets - missed, self.root, status)

    @property
    def gap(self) -> float:
        if self.best is None or self.best.shortfall(self.goal.targets).any():
            return np.inf
        return relative_gap(self.best.profit, self.bound)

    @property
    def _before_flows(self) -> Deadline:
        """A deadline that leaves time to route the result."""
        return self.deadline.earlier(1.3 * self._routing_seconds)

    @property
    def _unfinished(self) -> bool:
        return self.gap > self.wishes.gap and not self._before_flows.passed

    @property
    def _profit_to_beat(self) -> float:
        return self.best.profit if self.best and not self.best.shortfall(self.goal.targets).any() else -np.inf

    def _keep(self, solution: Solution | None) -> None:
        margin = 1e-9 if self.wishes.habit is None else REAL_GAIN * abs(self.best.profit if self.best else 0)
        if solution and (self.best is None or solution.beats(self.best, self.goal.targets, margin)):
            self.best = solution
        if self.best:
            self.monitor.found(self.best.profit * self.model.unit, self.gap if np.isfinite(self.gap) else None)

    def _try(self, starts: np.ndarray | None) -> Solution | None:
        """Give starts their best flows, and keep them if they are the best plan so far."""
        if starts is None:
            return None
        precision, deadline = (1e-8 if self.small else 2e-5), self.deadline.at_least(0.3)
        began = self.monitor.elapsed
        solution = route(self.market, self.goal, starts, self.model.days, self.root.prices, deadline, precision)
        self._routing_seconds = self.monitor.elapsed - began
        self._keep(solution or route_quickly(self.market, starts, self.model.days, self.root.prices))
        if solution:
            _log.debug("%.1f s: plan %.0f, short by %s m³, bound %.0f", self.monitor.elapsed, solution.profit * self.model.unit,
                       solution.shortfall(self.goal.targets), self.bound * self.model.unit)  # fmt: skip
        if solution and solution.shortfall(self.goal.targets).any():
            self.cuts = [*self.cuts, priority_cut(self.market, self.goal.targets, solution)][-_MOST_CUTS:]
        return solution

    def _aim(self, settled: np.ndarray) -> None:
        """Set the targets of the levels after the `settled` ones, and bound the profit under them."""
        self.goal, self.root = bounds.aim(self.pricing, settled, self.wishes.tolerance, self.deadline.share(0.65))
        self.bound, self.cuts = self.root.bound, []
        self.tree = Tree(Master(self.pricing, self.goal, self.deadline), self.root) if self.small else None
        self.tried: list[np.ndarray] = []
        self.leader: tuple[Relaxation, np.ndarray] | None = None  # the best choice of sites, with dates still mixed
        self._keep(None)

    def _exactly(self) -> Status | None:
        """Level by level in one MIP. None if it did not finish."""
        model, targets = self.model, np.zeros(self.model.levels)
        deadline = self.deadline.share(0.5)
        for level, full in enumerate(model.by_level(model.order_volume)):
            result = None if deadline.passed else solve_exactly(self.pricing, Goal(targets, level), deadline)
            if result is None or not result.optimal or result.starts is None:
                return None
            most = max(0.0, result.bound - M3_TOLERANCE / 10) * (1 - self.wishes.tolerance)
            targets[level] = full if result.bound >= full - M3_TOLERANCE / 10 else most
        result = None if deadline.passed else solve_exactly(self.pricing, Goal(targets), deadline)
        if result is None or not result.optimal or result.starts is None or not model.permits(result.starts):
            return None
        if (targets != self.goal.targets).any():
            self._aim(targets)
        self.bound = result.bound
        self._try(result.starts)
        return Status.OPTIMAL if self.gap < 2 * REAL_GAIN or abs(self.bound) < 1e-6 else None

    def _annealer(self, around: Relaxation, steepest: float, plan: Solution | None = None) -> Annealer:
        """An annealer at these prices, whose ladders stand around their mix or around a plan."""
        if plan is None:
            shares, delivered = around.shares(self.pricing), around.use[self.market.orders]
        else:
            shares, delivered = self.model.shares(plan.starts, plan.days), plan.delivered
        ladders = Ladders(self.market, around.prices, shares, delivered, steepest)
        return Annealer(self.pricing, ladders, around.prices, self.rng, self.cuts, self.wishes.habit)

    def _round_off(self) -> None:
        """A plan in no time: one draw from the root's mix, less what breaks a rule."""
        starts = self._annealer(self.root, 0.3).run(self.root.sample(self.pricing, self.rng), Schedule(0, 0, 1), self.deadline)
        if starts is not None:
            self._keep(route_quickly(self.market, starts, self.model.days, self.root.prices))

    def _resume(self, habit: np.ndarray) -> None:
        """The last plan, mended where the rules now forbid it, and then touched up."""
        solution = self._try(self._annealer(self.root, 0.3).run(habit, Schedule(0, 0, 1), self.deadline))
        if solution and self.best and not self.best.beats(solution, self.goal.targets, REAL_GAIN * abs(solution.profit)):
            self.best = solution  # an early plan that merely equals it must not displace it
        for heat in (1e-5, 1e-3):
            annealer = self._annealer(self.root, 0.3, self.best)
            self._mend(self._try(annealer.run(self.best.starts if self.best else habit, Schedule(4, heat, 3), self.deadline)), self.root)

    def _mend(self, solution: Solution | None, around: Relaxation) -> None:
        """Move dates, and then sites, until the plan meets its targets."""
        for attempt in range(3):
            if solution is None or not solution.shortfall(self.goal.targets).any() or self.deadline.passed:
                return
            schedule = Schedule(3 + 3 * attempt, 1e-4, 10, frozen=attempt == 0)
            solution = self._try(self._annealer(around, 0.3, solution).run(solution.starts, schedule, self.deadline))

    def _rounds(self, worker: ThreadPoolExecutor) -> Status:
        """The next choice of sites is made on the second core while this one finds dates for the last."""
        idle, record = 0, (np.inf, np.inf)
        proposal = None if self.deadline.passed else self._propose(worker, 0)
        if self.gap > max(self.wishes.gap, 0.02) and not self.monitor.stopped:
            self._anneal_freely(0) if self.small else self._round_off()
        round_ = 0
        while proposal and self._unfinished and idle < _PATIENCE:
            round_ += 1
            sites = proposal.result()
            if sites is not None:
                self.tried.append(sites)
            proposal = self._propose(worker, round_)
            self._date(sites)
            if self._unfinished:
                self._anneal_freely(round_)
            if idle >= 2:  # a better plan is worth more to the user than a better bound, so that waits
                self._branch(int(np.clip(400 / max(self.pricing.blocks, 1), 2, 12)))
            missed = self.best.shortfall(self.goal.targets) if self.best else np.ones(1)
            if missed.sum() < record[0] - M3_TOLERANCE or self.gap < 0.99 * record[1]:
                idle, record = 0, (missed.sum(), self.gap)
            else:
                idle += 1
            late = self.deadline.left < self.monitor.elapsed / 2 and not self.deadline.passed
            if self.best and missed.any() and (idle >= _TARGET_PATIENCE or late):
                level = int(np.flatnonzero(missed)[0])
                self._aim(np.minimum(self.goal.targets, self.best.by_level)[: level + 1])
                self._try(self.best.starts)
                idle, record = 0, (np.inf, np.inf)
        if self.monitor.stopped:
            return Status.STOPPED
        if self.gap <= self.wishes.gap:
            return Status.OPTIMAL if self.gap < 1e-6 else Status.GAP_REACHED
        return Status.TIME_LIMIT if self._before_flows.passed else Status.STALLED

    def _propose(self, worker: ThreadPoolExecutor, round_: int) -> Future[np.ndarray | None]:
        """After the first round: at prices between the root's and the best choice's, with some noise."""
        model, prices = self.model, self.root.prices
        nudge = self.rng.normal(0, 0.002 * (round_ > 0), model.sites) * model.volume
        if self.leader and round_ % 2:
            prices = prices + np.clip(self.rng.uniform(0, 0.5) * (self.leader[0].prices - prices), -0.1, 0.1)
            prices[self.market.levels] = self.root.prices[self.market.levels]
        if self.wishes.habit is not None:
            nudge += 1e-3 * model.volume * np.where(self.wishes.habit >= 0, 1, -1)
        nodes = min(1 + 40 * round_, 200) if self.small else 1
        return worker.submit(select, self.pricing, self.goal, self.root, prices, nudge, self.deadline, nodes, self.tried[-10:])

    def _date(self, sites: np.ndarray | None) -> None:
        """Find dates for a choice of sites, or for the best choice so far if this one cannot win."""
        model, pricing = self.model, self.pricing
        if not self.small:
            if sites is not None:
                scope = Scope(model.allowed & sites[:, None], sites)
                around = bounds.narrow(pricing, self.goal, self.root, scope, self.deadline.share(0.3))
                schedule = Schedule(int(np.clip(10_000 / max(sites.sum(), 1), 10, 40)), 0.001, 0.03, frozen=True)
                starts = self._annealer(around, 0.3).run(around.sample(pricing, self.rng), schedule, self._before_flows)
                self._mend(self._try(starts), around)
            return
        master = Master(pricing, self.goal, self.deadline)
        relaxed = None
        if sites is not None:
            relaxed = master.relax(self.root.prices, Scope(model.allowed & sites[:, None], sites), 1e-4, self._profit_to_beat)
            if self.leader is None or relaxed.bound > self.leader[0].bound:
                self.leader = relaxed, sites
        if sites is None or relaxed is None or relaxed.bound <= self._profit_to_beat:
            if self.leader is None or self.leader[0].bound <= self._profit_to_beat:
                return
            relaxed, sites = self.leader
        if self.gap > 0.015:  # a dive takes seconds, and there may not be so many left
            schedule = Schedule(12, 0.002, 0.3, frozen=True)
            self._mend(self._try(self._annealer(relaxed, 0.3).run(relaxed.sample(pricing, self.rng), schedule, self.deadline)), relaxed)
        # Diving suits many small sites, annealing a few large ones or a full fleet. Mostly use what has lost least.
        ways = sorted(self.losses, key=self.losses.__getitem__)
        way = ways[int(self.rng.random() < 0.2)]
        for _ in range(1 if way == "dive" else int(np.clip(120 / max(sites.sum(), 1), 1, 5))):
            if not self._unfinished:
                return
            if way == "dive":
                starts = dive(master, relaxed, Scope(model.allowed & sites[:, None], sites), self.rng)
                rough = route(self.market, self.goal, starts, model.days, self.root.prices, self.deadline.at_least(0.3))
                schedule = Schedule(0 if model.permits(starts) else 4, 1e-4, 10, frozen=True)
                dated = self._annealer(relaxed, 0.3, rough).run(starts, schedule, self.deadline.at_least(0.2))
            else:
                schedule = Schedule(70, self.rng.choice([0.003, 0.01]), self.rng.choice([0.03, 0.3]), frozen=True)
                annealer = self._annealer(relaxed, self.rng.choice([0.2, 0.5]))
                dated = annealer.run(relaxed.sample(pricing, self.rng), schedule, self.deadline)
            solution = self._try(dated)
            self._mend(solution, relaxed)
            loss = relative_gap(solution.profit, relaxed.bound) if solution else 1.0
            self.losses[way] += (loss - self.losses[way]) * (0.7 if loss < self.losses[way] else 0.4)

    def _anneal_freely(self, round_: int) -> None:
        """Let sites come and go too: from a draw of the root's mix, or warming up the best plan."""
        sweeps = int(np.clip(2500 * min(1 + round_, 3) / self.pricing.blocks, 8, 40))
        if round_ % 3 == 0 or self.best is None:
            annealer, starts = self._annealer(self.root, 0.5), self.root.sample(self.pricing, self.rng)
            schedule = Schedule(sweeps, 0.004, 0.03)
        else:
            annealer, starts = self._annealer(self.root, 0.3, self.best if round_ % 3 == 1 else None), self.best.starts
            schedule = Schedule(sweeps // 2, 0.001, 3)
        grace = self.deadline.at_least(0.3) if round_ == 0 and self.small else self._before_flows
        self._mend(self._try(annealer.run(starts, schedule, grace)), self.root)

    def _branch(self, splits: int) -> None:
        for _ in range(splits):
            if self.tree is None or not self._unfinished:
                return
            sites = self.tree.grow(self._profit_to_beat)
            self.bound = min(self.bound, max(self.tree.bound, self._profit_to_beat))
            self._keep(None)
            if sites is not None and not any((sites == known).all() for known in self.tried):
                self.tried.append(sites)
                self._date(sites)
