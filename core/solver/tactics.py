"""The ways of making a plan, each of which offers its result to the record."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..progress import Deadline
from . import bounds
from .anneal import Annealer, Cooling
from .dive import dive
from .flows import Solution
from .ladders import Ladders
from .master import Master, Relaxation
from .pricing import Scope
from .record import Record, relative_gap

_REPAIR_ONLY = Cooling(0, 0, 1)
_STEEPEST = 0.3  # of a typical price: storage and other seasons soften what a ladder alone would charge


class Tactics:
    def __init__(self, record: Record, rng: np.random.Generator, habit: np.ndarray | None) -> None:
        self.record, self.rng, self.habit = record, rng, habit
        self.pricing, self.model, self.deadline = record.pricing, record.model, record.deadline
        self.small = bounds.suits_master(self.pricing)
        self.leader: tuple[Relaxation, np.ndarray] | None = None  # the best choice of sites, its dates still mixed
        self.warm = False  # whether the gap by now tells how lumpy the case is
        self._losses = {"dive": 0.0, "anneal": 0.005}  # the share of a choice's bound that dating it has cost

    @property
    def _lumpiness(self) -> float:
        """1, or up to 4 where whole sites lose much: annealing then needs more heat, and steeper ladders."""
        return float(np.clip(self.record.gap / 0.012, 1, 4)) if self.warm and np.isfinite(self.record.gap) else 1.0

    def _anneal(
        self,
        around: Relaxation,
        cooling: Cooling,
        plan: Solution | None = None,
        starts: np.ndarray | None = None,
        steepest: float = _STEEPEST,
        deadline: Deadline | None = None,
    ) -> np.ndarray | None:
        """Anneal at these prices, around `plan` or else their mix, from `starts` or else the plan's or a draw."""
        if plan is None:
            shares, delivered = around.shares(self.pricing), around.use[self.pricing.market.orders]
        else:
            shares, delivered = self.model.shares(plan.starts, plan.days), plan.delivered
        if starts is None:
            starts = around.sample(self.pricing, self.rng) if plan is None else plan.starts
        ladders = Ladders(self.pricing.market, around.prices, shares, delivered, steepest * self._lumpiness)
        annealer = Annealer(self.pricing, ladders, around.prices, self.rng, self.record.cuts, self.habit)
        return annealer.run(starts, cooling, deadline or self.record.before_flows)

    def _offer(self, starts: np.ndarray | None, around: Relaxation) -> Solution | None:
        """Offer a plan, then move its dates, and then its sites, until it meets the targets."""
        first = solution = self.record.offer(starts)
        for attempt in range(3):
            if solution is None or not self.record.missed(solution).any() or self.record.before_flows.passed:
                break
            if not self.small and self.record.nearly_meets(solution):
                break  # the last m³ of a short level cost a large case more time than it has
            solution = self.record.offer(
                self._anneal(around, Cooling(3 + 3 * attempt, 1e-4, 10, attempt == 0), solution)
            )
        return solution or first

    def round_off(self) -> None:
        """A plan in no time: one draw from the root's mix, less what breaks a rule."""
        self.record.offer_quickly(self._anneal(self.record.root, _REPAIR_ONLY))

    def resume(self, habit: np.ndarray) -> Solution | None:
        """The last plan, mended where the rules now forbid it."""
        record = self.record
        return record.offer(self._anneal(record.root, _REPAIR_ONLY, starts=habit), on_a_tie=True)

    def anneal_freely(self, round_: int) -> Solution | None:
        """Let sites come and go too, from a draw of the root's mix."""
        record, root = self.record, self.record.root
        sweeps = int(np.clip(2500 * min(1 + round_, 3) / max(self.pricing.blocks, 1), 8 if round_ else 5, 40))
        cooling = Cooling(sweeps, (0.004 if sweeps > 10 else 0.001) * self._lumpiness, 0.03)
        return self._offer(self._anneal(root, cooling, steepest=0.5, deadline=record.before_flows.at_least(0.3)), root)

    def _one_of(self, *values: float) -> float:
        return float(self.rng.choice(values))

    def polish(self, plan: Solution | None, patience: int) -> None:
        """Short, cool anneals around a plan, until `patience` of them in a row bring next to nothing.

        The settings are drawn anew each time: no one choice suits all plans.
        """
        record, rng, market, failures = self.record, self.rng, self.pricing.market, 0
        while plan and failures < patience and record.unfinished:
            prices = market.pulled(record.root.prices, plan.prices, self._one_of(0.1, 0.3, 0.6))
            heat, stiffness = self._one_of(0.0003, 0.001, 0.004), self._one_of(0.3, 3, 30)
            cooling = Cooling(int(rng.choice([3, 6])), heat, stiffness, frozen=rng.random() < 0.5)
            steepest = self._one_of(0.15, 0.5, 2)
            found = record.offer(self._anneal(replace(record.root, prices=prices), cooling, plan, steepest=steepest))
            worthwhile = 0.004 * max(record.bound - plan.profit, 0)
            failures = 0 if found and found.beats(plan, record.goal.targets, worthwhile) else failures + 1
            plan = found if found and found.beats(plan, record.goal.targets) else plan

    def _scope(self, sites: np.ndarray) -> Scope:
        return Scope(self.model.allowed & sites[:, None], sites)

    def date(self, sites: np.ndarray | None) -> Solution | None:
        """Find dates for a choice of sites, or again for the best choice so far if this one cannot win."""
        record = self.record
        if not self.small:
            if sites is None:
                return None
            scope, deadline = self._scope(sites), self.deadline.share(0.3)
            around = bounds.narrow(self.pricing, record.goal, record.root, scope, deadline)
            sweeps = int(np.clip(10_000 / max(sites.sum(), 1), 10, 40))
            return self._offer(self._anneal(around, Cooling(sweeps, 0.001 * self._lumpiness**2, 0.03, True)), around)
        master, choices = Master(self.pricing, record.goal, self.deadline), []
        if sites is not None:
            choices.append((master.relax(record.root.prices, self._scope(sites), 1e-4, record.profit), sites))
            self.leader = max(filter(None, (self.leader, choices[0])), key=lambda choice: choice[0].bound)
        for relaxed, chosen in filter(None, (*choices, self.leader)):
            if relaxed.bound > record.profit:
                return self._date_exactly(master, relaxed, chosen)
        return None

    def _date_exactly(self, master: Master, relaxed: Relaxation, sites: np.ndarray) -> Solution | None:
        """Diving suits many small sites; annealing suits a few large ones, or a full fleet. Mostly use the one
        that has lost less.
        """
        record, rng, best = self.record, self.rng, None
        starts: np.ndarray | None
        if self.habit is not None and not self.warm:  # the sites that stay keep their dates, as far as they can
            starts = np.where(sites & (self.habit >= 0), self.habit, relaxed.sample(self.pricing, rng))
            return self._offer(self._anneal(relaxed, Cooling(8, 3e-4, 0.3, True), starts=starts), relaxed)
        if record.gap > 0.015:  # a dive takes seconds, and there may not be so many left
            self._offer(self._anneal(relaxed, Cooling(12, 0.002, 0.3, True)), relaxed)
        way = sorted(self._losses, key=self._losses.__getitem__)[int(rng.random() < 0.2)]
        for _ in range(1 if way == "dive" else int(np.clip(80 / max(sites.sum(), 1), 1, 3))):
            if not record.unfinished:
                break
            if way == "dive":
                starts = dived = dive(master, relaxed, self._scope(sites), rng)
                if not self.model.permits(dived):
                    starts = self._anneal(relaxed, Cooling(4, 1e-4, 10, True), record.flows(dived))
            else:
                cooling = Cooling(70, self._one_of(0.003, 0.01), self._one_of(0.03, 0.3), True)
                starts = self._anneal(relaxed, cooling, steepest=self._one_of(0.2, 0.5))
            solution = self._offer(starts, relaxed)
            change = (relative_gap(solution.profit, relaxed.bound) if solution else 1.0) - self._losses[way]
            self._losses[way] += change * (0.7 if change < 0 else 0.4)
            if solution and (best is None or solution.beats(best, record.goal.targets)):
                best = solution
        return best
