"""The working week as it was read, in words, for Check data."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from datetime import date

from ..text import date_span, dotted, figure, listing, tr
from .model import Crew, Facility, Settings, Truck
from .parsing.cells import BadCell
from .parsing.dates import Span, expand, joined
from .parsing.fields import parse_cell
from .parsing.holidays import holidays
from .parsing.rows import ParsedRows
from .parsing.times import DAY_MINUTES, WEEK_MINUTES, Times, WeekHours, clock
from .parsing.weekdays import WEEK_DAYS, weekdays_text

_MOST_HOLIDAYS_SHOWN, _MOST_NAMES = 30, 3
Lines = Iterator[tuple[str, str]]  # titles with their texts


def hours_text(hours: WeekHours) -> str:
    """Such as "Mo-Fr 07:00-16:00; Sa 08:00-12:00"."""
    if not hours:
        return tr("always open")
    days_by_times = defaultdict(list)
    for day, times in enumerate(_by_day(hours)):
        if times:
            days_by_times[times].append(day)
    return "; ".join(f"{weekdays_text(days, tr)} {_times_text(times)}" for times, days in days_by_times.items())


def _by_day(hours: WeekHours) -> list[Times]:
    """A night goes with the day on which it begins. What is open for longer than a day is cut at each midnight."""
    spans = list(hours)
    if spans[0][0] == 0 and spans[-1][1] == WEEK_MINUTES:
        spans = [*spans[1:-1], (spans[-1][0], WEEK_MINUTES + spans[0][1])]
    by_day: list[list[tuple[int, int]]] = [[] for _ in range(WEEK_DAYS)]
    for opens, closes in spans:
        midnights = range(opens - opens % DAY_MINUTES, closes, DAY_MINUTES)
        breaks = [opens, *midnights[1:], closes] if closes - opens >= DAY_MINUTES else [opens, closes]
        for midnight, begins, ends in zip(midnights, breaks, breaks[1:]):
            by_day[midnight // DAY_MINUTES % WEEK_DAYS].append((begins - midnight, ends - midnight))
    return [tuple(sorted(times)) for times in by_day]


def _times_text(times: Times) -> str:
    return ",".join(
        f"{clock(opens)}-{clock(closes - DAY_MINUTES if closes > DAY_MINUTES else closes)}" for opens, closes in times
    )


def days_text(spans: Iterable[Span]) -> str:
    dates = [(date.fromordinal(first), date.fromordinal(last)) for first, last in spans]
    texts = (dotted(first) if first == last else date_span(first, last) for first, last in dates)
    return listing(texts, _MOST_HOLIDAYS_SHOWN)


def _week_text(worker: Crew | Truck) -> str:
    days = weekdays_text(worker.weekdays, tr) or tr("days a week: {days}, not named", days=figure(worker.days_week))
    shifts = f"{worker.shifts} × " if isinstance(worker, Truck) and worker.shifts > 1 else ""
    hours = figure(worker.hours_day) if worker.hours_day % 1 == 0 else clock(round(60 * worker.hours_day))
    return f"{days}; {shifts}{hours} {tr('h')}"


def _grouped(texts: dict[str, str]) -> Lines:
    """A line for each different text, under the names that have it."""
    names = defaultdict(list)
    for name, text in texts.items():
        names[text].append(name)
    for text, alike in names.items():
        yield tr("Week of {names}", names=listing(alike, _MOST_NAMES)), text


def week_lines(
    mills: Sequence[Facility],
    crews: Sequence[Crew],
    trucks: Sequence[Truck],
    settings: Settings | None,
    mill_rows: ParsedRows,
) -> dict[str, list[tuple[str, str]]]:
    """By table. There are no `settings` if the plan's dates are unknown."""
    return {
        "mills": list(_mill_lines(mills, mill_rows)),
        "crews": list(_fleet_lines(crews, settings)),
        "trucks": list(_fleet_lines(trucks, settings)),
    }


def _mill_lines(mills: Sequence[Facility], rows: ParsedRows) -> Lines:
    texts = {mill.id: hours_text(mill.hours) for mill in mills}
    unread = {mills[row].id: tr("hours not read; taken as always open") for row in _unread_hours(rows)}
    if unread or any(mill.hours for mill in mills):
        yield from _grouped(texts | unread)


def _unread_hours(rows: ParsedRows) -> Iterator[int]:
    """The rows whose cell was not understood. Their mills have no hours, just as if it were blank."""
    if "hours" not in rows.columns:
        return
    for row, cell in enumerate(rows.column(rows.columns["hours"])):
        try:
            parse_cell(rows.table.field("hours"), cell, rows.habits)
        except BadCell:
            yield row


def _fleet_lines(workers: Sequence[Crew | Truck], settings: Settings | None) -> Lines:
    yield from _grouped({worker.id: _week_text(worker) for worker in workers})
    if settings and settings.holidays and any(worker.weekdays or isinstance(worker, Truck) for worker in workers):
        first, last = settings.start, settings.end
        spans = joined(expand(holidays(settings.holidays), first, last))
        in_plan = [(max(start, first), min(end, last)) for start, end in spans if start <= last and first <= end]
        yield tr("Holidays"), days_text(in_plan) or "–"
