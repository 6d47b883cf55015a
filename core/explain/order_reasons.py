"""What holds each short order back."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..plan.solved import Solved
from ..solver.model.arrays import NONE
from ..solver.model.model import Model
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


def order_reasons(solved: Solved, sites: Sequence[Reason]) -> list[Reason]:
    model, solution = solved.model, solved.solution
    orders, lots, yields, loads = model.network.orders, model.network.lots, model.sites.yields, solution.loads
    stock = lots.site == NONE
    cut = solved.cut @ yields + np.bincount(lots.assortment[stock], lots.volume[stock], yields.shape[1])
    surplus = cut - np.bincount(lots.assortment[loads.lot], loads.volume, len(cut))
    causes = np.array([reason.cause for reason in sites])
    standing = {cause: yields[causes == cause].sum(axis=0) for cause in _HELD_BY}
    on_offer, reachable = np.bincount(lots.assortment, minlength=len(cut)) > 0, _reachable(model)
    reasons = []
    for order, takes in enumerate(orders.takes):
        held = {cause: volume[takes].sum() for cause, volume in standing.items()}
        if not orders.is_open[order].any():
            reason = Reason("dates", tr("It lies outside the plan's dates."), True)
        elif orders.volume[order] - solution.delivered[order] < _SHORT_M3:
            reason = Reason()
        elif not on_offer[takes].any():
            reason = Reason("no_supply", tr("No site that can be cut has this assortment."), True)
        elif not reachable[order]:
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


def _reachable(model: Model) -> np.ndarray:
    """(orders,) whether wood of some site, in a period when it could be cut, has a way to each."""
    network, lots = model.network, model.network.lots
    entered = np.zeros(len(network.nodes), bool)
    for period, state in enumerate(network.road_state):
        there = model.reach[lots.site, period]
        for assortment, own in enumerate(network.lots_of_assortment):
            slots = (np.isfinite(lots.gain[state, :, own]) & there[own]).any(axis=1)
            nodes = network.entry[period, assortment, slots]
            entered[nodes[nodes != NONE]] = True
    stock = network.cells(np.zeros((len(model.sites), model.calendar.periods)))
    cell, slot = np.nonzero(np.isfinite(lots.gain[0][:, stock.lot].T))
    nodes = network.node_of(stock.take(cell), slot)
    entered[nodes[nodes != NONE]] = True
    arcs = network.reached(np.ones(len(network.arcs), bool), np.flatnonzero(entered))
    return np.isin(np.arange(len(network.orders)), network.arcs.order[arcs])
