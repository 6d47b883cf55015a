"""Rechecks the sites against the user's own stands: what rules 19 and 20 leave of those, and rule 22."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Iterator

import numpy as np
import shapely

from ..case.land import Stand
from ..case.model import HECTARE_M2, Site
from .comparing import CENTS, TENTHS
from .ledger import M3, Ledger
from .nearness import M2

_SHARE = 1e-4  # by which a stand's share may be off


def standing_m3(site: Site) -> float:
    """Of the whole site, even if it is begun."""
    return math.fsum(stand.share * (stand.standing or 0.0) for stand in site.stands)


def hectares(site: Site) -> float:
    return float(np.nan_to_num(shapely.area(site.shape))) / HECTARE_M2


def _area_m2(stand: Stand) -> float:
    return 0.0 if stand.shape is None else stand.shape.area


def _slack_m2(stand: Stand) -> float:
    return M2 + _SHARE * _area_m2(stand)


def _ground_faults(site: Site) -> Iterator[str]:
    if site.shape is None or (site.shape is site.stands[0].shape and site.stands[0].share == 1):
        return
    for stand in filter(_area_m2, site.stands):
        if abs(site.shape.intersection(stand.shape).area - stand.share * _area_m2(stand)) > _slack_m2(stand):
            yield f"site {site.id} has another share of the wood of stand {stand.id} than of its ground"
    foreign = site.shape.difference(shapely.union_all([stand.shape for stand in site.stands]))
    if foreign.area > sum(map(_slack_m2, site.stands)):
        yield f"site {site.id} has ground that is none of its stands'"


def _wood_faults(site: Site) -> Iterator[str]:
    errors = Counter(site.yields)
    for stand in site.stands:
        held = stand.share * site.share_left
        errors.subtract({name: held * volume for name, volume in stand.yields(site.pattern).items()})
    if any(abs(error) > M3 for error in errors.values()):
        yield f"the wood of site {site.id} is not its share of its stands'"


def shares(ledger: Ledger) -> Iterator[str]:
    """A site has the same share of a stand's wood as of its ground."""
    for site in (ledger.case.sites[row] for row in ledger.dates):
        if not site.begun and site.correction != ledger.case.settings.yield_factors:
            yield f"site {site.id} has other factors on its volumes than the setting"
        if site.stands:
            yield from _ground_faults(site)
            yield from _wood_faults(site)


def cut_once(ledger: Ledger) -> Iterator[str]:
    """No wood and no ground of a stand is in two of the sites that are cut."""
    holders: dict[int, list[tuple[Site, Stand]]] = defaultdict(list)
    for site in (ledger.case.sites[row] for row in ledger.ever_cut):
        for stand in site.stands:
            holders[stand.row].append((site, stand))
    for held in holders.values():
        stand = held[0][1]
        if sum(part.share for _, part in held) > 1 + _SHARE:
            yield f"the wood of stand {stand.id} is counted twice"
        if len(held) > 1:
            shapes = [site.shape for site, _ in held]
            if shapely.area(shapes).sum() > shapely.union_all(shapes).area + _slack_m2(stand):
                yield f"the ground of stand {stand.id} is counted twice"


def figures(ledger: Ledger) -> Iterator[str]:
    """What plan_sites and plan_stands say of the sites that are cut."""
    rows = ledger.plan["plan_sites"]
    stated = dict(zip(rows["site_id"], rows[["area_ha", "standing"]].astype(float).fillna(0).to_numpy().tolist()))
    listed: dict[str, dict[str, tuple[float, float]]] = defaultdict(dict)
    for row in ledger.plan["plan_stands"].fillna({"area_ha": 0}).itertuples():
        listed[row.site_id][row.stand_id] = row.area_ha, row.volume
    for site in (ledger.case.sites[row] for row in ledger.dates):
        area_ha, standing = stated[site.id]
        if abs(area_ha - hectares(site)) > CENTS:
            yield f"plan_sites.area_ha is wrong for {site.id}"
        if abs(standing - standing_m3(site)) > TENTHS:
            yield f"plan_sites.standing is wrong for {site.id}"
        is_block_or_part = any(stand.id != site.id for stand in site.stands)
        if is_block_or_part and not _lists_its_stands(site, listed[site.id]):
            yield f"plan_stands is wrong for {site.id}"


def _lists_its_stands(site: Site, listed: dict[str, tuple[float, float]]) -> bool:
    """`listed` has the hectares and the m³ of each stand. A begun site's past may differ from its stands' wood."""
    if set(listed) != {stand.id for stand in site.stands}:
        return False
    for stand in site.stands:
        area_ha, volume = listed[stand.id]
        if not abs(area_ha - stand.share * _area_m2(stand) / HECTARE_M2) <= CENTS:
            return False
        if not (site.begun or abs(volume - stand.share * sum(stand.yields(site.pattern).values())) <= TENTHS):
            return False
    return True
