"""The bound by Dantzig-Wolfe column generation: the paper's method, exact, for up to some hundreds of sites."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_matrix, eye, hstack

from ..progress import Deadline
from .model import NOT_CUT, Goal
from .pricing import Choice, Pricing, Scope
from .program import INF, new_highs, run_simplex

_SMOOTHING = 0.7
_CLOSE_ENOUGH = 3e-5


@dataclass(frozen=True)
class Relaxation:
    """Prices with the bound they prove, and the mix of block choices that goes with them."""

    bound: float
    prices: np.ndarray  # (rows,)
    use: np.ndarray  # (rows,) by the mix
    starts: np.ndarray  # (rounds, sites) the choices
    weights: np.ndarray  # (rounds, blocks) their parts in the mix

    def sample(self, pricing: Pricing, rng: np.random.Generator) -> np.ndarray:
        """Starts that take one choice for each block, by its weight."""
        draw = (np.cumsum(self.weights, axis=0) < rng.random(pricing.blocks)).sum(axis=0)
        starts = np.vstack([self.starts, np.full(pricing.model.sites, NOT_CUT)])
        return starts[np.r_[draw, -1][pricing.block], np.arange(pricing.model.sites)]

    def shares(self, pricing: Pricing) -> np.ndarray:
        """(sites, periods) the mix's harvest."""
        model = pricing.model
        weights = np.c_[self.weights, np.zeros(len(self.weights))][:, pricing.block]
        round_, site = np.nonzero((weights > 1e-9) & (self.starts >= 0))
        mix = csr_matrix((weights[round_, site], (site, np.arange(len(site)))), (model.sites, len(site)))
        return mix @ model.shares(self.starts[round_, site], model.days[site])


class Master:
    """An LP that mixes each block's known choices. Any row may be overdrawn at a high price, so it always solves."""

    def __init__(self, pricing: Pricing, goal: Goal, deadline: Deadline) -> None:
        self.pricing, self.goal, self.deadline, self.scale = pricing, goal, deadline, pricing.model.lump
        self.highs = new_highs(deadline, simplex_strategy=4, presolve="off")
        high = np.r_[pricing.capacity(goal) / self.scale, np.ones(pricing.blocks)]
        low = np.r_[np.full(pricing.rows, -INF), np.ones(pricing.blocks)]
        self.highs.addRows(len(low), low, high, 0, np.zeros(len(low), np.int32), np.empty(0, np.int32), np.empty(0))
        cost = np.full(pricing.rows, 10 * pricing.market.penalty * (pricing.model.levels + 1))
        cost[pricing.market.levels] = pricing.market.shortfall_cost
        self._add_columns(-cost, -eye(pricing.rows, len(low), format="csr"))
        self.starts = np.empty((0, pricing.model.sites), np.int16)  # by round
        self.owner = np.empty((0, 2), int)  # by column: its round and block

    def relax(
        self, prices: np.ndarray, scope: Scope | None = None, precision: float = _CLOSE_ENOUGH, cutoff: float = -INF
    ) -> Relaxation:
        """Alternate between the LP and pricing at its smoothed duals. Gives up once the bound is under `cutoff`."""
        pricing, goal = self.pricing, self.goal
        scope = scope or pricing.whole
        choice = pricing.choose(goal, prices, scope)
        best, bound = prices, choice.bound
        self._mix = np.array([choice.starts]), np.ones((1, pricing.blocks))
        self._use = np.asarray(choice.use.sum(axis=0)).ravel()
        if bound > cutoff:
            self._narrow(scope)
            self._add(choice, np.ones(pricing.blocks, bool))
        while bound > cutoff and self._solve() and bound - self._value > precision * max(abs(bound), self.scale):
            for smoothing in (_SMOOTHING, _SMOOTHING / 2, 0):
                prices = smoothing * best + (1 - smoothing) * self._prices
                choice = pricing.choose(goal, prices, scope)
                if choice.bound < bound:
                    best, bound = prices, choice.bound
                gain = pricing.by_block @ (choice.value - choice.use @ self._prices) - self._block_prices
                if (useful := gain > 1e-6 * self.scale).any():
                    self._add(choice, useful)
                    break
            else:
                break
            self.deadline.monitor.tick()
        return Relaxation(bound, best, self._use, *self._mix)

    def _add_columns(self, gain: np.ndarray, columns: csr_matrix) -> None:
        count = len(gain)
        self.highs.addCols(
            count,
            gain,
            np.zeros(count),
            np.full(count, INF),
            columns.nnz,
            columns.indptr[:-1].astype(np.int32),
            columns.indices.astype(np.int32),
            columns.data,
        )

    def _add(self, choice: Choice, blocks: np.ndarray) -> None:
        by_block = self.pricing.by_block[blocks]
        columns = hstack([by_block @ choice.use / self.scale, eye(len(blocks), format="csr")[blocks]], format="csr")
        self._add_columns(by_block @ choice.value / self.scale, columns)
        self.owner = np.r_[self.owner, np.c_[np.full(blocks.sum(), len(self.starts)), np.flatnonzero(blocks)]]
        self.starts = np.vstack([self.starts, choice.starts.astype(np.int16)])

    def _remove(self, columns: np.ndarray) -> None:
        self.highs.deleteCols(int(columns.sum()), (self.pricing.rows + np.flatnonzero(columns)).astype(np.int32))
        rounds, renumbered = np.unique(self.owner[~columns, 0], return_inverse=True)
        self.starts, self.owner = self.starts[rounds], np.c_[renumbered, self.owner[~columns, 1]]

    def _narrow(self, scope: Scope) -> None:
        """Shut the columns that lie outside the scope, and open the others."""
        wrong = np.where(self.starts >= 0, ~scope.allowed[np.arange(len(scope.required)), self.starts], scope.required)
        shut = (self.pricing.by_block @ wrong.T)[self.owner[:, 1], self.owner[:, 0]] > 0
        columns = self.pricing.rows + np.arange(len(shut), dtype=np.int32)
        self.highs.changeColsBounds(len(shut), columns, np.zeros(len(shut)), np.where(shut, 0, INF))
        self.highs.setOptionValue("simplex_strategy", 1)  # dual after new bounds, primal after new columns

    def _solve(self) -> bool:
        if not run_simplex(self.highs, self.deadline):
            return False
        solution, rows = self.highs.getSolution(), self.pricing.rows
        duals, values = np.array(solution.row_dual), np.array(solution.col_value)
        self._value = self.highs.getInfo().objective_function_value * self.scale
        self._prices, self._block_prices = np.maximum(duals[:rows], 0), duals[rows:] * self.scale
        self._use = (np.array(solution.row_value)[:rows] + values[:rows]) * self.scale
        used = values[rows:] > 1e-9
        rounds, renumbered = np.unique(self.owner[used, 0], return_inverse=True)
        self._mix = self.starts[rounds].astype(int), np.zeros((len(rounds), self.pricing.blocks))
        self._mix[1][renumbered, self.owner[used, 1]] = values[rows:][used]
        if len(self.owner) > 5 * len(duals):  # columns far from paying only slow the simplex down
            loss = np.abs(np.array(solution.col_dual)[rows:])
            self._remove(loss > max(np.sort(loss)[3 * len(duals)], 1e-6))
        self.highs.setOptionValue("simplex_strategy", 4)
        return True
