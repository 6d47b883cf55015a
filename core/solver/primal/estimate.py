"""A cheap stand-in for the flow LP, for searches that try a million plans.

At fixed prices a site's wood has a fixed worth. That holds only near the supply that the prices belong to: more wood
must go to worse orders, and less leaves good ones short. So an estimate also has *tracks*, each for a span of days.
Cutting a site within that span moves the harvest's *position* on the track, and the loss is convex in the positions.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_matrix

from ..model.calendar import Harvest, part_within
from ..model.model import Model


class SiteTracks(NamedTuple):
    """The tracks that one site's wood moves."""

    tracks: np.ndarray
    amounts: np.ndarray
    spans: np.ndarray


class Estimate(ABC):
    empty: np.ndarray  # (tracks,) the position of cutting nothing

    def __init__(self, model: Model, site_values: np.ndarray, periods: list[slice], amounts: np.ndarray) -> None:
        """`site_values` are (sites, periods), at fixed prices. `amounts` are (tracks, sites)."""
        self.model, self.site_values, self.amounts = model, site_values, amounts
        edges = np.array([(own.start, own.stop) for own in periods], int).reshape(-1, 2)
        distinct, span = np.unique(edges, axis=0, return_inverse=True)
        self.spans, self.span = model.calendar.period_starts[distinct], span.ravel()
        self._by_site = csr_matrix(amounts.T)

    @abstractmethod
    def loss(self, position: np.ndarray) -> np.ndarray:
        """The parts of the loss along the first axis, for a position that has the tracks on that axis."""

    def of_site(self, site: int) -> SiteTracks:
        own = slice(*self._by_site.indptr[site : site + 2])
        tracks = self._by_site.indices[own].astype(int)
        return SiteTracks(tracks, self._by_site.data[own], self.span[tracks])

    def added_by(self, harvest: Harvest) -> np.ndarray:
        site = np.flatnonzero(harvest.cut)
        parts = part_within(harvest.starts[site], harvest.days[site], self.spans)
        amounts = self._by_site[site].tocoo()
        return np.bincount(amounts.col, amounts.data * parts[amounts.row, self.span[amounts.col]], len(self.span))

    def position(self, harvest: Harvest) -> np.ndarray:
        return self.empty + self.added_by(harvest)
