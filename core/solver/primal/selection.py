"""Which sites to cut, with dates and hauls left to the prices: a small MIP, whose bound holds for every plan.

Where sites are large, most of what whole ones lose against the relaxation is lost in the choice, a knapsack over the
limits and the year's demand. So here each site is whole, with one value: that of its best start at the prices. The rows
that were priced come back in sum, as a surrogate relaxation: each group of assortments is one pool for the year, and
each kind of window shares out its work over the fleet's periods. Every plan is a solution, at no less than its profit.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...progress import Deadline
from ..bound.pricing import Pricing
from ..bound.relaxation import Relaxation
from ..model.arrays import NONE, SLACK, Entries, pick
from ..model.model import ORDERS, PRIORITIES, Model
from ..model.network import SURPLUS
from ..model.rows import PacedRows
from ..model.valuation import Valuation, order_tolls
from ..params import SelectionParams
from ..program import INF, Program
from .pools import pool_losses, pools_of_the_year

_MOST_LOSS = 1.0  # money/m³, where the relaxation has no wood to tell by


@dataclass(frozen=True)
class Request:
    prices: np.ndarray  # (rows,)
    nodes: int
    careful: bool = False  # with all of HiGHS's means, for a good bound
    variation: Variation | None = None


@dataclass(frozen=True)
class Variation:
    """For another choice than the best. The answer is then no bound."""

    targets: np.ndarray  # (levels,)
    bonus: np.ndarray  # (sites,) added to each site's value
    avoid: list[np.ndarray]  # masks of sites that must not be proposed again


@dataclass(frozen=True)
class Selected:
    sites: np.ndarray | None  # a mask
    bound: float


def select(
    pricing: Pricing, root: Relaxation, request: Request, params: SelectionParams, deadline: Deadline
) -> Selected:
    model = pricing.model
    selection = _Selection(pricing, root, request.prices, request.variation, params)
    closeness = params.gap if len(model.sites.stands) < params.many_sites else params.rough_gap
    result = selection.program.solve_mip(
        deadline,
        mip_max_nodes=request.nodes,
        mip_rel_gap=0.0,
        mip_abs_gap=closeness * abs(root.bound) / selection.scale,
        **({} if request.careful else params.highs),
    )
    sites = None if result.values is None else result.values[selection.cut] > 0.5
    return Selected(sites, INF if request.variation or sites is None else result.bound * selection.scale)


def _saleable(model: Model) -> np.ndarray:
    """(sources,) whether each has any haul. The others are in no pool."""
    return np.asarray(np.isfinite(model.network.sources.gain[:, SURPLUS + 1 :]).any(axis=(0, 1)))


def _with_surplus_bonus(model: Model, bonus: np.ndarray) -> Model:
    sources = model.network.sources
    gain = sources.gain.copy()
    gain[:, SURPLUS] += np.where(_saleable(model), bonus[model.network.orders.group[sources.assortment]], 0)
    return replace(model, network=replace(model.network, sources=replace(sources, gain=gain)))


class _Selection:
    """Volumes and values are in typical sites.

    A pool pays for surplus, and for an unused order, what the relaxation's wood would lose there. For a bound, the
    sites are credited as much, so that no plan is underrated.
    """

    def __init__(
        self,
        pricing: Pricing,
        root: Relaxation,
        prices: np.ndarray,
        variation: Variation | None,
        params: SelectionParams,
    ) -> None:
        self.model = model = pricing.model
        self.variation = variation or Variation(model.targets, np.zeros(len(model.sites)), [])
        self.params, self.scale = params, model.sites.typical_volume
        self.prices = np.where(
            model.rows.on_choice, 0, np.minimum(prices, model.rows.fine)
        )  # those rows are exact here
        valuation = Valuation(model, self.prices)
        losses = pool_losses(valuation, pools_of_the_year(model), root.mix.shares(model))
        surplus_loss = np.minimum(losses.to_surplus, _MOST_LOSS)
        unused = root.use[model.rows[ORDERS]] < SLACK
        self.prices = self.prices.copy()
        self.prices[model.rows[ORDERS]] -= np.where(unused, losses.to_order.min(axis=0, initial=_MOST_LOSS), 0)
        if variation is None:
            valuation = Valuation(_with_surplus_bonus(model, surplus_loss), self.prices)
        value = pricing.separate_values(valuation.start_values())
        self.program, possible = Program(), np.isfinite(value)
        self.cut = self.program.columns(
            np.where(possible, value + self.variation.bonus, 0) / self.scale, possible, whole=True
        )

        stock = model.network.cells(np.zeros((len(model.sites), model.calendar.periods)))
        self.program.constant = valuation.best(stock)[0] @ stock.volume / self.scale
        self._only_priced = np.ones(len(model.rows), bool)
        self._limit_choice()
        self._pool_wood(surplus_loss)
        for paced in model.rows.paced:
            self._pool_work(paced)
        self.program.constant += (self.prices * model.rows.limits)[self._only_priced].sum() / self.scale

    def _limit_choice(self) -> None:
        """Mandatory sites, the rows that ignore dates, and a site only with its corridors."""
        model, program, cut = self.model, self.program, self.cut
        stands = model.sites.stands
        program.put(program.rows_where(stands.greatest(model.sites.mandatory), 1, 1)[stands.of], cut, 1.0)
        rows = program.rows_where(model.rows.on_choice, -INF, model.rows.limits)
        program.put_use(rows, cut, Entries.of(model.rows.by_cut, np.arange(len(cut))))
        child, parent = model.precedence.stand_pairs.T
        ahead = (stands.members[child] - stands.members[parent]).tocoo()
        program.put(program.rows(-INF, np.zeros(len(child)))[ahead.row], cut[ahead.col], ahead.data)
        for known in self.variation.avoid:
            program.put(program.rows(-INF, known.sum() - 1.0), cut, np.where(known, 1.0, -1.0))

    def _pool_wood(self, surplus_loss: np.ndarray) -> None:
        """For each group of assortments: wood cut + opening stock = wood delivered + surplus."""
        model, program, orders, lots = self.model, self.program, self.model.network.orders, self.model.network.lots
        group, grown = orders.group[lots.assortment], lots.site != NONE
        volume = np.where(_saleable(model)[lots.source], lots.volume, 0) / self.scale
        stock = np.bincount(group[~grown], volume[~grown], len(surplus_loss))
        pools = program.rows(-stock, -stock)
        program.put(pools[group[grown]], self.cut[lots.site[grown]], volume[grown])
        program.put(pools, program.columns(-surplus_loss), -1.0)
        delivered = program.columns(order_tolls(model, self.prices), orders.volume / self.scale)
        program.put(pools, delivered[:, None], -1.0 * (orders.takes @ orders.in_group))
        levels = program.rows(self.variation.targets / self.scale, INF)
        program.put(pick(levels, orders.level, NONE), delivered, 1.0)
        program.put(levels, program.columns(-self.params.urgency * model.shortfall_cost), 1.0)
        self._only_priced[model.rows[ORDERS]] = self._only_priced[model.rows[PRIORITIES]] = False

    def _pool_work(self, paced: PacedRows) -> None:
        """The sites of each common kind of window share out their work over its periods, within the rows."""
        model, program = self.model, self.program
        working = np.flatnonzero(model.sites.possible & (paced.amount > 0))
        limits = model.rows.limits[paced.rows]
        if limits.min() > paced.amount.sum() or not len(working) or not model.rows.on_harvest[paced.rows].all():
            return
        reach = model.reach[working]
        _, kind, count = np.unique(reach, axis=0, return_inverse=True, return_counts=True)
        common = np.argsort(-count, kind="stable")[: self.params.kinds_of_window - 1]
        kind = np.where(np.isin(kind.ravel(), common), kind.ravel(), NONE)
        rows = np.full(len(model.rows), NONE)
        rows[paced.rows] = program.rows(-INF, limits / self.scale)
        rebate = pick(self.prices, paced.row, 0)  # the sites' values were charged these prices
        for own in (kind == label for label in np.unique(kind)):
            periods, total = reach[own].any(axis=0), program.rows(0.0, 0)
            program.put(total, self.cut[working[own]], paced.amount[working[own]] / self.scale)
            work = program.columns(rebate[periods])
            program.put(total, work, -1.0)
            program.put(pick(rows, paced.row, NONE)[periods], work, 1.0)
        self._only_priced[paced.rows] = False
