"""A small MIP that chooses whole sites, and leaves their dates and hauls to the prices.

Where sites are large, most of what whole ones lose against the relaxation is lost in this choice, a knapsack over the
limits, the roads and the year's demand. So here each site has one value, and only these hold:

- the rows that ignore dates, such as the limits and the neighbours;
- for each *group* of assortments that share orders, over the whole plan: wood cut + stock = delivered + surplus.

The bound and the search each give it their own values. Volumes and money in the programme are in typical sites.
"""

from __future__ import annotations

from typing import Any

import numpy as np

from ..progress import Deadline
from .lazy_rows import solve_within_clearings
from .model.arrays import NONE, Entries, pick
from .model.model import Model
from .program import INF, Program, Result

_ROUNDS = 5  # of solving and adding the rows of rule 21 that are broken


class WholeSites:
    def __init__(
        self, model: Model, options: np.ndarray, values: np.ndarray, surplus_gain: np.ndarray, order_gain: np.ndarray
    ) -> None:
        """It chooses among `options`, which have those `values`. The gains are for a m³: by group, and by order."""
        self._model, self._options, self.scale = model, options, model.options.typical_volume
        self.program = Program()
        self.cut = self.program.columns(values / self.scale, 1.0, whole=True)
        self._limit_choice()
        self._balance_wood(surplus_gain, order_gain)

    def solve(self, deadline: Deadline, **settings: Any) -> Result:
        """The rows that it adds for rule 21 stay for the next call. `settings` are for HiGHS."""
        chosen = self._model.clearings, self._options, self.cut
        return solve_within_clearings(self.program, *chosen, deadline, _ROUNDS, **settings)

    def _limit_choice(self) -> None:
        """Mandatory sites, the rows that ignore dates, and a site only with its corridors."""
        model = self._model
        program = self.program
        rows = self._model.rows
        sites = self._model.options.sites
        mandatory = program.rows_where(sites.greatest(model.options.mandatory), 1, 1)
        program.put(mandatory[sites.of[self._options]], self.cut, 1.0)
        limits = program.rows_where(rows.on_choice, -INF, rows.limits / self.scale)
        program.put_use(limits, self.cut, Entries.of(rows.by_cut, self._options), 1 / self.scale)
        child, parent = model.precedence.site_pairs.T
        ahead = (sites.members[child] - sites.members[parent])[:, self._options].tocoo()
        program.put(program.rows(-INF, np.zeros(len(child)))[ahead.row], self.cut[ahead.col], ahead.data)

    def _balance_wood(self, surplus_gain: np.ndarray, order_gain: np.ndarray) -> None:
        """Wood with no haul is in no balance. A level may miss its target, at the model's `shortfall_cost`."""
        model, program, network = self._model, self.program, self._model.network
        orders, lots = network.orders, network.lots
        column = np.full(len(model.options), NONE)
        column[self._options] = self.cut
        group, is_offered = orders.group[lots.assortment], pick(column, lots.option, NONE) != NONE
        volume = np.where(network.sources.has_haul[lots.source], lots.volume, 0) / self.scale
        stock = np.bincount(group, volume * (lots.option == NONE), len(surplus_gain))
        balances = program.rows(-stock, -stock)
        program.put(balances[group[is_offered]], column[lots.option[is_offered]], volume[is_offered])
        program.put(balances, program.columns(surplus_gain), -1.0)
        delivered = program.columns(order_gain, orders.volume / self.scale)
        program.put(balances, delivered[:, None], -1.0 * (orders.takes @ orders.in_group))
        levels = program.rows(model.targets / self.scale, INF)
        program.put(pick(levels, orders.level, NONE), delivered, 1.0)
        program.put(levels, program.columns(-model.shortfall_cost), 1.0)
