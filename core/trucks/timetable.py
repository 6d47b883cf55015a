"""The hours of each shift, such that mills unload within their hours and have a bay for every truck.

The shifts of a day are booked one after the other, each at the start that makes it shortest. A shift may then take
longer than `shift_costs.py` reckons, which knows no bays and no breaks in a mill's hours. The difference is its
*delay*. Times are minutes of the day.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from ..case.parsing.times import DAY_MINUTES
from ..progress import Deadline
from ..solver.model.arrays import NONE
from .bays import EVERY_MINUTE, NEVER, Bays, Unloading
from .exchange import Deal, Exchange, cooling

_USUAL_START = 6 * 60  # a shift starts as near this as it can without costing more
_ATTEMPTS = 8  # to time a day's shifts, each in another order
_MORNING_ATTEMPTS = 4  # in the first so many, the starts stay near the usual one
_MORNING_MINUTES = 90  # how near
_EDGE_CHANCE = 0.7  # that a random start is the first or the last of a span of equally good ones
_FEW_SHIFTS = 8  # on a day with no more, all are timed anew to make room for a change

Step = tuple[int, int]  # a stop, and the minutes from leaving the last step's stop to leaving this, without waiting


class ShiftTiming(NamedTuple):
    start: int
    unloadings: tuple[Unloading, ...]
    steps: tuple[Step, ...]  # one for each load's destination, and one for the garage
    delay: int


class Timetable:
    """`timings` has every working duty of the exchange. Making it takes off their trucks the loads that find no bay."""

    def __init__(
        self, exchange: Exchange, rng: np.random.Generator, known: Mapping[int, ShiftTiming] | None = None
    ) -> None:
        """`known` are earlier timings, by duty. A shift whose steps are still the same keeps its timing."""
        self._exchange, self._fleet, self._items = exchange, exchange.fleet, exchange.items
        self._rng = rng
        self._bays = Bays(self._fleet)
        self.timings: dict[int, ShiftTiming] = {}
        self.turned_away = 0  # loads
        self.crowded_stops: set[int] = set()  # the destinations of the shifts that lost a load

        working = np.flatnonzero(self._items.is_working(exchange.rows))
        for duty in working.tolist():
            if known and duty in known and known[duty].steps == self._steps(duty, exchange.rows[duty]):
                self._book(duty, known[duty])
        untimed = np.setdiff1d(working, list(self.timings))
        for day in np.unique(self._fleet.duty_day[untimed]):
            duties = untimed[self._fleet.duty_day[untimed] == day].tolist()
            for failed in self._time_day({duty: exchange.rows[duty] for duty in duties}):
                self._shed_until_it_fits(failed)

    @property
    def is_hindered(self) -> bool:
        """Whether any shift has lost a load or has a delay."""
        return bool(self.crowded_stops) or any(timing.delay for timing in self.timings.values())

    def improve(self, deadline: Deadline, hottest: float, coldest: float, sweeps: int) -> None:
        """Go on annealing, but time each change and count its delays. It ends at the best roster that it met."""
        exchange = self._exchange
        least_total = self._total()
        best = exchange.rows.copy(), exchange.cost.copy(), dict(self.timings)
        for temperature in cooling(deadline, hottest, coldest, sweeps):
            exchange.sweep(temperature, self._judge)
            if (total := self._total()) < least_total:
                least_total = total
                best = exchange.rows.copy(), exchange.cost.copy(), dict(self.timings)
        self._cancel(list(self.timings))
        exchange.rows, exchange.cost, timings = best
        self._book_all(timings)

    def _total(self) -> float:
        return self._exchange.total() + self._cost_of_delays(list(self.timings))

    def _cost_of_delays(self, duties: Sequence[int]) -> float:
        _, per_minute, _ = self._fleet.search_rates.T
        truck = self._fleet.duty_truck
        return float(sum(self.timings[duty].delay * per_minute[truck[duty]] for duty in duties if duty in self.timings))

    def _judge(self, deal: Deal, temperature: float) -> None:
        """Accept each cycle of a deal that can be timed, if its cost with the delays passes the Metropolis test."""
        exchange, worth = self._exchange, self._exchange.costs.worth
        for cycle in np.unique(deal.cycle[deal.duty != NONE]):
            holes = np.flatnonzero((deal.cycle == cycle) & (deal.duty != NONE))
            duties = deal.duty[holes].tolist()
            rise = deal.cost[holes].sum() - exchange.cost[duties].sum()
            rise += worth[exchange.rows[duties]].sum() - worth[deal.rows[holes]].sum()  # of the loads that would wait
            left_for_delays = temperature * self._rng.exponential() - rise
            could_pass = left_for_delays + self._cost_of_delays(duties) > 0  # if all their delays were to vanish
            if could_pass and self._retime(dict(zip(duties, deal.rows[holes])), left_for_delays):
                exchange.put(deal.duty[holes], deal.rows[holes], deal.cost[holes])

    def _retime(self, new_shifts: dict[int, np.ndarray], allowed_rise: float) -> bool:
        """Book these rows for their duties, if the delays' cost rises by less than allowed. Else nothing changes."""
        duty_day = self._fleet.duty_day
        shifts_by_day: dict[int, dict[int, np.ndarray]] = defaultdict(dict)
        for duty, row in new_shifts.items():
            shifts_by_day[duty_day[duty]][duty] = row
        for day, shifts in shifts_by_day.items():
            duties_of_day = range(*np.searchsorted(duty_day, [day, day + 1]))
            others = [duty for duty in duties_of_day if duty in self.timings and duty not in shifts]
            if len(others) + len(shifts) <= _FEW_SHIFTS:
                shifts.update({duty: self._exchange.rows[duty] for duty in others})

        duties = [duty for shifts in shifts_by_day.values() for duty in shifts]
        allowed_cost = allowed_rise + self._cost_of_delays(duties)
        old_timings = self._cancel(duties)
        has_failed = any(self._time_day(shifts) for shifts in shifts_by_day.values())
        if not has_failed and self._cost_of_delays(duties) < allowed_cost:
            return True
        self._cancel(duties)
        self._book_all(old_timings)
        return False

    def _shed_until_it_fits(self, duty: int) -> None:
        exchange = self._exchange
        duties = np.array([duty])
        self.crowded_stops.update(self._items.last_stop[self._items.loads_in(exchange.rows[duty])].tolist())
        while True:
            exchange.shed(duties)
            self.turned_away += 1
            if self._time_shift(duty, exchange.rows[duty], attempt=0):
                exchange.cost[duties] = exchange.costs.of_shifts(duties, exchange.rows[duties])
                return

    def _time_day(self, shifts: dict[int, np.ndarray]) -> list[int]:
        """Book these rows for their duties, which are all of one day. Returns the duties that found no time.

        The shifts with most loads go first. Each further attempt begins with those that failed or were delayed most.
        """
        order = sorted(shifts, key=lambda duty: -self._items.is_load(shifts[duty]).sum())
        attempts = []
        for attempt in range(_ATTEMPTS):
            failed = [duty for duty in order if not self._time_shift(duty, shifts[duty], attempt)]
            timings = self._cancel(order)
            delays = {duty: timing.delay for duty, timing in timings.items()}
            failures_and_delay = len(failed), sum(delays.values())
            attempts.append((failures_and_delay, failed, timings))
            if failures_and_delay == (0, 0):
                break
            delays.update(dict.fromkeys(failed, NEVER))
            order.sort(key=lambda duty: -delays.get(duty, 0))
        _, failed, timings = min(attempts, key=lambda outcome: outcome[0])
        self._book_all(timings)
        return failed

    def _time_shift(self, duty: int, row: np.ndarray, attempt: int) -> bool:
        """Book a shift at a start that makes it shortest. False if no start will do."""
        fleet = self._fleet
        steps = self._steps(duty, row)
        *to_destinations, (_, minutes_home) = steps
        if not to_destinations:
            return True
        day, truck = fleet.duty_day[duty], fleet.duty_truck[duty]

        # Every start is tried at once: these arrays are by the minute of starting.
        now = EVERY_MINUTE
        unloading_times = []
        for stop, minutes in to_destinations:
            arrival = np.minimum(now + minutes - fleet.unload_minutes, NEVER)
            unloading_times.append(self._bays.next_free(day, stop)[arrival])
            now = unloading_times[-1] + fleet.unload_minutes
        end = now + minutes_home
        length = np.where(end <= DAY_MINUTES, end - EVERY_MINUTE, NEVER)

        shortest = int(length.min())
        if shortest > fleet.longest_shift[truck, day]:
            return False
        start = self._choose_start(np.flatnonzero(length == shortest), attempt)
        unloadings = tuple((stop, int(times[start])) for (stop, _), times in zip(to_destinations, unloading_times))
        delay = 0
        if shortest > sum(minutes for _, minutes in steps):  # it waits, but it might with free bays too
            with_free_bays, _ = self._items.shift_lengths(row[None], fleet.state[[day]])
            delay = shortest - int(with_free_bays[0])
        self._book(duty, ShiftTiming(start, unloadings, steps, delay))
        return True

    def _choose_start(self, starts: np.ndarray, attempt: int) -> int:
        """Among equally good starts: at first the one nearest the usual, and in later attempts a random one."""
        from_usual = np.abs(starts - _USUAL_START)
        if attempt == 0:
            return int(starts[from_usual.argmin()])
        if attempt < _MORNING_ATTEMPTS:
            starts = starts[from_usual <= from_usual.min() + _MORNING_MINUTES]
        edges = np.setdiff1d(starts, np.intersect1d(starts - 1, starts + 1))  # which leave others the longest gaps
        return int(self._rng.choice(edges if self._rng.random() < _EDGE_CHANCE else starts))

    def _steps(self, duty: int, row: np.ndarray) -> tuple[Step, ...]:
        fleet, items = self._fleet, self._items
        state = fleet.state[fleet.duty_day[duty]]
        here = garage = int(fleet.garage[fleet.duty_truck[duty]])
        steps = []
        for load in items.loads_in(row):
            minutes = fleet.minutes[state, here, items.first_stop[load]] + items.minutes[state, load]
            here = int(items.last_stop[load])
            steps.append((here, int(minutes)))
        return (*steps, (garage, int(fleet.minutes[state, here, garage])))

    def _book(self, duty: int, timing: ShiftTiming) -> None:
        self.timings[duty] = timing
        self._bays.book(self._fleet.duty_day[duty], timing.unloadings)

    def _book_all(self, timings: Mapping[int, ShiftTiming]) -> None:
        for duty, timing in timings.items():
            self._book(duty, timing)

    def _cancel(self, duties: Sequence[int]) -> dict[int, ShiftTiming]:
        """Returns the timings of those that had one."""
        timings = {duty: self.timings.pop(duty) for duty in duties if duty in self.timings}
        for duty, timing in timings.items():
            self._bays.cancel(self._fleet.duty_day[duty], timing.unloadings)
        return timings
