"""What relaxing the rows gives: prices, the bound that they prove, and a fractional plan."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.sparse import csr_matrix

from ..model.arrays import NONE, SLACK, TINY
from ..model.calendar import NOT_CUT, Harvest
from ..model.model import Model


@dataclass(frozen=True)
class Mix:
    """A convex combination of each block's choices, which were made in rounds."""

    starts: np.ndarray  # (rounds, sites)
    weights: np.ndarray  # (rounds, blocks)
    block: np.ndarray  # (sites,)

    @cached_property
    def _site_weights(self) -> np.ndarray:
        """(rounds, sites) 0 where the site is not cut."""
        return np.where(self.starts != NOT_CUT, self.weights[:, self.block], 0)

    @property
    def part_cut(self) -> np.ndarray:
        return np.asarray(self._site_weights.sum(axis=0))

    def draw(self, rng: np.random.Generator) -> np.ndarray:
        """Randomised rounding: the starts of one choice for each block, drawn by weight."""
        luck = rng.random(self.weights.shape[1])
        drawn = np.minimum((np.cumsum(self.weights, axis=0) < luck).sum(axis=0), len(self.weights) - 1)
        return np.where(self.block == NONE, NOT_CUT, self.starts[drawn[self.block], np.arange(len(self.block))])

    def shares(self, model: Model) -> np.ndarray:
        """(sites, periods) the mix's harvest."""
        round_, site = np.nonzero(self._site_weights > TINY)
        weights = csr_matrix(
            (self._site_weights[round_, site], (site, np.arange(len(site)))), (len(self.block), len(site))
        )
        return weights @ model.calendar.shares(Harvest(self.starts[round_, site], model.sites.days[site]))

    def dates(self, model: Model) -> MixedDates:
        weights = self._site_weights / np.maximum(self.part_cut, TINY)
        mean = np.where(self.part_cut > TINY, (weights * self.starts).sum(axis=0), NOT_CUT)
        early = (weights * (self.starts <= mean)).sum(axis=0)
        whole = model.calendar.shares(model.harvest(np.round(mean).astype(int)))
        astray = np.abs(self.shares(model) - whole).sum(axis=1) * model.sites.volume / model.sites.typical_volume
        return MixedDates(mean, early, np.where((early > SLACK) & (early < 1 - SLACK), astray, 0))


@dataclass(frozen=True)
class MixedDates:
    """By site."""

    mean: np.ndarray  # start
    early: np.ndarray  # the part that starts by then
    astray: np.ndarray  # typical sites' volumes that fall in other periods than one cut at the mean would


@dataclass(frozen=True)
class Relaxation:
    bound: float
    prices: np.ndarray  # (rows,)
    use: np.ndarray  # (rows,) by the mix
    mix: Mix
