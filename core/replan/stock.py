"""The user's table of opening stock: which rows opened the year, and which are a count for this re-plan.

As an entry, a row has the day on which it was counted as its `start`. Its `since` is the first day of the plan that
opens with it: the year's first day, or a re-plan's. `since` is 0 if no plan does.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
import pandas as pd

from ..case.model import Case, Stock, index_by_id
from ..case.parsing.cells import fold
from ..case.places import SITE, STORAGE, Place
from ..files.columns import to_days
from ..plan.tables import Plan, table
from ..problems import Problem, Severity
from ..text import amount, iso, listing, tr
from .entries import OPENING, RECORDS, STOCK, entries, joined, no_entries, of_kind, respelt
from .piles import PILE, is_at, places_of
from .planned_hauls import kept_in_storages

_LEAST_STOCK_M3 = 0.01  # no more than this is not carried into the new plan


def dated_opening(case: Case, previous: Plan | None, day: int) -> pd.DataFrame:
    """The user's table as entries, for a plan whose first day is `day`.

    A row with no date is of that day, unless the last plan had the same row: then it is no new stock, and keeps the
    date that it had. A count opens a re-plan only if it is of the first day or the day before, since wood has come and
    gone after an older one. Any count up to the year's first day opens the year.
    """
    year_begins = case.settings.start
    earlier = opened_with(case, previous) if previous else no_entries()
    earlier_dates, earlier_uses = {}, {}
    for *pile, volume, date, since in earlier[[*PILE, "volume", "start", "since"]].to_numpy():
        earlier_dates[(*pile, round(volume, 2))] = date
        earlier_uses[(*pile, date)] = since

    opening = _as_entries(case)
    for row, (*pile, volume, date) in enumerate(opening[[*PILE, "volume", "start"]].to_numpy()):
        date = date or earlier_dates.get((*pile, round(volume, 2)), day)
        if date <= year_begins:
            since = year_begins
        elif earlier_uses.get((*pile, date)):
            since = earlier_uses[(*pile, date)]
        elif date in (day - 1, day):
            since = day
        else:
            since = 0
        opening.loc[row, ["start", "since"]] = date, since
    opening.loc[_is_recounted(opening), "since"] = 0
    return opening


def _is_recounted(opening: pd.DataFrame) -> pd.Series:
    """Of two counts of a storage for the same plan, the later holds.

    But one that has none of the later count's assortments is a part of that, made on another day.
    """
    is_recounted = pd.Series(False, opening.index)
    in_storages = opening[(opening["from_kind"] == STORAGE) & (opening["since"] > 0)]
    for _, rows in in_storages.groupby(["origin", "since"]):
        counted_later: set[str] = set()
        for _, count in reversed(list(rows.groupby("start"))):
            is_recounted[count.index] = bool(counted_later.intersection(count["assortment"]))
            counted_later.update(count["assortment"])
    return is_recounted


def _as_entries(case: Case) -> pd.DataFrame:
    rows = [(*_place_of(case, stock), stock.assortment, stock.volume, stock.date) for stock in case.opening]
    return entries(pd.DataFrame(rows, columns=[*PILE, "volume", "start"]), source=RECORDS)


def _place_of(case: Case, stock: Stock) -> Place:
    if stock.storage is None:
        return Place(SITE, case.sites[stock.site or 0].id)
    return Place(STORAGE, case.storages[stock.storage].id)


def opened_with(case: Case, plan: Plan) -> pd.DataFrame:
    """The table of opening stock that the plan had, as entries."""
    rows = plan["plan_opening"]
    first_day = plan.day("start")
    if not len(rows):  # the oldest files lack the table, and tell only of the stock that they kept
        return kept_in_storages(case, plan).assign(start=first_day, since=first_day)
    date, since = to_days(rows["date"]), to_days(rows["since"])
    if not since.any():  # an older file does not say which plan opened with a row, so its date must tell
        since = np.select(
            [date <= plan.year_begins, date == first_day - 1, date <= first_day], [plan.year_begins, first_day, date], 0
        )
    is_at_site = rows["storage_id"].isna()
    opening = entries(
        rows[["assortment", "volume"]],
        from_kind=np.where(is_at_site, SITE, STORAGE),
        origin=np.where(is_at_site, rows["site_id"], rows["storage_id"]),
        start=date,
        since=since,
    )
    return respelt(case, opening)


def unused_counts(case: Case, opening: pd.DataFrame, day: int) -> Iterator[Problem]:
    """Warnings for the rows that open no plan, and for those at a roadside that may be two counts of one pile."""
    used, unused = opening[opening["since"] > 0], opening[opening["since"] == 0]
    last_counts = used[used["from_kind"] == STORAGE].groupby("origin")["start"].max()
    has_later_count = (unused["from_kind"] == STORAGE) & (
        unused["start"] < unused["origin"].map(last_counts.to_dict()).astype(float)
    )
    for storage_id, rows in unused[has_later_count].groupby("origin"):
        message = tr(
            "{name} was counted more than once. The count of {day} holds, and what was counted on {days} is not used.",
            name=storage_id,
            day=iso(last_counts[storage_id]),
            days=listing(map(iso, sorted(set(rows["start"])))),
        )
        remedy = tr("If the rows are parts of one count, give them the same date.")
        yield case.problem(Severity.WARNING, message, remedy, "opening")
    at_roadsides = used[used["from_kind"] == SITE]
    if names := list(dict.fromkeys(at_roadsides["origin"][at_roadsides.duplicated([*PILE, "since"])])):
        message = tr(
            "Rows of different dates are added up, as wood of different ages, at: {names}.", names=listing(names)
        )
        severity = Severity.WARNING if case.is_frozen else Severity.REPAIR  # a year may well open with such wood
        yield case.problem(severity, message, tr("If they are two counts of one pile, keep the later."), "opening")
    dates = unused["start"][~has_later_count]
    if len(dates):
        message = tr(
            "Stock counted on {days} is not used, since the plan begins on {day}.",
            days=listing(map(iso, sorted(set(dates)))),
            day=iso(day),
        )
        remedy = tr("Re-plan from the day of the count, or correct its date.")
        yield case.problem(Severity.WARNING, message, remedy, "opening")


def years_opening(case: Case, opening: pd.DataFrame, basis: pd.DataFrame) -> pd.DataFrame:
    """The stock with which the year began. A pile whose row has made way for a newer count keeps what the plans had."""
    in_table = opening[opening["since"] == case.settings.start].assign(kind=OPENING)
    listed_piles = set(map(tuple, opening[opening["start"] <= case.settings.start][PILE].to_numpy()))
    known = of_kind(basis, OPENING)
    is_unlisted = np.array([tuple(pile) not in listed_piles for pile in known[PILE].to_numpy()], bool)
    return joined(in_table, known[is_unlisted])


def counts_on(
    case: Case, opening: pd.DataFrame, basis: pd.DataFrame, day: int, problems: list[Problem]
) -> pd.DataFrame:
    """The stock that was counted for this day. Once one storage is counted, the others get entries of 0 m³."""
    counts = opening[opening["since"] == day].assign(kind=STOCK)
    problems += _uncounted_places(case, counts, of_kind(basis, STOCK))
    counted_storages = set(counts["origin"][counts["from_kind"] == STORAGE])
    if not counted_storages:
        return counts
    empty_storages = [storage.id for storage in case.storages if storage.id not in counted_storages]
    return joined(counts, entries({"origin": empty_storages}, kind=STOCK, from_kind=STORAGE))


def _uncounted_places(case: Case, counts: pd.DataFrame, planned_stock: pd.DataFrame) -> Iterator[Problem]:
    """The places in which the plan has stock and that were not counted, though others of their kind were."""
    is_counted = is_at(planned_stock, set(places_of(counts)))
    uncounted = planned_stock[~is_counted & planned_stock["from_kind"].isin(counts["from_kind"])]
    for kind, stock in uncounted.groupby("from_kind"):
        words = {"names": listing(dict.fromkeys(stock["origin"])), "volume": amount(stock["volume"].sum())}
        if kind == SITE:
            message = tr(
                "The roadsides of {names} were not counted, and keep the {volume} m³ that the last plan has there.",
                **words,
            )
            remedy = tr("If one is empty, give it a row with the volume 0.")
        else:
            message = tr(
                "The storages {names} have no row, and count as empty. The last plan has {volume} m³ there.", **words
            )
            remedy = tr("Add their stock.")
        yield case.problem(Severity.WARNING, message, remedy, "opening")


def as_stock(case: Case, rows: pd.DataFrame) -> list[Stock]:
    """Entries as a case's `opening`."""
    site_rows, storage_rows = index_by_id(case.sites), index_by_id(case.storages)
    stocks = []
    for kind, place_id, assortment, volume, date in rows[[*PILE, "volume", "start"]].itertuples(index=False):
        if volume > _LEAST_STOCK_M3:
            site = site_rows[fold(place_id)] if kind == SITE else None
            storage = None if kind == SITE else storage_rows[fold(place_id)]
            stocks.append(Stock(storage, site, assortment, volume, date or None))
    return stocks


def opening_table(opening: pd.DataFrame) -> pd.DataFrame:
    """The entries from `dated_opening` as plan_opening."""
    is_at_site = opening["from_kind"] == SITE
    columns = opening.assign(
        site_id=opening["origin"].where(is_at_site),
        storage_id=opening["origin"].where(~is_at_site),
        date=opening["start"],
        since=opening["since"].where(opening["since"] > 0),
    )
    return table("plan_opening", columns)
