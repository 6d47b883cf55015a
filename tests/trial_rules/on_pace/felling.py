"""A rule by period that the product does not have."""

import numpy as np

from ..model.rows import PacedUse, RowBlock

MOST_M3 = 100


def rows(facts):
    """For each period: the m³ that are cut in it <= MOST_M3."""
    periods = facts.calendar.periods
    return RowBlock("felling", np.full(periods, MOST_M3), by_pace=PacedUse(np.arange(periods), facts.sites.volume))
