"""Rules 2, 6 and 18 to 21: on which days each site may start."""

from __future__ import annotations

from enum import Enum
from itertools import groupby
from typing import NamedTuple

import numpy as np

from ...case import land
from ...case.model import Case, Site
from ...network.survey import Survey
from ..durations import fewest_days
from ..model.arrays import NONE
from ..model.clearings import Clearings
from ..model.options import Precedence


class Bar(Enum):
    """Why a site can have no start. The values are causes in plan_sites."""

    FIELD = "field"
    PIN = "pin"
    SELECTION = "selection"
    SMALL = "small"
    MANUAL = "manual"
    CONDITION = land.CONDITION
    ZONE = land.ZONE
    PAST_CUT = land.PAST_CUT
    GREENUP = land.GREENUP
    LARGEST_OPENING = land.LARGEST_OPENING
    DONE = "done"
    OFF_ROAD = "off_road"
    NO_VOLUME = "no_volume"
    NO_WINDOW = "no_window"
    NEIGHBOUR = "neighbour"
    CORRIDOR_BARRED = "corridor_barred"
    CORRIDOR_LATE = "corridor_late"


class Barred(NamedTuple):
    why: Bar
    other: int = NONE  # the neighbour or the corridor


def window_starts(case: Case, site: Site, days: int, any_pace: bool) -> np.ndarray:
    """(days of the plan,) the starts that a site's windows and pins allow for a cut of this length.

    With `any_pace` the cut is a part of a longer one, so a fixed start or end only limits it on one side.
    """
    day = np.arange(case.settings.start, case.settings.end + 1)
    last_day = day + days - 1
    allowed = np.zeros(len(day), bool)
    for first, last in case.open_windows(site):
        allowed |= (day >= first) & (last_day <= last)
    if site.fixed_start is not None:
        allowed &= day >= site.fixed_start if any_pace else day == site.fixed_start
    if site.fixed_end is not None:
        allowed &= last_day <= site.fixed_end if any_pace else last_day == site.fixed_end
    return allowed


def earlier_roads_ready(case: Case, survey: Survey, precedence: Precedence, site: int) -> int:
    """The first day of the plan on which the roads are ready of all the corridors that were cut before it."""
    if case.sites[site].begun:
        return 0
    spans = [span for corridor in survey.needs[site] if (span := case.sites[corridor].done)]
    return max([0, *(precedence.ready(first - case.settings.start, last - first + 1) for first, last in spans)])


def allowed_starts(
    case: Case, survey: Survey, precedence: Precedence, clearings: Clearings, days: np.ndarray, any_pace: bool
) -> tuple[np.ndarray, dict[int, Barred]]:
    """(options, days of the plan) the starts that no other choice could forbid, and why some sites have none."""
    sites = precedence.sites
    allowed = np.array(
        [window_starts(case, case.sites[site], length, any_pace) for site, length in zip(sites.of, days)]
    )
    needed = frozenset().union(*survey.needs)
    barred: dict[int, Barred] = {}
    for a, b in np.vstack([survey.neighbours, survey.neighbours[:, ::-1]]).tolist():
        if (case.sites[b].done or case.sites[b].begun) and not case.sites[a].begun:
            barred[a] = Barred(Bar.NEIGHBOUR, b)
    for index in dict.fromkeys(sites.of[precedence.parents_first].tolist()):
        site, options = case.sites[index], sites.options[index]
        starts = allowed[options.start : options.stop]  # a view
        if site.done:
            barred[index] = Barred(Bar.DONE)
        elif site.excluded:
            barred[index] = Barred(Bar(site.excluded))
        elif survey.nodes["sites"][index] == NONE:
            barred[index] = Barred(Bar.OFF_ROAD)
        elif not (site.yields or site.mandatory or index in needed):
            barred[index] = Barred(Bar.NO_VOLUME)
        elif clearings.is_too_large(index):
            barred[index] = Barred(Bar.LARGEST_OPENING)
        elif not starts.any():
            barred[index] = Barred(Bar.NO_WINDOW)
        starts[:, : earlier_roads_ready(case, survey, precedence, index)] = False
        for corridor in precedence.corridors[index]:
            if corridor in barred:
                barred.setdefault(index, Barred(Bar.CORRIDOR_BARRED, corridor))
            parents = [parent for parent in sites.options[corridor] if allowed[parent].any()]
            starts[:, : min((precedence.ready(allowed[at].argmax(), days[at]) for at in parents), default=0)] = False
            if not starts.any():
                barred.setdefault(index, Barred(Bar.CORRIDOR_LATE, corridor))
        if not starts.any():
            barred.setdefault(index, Barred(Bar.CORRIDOR_LATE, min(survey.needs[index], default=NONE)))
        if index in barred:
            starts[:] = False
    return allowed, barred


def days_after_corridors(
    case: Case,
    survey: Survey,
    precedence: Precedence,
    clearings: Clearings,
    days: np.ndarray,
    barred: dict[int, Barred],
) -> np.ndarray:
    """Rule 11. Where a corridor leaves too few days for the average crew, a quicker one or a team may use those."""
    sites = precedence.sites
    fewest = days.copy()
    for site in (site for site, bar in barred.items() if bar.why is Bar.CORRIDOR_LATE):
        fewest[sites.options[site]] = [fewest_days(case, option) for option in case.sites[site].by_pattern()]
    allowed, _ = allowed_starts(case, survey, precedence, clearings, np.minimum(fewest, days), any_pace=False)
    fitted = days.copy()
    for option in np.flatnonzero((fewest < days) & allowed.any(axis=1)):
        most_starts_in_a_row = max(len(list(run)) for is_allowed, run in groupby(allowed[option]) if is_allowed)
        fitted[option] = min(days[option], fewest[option] + most_starts_in_a_row - 1)
    return fitted
