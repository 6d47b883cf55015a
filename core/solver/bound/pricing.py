"""The Lagrangian subproblem: with a price on every row, each block's best choice.

A *block* is a corridor with the tree of stands that have it as their first one, or a lone stand. The opening stock
is one more block, the last. For any prices >= 0, no plan earns more than

    bound = prices · limits + the sum of the blocks' best priced values.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..model.arrays import NONE, SLACK, Entries, pick
from ..model.calendar import NOT_CUT, Harvest
from ..model.model import Model
from ..model.sites import Stands
from ..model.valuation import Valuation

_KEPT_SHARES = 1.0, 0.97, 0.9, 0.75, 0.5, 0.0  # the first that leaves a block's best value as it is


@dataclass(frozen=True)
class Scope:
    """A narrowing of the model, as in one branch of a search."""

    allowed: np.ndarray  # (sites, days)
    required: np.ndarray  # (sites,) whether its stand must be cut; with all the corridors that those need

    @staticmethod
    def whole(model: Model) -> Scope:
        return Scope(model.sites.allowed, model.sites.mandatory)

    @staticmethod
    def exactly(model: Model, chosen: np.ndarray) -> Scope:
        """These sites and no others, on any days."""
        return Scope(model.sites.allowed & chosen[:, None], model.sites.stands.widened(chosen))


@dataclass(frozen=True)
class Choice:
    bound: float
    starts: np.ndarray  # (sites,)
    priced_value: np.ndarray  # (blocks,)
    use: Entries  # by block


@dataclass(frozen=True)
class _Generation:
    """Some stands, sorted by their first corridor."""

    stands: np.ndarray
    sites: np.ndarray  # all of theirs, in turn
    numbered: Stands  # which of the stands each of those sites is of

    def best_from(self, values: np.ndarray) -> np.ndarray:
        """(stands, days + 1) the best value of the starts from each day on."""
        by_stand = self.numbered.greatest(values[self.sites].T).T
        from_day = np.full((len(self.stands), values.shape[1] + 1), -np.inf)
        from_day[:, -2::-1] = np.maximum.accumulate(by_stand[:, ::-1], axis=1)
        return from_day


class Pricing:
    def __init__(self, model: Model) -> None:
        self.model, self._stands = model, model.sites.stands
        stands, precedence = self._stands, model.precedence
        self._corridor = np.array([own[0] if own else NONE for own in precedence.corridors], int)  # by stand
        depth, root = np.zeros(len(stands), int), np.arange(len(stands))
        for stand in stands.of[precedence.parents_first].tolist():
            if (corridor := self._corridor[stand]) != NONE:
                depth[stand], root[stand] = depth[corridor] + 1, root[corridor]
        possible = stands.greatest(model.sites.possible)
        generations = (np.flatnonzero(possible & (depth == own)) for own in range(depth.max() + 1))
        self._generations = [self._generation(own) for own in generations if len(own)]  # the roots first
        roots = np.flatnonzero(possible & (depth == 0))
        self.blocks = len(roots) + 1
        self.block = np.where(possible, np.searchsorted(roots, root), NONE)[stands.of]  # by site

    def _generation(self, stands: np.ndarray) -> _Generation:
        stands = stands[np.argsort(self._corridor[stands], kind="stable")]
        own = [self._stands.sites[stand] for stand in stands.tolist()]
        numbered = Stands(np.repeat(np.arange(len(own)), [len(sites) for sites in own]))
        return _Generation(stands, np.array([site for sites in own for site in sites]), numbered)

    def choose(self, prices: np.ndarray, scope: Scope | None = None) -> Choice:
        prices = np.minimum(prices, self.model.rows.fine)
        model, network, valuation = self.model, self.model.network, Valuation(self.model, prices)
        values, required = valuation.start_values(), model.sites.mandatory
        if scope:
            values[~scope.allowed], required = -np.inf, scope.required
        starts = self.best_starts(values.copy(), required)
        site = np.flatnonzero(starts != NOT_CUT)
        cuts = model.rows.cut_use(site, Harvest(starts[site], model.sites.days[site]), prices)

        cells = network.cells(model.calendar.shares(model.harvest(starts)))
        (net, way), origin = valuation.best(cells), network.lots.site[cells.lot]
        ways = valuation.way_use(cells, way)[0].times(cells.volume)
        use = Entries.join([cuts.owned_by(self.block[site]), ways.owned_by(pick(self.block, origin, self.blocks - 1))])

        priced = np.bincount(self.block[site], values[site, starts[site]], self.blocks).astype(float)
        priced[-1] = net[origin == NONE] @ cells.volume[origin == NONE]
        possible = self._stands.widened(starts != NOT_CUT)[required].all()
        bound = float(priced.sum() + prices @ model.rows.limits) if possible else -np.inf
        return Choice(bound, starts, priced, use)

    def best_starts(self, values: np.ndarray, required: np.ndarray) -> np.ndarray:
        """Each site's start in its block's best choice, by dynamic programming, which overwrites `values`."""
        model, horizon = self.model, values.shape[1]
        for children in reversed(self._generations[1:]):
            self._add_to_parents(values, children, required)
        starts = np.full(len(values), NOT_CUT)
        for depth, generation in enumerate(self._generations):
            site, own = generation.sites, values[generation.sites]
            if depth:
                parent = self._stands.first[self._corridor[self._stands.of[site]]]
                ready = model.precedence.ready_days(model.harvest(starts), horizon)[parent]
                own[np.arange(horizon) < ready[:, None]] = -np.inf
            day = own.argmax(axis=1)
            earned = own[np.arange(len(day)), day]
            best = generation.numbered.best(earned)
            best = best[earned[best] > np.where(required[site[best]], -np.inf, 0)]
            starts[site[best]] = day[best]
        return starts

    def separate_values(self, values: np.ndarray) -> np.ndarray:
        """(sites,) values whose sum no harvest exceeds, though each site's is its own. Overwrites `values`.

        A child keeps what it earns once the road is ready on the day that suits the block best. What it could earn
        more with an earlier road is credited to the corridor's earlier starts. A corridor that would then rather be
        late is credited a share of what its children keep, too, since they would lose by that.
        """
        separate = values.max(axis=1)
        for generation in reversed(self._generations[1:]):
            corridors = self._corridor[generation.stands]
            for corridor in np.unique(corridors).tolist():
                children, parents = (
                    self._generation(generation.stands[corridors == corridor]),
                    self._stands.sites[corridor],
                )
                own = values[parents].ravel()  # each start of each of the corridor's patterns
                earned = np.maximum(children.best_from(values)[:, self._ready(np.array(parents)).ravel()], 0)
                whole = own + earned.sum(axis=0)
                for kept in np.outer(_KEPT_SHARES, earned[:, whole.argmax()]):
                    credited = own + np.maximum(earned - kept[:, None], 0).sum(axis=0)
                    if credited.max() + kept.sum() <= whole.max() + SLACK:
                        break
                separate[children.sites] = np.minimum(separate[children.sites], kept[children.numbered.of])
                values[parents] = credited.reshape(len(parents), -1)
                separate[parents] = values[parents].max(axis=1)
        return separate

    def _ready(self, parents: np.ndarray) -> np.ndarray:
        """(parents, starts) the day on which the road would be ready, or the one after the plan."""
        horizon = self.model.calendar.horizon
        ready = self.model.precedence.ready(np.arange(horizon), self.model.sites.days[parents, None])
        return np.minimum(ready, horizon)

    def _add_to_parents(self, values: np.ndarray, children: _Generation, required: np.ndarray) -> None:
        """Add to each start of a parent the best that its children can do once its road is ready."""
        from_day = children.best_from(values)
        must = required[self._stands.first[children.stands]]
        np.maximum(from_day, np.where(must, -np.inf, 0)[:, None], out=from_day)
        corridors, first_child = np.unique(self._corridor[children.stands], return_index=True)
        parents = np.flatnonzero(np.isin(self._stands.of, corridors))
        family = np.add.reduceat(from_day, first_child)[np.searchsorted(corridors, self._stands.of[parents])]
        values[parents] += np.take_along_axis(family, self._ready(parents), axis=1)
