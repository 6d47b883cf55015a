"""Rule 13: a steady order's month that falls short pays a fine."""

from __future__ import annotations

import numpy as np

from ..model.rows import RowBlock
from . import Facts

NAME = "month_floors"


def rows(facts: Facts) -> RowBlock:
    """For each such month that has a fine: -(m³ delivered) <= -(the least that it asks), or pay for each m³ lacking."""
    months = [(month.owed, order.short_m3) for order in facts.case.orders for month in order.months]
    least, fine = np.array(months, float).reshape(-1, 2).T
    fined = np.flatnonzero(least * fine)
    delivered = facts.network.sales_by_month[fined]
    return RowBlock(NAME, -least[fined], by_arc=-delivered, fine=fine[fined] / facts.unit)
