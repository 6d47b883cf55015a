"""Seeded single pins on the case annual-198, such as an engineer might set on a plan."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import cycle, islice

import numpy as np
import pandas as pd

from ..core import pipeline
from ..core.case.build import build_case
from ..core.case.model import Case
from ..core.case.raw import RawTable
from ..core.case.reading.folder import read_case, read_tables
from ..core.plan.tables import Plan
from ..core.problems import errors_in
from ..core.progress import Monitor
from ..core.report.compare import compare
from .bench import Bench
from .cases import ANNUAL_198
from .figures import SPREAD, Rows

KINDS = ("must cut", "do not cut", "dates")
PINS, NEAR_DAYS = 20, 3
MENDING_SECONDS, FULL_SECONDS = 5, 60
_SHIFTS = (-60, -30, -14, 14, 30, 60)  # days
Pin = tuple[str, str, "str | None", "str | None"]  # a row of the pins table


def pinned(pin: Pin, **settings: object) -> Case:
    tables = read_tables(ANNUAL_198)[0]
    tables["pins"] = RawTable("pins", ["site_id", "cut", "start", "end"], [list(pin)], [1])
    return build_case(tables, settings)


def random_pins(plan: Plan, seed: int = 0) -> Iterator[tuple[str, Pin]]:
    """Each kind in turn, on another stand drawn at random. A pin that Check data objects to is drawn again."""
    rng, stands = np.random.default_rng(seed), plan["plan_sites"].query("method != 'infrastructure'")
    for kind in cycle(KINDS):
        pool = stands[stands["selected"] == (kind != "must cut")]
        while True:
            site, shift = pool.iloc[rng.integers(len(pool))], pd.Timedelta(days=int(rng.choice(_SHIFTS)))
            days = [f"{site[end] + shift:%Y-%m-%d}" if kind == "dates" else None for end in ("start", "end")]
            pin = (site["site_id"], "no" if kind == "do not cut" else "yes", days[0], days[1])
            problems = pipeline.check(pinned(pin))
            if not errors_in(problems) and not any(problem.feature == pin[0] for problem in problems):
                stands = stands[stands["site_id"] != pin[0]]
                yield kind, pin
                break


def _priority_volume(plan: Plan) -> float:
    return float(plan["plan_orders"].query("priority > 0")["delivered"].sum())


def replan(bench: Bench) -> Rows:
    """The plan mended for each pin, against a full run that has the pin and no last plan."""
    yield (
        "pin",
        "took, s",
        "others moved",
        "added or dropped",
        "profit against a full run, %",
        "priority lost, m³",
        "proven gap, %",
    )
    if not bench.wants("replan"):
        return
    full_seconds, figures = bench.limit(FULL_SECONDS), []
    first = pipeline.solve(read_case(ANNUAL_198, time_limit=full_seconds))
    for kind, pin in islice(random_pins(first), PINS):
        monitor = Monitor()
        mended = pipeline.solve(pinned(pin, time_limit=bench.limit(MENDING_SECONDS)), first, monitor)
        seconds, full = monitor.elapsed, pipeline.solve(pinned(pin, time_limit=full_seconds))
        sites = compare(first, mended).sites
        others = sites[sites["site_id"] != pin[0]]
        moved, exchanged = (others["days"].abs() > NEAR_DAYS).sum(), others["change"].isin(["added", "dropped"]).sum()
        lost = _priority_volume(first) - _priority_volume(mended)
        figures.append(
            (seconds, moved, exchanged, 100 * (mended.profit / full.profit - 1), lost, 100 * mended.number("final_gap"))
        )
        yield f"{kind} {pin[0]}", *(f"{value:.3g}" for value in figures[-1])
    for title, summed in SPREAD:
        yield title, *(f"{value:.3g}" for value in summed(figures, axis=0))
