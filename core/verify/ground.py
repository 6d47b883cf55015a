"""Rechecks rules 18 and 19, and the ground of rule 20: no site is cut where, or when, that is forbidden."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import shapely
from shapely.geometry.base import BaseGeometry

from ..case.land import CONDITION, PAST_CUT, ZONE, Restriction
from ..case.model import Site
from .ledger import Ledger
from .nearness import M2, as_array, maybe_near

# A buffer is drawn as a polygon, which may fall short of the true distance by this share of it, and by this much more.
_BUFFER_SHARE, _BUFFER_M = 0.01, 0.01


def _has_ban(restrictions: Sequence[Restriction], *rules: str) -> bool:
    """Whether one of them is of these rules, and holds on all days."""
    return any(restriction.rule in rules and not restriction.days for restriction in restrictions)


def _is_cut_whole(site: Site) -> bool:
    """Whether no ground is left of it, but the user has decided to cut it all the same."""
    return _has_ban(site.overruled, ZONE, PAST_CUT)


def overrules(site: Site, rule: str, name: str) -> bool:
    """Whether the user has set aside the days that this zone or past cut closes."""
    return site.mandatory and any((lifted.rule, lifted.name) == (rule, name) for lifted in site.overruled)


def bans(ledger: Ledger) -> Iterator[str]:
    """The case does not keep the fields that conditions test, so here its word is taken for who fails them."""
    for site in (ledger.case.sites[row] for row in ledger.dates):
        if site.bans or (_has_ban(site.overruled, CONDITION, ZONE, PAST_CUT) and not site.mandatory):
            yield f"site {site.id} is barred, and no pin overrules that"


def _touching(ledger: Ledger, shapes: Sequence[BaseGeometry], buffers_m: Sequence[float]) -> list[tuple[int, int]]:
    """Pairs of an index in `shapes` and the row of a cut site that may reach into that shape's buffer."""
    if not shapes:
        return []
    rows = list(ledger.dates)
    cut_shapes = as_array(ledger.case.sites[row].shape for row in rows)
    indices, cuts = maybe_near(as_array(shapes), cut_shapes, buffers_m).tolist()
    return [(index, rows[cut]) for index, cut in zip(indices, cuts)]


def _reaches_into(site_shape: BaseGeometry, shape: BaseGeometry, buffer_m: float) -> bool:
    """Whether more than a trifle of the site lies within that distance of the shape, beyond doubt."""
    sure_m = max(buffer_m * (1 - _BUFFER_SHARE) - _BUFFER_M, 0.0)
    west, south, east, north = site_shape.bounds
    margin = buffer_m + 1
    nearby = shape.intersection(shapely.box(west - margin, south - margin, east + margin, north + margin))
    if nearby.is_empty or nearby.distance(site_shape) > sure_m:
        return False
    ground = nearby.buffer(sure_m or -_BUFFER_M)
    common = site_shape.intersection(ground)
    return bool(common.area > M2 if site_shape.area else not common.is_empty)


def zones(ledger: Ledger) -> Iterator[str]:
    """Rule 19."""
    case = ledger.case
    for index, row in _touching(ledger, [zone.shape for zone in case.zones], [zone.buffer_m for zone in case.zones]):
        zone, site = case.zones[index], case.sites[row]
        if zone.methods is not None and site.method not in zone.methods:
            continue
        if zone.closed is None:
            is_forbidden = not _is_cut_whole(site)
            fault = f"site {site.id} is cut within the zone {zone.name}"
        else:
            start, end = ledger.dates[row]
            is_closed = any(closes <= end and start <= last_closed for closes, last_closed in zone.closed)
            is_forbidden = is_closed and not overrules(site, ZONE, zone.name)
            fault = f"site {site.id} is cut while the zone {zone.name} is closed"
        if is_forbidden and _reaches_into(site.shape, zone.shape, zone.buffer_m):
            yield fault


def past_cuts(ledger: Ledger) -> Iterator[str]:
    """Rule 20: ground that was cut since the inventory has no wood."""
    case = ledger.case
    since = [cut for cut in case.past_cuts if cut.day >= (case.settings.inventory_date or 0)]
    for index, row in _touching(ledger, [cut.shape for cut in since], [0.0] * len(since)):
        cut, site = since[index], case.sites[row]
        if not _is_cut_whole(site) and _reaches_into(site.shape, cut.shape, 0.0):
            yield f"site {site.id} is cut on the ground of the past cut {cut.name}"
