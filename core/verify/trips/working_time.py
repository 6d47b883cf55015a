"""Rechecks when the trucks of rule 17 work: their days, the length and the number of their shifts, and their rests."""

from __future__ import annotations

from collections.abc import Iterator
from datetime import date

import numpy as np
import pandas as pd

from ...case.model import Truck
from .logbook import DAY_MINUTES, Logbook, blame, minutes_of

_NOISE = 1e-3  # minutes


def _shifts(stacks: pd.DataFrame) -> pd.DataFrame:
    """The first row of each, with the `ends` of its last."""
    by_shift = stacks.groupby("shift")
    return stacks.assign(ends=by_shift["ends"].transform("max")).drop_duplicates("shift")


def days(book: Logbook) -> Iterator[str]:
    """A shift begins on a working day. It may run into a weekend, but not into a holiday or an absence."""
    shifts, trucks = _shifts(book.stacks), book.trucks
    is_holiday = book.case.settings.is_holiday(book.first, book.last + 2)

    def is_barred(truck: int, day: int) -> bool:
        is_away = any(first <= day <= last for first, last in trucks[truck].away)
        return is_away or bool(is_holiday[day - book.first])

    pairs = list(zip(shifts["truck"].tolist(), shifts["day"].tolist()))
    share_of_day = np.array([_share_of_day(trucks[truck], day) for truck, day in pairs], float)
    is_day_off = (share_of_day == 0) | np.array([is_barred(truck, day) for truck, day in pairs], bool)
    yield from blame(shifts[is_day_off | (shifts["begins"] >= DAY_MINUTES)], "works on a day off")
    is_next_barred = np.array([is_barred(truck, day + 1) for truck, day in pairs], bool)
    yield from blame(shifts[(shifts["ends"] > DAY_MINUTES) & is_next_barred], "works on into a holiday or an absence")
    longest = 60 * book.of_trucks("hours_day", shifts) * share_of_day
    yield from blame(shifts[(shifts["ends"] - shifts["begins"] > longest + _NOISE) & ~is_day_off], "works too long")


def _share_of_day(truck: Truck, day: int) -> float:
    weekday = date.fromordinal(day).weekday()
    if truck.weekdays:
        return float(weekday in truck.weekdays)
    return min(max(truck.days_week - weekday, 0), 1)


def turns(book: Logbook) -> Iterator[str]:
    """A truck has so many shifts on a date, and is home from each before the next. Each of a date's shifts has a driver
    of its own, who has `rest_h` off before the next. The earlier trips count too."""
    shifts = _shifts(book.stacks)
    yield from blame(
        shifts[(shifts["turn"] < 1) | (shifts["turn"] > book.of_trucks("shifts", shifts))], "has too many shifts"
    )
    shifts = pd.concat([_shifts(book.driven), shifts], ignore_index=True) if len(book.driven) else shifts
    ours = shifts[shifts["truck"] >= 0]
    is_new = ours["day"] >= book.first
    begins, ends = (DAY_MINUTES * ours["day"].astype(np.int64) + ours[field] for field in ("begins", "ends"))
    is_still_out = begins < ends.groupby(ours["truck"]).shift()
    yield from blame(ours[is_still_out & is_new], "begins a shift before it is home from the last")
    minutes_off = begins - ends.groupby([ours["truck"], ours["turn"]]).shift()
    yield from blame(ours[(minutes_off < 60 * book.case.settings.rest_h - _NOISE) & is_new], "has too little time off")


def rests(book: Logbook) -> Iterator[str]:
    """A leg's first rest begins at its `rest_at`, and any others when the driver may again drive no more."""
    settings, stops = book.case.settings, book.stops
    if not settings.break_min:
        return
    most_driving = 60 * settings.break_after_h
    is_tired = []
    driving = 0.0  # since the last rest
    for stop in stops.itertuples():
        driving = 0.0 if stop.action == "start" else driving
        rest_count = stop.rest_min // settings.break_min if isinstance(stop.rest_at, str) else 0
        until_rest = minutes_of(stop.rest_at) - stop.ends_before if rest_count else stop.drive_min
        is_tired.append(driving + until_rest > most_driving + _NOISE or not 0 <= until_rest <= stop.drive_min)
        if rest_count:
            driving = stop.drive_min - until_rest - (rest_count - 1) * most_driving
            is_tired[-1] |= driving > most_driving + _NOISE
        else:
            driving += stop.drive_min
    yield from blame(stops[np.array(is_tired, bool)], "drives too long without a rest")
