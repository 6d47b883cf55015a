"""What rules 18 to 22 leave of the stands, from only the tables that those need."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import geopandas as gpd
import numpy as np
import shapely

from ..problems import CaseError, Problem, worst_first
from ..progress import Monitor
from .build import read_sites_alone
from .land import Sifted
from .law.ground import as_areas
from .law.sieve import Lost
from .raw import RawTable


@dataclass(frozen=True)
class Preview:
    sieve: list[Sifted]
    lost: gpd.GeoDataFrame  # the ground that each `rule` and `name` takes
    problems: list[Problem]  # of the sites and the law's tables, the worst first
    has_standing: bool


def preview(raw: Mapping[str, RawTable], overrides: Mapping[str, Any], monitor: Monitor) -> Preview:
    """Raises CaseError only if the sites cannot be placed."""
    monitor.raise_if_stopped()
    lawful, plane, problems = read_sites_alone(raw, overrides)
    if plane is None:
        raise CaseError(problems)
    monitor.raise_if_stopped()
    rows = [(lost.rule, lost.name, shape) for lost in lawful.lost for shape in _ground(lost)]
    shapes = plane.output(np.array([shape for _, _, shape in rows], object))
    lost = gpd.GeoDataFrame(
        {"rule": [rule for rule, _, _ in rows], "name": [name for _, name, _ in rows]},
        geometry=gpd.array.from_shapely(shapes, plane.output_wkt),
    )
    has_standing = any(site.standing is not None for site in lawful.sites)
    return Preview(lawful.account, lost, worst_first(problems), has_standing)


def _ground(lost: Lost) -> np.ndarray:
    shapes, is_trimmed = lost.shapes.copy(), ~shapely.is_missing(lost.left)
    shapes[is_trimmed] = as_areas(shapely.difference(shapes[is_trimmed], lost.left[is_trimmed]))
    return np.asarray(shapes[~shapely.is_missing(shapes)])
