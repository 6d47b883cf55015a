"""What the parts share: the command line's choices, and the ways to run and time the planner."""

from __future__ import annotations

import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from pathlib import Path
from typing import NamedTuple

from ..core import pipeline
from ..core.case.model import Case
from ..core.plan.store import read_plan
from ..core.plan.tables import Plan
from ..core.progress import Monitor, Progress
from .cases import Cases

_WATCH_SECONDS = 0.05


class CommandError(RuntimeError):
    """It holds the command's output."""


class Measured(NamedTuple):
    output: str
    seconds: float
    megabytes: float  # at the peak


def measure(module: str, *arguments: object) -> Measured:
    """A Python command in a process of its own, with Python's start."""
    with tempfile.TemporaryFile("w+", encoding="utf-8") as log:
        began, kilobytes = time.monotonic(), 0.0
        process = subprocess.Popen([sys.executable, "-m", module, *map(str, arguments)], stdout=log, stderr=log)
        while process.poll() is None:  # getrusage would count the memory that this process had when it forked
            with suppress(OSError, IndexError):
                kilobytes = float(Path(f"/proc/{process.pid}/status").read_text().split("VmHWM:")[1].split()[0])
            time.sleep(_WATCH_SECONDS)
        seconds = time.monotonic() - began
        log.seek(0)
        output = log.read()
    if process.returncode:
        raise CommandError(f"Exit status {process.returncode}.\n{output}")
    return Measured(output, seconds, kilobytes / 1024)


@dataclass(frozen=True)
class Run:
    """One command, with the default settings but for these."""

    case: str
    seconds: float
    crews: bool = True
    seed: int | None = None
    manual: str = ""  # a table beside the case: the command is then `score`, and the plan is that table's

    @property
    def name(self) -> str:
        seed = "" if self.seed is None else f"-seed-{self.seed}"
        return self.case + ("" if self.crews else "-no-crews") + seed + ("-score" if self.manual else "")


class Result(NamedTuple):
    plan: Plan
    file: Path
    command: Measured


@dataclass
class Bench:
    folder: Path  # for plans, and the rivals' files
    cases: Cases
    rows: Sequence[str] = ("*",)  # patterns for the names of the rows to measure
    seconds: float | None = None  # in place of every time limit
    rival_seconds: float = 200
    annealer: Path | None = None
    annealer_steps: float = 1e7
    updates_best: bool = False
    _measured: dict[Run, Measured] = field(default_factory=dict)

    def wants(self, row: str) -> bool:
        return any(fnmatchcase(row, pattern) for pattern in self.rows)

    def can_run(self, case: str, row: str = "") -> bool:
        """Whether the row is wanted and its case is at hand. A row has its case's name, unless it is given another."""
        if not self.wants(row or case):
            return False
        if self.cases.find(case) is None:
            print(f"Left out: {case} is not in the folder of --cases.", file=sys.stderr)
            return False
        return True

    def limit(self, usual_seconds: float) -> float:
        return self.seconds or usual_seconds

    def command(self, run: Run, *options: str) -> Result:
        """A run with no options is made only once, however many tables show it."""
        case, seconds = self.cases[run.case], self.limit(run.seconds)
        file = self.folder / f"plan-{run.name}-{seconds:g}s{'-with-options' if options else ''}.gpkg"
        if run in self._measured and not options:
            return Result(read_plan(file), file, self._measured[run])
        arguments = ["score", case, case.with_name(run.manual)] if run.manual else ["solve", case]
        arguments.append(f"--set=time_limit={seconds:g}")
        if not run.crews:
            arguments.append("--set=schedule=false")
        if run.seed is not None:
            arguments.append(f"--set=seed={run.seed}")
        file.unlink(missing_ok=True)
        measured = measure("harvest_planner", *arguments, *options, "-o", file)
        if not options:
            self._measured[run] = measured
        return Result(read_plan(file), file, measured)


class Timeline:
    """A run in this process, with every step of its progress."""

    def __init__(self, case: Case, enough_profit: float = float("inf")) -> None:
        """It is stopped once it earns enough."""
        self._steps: list[tuple[float, Progress]] = []

        def note(progress: Progress) -> None:
            self._steps.append((monitor.elapsed, progress))
            if progress.gap is not None and progress.profit is not None and progress.profit >= enough_profit:
                monitor.stop()

        monitor = Monitor(note)
        self.plan = pipeline.solve(case, monitor=monitor)

    def seconds_to_gap(self, gap: float) -> float | None:
        return next((at for at, step in self._steps if step.gap is not None and step.gap <= gap), None)

    def seconds_to_profit(self, profit: float) -> float | None:
        """Only the steps with a gap count, since the others' plans miss a priority's target."""
        proven = ((at, step.profit) for at, step in self._steps if step.gap is not None)
        return next((at for at, found in proven if found is not None and found >= profit), None)
