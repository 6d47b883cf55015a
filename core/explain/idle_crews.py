"""Whether a schedule leaves any crew the time for one more site, and what that crew would cost."""

from __future__ import annotations

import numpy as np

from ..network.moves import move_cost
from ..solver.formulate.fleet import NOWHERE, Fleet, Job


class IdleCrews:
    def __init__(self, fleet: Fleet, jobs: list[Job], horizon: int) -> None:
        self._fleet = fleet
        idle = np.ones((fleet.crews, horizon), np.int8)
        self._cap_left = {method: np.array([caps[method] for caps in fleet.cap], float) for method in set(fleet.method)}
        for job in jobs:
            idle[job.crew, job.start : job.start + job.days] = 0
            self._cap_left[fleet.method[job.option]][job.crew] -= job.volume
        for crew, spans in enumerate(fleet.away):
            for gone, back in spans:
                idle[crew, max(gone, 0) : max(back, 0)] = 0
        edges = np.diff(idle, axis=1, prepend=0, append=0)
        self._crew, self._first = np.nonzero(edges > 0)  # by idle spell
        self._after = np.nonzero(edges < 0)[1]
        self._day_output = np.array(fleet.day_output)[self._crew]
        self._worked_before = np.pad(np.cumsum(fleet.works, axis=1), ((0, 0), (1, 0)))  # by crew and day

        self._wage_m3 = np.array([crew.cost_m3 for crew in fleet.case.crews], float)
        moves = np.array([(job.crew, job.origin, fleet.stop[job.option]) for job in jobs], int).reshape(-1, 3)
        self._job_crew, self._origin, self._stop = moves.T
        self._usual_move = self._moving(self._origin, self._stop)
        self._last_stop = np.array(fleet.home, int)
        for job in jobs:
            self._last_stop[job.crew] = fleet.stop[job.option]

    def free_for(self, option: int, ready: int) -> set[int]:
        """The crews with an idle spell, from the day `ready` on, that has the output for the site and some to spare."""
        fleet, case, crews = self._fleet, self._fleet.case, set()
        able = self._cap_left[fleet.method[option]][self._crew] >= fleet.volume[option]
        for first, last in np.array(case.open_windows(fleet.option_sites[option])).reshape(-1, 2) - case.settings.start:
            after = np.minimum(self._after, last + 1)
            start = np.minimum(np.maximum(self._first, max(first, ready)), after)
            worked = self._worked_before[self._crew, after] - self._worked_before[self._crew, start]
            fits = able & (after - start >= fleet.least_days[option]) & (worked * self._day_output > fleet.work[option])
            crews.update(self._crew[fits].tolist())
        return crews

    def least_cost(self, option: int, crews: set[int]) -> float:
        """Rule 15, in the case's money, for the cheapest of these crews, at the best place in its route."""
        fleet = self._fleet
        cost = self._wage_m3 * fleet.volume[option]
        if option in fleet.stop and fleet.case.settings.moves_cost_money:
            cost += self._least_detours(fleet.stop[option])
        return float(cost[list(crews)].min())

    def _least_detours(self, stop: int) -> np.ndarray:
        """By crew: what it costs to call at this stop before one of its jobs, or after them all."""
        with np.errstate(invalid="ignore"):  # between stops that no road joins
            between = self._moving(self._origin, stop) + self._moving(stop, self._stop) - self._usual_move
        least = self._moving(self._last_stop, stop)
        np.fmin.at(least, self._job_crew, between)
        return least

    def _moving(self, origin: np.ndarray | int, stop: np.ndarray | int) -> np.ndarray:
        km = np.where(origin == NOWHERE, 0, self._fleet.moves.km[origin, stop])
        return move_cost(self._fleet.case.settings, km)
