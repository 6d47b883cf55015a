"""A rule that the product does not have, to show what adding one takes."""

import numpy as np

from ..model.rows import HaulUse, RowBlock

MOST_M3_KM = 300


def rows(facts):
    """For each period: the sum over its hauls of m³ times km <= MOST_M3_KM."""
    km, periods = facts.survey.routes.km, facts.calendar.periods
    typical_km = np.median(km[np.isfinite(km) & (km > 0)])
    row = np.repeat(np.arange(periods)[:, None], km.shape[2], axis=1)
    use = HaulUse(row, np.where(np.isfinite(km), km / typical_km, 0))
    return RowBlock("haulage", np.full(periods, MOST_M3_KM / typical_km), by_haul=use)
