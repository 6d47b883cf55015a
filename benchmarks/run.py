"""Every benchmark, printed as Markdown tables: scripts/benchmark [PART...] [--cases FOLDER]. Run it alone."""

from __future__ import annotations

import argparse
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ..cli import EXAMPLE
from ..core import pipeline
from ..core.case.folder import read_case
from ..core.plan.store import read_plan, write_plan
from ..core.plan.tables import Plan
from ..core.progress import Monitor, Progress
from . import baselines
from .generate import Recipe, generate, write
from .pins import ANNUAL_198, pin_rows
from .rules import TURNED_OFF, unevenness
from .versus_fhops import run_fhops
from .versus_pyvrp import against_pyvrp

Rows = Iterator[tuple]
OWN_CASES = {"example": EXAMPLE, "annual-198": ANNUAL_198}
NAMED = (  # the case, its time limit, and whether crews are named
    ("example", 15, True),
    ("annual-198", 10, False),
    ("annual-198", 30, True),
    ("scarce-198", 30, False),
    ("small-40", 20, False),
    ("ontario", 20, False),
    ("monthly-1000", 60, False),
    ("company-3000", 60, False),
    ("dated-3000", 180, False),
    ("working-198", 60, False),
    ("working-198", 60, True),
    ("working-3000", 180, False),
)
TRIPS = (  # the case, and its plan's time limit and crews; then the days and the time limit of the trips
    ("working-198", 60, True, 365, 60),
    ("working-198", 60, True, 14, 5),
    ("working-3000", 180, False, 14, 60),
)
LARGE = (("company-3000", 120, True), ("working-3000", 180, False))  # as in NAMED
MOST_RIVAL_LOADS = 2_000  # PyVRP needs a matrix of all the loads for each day and payload
MIXED_SEEDS, MIXED_SECONDS = 30, 20
GENERATED = {
    "100 sites": Recipe(100),
    "300 sites": Recipe(300),
    "300 sites, euros": Recipe(300, euros=True),
    "1,000 sites": Recipe(1000),
    "3,000 sites": Recipe(3000),
    "3,000 sites, scarce": Recipe(3000, scarce=True),
    "400 sites, wall to wall": Recipe(400, dense=True),
    "300 sites, two corridors": Recipe(300, linked=True),
    "200 sites, full fleet": Recipe(200, busy=True),
    "500 sites, as for fhops": Recipe(500, simple=True),
}


def _measured(*arguments: object) -> tuple[str, float, float]:
    """Output, seconds and peak MB of a Python command."""
    began = time.monotonic()
    process = subprocess.Popen(
        [sys.executable, "-m", *map(str, arguments)], stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True
    )
    peak = 0.0
    while process.poll() is None:  # getrusage would count the memory that this process had when it forked
        with suppress(OSError, IndexError):
            peak = float(Path(f"/proc/{process.pid}/status").read_text().split("VmHWM:")[1].split()[0])
        time.sleep(0.05)
    output = process.stdout.read() if process.stdout else ""
    if process.returncode:
        raise RuntimeError(output)
    return output, time.monotonic() - began, peak / 1024


def _million(value: float | None) -> str:
    return "no plan" if value is None else f"{value / 1e6:,.{3 if value < 1e7 else 2 if value < 1e9 else 1}f}"


def _priorities(plan: Plan) -> str:
    return "; ".join(f"{plan.number(key):,.0f}" for key in plan.summary if key.endswith("_delivered"))


@dataclass
class Bench:
    cases: Path | None
    folder: Path
    rival_seconds: float

    def named(self, name: str) -> Path | None:
        found = (
            [path for path in (self.cases / name, self.cases / f"{name}.gpkg") if path.exists()] if self.cases else []
        )
        return found[0] if found else OWN_CASES.get(name)

    def _plan_file(self, name: str, seconds: float, schedule: bool) -> Path:
        return self.folder / f"plan-{name}-{seconds}-{'crews' if schedule else 'season'}.gpkg"

    def command(self, path: Path, seconds: float, schedule: bool, label: str = "") -> tuple[Plan, float, float]:
        out = self._plan_file(label or path.stem, seconds, schedule)
        _, wall, memory = _measured(
            "harvest_planner", "solve", path, "-o", out, f"--set=time_limit={seconds}", f"--set=schedule={schedule}"
        )
        return read_plan(out), wall, memory

    def timeline(self, path: Path, seconds: float, gap: float) -> tuple[Plan, list[tuple[float, Progress]]]:
        """A run with every step of its progress, timed from reading the file."""
        steps: list[tuple[float, Progress]] = []
        monitor = Monitor(lambda progress: steps.append((monitor.elapsed, progress)))
        return pipeline.solve(read_case(path, time_limit=seconds, gap=gap, schedule=False), monitor=monitor), steps

    def _quality(self, runs: list[tuple[str, Path, int, bool]]) -> Rows:
        yield "case", "limit, s", "took, s", "MB", "profit, million", "gap", "priorities, m³", "ended on"
        for name, path, seconds, schedule in runs:
            plan, wall, memory = self.command(path, seconds, schedule)
            yield (
                f"{name}, with crews" if schedule else name,
                seconds,
                f"{wall:.0f}",
                f"{memory:.0f}",
                _million(plan.profit),
                f"{plan.number('final_gap'):.2%}",
                _priorities(plan),
                plan.status,
            )

    def targets(self) -> Rows:
        return self._quality(
            [(name, path, seconds, crews) for name, seconds, crews in NAMED if (path := self.named(name))]
        )

    def rules(self) -> Rows:
        yield "turned off", "profit, million", "gap", "surplus, m³", "uneven", "peak trucks", "moves, km"
        if path := self.named("working-198"):
            case = read_case(path, time_limit=60)
            for name, turn_off in TURNED_OFF.items():
                plan = pipeline.solve(turn_off(case))
                yield (
                    name,
                    _million(plan.profit),
                    f"{plan.number('final_gap'):.2%}",
                    f"{plan.number('surplus_volume'):,.0f}",
                    f"{unevenness(case, plan):.0%}",
                    f"{plan.number('peak_trucks'):.1f}",
                    f"{plan.number('move_km'):,.0f}",
                )

    def generated(self) -> Rows:
        paths = {
            name: write(generate(recipe), self.folder / f"generated-{n}.gpkg")
            for n, (name, recipe) in enumerate(GENERATED.items())
        }
        limits = {
            name: 90 if recipe.sites > 2000 else 60 if recipe.simple else 30 for name, recipe in GENERATED.items()
        }
        return self._quality([(name, path, limits[name], False) for name, path in paths.items()])

    def mixed(self) -> Rows:
        yield "seed", "sites", "shape", "sites cut", "gap", "warns of a priority"
        gaps = []
        for recipe in map(Recipe.mixed, range(MIXED_SEEDS)):
            path = write(generate(recipe), self.folder / f"mixed-{recipe.seed}.gpkg")
            plan = self.command(path, MIXED_SECONDS, False)[0]
            gaps.append(plan.gap)
            shape = ", ".join(name for name, value in vars(recipe).items() if value is True)
            warns = any(problem.field == "priority" for problem in plan.problems)
            yield recipe.seed, recipe.sites, shape, plan.summary["sites"], f"{plan.gap:.2%}", "yes" if warns else ""
        yield "median; worst", "", "", "", f"{np.median(gaps):.2%}; {max(gaps):.2%}", ""

    def stop(self) -> Rows:
        yield "case", "Stop to the verified plan, s", "and to its file, s"
        for name in ("annual-198", "company-3000"):
            if path := self.named(name):
                yield name, *(f"{seconds:.1f}" for seconds in self._stopped(path))

    def _stopped(self, path: Path) -> tuple[float, float]:
        """Stop comes from another thread, a second after the search has its first fair plan."""
        monitor, pressed = Monitor(), []

        def press() -> None:
            pressed.append(monitor.elapsed)
            monitor.stop()

        timer = threading.Timer(1, press)

        def listen(progress: Progress) -> None:
            if progress.gap is not None and progress.gap < 0.03 and timer.ident is None:
                timer.start()

        monitor.listener = listen
        plan = pipeline.solve(read_case(path, time_limit=600, gap=0, schedule=False), monitor=monitor)
        verified = monitor.elapsed
        write_plan(plan, self.folder / "stopped.gpkg")
        return verified - pressed[0], monitor.elapsed - pressed[0]

    def file(self) -> Rows:
        yield "case", "file, MB", "writing, s", "reading, s"
        for name, seconds, schedule in LARGE:
            if path := self.named(name):
                if not (source := self._plan_file(path.stem, seconds, schedule)).exists():
                    self.command(path, seconds, schedule)
                began = time.monotonic()
                plan = read_plan(source)
                read = time.monotonic()
                write_plan(plan, self.folder / "rewritten.gpkg")
                yield (
                    f"{name}, with crews" if schedule else name,
                    f"{source.stat().st_size / 1e6:.1f}",
                    f"{time.monotonic() - read:.1f}",
                    f"{read - began:.1f}",
                )

    def crews(self) -> Rows:
        yield (
            "case",
            "limit, s",
            "scheduling, s",
            "profit kept",
            "priorities, m³",
            "moves, km",
            "first free crew, km",
            "saved",
        )
        for name, seconds in (("annual-198", 30), ("scarce-198", 30), ("company-3000", 120)):
            if path := self.named(name):
                stages: dict[str, float] = {}
                monitor = Monitor(lambda progress: stages.setdefault(progress.stage, time.monotonic()))  # noqa: B023
                plan = pipeline.solve(read_case(path, time_limit=seconds), monitor=monitor)
                write_plan(plan, self.folder / f"plan-{name}-crews.gpkg")
                naive = baselines.first_free_crew_km(pipeline.prepare(read_case(path), None, Monitor()), plan)
                yield (
                    name,
                    seconds,
                    f"{stages['Verifying the plan'] - stages['Naming the crews']:.1f}",
                    f"{plan.profit / plan.number('season_profit'):.1%}",
                    _priorities(plan),
                    f"{plan.number('move_km'):,.0f}",
                    f"{naive:,.0f}",
                    f"{1 - plan.number('move_km') / naive:.0%}",
                )

    def replan(self) -> Rows:
        return pin_rows(pipeline.solve(read_case(ANNUAL_198)))

    def mip(self) -> Rows:
        plan, steps = self.timeline(ANNUAL_198, self.rival_seconds, 0.015)
        ours = min(at for at, step in steps if step.gap is not None and step.gap <= 0.015)
        targets = np.array([plan.number(key) for key in plan.summary if key.endswith("_target")])
        rival = baselines.one_mip(
            pipeline.prepare(read_case(ANNUAL_198), None, Monitor()), targets, self.rival_seconds, 0.015
        )
        yield "annual-198", "time to a 1.5% gap, s", "profit, million"
        yield "Harvest Planner", f"{ours:.1f}", _million(plan.profit)
        yield (
            "One MIP in HiGHS",
            f"{rival.seconds_to_gap:.0f}" if rival.seconds_to_gap else f"not in {self.rival_seconds:.0f}",
            _million(rival.profit),
        )

    def fhops(self) -> Rows:
        path = write(generate(Recipe(500, simple=True)), self.folder / "simple.gpkg")
        rival = run_fhops(pipeline.prepare(read_case(path), None, Monitor()), self.rival_seconds, self.folder)
        plan, steps = self.timeline(path, min(60, self.rival_seconds), 0.001)
        yield "fhops's plans: profit, million", "fhops, s", "Harvest Planner at least as good, s"
        for seconds, profit in rival["found"][-4:]:
            ours = min((at for at, step in steps if step.profit is not None and step.profit >= profit), default=None)
            yield _million(profit), f"{seconds:.0f}", "never" if ours is None else f"{ours:.1f}"
        yield f"bound: {_million(rival['bound'])}", "", f"ends at {_million(plan.profit)}, bound {_million(plan.bound)}"

    def trips(self) -> Rows:
        shares = {"revenue_kept": "revenue", "priority_kept": "priority", "full": "full", "loaded": "km loaded"}
        yield (
            "case",
            "days",
            "limit, s",
            "took, s",
            "MB",
            "loads",
            *shares.values(),
            "a m³",
            "gap",
            "PyVRP; twice the trucks",
        )
        for name, for_plan, schedule, days, seconds in TRIPS:
            if not (path := self.named(name)):
                continue
            if not (source := self._plan_file(path.stem, for_plan, schedule)).exists():
                self.command(path, for_plan, schedule)
            out = self.folder / f"trips-{name}-{days}.gpkg"
            options = f"--days={days}", f"--set=time_limit={seconds}"
            _, wall, memory = _measured("harvest_planner", "trips", path, source, "-o", out, *options)
            plan, rival = read_plan(out), "not run"
            if (loads := plan.number("trips_loads")) <= MOST_RIVAL_LOADS:
                ratios = against_pyvrp(read_case(path), plan, seconds, self.folder)
                rival = "; ".join(f"{ratio - 1:+.1%}" if np.isfinite(ratio) else "no plan" for ratio in ratios)
            yield (
                *(name, days, seconds, f"{wall:.1f}", f"{memory:.0f}", f"{loads:,.0f}"),
                *(f"{plan.number(f'trips_{key}'):.2%}" for key in shares),
                f"{plan.number('trips_cost') / plan.number('trips_sold'):.0f}",
                f"{plan.number('trips_gap'):.1%}",
                rival,
            )

    def thumb(self) -> Rows:
        yield "case", "rule of thumb, million", "its priorities, m³", "gain over it", "gain if it had the best flows"
        for name in ("annual-198", "scarce-198", "small-40", "ontario"):
            if path := self.named(name):
                prepared = pipeline.prepare(read_case(path), None, Monitor())
                greedy, routed = baselines.rule_of_thumb(prepared)
                profit, better = (
                    flows.profit * prepared.formulation.model.unit for flows in (greedy, routed or greedy)
                )
                known = next(self.folder.glob(f"plan-{name}-*-season.gpkg"), None)
                plan = read_plan(known) if known else self.command(path, 20, False, name)[0]
                yield (
                    name,
                    _million(profit),
                    "; ".join(f"{level:,.0f}" for level in greedy.by_level),
                    f"{plan.profit / profit - 1:.1%}",
                    f"{plan.profit / better - 1:.1%}",
                )

    def routing(self) -> Rows:
        output, _, memory = _measured("harvest_planner.benchmarks.routing")
        yield "road features", "result", "MB"
        yield "200,000", output.strip(), f"{memory:.0f}"


PARTS = (
    "targets",
    "rules",
    "trips",
    "thumb",
    "crews",
    "replan",
    "stop",
    "file",
    "generated",
    "mixed",
    "routing",
    "mip",
    "fhops",
)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"of {', '.join(PARTS)}; all by default")
    parser.add_argument(
        "--cases", type=Path, help="a folder with the named cases; without it, only those in the repository"
    )
    parser.add_argument("--keep", type=Path, help="a folder to keep the cases and plans in")
    parser.add_argument("--rival-seconds", type=float, default=200)
    options = parser.parse_args()
    if unknown := set(options.parts) - set(PARTS):
        parser.error(f"unknown part: {', '.join(unknown)}")
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(options.cases, options.keep or Path(scratch), options.rival_seconds)
        bench.folder.mkdir(parents=True, exist_ok=True)
        for part in options.parts or PARTS:
            print(f"\n## {part}\n")
            for number, row in enumerate(getattr(bench, part)()):
                print(
                    "| " + " | ".join(map(str, row)) + " |" + ("\n" + "| --- " * len(row) + "|") * (number == 0),
                    flush=True,
                )


if __name__ == "__main__":
    main()
