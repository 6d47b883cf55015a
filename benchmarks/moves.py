"""What each kind of move is worth: its tally in the usual search, and the profit when it is turned off."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple
from unittest.mock import patch

import numpy as np

from ..core import pipeline
from ..core.case.folder import read_case
from ..core.case.model import Case
from ..core.plan.tables import Plan
from ..core.progress import Deadline
from ..core.solver.params import Params
from ..core.solver.search.annealer import Annealer
from ..core.solver.search.metropolis import GAINED, KEPT, TRIED
from ..core.solver.search.moves import KINDS
from .bench import Bench
from .figures import Rows, million, unfilled_m3

CASES = ("mixed-10", "mixed-17", "mixed-11", "mixed-5", "mixed-28")
SECONDS = 15
ANOTHER_SEED = "another-seed"  # the row with every move, which shows how far runs scatter


class Tallied(NamedTuple):
    plan: Plan
    tally: np.ndarray  # of all the run's annealers, by kind of move


def _without(params: Params, kind: str) -> Params:
    choices = replace(params.search.choices, moves={**params.search.choices.moves, kind: 0})
    return replace(params, search=replace(params.search, choices=choices))


def solve_tallied(case: Case, turned_off: str = "") -> Tallied:
    tallies, anneal = [np.zeros((len(KINDS), GAINED + 1))], Annealer.run

    def tallying(annealer: Annealer, deadline: Deadline) -> None:
        tallies.append(annealer.tally)
        anneal(annealer, deadline)

    params = _without(pipeline.PARAMS, turned_off) if turned_off else pipeline.PARAMS
    with patch.object(pipeline, "PARAMS", params), patch.object(Annealer, "run", tallying):
        plan = pipeline.solve(case)
    return Tallied(plan, np.sum(tallies, axis=0))


def moves(bench: Bench) -> Rows:
    """No gap ends these runs. A kind's share of the gain is the mean over the cases, whose money differs."""
    yield "turned off", "tries, thousand", "kept", "share of the gain", *CASES, "mean"
    rows = [row for row in (ANOTHER_SEED, *KINDS) if bench.wants(row)]
    if not rows:
        return
    cases = [read_case(bench.cases[name], time_limit=bench.limit(SECONDS), gap=0) for name in CASES]
    usual = [solve_tallied(case) for case in cases]
    tally = np.sum([run.tally for run in usual], axis=0)
    gain_shares = np.mean([run.tally[:, GAINED] / (run.tally[:, GAINED].sum() or 1) for run in usual], axis=0)
    profits = [million(run.plan.profit) for run in usual]
    yield "none: profit, million", f"{tally[:, TRIED].sum() / 1e3:,.0f}", "", "", *profits, ""
    for row in rows:
        if row == ANOTHER_SEED:
            reseeded = (replace(case, settings=replace(case.settings, seed=case.settings.seed + 1)) for case in cases)
            yield row, "", "", "", *_changes(usual, [solve_tallied(case) for case in reseeded])
            continue
        kind = KINDS.index(row)
        tries, kept = tally[kind, TRIED], tally[kind, KEPT]
        if tries:
            changes = _changes(usual, [solve_tallied(case, row) for case in cases])
            yield row, f"{tries / 1e3:,.0f}", f"{kept / tries:.2%}", f"{gain_shares[kind]:.1%}", *changes
        else:
            yield row, "not drawn here", *[""] * (len(CASES) + 3)


def _changes(usual: list[Tallied], changed: list[Tallied]) -> list[str]:
    """In each case's profit, and their mean."""
    shares, cells = [], []
    for (before, _), (after, _) in zip(usual, changed):
        shares.append((after.profit - before.profit) / abs(before.profit))
        more_m3 = round(unfilled_m3(before) - unfilled_m3(after))
        cells.append(f"{shares[-1]:+.2%}" + (f", {more_m3:+,} m³ for priorities" if more_m3 else ""))
    return [*cells, f"{np.mean(shares):+.2%}"]
