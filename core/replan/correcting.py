"""The setting yield_factors, which corrects the estimates of the sites that are not begun.

A site's *correction* is the text of that setting as it applies to the site, and plan_sites keeps it. A site that is
begun keeps the one that the last plan gave it. So what is cut never changes, and a new correction replaces the old.

    January's plan has none.      A, B and C have 1,000 m³ each.
    In April, A is finished.      With 0.85, A keeps its 1,000, and B and C have 850.
    In July, B is begun.          With 0.9, B keeps its 850, and C has 900.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache

from ..case.model import Case, Site
from ..case.parsing.cells import fold
from ..case.parsing.factors import OTHERS, yield_factors
from ..case.tables.names import Assortments
from ..plan.tables import Plan
from ..problems import Problem, Severity
from ..text import did_you_mean, tr
from .past import Past


@lru_cache(maxsize=4096)
def factor_of(correction: str, assortment: str) -> float:
    factors = {Assortments.key(name): factor for name, factor in yield_factors(correction).items()}
    return factors.get(Assortments.key(assortment), factors.get(OTHERS, 1.0))


def corrected(site: Site, correction: str) -> Site:
    """With this correction in place of the one that it has. Its standing volume stays as the inventory gives it."""
    if correction == site.correction:
        return site
    factors = {name: factor_of(correction, name) for name in site.assortments}

    def scaled(yields: dict[str, float]) -> dict[str, float]:
        return {name: volume / factor_of(site.correction, name) * factors[name] for name, volume in yields.items()}

    return replace(
        site,
        correction=correction,
        yields=scaled(site.yields),
        patterns={pattern: scaled(yields) for pattern, yields in site.patterns.items()},
        stands=tuple(replace(stand, factors=factors) for stand in site.stands),
    )


def corrected_as_in(case: Case, plan: Plan | None) -> Case:
    """Each site with the correction that the plan gave it. The two must have the same names."""
    if plan is None:
        return case
    rows = plan["plan_sites"].dropna(subset=["correction"])
    corrections = dict(zip(map(fold, rows["site_id"]), rows["correction"]))
    return replace(case, sites=[corrected(site, corrections.get(fold(site.id), "")) for site in case.sites])


def corrected_from_now(rest: Case, past: Past) -> tuple[Case, Past]:
    """The case that is still to plan, and its past, with the setting on each site that nobody has begun."""
    correction, begun = rest.settings.yield_factors, set(past.sites.index)

    def of(case: Case) -> Case:
        return replace(case, sites=[site if site.id in begun else corrected(site, correction) for site in case.sites])

    rest = replace(rest, problems=[*rest.problems, *_unknown_assortments(rest)])
    return of(rest), replace(past, year=of(past.year))


def _unknown_assortments(case: Case) -> Iterator[Problem]:
    """An error, since the wood that was meant would get another factor unseen."""
    named = [name for name in yield_factors(case.settings.yield_factors) if name != OTHERS]
    grown = set().union(*(site.assortments for site in case.sites)) if named else set()
    for name in named:
        if Assortments.key(name) not in map(Assortments.key, grown):
            message = tr("“{name}” has a factor, but grows on no site.", name=name)
            remedy = did_you_mean(name, sorted(grown)) + tr("Correct it, or delete it.")
            yield replace(case.problem(Severity.ERROR, message, remedy, "settings"), feature="yield_factors")
