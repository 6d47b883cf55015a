"""Rule 16: a site is cut by one of its patterns. Pricing obeys that exactly, so these rows need no price."""

from __future__ import annotations

import numpy as np

from ..model.rows import RowBlock
from . import Facts

NAME = "patterns"


def rows(facts: Facts) -> RowBlock:
    """For each site with several patterns: its options cut <= 1."""
    members, scale = facts.options.sites.members, facts.options.typical_volume
    several = members[np.diff(members.indptr) > 1]
    return RowBlock(NAME, np.full(several.shape[0], scale), by_cut=several * scale, exclusive=True)
