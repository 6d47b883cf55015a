"""Pages to print: one for each driver's shift, and a list of arrivals for each mill."""

from __future__ import annotations

from collections.abc import Iterator
from html import escape
from itertools import groupby
from pathlib import Path
from typing import Any

import pandas as pd

from ..plan.tables import Plan
from ..problems import CaseError
from ..text import amount, later, tr
from .markup import GAP, html_table, write_pages
from .trip_words import day_name
from .words import coordinates

ACTIONS = {"start": later("Leave"), "load": later("Load"), "unload": later("Unload"), "end": later("Return")}
Days = tuple[pd.Timestamp, pd.Timestamp]  # the first and the last
_ARRIVAL_WIDTHS = (14, 14, 14, 20, 30, 8)  # the same for each day's table
_STOP_WIDTHS = (0, 14)  # so that the time is not split at its dash


def _trips_of(plan: Plan, days: Days | None) -> pd.DataFrame:
    trips = plan["plan_trips"]
    if not plan.has_trips:
        raise CaseError.of(tr("This plan has no trips."), tr("Make its trips first."))
    if not len(trips := trips if days is None else trips[trips["date"].between(*days)]):
        raise CaseError.of(tr("No truck works in these days."), tr("Choose other days."))
    return trips.assign(**trips[["assortment", "order_id", "origin", "dest"]].fillna(""))


def shift_pages(plan: Plan, days: Days | None = None) -> Iterator[str]:
    shifts = {(shift.date, shift.truck_id): shift for shift in plan["plan_shifts"].itertuples()}
    spots = _coordinates(plan)
    for key, stacks in groupby(_trips_of(plan, days).itertuples(), lambda row: (row.date, row.truck_id)):
        yield _shift_page(shifts[key], list(stacks), spots)


def _coordinates(plan: Plan) -> dict[tuple[str, str], str]:
    """Latitude and longitude, by kind of place and name."""
    found = {}
    for kind in ("site", "storage", "mill"):
        rows = plan[f"plan_{kind}s"]
        spots = coordinates(rows[rows[f"{kind}_id"].isin(plan["plan_trips"]["place"])], f"{kind}_id")
        found.update({(kind, name): spot for name, spot in spots.items()})
    return found


def _shift_page(shift: Any, stacks: list[Any], spots: dict[tuple[str, str], str]) -> str:
    title = tr("Shift: {truck}, {day}", truck=shift.truck_id, day=day_name(shift.date))
    lead = tr(
        "{begins} to {ends}. Loads: {loads} ({volume} m³). Distance: {km} km, of which {loaded} km loaded.",
        begins=shift.begins,
        ends=shift.ends,
        loads=shift.loads,
        volume=amount(shift.volume, 1),
        km=amount(shift.km),
        loaded=amount(shift.loaded_km),
    )
    header = [
        tr("No."),
        tr("Time"),
        tr("km"),
        "",
        tr("Place"),
        tr("Assortment"),
        tr("Order"),
        tr("m³"),
        tr("Actual, m³"),
    ]
    rows = []
    for _, own in groupby(stacks, lambda row: row.stop):
        for at, stack in enumerate(own):
            volume = "" if pd.isna(stack.volume) else amount(stack.volume, 1)
            order = stack.order_id if stack.action == "unload" else ""
            rows.append([*(_call(stack) if at == 0 else [""] * 5), stack.assortment, order, volume, ""])
    places = [
        (name, spots[kind, name]) for kind, name in {(s.kind, s.place): 0 for s in stacks} if (kind, name) in spots
    ]
    signatures = (
        f"{escape(tr('Driver'))}: {'_' * 28} &nbsp; &nbsp; {escape(tr('Odometer, km'))}: {'_' * 10} – {'_' * 10}"
    )
    where = _section(tr("Where the places are"), html_table([tr("Place"), tr("Latitude, longitude")], places))
    stops = html_table(header, rows, [2, 7, 8], _STOP_WIDTHS)
    return f"<h1>{escape(title)}</h1><p>{escape(lead)}</p>{GAP.join([stops, where, f'<p>{signatures}</p>'])}"


def _section(heading: str, body: str) -> str:
    return f"<h2>{escape(heading)}</h2>{body}"


def _call(stack: Any) -> list[str]:
    """Stops are numbered as on the map, where the garage has no number."""
    action, km = tr(ACTIONS[stack.action]), "" if stack.action == "start" else amount(stack.km)
    if stack.kind == "garage":
        return ["", stack.begins, km, action, tr("Garage")]
    return [str(stack.stop), f"{stack.begins}–{stack.ends}", km, action, stack.place]


def arrival_pages(plan: Plan, days: Days | None = None) -> Iterator[str]:
    """Storages get their lists too, after the mills."""
    trips = _trips_of(plan, days).query("action == 'unload'")
    header = [tr("Time"), tr("Truck"), tr("Origin"), tr("Assortment"), tr("Order"), tr("m³")]
    for (_, place), arrivals in trips.sort_values(["date", "begins"], kind="stable").groupby(["kind", "place"]):
        sections = []
        for day, stacks in groupby(arrivals.itertuples(), lambda row: row.date):
            loads = [list(own) for _, own in groupby(stacks, lambda row: (row.truck_id, row.stop))]
            volume = amount(sum(stack.volume for load in loads for stack in load), 1)
            heading = tr("{day}. Loads: {loads} ({volume} m³)", day=day_name(day), loads=len(loads), volume=volume)
            sections.append(_section(heading, html_table(header, _arrival_rows(loads), [5], _ARRIVAL_WIDTHS)))
        yield f"<h1>{escape(tr('Arrivals at {place}', place=place))}</h1>{GAP.join(sections)}"


def _arrival_rows(loads: list[list[Any]]) -> Iterator[list[str]]:
    for load in loads:
        for at, stack in enumerate(load):
            call = [f"{stack.begins}–{stack.ends}", stack.truck_id] if at == 0 else ["", ""]
            yield [*call, stack.origin, stack.assortment, stack.order_id, amount(stack.volume, 1)]


def write_shift_sheets(plan: Plan, path: Path | str) -> None:
    write_pages(shift_pages(plan), path, tr("Shift sheets"))


def write_arrivals(plan: Plan, path: Path | str) -> None:
    write_pages(arrival_pages(plan), path, tr("Arrivals"))
