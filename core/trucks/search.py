"""The search for trips, from the first loads to the timed shifts.

`make_loads` improves loads and shifts in turn. In each *round* the wood is dealt anew to the trips that have trucks,
with new loads for what is left, and then all the loads are dealt anew to the duties. `make_shifts` keeps the loads,
makes the shifts as cheap as it can, and gives them their hours.
"""

from __future__ import annotations

import logging

import numpy as np

from ..progress import Deadline
from ..text import tr
from .exchange import Exchange, anneal_roster
from .first_loads import first_roster
from .fleet import TruckFleet
from .gathering import Gatherer
from .loads import TruckRoster
from .packing import pack_small
from .params import PARAMS, TripRound
from .refilling import Refiller
from .timetable import ShiftTiming, Timetable
from .trimming import trim
from .wood import WoodToHaul
from .worth import Worth

_LOG = logging.getLogger("harvest_planner")


class TripSearch:
    """An argument `focus` says for each day whether a step works on it. Temperatures are in mean trips."""

    def __init__(self, wood: WoodToHaul, fleet: TruckFleet) -> None:
        self._wood, self._fleet = wood, fleet
        self._worth = Worth(wood, fleet)
        self._rng = np.random.default_rng(wood.case.settings.seed)
        self._gatherer = Gatherer(wood, fleet, self._worth.rates)
        self._refiller = Refiller(wood, fleet, self._worth)
        self._every_day = np.ones(wood.days, bool)
        self.roster = TruckRoster.idle(fleet, [])
        self.crowded_stops: set[int] = set()  # the mills whose bays may have kept a load from its truck

    def make_loads(self, deadline: Deadline) -> None:
        """Afterwards the roster's loads stay as they are, unless the bays turn some away."""
        time, monitor = PARAMS.time, deadline.monitor
        is_small = self._wood.lots["volume"].sum() <= time.small_run * self._worth.mean_payload
        deadline = deadline.share(time.loads_of_small_run if is_small else time.loads)
        monitor.stage(tr("Making up the loads"))
        self.roster = first_roster(self._wood, self._fleet, self._worth, self._rng, deadline.share(time.larger_trucks))
        self._log("packed", deadline)
        monitor.raise_if_stopped()
        monitor.stage(tr("Making up the shifts"))
        self._run_rounds(deadline)
        self._gatherer.leave_for_later(self.roster)
        self._last_refill(deadline)
        trim(self._wood, self._fleet, self.roster)

    def make_shifts(self, deadline: Deadline) -> dict[int, ShiftTiming]:
        """Returns the roster's timings by duty.

        *Polishing* comes first, a long run of annealing that is quick because it ignores bays and mills' breaks. If
        those then hinder any shift, a slower run heeds them.
        """
        time, params = PARAMS.time, PARAMS.annealing
        deadline.monitor.stage(tr("Shortening the shifts"))
        load_count = len(self.roster.carried())
        temperature = params.few_loads_temperature if load_count <= params.few_loads else params.polishing_temperature
        sweeps = max(
            min(params.polishing_sweeps * load_count, params.most_sweeps),
            min(params.polishing_sweeps * load_count**2, params.enough_sweeps),
        )
        trial = Timetable(self._exchange(), self._rng)
        if trial.turned_away <= params.few_turned_away * load_count:
            time_share = time.polishing_before_bays if trial.is_hindered else time.polishing
            self._anneal(self._exchange(params.polishing_lateness), deadline.share(time_share), temperature, sweeps)

        if len(trial.timings) > params.few_shifts:
            temperature = params.bays_temperature
        timings = self._heed_bays(deadline.share(time.bays), temperature, max(sweeps, params.enough_sweeps))
        if self.roster.waiting:
            self._last_refill(deadline)
        return self._trim_and_retime(timings)

    def _run_rounds(self, deadline: Deadline) -> None:
        rounds = PARAMS.rounds
        self._deal_loads(rounds.first, deadline, self._every_day)
        for number, whole_round in enumerate(rounds.whole):
            if (number == 0 or self.roster.waiting) and not deadline.passed:
                self._run_round(whole_round, deadline, self._every_day)
        for focused_round in rounds.focused:
            focus = self._days_before_losses()
            if focus.any() and not focus.all() and not deadline.passed:
                self._run_round(focused_round, deadline, focus)
        if (focus := self._days_before_losses()).any():
            self._run_round(rounds.last, deadline, focus)

    def _run_round(self, params: TripRound, deadline: Deadline, focus: np.ndarray) -> None:
        if not deadline.passed:
            self._refill(deadline.share(PARAMS.time.filling), focus, params.busy_day_risk)
            self._gatherer.gather(self.roster, deadline.share(PARAMS.time.gathering))
            self._gatherer.thin_out(self.roster)
        self._deal_loads(params, deadline, focus)

    def _deal_loads(self, params: TripRound, deadline: Deadline, focus: np.ndarray) -> None:
        exchange = self._exchange(params.lateness)
        exchange.focus_on(focus)
        self._anneal(exchange, deadline.share(params.time), params.temperature)

    def _days_before_losses(self) -> np.ndarray:
        """A focus: the weeks up to the days on which the waiting loads of most worth have their last chance."""
        params, day_count = PARAMS.rounds, self._wood.days
        last_days = [min(load.last, day_count - 1) for load in self.roster.waiting]
        worth_lost = np.bincount(last_days, [self._worth.of_load(load) for load in self.roster.waiting], day_count)
        focus = np.zeros(day_count, bool)
        for day in np.argsort(-worth_lost)[: np.count_nonzero(worth_lost)]:
            if focus.sum() < params.focus_share * day_count:
                focus[max(day + 1 - params.focus_days, 0) : day + 1] = True
        return focus

    def _refill(self, deadline: Deadline, focus: np.ndarray, busy_day_risk: float | None) -> None:
        lots_for_new_loads = self._refiller.refill(self.roster, deadline, focus, busy_day_risk)
        if lots_for_new_loads is not None:
            self.roster.waiting += pack_small(self._wood, self._fleet, lots_for_new_loads)
        self._log("filled", deadline)

    def _last_refill(self, deadline: Deadline) -> None:
        """Put the best wood on the trips that have trucks, and offer no new ones."""
        self._refill(deadline.at_least(PARAMS.time.least_for_filling), self._every_day, busy_day_risk=None)

    def _heed_bays(self, deadline: Deadline, hottest: float, sweeps: int) -> dict[int, ShiftTiming]:
        exchange = self._exchange()
        timetable = Timetable(exchange, self._rng)
        _LOG.debug("trips: the bays turn %d loads away", timetable.turned_away)
        if timetable.is_hindered:
            mean_trip = self._worth.mean_trip
            timetable.improve(deadline, hottest * mean_trip, PARAMS.annealing.last_temperature * mean_trip, sweeps)
        self.roster = exchange.roster()
        self.crowded_stops = timetable.crowded_stops & {load.dest for load in self.roster.waiting}
        self._log("timed", deadline)
        return timetable.timings

    def _trim_and_retime(self, timings: dict[int, ShiftTiming]) -> dict[int, ShiftTiming]:
        """Trimming may take a stop from a shift. Its new hours may cost it a load, which calls for trimming again."""
        while True:
            trim(self._wood, self._fleet, self.roster)
            load_count = len(self.roster.carried())
            exchange = self._exchange()
            timings = Timetable(exchange, self._rng, timings).timings
            self.roster = exchange.roster()
            if len(self.roster.carried()) == load_count:
                return timings

    def _exchange(self, lateness: float = 0.0) -> Exchange:
        """For the roster as it is now. `lateness` is in mean trips."""
        worth = self._worth
        return Exchange(self._fleet, self.roster, worth.of_load, self._rng, lateness=lateness * worth.mean_trip)

    def _anneal(self, exchange: Exchange, deadline: Deadline, hottest: float, sweeps: int = 0) -> None:
        anneal_roster(exchange, deadline, hottest, self._worth.mean_trip, sweeps)
        self.roster = exchange.roster()
        self._log("annealed", deadline)

    def _log(self, step: str, deadline: Deadline) -> None:
        if _LOG.isEnabledFor(logging.DEBUG):
            carried = self.roster.carried()
            figures = {
                "seconds": deadline.monitor.elapsed,
                "loads": len(carried),
                "volume": sum(load.volume for load in carried),
                "waiting": len(self.roster.waiting),
                "waiting m³": sum(load.volume for load in self.roster.waiting),
                "cost": self._exchange().cost.sum(),
            }
            _LOG.debug("trips %s: %s", step, ", ".join(f"{name} {value:.1f}" for name, value in figures.items()))
