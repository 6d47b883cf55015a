"""The working week of crews and trucks: their weekdays, and the trucks' shifts."""

from __future__ import annotations

from typing import NamedTuple

from ...text import amount, tr
from ..parsing import cells
from ..parsing.rows import ParsedRows
from ..parsing.weekdays import Weekdays

_DAY_HOURS = 24


class Week(NamedTuple):
    days: float
    weekdays: Weekdays  # () if only their number is known


def read_weeks(rows: ParsedRows) -> dict[int, Week]:
    """By row, of those that have one. Either of the two fields may hold weekdays or their number."""
    weeks = {}
    for row, (weekdays, days_week) in rows.records("weekdays", "days_week"):
        given = [_week(cell) for cell in (days_week, weekdays) if cell is not None]
        if not given:
            _report_no_week(rows, row)
            continue
        weeks[row] = next((week for week in reversed(given) if week.weekdays), given[0])
        if any(week not in (weeks[row], Week(weeks[row].days, ())) for week in given):
            _report_clash(rows, row, "weekdays" if weeks[row] == given[-1] else "days_week")
    return weeks


def _week(cell: Weekdays | float) -> Week:
    return Week(float(len(cell)), cell) if isinstance(cell, tuple) else Week(cell, ())


def _written(rows: ParsedRows, row: int, name: str) -> str:
    cell = rows.column(rows.columns[name])[row]
    return "" if cells.is_blank(cell) or cells.says_nothing(cell) else cells.name(cell)


def _report_no_week(rows: ParsedRows, row: int) -> None:
    if not _written(rows, row, "days_week"):  # else that cell has its error already
        rows.error(tr("The working days are not known."), tr("Write them as Mo-Fr or Mo,We,Fr."), row, "weekdays")


def _report_clash(rows: ParsedRows, row: int, counted: str) -> None:
    message = tr(
        "weekdays is “{weekdays}”, but days_week is “{days}”. Only {name} counts.",
        weekdays=_written(rows, row, "weekdays"),
        days=_written(rows, row, "days_week"),
        name=counted,
    )
    rows.warn(message, tr("Clear the one that is wrong."), row, "days_week")


def read_shifts(rows: ParsedRows, row: int) -> int:
    """Shifts that do not fit a day only warn: an older case may count them beside the hours of them all."""
    shifts, hours = rows["shifts"][row], rows["hours_day"][row]
    if shifts * hours <= _DAY_HOURS:
        return int(shifts)
    message = tr("Two shifts of {hours} h do not fit a day, so one is planned.", hours=amount(hours, 1))
    rows.warn(message, tr("Give the hours of one shift, at most 12, in hours_day."), row, "shifts")
    return 1
