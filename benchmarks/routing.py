"""Routing alone on a synthetic network: python -m harvest_planner.benchmarks.routing [FEATURES]"""

from __future__ import annotations

import sys
import time

import numpy as np
import shapely

from ..core.case.build import build_case
from ..core.case.raw import RawTable
from ..core.network.survey import survey
from ..core.progress import Monitor
from .generate import CRS, ORIGIN

_CLOSURES = ["01.02-28.02", "16.04-31.05", "01.07-31.07", "01.09-30.09", "01.11-30.11"]  # with all open: six states


def network_case(features: int) -> dict[str, RawTable]:
    """A jittered grid of bent roads, one in fifty with a small gap; 3,000 sites, 38 mills and 12 storages."""
    rng, side = np.random.default_rng(0), int(np.sqrt(features / 2)) + 2
    nodes = ORIGIN + 500 * np.indices((side, side)).transpose(1, 2, 0) + rng.uniform(-120, 120, (side, side, 2))
    first = np.r_[nodes[:-1].reshape(-1, 2), nodes[:, :-1].reshape(-1, 2)][:features]
    last = np.r_[nodes[1:].reshape(-1, 2), nodes[:, 1:].reshape(-1, 2)][:features]
    lines = first[:, None] + np.linspace(0, 1, 6)[:, None] * (last - first)[:, None]
    lines[:, 1:-1] += rng.uniform(-10, 10, (features, 4, 2))
    lines[::50, 0] += 0.5

    def table(headers: list[str], rows: list[list], shapes: np.ndarray | None = None) -> RawTable:
        return RawTable(headers[0], headers, rows, list(range(len(rows))), shapes, CRS)

    def points(header: str, count: int, *more: str) -> RawTable:
        spots = shapely.points(ORIGIN + rng.uniform(0, 490 * side, (count, 2)))
        return table([header, *more], [[n, *[100] * len(more)] for n in range(count)], spots)

    return {
        "roads": table(
            ["closed"],
            [[str(text)] for text in rng.choice([""] * 20 + _CLOSURES, features)],
            shapely.linestrings(lines),
        ),
        "sites": points("site_id", 3000, "v_pine"),
        "mills": points("mill_id", 38),
        "storages": points("storage_id", 12),
        "orders": table(
            ["mill_id", "assortment", "volume", "price", "start", "end"],
            [[0, "pine", 1, 1, "2027-01-01", "2027-12-31"]],
        ),
        "tariffs": table(["rate_m3km"], [[1]]),
    }


if __name__ == "__main__":
    tables, began = network_case(int(sys.argv[1]) if len(sys.argv) > 1 else 200_000), time.monotonic()
    routes = survey(build_case(tables), Monitor()).routes
    print(f"{time.monotonic() - began:.1f} s for {routes.km.shape[0]} states and {routes.km.shape[2]} destinations")
