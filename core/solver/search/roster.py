"""A state's jobs as Python sees them: made from wished dates, and read as a harvest."""

from __future__ import annotations

import copy

import numpy as np

from ..formulate.fleet import Job
from ..model.arrays import NONE
from ..model.calendar import NOT_CUT, Harvest
from .metropolis import take_steps
from .moves import DRAWS, Move
from .state import NOW, TEAM, Jobs, Problem
from .tables import ints

_TRIED_CREWS = 4  # for a site that need not be cut
_SHORT_SPELL = 15  # days; an idle spell this short is too short for another site


class Roster:
    """It obeys every rule that is no row, except that mandatory sites may be missing."""

    def __init__(self, problem: Problem, jobs: Jobs | None = None) -> None:
        self.problem = problem
        self.jobs = Jobs.none(problem.sites, problem.crews) if jobs is None else jobs

    def copy(self, problem: Problem | None = None) -> Roster:
        """For the same problem, or for one with other values or another price of changing crews."""
        twin = Roster(problem or self.problem, copy.deepcopy(self.jobs))
        burden = twin.jobs.routes.burden
        burden.reset(burden.values + twin.handovers() - self.handovers())
        return twin

    @property
    def harvest(self) -> Harvest:
        starts, sites = self.jobs.start.values.copy(), self.problem.sites
        return Harvest(starts, np.where(starts == NOT_CUT, sites.days, self.jobs.days.values))

    @property
    def missing(self) -> list[int]:
        """The mandatory stands that it lacks."""
        sites = self.problem.sites
        return np.setdiff1d(sites.stand[sites.mandatory], sites.stand[self.jobs.start.values != NOT_CUT]).tolist()

    def handovers(self) -> np.ndarray:
        """By crew: the price of its sites that the last plan gave to another."""
        crews, crew = self.problem.crews, self.jobs.crew.values
        changed = np.flatnonzero((crew >= 0) & (crew != crews.last_crew))
        return np.bincount(crew[changed], crews.handover[changed], len(crews.output))

    def listed(self) -> list[Job]:
        """By crew, and then by date."""
        jobs, routes, crews, found = self.jobs, self.jobs.routes, self.problem.crews, []
        for crew, length in enumerate(routes.length[NOW].tolist()):
            sites, volumes = routes.sites[NOW, crew, :length], routes.volumes[NOW, crew, :length]
            origins = np.append(crews.home[crew], crews.stop[sites])
            columns = sites, jobs.start.values[sites], jobs.days.values[sites], origins, volumes
            found += [Job(crew, *row) for row in zip(*(column.tolist() for column in columns))]
        return found

    def drop(self, sites: list[int]) -> None:
        """Those that can go. A corridor can once its dependents have, so the latest go first."""
        latest_first = sorted(sites, key=lambda site: -self.jobs.start.values[site])
        self._take([(site, NOT_CUT, NONE) for site in latest_first])

    def moved(self, site: int, rng: np.random.Generator) -> Roster:
        """A copy in which the site's stand is cut by that site, on a random day. If it does not fit, it is left out."""
        twin, sites, crews = self.copy(), self.problem.sites, len(self.problem.crews.output)
        twin.drop(np.flatnonzero(sites.stand == sites.stand[site]).tolist())
        twin._take([(site, int(rng.integers(sites.horizon)), int(rng.integers(crews)) if crews else NONE)])
        return twin

    def fill(self, starts: np.ndarray) -> None:
        """Add these sites, each as near its day as it fits. Those that must be cut go first, and else the earliest.

        All are offered to their crews of the last plan before any is offered to another.
        """
        sites, crews = self.problem.sites, self.problem.crews
        starts, wanted = self._with_timely_roads(starts), np.flatnonzero(starts != NOT_CUT)
        wanted = wanted[np.lexsort((starts[wanted], ~sites.mandatory[wanted]))]
        if not len(crews.output):
            self._take([(site, starts[site], NONE) for site in wanted.tolist()] * 2)
            return
        steps = [(site, starts[site], crews.last_crew[site]) for site in wanted[crews.last_crew[wanted] != NONE]] * 2
        free = {must: np.zeros(len(crews.output), int) for must in (False, True)}
        for site in wanted.tolist():
            must = bool(sites.mandatory[site])
            steps += self._offers(site, int(starts[site]), free[must], must)
        self._take(steps * 2)  # the second time for those that came before their corridors

    def _with_timely_roads(self, starts: np.ndarray) -> np.ndarray:
        """A mandatory site that is wished for too late comes sooner, and its corridors soon enough for that."""
        sites, windows, starts = self.problem.sites, self.problem.sites.windows, starts.copy()

        def bring_forward(site: int, latest: int) -> None:
            starts[site] = min(starts[site], max(latest, 0))
            for stand in sites.corridors.items[sites.corridors.first[site] : sites.corridors.first[site + 1]]:
                for corridor in range(sites.first_site[stand], sites.first_site[stand + 1]):
                    bring_forward(corridor, latest - sites.lag - sites.days[corridor] - 1)

        for site in np.flatnonzero(sites.mandatory & (starts != NOT_CUT) & (np.diff(windows.first) > 0)).tolist():
            latest = windows.afters[windows.first[site + 1] - 1] - sites.days[site]
            if starts[site] > latest:
                bring_forward(site, latest)
        return starts

    def _offers(self, site: int, day: int, free: np.ndarray, must: bool) -> list[tuple[int, int, int]]:
        """Steps to try in turn: the crews that come free nearest to the day."""
        crews = self.problem.crews
        lateness = np.where(free > day, 2 * (free - day), np.minimum(day - free, _SHORT_SPELL))
        lateness = np.where(crews.cap[:, crews.method[site]] > 0, lateness, np.inf)
        nearest = np.argsort(lateness, kind="stable")[: None if must else _TRIED_CREWS].tolist()
        steps = [(site, int(free[crew]) if free[crew] > day - _SHORT_SPELL else day, crew) for crew in nearest]
        _, start, crew = steps[0]
        free[crew] = start + 1 + crews.volume[site] * crews.effort[site] / crews.output[crew]
        return [*steps, (site, day, TEAM)] if must else steps

    def _take(self, steps: list[tuple[int, int, int]]) -> None:
        move = Move.empty(len(self.problem.crews.output))
        move.luck[:] = np.linspace(0.5, 1, DRAWS, endpoint=False)
        take_steps(self.problem.sites, self.problem.crews, self.jobs, move, ints(steps).reshape(-1, 3))
