"""A shift's way along the roads. It is drawn from the case when asked for, so that a plan's file stays small."""

from __future__ import annotations

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely

from ..case.model import Case
from ..identity.renaming import in_the_plans_names
from ..network.legs import KINDS, Stop, TruckRoads
from ..network.paths import Drawer
from ..network.survey import survey
from ..plan.tables import Plan
from ..problems import CaseError
from ..progress import Monitor
from ..solver.model.arrays import NONE
from ..text import tr
from .matching import match, rows_of
from .tables import stops_of

_SAME_KM = 0.05
_TABLES = {kind: table for table, kind in KINDS.items()}


class Ways:
    """Making it takes as long as Check data. Each shift is then drawn at once."""

    def __init__(self, case: Case, plan: Plan, monitor: Monitor) -> None:
        case = in_the_plans_names(case, plan)
        self._trips, self._ready = plan["plan_trips"], match(case, plan).ready()
        self._case, self._survey = case, survey(case, monitor)
        self._drawer = Drawer(self._survey.graph, case.plane)

    def of_shift(self, truck: str, day: pd.Timestamp) -> tuple[gpd.GeoDataFrame, gpd.GeoDataFrame]:
        """Its legs, with `stop` and `is_loaded`; and its places, with `place`, `kind` and their `numbers`."""
        case, land, trips = self._case, self._survey, self._trips
        calls = stops_of(trips[(trips["truck_id"] == truck) & (trips["date"] == day)]).reset_index(drop=True)
        stops = [
            Stop(_TABLES[kind], int(rows_of(pd.Series([place]), getattr(case, _TABLES[kind]))[0]))
            for kind, place in zip(calls["kind"], calls["place"])
        ]
        if any(row == NONE or land.nodes[table][row] < 0 for table, row in stops):
            raise _changed()
        roads, legs = TruckRoads(case, land, stops, np.array([day.toordinal()]), self._ready), np.arange(1, len(stops))
        paths = roads.trace(0, legs - 1, legs)
        if not np.allclose([land.graph.km[path // 2].sum() for path in paths], calls["km"][legs], 0, _SAME_KM):
            raise _changed()
        crs, points = case.plane.output_wkt, case.plane.output_xy(land.graph.points()[roads.nodes(0)])
        lines = gpd.GeoDataFrame(calls.loc[legs, ["stop", "is_loaded"]], geometry=self._drawer.draw(paths), crs=crs)
        calls = calls.assign(geometry=shapely.points(points), numbers=calls["stop"].astype(str))
        places = calls.groupby(["kind", "place"], as_index=False).agg({"numbers": ", ".join, "geometry": "first"})
        return lines[lines.geometry.notna()], gpd.GeoDataFrame(places, geometry="geometry", crs=crs)


def _changed() -> CaseError:
    message = tr("The roads or the places have changed since the trips were made, so this way cannot be drawn.")
    return CaseError.of(message, tr("Make the trips anew."))
