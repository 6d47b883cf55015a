"""Rule 4: the fleet's capacity. With no crews there is no limit."""

from __future__ import annotations

import numpy as np

from ...case.model import Case, Site
from ..formulate.starts import has_fixed_dates, least_duration
from ..model.rows import PacedUse, RowBlock
from . import Facts

NAME = "fleet"


def rows(facts: Facts) -> RowBlock:
    """For each period: the work done in it <= the output of the crews that are not away."""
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
    work = PacedUse(np.arange(calendar.periods), np.array([_work(case, site) for site in case.sites], float))
    return RowBlock(NAME, capacity, by_pace=work, price_step=0.3, rivalry=np.zeros(calendar.periods, int))


def _work(case: Case, site: Site) -> float:
    """Its volume. But a named crew stays for all of a site's own `days`, and its output in them is used up."""
    if not (case.names_crews and site.days) or has_fixed_dates(site):
        return site.volume
    return max(site.volume, least_duration(case, site) * min(crew.output for crew in case.crews))
