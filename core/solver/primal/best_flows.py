"""The best flows for a harvest, by column generation: solve the LP on the ways that look good at some prices, and add
those that pay at its duals.

Wood that may wait has many ways of nearly the same worth. Its cells then move in *bundles*, and the duals are kept
within a growing box around the last ones (du Merle et al. 1999), or they would call in far too many ways.
"""

from __future__ import annotations

import numpy as np

from ...progress import Deadline
from ..model.arrays import SLACK, TINY
from ..model.calendar import Harvest
from ..model.model import Model
from ..model.network import Cells, Network
from ..model.solution import Solution
from ..model.valuation import Offers, Valuation
from ..params import FlowParams
from .flow_program import FlowProgram, Ways


def best_flows(
    model: Model, harvest: Harvest, prices: np.ndarray, params: FlowParams, deadline: Deadline
) -> Solution | None:
    """If time runs out, the flows of the last round that had any, or None.

    `prices` are a guess at the duals. The first LP is held near them, and has no solution if they are far off.
    """
    for guess in (np.where(model.rows.on_flows, prices, 0), np.zeros(len(prices))):
        if (solution := _Generation(model, harvest, params).run(guess, deadline)) or deadline.passed:
            break
    return solution


class _Bundles:
    """Cells that have always preferred the same ways move together, until the LP's duals tell them apart
    (Bienstock and Zuckerberg 2010).
    """

    def __init__(self, network: Network, cells: Cells) -> None:
        self.of = network.lots.assortment[cells.lot] * len(network.road_state) + cells.period
        self._count = 0
        self._marks = np.random.default_rng(0).integers(2**63, size=(2, network.ways), dtype=np.uint64)

    def split(self, offers: Offers, usual: np.ndarray) -> bool:
        """True if any bundle was. A sum of random marks stands for a set of ways."""
        signature = self._marks[0, usual]
        np.add.at(signature, offers.cell, self._marks[1, offers.way])
        kind = np.unique(signature, return_inverse=True)[1]
        distinct, self.of = np.unique(self.of * len(kind) + kind, return_inverse=True)
        before, self._count = self._count, len(distinct)
        return self._count > before


class _Generation:
    def __init__(self, model: Model, harvest: Harvest, params: FlowParams) -> None:
        self.model, self.network, self.harvest, self.params = model, model.network, harvest, params
        self.cells, self.used = model.network.cells(model.calendar.shares(harvest)), model.rows.harvest_use(harvest)
        self.known = np.empty(0, int)  # the ways in play, each as cell * ways + way
        self.arcs = np.zeros(len(model.network.arcs), bool)
        self.bundles = _Bundles(model.network, self.cells) if model.network.waits else None
        is_large = len(self.cells) >= params.many_cells
        is_rough = is_large or (self.bundles is not None and len(self.cells) >= params.many_waiting_cells)
        self.noise = params.noise if is_large and model.rows.hauled else 0.0
        self.precision = max(params.rough_precision if is_rough else params.precision, self.noise / 2)

    def run(self, prices: np.ndarray, deadline: Deadline) -> Solution | None:
        model, params, volume = self.model, self.params, self.cells.volume
        margin, reach = (params.waiting_margin, params.first_reach) if self.bundles else (params.first_margin, np.inf)
        solution, value, was_boxed = None, -np.inf, False
        while not deadline.passed:
            valuation = Valuation(model, prices)
            best, usual = valuation.best(self.cells)
            bound = best @ volume + prices @ (model.rows.limits - self.used)
            if solution and bound - value <= self.precision * volume.sum():
                break
            if not self._widen(valuation, usual, margin) and solution and not was_boxed:
                break
            lp, stand_ins = self._program(usual, prices, reach)
            was_boxed = reach < model.penalty
            if (result := self._solve(lp, stand_ins, valuation, deadline)) is None:
                break
            values, prices = result[0], lp.prices(result[1])
            margin, reach = TINY, reach * params.reach_growth
            if values[stand_ins].sum() < SLACK:
                solution = Solution.of(model, self.harvest, *lp.flows(values), prices)
                value = solution.profit + model.sites.cost[self.harvest.cut].sum()
                value -= model.shortfall_cost @ solution.shortfall(model.targets)
        return solution

    def _widen(self, valuation: Valuation, usual: np.ndarray, margin: float) -> bool:
        """Take in the ways and arcs that lose no more than the margin. True if that gives the LP anything new."""
        offers = valuation.offers(self.cells, margin)
        new_ways = np.setdiff1d(offers.cell * self.network.ways + offers.way, self.known, assume_unique=True)
        new_arcs = (valuation.arc_losses() <= margin) & ~self.arcs
        is_split = self.bundles is not None and self.bundles.split(offers, usual)
        self.known = np.sort(np.append(self.known, new_ways))
        self.arcs |= new_arcs
        self.arcs[self.network.sales] = True
        return is_split or bool(len(new_ways) or new_arcs.any())

    def _program(self, usual: np.ndarray, prices: np.ndarray, reach: float) -> tuple[FlowProgram, np.ndarray]:
        """Too few ways may leave no solution. Some columns stand in for the missing ones, and call them in by price."""
        model, params = self.model, self.params
        cell, way = np.divmod(self.known, self.network.ways)
        ways = Ways(usual, cell, way, self.arcs, self.bundles.of if self.bundles else None, self.noise)
        lp = FlowProgram(model, self.cells, ways, self.used)
        lp.allow_shortfall(model.shortfall_cost)
        stand_ins = [
            lp.allow_dumping(self.network.surplus_price - params.first_margin),
            lp.allow_overdrafts(params.overdraft * (model.shortfall_cost.sum() + model.penalty)),
        ]
        if reach < model.penalty:
            stand_ins.append(lp.box_prices(prices, reach))
        return lp, np.concatenate(stand_ins)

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
