"""What bears on the final sites: zones that are closed on some days, green-up, and each site's own opening."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from ..land import GREENUP, LARGEST_OPENING, ZONE, PastCut, Restriction, Zone
from ..model import Settings, Site
from ..parsing import dates
from ..schema import CLEAR
from .clearings import SAME_HA, adjoining
from .ground import SCRAP_M2, Pieces, near_pairs

_FIRST_DAY_EVER = 1


def with_closed_zones(sites: Sequence[Site], zones: Sequence[Zone], settings: Settings) -> list[Site]:
    """Rule 19."""
    seasonal = [zone for zone in zones if zone.closed]
    closures = defaultdict(list)
    if seasonal:
        pieces = Pieces.of([zone.shape for zone in seasonal], [zone.buffer_m for zone in seasonal])
        for (row, owner), common_m2 in pieces.overlaps(np.array([site.shape for site in sites], object)).items():
            zone = seasonal[owner]
            if common_m2 > SCRAP_M2 and zone.bars(sites[row].method):
                closures[row].append(Restriction(ZONE, zone.name, zone.closed or ()))
    return _closed(sites, closures, settings)


def with_greenup(sites: Sequence[Site], cuts: Sequence[PastCut], settings: Settings) -> list[Site]:
    """Rule 20's wait. The largest opening takes its place."""
    still_open = [cut for cut in cuts if cut.open_until(settings.greenup_years) >= settings.start]
    closures = defaultdict(list)
    if still_open and settings.neighbours and settings.max_opening_ha is None:
        clear = np.array([site.shape if site.method == CLEAR else None for site in sites], object)
        past = np.array([cut.shape for cut in still_open], object)
        for row, at in near_pairs(clear, past, settings.adjacency_m).tolist():
            wait = _FIRST_DAY_EVER, still_open[at].open_until(settings.greenup_years)
            closures[row].append(Restriction(GREENUP, still_open[at].name, (wait,)))
    return _closed(sites, closures, settings)


def _closed(sites: Sequence[Site], closures: Mapping[int, list[Restriction]], settings: Settings) -> list[Site]:
    """Closures that leave a site none of its days in the plan are bans."""
    found = list(sites)
    for row, new in closures.items():
        site = replace(sites[row], closures=(*sites[row].closures, *dict.fromkeys(new)))
        if _has_a_day(site, (), settings) and not _has_a_day(site, site.closures, settings):
            bans = tuple(closure for closure in site.closures if not _has_a_day(site, [closure], settings))
            bans = bans or site.closures  # they close it together
            site = replace(site, closures=tuple(closure for closure in site.closures if closure not in bans))
            site = site.banned(bans)
        found[row] = site
    return found


def _has_a_day(site: Site, closures: Sequence[Restriction], settings: Settings) -> bool:
    closed = [span for closure in closures for span in closure.days]
    first, last = max(settings.start, site.earliest or 0), settings.end
    windows = site.windows or [(first, last)]
    return any(dates.outside(closed, max(opens, first), min(closes, last)) for opens, closes in windows)


def within_largest_opening(sites: Sequence[Site], cuts: Sequence[PastCut], settings: Settings) -> list[Site]:
    """Rule 21, for each site by itself: with the past cuts beside it, and with no other site."""
    if settings.max_opening_ha is None:
        return list(sites)
    nodes = adjoining(sites, [True] * len(sites), cuts, settings, alone=True)
    row, past = nodes.pairs.T
    hectares = nodes.hectares[: len(sites)] + np.bincount(row, nodes.hectares[past], len(sites))
    ban = Restriction(LARGEST_OPENING, "")
    is_too_large = hectares > settings.max_opening_ha + SAME_HA
    return [site.banned((ban,)) if too_large else site for site, too_large in zip(sites, is_too_large)]
