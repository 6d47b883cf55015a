"""The sites as the past has left them. Each is in one of four states:

- Untouched: it is planned as usual.
- Finished: it is `done`, and is not cut again.
- Under way: it was worked on the day before the plan, and goes on with no break. What is left has fixed dates.
- Paused: what is left is mandatory, and the solver finds its dates.
"""

from __future__ import annotations

import math
from dataclasses import replace

import pandas as pd

from ..case.land import CONDITION, GREENUP, PAST_CUT, ZONE
from ..case.model import Case, Crew, Site
from ..problems import Problem, Severity
from ..solver.durations import days_left, duration, has_time_for
from ..solver.model.arrays import TINY
from ..text import amount, listing, tr
from .entries import SAME_M3, part_before, sites_as_cut
from .past import Past


def sites_after(rest: Case, past: Past, planned: pd.DataFrame, problems: list[Problem]) -> list[Site]:
    """`rest` has the first day and the crews of the new plan. `planned` are the last plan's `planned_cuts`."""
    day = rest.settings.start
    planned_for_day = planned[(planned["start"] <= day) & (day <= planned["end"])].set_index("origin")
    sites = []
    for row, site in enumerate(sites_as_cut(past.year, past.cuts).values()):
        if site.id in past.sites.index:
            crews_here = [crew for crew in rest.crews if crew.at_site == row]
            sites.append(_after_cutting(rest, site, crews_here, past, planned_for_day, problems))
        else:
            sites.append(_without_past_dates(rest, site, problems))
    return sites


def _without_past_dates(rest: Case, site: Site, problems: list[Problem]) -> Site:
    fixed_day = site.fixed_start or site.fixed_end
    if not fixed_day or fixed_day >= rest.settings.start:
        return site
    message = tr("Its fixed dates have passed and it was not cut, so the pin is not used.")
    problems.append(rest.problem(Severity.WARNING, message, tr("Fix new dates, or record its cutting."), "sites", site))
    return site.released()


def _after_cutting(
    rest: Case, site: Site, crews_here: list[Crew], past: Past, planned_for_day: pd.DataFrame, problems: list[Problem]
) -> Site:
    """A site on which some work is done. It keeps the bucking pattern with which it was begun."""
    day = rest.settings.start
    first_day, last_day, cut_m3, is_finished = past.sites.loc[site.id]
    site = replace(site, patterns={site.pattern: site.yields} if site.patterns else {})
    done = replace(site, done=(int(first_day), int(last_day)), mandatory=False, fixed_start=None, fixed_end=None)
    if is_finished or site.pin == "keep" or site.off_map or 0 < site.volume <= cut_m3:
        return done
    if bans := [ban.title for ban in site.bans if ban.rule in (CONDITION, ZONE, PAST_CUT)]:
        message = tr("It is begun, but the rest stays standing because of {rules}.", rules=listing(bans, 3))
        problems.append(
            rest.problem(Severity.WARNING, message, tr("To finish it all the same, pin it: must cut."), "sites", site)
        )
        return done

    remainder = _remainder(site, cut_m3, day)
    may_go_on = last_day == day - 1 and not remainder.fixed_start
    if may_go_on and (end := _goes_on_until(rest, remainder, crews_here, past, planned_for_day)):
        return replace(remainder, fixed_start=day, fixed_end=end)
    if _can_be_finished(rest, remainder):
        return remainder
    message = tr(
        "The {volume} m³ that are left on it stay standing, since no crew can cut them within its windows.",
        volume=amount(remainder.volume),
    )
    problems.append(rest.problem(Severity.WARNING, message, tr("Fix its dates to cut them."), "sites", site))
    return done


def _remainder(site: Site, cut_m3: float, day: int) -> Site:
    """What is left to cut, as a mandatory site whose fixed cost is paid."""
    share_left = 1 - cut_m3 / site.volume if site.volume else 1.0
    yields = {assortment: volume * share_left for assortment, volume in site.yields.items()}
    if (site.fixed_start or 0) < day:
        site = replace(site, fixed_start=None, fixed_end=None)
    return replace(
        site,
        yields=yields,
        patterns={site.pattern: yields} if site.patterns else {},
        days=site.days and max(1, math.ceil(site.days * share_left - TINY)),
        share_left=share_left,
        bans=(),
        closures=tuple(closure for closure in site.closures if closure.rule != GREENUP),
        begun=True,
        mandatory=True,
        excluded="",
        earliest=None,
        cost_fixed=0.0,
    )


def _days_needed(site: Site, m3_per_day: float) -> int:
    return max(site.days or 1, math.ceil(site.work / m3_per_day - TINY))


def _goes_on_until(
    rest: Case, remainder: Site, crews_here: list[Crew], past: Past, planned_for_day: pd.DataFrame
) -> int | None:
    """The last day of the work, if it can go on with no break. `crews_here` are those that stand at the site."""
    day = rest.settings.start
    yesterdays_spells = past.cuts[(past.cuts["origin"] == remainder.id) & (past.cuts["end"] == day - 1)]
    working_ids = set(yesterdays_spells["crew_id"]) & {crew.id for crew in rest.crews}
    crews = [crew for crew in crews_here if crew.id in working_ids]
    if rest.names_crews and len(crews) < len(working_ids):  # one of them has moved on
        return None
    if rest.pinned_crew(remainder) is not None and working_ids != {remainder.crew_id}:
        return None

    if remainder.id in planned_for_day.index:
        planned_start, planned_end, planned_m3 = planned_for_day.loc[remainder.id, ["start", "end", "volume"]]
        planned_m3_left = planned_m3 * (1 - part_before(planned_start, planned_end, day))
        is_on_schedule = abs(planned_m3_left - remainder.volume) <= SAME_M3
        closed = [span for closure in remainder.closures for span in closure.days]
        away = [span for crew in crews for span in crew.away]
        is_hindered = any(first <= planned_end and day <= last for first, last in (*closed, *away))
        if is_on_schedule and planned_end <= rest.settings.end and not is_hindered:
            return int(planned_end)

    if rest.names_crews and sum(crew.cap(remainder.method) for crew in crews) < max(remainder.volume, TINY):
        return None
    outputs = [crew.output for crew in rest.crews] or [rest.settings.m3_per_day]
    m3_per_day = sum(crew.output for crew in crews) or sum(outputs) / len(outputs)
    end = day + _days_needed(remainder, m3_per_day) - 1
    is_any_away = any(leaves <= end and day <= last_away for crew in crews for leaves, last_away in crew.away)
    fits_a_window = any(opens <= day and end <= closes for opens, closes in rest.open_windows(remainder))
    return end if fits_a_window and not is_any_away else None


def _can_be_finished(rest: Case, remainder: Site) -> bool:
    """Whether a crew that may cut it is there to do so, and its windows leave time even for the slowest such crew."""
    able = [crew for crew in rest.crews if crew.cap(remainder.method)]
    outputs = [crew.output for crew in able]
    if rest.crews and not outputs:
        return False
    if remainder.fixed_start and remainder.fixed_end:  # the user's dates set the pace
        days = 1
    else:
        if rest.names_crews and not any(has_time_for(rest, crew, remainder) for crew in able):
            return False
        days = _days_needed(remainder, min(outputs, default=rest.settings.m3_per_day))
    return max(days, duration(rest, remainder)) <= days_left(rest, remainder)
