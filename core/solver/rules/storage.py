"""Rule 9: a storage's capacity. That it ends with only its closing stock follows from the network."""

from __future__ import annotations

import numpy as np
from scipy.sparse import csr_matrix

from ...case.places import STORAGE
from ...network.paths import ranges
from ..model.rows import RowBlock
from . import Facts

NAME = "storage"


def rows(facts: Facts) -> RowBlock:
    """For each storage, then each period: m³ kept at the end of the period's stages <= capacity.

    In a period that ends only some assortments' stages, that asks more than the rule does. The bound must not rest on
    such a row, so its price stays nil.
    """
    network, nodes, periods = facts.network, facts.network.nodes, facts.calendar.periods
    more_than_all_wood = network.lots.volume.sum() + 1
    capacity = np.minimum([place.capacity for place in facts.case.storages], more_than_all_wood)
    keeping = np.append(network.holds, network.closings)
    pile = network.arcs.tail[keeping]
    first, after = nodes.period[pile], network.stage_end[nodes.period[pile], nodes.assortment[pile]]
    storage = network.destinations.row_in(STORAGE, nodes.place[pile])
    row = ranges(storage * periods + first, after - first)
    hold = np.repeat(keeping, after - first)
    kept = csr_matrix((np.ones(len(row)), (row, hold)), (len(capacity) * periods, len(network.arcs)))
    ends_all = (network.stage_end == np.arange(1, periods + 1)[:, None]).all(axis=1)
    return RowBlock(NAME, np.repeat(capacity, periods), by_arc=kept, is_priced=np.tile(ends_all, len(capacity)))
