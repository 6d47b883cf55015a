"""Which shapes lie near which, by the verifier's own search."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np
import shapely
from numpy.typing import ArrayLike
from shapely.geometry.base import BaseGeometry

M2 = 1.0  # an area may be off by this much
_NOISE_M = 1e-4  # by which a distance may pass a reach, and still be within it


def as_array(shapes: Iterable[BaseGeometry | None]) -> np.ndarray:
    return np.fromiter(shapes, object)


def maybe_near(these: np.ndarray, those: np.ndarray, metres: ArrayLike) -> np.ndarray:
    """(2, pairs) of indices, one in each array, of the shapes whose boxes lie within that distance.

    `metres` may give a distance for each of `these`.
    """
    around = shapely.buffer(shapely.envelope(these), np.add(metres, 1), cap_style="square", join_style="mitre")
    return np.asarray(shapely.STRtree(those).query(around))


def near(these: np.ndarray, those: np.ndarray, metres: float) -> np.ndarray:
    """The same, of the shapes that themselves lie within it."""
    pairs = maybe_near(these, those, metres)
    return np.asarray(pairs[:, shapely.distance(these[pairs[0]], those[pairs[1]]) <= metres + _NOISE_M])
