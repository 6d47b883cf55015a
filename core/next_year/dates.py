"""Days a year on.

A year on from 29 February is 1 March. A last day moves with the day after it, so whole months stay whole: February
2027 becomes the 29 days of February 2028, and those become the 28 of 2029.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from datetime import date
from typing import Any

import pandas as pd

from ..case.model import Settings
from ..case.parsing.dates import Season, Span, spans
from ..case.parsing.rows import ParsedRows
from ..case.schema import SETTINGS
from ..case.writing.frames import dated_spans, spans_text, with_cells

_OF_REPLANNING = ("freeze", "records_complete", "change_cost")  # settings that end with the year
_SEASONS = ("winter", "warm", "thaw")  # settings that every year needs, even if they were written with a year


def year_on(day: int) -> int:
    old = date.fromordinal(day)
    return date(old.year + 1, old.month, 1).toordinal() + old.day - 1


def _last_day_on(day: int) -> int:
    return year_on(day + 1) - 1


def span_on(span: Span) -> Span:
    """29 February alone becomes 28 February."""
    last = _last_day_on(span[1])
    return min(year_on(span[0]), last), last


def _spans_on(items: Iterable[Span | Season]) -> str:
    return spans_text(item if isinstance(item, Season) else span_on(item) for item in items)


def settings_on(settings: Settings) -> Settings:
    changes: dict[str, Any] = {name: SETTINGS[name].default for name in _OF_REPLANNING}
    changes["start"], changes["end"] = span_on((settings.start, settings.end))
    for name in _SEASONS:
        if dated_spans(season := spans(getattr(settings, name))):
            changes[name] = _spans_on(season)
    return replace(settings, **changes)


def orders_on(frame: pd.DataFrame, orders: ParsedRows) -> pd.DataFrame:
    """An order by month has its dates by now. A blank date stays blank, and so follows the plan's."""
    changes = {}
    for row, (start, end) in enumerate(zip(orders["start"], orders["end"])):
        if start and end:
            changes[row] = dict(zip(("start", "end"), span_on((start, end))))
        else:
            changes[row] = {"start": start and year_on(start), "end": end and _last_day_on(end)}
    return with_cells(frame, "orders", changes)


def limits_on(frame: pd.DataFrame, limits: ParsedRows) -> pd.DataFrame:
    changes = {row: {"during": _spans_on(days)} for row, days in enumerate(limits["during"]) if dated_spans(days)}
    return with_cells(frame, "limits", changes)
