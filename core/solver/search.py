"""The search for one model's best plan under its targets: rounds in which each kind of move is repeated while it pays.

Work is counted in steps and the helpers' results are taken in order, so a run that the clock does not cut short
repeats exactly.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..progress import Deadline
from .bound.branching import Tree
from .helpers import Helpers
from .model.model import M3_TOLERANCE
from .model.solution import NO_GAP, Solution, relative_gap
from .primal.heuristics import Heuristics
from .primal.mip import is_tiny, solve_exactly
from .primal.suppliers import Neighbourhoods, Proposals
from .primal.walk import Walk


@dataclass
class _Move:
    """A move that has not paid rests for twice as many rounds each time."""

    make: Callable[[], object]
    rest: int = 0
    next_round: int = 0


@dataclass(frozen=True)
class _Standing:
    shortfall: float
    gap: float

    def ahead_of(self, earlier: _Standing, share: float) -> bool:
        return self.shortfall < (1 - share) * earlier.shortfall - M3_TOLERANCE or self.gap < (1 - share) * earlier.gap


class Search:
    def __init__(self, heuristics: Heuristics, helpers: Helpers, wanted_gap: float, deadline: Deadline) -> None:
        self.heuristics, self.wanted_gap, self._deadline = heuristics, wanted_gap, deadline
        self.incumbent, self.relaxer, self.model = heuristics.incumbent, heuristics.relaxer, heuristics.model
        self.params = self.relaxer.params.search
        self.proposals, self.neighbourhoods = Proposals(heuristics, helpers), Neighbourhoods(heuristics, helpers)
        self.walk = Walk(heuristics)
        self.tree = Tree(self.relaxer.master(), heuristics.root) if self.relaxer.small else None
        self.rounds = self.idle_rounds = self._rounds_within_gap = 0
        self._proven = False
        self._mark = _Standing(np.inf, np.inf)  # at the last progress
        self._moves = [
            _Move(self._choose_anew),
            _Move(self._rebuild_best),
            _Move(self._polish_best, next_round=2 if self.relaxer.small else 0),  # a dive leaves little to polish
            _Move(self._anneal_anew, next_round=2),
            _Move(self._branch),
        ]

    @property
    def deadline(self) -> Deadline:
        """Leaves time for the flows of the last plan."""
        return self._deadline.earlier(self.params.flow_reserve * self.incumbent.router.seconds)

    @property
    def unfinished(self) -> bool:
        """If only a tighter bound than the root's shows the wanted gap, the search goes on a little while it pays."""
        incumbent, wanted = self.incumbent, max(self.wanted_gap, NO_GAP)
        if self._proven or self.deadline.passed or incumbent.gap <= NO_GAP:
            return False
        if incumbent.gap > wanted:
            return True
        at_root = relative_gap(incumbent.profit, self.heuristics.root.bound)
        return at_root > wanted and not self.idle_rounds and self._rounds_within_gap < self.params.extra_rounds

    def start(self, warm: Solution | None) -> None:
        """A tiny model is solved at once. Any other gets a fair plan while its first choice of sites is made."""
        if is_tiny(self.model, self.params.most_exact_starts) and not self.deadline.passed:
            exact = solve_exactly(self.model, self.deadline.share(self.params.exact_share))
            self.incumbent.offer(None if exact.starts is None else self.model.harvest(exact.starts), self.deadline)
            self.incumbent.tighten(exact.bound)
            self._proven = exact.optimal and (exact.starts is None or np.isfinite(self.incumbent.profit))
        if not self.unfinished:
            return
        self.proposals.ask(self.deadline)
        self._improve(warm)
        if not self.heuristics.is_lumpy(self.incumbent.best) and self.model.short.any():
            self.heuristics.round_off(self.deadline)  # annealing would miss the targets, and mending takes long
        elif self.unfinished and self.incumbent.gap > self.params.poor_gap and not (warm and self.relaxer.small):
            annealed = self.heuristics.anneal_freely(self.deadline)
            dating_is_better = self.relaxer.small or self.model.network.waits
            if not dating_is_better and self.heuristics.is_lumpy(annealed):
                self._descend(annealed, self._rebuild)

    def step(self) -> None:
        """One round. If every move is resting, the one whose rest ends first is made."""
        turn = max(self.rounds, min(move.next_round for move in self._moves))
        for move in self._moves:
            if move.next_round <= turn and self.unfinished:
                before = self._standing
                move.make()
                paid = self._standing.ahead_of(before, self.params.progress)
                move.rest = 0 if paid else min(max(1, 2 * move.rest), self.params.longest_rest)
                move.next_round = turn + 1 + move.rest // 2
        self.rounds = turn + 1
        self._rounds_within_gap += self.incumbent.gap <= self.wanted_gap
        if self._standing.ahead_of(self._mark, self.params.progress):
            self.idle_rounds, self._mark = 0, self._standing
        else:
            self.idle_rounds += 1

    @property
    def _standing(self) -> _Standing:
        return _Standing(float(self.incumbent.shortfall.sum()), self.incumbent.gap)

    def _choose_anew(self) -> None:
        chosen = self.proposals.take(self.deadline)
        if self.unfinished:
            self.proposals.ask(self.deadline)
            self._refine(self.heuristics.date(chosen, self.deadline))

    def _anneal_anew(self) -> None:
        self._refine(self.heuristics.anneal_freely(self.deadline))

    def _refine(self, plan: Solution | None) -> None:
        """A new plan that is not the best gets a short chance to become so."""
        if plan is not self.incumbent.best:
            self._improve(plan)

    def _improve(self, plan: Solution | None) -> None:
        self._descend(plan, self._rebuild if self.heuristics.is_lumpy(plan) else self._polish)

    def _polish_best(self) -> None:
        self._descend(self.incumbent.best, self._polish)

    def _rebuild_best(self) -> None:
        if self.heuristics.is_lumpy(self.incumbent.best):
            self._descend(self.incumbent.best, self._rebuild_with_helpers)

    def _polish(self, plan: Solution) -> Solution | None:
        return self.heuristics.polish(plan, self.deadline)

    def _rebuild(self, plan: Solution) -> Solution | None:
        return self.walk.step(plan, self.deadline)

    def _rebuild_with_helpers(self, plan: Solution) -> Solution | None:
        self.neighbourhoods.ask(self.deadline)
        self._rebuild(plan)
        self.neighbourhoods.take(self.deadline)
        return self.incumbent.best

    def _descend(self, plan: Solution | None, move: Callable[[Solution], Solution | None]) -> None:
        """Repeat a move on its own best result, until a few in a row bring next to nothing."""
        targets, failures, patience = self.model.targets, 0, self.params.patience
        while plan and failures < patience and self.unfinished:
            found = move(plan)
            worthwhile = self.params.worthwhile * max(self.incumbent.bound - plan.profit, 0)
            if found and found.beats(plan, targets, worthwhile):
                failures, patience = 0, min(patience + 1, self.params.most_patience)
            else:
                failures += 1
            if found and found.beats(plan, targets):
                plan = found

    def _branch(self) -> None:
        params, tree, incumbent = self.params, self.tree, self.incumbent
        if tree is None or incumbent.gap <= self.wanted_gap:
            return
        far_behind = tree.bound - incumbent.bound > params.tree_lag * (incumbent.bound - incumbent.profit)
        if far_behind and self.idle_rounds < params.idle_before_branching:
            return
        for _ in range(int(np.clip(params.branched_blocks / self.relaxer.pricing.blocks, *params.branches))):
            if not self.unfinished or not tree.can_grow(incumbent.profit):
                return
            chosen = tree.grow(incumbent.profit, self.deadline)
            incumbent.tighten(tree.bound)
            if chosen is not None and self.proposals.is_new(chosen):
                self.heuristics.date(chosen, self.deadline)
