"""The local plane in metres in which a case's shapes lie, and the way to and from other coordinate systems."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import shapely
from pyproj import CRS, Transformer

WGS84 = "EPSG:4326"


@lru_cache(maxsize=32)
def transformer(source: CRS | str, target: CRS | str) -> Transformer:
    """Cached, since making one takes 5 ms or more. pyproj makes it again for each thread that uses it."""
    return Transformer.from_crs(source, target, always_xy=True)


def transform(shapes: np.ndarray, source: CRS | str, target: CRS | str) -> np.ndarray:
    move = transformer(source, target)
    return shapely.transform(shapes, lambda xy: move_points(move, xy))


def move_points(move: Transformer, xy: np.ndarray) -> np.ndarray:
    # pyproj mistakes an array of one for a scalar, so it always gets one point more
    padded = np.vstack([xy, xy[:1]])
    return np.column_stack(move.transform(padded[:, 0], padded[:, 1]))[: len(xy)]


@dataclass(frozen=True)
class Plane:
    """A transverse Mercator plane centred on the sites. CRSs are kept as WKT."""

    wkt: str
    output_wkt: str  # the CRS of the sites' layer, in which the plan is written

    def lon_lat(self, xy: np.ndarray) -> np.ndarray:
        return move_points(transformer(self.wkt, WGS84), xy)

    def output_xy(self, xy: np.ndarray) -> np.ndarray:
        """Points in the output's CRS. Longitudes stay on the sites' side of 180°, so no line goes round the world."""
        move = transformer(self.wkt, self.output_wkt)
        moved = move_points(move, xy)
        if CRS.from_wkt(self.output_wkt).is_geographic:
            middle = move.transform(0.0, 0.0)[0]
            moved[:, 0] += 360 * np.round((middle - moved[:, 0]) / 360)
        return moved

    def output(self, shapes: np.ndarray) -> np.ndarray:
        return shapely.transform(shapes, self.output_xy)
