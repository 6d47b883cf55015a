"""The Lagrangian subproblem: at given prices for all that sites share, each block's best choice.

A block is a corridor with all that needs it, or a lone site. For any prices >= 0,

    bound = prices · capacities + the sum of the blocks' best priced values

is at least the goal's value in every plan that meets the targets.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_matrix, vstack

from .market import Market
from .model import NOT_CUT, Goal, Model

_LINK_DAYS = 30


@dataclass(frozen=True)
class Choice:
    bound: float
    starts: np.ndarray  # (sites,)
    value: np.ndarray  # (sites,) towards the goal, with no prices
    use: csr_matrix  # (sites, rows)


@dataclass(frozen=True)
class Scope:
    """A narrowing of the model, as in one branch of a search."""

    allowed: np.ndarray  # (sites, days)
    required: np.ndarray  # (sites,) with all the corridors they need


def cliques(model: Model) -> list[tuple[int, ...]]:
    """Groups of mutual neighbours that cover every pair. At most one site of each is cut: tighter than pairs."""
    alive = model.alive
    rivals = [{other for other in own if alive[other]} for own in model.rivals]
    found: set[tuple[int, ...]] = set()
    covered: set[tuple[int, int]] = set()
    for a, b in model.neighbours[alive[model.neighbours].all(axis=1)].tolist():
        common = rivals[a] & rivals[b]
        if len(common) > 6 and (a, b) in covered:
            continue  # in a dense cluster, one group for each pair would be far too many
        for third in sorted(common)[: 1 if len(common) > 6 else None] or [None]:
            group, rest = [a, b], set()
            if third is not None:
                group, rest = [a, b, third], common & rivals[third]
            while rest:
                group.append(min(rest))
                rest &= rivals[group[-1]]
            found.add(tuple(sorted(group)))
            covered.update((x, y) for x in group for y in group)
    return sorted(found)


def incidence(groups: list[tuple[int, ...]], sites: int) -> csr_matrix:
    row = np.repeat(np.arange(len(groups)), [len(group) for group in groups])
    column = np.array([site for group in groups for site in group], int)
    return csr_matrix((np.ones(len(row)), (row, column)), (len(groups), sites))


class Pricing:
    """Its rows are the market's, then the fleet by period, the caps, the cliques and the links.

    A block is a tree. Where a site needs a second corridor, *links* stand in: for every 30th day,
    "the site has started by then" <= "the corridor's road is ready by then". Clique and link rows are
    scaled by a typical site's volume, so that every price is money/m³.
    """

    def __init__(self, model: Model) -> None:
        self.model, self.market = model, Market(model)
        groups = incidence(cliques(model), model.sites) * model.lump
        self.site_use = vstack([model.cap_use, groups]).tocsr()
        alive = model.alive
        self._link_days = np.arange(model.horizon - 1, -1, -_LINK_DAYS)
        # The dearest corridor goes in the tree, where it is priced exactly.
        parents = [sorted(own, key=lambda parent: -model.cost[parent]) for own in model.parents]
        self._tree = [(site, parents[site][0]) for site in model.order if parents[site] and alive[site]]
        self._links = [(site, other) for site, _ in self._tree for other in parents[site][1:]]
        root = np.arange(model.sites)
        for site, parent in self._tree:
            root[site] = root[parent]
        self._roots = np.flatnonzero((root == np.arange(model.sites)) & alive)
        self.blocks = len(self._roots)
        self.block = np.where(alive, np.searchsorted(self._roots, root), -1)
        self.by_block = csr_matrix(
            (np.ones(alive.sum()), (self.block[alive], np.flatnonzero(alive))), (self.blocks, model.sites)
        )
        self.whole = Scope(model.allowed, model.mandatory)

        self.fleet = slice(self.market.levels.stop, self.market.levels.stop + model.periods)
        self.caps = slice(self.fleet.stop, self.fleet.stop + len(model.cap))
        self.cliques = slice(self.caps.stop, self.caps.stop + groups.shape[0])
        self.links = slice(self.cliques.stop, self.cliques.stop + len(self._links) * len(self._link_days))
        self.rows = self.links.stop
        self._by_days = [(days, np.flatnonzero(model.days == days)) for days in np.unique(model.days).tolist()]

    def capacity(self, goal: Goal) -> np.ndarray:
        model = self.model
        rest = np.zeros(self.links.stop - self.cliques.start)
        rest[: self.cliques.stop - self.cliques.start] = model.lump
        return np.r_[self.market.capacity(goal), model.fleet, model.cap, rest]

    def over_days(self, by_period: np.ndarray) -> np.ndarray:
        """(sites, days) the mean of a (sites, periods) table over the days of a cut, for every start."""
        means = np.empty((self.model.sites, self.model.horizon))
        for days, sites in self._by_days:
            means[sites] = by_period[sites] @ self.model.shares_by_start(days).T
        return means

    def start_values(self, goal: Goal, prices: np.ndarray, worth: np.ndarray) -> np.ndarray:
        """(sites, days) the priced value of each start on its own; -inf where it is not allowed."""
        model = self.model
        fixed = goal.money * model.cost + self.site_use.T @ prices[self.caps.start : self.cliques.stop]
        by_period = self.market.site_worth(goal, worth) - np.outer(model.volume, prices[self.fleet]) - fixed[:, None]
        values = self.over_days(by_period)
        values[~model.allowed] = -np.inf
        for (site, corridor), tolls in zip(self._links, prices[self.links].reshape(-1, len(self._link_days))):
            if tolls.any():
                later = np.zeros(2 * model.horizon + model.lag + 1)  # by day: the tolls of that day and after
                later[self._link_days] = tolls * model.lump
                later = np.cumsum(later[::-1])[::-1]
                values[site] -= later[: model.horizon]
                values[corridor] += later[model.days[corridor] + model.lag :][: model.horizon]
        return values

    def add_dependents(self, values: np.ndarray, required: np.ndarray) -> None:
        """Going up each tree, add to a corridor's starts the best later start of each dependent, or nothing."""
        model = self.model
        for site, parent in reversed(self._tree):
            wait = min(model.days[parent] + model.lag, model.horizon)
            later = np.maximum.accumulate(values[site, ::-1])[::-1][wait:]
            if required[site]:
                values[parent, len(later) :] = -np.inf
            values[parent, : len(later)] += later if required[site] else np.maximum(later, 0)

    def best_starts(self, values: np.ndarray, required: np.ndarray, every_root: bool = False) -> np.ndarray:
        """Each site's start in its block's best choice; with `every_root`, even of blocks that do not pay."""
        model, roots = self.model, self._roots
        self.add_dependents(values, required)
        starts = np.full(model.sites, NOT_CUT)
        day = values[roots].argmax(axis=1)
        cut = values[roots, day] > np.where(required[roots] | every_root, -np.inf, 0)
        starts[roots[cut]] = day[cut]
        for site, parent in self._tree:
            ready = starts[parent] + model.days[parent] + model.lag
            if starts[parent] >= 0 and ready < model.horizon:
                best = ready + values[site, ready:].argmax()
                if values[site, best] > 0 or required[site]:
                    starts[site] = best
        return starts

    def choose(self, goal: Goal, prices: np.ndarray, scope: Scope | None = None) -> Choice:
        model, market = self.model, self.market
        worth, onward = market.worth(goal, prices)
        values, scope = self.start_values(goal, prices, worth), scope or self.whole
        starts = self.best_starts(np.where(scope.allowed, values, -np.inf), scope.required)
        priced = np.where(starts >= 0, values[np.arange(model.sites), starts], 0)
        shares = model.shares(starts, model.days)
        site, node, volume = market.best_nodes(goal, worth, shares)
        walker, arc = market.follow(node, onward)
        owner, volume = site[walker], volume[walker]
        cut, period = np.nonzero(shares)
        capped = self.site_use.multiply(starts >= 0).tocoo()
        entries = [
            (owner, market.row[arc], volume),
            (owner, np.where(market.level[arc] >= 0, market.levels.start + market.level[arc], -1), -volume),
            (cut, self.fleet.start + period, model.volume[cut] * shares[cut, period]),
            (capped.col, self.caps.start + capped.row, capped.data),
        ]
        if self._links:
            site, corridor = np.array(self._links).T
            for sites, delay, sign in ((site, 0, 1), (corridor, model.days[corridor] + model.lag, -1)):
                link, at = np.nonzero(
                    ((starts[sites] + delay)[:, None] <= self._link_days) & (starts[sites] >= 0)[:, None]
                )
                row = self.links.start + link * len(self._link_days) + at
                entries.append((sites[link], row, np.full(len(row), sign * model.lump)))
        owner, row, amount = (np.concatenate(part) for part in zip(*entries))
        real = (row >= 0) & (amount != 0)
        use = csr_matrix((amount[real], (owner[real], row[real])), (model.sites, self.rows))
        bound = -np.inf if (scope.required & (starts < 0)).any() else priced.sum() + prices @ self.capacity(goal)
        return Choice(float(bound), starts, priced + use @ prices, use)
