"""The Lagrangian subproblem: with a price on every row, each block's best choice.

A *block* is a corridor with the tree of sites that have it as their first parent, or a lone site. The opening stock
is one more block, the last. For any prices >= 0, no plan earns more than

    bound = prices · limits + the sum of the blocks' best priced values.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..model.arrays import NONE, SLACK, Entries, pick
from ..model.calendar import NOT_CUT, Harvest
from ..model.model import Model
from ..model.valuation import Valuation

_KEPT_SHARES = 1.0, 0.97, 0.9, 0.75, 0.5, 0.0  # the first that leaves a block's best value as it is


@dataclass(frozen=True)
class Scope:
    """A narrowing of the model, as in one branch of a search."""

    allowed: np.ndarray  # (sites, days)
    required: np.ndarray  # (sites,) with all the corridors they need

    @staticmethod
    def whole(model: Model) -> Scope:
        return Scope(model.sites.allowed, model.sites.mandatory)

    @staticmethod
    def exactly(model: Model, chosen: np.ndarray) -> Scope:
        """These sites and no others, on any days."""
        return Scope(model.sites.allowed & chosen[:, None], chosen)


@dataclass(frozen=True)
class Choice:
    bound: float
    starts: np.ndarray  # (sites,)
    priced_value: np.ndarray  # (blocks,)
    use: Entries  # by block


class Pricing:
    def __init__(self, model: Model) -> None:
        self.model = model
        sites, precedence = model.sites, model.precedence
        self._parent = np.array([own[0] if own else NONE for own in precedence.parents], int)
        depth, root = np.zeros(len(sites), int), np.arange(len(sites))
        for site in precedence.parents_first:
            if (parent := self._parent[site]) != NONE:
                depth[site], root[site] = depth[parent] + 1, root[parent]
        self._roots = np.flatnonzero(sites.possible & (depth == 0))
        generations = (np.flatnonzero(sites.possible & (depth == own)) for own in range(1, depth.max() + 1))
        self._generations = [own[np.argsort(self._parent[own], kind="stable")] for own in generations if len(own)]
        self.blocks = len(self._roots) + 1
        self.block = np.where(sites.possible, np.searchsorted(self._roots, root), NONE)  # by site

    def choose(self, prices: np.ndarray, scope: Scope | None = None) -> Choice:
        model, network, valuation = self.model, self.model.network, Valuation(self.model, prices)
        values, required = valuation.start_values(), model.sites.mandatory
        if scope:
            values[~scope.allowed], required = -np.inf, scope.required
        starts = self.best_starts(values.copy(), required)
        site = np.flatnonzero(starts != NOT_CUT)
        cuts = model.rows.cut_use(site, Harvest(starts[site], model.sites.days[site]))

        cells = network.cells(model.calendar.shares(model.harvest(starts)))
        net, origin = valuation.net(cells), network.lots.site[cells.lot]
        ways = valuation.way_use(cells, net.argmax(axis=1))[0].times(cells.volume)
        use = Entries.join([cuts.owned_by(self.block[site]), ways.owned_by(pick(self.block, origin, self.blocks - 1))])

        priced = np.bincount(self.block[site], values[site, starts[site]], self.blocks).astype(float)
        priced[-1] = net[origin == NONE].max(axis=1) @ cells.volume[origin == NONE]
        possible = (starts[required] != NOT_CUT).all()
        bound = float(priced.sum() + prices @ model.rows.limits) if possible else -np.inf
        return Choice(bound, starts, priced, use)

    def best_starts(self, values: np.ndarray, required: np.ndarray) -> np.ndarray:
        """Each site's start in its block's best choice, by dynamic programming, which overwrites `values`."""
        precedence, days = self.model.precedence, self.model.sites.days
        for children in reversed(self._generations):
            self._add_to_parents(values, children, required[children])
        starts = np.full(len(values), NOT_CUT)
        starts[self._roots] = _best_days(values[self._roots], required[self._roots])
        for children in self._generations:
            children = children[starts[self._parent[children]] != NOT_CUT]
            parents = self._parent[children]
            in_time = np.arange(values.shape[1]) >= precedence.ready(starts[parents], days[parents])[:, None]
            starts[children] = _best_days(np.where(in_time, values[children], -np.inf), required[children])
        return starts

    def separate_values(self, values: np.ndarray) -> np.ndarray:
        """(sites,) values whose sum no harvest exceeds, though each site's is its own. Overwrites `values`.

        A child keeps what it earns once the road is ready on the day that suits the block best. What it could earn
        more with an earlier road is credited to the corridor's earlier starts. A corridor that would then rather be
        late is credited a share of what its children keep, too, since they would lose by that.
        """
        precedence, horizon = self.model.precedence, values.shape[1]
        separate = values.max(axis=1)
        for generation in reversed(self._generations):
            for parent in np.unique(self._parent[generation]).tolist():
                children = generation[self._parent[generation] == parent]
                ready = np.minimum(precedence.ready(np.arange(horizon), self.model.sites.days[parent]), horizon)
                earned = np.maximum(_best_from(values[children])[:, ready], 0)  # (children, the corridor's starts)
                at_best = earned[:, (values[parent] + earned.sum(axis=0)).argmax()]
                for kept in np.outer(_KEPT_SHARES, at_best):
                    credited = values[parent] + np.maximum(earned - kept[:, None], 0).sum(axis=0)
                    if credited.max() + kept.sum() <= (values[parent] + earned.sum(axis=0)).max() + SLACK:
                        break
                separate[children] = np.minimum(separate[children], kept)
                values[parent], separate[parent] = credited, credited.max()
        return separate

    def _add_to_parents(self, values: np.ndarray, children: np.ndarray, required: np.ndarray) -> None:
        """Add to each start of a parent the best that its children can do once its road is ready."""
        horizon = values.shape[1]
        from_day = _best_from(values[children])
        np.maximum(from_day, np.where(required, -np.inf, 0)[:, None], out=from_day)
        parents, first_child = np.unique(self._parent[children], return_index=True)
        ready = self.model.precedence.ready(np.arange(horizon), self.model.sites.days[parents, None])
        family = np.add.reduceat(from_day, first_child)
        values[parents] += np.take_along_axis(family, np.minimum(ready, horizon), axis=1)


def _best_from(values: np.ndarray) -> np.ndarray:
    """(sites, days + 1) the best value of the starts from each day on."""
    from_day = np.full((len(values), values.shape[1] + 1), -np.inf)
    from_day[:, -2::-1] = np.maximum.accumulate(values[:, ::-1], axis=1)
    return from_day


def _best_days(values: np.ndarray, required: np.ndarray) -> np.ndarray:
    day = values.argmax(axis=1)
    pays = values[np.arange(len(day)), day] > np.where(required, -np.inf, 0)
    return np.where(pays, day, NOT_CUT)
