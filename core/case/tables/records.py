"""The user's records of what was cut and delivered, from the forms in which they are kept to plain records."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace

from ...problems import Problem, Severity
from ...text import amount, figure, listing, tr
from ..model import CutRecord, Delivery, Order, Settings, Site
from ..parsing.cells import fold
from ..parsing.rows import ParsedRows
from ..parsing.units import unit_label
from ..schema import M3, SO_FAR
from .cut_assortments import refuse_columns_of_assortments, with_known_assortments
from .cut_clashes import clashes_on, crews_in_two_places
from .cut_rows import CutRow, cut_rows, is_in_the_year
from .cut_statuses import with_last_status, without_idle_days
from .names import Assortments, Ids, SiteIds
from .returns import corrected_cuts, less_returns
from .running_totals import (
    DIGITS,
    doubts_about_totals,
    grouped,
    may_be_totals,
    only_grow,
    own_volume,
    with_own_volumes,
    without_repeated_days,
)
from .stand_records import as_one_site, by_site_of

_ODD_PRICE, _WRONG_PRICE = 1.5, 5.0  # a price so many times above or below the order's is a warning, or an error
_OVERFILL_M3 = 0.5  # by which deliveries may exceed their order with no warning
_DELIVERY_FIELDS = "order_id", "mill_id", "assortment", "date", "volume", SO_FAR, "price"


def read_cuts(
    tables: Sequence[ParsedRows],
    ids: SiteIds,
    sites: Sequence[Site],
    crews: Ids,
    assortments: Collection[str],
    settings: Settings,
) -> list[CutRecord]:
    """`tables` are the user's own, and that of the harvesters' reports. `assortments` grow or are ordered."""
    problems = tables[0].problems
    refuse_columns_of_assortments(tables[0], assortments)
    kept = [row for rows in tables for row in cut_rows(rows, ids, sites, crews, settings)]
    problems += doubts_about_totals(kept)
    settled: list[CutRow] = []
    for rows in grouped(kept, lambda row: row.name):
        name, site = rows[0].name, sites[rows[0].site]
        if name != fold(site.id):
            site = as_one_site(name, [sites[at] for at in ids.all(name)])
        settled += _settled(site, rows, problems)

    of_sites: list[CutRecord] = []
    of_stands: dict[str, list[CutRecord]] = defaultdict(list)  # that name a stand in a block or in parts, by its id
    for row in with_known_assortments(settled, assortments, problems):
        (of_sites if row.name == fold(sites[row.site].id) else of_stands[row.name]).append(row)
    problems += crews_in_two_places(of_sites, sites)
    return of_sites + by_site_of(of_stands, of_sites, ids, sites, problems)


def _settled(site: Site, rows: list[CutRow], problems: list[Problem]) -> list[CutRow]:
    """One site's rows in the order of their days, each with the wood of those days alone."""
    rows = with_own_volumes(rows, problems)
    rows = corrected_cuts(rows, problems)
    rows = without_repeated_days(rows, problems)
    rows = without_idle_days(sorted(rows, key=lambda row: row.days))
    rows = with_last_status(site, rows, problems)
    problems += clashes_on(site, rows)
    return rows


def read_deliveries(
    rows: ParsedRows, ids: Ids, orders: Sequence[Order], mills: Ids, assortment: Assortments, settings: Settings
) -> list[Delivery]:
    """A row names its order, or else a mill at which just one order fits its day and assortment.

    A return that names only the mill belongs to the order that last had such wood, which may be last month's.
    """
    index_of = {order.id: index for index, order in enumerate(orders)}  # unreadable rows are not among `orders`
    by_mill: dict[int | None, list[int]] = defaultdict(list)
    for index, order in enumerate(orders):
        by_mill[order.mill].append(index)
    series: dict[tuple[int, str], list[Delivery]] = defaultdict(list)  # by order and assortment
    priced = set()
    unitless: dict[int, int] = {}  # an order in another unit -> its first row that names none
    returns_last = sorted(rows.records(*_DELIVERY_FIELDS), key=lambda record: (rows["volume"][record[0]] or 0) < 0)
    for row, (order_id, mill_id, name, day, volume, so_far, price) in returns_last:
        order_row = ids.find(order_id, rows, row, "order_id")
        mill = mills.find(mill_id, rows, row, "mill_id")
        if order_id is None and mill_id is None:
            rows.error(tr("The value is missing."), tr("Name the order, or its mill."), row, "order_id")
        if order_row is not None and ids.names[order_row] in index_of:
            candidates = [index_of[ids.names[order_row]]]
        elif order_id is None and mill is not None:
            candidates = [index for index in by_mill[mill] if orders[index].start <= day <= orders[index].end]
            if (volume or 0) < 0:
                candidates = _last_served(series.values(), orders, mill, day) or candidates
        else:
            continue
        fitting = [
            index
            for index in candidates
            if mill in (None, orders[index].mill) and (name is None or assortment(name) in orders[index].assortments)
        ]
        if len(fitting) != 1:
            rows.error(*_no_one_order([orders[index].id for index in fitting], order_id), row, "order_id")
        elif volume is None and so_far is None:
            rows.error(tr("The value is missing."), tr("Fill it in, or delete the row."), row, "volume")
        elif is_in_the_year(rows, row, day, "date", settings):
            (index,) = fitting
            paid = orders[index].price if price is None else price
            _check_price(rows, row, paid, orders[index])
            is_total = volume is None
            delivery = Delivery(index, day, so_far if is_total else volume, paid, rows.pointer(row), is_total)
            series[index, Assortments.key(name or "")].append(delivery)
            if price is not None:
                priced.add(delivery.row)
            if orders[index].unit and delivery.volume and not rows.units[row].name:
                unitless.setdefault(index, row)
    _report_unitless(rows, unitless, orders)
    deliveries = _own_deliveries(list(series.values()), rows)
    rows.problems.extend(_odd_deliveries(deliveries, orders))
    by_order = grouped(deliveries, lambda delivery: delivery.order)
    return [delivery for received in by_order for delivery in less_returns(received, priced, rows.problems)]


def _report_unitless(rows: ParsedRows, first_rows: dict[int, int], orders: Sequence[Order]) -> None:
    if first_rows:
        names = listing(f"{orders[index].id} ({orders[index].unit})" for index in first_rows)
        message = tr(
            "Deliveries that name no unit are read as m³, though their orders have another: {names}.", names=names
        )
        rows.warn(
            message, tr("Name their unit in a column “unit”, or in the header."), min(first_rows.values()), "volume"
        )


def _last_served(series: Iterable[list[Delivery]], orders: Sequence[Order], mill: int, day: int) -> list[int]:
    """For each kind of wood that the mill orders: the order of its last delivery up to that day."""
    earlier = (delivery for deliveries in series for delivery in deliveries if delivery.volume > 0)
    in_turn = sorted((delivery.day, delivery.order) for delivery in earlier if delivery.day <= day)
    return list({orders[order].assortments: order for _, order in in_turn if orders[order].mill == mill}.values())


def _own_deliveries(series: list[list[Delivery]], rows: ParsedRows) -> list[Delivery]:
    """Each with the wood of its own day, also where it was given as a running total."""
    found = []
    for deliveries in series:
        deliveries.sort(key=lambda delivery: (delivery.day, delivery.volume if delivery.is_total else 0))
        total_m3 = 0.0
        for delivery in deliveries:
            if delivery.is_total:
                delivery = replace(delivery, volume=own_volume(delivery.volume, total_m3, delivery.row, rows.problems))
            total_m3 += delivery.volume
            found.append(delivery)
    if any(delivery.is_total for delivery in found):
        rows.repaired(tr("These are read as running totals, each of one order. They are not added up."), None, SO_FAR)
    elif only_grow([delivery.volume for delivery in deliveries] for deliveries in series):
        rows.problems.append(may_be_totals(found[-1].row))
    return found


def _check_price(rows: ParsedRows, row: int, paid: float, order: Order) -> None:
    if paid and order.price and (ratio := max(paid / order.price, order.price / paid)) > _ODD_PRICE:
        unit = rows.units[row]
        prices = {"paid": figure(round(paid * unit.m3, DIGITS)), "price": figure(round(order.price * unit.m3, DIGITS))}
        message = tr("The price of {paid} is far from the order's {price}.", **prices)
        remedy = tr("Give the price of one {unit}, or correct the order's.", unit=unit_label(unit.name or M3))
        report = rows.error if ratio > _WRONG_PRICE else rows.warn
        report(message, remedy, row, "price")


def _no_one_order(fitting: list[str], order_id: str | None) -> tuple[str, str]:
    """The message and the remedy for a delivery that fits no order, or several."""
    if order_id:
        return tr("Order {name} is for another mill or assortment.", name=order_id), tr("Correct the row.")
    if fitting:
        return tr("It fits several orders: {names}.", names=listing(fitting)), tr("Name its order.")
    return tr("The mill has no order for this wood on that day."), tr("Name its order.")


def _odd_deliveries(deliveries: Sequence[Delivery], orders: Sequence[Order]) -> Iterator[Problem]:
    """At most one warning of a kind for each order."""
    by_order = defaultdict(list)
    for delivery in deliveries:
        by_order[delivery.order].append(delivery)
    for index, received in by_order.items():
        order = orders[index]
        total = sum(delivery.volume for delivery in received)
        if total > order.volume + _OVERFILL_M3:
            message = tr(
                "Order {name} has had {volume} m³, though it takes only {most} m³.",
                name=order.id,
                volume=amount(total),
                most=amount(order.volume),
            )
            remedy = tr("The rows add up: check that none holds a running total.")
            yield received[-1].row.saying(Severity.WARNING, message, remedy, "volume")
        loaded = [delivery for delivery in received if delivery.volume]
        arrivals = [delivery for delivery in loaded if delivery.volume > 0]
        if untimely := [delivery for delivery in arrivals if not order.start <= delivery.day <= order.end]:
            message = tr("Order {name} is not open on that day. The delivery counts all the same.", name=order.id)
            yield untimely[0].row.saying(Severity.WARNING, message, tr("Check the dates."), "date")
        alike = Counter((delivery.day, delivery.volume) for delivery in loaded)
        if copies := [delivery for delivery in loaded if alike[delivery.day, delivery.volume] > 1]:
            message = tr("Order {name} has rows with the same day and volume, and all of them count.", name=order.id)
            yield copies[-1].row.saying(Severity.WARNING, message, tr("Delete the row if it is a copy."))
