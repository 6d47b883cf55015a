"""The trucks, the days on which they work, and how far it is between the stops."""

from __future__ import annotations

import math
from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

import numpy as np

from ..case.model import Facility, Truck, within
from ..case.parsing.times import DAY_MINUTES
from ..case.places import GARAGE, MILL
from ..network.legs import Stops, TruckRoads
from ..network.survey import Survey
from ..problems import CaseError
from ..progress import Monitor
from ..text import tr
from .params import PARAMS
from .wood import WoodToHaul

NO_WAY = 1e6  # the minutes and the km between two stops that no road links
_TIE_BREAK_RATES = np.array([60.0, 1.0, 1.0])  # the weights of a day, a minute and a km, where money does not decide
_TIE_BREAK_SHARE = 1e-5  # of the dearest truck's cost
_USUAL_SHIFT = np.array([1.0, 600.0, 400.0])  # in days, minutes and km
_SHIFT_USED = 0.9  # the share of a shift's hours that is taken to be worked, to estimate what a trip costs
_ROUNDING = 1e-6  # minutes


class UsualRates(NamedTuple):
    """What driving costs, with the cost of a day spread over its minutes."""

    per_minute: float
    per_km: float


class TruckFleet:
    """Arrays are by truck, unless they say otherwise. Duties are numbered by day, and by truck within a day.

    The stops are the wood's, with the same numbers, and then the garages. Arrays by stop have one more, `nowhere`,
    which is no distance from any. A *state* is one of `TruckRoads`: the days on which the same roads are open.
    """

    def __init__(self, wood: WoodToHaul, survey: Survey, truck_rows: Sequence[int], monitor: Monitor) -> None:
        case, first = wood.case, wood.matched.first
        self.days = wood.days
        self.trucks = [case.trucks[row] for row in truck_rows]
        self.payload = np.array([truck.payload for truck in self.trucks])
        # (trucks, 3) the costs of a day, a minute and a km
        self.rates = np.array([(truck.cost_day, truck.cost_hour / 60, truck.cost_km) for truck in self.trucks])
        self.search_rates = _with_tie_break(self.rates)
        # (trucks, days) the most minutes of a shift; 0 on a day off
        self.longest_shift = np.array([_longest_shifts(truck, first, self.days) for truck in self.trucks])
        self.duty_day, self.duty_truck = np.nonzero(self.longest_shift.T)
        self.load_minutes = math.ceil(case.settings.load_min)
        self.unload_minutes = math.ceil(case.settings.unload_min)

        self.stops, self.garage = _with_garages(wood.stops, self.trucks, truck_rows)
        self.nowhere = len(self.stops)
        roads = TruckRoads(case, survey, self.stops, first + np.arange(self.days), wood.matched.road_ready())
        if (roads.state.max() + 1) * len(self.stops) ** 2 > PARAMS.most_legs:
            message = tr("{count} stops are too many to plan at once.", count=len(self.stops))
            raise CaseError.of(message, tr("Make trips for fewer days."))
        km, hours = (np.pad(matrix, ((0, 0), (0, 1), (0, 1))) for matrix in roads.measure(monitor))
        self.state = roads.state  # by day
        self.km = np.minimum(km, NO_WAY)  # (states, stops, stops), like `minutes`
        self.minutes = np.minimum(np.rint(60 * hours), NO_WAY)
        self.xy = np.vstack([survey.graph.points()[self.stops.look_up(survey.nodes)], np.zeros(2)])  # by stop

        # The rest is by stop, in minutes of the day. Only a mill has hours and bays.
        no_mill = Facility("", 0, None)
        mills = [item if kind == MILL else no_mill for kind, item in zip(self.stops.kind, self.stops.items)] + [no_mill]
        self.open_spans = [mill.hours or ((0, DAY_MINUTES),) for mill in mills]
        self.opens = np.array([spans[0][0] for spans in self.open_spans])
        self.closes = np.array([spans[-1][1] for spans in self.open_spans])
        self.bays = [mill.bays for mill in mills]

    def usual_rates(self, trucks: np.ndarray) -> UsualRates:
        """The mean of these trucks, which are given by their numbers or by a mask."""
        per_day, per_minute, per_km = self.search_rates[trucks].T
        longest = np.maximum(self.longest_shift[trucks].max(axis=1), 1)
        return UsualRates((per_minute + per_day / (_SHIFT_USED * longest)).mean(), per_km.mean())

    def trip_cost(self, origin: np.ndarray, dest: np.ndarray, day: np.ndarray, rates: UsualRates) -> np.ndarray:
        """An estimate: the way there twice, with the loading and the unloading."""
        leg = self.state[day], origin, dest
        minutes = 2 * self.minutes[leg] + self.load_minutes + self.unload_minutes
        return np.asarray(rates.per_minute * minutes + rates.per_km * 2 * self.km[leg])

    def can_serve(self, origin: np.ndarray, dest: np.ndarray, longest_shift: np.ndarray) -> np.ndarray:
        """(lanes, days) whether a truck could make the trip as its whole shift, if shifts may be that long."""
        is_served = np.zeros((len(origin), self.days), bool)
        for garage in np.unique(self.garage[longest_shift.any(axis=1)]):
            longest_by_day = longest_shift[self.garage == garage].max(axis=0)
            until_unloading = self.minutes[:, garage, origin] + self.load_minutes + self.minutes[:, origin, dest]
            from_unloading = self.unload_minutes + self.minutes[:, dest, garage]
            earliest_unloading = np.maximum(until_unloading, self.opens[dest])
            latest_unloading = np.minimum(self.closes[dest] - self.unload_minutes, DAY_MINUTES - from_unloading)
            length = np.where(earliest_unloading <= latest_unloading, until_unloading + from_unloading, NO_WAY)
            is_served |= (longest_by_day >= length[self.state].T) & (longest_by_day > 0)
        return is_served

    def longest_shift_of(self, is_wanted: np.ndarray) -> np.ndarray:
        """`longest_shift`, with every day off for the trucks that are not wanted."""
        return np.where(is_wanted[:, None], self.longest_shift, 0)


def _longest_shifts(truck: Truck, first: int, days: int) -> np.ndarray:
    """In minutes, by day. With 5.5 days a week, Saturday's is half as long."""
    weekday = (date.fromordinal(first).weekday() + np.arange(days)) % 7
    share_of_day = np.where(within(truck.away, first, first + days), 0, np.clip(truck.days_week - weekday, 0, 1))
    return np.asarray(np.floor(60 * truck.hours_day * share_of_day + _ROUNDING))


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
