"""Rechecks the trucks' side of rule 17: the order of each shift, its loads, the mills' hours and bays, and the ways."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
import pandas as pd
from scipy.sparse.csgraph import dijkstra

from ...case.places import GARAGE, MILL, SITE, TABLE_OF_KIND
from ...files.columns import to_days
from ...network.survey import Survey
from ..ways import is_closed, open_edges, road_links
from .logbook import DAY_MINUTES, Logbook, blame

_WEEK_MINUTES = 7 * DAY_MINUTES
_M3, _KM, _MINUTES = 0.005, 0.003, 0.51  # rounding that the table may carry
_SAMPLE = 24  # so many legs are searched for anew


def shifts(book: Logbook) -> Iterator[str]:
    stops, settings = book.stops, book.case.settings
    is_first, is_last = ~stops["shift"].duplicated(), ~stops["shift"].duplicated(keep="last")
    is_misplaced = (is_first != (stops["action"] == "start")) | (is_last != (stops["action"] == "end"))
    is_misplaced |= (stops["kind"] == GARAGE) & (stops["row"] != stops["truck"])
    yield from blame(stops[is_misplaced], "does not start and end at its garage")
    yield from blame(stops[stops["stop"] == stops["stop_before"]], "is in two places at one stop")
    arrives = stops["ends_before"] + stops["drive_min"] + stops["rest_min"]
    yield from blame(stops[stops["begins"] < arrives], "is at a stop before it arrives")
    handling = stops["action"].map({"load": settings.load_min, "unload": settings.unload_min}).fillna(0)
    yield from blame(stops[stops["ends"] - stops["begins"] < handling], "is too quick at a stop")

    hired = stops[stops["hired"] == 1]
    by_shift = hired.groupby("shift")["number"]
    is_lone_load = (hired["action"] == "unload").groupby(hired["shift"]).transform("sum") == 1
    is_round_trip = (by_shift.transform("first") == by_shift.transform("last")) & is_lone_load
    begins_elsewhere = (hired["action_before"] == "start") & (hired["number"] != hired["number_before"])
    yield from blame(hired[~is_round_trip | begins_elsewhere], "is hired for other than one load, there and back")
    if settings.hire_hour is None:
        yield from blame(hired, "is hired, though none can be")


def loads(book: Logbook) -> Iterator[str]:
    """A load is what is put on from one unloading to the next."""
    stacks = book.stacks
    follows_unloading = (stacks["action"] != "unload") & (stacks["action"].shift() == "unload")
    load = (follows_unloading | (stacks["action"] == "start")).cumsum()
    stacks = stacks.assign(load=load, stacks=1)[stacks["action"].isin(["load", "unload"])]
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
    is_on_its_days = (to_days(stacks["first"]) <= stacks["day"]) & (stacks["ended"] <= to_days(stacks["last"]))
    yield from blame(stacks[~is_on_its_days], "misstates a load's days")

    sites, storages = book.case.sites, book.case.storages
    storage_of_site = {row: storages[site.storage].id for row, site in enumerate(sites) if site.storage is not None}
    for_storage = loaded[(loaded["kind"] == SITE) & loaded["row"].isin(list(storage_of_site))]
    goes_elsewhere = (for_storage["row"].map(storage_of_site) != for_storage["dest"]) | (for_storage["order"] >= 0)
    yield from blame(for_storage[goes_elsewhere], "bypasses a site's storage")


def mills(book: Logbook) -> Iterator[str]:
    """The bays that last night's shifts have booked count too."""
    driven = book.driven[book.driven["kind"] == MILL].drop_duplicates(["shift", "stop"])
    for row, visits in book.stops[book.stops["kind"] == MILL].groupby("row"):
        mill = book.case.mills[row]
        begins, ends = _since_a_monday(visits)
        is_closed_at = np.full(_WEEK_MINUTES, bool(mill.hours))
        for opens, closes in mill.hours:
            is_closed_at[opens:closes] = False
        closed_before = np.append(0, np.tile(is_closed_at, 2).cumsum())
        of_week = begins % _WEEK_MINUTES
        is_out_of_hours = closed_before[of_week + np.clip(ends - begins, 1, _WEEK_MINUTES)] > closed_before[of_week]
        yield from blame(visits[is_out_of_hours], f"unloads at {mill.id} out of hours")

        earlier_begins, earlier_ends = _since_a_monday(driven[driven["row"] == row])
        have_begun = np.searchsorted(np.sort(np.append(begins, earlier_begins)), begins, "right")
        have_ended = np.searchsorted(np.sort(np.append(ends, earlier_ends)), begins, "right")
        yield from blame(visits[have_begun - have_ended > (mill.bays or np.inf)], f"finds no bay at {mill.id}")


def _since_a_monday(visits: pd.DataFrame) -> tuple[np.ndarray, np.ndarray]:
    """The minutes at which they begin and end. The day whose ordinal is 1 was a Monday."""
    midnight = (visits["day"].to_numpy(np.int64) - 1) * DAY_MINUTES
    return midnight + visits["begins"].to_numpy(), midnight + visits["ends"].to_numpy()


def legs(book: Logbook, survey: Survey) -> Iterator[str]:
    """Each leg from a pile to where its wood goes is the plan's own way. No leg of a sample beats the open roads."""
    case, routes = book.case, survey.routes
    all_legs = book.stops[book.stops["action_before"].notna()]
    period = np.searchsorted(survey.period_starts, all_legs["day"], "right") - 1
    all_legs = all_legs.assign(state=routes.state[period], number_before=all_legs["number_before"].astype(int))

    at_night = all_legs[all_legs["ends"] > DAY_MINUTES]
    for day, of_night in at_night.groupby("day"):
        if any(
            is_closed(spans, day + 1, day + 2) and not is_closed(spans, day, day + 1) for spans in case.roads.closures
        ):
            yield from blame(of_night, "drives on into a day on which roads close")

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
