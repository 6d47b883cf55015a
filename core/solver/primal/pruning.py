"""No plan may hold a site whose removal is a plain gain. A site leaves together with all that need it."""

from __future__ import annotations

import numpy as np

from ...progress import Deadline
from ..model.arrays import NONE, SLACK, TINY, fixed_point, pick
from ..model.model import M3_TOLERANCE, Model
from ..model.solution import Solution, with_surplus
from ..model.valuation import Valuation
from .flows import Router


def _branching(model: Model, plan: Solution) -> tuple[np.ndarray, np.ndarray]:
    """The arcs in use, and the part of its tail's wood that each takes."""
    used = np.flatnonzero(plan.arc_volume > TINY)
    tail = model.network.arcs.tail[used]
    return used, plan.arc_volume[used] / np.bincount(tail, plan.arc_volume[used], 1)[tail]


def own_accounts(model: Model, plan: Solution) -> tuple[np.ndarray, np.ndarray]:
    """Each site's profit, and (sites, levels) the m³ that it gives each level. Wood that mixes shares alike.

    No site is charged any fine, and each is credited all that its wood could spare.
    """
    network, arcs, loads = model.network, model.network.arcs, plan.loads
    used, part = _branching(model, plan)
    tail, head, level = arcs.tail[used], arcs.head[used], pick(network.orders.level, arcs.order[used], NONE)
    site, node = network.lots.site[loads.lot], network.node_of(loads, plan.load_way)

    def by_site(on_arc: np.ndarray, on_haul: np.ndarray | float) -> np.ndarray:
        onward = fixed_point(
            lambda at: np.bincount(tail, part * (on_arc + at[head]), len(at)), np.zeros(len(network.nodes))
        )
        return np.bincount(site + 1, loads.volume * (on_haul + onward[node]), len(model.sites) + 1)[1:]

    spared = -model.rows.by_arc[used].minimum(0) @ np.where(model.rows.soft, model.rows.fine, 0)
    over_surplus = by_site(arcs.gain[used] + spared, network.gain_of(loads, plan.load_way) - network.surplus_price)
    profit = over_surplus + network.surplus_price * model.sites.volume - model.sites.cost
    volumes = [by_site(level == own, 0.0) for own in range(network.orders.levels)]
    return np.where(plan.harvest.cut, profit, 0), np.reshape(volumes, (-1, len(profit))).T


def removable(model: Model, plan: Solution) -> list[list[int]]:
    """For each site that may be left out: it, and the cut sites that need it."""
    cut = plan.harvest.cut
    optional = np.flatnonzero(cut & ~model.sites.mandatory).tolist()
    return [[other for other in model.precedence.with_dependents(site) if cut[other]] for site in optional]


def certain_losers(model: Model, plan: Solution, or_idle: bool = False) -> list[int]:
    """Sites that lose money on their own accounts, and whose wood the priority targets can spare.

    With `or_idle`, also those that earn nothing: where cutting is free, a stand must not be felled for surplus.
    """
    least = SLACK if or_idle else -SLACK
    profit, volumes = own_accounts(model, plan)
    spare = np.maximum(plan.by_level - model.targets, 0) + M3_TOLERANCE / 2
    losers: set[int] = set()
    for group in sorted(removable(model, plan), key=len):
        group = [site for site in group if site not in losers]
        if profit[group].sum() < least and (volumes[group].sum(axis=0) <= spare).all():
            losers.update(group)
            spare -= volumes[group].sum(axis=0)
    return sorted(losers)


def without(model: Model, plan: Solution, sites: list[int]) -> Solution:
    """The plan less these sites and their wood, with all other wood going as it did."""
    network, harvest = model.network, plan.harvest.without(sites)
    stays = ~np.isin(network.lots.site[plan.loads.lot], sites)
    loads, way = plan.loads.take(stays), plan.load_way[stays]
    used, part = _branching(model, plan)
    entering = np.bincount(network.node_of(loads, way), loads.volume, len(network.nodes))
    tail, head = network.arcs.tail[used], network.arcs.head[used]
    passing = fixed_point(lambda at: entering + np.bincount(head, part * at[tail], len(at)), entering)
    arc_volume = np.bincount(used, part * passing[tail], len(network.arcs)).astype(float)
    return Solution.of(model, harvest, *with_surplus(model, harvest, loads, way), arc_volume, plan.prices)


def prune(router: Router, plan: Solution, deadline: Deadline) -> Solution:
    """Try leaving out each site that the flows' duals value below its cost; no other can be a gain."""
    model, params = router.model, router.params
    tried: set[tuple[int, ...]] = set()
    deadline = deadline.at_least(params.trial_share * deadline.monitor.elapsed)
    while not deadline.earlier(router.seconds).passed and len(tried) * len(plan.loads) < params.trial_cells:
        worth = Valuation(model, plan.prices).site_worth() * model.calendar.shares(plan.harvest)
        margin, profit = worth.sum(axis=1) - model.sites.cost, own_accounts(model, plan)[0]
        suspects = [own for own in removable(model, plan) if margin[own].sum() < -SLACK and tuple(own) not in tried]
        if not suspects:
            break
        group = min(suspects, key=lambda group: profit[group].sum() / (model.sites.volume[group].sum() + 1))
        tried.add(tuple(group))
        trial = router.best(plan.harvest.without(group), deadline, plan.prices)
        if trial.beats(plan, model.targets):
            plan, tried = trial, set()
    losers = certain_losers(model, plan, or_idle=True)
    return without(model, plan, losers) if losers else plan
