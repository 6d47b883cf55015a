"""The orders, and the months of the steady ones."""

from __future__ import annotations

import calendar
from collections.abc import Iterator
from datetime import date

from ...text import tr
from ..model import Month, Order, Settings
from ..schema import MOST_PRIORITIES
from .names import Assortments, Ids

_FIELDS = "mill_id", "assortment", "length", "volume", "price", "start", "end", "priority", "steady", "short_m3"


def read_orders(ids: Ids, mills: Ids, assortment: Assortments, settings: Settings) -> list[Order]:
    rows, orders = ids.rows, []
    for row, (mill_id, names, length, volume, price, start, end, priority, steady, fine) in rows.records(*_FIELDS):
        mill = mills.find(mill_id, rows, row, "mill_id")
        first, last = start or settings.start, end or settings.end
        if not names:
            rows.error(tr("The value is missing."), tr("Fill it in, or delete the row."), row, "assortment")
        if start and end and end < start:
            rows.error(tr("It ends before it starts."), tr("Put the earlier date first."), row, "end")
        elif first > settings.end or last < settings.start:
            rows.warn(
                tr("The order lies outside the plan's dates."), tr("Check its dates and the plan's."), row, "start"
            )
        if fine and steady is None:
            message = tr("The fine is not used, because the order is not steady.")
            rows.warn(message, tr("Fill in steady, or clear the fine."), row, "short_m3")
        if mill is not None:
            order = Order(
                id=ids.names[row],
                fid=rows.raw.fids[row],
                mill=mill,
                assortments=tuple(dict.fromkeys(map(assortment, names))),
                length=length or "",
                volume=volume,
                price=price,
                start=first,
                end=last,
                priority=priority,
                months=() if steady is None else tuple(_months(first, last, volume, steady, settings)),
                short_m3=fine,
            )
            orders.append(order)
    if len({order.priority for order in orders}) > MOST_PRIORITIES:
        message = tr("There are more than {most} different priorities.", most=MOST_PRIORITIES)
        rows.error(message, tr("Group the orders into a few priorities."), None, "priority")
    return orders


def _months(first: int, last: int, volume: float, steady: float, settings: Settings) -> Iterator[Month]:
    """Rule 13. Days outside the plan cannot be delivered on, so nothing is owed for them."""
    start, last_planned = max(first, settings.start), min(last, settings.end)
    while start <= last_planned:
        day, daily = date.fromordinal(start), volume / (last - first + 1)
        month_first = start - day.day + 1
        month_last = month_first + calendar.monthrange(day.year, day.month)[1] - 1
        ordered_days, end = min(last, month_last) - max(first, month_first) + 1, min(last_planned, month_last)
        yield Month(start, end, (1 - steady) * daily * (end - start + 1), (1 + steady) * daily * ordered_days)
        start = month_last + 1
