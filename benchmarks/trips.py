"""The whole `trips` command, and PyVRP on the same loads."""

from __future__ import annotations

import numpy as np

from ..core.case.reading.folder import read_case
from ..core.plan.store import read_plan
from .bench import Bench, Run, measure
from .figures import Rows
from .versus_pyvrp import against_pyvrp

_MID_YEAR = "2027-06-14"  # a Monday
_TRIPS = (  # the plan; then the first day, the days and the time limit of its trips
    (Run("working-198", 60), "", 365, 60),
    (Run("working-198-weekdays", 60), "", 365, 60),
    (Run("working-198-two-shifts", 60), "", 365, 60),
    (Run("working-198", 60), "", 14, 5),
    (Run("working-3000", 180), "", 14, 60),
    (Run("working-3000", 180), _MID_YEAR, 14, 60),
)
_MOST_RIVAL_LOADS = 2_000  # PyVRP needs a matrix of all the loads for each day and payload
_SHARES = {"revenue_kept": "revenue", "priority_kept": "priority", "full": "full", "loaded": "km loaded"}


def trips(bench: Bench) -> Rows:
    yield "case", "limit, s", "took, s", "MB", "loads", *_SHARES.values(), "a m³", "gap", "PyVRP; twice the trucks"
    for run, start, days, usual_seconds in _TRIPS:
        name = f"{run.case}-{days}-days" + (f"-from-{start}" if start else "")
        seconds = bench.limit(usual_seconds)
        if not bench.can_run(run.case, name):
            continue
        case = bench.cases[run.case]
        out = bench.folder / f"trips-{name}.gpkg"
        options = [f"--days={days}", f"--set=time_limit={seconds:g}", *([f"--start={start}"] if start else [])]
        command = measure("harvest_planner", "trips", case, bench.command(run).file, "-o", out, *options)
        plan = read_plan(out)
        rival = "not run"
        if (loads := plan.number("trips_loads")) <= _MOST_RIVAL_LOADS:
            ratios = against_pyvrp(read_case(case), plan, seconds, bench.folder)
            rival = "; ".join(f"{ratio - 1:+.1%}" if np.isfinite(ratio) else "no plan" for ratio in ratios)
        yield (
            *(name, f"{seconds:g}", f"{command.seconds:.1f}", f"{command.megabytes:.0f}", f"{loads:,.0f}"),
            *(f"{plan.number(f'trips_{key}'):.2%}" for key in _SHARES),
            f"{plan.number('trips_cost') / plan.number('trips_sold'):.0f}",
            f"{plan.number('trips_gap'):.1%}",
            rival,
        )
