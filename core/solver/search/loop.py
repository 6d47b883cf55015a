"""The one loop, for a first plan, for mending and for named crews: rounds of annealing.

In a round, two threads each anneal a plan and find its true flows. But the second lowers the bound for as long as that
pays. Work is counted in moves, so a run that the clock does not cut short repeats exactly.
"""

from __future__ import annotations

import itertools
import logging
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ...progress import Deadline, Monitor
from ..bound.prover import Prover
from ..flows.mip import is_tiny, solve_exactly
from ..flows.params import FlowParams
from ..formulate.fleet import Fleet
from ..helpers import Helpers
from ..model.changes import Changes
from ..model.model import M3_TOLERANCE, Model
from ..model.solution import NO_GAP
from .annealer import Annealer, Cooling
from .exact_roster import best_roster
from .judge import Judge
from .params import SearchParams
from .roster import Roster
from .rounds import Round, Rounds
from .schedule import Incumbent, Schedule
from .setting import Opening, Setting

_log = logging.getLogger(__name__)
_CHOICE_SHARE = 0.4  # of a round's time, at most, for choosing its sites
_POLISHING_LENGTH = 0.5  # a shorter round only polishes
_LEAST_ROOM = 0.25  # sites; progress is measured against the gap, or against this if that is less
_SHORTER = 0.1  # the share of the crews' kilometres that a round for them must save to be worth another
_PRICED = Opening.ANEW, Opening.FREE
_TRIALS = 150  # in a row that bring nothing, of moves that are judged by their true flows


class _Task(NamedTuple):
    """One thread's part of a round."""

    source: Incumbent  # whose best plan it goes on from
    opening: Opening
    heat: float
    is_gentle: bool
    rng: np.random.Generator


class _Attempt(NamedTuple):
    """What a task gave."""

    task: _Task
    annealer: Annealer
    schedule: Schedule | None
    seconds: float  # of annealing
    flow_seconds: float


class Search:
    def __init__(
        self,
        model: Model,
        prover: Prover,
        fleet_for: Callable[[np.ndarray], Fleet] | None,
        changes: Changes | None,
        params: SearchParams,
        flow_params: FlowParams,
        seed: int,
    ) -> None:
        """The prover has been aimed at the model's targets. `fleet_for` names the crews for some candidate sites."""
        self._prover, self._params, self._rng = prover, params, np.random.default_rng(seed)
        self.setting = setting = Setting(model, prover.prices, prover.shares, fleet_for, changes, params)
        km_weight = params.choices.km_weight * model.options.typical_volume
        self.judge = judge = Judge(prover, setting.fleet, changes, km_weight, flow_params)
        self.rounds = Rounds(setting.size, len(setting.candidates), params)
        self.unstaffed: list[int] = []  # the mandatory sites that the latest roster lacked
        self._openings = {judge.mended: itertools.cycle(reversed(_PRICED)), judge.free: itertools.cycle(_PRICED)}
        self._cushions = np.zeros(len(model.targets))
        self._tried: set[bytes] = set()  # the keys of the rosters that were judged one by one
        self.aim(model)

    def aim(self, model: Model) -> None:
        """At other targets, as the prover is by now."""
        self.model, self.idle_rounds, self._can_tighten, self._is_exact = model, 0, True, False
        self.judge.aim(model)
        self._price(self.rounds.moves)

    def has_finished(self, wanted_gap: float) -> bool:
        """A last plan is mended until neither priced opening pays."""
        if self._is_exact or not len(self.setting.candidates) or self.idle_rounds >= self._params.patience:
            return True
        is_mended = self.judge.chosen is self.judge.free or self.idle_rounds >= len(_PRICED)
        return is_mended and self.judge.gap <= max(wanted_gap, NO_GAP)

    def offer_dates(self, starts: np.ndarray, deadline: Deadline) -> None:
        """A plan of just these sites, as near these days as can be."""
        roster = Roster(self.setting.instance(with_changes=True))
        roster.fill(starts)
        self.unstaffed = roster.missing
        if not self.unstaffed:
            self.judge.keep(self.judge.routed(roster, deadline), is_mended=True)
            self.judge.tell(deadline.monitor)

    def offer_last_plan(self, deadline: Deadline) -> None:
        self.offer_dates(self.setting.last_starts(self._rng), deadline)

    def solve_exactly(self, deadline: Deadline) -> None:
        """By one MIP, and by another for the changes. Only for a tiny case with no named crews."""
        results = [solve_exactly(self.model, deadline)]
        if changes := self.judge.chosen.changes:
            results.append(solve_exactly(self.model, deadline, charges=changes.by_start))
        if np.isfinite(results[0].bound):
            self.judge.read_bound(results[0].bound)
        for result in results:
            if result.starts is not None:
                self.offer_dates(result.starts, deadline)
        are_solved = all(result.optimal and result.starts is not None for result in results)
        self._is_exact = are_solved and self.judge.gap < np.inf

    def step(self, helpers: Helpers, deadline: Deadline) -> None:
        """One round."""
        judge = self.judge
        monitor = deadline.monitor
        before = self.judge.chosen.best
        began = deadline.monitor.elapsed
        round_ = self.rounds.next(helpers.deadline(deadline), self._can_tighten)
        if self.rounds.count and round_.length == 1:
            self._price(round_.moves)
        tightens = self._can_tighten and (judge.chosen is judge.free or self.rounds.count % 2 == 1)
        tasks = self._tasks(round_, 1 if tightens and not round_.is_by_the_clock else 2)

        def second_thread() -> list[_Attempt]:
            if tightens:
                self._tighten(round_)
            return [self._attempt(task, round_) for task in tasks[1:]]

        jobs = [helpers.submit(lambda: [self._attempt(tasks[0], round_)]), helpers.submit(second_thread)]
        first, second = helpers.results(jobs, monitor)
        judge.read_bound()
        self._learn(first + second, monitor)
        self.rounds.ended(round_, monitor.elapsed - began, (first[0].annealer.moves + 1) / (first[0].seconds + 1e-6))
        self.idle_rounds = 0 if self._is_ahead_of(before) else self.idle_rounds + 1

    def tidy(self, helpers: Helpers, deadline: Deadline) -> bool:
        """One round for the crews' routes, which count for too little to keep a search going. True if it paid."""
        chosen = self.judge.chosen
        before = self.judge.chosen.best
        deadline_there = helpers.deadline(deadline)
        if before is None or not (self.setting.short_move and before.km):
            return False
        moves = self._params.tidying_moves * len(before.jobs)
        round_ = Round(moves, False, 1.0, deadline_there.earlier(self.rounds.flow_seconds), deadline_there)
        heat = min(self._heat(chosen, Opening.FREE), self.setting.short_move)
        tasks = [_Task(chosen, Opening.FREE, heat, True, rng) for rng in self._new_rngs(2)]
        jobs = [helpers.submit(self._attempt, task, round_) for task in tasks]
        self._learn(helpers.results(jobs, deadline.monitor), deadline.monitor)
        return (chosen.best or before).km < (1 - _SHORTER) * before.km

    def schedule_exactly(self, deadline: Deadline) -> bool:
        """By one MIP, and by another for the changes. True if that has left no plan worth trying.

        Where a few sites share a few days, a better plan often differs in every job, and all the plans between are far
        worse or do not fit. Annealing does not always cross that.
        """
        if deadline.passed or not self._has_few_jobs():
            return False
        judge, crews = self.judge, self.setting.instance(with_changes=False).crews
        is_exact = not crews.needs_team[self.setting.candidates].any()
        for incumbent in dict.fromkeys((judge.chosen, judge.free)):
            instance = self.setting.instance(with_changes=incumbent.changes is not None)
            roster, is_best = best_roster(self.model, instance, self._params.exact_nodes, deadline)
            is_exact = is_exact and is_best
            if roster:
                self._try(roster, deadline)
        judge.tell(deadline.monitor)
        return is_exact

    def _has_few_jobs(self) -> bool:
        """Whether named crews have so few jobs to choose from that a MIP can list them all."""
        model, params, fleet = self.model, self._params, self.setting.fleet
        if (
            not fleet
            or len(self.setting.candidates) > params.handful
            or model.calendar.horizon > params.most_exact_days
        ):
            return False
        jobs = model.options.allowed.sum() * fleet.crews * len(fleet.stop_site)
        return jobs <= params.most_exact_jobs and is_tiny(model, params.most_exact_starts)

    def try_neighbours(self, deadline: Deadline) -> None:
        """Move one site or two, and judge each move by its true flows, which only a plan with few loads can afford.

        The estimate only prices storages and trucks, which is too rough where one site alone can fill them. Their
        prices may even be nil, since the bound needs only a part of that site.
        """
        judge, candidates = self.judge, self.setting.candidates
        is_rough = len(candidates) and self.setting.estimate.is_priced.any()
        in_vain = 0
        while is_rough and in_vain < _TRIALS:
            best = judge.chosen.best
            if best is None or len(best.solution.loads) > self._params.few_loads or deadline.passed:
                break
            roster = best.roster
            for option in self._rng.choice(candidates, 1 + in_vain % 2).tolist():
                roster = roster.moved(option, self._rng)
            self._try(roster, deadline)
            in_vain = in_vain + 1 if judge.chosen.best is best else 0
        judge.tell(deadline.monitor)

    def _try(self, roster: Roster, deadline: Deadline) -> None:
        if not roster.missing and roster.key not in self._tried:
            self._tried.add(roster.key)
            self.judge.keep(self.judge.routed(roster.copy(), deadline))

    def _price(self, moves: float) -> None:
        self._prices = self._prover.prices
        self.setting.price(self.model, self._prices, self._prover.shares, moves)

    def _new_rngs(self, count: int) -> list[np.random.Generator]:
        return [np.random.default_rng(seed) for seed in self._rng.integers(2**32, size=count)]

    def _tasks(self, round_: Round, count: int) -> list[_Task]:
        """One of each priced opening, or else they take turns. Once both have failed, the first thread's is plain."""
        sources, is_polish = self._sources(round_)[:count], round_.length < _POLISHING_LENGTH
        if is_polish:
            openings = [Opening.FREE] * count
        elif count > 1 and sources[0] is sources[1] and self.rounds.count:
            openings = [Opening.FREE, Opening.ANEW]
        else:
            openings = [next(self._openings[source]) for source in sources]
        if self.idle_rounds >= len(_PRICED) and not is_polish and sources[0].best:
            openings[0] = Opening.PLAIN
        return [
            _Task(source, opening, round_.length * self._heat(source, opening), is_polish, rng)
            for source, opening, rng in zip(sources, openings, self._new_rngs(count))
        ]

    def _sources(self, round_: Round) -> tuple[Incumbent, Incumbent]:
        """A last plan is mended by both threads if time is short, and by neither if changing it costs only a trifle."""
        judge, cooling = self.judge, self._params.cooling
        trifle = cooling.last_heat * cooling.heat[0] * self.model.options.typical_volume
        if judge.chosen.changes is None or judge.chosen.changes.price < trifle:
            return judge.free, judge.free
        return judge.mended, judge.mended if round_.is_by_the_clock else judge.free

    def _heat(self, source: Incumbent, opening: Opening) -> float:
        """The wider the gap, the hotter; a plain run's goes by the number of sites. But a last plan must not melt."""
        params = self._params.cooling
        site_volume = self.model.options.typical_volume
        best = self.judge.free.best
        heat = least = params.heat[0] * site_volume
        if opening is Opening.PLAIN:
            heat = params.plain_heat * site_volume / self.setting.size
        elif best:
            gap_per_site = (self.judge.bound_for(best) - best.profit) / max(best.harvest.cut.sum(), 1)
            heat = float(np.clip(params.heat_in_gaps * gap_per_site, least, params.heat[1] * site_volume))
        return min(heat, params.mending_heat * source.changes.price) if source.changes else heat

    def _tighten(self, round_: Round) -> None:
        best = self.judge.free.best
        reached = best.profit if best and self.judge.gap < np.inf else -np.inf
        deadline = round_.for_moves.share(1 / 2) if round_.is_by_the_clock else round_.for_moves
        slices = np.inf if round_.is_by_the_clock else self._params.growth**self.rounds.count
        while slices > 0 and self._can_tighten and not deadline.passed:
            self._can_tighten = self._prover.tighten(reached, deadline)
            slices -= 1

    def _attempt(self, task: _Task, round_: Round) -> _Attempt:
        for_moves, monitor = round_.for_moves, round_.for_moves.monitor
        best = task.source.best.roster if task.source.best else None
        roster, choice = self.setting.opened(
            task.opening, best, bool(task.source.changes), task.rng, for_moves.share(_CHOICE_SHARE)
        )
        moves, began = np.inf if round_.is_by_the_clock else round_.moves, monitor.elapsed
        cooling = Cooling(
            moves, task.heat, self._prices, self._cushions, choice, task.is_gentle, task.opening is Opening.PLAIN
        )
        annealer = Annealer(self.setting.estimate, roster, cooling, self._params.cooling, task.rng)
        annealer.run(for_moves)
        annealed, self.unstaffed = monitor.elapsed, roster.missing
        is_in_vain = monitor.stopped and annealer.is_hot and self.judge.chosen.best is not None
        schedule = self.judge.routed(annealer.result, round_.for_flows) if annealer.result and not is_in_vain else None
        return _Attempt(task, annealer, schedule, annealed - began, monitor.elapsed - annealed)

    def _learn(self, attempts: list[_Attempt], monitor: Monitor) -> None:
        """Where the true flows miss a target that the estimate had met, it aims higher by twice as much from now on."""
        targets, cushions = self.model.targets, self._cushions
        for attempt in attempts:
            self.judge.keep(attempt.schedule, is_mended=attempt.task.source is not self.judge.free)
            self._log_attempt(attempt, monitor)
            if attempt.schedule:
                lacking = attempt.schedule.solution.shortfall(targets)
                unforeseen = (lacking - attempt.annealer.shortfall) / np.maximum(targets, M3_TOLERANCE)
                self._cushions = np.maximum(self._cushions, np.where(lacking > 0, cushions + 2 * unforeseen, 0))
        self.rounds.flow_seconds = max(attempt.flow_seconds for attempt in attempts)
        self.judge.tell(monitor)

    def _log_attempt(self, attempt: _Attempt, monitor: Monitor) -> None:
        found, unit = attempt.schedule, self.model.unit
        result = found and (round(found.profit * unit), int(found.harvest.cut.sum()), round(found.km))
        _log.debug(
            "%.1f s, %s at %.3f: %d moves in %.1f s, flows in %.1f s; profit, sites and km %s; lacks %s m³; bound %.0f",
            *(monitor.elapsed, attempt.task.opening.name, attempt.task.heat / self.model.options.typical_volume),
            *(attempt.annealer.moves, attempt.seconds, attempt.flow_seconds, result),
            *(found and found.solution.shortfall(self.model.targets).round(1), self.judge.bound * unit),
        )

    def _is_ahead_of(self, earlier: Schedule | None) -> bool:
        """Whether the chosen plan is now nearer to the targets, or richer, by enough to count."""
        judge = self.judge
        best = self.judge.chosen.best
        free = self.judge.free.best
        share = self._params.progress
        if best is None or free is None or earlier is None:
            return best is not None
        room = max(judge.bound_for(free) - free.profit, _LEAST_ROOM * self.model.options.typical_volume)
        lacked, lacking = (plan.solution.shortfall(self.model.targets).sum() for plan in (earlier, best))
        is_richer = judge.chosen.merit(best) > judge.chosen.merit(earlier) + share * room
        return bool(is_richer or lacking < (1 - share) * lacked - M3_TOLERANCE)
