"""The plan through the year: the work and the hauling of each period, and each month of the steady orders."""

from __future__ import annotations

import numpy as np
import pandas as pd

from ..network.hauling import hours_available, trucks_needed
from ..plan.tables import table
from ..solved import Solved
from ..solver.rules import fleet


def period_table(solved: Solved, flows: pd.DataFrame) -> pd.DataFrame:
    case, model, starts = solved.case, solved.model, solved.survey.period_starts
    hours = np.bincount(flows["period"], flows["truck_h"], len(starts) - 1)
    available = hours_available(case, starts) if case.trucks else np.full(len(hours), np.nan)
    hired = np.zeros(len(hours)) if case.settings.hire_hour is None else np.fmax(hours - available, 0)
    columns = {
        "start": starts[:-1],
        "end": starts[1:] - 1,
        "volume": ([site.volume for site in solved.sites] @ solved.shares).round(1),
        "work": ([site.work for site in solved.sites] @ solved.shares).round(1),
        "capacity": model.rows.available(fleet.NAME).round(1) if case.crews else np.nan,
        "truck_h": hours.round(2),
        "own_h": available.round(2),
        "hired_h": hired.round(2),
        "hire_cost": (hired * (case.settings.hire_hour or 0)).round(4),
        "trucks": trucks_needed(case, starts, hours).round(2),
    }
    return table("plan_periods", columns)


def month_table(solved: Solved, flows: pd.DataFrame) -> pd.DataFrame:
    case = solved.case
    sales = flows[flows["order"] >= 0]
    months = [(order, month) for order in case.orders for month in order.months]
    month_of_sale = solved.model.network.orders.month[sales["order"], sales["period"]]  # -1 unless it is steady
    planned = np.bincount(month_of_sale + 1, sales["volume"], len(months) + 1)[1:]
    rows = [
        {
            "order_id": order.id,
            "mill_id": case.mills[order.mill].id,
            "start": month.start,
            "end": month.end,
            "least": round(month.least, 2),
            "most": round(month.most, 2),
            "delivered": round(month.earlier + volume, 2),
            "earlier": round(month.earlier, 3),
            "short": round(max(month.owed - volume, 0), 2),
            "short_cost": round(max(month.owed - volume, 0) * order.short_m3, 4),
        }
        for (order, month), volume in zip(months, planned.tolist())
    ]
    return table("plan_months", rows)
