"""Crews and trucks."""

from __future__ import annotations

from collections.abc import Mapping
from datetime import date

from ...text import did_you_mean, tr
from ..model import Crew, Settings, Site, Truck
from ..parsing import dates
from ..parsing.rows import ParsedRows
from ..parsing.units import A_WEEK, Conversion
from ..schema import METHODS
from .garages import Garages
from .names import Ids
from .working_time import Week, read_shifts, read_weeks

_CREW_FIELDS = "rate_m3h", "hours_day", "methods", "away", "cost_m3"
_TRUCK_FIELDS = "payload", "hours_day", "away", "cost_km", "cost_hour", "cost_day"
_ANY_YEAR = date(2001, 1, 1).toordinal(), date(2002, 1, 1).toordinal()  # its first day, and the day after its last
_LONGEST_ABSENCE = 300  # days. A crew that works only in summer is away over New Year too, but for fewer


def read_crews(ids: Ids, sites: list[Site], garages: Garages, settings: Settings) -> list[Crew]:
    rows = ids.rows
    weeks = read_weeks(rows)
    _bring_to_hours(rows, weeks)
    _add_days_out_of_season(rows, settings)
    crews = [
        Crew(
            id=ids.names[row],
            fid=rows.raw.fids[row],
            shape=garages.of(rows, row),
            rate_m3h=rate_m3h,
            hours_day=hours_day,
            days_week=weeks[row].days,
            weekdays=weeks[row].weekdays,
            methods=methods or None,
            away=dates.expand(away or (), settings.start, settings.end),
            cost_m3=cost_m3,
        )
        for row, (rate_m3h, hours_day, methods, away, cost_m3) in rows.records(*_CREW_FIELDS)
        if row in weeks
    ]
    _check_methods(rows, crews, sites)
    _check_absences(rows)
    return crews


def _bring_to_hours(rows: ParsedRows, weeks: Mapping[int, Week]) -> None:
    """With hours_day 8, an output of 56 m³ a shift is 7 m³ an hour. So is one of 280 m³ in a week of five days."""
    header = rows.columns.get("rate_m3h", "")
    conversion = rows.conversions.get(header, Conversion())
    if not (conversion.per_day or conversion.span):
        return
    for row, (output, hours) in enumerate(zip(rows["rate_m3h"], rows["hours_day"])):
        days = weeks[row].days * conversion.span / A_WEEK if conversion.span and row in weeks else 1
        rows["rate_m3h"][row] = output / hours / days if output and hours else None
    rows.read_as[header] += " (÷ hours_day)" if conversion.per_day else f" (÷ {tr('its working hours')})"


def _add_days_out_of_season(rows: ParsedRows, settings: Settings) -> None:
    """The plan's days before first_day and after last_day join those on which it is away."""
    for row, (away, first, last) in rows.records("away", "first_day", "last_day"):
        if not (first or last):
            continue
        season = first or settings.start, last or settings.end
        outside = dates.outside([season] if season[0] <= season[1] else [], settings.start, settings.end)
        rows["away"][row] = (*(away or ()), *outside)
        if outside == ((settings.start, settings.end),):
            message = tr("It works on none of the plan's days.")
            rows.warn(message, tr("Check its dates and the plan's."), row, "last_day" if last else "first_day")


def _check_absences(rows: ParsedRows) -> None:
    """A vacation typed backwards, as 25.07-05.07, is all the rest of the year."""
    for row, (away,) in rows.records("away"):
        for season in (span for span in away or () if isinstance(span, dates.Season)):
            days = dates.within(dates.expand([season], *_ANY_YEAR), *_ANY_YEAR)
            if season.last < season.first and days.sum() > _LONGEST_ABSENCE:
                message = tr("It is away for {days} days of each year.", days=int(days.sum()))
                rows.warn(message, tr("Put the earlier day of each span first."), row, "away")


def _check_methods(rows: ParsedRows, crews: list[Crew], sites: list[Site]) -> None:
    """Warn of a crew's method that no site has, and of a site's that no crew has."""
    known = {*METHODS, *(site.method for site in sites)}
    for row, (methods,) in rows.records("methods"):
        for method in sorted(set(methods or ()) - known):
            message = tr("No site has the method “{name}”.", name=method)
            rows.warn(message, did_you_mean(method, known) + tr("Correct it, or delete it."), row, "methods")
    for method in sorted({site.method for site in sites if site.yields}):
        if crews and not any(crew.cap(method) for crew in crews):
            message = tr("No crew can cut by the method “{name}”, so those sites are left out.", name=method)
            rows.warn(message, tr("Add it to a crew's methods."), None, "methods")


def read_trucks(ids: Ids, garages: Garages, settings: Settings) -> list[Truck]:
    rows = ids.rows
    _check_absences(rows)
    _add_days_out_of_season(rows, settings)
    weeks = read_weeks(rows)
    return [
        Truck(
            id=ids.names[row],
            payload=payload,
            hours_day=hours_day,
            days_week=weeks[row].days,
            weekdays=weeks[row].weekdays,
            away=dates.expand(away or (), settings.start, settings.end),
            fid=rows.raw.fids[row],
            shape=garages.of(rows, row),
            cost_km=cost_km,
            cost_hour=cost_hour,
            cost_day=cost_day,
            shifts=read_shifts(rows, row),
        )
        for row, (payload, hours_day, away, cost_km, cost_hour, cost_day) in rows.records(*_TRUCK_FIELDS)
        if row in weeks
    ]
