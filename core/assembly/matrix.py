"""The haul cost matrix: distance and tariff from every site and storage to every mill and storage."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..case.model import Case
from ..case.schema import GRAVEL
from ..network.routes import haul_rate
from ..network.survey import Survey

FIELDS = {
    "origin": "text",
    "dest": "text",
    "assortment": "text",
    "start": "date",
    "end": "date",
    "km": "real",
    "hours": "real",
    "rate_m3": "real",
}


def haul_matrix(case: Case, survey: Survey) -> Iterator[tuple]:
    """Rows of `FIELDS`, dates as ordinals: one for each pair that trucks can serve, each span of unchanged roads
    and each assortment with tariffs of its own. A blank assortment is all the others; a blank rate is no tariff.
    """
    routes, starts = survey.routes, survey.period_starts.tolist()
    origins, dests = ([item.id for item in (*items, *case.storages)] for items in (case.sites, case.mills))
    names = sorted({tariff.assortment or "" for tariff in case.tariffs} - {GRAVEL})
    changes = np.flatnonzero(np.diff(routes.state, prepend=-1, append=-1))
    for first, after in zip(changes, changes[1:]):
        km, hours = survey.haul_km[routes.state[first]], routes.hours[routes.state[first]]
        origin, dest = np.nonzero(np.isfinite(km))
        other = (origin < len(case.sites)) | (origin - len(case.sites) != dest - len(case.mills))
        origin, dest = origin[other], dest[other]
        for name in names:
            rates = haul_rate(case.tariffs, name, km[origin, dest]).round(4).tolist()
            for a, b, rate in zip(origin.tolist(), dest.tolist(), rates):
                yield (
                    origins[a],
                    dests[b],
                    name or None,
                    starts[first],
                    starts[after] - 1,
                    km.item(a, b),
                    round(hours.item(a, b), 3),
                    rate if np.isfinite(rate) else None,
                )
