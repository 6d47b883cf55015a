"""A linear or mixed-integer programme, built in bulk and handed to HiGHS."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import highspy
import numpy as np
from highspy import HighsModelStatus
from scipy.sparse import coo_matrix, csc_matrix

from ..progress import Deadline
from .highs import Highs
from .model.arrays import NONE, Entries

INF = float("inf")
_DEVEX = 1  # of HiGHS's simplex_dual_edge_weight_strategy
_ITERATIONS_A_SLICE = 2_000
_CUT_SHORT = HighsModelStatus.kTimeLimit, HighsModelStatus.kSolutionLimit, HighsModelStatus.kInterrupt  # of a MIP


@dataclass(frozen=True)
class Result:
    values: np.ndarray | None  # None if no solution was found
    bound: float  # no solution is better; -inf if there is no solution, and inf if nothing is proven
    optimal: bool


def run_simplex(highs: Highs, deadline: Deadline) -> bool:
    """Solve in slices of iterations, to look at the deadline in between. True if solved.

    A callback would do instead, but simplex calls it at every iteration, and each call waits for the interpreter.
    """
    highs.setOptionValue("simplex_iteration_limit", _ITERATIONS_A_SLICE)
    while not deadline.passed:
        status = highs.run()
        if status != HighsModelStatus.kIterationLimit:
            return status in (HighsModelStatus.kOptimal, HighsModelStatus.kModelEmpty)
    return False


@dataclass(frozen=True)
class LinearProgram:
    _highs: Highs
    _near: np.ndarray
    _low: np.ndarray
    _high: np.ndarray

    def relax(self, rows: np.ndarray) -> None:
        """These rows keep their prices, but no longer hold."""
        for row in rows.tolist():
            self._highs.changeRowBounds(row, -INF, INF)

    def enforce(self, rows: np.ndarray) -> None:
        for row in rows.tolist():
            self._highs.changeRowBounds(row, self._low[row], self._high[row])

    def set_gain(self, columns: np.ndarray, gain: np.ndarray) -> None:
        """For a programme with no warm start."""
        self._highs.changeColsCost(len(columns), columns.astype(np.int32), gain)

    @property
    def objective(self) -> float:
        return float(self._highs.getObjectiveValue())

    def forbid(self, columns: np.ndarray) -> None:
        self._highs.changeColsBounds(len(columns), columns.astype(np.int32), *np.zeros((2, len(columns))))

    def fix(self, columns: np.ndarray, values: np.ndarray) -> None:
        self._highs.changeColsBounds(len(columns), columns.astype(np.int32), values, values)

    def limit(self, rows: np.ndarray, high: np.ndarray) -> None:
        """For inequalities of a programme with no warm start."""
        for row, most in zip(rows.tolist(), high.tolist()):
            self._highs.changeRowBounds(row, -INF, most)

    def solve(self, deadline: Deadline) -> tuple[np.ndarray, np.ndarray] | None:
        """The values and the duals, from where the last solve ended. None if time ran out."""
        if not run_simplex(self._highs, deadline):
            return None
        solution = self._highs.getSolution()
        return np.array(solution.col_value), np.array(solution.row_dual) + self._near


class Program:
    """Maximise `gain · x + constant` with `low <= A x <= high` and `0 <= x <= most`."""

    def __init__(self) -> None:
        self.row_count = self.column_count = 0
        self.constant = 0.0
        self._rows: list[np.ndarray] = []
        self._columns: list[np.ndarray] = []
        self._entries: list[Entries] = []

    def rows(self, low: np.ndarray | float, high: np.ndarray | float) -> np.ndarray:
        self._rows.append(np.array(np.broadcast_arrays(np.atleast_1d(low), high), float))
        first, self.row_count = self.row_count, self.row_count + self._rows[-1].shape[1]
        return np.arange(first, self.row_count)

    def rows_where(self, wanted: np.ndarray, low: np.ndarray | float, high: np.ndarray | float) -> np.ndarray:
        """Rows for the wanted entries of these bounds; the others get NONE."""
        rows = np.full(len(wanted), NONE)
        rows[wanted] = self.rows(np.broadcast_to(low, len(wanted))[wanted], np.broadcast_to(high, len(wanted))[wanted])
        return rows

    def columns(self, gain: np.ndarray, most: np.ndarray | float = INF, whole: bool = False) -> np.ndarray:
        self._columns.append(np.array(np.broadcast_arrays(gain, most, whole), float))
        first, self.column_count = self.column_count, self.column_count + len(gain)
        return np.arange(first, self.column_count)

    def put(self, row: np.ndarray, column: np.ndarray, value: np.ndarray | float) -> None:
        """Add to the matrix. A row of NONE is no row."""
        row, column, values = np.broadcast_arrays(row, column, value)
        kept = (row != NONE) & (values != 0)
        self._entries.append(Entries(column[kept], row[kept], values[kept]))

    def put_use(self, rows: np.ndarray, columns: np.ndarray, use: Entries, sign: float = 1.0) -> None:
        """`rows` and `columns` say where the entries' rows and owners lie in this programme."""
        self.put(rows[use.row], columns[use.owner], sign * use.amount)

    def keep_objective(self, least: float) -> None:
        """Turn the objective so far into a row, to make way for a second one."""
        columns = np.hstack(self._columns)
        self.put(self.rows(least - self.constant, INF), np.arange(self.column_count), columns[0].copy())
        columns[0], self.constant = 0.0, 0.0
        self._columns = [columns]

    def add_gain(self, columns: np.ndarray, gain: float) -> None:
        self._columns = [np.hstack(self._columns)]
        self._columns[0][0, columns] += gain

    def as_lp(self, near: np.ndarray) -> LinearProgram:
        """For the dual simplex method, with a warm start from the row prices `near`.

        Subtracting priced rows from the objective changes no optimum, once each priced inequality has a slack
        column. The all-slack basis then stands at those prices, a few pivots from the end if they are good.
        """
        low, high = np.hstack(self._rows)
        priced = np.flatnonzero((near != 0) & (low != high))
        self.put(priced, self.columns(np.zeros(len(priced))), 1.0)
        low[priced] = high[priced]
        highs, matrix = Highs(presolve="off", simplex_dual_edge_weight_strategy=_DEVEX), self._matrix()
        self._load(highs, matrix, np.hstack(self._columns)[0] - matrix.T @ near, low)
        return LinearProgram(highs, near, low, high)

    def solve_mip(
        self,
        deadline: Deadline,
        watch: Callable[[float, float], None] | None = None,
        **options: Any,
    ) -> Result:
        """`watch` hears the best objective and the bound."""
        highs = Highs(time_limit=deadline.left, **options)
        gain, _, whole = np.hstack(self._columns)
        self._load(highs, self._matrix(), gain, np.hstack(self._rows)[0])
        highs.on_mip_progress(lambda event: event.interrupt(deadline.passed))
        if watch:
            highs.on_mip_progress(lambda e: watch(e.data_out.mip_primal_bound, e.data_out.mip_dual_bound))
        status, info = highs.run(), highs.getInfo()
        if status == HighsModelStatus.kInfeasible:
            return Result(None, -INF, True)
        optimal = status == HighsModelStatus.kOptimal
        if not (optimal or status in _CUT_SHORT):
            return Result(None, INF, False)
        found = info.primal_solution_status == int(highspy.SolutionStatus.kSolutionStatusFeasible)
        lp_bound = info.objective_function_value if optimal else INF
        values = np.array(highs.getSolution().col_value) if found else None
        return Result(values, info.mip_dual_bound if whole.any() else lp_bound, optimal)

    def _matrix(self) -> csc_matrix:
        column, row, value = Entries.join(self._entries)
        matrix = coo_matrix((value, (row, column)), (self.row_count, self.column_count)).tocsc()
        matrix.eliminate_zeros()
        return matrix

    def _load(self, highs: Highs, matrix: csc_matrix, gain: np.ndarray, low: np.ndarray) -> None:
        _, most, whole = np.hstack(self._columns)
        highs.passModel(
            self.column_count,
            self.row_count,
            matrix.nnz,
            int(highspy.MatrixFormat.kColwise),
            int(highspy.ObjSense.kMaximize),
            self.constant,
            gain,
            np.zeros(len(gain)),
            most,
            low,
            np.hstack(self._rows)[1],
            matrix.indptr.astype(np.int32),
            matrix.indices.astype(np.int32),
            matrix.data,
            whole.astype(np.int32),
        )
