"""Thirty seeded blends of sizes and shapes: each plan's gap, and its distance from the best plan known."""

from __future__ import annotations

import numpy as np

from . import best_known
from .bench import Bench, Run
from .cases import MIXED
from .figures import SPREAD, Rows, by_priority, million, shortage, shown

SECONDS = 60


def mixed(bench: Bench) -> Rows:
    """The distance is from the record as it was before this run, so a new best plan has a negative one."""
    yield (
        "case",
        "sites",
        "shape",
        "sites cut",
        "took, s",
        "profit, million",
        "short, m³",
        "gap",
        "under the best known",
    )
    known, gaps, distances = best_known.read(), [], []
    for name, recipe in MIXED.items():
        if not bench.wants(name):
            continue
        plan, _, command = bench.command(Run(name, SECONDS))
        record = best_known.Record(plan.profit, by_priority(plan), bench.limit(SECONDS))
        targets, distance = by_priority(plan, "target"), ""
        gaps.append(plan.number("final_gap"))
        if best := known.get(recipe.seed):
            distances.append((best.profit - plan.profit) / abs(best.profit))
            distance = f"{distances[-1]:.2%}"
            if lead := record.priority_lead(best, targets):
                distance += f", with {lead:+,.1f} m³ for a priority"
        if bench.updates_best:
            best_known.offer(recipe.seed, record, targets)
        shape = ", ".join(flag for flag, value in vars(recipe).items() if value is True)
        yield (
            *(name, recipe.sites, shape, plan.summary["sites"], f"{command.seconds:.0f}", million(plan.profit)),
            *(shortage(plan), shown(gaps[-1], ".2%"), distance),
        )
    if gaps:
        for title, summed in SPREAD:
            yield title, *[""] * 6, *(shown(summed(shares or [np.nan]), ".2%") for shares in (gaps, distances))
