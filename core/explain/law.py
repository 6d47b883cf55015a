"""Rules 18 to 21 in the user's words: why a site is barred, and what a pin overrules."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from ..case.land import CONDITION, GREENUP, LARGEST_OPENING, PAST_CUT, ZONE, Restriction
from ..case.law.clearings import SAME_HA, Adjoining, Clearing
from ..case.model import Case, Site
from ..problems import Problem, Severity
from ..text import amount, figure, iso, listing, tr


def ban_text(case: Case, nodes: Adjoining | None, row: int) -> str:
    """A sentence on each rule that bars the site, the first few."""
    by_rule: dict[str, list[Restriction]] = {}
    for ban in case.sites[row].bans:
        by_rule.setdefault(ban.rule, []).append(ban)
    sentences = []
    for rule, bans in by_rule.items():
        names = listing((ban.name for ban in bans), 3)
        if rule == CONDITION:
            sentences.append(tr("It fails the condition: {names}.", names=names))
        elif rule == ZONE and bans[0].days:
            sentences.append(tr("A zone is closed on all the days when it could be cut: {names}.", names=names))
        elif rule == ZONE:
            sentences.append(tr("It lies in a protected zone: {names}.", names=names))
        elif rule == PAST_CUT:
            sentences.append(tr("Its ground is cut already: {names}.", names=names))
        elif rule == GREENUP:
            day = iso(max(last for ban in bans for _, last in ban.days))
            sentences.append(tr("It adjoins a past clear-cut that is open until {day}: {names}.", day=day, names=names))
        elif rule == LARGEST_OPENING and nodes is not None and nodes.is_clear[row]:
            sentences.append(clearing_text(case, nodes.around(row, ()), row))
    return " ".join(sentences)


def given_sites(case: Case) -> set[int]:
    return {row for row, site in enumerate(case.sites) if site.is_given}


def member_names(case: Case, clearing: Clearing, but: int | None = None) -> str:
    """Of its sites, and of its past cuts."""
    names = [case.sites[row].id for row in clearing.sites if row != but]
    return listing([*names, *(tr("past cut {name}", name=name) for past in clearing.past for name in past.names)], 6)


def _most_hectares(case: Case) -> float:
    """Of an opening: the law's limit, or else the size over which the plan warns."""
    return case.settings.max_opening_ha or case.settings.large_clear_ha


def is_oversized(case: Case, hectares: float) -> bool:
    return hectares > _most_hectares(case) + SAME_HA


def areas(case: Case, clearing: Clearing) -> dict[str, str]:
    """Its `area` and the `most` that is allowed, with the decimals that tell them apart."""
    most = _most_hectares(case)
    digits = next((digits for digits in (1, 2, 3) if round(clearing.hectares, digits) > most), 4)
    return {"area": amount(clearing.hectares, digits), "most": figure(most)}


def clearing_text(case: Case, clearing: Clearing, row: int) -> str:
    """Why a site is not cut, given the clearing that it would be in."""
    if others := member_names(case, clearing, but=row):
        return tr(
            "With {names} it would make an opening of {area} ha, and {most} ha is the largest allowed.",
            names=others,
            **areas(case, clearing),
        )
    text = tr("It would make an opening of {area} ha, and {most} ha is the largest allowed.", **areas(case, clearing))
    if len(case.sites[row].stands) > 1:
        return f"{text} {tr('Split the block, and join fewer stands.')}"
    return f"{text} {tr('It could be divided: see the setting split_ha.')}"


def too_large(case: Case, nodes: Adjoining | None, is_cut: Sequence[bool]) -> list[Clearing]:
    if nodes is None or case.settings.max_opening_ha is None:
        return []
    return [clearing for clearing in nodes.clearings(np.array(is_cut, bool)) if is_oversized(case, clearing.hectares)]


def overruled_titles(site: Site) -> str:
    """All but the largest opening, which is told once for all its sites. "" if there is none."""
    return listing(dict.fromkeys(rule.title for rule in site.overruled if rule.rule != LARGEST_OPENING))


def overruled_by_site(case: Case, clearings: Sequence[Clearing]) -> list[str]:
    """The rules that each site's pin overrules, the largest opening too; "" if none. `clearings` are the plan's."""
    limited = clearings if case.settings.max_opening_ha else ()
    over = {row for clearing in limited if is_oversized(case, clearing.hectares) for row in clearing.sites}
    opening = Restriction(LARGEST_OPENING, "").title
    return [
        listing(filter(None, (overruled_titles(site), opening if row in over else ""))) if site.pin else ""
        for row, site in enumerate(case.sites)
    ]


def overruled_rules(case: Case, nodes: Adjoining | None) -> Iterator[Problem]:
    """A warning for each pin that overrules the law, and for each opening that pins or the past make too large."""
    remedy = tr("Remove the pin, unless you have leave to cut it.")
    for site in case.sites:
        if site.pin and (titles := overruled_titles(site)):
            yield case.problem(Severity.WARNING, tr("Your pin overrules {rules}.", rules=titles), remedy, "sites", site)
    for clearing in too_large(case, nodes, [site.is_given for site in case.sites]):
        members = [case.sites[row] for row in clearing.sites]
        words = {"names": member_names(case, clearing), **areas(case, clearing)}
        if pinned := [site for site in members if not (site.begun or site.done)]:
            message = tr(
                "Your pins overrule the largest opening of {most} ha, with one of {area} ha: {names}.", **words
            )
            yield case.problem(Severity.WARNING, message, remedy, "sites", pinned[0])
        else:
            message = tr("What is cut and begun makes an opening of {area} ha, over {most} ha: {names}.", **words)
            yield case.problem(Severity.WARNING, message, tr("Check the records."), "sites", members[0])
