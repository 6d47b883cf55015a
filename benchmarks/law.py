"""Rules 18 to 22: the plan under a largest opening, and Check data on an inventory with its protected ground."""

from __future__ import annotations

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely

from .bench import Bench, Run, measure
from .cases import SHAPES
from .figures import Rows, shown
from .generate import Tables, generate, write

_OPENINGS = (("max_opening_ha=20",), ("max_opening_ha=8", "split_ha=4"))
_STREAMS, _NESTS, _RESERVES, _PAST_CUTS = 4_000, 700, 300, 2_000
_STREAM_VERTICES, _STREAM_STEP_M = 40, 15
_RESERVE_RADIUS_M = 200
_SLIP_M = (7, 5)  # by which a past cut is drawn beside its stand


def openings(bench: Bench) -> Rows:
    yield "case", "settings", "took, s", "profit", "gap", "largest opening, ha"
    for settings in _OPENINGS if bench.can_run("opening-457") else ():
        plan, _, command = bench.command(Run("opening-457", 30), *(f"--set={setting}" for setting in settings))
        figures = f"{plan.profit:,.0f}", shown(plan.gap, ".2%"), f"{plan['plan_clearings']['area_ha'].max():.2f}"
        yield "opening-457", ", ".join(settings), f"{command.seconds:.0f}", *figures


def checking(bench: Bench) -> Rows:
    yield "stands", "zones", "past cuts", "Check data, s", "MB"
    if bench.wants("protected-inventory"):
        tables = with_protected_ground(generate(SHAPES["inventory-20000"]))
        case = write(tables, bench.folder / "protected-inventory.gpkg")
        command = measure("harvest_planner", "check", case, "--set=max_opening_ha=20", "--set=greenup_years=3")
        counts = (f"{len(tables[name]):,}" for name in ("sites", "zones", "past_cuts"))
        yield *counts, f"{command.seconds:.1f}", f"{command.megabytes:.0f}"


def with_protected_ground(tables: Tables) -> Tables:
    """Each stream, nest, reserve and past cut begins on a stand."""
    rng, sites = np.random.default_rng(0), tables["sites"]
    middles = shapely.get_coordinates(shapely.centroid(sites.geometry.to_numpy()))
    steps = rng.normal(0, _STREAM_STEP_M, (_STREAMS, _STREAM_VERTICES, 2)) + rng.normal(
        0, _STREAM_STEP_M, (_STREAMS, 1, 2)
    )
    streams = shapely.linestrings(rng.choice(middles, _STREAMS)[:, None] + steps.cumsum(axis=1))
    reserves = shapely.buffer(shapely.points(rng.choice(middles, _RESERVES)), _RESERVE_RADIUS_M)
    kinds = (
        {"name": "stream", "buffer_m": 20, "geometry": streams},
        {
            "name": "nest",
            "buffer_m": 300,
            "closed": "01.03-31.07",
            "geometry": shapely.points(rng.choice(middles, _NESTS)),
        },
        {"name": "reserve", "buffer_m": 0, "geometry": reserves},
    )
    zones = gpd.GeoDataFrame(pd.concat(map(pd.DataFrame, kinds), ignore_index=True), crs=sites.crs)
    cuts = sites.geometry.sample(_PAST_CUTS, random_state=0).translate(*_SLIP_M)
    past_cuts = gpd.GeoDataFrame({"date": rng.integers(2020, 2027, _PAST_CUTS)}, geometry=cuts.values)
    return {**tables, "zones": zones, "past_cuts": past_cuts}
