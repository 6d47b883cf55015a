"""Benders cuts that lead a search on the estimate to the priority targets."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..model.model import PRIORITIES, Model
from ..model.solution import Solution
from ..model.valuation import Valuation

_MOST_CUTS = 12
_MOST_FIGURES = 20_000_000  # in all the cuts together
_OVERSHOOT, _OVERSHOOT_M3 = 1.1, 0.5  # a cut asks for a little more than is lacking, since it is only met softly


@dataclass(frozen=True)
class PriorityCuts:
    """For each cut: the sum over sites and periods of supply * share >= need."""

    supply: np.ndarray  # (sites, periods, cuts)
    need: np.ndarray  # (cuts,)

    @staticmethod
    def none(model: Model) -> PriorityCuts:
        return PriorityCuts(np.empty((len(model.sites), model.calendar.periods, 0)), np.empty(0))

    def __len__(self) -> int:
        return len(self.need)

    def lacking(self, shares: np.ndarray) -> np.ndarray:
        return self.need - np.einsum("st,stc->c", shares, self.supply)

    def learning_from(self, model: Model, solution: Solution) -> PriorityCuts:
        """With one more cut, from a plan that misses a target.

        The duals of its flow LP are ruled by the penalty. Divided by that, they tell how much of each site's wood in
        each period would make up the shortfall.
        """
        level, levels = solution.first_missed(model.targets), model.rows[PRIORITIES]
        prices = solution.prices / model.shortfall_cost[level]
        lacking = prices[levels] @ solution.shortfall(model.targets)
        prices[levels][level] = 0
        supply = Valuation(model.for_volume(level), prices).site_worth()
        need = (supply * model.calendar.shares(solution.harvest)).sum() + _OVERSHOOT * lacking + _OVERSHOOT_M3
        newest = slice(-min(_MOST_CUTS, 1 + _MOST_FIGURES // supply.size), None)
        return PriorityCuts(np.dstack([self.supply, supply])[:, :, newest].copy(), np.append(self.need, need)[newest])
