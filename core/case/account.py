"""Accounting for all that the user gave: what each column was read as, the totals, and what went unused."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

import numpy as np
import shapely

from ..problems import Reading
from ..text import amount, did_you_mean, figure, iso, listing, tr
from .model import HECTARE_M2, Order, Roads, Settings, Site, Stock
from .parsing import cells, dates, units
from .parsing.headers import FILES_OWN_KEYS, is_remark, plain
from .parsing.rows import ParsedRows
from .parsing.totals import is_total
from .schema import CLEAR, METHODS, MONEY, Shape

_BY_DISTANCE = re.compile(r"\b(km|км|miles?|dist\w*|расстоян\w*|плечо|дальность)\b")
_LIKE_AN_ID = re.compile(r"(id|no|nr|num|number|name|code|key)$|номер|выдел|название|код")
_A_SLIP_APART = 0.85  # in likeness; pine_pulp is no slip for spruce_pulp
_LIKE_TOTALS = 0.7  # a site's smallest pattern over its largest
_RANGES = {  # the fields whose least and greatest values are shown
    "tariffs": ("rate_m3", "rate_m3km"),
    "crews": ("rate_m3h", "hours_day", "days_week"),
    "trucks": ("payload", "hours_day", "days_week"),
}
_COPIES_ADD_UP = ("orders", "stock", "bucking", "opening")


def _unused(rows: ParsedRows) -> list[str]:
    """The columns that hold something and were read as nothing."""
    return [
        header
        for at, header in enumerate(rows.raw.headers)
        if header.strip() and header not in rows.read_as and not all(cells.is_blank(row[at]) for row in rows.raw.rows)
    ]


def _unremarked(rows: ParsedRows) -> list[str]:
    """The unused columns of which no problem speaks yet."""
    reported = {problem.field for problem in rows.problems if problem.table == rows.table.name}
    return [header for header in _unused(rows) if header not in reported] if rows.usable else []


def _holds_dates(rows: ParsedRows, header: str) -> bool:
    values = [cell for cell in rows.column(header) if not cells.is_blank(cell)]
    try:
        return all(isinstance(cell, str) and not cell.strip().isdigit() and dates.spans(cell) for cell in values)
    except cells.BadCell:
        return False


def report_unused(rows: ParsedRows) -> None:
    """A map layer has many fields for other ends. In a plain table, an unused one is probably a rule left unheard."""
    is_plain = rows.table.shape is Shape.NONE or (rows.table.shape is Shape.OPTIONAL_POINT and rows.raw.shapes is None)
    if not is_plain:
        return
    for header in _unremarked(rows):
        if is_remark(header) or is_total(header):
            continue
        undated = rows.table.name == "orders" and not {"start", "end", "month"} & set(rows.columns)
        unbanded = rows.table.name == "tariffs" and not {"min_km", "max_km"} & set(rows.columns) and len(rows) > 1
        if undated and _holds_dates(rows, header):
            message = tr("This field holds dates and is not used, so the orders would be open all year.")
            rows.error(message, tr("Choose it as start, end or month, or call it “note”."), None, header)
        elif unbanded and _BY_DISTANCE.search(cells.fold(header).replace("_", " ")):
            message = tr("This field seems to hold distances and is not used, so one rate would apply to all.")
            rows.error(message, tr("Choose it as min_km or max_km, or call it “note”."), None, header)
        else:
            remedy = tr("If it matters, choose it as one of the fields. If not, call it “note”.")
            rows.warn(tr("This field is not used."), remedy, None, header)


def _holds_methods(rows: ParsedRows, header: str) -> bool:
    """Most of its values are known methods, and not all of those are clear-cuts."""
    words = Counter(cell for cell in rows.column(header) if isinstance(cell, str) and not cells.is_blank(cell))
    known = {word: method for word in words if (method := cells.method(word)) in METHODS}
    return 2 * sum(words[word] for word in known) > sum(words.values()) and set(known.values()) != {CLEAR}


def _holds_ids(rows: ParsedRows, header: str) -> bool:
    """Its name says so, and each row has a value of its own, which is not just the row's number."""
    if not _LIKE_AN_ID.search(plain(header)) or plain(header) in FILES_OWN_KEYS:
        return False
    values = ["" if cells.is_blank(cell) else cells.name(cell) for cell in rows.column(header)]
    return len(set(values) - {""}) == len(rows) and values != [str(rows.number(row)) for row in range(len(rows))]


def report_unused_of_sites(rows: ParsedRows) -> None:
    """Two fields have a default that would pass unseen. Neither is guessed: “thinning” may be a stand's past."""
    spare = _unremarked(rows)
    for name, holds_it, message in (
        (
            "method",
            _holds_methods,
            tr("This field seems to hold felling methods. It is not used, so every site counts as a clear-cut."),
        ),
        (
            "site_id",
            _holds_ids,
            tr("This field seems to hold the sites' names. It is not used, so they go by their row numbers."),
        ),
    ):
        if name in rows.columns or name in rows.raw.mapping:
            continue
        if header := next((header for header in spare if holds_it(rows, header)), None):
            remedy = tr("If it means {name}, rename it or choose it as that field.", name=name)
            rows.warn(message, remedy, None, header)


def report_titles(rows: ParsedRows) -> None:
    """A unit counts only in a column's own header. Elsewhere nobody can tell which columns it is meant for."""
    raw = rows.raw
    measured = any(units.has_unit(spec) and spec.name in rows.columns for spec in rows.table.fields)
    for text in units.titles_with_a_unit((*raw.titles, *raw.formats), rows.columns.values()) if measured else ():
        remedy = tr("Put the unit into each column's header, as in Volume (1000 m³).")
        rows.warn(tr(units.UNIT_IN_A_TITLE, value=text), remedy)
    if raw.titles:
        rows.repaired(tr("The text above the header was skipped: {names}.", names=listing(raw.titles, 3)))


def report_currencies(tables: Mapping[str, ParsedRows]) -> None:
    found: dict[str, ParsedRows] = {}
    for rows in tables.values():
        headers = [
            rows.columns[s.name] for s in rows.table.fields if s.unit.startswith(MONEY) and s.name in rows.columns
        ]
        texts = {cell for header in headers for cell in rows.column(header) if isinstance(cell, str)}
        for text in (*headers, *texts, *(rows.raw.formats if headers else ())):
            found.update(dict.fromkeys(units.currencies(text), rows))
    if len(found) > 1:
        names = listing(f"{sign} ({rows.raw.label})" for sign, rows in sorted(found.items()))
        message = tr("Several currencies are added up as if they were one: {names}.", names=names)
        found[max(found)].warn(message, tr("Convert them to one."))


def report_copies(rows: ParsedRows) -> None:
    if rows.table.name not in _COPIES_ADD_UP:
        return
    first: dict[tuple, int] = {}
    columns = [values for name, values in rows.values.items() if name in rows.columns]
    for row, record in enumerate(zip(*columns)):
        if first.setdefault(record, row) != row:
            message = tr("It repeats {row}, and both count.", row=rows.row_name(first[record]))
            rows.warn(message, tr("Delete the row if it is a copy."), row)


def report_idle_settings(tables: Mapping[str, ParsedRows], settings: Settings) -> None:
    """What the user has set, but would have no effect."""
    rows = tables["settings"]
    if settings.hire_hour is not None and not len(tables["trucks"]):
        message = tr("hire_hour is not used: with no trucks table, hauling has no limit.")
        rows.warn(message, tr("Add the trucks, or clear it."))
    if settings.moves_cost_money and not len(tables["crews"]):
        rows.warn(tr("The cost of moves is not used, because there are no crews."), tr("Add the crews, or clear it."))
    elif not settings.schedule and (settings.moves_cost_money or any(tables["crews"]["cost_m3"])):
        message = tr("The crews' own costs and their moves are not counted, because no crews are named.")
        rows.warn(message, tr("Turn schedule on to count them."))
    if re.search(r"\d{4}", settings.warm) and not settings.is_warm(settings.start, settings.end + 1).any():
        message = tr("None of the warm days lies within the plan, so wood never ages.")
        rows.warn(message, tr("Write them with no year, as 16.05-15.09."))
    if settings.loss_m3day and not settings.wait_days and not len(tables["assortments"]):
        rows.warn(tr("The loss is not used, because the wood may wait for no warm day."), tr("Fill in wait_days."))


def report_unordered(source: ParsedRows, sites: Sequence[Site], orders: Sequence[Order]) -> None:
    """Wood that no order names; often it is a slip of spelling."""
    ordered = {name for order in orders for name in order.assortments}
    most: Counter[str] = Counter()
    for site in sites:
        most.update(
            {
                name: max(own.get(name, 0) for own in (site.yields, *site.patterns.values()))
                for name in sorted(site.assortments)
            }
        )
    for name, volume in most.items() if ordered else ():
        if name not in ordered:
            message = tr(
                "No order asks for “{name}”, of which the sites have {volume} m³.", name=name, volume=amount(volume)
            )
            source.warn(message, did_you_mean(name, ordered, _A_SLIP_APART) + tr("If it is cut, it counts as surplus."))


def report_unordered_stock(rows: ParsedRows, opening: Sequence[Stock], orders: Sequence[Order]) -> None:
    ordered = {name for order in orders for name in order.assortments}
    for name in sorted({stock.assortment for stock in opening} - ordered) if ordered else ():
        remedy = did_you_mean(name, ordered) + tr("It counts as surplus.")
        rows.warn(tr("No order asks for “{name}”.", name=name), remedy, None, "assortment")


def report_uneven_patterns(source: ParsedRows, sites: Sequence[Site]) -> None:
    """The same trees give about the same volume, however they are bucked."""
    totals = {site.id: [sum(own.values()) for own in site.patterns.values()] for site in sites if site.patterns}
    if uneven := [name for name, own in totals.items() if min(own) < _LIKE_TOTALS * max(own)]:
        message = tr("The patterns of these sites give very different volumes: {names}.", names=listing(uneven))
        source.warn(message, tr("Check the patterns' spelling, and that each has all its rows."), None, "pattern")


def _grown(sites: Sequence[Site]) -> Counter[str]:
    volumes: Counter[str] = Counter()
    for site in sites:
        volumes.update(site.yields)
    return volumes


def _by_name(volumes: Mapping[str, float]) -> Iterator[tuple[str, str]]:
    yield tr("m³ in all"), figure(sum(volumes.values()))
    for name in sorted(volumes, key=str.casefold):
        yield f"{name}, {tr('m³')}", figure(volumes[name])


def _totals(
    rows: ParsedRows, sites: Sequence[Site], roads: Roads, orders: Sequence[Order]
) -> Iterator[tuple[str, str]]:
    if rows.table.name == "sites" and rows.shapes is not None:
        yield tr("Hectares"), amount(np.nansum(shapely.area(rows.shapes)) / HECTARE_M2, 1)
        if patterns := dict.fromkeys(name for site in sites for name in site.patterns):
            yield tr("Patterns; the volumes below are of each site's first"), listing(patterns)
        yield from _by_name(_grown(sites))
    elif rows.table.name == "roads" and rows.shapes is not None:
        whole, used = (np.nansum(shapely.length(shapes)) / 1000 for shapes in (rows.shapes, roads.shapes))
        yield tr("km in use"), amount(used, 1)
        if whole > used:
            yield tr("km left out"), amount(whole - used, 1)
    elif rows.table.name == "orders" and orders:
        volumes: Counter[str] = Counter()
        for order in orders:
            volumes.update({";".join(order.assortments): order.volume})
        yield from _by_name(volumes)
        prices = [order.price for order in orders]
        yield tr("Prices"), f"{figure(min(prices))} – {figure(max(prices))}"
        if starts := list(filter(None, rows["start"])):
            yield tr("From"), iso(min(starts))
        if ends := list(filter(None, rows["end"])):
            yield tr("To"), iso(max(ends))
        if steady := sum(bool(order.months) for order in orders):
            yield tr("Steady orders"), amount(steady)
    elif rows.table.name in ("actual_cuts", "actual_deliveries"):
        yield tr("m³ in all"), figure(sum(filter(None, rows["volume"])))
        if days := [day for name in ("start", "end", "date") for day in rows.values.get(name, ()) if day]:
            yield from ((tr("From"), iso(min(days))), (tr("To"), iso(max(days))))
    elif rows.table.name in ("mills", "storages", "crews", "trucks", "quarries", "assortments"):
        yield tr("Names"), listing(filter(None, rows[rows.table.key]))
    for name in _RANGES.get(rows.table.name, ()):
        if name in rows.columns and (values := [own for own in rows[name] if own is not None]):
            yield rows.table.field(name).caption, " – ".join(dict.fromkeys(map(figure, (min(values), max(values)))))


def readings(
    tables: Mapping[str, ParsedRows], sites: Sequence[Site], roads: Roads, orders: Sequence[Order]
) -> list[Reading]:
    return [
        Reading(
            table=name,
            layer=rows.raw.label,
            columns=[(header, rows.read_as[header]) for header in rows.raw.headers if header in rows.read_as],
            unused=[header for header in _unused(rows) if header != "fid"],
            totals=[(tr("Rows"), amount(len(rows))), *_totals(rows, sites, roads, orders)],
        )
        for name, rows in tables.items()
        if len(rows)
    ]
