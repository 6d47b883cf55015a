"""Rule 8: no order is overfilled."""

from __future__ import annotations

import numpy as np
from scipy.sparse import csr_matrix

from ..model.model import ORDERS
from ..model.rows import RowBlock
from . import Facts


def rows(facts: Facts) -> RowBlock:
    """For each order: m³ delivered <= its volume."""
    network, orders = facts.network, facts.network.orders
    sales = network.sales
    delivered = csr_matrix((np.ones(len(sales)), (network.arcs.order[sales], sales)), (len(orders), len(network.arcs)))
    same_wood = (orders.takes * (orders.group + 1)).max(axis=1, initial=0)
    return RowBlock(ORDERS, orders.volume, by_arc=delivered, rivalry=same_wood)
