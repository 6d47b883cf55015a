"""Everything that a finished run knows, from which the plan's tables are made."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from ..case.model import Case, Site
from ..crews.judge import Schedule
from ..network.paths import Drawer
from ..network.survey import Survey
from ..replan.past import Past
from ..solver.formulate.formulation import Formulation
from ..solver.goals import Outcome
from ..solver.model.changes import Changes
from ..solver.model.model import Model
from ..solver.model.solution import Solution


@dataclass(frozen=True)
class Mending:
    """Of a run that began from a last plan."""

    changes: Changes
    delivered: np.ndarray  # by order: what that plan gave it in the whole year, or NaN
    free: Schedule | Solution | None = None  # the best plan that was found with no regard to it


@dataclass(frozen=True)
class Solved:
    case: Case
    past: Past
    survey: Survey
    formulation: Formulation
    season: Outcome
    schedule: Schedule | None
    final_bound: float  # for the plan that is handed over
    mending: Mending | None = None
    crew_prices: Mapping[str, float] = field(default_factory=dict)  # those of the final bound, with named crews

    @property
    def model(self) -> Model:
        return self.season.model

    @property
    def solution(self) -> Solution:
        return self.schedule.solution if self.schedule else self.season.solution

    @property
    def profit(self) -> float:
        return self.schedule.profit if self.schedule else self.season.solution.profit

    @cached_property
    def chosen(self) -> np.ndarray:
        """By site of the case, as all that follow are: the model's site that is cut, or else its first."""
        return self.model.sites.stands.best(self.solution.harvest.cut)

    @cached_property
    def sites(self) -> list[Site]:
        """Each with that pattern."""
        return [self.formulation.cuts[site] for site in self.chosen]

    @cached_property
    def cut(self) -> np.ndarray:
        """Whether this plan cuts each."""
        return self.solution.harvest.cut[self.chosen]

    @cached_property
    def first_day(self) -> np.ndarray:
        """NaN if not cut."""
        return np.where(self.cut, self.solution.harvest.starts[self.chosen] + self.case.settings.start, np.nan)

    @cached_property
    def last_day(self) -> np.ndarray:
        return self.first_day + self.solution.harvest.days[self.chosen] - 1

    @cached_property
    def shares(self) -> np.ndarray:
        return self.model.calendar.shares(self.solution.harvest)[self.chosen]

    @cached_property
    def drawer(self) -> Drawer:
        return Drawer(self.survey.graph, self.case.plane)
