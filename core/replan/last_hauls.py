"""The last plan's flows in the solver's terms, so that a mended plan can keep them where nothing speaks against it."""

from __future__ import annotations

import numpy as np

from ..case.model import Case
from ..case.parsing.cells import fold
from ..files.columns import to_days
from ..plan.tables import Plan
from ..solver.model.arrays import NONE
from ..solver.model.changes import Hauls


def last_hauls(case: Case, assortments: list[str], previous: Plan) -> Hauls:
    """Those that can still be made. Each belongs to today's period in which it ends."""
    flows, starts = previous["plan_flows"], case.period_starts()
    number = {fold(name): index for index, name in enumerate(assortments)}
    last_day = to_days(flows["end"])
    hauls = Hauls(
        origin=case.origins.find(flows["from_kind"], flows["origin"]),
        destination=case.destinations.find(flows["to_kind"], flows["dest"]),
        assortment=np.array([number.get(fold(name), NONE) for name in flows["assortment"]], int),
        period=np.searchsorted(starts, last_day, "right") - 1,
        volume=flows["volume"].to_numpy(float),
    )
    is_known = (hauls.origin != NONE) & (hauls.destination != NONE) & (hauls.assortment != NONE)
    is_ahead = (starts[0] <= last_day) & (last_day < starts[-1])
    return Hauls(*(column[is_known & is_ahead] for column in hauls))
