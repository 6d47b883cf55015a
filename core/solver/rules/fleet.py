"""Rule 4: the fleet's capacity. With no crews there is no limit."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np

from ...case.model import Case, Crew, Site, within
from ...text import later, tr
from ..durations import has_fixed_dates, least_duration
from ..model.calendar import Calendar
from ..model.rows import PacedUse, RowBlock, RowWords
from . import Facts

NAME = "fleet"


def rows(facts: Facts) -> RowBlock:
    """For each period: the work done in it <= the output of the crews that are not away."""
    case, calendar, options = facts.case, facts.calendar, facts.options
    if not case.crews:
        return RowBlock(NAME, np.empty(0))
    under_way = np.zeros(calendar.horizon)  # work begun before the plan goes on, whatever the fleet
    for option, days in zip(facts.option_sites, options.days):
        if case.is_under_way(option):
            under_way[:days] += option.work / days
    capacity = np.maximum(output(case.crews, case, calendar), calendar.by_period(under_way))
    work = PacedUse(
        np.arange(calendar.periods), np.array([_work(case, option) for option in facts.option_sites], float)
    )
    words = RowWords(
        "fleet",
        lambda period: tr("Crews, {first} to {last}", **facts.days_of(period)),
        unit=later("crew day"),
        scale=sum(crew.output for crew in case.crews) / len(case.crews),
    )
    return RowBlock(NAME, capacity, by_pace=work, rivalry=np.zeros(calendar.periods, int), words=words)


def output(crews: Iterable[Crew], case: Case, calendar: Calendar) -> np.ndarray:
    """(periods,) the work that these crews can do."""
    days = case.settings.start, case.settings.end + 1
    return calendar.by_period(np.sum([crew.output * ~within(crew.away, *days) for crew in crews], axis=0))


def _work(case: Case, site: Site) -> float:
    """Its own. But a named crew stays for all of a site's own `days`, and its output in them is used up."""
    if not (case.names_crews and site.days) or has_fixed_dates(site):
        return site.work
    return max(site.work, least_duration(case, site) * min(crew.output for crew in case.crews))
