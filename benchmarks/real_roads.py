"""Routing on a real network against QGIS's own, or against a second layer of the same roads. Needs PyQGIS.

python -m harvest_planner.benchmarks.real_roads FILE [--layer NAME] [--against NAME] [--snap 2 5 ...]
"""

from __future__ import annotations

import argparse
import os
from dataclasses import replace
from pathlib import Path

import numpy as np
import shapely

from ..core.case.build import build_case
from ..core.case.raw import RawTable
from ..core.case.reading.files import read_table
from ..core.network.survey import survey
from ..core.progress import Monitor

_PLACES = 60
_UNKNOWN_TO_QGIS = ("road_id", "highway", "access", "hgv", "maxweight", "maxheight", "vehicle", "motor_vehicle")


def our_km(roads: RawTable, spots: np.ndarray, snap_m: float) -> tuple[np.ndarray, int]:
    """Distances between all the spots, and the number of gaps closed."""

    def table(headers: list[str], rows: list[list], shapes: np.ndarray | None = None) -> RawTable:
        return RawTable("", headers, rows, list(range(len(rows))), shapes, roads.crs)

    tables = {
        "roads": replace(roads, mapping=dict.fromkeys(_UNKNOWN_TO_QGIS, "")),
        "sites": table(["v_pine"], [[1]] * len(spots), spots),
        "mills": table(["mill_id"], [[n] for n in range(len(spots))], spots),
        "orders": table(["mill_id", "assortment", "volume", "price"], [[0, "pine", 1, 1]]),
        "tariffs": table(["rate_m3km"], [[1]]),
    }
    land = survey(
        build_case(tables, {"start": "2027-01-01", "end": "2027-01-02", "snap_m": snap_m, "skid_m": 0}), Monitor()
    )
    return land.routes.km[0], int((land.graph.road < 0).sum())


def qgis_km(source: str, spots: np.ndarray) -> np.ndarray:
    """QGIS joins roads only where they share a vertex."""
    os.environ["QT_QPA_PLATFORM"] = "offscreen"
    import qgis.analysis as analysis
    import qgis.core as core

    application = core.QgsApplication([], False)
    application.initQgis()
    layer = core.QgsVectorLayer(source)
    layer.addExpressionField("if(oneway IN ('true', '1'), 'yes', oneway)", core.QgsField("way", 10))
    way = layer.fields().indexOf("way") if "oneway" in layer.fields().names() else -1
    director = analysis.QgsVectorLayerDirector(
        layer, way, "yes", "-1", "no", analysis.QgsVectorLayerDirector.DirectionBoth
    )
    director.addStrategy(analysis.QgsNetworkDistanceStrategy())
    builder = analysis.QgsGraphBuilder(layer.crs())
    tied = director.makeGraph(builder, [core.QgsPointXY(spot.x, spot.y) for spot in spots])
    graph = builder.graph()
    nodes = [graph.findVertex(spot) for spot in tied]
    return np.array([np.array(analysis.QgsGraphAnalyzer.dijkstra(graph, node, 0)[1])[nodes] for node in nodes]) / 1000


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path)
    parser.add_argument("--layer")
    parser.add_argument("--against", help="a layer whose routes, at the default snap_m, are the answer")
    parser.add_argument("--snap", type=float, nargs="+", default=[0, 2])
    options = parser.parse_args()
    roads = read_table(options.file, "roads", options.layer)
    known = read_table(options.file, "roads", options.against) if options.against else roads
    raised = [at for at, header in enumerate(known.headers) if header in ("bridge", "tunnel")]
    on_ground = [all(row[at] in (None, "no") for at in raised) for row in known.rows]  # no place joins the others
    lines = np.random.default_rng(0).choice(
        shapely.get_parts(np.asarray(known.shapes)[on_ground]), _PLACES, replace=False
    )
    spots = shapely.line_interpolate_point(lines, 0.5, normalized=True)
    source = f"{options.file}|layername={options.layer}" if options.layer else str(options.file)
    theirs = our_km(known, spots, 2)[0] if options.against else qgis_km(source, spots)
    for snap_m in options.snap:
        ours, closed = our_km(roads, spots, snap_m)
        linked, expected = (np.isfinite(km) & ~np.eye(_PLACES, dtype=bool) for km in (ours, theirs))
        error = 100 * np.abs(ours[linked & expected] / theirs[linked & expected] - 1)
        print(
            f"snap_m {snap_m:g}: {closed} gaps closed; {(linked & expected).sum()} of {expected.sum()} routes found, "
            f"{(linked & ~expected).sum()} more; error in %: median, 95th percentile, worst",
            np.percentile(error, [50, 95, 100]).round(2) if len(error) else "none",
            flush=True,
        )
    os._exit(0)  # QGIS crashes if Python tears it down


if __name__ == "__main__":
    main()
