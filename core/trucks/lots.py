"""A plan's flows, which go by periods, split into lots, which go by days."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
import pandas as pd

from ..solver.model.arrays import NONE
from .numbering import NO_WOOD, Numbering
from .piles import fresh_until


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


def split_flows(numbering: Numbering, supply: pd.DataFrame) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The lots that the plan moves in the days to be scheduled, and those that it moves later.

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

    share_due = _share_due(lots, numbering.days)
    due = lots.assign(volume=lots["volume"] * share_due, is_later=False)
    later = lots.assign(volume=lots["volume"] * (1 - share_due), is_later=True)
    lots = pd.concat([due, later], ignore_index=True)
    lots = lots[lots["volume"] > NO_WOOD]

    planned_day = np.maximum(lots["ready"], lots["start"])
    # A storage has room for wood only from the period in which the plan sends it there.
    first_from_site = np.where(lots["order"] == NONE, planned_day, lots["ready"])
    lots = lots.assign(day=planned_day, first=np.where(is_storage[lots["origin"]], lots["start"], first_from_site))
    return lots[~lots["is_later"]], lots[lots["is_later"]]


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


def _share_due(lots: pd.DataFrame, days: int) -> np.ndarray:
    """The share of each lot that the plan moves in the first `days`.

    Wood that goes in the period of its cut is due on the day on which it is ready. Wood that has waited leaves evenly:
    if the days end 3 days into a period of 15, a fifth of it is due.
    """
    has_waited = lots["is_opening"].to_numpy(bool) | (lots["cut"] < lots["start"])
    share_of_period = ((days - lots["start"]) / (lots["end"] - lots["start"] + 1)).clip(0, 1)
    return np.where(has_waited, share_of_period, np.where(lots["ready"] < days, 1.0, 0.0))
