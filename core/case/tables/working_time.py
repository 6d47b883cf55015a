"""The working week of crews and trucks: their weekdays and holidays, and the trucks' shifts and rests."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ...text import amount, listing, tr
from ..model import Crew, Settings
from ..parsing import cells
from ..parsing.dates import Season
from ..parsing.holidays import holidays
from ..parsing.rows import ParsedRows
from ..parsing.weekdays import Weekdays
from ..schema import SETTINGS
from ..week_words import days_text

_DAY_HOURS = 24
_MOST_HOLIDAYS = 183  # in a year. More come of a span that is written backwards
_YEAR_DAYS = 365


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


def report_holidays(tables: Mapping[str, ParsedRows], crews: Sequence[Crew], settings: Settings) -> None:
    """Warn where they would not do what the user expects."""
    if not settings.holidays:
        return
    rows = tables["settings"]
    if not (len(tables["crews"]) or len(tables["trucks"])):
        rows.warn(tr("The holidays stop no work, because there are no crews or trucks."), tr("Add them, or clear it."))
    if names := [crew.id for crew in crews if not crew.weekdays]:
        message = tr("These crews have no weekdays, so they work on holidays too: {names}.", names=listing(names))
        tables["crews"].warn(message, tr("Write their working days as Mo-Fr."), None, "weekdays")
    dated = [span for span in holidays(settings.holidays) if not isinstance(span, Season)]
    if outside := [(first, last) for first, last in dated if last < settings.start or settings.end < first]:
        message = tr("These holidays lie outside the plan: {days}.", days=days_text(outside))
        rows.warn(message, tr("Correct the year, or write those of every year with none, as 01.05."))
    if settings.is_holiday(settings.start, settings.start + _YEAR_DAYS).sum() > _MOST_HOLIDAYS:
        rows.warn(tr("Most days of the year are holidays."), tr("Put the earlier day of each span first."))


def report_idle_rests(tables: Mapping[str, ParsedRows], settings: Settings) -> None:
    rows = tables["settings"]
    if not settings.break_min and settings.break_after_h != SETTINGS["break_after_h"].default:
        rows.warn(tr("break_after_h is not used, because a rest takes no time."), tr("Fill in break_min."))
