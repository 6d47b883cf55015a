"""Rule 7: bringing a site's wood to its road."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
import shapely

from ..case.model import Case
from .survey import junctions


def with_forwarding(case: Case) -> Case:
    """Each site with its `forward_km`, and with the effort that this adds. One that no road reaches has none."""
    settings = case.settings
    if not (settings.forward_m3km or settings.forward_effort_km):
        return case
    found = junctions(case)
    options = found.usual_options[found.positions["sites"]]
    rows = np.flatnonzero(options >= 0)
    road_points = shapely.points(found.joins.graph.lines.point_at(found.joins.access.mark[options[rows]]))
    centres = shapely.centroid(np.array([case.sites[row].shape for row in rows], object))
    sites = list(case.sites)
    for row, km in zip(rows.tolist(), (shapely.distance(centres, road_points) / 1000).tolist()):
        sites[row] = replace(sites[row], forward_km=km, effort=sites[row].effort + settings.forward_effort_km * km)
    return replace(case, sites=sites)
