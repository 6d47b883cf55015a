"""Rule 10: each level of priority gets its target. It is all that the level asks, until the search lowers it."""

from __future__ import annotations

import numpy as np
from scipy.sparse import csr_matrix

from ..model.arrays import NONE
from ..model.model import PRIORITIES
from ..model.rows import RowBlock
from . import Facts


def rows(facts: Facts) -> RowBlock:
    """For each level: -(m³ delivered to its orders) <= -target."""
    network, orders = facts.network, facts.network.orders
    level = orders.level[network.arcs.order[network.sales]]
    sales, level = network.sales[level != NONE], level[level != NONE]
    delivered = csr_matrix((np.ones(len(sales)), (level, sales)), (orders.levels, len(network.arcs)))
    return RowBlock(PRIORITIES, -orders.asked, by_arc=-delivered)
