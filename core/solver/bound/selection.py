"""A bound that knows that sites are whole: a small MIP that chooses them, and leaves dates and hauls to the prices.

Where sites are large, most of what whole ones lose against the relaxation is lost in the choice, a knapsack over the
limits and the year's demand. So here each site has one value, that of its best cut at the prices, and these hold:

- the rows that ignore dates, such as the limits and the neighbours;
- for each *group* of assortments that share orders: wood cut = wood delivered + surplus, over the whole plan.

Every plan is a solution, whose value is at least the plan's profit plus the price of the room that it leaves in the
other rows.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...progress import Deadline
from ..model.arrays import NONE, Entries, pick
from ..model.model import ORDERS, PRIORITIES, Model
from ..model.network import SURPLUS
from ..model.valuation import Valuation, order_tolls
from ..program import INF, Program
from .cuts import Cuts
from .pricing import Pricing

_MOST_LOSS = 1.0  # money/m³, for a group of which the relaxation cuts nothing
_LEAST_SHARE = 0.01  # of a site in a period, for its wood to count as cut there
_PRECISION = 1e-4  # of the bound


class Selection:
    """Volumes and values in the programme are in typical sites."""

    def __init__(self, model: Model, cuts: Cuts, prices: np.ndarray, shares: np.ndarray) -> None:
        """Any prices give a true bound. `shares` are those of the fractional harvest that goes with them."""
        self._model, self._prices, self._scale = model, prices, model.sites.typical_volume
        rows, self._program = model.rows, Program()
        surplus_loss = _surplus_losses(model, prices, shares)
        cut_values, of_stock = Pricing(_with_surplus_bonus(model, surplus_loss), cuts).cut_values(prices)
        values = np.full(len(model.sites), -np.inf)
        np.maximum.at(values, cuts.site, cut_values)
        values += rows.by_cut @ np.where(rows.on_choice, prices, 0)
        possible = np.isfinite(values)
        self._cut = self._program.columns(np.where(possible, values, 0) / self._scale, possible, whole=True)
        self._limit_choice()
        self._balance_wood(surplus_loss)
        only_priced = ~rows.on_choice
        only_priced[rows[ORDERS]] = only_priced[rows[PRIORITIES]] = False
        self._program.constant = (of_stock + prices[only_priced] @ rows.limits[only_priced]) / self._scale

    def bound(self, nodes: int, deadline: Deadline) -> float:
        """After so many branches. A plan that misses a target may earn more by `shortfall_cost` for each m³."""
        return self._program.solve_mip(deadline, mip_max_nodes=nodes, mip_rel_gap=_PRECISION).bound * self._scale

    def _limit_choice(self) -> None:
        """Mandatory sites, the rows that ignore dates, and a site only with its corridors."""
        model, program, cut = self._model, self._program, self._cut
        stands = model.sites.stands
        program.put(program.rows_where(stands.greatest(model.sites.mandatory), 1, 1)[stands.of], cut, 1.0)
        rows = program.rows_where(model.rows.on_choice, -INF, model.rows.limits)
        program.put_use(rows, cut, Entries.of(model.rows.by_cut, np.arange(len(cut))))
        child, parent = model.precedence.stand_pairs.T
        ahead = (stands.members[child] - stands.members[parent]).tocoo()
        program.put(program.rows(-INF, np.zeros(len(child)))[ahead.row], cut[ahead.col], ahead.data)

    def _balance_wood(self, surplus_loss: np.ndarray) -> None:
        """The sites' values have paid the orders' tolls, which what is delivered gets back."""
        model, program, orders, lots = self._model, self._program, self._model.network.orders, self._model.network.lots
        group, grown = orders.group[lots.assortment], lots.site != NONE
        volume = np.where(_saleable(model)[lots.source], lots.volume, 0) / self._scale
        stock = np.bincount(group[~grown], volume[~grown], len(surplus_loss))
        balances = program.rows(-stock, -stock)
        program.put(balances[group[grown]], self._cut[lots.site[grown]], volume[grown])
        program.put(balances, program.columns(-surplus_loss), -1.0)
        delivered = program.columns(order_tolls(model, self._prices), orders.volume / self._scale)
        program.put(balances, delivered[:, None], -1.0 * (orders.takes @ orders.in_group))
        levels = program.rows(model.targets / self._scale, INF)
        program.put(pick(levels, orders.level, NONE), delivered, 1.0)
        program.put(levels, program.columns(-model.shortfall_cost), 1.0)


def _saleable(model: Model) -> np.ndarray:
    """(sources,) whether each has any haul. The others are in no group's balance."""
    return np.asarray(np.isfinite(model.network.sources.gain[:, SURPLUS + 1 :]).any(axis=(0, 1)))


def _surplus_losses(model: Model, prices: np.ndarray, shares: np.ndarray) -> np.ndarray:
    """(groups,) the least that a m³ of the fractional harvest would lose as surplus."""
    network = model.network
    cells = network.cells(np.where(shares > _LEAST_SHARE, shares, 0))
    cells = cells.take(_saleable(model)[network.lots.source[cells.lot]])
    losses = np.full(network.orders.in_group.shape[1], _MOST_LOSS)
    group = network.orders.group[network.lots.assortment[cells.lot]]
    np.minimum.at(losses, group, Valuation(model, prices).best(cells)[0] - network.surplus_price)
    return losses


def _with_surplus_bonus(model: Model, bonus: np.ndarray) -> Model:
    """The programme charges this much for surplus, so the sites' values must get it back."""
    sources = model.network.sources
    gain = sources.gain.copy()
    gain[:, SURPLUS] += np.where(_saleable(model), bonus[model.network.orders.group[sources.assortment]], 0)
    return replace(model, network=replace(model.network, sources=replace(sources, gain=gain)))
