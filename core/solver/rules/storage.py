"""Rule 9: a storage's capacity. That it ends empty follows from the network, whose last piles have no arc onward."""

from __future__ import annotations

import numpy as np
from scipy.sparse import csr_matrix

from ..model.rows import RowBlock
from . import Facts

NAME = "storage"


def rows(facts: Facts) -> RowBlock:
    """For each storage, then each period: m³ kept at the period's end <= capacity."""
    network, periods = facts.network, facts.calendar.periods
    more_than_all_wood = network.lots.volume.sum() + 1
    capacity = np.minimum([storage.capacity for storage in facts.case.storages], more_than_all_wood)
    pile = network.arcs.tail[network.holds]
    row = (network.nodes.place[pile] - network.mills) * periods + network.nodes.period[pile]
    kept = csr_matrix((np.ones(len(row)), (row, network.holds)), (len(capacity) * periods, len(network.arcs)))
    # Wood pays for every period that it is kept, so the more periods there are, the less each price may move.
    return RowBlock(NAME, np.repeat(capacity, periods), by_arc=kept, price_step=min(0.1, 2.5 / periods))
