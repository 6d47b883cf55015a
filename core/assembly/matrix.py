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
    origin_ids, dest_ids = case.origins.id.tolist(), case.destinations.id.tolist()
    names = sorted({tariff.assortment or "" for tariff in case.tariffs} - {GRAVEL})
    changes = np.flatnonzero(np.diff(routes.state, prepend=-1, append=-1))  # the periods in which a new state begins
    for first, after in zip(changes, changes[1:]):
        km, hours = survey.haul_km[routes.state[first]], routes.hours[routes.state[first]]
        origins, dests = np.nonzero(np.isfinite(km))
        is_elsewhere = case.origins.number_in(case.destinations, origins) != dests  # not from a storage to itself
        origins, dests = origins[is_elsewhere], dests[is_elsewhere]
        for name in names:
            rates = haul_rate(case.tariffs, name, km[origins, dests]).round(4).tolist()
            for origin, dest, rate in zip(origins.tolist(), dests.tolist(), rates):
                yield (
                    origin_ids[origin],
                    dest_ids[dest],
                    name or None,
                    starts[first],
                    starts[after] - 1,
                    km.item(origin, dest),
                    round(hours.item(origin, dest), 3),
                    rate if np.isfinite(rate) else None,
                )
