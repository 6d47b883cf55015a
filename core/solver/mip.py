"""Rules 2 to 10 as one mixed-integer programme, which only tiny cases can afford.

x[j] is 1 if option j is taken: a site, a start day and a duration.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..progress import Deadline
from .flows import M3_TOLERANCE, FlowProgram, inner_losses
from .market import BARRED, Market
from .model import NOT_CUT, Goal, Model
from .pricing import Pricing
from .program import INF, Program


@dataclass(frozen=True)
class MipResult:
    starts: np.ndarray | None
    bound: float  # -inf if no plan exists
    optimal: bool


class Starts:
    """The option columns of a programme, with one method for each family of rules."""

    def __init__(
        self, program: Program, model: Model, site: np.ndarray, day: np.ndarray, days: np.ndarray, gain: np.ndarray
    ) -> None:
        """Rule 2: the sum of a site's x = cut[s]. `gain` is by site, the other arrays by option."""
        self.program, self.model, self.site, self.day, self.days = program, model, site, day, days
        self.columns = program.columns(np.zeros(len(site)), 1.0, whole=True)
        self.cut = program.columns(gain, 1.0, whole=True)
        self.shares = model.shares(day, days)
        rows = program.rows(np.zeros(model.sites), 0)
        program.put(rows[site], self.columns, 1.0)
        program.put(rows, self.cut, -1.0)

    def require_mandatory(self) -> None:
        """Rule 2: cut[s] = 1."""
        columns = self.cut[self.model.mandatory]
        self.program.put(self.program.rows(np.ones(len(columns)), 1), columns, 1.0)

    def limit_fleet(self) -> np.ndarray:
        """Rule 4: sum of volume[j] * share[j, t] * x[j] <= fleet[t]."""
        rows = self.program.rows(-INF, self.model.fleet)
        self.program.put(rows, self.columns[:, None], self.shares * self.model.volume[self.site, None])
        return rows

    def order_corridors(self) -> None:
        """Rule 6: for every day, the site has started by then <= the corridor's road is ready by then."""
        model, program = self.model, self.program
        for parent in np.unique(self.site):
            if model.children[parent]:
                ready_days, ready = self._running_total(parent, self.day + self.days + model.lag)
                for site in np.intersect1d(model.children[parent], self.site):
                    days, started = self._running_total(site, self.day)
                    latest = np.searchsorted(ready_days, days, "right") - 1
                    last = np.diff(latest, append=len(ready_days)) > 0  # of equal rows, the tightest
                    rows = program.rows(-INF, np.zeros(last.sum()))
                    program.put(rows, started[last], 1.0)
                    program.put(np.where(latest[last] >= 0, rows, -1), ready[latest[last]], -1.0)

    def _running_total(self, site: int, when: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Days, and columns that sum the site's options whose `when` is up to each."""
        own, program = self.site == site, self.program
        days, at = np.unique(when[own], return_inverse=True)
        total, rows = program.columns(np.zeros(len(days)), 1.0), program.rows(np.zeros(len(days)), 0)
        program.put(rows, total, 1.0)
        program.put(rows[1:], total[:-1], -1.0)
        program.put(rows[at], self.columns[own], -1.0)
        return days, total

    def supply(self, flow: FlowProgram) -> None:
        """Rule 8: share[s, t] = the sum over the site's options of share[j, t] * x[j]."""
        row = np.full((self.model.sites, self.model.periods), -1)
        row[flow.share_site, flow.share_period] = rows = self.program.rows(np.zeros(len(flow.share_site)), 0)
        self.program.put(rows, flow.share_columns, -1.0)
        self.program.put(row[self.site], self.columns[:, None], self.shares)

    def obey_all(self, pricing: Pricing, flow: FlowProgram) -> None:
        self.require_mandatory()
        self.limit_fleet()
        limit_sites(self.program, pricing, self.cut)
        self.order_corridors()
        self.supply(flow)

    def read(self, values: np.ndarray) -> np.ndarray:
        starts, chosen = np.full(self.model.sites, NOT_CUT), values[self.columns] > 0.5
        starts[self.site[chosen]] = self.day[chosen]
        return starts


def limit_sites(program: Program, pricing: Pricing, cut: np.ndarray) -> None:
    """Rules 4 and 5: sum of use[r, s] * cut[s] <= most[r], for the caps and the cliques of neighbours."""
    use, model = pricing.site_use.tocoo(), pricing.model
    rows = program.rows(-INF, np.r_[model.cap, np.full(use.shape[0] - len(model.cap), model.lump)])
    program.put(rows[use.row], cut[use.col], use.data)


def wood_program(market: Market, goal: Goal, site: np.ndarray, shares: np.ndarray) -> FlowProgram:
    """Rules 8 to 10 on every arc, for options of these sites with these (options, periods) shares."""
    reach = np.zeros((market.model.sites, market.model.periods))
    option, period = np.nonzero(shares)
    reach[site[option], period] = 1
    cells, prices = market.cells(goal, reach), np.zeros(market.levels.stop)
    worth, _ = market.worth(goal, prices)
    inner = np.isfinite(inner_losses(market, goal, prices, worth))
    return FlowProgram(market, goal, cells, cells.first_arc, worth[cells.arc_node] > BARRED / 2, inner, scaled=True)


def solve_exactly(
    pricing: Pricing,
    goal: Goal,
    deadline: Deadline,
    watch: Callable[[float, float], None] | None = None,
    gap: float = 0.0,
) -> MipResult:
    """`watch` hears the best value and the bound as they move."""
    model = pricing.model
    site, day = np.nonzero(model.allowed)
    flow = wood_program(pricing.market, goal, site, model.shares(day, model.days[site]))
    x = Starts(flow.program, model, site, day, model.days[site], -goal.money * model.cost)
    x.obey_all(pricing, flow)
    result = flow.program.solve_mip(deadline, watch=watch, mip_rel_gap=gap)
    return MipResult(None if result.values is None else x.read(result.values), result.bound, result.optimal)


def solve_by_levels(
    pricing: Pricing, tolerance: float, deadline: Deadline
) -> tuple[np.ndarray, np.ndarray, float] | None:
    """Rule 10 to the letter: the targets, the best starts and their profit. None if time ran out.

    HiGHS's own lexicographic mode is not used: it drops the later goals when one hits the time limit.
    """
    model, targets, slack = pricing.model, np.zeros(pricing.model.levels), M3_TOLERANCE / 10
    full = model.by_level(model.order_volume)
    for level in (*range(model.levels), None):
        result = None if deadline.passed else solve_exactly(pricing, Goal(targets, level), deadline)
        if result is None or not result.optimal or result.starts is None or not model.permits(result.starts):
            break
        if level is None:
            return targets, result.starts, result.bound
        whole = result.bound >= full[level] - slack
        targets[level] = full[level] if whole else max(0.0, result.bound - slack) * (1 - tolerance)
    return None
