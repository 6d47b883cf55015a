"""The *outturn*: what the finished sites have really given, against their estimates."""

from __future__ import annotations

from collections.abc import Iterator

import pandas as pd

from ..case.model import Site
from ..case.parsing.factors import LEAST_FACTOR, MOST_FACTOR, OTHERS
from ..plan.tables import table
from .correcting import corrected
from .entries import RECORDS, SAME_M3, sites_as_cut
from .past import Past

_FIELDS = ["site_id", "assortment", "estimate", "actual"]


def outturn_table(past: Past) -> pd.DataFrame:
    """plan_outturn. The estimates are the user's own, with no correction, so that factors never compound."""
    sites = sites_as_cut(past.year, past.cuts)
    rows = [
        row
        for name, cuts in past.cuts.groupby("origin")
        if name in sites and _is_measured(sites[str(name)], cuts)
        for row in _rows(corrected(sites[str(name)], ""), cuts)
    ]
    return table("plan_outturn", pd.DataFrame(rows, columns=_FIELDS).round(3))


def _is_measured(site: Site, cuts: pd.DataFrame) -> bool:
    """Whether it is finished, and all its wood was recorded. A record with no volume has just the estimate."""
    if not (site.volume and cuts["finished"].any() and (cuts["source"] == RECORDS).all()):
        return False
    estimates = site.volume, corrected(site, "").volume
    return _is_by_assortment(cuts) or all(abs(cuts["volume"].sum() - estimate) > SAME_M3 for estimate in estimates)


def _is_by_assortment(cuts: pd.DataFrame) -> bool:
    with_wood = cuts[cuts["volume"] > 0]
    return bool(len(with_wood) and (with_wood["assortment"] != "").all())


def _rows(site: Site, cuts: pd.DataFrame) -> Iterator[tuple[str, str | None, float, float]]:
    """One for each assortment if the records tell them apart, and else one for the whole site."""
    if not _is_by_assortment(cuts):
        yield site.id, None, site.volume, cuts["volume"].sum()
        return
    actual = cuts[cuts["volume"] > 0].groupby("assortment")["volume"].sum().to_dict()
    estimated = {name: volume for name, volume in site.yields.items() if volume > 0}
    for name in {**estimated, **actual}:
        yield site.id, name, estimated.get(name, 0.0), actual.get(name, 0.0)


def totals_by_assortment(outturn: pd.DataFrame) -> pd.DataFrame:
    """`estimate` and `actual`, of the sites whose records tell the assortments apart."""
    return outturn.groupby("assortment")[["estimate", "actual"]].sum()


def learnt_factors(outturn: pd.DataFrame) -> dict[str, float]:
    """For the setting yield_factors. A factor that the setting would refuse is left out.

    All the finished sites give the level, and those that are recorded by assortment give the mix. If the first gave
    0.8 of their estimate, and the second 0.9 in all and 0.45 in sawlogs, then sawlogs get 0.45 × 0.8 / 0.9 = 0.4.
    """
    if not len(outturn):
        return {}
    level = outturn["actual"].sum() / outturn["estimate"].sum()
    factors = {OTHERS: level}
    if len(totals := totals_by_assortment(outturn)):
        their_level = totals["actual"].sum() / totals["estimate"].sum()
        totals = totals[totals["estimate"] > 0]
        factors.update((totals["actual"] / totals["estimate"] * level / their_level).to_dict())
    factors = {name: round(float(factor), 2) for name, factor in factors.items()}
    return {name: factor for name, factor in factors.items() if LEAST_FACTOR <= factor <= MOST_FACTOR}
