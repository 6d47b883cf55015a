"""What lies at the roadsides after days for which no trips were made: those before the first trips, or skipped ones.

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
from ..plan.tables import joined_trips, table
from ..solver.model.arrays import pick
from .lots import split_flows, still_to_go
from .matching import Matched
from .numbering import NO_WOOD, Numbering
from .orders import order_book
from .past import working_days
from .piles import supply_of


def with_remnants(matched: Matched, case_period_starts: np.ndarray) -> Matched:
    """Its driven trips get an estimate of the loads on the days that have had none. These name no truck."""
    first, case, driven = matched.first, matched.case, matched.driven
    begins = driven.estimated_from
    if begins == first:
        return matched
    earlier = replace(matched, first=begins, driven=replace(driven, first=begins))
    numbering = Numbering(earlier, case_period_starts, first - begins)
    lots = _lots_to_go(numbering)

    last_worked = max(working_days(case, begins, first), default=begins - 1) - begins
    is_recent = lots["day"] >= numbering.days - GRACE_DAYS
    could_go = lots["volume"].where(is_recent & (lots["day"] <= last_worked), 0)
    by_lane = could_go.groupby([lots["origin"], lots["dest"]])
    payload = min(truck.payload for truck in case.trucks)
    in_full_loads = payload * ((by_lane.transform("sum") + NO_WOOD) // payload)
    gone = (in_full_loads - (by_lane.cumsum() - could_go)).clip(0, could_go)

    # A storage's stock stays as the plan has it, and no wood waits for an order that has ended.
    is_open = np.array([order.end >= first for order in case.orders] + [False])[lots["order"]]
    may_wait = is_recent & is_open & ~numbering.stops.is_storage[lots["origin"]]
    lots = lots.assign(volume=gone.where(may_wait, lots["volume"]))
    estimate = _as_trips(numbering, lots[lots["volume"] > NO_WOOD])
    return replace(matched, driven=replace(driven, rows=joined_trips(driven.rows, estimate)))


def _lots_to_go(numbering: Numbering) -> pd.DataFrame:
    """By day: the plan's lots, and those that earlier trips left, as far as they are fresh and still wanted."""
    planned = split_flows(numbering, supply_of(numbering))
    orders = order_book(numbering, planned)
    lots = still_to_go(numbering, planned)
    lots = lots[(lots["last"] >= 0) & (pick(orders.last, lots["order"].to_numpy(), 0) >= 0)]
    lots = lots.assign(day=np.minimum(lots["day"], numbering.days - 1)).sort_values("day", kind="stable")
    brought_before = lots.groupby("order")["volume"].cumsum() - lots["volume"]
    room = pick(orders.room, lots["order"].to_numpy(), np.inf) - brought_before
    return lots.assign(volume=room.clip(0, lots["volume"]))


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
