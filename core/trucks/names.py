"""The rows of the case that a plan's tables name."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import pandas as pd

from ..case.model import Case, Located, Order, index_by_id
from ..case.parsing.cells import fold
from ..case.places import TABLE_OF_KIND
from ..solver.model.arrays import NONE


def rows_of(names: pd.Series, items: Sequence[Located | Order]) -> np.ndarray:
    """The position of each name among the items, or NONE."""
    index = index_by_id(items)
    found = {name: index.get(fold(name), NONE) for name in names.dropna().unique()}
    return np.asarray(names.map(found).fillna(NONE).to_numpy(int))


def place_rows(case: Case, kind: str, names: pd.Series) -> np.ndarray:
    """The row of each name among the case's places of one kind, or NONE."""
    return rows_of(names, getattr(case, TABLE_OF_KIND[kind]))
