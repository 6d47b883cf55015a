"""Rule 14: the trucks' hours, which a haul takes and a period has."""

from __future__ import annotations

import numpy as np

from ..case.model import Case, Truck, within

USUAL_TRUCK = Truck("", payload=30.0, hours_day=12.0, days_week=6.0)  # to count by, where there is no trucks table


def hours_a_m3(case: Case, driving_hours: np.ndarray) -> np.ndarray:
    """For ways that take so long in one direction."""
    payload = np.mean([truck.payload for truck in case.trucks or [USUAL_TRUCK]])
    return np.asarray((2 * driving_hours + (case.settings.load_min + case.settings.unload_min) / 60) / payload)


def _daily_hours(case: Case, truck: Truck) -> float:
    return case.settings.truck_use * truck.hours_day * truck.days_week / 7


def hours_available(case: Case, period_starts: np.ndarray) -> np.ndarray:
    """(periods,) of a case that has trucks."""
    first, after = period_starts[[0, -1]]
    daily = np.sum([_daily_hours(case, truck) * ~within(truck.away, first, after) for truck in case.trucks], axis=0)
    return np.add.reduceat(daily, period_starts[:-1] - first)


def trucks_needed(case: Case, period_starts: np.ndarray, hours: np.ndarray) -> np.ndarray:
    """(periods,) how many of the mean truck would drive these hours."""
    daily = np.mean([_daily_hours(case, truck) for truck in case.trucks or [USUAL_TRUCK]])
    return np.asarray(hours / (daily * np.diff(period_starts)))
