"""What the last plan's trips have carried before a day, and what they have left at the roadside."""

from __future__ import annotations

import numpy as np
import pandas as pd

from ..case.model import Case
from ..case.parsing.cells import fold
from ..case.places import MILL, SITE, STORAGE
from ..costs import HAUL_COST_FIELDS
from ..files.columns import to_days
from ..plan.tables import Plan
from .piles import may_still_go

ROUTE = ["origin", "from_kind", "dest", "to_kind"]  # the fields that name a haul's two places


def carried_before(plan: Plan, day: int) -> pd.DataFrame:
    """Each stack that a truck has loaded before the day, as a row of plan_flows.

    A m³ of it earns its order's price, and pays the mean haul costs of the plan's flows between the same places.
    """
    trips = plan.all_trips
    stacks = trips[(trips["action"] == "load") & (to_days(trips["date"]) < day)]
    stacks = stacks.assign(
        from_kind=stacks["kind"], to_kind=np.where(stacks["order_id"].isna(), STORAGE, MILL), start=stacks["date"]
    )
    route_totals = plan["plan_flows"].groupby(ROUTE)[[*HAUL_COST_FIELDS, "volume"]].sum()
    route_rates = route_totals[HAUL_COST_FIELDS].div(route_totals["volume"], axis=0)
    rates = route_rates.reindex(pd.MultiIndex.from_frame(stacks[ROUTE])).fillna(0)
    costs = {field: rates[field].to_numpy() * stacks["volume"] for field in HAUL_COST_FIELDS}

    orders = plan["plan_orders"]
    price_by_order = dict(zip(map(fold, orders["order_id"]), orders["price"]))
    prices = np.array([price_by_order.get(fold(order_id), 0.0) for order_id in stacks["order_id"].fillna("")], float)
    return stacks.assign(**costs, revenue=prices * stacks["volume"])


def still_waiting(
    case: Case, plan: Plan, carried: pd.DataFrame, ready_m3: np.ndarray, cut_day: np.ndarray, day: int
) -> np.ndarray:
    """By row of plan_flows: how many of its `ready_m3` still lie at the roadside on the day, and are not stale.

    The trips take a pile's oldest wood first. If its flows have 30 m³ of January's cut and 50 of February's, and the
    trips have `carried` 40, then 0 and 40 are left.
    """
    flows = plan["plan_flows"]
    loaded = carried[carried["from_kind"] == SITE]
    loaded_by_pile = loaded["volume"].groupby(_pile_keys(loaded)).sum()

    oldest_first = pd.DataFrame({"pile": _pile_keys(flows), "ready": pd.Series(ready_m3), "cut_day": cut_day})
    oldest_first = oldest_first.sort_values("cut_day", kind="stable")
    ready_so_far = oldest_first.groupby("pile")["ready"].cumsum()
    taken = oldest_first["pile"].map(loaded_by_pile).astype(float).fillna(0)
    left_m3 = (ready_so_far - taken).clip(0, oldest_first["ready"]).sort_index().to_numpy()

    is_fresh = may_still_go(case, to_days(plan["plan_periods"]["start"]), flows["assortment"], cut_day, day)
    return np.where(is_fresh, left_m3, 0)


def _pile_keys(rows: pd.DataFrame) -> pd.Series:
    """Each row's origin and assortment as one text, since the trips and the flows may spell them differently."""
    keys = [f"{fold(origin)}\n{fold(assortment)}" for origin, assortment in zip(rows["origin"], rows["assortment"])]
    return pd.Series(keys, rows.index, dtype=object)
