"""What the year leaves on the ground: past cuts, built roads, and wood in stock."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
import pandas as pd
import shapely

from ..case.land import PastCut
from ..case.law.ground import as_areas
from ..case.model import NO_CORRIDOR
from ..case.plane import transform
from ..case.schema import CLEAR
from ..case.writing.frames import new_frame, on_the_map, with_cells
from ..files.columns import to_days
from ..identity import places
from .stands import CarriedSites
from .year_end import YearEnd

_VOLUME_DIGITS = 4
_SAME_OUTLINE_M = 0.5


def past_cuts(end: YearEnd) -> pd.DataFrame:
    """The earlier ones, and then this year's. Each is dated by the last day of its cutting."""
    cuts = [*end.case.past_cuts, *_finished_sites(end), *_deleted_sites(end)]
    rows = [{"name": cut.name, "date": cut.day, "method": cut.method} for cut in cuts]
    return on_the_map(new_frame("past_cuts", rows), [cut.shape for cut in cuts], end.case.plane)


def _finished_sites(end: YearEnd) -> Iterator[PastCut]:
    for felling in end.fellings.values():
        site = felling.site
        if felling.is_finished and site.hectares:
            (ground,) = as_areas(np.array([site.shape], object))  # a block may also have points
            yield PastCut(site.id, ground, felling.last_day, site.method)


def _deleted_sites(end: YearEnd) -> Iterator[PastCut]:
    """They have the plan's shapes. One whose method the plan no longer tells is taken for a clear-cut."""
    if end.past.gone is None:
        return
    gone = end.past.gone.dropna(subset=["site_id"])
    methods = dict(zip(end.plan["plan_sites"]["site_id"], end.plan["plan_sites"]["method"]))
    shapes = transform(gone.geometry.to_numpy(), gone.crs.to_wkt(), end.case.plane.wkt)
    dots = places.as_areas(shapely.centroid(shapes))  # as a plan draws a site that is a point
    were_points = shapely.hausdorff_distance(shapes, dots) < _SAME_OUTLINE_M
    for name, shape, was_a_point in zip(gone["site_id"], shapes, were_points):
        if shape is not None and not was_a_point:
            yield PastCut(name, shape, int(end.past.sites.loc[name, "end"]), methods.get(name, CLEAR))


def built_roads(end: YearEnd) -> list[int]:
    """The rows of the planned roads whose corridors are finished."""
    return [row for row, corridor in enumerate(end.case.roads.built_by.tolist()) if end.is_finished(corridor)]


def roads(frame: pd.DataFrame, end: YearEnd, sites: CarriedSites) -> pd.DataFrame:
    """A road is paid for when its corridor is begun, and opens when that is finished and the road is ready."""
    opens = to_days(frame["opens"]) if "opens" in frame else np.zeros(len(frame), int)
    changes: dict[int, dict[str, object]] = {}
    for row in np.flatnonzero(end.case.roads.built_by != NO_CORRIDOR).tolist():
        corridor = int(end.case.roads.built_by[row])
        changes[row] = {"cost_km": None, "gravel_km": None} if corridor in end.fellings else {}
        if end.is_finished(corridor):
            ready = end.fellings[corridor].last_day + 1 + end.case.settings.road_lag_days
            changes[row].update(built_by=None, opens=max(ready, int(opens[row])))
        else:
            changes[row].update(built_by=sites.names(corridor)[0])
    return with_cells(frame, "roads", changes)


def opening_stock(end: YearEnd, sites: CarriedSites, first_day: int) -> pd.DataFrame:
    """Wood at a roadside keeps the date since which it has waited."""
    rows = []
    for stock in end.stock:
        row = {"storage_id": None, "site_id": None, "assortment": stock.assortment, "date": first_day}
        if stock.site is not None:
            row.update(site_id=sites.names(stock.site)[0], date=stock.date or first_day)
        elif stock.storage is not None:
            row.update(storage_id=end.case.storages[stock.storage].id)
        rows.append({**row, "volume": round(stock.volume, _VOLUME_DIGITS)})
    return new_frame("opening", rows)
