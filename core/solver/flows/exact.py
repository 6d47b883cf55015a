"""The very best flows for a harvest, by column generation: solve the LP on the ways that look good at some prices, and
add those that pay at its duals.
"""

from __future__ import annotations

import numpy as np

from ...progress import Deadline
from ..model.arrays import SLACK, TINY
from ..model.calendar import Harvest
from ..model.model import Model
from ..model.network import Cells
from ..model.solution import Solution
from ..worth.valuation import Offers, Valuation
from .flow_program import FlowProgram, Ways

_FIRST_MARGIN = 0.01  # money/m³; the ways that lose no more at the guessed prices start in the LP
_PRECISION = 1e-8  # money/m³ that the flows may lose
_OVERDRAFT_COST = 10.0  # in penalties


def exact_flows(
    model: Model, harvest: Harvest, cells: Cells, prices: np.ndarray, deadline: Deadline
) -> Solution | None:
    """If time runs out, the flows of the last round that had any, or None.

    `prices` are a guess at the duals. The first LP is held near them, and has no solution if they are far off.
    """
    for guess in (np.where(model.rows.on_flows, prices, 0), np.zeros(len(prices))):
        if (solution := _Generation(model, harvest, cells).run(guess, deadline)) or deadline.passed:
            break
    return solution


class _Generation:
    def __init__(self, model: Model, harvest: Harvest, cells: Cells) -> None:
        self.model, self.network, self.harvest, self.cells = model, model.network, harvest, cells
        self.used = model.rows.harvest_use(harvest)
        self.known = np.empty(0, int)  # the ways in play, each as cell * ways + way
        self.arcs = np.zeros(len(model.network.arcs), bool)

    def run(self, prices: np.ndarray, deadline: Deadline) -> Solution | None:
        model, volume = self.model, self.cells.volume
        solution, value, margin = None, -np.inf, _FIRST_MARGIN
        while not deadline.passed:
            valuation = Valuation(model, prices)
            offers = valuation.offers(self.cells, margin)
            bound = offers.best_worth @ volume + prices @ (model.rows.limits - self.used)
            if solution and bound - value <= _PRECISION * volume.sum():
                break
            if not self._widen(offers, valuation.arc_losses() <= margin) and solution:
                break
            lp, stand_ins = self._program(offers.best_way)
            if (result := self._solve(lp, stand_ins, valuation, deadline)) is None:
                break
            values, prices, margin = result[0], lp.prices(result[1]), TINY
            if values[stand_ins].sum() < SLACK:
                solution = Solution.of(model, self.harvest, *lp.flows(values), prices)
                value = solution.profit + model.options.cost[self.harvest.cut].sum()
                value -= model.shortfall_cost @ solution.shortfall(model.targets)
        return solution

    def _widen(self, offers: Offers, arcs: np.ndarray) -> bool:
        """Take in these ways and arcs. True if any is new."""
        new_ways = np.setdiff1d(offers.cell * self.network.ways + offers.way, self.known, assume_unique=True)
        new_arcs = arcs & ~self.arcs
        self.known = np.sort(np.append(self.known, new_ways))
        self.arcs |= new_arcs
        self.arcs[self.network.sales] = True
        return bool(len(new_ways) or new_arcs.any())

    def _program(self, usual: np.ndarray) -> tuple[FlowProgram, np.ndarray]:
        """Too few ways may leave no solution. Some columns stand in for the missing ones, and call them in by price."""
        model = self.model
        cell, way = np.divmod(self.known, self.network.ways)
        lp = FlowProgram(model, self.cells, Ways(usual, cell, way, self.arcs), self.used)
        lp.allow_shortfall(model.shortfall_cost)
        dumping = lp.allow_dumping(self.network.surplus_price - _FIRST_MARGIN)
        overdrafts = lp.allow_overdrafts(_OVERDRAFT_COST * (model.shortfall_cost.sum() + model.penalty))
        return lp, np.append(dumping, overdrafts)

    def _solve(
        self, lp: FlowProgram, stand_ins: np.ndarray, valuation: Valuation, deadline: Deadline
    ) -> tuple[np.ndarray, np.ndarray] | None:
        """Rows on hauls tie all wood together, which slows the simplex method some twenty times.

        So they only have their prices, until the rest can do without stand-ins.
        """
        simplex, dense = lp.program.as_lp(lp.duals(valuation)), lp.rows[self.model.rows.on_hauls]
        simplex.relax(dense)
        result = simplex.solve(deadline)
        if result is None or not len(dense) or result[0][stand_ins].sum() >= SLACK:
            return result
        simplex.enforce(dense)
        return simplex.solve(deadline)
