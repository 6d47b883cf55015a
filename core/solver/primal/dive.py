"""Whole dates for a fixed choice of sites, by narrowing the windows of the sites that the master LP splits."""

from __future__ import annotations

import numpy as np

from ...progress import Deadline
from ..bound.master import Master
from ..bound.pricing import Scope
from ..bound.relaxation import Relaxation
from ..model.calendar import Harvest
from ..params import DiveParams


def dive(
    master: Master, relaxed: Relaxation, scope: Scope, params: DiveParams, rng: np.random.Generator, deadline: Deadline
) -> Harvest:
    """Rounding may leave the result a little over a row's limit, or under a target."""
    model, allowed = master.model, scope.allowed.copy()
    day = np.arange(model.calendar.horizon)
    children = np.array([len(own) for own in model.precedence.children])
    weight = (model.sites.volume + 1) * (1 + params.child_weight * children)
    while True:
        dates = relaxed.mix.dates(model)
        split = np.flatnonzero(dates.astray > params.near_whole)
        if not len(split) or deadline.passed:
            return model.harvest(np.floor(dates.mean + 0.5).astype(int))
        urgency = (dates.astray * weight)[split] * rng.uniform(1 - params.noise, 1, len(split))
        batch = split[np.argsort(-urgency)][: max(1, int(params.batch * len(split)))]
        one_of_each_block = np.unique(master.pricing.block[batch], return_index=True)[1]
        for site in batch[one_of_each_block]:
            is_early = day <= dates.mean[site]
            allowed[site] &= is_early if dates.early[site] > 0.5 else ~is_early
        relaxed = master.relax(relaxed.prices, deadline, params.precision, Scope(allowed, scope.required))
