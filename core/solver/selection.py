"""Which sites to cut, with dates and hauls left to the prices: a small MIP.

Most of what whole sites lose against the relaxation is lost in the choice, a knapsack over the caps and the
year's demand. So here each site has one value, at its best start, and each group of assortments is one pool
for the year, whose orders cost what they lose at the prices. The answer is a proposal, not a bound.
"""

from __future__ import annotations

import numpy as np

from ..progress import Deadline
from .ladders import assortment_groups, order_losses
from .master import Relaxation
from .mip import limit_sites
from .model import Goal
from .pricing import Pricing
from .program import INF, Program

_SEASONS = 6  # kinds of window that get fleet rows of their own


def select(
    pricing: Pricing,
    goal: Goal,
    relaxed: Relaxation,
    prices: np.ndarray,
    nudge: np.ndarray,
    deadline: Deadline,
    nodes: int,
    avoid: list[np.ndarray],
) -> np.ndarray | None:
    """A mask of sites, none of those in `avoid`. `nudge` adds to each site's value."""
    model, market, lump = pricing.model, pricing.market, pricing.model.lump
    prices = prices.copy()
    prices[pricing.caps.start :] = 0  # these rows are exact here
    worth, _ = market.worth(goal, prices[: market.levels.stop])
    values = pricing.start_values(goal, prices, worth)
    value = _site_values(pricing, values, relaxed)
    program = Program()
    possible = np.isfinite(value)
    cut = program.columns(np.where(possible, value + nudge, 0) / lump, possible, whole=True)
    required = cut[model.mandatory]
    program.put(program.rows(np.ones(len(required)), 1), required, 1.0)

    limit_sites(program, pricing, cut)
    needs = np.array([(site, parent) for site, own in enumerate(model.parents) for parent in own], int).reshape(-1, 2)
    program.put(program.rows(-INF, np.zeros(len(needs)))[:, None], cut[needs], np.array([1.0, -1.0]))
    for known in avoid:
        program.put(program.rows(-INF, known.sum() - 1.0), cut, np.where(known, 1.0, -1.0))
    _pool_wood(program, pricing, goal, relaxed, prices, cut)
    _pool_fleet(program, pricing, values, prices[pricing.fleet], cut)
    close = (2e-4 if model.sites < 1000 else 1e-3) * abs(relaxed.bound) / lump
    result = program.solve_mip(
        deadline, mip_max_nodes=nodes, mip_rel_gap=0.0, mip_abs_gap=close, mip_allow_restart=nodes > 1
    )
    return None if result.values is None else result.values[cut] > 0.5


def _site_values(pricing: Pricing, values: np.ndarray, relaxed: Relaxation) -> np.ndarray:
    """(sites,) each site's value at the start it has when its block is cut as the prices suggest."""
    model = pricing.model
    starts = pricing.best_starts(values.copy(), model.mandatory, every_root=True)
    value = np.full(model.sites, -np.inf)
    for site in model.order:
        if starts[site] < 0:
            ready = max((starts[p] + model.days[p] + model.lag for p in model.parents[site]), default=0)
            later = values[site, ready:]
            starts[site] = ready + later.argmax() if np.isfinite(later).any() else values[site].argmax()
        value[site] = values[site, starts[site]]
    return value


def _pool_wood(
    program: Program, pricing: Pricing, goal: Goal, relaxed: Relaxation, prices: np.ndarray, cut: np.ndarray
) -> None:
    """For each group of assortments: wood cut = wood delivered + surplus. Each level gets its target."""
    model, market, lump = pricing.model, pricing.market, pricing.model.lump
    prices = prices[: market.levels.stop]
    in_group = assortment_groups(model)
    pool = np.repeat(in_group.argmax(axis=1)[:, None], model.periods, axis=1)
    shares = relaxed.shares(pricing)
    to_order, to_surplus, _ = order_losses(market, prices, shares, pool, in_group.shape[1])
    pools = program.rows(np.zeros(in_group.shape[1]), 0)
    program.put(pools, cut[:, None], model.yields @ in_group / lump)
    program.put(pools, program.columns(-np.minimum(to_surplus, 1)), -1.0)
    loss = np.where(relaxed.use[market.orders] > 1e-6, 0, to_order.min(axis=1, initial=np.inf))
    gain = market.tolls(prices) - np.minimum(loss, 1e3)
    delivered = program.columns(gain, model.order_volume * np.isfinite(loss) / lump)
    program.put(pools, delivered[:, None], -1.0 * (model.order_takes @ in_group > 0))
    levels = program.rows(goal.targets / lump, INF)
    program.put(np.r_[levels, -1][model.order_level], delivered, 1.0)
    program.put(levels, program.columns(-market.shortfall_cost), 1.0)


def _pool_fleet(program: Program, pricing: Pricing, values: np.ndarray, prices: np.ndarray, cut: np.ndarray) -> None:
    """The sites of each kind of window share out their volume over its periods, within the fleet."""
    model, lump = pricing.model, pricing.model.lump
    working = np.flatnonzero(model.alive & (model.volume > 0))
    if model.fleet.min() > model.volume.sum() or not len(working):
        return
    best = np.maximum.reduceat(values[working], model.period_starts[:-1], axis=1)  # by the period of the start
    loss = (best.max(axis=1, keepdims=True) - best) / model.volume[working, None]
    for row, site in enumerate(working):
        reach = model.allowed[site] @ model.shares_by_start(model.days[site]) > 0
        loss[row, reach & np.isinf(loss[row])] = 0  # a period it can end in, though not start in
    windows, kind, count = np.unique(np.isfinite(loss), axis=0, return_inverse=True, return_counts=True)
    kind = np.where(count[kind.ravel()] > np.sort(np.r_[np.zeros(_SEASONS), count])[-_SEASONS], kind.ravel(), -1)
    periods = program.rows(-INF, model.fleet / lump)
    for label in np.unique(kind):
        own = kind == label
        open_ = np.isfinite(loss[own]).any(axis=0)
        total = program.rows(0.0, 0)
        program.put(total, cut[working[own]], model.volume[working[own]] / lump)
        work = program.columns((prices - loss[own].min(axis=0))[open_])  # the value was charged these prices
        program.put(total, work, -1.0)
        program.put(periods[open_], work, 1.0)
