"""Among the flows that earn the same, those that load the trucks most evenly.

One LP minimises the squares of the trucks needed, summed over the working days. Its rows keep the profit, what each
order gets and what each site ships. It may move wood to the ways that are nearly as good at the flows' own prices; of a
large harvest, only the largest parts.

A square is a staircase of columns, each a little dearer than the last. So the LP fills the low steps of all periods
before any high one.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...progress import Deadline
from ..model.arrays import NONE, TINY, Entries, pick
from ..model.changes import Hauls
from ..model.model import Model
from ..model.network import SURPLUS, Cells
from ..model.solution import Solution
from ..program import INF
from ..worth.valuation import Valuation
from .flow_program import FlowProgram, Ways
from .params import FlowParams

_STEPS = 200  # of the staircase, up to the busiest period's trucks
# In what a typical m³ gains by going one step down:
_MOVE_COST = 0.01  # of taking another way, so that no wood does so for nothing
_KEEP_REWARD = 4.0  # for a haul that the last plan had too


@dataclass(frozen=True)
class TruckTime:
    """Rule 14's figures, which a case with no trucks has too."""

    a_load: np.ndarray  # (road states, origins, destinations) hours
    payload: np.ndarray  # (periods,)
    a_truck: np.ndarray  # (periods,) the hours that one works


class _Carrying(NamedTuple):
    """Hauls as a linear function of the LP's columns. Each entry's volume is a multiple of its column, or fixed."""

    hauls: Hauls  # whose `volume` is that multiple
    column: np.ndarray  # NONE if it is fixed


def seconds_to_even(model: Model, solution: Solution, params: FlowParams) -> float:
    """A guess, on the safe side."""
    departures = 0 if model.network.is_merged else model.network.leaving_periods(solution.loads).sum()
    return float(params.evening_seconds * min(departures / params.most_evened_departures, 1))


def evened(
    model: Model, solution: Solution, time: TruckTime, last: Hauls | None, params: FlowParams, deadline: Deadline
) -> Solution:
    """`last` are the hauls of the plan that is being mended. If time runs out, the solution is given back as it is."""
    if deadline.passed or model.network.is_merged:
        return solution
    trucks = _trucks_needed(model, solution, time)
    if not trucks.any():
        return solution
    flows = _equally_good_flows(model, solution, params)
    program = flows.program
    program.keep_objective(least=solution.profit + model.options.cost[solution.harvest.cut].sum())
    _keep_deliveries(flows, solution)
    _keep_shipments(flows)
    carrying = _carrying(flows)
    _add_staircase(flows, carrying, time, trucks)
    program.add_gain(flows.diversion_columns, -_MOVE_COST)
    if last is not None:
        _reward_kept_hauls(flows, carrying, last)
    if (result := program.as_lp(np.zeros(program.row_count)).solve(deadline)) is None:
        return solution
    return Solution.of(model, solution.harvest, *flows.flows(result[0]), solution.prices)


def _equally_good_flows(model: Model, solution: Solution, params: FlowParams) -> FlowProgram:
    """The solution is its usual ways, so there is always one. A row that it overdraws by a trifle may stay so."""
    rows, margin = model.rows, params.tie_margin
    parts, usual = solution.all_wood(model)
    valuation = Valuation(model, solution.prices)
    largest = np.argsort(-parts.volume, kind="stable")
    movable = largest[model.network.leaving_periods(parts)[largest].cumsum() <= params.most_evened_departures]
    offers = valuation.offers(parts.take(movable), margin)
    arcs = (valuation.arc_losses() <= margin) | (solution.arc_volume > 0)
    overdrawn = np.where(rows.soft, 0, np.maximum(solution.use - rows.limits, 0))
    used = rows.harvest_use(solution.harvest) - overdrawn
    return FlowProgram(model, parts, Ways(usual, movable[offers.cell], offers.way, arcs), used)


def _keep_deliveries(flows: FlowProgram, solution: Solution) -> None:
    rows = flows.program.rows(solution.delivered, INF)
    flows.program.put(pick(rows, flows.model.network.arcs.order[flows.arcs], NONE), flows.arc_columns, 1.0)


def _keep_shipments(flows: FlowProgram) -> None:
    """No site writes off more, since it might then no longer pay for its cut."""
    option = flows.model.network.lots.option[flows.cells.lot[flows.diverted]]
    written_off = (flows.way == SURPLUS).astype(float) - (flows.usual[flows.diverted] == SURPLUS)
    options, row = np.unique(option, return_inverse=True)
    rows = flows.program.rows(-INF, np.zeros(len(options)))
    flows.program.put(rows[row], flows.diversion_columns, written_off)


def _from_roadsides(model: Model, cells: Cells, way: np.ndarray, volume: np.ndarray) -> Hauls:
    """The origin is NONE for what is not hauled: surplus, and a storage's own opening stock."""
    network = model.network
    period, slot = network.haul_of(cells, way)
    assortment = network.lots.assortment[cells.lot]
    origin = np.where(slot == SURPLUS, NONE, network.sources.origin[network.lots.source[cells.lot]])
    return Hauls(origin, network.place[assortment, slot], assortment, period, volume)


def _from_storages(model: Model, arcs: np.ndarray, volume: np.ndarray) -> Hauls:
    network, nodes = model.network, model.network.nodes
    tail, head = network.arcs.tail[arcs], network.arcs.head[arcs]
    return Hauls(network.origin_of(tail), nodes.place[head], nodes.assortment[tail], nodes.period[tail], volume)


def _hours(model: Model, hauls: Hauls, time: TruckTime) -> np.ndarray:
    a_load = time.a_load[model.network.road_state[hauls.period], hauls.origin, hauls.destination]
    return np.asarray(np.where(hauls.origin == NONE, 0, a_load) * hauls.volume / time.payload[hauls.period])


def _trucks_needed(model: Model, solution: Solution, time: TruckTime) -> np.ndarray:
    """(periods,)"""
    arcs, loads = model.network.hauls, solution.loads
    hauls = Hauls.join(
        _from_roadsides(model, loads, solution.load_way, loads.volume),
        _from_storages(model, arcs, solution.arc_volume[arcs]),
    )
    return np.asarray(np.bincount(hauls.period, _hours(model, hauls, time), len(time.a_truck)) / time.a_truck)


def _carrying(flows: FlowProgram) -> _Carrying:
    """The usual ways, less what is diverted from them, plus where that goes, plus what leaves the storages."""
    model, cells, diversions = flows.model, flows.cells, flows.diversion_columns
    moved, each = cells.take(flows.diverted), np.ones(len(diversions))
    is_haul = np.isin(flows.arcs, model.network.hauls)
    hauls = Hauls.join(
        _from_roadsides(model, cells, flows.usual, cells.volume),
        _from_roadsides(model, moved, flows.usual[flows.diverted], -each),
        _from_roadsides(model, moved, flows.way, each),
        _from_storages(model, flows.arcs[is_haul], np.ones(is_haul.sum())),
    )
    return _Carrying(
        hauls, np.concatenate([np.full(len(cells), NONE), diversions, diversions, flows.arc_columns[is_haul]])
    )


def _rows_of_at_least(flows: FlowProgram, column: np.ndarray, use: Entries, count: int) -> np.ndarray:
    """New rows, in which the entries add up to 0 or more. An entry's owner is an index into `column`."""
    is_fixed = column[use.owner] == NONE
    rows = flows.program.rows(-np.bincount(use.row[is_fixed], use.amount[is_fixed], count), INF)
    flows.program.put(rows[use.row[~is_fixed]], column[use.owner[~is_fixed]], use.amount[~is_fixed])
    return rows


def _add_staircase(flows: FlowProgram, carrying: _Carrying, time: TruckTime, trucks: np.ndarray) -> None:
    """For each period: its steps >= its hours. They end at the present peak, and one ends just at the mean."""
    hours, periods = _hours(flows.model, carrying.hauls, time), len(trucks)
    all_hours = trucks @ time.a_truck
    typical = all_hours / flows.cells.volume.sum()  # hours of a m³, in which the rows count
    use = Entries(np.arange(len(hours)), carrying.hauls.period, -hours / typical)
    rows = _rows_of_at_least(flows, carrying.column, use, periods)
    edges = np.sort(np.append(np.linspace(0, trucks.max() + TINY, _STEPS + 1), all_hours / time.a_truck.sum()))
    sizes = np.outer(time.a_truck / typical, np.diff(edges))
    steps = flows.program.columns(np.tile(-1.0 - np.arange(len(edges) - 1), periods), sizes.ravel())
    flows.program.put(np.repeat(rows, len(edges) - 1), steps, 1.0)


def _reward_kept_hauls(flows: FlowProgram, carrying: _Carrying, last: Hauls) -> None:
    """For each of the last plan's hauls: what is kept of it <= its volume then, and its volume now."""
    _, number = np.unique(np.column_stack(Hauls.join(last, carrying.hauls)[:-1]), axis=0, return_inverse=True)
    of_last, of_now = np.split(number.ravel(), [len(last.volume)])
    shared = np.intersect1d(of_last, of_now)
    entry = np.flatnonzero(np.isin(of_now, shared))
    use = Entries(entry, np.searchsorted(shared, of_now[entry]), carrying.hauls.volume[entry])
    rows = _rows_of_at_least(flows, carrying.column, use, len(shared))
    kept = flows.program.columns(np.full(len(shared), _KEEP_REWARD), np.bincount(of_last, last.volume)[shared])
    flows.program.put(rows, kept, -1.0)
