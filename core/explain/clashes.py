"""Clashes between mandatory sites and the rules, in the user's words."""

from __future__ import annotations

from collections.abc import Iterable
from datetime import date

from ..case.model import Case, Site
from ..network.survey import Survey
from ..problems import Problem, Severity
from ..solver.formulate.formulation import Formulation
from ..solver.mandatory import Clash, Obstacle
from ..solver.rules import fleet
from ..text import amount, date_span, iso, listing, tr
from .law import areas, given_sites, member_names
from .site_reasons import barred_text


def describe(case: Case, survey: Survey, formulation: Formulation, clash: Clash) -> Problem:
    members, words = list(clash.sites), formulation.model.rows.words

    def named(site: int) -> str:
        """A corridor that is mandatory only for another site's sake says whose."""
        users = [other.id for other, needs in zip(case.sites, survey.needs) if other.mandatory and site in needs]
        member = case.sites[site]
        return (
            member.id if member.mandatory else tr("{name} (needed by {users})", name=member.id, users=listing(users, 3))
        )

    names = listing([named(site) for site in members[:12]] + members[12:], 12)
    release = tr("Make fewer sites mandatory, or remove a pin.")
    if clash.obstacle is Obstacle.NO_START:
        why = barred_text(case, survey, members[0], formulation.barred[members[0]])
        message = tr("{name} must be cut, but cannot be.", name=names) + f" {why}"
        remedy = tr("Correct that, or release the site.")
    elif clash.obstacle is Obstacle.NEIGHBOURS:
        message = tr("{names} must both be cut, but are neighbouring clear-cuts.", names=names)
        remedy = tr("Release one of them, or change its method.")
    elif clash.obstacle is Obstacle.CLEARING and survey.adjoining:
        clearing = survey.adjoining.around(members[0], {*members, *given_sites(case)})
        message = tr(
            "The sites that must be cut make an opening of {area} ha, and {most} ha is the largest allowed: {names}.",
            names=member_names(case, clearing),
            **areas(case, clearing),
        )
        remedy = tr("Release one of them, or change its method.")
    elif clash.block in words and clash.block != fleet.NAME:
        block, row = words[clash.block], clash.rows[0]
        excess = clash.excess / block.scale_of(row)
        message = tr(
            "The sites that must be cut exceed the limit for {limit} by {amount} {unit}: {names}.",
            limit=block.name_of(row),
            amount=amount(excess, 2 if excess < 1 else 1),
            unit=tr(block.unit_of(row)),
            names=names,
        )
        remedy = tr("Raise the limit, or release a site.")
    elif clash.block == fleet.NAME:
        first, last = survey.period_starts[clash.rows[0]], survey.period_starts[clash.rows[-1] + 1] - 1
        message = tr(
            "The fleet cannot cut all the mandatory sites in their windows. At best it is at least {volume} m³ "
            "short, between {first} and {last}, on {names}.",
            volume=amount(clash.excess, 1),
            first=iso(first),
            last=iso(last),
            names=names,
        )
        remedy = tr("Widen their windows, add a crew, or release a site.")
        if dated := _fixed_dates(case.sites[site] for site in members):
            message, remedy = f"{message} {dated}", tr("Give it more days, add a crew, or release a site.")
    else:
        message = tr(
            "No dates were found in time that fit all the mandatory sites into the fleet: {names}.", names=names
        )
        remedy = tr("Raise time_limit.") + f" {release}"
    return case.problem(Severity.ERROR, message, remedy, "sites", case.sites[members[0]] if members else None)


def _fixed_dates(sites: Iterable[Site]) -> str:
    """A sentence on the first of them whose dates the user has fixed; "" if there is none."""
    for site in sites:
        if own_dates := site.own_dates:
            days = date_span(*map(date.fromordinal, own_dates))
            return tr("The dates of {name} are fixed: {days}.", name=site.id, days=days)
    return ""
