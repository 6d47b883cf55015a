"""The year so far by month: the steady orders' fines, and the plan against what happened."""

from __future__ import annotations

import numpy as np
import pandas as pd

from ..case.model import Case
from ..files.columns import to_days
from ..plan.tables import Plan, table
from .entries import (
    CUT,
    FINE,
    NOTICEABLE_M3,
    PLAN,
    RECORDS,
    deliveries,
    entries,
    joined,
    month_of,
    of_kind,
    part_before,
    respelt,
)

BOTH = "both"  # the source of a month that has records for only a part of its volume


def delivered_by_month(past: pd.DataFrame) -> pd.Series:
    """By order and the month's first day."""
    own = deliveries(past)
    return own.assign(month=month_of(own["start"])).groupby(["order_id", "month"])["volume"].sum()


def fines(case: Case, past: pd.DataFrame, day: int) -> pd.DataFrame:
    """Rule 13, for the months that have ended."""
    delivered = delivered_by_month(past).to_dict()
    months = [(order, month) for order in case.orders if order.short_m3 for month in order.months if month.end < day]
    rows = [
        {"order_id": order.id, "start": month.start, "end": month.end, "volume": short, "cost": short * order.short_m3}
        for (order, month), first in zip(months, month_of([month.start for _, month in months]))
        if (short := month.least - delivered.get((order.id, first), 0)) > 0
    ]
    return entries(rows, kind=FINE)


def _by_month(past: pd.DataFrame, firsts: np.ndarray) -> pd.DataFrame:
    """The cuts and deliveries, each with the first day of its month as its `start`. A spell is spread evenly."""
    cuts, sales = of_kind(past, CUT), deliveries(past)
    shares = np.diff(part_before(cuts["start"].to_numpy()[:, None], cuts["end"].to_numpy()[:, None], firsts), axis=1)
    row, month = np.nonzero(shares)
    cuts = cuts.iloc[row].assign(start=firsts[month], volume=cuts["volume"].to_numpy()[row] * shares[row, month])
    return joined(cuts, sales.assign(kind="order", start=month_of(sales["start"])))


def actual_table(
    case: Case, previous: Plan | None, planned: pd.DataFrame, past: pd.DataFrame, day: int
) -> pd.DataFrame:
    """Each month is set against the plan that was then in force. `planned` adds to what the last plan's table has."""
    firsts = np.append(np.unique(month_of(np.arange(case.settings.start, day))), day)
    rows = previous["plan_actual"] if previous else table("plan_actual", [])
    earlier = entries(
        rows[["kind", "order_id"]], start=month_of(to_days(rows["start"])), volume=rows["planned"].to_numpy()
    )
    key, actual = ["kind", "order_id", "start"], _by_month(past, firsts)
    columns = {
        "planned": joined(
            respelt(case, earlier), _by_month(planned, firsts), entries({"start": firsts[:-1]}, kind=CUT)
        ),
        "actual": actual,
        "recorded": actual[actual["source"] == RECORDS],
    }
    totals = pd.concat({name: own.groupby(key)["volume"].sum() for name, own in columns.items()}, axis=1)
    totals = totals.astype(float).fillna(0).round(2).sort_index().reset_index()
    told = past[past["source"] == RECORDS]
    has_records = np.where(
        totals["kind"] == CUT, bool(len(of_kind(told, CUT))), totals["order_id"].isin(told["order_id"])
    )
    has_records |= case.settings.records_complete & (totals["kind"] != CUT) & bool(case.deliveries)
    stands_in = totals["actual"] > totals["recorded"]
    # A record that a site was not cut has no volume and no month, but takes the site from the plan's month.
    is_corrected = has_records & (totals["kind"] == CUT) & (abs(totals["actual"] - totals["planned"]) >= NOTICEABLE_M3)
    is_both = stands_in & ((totals["recorded"] > 0) | is_corrected)
    return table(
        "plan_actual",
        totals.assign(
            order_id=totals["order_id"].where(totals["kind"] != CUT),
            start=np.maximum(totals["start"], case.settings.start),
            end=firsts[np.searchsorted(firsts, totals["start"], "right")] - 1,
            source=np.select([is_both, has_records & ~stands_in], [BOTH, RECORDS], PLAN),
        ),
    )
