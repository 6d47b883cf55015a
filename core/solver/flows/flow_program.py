"""The flows as part of a programme: some wood, on a chosen part of the network."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..model.arrays import NONE, Entries
from ..model.model import PRIORITIES, Model
from ..model.network import Cells
from ..program import INF, Program
from ..worth.valuation import Valuation


@dataclass(frozen=True)
class Ways:
    """The part of the network in play."""

    usual: np.ndarray  # (cells,) the way that each takes unless it is diverted
    cell: np.ndarray  # that may be diverted
    way: np.ndarray  # to this
    arcs: np.ndarray  # (arcs,) whether each may be used


class FlowProgram:
    """A cell has a column only for each way that it may be diverted to. Most have none, so the programme is small.

    The cells of the `free` sites are whole lots, each multiplied by a column: the share of the site that is cut in
    the cell's period.
    """

    def __init__(self, model: Model, cells: Cells, ways: Ways, used: np.ndarray, free: np.ndarray | None = None):
        """`used` is what the rest of the harvest takes of each row."""
        self.model, self.cells, self.usual, self.program = model, cells, ways.usual, Program()
        network, rows, program = model.network, model.rows, self.program
        option = network.lots.option[cells.lot]
        is_scaled = np.zeros(len(cells), bool) if free is None else free[option] & (option != NONE)
        fixed = np.where(is_scaled, 0, cells.volume)

        is_other = ways.way != ways.usual[ways.cell]
        self.diverted, self.way = ways.cell[is_other], ways.way[is_other]
        self._usual_node = network.node_of(cells, ways.usual)
        self._usual_gain = network.gain_of(cells, ways.usual)
        self._usual_use = rows.haul_use(network, cells, ways.usual)
        self._other_node = network.node_of(cells.take(self.diverted), self.way)
        self.arcs = network.reached(ways.arcs, np.concatenate([self._usual_node, self._other_node]))
        program.constant = float(fixed @ self._usual_gain)

        room = rows.limits - used - self._usual_use.times(fixed).by_row(len(rows))
        self.rows = program.rows_where(rows.on_flows if free is None else ~rows.implied, -INF, room)
        program.put(self.rows[rows.soft], program.columns(-rows.fine[rows.soft]), -1.0)
        self._add_arcs(np.bincount(self._usual_node, fixed, len(network.nodes)))
        self._add_diversions(fixed, is_scaled)
        self._add_shares(np.flatnonzero(is_scaled))

    def _add_arcs(self, inflow: np.ndarray) -> None:
        """For each node: out - in = the usual inflow."""
        arcs, program = self.model.network.arcs, self.program
        self.node_rows = program.rows_where(
            np.bincount(arcs.tail[self.arcs], minlength=len(inflow)) > 0, inflow, inflow
        )
        self.arc_columns = program.columns(arcs.gain[self.arcs])
        program.put(self.node_rows[arcs.tail[self.arcs]], self.arc_columns, 1.0)
        program.put(self.node_rows[arcs.head[self.arcs]], self.arc_columns, -1.0)
        program.put_use(self.rows, self.arc_columns, Entries.of(self.model.rows.by_arc, self.arcs))

    def _add_diversions(self, fixed: np.ndarray, is_scaled: np.ndarray) -> None:
        """For each cell: what is diverted <= what there is. For fixed wood with one diversion that is a bound."""
        network, rows, program = self.model.network, self.model.rows, self.program
        cell, moved = self.diverted, self.cells.take(self.diverted)
        columns = program.columns(network.gain_of(moved, self.way) - self._usual_gain[cell], moved.volume)
        program.put(self.node_rows[self._usual_node[cell]], columns, 1.0)
        program.put(self.node_rows[self._other_node], columns, -1.0)
        program.put_use(self.rows, columns, rows.haul_use(network, moved, self.way))
        program.put_use(self.rows, columns, rows.haul_use(network, moved, self.usual[cell]), -1.0)
        diversions = np.bincount(cell, minlength=len(self.cells))
        self._cell_rows = program.rows_where(diversions > np.where(is_scaled, 0, 1), -INF, fixed)
        program.put(self._cell_rows[cell], columns, 1.0)
        self.diversion_columns = columns

    def _add_shares(self, scaled: np.ndarray) -> None:
        cells, program, periods = self.cells, self.program, self.model.calendar.periods
        option, volume = self.model.network.lots.option[cells.lot[scaled]], cells.volume[scaled]
        pairs, pair = np.unique(option * periods + cells.period[scaled], return_inverse=True)
        self.share_option, self.share_period = np.divmod(pairs, periods)
        self.share_columns = program.columns(np.bincount(pair, volume * self._usual_gain[scaled], len(pairs)), 1.0)
        columns = self.share_columns[pair]
        program.put(self.node_rows[self._usual_node[scaled]], columns, -volume)
        program.put(self._cell_rows[scaled], columns, -volume)
        use = self.model.rows.haul_use(self.model.network, cells.take(scaled), self.usual[scaled])
        program.put_use(self.rows, columns, use.times(volume))

    def allow_shortfall(self, cost: np.ndarray) -> None:
        """Let each level miss its target, at a cost for each m³."""
        self.program.put(self.rows[self.model.rows[PRIORITIES]], self.program.columns(-cost), -1.0)

    def allow_dumping(self, gain: np.ndarray | float) -> np.ndarray:
        """Let wood vanish at any node, for a gain by node. Gives the columns."""
        present = self.node_rows != NONE
        columns = self.program.columns(np.broadcast_to(gain, len(present))[present])
        self.program.put(self.node_rows[present], columns, 1.0)
        return columns

    def allow_overdrafts(self, cost: float) -> np.ndarray:
        """Let the hard rows on hauls be overdrawn, as the usual ways alone may do. Gives the columns."""
        rows = self.rows[self.model.rows.on_hauls & ~self.model.rows.soft]
        columns = self.program.columns(np.full(len(rows), -cost))
        self.program.put(rows, columns, -1.0)
        return columns

    def duals(self, valuation: Valuation) -> np.ndarray:
        """The programme's row prices that match a valuation."""
        duals = np.zeros(self.program.row_count)
        for rows, values in ((self.rows, valuation.prices), (self.node_rows, valuation.worth)):
            duals[rows[rows != NONE]] = values[rows != NONE]
        return duals

    def prices(self, duals: np.ndarray) -> np.ndarray:
        """The model's row prices among the programme's."""
        return np.where(self.rows != NONE, np.clip(duals[self.rows], 0, self.model.rows.fine), 0)

    def flows(self, values: np.ndarray, volume: np.ndarray | None = None) -> tuple[Cells, np.ndarray, np.ndarray]:
        """The wood in parts that each take one way, those ways, and the volume on every arc.

        `volume` is what each cell holds, if some are multiplied by their shares.
        """
        volume = self.cells.volume if volume is None else volume
        moved = np.maximum(values[self.diversion_columns], 0)
        stays = np.maximum(volume - np.bincount(self.diverted, moved, len(self.cells)), 0)
        parts = self.cells.take(np.append(np.arange(len(self.cells)), self.diverted), np.append(stays, moved))
        arc_volume = np.zeros(len(self.model.network.arcs))
        arc_volume[self.arcs] = np.maximum(values[self.arc_columns], 0)
        return parts, np.append(self.usual, self.way), arc_volume
