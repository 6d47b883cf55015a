"""The stock in the storages and at the roadside, as it follows from the flows."""

from __future__ import annotations

import numpy as np
import pandas as pd
import shapely

from ..case.places import NO_PLACE, SITE, STORAGE
from ..plan.tables import table
from ..solved import Solved

_LEAST_STOCK_M3 = 0.005


def stock_levels(solved: Solved, flows: pd.DataFrame) -> np.ndarray:
    """(storages, assortments, periods + 1) m³ at the plan's start and at the end of each period."""
    case = solved.case
    assortment, volume = flows["assortment"].to_numpy(), flows["volume"].to_numpy()
    is_opening = flows["origin"] == NO_PLACE
    when = np.where(is_opening, 0, flows["period"] + 1)
    entered = case.destinations.row_in(STORAGE, flows["dest"])
    left = case.origins.row_in(STORAGE, flows["origin"])
    change = np.zeros((len(case.storages), len(solved.formulation.assortments), solved.model.calendar.periods + 1))
    for storage, sign in ((entered, 1), (left, -1)):
        moved = storage != NO_PLACE
        np.add.at(change, (storage[moved], assortment[moved], when[moved]), sign * volume[moved])
    stock = change.cumsum(axis=2)
    return np.where(stock > _LEAST_STOCK_M3, stock.round(3), 0)


def stock_table(solved: Solved, stock: np.ndarray) -> pd.DataFrame:
    storage, assortment, period = np.nonzero(stock)
    return table(
        "plan_stock",
        {
            "storage_id": [solved.case.storages[index].id for index in storage],
            "assortment": [solved.formulation.assortments[index] for index in assortment],
            "end": solved.survey.period_starts[period] - 1,
            "volume": stock[storage, assortment, period],
        },
    )


def closing_table(solved: Solved) -> pd.DataFrame:
    rows = [
        {
            **vars(row),
            "storage_id": solved.case.storages[row.storage].id,
            "kept": round(kept, 6),
            "value": round(round(kept, 6) * row.price, 2),
        }
        for row, kept in zip(solved.case.closing, solved.kept.tolist())
    ]
    return table("plan_closing", rows)


def roadside_table(solved: Solved, flows: pd.DataFrame) -> pd.DataFrame:
    """The wood that awaits its haul at each period's end, where its site joins the road. Surplus is not counted."""
    case, starts = solved.case, solved.survey.period_starts
    flows = flows[flows["cut"].notna()]
    from_site = case.origins.row_in(SITE, flows["origin"])
    change = np.zeros((len(case.sites), len(starts) - 1))
    cut_period = np.maximum(np.searchsorted(starts, flows["cut"], "right") - 1, 0)
    np.add.at(change, (from_site, cut_period), flows["volume"].to_numpy())
    np.subtract.at(change, (from_site, flows["period"]), flows["volume"].to_numpy())
    stock = change.cumsum(axis=1)
    site, period = np.nonzero(stock > _LEAST_STOCK_M3)
    columns = {
        "site_id": [case.sites[index].id for index in site],
        "start": starts[period],
        "end": starts[period + 1] - 1,
        "volume": stock[site, period].round(3),
    }
    spots = shapely.points(solved.survey.graph.points()[solved.survey.nodes["sites"][site]])
    return table("plan_roadside", columns, case.plane.output(spots), case.plane.output_wkt)
