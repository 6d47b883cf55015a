"""The wood that the plan moves in these days and the trips do not, pile by pile, with the cause."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np
import pandas as pd

from ..network.legs import KINDS
from ..plan.tables import table
from ..solver.model.arrays import NONE, pick
from ..text import later, tr
from .fleet import Fleet
from .loads import Roster, lot_rows
from .params import PARAMS
from .timetable import Timing
from .wood import Wood

_LEAST_M3 = 0.1
_FACTS = {
    "no_way": later("No truck can take it to {place} and be home within a shift, by open roads and in opening hours."),
    "no_day": later("No truck that could take it to {place} works on a day when it may go."),
}
_ESTIMATES = {
    "storage": later("It reaches the storage too late to go on in these days."),
    "replaced": later("Its orders at {place} got other wood instead."),
    "remnant": later("It is too little for a full load to {place}, and was not fitted onto another."),
    "trucks": later("No truck has the hours to take it to {place} on a day when it may go."),
    "full": later("The storage {place} has no room for it, or could not pass it on."),
    "bays": later("It was not fitted into the opening hours and the bays of {place}. More time may help."),
    "search": later("A truck is free, but the search did not give it this load. More time may help."),
}
REASONS = {**_FACTS, **_ESTIMATES}


def left_table(
    wood: Wood, fleet: Fleet, roster: Roster, timings: Mapping[int, Timing], crowded: set[int]
) -> pd.DataFrame:
    """`crowded` are the stops whose bays turned loads away."""
    carried, piles = roster.carried(), wood.piles
    stacks = lot_rows([load for _, load in carried], [fleet.duty_day[duty] for duty, _ in carried])
    lots = wood.lots.assign(cause=_causes(wood, fleet, timings, stacks, crowded))
    # What was taken from a pile counts first for the lots that had least against them.
    lots["rank"] = lots["cause"].map({cause: at for at, cause in enumerate(REASONS)})
    is_replaced = lots["cause"] == "replaced"
    lacks_wood = (~is_replaced & (lots["order"] != NONE)).groupby(lots["pile"]).transform("any")
    lots.loc[is_replaced & lacks_wood, "rank"] = len(REASONS)  # what is left there is what another order lacks
    lots = lots.sort_values(["rank", "first"], ascending=[False, True], kind="stable")
    meant, come = (np.bincount(own["into"] + 1, own["volume"], len(piles.stop) + 1)[1:] for own in (lots, stacks))
    elsewhere = (meant - come).clip(0)  # wood that has not reached a storage is left where it lies
    taken = (np.bincount(stacks["pile"], stacks["volume"], len(piles.stop)) + elsewhere)[lots["pile"]]
    lots["volume"] = (lots.groupby("pile")["volume"].cumsum() - taken).clip(0, lots["volume"])
    lots = lots[lots["volume"] > 0]
    lots = lots.assign(cause=lots["cause"].mask(_is_remnant(wood, fleet, lots), "remnant"))
    left = lots.groupby(["pile", "dest", "cause"], as_index=False).agg(volume=("volume", "sum"), until=("last", "min"))
    left = left[left["volume"] >= _LEAST_M3].sort_values("volume", ascending=False, kind="stable")
    stops = piles.stop[left["pile"]]
    columns = {
        "origin": [*map(wood.name_of, stops)],
        "from_kind": [KINDS[wood.stops[stop].table] for stop in stops],
        "assortment": [wood.names[sort] for sort in piles.sort[left["pile"]]],
        "volume": left["volume"].round(2).to_numpy(),
        "until": wood.matched.first + left["until"].to_numpy(),
        "reason": [tr(REASONS[cause], place=wood.name_of(dest)) for cause, dest in zip(left["cause"], left["dest"])],
        "cause": left["cause"].to_numpy(),
        "proven": left["cause"].isin(list(_FACTS)).to_numpy(),
    }
    return table("plan_left", columns)


def _is_remnant(wood: Wood, fleet: Fleet, left: pd.DataFrame) -> np.ndarray:
    """For lots that are left: whether that is better explained by the poor load that their lane's wood would make."""
    lane = ["origin", "dest", "cause"]
    stacks = left.groupby([*lane, "pile", "order"])["volume"].sum().sort_values(ascending=False)
    best = stacks.groupby(lane).head(wood.case.settings.stacks).groupby(lane).sum()
    share = left.join(best.rename("best"), on=lane)["best"] / fleet.payload.min()
    is_poor = left["cause"].isin(["trucks", "full", "bays"]) & (share < PARAMS.loads.remnant)
    return np.asarray(is_poor | ((left["cause"] == "search") & (share < PARAMS.loads.full)))


def _causes(
    wood: Wood, fleet: Fleet, timings: Mapping[int, Timing], stacks: pd.DataFrame, crowded: set[int]
) -> np.ndarray:
    """For each of the plan's lots: why it would be left, if it is."""
    lots, orders = wood.lots, wood.orders
    idle = fleet.longest.copy()
    for duty, timing in timings.items():
        idle[fleet.duty_truck[duty], fleet.duty_day[duty]] -= timing.delay + sum(takes for _, takes in timing.steps)
    always = np.outer([60 * truck.hours_day for truck in fleet.trucks], np.ones(wood.days))
    sold = np.bincount(stacks["order"] + 1, stacks["volume"], len(orders.due) + 1)[1:]
    last_arrival = lots["pile"].map(stacks.groupby("into")["day"].max()).astype(float)
    tests = {
        "no_way": ~_is_served(wood, fleet, always) & (lots["first"] <= lots["last"]),
        "no_day": ~_is_served(wood, fleet, fleet.longest),
        "storage": last_arrival >= lots["last"].clip(upper=wood.days - 1),
        "replaced": pick(sold >= orders.due - _LEAST_M3, lots["order"].to_numpy(), False),
        "trucks": ~_is_served(wood, fleet, idle),
        "full": lots["order"] == NONE,
        "bays": lots["dest"].isin(crowded),
    }
    return np.select([np.asarray(test, bool) for test in tests.values()], list(tests), "search")


def _is_served(wood: Wood, fleet: Fleet, longest: np.ndarray) -> np.ndarray:
    """By lot: whether on one of its days a shift of these lengths would do."""
    lots = wood.lots
    lanes, lane = np.unique(lots["origin"] * fleet.nowhere + lots["dest"], return_inverse=True)
    before = np.pad(fleet.can_serve(*np.divmod(lanes, fleet.nowhere), longest).cumsum(axis=1), ((0, 0), (1, 0)))
    first, after = (np.clip(own.to_numpy(int), 0, wood.days) for own in (lots["first"], lots["last"] + 1))
    return np.asarray(before[lane, after] > before[lane, first])
