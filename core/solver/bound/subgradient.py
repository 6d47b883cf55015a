"""Good prices by a subgradient method, for cases whose master LP would be too slow.

Each step raises the prices of the overdrawn rows and lowers the rest. Single prices only creep, because the wood just
moves to the next order. So rows that are rivals also take a common step, and all prices may move along given
*directions*: for each level that is short, the prices that show what holds it back.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Sequence

import numpy as np

from ...progress import Deadline
from ..model.arrays import NONE, TINY, pick
from ..model.model import ORDERS, PRIORITIES, Model
from ..params import SubgradientParams
from .pricing import Pricing, Scope
from .relaxation import Mix, Relaxation


class _Adam:
    """Steps of about size one in each coordinate's prevailing direction (Kingma and Ba 2015).

    A coordinate that keeps its direction speeds up, so that prices far from their start are reached too.
    """

    MEAN_DECAY, SQUARE_DECAY = 0.7, 0.9
    STEADY = 0.4  # a step of this size along the slope keeps its direction
    FASTER, SLOWER, TOP_SPEED = 1.15, 0.6, 30

    def __init__(self, size: int) -> None:
        self._mean, self._square, self._speed = np.zeros(size), np.zeros(size), np.ones(size)
        self._count = 0

    def step(self, slope: np.ndarray) -> np.ndarray:
        self._count += 1
        self._mean += (1 - self.MEAN_DECAY) * (slope - self._mean)
        self._square += (1 - self.SQUARE_DECAY) * (slope**2 - self._square)
        mean = self._mean / (1 - self.MEAN_DECAY**self._count)
        spread = np.sqrt(self._square / (1 - self.SQUARE_DECAY**self._count))
        step = mean / (spread + TINY)
        steady = step * np.sign(slope) > self.STEADY
        self._speed = np.clip(self._speed * np.where(steady, self.FASTER, self.SLOWER), 1, self.TOP_SPEED)
        return step * self._speed


def opening_prices(model: Model) -> np.ndarray:
    """Zero, except that a level which must be met in full has its penalty, offset by its orders' prices."""
    rows = model.rows
    reward = np.where((model.targets > 0) & ~model.short, model.shortfall_cost, 0)
    prices = np.zeros(len(rows))
    prices[rows[PRIORITIES]] = reward
    prices[rows[ORDERS]] = pick(reward, model.network.orders.level, 0)
    return prices


def descend(
    pricing: Pricing,
    prices: np.ndarray,
    params: SubgradientParams,
    deadline: Deadline,
    directions: Sequence[np.ndarray] = (),
    scope: Scope | None = None,
) -> Relaxation:
    """The mix is the mean of the last choices."""
    stepper = _Stepper(pricing.model, np.reshape(directions, (len(directions), len(prices))), params)
    recent: deque[tuple[np.ndarray, np.ndarray]] = deque()
    best_prices, bound = prices, np.inf
    for count, done in enumerate(deadline.pace(params.steps), 1):
        choice = pricing.choose(prices, scope)
        use = choice.use.by_row(len(prices))
        recent.append((choice.starts, use))
        if len(recent) > max(1, params.mixed_share * count):
            recent.popleft()
        if choice.bound < bound:
            best_prices, bound = prices, choice.bound
        deadline.monitor.tick()
        prices = stepper.moved(prices, use, params.first_stride * (params.last_stride / params.first_stride) ** done)
    starts, uses = zip(*recent)
    mix = Mix(np.array(starts), np.full((len(recent), pricing.blocks), 1 / len(recent)), pricing.block)
    return Relaxation(bound, best_prices, np.mean(uses, axis=0), mix)


class _Stepper:
    def __init__(self, model: Model, directions: np.ndarray, params: SubgradientParams) -> None:
        self._model, self._directions, self._params = model, directions, params
        self._rivals = np.flatnonzero(model.rows.rivalry != NONE)
        self._rivalry = model.rows.rivalry[self._rivals]
        self._own, self._along = _Adam(len(model.rows)), _Adam(len(directions))
        self._common = _Adam(self._rivalry.max(initial=NONE) + 1)

    def moved(self, prices: np.ndarray, use: np.ndarray, stride: float) -> np.ndarray:
        model, rows, orders = self._model, self._model.rows, self._model.network.orders
        excess = use - rows.limits
        free = np.where(excess > 0, prices < rows.fine, prices > 0)  # to move, between nil and its fine
        slope = np.where(free, excess, 0)

        # A level's price moves with those of its full orders, which leaves what these pay unchanged.
        is_full = prices[rows[ORDERS]] > 0
        filled = np.where(is_full, orders.volume, np.minimum(use[rows[ORDERS]], orders.volume))
        slope[rows[PRIORITIES]] = np.where(
            model.short & (model.targets > 0), model.targets - orders.by_level(filled), 0
        )

        move = stride * rows.price_step * self._own.step(slope)
        common = stride * self._common.step(np.bincount(self._rivalry, slope[self._rivals]))
        move[self._rivals] += np.where(free[self._rivals], common[self._rivalry], 0)
        move[rows[PRIORITIES]] = np.maximum(move[rows[PRIORITIES]], -prices[rows[PRIORITIES]])
        move[rows[ORDERS]] += np.where(is_full, pick(move[rows[PRIORITIES]], orders.level, 0), 0)
        move += stride * self._params.direction_step * self._along.step(self._directions @ excess) @ self._directions
        return np.clip(prices + move, 0, rows.fine)
