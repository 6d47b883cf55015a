"""The sites as the past has left them: finished, under way, paused, or untouched."""

from __future__ import annotations

import math
from dataclasses import replace

import pandas as pd

from ..case.model import Case, Crew, Site
from ..problems import Problem, Severity
from ..solver.durations import days_left, duration
from ..solver.model.arrays import TINY
from ..text import amount, tr
from .entries import part_before, sites_as_cut
from .past import Past

_SAME_M3 = 0.01


def sites_after(rest: Case, past: Past, planned: pd.DataFrame, problems: list[Problem]) -> list[Site]:
    """`rest` has the first day and the crews of the new plan. `planned` are the cuts that the last one had to come."""
    day, sites = rest.settings.start, []
    planned = planned[(planned["start"] <= day) & (day <= planned["end"])].set_index("origin")
    for at, site in enumerate(sites_as_cut(past.year, past.cuts).values()):
        if site.id not in past.sites.index:
            sites.append(_without_past_dates(rest, site, problems))
            continue
        first, last, volume, is_finished = past.sites.loc[site.id]
        site = replace(site, patterns={site.pattern: site.yields} if site.patterns else {})
        done = replace(site, done=(int(first), int(last)), mandatory=False, fixed_start=None, fixed_end=None)
        if is_finished or site.pin == "keep" or 0 < site.volume <= volume:
            sites.append(done)
            continue
        left, crews = _what_is_left(site, volume, day), [crew for crew in rest.crews if crew.at_site == at]
        end = _goes_on_until(rest, left, crews, past, planned) if last == day - 1 and not left.fixed_start else None
        if end:
            sites.append(replace(left, fixed_start=day, fixed_end=end))
        elif _can_be_finished(rest, left):
            sites.append(left)
        else:
            message = tr(
                "The {volume} m³ that are left on it fit none of its windows, and stay standing.",
                volume=amount(left.volume),
            )
            problems.append(rest.problem(Severity.WARNING, message, tr("Fix its dates to cut them."), "sites", site))
            sites.append(done)
    return sites


def _without_past_dates(rest: Case, site: Site, problems: list[Problem]) -> Site:
    if (site.fixed_start or site.fixed_end or math.inf) >= rest.settings.start:
        return site
    message = tr("Its fixed dates have passed and it was not cut, so the pin is not used.")
    problems.append(rest.problem(Severity.WARNING, message, tr("Fix new dates, or record its cutting."), "sites", site))
    return replace(site, mandatory=False, pin="", fixed_start=None, fixed_end=None)


def _what_is_left(site: Site, cut: float, day: int) -> Site:
    share = 1 - cut / site.volume if site.volume else 1.0
    yields = {name: volume * share for name, volume in site.yields.items()}
    if (site.fixed_start or 0) < day:
        site = replace(site, fixed_start=None, fixed_end=None)
    return replace(
        site,
        yields=yields,
        patterns={site.pattern: yields} if site.patterns else {},
        days=site.days and max(1, math.ceil(site.days * share - TINY)),
        begun=True,
        mandatory=True,
        excluded="",
        earliest=None,
        cost_fixed=0.0,
    )


def _days(site: Site, output: float) -> int:
    return max(site.days or 1, math.ceil(site.work / output - TINY))


def _goes_on_until(rest: Case, site: Site, crews: list[Crew], past: Past, planned: pd.DataFrame) -> int | None:
    """Its last day, if the work can go on with no break. `crews` are those that stand at it."""
    day, own = rest.settings.start, past.cuts[past.cuts["origin"] == site.id]
    working = set(own["crew_id"][own["end"] == day - 1]) & {crew.id for crew in rest.crews}
    crews = [crew for crew in crews if crew.id in working]
    if rest.names_crews and len(crews) < len(working):
        return None
    if site.id in planned.index:
        start, end, volume = planned.loc[site.id, ["start", "end", "volume"]]
        if abs(volume * (1 - part_before(start, end, day)) - site.volume) <= _SAME_M3 and end <= rest.settings.end:
            return int(end)
    if rest.names_crews and sum(crew.cap(site.method) for crew in crews) < max(site.volume, TINY):
        return None
    outputs = [crew.output for crew in rest.crews] or [rest.settings.m3_per_day]
    end = day + _days(site, sum(crew.output for crew in crews) or sum(outputs) / len(outputs)) - 1
    is_away = any(first <= end and day <= last for crew in crews for first, last in crew.away)
    return None if is_away or not any(a <= day and end <= b for a, b in rest.open_windows(site)) else end


def _can_be_finished(rest: Case, site: Site) -> bool:
    outputs = [crew.output for crew in rest.crews if crew.cap(site.method)]
    if rest.crews and not outputs:
        return False
    days = 1 if site.fixed_start and site.fixed_end else _days(site, min(outputs, default=rest.settings.m3_per_day))
    return max(days, duration(rest, site)) <= days_left(rest, site)
