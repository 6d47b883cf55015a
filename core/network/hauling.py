"""Rule 14: the truck hours that a haul takes, and those that each period has."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..case.model import Case, Truck, within
from ..case.parsing.weekdays import WEEK_DAYS

USUAL_TRUCK = Truck("", payload=30.0, hours_day=12.0, days_week=6.0)  # for a case with no trucks table


def hours_a_load(case: Case, driving_hours: np.ndarray) -> np.ndarray:
    """The drive there and back, with loading and unloading. `driving_hours` are one way."""
    return np.asarray(2 * driving_hours + (case.settings.load_min + case.settings.unload_min) / 60)


def mean_payloads(case: Case, period_starts: np.ndarray) -> np.ndarray:
    """(periods,) weighted by the hours that each truck works in the period.

    Where none works, hired trucks haul. Then the weights are the hours in the whole plan, or else in a usual week.
    """
    trucks = case.trucks or [USUAL_TRUCK]
    hours = hours_by_truck(case, trucks, period_starts)
    fallback = hours.sum(axis=1) if hours.any() else np.array([_average_day(case, truck) for truck in trucks])
    weights = np.where(hours.any(axis=0), hours, fallback[:, None])
    return np.asarray([truck.payload for truck in trucks] @ weights / weights.sum(axis=0))


def _full_day(case: Case, truck: Truck) -> float:
    return case.settings.truck_use * truck.hours_day * truck.shifts


def _average_day(case: Case, truck: Truck) -> float:
    return _full_day(case, truck) * truck.days_week / WEEK_DAYS


def _hours_by_day(case: Case, truck: Truck, first: int, after: int) -> np.ndarray:
    """A truck with no weekdays works a little on each day."""
    if truck.weekdays:
        return _full_day(case, truck) * truck.share_of_shift(case.settings, first, after)
    is_off = within(truck.away, first, after) | case.settings.is_holiday(first, after)
    return np.where(is_off, 0.0, _average_day(case, truck))


def hours_by_truck(case: Case, trucks: list[Truck], period_starts: np.ndarray) -> np.ndarray:
    """(trucks, periods) the hours that each can work."""
    first, after = period_starts[[0, -1]]
    daily = [_hours_by_day(case, truck, first, after) for truck in trucks]
    return np.add.reduceat(daily, period_starts[:-1] - first, axis=1)


def hours_available(case: Case, period_starts: np.ndarray) -> np.ndarray:
    """(periods,) of all the trucks together. The case must have some."""
    return np.asarray(hours_by_truck(case, case.trucks, period_starts).sum(axis=0))


def working_hours(case: Case, period_starts: np.ndarray) -> np.ndarray:
    """(trucks, periods) the hours that each would work if it were never away."""
    trucks = [replace(truck, away=()) for truck in case.trucks or [USUAL_TRUCK]]
    return hours_by_truck(case, trucks, period_starts)


def hours_a_truck(case: Case, period_starts: np.ndarray) -> np.ndarray:
    """(periods,) the mean over the trucks that have a working day in the period.

    Where none has, as on a weekend, hired trucks haul. Each of their days then counts as an average one.
    """
    hours = working_hours(case, period_starts)
    working = np.count_nonzero(hours, axis=0)
    average_day = np.mean([_average_day(case, truck) for truck in case.trucks or [USUAL_TRUCK]])
    return np.where(working, hours.sum(axis=0) / np.maximum(working, 1), average_day * np.diff(period_starts))


def trucks_needed(case: Case, period_starts: np.ndarray, hours: np.ndarray) -> np.ndarray:
    """(periods,) how many of the mean truck would drive these hours."""
    return np.asarray(hours / hours_a_truck(case, period_starts))
