"""A table's stated figures against those worked out anew."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np

from .ledger import Ledger

TENTHS, CENTS = 0.1, 0.02  # the rounding of figures that are shown with one decimal, or with two


def compare(ledger: Ledger, table: str, slack: Any, **expected: Any) -> Iterator[str]:
    """Each keyword is a field. A blank must be expected as NaN."""
    for field, values in expected.items():
        stated = ledger.plan[table][field].to_numpy(float)
        values = np.broadcast_to(values, len(stated)) if np.ndim(values) == 0 else np.asarray(values, float)
        if len(stated) != len(values):
            yield f"{table} has {len(stated)} rows, not {len(values)}"
            return
        wrong = np.flatnonzero(~((abs(stated - values) <= slack) | (np.isnan(stated) & np.isnan(values))))
        if len(wrong):
            yield f"{table}.{field} is {stated[wrong[0]]:.2f} in row {wrong[0] + 1}, not {values[wrong[0]]:.2f}"
