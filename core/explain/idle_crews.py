"""Whether a schedule leaves any crew the time for one more site, and what that crew would cost."""

from __future__ import annotations

import numpy as np

from ..crews.fleet import move_cost
from ..crews.judge import Schedule


class IdleCrews:
    def __init__(self, schedule: Schedule, horizon: int) -> None:
        self._fleet = fleet = schedule.fleet
        self._jobs = schedule.jobs
        idle = np.ones((fleet.crews, horizon), np.int8)
        self._cap_left = {method: np.array([caps[method] for caps in fleet.cap], float) for method in set(fleet.method)}
        for job in schedule.jobs:
            idle[job.crew, job.start : job.start + job.days] = 0
            self._cap_left[fleet.method[job.site]][job.crew] -= job.volume
        for crew, spans in enumerate(fleet.away):
            for gone, back in spans:
                idle[crew, max(gone, 0) : max(back, 0)] = 0
        edges = np.diff(idle, axis=1, prepend=0, append=0)
        self._crew, self._first = np.nonzero(edges > 0)  # by idle spell
        self._after = np.nonzero(edges < 0)[1]
        self._output = np.array(fleet.output)[self._crew]

    def free_for(self, site: int, ready: int) -> set[int]:
        """The crews with an idle spell, from the day `ready` on, that has the output for the site and some to spare."""
        fleet, case, crews = self._fleet, self._fleet.case, set()
        able = self._cap_left[fleet.method[site]][self._crew] >= fleet.volume[site]
        for first, last in np.array(case.open_windows(fleet.cuts[site])).reshape(-1, 2) - case.settings.start:
            days = np.minimum(self._after, last + 1) - np.maximum(self._first, max(first, ready))
            fits = able & (days >= fleet.least_days[site]) & (days * self._output > fleet.work[site])
            crews.update(self._crew[fits].tolist())
        return crews

    def least_cost(self, site: int, crews: set[int]) -> float:
        """Rule 15, in the case's money, for the cheapest of these crews, at the best place in its route."""
        fleet, settings = self._fleet, self._fleet.case.settings

        def moving(origin: int, to: int) -> float:
            return float(move_cost(settings, np.array(fleet.km(origin, to))))

        def detour(crew: int) -> float:
            if site not in fleet.stop or not settings.moves_cost_money:
                return 0.0
            jobs, stop = [job for job in self._jobs if job.crew == crew], fleet.stop[site]
            last = fleet.stop[jobs[-1].site] if jobs else fleet.home[crew]
            between = [moving(j.origin, site) + moving(stop, j.site) - moving(j.origin, j.site) for j in jobs]
            return min([moving(last, site), *between])

        return min(fleet.case.crews[crew].cost_m3 * fleet.volume[site] + detour(crew) for crew in crews)
