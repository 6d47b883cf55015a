"""Whole dates for a fixed choice of sites, by narrowing the windows of the sites that the master LP splits."""

from __future__ import annotations

import numpy as np

from .master import Master, Relaxation
from .model import NOT_CUT
from .pricing import Pricing, Scope

_NEAR_WHOLE = 0.1  # of a typical site's volume, cut in other periods than its mean start would give
_BATCH = 0.4
_PRECISION = 2e-4


def split_sites(pricing: Pricing, relaxed: Relaxation) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """By site: its mean start, the part that starts by then, and how far the mix is from one whole cut."""
    model = pricing.model
    weights = np.c_[relaxed.weights, np.zeros(len(relaxed.weights))][:, pricing.block] * (relaxed.starts >= 0)
    cut = weights.sum(axis=0) > 1e-9
    weights = weights / np.maximum(weights.sum(axis=0), 1e-9)
    mean = np.where(cut, (weights * relaxed.starts).sum(axis=0), NOT_CUT)
    early = (weights * (relaxed.starts <= mean)).sum(axis=0)
    apart = np.abs(relaxed.shares(pricing) - model.shares(np.round(mean), model.days)).sum(axis=1)
    return mean, early, np.where((early > 1e-6) & (early < 1 - 1e-6), apart * model.yields.sum(axis=1) / model.lump, 0)


def dive(master: Master, relaxed: Relaxation, scope: Scope, rng: np.random.Generator) -> np.ndarray:
    """Starts for the required sites. Rounding may leave the fleet or a target a little off."""
    pricing, allowed = master.pricing, scope.allowed.copy()
    model, day = pricing.model, np.arange(pricing.model.horizon)
    weight = (model.volume + 1) * (1 + 3 * np.array([len(own) for own in model.children]))
    while True:
        mean, early, apart = split_sites(pricing, relaxed)
        split = np.flatnonzero(apart > _NEAR_WHOLE)
        if not len(split) or master.deadline.passed:
            return np.floor(mean + 0.5).astype(int)
        split = split[np.argsort(-(apart * weight)[split] * rng.uniform(0.5, 1, len(split)))]
        split = split[: max(1, int(_BATCH * len(split)))]
        for site in split[np.unique(pricing.block[split], return_index=True)[1]]:
            allowed[site] &= (day <= mean[site]) == (early[site] > 0.5)
        relaxed = master.relax(relaxed.prices, Scope(allowed, scope.required), _PRECISION)
