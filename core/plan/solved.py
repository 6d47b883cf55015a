"""Everything that a finished run knows, from which the plan's tables are made."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..case.model import Case
from ..crews.schedule import Schedule
from ..formulate import Formulation
from ..network.paths import Drawer
from ..network.survey import Survey
from ..replan.freeze import Past
from ..solver.flows import Solution
from ..solver.model import Model
from ..solver.pricing import Pricing
from ..solver.search import Outcome


@dataclass(frozen=True)
class Solved:
    case: Case
    past: Past
    survey: Survey
    formulation: Formulation
    pricing: Pricing
    season: Outcome
    schedule: Schedule | None

    @property
    def model(self) -> Model:
        return self.formulation.model

    @property
    def solution(self) -> Solution:
        return self.schedule.solution if self.schedule else self.season.solution

    @cached_property
    def cut(self) -> np.ndarray:
        """(the case's sites,) whether this plan cuts each."""
        return self.solution.starts[: len(self.case.sites)] >= 0

    @cached_property
    def first_day(self) -> np.ndarray:
        """(the case's sites,) NaN if not cut."""
        return np.where(self.cut, self.solution.starts[: len(self.cut)] + self.case.settings.start, np.nan)

    @cached_property
    def last_day(self) -> np.ndarray:
        return self.first_day + self.solution.days[: len(self.cut)] - 1

    @cached_property
    def shares(self) -> np.ndarray:
        return self.model.shares(self.solution.starts, self.solution.days)

    @cached_property
    def drawer(self) -> Drawer:
        return Drawer(self.survey.graph, self.case.plane)
