"""The crews' work in the year so far: its rows of plan_crews, where it left them, and what it took of their caps."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from ..case.model import Case, Crew, Site, index_by_id
from ..case.parsing.cells import fold
from ..case.places import NO_PLACE
from ..case.working_days import working_span
from ..plan.tables import Plan, table
from .cut_costs import crews_costs
from .entries import RECORDS
from .hindered import crew_with_weekdays

_SPENT_CAP_M3 = 1e-3  # is left of a cap that is used up, since a cap of 0 would also bar the crew from corridors
_M_PER_KM = 1000


def straight_moves(case: Case, cuts: pd.DataFrame) -> pd.Series:
    """By spell: the km in a straight line from its crew's last site, or from its garage. 0 if either is unknown."""
    shapes = {site.id: site.shape for site in case.sites}
    km = pd.Series(0.0, cuts.index)
    for crew in case.crews:
        here = crew.shape
        for spell, site_id in cuts[cuts["crew_id"] == crew.id].sort_values("start")["origin"].items():
            there = shapes.get(site_id)
            if here is not None and there is not None:
                km[spell] = round(here.centroid.distance(there.centroid) / _M_PER_KM, 3)
            here = there
    return km


def job_table(case: Case, cuts: pd.DataFrame, previous: Plan | None) -> pd.DataFrame:
    """The spells that have a crew, as rows of plan_crews. A move that the last plan had keeps that plan's hours."""
    jobs = cuts[cuts["crew_id"] != ""]
    planned_hours = {}
    if previous:
        planned_moves = previous["plan_crews"][["crew_id", "site_id", "move_km", "move_hours"]].to_numpy()
        planned_hours = {(crew_id, site_id, km): hours for crew_id, site_id, km, hours in planned_moves}
    efforts = {site.id: site.effort for site in case.sites}
    rates_m3h = {crew.id: crew.rate_m3h for crew in case.crews}
    move_hours, hours_per_m3 = [], []
    for crew_id, site_id, km in zip(jobs["crew_id"], jobs["origin"], jobs["move_km"]):
        move_hours.append(planned_hours.get((crew_id, site_id, km), round(km / case.settings.speed, 4)))
        hours_per_m3.append(efforts.get(site_id, 1) / rates_m3h.get(crew_id, math.nan))
    pay, moving = crews_costs(case, jobs, previous)
    columns = jobs.assign(
        site_id=jobs["origin"],
        end=[_last_day(case, *spell) for spell in zip(jobs["crew_id"], jobs["source"], jobs["start"], jobs["end"])],
        move_hours=move_hours,
        hours=jobs["volume"] * hours_per_m3,
        crew_cost=pay,
        move_cost=moving,
    )
    return table("plan_crews", columns)


def _last_day(case: Case, crew_id: str, source: str, start: int, end: int) -> int:
    """A planned job that a freeze cuts off on a day off was last worked on the working day before."""
    crew = None if source == RECORDS else crew_with_weekdays(case, crew_id)
    span = crew and working_span(case.settings, crew, start, end)
    return span[1] if span else end


def crews_after(case: Case, cuts: pd.DataFrame) -> list[Crew]:
    """Each crew where its last spell left it, with what remains of its caps. Spells on deleted sites do not count."""
    site_rows = index_by_id(case.sites)
    cuts = cuts.assign(
        site_row=[site_rows.get(fold(site_id), NO_PLACE) for site_id in cuts["origin"]],
        is_recorded=cuts["source"] == RECORDS,
    )
    # Of two spells that end on one day, a recorded one counts as the later.
    cuts = cuts[cuts["site_row"] != NO_PLACE].sort_values(["end", "is_recorded", "start"])
    last_site = dict(zip(cuts["crew_id"], cuts["site_row"]))
    return [
        replace(crew, methods=caps or None, at_site=last_site.get(crew.id))
        for crew, caps in zip(case.crews, _caps_left(case, cuts))
    ]


def _caps_left(case: Case, cuts: pd.DataFrame) -> list[dict[str, float]]:
    """For each crew: the m³ that it may still cut by each method."""
    caps_by_crew = [dict(crew.methods or {}) for crew in case.crews]
    methods = [case.sites[row].method for row in cuts["site_row"]]
    for key, method_cuts in cuts.assign(method=methods).groupby("method"):
        method = str(key)
        volumes = method_cuts.groupby("crew_id")["volume"].sum()
        used = np.array([volumes.get(crew.id, 0.0) for crew in case.crews])
        room = np.maximum(np.array([crew.cap(method) for crew in case.crews]) - used, 0)
        room -= _shared_out(volumes.sum() - used.sum(), room, case.crews)
        for caps, left in zip(caps_by_crew, room):
            if caps.get(method):
                caps[method] = max(float(left), 0.0) + _SPENT_CAP_M3
    return caps_by_crew


def _shared_out(volume: float, room: np.ndarray, crews: Sequence[Crew]) -> np.ndarray:
    """Each crew's part of work whose crew is not known: by the room under its cap, or by output if any has no cap."""
    weights = room if np.isfinite(room).all() else np.where(room > 0, [crew.output for crew in crews], 0.0)
    if not weights.any():
        return np.zeros(len(crews))
    return np.asarray(volume * weights / weights.sum())


def with_room_for(crews: list[Crew], sites: Sequence[Site]) -> list[Crew]:
    """The crews with their caps raised as far as it takes to finish the sites that are begun.

    For each method one crew's cap is raised: if possible, that of a crew which stands at such a site.
    """
    crews = list(crews)
    for method in sorted({site.method for site in sites if site.begun}):
        begun_rows = [row for row, site in enumerate(sites) if site.begun and site.method == method]
        lacking_m3 = sum(sites[row].volume for row in begun_rows) - sum(crew.cap(method) for crew in crews)
        able = [number for number, crew in enumerate(crews) if crew.cap(method)]
        if lacking_m3 > 0 and able:
            chosen = next((number for number in able if crews[number].at_site in begun_rows), able[0])
            crew = crews[chosen]
            raised_cap = crew.cap(method) + lacking_m3 + _SPENT_CAP_M3
            crews[chosen] = replace(crew, methods={**(crew.methods or {}), method: raised_cap})
    return crews
