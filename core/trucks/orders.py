"""What each order is due in the days to be scheduled, and how much it can take."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import pandas as pd

from ..case.places import MILL
from ..files.columns import to_days
from ..solver.model.arrays import NONE, pick
from .lots import PlannedLots
from .names import rows_of
from .numbering import Numbering, sum_by

_MONTH_FIELDS = ["first", "last", "room", "floor", "fine"]


@dataclass(frozen=True)
class OrderBook:
    """Arrays are by order of the case.

    Say that the plan brings 700 m³ to an order of 1,000, and 200 of them in these days. Then 200 are `due`, and there
    is `room` for 500: the trips may also fill what the plan leaves unfilled, but not what it brings on other
    days. If last week's trips brought 30 too few, 200 are still `planned`, but 230 are due and there is room for 530.

    `months` has a row for each month of a steady order, with its `first` and `last` day and its `room`. Each m³ by
    which the trips stay under its `floor` costs its `fine`.
    """

    stop: np.ndarray  # its mill, or NONE
    takes: np.ndarray  # (orders, assortments)
    first: np.ndarray  # day
    last: np.ndarray
    price: np.ndarray
    rank: np.ndarray  # of its priority, from 1 for the lowest; 0 for none
    planned: np.ndarray
    due: np.ndarray
    room: np.ndarray
    month: np.ndarray  # (orders + 1, days + 1) a row of `months`; NONE if the order is not steady, or is NONE itself
    months: pd.DataFrame


def order_book(numbering: Numbering, lots: PlannedLots) -> OrderBook:
    matched, flows = numbering.matched, numbering.flows
    orders, plan_orders = matched.case.orders, matched.plan["plan_orders"]
    takes = np.zeros((len(orders), len(numbering.assortments) + 1), bool)  # the last column is for NONE
    for row, order in enumerate(orders):
        takes[row, numbering.assortment_numbers(order.assortments)] = True
    delivered_earlier = sum_by(rows_of(plan_orders["order_id"], orders), plan_orders["earlier"], len(orders))
    still_wanted = np.maximum(np.array([order.volume for order in orders]) - delivered_earlier, 0)
    in_the_plan, planned, passed, driven = (
        sum_by(rows["order"], rows["volume"], len(orders))
        for rows in (flows, lots.due, lots.passed, numbering.unloaded)
    )
    last = np.array([order.end for order in orders]) - matched.first
    owed = np.where(last >= 0, planned + passed - driven, 0)
    priorities = [order.priority for order in orders]
    month, months = _steady_months(numbering, lots)
    return OrderBook(
        stop=numbering.stops_in_rows(MILL, [order.mill for order in orders]),
        takes=takes[:, :-1],
        first=np.array([order.start for order in orders]) - matched.first,
        last=last,
        price=np.array([order.price for order in orders]),
        rank=np.searchsorted(sorted({0, *priorities}), priorities),
        planned=planned,
        due=owed.clip(0),
        room=_room(still_wanted, in_the_plan, owed, driven),
        month=month,
        months=months,
    )


def _room(most: np.ndarray, in_the_plan: np.ndarray, owed: np.ndarray, driven: np.ndarray) -> np.ndarray:
    return np.asarray(np.minimum(most - driven, owed + np.maximum(most - in_the_plan, 0)).clip(0))


def _steady_months(numbering: Numbering, lots: PlannedLots) -> tuple[np.ndarray, pd.DataFrame]:
    """`OrderBook.month` and `OrderBook.months`."""
    matched, flows, days = numbering.matched, numbering.flows, numbering.days
    orders, plan_months = matched.case.orders, matched.plan["plan_months"]
    order_and_end = zip(rows_of(plan_months["order_id"], orders).tolist(), to_days(plan_months["end"]).tolist())
    delivered_earlier = dict(zip(order_and_end, plan_months["earlier"].fillna(0)))
    month_on = np.full((len(orders) + 1, days + 1), NONE, np.int32)
    rows: list[tuple[float, ...]] = []
    for order_row, order in enumerate(orders):
        for month in order.months:
            first, last = month.start - matched.first, month.end - matched.first
            if last >= 0 and first < days:
                month_on[order_row, max(first, 0) : last + 1] = len(rows)
                earlier = delivered_earlier.get((order_row, month.end), 0.0)
                rows.append((first, last, month.most - earlier, month.least - earlier, order.short_m3))
    months = pd.DataFrame(np.array(rows).reshape(-1, len(_MONTH_FIELDS)), columns=_MONTH_FIELDS)

    def by_month(rows: pd.DataFrame, day_field: str) -> np.ndarray:
        """Wood of other days counts only if it is in a month that is under way on the first day or the last."""
        day = rows[day_field].to_numpy(int)
        month = month_on[rows["order"], day.clip(0, days)]
        first, last = (pick(months[field].to_numpy(), month, 0) for field in ("first", "last"))
        return sum_by(np.where((first <= day) & (day <= last), month, NONE), rows["volume"], len(months))

    in_the_plan, driven = by_month(flows, "start"), by_month(numbering.unloaded, "day")
    owed = by_month(lots.due, "start") + by_month(lots.passed, "start") - driven
    months["room"] = _room(months["room"].to_numpy(), in_the_plan, owed, driven)
    months["floor"] = np.minimum(months["floor"] - (in_the_plan - owed), owed).clip(lower=0)
    return month_on, months
