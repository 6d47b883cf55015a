"""The trucks, the days on which they work, and how far it is between the stops."""

from __future__ import annotations

import math
from collections.abc import Sequence
from datetime import date

import numpy as np

from ..case.model import Facility, Truck, within
from ..case.parsing.times import DAY_MINUTES
from ..network.legs import GARAGES, MILLS, Stop, TruckRoads
from ..network.survey import Survey
from ..problems import CaseError
from ..progress import Monitor
from ..text import tr
from .params import PARAMS
from .wood import Wood

NO_WAY = 1e6  # the minutes and the km between two stops that no road links
_TIE_BREAK = np.array([60.0, 1.0, 1.0])  # a day, a minute and a km, where money does not decide
_TIE_SHARE = 1e-5
_USUAL_SHIFT = np.array([1.0, 600.0, 400.0])  # in days, minutes and km
_SHIFT_USED = 0.9  # of a shift's hours, to estimate what a trip costs


def _minutes_by_day(truck: Truck, first: int, days: int) -> np.ndarray:
    """The longest shift on each day. With 5.5 days a week, Saturday's is half as long."""
    weekday = (date.fromordinal(first).weekday() + np.arange(days)) % 7
    part = np.clip(truck.days_week - weekday, 0, 1) * ~within(truck.away, first, first + days)
    return np.asarray(np.floor(60 * truck.hours_day * part + 1e-6))


class Fleet:
    """Arrays are by truck, unless they say otherwise. A *duty* is a day on which one truck may work.

    The stops are the wood's, then the garages, then `nowhere`, which is no distance from any.
    """

    def __init__(self, wood: Wood, survey: Survey, rows: Sequence[int], monitor: Monitor) -> None:
        case, first = wood.case, wood.matched.first
        self.days, self.trucks = wood.days, [case.trucks[row] for row in rows]
        garages: dict[bytes, int] = {}
        own = [garages.setdefault(case.trucks[row].shape.wkb, row) for row in rows]  # type: ignore[union-attr]
        self.stops = [*wood.stops, *(Stop(GARAGES, row) for row in garages.values())]
        self.garage = np.array([self.stops.index(Stop(GARAGES, row), len(wood.stops)) for row in own])
        self.nowhere = len(self.stops)
        self.payload = np.array([truck.payload for truck in self.trucks])
        self.rates = np.array([(truck.cost_day, truck.cost_hour / 60, truck.cost_km) for truck in self.trucks])
        dearest = (self.rates @ _USUAL_SHIFT).max() / (_TIE_BREAK @ _USUAL_SHIFT)
        self.search_rates = self.rates + _TIE_BREAK * (_TIE_SHARE * dearest or 1.0)
        self.longest = np.array([_minutes_by_day(truck, first, self.days) for truck in self.trucks])  # (trucks, days)
        self.duty_day, self.duty_truck = np.nonzero(self.longest.T)
        self.load_minutes, self.unload_minutes = math.ceil(case.settings.load_min), math.ceil(case.settings.unload_min)

        roads = TruckRoads(case, survey, self.stops, first + np.arange(self.days), wood.matched.ready())
        if (roads.state.max() + 1) * len(self.stops) ** 2 > PARAMS.most_legs:
            message = tr("{count} stops are too many to plan at once.", count=len(self.stops))
            raise CaseError.of(message, tr("Make trips for fewer days."))
        km, hours = (np.pad(own, ((0, 0), (0, 1), (0, 1))) for own in roads.measure(monitor))
        self.state = roads.state  # by day
        self.km = np.minimum(km, NO_WAY)  # (states, stops, stops)
        self.minutes = np.minimum(np.rint(60 * hours), NO_WAY)
        nodes = [survey.nodes[table][row] for table, row in self.stops]
        self.xy = np.vstack([survey.graph.points()[nodes], np.zeros(2)])

        no_mill = Facility("", 0, None)
        mills = [case.mills[row] if table == MILLS else no_mill for table, row in self.stops] + [no_mill]
        self.hours = [mill.hours or ((0, DAY_MINUTES),) for mill in mills]  # by stop, like the next three
        self.opens = np.array([own[0][0] for own in self.hours])
        self.closes = np.array([own[-1][1] for own in self.hours])
        self.bays = [mill.bays for mill in mills]

    def usual_rates(self, trucks: np.ndarray) -> np.ndarray:
        """The mean cost of a minute and of a km of these trucks, with the cost of a day spread over its minutes."""
        day, minute, km = self.search_rates[trucks].T
        longest = np.maximum(self.longest[trucks].max(axis=1), 1)
        return np.array([(minute + day / (_SHIFT_USED * longest)).mean(), km.mean()])

    def trip_cost(self, origin: np.ndarray, dest: np.ndarray, day: np.ndarray, rates: np.ndarray) -> np.ndarray:
        """An estimate: there and back, at the `usual_rates`."""
        way = self.state[day], origin, dest
        return np.asarray(
            rates[0] * (2 * self.minutes[way] + self.load_minutes + self.unload_minutes) + rates[1] * 2 * self.km[way]
        )

    def can_serve(self, origin: np.ndarray, dest: np.ndarray, longest: np.ndarray) -> np.ndarray:
        """(lanes, days) whether a truck could make the trip as its whole shift. `longest` is like the fleet's own."""
        served = np.zeros((len(origin), self.days), bool)
        for garage in np.unique(self.garage[longest.any(axis=1)]):
            most = longest[self.garage == garage].max(axis=0)
            before = self.minutes[:, garage, origin] + self.load_minutes + self.minutes[:, origin, dest]
            after = self.unload_minutes + self.minutes[:, dest, garage]
            latest = np.minimum(self.closes[dest] - self.unload_minutes, DAY_MINUTES - after)
            length = np.where(np.maximum(before, self.opens[dest]) <= latest, before + after, NO_WAY)
            served |= (most >= length[self.state].T) & (most > 0)
        return served

    def of_trucks(self, wanted: np.ndarray) -> np.ndarray:
        """`longest`, with no days for the other trucks."""
        return np.where(wanted[:, None], self.longest, 0)
