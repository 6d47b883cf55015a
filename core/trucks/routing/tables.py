"""The loads, the duties and the shifts as arrays, for compiled code."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...solver.model.arrays import NONE
from ..gates import Gates

PER_SHIFT, PER_MINUTE, PER_KM = range(3)  # the columns of a table of rates


class Legs(NamedTuple):
    minutes: np.ndarray  # (states of the roads, from stop, to stop)
    km: np.ndarray
    rest_minutes: int
    driving_between_rests: int
    minutes_off: int  # between one driver's shifts


class LoadTable(NamedTuple):
    """By load."""

    origin: np.ndarray  # the first
    dest: np.ndarray
    driving: np.ndarray  # (states, loads) minutes, from the first origin through the others to the destination
    km: np.ndarray  # the same
    loading: np.ndarray  # minutes, at all its origins
    first_day: np.ndarray
    last_day: np.ndarray
    volume: np.ndarray
    worth: np.ndarray  # what it costs to leave it waiting
    lateness: np.ndarray  # times a duty's: what it costs more to go on that day, rather than long before its last


class DutyTable(NamedTuple):
    """By duty."""

    day: np.ndarray
    turn: np.ndarray  # 0 for a truck's first shift of the day, and 1 for its second. Each has a driver of its own
    state: np.ndarray  # of the roads
    garage: np.ndarray  # NONE for a hired truck, which takes one load and returns to where it loaded
    payload: np.ndarray
    longest: np.ndarray  # minutes
    earliest_start: np.ndarray
    usual_start: np.ndarray
    latest_end: np.ndarray
    previous: np.ndarray  # the same truck's duty before it, or NONE
    next: np.ndarray
    rates: np.ndarray  # (duties, 3)
    lateness: np.ndarray
    takes_part: np.ndarray  # whether the search may change its shift
    own_from: np.ndarray  # by day, and one more: the first duty of our own trucks on that day or later
    hired_from: np.ndarray  # the same for hired ones


class RoutingTask(NamedTuple):
    """All that a search does not change, but for the bookings of the gates."""

    legs: Legs
    gates: Gates
    loads: LoadTable
    duties: DutyTable


class Shifts(NamedTuple):
    """By duty. The first `size` entries of a row are used. A shift with no loads has no times and no cost."""

    size: np.ndarray
    loads: np.ndarray  # (duties, most loads) in the order of driving
    unloads_at: np.ndarray  # the same shape
    start: np.ndarray
    end: np.ndarray
    driving: np.ndarray  # minutes
    handling: np.ndarray  # minutes of loading and unloading
    cost: np.ndarray

    @staticmethod
    def idle(duties: int, most_loads: int) -> Shifts:
        count, start, end, driving, handling = (np.zeros(duties, np.int64) for _ in range(5))
        loads, unloads_at = (np.full((duties, most_loads), NONE, np.int64) for _ in range(2))
        return Shifts(count, loads, unloads_at, start, end, driving, handling, np.zeros(duties))


class Draft(NamedTuple):
    """A shift that is being tried."""

    size: np.ndarray  # of one number
    loads: np.ndarray
    steps: np.ndarray  # the minutes, with no waiting, until each load reaches its destination, and then the garage
    unloads_at: np.ndarray

    @staticmethod
    def empty(most_loads: int) -> Draft:
        return Draft(*(np.zeros(size, np.int64) for size in (1, most_loads, most_loads + 1, most_loads)))
