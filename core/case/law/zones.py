"""The tables of zones and of past cuts."""

from __future__ import annotations

from collections.abc import Collection

import shapely

from ...text import did_you_mean, iso, tr
from ..land import PastCut, Zone
from ..model import Settings
from ..parsing import cells, dates
from ..parsing.rows import ParsedRows
from ..schema import CLEAR, METHODS


def read_zones(rows: ParsedRows, methods_in_use: Collection[str], settings: Settings) -> list[Zone]:
    if rows.shapes is None:
        return []
    zones, idle_rows = [], []
    closed_cells = rows.column(rows.columns["closed"]) if "closed" in rows.columns else []
    known_methods = {*METHODS, *methods_in_use}
    for row, (name, buffer_m, closed, words) in rows.records("name", "buffer_m", "closed", "methods"):
        shape = rows.shapes[row]
        if shape is None:
            continue
        if not (buffer_m or shape.area):
            idle_rows.append(row)
        methods = {method for word in words for method in cells.methods(word)}
        for method in sorted(methods - known_methods):
            remedy = did_you_mean(method, known_methods) + tr("Correct it, or clear it to bar all methods.")
            rows.error(tr("There is no method “{name}”.", name=method), remedy, row, "methods")
        days = dates.joined(dates.expand(closed, settings.start, settings.end)) if closed else None
        layer, written = rows.raw.label, cells.name(closed_cells[row]) if closed else ""
        zones.append(Zone(name or layer, layer, shape, buffer_m, days, frozenset(methods) or None, written))
    if idle_rows:
        message = tr("{count} line(s) or point(s) have no buffer, and so protect no ground.", count=len(idle_rows))
        rows.warn(message, tr("Give them a buffer in metres."), idle_rows[0], "buffer_m")
    return zones


def read_past_cuts(rows: ParsedRows, settings: Settings) -> list[PastCut]:
    if settings.greenup_years and not len(rows):
        message = tr("A green-up is set, but there are no past cuts for it to hold.")
        rows.warn(message, tr("Choose the past cuts under What may be cut."))
    if rows.shapes is None:
        return []
    cuts, late_rows = [], []
    for row, (name, day, method) in rows.records("name", "date", "method"):
        shape = rows.shapes[row]
        if shape is None:
            continue
        if shapely.get_dimensions(shape) < 2:
            rows.error(tr("The past cut has no area."), tr("Draw it as a polygon."), row)
            continue
        if day >= settings.start:
            late_rows.append(row)
        cuts.append(PastCut(name or str(rows.number(row)), shape, day, method))
    for word in sorted({cut.method for cut in cuts} - set(METHODS)):
        message = tr("“{name}” is taken as your own method: it is no clear-cut and no corridor.", name=word)
        rows.warn(message, did_you_mean(word, METHODS) + tr("Check it."), rows["method"].index(word), "method")
    if late_rows:
        message = tr(
            "{count} past cut(s) are dated on or after the plan's first day, {day}. They count as cut already.",
            count=len(late_rows),
            day=iso(settings.start),
        )
        rows.warn(message, tr("This year's cutting belongs in the table Cut so far."), late_rows[0], "date")
    if settings.greenup_years is None and any(cut.method == CLEAR for cut in cuts):
        message = tr("No green-up is set, so a new clear-cut may adjoin a past one.")
        rows.warn(message, tr("Set greenup_years to the years for which a clear-cut stays open."))
    return cuts
