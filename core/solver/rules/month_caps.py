"""Rule 13: a steady order's month is not overfilled."""

from __future__ import annotations

from ..model.rows import RowBlock
from . import Facts

NAME = "month_caps"


def rows(facts: Facts) -> RowBlock:
    """For each month of each steady order: m³ delivered <= the most that it takes."""
    return RowBlock(NAME, facts.network.orders.month_room, by_arc=facts.network.sales_by_month)
