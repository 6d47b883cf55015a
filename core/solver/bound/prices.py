"""What is known of a model's prices before any are sought: their range, a guess at them, and how they hang together.

A level's price is a *reward* for each m³ that it gets. Raising it together with the prices of the level's orders
changes nothing for the wood.
"""

from __future__ import annotations

import numpy as np

from ..model.arrays import NONE, TINY, pick
from ..model.model import ORDERS, PRIORITIES, Model
from ..model.network import SURPLUS
from .descent import Curvature

_SIZE_OF_ONE_CUT = 0.04  # a row whose limit is nil is taken to hold this share of its largest use by a cut


def price_range(model: Model) -> tuple[np.ndarray, np.ndarray]:
    """A level that must be filled keeps its penalty as its reward, since its orders' prices can offset any of that."""
    rows, has_target = model.rows, model.targets > 0
    low, high = np.zeros(len(rows)), np.where(rows.is_priced, rows.fine, 0)
    low[rows[PRIORITIES]] = np.where(has_target & ~model.short, model.shortfall_cost, 0)
    high[rows[PRIORITIES]] = np.where(has_target, model.shortfall_cost, 0)
    return low, high


def guessed_prices(model: Model) -> np.ndarray:
    """Each order is priced so that a m³ there just pays for a typical cut and haul."""
    options, network, prices = model.options, model.network, np.zeros(len(model.rows))
    has_wood = options.possible & (options.volume > 0)
    haul = -network.sources.gain[:, SURPLUS + 1 :].max(axis=(0, 1), initial=-np.inf)
    costs = options.cost[has_wood] / options.volume[has_wood], haul[np.isfinite(haul)]
    typical_cost = sum(np.median(cost) for cost in costs if len(cost))
    prices[model.rows[ORDERS]] = np.maximum(network.orders.price - typical_cost, 0)
    return prices


def curvature_of(model: Model, ease: float) -> Curvature:
    """The more wood a row holds, the more answers to its price.

    But wood only moves among rival rows, and among the dates of a site. So it takes a change of sites to answer to a
    common rise of the rivals' prices, or to the price of a limit, and those can move further.
    """
    rows = model.rows
    size = np.abs(rows.limits)
    if (size < TINY).any():
        largest_use = abs(rows.by_cut).max(axis=0).toarray().ravel()
        size = np.where(size < TINY, _SIZE_OF_ONE_CUT * largest_use, size)
        size[size < TINY] = model.options.typical_volume
    group, limits = rows.rivalry.copy(), np.flatnonzero(rows.on_choice & ~rows.exclusive)
    group[limits] = group.max(initial=NONE) + 1 + np.arange(len(limits))
    group[group != NONE] = np.unique(group[group != NONE], return_inverse=True)[1]
    return Curvature(size, group.astype(np.int64), float(ease))


def with_rewards(model: Model, prices: np.ndarray, rewards: np.ndarray) -> np.ndarray:
    """The prices with these rewards, and with the orders' prices moved along."""
    rows, prices = model.rows, prices.copy()
    rise = pick(rewards - prices[rows[PRIORITIES]], model.network.orders.level, 0)
    prices[rows[ORDERS]], prices[rows[PRIORITIES]] = np.maximum(prices[rows[ORDERS]] + rise, 0), rewards
    return prices


def least_rewards(model: Model, prices: np.ndarray) -> np.ndarray:
    """Without what a reward and the prices of all its open orders have in common. That raises no bound."""
    rows, orders = model.rows, model.network.orders
    common = np.full(orders.levels + 1, np.inf)
    np.minimum.at(common, np.where(orders.is_open.any(axis=1), orders.level, NONE), prices[rows[ORDERS]])
    return with_rewards(model, prices, np.maximum(prices[rows[PRIORITIES]] - common[:-1], 0))
