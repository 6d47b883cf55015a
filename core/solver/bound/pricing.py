"""The Lagrangian subproblem: with a price on every row, the best that each site and each m³ can do by itself.

For any prices between nil and the rows' fines, no plan earns more than

    prices · limits + the priced value of those best choices,

and the slope of that bound in a row's price is the row's limit less its use. With a `width` above SHARP, choices that
are within so much money a m³ of the best take a share too, which makes the slope continuous.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..model.model import Model
from ..worth.hauls import HaulPricing, LotRows
from ..worth.onward import Onward
from ..worth.smooth import SHARP
from .choice import Choice
from .cuts import Cuts
from .sharing import unused_room

_CHOICES_A_CELL, _CHOICES_AN_ARC, _OVERHEAD = 8, 8, 200_000  # beside the slots, for `work`


@dataclass(frozen=True)
class Scope:
    """The sites in play. A value proves nothing of the plans that cut others."""

    sites: np.ndarray  # parents first
    sources: np.ndarray


@dataclass(frozen=True)
class Priced:
    value: float  # of the choices alone, without the limits
    use: np.ndarray  # (rows,)
    shares: np.ndarray  # (options, periods)


@dataclass(frozen=True)
class SharplyPriced:
    value: float
    merit: np.ndarray  # (sites,) what a m³ earns in its best cut, or in its corridor's tree if that is less


class Pricing:
    """It does not read the rows' limits, so it serves under any targets."""

    def __init__(self, model: Model, cuts: Cuts, lot_rows: LotRows | None = None) -> None:
        self._model = model
        self._onward = Onward(model.network)
        self._hauls = HaulPricing(model, lot_rows)
        self._choice = Choice(model, cuts)
        self._by_row = model.rows.by_arc.T.tocsr()
        self.whole = self.scope(model.options.sites.greatest(model.options.possible))

    def scope(self, in_play: np.ndarray) -> Scope:
        """A mask of sites that holds each one's first corridor. The mandatory ones are always in play."""
        order, in_play = self._choice.parents_first, in_play | self._choice.forest.required
        return Scope(order[in_play[order]], self._hauls.sources_of(in_play[self._model.options.sites.of]))

    def work(self, scope: Scope) -> int:
        """About the number of choices that one pricing weighs."""
        network = self._model.network
        cells = len(scope.sources) * len(network.road_state)
        return cells * (network.slots + _CHOICES_A_CELL) + len(network.arcs) * _CHOICES_AN_ARC + _OVERHEAD

    def smooth(self, prices: np.ndarray, width: float, scope: Scope) -> Priced:
        with np.errstate(invalid="ignore"):  # uncompiled, a smooth maximum subtracts infinities
            chosen = self._choice.choose(scope.sites, self._worth(prices, width, scope), prices, width)
            sources = self._hauls.sources_of(chosen.shares[:-1].sum(axis=1) > 0)
            entering, on_hauls = self._hauls.send(sources, chosen.shares)
        on_arcs = self._by_row @ self._onward.arc_volumes(entering)
        of_room, unused = self._unused_room(prices, width)
        return Priced(chosen.value + of_room, chosen.use + on_hauls + on_arcs + unused, chosen.shares[:-1])

    def sharp(self, prices: np.ndarray, scope: Scope) -> SharplyPriced:
        with np.errstate(invalid="ignore"):
            chosen = self._choice.choose(scope.sites, self._worth(prices, SHARP, scope), prices, SHARP)
        forest = self._choice.forest
        merit = np.where(forest.required, np.inf, chosen.best / forest.size)
        for children in self._choice.generations[1:]:
            merit[children] = np.minimum(merit[children], merit[forest.parent[children]])
        return SharplyPriced(chosen.value + self._unused_room(prices, SHARP)[0], merit)

    def cut_values(self, prices: np.ndarray) -> tuple[np.ndarray, float]:
        """What each cut earns by itself, and what the opening stock and the rows' shared room do."""
        with np.errstate(invalid="ignore"):
            worth = self._worth(prices, SHARP, self.whole)
            return self._choice.cut_values(worth, prices), float(worth[-1, 0]) + self._unused_room(prices, SHARP)[0]

    def _unused_room(self, prices: np.ndarray, width: float) -> tuple[float, np.ndarray]:
        return unused_room(self._model.rows.shared, np.array(prices, float), float(width))

    def _worth(self, prices: np.ndarray, width: float, scope: Scope) -> np.ndarray:
        arc_gain = self._model.network.arcs.gain - self._model.rows.by_arc @ prices
        return self._hauls.option_worth(scope.sources, self._onward.worth(arc_gain, width), prices, width)
