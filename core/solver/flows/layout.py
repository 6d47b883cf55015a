"""A harvest's wood and the network as the plain arrays that compiled code reads. Only the cut sites take part.

Here a *way* counts its period from the plan's first, not from that of the cut: slot + slots * period of leaving.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..model.arrays import NONE
from ..model.model import Model
from ..model.network import SINK, Cells


def whole(values: np.ndarray) -> np.ndarray:
    """Compiled code always gets the same types: these, and those of `real`."""
    return np.ascontiguousarray(values, np.int32)


def real(values: np.ndarray) -> np.ndarray:
    return np.ascontiguousarray(values, np.float64)


class FlatNetwork(NamedTuple):
    """A *layer* is an outlet, or one assortment's piles in one stage. Arcs lead within it, or to an earlier one."""

    first_arc: np.ndarray  # (nodes + 1,)
    head: np.ndarray  # (arcs,)
    gain: np.ndarray  # (arcs,)
    first_use: np.ndarray  # (arcs + 1,) in the next two
    use_row: np.ndarray
    use_amount: np.ndarray
    first_layer: np.ndarray  # (assortments + 1,)
    layer_nodes: np.ndarray  # (layers, 2) the first, and the one after the last
    entry: np.ndarray  # (assortments, ways) the node, or NONE
    haul_row: np.ndarray  # (assortments, rules on hauls, ways) or NONE


class CutWood(NamedTuple):
    """The sources that have wood, and their cells by period."""

    first_cell: np.ndarray  # (sources + 1,)
    period: np.ndarray  # (cells,)
    haul_gain: np.ndarray  # (sources, road states, slots)
    haul_amount: np.ndarray  # (sources, rules on hauls, road states, slots)
    keeping: np.ndarray  # (sources,)
    road_state: np.ndarray  # (periods,)
    aged: np.ndarray  # (keepings, periods) money/m³ that wood would lose from the plan's first day until then
    last_leaving: np.ndarray  # (keepings, period cut)


def graph_of(model: Model) -> FlatNetwork:
    network, by_arc = model.network, model.rows.by_arc
    nodes, assortments = network.nodes, len(network.place)
    entry = network.entry.transpose(1, 0, 2).reshape(assortments, network.ways)
    layers = []
    for entered in map(np.unique, entry):
        entered = entered[entered > SINK]
        outlets, piles = entered[~nodes.is_pile[entered]], entered[nodes.is_pile[entered]]
        _, first, count = np.unique(nodes.period[piles], return_index=True, return_counts=True)
        by_stage = np.column_stack([piles[first], piles[first] + count])
        layers.append(np.vstack([np.column_stack([outlets, outlets + 1]), by_stage[::-1]]))
    haul_row = np.empty((assortments, len(model.rows.hauled), network.ways), np.int32)
    for rule, use in enumerate(model.rows.hauled):
        by_slot = np.where(network.place == NONE, NONE, use.row[:, network.place])
        haul_row[:, rule] = by_slot.transpose(1, 0, 2).reshape(assortments, network.ways)
    return FlatNetwork(
        first_arc=whole(np.searchsorted(network.arcs.tail, np.arange(len(nodes) + 1))),
        head=whole(network.arcs.head),
        gain=real(network.arcs.gain),
        first_use=whole(by_arc.indptr),
        use_row=whole(by_arc.indices),
        use_amount=real(by_arc.data),
        first_layer=whole(np.cumsum([0, *map(len, layers)])),
        layer_nodes=whole(np.vstack(layers)),
        entry=whole(entry),
        haul_row=haul_row,
    )


def in_source_order(model: Model, cells: Cells) -> Cells:
    return cells.take(np.argsort(model.network.lots.source[cells.lot] * model.calendar.periods + cells.period))


def supply_of(model: Model, cells: Cells) -> tuple[CutWood, np.ndarray]:
    """Also gives each source's assortment. The cells must be `in_source_order`."""
    network, roadside = model.network, model.network.roadside
    source_of_cell = network.lots.source[cells.lot]
    first_cell = np.flatnonzero(np.diff(source_of_cell, prepend=NONE))
    source = source_of_cell[first_cell]
    assortment, origin = network.sources.assortment[source], network.sources.origin[source, None]
    haul_gain = real(network.sources.gain.transpose(2, 0, 1)[source])
    haul_amount = np.empty((len(source), len(model.rows.hauled), *haul_gain.shape[1:]))
    place = network.place[assortment]
    for rule, use in enumerate(model.rows.hauled):
        for state, amount in enumerate(use.amount):
            haul_amount[:, rule, state] = np.where((origin == NONE) | (place == NONE), 0, amount[origin, place])
    supply = CutWood(
        first_cell=whole(np.append(first_cell, len(cells))),
        period=whole(cells.period),
        haul_gain=haul_gain,
        haul_amount=haul_amount,
        keeping=whole(network.sources.keeping[source]),
        road_state=whole(network.road_state),
        aged=roadside.aged,
        last_leaving=whole(np.arange(model.calendar.periods) + roadside.leaving_periods - 1),
    )
    return supply, assortment
