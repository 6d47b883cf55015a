"""Rules 4 and 11: how much work some crews can do in each period.

A crew with weekdays works on those days only, but a cut counts at an even pace over all its days (rule 2). So a job
that crosses the edge between two periods may show more work in one of them than the crew does there. At 10 m³ a day,
a job from Monday to the next Monday has 60 m³, which is 7.5 for each of its 8 days. If a period begins on its Saturday,
that period shows 22.5 m³, though the crew cuts only 10 in it. The one before shows as much less.

With named crews, the most that can *spill* over an edge is therefore added to the limit on its far side. A crew has
only one job at an edge, and that spills one way. So what both sides were given can be used only once, and is `shared`.

With no named crews nobody is bound to a weekday, and each week's output is spread evenly over its days, as the wood is.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..case.model import Case, Crew
from ..case.parsing.dates import weekday_of, within
from ..case.parsing.weekdays import WEEK_DAYS
from .model.calendar import Calendar


class Capacity(NamedTuple):
    output: np.ndarray  # (periods,) on the days on which the crews work
    limits: np.ndarray  # (periods,) the most that their jobs can show at an even pace
    shared: np.ndarray  # (periods - 1,) what the limits of each period and of the next both hold


def capacity(crews: Sequence[Crew], case: Case, calendar: Calendar) -> Capacity:
    first, after = case.settings.start, case.settings.end + 1
    is_present = np.array([~within(crew.away, first, after) for crew in crews])
    output = calendar.by_period(np.sum([_by_day(crew, case) for crew in crews] * is_present, axis=0))
    edges = calendar.period_starts[1:-1]
    spill = np.zeros((2, len(edges)))
    by_weekdays: dict[tuple[int, ...], np.ndarray] = {}
    for crew, present in zip(crews, is_present):
        if crew.weekdays and case.names_crews:
            if crew.weekdays not in by_weekdays:
                by_weekdays[crew.weekdays] = _spilt_days(crew.works_on(case.settings, first, after), edges)
            spill += crew.day_output * by_weekdays[crew.weekdays] * (present[edges - 1] & present[edges])
    backward, forward = spill
    return Capacity(output, output + np.append(backward, 0) + np.append(0, forward), backward + forward)


def _by_day(crew: Crew, case: Case) -> np.ndarray:
    """Its output on each day of the plan, if it is not away."""
    first, after = case.settings.start, case.settings.end + 1
    if case.names_crews or not crew.weekdays:
        return crew.day_output * crew.works_on(case.settings, first, after)
    since_monday = int(weekday_of(np.array(first)))
    monday, weeks = first - since_monday, (after - first) // WEEK_DAYS + 2
    by_week = crew.works_on(case.settings, monday, monday + weeks * WEEK_DAYS).reshape(weeks, WEEK_DAYS).mean(axis=1)
    return crew.day_output * np.repeat(by_week, WEEK_DAYS)[since_monday : since_monday + after - first]


def _spilt_days(works: np.ndarray, edges: np.ndarray) -> np.ndarray:
    """(2, edges) the most working days that a job can spill into the period before each edge, and into the one after.

    Moving one end of a job along a run of working days changes its spill in one direction, so only runs' ends count.
    """
    day, count_before = np.arange(len(works)), np.append(0, np.cumsum(works))
    around = np.pad(works, 1)
    ends_a_run = ~(around[:-2] & around[2:])
    spilt = np.zeros((2, len(edges)))
    for number, edge in enumerate(edges.tolist()):
        ends = day[works & (ends_a_run | (day == edge - 1) | (day == edge))]
        start, after = ends[ends < edge, None], ends[ends >= edge] + 1
        shown_before = (count_before[after] - count_before[start]) * (edge - start) / (after - start)
        excess = shown_before - (count_before[edge] - count_before[start])
        spilt[:, number] = excess.max(initial=0), -excess.min(initial=0)
    return spilt


def least_output(case: Case, days: np.ndarray) -> np.ndarray:
    """For each of these lengths: the least output that a crew has in so many days in a row."""
    lengths, index = np.unique(days, return_inverse=True)
    slowest = {crew.weekdays: crew for crew in sorted(case.crews, key=lambda crew: -crew.day_output)}
    outputs = [crew.day_output * _fewest_worked(crew, case, lengths) for crew in slowest.values()]
    return np.asarray(np.min(outputs, axis=0)[index]) if outputs else np.zeros(len(days))


def _fewest_worked(crew: Crew, case: Case, lengths: np.ndarray) -> np.ndarray:
    """A length that the plan cannot hold counts as the plan's."""
    if not crew.weekdays:
        return lengths
    works = crew.works_on(case.settings, case.settings.start, case.settings.end + 1)
    count_before = np.append(0, np.cumsum(works))
    return np.array([(count_before[days:] - count_before[:-days]).min() for days in np.minimum(lengths, len(works))])
