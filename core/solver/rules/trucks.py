"""Rule 14: the trucks' hours. With no trucks there is no limit."""

from __future__ import annotations

import numpy as np

from ...case.model import Case
from ...network.hauling import hours_a_m3, hours_available
from ...network.survey import Survey
from ..model.rows import HaulUse, RowBlock
from . import Facts

NAME = "trucks"


def rows(facts: Facts) -> RowBlock:
    """For each period: the hours of its hauls <= those of the trucks, or hire the rest if that can be done."""
    case, survey, periods = facts.case, facts.survey, facts.calendar.periods
    if not case.trucks:
        return RowBlock(NAME, np.empty(0))
    driving, scale, hire = survey.routes.hours, hours_a_unit(case, survey), case.settings.hire_hour
    amount = np.where(np.isfinite(driving), hours_a_m3(case, driving), 0) / scale
    use = HaulUse(np.repeat(np.arange(periods)[:, None], driving.shape[2], axis=1), amount)
    return RowBlock(
        NAME,
        hours_available(case, survey.period_starts) / scale,
        by_haul=use,
        fine=np.inf if hire is None else hire * scale / facts.unit,
        price_step=0.3,
        rivalry=np.zeros(periods, int),
    )


def hours_a_unit(case: Case, survey: Survey) -> float:
    """The rows count in typical hauls of a m³."""
    driving = survey.routes.hours[np.isfinite(survey.routes.hours)]
    return float(hours_a_m3(case, np.median(driving) if len(driving) else np.zeros(()))) or 1.0
