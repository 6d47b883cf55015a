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
    options, precedence, horizon = facts.options, facts.precedence, facts.calendar.horizon
    checked = np.arange(horizon - 1, -1, -_DAYS_APART)[:, None]
    day, scale = np.arange(horizon), options.typical_volume
    possible = np.flatnonzero(options.sites.greatest(options.possible))
    links = [(site, corridor) for site in possible for corridor in precedence.corridors[site][1:]]
    parts = []
    for number, (site, corridor) in enumerate(links):
        terms = [(option, day, scale) for option in options.sites.options[site]]
        terms += [
            (option, precedence.ready(day, options.days[option]), -scale) for option in options.sites.options[corridor]
        ]
        for option, when, amount in terms:
            row, start = np.nonzero((when <= checked) & options.allowed[option])
            parts.append(Entries(option * horizon + start, number * len(checked) + row, np.full(len(row), amount)))
    use, count = Entries.join(parts), len(links) * len(checked)
    by_start = csr_matrix((use.amount, (use.row, use.owner)), (count, len(options) * horizon))
    return RowBlock(NAME, np.zeros(count), by_start=by_start)
