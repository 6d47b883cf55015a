"""No plan may hold a site whose removal is a plain gain. A site leaves together with all that need it."""

from __future__ import annotations

import numpy as np

from ..model.arrays import NONE, SLACK, TINY, fixed_point, pick
from ..model.model import M3_TOLERANCE, Model
from ..model.solution import Solution


def _branching(model: Model, plan: Solution) -> tuple[np.ndarray, np.ndarray]:
    """The arcs in use, and the part of its tail's wood that each takes."""
    used = np.flatnonzero(plan.arc_volume > TINY)
    tail = model.network.arcs.tail[used]
    return used, plan.arc_volume[used] / np.bincount(tail, plan.arc_volume[used], 1)[tail]


def option_accounts(model: Model, plan: Solution) -> tuple[np.ndarray, np.ndarray]:
    """Each option's profit, and (options, levels) the m³ that it gives each level. Wood that mixes shares alike.

    No site is charged any fine, and each is credited all that its wood could spare.
    """
    network, arcs, loads = model.network, model.network.arcs, plan.loads
    used, part = _branching(model, plan)
    tail = arcs.tail[used]
    head = arcs.head[used]
    level = pick(network.orders.level, arcs.order[used], NONE)
    option, node = network.lots.option[loads.lot], network.node_of(loads, plan.load_way)

    def by_option(on_arc: np.ndarray, on_haul: np.ndarray | float) -> np.ndarray:
        onward = fixed_point(
            lambda at: np.bincount(tail, part * (on_arc + at[head]), len(at)), np.zeros(len(network.nodes))
        )
        return np.bincount(option + 1, loads.volume * (on_haul + onward[node]), len(model.options) + 1)[1:]

    spared = -model.rows.by_arc[used].minimum(0) @ np.where(model.rows.soft, model.rows.fine, 0)
    over_surplus = by_option(arcs.gain[used] + spared, network.gain_of(loads, plan.load_way) - network.surplus_price)
    profit = over_surplus + network.surplus_price * model.options.volume - model.options.cost
    volumes = [by_option(level == number, 0.0) for number in range(network.orders.levels)]
    return np.where(plan.harvest.cut, profit, 0), np.reshape(volumes, (-1, len(profit))).T


def removable(model: Model, plan: Solution) -> list[list[int]]:
    """For each option that may be left out: it, and the cut options that need it."""
    cut = plan.harvest.cut
    optional = np.flatnonzero(cut & ~model.options.mandatory).tolist()
    return [[other for other in model.precedence.with_dependents(option) if cut[other]] for option in optional]


def certain_losers(model: Model, plan: Solution, or_idle: bool = False) -> list[int]:
    """Sites that lose money on their own accounts, and whose wood the priority targets can spare.

    With `or_idle`, also those that earn nothing: where cutting is free, a site must not be felled for surplus.
    """
    least = SLACK if or_idle else -SLACK
    profit, volumes = option_accounts(model, plan)
    spare = np.maximum(plan.by_level - model.targets, 0) + M3_TOLERANCE / 2
    losers: set[int] = set()
    for group in sorted(removable(model, plan), key=len):
        group = [option for option in group if option not in losers]
        if profit[group].sum() < least and (volumes[group].sum(axis=0) <= spare).all():
            losers.update(group)
            spare -= volumes[group].sum(axis=0)
    return sorted(losers)
