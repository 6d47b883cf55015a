"""Rules 11 and 15 as arrays: the crews, the sites that they might cut, and their moves. Day 0 is the plan's first."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...case.model import Case
from ...network.moves import Moves, move_cost
from ...network.survey import Survey
from ..durations import least_duration
from ..model.arrays import NONE
from .formulation import Formulation
from .starts import earlier_roads_ready

NOWHERE = -1  # where a crew with no garage starts: its first move is free


@dataclass(frozen=True)
class Job:
    crew: int
    option: int
    start: int
    days: int
    origin: int  # a stop, or NOWHERE
    volume: float  # this crew's part


class Fleet:
    """Its *stops* are the sites of the candidate options, then the garages."""

    def __init__(self, case: Case, survey: Survey, formulation: Formulation, candidates: np.ndarray) -> None:
        self.case = case
        self.option_sites = formulation.option_sites
        self._survey = survey
        self._model = formulation.model
        crews, first = case.crews, case.settings.start
        site_of = formulation.model.options.sites.of
        self.crews, self.unit = len(crews), formulation.model.unit
        self.output = [crew.output for crew in crews]
        self.day_output = [crew.day_output for crew in crews]
        self.works = np.array([crew.works_on(case.settings, first, case.settings.end + 1) for crew in crews])
        self.volume = [option.volume for option in self.option_sites]
        self.work = [option.work for option in self.option_sites]
        self.least_days = [least_duration(case, option) for option in self.option_sites]
        self.pinned_crew = [NONE if crew is None else crew for crew in map(case.pinned_crew, self.option_sites)]
        self.method = [option.method for option in self.option_sites]
        self.cap = [{method: crew.cap(method) for method in set(self.method)} for crew in crews]
        self.away = [sorted((gone - first, last + 1 - first) for gone, last in crew.away) for crew in crews]

        standing = {crew.at_site for crew in crews if crew.at_site is not None}
        self.stop_site = sorted(standing.union(site_of[candidates].tolist()))
        stop_of = {site: stop for stop, site in enumerate(self.stop_site)}
        self.stop = {option: stop_of[site_of[option]] for option in candidates.tolist()}
        self.home = [
            stop_of[crew.at_site] if crew.at_site is not None else len(stop_of) + number if node != NONE else NOWHERE
            for number, (crew, node) in enumerate(zip(crews, survey.nodes["crews"]))
        ]
        nodes = np.r_[survey.nodes["sites"][self.stop_site], survey.nodes["crews"]].astype(int)
        spurs = np.concatenate([np.empty(0, int), *(survey.spurs[site] for site in self.stop_site)])
        self.moves = Moves(survey.graph, nodes, spurs)

    def km(self, origin: int, option: int) -> float:
        return 0.0 if origin == NOWHERE else self.moves.km.item(origin, self.stop[option])

    def hours(self, origin: int, option: int) -> float:
        return 0.0 if origin == NOWHERE else self.moves.hours.item(origin, self.stop[option])

    def costs(self, job: Job) -> tuple[float, float]:
        """In the case's own money: what the crew is paid, and what its move costs."""
        moving = float(move_cost(self.case.settings, np.array(self.km(job.origin, job.option))))
        return self.case.crews[job.crew].cost_m3 * job.volume, moving

    def windows(self, option: int) -> list[tuple[int, int]]:
        """When a site may be cut, at any pace: each window's first day, and the day after it."""
        case, first = self.case, self.case.settings.start
        ready = earlier_roads_ready(case, self._survey, self._model.precedence, self._model.options.sites.of[option])
        spans = (
            (max(start - first, ready), last + 1 - first)
            for start, last in case.open_windows(self.option_sites[option])
        )
        return sorted(span for span in spans if span[0] < span[1])
