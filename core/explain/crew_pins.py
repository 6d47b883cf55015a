"""Pins that name a crew which cannot cut their site."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations

from ..case.model import Case, Site
from ..problems import Problem, Severity
from ..solver.durations import has_time_for
from ..text import listing, tr


def crew_pin_problems(case: Case) -> Iterator[Problem]:
    pinned = [site for site in case.sites if site.crew_id and not site.done]
    if pinned and not case.names_crews:
        message = tr("The crews in these pins are not used, since no crews are named: {names}.", names=_names(pinned))
        yield case.problem(Severity.WARNING, message, tr("Turn the setting schedule on."), "pins")
        return
    for crew in case.crews:
        sites = [site for site in pinned if site.crew_id == crew.id]
        for method in sorted({site.method for site in sites}):
            alike = [site for site in sites if site.method == method]
            least_m3 = sum(min(cut.volume for cut in site.by_pattern()) for site in alike)
            if not crew.cap(method) or least_m3 > crew.cap(method):
                message = tr("The methods of crew {crew} do not let it cut {names}.", crew=crew.id, names=_names(alike))
                yield _error(case, alike[0], message, tr("Pin another crew, or change this one's methods."))
        for site in sites:
            if not has_time_for(case, crew, site):
                message = tr("Crew {crew} is too slow for its days, or is away on them.", crew=crew.id)
                yield _error(case, site, message, tr("Pin another crew, or give the site more days."))
        dated = [(site, *site.own_dates) for site in sites if site.own_dates]
        for (one, first, last), (other, other_first, other_last) in combinations(dated, 2):
            if first <= other_last and other_first <= last:
                message = tr("Crew {crew} is pinned to {name} on some of the same days.", crew=crew.id, name=one.id)
                yield _error(case, other, message, tr("Pin another crew, or fix other dates."))


def _names(sites: list[Site]) -> str:
    return listing(site.id for site in sites)


def _error(case: Case, site: Site, message: str, remedy: str) -> Problem:
    """It points at the site, which has a place on the map."""
    return case.problem(Severity.ERROR, message, remedy, "sites", site)
