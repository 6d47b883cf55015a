"""A plan never stands in for work that could not have been done.

A crew cuts nothing while it is away, or while the records have it on another site. Nor is a site cut before its road
is ready. Of 280 m³ that the plan had from 1 to 28 February, 140 were cut if the crew left on the 15th.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator

import pandas as pd

from ..case.model import Case
from ..case.parsing.dates import Span, outside
from ..case.parsing.dates import joined as joined_spans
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
        for start, end in _stays(rows)
    ]

    def hindrances(site_id: str, crew_id: str) -> list[Span]:
        elsewhere = [(start, end) for site, crew, start, end in busy if crew == crew_id and site != site_id]
        return [*away.get(crew_id, []), *((start, end) for start, end in elsewhere if start <= end)]

    return hindrances


def _stays(recorded: pd.DataFrame) -> list[Span]:
    """One crew's spells on one site, joined over weekends, as when there is a row for each day."""
    lengthened = joined_spans(zip(recorded["start"].tolist(), (recorded["end"] + WEEKEND_DAYS).tolist()))
    return [(start, end - WEEKEND_DAYS) for start, end in lengthened]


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
        first, last = spell["start"], spell["end"]
        worked = outside(hindrances(spell["origin"], spell["crew_id"]), first, last)
        if worked != ((first, last),):
            hindered.append(number)
            daily_m3 = spell["volume"] / (last - first + 1)
            for start, end in worked:
                move_km = spell["move_km"] if start == worked[0][0] else 0.0
                volume = daily_m3 * (end - start + 1)
                parts.append({**spell, "start": start, "end": end, "volume": volume, "move_km": move_km})
    if not hindered:
        return cuts
    kept = joined(cuts.drop(hindered), priced_cuts(case, entries(parts), previous))
    kept.loc[kept["origin"].isin(cuts["origin"][hindered]) & (kept["source"] != RECORDS), "finished"] = 0
    return kept
