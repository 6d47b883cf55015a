"""A table's stated figures against those worked out anew."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from ..plan.tables import Plan
from .ledger import Ledger

TENTHS, CENTS = 0.1, 0.02  # the rounding of figures that are shown with one decimal, or with two


def compare(ledger: Ledger, table: str, slack: Any, **expected: Any) -> Iterator[str]:
    """A fault for each field, named by a keyword, that is off by more than `slack`. Expect a blank as NaN."""
    for field, values in expected.items():
        stated = ledger.plan[table][field].to_numpy(float)
        values = np.broadcast_to(values, len(stated)) if np.ndim(values) == 0 else np.asarray(values, float)
        if len(stated) != len(values):
            yield f"{table} has {len(stated)} rows, not {len(values)}"
            return
        wrong = np.flatnonzero(~((abs(stated - values) <= slack) | (np.isnan(stated) & np.isnan(values))))
        if len(wrong):
            yield f"{table}.{field} is {stated[wrong[0]]:.2f} in row {wrong[0] + 1}, not {values[wrong[0]]:.2f}"


def compare_summary(plan: Plan, slack: float, expected: Mapping[str, float], decimals: int = 2) -> Iterator[str]:
    """A fault for each key of plan_summary that is missing, or is off by more than `slack`."""
    for key, value in expected.items():
        if not abs(plan.number(key) - value) <= slack:
            yield f"the stated {key} is {plan.number(key):.{decimals}f}, not {value:.{decimals}f}"
