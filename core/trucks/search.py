"""The search for trips, from the first loads to the final shifts.

`make_loads` improves loads and shifts in turn. In each *round* the wood is dealt anew to the trips that have trucks,
with new loads for what is left, and then all the loads are dealt anew to the duties. `make_shifts` keeps the loads,
and makes the shifts as cheap as it can. Every shift has its hours and its bays from the first round on, so wood is
dealt only to trips that a mill can unload.
"""

from __future__ import annotations

import logging

import numpy as np

from ..case.parsing.times import DAY_MINUTES
from ..progress import Deadline
from ..text import tr
from .first_loads import first_roster
from .fleet import TruckFleet
from .gathering import Gatherer
from .loads import TruckRoster
from .packing import pack_small
from .params import PARAMS, AnnealingRun, TripRound
from .refilling import Refiller
from .routing.annealing import Annealing
from .trimming import trim
from .wood import WoodToHaul
from .worth import Worth

_LOG = logging.getLogger("harvest_planner")


class TripSearch:
    """An argument `focus` says for each day whether a step works on it."""

    def __init__(self, wood: WoodToHaul, fleet: TruckFleet) -> None:
        self._wood, self._fleet = wood, fleet
        self._worth = Worth(wood, fleet)
        self._rng = np.random.default_rng(wood.case.settings.seed)
        self._gatherer = Gatherer(wood, fleet, self._worth.rates)
        self._refiller = Refiller(wood, fleet, self._worth)
        self._every_day = np.ones(wood.days, bool)
        self.roster = TruckRoster.idle(fleet, [])

    def make_loads(self, deadline: Deadline) -> None:
        """Afterwards the roster's loads stay as they are, and none waits."""
        time, monitor = PARAMS.time, deadline.monitor
        deadline = deadline.share(time.loads_of_short_run if self._wood.days <= time.short_run else time.loads)
        monitor.stage(tr("Making up the loads"))
        self.roster = first_roster(self._wood, self._fleet, self._worth, self._rng, deadline.share(time.larger_trucks))
        self._log("packed", deadline)
        monitor.raise_if_stopped()
        monitor.stage(tr("Making up the shifts"))
        self._run_rounds(deadline)
        self._gatherer.leave_for_later(self.roster)
        self._gatherer.spare_hired_trucks(self.roster)
        self._last_refill(deadline)
        self.roster.waiting = []
        trim(self._wood, self._fleet, self.roster)

    def make_shifts(self, deadline: Deadline) -> None:
        params = PARAMS.annealing
        deadline.monitor.stage(tr("Shortening the shifts"))
        annealing = self._annealing(params.polishing_lateness)
        run = params.polishing_few if len(self.roster.carried()) <= params.few_loads else params.polishing
        self._anneal(annealing, deadline.share(PARAMS.time.polishing), run)
        self._trim_and_retime()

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
        annealing = self._annealing(params.lateness)
        annealing.focus_on(focus)
        self._anneal(annealing, deadline.share(params.time), PARAMS.annealing.round)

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

    def _trim_and_retime(self) -> None:
        """Trimming may take a stop from a shift. New hours may cost it a load, or move one past midnight, and then it
        must be trimmed again."""
        while True:
            trim(self._wood, self._fleet, self.roster)
            days_before = self._unloading_days()
            annealing = self._annealing()
            annealing.start_as_usual()
            self.roster = annealing.roster()
            if self._unloading_days() == days_before:
                return

    def _unloading_days(self) -> list[int]:
        return [load.unloads_at // DAY_MINUTES for load in self.roster.carried()]

    def _annealing(self, lateness: float = 0.0) -> Annealing:
        """For the roster as it is now. `lateness` is in mean trips."""
        worth = self._worth
        return Annealing(self._fleet, self.roster, worth.of_load, self._rng, lateness=lateness * worth.mean_trip)

    def _anneal(self, annealing: Annealing, deadline: Deadline, params: AnnealingRun) -> None:
        annealing.run(deadline, params, self._worth.mean_trip)
        self.roster = annealing.roster()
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
                "cost": self._annealing().cost,
            }
            _LOG.debug("trips %s: %s", step, ", ".join(f"{name} {value:.1f}" for name, value in figures.items()))
