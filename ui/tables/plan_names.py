"""Between the user's stands and a plan's sites, where a site may be a block of stands or a part of one."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from functools import cached_property
from typing import Optional

import pandas as pd
from qgis.core import QgsCoordinateTransform, QgsFeatureRequest, QgsGeometry, QgsProject, QgsVectorLayer

from ...core.case.tables.names import is_bare_number
from ...core.plan.tables import Plan
from ..state import State
from .site_names import Spots, features_under, is_unplaced, lon_lat, names_in, site_ids

Placed = dict[str, Optional[list[float]]]  # by name: the longitude and latitude of a point on it
_LEAST_OVERLAP = 0.01  # of the smaller of two shapes. Less is a sliver along their border


def _as_list(spot: Sequence[float] | None) -> list[float] | None:
    return list(spot) if spot else None


def _overlap(first: QgsGeometry, second: QgsGeometry) -> bool:
    if not first.boundingBoxIntersects(second):
        return False
    common = first.makeValid().intersection(second)
    return not common.isEmpty() and common.area() >= _LEAST_OVERLAP * min(first.area(), second.area())


class PlanNames:
    """`ours` is the plan's layer of sites, and `theirs` the user's. With no plan, each stand is a site."""

    def __init__(
        self, plan: Plan | None, ours: QgsVectorLayer | None, theirs: QgsVectorLayer | None, state: State
    ) -> None:
        self.ours, self.theirs, self.state = ours, theirs, state
        self.members = pd.DataFrame({"site_id": [], "stand_id": []})
        self.site_names: Collection[str] = ()
        self.has_lost_ground = False
        if plan is not None and ours is not None:
            rows = plan["plan_stands"]
            self.members = rows[rows["site_id"] != rows["stand_id"]]
            self.site_names = plan["plan_sites"]["site_id"]
            self.has_lost_ground = len(plan["plan_rules"]) > 0

    @cached_property
    def _shapes(self) -> dict[str, QgsGeometry]:
        """Of the blocks and parts."""
        wanted = set(self.members["site_id"])
        if self.ours is None or not wanted:
            return {}
        return {site["site_id"]: site.geometry() for site in self.ours.getFeatures() if site["site_id"] in wanted}

    @cached_property
    def _sites_by_stand(self) -> dict[str, list[str]]:
        sites: dict[str, list[str]] = {}
        for site, stand in zip(self.members["site_id"], self.members["stand_id"]):
            sites.setdefault(stand, []).append(site)
        return sites

    def stands_of(self, sites: Collection[str]) -> list[str]:
        """The stands in the blocks and parts among these sites, as the plan calls them."""
        return list(self.members["stand_id"][self.members["site_id"].isin(list(sites))])

    def sites_of(self, stand: str) -> Placed:
        """The block that the stand is in, or its parts. There are none if it is a site by itself."""
        return {site: lon_lat(self.ours, self._shapes[site]) for site in self._sites_by_stand.get(stand, ())}

    def renamed(self, spots: Spots) -> dict[str, str]:
        """What the plan calls each of these. A stand stays a stand, even if the plan has joined or divided it."""
        names = names_in(self.ours, self.state, spots)
        composite = set(self.members["site_id"])
        doubtful = {
            name: spots[name]
            for name, found in names.items()
            if (found in composite and name not in composite) or (is_unplaced(found) and self.has_lost_ground)
        }
        for name, today in names_in(self.theirs, self.state, doubtful).items():
            names[name] = today
        return names

    def sites_for(self, spots: Spots) -> Placed:
        """The plan's sites that these stands or sites are, or are in, or are divided into."""
        sites: Placed = {}
        for name, found in self.renamed(spots).items():
            sites.update(self.sites_of(found) or {found: _as_list(spots[name])})
        return sites

    def stands_today(self, sites: Spots) -> Placed:
        """The stands of which these sites are made, as the user's layer calls them now."""
        composite = set(self.members["site_id"]).intersection(sites)
        whole = {name: spot for name, spot in sites.items() if name not in composite}
        stands = {today: _as_list(whole[name]) for name, today in names_in(self.theirs, self.state, whole).items()}
        return {**stands, **self._stands_in(composite)}

    def strays_on(self, sites: Collection[str], spots: Spots) -> list[str]:
        """Those of `spots` that lie on these sites under a name which the plan lacks, as a former part or block has."""
        known = {*self.site_names, *self._sites_by_stand}
        strays = {name: spot for name, spot in spots.items() if spot and name not in known}
        if self.ours is None or not strays:
            return []
        under = {name: fids[0] for name, fids in features_under(self.ours, strays).items() if fids}
        names = site_ids(self.ours, self.state, list(under.values()))
        return [name for name, fid in under.items() if names[fid] in sites]

    def _stands_in(self, sites: Collection[str]) -> Placed:
        """A stand with only a number is known by lying under a site, since numbers change as rows move."""
        named = self.stands_of(sites)
        if not named or self.theirs is None or self.ours is None or not self.theirs.isSpatial():
            return dict.fromkeys(named)
        shape = QgsGeometry.collectGeometry([self._shapes[site] for site in sites])
        shape.transform(QgsCoordinateTransform(self.ours.crs(), self.theirs.crs(), QgsProject.instance()))
        pieces = shape.asGeometryCollection()
        around = QgsFeatureRequest(shape.boundingBox())
        near = {stand.id(): stand.geometry() for stand in self.theirs.getFeatures(around)}
        stands: Placed = {name: None for name in named if not is_bare_number(name)}
        for fid, name in site_ids(self.theirs, self.state, list(near)).items():
            if name in stands or (is_bare_number(name) and any(_overlap(near[fid], piece) for piece in pieces)):
                stands[name] = lon_lat(self.theirs, near[fid])
        return stands
