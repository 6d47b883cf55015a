"""Nearly the best flows for a harvest of any size, by the method of multipliers (Hestenes 1969; Powell 1969).

Rows may be overdrawn, at a price that rises with their use. Wood shifts to the paths that are best at those prices, as
traffic does in Dial's algorithm B (2006), and each row's multiplier follows its price. The rows stiffen as the work
goes on, until next to nothing is overdrawn. That rest is left as surplus.
"""

from __future__ import annotations

import itertools

import numpy as np

from ...progress import Deadline, Monitor
from ..model.arrays import TINY
from ..model.calendar import Harvest
from ..model.model import Model
from ..model.network import Cells
from ..model.solution import Solution
from .assignment import PARTS, Assignment
from .params import FlowParams
from .row_prices import RowPrices

# What a row's price rises by, in money/m³, if it is overdrawn by its whole limit: in the first pass and in the last.
_FIRST_STIFFNESS, _LAST_STIFFNESS = 0.03, 4.0
_MULTIPLIER_STEP = 1.5  # in a pass, times the way from a multiplier to its price
_MOST_FRICTION = 0.01  # money/m³ that a shift must gain
_FRICTION_SHARE = 0.3  # or else this share of what a mean m³ loses beside its best way

_SETTLING_PASSES = 9  # about as long as settling takes
_SETTLING_ROUNDS = 90  # at most
_MOST_PAUSES, _MOST_LATE_PAUSES = 90, 24  # further rounds; and once the deadline has passed
_SETTLING_GROWTH = 1.5  # of the stiffness, in a round
_SETTLING_STEP = 0.1  # of the multipliers, in a round
_SETTLING_FRICTION = 0.1  # so high that wood shifts only for the rows' sake, which keeps the loads few


def near_best_flows(
    model: Model, harvest: Harvest, cells: Cells, guess: np.ndarray, params: FlowParams, deadline: Deadline
) -> Solution:
    """`guess` is at the duals. The solution's prices are nearly those."""
    prices = RowPrices(model, harvest, cells.volume.sum(), guess)
    wood = Assignment(model, cells, prices.tolls)
    passes = _Passes(wood, prices, params, Deadline(Monitor(), deadline.left + params.overrun))
    passes.optimize(deadline)
    duals = prices.tolls.multiplier.copy()
    passes.settle(deadline)
    prices.restore_limits()
    return Solution.of(model, harvest, *wood.within_limits(), duals)


class _Passes:
    def __init__(self, wood: Assignment, prices: RowPrices, params: FlowParams, last_moment: Deadline) -> None:
        """At the `last_moment` the work ends, however poor the flows are then."""
        self._wood, self._prices, self._params, self._last_moment = wood, prices, params, last_moment

    def optimize(self, deadline: Deadline) -> None:
        """The rows stiffen by the same factor in each pass, or by a greater one where time would not do for all."""
        params, prices = self._params, self._prices
        done, friction, began = 0.0, _MOST_FRICTION, deadline.monitor.elapsed
        for count in itertools.count(1):
            stiffness = _FIRST_STIFFNESS * (_LAST_STIFFNESS / _FIRST_STIFFNESS) ** done
            regret = self._pass(stiffness, friction, is_first=count == 1)
            if done >= 1 - TINY or self._last_moment.passed:
                break
            friction = min(_MOST_FRICTION, _FRICTION_SHARE * regret / max(self._wood.volume, TINY))
            prices.boost_drifting_rows()
            prices.move_rewards()
            affordable = deadline.left * count / max(deadline.monitor.elapsed - began, TINY) - _SETTLING_PASSES
            step = np.clip((1 - done) / max(affordable, TINY), 1 / params.passes, 1 / params.least_passes)
            done = min(1.0, done + step)

    def _pass(self, stiffness: float, friction: float, is_first: bool) -> float:
        """Gives the money that the wood lost beside its best ways."""
        regret = 0.0
        self._prices.stiffen(stiffness)
        for part in range(PARTS):
            if self._last_moment.passed:
                break
            regret += self._wood.improve(part, friction)
            if not is_first:  # until all wood has had its turn, the rows' use means nothing
                self._prices.follow(_MULTIPLIER_STEP / PARTS)
        return regret

    def settle(self, deadline: Deadline) -> None:
        """Stiffen the rows quickly, the softest first, until their use is as their prices ask.

        The stiffer they are, the less wood a shift can move. So stiffening pauses while a priority falls behind.
        """
        prices, least, pauses = self._prices, self._prices.typical_stiffness, 0
        hopeless = prices.desperate
        for count in itertools.count():
            if count - pauses == _SETTLING_ROUNDS or self._last_moment.passed or prices.is_settled:
                return
            may_pause = pauses < (_MOST_LATE_PAUSES if deadline.passed else _MOST_PAUSES)
            if may_pause and (prices.desperate & ~hopeless).any():
                pauses += 1
            else:
                least *= _SETTLING_GROWTH
            prices.follow(_SETTLING_STEP)
            prices.stiffen_to(least)
            self._wood.improve(count % PARTS, _SETTLING_FRICTION)
