"""The blocks in which a map of a large plan shows its sites."""

import geopandas as gpd
import numpy as np
import pandas as pd
import pytest
import shapely
from cases import CRS
from pytest import approx
from scipy.spatial.distance import pdist

from harvest_planner.core.plan.blocks import block_table, blocks_at
from harvest_planner.core.plan.tables import BLOCK_SHARES


def chosen(xy, month=1, volume=100.0):
    shapes = shapely.points(np.asarray(xy, float) + 500_000)
    return gpd.GeoDataFrame({"selected": [1] * len(xy), "month": month, "volume": volume}, geometry=shapes, crs=CRS)


@pytest.mark.parametrize("crs", [CRS, 4326, 3857])
def test_near_sites_become_one_block(crs):
    """Two pairs, 10 km apart. Dots of 3 mm that are 300 m apart touch at 1:100,000."""
    sites = chosen([(0, 0), (300, 0), (10_000, 0), (10_000, 300)], [1, 3, 3, 3], [100.0, 200, 50, 50])
    blocks = block_table(sites.to_crs(crs), pd.Series([False, False, False, True])).to_crs(CRS)
    assert not len(blocks_at(blocks, 99_000))
    pairs = blocks_at(blocks, 101_000).sort_values("volume")
    assert pairs[["sites", "month_1", "month_3", "finished"]].values.tolist() == [[2, 0, 50, 50], [2, 100, 200, 0]]
    assert shapely.get_coordinates(pairs.geometry) - 500_000 == approx(np.array([(10_000, 150), (200, 0)]), abs=0.1)
    assert list(blocks_at(blocks, 1e9).sites) == [4]


@pytest.mark.parametrize("seed", range(3))
def test_blocks_hold_all_the_wood_and_never_overlap(seed):
    rng = np.random.default_rng(seed)
    xy = (rng.uniform(0, 50_000, (30, 1, 2)) + rng.normal(0, 700, (30, 10, 2))).reshape(-1, 2)
    sites = chosen([*xy, xy[0]], rng.integers(1, 13, 301), rng.uniform(1, 3000, 301))
    blocks = block_table(sites, sites.month == 0)
    for scale in np.geomspace(blocks["scale"].min() + 1, 1e8, 40):
        shown = blocks_at(blocks, scale)
        assert shown.sites.sum() == 301
        assert list(shown[list(BLOCK_SHARES[:12])].sum()) == approx(list(sites.groupby("month").volume.sum()), abs=5)
        assert pdist(shapely.get_coordinates(shown.geometry)).min(initial=np.inf) / scale * 1000 > shown.width.max()
