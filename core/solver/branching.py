"""Branch and price, to lift the bound where sites are few and lumpy."""

from __future__ import annotations

import heapq
import itertools

import numpy as np

from .dive import split_sites
from .master import Master, Relaxation
from .pricing import Scope

_PRECISION = 3e-4


class Tree:
    """Open branches, best bound first. Together they hold every plan better than the best one known."""

    def __init__(self, master: Master, root: Relaxation) -> None:
        self.master, self.model = master, master.pricing.model
        model = self.model
        self._ticket = itertools.count()
        window = np.tile([0, model.horizon], (model.sites, 1))  # each site's first start and the day after its last
        self._open = [(-root.bound, next(self._ticket), model.mandatory, window, root)]
        self._closed = -np.inf  # the best bound of a branch that cannot be split further
        self._weight = model.volume + model.cost + [model.volume[own].sum() for own in model.children]

    @property
    def bound(self) -> float:
        return max(self._closed, -self._open[0][0]) if self._open else self._closed

    def grow(self, best: float) -> np.ndarray | None:
        """Split the best branch. Gives its sites, as a mask, if its mix cuts each one wholly or not at all."""
        if not self._open or self.bound <= best or self._closed >= -self._open[0][0]:
            return None
        negated, _, required, window, relaxed = heapq.heappop(self._open)
        part = relaxed.shares(self.master.pricing).sum(axis=1)
        doubt = np.minimum(part, 1 - part)
        whole = doubt.max() < 1e-4
        first, second, more = window.copy(), window.copy(), required.copy()
        if whole:
            mean, _, apart = split_sites(self.master.pricing, relaxed)
            site = int(apart.argmax())
            if apart[site] <= 0:
                self._closed = max(self._closed, -negated)
                return part > 0.5
            first[site, 1] = second[site, 0] = int(mean[site]) + 1
        else:
            site = int(np.argmax(doubt * (self._weight + 1)))
            first[site, 1] = 0
        more[site] = True
        for branch in ((required, first), (more, second)):
            self._add(*branch, relaxed.prices, -negated, best)
        return part > 0.5 if whole else None

    def _add(self, required: np.ndarray, window: np.ndarray, prices: np.ndarray, bound: float, best: float) -> None:
        model, required = self.model, required.copy()
        for site in reversed(model.order):
            if required[site]:
                required[list(model.parents[site])] = True
                window[model.rivals[site], 1] = 0
        room, use = model.cap + 1e-6 - model.cap_use @ required, model.cap_use.tocoo()
        if (room < 0).any():
            return
        window[use.col[(use.data > room[use.row]) & ~required[use.col]], 1] = 0
        day = np.arange(model.horizon)
        allowed = model.allowed & (day >= window[:, :1]) & (day < window[:, 1:])
        relaxed = self.master.relax(prices, Scope(allowed, required), _PRECISION, best)
        if relaxed.bound > best:
            heapq.heappush(self._open, (-min(bound, relaxed.bound), next(self._ticket), required, window, relaxed))
