"""What holds each short order back."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..plan.solved import Solved
from ..solver.market import BARRED
from ..solver.model import Goal
from ..text import amount, later, tr
from .site_reasons import Reason

_SHORT_M3 = 0.05
_HELD_BY = {
    "limit": later("the limits on the cut"),
    "neighbour": later("neighbouring clear-cuts"),
    "fleet": later("the fleet's capacity"),
    "crews": later("the fleet's capacity"),
    "dropped": later("the fleet's capacity"),
    "road_cost": later("the cost of new roads"),
    "corridor": later("the cost of new roads"),
    "loss": later("their costs"),
    "outbid": later("weak demand for the rest of their wood"),
    "marginal": later("weak demand for the rest of their wood"),
}


def order_reasons(solved: Solved, sites: Sequence[Reason], reach: np.ndarray) -> list[Reason]:
    """`reach` is (sites, periods): when each site could be cut."""
    model, solution = solved.model, solved.solution
    cut = model.yields.T @ (solution.starts >= 0)
    surplus = cut - np.bincount(solution.load_assortment, solution.load_volume, len(cut))
    causes = np.array([reason.cause for reason in sites] + [""] * (model.sites - len(sites)))
    standing = {cause: model.yields[causes == cause].sum(axis=0) for cause in _HELD_BY}
    reasons = []
    for order, takes in enumerate(model.order_takes):
        held = {cause: volume[takes].sum() for cause, volume in standing.items()}
        if not model.order_open[order].any():
            reason = Reason("dates", tr("It lies outside the plan's dates."), True)
        elif model.order_volume[order] - solution.delivered[order] < _SHORT_M3:
            reason = Reason()
        elif not any(len(model.assortments[sort].sites) for sort in np.flatnonzero(takes)):
            reason = Reason("no_supply", tr("No site that can be cut has this assortment."), True)
        elif not _reachable(solved, order, reach):
            reason = Reason(
                "unreachable", tr("No open road within the tariffs brings this wood to the mill in time."), True
            )
        elif surplus[takes].sum() > 1:
            text = tr(
                "{volume} m³ of it are surplus, but cannot reach this mill in time at a profit.",
                volume=amount(surplus[takes].sum()),
            )
            reason = Reason("haul", text, True)
        elif max(held.values()) > 0:
            text = tr(
                "All {volume} m³ cut are sold. Estimate: more sites are held back mostly by {cause}.",
                volume=amount(cut[takes].sum()),
                cause=tr(_HELD_BY[max(held, key=held.__getitem__)]),
            )
            reason = Reason("supply", text)
        else:
            text = tr("All {volume} m³ cut are sold, and no other site can supply it.", volume=amount(cut[takes].sum()))
            reason = Reason("sold_out", text, True)
        reasons.append(reason)
    return reasons


def _reachable(solved: Solved, order: int, reach: np.ndarray) -> bool:
    model, market = solved.model, solved.pricing.market
    sorts = np.flatnonzero(model.order_takes[order])

    def arrives(good: np.ndarray) -> bool:
        """`good` marks the nodes that lead to the order."""
        for sort in sorts:
            own = model.assortments[sort]
            for period, dest in zip(*np.nonzero(good[market.node[:, sort, own.dests]])):
                if (np.isfinite(own.haul[model.state[period], dest]) & reach[own.sites, period]).any():
                    return True
        return False

    direct = np.zeros(market.sink + 2, bool)
    direct[market.source[market.row == order]] = True
    if arrives(direct):
        return True
    prices = np.zeros(market.levels.stop)
    prices[market.orders] = -BARRED * (np.arange(len(model.order_volume)) != order)
    return arrives(market.worth(Goal(solved.season.targets), prices)[0] > BARRED / 2)
