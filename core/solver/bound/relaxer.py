"""The Lagrangian relaxation of a model, by the method that suits its size."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from ...progress import Deadline
from ..model.arrays import NONE
from ..model.model import ORDERS, PRIORITIES, Model
from ..params import Params, SubgradientParams
from .master import Master
from .pricing import Pricing, Scope
from .relaxation import Relaxation
from .subgradient import descend, opening_prices


class Relaxer:
    """A *small* model gets exact prices by column generation, and a larger one good prices by subgradient steps.

    A model counts as small by its size, until its root proves too much work.
    """

    def __init__(self, model: Model, params: Params) -> None:
        self.model, self.pricing, self.params = model, Pricing(model), params
        blocks, rows, limits = self.pricing.blocks, model.rows, params.master
        dense = rows.on_flows.sum()
        self.small = dense <= limits.most_flow_rows and blocks * dense <= limits.most_size
        self.small &= blocks + len(rows) <= limits.most_rows and not model.network.is_merged
        self.few_sites = model.sites.possible_stands <= params.search.few_sites

    def master(self) -> Master:
        return Master(self.pricing, self.params.master)

    def rough(self, deadline: Deadline) -> Relaxation:
        """A few steps, for prices that will do for a first plan."""
        return descend(self.pricing, opening_prices(self.model), self.params.bound.opening, deadline)

    def may_be_under(self, value: float, directions: Sequence[np.ndarray], deadline: Deadline) -> bool:
        """For a model of a level's volume: whether the root is worth finding, to show that no plan reaches this value.

        A few steps may not get the bound that low, but they show what is dear: the wood, or else the orders' room.
        """
        if self.small:
            return True
        prices, params, orders = opening_prices(self.model), self.params.bound, self.model.network.orders
        if self.pricing.choose(prices).bound > params.abundance * value:
            return False
        rough = descend(self.pricing, prices, params.warm_up, deadline, directions)
        worth_of_room = rough.prices[self.model.rows[ORDERS]] @ (orders.volume * orders.price)
        return rough.bound < value or worth_of_room < params.room_share * value

    def or_earlier(self, prices: np.ndarray, earlier: Mapping[str, float] | None) -> np.ndarray:
        """These, or an earlier run's if they give a lower bound."""
        if not earlier:
            return prices
        return min(prices, self.model.rows.recalled(earlier), key=lambda own: self.pricing.choose(own).bound)

    def root(
        self, directions: Sequence[np.ndarray], deadline: Deadline, earlier: Mapping[str, float] | None = None
    ) -> Relaxation:
        """`directions` are as for the subgradient method."""
        prices, params = opening_prices(self.model), self.params.bound
        if self.small:
            prices = descend(self.pricing, prices, params.warm_up, deadline, directions).prices
        prices = self.or_earlier(prices, earlier)
        if self.small:
            master = self.master()
            exact = master.relax(prices, deadline, master.params.precision, most_work=master.params.most_work)
            self.small = master.work <= master.params.most_work
            if self.small:
                return exact
            prices = exact.prices
        return descend(self.pricing, prices, self._lengthened(params.root), deadline, directions)

    def near(self, prices: np.ndarray, deadline: Deadline, scope: Scope | None = None) -> Relaxation:
        """From the prices of a model or a scope that differs little."""
        if self.small:
            return self.master().relax(prices, deadline, self.params.master.dating_precision, scope)
        return descend(self.pricing, prices, self._lengthened(self.params.bound.nearby), deadline, scope=scope)

    def loosened(self, relaxed: Relaxation, missed: np.ndarray) -> float:
        """A bound that also covers the plans that miss each target by so many m³."""
        unpriced = self.pricing.choose(np.zeros(len(self.model.rows))).bound
        rows, orders = self.model.rows, self.model.network.orders
        reward, common = relaxed.prices[rows[PRIORITIES]], np.full(orders.levels + 1, np.inf)
        np.minimum.at(common, np.where(orders.is_open.any(axis=1), orders.level, NONE), relaxed.prices[rows[ORDERS]])
        needless = np.minimum(reward, common[:-1])  # taken off a level and all its orders, it raises no bound
        return min(unpriced, relaxed.bound + float((reward - needless) @ missed))

    def _lengthened(self, params: SubgradientParams) -> SubgradientParams:
        few = self.model.network.sources.gain[0].size * self.model.calendar.periods < self.params.bound.few_ways
        return replace(params, steps=2 * params.steps) if few else params
