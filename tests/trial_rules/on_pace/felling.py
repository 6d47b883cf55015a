"""A rule by period that the product does not have."""

import numpy as np

from ..model.rows import Blame, PacedUse, RowBlock, RowWords

MOST_M3 = 100


def rows(facts):
    """For each period: the m³ that are cut in it <= MOST_M3."""
    periods = facts.calendar.periods
    blame = Blame("felling", "The felling licence has no room for it.", "the felling licence")
    words = RowWords("felling", lambda period: "Felling from {first}".format(**facts.days_of(period)), blame=blame)
    cut = PacedUse(np.arange(periods), facts.options.volume)
    return RowBlock("felling", np.full(periods, MOST_M3), by_pace=cut, words=words)
