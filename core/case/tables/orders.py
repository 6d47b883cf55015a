"""The orders, and the months of the steady ones."""

from __future__ import annotations

import calendar
import math
from collections.abc import Iterator
from datetime import date

from ...text import date_span, tr
from ..model import Case, Month, Order, Settings
from ..parsing.dates import days_of_month
from ..parsing.rows import ParsedRows
from ..parsing.units import A_MONTH, Conversion
from ..schema import M3, MOST_PRIORITIES
from .names import Assortments, Ids, is_bare_number

_DECIMALS = 6  # of a volume that is worked out
_FIELDS = "mill_id", "assortment", "length", "volume", "price", "start", "end", "priority", "steady", "short_m3"


def read_orders(ids: Ids, mills: Ids, assortment: Assortments, settings: Settings) -> list[Order]:
    rows = ids.rows
    _bring_to_whole_orders(rows, settings)
    orders = []
    for row, (mill_id, names, length, volume, price, start, end, priority, steady, fine) in rows.records(*_FIELDS):
        mill = mills.find(mill_id, rows, row, "mill_id")
        first, last = start or settings.start, end or settings.end
        if not names:
            rows.error(tr("The value is missing."), tr("Fill it in, or delete the row."), row, "assortment")
        if start and end and end < start:
            rows.error(tr("It ends before it starts."), tr("Put the earlier date first."), row, "end")
        elif first > settings.end or last < settings.start:
            message = tr("The order lies outside the plan's dates.")
            rows.warn(message, tr("Check its dates and the plan's."), row, "start")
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
                unit="" if rows.units[row].name == M3 else rows.units[row].name,
                unit_m3=rows.units[row].m3,
            )
            orders.append(order)
    if len({order.priority for order in orders}) > MOST_PRIORITIES:
        message = tr("There are more than {most} different priorities.", most=MOST_PRIORITIES)
        rows.error(message, tr("Group the orders into a few priorities."), None, "priority")
    return orders


def _bring_to_whole_orders(rows: ParsedRows, settings: Settings) -> None:
    """400 m³ a month from January to June are a steady order of 2,400 m³: no month can make up for another."""
    header = rows.columns.get("volume", "")
    span = rows.conversions.get(header, Conversion()).span
    if not span:
        return
    for row, (volume, start, end, steady) in rows.records("volume", "start", "end", "steady"):
        first, last = start or settings.start, end or settings.end
        days = range(first, max(first, last) + 1)
        count = math.fsum(1 / _days_in_its_month(day) for day in days) if span == A_MONTH else len(days) / span
        rows["volume"][row] = round(volume * count, _DECIMALS)
        rows["steady"][row] = steady or 0.0
    rows.read_as[header] += f" (× {tr('its months') if span == A_MONTH else tr('its weeks')})"


def _days_in_its_month(day: int) -> int:
    when = date.fromordinal(day)
    return calendar.monthrange(when.year, when.month)[1]


def order_title(case: Case, order: Order) -> str:
    """For a message. A bare number comes with its mill, and with its days if those are not the whole plan's."""
    if not is_bare_number(order.id):
        return order.id
    name = f"{order.id}, {case.mills[order.mill].id}"
    if order.start <= case.settings.start and case.settings.end <= order.end:
        return name
    return f"{name}, {date_span(date.fromordinal(order.start), date.fromordinal(order.end))}"


def _months(first: int, last: int, volume: float, steady: float, settings: Settings) -> Iterator[Month]:
    """Rule 13. An order of 10 m³ a day with `steady` 0.2 should get 240 to 360 m³ in a month of 30 days.

    If the plan covers only 10 of those days, it is 80 to 360 m³: nothing is owed for days outside the plan.
    """
    start = max(first, settings.start)
    last_planned = min(last, settings.end)
    while start <= last_planned:
        daily = volume / (last - first + 1)
        day = date.fromordinal(start)
        month_first, month_last = days_of_month(day.year, day.month)
        end = min(last_planned, month_last)
        planned_days = end - start + 1
        ordered_days = min(last, month_last) - max(first, month_first) + 1
        yield Month(start, end, least=(1 - steady) * daily * planned_days, most=(1 + steady) * daily * ordered_days)
        start = month_last + 1
