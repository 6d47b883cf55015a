"""The search for shifts: simulated annealing of a roster whose loads are given.

Its objective is what the shifts cost, and the worth of the loads that wait. Each load also pays a *lateness* cost,
which is greatest on its last day and falls exponentially before it. That sends wood early, and so keeps trucks free
for wood that is cut late. Every roster that it meets obeys the hours, the bays and the rests.
"""

from __future__ import annotations

import math
from collections.abc import Callable

import numpy as np

from ...case.parsing.times import DAY_MINUTES
from ...compiling.compiled import IS_COMPILED
from ...progress import Deadline
from ...solver.model.arrays import NONE
from ...solver.search.tables import floats, ints
from ..fleet import USUAL_START, TruckFleet
from ..loads import PAYLOAD_SLACK, Load, LoadedLegs, TruckRoster
from ..params import PARAMS, AnnealingRun
from .moves import MoveParams, run_moves
from .settling import give_to_first_shift, place, start_as_usual, time_anew
from .state import RoutingState
from .tables import DutyTable, Legs, LoadTable, RoutingTask, Shifts

_MOVES = MoveParams()
_EFFORT = 1.0 if IS_COMPILED else 0.02  # plain Python is so slow that even a tiny case would use all its time
_BATCH = int(500 * _EFFORT)  # ruins, or loads to be placed, between two looks at the clock
_MOST_LOADS = 100  # in one shift, which keeps the tables small where a load takes no time
_LEAST_BATCHES = 20  # so that even a short run cools by steps
_FROM_WAITING = 0.3  # the most share of the ruins that begin from a load which our own trucks do not carry


class Annealing:
    """Making it takes off their trucks the loads that no longer fit there."""

    def __init__(
        self,
        fleet: TruckFleet,
        roster: TruckRoster,
        worth: Callable[[Load], float],
        rng: np.random.Generator,
        rates: np.ndarray | None = None,
        lateness: float = 0.0,
    ) -> None:
        """`worth` is what it costs to leave a load waiting, and `lateness` what it costs more on its last day.

        `rates` replace the fleet's `search_rates`. A truck whose rates are NaN takes no part.
        """
        self._fleet, self._rng = fleet, rng
        self._loads = roster.carried() + roster.waiting
        self._task = task = RoutingTask(
            Legs(fleet.minutes, fleet.km, fleet.rest_minutes, fleet.driving_between_rests, fleet.minutes_off),
            fleet.gates._replace(free_bays=fleet.gates.free_bays.copy()),
            _load_table(fleet, self._loads, worth, lateness),
            _duty_table(fleet, fleet.search_rates if rates is None else rates),
        )
        self._state = RoutingState.of(_shifts(task, roster), len(self._loads), rng)
        time_anew(task, self._state, self._working())

    @property
    def cost(self) -> float:
        return float(self._state.now.cost.sum())

    def focus_on(self, is_wanted: np.ndarray) -> None:
        """`is_wanted` is by day. The shifts of the other days stay as they are."""
        self._task.duties.takes_part[~is_wanted[self._fleet.duty_day]] = False

    def roster(self) -> TruckRoster:
        now = self._state.now
        roster = TruckRoster.idle(self._fleet, [self._loads[load] for load in self._waiting()])
        for duty in self._working().tolist():
            slots = slice(now.size[duty])
            roster.shifts[duty] = [self._loads[load] for load in now.loads[duty, slots]]
            roster.hours[duty] = int(now.start[duty]), int(now.end[duty])
            for load, minute in zip(roster.shifts[duty], now.unloads_at[duty, slots].tolist()):
                load.unloads_at = minute
        return roster

    def run(self, deadline: Deadline, params: AnnealingRun, mean_trip: float) -> None:
        """Place the waiting loads, and anneal. `mean_trip` is the unit of the temperatures."""
        self._place_waiting(deadline)
        ruins = max(int(_EFFORT * params.ruins_per_load * len(self._movable())), params.least_ruins)
        self._anneal(deadline, params.hottest * mean_trip, PARAMS.annealing.coldest * mean_trip, ruins)

    def _place_waiting(self, deadline: Deadline) -> None:
        """Those whose last day is the soonest go first, and the worthiest of them."""
        loads, waiting = self._task.loads, self._waiting()
        waiting = waiting[np.lexsort((-loads.worth[waiting], loads.last_day[waiting]))]
        for first in range(0, len(waiting), _BATCH):
            sample = _MOVES.sample if deadline.passed else PARAMS.annealing.first_sample
            place(self._task, self._state, waiting[first : first + _BATCH], sample)
            deadline.monitor.tick()

    def _anneal(self, deadline: Deadline, hottest: float, coldest: float, ruins: int) -> None:
        """The temperature falls geometrically, in fewer steps if time is short. It ends at the best roster it met."""
        state, movable = self._state, self._movable()
        if not len(movable):
            return
        for of_best, of_now in zip(state.best, state.now):
            of_best[:] = of_now
        size = min(_BATCH, math.ceil(ruins / _LEAST_BATCHES))
        above_best = 0.0
        for share_done in deadline.pace(math.ceil(ruins / size)):
            deadline.monitor.tick()
            duty = state.duty_of[movable]
            not_ours = movable[(duty == NONE) | (self._task.duties.garage[duty] == NONE)]
            seeds = self._rng.choice(movable, size)
            if len(not_ours):
                count = int(size * min(_FROM_WAITING, PARAMS.annealing.waiting_weight * len(not_ours) / len(movable)))
                seeds[self._rng.choice(size, count, replace=False)] = self._rng.choice(not_ours, count)
            heat = hottest * (coldest / hottest) ** share_done
            above_best = run_moves(self._task, state, _MOVES, seeds, movable[duty == NONE], heat, above_best)
        self._return_to_best()

    def start_as_usual(self) -> None:
        """A truck's first shift of the day is wished for the morning, or so much sooner that it ends by midnight."""
        duties, now = self._task.duties, self._state.now
        is_lone_second = (duties.turn == 1) & (now.size > 0) & (now.size[duties.previous] == 0)
        give_to_first_shift(self._task, self._state, ints(np.flatnonzero(is_lone_second)))
        working = self._working()
        by_midnight = DAY_MINUTES * (duties.day + 1) - (now.end - now.start)
        wishes = np.where(duties.turn == 1, duties.usual_start, np.minimum(duties.usual_start, by_midnight))[working]
        for _ in range(2):  # one that has moved may have made room for another
            start_as_usual(self._task, self._state, working, ints(wishes))

    def _return_to_best(self) -> None:
        state = self._state
        for of_now, of_best in zip(state.now, state.best):
            of_now[:] = of_best
        state.duty_of[:] = NONE
        self._task.gates.free_bays[:] = self._fleet.gates.free_bays
        time_anew(self._task, state, self._working())

    def _working(self) -> np.ndarray:
        return ints(np.flatnonzero(self._state.now.size))

    def _waiting(self) -> np.ndarray:
        return ints(np.flatnonzero(self._state.duty_of == NONE))

    def _movable(self) -> np.ndarray:
        """The loads in shifts that take part, and the waiting ones that have a day on which some do."""
        loads, duties, duty = self._task.loads, self._task.duties, self._state.duty_of
        duties_before = np.append(0, np.bincount(duties.day[duties.takes_part], minlength=self._fleet.days).cumsum())
        has_a_day = duties_before[loads.last_day + 1] > duties_before[np.minimum(loads.first_day, self._fleet.days)]
        return ints(np.flatnonzero(np.where(duty == NONE, has_a_day, duties.takes_part[duty])))


def _load_table(fleet: TruckFleet, loads: list[Load], worth: Callable[[Load], float], lateness: float) -> LoadTable:
    legs = LoadedLegs.of(fleet, loads)
    first, last = ints([(load.first, load.last) for load in loads]).reshape(-1, 2).T
    last_day = ints(np.minimum(last, fleet.days - 1))
    return LoadTable(
        origin=ints(legs.origin),
        dest=ints(legs.dest),
        driving=ints(legs.driving),
        km=floats(legs.km),
        loading=ints(legs.loading),
        first_day=ints(np.where(fleet.is_left_for_ours(first, last), fleet.days, first)),
        last_day=last_day,
        volume=floats([load.volume - PAYLOAD_SLACK for load in loads]),
        worth=floats([worth(load) for load in loads]),
        lateness=floats(lateness * np.exp(-last_day / PARAMS.annealing.lateness_days)),
    )


def _duty_table(fleet: TruckFleet, rates: np.ndarray) -> DutyTable:
    day, truck, is_hired = fleet.duty_day, fleet.duty_truck, fleet.is_hired[fleet.duty_truck]
    by_truck = np.flatnonzero(~is_hired)[np.argsort(truck[~is_hired], kind="stable")]
    is_same_truck = np.diff(truck[by_truck]) == 0
    earlier, later = by_truck[:-1][is_same_truck], by_truck[1:][is_same_truck]
    previous, following = np.full((2, len(day)), NONE)
    previous[later], following[earlier] = earlier, later
    days, midnight, longest = np.arange(fleet.days + 1), DAY_MINUTES * day, fleet.longest_shift[truck, day]
    return DutyTable(
        day=ints(day),
        turn=ints(fleet.duty_turn),
        state=ints(fleet.state[day]),
        garage=ints(np.where(is_hired, NONE, fleet.garage[truck])),
        payload=floats(fleet.payload[truck]),
        longest=ints(longest),
        earliest_start=ints(fleet.duty_from),
        usual_start=ints(midnight + USUAL_START + fleet.duty_turn * longest),
        latest_end=ints(fleet.latest_end[truck, day]),
        previous=ints(previous),
        next=ints(following),
        rates=floats(rates[truck]),
        lateness=floats(np.exp(day / PARAMS.annealing.lateness_days)),
        takes_part=~np.isnan(rates[truck, 0]),
        own_from=ints(np.searchsorted(day[~is_hired], days)),
        hired_from=ints(np.count_nonzero(~is_hired) + np.searchsorted(day[is_hired], days)),
    )


def _shifts(task: RoutingTask, roster: TruckRoster) -> Shifts:
    """The roster's, with their old times. A load is left out if its days or its volume no longer suit its duty."""
    loads, duties = task.loads, task.duties
    shortest_load = (loads.driving + loads.loading + task.gates.unload_minutes).min(initial=DAY_MINUTES)
    most_loads = min(_MOST_LOADS, len(loads.dest), duties.longest.max() // max(shortest_load, 1))
    shifts = Shifts.idle(len(duties.day), max(1, most_loads, *map(len, roster.shifts)))
    for number, (duty, load) in enumerate(zip(roster.duties(), roster.carried())):
        is_on_time = loads.first_day[number] <= duties.day[duty] <= loads.last_day[number]
        if is_on_time and loads.volume[number] <= duties.payload[duty]:
            shifts.loads[duty, shifts.size[duty]] = number
            shifts.unloads_at[duty, shifts.size[duty]] = load.unloads_at
            shifts.size[duty] += 1
            shifts.start[duty], shifts.end[duty] = roster.hours[duty]
    return shifts
