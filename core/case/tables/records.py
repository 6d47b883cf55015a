"""The user's records of what was cut and delivered, and the ways in which they can contradict each other."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import combinations

from ...problems import Problem, Severity
from ...text import amount, did_you_mean, figure, iso, listing, tr
from ..model import CutRecord, Delivery, Order, Settings, Site
from ..parsing.cells import fold
from ..parsing.rows import ParsedRows
from .names import Assortments, Ids, SiteIds
from .stand_records import as_one_site, by_site_of

_ODD_SHARE = 1.5  # of a site's estimated volume; more is probably a slip
_ODD_PRICE, _WRONG_PRICE = 1.5, 5.0  # a price so many times above or below the order's is a warning, or an error
_OVERFILL_M3 = 0.5  # by which deliveries may exceed their order with no warning
_FOREVER = 10**7  # the last day of work that goes on
_CUT_FIELDS = "site_id", "start", "end", "volume", "crew_id", "finished", "pattern"
_DELIVERY_FIELDS = "order_id", "mill_id", "assortment", "date", "volume", "price"


def _is_in_the_year(rows: ParsedRows, row: int, field: str, settings: Settings) -> bool:
    """False, with an error, for a date before the plan's first day."""
    if (rows[field][row] or settings.start) >= settings.start:
        return True
    message = tr("This lies before the plan's first day, {day}.", day=iso(settings.start))
    rows.error(message, tr("Correct the date, or keep only what was done since then."), row, field)
    return False


def read_cuts(rows: ParsedRows, ids: SiteIds, sites: Sequence[Site], crews: Ids, settings: Settings) -> list[CutRecord]:
    records: list[CutRecord] = []
    of_stands: dict[str, list[CutRecord]] = defaultdict(list)  # that name a stand in a block or in parts, by its id
    for row, (name, start, end, volume, crew_id, finished, pattern) in rows.records(*_CUT_FIELDS):
        site = ids.find(name, rows, row, "site_id")
        if crew_id and len(crews.rows) and (crew := crews.find(crew_id, rows, row, "crew_id")) is not None:
            crew_id = crews.names[crew]
        if start is None and volume != 0:
            rows.error(tr("The value is missing."), tr("Give the first day of the work."), row, "start")
        elif start and end and end < start:
            rows.error(tr("It ends before it starts."), tr("Put the earlier date first."), row, "end")
        elif volume is None and (finished is False or not (end or finished)):
            rows.error(tr("The value is missing."), tr("Give the volume cut so far."), row, "volume")
        elif site is not None and _is_in_the_year(rows, row, "start", settings):
            _check_pattern(rows, row, sites[site], pattern)
            record = CutRecord(site, start, end, volume, crew_id or "", finished, pattern or "", rows.pointer(row))
            (records if fold(name) == fold(sites[site].id) else of_stands[fold(name)]).append(record)
    rows.problems.extend(_contradictions(records, sites))
    for name, stand_records in of_stands.items():
        stand_records.sort(key=lambda record: record.start or 0)
        rows.problems.extend(_clashes_on(as_one_site(name, [sites[at] for at in ids.all(name)]), stand_records))
    return records + by_site_of(of_stands, records, ids, sites, rows.problems)


def _contradictions(records: list[CutRecord], sites: Sequence[Site]) -> Iterator[Problem]:
    by_site, by_crew = defaultdict(list), defaultdict(list)
    for record in sorted(records, key=lambda record: record.start or 0):
        by_site[record.site].append(record)
        by_crew[record.crew_id].append(record)
    for site, site_records in by_site.items():
        yield from _clashes_on(sites[site], site_records)
    for crew_id, crew_records in by_crew.items():
        if crew_id:
            yield from _in_two_places(crew_id, crew_records, sites)


def _check_pattern(rows: ParsedRows, row: int, site: Site, pattern: str | None) -> None:
    if pattern and fold(pattern) not in map(fold, site.patterns):
        remedy = did_you_mean(pattern, site.patterns) + tr("Correct it, or delete it.")
        rows.error(tr("The site has no pattern “{name}”.", name=pattern), remedy, row, "pattern")


def _overlap(first: CutRecord, second: CutRecord) -> bool:
    """Whether they share days, given that `second` starts no earlier. One may end on the day that the next begins."""
    return first.start == second.start or (first.end or _FOREVER) > (second.start or 0)


def _clashes_on(site: Site, records: list[CutRecord]) -> Iterator[Problem]:
    """`records` are in the order of their starts."""
    worked = [record for record in records if record.volume != 0]
    for first, second in combinations(worked, 2):
        other = first.row.feature
        if first.volume is None or second.volume is None:
            message = tr("The site also has {row}, and one of the two stands for all its wood.", row=other)
            yield second.row.saying(Severity.ERROR, message, tr("Give each row its own volume."), "volume")
        elif first.finished and (first.end or _FOREVER) < (second.start or 0):
            message = tr("By {row}, the site was finished before this.", row=other)
            yield second.row.saying(Severity.ERROR, message, tr("Correct one of the two rows."), "start")
        elif first.crew_id == second.crew_id and _overlap(first, second):
            message = tr("Its days overlap those of {row}, so the same wood may be counted twice.", row=other)
            remedy = tr("Give each row its own days and the volume cut in them, or keep only the newer row.")
            yield second.row.saying(Severity.ERROR, message, remedy, "start")
    for record in records:
        if record.volume == 0 and record.start is None and worked:
            message = tr("It says that the site was not cut, but {row} says that it was.", row=worked[0].row.feature)
            yield record.row.saying(Severity.ERROR, message, tr("Keep one of them."), "volume")
    if len({fold(record.pattern) for record in records if record.pattern}) > 1:
        message = tr("The site's rows name different patterns.")
        yield records[-1].row.saying(Severity.ERROR, message, tr("Keep one of them."), "pattern")
    if (volume := sum(record.volume or 0 for record in records)) > _ODD_SHARE * site.volume:
        message = tr(
            "{volume} m³ were cut on {name}, which was thought to have {estimate} m³.",
            volume=amount(volume),
            name=site.id,
            estimate=amount(site.volume),
        )
        yield records[-1].row.saying(Severity.WARNING, message, tr("Check the volumes."), "volume")


def _in_two_places(crew_id: str, records: list[CutRecord], sites: Sequence[Site]) -> Iterator[Problem]:
    worked = [record for record in records if record.volume != 0]
    for first, second in zip(worked, worked[1:]):
        if first.site != second.site and _overlap(first, second) and first.end != second.start:
            message = tr(
                "On {day}, crew {crew} is on both {first} and {second}.",
                day=iso(second.start or 0),
                crew=crew_id,
                first=sites[first.site].id,
                second=sites[second.site].id,
            )
            yield second.row.saying(Severity.WARNING, message, tr("Check the dates."), "start")


def read_deliveries(
    rows: ParsedRows, ids: Ids, orders: Sequence[Order], mills: Ids, assortment: Assortments, settings: Settings
) -> list[Delivery]:
    """A row names its order, or else a mill at which just one order fits its day and assortment."""
    index_of = {order.id: index for index, order in enumerate(orders)}  # unreadable rows are not among `orders`
    by_mill: dict[int | None, list[int]] = defaultdict(list)
    for index, order in enumerate(orders):
        by_mill[order.mill].append(index)
    deliveries = []
    for row, (order_id, mill_id, name, day, volume, price) in rows.records(*_DELIVERY_FIELDS):
        order_row = ids.find(order_id, rows, row, "order_id")
        mill = mills.find(mill_id, rows, row, "mill_id")
        if order_id is None and mill_id is None:
            rows.error(tr("The value is missing."), tr("Name the order, or its mill."), row, "order_id")
        if order_row is not None and ids.names[order_row] in index_of:
            candidates = [index_of[ids.names[order_row]]]
        elif order_id is None and mill is not None:
            candidates = [index for index in by_mill[mill] if orders[index].start <= day <= orders[index].end]
        else:
            continue
        fitting = [
            index
            for index in candidates
            if mill in (None, orders[index].mill) and (name is None or assortment(name) in orders[index].assortments)
        ]
        if len(fitting) != 1:
            rows.error(*_no_one_order([orders[index].id for index in fitting], order_id), row, "order_id")
        elif _is_in_the_year(rows, row, "date", settings):
            (index,) = fitting
            paid = orders[index].price if price is None else price
            _check_price(rows, row, paid, orders[index])
            deliveries.append(Delivery(index, day, volume, paid, rows.pointer(row)))
    rows.problems.extend(_odd_deliveries(deliveries, orders))
    return deliveries


def _check_price(rows: ParsedRows, row: int, paid: float, order: Order) -> None:
    if paid and order.price and (ratio := max(paid / order.price, order.price / paid)) > _ODD_PRICE:
        message = tr(
            "The price of {paid} is far from the order's {price}.", paid=figure(paid), price=figure(order.price)
        )
        report = rows.error if ratio > _WRONG_PRICE else rows.warn
        report(message, tr("Give the price of one m³, or correct the order's."), row, "price")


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
        if untimely := [delivery for delivery in loaded if not order.start <= delivery.day <= order.end]:
            message = tr("Order {name} is not open on that day. The delivery counts all the same.", name=order.id)
            yield untimely[0].row.saying(Severity.WARNING, message, tr("Check the dates."), "date")
        alike = Counter((delivery.day, delivery.volume) for delivery in loaded)
        if copies := [delivery for delivery in loaded if alike[delivery.day, delivery.volume] > 1]:
            message = tr("Order {name} has rows with the same day and volume, and all of them count.", name=order.id)
            yield copies[-1].row.saying(Severity.WARNING, message, tr("Delete the row if it is a copy."))
