"""The types of the columns that are written: text, int, real and date."""

from __future__ import annotations

from collections.abc import Mapping
from datetime import date
from typing import Any

import numpy as np
import pandas as pd

_EPOCH = date(1970, 1, 1).toordinal()


def to_dates(days: Any) -> np.ndarray:
    """Day ordinals, with NaN or None for blank, as dates."""
    days = np.array(days, float)
    dates = (np.nan_to_num(days, nan=_EPOCH) - _EPOCH).astype("int64").astype("datetime64[D]")
    return np.where(np.isnan(days), np.datetime64("NaT", "D"), dates).astype("datetime64[ns]")


def to_days(dates: pd.Series) -> np.ndarray:
    """Dates as day ordinals; 0 for blank."""
    values = dates.to_numpy().astype("datetime64[D]")
    return np.where(np.isnat(values), 0, values.astype("int64") + _EPOCH)


def typed_array(values: Any, kind: str) -> np.ndarray:
    if kind == "text":
        texts = np.array(values, object)
        texts[pd.isna(texts)] = None
        return texts
    return np.asarray(values, {"int": "int32", "real": "float64", "date": "datetime64[ns]"}[kind])


def typed(values: Any, kind: str) -> pd.Series:
    array = typed_array(values, kind)
    return pd.Series(array, dtype=array.dtype)


def frame_of(columns: Mapping[str, np.ndarray], rows: int) -> pd.DataFrame:
    """With the arrays' own types. Left to itself, pandas would look for a narrower one for each column of text."""
    index = pd.RangeIndex(rows)
    kept = {
        name: pd.Series(array, index, object) if array.dtype == object else array for name, array in columns.items()
    }
    return pd.DataFrame(kept, index)
