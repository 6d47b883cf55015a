"""Profit, gap, time and memory of the whole command."""

from __future__ import annotations

import sys
from collections.abc import Iterable
from dataclasses import replace

from .bench import Bench, CommandError, Run
from .cases import LUMPY, SHAPES
from .figures import SPREAD, Rows, by_priority, million, shortage, shown, unfilled_m3, volumes

TARGETS = (
    Run("crews-ignore-steady-months", 60),
    Run("crews-get-greedy-flows", 60),
    Run("dated-working-1000", 60),
    Run("dated-working-3000-memory", 180),
    Run("inventory-earns-less", 60),
    Run("dated-plan-takes-4gb", 60, manual="manual.csv"),
    *(Run(name, 60) for name in LUMPY),
    Run("working-3000", 180),
)
SEEDED, SEEDS = Run("annual-198", 10, crews=False), 10
OTHERS = (
    Run("example", 15),
    Run("annual-198", 30),
    Run("scarce-198", 30),
    Run("small-40", 20),
    Run("ontario", 20),
    Run("west73", 60),
    Run("monthly-1000", 60),
    Run("company-3000", 120),
    Run("dated-3000", 180),
    Run("working-198", 60),
    Run("scarce-198", 30, crews=False),
    Run("small-40", 20, crews=False),
    Run("ontario", 20, crews=False),
    Run("monthly-1000", 60, crews=False),
    Run("company-3000", 60, crews=False),
    Run("dated-3000", 180, crews=False),
    Run("working-198", 60, crews=False),
    Run("working-3000", 180, crews=False),
)
_SHAPE_SECONDS = {
    "plain-3000": 90,
    "scarce-3000": 90,
    "simple-500": 60,
    "all-rules-300": 60,
    "all-rules-1000": 60,
    "all-rules-3000": 180,
    "inventory-20000": 60,
}
GENERATED = tuple(Run(name, _SHAPE_SECONDS.get(name, 30)) for name in SHAPES)
GENERATED_NO_CREWS = tuple(replace(run, crews=False) for run in GENERATED if not SHAPES[run.case].working)
_HEADINGS = (
    *("case", "limit, s", "took, s", "MB", "profit, million", "gap"),
    *("priorities, m³", "short, m³", "crews' moves, km", "ended on"),
)


def targets(bench: Bench) -> Rows:
    return _table(bench, TARGETS)


def others(bench: Bench) -> Rows:
    return _table(bench, OTHERS)


def generated(bench: Bench) -> Rows:
    return _table(bench, GENERATED)


def generated_no_crews(bench: Bench) -> Rows:
    return _table(bench, GENERATED_NO_CREWS)


def _table(bench: Bench, runs: Iterable[Run]) -> Rows:
    yield _HEADINGS
    for run in runs:
        if bench.can_run(run.case, run.name):
            cells = (run.name, f"{bench.limit(run.seconds):g}", *_cells(bench, run))
            yield cells + ("",) * (len(_HEADINGS) - len(cells))


def _cells(bench: Bench, run: Run) -> tuple[str, ...]:
    try:
        plan, _, command = bench.command(run)
    except CommandError as error:
        print(error, file=sys.stderr)
        return ("failed",)
    return (
        f"{command.seconds:.1f}",
        f"{command.megabytes:.0f}",
        million(plan.profit),
        shown(plan.number("final_gap"), ".2%"),
        volumes(by_priority(plan)),
        shortage(plan),
        shown(plan.number("move_km"), ",.0f"),
        plan.status,
    )


def seeds(bench: Bench) -> Rows:
    yield f"{SEEDED.name}, {bench.limit(SEEDED.seconds):g} s", "took, s", "MB", "profit, million", "gap", "short, m³"

    def cells(seconds: float, megabytes: float, profit: float, gap: float, short: float) -> tuple[str, ...]:
        return f"{seconds:.1f}", f"{megabytes:.0f}", million(profit), shown(gap, ".2%"), f"{short:,.1f}"

    figures = []
    for run in (replace(SEEDED, seed=seed) for seed in range(SEEDS)):
        if bench.wants(SEEDED.name) or bench.wants(run.name):
            plan, _, command = bench.command(run)
            gap = plan.number("final_gap")
            figures.append((command.seconds, command.megabytes, plan.profit, gap, unfilled_m3(plan)))
            yield f"seed {run.seed}", *cells(*figures[-1])
    if figures:
        for title, summed in SPREAD:
            yield title, *cells(*summed(figures, axis=0))
