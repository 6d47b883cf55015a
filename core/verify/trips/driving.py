"""Rechecks the trucks' side of rule 17: shifts, loads, the mills' hours and bays, and the ways."""

from __future__ import annotations

from collections.abc import Iterator
from datetime import date

import numpy as np
import pandas as pd
from scipy.sparse.csgraph import dijkstra

from ...case.places import GARAGE, MILL, SITE, TABLE_OF_KIND
from ...network.survey import Survey
from ..ways import open_edges, road_links
from .logbook import Logbook, blame

_DAY_MINUTES = 24 * 60
_M3, _KM, _MINUTES = 0.005, 0.003, 0.51  # rounding that the table may carry
_SHIFT_NOISE = 1e-3  # minutes
_SAMPLE = 24  # so many legs are searched for anew


def shifts(book: Logbook) -> Iterator[str]:
    stops, settings = book.stops, book.case.settings
    is_first, is_last = ~stops["shift"].duplicated(), ~stops["shift"].duplicated(keep="last")
    is_misplaced = (is_first != (stops["action"] == "start")) | (is_last != (stops["action"] == "end"))
    is_misplaced |= (stops["kind"] == GARAGE) & (stops["row"] != stops["truck"])
    yield from blame(stops[is_misplaced], "does not start and end at its garage")
    yield from blame(stops[stops["stop"] == stops["stop_before"]], "is in two places at one stop")
    arrives = stops["ends_before"] + stops["drive_min"]
    yield from blame(stops[stops["begins"] < arrives], "is at a stop before it arrives")
    handling = stops["action"].map({"load": settings.load_min, "unload": settings.unload_min}).fillna(0)
    yield from blame(stops[stops["ends"] - stops["begins"] < handling], "is too quick at a stop")

    starts, ends = stops[is_first], stops["ends"][is_last].to_numpy()
    weekday = np.array([date.fromordinal(day).weekday() for day in starts["day"]])
    share_of_day = np.clip(book.of_trucks("days_week", starts) - weekday, 0, 1)
    is_away = [
        any(first <= day <= last for first, last in book.case.trucks[truck].away)
        for truck, day in zip(starts["truck"], starts["day"])
    ]
    yield from blame(starts[(share_of_day == 0) | np.array(is_away, bool)], "works on a day off")
    is_too_long = ends - starts["begins"] > 60 * book.of_trucks("hours_day", starts) * share_of_day + _SHIFT_NOISE
    yield from blame(starts[(is_too_long & (share_of_day > 0)) | (ends > _DAY_MINUTES)], "works too long")


def loads(book: Logbook) -> Iterator[str]:
    """A load is what is put on from one unloading to the next."""
    stacks = book.stacks
    follows_unloading = (stacks["action"] != "unload") & (stacks["action"].shift() == "unload")
    load = (follows_unloading | (stacks["action"] == "start")).cumsum()
    stacks = stacks.assign(load=load, stacks=1)[stacks["kind"] != GARAGE]
    yield from blame(stacks[~(stacks["volume"] > 0)], "has a stack of no volume")

    is_loading = stacks["action"] == "load"
    loaded, unloaded = stacks[is_loading], stacks[stacks["action"] == "unload"]
    aboard = loaded.groupby("load")[["volume", "stacks"]].transform("sum")
    yield from blame(loaded[aboard["volume"] > book.of_trucks("payload", loaded) + _M3], "takes more than its payload")
    yield from blame(loaded[aboard["stacks"] > book.case.settings.stacks], "takes too many stacks")
    yield from blame(unloaded[unloaded.groupby("load")["stop"].transform("nunique") > 1], "splits a load")

    signed = stacks.assign(volume=stacks["volume"].where(is_loading, -stacks["volume"]))
    left_aboard = signed.groupby(["load", "folded", "order", "origin", "dest"], dropna=False)["volume"].transform("sum")
    is_at_wrong_place = stacks["place"] != stacks["origin"].where(is_loading, stacks["dest"])
    yield from blame(stacks[(left_aboard.abs() > _M3) | is_at_wrong_place], "does not unload just what it carries")
    is_on_its_days = (stacks["first"] <= stacks["date"]) & (stacks["date"] <= stacks["last"])
    yield from blame(stacks[~is_on_its_days], "misstates a load's days")

    sites, storages = book.case.sites, book.case.storages
    storage_of_site = {row: storages[site.storage].id for row, site in enumerate(sites) if site.storage is not None}
    for_storage = loaded[(loaded["kind"] == SITE) & loaded["row"].isin(list(storage_of_site))]
    goes_elsewhere = (for_storage["row"].map(storage_of_site) != for_storage["dest"]) | (for_storage["order"] >= 0)
    yield from blame(for_storage[goes_elsewhere], "bypasses a site's storage")


def mills(book: Logbook) -> Iterator[str]:
    for row, visits in book.stops[book.stops["kind"] == MILL].groupby("row"):
        mill = book.case.mills[row]
        begins, ends = visits["begins"].to_numpy(), visits["ends"].to_numpy()
        hours = mill.hours or [(0, _DAY_MINUTES)]
        is_open = np.any([(opens <= begins) & (ends <= closes) for opens, closes in hours], axis=0)
        yield from blame(visits[~is_open], f"unloads at {mill.id} out of hours")
        midnight = visits["day"].to_numpy() * _DAY_MINUTES
        have_begun = np.searchsorted(np.sort(midnight + begins), midnight + begins, "right")
        have_ended = np.searchsorted(np.sort(midnight + ends), midnight + begins, "right")
        yield from blame(visits[have_begun - have_ended > (mill.bays or np.inf)], f"finds no bay at {mill.id}")


def legs(book: Logbook, survey: Survey) -> Iterator[str]:
    """Each leg from a pile to where its wood goes is the plan's own way. No leg of a sample beats the open roads."""
    case, routes = book.case, survey.routes
    all_legs = book.stops[book.stops["action_before"].notna()]
    period = np.searchsorted(survey.period_starts, all_legs["day"], "right") - 1
    all_legs = all_legs.assign(state=routes.state[period], number_before=all_legs["number_before"].astype(int))

    hauls = all_legs[all_legs["action"] == "unload"]
    origin = book.places.number_in(case.origins, hauls["number_before"])
    dest = book.places.number_in(case.destinations, hauls["number"])
    way = hauls["state"], origin, dest
    is_true = (abs(routes.km[way] - hauls["km"]) < _KM) & (abs(60 * routes.hours[way] - hauls["drive_min"]) < _MINUTES)
    yield from blame(hauls[~is_true], "does not haul by the plan's way")

    distinct = all_legs.drop_duplicates(["state", "number", "number_before", "km", "drive_min"]).sort_values("km")
    for position in np.unique(np.linspace(0, len(distinct) - 1, min(_SAMPLE, len(distinct))).astype(int)):
        leg = distinct.iloc[position]
        km, hours = _least_km_and_hours(book, survey, leg)
        if not (leg["km"] > km - _KM and leg["drive_min"] > 60 * hours - _MINUTES):
            yield from blame(distinct.iloc[[position]], f"gets to {leg['place']} sooner than the open roads allow")


def _least_km_and_hours(book: Logbook, survey: Survey, leg: pd.Series) -> tuple[float, float]:
    """Each by its own best way. A planned road counts if it is ready, or if the shift's sites need it."""
    case, stops, cut, places = book.case, book.stops, book.cut_sites, book.places
    day = leg["day"]
    sites = set(stops["row"][(stops["shift"] == leg["shift"]) & (stops["kind"] == SITE)])
    waived = (corridor for site, corridor in survey.waived if site in sites)
    needed = sites.union(*(survey.needs[site] for site in sites), waived)
    ready = cut["row"][(cut["end"] + case.settings.road_lag_days < day) & (cut["row"] >= 0)]
    usable = open_edges(case, survey.graph, day, day + 1, [*needed, *ready])
    source, target = (
        survey.routes.nodes[leg["state"], survey.positions[TABLE_OF_KIND[places.kind[number]]][places.row[number]]]
        for number in (leg["number_before"], leg["number"])
    )
    if min(source, target) < 0:
        return np.inf, np.inf
    km, hours = (
        dijkstra(road_links(case, survey.graph, usable, by_time), indices=source, limit=stated + 1)[target]
        for by_time, stated in ((False, leg["km"]), (True, leg["drive_min"] / 60))
    )
    return km, hours
