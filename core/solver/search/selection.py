"""A choice of sites to begin annealing from, which alone gets stuck in that knapsack.

In `WholeSites`, each site has the value of its best period at the prices, and the fleet's year is a limit too.
"""

from __future__ import annotations

import numpy as np

from ...progress import Deadline
from ..model.arrays import NONE
from ..model.model import Model
from ..program import INF
from ..rules import fleet
from ..whole_sites import WholeSites
from ..worth.by_option import option_worth
from ..worth.valuation import Valuation

BRISK = {  # HiGHS's options for steps that cost more here than they bring
    "mip_allow_restart": False,
    "mip_pscost_minreliable": 0,
    "mip_allow_cut_separation_at_nodes": False,
    "mip_detect_symmetry": False,
    "mip_heuristic_run_feasibility_jump": False,
}
_SAMPLED_CELLS = 1_500
_MARGINAL = 0.1  # the quantile of a group's wood that is the first to go elsewhere
_NO_TOLL = 2e-3  # money/m³


def option_merits(model: Model, prices: np.ndarray) -> np.ndarray:
    """By option: what it earns in its best period, after paying for all its rows; -inf if it cannot be cut."""
    worth = option_worth(model, prices) - model.options.cost[:, None] - model.rows.cut_charges(prices)
    return np.asarray(np.where(model.reach, worth, -np.inf).max(axis=1))


class FirstChoice:
    def __init__(
        self, model: Model, prices: np.ndarray, shares: np.ndarray, candidates: np.ndarray, idle: float
    ) -> None:
        """`shares` are the harvest that goes with the prices. `idle` is the fleet's output that each job wastes."""
        self._model, self._options, self._idle = model, candidates, idle
        rows, orders = model.rows, model.network.orders
        prices = np.where(rows.on_choice, 0, prices)  # those rows are exact here
        self._merits = option_merits(model, prices)[candidates]
        self._all_year = [paced for paced in rows.paced if (paced.row != NONE).all()]
        for paced in self._all_year:  # and so is the year's total of these
            self._merits += prices[paced.rows].min() * paced.amount[candidates]
        sales = model.network.sales
        order = model.network.arcs.order[sales]
        paid = np.bincount(order, rows.by_arc[sales] @ prices, len(orders))
        tolls = paid / np.maximum(np.bincount(order, minlength=len(orders)), 1)
        group_worth, net_prices = _marginal_worths(model, prices, shares)
        detour = np.minimum(net_prices - (orders.takes @ orders.in_group > 0) @ group_worth, 0)
        self._gains = model.network.surplus_price - group_worth, np.where(np.abs(tolls) > _NO_TOLL, tolls, detour)

    def choose(self, bonus: np.ndarray, closeness: float, nodes: int, deadline: Deadline) -> np.ndarray | None:
        """A mask of options; None if time ran out. `bonus` is by option, and `closeness` the money it may lose."""
        model, rows, options = self._model, self._model.rows, self._options
        mip = WholeSites(model, options, self._merits + bonus[options], *self._gains)
        for paced in self._all_year:
            amount = paced.amount[options] + self._idle * (paced.rows[0] == rows[fleet.NAME].start)
            total = mip.program.rows(-INF, (rows.limits - rows.shared)[paced.rows].sum() / mip.scale)
            mip.program.put(total, mip.cut, amount / mip.scale)
        gaps = {"mip_rel_gap": 0.0, "mip_abs_gap": closeness / mip.scale}
        values = mip.solve(deadline, mip_max_nodes=nodes, **gaps, **BRISK).values
        return None if values is None else np.isin(np.arange(len(model.options)), options[values[mip.cut] > 0.5])


def _marginal_worths(model: Model, prices: np.ndarray, shares: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """By group: what a m³ of its poorest wood earns. And by order: its price, less the haul from the nearest wood."""
    network, orders = model.network, model.network.orders
    cells = network.cells(np.where(shares > 0.01, shares, 0))
    cells = cells.take(np.arange(0, len(cells), 1 + len(cells) // _SAMPLED_CELLS))
    worth = Valuation(model, prices).best(cells)[0]
    assortment = network.lots.assortment[cells.lot]
    hauls = network.sources.gain[network.road_state[cells.period], :, network.lots.source[cells.lot]]
    group_worth = np.full(orders.in_group.shape[1], network.surplus_price)
    net_prices = orders.price.copy()
    for group in np.unique(orders.group[assortment]).tolist():
        group_worth[group] = np.quantile(worth[orders.group[assortment] == group], _MARGINAL)
    for order, (mill, takes) in enumerate(zip(orders.mill, orders.takes)):
        there = hauls[takes[assortment]][network.place[assortment[takes[assortment]]] == mill]
        if len(there := there[np.isfinite(there)]):
            net_prices[order] += np.quantile(there, 1 - _MARGINAL)
    return group_worth, net_prices
