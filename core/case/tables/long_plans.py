"""Warnings for what was probably meant for one year, in a plan that is longer."""

from __future__ import annotations

import math

from ...text import iso, tr
from ..model import Measure, Settings
from ..parsing.rows import ParsedRows
from . import months

_YEAR_DAYS = 366


def report_yearly_figures(tables: dict[str, ParsedRows], settings: Settings) -> None:
    days = settings.end - settings.start + 1
    if days <= _YEAR_DAYS:
        return
    message = tr("Each cap counts once for all the {days} days of the plan, not once a year.", days=days)
    remedy = tr("Give the volume for the whole plan, or plan one year at a time.")
    limits = tables["limits"]
    if not all(limits["during"]):
        caps = (measure.value for measure in Measure if measure.value in limits.columns)
        limits.warn(message, remedy, None, next(caps, Measure.LOGS.value))
    if any(math.isfinite(cap) for caps in tables["crews"]["methods"] if caps for cap in caps.values()):
        tables["crews"].warn(message, remedy, None, "methods")

    last_ordered = months.last_day_by_month(tables["orders"])
    if last_ordered and last_ordered < settings.start + _YEAR_DAYS:
        message = tr(
            "The orders by month end on {day}, but the plan runs to {last}.",
            day=iso(last_ordered),
            last=iso(settings.end),
        )
        tables["orders"].warn(message, tr("Add the later years' months, as 2028-03, or shorten the plan."))
