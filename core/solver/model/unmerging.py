"""A solution's hauls period by period, although its network may merge periods into stages."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from .arrays import NONE, TINY, fixed_point
from .model import Model
from .solution import Solution


class PeriodHauls(NamedTuple):
    origin: np.ndarray  # a number in the case's `origins`, or NONE for a storage's opening stock that is kept
    lot: np.ndarray  # NONE out of a storage
    cut: np.ndarray  # the period; likewise
    assortment: np.ndarray
    period: np.ndarray
    node: np.ndarray  # that it enters
    volume: np.ndarray


def hauls_by_period(model: Model, solution: Solution) -> PeriodHauls:
    """A site ships at the pace of its cut. A pile passes on the same part of all wood as soon as that arrives, so it
    never holds more within a stage than at its end.
    """
    network, nodes, arcs, loads = model.network, model.network.nodes, model.network.arcs, solution.loads
    option, assortment = network.lots.option[loads.lot], network.lots.assortment[loads.lot]
    node, periods = network.node_of(loads, solution.load_way), model.calendar.periods
    length = network.stage_end[loads.period, assortment] - loads.period
    load = np.repeat(np.arange(len(loads)), length)
    step = np.arange(len(load)) - np.repeat(length.cumsum() - length, length)  # periods into the stage
    shares = np.vstack([model.calendar.shares(solution.harvest), np.eye(1, periods)])  # opening stock is last
    share = shares[option[load], loads.period[load] + step]
    volume = loads.volume[load] * share / np.bincount(load, share, len(loads))[load]
    load, step, volume = load[share > 0], step[share > 0], volume[share > 0]

    used = np.flatnonzero((solution.arc_volume > TINY) & nodes.is_pile[arcs.tail])
    tail, head, is_haul = arcs.tail[used], arcs.head[used], np.isin(used, network.hauls)
    part = solution.arc_volume[used] / np.bincount(tail, solution.arc_volume[used], 1)[tail]
    entering = np.zeros((len(nodes), (network.stage_end - np.arange(periods)[:, None]).max(initial=1)))
    np.add.at(entering, (node[load], step), volume)
    np.add.at(entering[:, 0], head[~is_haul], solution.arc_volume[used[~is_haul]])
    tail, head, part = tail[is_haul], head[is_haul], part[is_haul, None]

    def with_transfers(arriving: np.ndarray) -> np.ndarray:
        total = entering.copy()
        np.add.at(total, head, part * arriving[tail])
        return total

    leaving = part * fixed_point(with_transfers, entering)[tail]
    haul, later = np.nonzero(leaving)
    piles, none = tail[haul], np.full(len(haul), NONE)
    origin = network.sources.origin[network.lots.source[loads.lot]]
    leaves = network.haul_of(loads, solution.load_way)[0]
    return PeriodHauls(
        origin=np.concatenate([origin[load], network.origin_of(piles)]),
        lot=np.concatenate([loads.lot[load], none]),
        cut=np.concatenate([loads.period[load] + step, none]),
        assortment=np.concatenate([assortment[load], nodes.assortment[piles]]),
        period=np.concatenate([leaves[load] + step, nodes.period[piles] + later]),
        node=np.concatenate([node[load], head[haul]]),
        volume=np.concatenate([volume, leaving[haul, later]]),
    )
