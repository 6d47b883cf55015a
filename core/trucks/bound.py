"""What it must cost at least to carry some loads, each on any of its days. Mills' hours and bays are left out.

The trucks are taken as a circulation: every load is reached by an empty leg and left by one, within the hours of all
the shifts together. That is a linear programme. It is solved first coarsely, then as finely as there is time for.
"""

from __future__ import annotations

import logging

import numpy as np

from ..progress import Deadline, Monitor
from ..solver.helpers import Helpers
from ..solver.program import INF, Program
from ..text import tr
from .fleet import Fleet
from .loads import Roster
from .params import PARAMS
from .pooling import Lanes, Pools

_LOG = logging.getLogger("harvest_planner")


class Bounding:
    """Bounds a roster's loads on a helper's thread, while the search goes on with their shifts."""

    def __init__(self, fleet: Fleet, roster: Roster, helpers: Helpers, deadline: Deadline) -> None:
        self._fleet, self._deadline, self._helpers = fleet, deadline, helpers
        self._lanes = Lanes(fleet, roster)
        self._bounds: list[float] = []
        self._job = helpers.submit(_add_bounds, fleet, self._lanes, helpers.deadline(deadline), self._bounds)

    def of(self, roster: Roster) -> float:
        """It begins again if the loads have changed meanwhile, or if there was no time."""
        deadline, lanes = self._deadline, Lanes(self._fleet, roster)
        deadline.monitor.stage(tr("Proving the least cost"))
        bounds = []
        if lanes.contents() == self._lanes.contents():
            self._helpers.result(self._job, deadline)
            bounds = list(self._bounds)
        if not bounds:
            seconds = max(deadline.left, PARAMS.time.least_for_bound)
            _add_bounds(self._fleet, lanes, Deadline(Monitor(), seconds), bounds)
        return max([_loaded_legs(self._fleet, lanes), *bounds])


def _add_bounds(fleet: Fleet, lanes: Lanes, deadline: Deadline, bounds: list[float]) -> None:
    if not (len(lanes.lane) and fleet.rates.any()):
        return
    finer = [(days, True) for days in PARAMS.bound.block_days if days < fleet.days]
    levels = [(fleet.days, False), (fleet.days, True), *finer]
    if len(lanes.lane) * fleet.days <= PARAMS.bound.few_load_days:
        levels = levels[-1:]
    for block_days, by_garage in levels:
        pools = Pools(fleet, lanes, block_days, by_garage)
        if pools.size > PARAMS.bound.most_columns or (found := _circulation(pools, deadline)) is None:
            return
        bounds.append(found)
        _LOG.debug("trips bound %.0f by %d columns, at %.1f s", found, pools.size, deadline.monitor.elapsed)


def _loaded_legs(fleet: Fleet, lanes: Lanes) -> float:
    """A weak bound that takes no time."""
    _, a_minute, a_km = fleet.rates.min(axis=0)
    items = lanes.items
    return float((a_minute * items.minutes + a_km * items.km)[:, : items.count].min(axis=0).sum())


def _circulation(pools: Pools, deadline: Deadline) -> float | None:
    """None if time ran out."""
    program, count, loads = Program(), len(pools.pools), pools.batches["loads"].to_numpy(float)
    batches, slots = program.rows(loads, loads), program.rows(np.zeros(len(pools.slots)), INF)
    chances = program.columns(np.zeros(len(pools.chances)))
    program.put(batches[pools.chances["batch"]], chances, 1.0)
    program.put(slots[pools.chances["slot"]], chances, -1.0)

    nodes, hours = program.rows(0.0, np.zeros(pools.nodes)), program.rows(-INF, np.zeros(count))
    trips, legs = (program.columns(-arcs["cost"].to_numpy()) for arcs in (pools.offers, pools.legs))
    program.put(slots[pools.offers["slot"]], trips, 1.0)
    for arcs, columns in ((pools.offers, trips), (pools.legs, legs)):
        program.put(nodes[arcs["source"]], columns, -1.0)
        program.put(nodes[arcs["target"]], columns, 1.0)
        program.put(hours[arcs["pool"]], columns, arcs["minutes"].to_numpy())

    starts = np.flatnonzero(pools.legs["source"] < count)
    pool, duties = pools.legs["pool"].to_numpy()[starts], program.rows(-INF, pools.pools["duties"].to_numpy(float))
    program.put(hours[pool], legs[starts], -pools.pools["longest"].to_numpy()[pool])
    program.put(duties[pool], legs[starts], 1.0)
    lp = program.as_lp(np.zeros(program.row_count))
    return None if lp.solve(deadline) is None else -lp.objective
