"""Writes the built-in example, which is wholly synthetic: example.gpkg and example_scenery.gpkg.

python -m harvest_planner.benchmarks.example [FOLDER] [--seed 0]
"""

from __future__ import annotations

import argparse
from pathlib import Path

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely

from ...cli import EXAMPLE
from ..generate import Tables, write
from .company import company_tables, order_table
from .forest import allowed_volumes, limit_table, road_table, site_table, yield_table
from .landscape import Landscape, make_landscape
from .law import ages, law_tables
from .roads import make_roads
from .stands import candidates, make_mosaic, make_stands
from .terrain import SHEET

CRS, SOUTH_WEST = "EPSG:32635", (560_000, 6_990_000)
SEED = 0
_YOUNG_SHARE = 0.2  # of the mosaic's cells, drawn paler


def _scenery(rng: np.random.Generator, land: Landscape, mosaic: np.ndarray) -> pd.DataFrame:
    """In the order of drawing."""
    young = shapely.union_all(mosaic[rng.random(len(mosaic)) < _YOUNG_SHARE]).simplify(15)
    water = shapely.union(land.lakes, land.rivers).intersection(SHEET)
    covers = {"forest": SHEET, "young forest": young, "mire": land.mires, "water": water}
    return pd.DataFrame({"kind": list(covers), "geometry": list(covers.values())})


def _on_the_map(table: pd.DataFrame) -> pd.DataFrame:
    if "geometry" not in table:
        return table
    shapes = shapely.transform(table["geometry"].to_numpy(), lambda xy: xy + SOUTH_WEST)
    return gpd.GeoDataFrame(table.drop(columns="geometry"), geometry=shapes, crs=CRS)


def generate(seed: int) -> tuple[Tables, Tables]:
    """The case's tables, and the scenery."""
    rngs = (np.random.default_rng([seed, part]) for part in range(6))
    land_rng, road_rng, stand_rng, wood_rng, scenery_rng, law_rng = rngs
    land = make_landscape(land_rng)
    roads = make_roads(road_rng, land)
    mosaic = make_mosaic(stand_rng)
    pieces = candidates(mosaic, land, roads)
    sites = site_table(wood_rng, make_stands(stand_rng, pieces, roads), roads, land)
    sites.insert(sites.columns.get_loc("species") + 1, "age", ages(law_rng, sites["method"]))
    yields = yield_table(wood_rng, sites)
    allowed = allowed_volumes(sites, yields)
    tables = {
        "sites": sites,
        "roads": road_table(roads),
        "yields": yields,
        "limits": limit_table(allowed),
        "orders": order_table(allowed.sum()),
        **law_tables(law_rng, land, sites, pieces),
        **company_tables(),
    }
    scenery = _scenery(scenery_rng, land, mosaic)
    return {name: _on_the_map(table) for name, table in tables.items()}, {"scenery": _on_the_map(scenery)}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path, nargs="?", default=EXAMPLE.parent)
    parser.add_argument("--seed", type=int, default=SEED)
    options = parser.parse_args()
    tables, scenery = generate(options.seed)
    write(tables, options.folder / EXAMPLE.name)
    write(scenery, options.folder / "example_scenery.gpkg")


if __name__ == "__main__":
    main()
