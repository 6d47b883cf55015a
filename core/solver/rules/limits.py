"""Rule 4: the allowable cut, and the crews' caps by method."""

from __future__ import annotations

import math

import numpy as np
from scipy.sparse import diags

from ...case.model import Case, Limit
from ...case.schema import METHODS
from ...text import tr
from ..model.arrays import incidence
from ..model.rows import RowBlock, RowWords
from . import Facts

NAME = "limits"


def all_limits(case: Case) -> list[Limit]:
    """One for each row: the case's limits, then the crews' caps."""
    limits = list(case.limits)
    for method in sorted({site.method for site in case.sites} if case.crews else ()):
        most = sum(crew.cap(method) for crew in case.crews)
        if math.isfinite(most):
            label = tr("crews' cap on {method}", method=tr(METHODS[method]) if method in METHODS else method)
            members = tuple(index for index, site in enumerate(case.sites) if site.method == method)
            limits.append(Limit(label, most, members))
    return limits


def rows(facts: Facts) -> RowBlock:
    """For each limit: m³ of its sites that are cut <= its greatest volume."""
    limits = all_limits(facts.case)
    options = facts.options
    volume = (
        incidence([limit.sites for limit in limits], len(options.sites)) @ options.sites.members @ diags(options.volume)
    )
    most = np.array([limit.max_volume for limit in limits], float)
    return RowBlock(NAME, most, by_cut=volume.tocsr(), words=RowWords("limit", lambda row: limits[row].label))
