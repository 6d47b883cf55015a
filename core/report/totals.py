"""The plan added up by month and by assortment, from its first day on."""

from __future__ import annotations

import pandas as pd

from ..plan.tables import Plan
from ..text import amount, figure, tr
from .markup import Listing
from .words import month_names


def months_of(days: pd.Series) -> pd.Series:
    """The first day of each one's month. No period, and so no flow, lies in two."""
    return days.dt.to_period("M").dt.start_time


def sales(plan: Plan) -> pd.DataFrame:
    return plan["plan_flows"][plan["plan_flows"]["to_kind"] == "mill"]


def volumes(plan: Plan) -> pd.DataFrame:
    """By assortment, the largest first: `cut`, `sold` and `revenue`. An older plan does not tell the first."""
    sold = sales(plan).groupby("assortment")[["volume", "revenue"]].sum().rename(columns={"volume": "sold"})
    cut = plan["plan_yields"].groupby("assortment")["volume"].sum().rename("cut")
    return pd.concat([cut, sold], axis=1).astype(float).fillna(0).sort_values(["cut", "sold"], ascending=False)


def by_assortment(plan: Plan, most: int | None = None) -> Listing:
    """Beyond the `most` largest, they share a row."""
    rows = volumes(plan)
    lines = list(rows.iterrows())
    if most and len(rows) > most:
        lines[most - 1 :] = [(tr("{count} others", count=len(rows) - most + 1), rows[most - 1 :].sum())]
    knows_cut = len(plan["plan_yields"]) > 0
    cells = [
        (
            str(name),
            amount(own["cut"]) if knows_cut else "",
            amount(own["sold"]),
            figure(own["revenue"]),
            figure(round(own["revenue"] / own["sold"], 2)) if own["sold"] else "",
        )
        for name, own in [*lines, (tr("Total"), rows.sum())]
    ]
    header = [tr("Assortment"), tr("Cut, m³"), tr("Sold, m³"), tr("Revenue"), tr("Mean price")]
    return Listing("", header, cells, range(1, len(header)))


def by_month(plan: Plan) -> Listing:
    periods, flows, sold = plan["plan_periods"], plan["plan_flows"], sales(plan)
    begun = plan["plan_sites"].query("selected == 1 and frozen == 0")
    columns = {
        tr("Sites begun"): (begun, "selected"),
        tr("Cut, m³"): (periods, "volume"),
        tr("Sold, m³"): (sold, "volume"),
        tr("Revenue"): (sold, "revenue"),
        tr("Haul cost"): (flows, "cost"),
    }
    sums = {title: rows[field].groupby(months_of(rows["start"])).sum() for title, (rows, field) in columns.items()}
    table = pd.DataFrame(
        {title: own.reindex(months_of(periods["start"]).unique(), fill_value=0) for title, own in sums.items()}
    )
    names, values = [*month_names(table.index), tr("Total")], [*table.to_numpy(float), table.sum().to_numpy(float)]
    rows = [(name, *map(amount, own)) for name, own in zip(names, values)]
    return Listing("", [tr("Month"), *columns], rows, range(1, len(columns) + 1))
