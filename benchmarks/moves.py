"""What each kind of move costs and gains, and what is lost without it.

Each mixed case is annealed for the same seconds from the same first plan: a few times with all the kinds, and once
without each. The results get their true flows.
"""

from __future__ import annotations

from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import NamedTuple

import numpy as np

from ..core import pipeline
from ..core.case.model import Case
from ..core.case.reading.folder import read_case
from ..core.progress import Deadline, Monitor
from ..core.solver.bound.prover import Prover
from ..core.solver.formulate.fleet import Fleet
from ..core.solver.search.annealer import Annealer, Cooling
from ..core.solver.search.judge import Judge
from ..core.solver.search.metropolis import GAINED, KEPT, TRIED
from ..core.solver.search.moves import KINDS
from ..core.solver.search.roster import Roster
from ..core.solver.search.setting import Opening, Setting
from .bench import Bench
from .cases import MIXED
from .figures import Rows, shown

SECONDS = 2.0  # of each run
_TIMING_SHARE = 0.05  # of that, for a run of one kind alone
_PRICING_SECONDS = 4.0
_USUAL_RUNS = 3
_MOVES_A_SECOND = 30_000  # for which the estimate is made
_HEAT = 0.04  # sites: the middle of the search's range


class Annealed(NamedTuple):
    profit: float  # NaN if it leaves a priority short
    km: float
    tally: np.ndarray  # by kind


class Effects(NamedTuple):
    """On one case. Each is by kind, and NaN for a kind that the case never draws."""

    microseconds: np.ndarray  # of one try
    kept: np.ndarray  # share of the tries
    gain: np.ndarray  # share of all that the kept moves gained
    profit: np.ndarray  # the change without it, as a share
    km: np.ndarray  # likewise


class Trial:
    def __init__(self, case: Case, seconds: float) -> None:
        prepared, params = pipeline.prepare(case, None, Monitor()), pipeline.PARAMS
        model = prepared.formulation.model
        self._model, self._seconds = model.with_targets(model.network.orders.asked), seconds
        self._prover = prover = Prover(case, prepared.survey, prepared.formulation, True, params.bound)
        prover.aim(self._model.targets, Deadline(Monitor(), _PRICING_SECONDS))
        fleet_for = partial(Fleet, case, prepared.survey, prepared.formulation)
        self._setting = Setting(self._model, prover.prices, prover.shares, fleet_for, None, params.search)
        self._setting.price(self._model, prover.prices, prover.shares, _MOVES_A_SECOND * seconds)
        self._judge = Judge(prover, self._setting.fleet, None, 0.0, params.flows)
        self._judge.aim(self._model)
        rng, for_choice = np.random.default_rng(0), Deadline(Monitor(), _PRICING_SECONDS)
        self._first, _ = self._setting.opened(Opening.ANEW, None, False, rng, for_choice)
        self._kinds = self._first.instance.draws.kinds

    def effects(self) -> Effects:
        drawn = np.unique(self._kinds)
        draws = [self._kinds] * _USUAL_RUNS + [self._kinds[self._kinds != kind] for kind in drawn]
        with ThreadPoolExecutor(2) as threads:
            runs = list(threads.map(self._annealed, draws, range(len(draws))))
            microseconds = list(threads.map(self._microseconds, drawn))
        usual, changed = runs[:_USUAL_RUNS], runs[_USUAL_RUNS:]
        tally = np.sum([run.tally for run in usual], axis=0)[drawn]
        effects = np.full((len(Effects._fields), len(KINDS)), np.nan)
        effects[:, drawn] = (
            microseconds,
            tally[:, KEPT] / np.maximum(tally[:, TRIED], 1),
            tally[:, GAINED] / (tally[:, GAINED].sum() or 1),
            np.array([run.profit for run in changed]) / _mean([run.profit for run in usual]) - 1,
            np.array([run.km for run in changed]) / _mean([run.km for run in usual]) - 1,
        )
        return Effects(*effects)

    def _annealed(self, kinds: np.ndarray, seed: int) -> Annealed:
        annealer = self._run(kinds, seed, self._seconds)
        schedule = self._judge.routed(annealer.result, Deadline(Monitor(), self._seconds)) if annealer.result else None
        if schedule is None or not schedule.solution.meets(self._model.targets):
            return Annealed(np.nan, np.nan, annealer.tally)
        return Annealed(schedule.profit, schedule.km, annealer.tally)

    def _microseconds(self, kind: int) -> float:
        monitor = Monitor()
        moves = self._run(self._kinds[self._kinds == kind], 0, _TIMING_SHARE * self._seconds).moves
        return 1e6 * monitor.elapsed / moves if moves else np.nan

    def _run(self, kinds: np.ndarray, seed: int, seconds: float) -> Annealer:
        instance, model = self._first.instance, self._model
        roster: Roster = self._first.copy(instance._replace(draws=instance.draws._replace(kinds=kinds)))
        heat, cushions = _HEAT * model.options.typical_volume, np.zeros(len(model.targets))
        cooling, rng = Cooling(np.inf, heat, self._prover.prices, cushions, None), np.random.default_rng(seed)
        annealer = Annealer(self._setting.estimate, roster, cooling, pipeline.PARAMS.search.cooling, rng)
        annealer.run(Deadline(Monitor(), seconds))
        return annealer


def moves(bench: Bench) -> Rows:
    yield "move", "cases", "µs a try", "kept", "share of the gain", "profit without it", "crews' km without it"
    names, seconds = list(filter(bench.wants, MIXED)), bench.limit(SECONDS)
    by_case = [Trial(read_case(bench.cases[name]), seconds).effects() for name in names]
    for kind, name in enumerate(KINDS if by_case else ()):
        microseconds, kept, gain, profit, km = np.array(by_case)[:, :, kind].T
        if not np.isnan(kept).all():
            means = shown(_mean(microseconds), ".0f"), shown(_mean(kept), ".2%"), shown(_mean(gain), ".1%")
            yield name, np.isfinite(profit).sum(), *means, _with_error(profit), _with_error(km)


def _mean(values: np.ndarray | list[float]) -> float:
    """Of those that are not NaN."""
    known = np.asarray(values)[np.isfinite(values)]
    return float(known.mean()) if len(known) else np.nan


def _with_error(shares: np.ndarray) -> str:
    """The mean and its standard error."""
    known = shares[np.isfinite(shares)]
    return f"{known.mean():+.2%} ± {known.std(ddof=1) / len(known) ** 0.5:.2%}" if len(known) > 1 else ""
