"""What the invented law keeps from being cut: lake shores, young stands, and the ground beside recent clear-cuts."""

from __future__ import annotations

import numpy as np
import pandas as pd
import shapely

from .landscape import Landscape
from .terrain import SHEET

GREENUP_YEARS = 3
_SHORE_M = 100
_RIPE_AGE = 70
_AGES = {"clear": (62, 125), "selective": (60, 110), "thinning": (30, 55), "infrastructure": (40, 90)}
_PAST_CUTS, _PAST_YEARS = 24, (2022, 2027)  # up to the last, which is left out


def ages(rng: np.random.Generator, methods: pd.Series) -> list[int]:
    return [int(rng.integers(*_AGES[method])) for method in methods]


def law_tables(
    rng: np.random.Generator, land: Landscape, sites: pd.DataFrame, pieces: np.ndarray
) -> dict[str, pd.DataFrame]:
    """The past cuts are among the `pieces` of forest that adjoin a site, and are none."""
    ground = shapely.union_all(sites["geometry"].to_numpy())
    is_free = shapely.area(shapely.intersection(pieces, ground)) < 1
    cuts = rng.choice(pieces[is_free & shapely.dwithin(pieces, ground, 1)], _PAST_CUTS, replace=False)
    years = np.sort(rng.integers(*_PAST_YEARS, _PAST_CUTS))
    names = [f"{year}-{number}" for number, year in enumerate(years, 1)]
    age_rule = {"name": f"Clear-cuts from {_RIPE_AGE} years", "field": "age", "min": _RIPE_AGE, "method": "clear"}
    return {
        "conditions": pd.DataFrame([age_rule]),
        "zones": pd.DataFrame([{"name": "Lake shore", "buffer_m": _SHORE_M, "geometry": land.lakes & SHEET}]),
        "past_cuts": pd.DataFrame({"name": names, "date": years, "geometry": cuts}),
    }
