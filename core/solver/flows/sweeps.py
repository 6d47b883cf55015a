"""Compiled passes over the wood: one shifts it to better paths, and one trims it until it obeys every hard row."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...compiling.compiled import inner, kernel
from ..model.arrays import NONE
from ..model.network import SINK, SURPLUS
from .layout import CutWood, FlatNetwork
from .shifts import (
    DUST,
    Paths,
    Shift,
    Tolls,
    add_haul,
    best_volume,
    carry_out,
    clear,
    hand_over,
    leave_used_path,
    take_best_path,
    volume_over_limits,
    worst_used_arc,
)

_LEAST_GAIN = 1e-12  # so that rounding cannot make a best path circle between storages


class Loads(NamedTuple):
    """Each cell's wood by the ways that it takes, as linked lists that end with NONE. Unused places form one too."""

    first: np.ndarray  # (cells + 1,) the last is the first unused place
    following: np.ndarray  # (places,)
    cell: np.ndarray
    way: np.ndarray
    volume: np.ndarray


class _SourceWays(NamedTuple):
    """In money/m³: one assortment's ways at the prices of the last look, and one source's."""

    arrival: np.ndarray  # (slots, periods) the worth of the node that each enters
    haul_price: np.ndarray  # (rules on hauls, slots, periods)
    earned: np.ndarray  # (periods,) by leaving then for the best slot
    by_slot: np.ndarray  # (periods,) the same, for the slot at hand


@kernel
def improve(
    graph: FlatNetwork,
    supply: CutWood,
    loads: Loads,
    paths: Paths,
    tolls: Tolls,
    shift: Shift,
    batches: np.ndarray,
    friction: float,
) -> float:
    """Shift wood wherever that gains over `friction` a m³. Gives the money that the loads lost beside the best ways.

    A row of `batches` is an assortment, and its sources as a range: the first, the end and the step.
    """
    periods, slots, rules = len(supply.road_state), supply.haul_gain.shape[2], graph.haul_row.shape[1]
    ways = _SourceWays(
        np.empty((slots, periods)), np.empty((rules, slots, periods)), np.empty(periods), np.empty(periods)
    )
    earned, regret = ways.earned, 0.0
    for batch in range(len(batches)):
        assortment = batches[batch, 0]
        _find_best_paths(graph, paths, tolls, assortment)
        _reroute(graph, paths, tolls, shift, assortment, friction)
        _price_ways(graph, paths, tolls, assortment, ways)
        for source in range(batches[batch, 1], batches[batch, 2], batches[batch, 3]):
            keeping = supply.keeping[source]
            first_cell, last_cell = supply.first_cell[source], supply.first_cell[source + 1] - 1
            leaves = unseen = supply.last_leaving[keeping, supply.period[last_cell]]
            _price_periods(supply, ways, source, supply.period[first_cell], leaves + 1)
            for cell in range(last_cell, first_cell - 1, -1):  # the next cell's best period mostly serves this one
                cut = supply.period[cell]
                if leaves > supply.last_leaving[keeping, cut]:
                    leaves = unseen = supply.last_leaving[keeping, cut]
                for period in range(unseen, cut - 1, -1):
                    if earned[period] >= earned[leaves]:
                        leaves = period
                unseen = cut

                load = loads.first[cell]
                while load != NONE:
                    following = loads.following[load]
                    period, slot = divmod(loads.way[load], slots)
                    lost = earned[leaves] - _earning(supply, ways, source, period, slot)
                    regret += lost * loads.volume[load]
                    if lost > friction:
                        way = leaves * slots + _best_slot(supply, ways, source, leaves)
                        if way != loads.way[load]:
                            _divert(graph, supply, loads, paths, tolls, shift, assortment, source, load, way, friction)
                    load = following
    return regret


@inner
def _earning(supply: CutWood, ways: _SourceWays, source: int, period: int, slot: int) -> float:
    state = supply.road_state[period]
    net = ways.arrival[slot, period] + supply.haul_gain[source, state, slot]
    for rule in range(len(ways.haul_price)):
        net -= ways.haul_price[rule, slot, period] * supply.haul_amount[source, rule, state, slot]
    return net - supply.aged[supply.keeping[source], period]


@inner
def _best_slot(supply: CutWood, ways: _SourceWays, source: int, period: int) -> int:
    most, best = -np.inf, SURPLUS
    for slot in range(len(ways.arrival)):
        net = _earning(supply, ways, source, period, slot)
        if net > most:
            most, best = net, slot
    return best


@inner
def _price_periods(supply: CutWood, ways: _SourceWays, source: int, first: int, after: int) -> None:
    """Fill in `earned`. The inner loops are plain runs of periods, so that the processor does several at once."""
    while first < after:
        state, end = supply.road_state[first], first + 1
        while end < after and supply.road_state[end] == state:
            end += 1
        start, stop = np.uint64(first), np.uint64(end)  # an unsigned index needs no check of its sign
        for period in range(start, stop):
            ways.earned[period] = -np.inf
        for slot in range(len(ways.arrival)):
            gain = supply.haul_gain[source, state, slot]
            if gain == -np.inf:
                continue
            for period in range(start, stop):
                ways.by_slot[period] = ways.arrival[slot, period] + gain
            for rule in range(len(ways.haul_price)):
                amount = supply.haul_amount[source, rule, state, slot]
                for period in range(start, stop):
                    ways.by_slot[period] -= ways.haul_price[rule, slot, period] * amount
            for period in range(start, stop):
                ways.earned[period] = max(ways.earned[period], ways.by_slot[period])
        for period in range(start, stop):
            ways.earned[period] -= supply.aged[supply.keeping[source], period]
        first = end


@inner
def _find_best_paths(graph: FlatNetwork, paths: Paths, tolls: Tolls, assortment: int) -> None:
    for layer in range(graph.first_layer[assortment], graph.first_layer[assortment + 1]):
        first, after = graph.layer_nodes[layer, 0], graph.layer_nodes[layer, 1]
        for node in range(first, after):
            paths.worth[node] = -np.inf
        for arc in range(graph.first_arc[first], graph.first_arc[after]):
            net = graph.gain[arc]
            for use in range(graph.first_use[arc], graph.first_use[arc + 1]):
                net -= graph.use_amount[use] * tolls.price[graph.use_row[use]]
            paths.net_gain[arc] = net
        for _ in range(after - first):  # Bellman and Ford's method, for the hauls between storages
            has_changed = False
            for node in range(first, after):
                most, chosen = paths.worth[node] + _LEAST_GAIN, NONE
                for arc in range(graph.first_arc[node], graph.first_arc[node + 1]):
                    net = paths.net_gain[arc] + paths.worth[graph.head[arc]]
                    if net > most:
                        most, chosen = net, arc
                if chosen != NONE:
                    paths.worth[node], paths.best_arc[node], has_changed = most, chosen, True
            if not has_changed:
                break


@inner
def _reroute(graph: FlatNetwork, paths: Paths, tolls: Tolls, shift: Shift, assortment: int, friction: float) -> None:
    """At each node, shift the wood on its worst arc to the best path."""
    for layer in range(graph.first_layer[assortment], graph.first_layer[assortment + 1]):
        for node in range(graph.layer_nodes[layer, 0], graph.layer_nodes[layer, 1]):
            while paths.used_arc[node] != NONE:
                arc = paths.used_arc[node] = worst_used_arc(graph, paths, node)
                if arc == NONE or paths.worth[node] - paths.net_gain[arc] - paths.worth[graph.head[arc]] <= friction:
                    break
                clear(shift)
                gain, carried = leave_used_path(shift, graph, paths, node)
                gain += take_best_path(shift, graph, paths, node)
                volume = best_volume(shift, tolls, gain, carried, friction) if carried < np.inf else 0.0
                carry_out(shift, paths, tolls, volume)
                if volume < carried:
                    break


@inner
def _price_ways(graph: FlatNetwork, paths: Paths, tolls: Tolls, assortment: int, ways: _SourceWays) -> None:
    slots, periods = ways.arrival.shape
    for period in range(periods):
        for slot in range(slots):
            node = graph.entry[assortment, period * slots + slot]
            ways.arrival[slot, period] = -np.inf if node == NONE else paths.worth[node]
            for rule in range(len(ways.haul_price)):
                row = graph.haul_row[assortment, rule, period * slots + slot]
                ways.haul_price[rule, slot, period] = 0.0 if row == NONE else tolls.price[row]


@inner
def _divert(
    graph: FlatNetwork,
    supply: CutWood,
    loads: Loads,
    paths: Paths,
    tolls: Tolls,
    shift: Shift,
    assortment: int,
    source: int,
    load: int,
    way: int,
    friction: float,
) -> None:
    """Shift as much of a load to this way as pays."""
    while loads.first[-1] != NONE:
        clear(shift)
        gain, carried = leave_used_path(shift, graph, paths, graph.entry[assortment, loads.way[load]])
        gain += add_haul(shift, graph, supply, assortment, source, loads.way[load], -1.0)
        gain += add_haul(shift, graph, supply, assortment, source, way, 1.0)
        gain += take_best_path(shift, graph, paths, graph.entry[assortment, way])
        most = loads.volume[load] if loads.volume[load] <= carried + DUST else carried
        volume = best_volume(shift, tolls, gain, most, friction)
        if volume == 0:
            return
        carry_out(shift, paths, tolls, volume)
        _move_load(loads, load, way, volume)
        if volume < most or loads.volume[load] == 0:
            return


@inner
def _move_load(loads: Loads, load: int, way: int, volume: float) -> None:
    cell = loads.cell[load]
    target = loads.first[cell]
    while target != NONE and loads.way[target] != way:
        target = loads.following[target]
    if target == NONE:
        target = loads.first[-1]
        loads.first[-1], loads.following[target] = loads.following[target], loads.first[cell]
        loads.first[cell], loads.cell[target], loads.way[target] = target, cell, way
    loads.volume[target] += volume
    loads.volume[load] -= volume
    if loads.volume[load] > 0:
        return
    if loads.first[cell] == load:
        loads.first[cell] = loads.following[load]
    else:
        before = loads.first[cell]
        while loads.following[before] != load:
            before = loads.following[before]
        loads.following[before] = loads.following[load]
    loads.first[-1], loads.following[load] = load, loads.first[-1]


@kernel
def trim(
    graph: FlatNetwork,
    supply: CutWood,
    loads: Loads,
    paths: Paths,
    tolls: Tolls,
    shift: Shift,
    batches: np.ndarray,
    enforced: np.ndarray,
    spared: np.ndarray,
    kept: np.ndarray,
) -> None:
    """Follow each load to the sink, and drop what overdraws an `enforced` row, unless it uses a `spared` one.

    The wood that is not dropped passes from `paths` to the arcs of `kept`. The loads then lack the dropped wood.
    """
    for batch in range(len(batches)):
        assortment = batches[batch, 0]
        for source in range(batches[batch, 1], batches[batch, 2], batches[batch, 3]):
            for cell in range(supply.first_cell[source], supply.first_cell[source + 1]):
                load = loads.first[cell]
                while load != NONE:
                    node, unfollowed = graph.entry[assortment, loads.way[load]], loads.volume[load]
                    while node != SINK and unfollowed > 0:
                        clear(shift)
                        carried = leave_used_path(shift, graph, paths, node)[1]
                        add_haul(shift, graph, supply, assortment, source, loads.way[load], -1.0)
                        volume = unfollowed if unfollowed <= carried + DUST else carried
                        dropped = min(volume, volume_over_limits(shift, tolls, enforced))
                        for row in spared:
                            if shift.is_listed[row]:
                                dropped = 0.0
                        carry_out(shift, paths, tolls, dropped)
                        hand_over(shift, paths, kept, volume - dropped)
                        loads.volume[load] -= dropped
                        unfollowed -= volume
                    load = loads.following[load]
