"""Which sites to cut, with their dates and hauls left to the prices: a small MIP.

Where many sites are cut, most of what whole ones lose against the bound is lost in this choice, a knapsack over the
limits, the roads and the year's demand, in which annealing gets stuck. Each site has one value here: that of its best
period at the prices. The orders come back in sum: each group of assortments is one *pool* for the year.
"""

from __future__ import annotations

from typing import Any

import numpy as np

from ...progress import Deadline
from ..model.arrays import NONE, Entries, pick
from ..model.model import Model
from ..model.network import SURPLUS
from ..program import INF, Program
from ..rules import fleet
from ..worth import lot_worth, site_worth

_BRISK = {  # HiGHS's options for steps that cost more here than they bring
    "mip_allow_restart": False,
    "mip_pscost_minreliable": 0,
    "mip_allow_cut_separation_at_nodes": False,
    "mip_detect_symmetry": False,
    "mip_heuristic_run_feasibility_jump": False,
}
_SAMPLED_CELLS = 1_500
_MARGINAL = 0.1  # the quantile of a pool's wood that is the first to go elsewhere
_NO_TOLL = 2e-3  # money/m³


def site_merits(model: Model, prices: np.ndarray) -> np.ndarray:
    """By site: what it earns in its best period, after paying for all its rows; -inf if it cannot be cut."""
    worth = site_worth(model, prices) - model.sites.cost[:, None] - model.rows.cut_charges(prices)
    return np.asarray(np.where(model.reach, worth, -np.inf).max(axis=1))


class Selection:
    def __init__(
        self, model: Model, prices: np.ndarray, shares: np.ndarray, candidates: np.ndarray, idle: float
    ) -> None:
        """`shares` are the harvest that goes with the prices. `idle` is the fleet's output that each job wastes."""
        self._model, self._sites, self._idle = model, candidates, idle
        rows, orders = model.rows, model.network.orders
        prices = np.where(rows.on_choice, 0, prices)  # those rows are exact here
        self._merits = site_merits(model, prices)[candidates]
        for paced in rows.paced:  # and so is the year's total of these
            self._merits += prices[paced.rows].min() * paced.amount[candidates]
        sales = model.network.sales
        order = model.network.arcs.order[sales]
        paid = np.bincount(order, rows.by_arc[sales] @ prices, len(orders))
        tolls = paid / np.maximum(np.bincount(order, minlength=len(orders)), 1)
        self._pool_worth, net_prices = _marginal_worths(model, prices, shares)
        detour = np.minimum(net_prices - (orders.takes @ orders.in_group > 0) @ self._pool_worth, 0)
        self._order_gains = np.where(np.abs(tolls) > _NO_TOLL, tolls, detour)

    def choose(self, bonus: np.ndarray, closeness: float, nodes: int, deadline: Deadline) -> np.ndarray | None:
        """A mask of sites, or None if time ran out. `bonus` is by site, and `closeness` the money that may be lost."""
        model, program, scale = self._model, Program(), self._model.sites.typical_volume
        cut = program.columns((self._merits + bonus[self._sites]) / scale, 1.0, whole=True)
        self._limit_choice(program, cut, scale)
        self._pool_wood(program, cut, scale)
        options: dict[str, Any] = {
            "mip_max_nodes": nodes,
            "mip_rel_gap": 0.0,
            "mip_abs_gap": closeness / scale,
            **_BRISK,
        }
        values = program.solve_mip(deadline, **options).values
        if values is None:
            return None
        return np.isin(np.arange(len(model.sites)), self._sites[values[cut] > 0.5])

    def _limit_choice(self, program: Program, cut: np.ndarray, scale: float) -> None:
        """Mandatory sites, the rows on the harvest, and a site only with its corridors."""
        model, rows, stands = self._model, self._model.rows, self._model.sites.stands
        program.put(program.rows_where(stands.greatest(model.sites.mandatory), 1, 1)[stands.of[self._sites]], cut, 1.0)
        totals = program.rows_where(rows.on_choice, -INF, rows.limits / scale)
        program.put_use(totals, cut, Entries.of(rows.by_cut, self._sites), 1 / scale)
        for paced in rows.paced:
            amount = paced.amount[self._sites] + self._idle * (paced.rows[0] == rows[fleet.NAME].start)
            program.put(program.rows(-INF, rows.limits[paced.rows].sum() / scale), cut, amount / scale)
        child, parent = model.precedence.stand_pairs.T
        ahead = (stands.members[child] - stands.members[parent])[:, self._sites].tocoo()
        program.put(program.rows(-INF, np.zeros(len(child)))[ahead.row], cut[ahead.col], ahead.data)

    def _pool_wood(self, program: Program, cut: np.ndarray, scale: float) -> None:
        """For each pool: wood cut + opening stock = wood delivered + surplus."""
        model, network, orders, lots = (
            self._model,
            self._model.network,
            self._model.network.orders,
            self._model.network.lots,
        )
        column = np.full(len(model.sites), NONE)
        column[self._sites] = cut
        pool, is_grown = orders.group[lots.assortment], pick(column, lots.site, NONE) != NONE
        has_haul = np.isfinite(network.sources.gain[:, SURPLUS + 1 :]).any(axis=(0, 1))
        volume = np.where(has_haul[lots.source], lots.volume, 0) / scale
        stock = np.bincount(pool, volume * (lots.site == NONE), len(self._pool_worth))
        pools = program.rows(-stock, -stock)
        program.put(pools[pool[is_grown]], column[lots.site[is_grown]], volume[is_grown])
        program.put(pools, program.columns(network.surplus_price - self._pool_worth), -1.0)
        delivered = program.columns(self._order_gains, orders.volume / scale)
        program.put(pools, delivered[:, None], -1.0 * (orders.takes @ orders.in_group))
        levels = program.rows(model.targets / scale, INF)
        program.put(pick(levels, orders.level, NONE), delivered, 1.0)
        program.put(levels, program.columns(-model.shortfall_cost), 1.0)


def _marginal_worths(model: Model, prices: np.ndarray, shares: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """By pool: what a m³ of its poorest wood earns. And by order: its price, less the haul from the nearest wood."""
    network, orders = model.network, model.network.orders
    cells = network.cells(np.where(shares > 0.01, shares, 0))
    cells = cells.take(np.arange(0, len(cells), 1 + len(cells) // _SAMPLED_CELLS))
    worth = lot_worth(model, prices, cells.lot)[np.arange(len(cells)), cells.period]
    assortment = network.lots.assortment[cells.lot]
    hauls = network.sources.gain[network.road_state[cells.period], :, network.lots.source[cells.lot]]
    pool_worth, net_prices = np.full(orders.in_group.shape[1], network.surplus_price), orders.price.copy()
    for pool in np.unique(orders.group[assortment]).tolist():
        pool_worth[pool] = np.quantile(worth[orders.group[assortment] == pool], _MARGINAL)
    for order, (mill, takes) in enumerate(zip(orders.mill, orders.takes)):
        there = hauls[takes[assortment]][network.place[assortment[takes[assortment]]] == mill]
        if len(there := there[np.isfinite(there)]):
            net_prices[order] += np.quantile(there, 1 - _MARGINAL)
    return pool_worth, net_prices
