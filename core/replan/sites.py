"""The sites as the past has left them. Each is in one of four states:

- Untouched: it is planned as usual.
- Finished: it is `done`, and is not cut again.
- Under way: it was worked on its crews' last working day before the plan, and goes on with no break. What is left has
  fixed dates.
- Paused: what is left is mandatory, and the solver finds its dates.
"""

from __future__ import annotations

import math
from dataclasses import replace

import pandas as pd

from ..case.land import CONDITION, GREENUP, PAST_CUT, ZONE
from ..case.model import Case, Crew, Site
from ..case.working_days import shared_days, working_days
from ..problems import Problem, Severity
from ..solver.durations import days_alone, days_left, duration, has_time_for, working_days_for
from ..solver.model.arrays import TINY
from ..text import amount, listing, tr
from .entries import SAME_M3, part_before, sites_as_cut
from .hindered import has_only_days_off
from .past import Past


def sites_after(rest: Case, past: Past, planned: pd.DataFrame, problems: list[Problem]) -> list[Site]:
    """`rest` has the first day and the crews of the new plan. `planned` are the last plan's `planned_cuts`."""
    day = rest.settings.start
    still_planned = planned[day <= planned["end"]].set_index("origin")
    sites = []
    for row, site in enumerate(sites_as_cut(past.year, past.cuts).values()):
        if site.id in past.sites.index:
            crews_here = [crew for crew in rest.crews if crew.at_site == row]
            sites.append(_after_cutting(rest, site, crews_here, past, still_planned, problems))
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
    rest: Case, site: Site, crews_here: list[Crew], past: Past, still_planned: pd.DataFrame, problems: list[Problem]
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
    if not remainder.fixed_start and (going_on := _under_way(rest, remainder, crews_here, past, still_planned)):
        return going_on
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
    return max(site.days or 1, working_days_for(site.work, m3_per_day))


def _under_way(rest: Case, remainder: Site, crews_here: list[Crew], past: Past, planned: pd.DataFrame) -> Site | None:
    """The remainder with its dates, if the work can go on with no break. `crews_here` stand at the site."""
    day = rest.settings.start
    spells = past.cuts[past.cuts["origin"] == remainder.id]
    latest_ids = {
        crew_id
        for crew_id, end in zip(spells["crew_id"], spells["end"])
        if end == day - 1 or has_only_days_off(rest, crew_id, end, day)
    }
    if not latest_ids:
        return None
    working_ids = latest_ids & {crew.id for crew in rest.crews}
    crews = [crew for crew in crews_here if crew.id in working_ids]
    if rest.names_crews and len(crews) < len(working_ids):  # one of them has moved on
        return None
    if rest.pinned_crew(remainder) is not None and working_ids != {remainder.crew_id}:
        return None
    if rest.keeps_weekdays and not crews:  # its dates would depend on the crew that takes it over
        return None
    days = shared_days(rest.settings, crews if rest.names_crews else [], day, rest.settings.end)
    if not days:
        return None
    if as_planned := _as_planned(rest, remainder, crews, days, spells, planned):
        return as_planned

    if rest.names_crews and sum(crew.cap(remainder.method) for crew in crews) < max(remainder.volume, TINY):
        return None
    start, end = days[0], _soonest_end(rest, remainder, crews, days)
    if end is None:
        return None
    is_any_away = any(leaves <= end and start <= last_away for crew in crews for leaves, last_away in crew.away)
    fits_a_window = any(opens <= start and end <= closes for opens, closes in rest.open_windows(remainder))
    return replace(remainder, fixed_start=start, fixed_end=end) if fits_a_window and not is_any_away else None


def _as_planned(
    rest: Case, remainder: Site, crews: list[Crew], days: list[int], spells: pd.DataFrame, planned: pd.DataFrame
) -> Site | None:
    """The remainder up to the last plan's end, if it is on schedule. `days` are those on which it may begin and end.

    The plan stands in at an even pace, which lags behind a crew before its days off. Of 60 m³ from Monday to Monday,
    37.5 count as cut by Saturday, though the crew has done the work for 50. So the last 22.5 fit into one more day.
    """
    if remainder.id not in planned.index:
        return None
    start, (planned_start, end, planned_m3) = days[0], planned.loc[remainder.id, ["start", "end", "volume"]]
    planned_m3_left = planned_m3 * (1 - part_before(planned_start, end, rest.settings.start))
    is_on_schedule = planned_start <= start and abs(planned_m3_left - remainder.volume) <= SAME_M3
    closed = [span for closure in remainder.closures for span in closure.days]
    away = [span for crew in crews for span in crew.away]
    is_hindered = any(first <= end and start <= last for first, last in (*closed, *away))
    if not is_on_schedule or is_hindered or end not in days:
        return None
    going_on = replace(remainder, fixed_start=start, fixed_end=int(end))
    if not _keep_weekdays(rest, crews):
        return going_on
    lacking = remainder.work - _output(rest, crews, start, int(end))
    spare = sum(
        _output(rest, [crew], first, last) - volume * remainder.effort
        for crew in crews
        for first, last, volume in spells[spells["crew_id"] == crew.id][["start", "end", "volume"]].itertuples(False)
    )
    return replace(going_on, work_ahead=max(lacking, 0.0)) if lacking <= max(spare, 0.0) + SAME_M3 else None


def _keep_weekdays(rest: Case, crews: list[Crew]) -> bool:
    return rest.names_crews and any(crew.weekdays for crew in crews)


def _output(rest: Case, crews: list[Crew], first: int, last: int) -> float:
    return sum(crew.day_output * working_days(rest.settings, crew, first, last) for crew in crews)


def _soonest_end(rest: Case, remainder: Site, crews: list[Crew], days: list[int]) -> int | None:
    """The first of these days by which the crews can have finished, if they go on from the first of all."""
    start = days[0]
    if not _keep_weekdays(rest, crews):
        outputs = [crew.output for crew in rest.crews] or [rest.settings.m3_per_day]
        m3_per_day = sum(crew.output for crew in crews) or sum(outputs) / len(outputs)
        return start + _days_needed(remainder, m3_per_day) - 1
    late_enough = (day for day in days if day - start + 1 >= (remainder.days or 1))
    return next((day for day in late_enough if _output(rest, crews, start, day) >= remainder.work - TINY), None)


def _can_be_finished(rest: Case, remainder: Site) -> bool:
    """Whether a crew that may cut it is there to do so, and its windows leave time even for the slowest such crew."""
    able = [crew for crew in rest.crews if crew.cap(remainder.method)]
    if rest.crews and not able:
        return False
    if remainder.fixed_start and remainder.fixed_end:  # the user's dates set the pace
        days = 1
    else:
        if rest.names_crews and not any(has_time_for(rest, crew, remainder) for crew in able):
            return False
        with_no_crews = _days_needed(remainder, rest.settings.m3_per_day)
        days = max((days_alone(rest, crew, remainder) for crew in able), default=with_no_crews)
    return max(days, duration(rest, remainder)) <= days_left(rest, remainder)
