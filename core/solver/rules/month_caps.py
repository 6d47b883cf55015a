"""Rule 13: a steady order's month is not overfilled."""

from __future__ import annotations

import numpy as np

from ..model.rows import RowBlock
from . import Facts

NAME = "month_caps"


def rows(facts: Facts) -> RowBlock:
    """For each month of each steady order: m³ delivered <= the most that it takes."""
    most = np.array([month.room for order in facts.case.orders for month in order.months], float)
    return RowBlock(NAME, most, by_arc=facts.network.sales_by_month, price_step=0.3)
