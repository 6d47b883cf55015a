"""The trucks, the hours in which they may work, and how far it is between the stops."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from itertools import count, islice
from typing import NamedTuple

import numpy as np

from ..case.model import Case, Facility, Truck, index_by_id, within
from ..case.parsing.cells import fold
from ..case.parsing.times import DAY_MINUTES
from ..case.places import GARAGE, MILL
from ..network.legs import Stops, TruckRoads
from ..network.survey import Survey
from ..problems import CaseError
from ..progress import Monitor
from ..text import tr
from .gates import Gates
from .params import PARAMS
from .past import working_days
from .wood import WoodToHaul

NO_WAY = 10**6  # the minutes and the km between two stops that no road links
USUAL_START = 6 * 60  # a shift starts as near this as it can without costing more
_TIE_BREAK_RATES = np.array([60.0, 1.0, 1.0])  # the weights of a shift, a minute and a km, where money does not decide
_TIE_BREAK_SHARE = 1e-5  # of the dearest truck's cost
_USUAL_SHIFT = np.array([1.0, 600.0, 400.0])  # in shifts, minutes and km
_SHIFT_USED = 0.9  # the share of a shift's hours that is taken to be worked, to estimate what a trip costs
_ROUNDING = 1e-6  # minutes
_HIRED_AS_DEAR = 20  # to the search, a hired truck costs so many times ours, whatever its price, so that it comes last
_HIRED_PER_LOAD = 3  # the trucks that may be hired on a day, for each load that the plan has on its busiest
_LEAST_HIRED = 10  # and so many more


class UsualRates(NamedTuple):
    """What driving costs, with the cost of a shift spread over its minutes."""

    per_minute: float
    per_km: float


class TruckFleet:
    """Arrays are by truck, unless they say otherwise. Our own trucks come first, and then those that may be hired.

    The duties of our own are numbered by day, and by truck within a day. Those of the hired ones follow, likewise.

    The stops are the wood's, with the same numbers, and then the garages. A *state* is one of `TruckRoads`: the days
    on which the same roads are open. Times are minutes from the midnight with which day 0 begins.
    """

    def __init__(self, wood: WoodToHaul, survey: Survey, truck_rows: Sequence[int], monitor: Monitor) -> None:
        case, settings, first = wood.case, wood.case.settings, wood.matched.first
        self.days = wood.days
        own = [case.trucks[row] for row in truck_rows]
        self.trucks = own + _hired_trucks(wood, own)
        self.is_hired = np.arange(len(self.trucks)) >= len(own)
        self.payload = np.array([truck.payload for truck in self.trucks])
        self.load_minutes = math.ceil(settings.load_min)
        self.unload_minutes = math.ceil(settings.unload_min)
        self.rest_minutes = math.ceil(settings.break_min)
        self.driving_between_rests = math.floor(60 * settings.break_after_h + _ROUNDING)

        self.minutes_off = math.ceil(60 * settings.rest_h - _ROUNDING)  # between one driver's shifts

        self.stops, garage = _with_garages(wood.stops, own, truck_rows)
        self.garage = np.pad(garage, (0, len(self.trucks) - len(own)), constant_values=len(self.stops))
        roads = TruckRoads(case, survey, self.stops, first + np.arange(self.days), wood.matched.road_ready())
        if (roads.state.max() + 1) * len(self.stops) ** 2 > PARAMS.most_legs:
            message = tr("{count} stops are too many to plan at once.", count=len(self.stops))
            raise CaseError.of(message, tr("Make trips for fewer days."))
        km, hours = roads.measure(monitor)
        self.state = roads.state  # by day
        self.km = np.minimum(km, NO_WAY)  # (states, stops, stops), like `minutes`
        self.minutes = np.minimum(np.rint(60 * hours), NO_WAY).astype(np.int32)

        # (trucks, days) the most minutes of a shift that begins on a day, which is 0 on a day off; and its latest end
        shares = np.array([truck.share_of_shift(settings, first, first + self.days) for truck in self.trucks])
        self.usual_longest = 60 * np.array([truck.hours_day for truck in self.trucks])
        self.longest_shift = np.floor(self.usual_longest[:, None] * shares + _ROUNDING)
        if_not_away = [replace(truck, away=()).share_of_shift(settings, first, first + self.days) for truck in own]
        self._last_weekday = np.flatnonzero(np.any(if_not_away, axis=0)).max(initial=-1)
        after_the_plan = wood.matched.last + 1
        self.next_working_day = (
            min(working_days(case, first + self.days, after_the_plan), default=after_the_plan) - first
        )
        self.latest_end = np.array([self._latest_ends(case, truck, first) for truck in self.trucks])
        self.duty_day, self.duty_truck, self.duty_turn = self._duties()  # the turn is 1 for a day's second shift
        self.duty_from = self._first_starts(wood)
        self.gates = self._gates(wood)

        # (trucks, 3) the costs of a shift, a minute and a km
        self.rates = np.array([(truck.cost_day, truck.cost_hour / 60, truck.cost_km) for truck in self.trucks])
        self.search_rates = self.rates.copy()
        self.search_rates[~self.is_hired] = _with_tie_break(self.rates[~self.is_hired])
        self.search_rates[self.is_hired] = 0, *(_HIRED_AS_DEAR * np.array(self.usual_rates(~self.is_hired)))

    def _latest_ends(self, case: Case, truck: Truck, first: int) -> np.ndarray:
        """By day. No shift runs into a holiday, an absence, a day with other roads, or the day after the last."""
        after = first + self.days
        may_run_into = ~(case.settings.is_holiday(first, after) | within(truck.away, first, after))
        may_pass_midnight = np.append(may_run_into[1:] & (np.diff(self.state) == 0), False)
        return np.asarray(DAY_MINUTES * (np.arange(self.days) + np.where(may_pass_midnight, 2, 1)))

    def _duties(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        shifts = np.array([truck.shifts for truck in self.trucks])
        day, truck, turn = np.nonzero(
            (self.longest_shift.T > 0)[:, :, None] & (np.arange(shifts.max()) < shifts[:, None])
        )
        own_first = np.argsort(self.is_hired[truck], kind="stable")
        return day[own_first], truck[own_first], turn[own_first]

    def _first_starts(self, wood: WoodToHaul) -> np.ndarray:
        """By duty: its day's midnight, or when its truck is home from the earlier trips and its driver has rested."""
        home_at = wood.matched.driven.home_at([truck.id for truck in self.trucks])  # (trucks, turns)
        rested_at = np.where(
            self.is_hired[:, None], 0, np.maximum(home_at + self.minutes_off, home_at.max(axis=1)[:, None])
        )
        return np.asarray(np.maximum(DAY_MINUTES * self.duty_day, rested_at[self.duty_truck, self.duty_turn]))

    def is_left_for_ours(self, first: np.ndarray, last: np.ndarray) -> np.ndarray:
        """Whether wood with these days is ready only after our trucks' last weekday, and can wait for their next."""
        return np.asarray((first > self._last_weekday) & (last >= self.days))

    def needs_no_hiring(self, first: np.ndarray, last: np.ndarray) -> np.ndarray:
        """Whether wood with these days becomes ready on our trucks' last weekday, and can wait for their next.

        Older wood does get hired trucks, or a fleet that is too small would put off more of it every week. Any wood
        of day 0 may be older.
        """
        is_new = first >= max(self._last_weekday, 1)
        return np.asarray(self.is_hired.any() & is_new & (last >= self.next_working_day))

    def _gates(self, wood: WoodToHaul) -> Gates:
        """Only a mill has hours and bays. Last night's shifts may have some of the first day's."""
        no_mill = Facility("", 0, None)
        mills = [item if kind == MILL else no_mill for kind, item in zip(self.stops.kind, self.stops.items)]
        weekday = date.fromordinal(wood.matched.first).weekday()
        hours, bays = [mill.hours for mill in mills], [mill.bays for mill in mills]
        gates = Gates.of(hours, bays, self.unload_minutes, weekday, self.days)
        stop_of_mill = {fold(mill.id): stop for stop, mill in enumerate(mills) if mill.bays}
        for name, begins, ends in wood.matched.driven.late_unloadings():
            if fold(name) in stop_of_mill:
                gates.free_bays[gates.yard[stop_of_mill[fold(name)]], begins:ends] -= 1
        return gates

    def resting(self, driving: np.ndarray) -> np.ndarray:
        """The minutes of rest that so many minutes of driving need."""
        return np.asarray(np.maximum(driving - 1, 0) // self.driving_between_rests * self.rest_minutes)

    def usual_rates(self, trucks: np.ndarray) -> UsualRates:
        """The mean of these trucks, which are given by their numbers or by a mask."""
        per_shift, per_minute, per_km = self.search_rates[trucks].T
        longest = np.maximum(self.longest_shift[trucks].max(axis=1), 1)
        return UsualRates((per_minute + per_shift / (_SHIFT_USED * longest)).mean(), per_km.mean())

    def trip_cost(self, origin: np.ndarray, dest: np.ndarray, day: np.ndarray, rates: UsualRates) -> np.ndarray:
        """An estimate: the way there twice, with the loading and the unloading."""
        leg = self.state[day], origin, dest
        minutes = 2 * self.minutes[leg] + self.load_minutes + self.unload_minutes
        return np.asarray(rates.per_minute * minutes + rates.per_km * 2 * self.km[leg])

    def can_serve(self, origin: np.ndarray, dest: np.ndarray, longest_shift: np.ndarray) -> np.ndarray:
        """(lanes, days) whether a truck could make the trip as its whole shift, if shifts may be that long."""
        is_served = np.zeros((len(origin), self.days), bool)
        midnight = DAY_MINUTES * np.arange(self.days)
        for garage in np.unique(self.garage[longest_shift.any(axis=1)]):
            trucks = np.flatnonzero(self.garage == garage)
            home = origin if self.is_hired[trucks[0]] else garage
            driving_out = self.minutes[:, home, origin] + self.minutes[:, origin, dest]  # (states, lanes)
            driving = driving_out + self.minutes[:, dest, home]
            until_unloading = (driving_out + self.resting(driving_out) + self.load_minutes)[self.state].T
            length = (driving + self.resting(driving) + self.load_minutes + self.unload_minutes)[self.state].T
            start = self.gates.next_open(dest[:, None], midnight + until_unloading) - until_unloading
            latest_end = np.where(longest_shift[trucks] > 0, self.latest_end[trucks], -1).max(axis=0)
            is_in_time = (start < midnight + DAY_MINUTES) & (start + length <= latest_end)
            is_served |= is_in_time & (length <= longest_shift[trucks].max(axis=0))
        return is_served

    def longest_shift_of(self, is_wanted: np.ndarray) -> np.ndarray:
        """`longest_shift`, with every day off for the trucks that are not wanted."""
        return np.where(is_wanted[:, None], self.longest_shift, 0)


def _hired_trucks(wood: WoodToHaul, own: Sequence[Truck]) -> list[Truck]:
    """Each takes one load a day, on any day but a holiday, and has the mean payload of ours."""
    price = wood.case.settings.hire_hour
    if price is None or not len(wood.lots):
        return []
    payload = float(np.mean([truck.payload for truck in wood.case.trucks]))
    loads = wood.lots.groupby("day")["volume"].sum().max() / min(truck.payload for truck in own)
    hired = Truck("", payload, hours_day=24, days_week=7, cost_hour=price)
    return [replace(hired, id=name) for name in _hired_names(wood.case, _LEAST_HIRED + int(_HIRED_PER_LOAD * loads))]


def _hired_names(case: Case, how_many: int) -> list[str]:
    taken = index_by_id(case.trucks)
    names = (tr("Hired {number}", number=number) for number in count(1))
    return list(islice((name for name in names if fold(name) not in taken), how_many))


def _with_tie_break(rates: np.ndarray) -> np.ndarray:
    """The rates and a trifle more, so that even a truck that costs nothing drives no more than it must."""
    dearest = (rates @ _USUAL_SHIFT).max() / (_TIE_BREAK_RATES @ _USUAL_SHIFT)
    return np.asarray(rates + _TIE_BREAK_RATES * (_TIE_BREAK_SHARE * dearest or 1.0))


def _with_garages(stops: Stops, trucks: Sequence[Truck], truck_rows: Sequence[int]) -> tuple[Stops, np.ndarray]:
    """The stops with the garages added, and each truck's garage. Trucks at the same point share that of the first."""
    first_row_at: dict[bytes, int] = {}
    points = [truck.shape.wkb for truck in trucks]  # type: ignore[union-attr]
    garage_rows = [first_row_at.setdefault(point, row) for point, row in zip(points, truck_rows)]
    places = stops.places
    stops = Stops(places, np.append(stops.place_numbers, places.number(GARAGE, list(first_row_at.values()))))
    return stops, stops.at_places(places.number(GARAGE, garage_rows))
