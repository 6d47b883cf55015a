"""Rule 13: a steady order's month is not overfilled."""

from __future__ import annotations

from ...text import iso, later, tr
from ..model.rows import Blame, RowBlock, RowWords
from . import Facts

NAME = "month_caps"
_BLAME = Blame(
    "month_full",
    later("Estimate: the steady orders are full in the months that its wood can reach."),
    later("the steady orders' full months"),
)


def rows(facts: Facts) -> RowBlock:
    """For each month of each steady order: m³ delivered <= the most that it takes."""
    months = [(order, month) for order in facts.case.orders for month in order.months]

    def name_of(row: int) -> str:
        order, month = months[row]
        return tr(
            "Steady order {order}, {first} to {last}", order=order.id, first=iso(month.start), last=iso(month.end)
        )

    words = RowWords("month", name_of, only_if_full=True, blame=_BLAME)
    return RowBlock(NAME, facts.network.orders.month_room, by_arc=facts.network.sales_by_month, words=words)
