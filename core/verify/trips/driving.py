"""Rechecks the trucks' side of rule 17: shifts, loads, the mills' hours and bays, and the ways."""

from __future__ import annotations

from collections.abc import Iterator
from datetime import date

import numpy as np
import pandas as pd
from scipy.sparse.csgraph import dijkstra

from ...network.survey import Survey
from ..ways import open_edges, road_links
from .logbook import Logbook, each

_DAY = 24 * 60
_M3, _KM, _MINUTES = 0.005, 0.003, 0.51  # rounding
_SAMPLE = 24  # of the legs, which are searched for anew
_TABLES = {"site": "sites", "storage": "storages", "mill": "mills", "garage": "trucks"}


def shifts(book: Logbook) -> Iterator[str]:
    stops, settings = book.stops, book.case.settings
    is_first, is_last = ~stops["shift"].duplicated(), ~stops["shift"].duplicated(keep="last")
    misplaced = (is_first != (stops["action"] == "start")) | (is_last != (stops["action"] == "end"))
    misplaced |= (stops["kind"] == "garage") & (stops["at"] != stops["truck"])
    yield from each(stops[misplaced], "does not start and end at its garage")
    yield from each(stops[stops["stop"] == stops["stop_before"]], "is in two places at one stop")
    yield from each(
        stops[stops["begins"] < stops["ends_before"] + stops["drive_min"]], "is at a stop before it arrives"
    )
    handling = stops["action"].map({"load": settings.load_min, "unload": settings.unload_min}).fillna(0)
    yield from each(stops[stops["ends"] - stops["begins"] < handling], "is too quick at a stop")
    starts, ends = stops[is_first], stops["ends"][is_last].to_numpy()
    weekday = np.array([date.fromordinal(day).weekday() for day in starts["day"]])
    part = np.clip(book.of_trucks("days_week", starts) - weekday, 0, 1)
    away = [any(a <= day <= b for a, b in book.case.trucks[at].away) for at, day in zip(starts["truck"], starts["day"])]
    yield from each(starts[(part == 0) | np.array(away, bool)], "works on a day off")
    too_long = ends - starts["begins"] > 60 * book.of_trucks("hours_day", starts) * part + 1e-3
    yield from each(starts[(too_long & (part > 0)) | (ends > _DAY)], "works too long")


def loads(book: Logbook) -> Iterator[str]:
    """A load is what is put on from one unloading to the next."""
    rows = book.stacks
    is_new = (rows["action"] != "unload") & (rows["action"].shift() == "unload")
    rows = rows.assign(load=(is_new | (rows["action"] == "start")).cumsum(), one=1)[rows["kind"] != "garage"]
    yield from each(rows[~(rows["volume"] > 0)], "has a stack of no volume")
    loaded, unloaded = rows[rows["action"] == "load"], rows[rows["action"] == "unload"]
    aboard = loaded.groupby("load")[["volume", "one"]].transform("sum")
    yield from each(loaded[aboard["volume"] > book.of_trucks("payload", loaded) + _M3], "takes more than its payload")
    yield from each(loaded[aboard["one"] > book.case.settings.stacks], "takes too many stacks")
    yield from each(unloaded[unloaded.groupby("load")["stop"].transform("nunique") > 1], "splits a load")
    signed = rows.assign(volume=rows["volume"].where(rows["action"] == "load", -rows["volume"]))
    stays = signed.groupby(["load", "sort", "order", "origin", "dest"], dropna=False)["volume"].transform("sum")
    wrong_place = rows["place"] != rows["origin"].where(rows["action"] == "load", rows["dest"])
    yield from each(rows[(stays.abs() > _M3) | wrong_place], "does not unload just what it carries")
    yield from each(
        rows[~((rows["first"] <= rows["date"]) & (rows["date"] <= rows["last"]))], "misstates a load's days"
    )
    from_sites, sites, storages = loaded[loaded["kind"] == "site"], book.case.sites, book.case.storages
    via = {at: storages[site.storage].id for at, site in enumerate(sites) if site.storage is not None}
    bound = from_sites[from_sites["at"].isin(list(via))]
    yield from each(bound[(bound["at"].map(via) != bound["dest"]) | (bound["order"] >= 0)], "bypasses a site's storage")


def mills(book: Logbook) -> Iterator[str]:
    for at, visits in book.stops[book.stops["kind"] == "mill"].groupby("at"):
        mill, begins, ends = book.case.mills[at], visits["begins"].to_numpy(), visits["ends"].to_numpy()
        is_open = np.any([(a <= begins) & (ends <= b) for a, b in mill.hours or [(0, _DAY)]], axis=0)
        yield from each(visits[~is_open], f"unloads at {mill.id} out of hours")
        begins, ends = (visits["day"].to_numpy() * _DAY + own for own in (begins, ends))
        at_once = np.searchsorted(np.sort(begins), begins, "right") - np.searchsorted(np.sort(ends), begins, "right")
        yield from each(visits[at_once > (mill.bays or np.inf)], f"finds no bay at {mill.id}")


def legs(book: Logbook, survey: Survey) -> Iterator[str]:
    """Each leg from a pile to where its wood goes is the plan's own way. No leg of a sample beats the open roads."""
    case, routes, rows = book.case, survey.routes, book.stops[book.stops["action_before"].notna()]
    period = np.searchsorted(survey.period_starts, rows["day"], "right") - 1
    rows = rows.assign(state=routes.state[period], at_before=rows["at_before"].astype(int))
    hauls = rows[rows["action"] == "unload"]
    origin = hauls["at_before"] + np.where(hauls["kind_before"] == "site", 0, len(case.sites))
    way = hauls["state"], origin, hauls["at"] + np.where(hauls["kind"] == "mill", 0, len(case.mills))
    is_true = (abs(routes.km[way] - hauls["km"]) < _KM) & (abs(60 * routes.hours[way] - hauls["drive_min"]) < _MINUTES)
    yield from each(hauls[~is_true], "does not haul by the plan's way")
    rows = rows.drop_duplicates(["state", "kind", "at", "kind_before", "at_before", "km", "drive_min"]).sort_values(
        "km"
    )
    for at in np.unique(np.linspace(0, len(rows) - 1, min(_SAMPLE, len(rows))).astype(int)):
        leg = rows.iloc[at]
        km, hours = _least(book, survey, leg)
        if not (leg["km"] > km - _KM and leg["drive_min"] > 60 * hours - _MINUTES):
            yield from each(rows.iloc[[at]], f"gets to {leg['place']} sooner than the open roads allow")


def _least(book: Logbook, survey: Survey, leg: pd.Series) -> tuple[float, float]:
    """The fewest km and the fewest hours. A planned road counts if it is ready, or if the shift's sites need it."""
    case, day, stops = book.case, leg["day"], book.stops
    sites = set(stops["at"][(stops["shift"] == leg["shift"]) & (stops["kind"] == "site")])
    needed = sites.union(*(survey.needs[site] for site in sites), (own for site, own in survey.waived if site in sites))
    ready = book.cut["at"][(book.cut["end"] + case.settings.road_lag_days < day) & (book.cut["at"] >= 0)]
    usable = open_edges(case, survey.graph, day, day + 1, [*needed, *ready])
    source, target = (
        survey.routes.nodes[leg["state"], survey.positions[_TABLES[kind]][at]]
        for kind, at in ((leg["kind_before"], leg["at_before"]), (leg["kind"], leg["at"]))
    )
    if min(source, target) < 0:
        return np.inf, np.inf
    km, hours = (
        dijkstra(road_links(case, survey.graph, usable, by_time), indices=source, limit=most + 1)[target]
        for by_time, most in ((False, leg["km"]), (True, leg["drive_min"] / 60))
    )
    return km, hours
