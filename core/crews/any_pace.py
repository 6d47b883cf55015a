"""A bound that covers every schedule of named crews, from the model in which each site is cut in one day."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from ..case.model import Case
from ..network.survey import Survey
from ..progress import Deadline
from ..solver.bound.branching import Tree
from ..solver.bound.relaxer import Relaxer
from ..solver.formulate.formulation import formulate
from ..solver.goals import Outcome
from ..solver.model.solution import relative_gap
from ..solver.params import Params
from .judge import Schedule
from .least_costs import with_least_costs


class AnyPaceBound:
    """A real cut is a blend of one-day cuts, so branches may split on whether a site is cut, but never on when."""

    def __init__(
        self,
        case: Case,
        survey: Survey,
        season: Outcome,
        params: Params,
        deadline: Deadline,
        earlier: Mapping[str, float] | None = None,
    ) -> None:
        """The targets are the `season` plan's. Its prices are the first guess, or else an `earlier` run's."""
        formulation = formulate(case, survey, params.flows, any_pace=True)
        model, self._free_moves = with_least_costs(case, survey, formulation, params.bound.crew_price_steps)
        self._relaxer = relaxer = Relaxer(model.with_targets(season.model.targets), params)
        guess = relaxer.or_earlier(model.rows.taken_from(season.model.rows, season.prices), earlier)
        self._root = relaxer.near(guess, deadline)
        self.prices = model.rows.remembered(self._root.prices)
        self._bound = self._root.bound
        if relaxer.small:
            tree = Tree(relaxer.master(), self._root, on_dates=False)
            for _ in range(params.bound.any_pace_blocks // relaxer.pricing.blocks):
                will_do = relative_gap(season.solution.profit, tree.bound) <= case.settings.gap
                if will_do or deadline.passed or not tree.can_grow(-np.inf):
                    break
                tree.grow(-np.inf, deadline)
            self._bound = tree.bound

    def for_plan(self, schedule: Schedule) -> float:
        """No schedule earns more, if it gives each level its target or else as much as this plan does."""
        missed = schedule.solution.shortfall(self._relaxer.model.targets)
        bound = self._relaxer.loosened(self._root, missed) if missed.any() else self._bound
        return max(bound + self._free_moves, schedule.profit)
