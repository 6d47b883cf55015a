"""A roster with its true flows, and the best of those that have been found."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..formulate.fleet import Fleet, Job
from ..model.arrays import TINY
from ..model.calendar import Harvest
from ..model.changes import Changes
from ..model.solution import Solution
from .roster import Roster


@dataclass(frozen=True)
class Schedule:
    roster: Roster
    fleet: Fleet | None  # None if crews are not named
    solution: Solution

    @property
    def harvest(self) -> Harvest:
        return self.solution.harvest

    @cached_property
    def jobs(self) -> list[Job]:
        return self.roster.listed()

    @cached_property
    def cost(self) -> float:
        """Rule 15."""
        return sum(sum(self.fleet.costs(job)) for job in self.jobs) / self.fleet.unit if self.fleet else 0.0

    @cached_property
    def km(self) -> float:
        return sum(self.fleet.km(job.origin, job.option) for job in self.jobs) if self.fleet else 0.0

    @property
    def profit(self) -> float:
        return self.solution.profit - self.cost


class Incumbent:
    """The best schedule by rule 10. With `changes`, that is the one which earns most after paying for them."""

    def __init__(self, km_weight: float, changes: Changes | None = None) -> None:
        self._km_weight, self.changes = km_weight, changes
        self.best: Schedule | None = None

    def merit(self, schedule: Schedule) -> float:
        """Its profit, less all that only steers the search."""
        merit = schedule.profit - self._km_weight * schedule.km
        if not self.changes:
            return merit
        crew = schedule.roster.jobs.crew.values
        handed_over = (crew >= 0) & (crew != self.changes.crews)
        return merit - self.changes.of_harvest(schedule.harvest) - float(self.changes.handover[handed_over].sum())

    def offer(self, schedule: Schedule, targets: np.ndarray) -> None:
        if self.best is not None:
            handicap = (schedule.solution.profit - self.merit(schedule)) - (
                self.best.solution.profit - self.merit(self.best)
            )
            if not schedule.solution.beats(self.best.solution, targets, handicap + TINY):
                return
        self.best = schedule
