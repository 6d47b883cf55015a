"""An estimate made of Benders cuts: the duals of the flow LPs solved so far, taken apart by pool.

Any prices bound from above what a pool's wood can earn, so the least of several such bounds is a concave estimate
of it. It knows each site's own hauls, and a plan that it misjudges gives the duals that correct it. Wood that passes
between pools, through a storage or a long order, is taken to flow as in the plan that the estimate is made around.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from ..model.arrays import NONE, TINY, pick
from ..model.model import ORDERS, PRIORITIES, Model
from ..model.network import Cells
from ..model.solution import Solution
from ..model.valuation import Valuation, order_tolls
from ..params import BendersParams, EstimateParams
from .estimate import Estimate
from .pools import pool_table, pools_by_date


class BendersEstimate(Estimate):
    """The tracks are each pool's cuts in turn. A position is by how much a cut exceeds the fixed prices' worth."""

    def __init__(
        self, library: CutLibrary, amounts: np.ndarray, at_plan: np.ndarray, plan: Solution, weight: float
    ) -> None:
        """`amounts` are (pools, cuts, sites), and `at_plan` (pools, cuts)."""
        self.cuts_a_pool = amounts.shape[1]
        periods = [pool.periods for pool in library.pools for _ in range(self.cuts_a_pool)]
        super().__init__(library.model, library.site_values, periods, weight * amounts.reshape(-1, amounts.shape[2]))
        self.empty = weight * at_plan.ravel() - self.added_by(plan.harvest)

    def loss(self, position: np.ndarray) -> np.ndarray:
        pools = len(position) // self.cuts_a_pool
        return -position.reshape(pools, self.cuts_a_pool, *position.shape[1:]).min(axis=1)


@dataclass(frozen=True)
class _Cut:
    valuation: Valuation
    worth: np.ndarray  # (pools, sites)


class CutLibrary:
    def __init__(self, model: Model, prices: np.ndarray, params: BendersParams, pooling: EstimateParams) -> None:
        """The rows that pools share keep these `prices` in every cut."""
        self.model, self._prices, self.params = model, prices, params
        self.pools = pools_by_date(model, pooling)
        self._pool_at, lots = pool_table(model.network, self.pools), model.network.lots
        self.site_values = Valuation(model, prices).site_worth() - model.sites.cost[:, None]
        within_reach, parts = np.where(model.reach, self.site_values, -np.inf), []
        for pool in self.pools:  # a site's wood is valued in the pool's period that suits it best
            lot = np.flatnonzero(np.isin(lots.assortment, pool.assortments) & (lots.site != NONE))
            parts.append((lot, pool.periods.start + within_reach[lots.site[lot], pool.periods].argmax(axis=1)))
        lot, period = (np.concatenate([np.empty(0, int), *(part[field] for part in parts)]) for field in (0, 1))
        self._cells = Cells(lot, period, lots.volume[lot])
        self._fixed = self._cut(prices)
        nil, whole = model.rows.unpriced(ORDERS, prices), prices.copy()
        whole[model.rows[ORDERS]] += np.maximum(
            model.network.orders.price - model.network.surplus_price - order_tolls(model, prices), 0
        )
        self._seeds = [self._cut(prices + abs(part) * ((whole if part > 0 else nil) - prices)) for part in params.seeds]
        firm = pick(~model.short, model.network.orders.level, False)
        guard = np.where(model.rows.on_flows, prices, 0)
        guard[model.rows[ORDERS]][firm], guard[model.rows[PRIORITIES]][~model.short] = 0, params.firm_reward
        self._guards = [self._cut(guard)] if firm.any() else []  # wood that the firm orders need is dear
        self._cuts: dict[bytes, _Cut] = {}

    def around(
        self, plan: Solution, duals: Iterable[np.ndarray], weight: float, rng: np.random.Generator
    ) -> BendersEstimate:
        """`duals` are the latest flow LPs'. A `weight` under 1 leans to the fixed prices, as storages allow."""
        self._cuts = {key: self._cuts.get(key) or self._cut(own) for own in duals if (key := own.tobytes())}
        cuts = [self._cut(plan.prices), *self._guards, self._fixed, *self._seeds, *self._cuts.values()]
        amounts = np.stack([cut.worth - self._fixed.worth for cut in cuts], axis=1)
        sent, way = plan.all_wood(self.model)
        at_plan = np.stack([self._excess(cut.valuation, plan, sent, way) for cut in cuts], axis=1)
        pools, chosen = np.arange(len(self.pools))[:, None], self._most_telling(amounts, at_plan, plan, rng)
        return BendersEstimate(self, amounts[pools, chosen], at_plan[pools, chosen], plan, weight)

    def _cut(self, duals: np.ndarray) -> _Cut:
        model, rows, lots, cells = self.model, self.model.rows, self.model.network.lots, self._cells
        prices = self._prices.copy()
        prices[rows[PRIORITIES]] = reward = np.where(model.short, prices[rows[PRIORITIES]], duals[rows[PRIORITIES]])
        same_toll = np.maximum(order_tolls(model, duals) + pick(reward, model.network.orders.level, 0), 0)
        prices[rows[ORDERS]] = np.where(duals[rows[ORDERS]] > TINY, same_toll, 0)
        valuation, shape = Valuation(model, prices), (len(self.pools), len(model.sites))
        key = self._pool_at[lots.assortment[cells.lot], cells.period] * shape[1] + lots.site[cells.lot]
        worth = np.bincount(key, valuation.best(cells)[0] * cells.volume, shape[0] * shape[1])
        return _Cut(valuation, worth.reshape(shape).astype(np.float32))

    def _excess(self, valuation: Valuation, plan: Solution, sent: Cells, way: np.ndarray) -> np.ndarray:
        """(pools,) by how much a cut overrates the plan: its flows' reduced costs, and its orders' unused room."""
        model, network, pools = self.model, self.model.network, len(self.pools)
        loss = (valuation.best(sent)[0] - valuation.net(sent, way)) * sent.volume
        excess = np.bincount(self._pool_at[network.lots.assortment[sent.lot], sent.period], loss, pools).astype(float)

        used = np.flatnonzero(plan.arc_volume > TINY)
        loss, tail = valuation.arc_losses()[used] * plan.arc_volume[used], network.arcs.tail[used]
        stored = network.nodes.is_pile[tail]
        piles = self._pool_at[network.nodes.assortment[tail[stored]], network.nodes.period[tail[stored]]]
        excess += np.bincount(piles, loss[stored], pools)

        orders = network.orders
        is_short = pick(model.short, orders.level, True)
        price = np.where(is_short, valuation.prices[model.rows[ORDERS]], order_tolls(model, valuation.prices))
        by_order = price * (orders.volume - plan.delivered)
        by_order += np.bincount(network.arcs.order[used[~stored]], loss[~stored], len(orders))
        spread = np.bincount(np.concatenate([pool.orders for pool in self.pools]), minlength=len(orders))
        return excess + [(by_order[pool.orders] / spread[pool.orders]).sum() for pool in self.pools]

    def _most_telling(
        self, amounts: np.ndarray, at_plan: np.ndarray, plan: Solution, rng: np.random.Generator
    ) -> np.ndarray:
        """(pools, cuts) the plan's own and the guard, then those that lower the estimate most on random exchanges."""
        samples, cut = self.params.samples, np.flatnonzero(plan.harvest.cut)
        entering, leaving = rng.choice(cut, (2, samples))
        shift = amounts[:, :, entering] * rng.random(samples) ** 2 - amounts[:, :, leaving] * rng.random(samples) ** 2
        values, pools = at_plan[:, :, None] + shift, np.arange(len(amounts))
        chosen = [np.full(len(amounts), cut) for cut in range(1 + len(self._guards))]
        least = values[:, : len(chosen)].min(axis=1)
        for _ in range(self.params.cuts_a_pool - 1):
            chosen.append(np.sqrt(np.maximum(least[:, None] - values, 0)).sum(axis=2).argmax(axis=1))
            least = np.minimum(least, values[pools, chosen[-1]])
        return np.column_stack(chosen)
