"""The hours of each shift, such that mills unload within their hours and have a bay for every truck."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from ..case.parsing.times import DAY_MINUTES
from ..progress import Deadline
from ..solver.model.arrays import NONE
from .exchange import Deal, Exchange

USUAL_START = 6 * 60  # a shift starts as near this as it can without costing more
_MORNING = 90  # minutes either side of that
_MINUTES = np.arange(DAY_MINUTES + 1)
_NEVER = DAY_MINUTES + 1
_TRIES, _MORNING_TRIES = 8, 4  # of orders in which to time a day's shifts
_AT_AN_END = 0.7  # the chance
_FEW = 8  # shifts of a day, which are all timed anew to make room for a change


class Timing(NamedTuple):
    start: int
    unloadings: tuple[tuple[int, int], ...]  # the stop and the minute at which each begins
    steps: tuple[tuple[int, int], ...]  # what was timed
    delay: int  # the minutes by which the shift is longer than with free bays


class Timetable:
    """`timings` holds every working duty of the exchange. Making it takes off the loads that find no bay."""

    def __init__(self, exchange: Exchange, rng: np.random.Generator, known: Mapping[int, Timing] | None = None) -> None:
        """`known` are timings to keep, for the shifts that can still keep them."""
        self._exchange, self._fleet, self._rng = exchange, exchange.fleet, rng
        self.timings: dict[int, Timing] = {}
        self._in_bays: dict[tuple[int, int], list[int]] = defaultdict(list)  # by day and stop: when each begins
        self._open: dict[int, np.ndarray] = {}
        self.turned_away = 0
        self.crowded: set[int] = set()  # the stops of the shifts that lost a load for want of a bay
        working = np.flatnonzero(exchange.rows[:, 1] < exchange.items.count)
        for duty in working.tolist():
            if known and duty in known and self._can_keep(duty, known[duty]):
                self._book(duty, known[duty])
        working = np.setdiff1d(working, list(self.timings))
        for day in np.unique(self._fleet.duty_day[working]):
            duties = working[self._fleet.duty_day[working] == day].tolist()
            for duty in self._time_day({duty: exchange.rows[duty] for duty in duties}):
                self._shed_until_it_fits(duty)

    @property
    def is_hindered(self) -> bool:
        return bool(self.crowded) or any(timing.delay for timing in self.timings.values())

    def _can_keep(self, duty: int, timing: Timing) -> bool:
        row = self._exchange.rows[duty]
        return timing.steps == self._steps(duty, row[row < self._exchange.items.count].tolist())

    def _steps(self, duty: int, loads: Sequence[int]) -> tuple[tuple[int, int], ...]:
        """Each destination with the minutes until the truck is unloaded there, and then the garage with the drive."""
        fleet, items, steps = self._fleet, self._exchange.items, []
        state = fleet.state[fleet.duty_day[duty]]
        here = garage = int(fleet.garage[fleet.duty_truck[duty]])
        for load in loads:
            minutes = fleet.minutes[state, here, items.head[load]] + items.minutes[state, load]
            here = int(items.tail[load])
            steps.append((here, int(minutes)))
        return (*steps, (garage, int(fleet.minutes[state, here, garage])))

    def improve(self, deadline: Deadline, hottest: float, coldest: float, sweeps: int) -> None:
        """Go on with the exchange's search, now with true costs. It ends at the best roster that it met."""
        exchange = self._exchange
        best = self._total(), exchange.rows.copy(), exchange.cost.copy(), dict(self.timings)
        for temperature in exchange.cooling(deadline, hottest, coldest, sweeps):
            exchange.sweep(temperature, self._judge)
            if (total := self._total()) < best[0]:
                best = total, exchange.rows.copy(), exchange.cost.copy(), dict(self.timings)
        for duty in list(self.timings):
            self._leave(duty)
        _, exchange.rows, exchange.cost, timings = best
        for duty, timing in timings.items():
            self._book(duty, timing)

    def _total(self) -> float:
        return self._exchange.total() + self._cost_of_delays(list(self.timings))

    def _shed_until_it_fits(self, duty: int) -> None:
        exchange, own = self._exchange, np.array([duty])
        row = exchange.rows[duty]
        self.crowded.update(exchange.items.tail[row[row < exchange.items.count]].tolist())
        while True:
            exchange.shed(own)
            self.turned_away += 1
            if self._enter(duty, exchange.rows[duty], 0):
                exchange.cost[own] = exchange.costs(own, exchange.rows[own])
                return

    def _time_day(self, shifts: dict[int, np.ndarray]) -> list[int]:
        """Time these shifts of one day, trying again with those that were hindered first. Returns those that failed."""
        order = sorted(shifts, key=lambda duty: -(shifts[duty] < self._exchange.items.count).sum())
        best: tuple[tuple[int, int], list[int], dict[int, Timing]] | None = None
        for attempt in range(_TRIES):
            failed = [duty for duty in order if not self._enter(duty, shifts[duty], attempt)]
            timings = {duty: self._leave(duty) for duty in order if duty in self.timings}
            hindrance = len(failed), sum(timing.delay for timing in timings.values())
            if best is None or hindrance < best[0]:
                best = hindrance, failed, timings
            if not any(hindrance):
                break
            order.sort(key=lambda duty: -timings[duty].delay if duty in timings else -_NEVER * (duty in failed))
        _, failed, timings = best or (None, [], {})
        for duty, timing in timings.items():
            self._book(duty, timing)
        return failed

    def _book(self, duty: int, timing: Timing) -> None:
        self.timings[duty] = timing
        for stop, minute in timing.unloadings:
            self._in_bays[self._fleet.duty_day[duty], stop].append(minute)

    def _leave(self, duty: int) -> Timing:
        timing = self.timings.pop(duty)
        for stop, minute in timing.unloadings:
            self._in_bays[self._fleet.duty_day[duty], stop].remove(minute)
        return timing

    def _next_free(self, day: int, stop: int) -> np.ndarray:
        """For each minute of arriving, and for _NEVER: when the unloading can begin."""
        fleet, takes = self._fleet, self._fleet.unload_minutes
        if stop not in self._open:
            self._open[stop] = np.any([(a <= _MINUTES) & (_MINUTES + takes <= b) for a, b in fleet.hours[stop]], axis=0)
        free, others, bays = self._open[stop].copy(), sorted(self._in_bays[day, stop]), fleet.bays[stop]
        # All bays are taken from when the last of so many trucks begins until the first of them ends.
        for first, last in zip(others, others[bays - 1 :]) if bays else ():
            if last < first + takes:
                free[max(last - takes + 1, 0) : first + takes] = False
        return np.minimum.accumulate(np.append(np.where(free, _MINUTES, _NEVER), _NEVER)[::-1])[::-1]

    def _enter(self, duty: int, row: np.ndarray, attempt: int) -> bool:
        """Book the shift at the start that makes it shortest, unless none will do. Every start is tried at once."""
        fleet, items = self._fleet, self._exchange.items
        loads = row[row < items.count].tolist()
        if not loads:
            return True
        day, truck = fleet.duty_day[duty], fleet.duty_truck[duty]
        now, begins, steps = _MINUTES, [], self._steps(duty, loads)
        for stop, takes in steps[:-1]:
            begins.append(self._next_free(day, stop)[np.minimum(now + takes - fleet.unload_minutes, _NEVER)])
            now = begins[-1] + fleet.unload_minutes
        home = steps[-1][1]
        length = np.where(now + home <= DAY_MINUTES, now + home - _MINUTES, _NEVER)
        if (shortest := int(length.min())) > fleet.longest[truck, day]:
            return False
        start = self._choose(np.flatnonzero(length == shortest), attempt)
        unloadings = tuple((stop, int(own[start])) for (stop, _), own in zip(steps, begins))
        unhindered = shortest
        if shortest > sum(takes for _, takes in steps):
            unhindered = int(items.lengths(row[None], fleet.state[[day]])[0][0])
        self._book(duty, Timing(start, unloadings, steps, shortest - unhindered))
        return True

    def _choose(self, starts: np.ndarray, attempt: int) -> int:
        """At first the start nearest the usual; then one by chance, in the morning while that is worth trying."""
        away = np.abs(starts - USUAL_START)
        if not attempt:
            return int(starts[away.argmin()])
        if attempt < _MORNING_TRIES:
            starts = starts[away <= away.min() + _MORNING]
        ends = np.setdiff1d(starts, np.intersect1d(starts - 1, starts + 1))  # which leave others the longest gaps
        return int(self._rng.choice(ends if self._rng.random() < _AT_AN_END else starts))

    def _judge(self, deal: Deal, temperature: float) -> None:
        """Accept each cycle of a deal that can be timed, unless its true cost rises by more than chance allows."""
        exchange = self._exchange
        for cycle in np.unique(deal.cycle[deal.duty != NONE]):
            holes = np.flatnonzero((deal.cycle == cycle) & (deal.duty != NONE))
            duties = deal.duty[holes].tolist()
            rise = deal.cost[holes].sum() - exchange.cost[duties].sum()
            rise += exchange.worth[exchange.rows[duties]].sum() - exchange.worth[deal.rows[holes]].sum()
            slack = temperature * self._rng.exponential() - rise
            could_pay = slack + self._cost_of_delays(duties) > 0
            if could_pay and self._retime(dict(zip(duties, deal.rows[holes])), slack):
                exchange.put(deal.duty[holes], deal.rows[holes], deal.cost[holes])

    def _cost_of_delays(self, duties: Sequence[int]) -> float:
        rates, truck = self._fleet.search_rates, self._fleet.duty_truck
        return float(sum(self.timings[duty].delay * rates[truck[duty], 1] for duty in duties if duty in self.timings))

    def _retime(self, shifts: dict[int, np.ndarray], slack: float) -> bool:
        """Time these new shifts if the delays then cost less than `slack` more. Else nothing changes."""
        day_of = self._fleet.duty_day
        by_day: dict[int, dict[int, np.ndarray]] = defaultdict(dict)
        for duty, row in shifts.items():
            by_day[day_of[duty]][duty] = row
        for day, own in by_day.items():
            duties = range(*np.searchsorted(day_of, [day, day + 1]))
            if len(others := [duty for duty in duties if duty in self.timings and duty not in own]) + len(own) <= _FEW:
                own.update({duty: self._exchange.rows[duty] for duty in others})
        touched = [duty for own in by_day.values() for duty in own]
        slack += self._cost_of_delays(touched)
        before = {duty: self._leave(duty) for duty in touched if duty in self.timings}
        if not any(self._time_day(own) for own in by_day.values()) and self._cost_of_delays(touched) < slack:
            return True
        for duty in touched:
            if duty in self.timings:
                self._leave(duty)
        for duty, timing in before.items():
            self._book(duty, timing)
        return False
