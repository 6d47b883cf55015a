"""The flows for one harvest again and again, while its sites give more or less wood."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...progress import Deadline
from ..model.arrays import pick
from ..model.calendar import Harvest
from ..model.model import PRIORITIES, Model
from ..model.network import SURPLUS, Cells
from ..model.solution import Solution
from ..program import INF
from ..worth.valuation import Valuation
from .flow_program import FlowProgram, Ways
from .multipliers import near_best_flows
from .params import FlowParams


class Rerouter:
    """The model has the most wood that each option may give. Each call says what share of that it does give.

    As with the `Router`, a small harvest gets the very best flows and a large one nearly those. The small one has a
    single LP with every way in it, of which only bounds change, so that each solve begins near its end.
    """

    def __init__(self, model: Model, harvest: Harvest, params: FlowParams) -> None:
        self._model, self._harvest, self._params = model, harvest, params
        self._cells = model.network.cells(model.calendar.shares(harvest))
        self._prices = np.zeros(len(model.rows))
        self.is_exact = bool(model.network.leaving_periods(self._cells).sum() <= params.most_exact_departures)
        if self.is_exact:
            self._flows = self._program()
            self._simplex = self._flows.program.as_lp(np.zeros(self._flows.program.row_count))

    def _program(self) -> FlowProgram:
        """Wood is surplus unless it is diverted, so there is always a solution."""
        model, cells = self._model, self._cells
        valuation = Valuation(model, self._prices)
        offers = valuation.offers(cells)
        ways = Ways(np.full(len(cells), SURPLUS), offers.cell, offers.way, np.isfinite(valuation.arc_losses()))
        used = np.where(model.rows.on_flows, model.rows.harvest_use(self._harvest), -INF)  # only those rows hold
        flows = FlowProgram(model, cells, ways, used, free=self._harvest.cut)
        flows.allow_shortfall(model.shortfall_cost)
        return flows

    def cells(self, shares: np.ndarray) -> Cells:
        """The wood at these shares, which are by option. The opening stock is always whole."""
        option = self._model.network.lots.option[self._cells.lot]
        return replace(self._cells, volume=self._cells.volume * pick(shares, option, 1.0))

    def best(self, shares: np.ndarray, targets: np.ndarray, deadline: Deadline) -> Solution | None:
        """Nearest to each level's target in turn, and then the most profit. None if the deadline passes.

        The solution's profit pays for cutting all the model's wood, whatever the shares.
        """
        cells = self.cells(shares)
        if self.is_exact:
            return self._exact(cells, shares, targets, deadline)
        model = self._model.with_targets(targets)
        cells = cells.take(cells.volume > 0)
        solution = near_best_flows(model, self._harvest, cells, self._prices, self._params, deadline)
        if not self._prices.any():  # the first solution's prices are the guess for all later ones
            self._prices = solution.prices
        return None if deadline.passed else solution

    def _exact(self, cells: Cells, shares: np.ndarray, targets: np.ndarray, deadline: Deadline) -> Solution | None:
        flows, simplex = self._flows, self._simplex
        simplex.fix(flows.share_columns, shares[flows.share_option])
        simplex.limit(flows.rows[self._model.rows[PRIORITIES]], -targets)
        if (result := simplex.solve(deadline)) is None:
            return None
        values, duals = result
        return Solution.of(self._model, self._harvest, *flows.flows(values, cells.volume), flows.prices(duals))
