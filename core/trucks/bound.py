"""A lower bound on the cost of carrying the loads that a roster gives to our own trucks, each on any of its days.

The trucks are relaxed to a *circulation*: as many reach each stop as leave it, every load is carried, and the minutes
of all the shifts together suffice. Trucks may be fractions, and rests, mills' hours and bays are left out. So a lone
trip of 70 minutes pays only 70/600 of the cost of a shift of 10 hours.

That is a linear programme. It is solved first with the days and trucks pooled coarsely (`pooling.py`), and then as
finely as there is time for.
"""

from __future__ import annotations

import logging

import numpy as np

from ..progress import Deadline, Monitor
from ..solver.helpers import Helpers
from ..solver.program import INF, Program
from ..text import tr
from .fleet import TruckFleet
from .loads import TruckRoster
from .params import PARAMS
from .pooling import Pools, TypedLoads

_LOG = logging.getLogger("harvest_planner")


class Bounding:
    """Bounds a roster's loads on a helper's thread, while the search goes on with their shifts."""

    def __init__(self, fleet: TruckFleet, roster: TruckRoster, helpers: Helpers, deadline: Deadline) -> None:
        self._fleet, self._deadline, self._helpers = fleet, deadline, helpers
        self._loads = TypedLoads(fleet, roster)
        self._bounds: list[float] = []
        self._job = helpers.submit(_add_bounds, fleet, self._loads, helpers.deadline(deadline), self._bounds)

    def of(self, roster: TruckRoster) -> float:
        """The bound for the final roster. It begins again if the loads have changed, or if the helper found none."""
        deadline = self._deadline
        loads = TypedLoads(self._fleet, roster)
        deadline.monitor.stage(tr("Proving the least cost"))
        bounds = []
        if loads.signature() == self._loads.signature():
            self._helpers.result(self._job, deadline)
            bounds = list(self._bounds)
        if not bounds:
            seconds = max(deadline.left, PARAMS.time.least_for_bound)
            _add_bounds(self._fleet, loads, Deadline(Monitor(), seconds), bounds)
        return max([_cost_of_loaded_legs(self._fleet, loads), *bounds])


def _add_bounds(fleet: TruckFleet, loads: TypedLoads, deadline: Deadline, bounds: list[float]) -> None:
    """Append each bound as soon as it is found, since the caller may not wait for the last."""
    params = PARAMS.bound
    load_count = loads.count
    if not load_count or not fleet.rates[~fleet.is_hired].any():
        return
    finer = [(block_days, True) for block_days in params.block_days if block_days < fleet.days]
    levels = [(fleet.days, False), (fleet.days, True), *finer]
    if load_count * fleet.days <= params.few_load_days:
        levels = levels[-1:]
    for block_days, by_truck_type in levels:
        pools = Pools(fleet, loads, block_days, by_truck_type)
        if pools.column_count > params.most_columns or (bound := _least_circulation(pools, deadline)) is None:
            return
        bounds.append(bound)
        _LOG.debug("trips bound %.0f by %d columns, at %.1f s", bound, pools.column_count, deadline.monitor.elapsed)


def _cost_of_loaded_legs(fleet: TruckFleet, loads: TypedLoads) -> float:
    """A weak bound that takes no time: each load at the lowest rates, in its best state of the roads."""
    _, per_minute, per_km = fleet.rates[~fleet.is_hired].min(axis=0)
    return float((per_minute * loads.minutes + per_km * loads.legs.km).min(axis=0).sum())


def _least_circulation(pools: Pools, deadline: Deadline) -> float | None:
    """Its cost, or None if time ran out."""
    program = Program()
    pool_count = len(pools.pools)

    # Every load of a batch is placed in a slot, and a slot has as many trips as loads.
    load_counts = pools.batches["loads"].to_numpy(float)
    batch_rows = program.rows(load_counts, load_counts)
    slot_rows = program.rows(np.zeros(len(pools.slots)), INF)
    placed = program.columns(np.zeros(len(pools.placements)))
    program.put(batch_rows[pools.placements["batch"]], placed, 1.0)
    program.put(slot_rows[pools.placements["slot"]], placed, -1.0)

    # As many trucks leave each node as reach it, and they use their pool's minutes.
    node_rows = program.rows(0.0, np.zeros(pools.node_count))
    minute_rows = program.rows(-INF, np.zeros(pool_count))
    trips = program.columns(-pools.trips["cost"].to_numpy())
    empty_legs = program.columns(-pools.empty_legs["cost"].to_numpy())
    program.put(slot_rows[pools.trips["slot"]], trips, 1.0)
    for arcs, columns in ((pools.trips, trips), (pools.empty_legs, empty_legs)):
        program.put(node_rows[arcs["source"]], columns, -1.0)
        program.put(node_rows[arcs["target"]], columns, 1.0)
        program.put(minute_rows[arcs["pool"]], columns, arcs["minutes"].to_numpy())

    # Each leg out of a garage uses one of the pool's duties, and gives it a shift's minutes.
    from_garage = np.flatnonzero(pools.empty_legs["source"] < pool_count)
    pool = pools.empty_legs["pool"].to_numpy()[from_garage]
    duty_rows = program.rows(-INF, pools.pools["duties"].to_numpy(float))
    program.put(minute_rows[pool], empty_legs[from_garage], -pools.pools["longest_shift"].to_numpy()[pool])
    program.put(duty_rows[pool], empty_legs[from_garage], 1.0)

    gain = program.best_objective(deadline)
    return None if gain is None else -gain
