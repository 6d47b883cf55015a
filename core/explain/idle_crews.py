"""Whether a schedule leaves any crew the time for one more site."""

from __future__ import annotations

import numpy as np

from ..crews.schedule import Schedule


class IdleCrews:
    def __init__(self, schedule: Schedule, horizon: int) -> None:
        self._fleet = fleet = schedule.fleet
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

    def could_cut(self, site: int, ready: int) -> bool:
        """Whether one idle spell, from the day `ready` on, has the output for the site, with some to spare."""
        fleet, case = self._fleet, self._fleet.case
        able = self._cap_left[fleet.method[site]][self._crew] >= fleet.volume[site]
        for first, last in np.array(case.open_windows(fleet.cuts[site])).reshape(-1, 2) - case.settings.start:
            days = np.minimum(self._after, last + 1) - np.maximum(self._first, max(first, ready))
            if (able & (days >= fleet.least_days[site]) & (days * self._output > fleet.work[site])).any():
                return True
        return False
