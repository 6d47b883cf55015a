"""Rules 8 and 9: the best flows for a given harvest."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..progress import Deadline
from .market import BARRED, Cells, Market
from .model import Goal
from .program import INF, Program

M3_TOLERANCE = 1e-3
_QUICK_PASSES = 12
_FIRST_MARGIN = 0.01  # arcs this near their cell's best, in typical prices, start in the LP


@dataclass(frozen=True)
class Solution:
    """A plan in arrays. Loads are the wood that leaves the sites; what they leave behind is surplus."""

    starts: np.ndarray  # (sites,)
    days: np.ndarray  # (sites,)
    load_site: np.ndarray
    load_assortment: np.ndarray
    load_period: np.ndarray
    load_node: np.ndarray
    load_volume: np.ndarray
    arc_volume: np.ndarray  # by arc of the market
    delivered: np.ndarray  # (orders,)
    by_level: np.ndarray  # (levels,)
    profit: float
    prices: np.ndarray  # of the market's rows

    def shortfall(self, targets: np.ndarray) -> np.ndarray:
        missing = targets - self.by_level
        return np.where(missing > M3_TOLERANCE, missing, 0)

    def beats(self, other: Solution, targets: np.ndarray, by: float = 0.0) -> bool:
        """Rule 10: nearer to each target in turn, then more profit."""
        for mine, theirs in zip(self.shortfall(targets), other.shortfall(targets)):
            if abs(mine - theirs) > M3_TOLERANCE:
                return mine < theirs
        return self.profit > other.profit + by


class FlowProgram:
    """The market and some wood, as part of a programme, on a chosen set of arcs.

    Each cell sends its wood along a `usual` arc, and has a column only for each other arc it may take, which
    moves wood off the usual one. Most cells have none, so the programme stays small. If `scaled`, each cell is
    multiplied by a column: the share of its site that is cut in its period.
    """

    def __init__(
        self,
        market: Market,
        goal: Goal,
        cells: Cells,
        usual: np.ndarray,
        in_play: np.ndarray,
        inner: np.ndarray,
        scaled: bool = False,
    ) -> None:
        model = market.model
        others = in_play.copy()
        others[usual] = False
        self.market, self.cells, self.usual, self.others = market, cells, usual, np.flatnonzero(others)
        self.inner = _reached(market, inner, cells.arc_node[np.r_[usual, self.others]])
        self.program = program = Program()
        fixed = cells.volume * (not scaled)

        self.rows = program.rows(-INF, market.capacity(goal))
        self.nodes = np.unique(market.source[self.inner])
        inflow = np.bincount(cells.arc_node[usual], fixed, market.sink + 1)[self.nodes]
        self.node_row = np.full(market.sink + 1, -1)
        self.node_row[self.nodes] = program.rows(inflow, inflow)  # out - in = the usual inflow
        self.inner_columns = columns = program.columns(market.plain_gain(goal)[self.inner])
        program.put(self.node_row[market.source[self.inner]], columns, 1.0)
        program.put(self.node_row[market.target[self.inner]], columns, -1.0)
        program.put(market.row[self.inner], columns, 1.0)
        program.put(np.r_[self.rows[market.levels], -1][market.level[self.inner]], columns, -1.0)

        cell = cells.arc_cell[self.others]
        self.other_columns = columns = program.columns(
            cells.arc_gain[self.others] - cells.arc_gain[usual[cell]], cells.volume[cell]
        )
        usual_row = self.node_row[cells.arc_node[usual]]
        program.put(usual_row[cell], columns, 1.0)
        program.put(self.node_row[cells.arc_node[self.others]], columns, -1.0)
        torn = np.bincount(cell, minlength=len(usual)) > 1 - scaled
        cell_row = np.full(len(usual), -1)
        cell_row[torn] = program.rows(-INF, fixed[torn])  # what is moved <= what there is
        program.put(cell_row[cell], columns, 1.0)

        if scaled:
            pairs, pair = np.unique(cells.site * model.periods + cells.period, return_inverse=True)
            self.share_site, self.share_period = np.divmod(pairs, model.periods)
            self.share_columns = program.columns(
                np.bincount(pair, cells.volume * cells.arc_gain[usual], len(pairs)), 1.0
            )
            program.put(usual_row, self.share_columns[pair], -cells.volume)
            program.put(cell_row, self.share_columns[pair], -cells.volume)

    def soften(self) -> np.ndarray:
        """Let levels fall short at a penalty, and wood with too few arcs be dumped at a loss. Gives the dumps."""
        market, program = self.market, self.program
        program.put(self.rows[market.levels], program.columns(-market.shortfall_cost), -1.0)
        dumps = program.columns(np.full(len(self.nodes), market.model.surplus_price - 0.01))
        program.put(self.node_row[self.nodes], dumps, 1.0)
        return dumps

    def duals(self, prices: np.ndarray, worth: np.ndarray) -> np.ndarray:
        """The programme's row prices that match these market prices and node worths."""
        duals = np.zeros(self.program.row_count)
        duals[self.rows], duals[self.node_row[self.nodes]] = prices, worth[self.nodes]
        return duals

    def volumes(self, values: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The cells' arcs in use, their volumes, and the volume on every arc of the market."""
        cells, moved = self.cells, np.maximum(values[self.other_columns], 0)
        stays = cells.volume - np.bincount(cells.arc_cell[self.others], moved, len(self.usual))
        inner = np.zeros(len(self.market.source))
        inner[self.inner] = np.maximum(values[self.inner_columns], 0)
        return np.r_[self.usual, self.others], np.r_[np.maximum(stays, 0), moved], inner


def arc_losses(cells: Cells, worth: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Each cell's best value and best arc, and how much less every arc earns."""
    value = cells.arc_gain + worth[cells.arc_node]
    best = np.maximum.reduceat(value, cells.first_arc) if len(value) else value
    loss = best[cells.arc_cell] - value
    ties = np.flatnonzero(loss == 0)
    return best, ties[np.diff(cells.arc_cell[ties], prepend=-1) > 0], loss


def inner_losses(market: Market, goal: Goal, prices: np.ndarray, worth: np.ndarray) -> np.ndarray:
    loss = worth[market.source] - market.priced_gain(goal, prices) - worth[market.target]
    return np.where(worth[market.target] > BARRED / 2, loss * (market.target != market.sink), INF)


def _reached(market: Market, inner: np.ndarray, nodes: np.ndarray) -> np.ndarray:
    """Those of the arcs marked in `inner` that wood entering at `nodes` can get to."""
    arcs, seen = np.flatnonzero(inner), np.zeros(market.sink + 1, bool)
    seen[nodes] = True
    while not seen[ahead := market.target[arcs[seen[market.source[arcs]]]]].all():
        seen[ahead] = True
    return arcs[seen[market.source[arcs]]]


def route(
    market: Market,
    goal: Goal,
    starts: np.ndarray,
    days: np.ndarray,
    prices: np.ndarray,
    deadline: Deadline,
    precision: float = 1e-7,
) -> Solution | None:
    """Solve the flow LP on the arcs that look good at `prices`, adding arcs until none left out pays.

    It ends within `precision` of the best, as a share of the wood's worth. None if time ran out first.
    """
    model = market.model
    cells = market.cells(goal, model.shares(starts, days))
    prices = prices[: market.levels.stop]
    in_play, inner = np.zeros(len(cells.arc_cell), bool), np.zeros(len(market.source), bool)
    margin, solution, value = _FIRST_MARGIN, None, -INF
    while True:
        worth, _ = market.worth(goal, prices)
        best, usual, loss = arc_losses(cells, worth)
        bound = best @ cells.volume + prices @ market.capacity(goal)
        fresh = (loss <= margin) & ~in_play
        fresh_inner = (inner_losses(market, goal, prices, worth) <= margin) & ~inner
        settled = bound - value <= precision * (cells.volume.sum() + 1) or not (fresh.any() or fresh_inner.any())
        if solution and settled:
            return solution
        in_play |= fresh
        inner |= fresh_inner
        lp = FlowProgram(market, goal, cells, usual, in_play, inner)
        dump = lp.soften()  # its low price calls in better arcs, so none is left at the end
        result = lp.program.solve_lp(deadline, lp.duals(prices, worth))
        if result.values is None:
            return solution
        prices = np.maximum(result.duals[lp.rows], 0)
        margin = 1e-9
        if result.values[dump].sum() < 1e-6:
            solution = _solution(market, cells, starts, days, *lp.volumes(result.values), prices)
            value = (
                solution.profit
                + model.cost[starts >= 0].sum()
                - market.shortfall_cost @ solution.shortfall(goal.targets)
            )


def route_quickly(market: Market, starts: np.ndarray, days: np.ndarray, prices: np.ndarray) -> Solution:
    """Flows with no LP: wood takes its best way, priorities first, cut back to what fits; the rest tries again."""
    model, goal = market.model, Goal(np.zeros(market.model.levels))
    cells = market.cells(goal, model.shares(starts, days))
    prices = prices[: market.levels.stop]
    room, left, tolls = np.r_[market.capacity(goal), INF], cells.volume.copy(), prices.copy()
    tolls[market.levels], tolls[market.orders] = market.shortfall_cost, tolls[market.orders] * (model.order_level < 0)
    sent, inner = np.zeros(len(cells.arc_cell)), np.zeros(len(market.source))
    for _ in range(_QUICK_PASSES):
        worth, onward = market.worth(goal, tolls)
        arc = arc_losses(cells, worth)[1]
        cell, step = market.follow(cells.arc_node[arc], onward)
        row = market.row[step] % len(room)
        fits = np.minimum(1, room / np.maximum(np.bincount(row, left[cell], len(room)), 1e-12))
        part = (cells.arc_node[arc] != market.sink).astype(float)
        np.minimum.at(part, cell, fits[row])
        moved = left * part
        sent[arc] += moved
        inner += np.bincount(step, moved[cell], len(inner))
        room = np.maximum(room - np.bincount(row, moved[cell], len(room)), 0)
        left, rows = left - moved, market.rents.stop
        tolls[:rows] = np.where(room[:rows] < 1e-6, 1e3 * market.penalty, np.maximum(tolls[:rows] - 0.1, 0))
    sent[cells.first_arc] += left
    return _solution(market, cells, starts, days, np.flatnonzero(sent), sent[sent != 0], inner, prices)


def _solution(
    market: Market,
    cells: Cells,
    starts: np.ndarray,
    days: np.ndarray,
    arcs: np.ndarray,
    volumes: np.ndarray,
    inner: np.ndarray,
    prices: np.ndarray,
) -> Solution:
    model = market.model
    profit = volumes @ cells.arc_gain[arcs] + inner @ market.gain - model.cost[starts >= 0].sum()
    sold = (cells.arc_node[arcs] != market.sink) & (volumes > 1e-9)
    arcs, merged = np.unique(arcs[sold], return_inverse=True)
    cell, final = cells.arc_cell[arcs], market.target == market.sink
    delivered = np.bincount(market.row[final], inner[final], len(model.order_volume))
    loads = cells.site[cell], cells.assortment[cell], cells.period[cell], cells.arc_node[arcs]
    return Solution(
        starts.copy(),
        days.copy(),
        *loads,
        np.bincount(merged, volumes[sold], len(arcs)),
        inner,
        delivered,
        model.by_level(delivered),
        float(profit),
        prices,
    )


def priority_cut(market: Market, targets: np.ndarray, solution: Solution) -> tuple[np.ndarray, float]:
    """A row that leads a search from this plan to its targets: sum of supply * shares >= need.

    The prices of a flow LP that falls short are ruled by its penalty. Divided by it, they tell how much of each
    site's wood in each period would make up the shortfall. Gives (supply by site and period, need).
    """
    missing = solution.shortfall(targets)
    level = int(np.flatnonzero(missing)[0])
    goal, prices = Goal(targets, level), solution.prices / market.shortfall_cost[level]
    short = prices[market.levels] @ missing
    prices[market.levels.start + level] = 0
    supply = market.site_worth(goal, market.worth(goal, prices)[0])
    return supply, float((supply * market.model.shares(solution.starts, solution.days)).sum() + 1.1 * short + 0.5)
