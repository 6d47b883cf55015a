"""A plan never stands in for work that could not have been done.

A crew cuts nothing while it is away, or while the records have it on another site. Nor is a site cut before its road
is ready. Of 280 m³ that the plan had from 1 to 28 February, 140 were cut if the crew left on the 15th.
For a named crew with weekdays, only the working days count.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator

import pandas as pd

from ..case.model import Case, Crew
from ..case.parsing.dates import Span, outside
from ..case.parsing.dates import joined as joined_spans
from ..case.working_days import working_days, working_span
from ..network.survey import Survey
from ..plan.tables import Plan
from ..problems import Problem, Severity
from ..text import amount, later, listing, tr
from .cut_costs import priced_cuts
from .entries import RECORDS, WEEKEND_DAYS, entries, joined, spells

_NO_CREW = later("{volume} m³ of the plan were not cut on {names}, since {crews} was away or on another site.")
_NO_ROAD = later("{volume} m³ of the plan were not cut on {names}, since the road there was not ready.")

Hindrances = Callable[[str, str], list[Span]]  # by a site's and a crew's id: the days on which no work was possible


def possible_cuts(
    case: Case, cuts: pd.DataFrame, basis: pd.DataFrame, previous: Plan | None, year_survey: Callable[[], Survey]
) -> tuple[pd.DataFrame, list[Problem]]:
    """The CUT entries less the impossible work of those that stand in; and warnings if there was any."""
    staffed = possible = _without(case, cuts, _of_crews(case, cuts), previous)
    while True:  # a corridor that loses work may hold back another, and that a third
        fewer = _without(case, possible, _of_roads(case, possible, basis, year_survey), previous)
        if fewer is possible:
            break
        possible = fewer
    return possible, [*_warnings(cuts, staffed, _NO_CREW), *_warnings(staffed, possible, _NO_ROAD)]


def _warnings(before: pd.DataFrame, after: pd.DataFrame, wording: str) -> Iterator[Problem]:
    if after is not before:
        lost = _days_and_volumes(before).sub(_days_and_volumes(after), fill_value=0).query("days > 0").reset_index()
        names = {"names": listing(lost["origin"].unique()), "crews": listing(lost["crew_id"].unique())}
        message = tr(wording, volume=amount(lost["volume"].sum()), **names)
        yield Problem(Severity.WARNING, message, tr("If that work was done all the same, record it."))


def _days_and_volumes(cuts: pd.DataFrame) -> pd.DataFrame:
    """By site and crew."""
    worked = spells(cuts)
    worked = worked.assign(days=worked["end"] - worked["start"] + 1)
    return worked.groupby(["origin", "crew_id"])[["days", "volume"]].sum()


def _of_crews(case: Case, cuts: pd.DataFrame) -> Hindrances:
    """A recorded stay may share its first and last day with another site. Only a record that names its crew counts."""
    away = {crew.id: list(crew.away) for crew in case.crews}
    named = {(case.sites[record.site].id, record.crew_id) for record in case.cut_records if record.crew_id}
    busy = [
        (site, crew, start + 1, end - 1)
        for (site, crew), rows in spells(cuts[cuts["source"] == RECORDS]).groupby(["origin", "crew_id"])
        if (site, crew) in named
        for start, end in _stays(case, str(crew), rows)
    ]

    def hindrances(site_id: str, crew_id: str) -> list[Span]:
        elsewhere = [(start, end) for site, crew, start, end in busy if crew == crew_id and site != site_id]
        return [*away.get(crew_id, []), *((start, end) for start, end in elsewhere if start <= end)]

    return hindrances


def _stays(case: Case, crew_id: str, recorded: pd.DataFrame) -> list[Span]:
    """One crew's spells on one site, joined over weekends and its days off, as when there is a row for each day."""
    stays: list[Span] = []
    for start, end in joined_spans(zip(recorded["start"].tolist(), recorded["end"].tolist())):
        if stays and (
            start - stays[-1][1] - 1 <= WEEKEND_DAYS or has_only_days_off(case, crew_id, stays[-1][1], start)
        ):
            start = stays.pop()[0]
        stays.append((start, end))
    return stays


def crew_with_weekdays(case: Case, crew_id: str) -> Crew | None:
    """The named crew with this id, if it works by the calendar."""
    return next((crew for crew in case.crews if crew.id == crew_id and crew.weekdays and case.names_crews), None)


def has_only_days_off(case: Case, crew_id: str, one_day: int, later_day: int) -> bool:
    """Whether it is such a crew, and has no working day between the two."""
    crew = crew_with_weekdays(case, crew_id)
    return crew is not None and not working_days(case.settings, crew, one_day + 1, later_day - 1)


def _of_roads(case: Case, cuts: pd.DataFrame, basis: pd.DataFrame, year_survey: Callable[[], Survey]) -> Hindrances:
    """Only a corridor that was finished later than the plans had it, or not at all, holds anything back."""
    planned, actual = (spells(rows).query("finished == 1").groupby("origin")["end"].max() for rows in (basis, cuts))
    finished = actual.reindex(planned.index, fill_value=case.settings.end)
    late = finished[finished > planned]
    needed = {corridor for site in case.sites for corridor in site.needs}
    if not any(site.id in late and (site.is_corridor or row in needed) for row, site in enumerate(case.sites)):
        return lambda *_: []  # the survey is slow
    first, lag = case.settings.start, case.settings.road_lag_days
    waits = {
        site.id: [(first, int(late[name]) + lag) for name in (case.sites[row].id for row in needs) if name in late]
        for site, needs in zip(case.sites, year_survey().needs)
    }
    return lambda site_id, _: waits.get(site_id, [])


def _without(case: Case, cuts: pd.DataFrame, hindrances: Hindrances, previous: Plan | None) -> pd.DataFrame:
    """`cuts` itself if no spell loses a day. A site that loses one is not finished, unless its records say so."""
    hindered, parts = [], []
    for number, spell in spells(cuts[cuts["source"] != RECORDS]).to_dict("index").items():
        free = outside(hindrances(spell["origin"], spell["crew_id"]), spell["start"], spell["end"])
        if free == ((spell["start"], spell["end"]),):
            continue
        all_days, worked = _days_worked(case, spell["crew_id"], (spell["start"], spell["end"]), free)
        if sum(worked.values()) < all_days:
            hindered.append(number)
            daily_m3 = spell["volume"] / all_days
            for (start, end), days in worked.items():
                move_km = spell["move_km"] if (start, end) == min(worked) else 0.0
                parts.append({**spell, "start": start, "end": end, "volume": daily_m3 * days, "move_km": move_km})
    if not hindered:
        return cuts
    kept = joined(cuts.drop(hindered), priced_cuts(case, entries(parts), previous))
    kept.loc[kept["origin"].isin(cuts["origin"][hindered]) & (kept["source"] != RECORDS), "finished"] = 0
    return kept


def _days_worked(case: Case, crew_id: str, spell: Span, free: tuple[Span, ...]) -> tuple[int, dict[Span, int]]:
    """The working days of a spell, and those of each of its parts that are `free` of hindrances and have any."""
    crew, settings = crew_with_weekdays(case, crew_id), case.settings
    if crew is None or not working_days(settings, crew, *spell):
        return spell[1] - spell[0] + 1, {(first, last): last - first + 1 for first, last in free}
    spans = filter(None, (working_span(settings, crew, *part) for part in free))
    return working_days(settings, crew, *spell), {span: working_days(settings, crew, *span) for span in spans}
