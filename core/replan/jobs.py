"""The crews' work in the year so far: what it cost, where it left them, and what it took of their caps."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from ..case.model import Case, Crew, Site, index_by_id
from ..case.parsing.cells import fold
from ..network.moves import move_cost
from ..plan.tables import Plan, table
from .entries import RECORDS
from .gone import crew_rates, site_costs

_SPENT_CAP = 1e-3  # m³; a cap of 0 would also take away the right to cut corridors


def _crews_costs(case: Case, cuts: pd.DataFrame, plan: Plan | None) -> tuple[np.ndarray, np.ndarray]:
    """Rule 15: what each spell's crew is paid, and what its move costs."""
    if not case.names_crews:
        return np.zeros(len(cuts)), np.zeros(len(cuts))
    prices = crew_rates(case, plan)
    paid = np.array([prices.get(name, 0.0) for name in cuts["crew_id"]]) * cuts["volume"].to_numpy()
    return paid, move_cost(case.settings, cuts["move_km"].to_numpy())


def priced_cuts(case: Case, cuts: pd.DataFrame, plan: Plan | None = None) -> pd.DataFrame:
    """At today's rates. Those of a site or a crew that is gone are the plan's."""
    price = site_costs(case, plan)["cost_m3"].reindex(cuts["origin"]).to_numpy()
    return cuts.assign(cost=price * cuts["volume"] + sum(_crews_costs(case, cuts, plan)))


def straight_moves(case: Case, cuts: pd.DataFrame) -> pd.Series:
    """By spell: the km in a straight line from its crew's last site, or its garage."""
    shapes, km = {site.id: site.shape for site in case.sites}, pd.Series(0.0, cuts.index)
    for crew in case.crews:
        own, here = cuts[cuts["crew_id"] == crew.id].sort_values("start"), crew.shape
        for at, there in zip(own.index, map(shapes.get, own["origin"])):
            if here is not None and there is not None:
                km[at] = round(here.centroid.distance(there.centroid) / 1000, 3)
            here = there
    return km


def job_table(case: Case, cuts: pd.DataFrame, previous: Plan | None) -> pd.DataFrame:
    """The spells that have a crew, as rows of plan_crews."""
    jobs = cuts[cuts["crew_id"] != ""]
    effort, rate = {site.id: site.effort for site in case.sites}, {crew.id: crew.rate_m3h for crew in case.crews}
    moves = previous["plan_crews"][["crew_id", "site_id", "move_km", "move_hours"]].to_numpy() if previous else ()
    known = {(crew, site, km): hours for crew, site, km, hours in moves}
    rows = list(zip(jobs["crew_id"], jobs["origin"], jobs["move_km"]))
    paid, moving = _crews_costs(case, jobs, previous)
    columns = jobs.assign(
        site_id=jobs["origin"],
        move_hours=[known.get(row, round(row[2] / case.settings.speed, 4)) for row in rows],
        hours=jobs["volume"] * [effort.get(site, 1) / rate.get(crew, math.nan) for crew, site, _ in rows],
        crew_cost=paid,
        move_cost=moving,
    )
    return table("plan_crews", columns)


def crews_after(case: Case, cuts: pd.DataFrame) -> list[Crew]:
    """Each where its last job left it, with what remains of its caps. A record tells more than the plan does."""
    index = index_by_id(case.sites)
    cuts = cuts.assign(site=[index.get(fold(name), -1) for name in cuts["origin"]], is_fact=cuts["source"] == RECORDS)
    cuts = cuts[cuts["site"] >= 0].sort_values(["end", "is_fact", "start"])
    last = dict(zip(cuts["crew_id"], cuts["site"]))
    caps = [dict(crew.methods or {}) for crew in case.crews]
    for method, own in cuts.assign(method=[case.sites[site].method for site in cuts["site"]]).groupby("method"):
        volumes = own.groupby("crew_id")["volume"].sum()
        used = np.array([volumes.get(crew.id, 0.0) for crew in case.crews])
        room = np.maximum(np.array([crew.cap(str(method)) for crew in case.crews]) - used, 0)
        room -= _shared(volumes.sum() - used.sum(), room, case.crews)
        for own_caps, left in zip(caps, room):
            if own_caps.get(str(method)):
                own_caps[str(method)] = max(float(left), 0.0) + _SPENT_CAP
    return [replace(crew, methods=own or None, at_site=last.get(crew.id)) for crew, own in zip(case.crews, caps)]


def _shared(volume: float, room: np.ndarray, crews: Sequence[Crew]) -> np.ndarray:
    """Work whose crew is not known is shared by the crews' room, or by their output if some have no cap."""
    weights = room if np.isfinite(room).all() else (room > 0) * np.array([crew.output for crew in crews])
    return np.asarray(volume * weights / weights.sum() if weights.any() else weights)


def with_room_for(crews: list[Crew], sites: Sequence[Site]) -> list[Crew]:
    """The caps are raised as far as it takes to finish the sites that are begun."""
    crews = list(crews)
    for method in sorted({site.method for site in sites if site.begun}):
        begun = [at for at, site in enumerate(sites) if site.begun and site.method == method]
        lacking = sum(sites[at].volume for at in begun) - sum(crew.cap(method) for crew in crews)
        able = [at for at, crew in enumerate(crews) if crew.cap(method)]
        if lacking > 0 and able:
            crew = crews[at := max(able, key=lambda own: crews[own].at_site in begun)]
            crews[at] = replace(crew, methods={**(crew.methods or {}), method: crew.cap(method) + lacking + _SPENT_CAP})
    return crews
