"""Rule 4: the fleet's capacity. With no crews there is no limit."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...case.model import Case, Site
from ...text import later, tr
from ..capacity import capacity, least_output
from ..durations import has_fixed_dates, least_duration
from ..model.model import Model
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
    fleet, begun = capacity(case.crews, case, calendar), calendar.by_period(under_way)
    work = PacedUse(np.arange(calendar.periods), _work(case, facts.option_sites))
    words = RowWords(
        "fleet",
        lambda period: tr("Crews, {first} to {last}", **facts.days_of(period)),
        unit=later("crew day"),
        scale=sum(crew.output for crew in case.crews) / len(case.crews),
        available=np.maximum(fleet.output, begun),
    )
    limits, together = np.maximum(fleet.limits, begun), np.zeros(calendar.periods, int)
    return RowBlock(NAME, limits, by_pace=work, rivalry=together, words=words, shared=fleet.shared)


def _work(case: Case, sites: list[Site]) -> np.ndarray:
    """Each one's own. But a named crew stays for all of a site's own `days`, and its output in them is used up."""
    work = np.array([site.work for site in sites], float)
    stays = [row for row, site in enumerate(sites) if case.names_crews and site.days and not has_fixed_dates(site)]
    days = np.array([least_duration(case, sites[row]) for row in stays], int)
    work[stays] = np.maximum(work[stays], least_output(case, days))
    return work


def without_holidays(case: Case, model: Model) -> Model:
    """The model in which to try whether the mandatory sites can fit the fleet at all.

    A named crew's job grows by the holidays within it, which the model's days for a site do not. So where those days
    overload a period with holidays, that proves nothing.
    """
    if not (case.keeps_weekdays and case.settings.holidays):
        return model
    no_holidays = replace(case, settings=replace(case.settings, holidays=""))
    limits = np.maximum(model.rows.limits[model.rows[NAME]], capacity(case.crews, no_holidays, model.calendar).limits)
    return replace(model, rows=model.rows.with_limits(NAME, limits))
