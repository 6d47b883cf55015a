"""What the last plan's trips have carried by a day, and what they have left at the roadside."""

from __future__ import annotations

import numpy as np
import pandas as pd

from ..case.model import GRACE_DAYS, Case
from ..case.parsing.cells import fold
from ..costs import HAUL_COST_FIELDS
from ..files.columns import to_days
from ..plan.tables import Plan

_LANE = ["origin", "from_kind", "dest", "to_kind"]


def carried_before(plan: Plan, day: int) -> pd.DataFrame:
    """Each stack as a row of plan_flows. Its costs are the mean of the plan's between the same places."""
    trips = plan["plan_trips"]
    stacks = trips[(trips["action"] == "load") & (to_days(trips["date"]) < day)]
    stacks = stacks.assign(
        from_kind=stacks["kind"], to_kind=np.where(stacks["order_id"].isna(), "storage", "mill"), start=stacks["date"]
    )
    totals = plan["plan_flows"].groupby(_LANE)[[*HAUL_COST_FIELDS, "volume"]].sum()
    lanes = pd.MultiIndex.from_frame(stacks[_LANE])
    rates = totals[HAUL_COST_FIELDS].div(totals["volume"], axis=0).reindex(lanes).fillna(0)
    prices = dict(zip(map(fold, plan["plan_orders"]["order_id"]), plan["plan_orders"]["price"]))
    price = np.array([prices.get(fold(name), 0.0) for name in stacks["order_id"].fillna("")], float)
    money = {name: rates[name].to_numpy() * stacks["volume"] for name in HAUL_COST_FIELDS}
    return stacks.assign(**money, revenue=price * stacks["volume"])


def still_waiting(
    case: Case, plan: Plan, carried: pd.DataFrame, cut: pd.Series, cut_day: np.ndarray, day: int
) -> np.ndarray:
    """By flow: what is left of the m³ `cut` for it, and not too old. The trips have taken a pile's oldest wood."""
    flows, taken = plan["plan_flows"], carried[carried["from_kind"] == "site"]
    own = pd.DataFrame({"pile": _piles(flows), "cut": cut, "day": cut_day}).sort_values("day", kind="stable")
    gone = own["pile"].map(taken["volume"].groupby(_piles(taken)).sum()).astype(float).fillna(0)
    waiting = (own.groupby("pile")["cut"].cumsum() - gone).clip(0, own["cut"]).sort_index().to_numpy()

    return np.where(
        may_still_go(case, to_days(plan["plan_periods"]["start"]), flows["assortment"], cut_day, day), waiting, 0
    )


def may_still_go(case: Case, starts: np.ndarray, assortments: pd.Series, cut_day: np.ndarray, day: int) -> np.ndarray:
    """Rule 17: whether wood at a roadside is fresh enough to leave on the day. `starts` are those of the periods."""
    period = max(int(np.searchsorted(starts, day - GRACE_DAYS, "right")) - 1, 0)
    waited = case.settings.warm_days(cut_day, starts[period])
    longest = assortments.map({name: case.keeping(name).wait_days for name in set(assortments)}).to_numpy(float)
    return np.asarray((waited <= longest) | (period == 0))


def _piles(rows: pd.DataFrame) -> pd.Series:
    pairs = [f"{fold(site)}\n{fold(name)}" for site, name in zip(rows["origin"], rows["assortment"])]
    return pd.Series(pairs, rows.index, dtype=object)
