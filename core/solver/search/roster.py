"""A state's jobs as Python sees them: made from wished dates, and read as a harvest."""

from __future__ import annotations

import copy

import numpy as np

from ..formulate.fleet import Job
from ..model.arrays import NONE
from ..model.calendar import NOT_CUT, Harvest
from .jobs import cost_routes
from .metropolis import take_steps
from .moves import DRAWS, Move
from .state import NOW, TEAM, Instance, Jobs
from .tables import ints

_TRIED_CREWS = 4  # for a site that need not be cut
_SHORT_SPELL = 15  # days; an idle spell this short is too short for another site


class Roster:
    """It obeys every rule that is no row, except that mandatory sites may be missing."""

    def __init__(self, instance: Instance, jobs: Jobs | None = None) -> None:
        self.instance = instance
        self.jobs = Jobs.none(instance.options, instance.crews) if jobs is None else jobs
        cost_routes(instance.crews, self.jobs)

    def copy(self, instance: Instance | None = None) -> Roster:
        """For the same instance, or for one with other values and prices."""
        return Roster(instance or self.instance, copy.deepcopy(self.jobs))

    @property
    def harvest(self) -> Harvest:
        starts, options = self.jobs.start.values.copy(), self.instance.options
        return Harvest(starts, np.where(starts == NOT_CUT, options.days, self.jobs.days.values))

    @property
    def key(self) -> bytes:
        """The same for rosters with the same jobs."""
        return self.jobs.start.values.tobytes() + self.jobs.crew.values.tobytes()

    @property
    def missing(self) -> list[int]:
        """The mandatory sites that it lacks."""
        options = self.instance.options
        return np.setdiff1d(options.site[options.mandatory], options.site[self.jobs.start.values != NOT_CUT]).tolist()

    def listed(self) -> list[Job]:
        """By crew, and then by date."""
        jobs, routes, crews, found = self.jobs, self.jobs.routes, self.instance.crews, []
        for crew, length in enumerate(routes.length[NOW].tolist()):
            options, volumes = routes.options[NOW, crew, :length], routes.volumes[NOW, crew, :length]
            origins = np.append(crews.home[crew], crews.stop[options])
            columns = options, jobs.start.values[options], jobs.days.values[options], origins, volumes
            found += [Job(crew, *row) for row in zip(*(column.tolist() for column in columns))]
        return found

    def drop(self, options: list[int]) -> None:
        """Those that can go. A corridor can once its dependents have, so the latest go first."""
        latest_first = sorted(options, key=lambda option: -self.jobs.start.values[option])
        self.take([(option, NOT_CUT, NONE) for option in latest_first])

    def moved(self, option: int, rng: np.random.Generator) -> Roster:
        """A copy in which its site is cut by this option, on a random day.

        The site is left out if that does not fit, and half the time if this option was cut already.
        """
        twin, options, crews = self.copy(), self.instance.options, len(self.instance.crews.output)
        twin.drop(np.flatnonzero(options.site == options.site[option]).tolist())
        if self.jobs.start.values[option] == NOT_CUT or rng.random() < 0.5:
            twin.take([(option, int(rng.integers(options.horizon)), int(rng.integers(crews)) if crews else NONE)])
        return twin

    def fill(self, starts: np.ndarray) -> None:
        """Add these sites, each as near its day as it fits. Those that must be cut go first, and else the earliest.

        All are offered to their crews of the last plan before any is offered to another.
        """
        options, crews = self.instance.options, self.instance.crews
        starts, wanted = self._with_timely_roads(starts), np.flatnonzero(starts != NOT_CUT)
        wanted = wanted[np.lexsort((starts[wanted], ~options.mandatory[wanted]))]
        if not len(crews.output):
            self.take([(option, starts[option], NONE) for option in wanted.tolist()] * 2)
            return
        steps = [
            (option, starts[option], crews.last_crew[option]) for option in wanted[crews.last_crew[wanted] != NONE]
        ] * 2
        free = {must: np.zeros(len(crews.output), int) for must in (False, True)}
        for option in wanted.tolist():
            must = bool(options.mandatory[option])
            steps += self._offers(option, int(starts[option]), free[must], must)
        self.take(steps * 2)  # the second time for those that came before their corridors

    def _with_timely_roads(self, starts: np.ndarray) -> np.ndarray:
        """A mandatory site that is wished for too late comes sooner, and its corridors soon enough for that."""
        options, windows, starts = self.instance.options, self.instance.options.windows, starts.copy()

        def bring_forward(option: int, latest: int) -> None:
            starts[option] = min(starts[option], max(latest, 0))
            for site in options.corridors.items[options.corridors.first[option] : options.corridors.first[option + 1]]:
                for corridor in range(options.first_option[site], options.first_option[site + 1]):
                    bring_forward(corridor, latest - options.lag - options.days[corridor] - 1)

        for option in np.flatnonzero(options.mandatory & (starts != NOT_CUT) & (np.diff(windows.first) > 0)).tolist():
            latest = windows.afters[windows.first[option + 1] - 1] - options.days[option]
            if starts[option] > latest:
                bring_forward(option, latest)
        return starts

    def _offers(self, option: int, day: int, free: np.ndarray, must: bool) -> list[tuple[int, int, int]]:
        """Steps to try in turn: the crews that come free nearest to the day."""
        crews = self.instance.crews
        lateness = np.where(free > day, 2 * (free - day), np.minimum(day - free, _SHORT_SPELL))
        lateness = np.where(crews.cap[:, crews.method[option]] > 0, lateness, np.inf)
        nearest = np.argsort(lateness, kind="stable")[: None if must else _TRIED_CREWS].tolist()
        steps = [(option, int(free[crew]) if free[crew] > day - _SHORT_SPELL else day, crew) for crew in nearest]
        _, start, crew = steps[0]
        free[crew] = start + 1 + crews.volume[option] * crews.effort[option] / crews.output[crew]
        return [*steps, (option, day, TEAM)] if must else steps

    def take(self, steps: list[tuple[int, int, int]]) -> None:
        """Each (option, day, crew) in turn adds a site on about that day, or drops it, if that is legal."""
        move = Move.empty(len(self.instance.crews.output))
        move.luck[:] = np.linspace(0.5, 1, DRAWS, endpoint=False)
        take_steps(self.instance.options, self.instance.crews, self.jobs, move, ints(steps).reshape(-1, 3))
