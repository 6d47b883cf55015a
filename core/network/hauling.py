"""Rule 14: the truck hours that a haul takes, and those that each period has."""

from __future__ import annotations

import numpy as np

from ..case.model import Case, Truck, within

USUAL_TRUCK = Truck("", payload=30.0, hours_day=12.0, days_week=6.0)  # for a case with no trucks table


def hours_a_load(case: Case, driving_hours: np.ndarray) -> np.ndarray:
    """The drive there and back, with loading and unloading. `driving_hours` are one way."""
    return np.asarray(2 * driving_hours + (case.settings.load_min + case.settings.unload_min) / 60)


def mean_payloads(case: Case, period_starts: np.ndarray) -> np.ndarray:
    """(periods,) weighted by the hours that each truck works in the period.

    Where none works, hired trucks haul. Then the weights are the hours in the whole plan, or else in a usual week.
    """
    trucks = case.trucks or [USUAL_TRUCK]
    hours = _hours_by_truck(case, trucks, period_starts)
    fallback = hours.sum(axis=1) if hours.any() else np.array([_daily_hours(case, truck) for truck in trucks])
    weights = np.where(hours.any(axis=0), hours, fallback[:, None])
    return np.asarray([truck.payload for truck in trucks] @ weights / weights.sum(axis=0))


def _daily_hours(case: Case, truck: Truck) -> float:
    return case.settings.truck_use * truck.hours_day * truck.days_week / 7


def _hours_by_truck(case: Case, trucks: list[Truck], period_starts: np.ndarray) -> np.ndarray:
    """(trucks, periods) the hours that each can work."""
    first, after = period_starts[[0, -1]]
    daily = [np.where(within(truck.away, first, after), 0.0, _daily_hours(case, truck)) for truck in trucks]
    return np.add.reduceat(daily, period_starts[:-1] - first, axis=1)


def hours_available(case: Case, period_starts: np.ndarray) -> np.ndarray:
    """(periods,) of all the trucks together. The case must have some."""
    return np.asarray(_hours_by_truck(case, case.trucks, period_starts).sum(axis=0))


def trucks_needed(case: Case, period_starts: np.ndarray, hours: np.ndarray) -> np.ndarray:
    """(periods,) how many of the mean truck would drive these hours."""
    daily = np.mean([_daily_hours(case, truck) for truck in case.trucks or [USUAL_TRUCK]])
    return np.asarray(hours / (daily * np.diff(period_starts)))
