"""The flows that count as carried out, because they lie before the first of all the plan's trips."""

from __future__ import annotations

import numpy as np
import pandas as pd

from ...case.parsing.cells import fold
from ...case.places import SITE
from ...files.columns import to_days
from .logbook import Logbook, positions

Pile = tuple[int, str]  # a site's row, and a folded assortment
WoodBatch = tuple[int, int, float]  # the day on which it is ready, the day from which it ages, and its volume
BEFORE_THE_PLAN = 0  # the day on which opening stock is ready


def done_flows(book: Logbook, supply: dict[Pile, list[WoodBatch]]) -> pd.DataFrame:
    """Rows of plan_flows, with days as ordinals and with the `volume` that has gone before the day `book.since`.

    They also have `site`, `order` and `folded`. Wood that leaves in the period of its cut goes on the day on which it
    is cut. All other wood leaves evenly through its period.
    """
    flows = book.plan["plan_flows"]
    flows = flows[to_days(flows["start"]) < book.since]
    start, end, cut = (to_days(days) for days in (flows["start"], flows["end"], flows["cut"].fillna(flows["start"])))
    site = np.where(flows["from_kind"] == SITE, positions(flows["origin"], book.case.sites), -1)
    folded = [fold(name) for name in flows["assortment"]]
    share = np.minimum((book.since - start) / (end - start + 1), 1)
    for row in np.flatnonzero((site >= 0) & (cut == start) & (end >= book.since)):
        batches = [(ready, volume) for ready, aged, volume in supply[site[row], folded[row]] if aged == cut[row]]
        gone = sum(
            volume * (share[row] if ready == BEFORE_THE_PLAN else ready < book.since) for ready, volume in batches
        )
        share[row] = gone / sum(volume for _, volume in batches) if gone else 0
    order = positions(flows["order_id"], book.case.orders)
    return flows.assign(site=site, order=order, folded=folded, day=start, cut=cut, volume=flows["volume"] * share)
