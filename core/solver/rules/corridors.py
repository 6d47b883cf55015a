"""Rule 6, for the bound. Pricing obeys each site's first parent exactly; these rows stand in for its other parents."""

from __future__ import annotations

import numpy as np
from scipy.sparse import csr_matrix

from ..model.arrays import Entries
from ..model.rows import RowBlock
from . import Facts

NAME = "corridors"
_DAYS_APART = 30


def rows(facts: Facts) -> RowBlock:
    """For each further parent and every 30th day: the site has started by then <= the road is ready by then."""
    sites, precedence, horizon = facts.sites, facts.precedence, facts.calendar.horizon
    checked = np.arange(horizon - 1, -1, -_DAYS_APART)[:, None]
    day, scale = np.arange(horizon), sites.typical_volume
    possible = np.flatnonzero(sites.stands.greatest(sites.possible))
    links = [(stand, corridor) for stand in possible for corridor in precedence.corridors[stand][1:]]
    parts = []
    for number, (stand, corridor) in enumerate(links):
        terms = [(site, day, scale) for site in sites.stands.sites[stand]]
        terms += [(site, precedence.ready(day, sites.days[site]), -scale) for site in sites.stands.sites[corridor]]
        for own, when, amount in terms:
            row, start = np.nonzero((when <= checked) & sites.allowed[own])
            parts.append(Entries(own * horizon + start, number * len(checked) + row, np.full(len(row), amount)))
    use, count = Entries.join(parts), len(links) * len(checked)
    by_start = csr_matrix((use.amount, (use.row, use.owner)), (count, len(sites) * horizon))
    return RowBlock(NAME, np.zeros(count), by_start=by_start)
