"""What the user is told: what is carried over, and what needs a look before the new year is planned."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date

from markupsafe import Markup

from ..case.model import Settings
from ..case.parsing.holidays import holidays
from ..case.parsing.rows import ParsedRows
from ..case.schema import Kind
from ..case.writing.frames import dated_spans, spans_text
from ..problems import Problem, Severity
from ..report.content import Row, name_value_listing
from ..report.templating import render
from ..text import amount, date_span, iso, listing, tr
from .ground import built_roads
from .stands import is_in_the_inventory
from .year_end import YearEnd

Tables = Mapping[str, ParsedRows]
_MOST_OBSTACLES = 10


def sections(end: YearEnd, tables: Tables, settings: Settings) -> list[tuple[str, list[Row]]]:
    """`settings` are next year's. A section with nothing in it is left out."""
    days = date_span(date.fromordinal(settings.start), date.fromordinal(settings.end))
    moved = {tr("Orders"): len(tables["orders"]), tr("Limits"): len(tables["limits"])}
    records = len(tables["actual_cuts"]) + len(tables["actual_deliveries"])
    ended = {tr("Pins"): len(tables["pins"]), tr("Rows of records"): records}
    left = [(felling.site.id, felling.site.volume * felling.share_left) for felling in end.under_way.values()]
    found = [
        (tr("Moved a year on"), [(tr("The plan's dates"), days), *_counts(moved)]),
        (tr("Cut, and not to be cut again"), _finished(end)),
        (tr("Under way, with the m³ that are left"), [(name, amount(volume)) for name, volume in left]),
        (tr("Built, and now in use"), _roads(end)),
        (tr("Opening stock, m³"), _stock(end)),
        (tr("Not carried over"), _counts(ended)),
    ]
    return [(title, rows) for title, rows in found if rows]


def _counts(counts: Mapping[str, int]) -> list[Row]:
    return [(title, amount(count)) for title, count in counts.items() if count]


def _finished(end: YearEnd) -> list[Row]:
    fellings = [felling for felling in end.fellings.values() if felling.is_finished]
    return [
        (tr("Sites"), amount(len(fellings))),
        (tr("Area, ha"), amount(sum(felling.site.hectares for felling in fellings), 1)),
        (tr("Volume, m³"), amount(sum(felling.volume for felling in fellings))),
    ]


def _roads(end: YearEnd) -> list[Row]:
    lines = [line for line in end.case.roads.shapes[built_roads(end)] if line is not None]
    km = sum(line.length for line in lines) / 1000
    return [(tr("Roads"), amount(len(lines))), (tr("Length, km"), amount(km, 1))] if lines else []


def _stock(end: YearEnd) -> list[Row]:
    volumes: dict[str, float] = defaultdict(float)
    for stock in end.stock:
        place = tr("At the roadside") if stock.storage is None else end.case.storages[stock.storage].id
        volumes[f"{place}, {stock.assortment}"] += stock.volume
    return [(pile, amount(volume)) for pile, volume in sorted(volumes.items())] or [(tr("In all"), amount(0))]


def as_html(carried: Sequence[tuple[str, Sequence[Row]]], problems: Sequence[Problem]) -> Markup:
    return render(
        "dock/next_year.html",
        listings=[name_value_listing(rows, title) for title, rows in carried],
        heading=tr("To look at"),
        problems=problems,
    )


def obstacles(errors: Sequence[Problem]) -> list[Problem]:
    """The errors of next year's tables, as warnings: it is in those tables that the user must correct them."""
    return [
        replace(error, severity=Severity.WARNING, message=tr("Next year cannot be planned yet.") + f" {error.message}")
        for error in errors[:_MOST_OBSTACLES]
    ]


def cautions(end: YearEnd, tables: Tables, settings: Settings, to_finish: Collection[int]) -> Iterator[Problem]:
    """`settings` are next year's. `to_finish` are the sites under way that were made mandatory."""
    yield from _of_sites(end, to_finish)
    for rows in tables.values():
        if rows.table.name != "limits":
            yield from _days_left_behind(rows, end.case.settings.start, settings.start)
    yield from _holidays_left_behind(end.case.settings.start, settings)
    if closed := [storage.id for storage in end.case.storages if (storage.closes or math.inf) < settings.start]:
        message = tr("These storages are closed before the new year: {names}.", names=listing(closed))
        yield end.case.problem(Severity.WARNING, message, tr("If one goes on, change its closes."), "storages")
    if late := [order.id for order in end.case.orders if order.start > end.case.settings.end]:
        message = tr("These orders begin after this year's plan, and move a year on too: {names}.", names=listing(late))
        yield end.case.problem(Severity.WARNING, message, tr("Check the dates."), "orders")


def _of_sites(end: YearEnd, to_finish: Collection[int]) -> Iterator[Problem]:
    case = end.case

    def warning(message: str, remedy: str) -> Problem:
        return case.problem(Severity.WARNING, message, remedy, "sites")

    if free := [felling.site.id for site, felling in end.under_way.items() if site not in to_finish]:
        message = tr(
            "These sites are begun, but your pin or next year's rules keep them from being mandatory: {names}. "
            "They count as no opening until they are finished.",
            names=listing(free),
        )
        yield warning(message, tr("To finish one all the same, pin it: must cut."))
    if kept := [site.id for at, site in enumerate(case.sites) if site.pin == "keep" and not end.is_finished(at)]:
        message = tr("These sites lose their pin “Do not cut”, and may be cut: {names}.", names=listing(kept))
        yield warning(message, tr("To keep them standing, pin them again, or exclude them."))
    finished = (felling for felling in end.fellings.values() if felling.is_finished)
    if counted := [felling.site.id for felling in finished if is_in_the_inventory(felling, case.settings)]:
        message = tr(
            "These sites were cut before the date of the inventory, {day}, so they are excluded: {names}.",
            day=iso(case.settings.inventory_date or 0),
            names=listing(counted),
        )
        yield warning(message, tr("If their volumes already allow for that cut, clear their field excluded."))
    if any(site.excluded == "selection" for site in case.sites):
        message = tr("This year only the selected sites were planned. Next year has them all.")
        yield warning(message, tr("To plan only some, select them again."))


def _holidays_left_behind(this_year: int, settings: Settings) -> Iterator[Problem]:
    """One that has a year, as Easter must, falls on another day in the next. `settings` are next year's."""
    dated = dated_spans(holidays(settings.holidays))
    if this_year <= max((last for _, last in dated), default=0) < settings.start:
        names = listing(spans_text([span]) for span in dated if span[1] >= this_year)
        message = tr("These holidays are of this year, and are not moved on: {names}.", names=names)
        remedy = tr("Add next year's to the setting holidays. Write one that comes every year with no year, as 01.05.")
        yield Problem(Severity.WARNING, message, remedy)


def _days_left_behind(rows: ParsedRows, this_year: int, next_year: int) -> Iterator[Problem]:
    """Days that have a year stay where they are, since a repair does not come again. But a thaw or a holiday does."""
    for spec in rows.table.fields:
        if spec.kind is not Kind.SPANS:
            continue
        last_days = [max((last for _, last in dated_spans(spans)), default=0) for spans in rows[spec.name]]
        if passed := [row for row, last_day in enumerate(last_days) if this_year <= last_day < next_year]:
            message = tr(
                "These rows have days of this year, which are not moved on: {names}.",
                names=listing(rows.pointer(row).feature for row in passed),
            )
            remedy = tr("If the days come every year, write them with no year, as 16.04-23.05.")
            yield rows.pointer(None).saying(Severity.WARNING, message, remedy, rows.columns[spec.name])
