"""The types of the columns that are written: text, int, real and date."""

from __future__ import annotations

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


def typed(values: Any, kind: str) -> pd.Series:
    if kind == "text":
        return pd.Series(np.where(pd.isna(values), None, values), dtype=object)
    return pd.Series(np.asarray(values, {"int": "int32", "real": "float64", "date": "datetime64[ns]"}[kind]))
