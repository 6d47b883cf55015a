"""A shift's way along the roads. It is drawn from the case when asked for, so that a plan's file stays small."""

from __future__ import annotations

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely

from ..case.model import Case
from ..case.places import NO_PLACE
from ..identity.renaming import in_the_plans_names
from ..network.legs import Stops, TruckRoads, truck_places
from ..network.paths import Drawer
from ..network.survey import survey
from ..plan.tables import Plan
from ..problems import CaseError
from ..progress import Monitor
from ..text import tr
from .matching import match
from .names import place_rows
from .tables import stops_of

_SAME_KM = 0.05  # a leg that differs by more from plan_trips shows that the roads have changed


class ShiftWays:
    """Making it takes as long as Check data. Each shift is then drawn at once."""

    def __init__(self, case: Case, plan: Plan, monitor: Monitor) -> None:
        self._case = case = in_the_plans_names(case, plan)
        self._trips = plan["plan_trips"]
        self._road_ready = match(case, plan, plan.trips_start).road_ready()
        self._survey = survey(case, monitor)
        self._places = truck_places(case)
        self._drawer = Drawer(self._survey.graph, case.plane)

    def of_shift(self, truck: str, day: pd.Timestamp, shift: int = 1) -> tuple[gpd.GeoDataFrame, gpd.GeoDataFrame]:
        """Its legs, with `stop` and `is_loaded`; and its places, with `place`, `kind` and their stops' `numbers`."""
        trips, plane, graph = self._trips, self._case.plane, self._survey.graph
        is_its_own = (trips["date"] == day) & (trips["truck_id"] == truck) & (trips["shift"] == shift)
        visits = stops_of(trips[is_its_own]).reset_index(drop=True)
        stops = self._stops(visits)
        roads = TruckRoads(self._case, self._survey, stops, np.array([day.toordinal()]), self._road_ready)
        leg_ends = np.arange(1, len(stops))
        paths = roads.trace(0, leg_ends - 1, leg_ends)
        km = [graph.km[path // 2].sum() for path in paths]  # each edge has two steps, one in each direction
        if not np.allclose(km, visits["km"][leg_ends], rtol=0, atol=_SAME_KM):
            raise _changed()

        crs = plane.output_wkt
        legs = gpd.GeoDataFrame(visits.loc[leg_ends, ["stop", "is_loaded"]], geometry=self._drawer.draw(paths), crs=crs)
        points = shapely.points(plane.output_xy(graph.points()[roads.nodes(0)]))
        visits = visits.assign(geometry=points, numbers=visits["stop"].astype(str))
        places = visits.groupby(["kind", "place"], as_index=False).agg({"numbers": ", ".join, "geometry": "first"})
        return legs[legs.geometry.notna()], gpd.GeoDataFrame(places, geometry="geometry", crs=crs)

    def _stops(self, visits: pd.DataFrame) -> Stops:
        """One for each visit. Raises CaseError if a place is gone, or is no longer by a road."""
        numbers = np.full(len(visits), NO_PLACE)
        for kind, of_kind in visits.groupby("kind"):
            numbers[of_kind.index] = self._places.number(kind, place_rows(self._case, kind, of_kind["place"]))
        if (numbers == NO_PLACE).any():
            raise _changed()
        stops = Stops(self._places, numbers)
        if (stops.look_up(self._survey.nodes) < 0).any():
            raise _changed()
        return stops


def _changed() -> CaseError:
    message = tr("The roads or the places have changed since the trips were made, so this way cannot be drawn.")
    return CaseError.of(message, tr("Make the trips anew."))
