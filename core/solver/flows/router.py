"""The flows for a given harvest, by the method that suits its size."""

from __future__ import annotations

import numpy as np

from ...progress import Deadline, Monitor
from ..model.calendar import Harvest
from ..model.model import Model
from ..model.network import Cells
from ..model.solution import Solution
from .exact import exact_flows
from .multipliers import near_best_flows
from .params import FlowParams

_LEAST_LP_SECONDS = 2.0  # whatever the deadline; most take far less


class Router:
    """Finds flows for harvests. Several threads may use one at once."""

    def __init__(self, model: Model, prices: np.ndarray, params: FlowParams) -> None:
        """`prices` are a guess at the flows' duals."""
        self.model, self.prices, self.params = model, prices, params

    def best(self, harvest: Harvest, deadline: Deadline, prices: np.ndarray | None = None) -> Solution:
        """Flows that obey every row: the very best for a small harvest, and nearly so for a large one.

        They are good even if the deadline has passed or the run is stopped, which takes some 40% of the usual time.
        """
        cells = self.model.network.cells(self.model.calendar.shares(harvest))
        return self._flows(harvest, cells, self.prices if prices is None else prices, deadline)

    def _flows(self, harvest: Harvest, cells: Cells, prices: np.ndarray, deadline: Deadline) -> Solution:
        model, params = self.model, self.params
        departures = model.network.leaving_periods(cells).sum()
        if departures > params.most_exact_departures:
            return near_best_flows(model, harvest, cells, prices, params, deadline)
        near = None
        if departures > params.few_departures:
            near = near_best_flows(model, harvest, cells, prices, params, deadline.share(0))
        for_lp = deadline if deadline.left > _LEAST_LP_SECONDS else Deadline(Monitor(), _LEAST_LP_SECONDS)
        exact = exact_flows(model, harvest, cells, near.prices if near else prices, for_lp)
        if exact and not for_lp.passed:
            return exact
        near = near or near_best_flows(model, harvest, cells, prices, params, deadline)
        return exact if exact and exact.beats(near, model.targets) else near
