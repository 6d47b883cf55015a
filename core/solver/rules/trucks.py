"""Rule 14: the trucks' hours. With no trucks there is no limit."""

from __future__ import annotations

import numpy as np

from ...case.model import Case
from ...network.hauling import hours_a_load, hours_available, mean_payloads
from ...network.survey import Survey
from ...text import later, tr
from ..model.rows import Blame, HaulUse, RowBlock, RowWords
from . import Facts

NAME = "trucks"
_BLAME = Blame(
    "trucks",
    later("Estimate: the trucks have too few hours, and its wood cannot pay for more."),
    later("the trucks' hours"),
)


def rows(facts: Facts) -> RowBlock:
    """For each period: the hours of its hauls <= those of the trucks, or hire the rest if that can be done."""
    case, survey, periods = facts.case, facts.survey, facts.calendar.periods
    if not case.trucks:
        return RowBlock(NAME, np.empty(0))
    driving, scale, hire = survey.routes.hours, _hours_a_unit(case, survey), case.settings.hire_hour
    amount = np.where(np.isfinite(driving), hours_a_load(case, driving), 0) / _typical_load_hours(case, survey)
    use = HaulUse(np.repeat(np.arange(periods)[:, None], driving.shape[2], axis=1), amount)
    words = RowWords(
        "trucks",
        lambda period: tr("Trucks, {first} to {last}", **facts.days_of(period)),
        unit=later("truck hour"),
        scale=1 / scale,
        blame=_BLAME,
    )
    return RowBlock(
        NAME,
        hours_available(case, survey.period_starts) / scale,
        by_haul=use,
        fine=np.inf if hire is None else hire * scale / facts.unit,
        rivalry=np.zeros(periods, int),
        words=words,
    )


def _hours_a_unit(case: Case, survey: Survey) -> np.ndarray:
    """(periods,) The rows count in typical hauls of a m³, whose hours depend on the period's payload."""
    return _typical_load_hours(case, survey) / mean_payloads(case, survey.period_starts)


def _typical_load_hours(case: Case, survey: Survey) -> float:
    driving = survey.routes.hours[survey.round_trips.possible]
    return float(hours_a_load(case, np.median(driving) if len(driving) else np.zeros(()))) or 1.0
