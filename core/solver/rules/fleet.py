"""Rule 4: the fleet's capacity. With no crews there is no limit."""

from __future__ import annotations

import numpy as np

from ..model.rows import PacedUse, RowBlock
from . import Facts

NAME = "fleet"


def rows(facts: Facts) -> RowBlock:
    """For each period: m³ cut in it <= the output of the crews that are not away."""
    case, calendar, sites = facts.case, facts.calendar, facts.sites
    if not case.crews:
        return RowBlock(NAME, np.empty(0))
    day = case.settings.start + np.arange(calendar.horizon)
    output = np.zeros(calendar.horizon)
    for crew in case.crews:
        present = np.ones(calendar.horizon, bool)
        for first, last in crew.away:
            present &= (day < first) | (day > last)
        output[present] += crew.output
    under_way = np.zeros(calendar.horizon)  # work begun before the plan goes on, whatever the fleet
    for site, days in zip(case.sites, sites.days):
        if site.begun:
            under_way[:days] += site.volume / days
    firsts = calendar.period_starts[:-1]
    capacity = np.maximum(np.add.reduceat(output, firsts), np.add.reduceat(under_way, firsts))
    work = PacedUse(np.arange(calendar.periods), sites.volume)
    return RowBlock(NAME, capacity, by_pace=work, price_step=0.3, rivalry=np.zeros(calendar.periods, int))
