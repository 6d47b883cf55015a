"""What the user is told about the year so far: wood that does not add up, and records that are missing."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

import pandas as pd

from ..case.model import Case
from ..case.tables.orders import order_title
from ..problems import Problem, Severity
from ..text import amount, listing, tr
from .balance import Balance
from .entries import CUT, DELIVERY, NOTICEABLE_M3, OPENING, RECORDS, deliveries, of_kind, spells

_MEASURING_ERROR = 0.05  # the share by which the mills may measure more wood than the crews did


def unexplained_wood(case: Case, past: pd.DataFrame, balanced: Balance) -> Iterator[Problem]:
    """Wood that was delivered or counted, though neither the records nor the plans have cut it."""
    found = balanced.newly_found
    for_orders = found[found["order_id"] != ""]
    if for_orders["volume"].sum() > NOTICEABLE_M3 and case.deliveries:
        yield _delivered_too_much(case, past, for_orders)
    for_counts = found[found["order_id"] == ""]
    if for_counts["volume"].sum() > NOTICEABLE_M3:
        message = tr(
            "{volume} m³ more were counted than the year's cutting has left: {names}.",
            volume=amount(for_counts["volume"].sum()),
            names=_largest_piles_first(for_counts),
        )
        remedy = tr("They are planned with. Check the count, and add the sites that were cut.")
        yield case.problem(Severity.WARNING, message, remedy, "opening")


def _delivered_too_much(case: Case, past: pd.DataFrame, found: pd.DataFrame) -> Problem:
    """An error if all the wood together is too little, and a warning if only some orders' wood is."""
    delivered_m3 = of_kind(past, DELIVERY)["volume"].sum()
    available_m3 = of_kind(past, CUT, OPENING)["volume"].sum()
    remedy = tr("Check the volumes, and add the sites that were cut, or the year's opening stock.")
    if delivered_m3 > (1 + _MEASURING_ERROR) * available_m3:
        message = tr(
            "{delivered} m³ were delivered, but only {volume} m³ were cut or in stock.",
            delivered=amount(delivered_m3),
            volume=amount(available_m3),
        )
        return case.problem(Severity.ERROR, message, remedy, "actual_deliveries")
    message = tr(
        "{volume} m³ more were delivered than the sites had cut of those assortments by then: {names}.",
        volume=amount(found["volume"].sum()),
        names=_orders(case, found["order_id"]),
    )
    return case.problem(Severity.WARNING, message, remedy, "actual_deliveries")


def corrections_to_plans(balanced: Balance) -> Iterator[Problem]:
    """The planned deliveries that the balance has dropped, and the wood that it has written off."""
    if balanced.undelivered_m3 > NOTICEABLE_M3:
        message = tr(
            "What was cut leaves no wood for {volume} m³ of the plan's deliveries, which count as not made.",
            volume=amount(balanced.undelivered_m3),
        )
        yield Problem(Severity.WARNING, message, tr("If they were made, record them."))
    if balanced.new_surplus["volume"].sum() > NOTICEABLE_M3:
        message = tr(
            "{volume} m³ that were cut are neither delivered nor in stock, and count as surplus: {names}.",
            volume=amount(balanced.new_surplus["volume"].sum()),
            names=_largest_piles_first(balanced.new_surplus),
        )
        yield Problem(Severity.WARNING, message, tr("Record their delivery, or count them as opening stock."))


def missing_records(case: Case, past: pd.DataFrame) -> Iterator[Problem]:
    """The sites and orders for which a plan stands in, although their table of records has other rows."""
    assumed = past[past["source"] != RECORDS]
    if case.cut_records and (names := list(dict.fromkeys(spells(assumed)["origin"]))):
        message = tr("The plan stands in for the missing records of these sites: {names}.", names=listing(names))
        remedy = tr("If one was not cut, give it a row with the volume 0.")
        yield case.problem(Severity.WARNING, message, remedy, "actual_cuts")
    if case.deliveries and (names := list(dict.fromkeys(deliveries(assumed)["order_id"]))):
        message = tr("The plan stands in for the missing records of these orders: {names}.", names=_orders(case, names))
        remedy = tr("If one has had nothing, give it a row with the volume 0.")
        yield case.problem(Severity.WARNING, message, remedy, "actual_deliveries")


def _orders(case: Case, ids: Iterable[str]) -> str:
    """Numbers that we gave are no help alone. Such titles have commas, so each is in quotes."""
    titles = {order.id: order_title(case, order) for order in case.orders}
    return listing(name if titles.get(name, name) == name else f"“{titles[name]}”" for name in ids)


def _largest_piles_first(piles: pd.DataFrame) -> str:
    piles = piles.sort_values("volume", ascending=False)
    return listing(f"{pile.origin} {pile.assortment} ({amount(pile.volume)})" for pile in piles.itertuples())
