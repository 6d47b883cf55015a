"""The year so far by month: the steady orders' fines, and plan_actual, which sets the plans against what happened."""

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
_TO_ORDER = "order"  # the kind of a row of plan_actual that has one order's deliveries. The other kind is CUT


def delivered_by_month(past: pd.DataFrame) -> dict[tuple[str, int], float]:
    """The m³ by the order's id and the month's first day."""
    delivered = deliveries(past)
    totals = delivered.assign(month=month_of(delivered["start"])).groupby(["order_id", "month"])["volume"].sum()
    return dict(totals.to_dict())


def fines(case: Case, past: pd.DataFrame, day: int) -> pd.DataFrame:
    """Rule 13, for the months that have ended before the day. An entry's volume is what its month lacks."""
    delivered = delivered_by_month(past)
    ended = [(order, month) for order in case.orders if order.short_m3 for month in order.months if month.end < day]
    rows = []
    for (order, month), first_of_month in zip(ended, month_of([month.start for _, month in ended])):
        lacking_m3 = month.least - delivered.get((order.id, first_of_month), 0)
        if lacking_m3 > 0:
            rows.append((order.id, month.start, month.end, lacking_m3, lacking_m3 * order.short_m3))
    return entries(pd.DataFrame(rows, columns=["order_id", "start", "end", "volume", "cost"]), kind=FINE)


def actual_table(
    case: Case, previous: Plan | None, newly_planned: pd.DataFrame, past: pd.DataFrame, day: int
) -> pd.DataFrame:
    """plan_actual: each month's cutting, and its deliveries to each order, against the plan that was then in force.

    What was planned is what the last plan's table has, and the entries `newly_planned`.
    """
    month_starts = np.unique(month_of(np.arange(case.settings.start, day)))
    month_edges = np.append(month_starts, day)
    every_month = entries({"start": month_starts}, kind=CUT)  # so that a month with no cutting has its row too
    actual = _by_month(past, month_edges)
    entries_by_column = {
        "planned": joined(_planned_before(case, previous), _by_month(newly_planned, month_edges), every_month),
        "actual": actual,
        "recorded": actual[actual["source"] == RECORDS],
    }
    columns = {
        name: rows.groupby(["kind", "order_id", "start"])["volume"].sum() for name, rows in entries_by_column.items()
    }
    totals = pd.concat(columns, axis=1).astype(float).fillna(0).round(2).sort_index().reset_index()
    return table(
        "plan_actual",
        totals.assign(
            order_id=totals["order_id"].where(totals["kind"] != CUT),
            start=np.maximum(totals["start"], case.settings.start),
            end=month_edges[np.searchsorted(month_edges, totals["start"], "right")] - 1,
            source=_sources_of_months(case, past, totals),
        ),
    )


def _planned_before(case: Case, previous: Plan | None) -> pd.DataFrame:
    """The column `planned` of the last plan's own plan_actual, as entries."""
    rows = previous["plan_actual"] if previous else table("plan_actual", [])
    months = month_of(to_days(rows["start"]))
    return respelt(case, entries(rows[["kind", "order_id"]], start=months, volume=rows["planned"].to_numpy()))


def _by_month(past: pd.DataFrame, month_edges: np.ndarray) -> pd.DataFrame:
    """The cuts and deliveries, each with the first day of its month as its `start`. A spell is spread evenly.

    `month_edges` are the first day of each month, and then the day after the last.
    """
    cuts = of_kind(past, CUT)
    first, last = cuts["start"].to_numpy()[:, None], cuts["end"].to_numpy()[:, None]
    shares = np.diff(part_before(first, last, month_edges), axis=1)
    row, month = np.nonzero(shares)
    cuts = cuts.iloc[row].assign(start=month_edges[month], volume=cuts["volume"].to_numpy()[row] * shares[row, month])
    delivered = deliveries(past)
    return joined(cuts, delivered.assign(kind=_TO_ORDER, start=month_of(delivered["start"])))


def _sources_of_months(case: Case, past: pd.DataFrame, totals: pd.DataFrame) -> np.ndarray:
    """For each row of the totals: whether its actual volume is from the RECORDS, from the PLAN, or from BOTH."""
    recorded = past[past["source"] == RECORDS]
    is_cutting = totals["kind"] == CUT
    all_orders_have_records = case.settings.records_complete and bool(case.deliveries)
    order_has_records = totals["order_id"].isin(recorded["order_id"]) | all_orders_have_records
    has_records = np.where(is_cutting, len(of_kind(recorded, CUT)) > 0, order_has_records)
    plan_stands_in = totals["actual"] > totals["recorded"]
    # A record that a site was not cut has no volume and no month, but takes the site from the plan's month.
    is_corrected = has_records & is_cutting & (abs(totals["actual"] - totals["planned"]) >= NOTICEABLE_M3)
    is_both = plan_stands_in & ((totals["recorded"] > 0) | is_corrected)
    return np.select([is_both, has_records & ~plan_stands_in], [BOTH, RECORDS], PLAN)
