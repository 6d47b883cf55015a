"""A bound that knows that sites are whole. In `WholeSites`, each site has the value of its best cut at the prices.

Every plan is then a solution, whose value is at least the plan's profit plus the price of the room that it leaves in
the other rows.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...progress import Deadline
from ..model.model import ORDERS, PRIORITIES, Model
from ..model.network import SURPLUS
from ..whole_sites import WholeSites
from ..worth.valuation import Valuation, order_tolls
from .cuts import Cuts
from .pricing import Pricing

_MOST_LOSS = 1.0  # money/m³, for a group of which the relaxation cuts nothing
_LEAST_SHARE = 0.01  # of a site in a period, for its wood to count as cut there
_PRECISION = 1e-4  # of the bound


class WholeSiteBound:
    def __init__(self, model: Model, cuts: Cuts, prices: np.ndarray, shares: np.ndarray) -> None:
        """Any prices give a true bound. `shares` are those of the fractional harvest that goes with them."""
        rows, surplus_loss = model.rows, _surplus_losses(model, prices, shares)
        cut_values, of_the_rest = Pricing(_with_surplus_bonus(model, surplus_loss), cuts).cut_values(prices)
        values = np.full(len(model.options), -np.inf)
        np.maximum.at(values, cuts.option, cut_values)
        values += rows.by_cut @ np.where(rows.on_choice, prices, 0)
        possible = np.flatnonzero(np.isfinite(values))
        refunds = order_tolls(model, prices)  # the values have paid these, and what is delivered gets them back
        self._mip = mip = WholeSites(model, possible, values[possible], -surplus_loss, refunds)
        only_priced = ~rows.on_choice
        only_priced[rows[ORDERS]] = only_priced[rows[PRIORITIES]] = False
        mip.program.constant = (of_the_rest + prices[only_priced] @ rows.limits[only_priced]) / mip.scale

    def bound(self, nodes: int, deadline: Deadline) -> float:
        """After so many branches. A plan that misses a target may earn more by `shortfall_cost` for each m³."""
        result = self._mip.solve(deadline, mip_max_nodes=nodes, mip_rel_gap=_PRECISION)
        return result.bound * self._mip.scale


def _surplus_losses(model: Model, prices: np.ndarray, shares: np.ndarray) -> np.ndarray:
    """(groups,) the least that a m³ of the fractional harvest would lose as surplus."""
    network = model.network
    cells = network.cells(np.where(shares > _LEAST_SHARE, shares, 0))
    cells = cells.take(network.sources.has_haul[network.lots.source[cells.lot]])
    losses = np.full(network.orders.in_group.shape[1], _MOST_LOSS)
    group = network.orders.group[network.lots.assortment[cells.lot]]
    np.minimum.at(losses, group, Valuation(model, prices).best(cells)[0] - network.surplus_price)
    return losses


def _with_surplus_bonus(model: Model, bonus: np.ndarray) -> Model:
    """The programme charges this much for surplus, so the sites' values must get it back."""
    sources = model.network.sources
    gain = sources.gain.copy()
    gain[:, SURPLUS] += np.where(sources.has_haul, bonus[model.network.orders.group[sources.assortment]], 0)
    return replace(model, network=replace(model.network, sources=replace(sources, gain=gain)))
