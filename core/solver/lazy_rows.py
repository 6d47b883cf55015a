"""A MIP that obeys rule 21, by adding the rows that its solution breaks and solving again."""

from __future__ import annotations

from typing import Any

import numpy as np

from ..progress import Deadline
from .model.clearings import Clearings
from .program import INF, Program, Result


def solve_within_clearings(
    program: Program,
    clearings: Clearings,
    options: np.ndarray,
    columns: np.ndarray,
    deadline: Deadline,
    rounds: float = np.inf,
    **settings: Any,
) -> Result:
    """`columns` tell whether each of the `options` is cut. The bound always holds.

    If the rounds or the time run out, the solution may break the rule, and is then not `optimal`.
    """
    bound, site_of = INF, clearings.sites.of[options]
    while True:
        result = program.solve_mip(deadline, **settings)
        bound = min(bound, result.bound)
        is_cut = np.zeros(len(clearings.sites.of), bool)
        if result.values is not None:
            is_cut[options[result.values[columns] > 0.5]] = True
        covers = clearings.covers(is_cut)
        for cover in covers:
            program.put(program.rows(-INF, len(cover) - 1), columns[np.isin(site_of, cover)], 1.0)
        rounds -= 1
        if not covers or rounds <= 0 or deadline.passed:
            return Result(result.values, bound, result.optimal and not covers)
