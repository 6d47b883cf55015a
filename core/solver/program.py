"""A linear or mixed-integer programme, built in bulk and handed to HiGHS."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import highspy
import numpy as np
from scipy.sparse import coo_matrix, csc_matrix

from ..progress import Deadline

INF = float("inf")


@dataclass(frozen=True)
class Result:
    values: np.ndarray | None  # None if no solution was found
    duals: np.ndarray  # of an LP
    bound: float  # of a MIP: no solution is better; -inf if there is none
    optimal: bool


def new_highs(deadline: Deadline, **options: Any) -> highspy.Highs:
    highs = highspy.Highs()
    for name, value in {"output_flag": False, "threads": 1, "parallel": "off", **options}.items():
        highs.setOptionValue(name, value)
    highs.changeObjectiveSense(highspy.ObjSense.kMaximize)

    def poll(event: Any) -> None:
        event.interrupt(deadline.passed)  # the flag is sticky, so it is set either way

    # Simplex polls at every iteration, which would fight the search's thread for the interpreter: see `run`.
    highs.cbIpmInterrupt.subscribe(poll)
    highs.cbMipInterrupt.subscribe(poll)
    return highs


def run_simplex(highs: highspy.Highs, deadline: Deadline) -> bool:
    """Solve in slices of iterations, to look at the deadline in between. True if solved."""
    highs.setOptionValue("simplex_iteration_limit", 4000)
    while not deadline.passed:
        highs.run()
        if highs.getModelStatus() != highspy.HighsModelStatus.kIterationLimit:
            return highs.getModelStatus() in (highspy.HighsModelStatus.kOptimal, highspy.HighsModelStatus.kModelEmpty)
    return False


def release_thread() -> None:
    """HiGHS keeps a scheduler for each thread, which must go before the thread does."""
    highspy.Highs.resetThreadScheduler(False)


class Program:
    """Maximise `gain · x` with `low <= A x <= high` and `0 <= x <= most`."""

    def __init__(self) -> None:
        self.row_count = self.column_count = 0
        self._rows: list[np.ndarray] = []
        self._columns: list[np.ndarray] = []
        self._entries: list[tuple[np.ndarray, ...]] = []

    def rows(self, low: np.ndarray | float, high: np.ndarray | float) -> np.ndarray:
        self._rows.append(np.array(np.broadcast_arrays(np.atleast_1d(low), high), float))
        self.row_count += self._rows[-1].shape[1]
        return np.arange(self.row_count - self._rows[-1].shape[1], self.row_count)

    def columns(self, gain: np.ndarray, most: np.ndarray | float = INF, whole: bool = False) -> np.ndarray:
        self._columns.append(np.array(np.broadcast_arrays(gain, most, whole), float))
        self.column_count += len(gain)
        return np.arange(self.column_count - len(gain), self.column_count)

    def put(self, row: np.ndarray, column: np.ndarray, value: np.ndarray | float) -> None:
        """Add to the matrix. A row of -1 is no row."""
        row, column, values = np.broadcast_arrays(row, column, value)
        keep = (row >= 0) & (values != 0)
        self._entries.append((row[keep], column[keep], values[keep]))

    def turn_to(self, columns: np.ndarray, gain: np.ndarray, least: float) -> None:
        """Keep the present objective at `least` or above, and maximise this one instead."""
        self._columns = [np.hstack(self._columns)]
        self.put(self.rows(least, INF), np.arange(self.column_count), self._columns[0][0].copy())
        self._columns[0][0] = 0
        self._columns[0][0, columns] = gain

    def _matrix(self) -> csc_matrix:
        row, column, value = (np.concatenate(part) for part in zip(*self._entries))
        matrix = coo_matrix((value.astype(float), (row, column)), (self.row_count, self.column_count)).tocsc()
        matrix.eliminate_zeros()
        return matrix

    def _load(self, highs: highspy.Highs, gain: np.ndarray, low: np.ndarray) -> None:
        matrix, (_, most, whole) = self._matrix(), np.hstack(self._columns)
        highs.passModel(
            self.column_count,
            self.row_count,
            matrix.nnz,
            int(highspy.MatrixFormat.kColwise),
            int(highspy.ObjSense.kMaximize),
            0.0,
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

    def solve_lp(self, deadline: Deadline, near: np.ndarray) -> Result:
        """Dual simplex, started from the row prices `near`.

        Subtracting priced rows from the objective changes no optimum, once each priced inequality has a slack
        column. The all-slack basis then stands at those prices, a few pivots from the end if they are good.
        """
        low, high = np.hstack(self._rows)
        priced = np.flatnonzero((near != 0) & (low != high))
        self.put(priced, self.columns(np.zeros(len(priced))), 1.0)
        low[priced] = high[priced]
        highs = new_highs(deadline, presolve="off", simplex_dual_edge_weight_strategy=1)
        self._load(highs, np.hstack(self._columns)[0] - self._matrix().T @ near, low)
        if not run_simplex(highs, deadline):
            return Result(None, near, INF, False)
        solution = highs.getSolution()
        return Result(np.array(solution.col_value), np.array(solution.row_dual) + near, INF, True)

    def solve_mip(
        self,
        deadline: Deadline,
        start: tuple[np.ndarray, np.ndarray] | None = None,
        watch: Callable[[float, float], None] | None = None,
        **options: Any,
    ) -> Result:
        """`start` gives some columns and their values; `watch` hears the best objective and the bound."""
        highs = new_highs(deadline, time_limit=deadline.left, **options)
        columns = np.hstack(self._columns)
        self._load(highs, columns[0], np.hstack(self._rows)[0])
        if start is not None:
            highs.setSolution(len(start[0]), start[0].astype(np.int32), start[1].astype(float))
        if watch:
            highs.cbMipInterrupt.subscribe(lambda e: watch(e.data_out.mip_primal_bound, e.data_out.mip_dual_bound))
        highs.run()
        status, info, none = highs.getModelStatus(), highs.getInfo(), np.empty(0)
        if status == highspy.HighsModelStatus.kInfeasible:
            return Result(None, none, -INF, True)
        optimal = status == highspy.HighsModelStatus.kOptimal
        found = info.primal_solution_status == int(highspy.SolutionStatus.kSolutionStatusFeasible)
        bound = info.mip_dual_bound if columns[2].any() else info.objective_function_value if optimal else INF
        return Result(np.array(highs.getSolution().col_value) if found else None, none, bound, optimal)
