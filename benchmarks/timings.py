"""How long the work around the search takes: Stop, a large plan's file, and routing."""

from __future__ import annotations

import threading
import time

from ..core import pipeline
from ..core.case.reading.folder import read_case
from ..core.plan.store import read_plan, write_plan
from ..core.progress import Monitor, Progress
from .bench import Bench, Run, measure
from .figures import Rows

_FAIR_GAP, _STOP_AFTER_SECONDS, _AMPLE_SECONDS = 0.03, 1, 600
_LARGE = (Run("company-3000", 120), Run("working-3000", 180))


def stop(bench: Bench) -> Rows:
    yield "case", "Stop to the verified plan, s", "and to its file, s"
    for name in ("annual-198", "company-3000"):
        if bench.can_run(name):
            yield name, *_stopped(bench, name)


def _stopped(bench: Bench, name: str) -> tuple[str, str]:
    """Stop comes from another thread, a second after the search has its first fair plan."""
    monitor, pressed = Monitor(), []

    def press() -> None:
        pressed.append(monitor.elapsed)
        monitor.stop()

    timer = threading.Timer(_STOP_AFTER_SECONDS, press)

    def listen(progress: Progress) -> None:
        if progress.gap is not None and progress.gap < _FAIR_GAP and timer.ident is None:
            timer.start()

    monitor.listener = listen
    plan = pipeline.solve(read_case(bench.cases[name], time_limit=bench.limit(_AMPLE_SECONDS), gap=0), monitor=monitor)
    timer.cancel()
    if not pressed:
        return "it ended before Stop", ""
    verified = monitor.elapsed
    write_plan(plan, bench.folder / "stopped.gpkg")
    return f"{verified - pressed[0]:.1f}", f"{monitor.elapsed - pressed[0]:.1f}"


def file(bench: Bench) -> Rows:
    yield "case", "file, MB", "writing, s", "reading, s"
    for run in _LARGE:
        if bench.can_run(run.case):
            source, began = bench.command(run).file, time.monotonic()
            plan = read_plan(source)
            read = time.monotonic()
            write_plan(plan, bench.folder / "rewritten.gpkg")
            written = time.monotonic()
            yield run.case, f"{source.stat().st_size / 1e6:.1f}", f"{written - read:.1f}", f"{read - began:.1f}"


def routing(bench: Bench) -> Rows:
    yield "road features", "result", "MB"
    if bench.wants("routing"):
        command = measure("harvest_planner.benchmarks.routing")
        yield "200,000", command.output.strip(), f"{command.megabytes:.0f}"
