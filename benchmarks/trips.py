"""The whole `trips` command, and PyVRP on the same loads."""

from __future__ import annotations

import numpy as np

from ..core.case.reading.folder import read_case
from ..core.plan.store import read_plan
from ..core.plan.tables import Plan
from .bench import Bench, Measured, Run, measure
from .figures import Rows
from .versus_pyvrp import against_pyvrp

_MID_YEAR = "2027-06-14"  # a Monday
_FORTNIGHT, _SEEDS = (Run("working-198", 60), "", 14, 5), 10
_TRIPS = (  # the plan; then the first day, the days and the time limit of its trips
    (Run("working-198", 60), "", 365, 60),
    (Run("working-198-weekdays", 60), "", 365, 60),
    (Run("working-198-two-shifts", 60), "", 365, 60),
    _FORTNIGHT,
    (Run("working-3000", 180), "", 14, 60),
    (Run("working-3000", 180), _MID_YEAR, 14, 60),
)
_MOST_RIVAL_LOADS = 2_000  # PyVRP needs a matrix of all the loads for each day and payload
_SHARES = {
    "revenue_kept": "revenue",
    "revenue_due": "of all due",
    "priority_kept": "priority",
    "full": "full",
    "loaded": "km loaded",
}


def trips(bench: Bench) -> Rows:
    figures = "loads", *_SHARES.values(), "a m³", "gap"
    yield "case", "plan's profit", "limit, s", "took, s", "MB", *figures, "PyVRP; twice the trucks"
    for run, start, days, usual_seconds in _TRIPS:
        name = f"{run.case}-{days}-days" + (f"-from-{start}" if start else "")
        if not bench.can_run(run.case, name):
            continue
        seconds = bench.limit(usual_seconds)
        plan, command = _made(bench, name, run, days, seconds, *([f"--start={start}"] if start else []))
        rival = "not run"
        if (loads := plan.number("trips_loads")) <= _MOST_RIVAL_LOADS:
            ratios = against_pyvrp(read_case(bench.cases[run.case]), plan, seconds, bench.folder)
            rival = "; ".join(f"{ratio - 1:+.1%}" if np.isfinite(ratio) else "no plan" for ratio in ratios)
        yield (
            *(name, f"{plan.profit:,.0f}", f"{seconds:g}", f"{command.seconds:.1f}", f"{command.megabytes:.0f}"),
            f"{loads:,.0f}",
            *(f"{plan.number(f'trips_{key}'):.2%}" if f"trips_{key}" in plan.summary else "" for key in _SHARES),
            f"{plan.number('trips_cost') / plan.number('trips_sold'):.0f}",
            f"{plan.number('trips_gap'):.1%}",
            rival,
        )


def seeds(bench: Bench) -> Rows:
    run, _, days, usual_seconds = _FORTNIGHT
    name = f"{run.case}-{days}-days-seeds"
    yield "case", "seeds", "longest, s", "gap: least", "median", "most"
    if bench.can_run(run.case, name):
        seconds = bench.limit(usual_seconds)
        made = [_made(bench, name, run, days, seconds, f"--set=seed={seed}") for seed in range(_SEEDS)]
        gaps = np.percentile([plan.number("trips_gap") for plan, _ in made], [0, 50, 100])
        yield name, f"{_SEEDS}", f"{max(command.seconds for _, command in made):.1f}", *(f"{gap:.1%}" for gap in gaps)


def _made(bench: Bench, name: str, run: Run, days: int, seconds: float, *options: str) -> tuple[Plan, Measured]:
    out = bench.folder / f"trips-{name}.gpkg"
    out.unlink(missing_ok=True)
    files = bench.cases[run.case], bench.command(run).file, "-o", out
    command = measure("harvest_planner", "trips", *files, f"--days={days}", f"--set=time_limit={seconds:g}", *options)
    return read_plan(out), command
