"""The rows and columns of the LP that balances the wood. `balance.py` states it, and says what each m³ gains."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
import pandas as pd

from ..case.model import Case
from ..case.places import Place
from ..problems import CaseError
from ..progress import Deadline, Monitor
from ..solver.model.arrays import NONE
from ..solver.program import INF, Program
from ..text import tr
from .entries import FOUND, HAUL, NEGLIGIBLE_M3, entries
from .piles import PILE, arrivals, volume_by_pile


class _EntryBlock(NamedTuple):
    candidates: pd.DataFrame  # entries
    columns: np.ndarray  # of the LP, one for each


class BalanceProgram:
    """An LP in which each column is a candidate entry, and its value is that entry's volume.

    It has an equation for each pile, and one for each order with recorded deliveries. A pile in a place that the case
    no longer has gets none, so any amount may be hauled from it; `gone.py` settles those.
    """

    def __init__(self, case: Case, fixed_wood: pd.DataFrame, other_piles: pd.DataFrame, delivered: pd.Series) -> None:
        """`fixed_wood` adds up to the piles' right-hand sides, and `delivered`, by id, has the orders'.

        The entries in `other_piles` only name further piles, whose right-hand side is 0.
        """
        places = set(case.origins)
        volumes = volume_by_pile(fixed_wood, other_piles.assign(volume=0.0))
        volumes = volumes[np.array([Place(kind, id_) in places for kind, id_, _ in volumes.index], bool)]
        self._program = Program()
        self._pile_equations = self._add_equations(volumes)
        self._order_equations = self._add_equations(delivered)
        self._blocks: list[_EntryBlock] = []

    def piles(self) -> pd.DataFrame:
        """An entry of 1 m³ for each pile that has an equation."""
        return entries(self._pile_equations.index.to_frame(index=False), volume=1.0)

    def in_balanced_piles(self, candidates: pd.DataFrame) -> pd.DataFrame:
        """Those whose pile has an equation."""
        return candidates[self._pile_rows(candidates) != NONE]

    def add(self, candidates: pd.DataFrame, gain: np.ndarray | float, unlimited: bool = False) -> int:
        """Adds a block of columns, and returns its number. Each may take up to its entry's volume, unless `unlimited`.

        An entry takes wood from its pile, except that FOUND brings wood to it. If its destination is a storage, it
        brings the wood to the pile there. If it names an order, it explains that order's recorded deliveries; but a
        HAUL does not, since it is a delivery itself.
        """
        most = INF if unlimited else candidates["volume"].to_numpy()
        columns = self._program.columns(np.zeros(len(candidates)) + gain, most)
        self._program.put(self._pile_rows(candidates), columns, np.where(candidates["kind"] == FOUND, -1.0, 1.0))
        self._program.put(self._pile_rows(arrivals(candidates)), columns, -1.0)
        order_rows = _order_rows(self._order_equations, candidates)
        self._program.put(np.where(candidates["kind"] == HAUL, NONE, order_rows), columns, 1.0)
        self._blocks.append(_EntryBlock(candidates, columns))
        return len(self._blocks) - 1

    def cap_hauls(self, most_by_order: pd.Series, *blocks: int) -> None:
        """The HAUL entries in these blocks together give each of the orders no more than this."""
        caps = pd.Series(self._program.rows(-INF, most_by_order.to_numpy(float)), most_by_order.index)
        for block in blocks:
            candidates, columns = self._blocks[block]
            self._program.put(np.where(candidates["kind"] == HAUL, _order_rows(caps, candidates), NONE), columns, 1.0)

    def solve(self) -> list[pd.DataFrame]:
        """By block: the entries that get any wood, with their revenue and cost in proportion to their new volumes."""
        values = self._program.solve_mip(Deadline(Monitor())).values if self._program.column_count else np.empty(0)
        if values is None:  # the LP is always feasible, since wood can be found and written off
            raise CaseError.of(tr("The solver failed on the year so far."), tr("Please report this, with your data."))
        return [_scaled_to(values[block.columns], block.candidates) for block in self._blocks]

    def _add_equations(self, volumes: pd.Series) -> pd.Series:
        """Returns their rows in the LP, with the same index as these right-hand sides."""
        return pd.Series(self._program.rows(volumes.to_numpy(float), volumes.to_numpy(float)), volumes.index)

    def _pile_rows(self, candidates: pd.DataFrame) -> np.ndarray:
        if not (len(candidates) and len(self._pile_equations)):
            return np.full(len(candidates), NONE)
        return _look_up(self._pile_equations, pd.MultiIndex.from_frame(candidates[PILE]))


def _order_rows(rows_by_order: pd.Series, candidates: pd.DataFrame) -> np.ndarray:
    return _look_up(rows_by_order, pd.Index(candidates["order_id"], dtype=object))


def _look_up(rows: pd.Series, keys: pd.Index) -> np.ndarray:
    """The LP's row for each key, or NONE if it has none."""
    positions = rows.index.get_indexer(keys)  # -1 for a missing key, which picks what is appended here
    return np.asarray(np.append(rows.to_numpy(), NONE)[positions])


def _scaled_to(volumes: np.ndarray, candidates: pd.DataFrame) -> pd.DataFrame:
    factor = volumes / np.maximum(candidates["volume"].to_numpy(), NEGLIGIBLE_M3)
    scaled = candidates.assign(volume=volumes, revenue=candidates["revenue"] * factor, cost=candidates["cost"] * factor)
    return scaled[volumes > NEGLIGIBLE_M3]
