"""Rechecks rule 23: the stock with which the storages end the plan."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from .comparing import CENTS, compare
from .ledger import M3, Ledger


def closing_stock(ledger: Ledger) -> Iterator[str]:
    """All that a storage holds at the end is kept under some row, and no row keeps more than its volume."""
    rows, kept = ledger.case.closing, ledger.kept
    prices = np.array([row.price for row in rows])
    yield from compare(ledger, "plan_closing", 0, price=prices, priority=[row.priority for row in rows])
    yield from compare(ledger, "plan_closing", CENTS, volume=[row.volume for row in rows], value=prices * kept)
    unexplained = ledger.stock[:, :, -1].copy()
    for row, volume in zip(rows, kept):
        if not -M3 <= volume <= (row.volume if row.assortment in ledger.assortments else 0) + M3:
            yield f"storage {ledger.case.storages[row.storage].id} keeps more {row.assortment} than it may"
        elif row.assortment in ledger.assortments:
            unexplained[row.storage, ledger.assortments.index(row.assortment)] -= volume
    for storage, errors in zip(ledger.case.storages, unexplained):
        if (abs(errors) > M3).any():
            yield f"storage {storage.id} does not end with its closing stock"
