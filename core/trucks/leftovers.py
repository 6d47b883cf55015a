"""The table plan_left: the wood that the plan moves in these days and the trips do not, by pile, with the cause.

The trips do not keep to the plan's lots, so only a pile's total tells how much is left. Each of its lots is given the
cause for which it would have been left, and the shortfall is laid on those whose causes are the firmest.
"""

from __future__ import annotations

import numpy as np
import pandas as pd

from ..case.parsing.times import DAY_MINUTES
from ..case.parsing.weekdays import WEEK_DAYS
from ..plan.tables import table
from ..solver.model.arrays import NONE, pick
from ..text import later, tr
from .fleet import TruckFleet
from .loads import TruckRoster
from .numbering import sum_by
from .params import PARAMS
from .wood import WoodToHaul

_LEAST_M3 = 0.1
_FACTS = {
    "no_way": later("No truck can take it to {place} and be home within a shift, by open roads and in opening hours."),
    "next": later("It is ready only at the end of these days, and can go to {place} with the next trips."),
    "no_day": later("When it may go, {place} is closed, or no truck that could take it there works."),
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
_REASONS = {**_FACTS, **_ESTIMATES}  # by cause, from the firmest to the weakest


def left_lots(wood: WoodToHaul, fleet: TruckFleet, roster: TruckRoster) -> pd.DataFrame:
    """What is left of the plan's lots, each with its `cause`."""
    carried = roster.carried_lots(fleet)
    lots = wood.lots.assign(cause=_causes(wood, fleet, roster, carried))
    lots = _not_carried(wood, lots, carried)
    return lots.assign(cause=lots["cause"].mask(_is_remnant(wood, fleet, lots), "remnant"))


def waiting_for_next_trips(fleet: TruckFleet, lots: pd.DataFrame) -> pd.DataFrame:
    """Those of the `left_lots` that are no sign of trouble."""
    return lots[lots["cause"].isin(["next", "remnant"]) & (lots["last"] >= fleet.next_working_day)]


def left_table(wood: WoodToHaul, lots: pd.DataFrame) -> pd.DataFrame:
    left = lots.groupby(["pile", "dest", "cause"], as_index=False).agg(volume=("volume", "sum"), until=("last", "min"))
    left = left[left["volume"] >= _LEAST_M3].sort_values("volume", ascending=False, kind="stable")
    stops, origin = wood.stops, wood.piles.stop[left["pile"]]
    columns = {
        "origin": stops.id[origin],
        "from_kind": stops.kind[origin],
        "assortment": [wood.assortments[number] for number in wood.piles.assortment[left["pile"]]],
        "volume": left["volume"].round(2).to_numpy(),
        "until": wood.matched.first + left["until"].to_numpy(),
        "reason": [tr(_REASONS[cause], place=stops.id[dest]) for cause, dest in zip(left["cause"], left["dest"])],
        "cause": left["cause"].to_numpy(),
        "proven": left["cause"].isin(list(_FACTS)).to_numpy(),
    }
    return table("plan_left", columns)


def _not_carried(wood: WoodToHaul, lots: pd.DataFrame, carried: pd.DataFrame) -> pd.DataFrame:
    """The parts of the plan's lots that are left. What was taken from a pile counts first for its weakest causes."""
    weakness = lots["cause"].map({cause: rank for rank, cause in enumerate(_REASONS)})
    # If a pile has lots for a filled order and for one that lacks wood, what is left there is what that one lacks.
    is_replaced = lots["cause"] == "replaced"
    pile_has_other_sales = (~is_replaced & (lots["order"] != NONE)).groupby(lots["pile"]).transform("any")
    lots = lots.assign(weakness=weakness.mask(is_replaced & pile_has_other_sales, len(_REASONS)))
    lots = lots.sort_values(["weakness", "first"], ascending=[False, True], kind="stable")

    # Wood that has not reached its storage is listed where it lies, so at the storage it counts as taken.
    pile_count = len(wood.piles.stop)
    meant_to_come = sum_by(lots["into"], lots["volume"], pile_count)
    never_came = (meant_to_come - sum_by(carried["into"], carried["volume"], pile_count)).clip(0)
    taken = sum_by(carried["pile"], carried["volume"], pile_count) + never_came
    lots["volume"] = (lots.groupby("pile")["volume"].cumsum() - taken[lots["pile"]]).clip(0, lots["volume"])
    return lots[lots["volume"] > 0]


def _is_remnant(wood: WoodToHaul, fleet: TruckFleet, left: pd.DataFrame) -> np.ndarray:
    """For lots that are left: whether that is better explained by how poor a load their lane's wood would make."""
    lane = ["origin", "dest", "cause"]
    stacks = left.groupby([*lane, "pile", "order"])["volume"].sum().sort_values(ascending=False)
    best_load = stacks.groupby(lane).head(wood.case.settings.stacks).groupby(lane).sum()
    share_of_payload = left.join(best_load.rename("best_load"), on=lane)["best_load"] / fleet.payload.min()
    is_far_too_little = left["cause"].isin(["trucks", "full", "bays"]) & (share_of_payload < PARAMS.loads.remnant)
    has_no_other_cause = (left["cause"] == "search") & (share_of_payload < PARAMS.loads.full)
    return np.asarray(is_far_too_little | has_no_other_cause)


def _causes(wood: WoodToHaul, fleet: TruckFleet, roster: TruckRoster, carried: pd.DataFrame) -> np.ndarray:
    """For each of the plan's lots: why it would be left, if it is. That is the first cause that applies."""
    lots, orders = wood.lots, wood.orders
    busy_minutes = np.zeros(len(fleet.duty_day))
    for duty, (start, end) in roster.hours.items():
        busy_minutes[duty] = end - start
    spare_minutes, duties = np.zeros_like(fleet.longest_shift), (fleet.duty_truck, fleet.duty_day)
    np.maximum.at(spare_minutes, duties, fleet.longest_shift[duties] - busy_minutes)
    with_no_days_off = np.outer(fleet.usual_longest, np.ones(wood.days))
    sold = sum_by(carried["order"], carried["volume"], len(orders.due))
    last_arrival = lots["pile"].map(carried.groupby("into")["day"].max()).astype(float)  # NaN at a site
    days = lots["first"], lots["last"]
    applies = {
        "no_way": ~_is_served(wood, fleet, with_no_days_off)
        & ~_is_closed(wood, fleet)
        & (lots["first"] <= lots["last"]),
        "next": fleet.is_left_for_ours(*days) | fleet.needs_no_hiring(*days),
        "no_day": ~_is_served(wood, fleet, fleet.longest_shift),
        "storage": last_arrival >= lots["last"].clip(upper=wood.days - 1),
        "replaced": pick(sold >= orders.due - _LEAST_M3, lots["order"].to_numpy(), False),
        "trucks": ~_is_served(wood, fleet, spare_minutes),
        "full": lots["order"] == NONE,
        "bays": _on_any_day(wood, _is_crowded(fleet, roster), lots["dest"].to_numpy()),
    }
    return np.select([np.asarray(by_lot, bool) for by_lot in applies.values()], list(applies), "search")


def _is_closed(wood: WoodToHaul, fleet: TruckFleet) -> np.ndarray:
    """By lot: whether its mill is closed on all its days, though not always."""
    dest, first, last = (wood.lots[field].to_numpy(int) for field in ("dest", "first", "last"))
    opening_day = fleet.gates.next_open(dest, DAY_MINUTES * first) // DAY_MINUTES
    return np.asarray((np.minimum(last, wood.days - 1) < opening_day) & (opening_day <= first + WEEK_DAYS))


def _is_served(wood: WoodToHaul, fleet: TruckFleet, longest_shift: np.ndarray) -> np.ndarray:
    """By lot: whether a truck could fetch it on one of its days, in a shift no longer than these."""
    lots, stop_count = wood.lots, len(fleet.stops)
    lanes, lane_of_lot = np.unique(lots["origin"] * stop_count + lots["dest"], return_inverse=True)
    origin, dest = np.divmod(lanes, stop_count)
    return _on_any_day(wood, fleet.can_serve(origin, dest, longest_shift), lane_of_lot)


def _is_crowded(fleet: TruckFleet, roster: TruckRoster) -> np.ndarray:
    """(stops, days) whether nearly as many trucks come as the bays can take."""
    trucks = np.zeros((len(fleet.stops), fleet.days))
    for load in roster.carried():
        trucks[load.dest, load.unloads_at // DAY_MINUTES] += 1
    return np.asarray((trucks > 0) & (trucks >= PARAMS.loads.crowded * fleet.gates.most_unloadings()))


def _on_any_day(wood: WoodToHaul, is_so: np.ndarray, row_of_lot: np.ndarray) -> np.ndarray:
    """By lot: whether its row of `is_so`, which is by day, holds on one of its days."""
    days_before = np.pad(is_so.cumsum(axis=1), ((0, 0), (1, 0)))
    first, after = (np.clip(day.to_numpy(int), 0, wood.days) for day in (wood.lots["first"], wood.lots["last"] + 1))
    return np.asarray(days_before[row_of_lot, after] > days_before[row_of_lot, first])
