"""What each order is due in the days to be scheduled, and how much it can take."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import pandas as pd

from ..case.places import MILL
from ..files.columns import to_days
from ..solver.model.arrays import NONE, pick
from .names import rows_of
from .numbering import Numbering, sum_by

_MONTH_FIELDS = ["first", "last", "room", "floor", "fine"]


@dataclass(frozen=True)
class OrderBook:
    """Arrays are by order of the case.

    Say that the plan brings 700 m³ to an order of 1,000, and 200 of them in these days. Then 200 are `due`, and there
    is `room` for 500: the trips may also fill what the plan leaves unfilled, but not what it brings later.

    `months` has a row for each month of a steady order, with its `first` and `last` day and its `room`. Each m³ by
    which the trips stay under its `floor` costs its `fine`.
    """

    stop: np.ndarray  # its mill, or NONE
    takes: np.ndarray  # (orders, assortments)
    first: np.ndarray  # day
    last: np.ndarray
    price: np.ndarray
    rank: np.ndarray  # of its priority, from 1 for the lowest; 0 for none
    due: np.ndarray
    room: np.ndarray
    month: np.ndarray  # (orders + 1, days + 1) a row of `months`; NONE if the order is not steady, or is NONE itself
    months: pd.DataFrame


def order_book(numbering: Numbering, lots: pd.DataFrame) -> OrderBook:
    """`lots` are those of the days to be scheduled."""
    matched, flows = numbering.matched, numbering.flows
    orders, plan_orders = matched.case.orders, matched.plan["plan_orders"]
    takes = np.zeros((len(orders), len(numbering.assortments) + 1), bool)  # the last column is for NONE
    for row, order in enumerate(orders):
        takes[row, numbering.assortment_numbers(order.assortments)] = True
    delivered_earlier = sum_by(rows_of(plan_orders["order_id"], orders), plan_orders["earlier"], len(orders))
    still_wanted = np.maximum(np.array([order.volume for order in orders]) - delivered_earlier, 0)
    planned = sum_by(flows["order"], flows["volume"], len(orders))
    due = sum_by(lots["order"], lots["volume"], len(orders))
    priorities = [order.priority for order in orders]
    month, months = _steady_months(numbering, lots)
    return OrderBook(
        stop=numbering.stops_in_rows(MILL, [order.mill for order in orders]),
        takes=takes[:, :-1],
        first=np.array([order.start for order in orders]) - matched.first,
        last=np.array([order.end for order in orders]) - matched.first,
        price=np.array([order.price for order in orders]),
        rank=np.searchsorted(sorted({0, *priorities}), priorities),
        due=due,
        room=np.minimum(still_wanted, due + np.maximum(still_wanted - planned, 0)),
        month=month,
        months=months,
    )


def _steady_months(numbering: Numbering, lots: pd.DataFrame) -> tuple[np.ndarray, pd.DataFrame]:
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

    # A flow after the last day counts only if it is in the month that is then under way.
    flow_month = month_on[flows["order"], np.minimum(flows["start"], days)]
    flow_month = np.where(flows["start"] <= pick(months["last"].to_numpy(), flow_month, NONE), flow_month, NONE)
    planned = sum_by(flow_month, flows["volume"], len(months))
    due = sum_by(month_on[lots["order"], lots["start"]], lots["volume"], len(months))
    months["room"] = np.minimum(months["room"], due + np.maximum(months["room"] - planned, 0)).clip(lower=0)
    months["floor"] = np.minimum(months["floor"] - (planned - due), due).clip(lower=0)
    return month_on, months
