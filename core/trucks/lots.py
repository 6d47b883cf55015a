"""A plan's flows, which go by periods, split into lots, which go by days."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
import pandas as pd

from ..case.model import GRACE_DAYS
from ..solver.model.arrays import NONE
from .numbering import NO_WOOD, Numbering, sum_by


class Lot(NamedTuple):
    pile: int
    order: int  # NONE if it goes into a storage
    dest: int  # a stop
    into: int  # the pile there, or NONE at a mill
    volume: float
    first: int  # the first day on which it may go
    last: int


LOT_FIELDS = list(Lot._fields)


def lots_of(rows: pd.DataFrame) -> list[Lot]:
    return [Lot(*row) for row in zip(*(rows[field].tolist() for field in LOT_FIELDS))]


class PlannedLots(NamedTuple):
    """The plan's lots, by when it moves them."""

    done: pd.DataFrame  # while its flows count as carried out
    passed: pd.DataFrame  # on the days of the trips that count as driven
    due: pd.DataFrame  # in the days to be scheduled
    later: pd.DataFrame


def split_flows(numbering: Numbering, supply: pd.DataFrame) -> PlannedLots:
    """Those of the flows from the stops.

    Each row has the fields of its flow and of a `Lot`. It also has `ready`, the day on which the wood is there, and
    `day`, on which the plan would send it. A flow of 60 m³ from a site that is cut on the days 0 to 2 gives three lots
    of 20 m³, which are ready on the days 0, 1 and 2.
    """
    is_storage = numbering.stops.is_storage
    flows = numbering.flows[numbering.flows["pile"] != NONE]
    flows = flows.assign(flow=np.arange(len(flows)), last=fresh_until(numbering, flows))
    is_from_storage = is_storage[flows["origin"]]
    from_sites = _by_day_of_cut(flows[~is_from_storage & (flows["cut"] < numbering.days)], supply)
    lots = pd.concat([from_sites, _by_day_of_period(flows[is_from_storage])], ignore_index=True)
    lots["volume"] *= lots["share"]

    planned_day = np.maximum(lots["ready"], lots["start"])
    # A storage has room for wood only from the period in which the plan sends it there.
    first_from_site = np.where(lots["order"] == NONE, planned_day, lots["ready"])
    first = np.where(is_storage[lots["origin"]], lots["start"], first_from_site)
    lots = lots.assign(day=np.maximum(planned_day, 0), first=np.maximum(first, 0))

    shares = (_share_gone(lots, day) for day in (numbering.since, 0, numbering.days))
    gone = [np.zeros(len(lots)), *shares, np.ones(len(lots))]
    parts = (lots.assign(volume=lots["volume"] * (until - since)) for since, until in zip(gone, gone[1:]))
    return PlannedLots(*(part[part["volume"] > NO_WOOD] for part in parts))


def still_to_go(numbering: Numbering, planned: PlannedLots) -> pd.DataFrame:
    """The lots that are due, and those that the driven trips have left. These took each pile's earliest lots."""
    lots = pd.concat([planned.passed, planned.due], ignore_index=True).sort_values("ready", kind="stable")
    taken = sum_by(numbering.loaded["pile"], numbering.loaded["volume"], len(numbering.pile_stop))
    lots["volume"] = (lots.groupby("pile")["volume"].cumsum() - taken[lots["pile"]]).clip(0, lots["volume"])
    return lots[lots["volume"] > NO_WOOD].sort_index()


def fresh_until(numbering: Numbering, wood: pd.DataFrame) -> np.ndarray:
    """For rows with `pile` and `cut`: the last day on which their wood may leave its pile.

    By rule 12, it may leave in any period that begins within its `wait_days` warm days. Rule 17 adds GRACE_DAYS after
    the last such period. Wood in a storage keeps until the plan's end.
    """
    case, first, period_starts = numbering.matched.case, numbering.matched.first, numbering.period_starts
    wait_days = np.array([case.keeping(name).wait_days for name in numbering.assortments])
    warm_at_cut = case.settings.warm_days(first, first + wood["cut"].to_numpy(int))
    warm_at_period = case.settings.warm_days(first, first + period_starts[:-1])
    most_warm = warm_at_cut + wait_days[numbering.pile_assortment[wood["pile"]]]
    first_barred_period = np.maximum(np.searchsorted(warm_at_period, most_warm, "right"), 1)
    plans_last_day = period_starts[-1] - 1
    at_roadside = np.minimum(period_starts[first_barred_period] - 1 + GRACE_DAYS, plans_last_day)
    return np.where(numbering.stops.is_storage[numbering.pile_stop[wood["pile"]]], plans_last_day, at_roadside)


def _by_day_of_cut(flows: pd.DataFrame, supply: pd.DataFrame) -> pd.DataFrame:
    """A flow from a site takes the same `share` of each day's cut, in the period in which its wood is cut."""
    cuts = supply.assign(share=supply["volume"] / supply.groupby(["pile", "cut"])["volume"].transform("sum"))
    return flows.merge(cuts.drop(columns="volume").rename(columns={"day": "ready"}), on=["pile", "cut"])


def _by_day_of_period(flows: pd.DataFrame) -> pd.DataFrame:
    """A flow from a storage has an equal `share` on each day of its period."""
    lots = flows.loc[flows.index.repeat(flows["end"] - flows["start"] + 1)].assign(is_opening=False)
    lots["ready"] = lots["start"] + lots.groupby("flow").cumcount()
    lots["share"] = 1 / (lots["end"] - lots["start"] + 1)
    return lots


def _share_gone(lots: pd.DataFrame, day: int) -> np.ndarray:
    """The share of each lot that the plan moves before that day.

    Wood that goes in the period of its cut goes on the day on which it is ready. Wood that has waited leaves evenly:
    3 days into a period of 15, a fifth of it has gone.
    """
    has_waited = lots["is_opening"].to_numpy(bool) | (lots["cut"] < lots["start"])
    share_of_period = ((day - lots["start"]) / (lots["end"] - lots["start"] + 1)).clip(0, 1)
    return np.where(has_waited, share_of_period, np.where(lots["ready"] < day, 1.0, 0.0))
