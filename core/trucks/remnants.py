"""What lies at the roadsides when trips begin in mid-plan, and no earlier trips tell.

The plan's flows go on every day and in any amount, but trucks take whole loads on their working days. So of the last
days' wood, only the full loads are taken to have gone. Say that the plan sent 70 m³ from a site to a mill in those
days, 5 of them on the Sunday before the first day, and that a truck takes 30. Then 60 have gone, and 10 lie there.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np
import pandas as pd

from ..case.model import GRACE_DAYS
from ..case.parsing.times import clock
from ..plan.tables import table
from ..solver.model.arrays import NONE
from .lots import split_flows
from .matching import Matched
from .numbering import NO_WOOD, Numbering
from .past import DrivenTrips
from .piles import supply_of


def with_remnants(matched: Matched, case_period_starts: np.ndarray) -> Matched:
    """Unless it has driven trips, it gets an estimate of the last GRACE_DAYS' loads. These name no truck."""
    first, case = matched.first, matched.case
    since = max(first - GRACE_DAYS, matched.plan.day("start"))
    if matched.driven.since < first or since == first:
        return matched
    earlier = replace(matched, first=since, driven=DrivenTrips(since, since, matched.driven.rows))
    numbering = Numbering(earlier, case_period_starts, first - since)
    lots = split_flows(numbering, supply_of(numbering)).due
    lots = lots.assign(day=np.minimum(lots["day"], numbering.days - 1)).sort_values("day", kind="stable")

    is_worked = np.any([truck.share_of_shift(case.settings, since, first) > 0 for truck in case.trucks], axis=0)
    could_go = lots["volume"].where(lots["day"] <= np.flatnonzero(is_worked).max(initial=NONE), 0)
    by_lane = could_go.groupby([lots["origin"], lots["dest"]])
    payload = min(truck.payload for truck in case.trucks)
    in_full_loads = payload * ((by_lane.transform("sum") + NO_WOOD) // payload)
    gone = (in_full_loads - (by_lane.cumsum() - could_go)).clip(0, could_go)

    # A storage's stock stays as the plan has it, and no wood waits for an order that has ended.
    is_open = np.array([order.end >= first for order in case.orders] + [False])[lots["order"]]
    may_wait = is_open & ~numbering.stops.is_storage[lots["origin"]]
    lots = lots.assign(volume=gone.where(may_wait, lots["volume"]))
    return replace(matched, driven=DrivenTrips(since, first, _as_trips(numbering, lots[lots["volume"] > NO_WOOD])))


def _as_trips(numbering: Numbering, lots: pd.DataFrame) -> pd.DataFrame:
    """Each flow's lots are loaded and unloaded together, on the day of the last."""
    stacks = lots.groupby("flow").agg(
        {"volume": "sum", "day": "max", **dict.fromkeys(("origin", "dest", "order", "assortment"), "first")}
    )
    stops, order_ids = numbering.stops, [order.id for order in numbering.matched.case.orders]
    wood = {
        "date": numbering.matched.first + stacks["day"],
        "assortment": np.array(numbering.assortments, object)[stacks["assortment"]],
        "order_id": np.array([*order_ids, None], object)[stacks["order"]],
        "volume": stacks["volume"],
        "origin": stops.id[stacks["origin"]],
        "dest": stops.id[stacks["dest"]],
        "begins": clock(0),
        "ends": clock(0),
    }
    ends = [
        pd.DataFrame({**wood, "action": action, "place": stops.id[stacks[end]], "kind": stops.kind[stacks[end]]})
        for action, end in (("load", "origin"), ("unload", "dest"))
    ]
    return table("plan_driven", pd.concat(ends).assign(truck_id=""))
