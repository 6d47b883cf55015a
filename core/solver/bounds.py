"""The relaxation by the method that suits the case's size, and the priority targets that follow from it."""

from __future__ import annotations

import numpy as np

from ..progress import Deadline
from .ascent import ascend, opening_prices
from .flows import M3_TOLERANCE
from .master import Master, Relaxation
from .model import Goal
from .pricing import Pricing, Scope

_MOST_MASTER_SIZE = 45_000  # blocks times market rows, beyond which the ascent is as good and far quicker
_MOST_MASTER_ROWS = 2_000
_STEPS, _LEVEL_STEPS, _NARROW_STEPS = 120, 90, 40


def suits_master(pricing: Pricing) -> bool:
    return (
        pricing.blocks * pricing.market.levels.stop <= _MOST_MASTER_SIZE
        and pricing.blocks + pricing.rows <= _MOST_MASTER_ROWS
    )


def _relax(pricing: Pricing, goal: Goal, prices: np.ndarray, rays: np.ndarray, deadline: Deadline) -> Relaxation:
    if suits_master(pricing):
        if goal.level is None:
            prices = ascend(pricing, goal, prices, 30, deadline, rays).prices
        return Master(pricing, goal, deadline).relax(prices)
    return ascend(
        pricing, goal, prices, _steps(pricing, _STEPS if goal.level is None else _LEVEL_STEPS), deadline, rays
    )


def _steps(pricing: Pricing, least: int) -> int:
    """Twice as many where they are cheap: smaller cases are lumpier and settle more slowly."""
    return least * (2 if np.count_nonzero(pricing.model.yields) < 20_000 else 1)


def narrow(pricing: Pricing, goal: Goal, root: Relaxation, scope: Scope, deadline: Deadline) -> Relaxation:
    """The root's prices and mix, adjusted by small steps to a fixed choice of sites or to nearby targets."""
    return ascend(pricing, goal, root.prices, _steps(pricing, _NARROW_STEPS), deadline, scope=scope, stride=0.008)


def aim(pricing: Pricing, settled: np.ndarray, tolerance: float, deadline: Deadline) -> tuple[Goal, Relaxation]:
    """Rule 10: targets for the levels after the `settled` ones, and the bound on profit under them all.

    A level gets all its orders' volume unless a bound proves that impossible. It then gets that bound less
    the tolerance, which is never further below its best volume than the rule allows.
    """
    model, market = pricing.model, pricing.market
    full = model.by_level(model.order_volume)
    targets, rays = np.zeros(model.levels), np.empty((0, pricing.rows))
    for_levels = deadline.share(0.6)
    for level in range(model.levels):
        goal = Goal(targets.copy(), level)
        targets[level] = settled[level] if level < len(settled) else full[level]
        if level < len(settled) and settled[level] >= full[level]:
            continue
        most = _relax(pricing, goal, opening_prices(pricing, goal), rays, for_levels.share(1 / (model.levels - level)))
        if level >= len(settled) and most.bound < full[level] - M3_TOLERANCE:
            targets[level] = max(0.0, (1 - tolerance) * most.bound)
        if targets[level] < full[level]:
            rays = np.vstack([rays, most.prices - opening_prices(pricing, goal)])
            rays[-1, market.levels.start + level] = 1
    goal = Goal(targets)
    return goal, _relax(pricing, goal, opening_prices(pricing, goal), rays, deadline)
