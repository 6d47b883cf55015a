"""The bound by first-order steps on the prices, for cases whose master LP would be too slow."""

from __future__ import annotations

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import connected_components

from ..progress import Deadline
from .master import Relaxation
from .model import Goal
from .pricing import Pricing, Scope

_LAST_STRIDE = 0.002  # in typical prices


class _Adam:
    """Steps of about size one in each coordinate's prevailing direction (Kingma and Ba, 2015).

    A coordinate that keeps its direction speeds up, so that prices far from their start are reached too.
    """

    def __init__(self, size: int) -> None:
        self.mean, self.square, self.speed, self.count = np.zeros(size), np.zeros(size), np.ones(size), 0

    def step(self, slope: np.ndarray) -> np.ndarray:
        self.count += 1
        self.mean = 0.7 * self.mean + 0.3 * slope
        self.square = 0.9 * self.square + 0.1 * slope**2
        step = self.mean / (1 - 0.7**self.count) / (np.sqrt(self.square / (1 - 0.9**self.count)) + 1e-9)
        self.speed = np.clip(self.speed * np.where(step * slope > 0.4 * np.abs(slope), 1.15, 0.6), 1, 30)
        return step * self.speed


def opening_prices(pricing: Pricing, goal: Goal) -> np.ndarray:
    """Zero, except that a level which must be met in full has its penalty, offset by its orders' prices."""
    model, market = pricing.model, pricing.market
    prices = np.zeros(pricing.rows)
    full = (goal.targets > 0) & ~model.is_short(goal.targets)
    prices[market.levels] = np.where(full, market.shortfall_cost, 0)
    prices[market.orders] = np.r_[prices[market.levels], 0][model.order_level]
    return prices


def ascend(
    pricing: Pricing,
    goal: Goal,
    prices: np.ndarray,
    steps: int,
    deadline: Deadline,
    rays: np.ndarray | None = None,
    scope: Scope | None = None,
    stride: float = 0.06,
) -> Relaxation:
    """Raise the price of what is overdrawn and lower the rest, in shrinking steps.

    Single prices only creep, because wood just moves to the next order. So the orders that compete for the
    same wood also take a common step, as do the fleet's periods. `rays` are further directions to move in:
    for each level that is short, the prices that show what holds it back.
    """
    model, market = pricing.model, pricing.market
    capacity, rays = pricing.capacity(goal), np.empty((0, pricing.rows)) if rays is None else rays
    takes = csr_matrix(model.order_takes.astype(float))
    groups, rival = connected_components(takes @ takes.T, False)
    family = np.full(pricing.rows, -1)
    family[market.orders], family[pricing.fleet] = rival, groups
    together = np.flatnonzero(family >= 0)
    size = np.full(pricing.rows, 0.5)
    size[market.rents], size[pricing.links], size[pricing.fleet], size[pricing.cliques] = 0.1, 0.2, 0.3, 1
    short = (goal.targets > 0) & model.is_short(goal.targets)
    own, common, along = _Adam(pricing.rows), _Adam(groups + 1), _Adam(len(rays))
    best, bound, seen = prices, np.inf, []
    for step in range(steps):
        choice = pricing.choose(goal, prices, scope)
        use = np.asarray(choice.use.sum(axis=0)).ravel()
        seen.append((choice.starts, use))
        if choice.bound < bound:
            best, bound = prices, choice.bound
        if deadline.passed:
            break
        deadline.monitor.tick()
        slope = np.where(prices > 0, use - capacity, np.maximum(use - capacity, 0))
        # A level's price moves with those of its full orders, which leaves what these pay unchanged.
        filled = np.where(
            prices[market.orders] > 0, model.order_volume, np.minimum(use[market.orders], model.order_volume)
        )
        slope[market.levels] = np.where(short, goal.targets - model.by_level(filled), 0)
        length = stride * (_LAST_STRIDE / stride) ** (step / steps)
        move = length * size * own.step(slope)
        shared = common.step(np.bincount(family[together], slope[together], groups + 1))
        move[together] += length * shared[family[together]] * ((prices > 0) | (slope > 0))[together]
        move[market.levels] = np.maximum(move[market.levels], -prices[market.levels])
        move[market.orders] += np.r_[move[market.levels], 0][model.order_level] * (prices[market.orders] > 0)
        prices = np.maximum(prices + move + 2 * length * along.step(rays @ (use - capacity)) @ rays, 0)
    recent = seen[-max(1, len(seen) // 4) :]
    weights = np.full((len(recent), pricing.blocks), 1 / len(recent))
    return Relaxation(
        bound, best, np.mean([use for _, use in recent], axis=0), np.array([s for s, _ in recent]), weights
    )
