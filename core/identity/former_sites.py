"""A site that has left the map, and that the stock or the records still name, is put back as a plan remembers it."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import replace

import numpy as np
import pandas as pd

from ..case.model import Case, Site
from ..case.parsing.cells import fold
from ..case.places import SITE
from ..case.plane import transform
from ..case.tables.names import Assortments
from ..plan.tables import Plan
from ..problems import Severity
from ..text import tr
from .places import as_areas, shared_ground

_TAKEN_SHARE = 0.1  # of its ground or of another site's. With so much in common, it lives on under another name
_SIGN_OF_KIND = {"haul": 1, "supply": 1, "stock": 1, "surplus": 1, "opening": -1, "found": -1}  # in a site's cut wood
_LEAST_M3 = 1e-3


def with_former_sites(case: Case, plan: Plan | None) -> Case:
    """Each site `off_map` that the plan has, with the place, wood and costs that it has there, and with no error."""
    if plan is None or not any(site.off_map for site in case.sites):
        return case
    on_the_map = [site.shape for site in case.sites if site.shape is not None and not site.off_map]
    taken_ground = as_areas(np.array(on_the_map, object))
    sites, problems = list(case.sites), list(case.problems)
    for row, site in enumerate(case.sites):
        if site.off_map and site.off_map in problems and (known := _remembered(case, plan, row)):
            ground = as_areas(np.array([known.shape], object))
            pairs = (taken_ground, ground), (ground, taken_ground)
            if not any(len(shared_ground(*pair, _TAKEN_SHARE)) for pair in pairs):
                message = tr("{name} is no longer among the sites, and is taken from the last plan.", name=site.id)
                remedy = tr("If it was cut this year, put it back, so that it counts towards the limits.")
                warning = site.off_map.saying(Severity.WARNING, message, remedy, site.off_map.field)
                problems[problems.index(site.off_map)] = warning
                sites[row] = replace(known, off_map=warning)
    return replace(case, sites=sites, problems=problems)


def _remembered(case: Case, plan: Plan, row: int) -> Site | None:
    site = case.sites[row]
    for rows in (plan["plan_sites"], plan["plan_gone"]):
        own = rows[[isinstance(name, str) and fold(name) == fold(site.id) for name in rows["site_id"]]]
        if len(own) and own.geometry.notna().all():
            shape = transform(own.geometry.to_numpy(), own.crs.to_wkt(), case.plane.wkt)[0]
            placed = replace(site, shape=shape, yields=_wood(case, plan, own["site_id"].iloc[0], row))
            return _with_costs(case, plan, placed, own.iloc[0].dropna())
    return None


def _past_of(plan: Plan, name: str) -> pd.DataFrame:
    past = plan["plan_past"]
    return past[(past["from_kind"] == SITE) & (past["origin"] == name)]


def _with_costs(case: Case, plan: Plan, site: Site, known: pd.Series) -> Site:
    """plan_gone has no costs, so a site from there goes by what its cutting has cost."""
    cuts = _past_of(plan, known["site_id"]).query("kind == 'cut' and volume > 0")
    paid_m3 = cuts["cost"].sum() / cuts["volume"].sum() if len(cuts) else site.cost_m3
    forwarding_m3 = case.settings.forward_m3km * known.get("forward_km", 0.0)  # which the run adds anew
    return replace(
        site,
        method=known.get("method", site.method),
        cost_m3=float(known.get("cost_m3", paid_m3) - forwarding_m3),
        cost_fixed=float(known.get("cost_fixed", 0.0)),
    )


def _wood(case: Case, plan: Plan, name: str, row: int) -> dict[str, float]:
    """By assortment: what the plan's past has cut on the site, and what the plan has still to cut there.

    What was written off while the site was gone has no assortment. It is taken for the stock that is counted there now.
    """
    past = _past_of(plan, name)
    to_cut = plan["plan_yields"][plan["plan_yields"]["site_id"] == name]
    signs = past["kind"].map(_SIGN_OF_KIND).astype(float).fillna(0)
    spelling_of = Assortments(
        {stock.assortment for stock in case.opening}.union(
            *(order.assortments for order in case.orders), *(site.assortments for site in case.sites)
        )
    )
    volumes: dict[str, float] = defaultdict(float)
    for assortment, volume in (
        *zip(past["assortment"], past["volume"] * signs),
        *to_cut[["assortment", "volume"]].values,
    ):
        if isinstance(assortment, str) and assortment:
            volumes[spelling_of(assortment)] += volume
    written_off_m3 = past["volume"][(past["kind"] == "surplus") & past["assortment"].isna()].sum()
    for stock in (stock for stock in case.opening if stock.site == row):
        found_again_m3 = min(stock.volume, written_off_m3)
        volumes[stock.assortment] += found_again_m3
        written_off_m3 -= found_again_m3
    return {assortment: volume for assortment, volume in volumes.items() if volume > _LEAST_M3}
