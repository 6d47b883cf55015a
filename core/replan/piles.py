"""A *pile* is all the wood of one assortment in one place: at a site's roadside, or in a storage."""

from __future__ import annotations

from collections.abc import Collection

import numpy as np
import pandas as pd

from ..case.model import GRACE_DAYS, Case
from ..case.places import SITE, Place
from .entries import entries, joined, sites_as_cut

PLACE = ["from_kind", "origin"]  # the fields that name an entry's place
PILE = [*PLACE, "assortment"]  # and its pile
DATED_PILE = [*PILE, "start"]  # the part of a pile that has waited since one day
_OF_A_SPELL = ["origin", "assortment", "start", "end", "volume"]


def places_of(rows: pd.DataFrame) -> list[Place]:
    """Each entry's origin."""
    return list(map(Place, rows["from_kind"], rows["origin"]))


def is_at(rows: pd.DataFrame, places: Collection[Place]) -> np.ndarray:
    """For each entry: whether its origin is one of the places."""
    return np.array([place in places for place in places_of(rows)], bool)


def arrivals(hauls: pd.DataFrame) -> pd.DataFrame:
    """The hauls with their destinations as their origins, so that each names the pile to which its wood comes."""
    return hauls.assign(from_kind=hauls["to_kind"], origin=hauls["dest"])


def negated(rows: pd.DataFrame) -> pd.DataFrame:
    """The entries with negative volumes, so that a sum takes them away."""
    return rows.assign(volume=-rows["volume"])


def volume_by_pile(*parts: pd.DataFrame) -> pd.Series:
    return joined(*parts).groupby(PILE)["volume"].sum()


def cut_wood(case: Case, cuts: pd.DataFrame) -> pd.DataFrame:
    """What the cuts bring to the piles: an entry for each spell and assortment. Deleted sites are left out.

    A spell with no assortment is split as its site's estimate is. So 60 m³ from a site with 200 of pine and 100 of oak
    are 40 and 20. If the estimate has no wood, the assortment is blank.
    """
    sites = sites_as_cut(case, cuts)
    rows = []
    for site_id, recorded, start, end, volume in cuts[_OF_A_SPELL].itertuples(index=False):
        if volume > 0 and (site := sites.get(site_id)):
            if recorded or not site.volume:
                shares = {recorded: 1.0}
            else:
                shares = {name: m3 / site.volume for name, m3 in site.yields.items()}
            rows += [(site_id, assortment, start, end, volume * share) for assortment, share in shares.items()]
    return entries(pd.DataFrame(rows, columns=_OF_A_SPELL), from_kind=SITE)


def may_still_go(
    case: Case, period_starts: np.ndarray, assortments: pd.Series, cut_day: np.ndarray, day: int
) -> np.ndarray:
    """Rule 17: whether wood that has lain at a roadside since `cut_day` is fresh enough to leave on `day`.

    Rule 12 says in which periods it may leave, and rule 17 adds GRACE_DAYS. So wood that cannot wait at all, and was
    cut in the period from 1 to 15 January, may go until 31 January.
    """
    period_less_grace = max(int(np.searchsorted(period_starts, day - GRACE_DAYS, "right")) - 1, 0)
    waited = case.settings.warm_days(cut_day, period_starts[period_less_grace])
    longest_wait = assortments.map({name: case.keeping(name).wait_days for name in set(assortments)}).to_numpy(float)
    return np.asarray((waited <= longest_wait) | (period_less_grace == 0))
