"""The drawn years as the plan's tables: plan_risk, plan_measure, and the summary's keys."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import pandas as pd
import shapely

from ...plan.tables import Plan, table
from .draws import by_estimate, error_of
from .planned import PlannedYear
from .years import DrawnYear

_LOW, _MEDIAN, _HIGH = 10, 50, 90  # percentiles
_FILLED_SHARE = 0.999  # of an order's volume. The flows of a large plan may leave a trifle undelivered
_MOST_TO_MEASURE = 10


def risk_figures(planned: PlannedYear, as_estimated: DrawnYear, years: Sequence[DrawnYear]) -> dict[str, float]:
    """Like the summary's `profit`, these are of the days from the plan's first."""
    low, median, high = np.percentile([year.profit for year in years], [_LOW, _MEDIAN, _HIGH]).round(2)
    settings = planned.case.settings
    own_errors = [
        any(stand.volume_error is not None for stand in planned.case.sites[row].stands) for row in planned.cut_rows
    ]
    return {
        "risk_profit_low": low,
        "risk_profit_median": median,
        "risk_profit_high": high,
        "risk_profit_as_estimated": round(as_estimated.profit, 2),
        "risk_draws": len(years),
        "risk_volume_error": settings.volume_error,
        "risk_common_error": settings.common_error,
        "risk_own_errors": sum(own_errors),
    }


def risk_table(planned: PlannedYear, years: Sequence[DrawnYear]) -> pd.DataFrame:
    """Its volumes are of the whole year, as those of plan_orders are."""
    orders = planned.past.year.orders
    delivered = np.array([year.delivered for year in years]) + planned.past.delivered
    is_filled = delivered >= _FILLED_SHARE * np.array([order.volume for order in orders])
    low, median = np.percentile(delivered, [_LOW, _MEDIAN], axis=0).round(2)
    columns = {
        "order_id": [order.id for order in orders],
        "chance": is_filled.mean(axis=0).round(4),
        "low": low,
        "median": median,
    }
    return table("plan_risk", columns)


def measuring_table(planned: PlannedYear, plan: Plan, years: Sequence[DrawnYear]) -> pd.DataFrame:
    """The stands and blocks with the most money at stake, of those that are not begun.

    That is what the profit moves by, up or down, if the stand alone is off by its error: its volume, times its error,
    times the margin on its last m³. The mean over the draws is taken, since the margin depends on the other sites.
    """
    case, margins = planned.case, np.array([year.margins for year in years])
    ground = plan["plan_sites"].set_index("site_id").geometry
    found = []
    for group in by_estimate(case, [row for row in planned.cut_rows if not case.sites[row].begun]):
        sites = [case.sites[row] for row in group]
        volumes, error = np.array([site.volume for site in sites]), error_of(case, sites[0])
        found.append(
            {
                "site_id": sites[0].id if len(sites) == 1 else sites[0].stands[0].id,
                "start": min(site.fixed_start or 0 for site in sites),
                "volume": round(volumes.sum(), 2),
                "error": round(error, 4),
                "stake": round(error * abs(margins[:, group] @ volumes).mean(), 2),
                "shape": shapely.union_all([ground[site.id] for site in sites]),
            }
        )
    ranked = sorted((row for row in found if row["stake"] > 0), key=lambda row: -row["stake"])[:_MOST_TO_MEASURE]
    shapes = [row.pop("shape") for row in ranked]
    rows = [{"rank": rank, **row} for rank, row in enumerate(ranked, 1)]
    return table("plan_measure", rows, shapes, ground.crs.to_wkt())
