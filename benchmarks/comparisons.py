"""The tables against other ways to plan. A rival runs first, and then Harvest Planner, never both at once."""

from __future__ import annotations

import numpy as np

from ..core import pipeline
from ..core.case.reading.folder import read_case
from ..core.progress import Monitor
from . import baselines
from .bench import Bench, Run, Timeline
from .cases import LUMPY
from .figures import Rows, by_priority, million, shortage, volumes, when
from .versus_annealer import run_annealer
from .versus_fhops import run_fhops

_MIP_GAP, _FHOPS_GAP = 0.015, 0.001
_OUR_SECONDS = 60
_FHOPS_PLANS = 4  # the last ones that it finds
_THUMB = (Run("annual-198", 30), Run("scarce-198", 30), Run("small-40", 20), Run("ontario", 20))
_CREWS = (Run("annual-198", 30), Run("scarce-198", 30), Run("company-3000", 120))


def _prepared(bench: Bench, name: str, **settings: object) -> pipeline.Prepared:
    return pipeline.prepare(read_case(bench.cases[name], **settings), None, Monitor())


def mip(bench: Bench) -> Rows:
    """Without named crews, which the MIP does not have. We run first here, since it is given our priority targets."""
    yield "annual-198", f"time to a {_MIP_GAP:.1%} gap, s", "profit, million"
    if not bench.wants("mip"):
        return
    seconds = bench.rival_seconds
    ours = Timeline(read_case(bench.cases["annual-198"], time_limit=bench.limit(seconds), gap=_MIP_GAP, schedule=False))
    yield "Harvest Planner", when(ours.seconds_to_gap(_MIP_GAP)), million(ours.plan.profit)
    targets = np.array(by_priority(ours.plan, "target"))
    rival = baselines.one_mip(_prepared(bench, "annual-198", schedule=False), targets, seconds, _MIP_GAP)
    took = f"{rival.seconds_to_gap:.0f}" if rival.seconds_to_gap else f"not in {seconds:.0f}"
    yield "One MIP in HiGHS", took, million(rival.profit)


def fhops(bench: Bench) -> Rows:
    """Without named crews, which fhops's model does not have."""
    yield "fhops's plans: profit, million", "fhops, s", "Harvest Planner at least as good, s"
    if not bench.wants("fhops"):
        return
    rival = run_fhops(_prepared(bench, "simple-500", schedule=False), bench.rival_seconds, bench.folder)
    case = read_case(bench.cases["simple-500"], time_limit=bench.limit(_OUR_SECONDS), gap=_FHOPS_GAP, schedule=False)
    ours = Timeline(case)
    for seconds, profit in rival["found"][-_FHOPS_PLANS:]:
        yield million(profit), f"{seconds:.0f}", when(ours.seconds_to_profit(profit))
    ending = f"ends at {million(ours.plan.profit)}, bound {million(ours.plan.number('final_bound'))}"
    yield f"bound: {million(rival['bound'])}", "", ending


def annealer(bench: Bench) -> Rows:
    """Its jobs are scored as pins, without named crews. Our plans have them."""
    yield (
        *("case", "plain annealer, s", "its profit, million", "its short, m³"),
        *("our profit, million", "our short, m³", "gain", "at least as good, s"),
    )
    if bench.annealer is None:
        return
    for name in filter(bench.wants, LUMPY):
        jobs = bench.folder / f"annealer-{name}.csv"
        seconds = run_annealer(bench.annealer, bench.cases[name], jobs, bench.annealer_steps)
        rival = bench.command(Run(name, _OUR_SECONDS, crews=False), f"--table=pins={jobs}").plan
        ours = bench.command(Run(name, _OUR_SECONDS)).plan
        race = Timeline(read_case(bench.cases[name], time_limit=bench.limit(_OUR_SECONDS)), rival.profit)
        yield (
            *(name, f"{seconds:.1f}", million(rival.profit), shortage(rival)),
            *(million(ours.profit), shortage(ours), _gain(ours.profit, rival.profit)),
            when(race.seconds_to_profit(rival.profit)),
        )


def _gain(ours: float, theirs: float) -> str:
    return f"{ours / theirs - 1:+.1%}" if theirs > 0 else ""


def thumb(bench: Bench) -> Rows:
    yield (
        *("case", "rule of thumb, million", "its priorities, m³", "our priorities, m³"),
        *("gain over it", "gain if it had the best flows"),
    )
    for run in _THUMB:
        if bench.can_run(run.case):
            rival = baselines.rule_of_thumb(_prepared(bench, run.case))
            plan = bench.command(run).plan
            yield (
                *(run.case, million(rival.profit), volumes(rival.by_priority), volumes(by_priority(plan))),
                *(_gain(plan.profit, rival.profit), _gain(plan.profit, rival.profit_with_best_flows)),
            )


def crews(bench: Bench) -> Rows:
    yield "case", "limit, s", "moves, km", "first free crew, km", "saved"
    for run in _CREWS:
        if bench.can_run(run.case):
            plan = bench.command(run).plan
            ours, rival = plan.number("move_km"), baselines.first_free_crew_km(_prepared(bench, run.case), plan)
            yield run.case, f"{bench.limit(run.seconds):g}", f"{ours:,.0f}", f"{rival:,.0f}", f"{1 - ours / rival:.0%}"
