"""The wood's side of the method of multipliers: which way each cell takes, and what is on each arc."""

from __future__ import annotations

import numpy as np

from ..model.arrays import NONE, TINY
from ..model.model import ORDERS, PRIORITIES, Model
from ..model.network import SURPLUS, Cells
from .layout import graph_of, in_source_order, real, supply_of, whole
from .shifts import Paths, Tolls, blank_shift
from .sweeps import Loads, improve, trim

PARTS = 6  # of each assortment's sources, which take turns. The best paths are found anew for each
_SPARE_LOADS = 30  # for each row on flows, beside one for each cell


class Assignment:
    """All wood begins as surplus. Each shift is entered in the `tolls`."""

    def __init__(self, model: Model, cells: Cells, tolls: Tolls) -> None:
        self._model, self._cells, self._tolls = model, in_source_order(model, cells), tolls
        self.volume = float(cells.volume.sum())
        supply, assortment = supply_of(model, self._cells)
        present, first, count = np.unique(assortment, return_index=True, return_counts=True)
        self._batches = [
            whole(np.column_stack([present, first + part, first + count, np.full(len(first), PARTS)])[count > part])
            for part in range(PARTS)
        ]
        nodes, arcs = len(model.network.nodes), len(model.network.arcs)
        no_arcs = np.full(nodes, NONE, np.int32)
        self._paths = Paths(np.zeros(arcs), np.zeros(arcs), np.zeros(nodes), no_arcs, no_arcs.copy())
        self._loads = self._all_surplus()
        self._state = graph_of(model), supply, self._loads, self._paths, tolls, blank_shift(len(model.rows), nodes)

    def _all_surplus(self) -> Loads:
        cells = self._cells
        spare = 1 + len(cells) + _SPARE_LOADS * int(self._model.rows.on_flows.sum())
        following = np.arange(1, len(cells) + spare + 1, dtype=np.int32)
        following[: len(cells)] = following[-1] = NONE
        return Loads(
            first=np.arange(len(cells) + 1, dtype=np.int32),
            following=following,
            cell=np.arange(len(following), dtype=np.int32),
            way=whole(np.pad(SURPLUS + cells.period * self._model.network.slots, (0, spare))),
            volume=real(np.pad(cells.volume, (0, spare))),
        )

    def improve(self, part: int, friction: float) -> float:
        """Shift one part of the wood. Gives the money that it lost beside its best ways."""
        return float(improve(*self._state, self._batches[part], float(friction)))

    def within_limits(self) -> tuple[Cells, np.ndarray, np.ndarray]:
        """The wood in parts that each take one way, those ways, and the volume on every arc.

        What overdraws a hard row becomes surplus. That is taken from the priorities last, and the orders' own rows
        come last of all, since the priorities aim to overfill those.
        """
        rows, tolls = self._model.rows, self._tolls
        is_hard = rows.on_flows & (tolls.fine == np.inf)
        but_orders, levels = is_hard.copy(), whole(np.arange(len(rows))[rows[PRIORITIES]])
        but_orders[rows[ORDERS]] = False
        none = levels[:0]
        for enforced, spared, is_last in ((is_hard, levels, False), (but_orders, none, False), (is_hard, none, True)):
            if is_last or (tolls.excess[enforced] > TINY).any():  # the last also rids the arcs of rounding errors
                kept = np.zeros(len(self._paths.volume))
                for batches in self._batches:
                    trim(*self._state, batches, enforced, spared, kept)
                self._paths.volume[:] = kept
        return (*self._parts(), np.maximum(self._paths.volume, 0))

    def _parts(self) -> tuple[Cells, np.ndarray]:
        cells, loads, slots = self._cells, self._loads, self._model.network.slots
        sent = np.flatnonzero((loads.volume > TINY) & (loads.way % slots != SURPLUS))
        cell, volume = loads.cell[sent], loads.volume[sent]
        surplus = cells.volume - np.bincount(cell, volume, len(cells))
        left = np.flatnonzero(surplus > TINY)
        way = np.append(loads.way[sent] - slots * cells.period[cell], np.full(len(left), SURPLUS))
        return cells.take(np.append(cell, left), np.append(volume, surplus[left])), way
