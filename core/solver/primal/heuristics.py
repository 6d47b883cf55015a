"""The ways of making a plan by annealing and diving. Each offers its result to the incumbent."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...progress import Deadline
from ..bound.pricing import Scope
from ..bound.relaxation import Relaxation
from ..bound.relaxer import Relaxer
from ..model.calendar import NOT_CUT, Harvest
from ..model.model import ORDERS, PRIORITIES
from ..model.solution import Solution, relative_gap
from ..params import Cooling
from .annealing import Annealer
from .curves import CurveEstimate, pulled
from .dive import dive
from .incumbent import Incumbent
from .nudging import nudged


class Heuristics:
    def __init__(self, relaxer: Relaxer, root: Relaxation, incumbent: Incumbent, rng: np.random.Generator) -> None:
        self.relaxer, self.root, self.incumbent, self.rng = relaxer, root, incumbent, rng
        self.model, self.params = relaxer.model, relaxer.params.heuristics
        self.leader: tuple[Relaxation, Scope] | None = None  # the best choice of sites, its dates still mixed
        self._has_dated = False  # from then on, the gap tells how lumpy the case is
        self._loss = {self._by_diving: 0.0, self._by_annealing: self.params.first_annealing_loss}  # of a choice's bound

    def round_off(self, deadline: Deadline) -> None:
        """A plan in no time: one draw from the root's mix, less what breaks a rule, with greedy flows."""
        if harvest := self._anneal(self.root, self.params.repair, deadline):
            self.incumbent.keep(self.incumbent.router.greedy(harvest))

    def resume(self, starts: np.ndarray, deadline: Deadline) -> Solution | None:
        """A warm start: the last plan, mended where the rules now forbid it."""
        harvest = self._anneal(self.root, self.params.repair, deadline, starts=starts)
        return self.incumbent.offer(harvest, deadline)

    def anneal_freely(self, deadline: Deadline) -> Solution | None:
        """Let sites come and go too, from a draw of the root's mix."""
        params = self.params
        steps = params.free_steps if self._has_dated else params.first_free_steps
        sweeps = int(np.clip(steps / self.relaxer.pricing.blocks, *params.free_sweeps))
        heat = params.free.heat if sweeps > params.few_sweeps else params.brief_heat
        cooling = replace(params.free, sweeps=sweeps, heat=heat * self._lumpiness)
        return self._offer(self._anneal(self.root, cooling, deadline), self.root, deadline)

    def polish(self, plan: Solution, deadline: Deadline) -> Solution | None:
        """A short, cool anneal around a plan. Its settings are drawn anew each time, since none suits all plans."""
        choices = self.params.polish
        prices = pulled(self.model, self.root.prices, plan.prices, self._one_of(choices.pull))
        cooling = Cooling(
            sweeps=int(self._one_of(choices.sweeps)),
            heat=self._one_of(choices.heat),
            stiffness=self._one_of(choices.stiffness),
            steepest=self._one_of(choices.steepest),
            dates_only=bool(self.rng.integers(2)),
        )
        return self.incumbent.offer(self._anneal(replace(self.root, prices=prices), cooling, deadline, plan), deadline)

    def date(self, chosen: np.ndarray | None, deadline: Deadline) -> Solution | None:
        """Find dates for a choice of sites."""
        scope = None if chosen is None else Scope.exactly(self.model, chosen)
        found = self._date_exactly(scope, deadline) if self.relaxer.small else self._date_roughly(scope, deadline)
        self._has_dated = True
        return found

    def date_near(self, chosen: np.ndarray, starts: np.ndarray, deadline: Deadline) -> Solution | None:
        """Find dates for a choice of sites, beginning as near these `starts` as can be, or else as early."""
        sites = self.model.sites
        starts = sites.stands.greatest(starts)[sites.stands.of]
        starts, precedence = np.where(chosen, starts, NOT_CUT), self.model.precedence
        for site in (site for site in precedence.parents_first if chosen[site]):
            days = np.flatnonzero(sites.allowed[site])
            days = days[days >= precedence.first_start(site, starts, sites.days)]
            starts[site] = days[np.abs(days - starts[site]).argmin()] if len(days) else NOT_CUT
        harvest = self._anneal(self.root, self.params.near_dating, deadline, starts=starts)
        return self._offer(harvest, self.root, deadline)

    def _date_roughly(self, scope: Scope | None, deadline: Deadline) -> Solution | None:
        if scope is None:
            return None
        params = self.params
        around = self.relaxer.near(self.root.prices, deadline.share(params.pricing_share), scope)
        sweeps = int(
            np.clip(
                params.dating_steps / max(self.model.sites.stands.greatest(scope.required).sum(), 1),
                *params.dating_sweeps,
            )
        )
        cooling = replace(params.rough_dating, sweeps=sweeps, heat=params.rough_dating.heat * self._lumpiness**2)
        return self._offer(self._anneal(around, cooling, deadline), around, deadline)

    def _date_exactly(self, scope: Scope | None, deadline: Deadline) -> Solution | None:
        """If this choice cannot win, the best choice so far is dated again."""
        self._master, choices = self.relaxer.master(), [self.leader] if self.leader else []
        if scope:
            precision = self._master.params.dating_precision
            relaxed = self._master.relax(self.root.prices, deadline, precision, scope, self.incumbent.profit)
            choices.insert(0, (relaxed, scope))
            self.leader = max(choices, key=lambda choice: choice[0].bound)
        for relaxed, own in choices:
            if relaxed.bound > self.incumbent.profit:
                return self._round_dates(relaxed, own, deadline)
        return None

    def _round_dates(self, relaxed: Relaxation, scope: Scope, deadline: Deadline) -> Solution | None:
        """Diving suits many small sites; annealing suits a few large ones, or a full fleet. The one that has lost
        less is mostly used.
        """
        params = self.params
        better, worse = sorted(self._loss, key=self._loss.__getitem__)
        way = worse if self._has_dated and self.rng.random() < params.exploring else better
        solution = self._offer(way(relaxed, scope, deadline), relaxed, deadline)
        loss = relative_gap(solution.profit, relaxed.bound) if solution else 1.0
        self._loss[way] += params.learning_rate * (loss - self._loss[way])
        return solution

    def _by_diving(self, relaxed: Relaxation, scope: Scope, deadline: Deadline) -> Harvest | None:
        harvest = dive(self._master, relaxed, scope, self.relaxer.params.dive, self.rng, deadline)
        if self.model.permits(harvest):
            return harvest
        if near := nudged(self.model, harvest, relaxed.prices, self.relaxer.params.nudging, deadline):
            return near
        return self._anneal(relaxed, self.params.mending[0], deadline, self.incumbent.router.best(harvest, deadline))

    def _by_annealing(self, relaxed: Relaxation, scope: Scope, deadline: Deadline) -> Harvest | None:
        return self._anneal(relaxed, self.params.slow_dating[self.rng.integers(len(self.params.slow_dating))], deadline)

    def _offer(self, harvest: Harvest | None, around: Relaxation, deadline: Deadline) -> Solution | None:
        """Offer a harvest. While it misses a target, move its dates, and then its sites too, as long as that helps.

        A lumpy plan is left to the walk sooner, which mends it better.
        """
        solution = self.incumbent.offer(harvest, deadline)
        for cooling in self.params.mending[:1] if self.is_lumpy(solution) else self.params.mending:
            if solution is None or solution.meets(self.model.targets) or deadline.passed or self._is_near(solution):
                break
            mended = self.incumbent.offer(self._anneal(around, cooling, deadline, solution), deadline)
            if mended and mended.beats(solution, self.model.targets):
                solution = mended
            elif not cooling.dates_only:
                break
        return solution

    def is_lumpy(self, plan: Solution | None) -> bool:
        """Whether so few sites are cut that it pays to work on a handful at a time."""
        return plan is not None and 0 < plan.harvest.cut.sum() <= self.relaxer.params.search.most_lumpy_sites

    def _is_near(self, solution: Solution) -> bool:
        """Whether a large plan misses only short levels, and narrowly: annealing is too coarse to mend that."""
        model = self.model
        allowed = np.where(model.short, self.params.narrow_miss * model.targets, 0)
        return not self.relaxer.few_sites and bool((solution.shortfall(model.targets) <= allowed).all())

    def _anneal(
        self,
        around: Relaxation,
        cooling: Cooling,
        deadline: Deadline,
        plan: Solution | None = None,
        starts: np.ndarray | None = None,
    ) -> Harvest | None:
        """Anneal at these prices, around `plan` or else their mix, from `starts` or else the plan's or a draw.

        Stop abandons all but a mere repair.
        """
        model, params = self.model, self.relaxer.params
        if self._abandoned(cooling, deadline):
            return None
        if plan is None:
            shares, delivered = around.mix.shares(model), around.use[model.rows[ORDERS]]
        else:
            shares, delivered = model.calendar.shares(plan.harvest), plan.delivered
        if starts is None:
            starts = around.mix.draw(self.rng) if plan is None else plan.harvest.starts
        reward = around.prices[model.rows[PRIORITIES]][model.short].max(initial=0)
        steepest = cooling.steepest * (self._lumpiness + reward)
        estimate = CurveEstimate(model, around.prices, shares, delivered, steepest, params.estimate)
        annealer = Annealer(
            estimate, around.prices, self.incumbent.cuts, params.annealing, self.rng, self.incumbent.changes
        )
        harvest = annealer.run(starts, cooling, deadline)
        return None if self._abandoned(cooling, deadline) else harvest

    def _abandoned(self, cooling: Cooling, deadline: Deadline) -> bool:
        return deadline.monitor.stopped and cooling.sweeps > 0 and self.incumbent.best is not None

    @property
    def _lumpiness(self) -> float:
        """1, or more where whole sites lose much: annealing then needs more heat, and steeper curves."""
        gap = self.incumbent.gap
        if not self._has_dated or np.isinf(gap):
            return 1.0
        return float(np.clip(gap / self.params.smooth_gap, 1, self.params.most_lumpiness))

    def _one_of(self, values: Sequence[float]) -> float:
        return float(self.rng.choice(values))
