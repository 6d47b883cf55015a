"""Rechecks how far the wood of rule 7 is brought to the road. What that costs is left to `money.py`."""

from __future__ import annotations

import math
from collections.abc import Iterator

from ..network.survey import Survey
from .ledger import Ledger

_KM, _STATED_KM = 0.001, 0.01  # by which a site's distance may be off, and its figure in plan_sites
_EFFORT = 1e-6


def distances(ledger: Ledger, survey: Survey) -> Iterator[str]:
    """From the centroid of each site that is cut to its usual road point."""
    settings, rows = ledger.case.settings, ledger.plan["plan_sites"]
    if not (settings.forward_m3km or settings.forward_effort_km):
        return
    links = {link.item.id: link.shape for link in survey.links if link.table == "sites" and link.usual}
    stated_km = dict(zip(rows["site_id"], rows["forward_km"].astype(float).fillna(0)))
    for site in (ledger.case.sites[row] for row in ledger.dates):
        if site.shape is None or site.id not in links:  # it is off the roads, which is a fault of its own
            continue
        km = math.dist(site.shape.centroid.coords[0], links[site.id].coords[-1]) / 1000
        if not (abs(site.forward_km - km) <= _KM and abs(stated_km[site.id] - km) <= _STATED_KM):
            yield f"the wood of site {site.id} is not forwarded {km:.2f} km"
        if site.effort < settings.forward_effort_km * site.forward_km - _EFFORT:
            yield f"the effort of site {site.id} leaves out its forwarding"
