"""An estimate that needs only one set of prices: each pool has a convex, piecewise linear *curve* of the loss from
straying. So has the part of each pool that prefers one mill, and each row on hauls.

Wood that can wait at the roadside is *fluid*: it is its total for the year that counts most.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..model.arrays import NONE, SLACK, TINY
from ..model.model import ORDERS, Model
from ..model.network import SURPLUS, Cells
from ..model.valuation import Valuation, order_tolls
from ..params import EstimateParams
from .estimate import Estimate
from .pools import Pool, pool_losses, pools_by_date, pools_of_the_year


def pulled(model: Model, prices: np.ndarray, towards: np.ndarray, share: float) -> np.ndarray:
    """`prices` with the orders' moved part of the way to a plan's own duals, which show where its wood is wanted."""
    moved, orders = prices.copy(), model.rows[ORDERS]
    pull = np.clip(order_tolls(model, towards) - order_tolls(model, prices), -1, 1)
    moved[orders] = np.maximum(moved[orders] + share * pull, 0)
    return moved


class _Steps(NamedTuple):
    """One side of a curve. The last step is endless."""

    volumes: np.ndarray
    costs: np.ndarray  # money/m³


@dataclass(frozen=True)
class _Curve:
    periods: slice
    amounts: np.ndarray  # (sites,) m³ that each site adds if it is cut within those periods
    less: _Steps
    more: _Steps


class CurveEstimate(Estimate):
    """The tracks are the curves, sorted by span. They lie side by side on one axis, so that one look-up serves all."""

    def __init__(
        self,
        model: Model,
        prices: np.ndarray,
        shares: np.ndarray,
        delivered: np.ndarray,
        steepest: float,
        params: EstimateParams,
    ) -> None:
        """Curves around the harvest `shares`, which gives the orders `delivered`. No slope exceeds `steepest`."""
        valuation = Valuation(model, prices)
        maker = _CurveMaker(valuation, shares, delivered, steepest, params)
        curves = sorted(maker.curves(), key=lambda curve: (curve.periods.start, curve.periods.stop))
        amounts = np.array([curve.amounts for curve in curves]).reshape(-1, len(shares))
        site_values = valuation.site_worth() - model.sites.cost[:, None]
        super().__init__(model, site_values, [curve.periods for curve in curves], amounts)
        supply = np.array([curve.amounts @ shares[:, curve.periods].sum(axis=1) for curve in curves])

        reach = 2 * amounts.sum(axis=1).max(initial=0) + 2  # no harvest strays further
        centres = 2.5 * reach * np.arange(len(curves))
        self.empty = centres - supply
        knots, losses = [np.array([-reach * 2])], [np.zeros(1)]
        for centre, curve in zip(centres, curves):
            (down, lost_down), (up, lost_up) = _totals(curve.less, reach), _totals(curve.more, reach)
            knots += [centre - down[::-1], np.array([centre]), centre + up]
            losses += [lost_down[::-1], np.zeros(1), lost_up]
        self._knots, self._losses = np.concatenate(knots), np.concatenate(losses)

    def loss(self, position: np.ndarray) -> np.ndarray:
        return np.interp(position, self._knots, self._losses)


def _totals(steps: _Steps, reach: float) -> tuple[np.ndarray, np.ndarray]:
    """The m³ and the loss at the end of each step."""
    ends = np.minimum(steps.volumes.cumsum(), reach)
    lengths = ends.copy()
    lengths[1:] -= ends[:-1]
    return ends, (lengths * steps.costs).cumsum()


class _CurveMaker:
    def __init__(
        self, valuation: Valuation, shares: np.ndarray, delivered: np.ndarray, steepest: float, params: EstimateParams
    ) -> None:
        self.valuation, self.model, self.network = valuation, valuation.model, valuation.network
        self.shares, self.delivered, self.steepest, self.params = shares, delivered, steepest, params
        self._year = pools_of_the_year(self.model)
        self.room = self.network.orders.volume - delivered
        self.order_prices = valuation.prices[self.model.rows[ORDERS]]

    def curves(self) -> Iterator[_Curve]:
        params, fluid = self.params, self._fluidity()
        self.steepest *= 1 + (params.fluid_steepness - 1) * fluid.mean()
        by_date = 1 - (1 - params.fluid_dates) * fluid
        yield from self._of_pools(pools_by_date(self.model, params), by_date)
        if fluid.any():
            yield from self._of_pools(self._year, fluid)
            yield from self._running_totals(fluid * params.running_totals)
        for use in self.model.rows.hauled:
            for row in np.unique(use.row[use.row != NONE]).tolist():
                periods = np.flatnonzero((use.row == row).any(axis=1))
                yield self._of_haul_row(row, slice(periods[0], periods[-1] + 1), float(by_date.mean()))

    @cached_property
    def _waits(self) -> np.ndarray:
        """(assortments, periods) for how many more periods the wood of each can wait."""
        sources, losses = self.network.sources, self.network.roadside.losses
        sorts, first = np.unique(sources.assortment, return_index=True)  # that is a stand's, if any is
        waits = np.zeros((len(self.network.place), self.model.calendar.periods), int)
        waits[sorts] = np.isfinite(losses).sum(axis=2)[sources.keeping[first]] - 1
        return waits

    def _fluidity(self) -> np.ndarray:
        """(assortments,) from 0 to 1."""
        days = self._waits.mean(axis=1) * self.model.calendar.horizon / self.model.calendar.periods
        return np.asarray(np.minimum(days / self.params.fluid_days, 1))

    def _running_totals(self, weights: np.ndarray) -> Iterator[_Curve]:
        """The wood cut by some day must cover what cannot be delivered later, and find room before it spoils."""
        orders, periods, free = self.network.orders, self.model.calendar.periods, np.zeros(1)
        most_before = [orders.most_within(slice(0, after)) for after in range(periods + 1)]
        grid = np.unique(np.linspace(0, periods, self.params.coarse_spans + 1).round().astype(int))
        for after in grid[1:-1].tolist():
            due = np.maximum(self.delivered - orders.most_within(slice(after, None)), 0)
            for pool in self._year:
                if len(pool.orders) and (weight := weights[pool.assortments].mean()):
                    amounts = self.model.sites.yields[:, pool.assortments].sum(axis=1)
                    supply = amounts @ self.shares[:, :after].sum(axis=1)
                    room = most_before[after + self._waits[pool.assortments, after - 1].min()][pool.orders].sum()
                    less = self._steps(np.array([supply - due[pool.orders].sum()]), free, self.steepest, weight)
                    more = self._steps(np.array([room - supply]), free, self.steepest, weight)
                    yield _Curve(slice(0, after), amounts, less, more)

    def _of_pools(self, pools: list[Pool], weights: np.ndarray) -> Iterator[_Curve]:
        """`weights` are by assortment."""
        losses = pool_losses(self.valuation, pools, self.shares)
        for number, pool in enumerate(pools):
            if len(pool.orders) and (weight := weights[pool.assortments].mean()):
                prices = self.order_prices[pool.orders]
                spare = np.append(self.delivered[pool.orders], losses.surplus[number])
                less = self._steps(spare, np.append(prices, 0), prices.max(), weight)
                more = self._steps(
                    self.room[pool.orders], losses.to_order[number, pool.orders], losses.to_surplus[number], weight
                )
                yield _Curve(pool.periods, self.model.sites.yields[:, pool.assortments].sum(axis=1), less, more)
                yield from self._by_mill(pool, weight * self.params.blame)

    def _of_haul_row(self, row: int, periods: slice, weight: float) -> _Curve:
        """Less use wastes the row's price. More is free while there is room, and then is fined or left unsold."""
        rows, lots, price = self.model.rows, self.network.lots, self.valuation.prices[row]
        lot = np.flatnonzero(lots.site != NONE)
        cells = Cells(lot, np.full(len(lot), periods.start), lots.volume[lot])
        net = self.valuation.direct(cells)
        net[:, SURPLUS] -= price  # wood that only this row holds back counts as wanting it
        use = rows.haul_use(self.network, cells, net.argmax(axis=1)).times(cells.volume)
        own = use.row == row
        amounts = np.bincount(lots.site[lot[use.owner[own]]], use.amount[own], self.network.sites).astype(float)
        room = rows.limits[row] - amounts @ self.shares[:, periods].sum(axis=1)
        less = self._steps(np.array([-room]), np.zeros(1), price, weight)
        return _Curve(periods, amounts, less, self._steps(np.array([room]), np.zeros(1), rows.fine[row], weight))

    def _by_mill(self, pool: Pool, blame: float) -> Iterator[_Curve]:
        """When the wood that prefers a mill strays, loads are sent to their second choice."""
        network, lots = self.network, self.network.lots
        mills = np.unique(network.orders.mill[pool.orders])
        lot = np.concatenate([np.arange(len(lots.site))[network.lots_of_assortment[own]] for own in pool.assortments])
        if len(mills) < 2 or not len(lot):
            return
        within = self.shares[:, pool.periods]
        busiest = np.full(len(lot), pool.periods.start + within.sum(axis=0).argmax())
        by_slot = self.valuation.direct(Cells(lot, busiest, lots.volume[lot]))
        place = network.place[lots.assortment[lot]]
        net = np.array([by_slot.max(axis=1, where=place == mill, initial=-np.inf) for mill in mills])  # (mills, lots)
        best = np.maximum(net.max(axis=0), by_slot[:, SURPLUS])
        preferred, regret = np.where(best > by_slot[:, SURPLUS], net.argmax(axis=0), NONE), best - net
        detour = np.minimum(np.partition(regret, 1, axis=0)[1], best - by_slot[:, SURPLUS])
        volume = lots.volume[lot] * within.sum(axis=1)[lots.site[lot]]
        for number, mill in enumerate(mills):
            own, theirs = preferred == number, (preferred != number) & (preferred != NONE)
            if own.any():
                orders = pool.orders[network.orders.mill[pool.orders] == mill]
                less = self._steps(volume[theirs], regret[number, theirs], self.order_prices[orders].min(), blame)
                movable = np.append(volume[own], self.room[orders].sum())
                more = self._steps(movable, np.append(detour[own], 0), np.median(detour[own]), blame)
                amounts = np.bincount(lots.site[lot[own]], lots.volume[lot[own]], network.sites)
                yield _Curve(pool.periods, amounts, less, more)

    def _steps(self, volumes: np.ndarray, costs: np.ndarray, last: float, weight: float = 1.0) -> _Steps:
        """The cheapest first, merged into a few that grow longer, then an endless one at the cost `last`."""
        last, most = min(last, self.steepest), self.params.most_steps
        kept = np.flatnonzero((costs < last) & (volumes > SLACK))
        kept = kept[costs[kept].argsort()]
        volumes, costs = volumes[kept], costs[kept]
        if len(kept) > most:
            firsts = np.unique((np.arange(most) ** 2 * len(kept)) // most**2)
            paid, volumes = np.add.reduceat(volumes * costs, firsts), np.add.reduceat(volumes, firsts)
            costs = paid / np.maximum(volumes, TINY)
        return _Steps(np.append(volumes, np.inf), weight * np.append(costs, last))
