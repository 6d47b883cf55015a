"""How long the units of a plan's CRS are, which may be degrees, feet or stretched metres."""

from __future__ import annotations

import numpy as np
import shapely
from pyproj import CRS, Geod

from ..case.model import HECTARE_M2
from ..case.parsing.shapes import WGS84, transformer


class Ground:
    def __init__(self, crs: CRS) -> None:
        self._to_degrees = transformer(crs.to_wkt(), WGS84)
        self._step = 1e-4 if crs.is_geographic else 10.0

    def metres_a_unit(self, x: float, y: float) -> np.ndarray:
        """Along x and along y, at this point."""
        lon, lat = self._to_degrees.transform([x, x + self._step, x], [y, y, y + self._step])
        metres = [Geod(ellps="WGS84").inv(lon[0], lat[0], lon[end], lat[end])[2] for end in (1, 2)]
        return np.array(metres) / self._step

    def hectares(self, shape: shapely.Geometry | None) -> float:
        if shape is None or not shape.area:
            return 0.0
        return float(shape.area * self.metres_a_unit(shape.centroid.x, shape.centroid.y).prod() / HECTARE_M2)
