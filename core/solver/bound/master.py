"""The best prices by Dantzig-Wolfe column generation: the paper's method, exact, for up to some hundreds of sites."""

from __future__ import annotations

import numpy as np
from scipy.sparse import csr_matrix, eye

from ...progress import Deadline
from ..model.arrays import NONE, SLACK, TINY, Entries
from ..model.calendar import NOT_CUT
from ..model.model import M3_TOLERANCE, PRIORITIES
from ..params import MasterParams
from ..program import DUAL_SIMPLEX, INF, PRIMAL_SIMPLEX, new_highs, run_simplex
from .pricing import Choice, Pricing, Scope
from .relaxation import Mix, Relaxation


class Master:
    """The restricted master LP, which mixes each block's known choices.

    Its first columns let each row be overdrawn, for its fine or else at a high cost, so that it always has a
    solution. All of it is scaled by a typical site's volume.
    """

    def __init__(self, pricing: Pricing, params: MasterParams) -> None:
        self.pricing, self.model, self.params = pricing, pricing.model, params
        self._scale, self._rows = self.model.sites.typical_volume, len(self.model.rows)
        self._highs = new_highs(presolve="off")
        high = np.concatenate([self.model.rows.limits / self._scale, np.ones(pricing.blocks)])
        low = np.concatenate([np.full(self._rows, -INF), np.ones(pricing.blocks)])
        none = np.empty(0, np.int32)
        self._highs.addRows(len(low), low, high, 0, np.zeros(len(low), np.int32), none, np.empty(0))
        self._overdraft_cost = np.full(self._rows, params.overdraft * self.model.shortfall_cost.max(initial=0))
        self._overdraft_cost += params.overdraft * self.model.penalty
        self._overdraft_cost[self.model.rows[PRIORITIES]] = self.model.shortfall_cost
        self._overdraft_cost[self.model.rows.soft] = self.model.rows.fine[self.model.rows.soft]
        self.work = 0  # simplex iterations times rows, so far
        self._raises_left = params.penalty_raises
        self._add_columns(-self._overdraft_cost, -eye(self._rows, len(low), format="csr"))
        self._starts = np.empty((0, len(self.model.sites)), np.int16)  # by round
        self._round, self._block = np.empty(0, int), np.empty(0, int)  # by column

    def relax(
        self,
        prices: np.ndarray,
        deadline: Deadline,
        precision: float,
        scope: Scope | None = None,
        cutoff: float = -INF,
        most_work: float = INF,
    ) -> Relaxation:
        """Alternate between the LP and pricing, until the LP is within `precision` of the bound, or that is under
        `cutoff`, or the work is spent.
        """
        scope = scope or Scope.whole(self.model)
        choice = self.pricing.choose(prices, scope)
        self._best_prices, self._bound = prices, choice.bound
        self._mix = Mix(choice.starts[None], np.ones((1, self.pricing.blocks)), self.pricing.block)
        self._use = choice.use.by_row(self._rows)
        if self._bound > cutoff:
            self._narrow(scope)
            self._add(choice, prices, np.ones(self.pricing.blocks, bool))
        while self._bound > cutoff and self.work <= most_work and self._solve(deadline):
            close = self._bound - self._value <= precision * max(abs(self._bound), self._scale)
            if (close or not self._price_out(scope)) and not self._raise_penalties():
                break
            deadline.monitor.tick()
        return Relaxation(self._bound, self._best_prices, self._use, self._mix)

    def _price_out(self, scope: Scope) -> bool:
        """Add the columns of positive reduced cost, if any. Duals are smoothed towards the best (Wentges 1997)."""
        for smoothing in (self.params.smoothing, self.params.smoothing / 2, 0):
            prices = smoothing * self._best_prices + (1 - smoothing) * self._duals
            choice = self.pricing.choose(prices, scope)
            if choice.bound < self._bound:
                self._best_prices, self._bound = prices, choice.bound
            reduced_cost = self._value_at(choice, prices - self._duals) - self._block_duals
            if (useful := reduced_cost > SLACK * self._scale).any():
                self._add(choice, prices, useful)
                return True
        return False

    def _value_at(self, choice: Choice, rebate: np.ndarray) -> np.ndarray:
        """(blocks,) the choice's priced values, had each row been cheaper by `rebate`."""
        use = choice.use
        return choice.priced_value + np.bincount(use.owner, use.amount * rebate[use.row], self.pricing.blocks)

    def _raise_penalties(self) -> bool:
        """A target may be missed only because meeting it takes a dear site or road. Then missing it must cost more."""
        hard = ~self.model.rows.soft
        if not self._raises_left or not (self._use > self.model.rows.limits + M3_TOLERANCE)[hard].any():
            return False
        self._raises_left -= 1
        self._overdraft_cost[hard] *= self.params.penalty_raise
        self._highs.changeColsCost(self._rows, np.arange(self._rows, dtype=np.int32), -self._overdraft_cost)
        return True

    def _add(self, choice: Choice, prices: np.ndarray, blocks: np.ndarray) -> None:
        new, use = np.flatnonzero(blocks), choice.use
        kept = blocks[use.owner]
        convexity = Entries(new, self._rows + new, np.ones(len(new)))
        entries = Entries.join([Entries(use.owner[kept], use.row[kept], use.amount[kept] / self._scale), convexity])
        column = np.searchsorted(new, entries.owner)
        columns = csr_matrix((entries.amount, (column, entries.row)), (len(new), self._rows + len(blocks)))
        self._add_columns(self._value_at(choice, prices)[new] / self._scale, columns)
        self._round = np.append(self._round, np.full(len(new), len(self._starts)))
        self._block = np.append(self._block, new)
        self._starts = np.vstack([self._starts, choice.starts.astype(np.int16)])

    def _add_columns(self, gain: np.ndarray, columns: csr_matrix) -> None:
        count = len(gain)
        first, rows = columns.indptr[:-1].astype(np.int32), columns.indices.astype(np.int32)
        self._highs.addCols(count, gain, np.zeros(count), np.full(count, INF), columns.nnz, first, rows, columns.data)

    def _narrow(self, scope: Scope) -> None:
        """Shut the columns that lie outside the scope, and open the others."""
        allowed = scope.allowed[np.arange(len(scope.required)), self._starts]
        cut = self._starts != NOT_CUT
        round_, site = np.nonzero((cut & ~allowed) | (scope.required & ~self.model.sites.stands.widened(cut)))
        outside, block = np.zeros((len(self._starts), self.pricing.blocks), bool), self.pricing.block[site]
        outside[round_[block != NONE], block[block != NONE]] = True
        most = np.where(outside[self._round, self._block], 0, INF)
        columns = self._rows + np.arange(len(most), dtype=np.int32)
        self._highs.changeColsBounds(len(most), columns, np.zeros(len(most)), most)
        self._highs.setOptionValue("simplex_strategy", DUAL_SIMPLEX)

    def _solve(self, deadline: Deadline) -> bool:
        if not run_simplex(self._highs, deadline):
            return False
        self._highs.setOptionValue("simplex_strategy", PRIMAL_SIMPLEX)  # new columns keep the basis feasible
        self.work += self._highs.getInfo().simplex_iteration_count * self._highs.getNumRow()
        solution, rows = self._highs.getSolution(), self._rows
        duals, values = np.array(solution.row_dual), np.array(solution.col_value)
        self._value = self._highs.getObjectiveValue() * self._scale
        self._duals, self._block_duals = np.clip(duals[:rows], 0, self.model.rows.fine), duals[rows:] * self._scale
        self._use = (np.array(solution.row_value)[:rows] + values[:rows]) * self._scale
        used = np.flatnonzero(values[rows:] > TINY)
        rounds, renumbered = np.unique(self._round[used], return_inverse=True)
        weights = np.zeros((len(rounds), self.pricing.blocks))
        weights[renumbered, self._block[used]] = values[rows + used]
        self._mix = Mix(self._starts[rounds].astype(int), weights, self.pricing.block)
        if len(self._round) > self.params.most_columns * len(duals):
            loss = np.abs(np.array(solution.col_dual)[rows:])
            self._remove(loss > max(np.sort(loss)[self.params.kept_columns * len(duals)], SLACK))
        return True

    def _remove(self, columns: np.ndarray) -> None:
        self._highs.deleteCols(int(columns.sum()), (self._rows + np.flatnonzero(columns)).astype(np.int32))
        rounds, self._round = np.unique(self._round[~columns], return_inverse=True)
        self._starts, self._block = self._starts[rounds], self._block[~columns]
