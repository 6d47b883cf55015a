"""Rechecks rules 6 and 7 on the roads that the hauls are drawn along."""

from __future__ import annotations

from typing import Protocol

import numpy as np
import pandas as pd
from scipy.sparse import csr_matrix

from ..case.model import Case
from ..network.survey import Survey
from .ways import is_closed

_KM, _METRES = 0.002, 0.01  # rounding


class DrawnHauls(Protocol):
    """The ways along which a plan's hauls are drawn, as `Traffic` in `assembly/traffic.py` describes them."""

    routes: pd.DataFrame
    paths: list[np.ndarray]
    edges: csr_matrix
    load: pd.DataFrame


def route_faults(case: Case, survey: Survey, traffic: DrawnHauls) -> list[str]:
    graph, roads = survey.graph, case.roads
    faults = []
    if (abs(traffic.edges @ graph.km - traffic.routes["km"]) > _KM).any():
        faults.append("a haul's roads do not add up to its length")
    for period, load in traffic.load.groupby("period"):
        first, after = survey.period_starts[period : period + 2]
        for calendar in np.unique(roads.calendar[load["road"]]):
            if is_closed(roads.closures[calendar], first, after):
                faults.append(f"a haul uses a closed road in period {period + 1}")
    steps = np.concatenate([np.empty(0, np.int32), *traffic.paths])
    driven_direction = np.where(steps % 2, -1, 1)
    if (graph.direction[steps // 2] == -driven_direction).any():
        faults.append("a haul runs against a one-way road")
    planned = np.flatnonzero(graph.built_by >= 0)
    route, edge = traffic.edges[:, planned].nonzero()
    origins, builders = traffic.routes["origin"].to_numpy()[route], graph.built_by[planned[edge]]
    for origin, builder in set(zip(origins.tolist(), builders.tolist())):
        if builder not in survey.routes.corridors[origin]:
            faults.append(f"a haul uses the road of {case.sites[builder].id}, which its origin does not need")
    return faults + _link_faults(case, survey)


def _link_faults(case: Case, survey: Survey) -> list[str]:
    faults = []
    for link in survey.links:
        if case.roads.elevated[link.road]:
            faults.append(f"{link.item.id} joins a bridge, a tunnel or a ferry")
        if not link.nearest and case.roads.shapes[link.road].distance(link.item.shape) > case.settings.skid_m + _METRES:
            faults.append(f"{link.item.id} joins a road beyond skid_m")
    return faults
